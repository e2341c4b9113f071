-- One row per life table and age.
--
-- Each logarithm is guarded, because ln(0) is an error in DuckDB 1.x.
--
-- per: table

CREATE VIEW shape AS
WITH rescaled AS (
    SELECT
        v.table_id,
        v.population,
        v.sex,
        v.kind,
        v.grid,
        v.year,
        v.age,
        v.s,
        v.age / c.alpha AS u,
        nullif(ln(nullif(v.age, 0) / c.alpha), 0) AS ln_u,
        nullif(v.cumulative_hazard, 0) AS cumulative_hazard
    FROM survival AS v
    INNER JOIN characteristic_life AS c ON v.table_id = c.table_id
)

SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year,
    age,
    u,
    s,
    ln(cumulative_hazard) / ln_u AS beta,
    7 / abs(ln_u) AS beta_ideal
FROM rescaled;

COMMENT ON VIEW shape IS 'One row per life table and age: the shape of the survival curve.';
COMMENT ON COLUMN shape.u IS 'Rescaled age: x / alpha.';
COMMENT ON COLUMN shape.beta IS
'Shape: ln(-ln s) / ln u; NULL where x = 0, x = alpha, s = 1 or s = 0.';
COMMENT ON COLUMN shape.beta_ideal IS 'The beta of a rectangular curve: 7 / |ln u|.';

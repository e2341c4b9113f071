-- One row per life table.
--
-- s never rises, so the two rows around 1/e are found by minima and maxima, with no sorting.
--
-- per: table

CREATE VIEW characteristic_life AS
WITH around AS (
    SELECT
        table_id,
        max(CASE WHEN s >= exp(-1) THEN age END) AS age_before,
        min(CASE WHEN s >= exp(-1) THEN s END) AS s_before,
        min(CASE WHEN s < exp(-1) THEN age END) AS age_after,
        max(CASE WHEN s < exp(-1) THEN s END) AS s_after,
        count(lx) AS n_values
    FROM survival
    GROUP BY table_id
)

SELECT
    t.table_id,
    t.population,
    t.sex,
    t.kind,
    t.grid,
    t.year,
    a.age_before
    + (a.age_after - a.age_before) * (a.s_before - exp(-1)) / (a.s_before - a.s_after) AS alpha,
    CASE
        WHEN a.n_values = 0 THEN 'no_data'
        WHEN a.age_before IS NULL OR a.age_after IS NULL THEN 'no_alpha'
        ELSE 'ok'
    END AS status
FROM life_table AS t
INNER JOIN around AS a ON t.table_id = a.table_id;

COMMENT ON VIEW characteristic_life IS 'One row per life table: the scale of its survival curve.';
COMMENT ON COLUMN characteristic_life.alpha IS
'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN characteristic_life.status IS
'ok; no_data (the table is empty); no_alpha (it starts above age 0, or ends above s = 1/e).';

-- One row per life table and age.
--
-- A column with no COMMENT in its file takes that of the one other column of the same name.
-- The windows are computed before the join, and only when their columns are asked for.
--
-- per: table

CREATE VIEW survival AS
WITH along_ages AS (
    SELECT
        *,
        lead(lx) OVER by_age AS lx_next,
        product(1 - qx) OVER younger AS surviving_product,
        count(*) OVER younger - count(qx) OVER younger AS younger_missing
    FROM life_table_row
    WINDOW
        by_age AS (PARTITION BY table_id ORDER BY age),
        younger AS (
            PARTITION BY table_id ORDER BY age ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
        )
)

SELECT
    t.table_id,
    t.population,
    t.sex,
    t.kind,
    t.grid,
    t.year,
    r.age,
    r.width,
    CASE WHEN isfinite(r.mx) THEN r.mx END AS mx,
    r.qx,
    r.ax,
    r.lx,
    r.dx,
    r.ex,
    r.lx / t.radix AS s,
    r.lx_next / nullif(r.lx, 0) AS lx_ratio,
    ln(t.radix / nullif(r.lx, 0)) AS cumulative_hazard,
    CASE
        WHEN t.radix IS NULL THEN NULL
        WHEN r.age = 0 THEN 1
        WHEN r.younger_missing = 0 OR r.surviving_product = 0 THEN r.surviving_product
    END AS s_unrounded,
    r.person_years
FROM life_table AS t
INNER JOIN along_ages AS r ON t.table_id = r.table_id;

COMMENT ON VIEW survival IS 'One row per life table and age: the survival curve.';
COMMENT ON COLUMN survival.mx IS 'Death rate per person-year; NULL where missing or infinite.';
COMMENT ON COLUMN survival.s IS 'Probability of surviving from birth to age x: l(x) / l(0).';
COMMENT ON COLUMN survival.lx_ratio IS 'l(next age) / l(x); NULL at the open age and at l(x) = 0.';
COMMENT ON COLUMN survival.cumulative_hazard IS '-ln s; NULL at s = 0.';
COMMENT ON COLUMN survival.s_unrounded IS
'The product of (1 - q) over the younger ages: s without the rounding of lx to whole numbers.';

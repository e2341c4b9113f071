-- One row per life table, except as many as must go for no year to count twice on one grid.
--
-- Of 2015-2017, 2016-2018 and so on, the latest stays, and every third before it.
--
-- per: population

CREATE VIEW non_overlapping_table AS
WITH tables AS (
    SELECT
        *,
        year <= lag(year_end) OVER (PARTITION BY population, sex, kind, grid ORDER BY year)
            AS overlaps_last
    FROM life_table
)

SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year
FROM tables
WINDOW series AS (PARTITION BY population, sex, kind, grid)
QUALIFY
    bool_or(overlaps_last) OVER series IS NOT TRUE
    OR (max(year) OVER series - year) % max(year_end - year + 1) OVER series = 0;

COMMENT ON VIEW non_overlapping_table IS
'One row per life table, but of runs of years that overlap only those that count each year once.';

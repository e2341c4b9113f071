-- One row per cohort life table.
--
-- Without counts, a cohort is taken to be observed until the last year of its population's period
-- tables, which is so in all of HMD. Without those too, the date of its file is an upper bound.
--
-- per: population
-- key: table_id

CREATE TABLE cohort_completion AS
WITH last_years AS (
    SELECT
        population,
        max(year_end) AS last_year
    FROM life_table
    WHERE kind = 'period'
    GROUP BY population
),

cohorts AS (
    SELECT
        t.table_id,
        t.population,
        t.sex,
        t.kind,
        t.grid,
        t.year,
        coalesce(
            m.last_counted_age, coalesce(y.last_year, year(t.last_modified) - 1) - t.year_end - 1
        ) AS age
    FROM life_table AS t
    LEFT JOIN last_years AS y ON t.population = y.population
    LEFT JOIN count_match AS m ON t.table_id = m.table_id
    WHERE t.kind = 'cohort'
)

SELECT
    c.* EXCLUDE (age),
    (CASE WHEN c.age >= 0 THEN least(c.age, max(r.age)) END)::INTEGER AS last_observed_age,
    CASE
        -- Counts that stop end in a row that has survivors and no rate, so nothing is estimated.
        WHEN c.age >= max(r.age) FILTER (WHERE (r.mx IS NULL AND r.lx > 0) IS NOT TRUE) THEN 0
        WHEN c.age < min(r.age) THEN 1
        ELSE min(r.lx) FILTER (WHERE r.age <= c.age + 1) / nullif(max(r.lx), 0)
    END AS completed_share
FROM cohorts AS c
INNER JOIN life_table_row AS r ON c.table_id = r.table_id
GROUP BY c.table_id, c.population, c.sex, c.kind, c.grid, c.year, c.age
ORDER BY c.population, c.sex, c.grid, c.year;

COMMENT ON TABLE cohort_completion IS
'One row per cohort life table: how far the cohort was observed, and how much of it is estimated.';
COMMENT ON COLUMN cohort_completion.last_observed_age IS
'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN cohort_completion.completed_share IS
'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';

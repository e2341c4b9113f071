-- One row per life table whose counts match, and age.
--
-- HMD gives cohorts exposures alone, so their deaths are mx times exposure. Deaths and exposures
-- are each joined to their tables first, which is five times as fast as joining them to each other.
--
-- per: table

CREATE VIEW death_count AS
WITH matched AS NOT MATERIALIZED (
    SELECT * FROM count_match
    WHERE status = 'ok'
),

with_widths AS (
    SELECT
        m.* EXCLUDE (deaths, exposure),
        e.*,
        1 AS row_width
    FROM matched AS m
    INNER JOIN count_table_row AS e ON m.exposure_id = e.count_id
    WHERE m.grid LIKE '1x%'
    UNION ALL
    SELECT
        m.* EXCLUDE (deaths, exposure),
        e.*,
        lead(e.age) OVER (PARTITION BY m.population, m.table_id ORDER BY e.age) - e.age AS row_width
    FROM matched AS m
    INNER JOIN count_table_row AS e ON m.exposure_id = e.count_id
    WHERE m.grid NOT LIKE '1x%'
),

exposures AS (
    SELECT
        e.table_id,
        e.population,
        e.sex,
        e.kind,
        e.grid,
        e.year,
        e.age,
        CASE e.sex
            WHEN 'female' THEN e.female
            WHEN 'male' THEN e.male
            ELSE coalesce(e.total, e.female + e.male)
        END AS exposure,
        CASE
            WHEN e.age < e.last_row_age THEN e.row_width
            WHEN c.last_age >= e.age THEN c.last_age + 1 - e.age
        END AS width
    FROM with_widths AS e
    INNER JOIN count_table AS c ON e.count_id = c.count_id
),

deaths_or_rates AS (
    SELECT
        m.table_id,
        d.age,
        CASE m.sex
            WHEN 'female' THEN d.female
            WHEN 'male' THEN d.male
            ELSE coalesce(d.total, d.female + d.male)
        END AS number
    FROM matched AS m
    INNER JOIN count_table_row AS d ON m.deaths_id = d.count_id
    WHERE m.kind = 'period'
    UNION ALL
    SELECT
        m.table_id,
        r.age,
        CASE WHEN isfinite(r.mx) THEN r.mx END AS number
    FROM matched AS m
    INNER JOIN life_table_row AS r ON m.table_id = r.table_id
    WHERE m.kind = 'cohort'
)

SELECT
    e.* EXCLUDE (exposure, width),
    CASE WHEN e.kind = 'period' THEN d.number ELSE d.number * e.exposure END AS deaths,
    e.exposure,
    deaths / nullif(e.exposure, 0) AS rate,
    e.width
FROM exposures AS e
INNER JOIN deaths_or_rates AS d ON e.table_id = d.table_id AND e.age = d.age;

COMMENT ON VIEW death_count IS
'One row per life table whose counts match, and age: deaths and exposure, with no smoothing.';
COMMENT ON COLUMN death_count.deaths IS 'Deaths at this age; for a cohort, mx times exposure.';
COMMENT ON COLUMN death_count.exposure IS 'Person-years lived at this age.';
COMMENT ON COLUMN death_count.width IS
'Years of age that the counts cover; NULL if they are those of all older ages too.';
COMMENT ON COLUMN death_count.rate IS 'Raw death rate: deaths over exposure, per year.';

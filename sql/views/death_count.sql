-- One row per life table whose counts match, and age.
--
-- HMD gives cohorts exposures alone, so their deaths are mx times exposure.

CREATE VIEW death_count AS
WITH by_sex AS (
    SELECT
        m.table_id,
        m.population,
        m.sex,
        m.kind,
        m.grid,
        m.year,
        e.age,
        r.mx,
        coalesce(r.width, CASE WHEN c.last_age >= e.age THEN c.last_age - e.age + 1 END) AS width,
        CASE m.sex
            WHEN 'female' THEN d.female
            WHEN 'male' THEN d.male
            ELSE coalesce(d.total, d.female + d.male)
        END AS period_deaths,
        CASE m.sex
            WHEN 'female' THEN e.female
            WHEN 'male' THEN e.male
            ELSE coalesce(e.total, e.female + e.male)
        END AS exposure
    FROM count_match AS m
    INNER JOIN count_table AS c ON m.exposure_id = c.count_id
    INNER JOIN count_table_row AS e ON m.exposure_id = e.count_id
    INNER JOIN life_table_row AS r ON m.table_id = r.table_id AND e.age = r.age
    LEFT JOIN count_table_row AS d ON m.deaths_id = d.count_id AND e.age = d.age
    WHERE m.status = 'ok'
),

counted AS (
    SELECT
        *,
        CASE WHEN kind = 'period' THEN period_deaths WHEN isfinite(mx) THEN mx * exposure END
            AS deaths
    FROM by_sex
)

SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year,
    age,
    deaths,
    exposure,
    deaths / nullif(exposure, 0) AS rate,
    width
FROM counted;

COMMENT ON VIEW death_count IS
'One row per life table whose counts match, and age: deaths and exposure, with no smoothing.';
COMMENT ON COLUMN death_count.deaths IS 'Deaths at this age; for a cohort, mx times exposure.';
COMMENT ON COLUMN death_count.exposure IS 'Person-years lived at this age.';
COMMENT ON COLUMN death_count.width IS
'Years of age that the counts cover; NULL if they are those of all older ages too.';
COMMENT ON COLUMN death_count.rate IS 'Raw death rate: deaths over exposure, per year.';

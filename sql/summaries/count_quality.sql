-- One row per life table whose counts match.
--
-- Both checks are rules of thumb, which the method page explains.
--
-- per: population
-- key: table_id

CREATE TABLE count_quality AS
WITH old_ages AS (
    SELECT
        * EXCLUDE (width, rate),
        abs(deaths - round(deaths)) AS fraction,
        age BETWEEN 100 AND 109 AS is_oldest
    FROM death_count
    WHERE age >= 88
),

fractions AS (
    SELECT
        table_id,
        count(*) FILTER (WHERE is_oldest AND deaths > 0 AND deaths < 30) AS n_small,
        count(*) FILTER (WHERE is_oldest AND deaths > 0 AND deaths < 30 AND fraction > 0.1)
            AS n_small_broken,
        count(*) FILTER (WHERE is_oldest AND fraction > 0.005) AS n_broken,
        count(*) FILTER (WHERE age BETWEEN 90 AND 94 AND fraction <= 0.005) AS n_whole_younger
    FROM old_ages
    GROUP BY table_id
),

counted AS (
    SELECT
        m.*,
        m.year - (m.year % 20) AS first_pooled_year,
        coalesce(
            (f.n_small_broken >= 2 AND 2 * f.n_small_broken >= f.n_small)
            OR (f.n_whole_younger = 5 AND f.n_broken >= 3), FALSE
        ) AS has_fractions
    FROM count_match AS m
    LEFT JOIN fractions AS f ON m.table_id = f.table_id
    WHERE m.status = 'ok'
),

-- A cohort's deaths are a rate times an exposure, so it goes by the years in which it was 100-109.
cohorts AS (
    SELECT
        c.table_id,
        bool_or(p.has_fractions) AS is_split
    FROM counted AS c
    INNER JOIN counted AS p
        ON c.population = p.population AND c.sex = p.sex AND c.grid = p.grid
    WHERE c.kind = 'cohort' AND p.kind = 'period' AND p.year - c.year BETWEEN 100 AND 109
    GROUP BY c.table_id
),

pooled AS (
    SELECT
        population,
        sex,
        kind,
        grid,
        year - (year % 20) AS first_pooled_year,
        age,
        CASE WHEN age = 90 THEN 1 ELSE -0.25 END AS weight,
        -- A sum in a fixed order is the same to the last bit on any number of threads.
        sum(deaths ORDER BY year) AS deaths,
        sum(exposure ORDER BY year) AS exposure
    FROM old_ages
    WHERE age <= 92 AND deaths >= 0 AND exposure > 0
    GROUP BY population, sex, kind, grid, first_pooled_year, age
),

ratios AS (
    SELECT
        population,
        sex,
        kind,
        grid,
        first_pooled_year,
        exp(sum(weight * ln(nullif(deaths, 0) / exposure) ORDER BY age)) AS heaping,
        sqrt(sum(weight * weight / nullif(deaths, 0) ORDER BY age)) AS relative_se
    FROM pooled
    GROUP BY ALL
    HAVING count(nullif(deaths, 0)) = 5
),

checked AS (
    SELECT
        c.table_id,
        c.population,
        c.sex,
        c.kind,
        c.grid,
        c.year,
        CASE WHEN c.kind = 'period' THEN c.has_fractions ELSE b.is_split END AS is_split,
        r.heaping,
        r.heaping * r.relative_se AS heaping_se,
        r.heaping > 1.05 AND ln(r.heaping) > 2 * r.relative_se AS is_heaped
    FROM counted AS c
    LEFT JOIN cohorts AS b ON c.table_id = b.table_id
    LEFT JOIN ratios AS r
        ON
            c.population = r.population AND c.sex = r.sex AND c.kind = r.kind AND c.grid = r.grid
            AND c.first_pooled_year = r.first_pooled_year
)

SELECT
    *,
    coalesce(NOT is_split AND NOT is_heaped, FALSE) AS is_sound,
    CASE
        WHEN is_split THEN 'split'
        WHEN is_heaped THEN 'heaped'
        WHEN is_split IS NULL OR is_heaped IS NULL THEN 'unchecked'
        ELSE 'ok'
    END AS status
FROM checked
ORDER BY population, sex, kind, grid, year;

COMMENT ON TABLE count_quality IS
'One row per life table with counts: whether its deaths at old ages look as they were recorded.';
COMMENT ON COLUMN count_quality.is_split IS
'Whether the deaths at 100-109 look split from a wider age group by a model. A rule of thumb.';
COMMENT ON COLUMN count_quality.heaping IS
'm(90) over the geometric mean of m at 88, 89, 91 and 92, in 20 years such as 1960-1979.';
COMMENT ON COLUMN count_quality.heaping_se IS 'Poisson standard error of heaping.';
COMMENT ON COLUMN count_quality.is_heaped IS
'Whether heaping is over 1.05, and over two standard errors above 1.';
COMMENT ON COLUMN count_quality.is_sound IS
'Whether both checks could be made, and the counts are neither split nor heaped.';
COMMENT ON COLUMN count_quality.status IS
'ok; split; heaped; unchecked (no deaths at one of 88-92, or no period counts for a cohort).';

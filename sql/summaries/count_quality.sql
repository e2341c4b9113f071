-- One row per life table whose counts match.
--
-- Both checks are rules of thumb, which the method page explains.
--
-- per: population
-- key: table_id

CREATE TABLE count_quality AS
WITH counted AS NOT MATERIALIZED (
    SELECT
        * EXCLUDE (deaths, exposure),
        year - (year % 20) AS first_pooled_year
    FROM count_match
    WHERE status = 'ok'
),

-- Both sexes are split if either is. Fractions of the two can add up to whole numbers.
by_sex AS (
    SELECT
        c.population,
        c.table_id,
        s.sex,
        d.age,
        CASE s.sex WHEN 'female' THEN d.female WHEN 'male' THEN d.male ELSE d.total END AS deaths,
        abs(deaths - round(deaths)) AS fraction,
        d.age >= 100 AS is_oldest,
        -- Poisson's noise gives this a variance of 1.
        CASE WHEN is_oldest AND deaths >= 1 THEN 2 * sqrt(deaths) END AS y,
        d.age - 104.5 AS x
    FROM counted AS c
    INNER JOIN count_table_row AS d ON c.deaths_id = d.count_id
    INNER JOIN (VALUES ('female'), ('male'), ('total')) AS s (sex) ON c.sex IN (s.sex, 'total')
    WHERE d.age BETWEEN 90 AND 94 OR d.age BETWEEN 100 AND 109
),

fractions AS (
    SELECT
        population,
        table_id,
        count(*) FILTER (WHERE is_oldest AND deaths > 0 AND deaths < 30) AS n_small,
        count(*) FILTER (WHERE is_oldest AND deaths > 0 AND deaths < 30 AND fraction > 0.1)
            AS n_small_broken,
        count(*) FILTER (WHERE is_oldest AND fraction > 0.005) AS n_broken,
        count(*) FILTER (WHERE NOT is_oldest AND fraction <= 0.005) AS n_whole_younger,
        -- The squares that a cubic leaves, by its orthogonal polynomials on ten points.
        CASE
            WHEN count(y) = 10
                THEN
                    10 * var_pop(y) - power(sum(y * x), 2) / 82.5
                    - power(sum(y * (x * x - 8.25)), 2) / 528
                    - power(sum(y * x * (x * x - 14.65)), 2) / 3088.8
        END AS roughness
    FROM by_sex
    GROUP BY population, table_id, sex
),

-- Chance leaves a roughness of chi-square with 6 degrees of freedom: under 0.87 once in 100.
periods AS NOT MATERIALIZED (
    SELECT
        population,
        table_id,
        bool_or(
            (n_small_broken >= 2 AND 2 * n_small_broken >= n_small)
            OR (n_broken >= 3 AND (n_whole_younger = 5 OR (roughness < 0.87) IS TRUE))
        ) AS is_split
    FROM fractions
    GROUP BY population, table_id
),

-- A cohort's deaths are a rate times an exposure, so it goes by the years in which it was 100-109.
cohorts AS (
    SELECT
        c.population,
        c.table_id,
        bool_or(s.is_split IS TRUE) AS is_split
    FROM counted AS c
    INNER JOIN counted AS p
        ON c.population = p.population AND c.sex = p.sex AND c.grid = p.grid
    LEFT JOIN periods AS s ON p.population = s.population AND p.table_id = s.table_id
    WHERE c.kind = 'cohort' AND p.kind = 'period' AND p.year - c.year BETWEEN 100 AND 109
    GROUP BY c.population, c.table_id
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
    FROM death_count
    WHERE age BETWEEN 88 AND 92 AND deaths >= 0 AND exposure > 0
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
        CASE WHEN c.kind = 'period' THEN p.is_split IS TRUE ELSE b.is_split END AS is_split,
        r.heaping,
        r.heaping * r.relative_se AS heaping_se,
        r.heaping > 1.05 AND ln(r.heaping) > 2 * r.relative_se AS is_heaped
    FROM counted AS c
    LEFT JOIN periods AS p ON c.population = p.population AND c.table_id = p.table_id
    LEFT JOIN cohorts AS b ON c.population = b.population AND c.table_id = b.table_id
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

-- One row per 1x1 life table, and per other table that has counts.
--
-- Below age 80 a period rate is deaths over exposure, so counts of another release show there. HMD
-- prints counts to 0.01 and rates to 0.00001; the slack is twice what that can explain. It gives
-- cohorts exposures alone.
--
-- per: table
-- key: table_id

CREATE TABLE count_match AS
WITH paired AS (
    -- Counts of a table's own sex go before those that have both sexes side by side.
    SELECT
        t.table_id,
        arg_max(c.count_id, c.sex IS NOT NULL) FILTER (WHERE c.measure = 'deaths') AS deaths_id,
        arg_max(c.count_id, c.sex IS NOT NULL) FILTER (WHERE c.measure = 'exposure') AS exposure_id,
        arg_max(c.n_rows, c.sex IS NOT NULL) FILTER (WHERE c.measure = 'exposure') AS n_counted,
        arg_max(coalesce(c.last_age, 999), c.sex IS NOT NULL) AS stops_at,
        any_value(t.sex) AS sex,
        any_value(t.kind) = 'period' AS is_period
    FROM life_table AS t
    INNER JOIN count_table AS c
        ON
            t.population = c.population AND t.kind = c.kind AND t.year = c.year
            AND t.grid = coalesce(c.grid, '1x1') AND t.sex = coalesce(c.sex, t.sex)
    GROUP BY t.table_id
),

by_age AS (
    SELECT
        r.table_id,
        r.age,
        r.mx,
        CASE p.sex
            WHEN 'female' THEN e.female
            WHEN 'male' THEN e.male
            ELSE coalesce(e.total, e.female + e.male)
        END AS exposure,
        CASE
            WHEN NOT p.is_period THEN CASE WHEN isfinite(r.mx) THEN r.mx * exposure END
            WHEN p.sex = 'female' THEN d.female
            WHEN p.sex = 'male' THEN d.male
            ELSE coalesce(d.total, d.female + d.male)
        END AS deaths,
        CASE
            WHEN p.is_period AND r.age < 80 AND r.width >= 1 AND exposure > 0 AND isfinite(r.mx)
                THEN abs(deaths / exposure - r.mx)
        END AS gap
    FROM paired AS p
    INNER JOIN life_table_row AS r ON p.table_id = r.table_id
    INNER JOIN count_table_row AS e ON p.exposure_id = e.count_id AND r.age = e.age
    LEFT JOIN count_table_row AS d ON p.deaths_id = d.count_id AND r.age = d.age
),

sums AS (
    SELECT
        table_id,
        max(gap) AS largest_gap,
        bool_or(gap > 0.00001 + 0.02 * (1 + mx) / exposure) AS has_gap,
        -- Whole numbers have the same sum in any order, and so on any number of threads.
        sum(floor(deaths * 1e6 + 0.5)) FILTER (WHERE exposure IS NOT NULL) / 1e6 AS deaths,
        sum(floor(exposure * 1e6 + 0.5)) FILTER (WHERE deaths IS NOT NULL) / 1e6 AS exposure,
        max(age) FILTER (WHERE exposure IS NOT NULL) AS last_age,
        min(age) AS first_age,
        max(age) AS last_row_age
    FROM by_age
    GROUP BY table_id
),

with_values AS (
    SELECT DISTINCT table_id FROM life_table_row
    WHERE lx IS NOT NULL
),

judged AS (
    SELECT
        t.*,
        p.stops_at,
        p.deaths_id,
        p.exposure_id,
        s.* EXCLUDE (table_id),
        coalesce(s.has_gap, FALSE) OR t.n_rows != p.n_counted AS differs,
        CASE
            WHEN t.is_from_counts AND NOT differs THEN 'ok'
            WHEN v.table_id IS NULL THEN 'no_data'
            WHEN p.exposure_id IS NULL OR t.radix IS NULL OR (p.is_period AND s.largest_gap IS NULL)
                THEN 'no_counts'
            WHEN differs THEN 'counts_mismatch'
            ELSE 'ok'
        END AS status
    FROM life_table AS t
    LEFT JOIN paired AS p ON t.table_id = p.table_id
    LEFT JOIN sums AS s ON t.table_id = s.table_id
    LEFT JOIN with_values AS v ON t.table_id = v.table_id
    WHERE t.grid = '1x1' OR p.exposure_id IS NOT NULL
)

SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year,
    deaths_id,
    exposure_id,
    largest_gap,
    status,
    CASE WHEN status = 'ok' THEN deaths END AS deaths,
    CASE WHEN status = 'ok' THEN exposure END AS exposure,
    CASE WHEN status = 'ok' THEN deaths < 50 OR (exposure <= 5000 AND first_age = 0) END
        AS has_few_deaths,
    CASE WHEN status = 'ok' THEN least(last_age, stops_at) END::INTEGER AS last_counted_age,
    CASE WHEN status = 'ok' THEN last_row_age END::INTEGER AS last_row_age
FROM judged
ORDER BY table_id;

COMMENT ON TABLE count_match IS
'One row per 1x1 life table, or other with counts: whether they are loaded, and give its rates.';
COMMENT ON COLUMN count_match.deaths_id IS 'The count_id of its deaths; NULL for cohorts.';
COMMENT ON COLUMN count_match.exposure_id IS 'The count_id of its exposures.';
COMMENT ON COLUMN count_match.largest_gap IS
'Largest gap between mx and deaths over exposure below age 80, per year.';
COMMENT ON COLUMN count_match.status IS
'ok; no_data (the table is empty); no_counts; counts_mismatch (they are of another release).';
COMMENT ON COLUMN count_match.deaths IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN count_match.exposure IS
'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN count_match.has_few_deaths IS
'Whether it rests on under 50 deaths, or runs from birth on 5,000 person-years or fewer.';
COMMENT ON COLUMN count_match.last_counted_age IS 'Last age for which exposure is given, years.';
COMMENT ON COLUMN count_match.last_row_age IS 'First age of the last row of its counts, years.';

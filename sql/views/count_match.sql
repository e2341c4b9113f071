-- One row per 1x1 life table.
--
-- Below age 80 a period rate is deaths over exposure, so counts of another release show there.
-- HMD prints counts to 0.01 and rates to 0.00001; `slack` is twice what that can explain.
-- Cohort tables come with exposures alone, so theirs cannot be checked.
-- Counts of a table's own sex go before those that have both sexes side by side.

CREATE VIEW count_match AS
WITH counts AS (
    SELECT
        t.table_id,
        c.measure,
        c.count_id,
        c.n_rows,
        c.sex IS NOT NULL AS is_own
    FROM life_table AS t
    INNER JOIN count_table AS c
        ON t.population = c.population AND t.kind = c.kind AND t.year = c.year
    WHERE t.grid = '1x1' AND coalesce(c.sex, t.sex) = t.sex
),

chosen AS (
    SELECT
        table_id,
        arg_max(count_id, is_own::INTEGER) FILTER (WHERE measure = 'exposure') AS exposure_id,
        arg_max(count_id, is_own::INTEGER) FILTER (WHERE measure = 'deaths') AS deaths_id,
        arg_max(n_rows, is_own::INTEGER) FILTER (WHERE measure = 'exposure') AS n_counted
    FROM counts
    GROUP BY table_id
),

paired AS (
    SELECT
        t.*,
        c.* EXCLUDE (table_id),
        coalesce(t.derived LIKE 'mx, qx, ax, lx,%', FALSE) AS is_from_counts
    FROM life_table AS t
    LEFT JOIN chosen AS c ON t.table_id = c.table_id
    WHERE t.grid = '1x1'
),

by_age AS (
    SELECT
        p.table_id,
        r.mx,
        CASE p.sex
            WHEN 'female' THEN d.female
            WHEN 'male' THEN d.male
            ELSE coalesce(d.total, d.female + d.male)
        END AS deaths,
        CASE p.sex
            WHEN 'female' THEN e.female
            WHEN 'male' THEN e.male
            ELSE coalesce(e.total, e.female + e.male)
        END AS exposure
    FROM paired AS p
    INNER JOIN count_table_row AS d ON p.deaths_id = d.count_id
    INNER JOIN count_table_row AS e ON p.exposure_id = e.count_id AND d.age = e.age
    INNER JOIN life_table_row AS r ON p.table_id = r.table_id AND d.age = r.age
    WHERE r.age < 80 AND r.width = 1 AND p.kind = 'period'
),

gaps AS (
    SELECT
        table_id,
        abs(deaths / nullif(exposure, 0) - mx) AS gap,
        0.00001 + 0.02 * (1 + mx) / nullif(exposure, 0) AS slack
    FROM by_age
    WHERE isfinite(mx)
),

compared AS (
    SELECT
        table_id,
        max(gap) AS largest_gap,
        bool_or(gap > slack) AS differs
    FROM gaps
    GROUP BY table_id
)

SELECT
    p.table_id,
    p.population,
    p.sex,
    p.kind,
    p.grid,
    p.year,
    p.deaths_id,
    p.exposure_id,
    c.largest_gap,
    CASE
        WHEN p.is_from_counts AND p.n_rows = p.n_counted AND c.differs IS NOT TRUE THEN 'ok'
        WHEN p.radix IS NULL THEN 'no_data'
        WHEN p.exposure_id IS NULL THEN 'no_counts'
        WHEN p.kind = 'period' AND c.differs IS NULL THEN 'no_counts'
        WHEN p.n_rows != p.n_counted OR c.differs THEN 'counts_mismatch'
        ELSE 'ok'
    END AS status
FROM paired AS p
LEFT JOIN compared AS c ON p.table_id = c.table_id;

COMMENT ON VIEW count_match IS
'One row per 1x1 life table: whether its deaths and exposures are loaded, and give its rates.';
COMMENT ON COLUMN count_match.deaths_id IS 'The count_id of its deaths; NULL for cohorts.';
COMMENT ON COLUMN count_match.exposure_id IS 'The count_id of its exposures.';
COMMENT ON COLUMN count_match.largest_gap IS
'Largest gap between mx and deaths over exposure below age 80, per year.';
COMMENT ON COLUMN count_match.status IS
'ok; no_data (no table from birth); no_counts; counts_mismatch (they are of another release).';

-- One row per population, sex and kind: line_between, with the sampling noise of x and y in it.
--
-- The last two arguments are columns of sampling_covariance.

CREATE MACRO line_with_noise_between(x, y, year_from, year_to, x_variance, xy_covariance) AS TABLE
    WITH summaries AS (
        SELECT * FROM period_summary
        UNION ALL
        SELECT * FROM cohort_summary
    ),

    members AS (
        SELECT
            m.*,
            c.* EXCLUDE (table_id, population, sex, kind, grid, year, status)
        FROM summaries AS m
        INNER JOIN sampling_covariance AS c ON m.table_id = c.table_id
        WHERE m.year BETWEEN year_from AND year_to
    ),

    noise AS (
        SELECT
            population,
            sex,
            kind,
            count(x_variance)::INTEGER AS n_with_counts,
            avg(x_variance) / nullif(var_samp(x), 0) AS share,
            avg(xy_covariance) / nullif(var_samp(x), 0) AS along
        FROM members
        WHERE x IS NOT NULL AND y IS NOT NULL
        GROUP BY population, sex, kind
    )

    SELECT
        l.*,
        CASE WHEN l.status = 'ok' THEN n.share END AS noise_share,
        CASE WHEN l.status = 'ok' THEN n.along / nullif(n.share, 0) END AS noise_slope,
        CASE WHEN n.share < 0.5 THEN (l.slope - n.along) / (1 - n.share) END AS corrected_slope,
        coalesce(n.n_with_counts, 0) AS n_with_counts,
        CASE
            WHEN l.status != 'ok' THEN 'no_line'
            WHEN n.n_with_counts = 0 THEN 'no_counts'
            WHEN n.share >= 0.5 THEN 'too_noisy'
            ELSE 'ok'
        END AS noise_status
    FROM line_between(x, y, year_from, year_to) AS l
    LEFT JOIN noise AS n ON l.population = n.population AND l.sex = n.sex AND l.kind = n.kind;

-- One row per population, sex and kind: line_between, with the sampling noise of x and y in it.
--
-- The last two arguments are columns of sampling_covariance.

CREATE MACRO line_with_noise_between(x, y, year_from, year_to, x_variance, xy_covariance) AS TABLE
    WITH members AS (
        SELECT
            m.*,
            c.* EXCLUDE (table_id, population, sex, kind, grid, year, status)
        FROM series_summary AS m
        INNER JOIN sampling_covariance AS c ON m.table_id = c.table_id
    ),

    points AS (
        SELECT
            population,
            sex,
            kind,
            year,
            year_end,
            x AS x_value,
            x_variance AS x_noise,
            xy_covariance AS xy_noise
        FROM members
        WHERE x IS NOT NULL AND y IS NOT NULL AND e0_status != 'few_deaths'
    ),

    noise AS (
        SELECT
            l.*,
            count(p.x_noise)::INTEGER AS n_with_counts,
            avg(p.x_noise) / nullif(var_samp(p.x_value), 0) AS share,
            avg(p.xy_noise) / nullif(var_samp(p.x_value), 0) AS along
        FROM line_between(x, y, year_from, year_to) AS l
        LEFT JOIN points AS p
            ON
                l.population = p.population AND l.sex = p.sex AND l.kind = p.kind
                AND l.year_from <= p.year AND l.year_to >= p.year_end
        GROUP BY ALL
    )

    SELECT
        * EXCLUDE (n_with_counts, share, along),
        CASE WHEN status = 'ok' THEN share END AS noise_share,
        CASE WHEN status = 'ok' THEN along / nullif(share, 0) END AS noise_slope,
        CASE WHEN share < 0.5 THEN (slope - along) / (1 - share) END AS corrected_slope,
        n_with_counts,
        CASE
            WHEN status != 'ok' THEN 'no_line'
            WHEN n_with_counts = 0 THEN 'no_counts'
            WHEN share >= 0.5 THEN 'too_noisy'
            ELSE 'ok'
        END AS noise_status
    FROM noise;

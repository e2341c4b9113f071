-- One row per population, sex and kind: the line of y on x, two columns of the summaries.

CREATE MACRO line_between(x, y, year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (SELECT year_from, year_to),

    -- As in every group result, a limit and its vertex count only where that limit is ok.
    members AS (
        SELECT
            * REPLACE (
                CASE WHEN omega_status = 'ok' THEN omega END AS omega,
                CASE WHEN omega_status = 'ok' THEN vertex END AS vertex,
                CASE WHEN omega_counts_status = 'ok' THEN omega_counts END AS omega_counts
            ),
            year - lag(year) OVER (PARTITION BY population, sex, kind ORDER BY year) AS since_last
        FROM asked
        INNER JOIN series_summary ON first_year <= year AND last_year >= year_end
    ),

    points AS (
        SELECT
            *,
            CASE WHEN e0_status != 'few_deaths' THEN x END AS x_value,
            y AS y_value
        FROM members
    ),

    sums AS (
        SELECT
            population,
            sex,
            kind,
            first_year,
            last_year,
            count(*)::INTEGER AS n_loaded,
            max(year_end - year + 1) AS width,
            CASE WHEN width = 1 THEN 1 ELSE coalesce(min(since_last), width) END AS step,
            regr_count(y_value, x_value)::INTEGER AS n,
            regr_avgx(y_value, x_value) AS mean_x,
            regr_avgy(y_value, x_value) AS mean_y,
            CASE
                WHEN regr_count(y_value, x_value) >= 5 THEN nullif(regr_sxx(y_value, x_value), 0)
            END AS sxx,
            regr_sxy(y_value, x_value) AS sxy,
            regr_syy(y_value, x_value) AS syy
        FROM points
        GROUP BY population, sex, kind, first_year, last_year
    ),

    fits AS (
        SELECT
            *,
            sxy / sxx AS slope,
            CASE WHEN sxx > 0 THEN greatest(syy - sxy * sxy / sxx, 0) / (n - 2) END AS variance
        FROM sums
    )

    SELECT
        population,
        sex,
        kind,
        first_year::INTEGER AS year_from,
        last_year::INTEGER AS year_to,
        n,
        mean_y - slope * mean_x AS intercept,
        slope,
        sqrt(variance * (1 / nullif(n, 0) + mean_x * mean_x / sxx)) AS intercept_se,
        sqrt(variance / sxx) AS slope_se,
        slope * sxy / nullif(syy, 0) AS r2,
        n_loaded,
        ((last_year - first_year + 1 - width) // step + 1)::INTEGER AS n_expected,
        CASE WHEN n < 5 THEN 'too_few_points' WHEN sxx > 0 THEN 'ok' ELSE 'no_variation' END
            AS status
    FROM fits;

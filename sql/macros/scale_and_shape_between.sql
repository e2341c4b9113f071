-- One row per population and sex: the gain in e0 between two years, from alpha and from the shape.
--
-- e0 is alpha times e0 / alpha. Each factor gets its change times the mean of the other.

CREATE MACRO scale_and_shape_between(
    year_from, year_to, only_population := NULL, table_kind := 'period'
) AS TABLE
    WITH asked (first_year, last_year, code, wanted) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            table_kind
    ),

    ends AS (
        SELECT
            s.population,
            s.sex,
            a.first_year,
            a.last_year,
            max(s.e0) FILTER (WHERE s.year = a.first_year) AS e0_before,
            max(s.e0) FILTER (WHERE s.year = a.last_year) AS e0_after,
            max(s.alpha) FILTER (WHERE s.year = a.first_year) AS alpha_before,
            max(s.alpha) FILTER (WHERE s.year = a.last_year) AS alpha_after,
            bool_or(s.year = a.first_year AND s.e0_status != 'no_data')
            AND bool_or(s.year = a.last_year AND s.e0_status != 'no_data') AS has_both,
            bool_or(s.year IN (a.first_year, a.last_year) AND s.e0_status = 'few_deaths')
                AS has_few_deaths
        FROM asked AS a
        INNER JOIN series_summary AS s
            ON coalesce(a.code = s.population, TRUE) AND a.wanted = s.kind
        GROUP BY ALL
    )

    SELECT
        population,
        sex,
        first_year AS year_from,
        last_year AS year_to,
        e0_after - e0_before AS e0_gain,
        (alpha_after - alpha_before) * (e0_before / alpha_before + e0_after / alpha_after) / 2
            AS from_scale,
        (e0_after / alpha_after - e0_before / alpha_before) * (alpha_before + alpha_after) / 2
            AS from_shape,
        CASE
            WHEN NOT has_both THEN 'missing_years'
            WHEN e0_gain IS NULL THEN 'missing_ages'
            WHEN from_scale IS NULL THEN 'no_alpha'
            WHEN has_few_deaths THEN 'few_deaths'
            ELSE 'ok'
        END AS status
    FROM ends
    ORDER BY population, sex;

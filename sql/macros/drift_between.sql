-- One row per population and sex with 20 years of y, a column of testable_table: its trend.
--
-- The slope and its error are per decade.

CREATE MACRO drift_between(y, year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (SELECT year_from, year_to),

    series AS (
        SELECT
            population,
            sex,
            min(year) AS earliest,
            max(year) AS latest,
            list(year) AS x_values,
            list(y) AS y_values
        FROM asked
        INNER JOIN testable_table ON year BETWEEN first_year AND last_year
        WHERE y IS NOT NULL
        GROUP BY population, sex
        HAVING count(*) >= 20
    )

    SELECT
        s.population,
        s.sex,
        s.earliest AS year_from,
        s.latest AS year_to,
        t.n AS n_tables,
        10 * t.slope AS slope,
        10 * t.se + 1e-12 AS se,
        coalesce(t.r2, 0) AS r2
    FROM series AS s
    CROSS JOIN trend_of(s.x_values, s.y_values) AS t;

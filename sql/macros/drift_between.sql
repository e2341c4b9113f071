-- One row per population and sex with 20 years of y, a column of testable_table: its trend a decade.
--
-- The slope is that of least squares. Its error takes y for a random walk with a steady drift, plus
-- noise that lasts one year. Over n years, two variances then give those of the walk and the noise:
--
--     of the changes from year to year    walk + 2 noise
--     of the points around the line       walk (n + 2) / 15 + noise
--
-- Noise can hide a slight walk, so the walk is taken to be at least half its own standard error.

CREATE MACRO drift_between(y, year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (SELECT year_from, year_to),

    points AS (
        SELECT
            population,
            sex,
            year,
            y AS y_value
        FROM asked
        INNER JOIN testable_table ON year BETWEEN first_year AND last_year
        WHERE y IS NOT NULL
    ),

    changes AS (
        SELECT
            *,
            y_value - lag(y_value) OVER years
            - (year - lag(year) OVER years)
            * regr_slope(y_value, year) OVER (PARTITION BY population, sex) AS change
        FROM points
        WINDOW years AS (PARTITION BY population, sex ORDER BY year)
    ),

    sums AS (
        SELECT
            population,
            sex,
            min(year) AS earliest,
            max(year) AS latest,
            count(*)::INTEGER AS n,
            regr_slope(y_value, year) AS per_year,
            regr_sxx(y_value, year) AS sxx,
            regr_syy(y_value, year) AS syy,
            var_samp(change) AS of_changes
        FROM changes
        GROUP BY population, sex
        HAVING count(*) >= 20
    ),

    walks AS (
        SELECT
            *,
            greatest(
                (syy - per_year * per_year * sxx) / (n - 2) - of_changes / 2,
                of_changes / 4 / sqrt(n)
            ) / ((n + 2) / 15 - 0.5) AS walk
        FROM sums
    )

    SELECT
        population,
        sex,
        earliest AS year_from,
        latest AS year_to,
        n AS n_tables,
        10 * per_year AS slope,
        10 * sqrt(
            1.2 * walk / n * power((n - 1) / (latest - earliest), 2)
            + greatest(of_changes - walk, 0) / 2 / sxx
        ) + 1e-12 AS se,
        coalesce(per_year * per_year * sxx / nullif(syy, 0), 0) AS r2
    FROM walks;

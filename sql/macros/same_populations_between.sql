-- One row per period table of the populations that have every year of a range: its summary.
--
-- A part is left out if its whole has every year too.

CREATE MACRO same_populations_between(year_from, year_to) AS TABLE
    WITH asked AS (SELECT * FROM years_between(year_from, year_to)),

    tables AS (
        SELECT
            s.*,
            a.last_year - a.first_year + 1 AS n_years,
            s.year_end - greatest(
                s.year - 1,
                lag(s.year_end) OVER (PARTITION BY s.population, s.sex ORDER BY s.year)
            ) AS n_new_years
        FROM asked AS a
        INNER JOIN series_summary AS s ON a.first_year <= s.year AND a.last_year >= s.year_end
        WHERE s.kind = 'period' AND s.e0_status != 'no_data'
    ),

    complete AS (
        SELECT * FROM tables
        QUALIFY sum(n_new_years) OVER (PARTITION BY population, sex) = n_years
    ),

    codes AS (
        SELECT DISTINCT
            population,
            sex
        FROM complete
    )

    SELECT c.* EXCLUDE (n_years, n_new_years)
    FROM complete AS c
    INNER JOIN population AS p ON c.population = p.population
    LEFT JOIN codes AS w ON c.sex = w.sex AND w.population IN (p.part_of, p.whole)
    WHERE w.population IS NULL
    ORDER BY c.population, c.sex, c.year;

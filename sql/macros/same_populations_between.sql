-- One row per period table of the populations that have every year of a range: its summary.
--
-- A part is left out if its whole has every year too.

CREATE MACRO same_populations_between(year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to
    ),

    tables AS (
        SELECT
            s.*,
            [p.part_of, p.whole] AS wholes,
            a.last_year - a.first_year + 1 AS n_years,
            s.year_end - greatest(
                s.year - 1,
                lag(s.year_end) OVER (PARTITION BY s.population, s.sex ORDER BY s.year)
            ) AS n_new_years
        FROM asked AS a
        INNER JOIN series_summary AS s ON a.first_year <= s.year AND a.last_year >= s.year_end
        INNER JOIN population AS p ON s.population = p.population
        WHERE s.kind = 'period' AND s.e0_status != 'no_data'
    ),

    complete AS (
        SELECT * FROM tables
        QUALIFY sum(n_new_years) OVER (PARTITION BY population, sex) = n_years
    )

    SELECT * EXCLUDE (wholes, n_years, n_new_years) FROM complete
    QUALIFY NOT list_has_any(list(DISTINCT population) OVER (PARTITION BY sex), wholes)
    ORDER BY population, sex, year;

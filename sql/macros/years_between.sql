-- One row: a range of years, checked, and the code of the population that is named, if one is.

CREATE MACRO years_between(year_from, year_to, only_population := NULL) AS TABLE
    WITH asked (earliest, latest, code) AS (
        SELECT
            year_from,
            year_to,
            (SELECT n.code FROM population_code(only_population) AS n)
    )

    SELECT
        CASE
            WHEN earliest <= latest THEN earliest
            ELSE error(concat(
                'The years ', earliest, ' to ', latest, ' are no range. Give the earlier first.'
            ))
        END::INTEGER AS first_year,
        latest::INTEGER AS last_year,
        code
    FROM asked;

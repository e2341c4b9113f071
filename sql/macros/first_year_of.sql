-- One row: the first year of a range. A range that is reversed is an error.

CREATE MACRO first_year_of(year_from, year_to) AS TABLE
    WITH asked (earliest, latest) AS (SELECT year_from, year_to)

    SELECT
        CASE
            WHEN earliest <= latest THEN earliest
            ELSE error(concat(
                'The years ', earliest, ' to ', latest, ' are no range. Give the earlier first.'
            ))
        END::INTEGER AS first_year
    FROM asked;

-- number: 13
-- paper: density-function
-- statement: The density of deaths peaks at alpha.
-- measure: smooth modal age at death minus alpha, years
-- needs: 5 period tables from birth, from 1950 on
-- if_for: the most common age at death is within a year of alpha in most years since 1950
-- if_against: the most common age at death is over a year to one side of alpha in most years since
--   1950

SELECT
    population,
    sex,
    min(year) AS year_from,
    max(year) AS year_to,
    count(*) AS n_tables,
    median(modal_age_smooth - alpha) AS figure,
    median(abs(modal_age_smooth - alpha)) < 1 AS is_for,
    abs(figure) > 1 AS is_against,
    format(
        'The most common age at death is {:.2f} years from alpha at the median, where under 1 '
        || 'counts as at it',
        median(abs(modal_age_smooth - alpha))
    ) AS reason
FROM testable_table
WHERE year >= 1950 AND modal_age_smooth - alpha IS NOT NULL
GROUP BY population, sex
HAVING count(*) >= 5

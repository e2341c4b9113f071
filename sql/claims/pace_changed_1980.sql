-- number: 2
-- paper: scale-and-shape
-- statement: Alpha rose more slowly in 1980-2010 than in 1950-1979.
-- measure: rise per decade in 1980-2010 minus that in 1950-1979
-- needs: 20 period tables in each of 1950-1979 and 1980-2010
-- if_for: the rise slowed by more than chance could give
-- if_against: the rise clearly did not slow by 0.2 years a decade
--
-- 0.2 years a decade is about half of what the paper finds for Swedish females.

WITH changes AS (
    SELECT
        a.population,
        a.sex,
        a.year_from,
        b.year_to,
        a.n_tables + b.n_tables AS n_tables,
        b.slope - a.slope AS figure,
        sqrt(a.se * a.se + b.se * b.se) AS se
    FROM drift_between(alpha, 1950, 1979) AS a
    INNER JOIN drift_between(alpha, 1980, 2010) AS b
        ON a.population = b.population AND a.sex = b.sex
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure - 2 * se > -0.2 AS is_against,
    figure < -2 * se AND NOT is_against AS is_for,
    format(
        'The rise {} by {:.2f} years a decade, where chance could give {:.2f}, and the least '
        || 'slowing that counts is 0.2',
        CASE WHEN figure < 0 THEN 'slowed' ELSE 'quickened' END, abs(figure), 2 * se
    ) AS reason
FROM changes

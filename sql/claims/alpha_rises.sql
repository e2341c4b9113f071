-- number: 1
-- paper: ultimate-limit
-- statement: The characteristic life alpha rises steadily.
-- measure: rise of alpha, years per decade
-- needs: 20 period tables from 1950 on
-- if_for: alpha has clearly risen since 1950, and a straight line explains 80 % of its course
-- if_against: alpha has clearly fallen since 1950, or a straight line explains under half of its
--   course

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope > 2 * se AND r2 >= 0.8 AS is_for,
    slope < -2 * se OR r2 < 0.5 AS is_against,
    format(
        'Alpha changed by {:+.2f} years a decade, where chance could give {:.2f}, and a straight '
        || 'line explains {:.0f} % of its course, where 80 % is steady and under 50 % is not',
        slope, 2 * se, 100 * r2
    ) AS reason
FROM drift_between(alpha, 1950, 9999)

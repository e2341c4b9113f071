-- number: 14
-- paper: density-function
-- statement: The rate at which the density of deaths declines after alpha has not increased.
-- measure: rise of that rate, per cent per decade
-- needs: 20 period tables from birth
-- if_for: the decline clearly did not steepen by 1 % a decade
-- if_against: the decline clearly steepened by over 1 % a decade
--
-- The exponential that fits the deaths after alpha best has the rate 1 / e(alpha). density_decline
-- would hide an increase: it ends at age 109, so it loses the steepest ages as alpha rises.

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope + 2 * se < 1 AS is_for,
    slope - 2 * se > 1 AS is_against,
    format(
        'The rate of decline changed by {:+.1f} % a decade, give or take {:.1f}, where over 1 % '
        || 'is an increase',
        slope, 2 * se
    ) AS reason
FROM drift_between(-100 * ln(nullif(alpha * area_after_alpha, 0)), 0, 9999)

-- number: 4
-- paper: scale-and-shape
-- statement: Survival curves become more rectangular.
-- measure: rise per decade of area_before_alpha minus area_after_alpha
-- needs: 20 period tables from 1950 on
-- if_for: the curve has come nearer to a rectangle since 1950, by more than chance could give
-- if_against: the curve has moved away from a rectangle since 1950, by more than chance could give

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope > 2 * se AS is_for,
    slope < -2 * se AS is_against,
    format(
        'The curve {} a rectangle by {:.2f} % of its area a decade, where chance could give '
        || '{:.2f} %',
        CASE WHEN slope > 0 THEN 'came nearer to' ELSE 'moved away from' END,
        100 * abs(slope), 200 * se
    ) AS reason
FROM drift_between(area_before_alpha - area_after_alpha, 1950, 9999)

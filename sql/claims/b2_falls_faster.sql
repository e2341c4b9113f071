-- number: 3
-- paper: ultimate-limit
-- statement: The curvature b2 fell faster from 1970 on than in 1920-1969.
-- measure: change of b2 per decade from 1970 minus that in 1920-1969
-- needs: 20 period tables with sound counts in each of 1920-1969 and from 1970 on
-- if_for: the curvature fell faster in the later period, by more than chance could give
-- if_against: the curvature clearly rose in the later period, or clearly fell more slowly
--
-- The b2 of smoothed tables can fall where the true one stays, so the fits to the counts decide.

WITH changes AS (
    SELECT
        a.population,
        a.sex,
        a.year_from,
        b.year_to,
        a.n_tables + b.n_tables AS n_tables,
        a.slope AS earlier,
        b.slope AS later,
        b.se AS later_se,
        b.slope - a.slope AS figure,
        sqrt(a.se * a.se + b.se * b.se) AS se
    FROM drift_between(b2_counts, 1920, 1969) AS a
    INNER JOIN drift_between(b2_counts, 1970, 9999) AS b
        ON a.population = b.population AND a.sex = b.sex
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure < -2 * se AND later < 0 AS is_for,
    figure > 2 * se OR later > 2 * later_se AS is_against,
    format(
        'The curvature changed by {:+.5f} a decade from 1970 on, give or take {:.5f}, and by '
        || '{:+.5f} before, where chance could give a difference of {:.5f}',
        later, 2 * later_se, earlier, 2 * se
    ) AS reason
FROM changes

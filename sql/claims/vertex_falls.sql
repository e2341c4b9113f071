-- number: 15
-- paper: ultimate-limit
-- statement: The vertex of beta falls as alpha rises.
-- measure: change of the vertex, years per decade
-- needs: 20 period tables with sound deaths and exposures from birth
-- if_for: the vertex fell and alpha rose, both by more than chance could give
-- if_against: the vertex and alpha both rose by more than chance could give
--
-- The vertex of smoothed tables can fall where there is none, so the fits to the counts decide.

SELECT
    v.*,
    v.slope AS figure,
    0::DOUBLE AS null_figure,
    a.slope > 2 * a.se AND v.slope < -2 * v.se AS is_for,
    a.slope > 2 * a.se AND v.slope > 2 * v.se AS is_against,
    format(
        'The vertex changed by {:+.2f} years a decade, where chance could give {:.2f}, and alpha '
        || 'by {:+.2f}, where it could give {:.2f}',
        v.slope, 2 * v.se, a.slope, 2 * a.se
    ) AS reason
FROM drift_between(vertex_counts, 0, 9999) AS v
INNER JOIN drift_between(CASE WHEN vertex_counts IS NOT NULL THEN alpha END, 0, 9999) AS a
    ON v.population = a.population AND v.sex = a.sex

-- number: 9
-- paper: complementarity
-- statement: The limit omega falls as alpha rises.
-- measure: slope of omega on alpha
-- null_source: A law with no limit
-- needs: 5 period tables from birth that have a usable omega
-- if_for: Weon's law fits the deaths best, and as alpha rose its limit clearly fell by over half a
--   year a decade
-- if_against: Weon's law fits the deaths best, and its limit clearly did not fall by half a
--   year a decade
-- if_cannot_tell: Weon's law is not seen to fit the deaths best, and without that a limit cannot be
--   told from none
--
-- The figure is the papers', from smoothed tables. It falls where there is no limit too, so the
-- fits to the counts decide.

SELECT
    c.population,
    c.sex,
    c.year_from,
    c.year_to,
    c.n AS n_tables,
    c.slope AS figure,
    c.slope_null AS null_figure,
    w.is_for IS NOT TRUE OR o.slope IS NULL AS cannot_tell,
    NOT cannot_tell AND o.slope + 2 * o.se < -0.5 AND a.slope > 2 * a.se AS is_for,
    NOT cannot_tell AND o.slope - 2 * o.se > -0.5 AS is_against,
    CASE
        WHEN w.is_for IS NULL
            THEN 'Life tables alone cannot tell a limit from none, and no sound counts are loaded'
        WHEN NOT w.is_for
            THEN w.reason || ', and unless it clearly fits best a limit cannot be told from none'
        WHEN o.slope IS NULL THEN 'Under 20 tables with sound counts from 1950 on give a limit'
        ELSE format(
            'Weon''s law fits best, and its limit changed by {:+.1f} years a decade, give or take '
            || '{:.1f}, where it must fall by 0.5, while alpha changed by {:+.1f}, give or take '
            || '{:.1f}',
            o.slope, 2 * o.se, a.slope, 2 * a.se
        )
    END AS reason
FROM complementarity AS c
LEFT JOIN weon_lead AS w
    ON c.population = w.population AND c.sex = w.sex AND w.other_laws = 'all'
LEFT JOIN drift_between(omega_counts, 1950, 9999) AS o
    ON c.population = o.population AND c.sex = o.sex
LEFT JOIN drift_between(alpha, 1950, 9999) AS a ON c.population = a.population AND c.sex = a.sex
WHERE
    c.scope = 'series' AND c.kind = 'period' AND c.x = 'alpha' AND c.y = 'omega'
    AND c.status = 'ok'

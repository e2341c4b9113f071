-- number: 10
-- paper: ultimate-limit
-- statement: There is an ultimate limit to life near 124 years.
-- measure: omega_ultimate, years
-- null_source: A law with no limit
-- needs: 10 period tables from birth that have a usable omega
-- if_for: Weon's law fits the deaths best, and its latest limit is clearly within 5 years of 124
-- if_against: Weon's law fits the deaths best, and its latest limit is clearly over 5 years from
--   124
-- if_cannot_tell: Weon's law is not seen to fit the deaths best, and without that a limit cannot be
--   told from none
--
-- The figure is the papers', from smoothed tables. It is near 124 where there is no limit too, so
-- the fits to the counts decide.

WITH last_ten AS (
    SELECT * FROM testable_table
    WHERE omega_counts IS NOT NULL
    QUALIFY row_number() OVER (PARTITION BY population, sex ORDER BY year DESC) <= 10
),

latest AS (
    SELECT
        population,
        sex,
        avg(omega_counts) AS omega,
        stddev_samp(omega_counts) / sqrt(10) AS se
    FROM last_ten
    GROUP BY population, sex
    HAVING count(*) = 10
)

SELECT
    u.population,
    u.sex,
    u.year_from,
    u.year_to,
    u.n AS n_tables,
    u.omega_ultimate AS figure,
    u.omega_ultimate_null AS null_figure,
    w.is_for IS NOT TRUE OR l.omega IS NULL AS cannot_tell,
    NOT cannot_tell AND abs(l.omega - 124) + 2 * l.se < 5 AS is_for,
    NOT cannot_tell AND abs(l.omega - 124) - 2 * l.se > 5 AS is_against,
    CASE
        WHEN w.is_for IS NULL
            THEN 'Life tables alone cannot tell a limit from none, and no sound counts are loaded'
        WHEN NOT w.is_for
            THEN w.reason || ', and unless it clearly fits best a limit cannot be told from none'
        WHEN l.omega IS NULL THEN 'Under 10 tables with sound counts give a limit'
        ELSE format(
            'Weon''s law fits best, and its limit in the last ten tables is {:.1f}, give or take '
            || '{:.1f}, where it must be from 119 to 129',
            l.omega, 2 * l.se
        )
    END AS reason
FROM ultimate_limit AS u
LEFT JOIN weon_lead AS w
    ON u.population = w.population AND u.sex = w.sex AND w.other_laws = 'all'
LEFT JOIN latest AS l ON u.population = l.population AND u.sex = l.sex
WHERE u.scope = 'series' AND u.kind = 'period' AND u.status != 'too_few_points'

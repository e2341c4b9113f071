-- number: 7
-- paper: mortality-decrease
-- statement: Mortality rises more slowly at the highest ages.
-- measure: ageing rate at 95-99 minus that at 80-84, per year
-- needs: deaths and exposures from 1950 on that count_quality finds sound
--
-- A few overstated ages slow the rise too, so it must slow by 0.01.

WITH rates AS (
    SELECT * FROM ageing_rates
    WHERE age_from IN (80, 95)
),

changes AS (
    SELECT
        sex,
        min(year_from) AS year_from,
        max(year_to) AS year_to,
        arg_max(n_tables, age_from) AS n_tables,
        max(largest_population) AS largest,
        sum(sign(age_from - 90) * rate) AS figure,
        sqrt(sum(se * se)) AS se,
        CASE
            WHEN count(rate_without_largest) = 2
                THEN sum(sign(age_from - 90) * rate_without_largest)
        END AS rest,
        sqrt(sum(se_without_largest * se_without_largest)) AS rest_se
    FROM rates
    GROUP BY sex
    HAVING count(*) = 2
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure + 2 * se < -0.01 AS is_for,
    figure - 2 * se > -0.01 AS is_against,
    rest + 2 * rest_se < -0.01 AS rest_is_for,
    rest - 2 * rest_se > -0.01 AS rest_is_against,
    format(
        'From ages 80-84 to 95-99 the yearly rise of mortality changes by {:+.1f} percentage '
        || 'points, give or take {:.1f}, where it must fall by 1',
        100 * figure, 200 * se
    ) AS reason,
    format('{:+.1f}, give or take {:.1f}', 100 * rest, 200 * rest_se) AS rest_reason
FROM changes

-- number: 8
-- paper: mortality-decrease
-- statement: Mortality falls before age 110.
-- measure: ageing rate at 105-109, per year
-- null_source: A law with no limit
-- needs: deaths and exposures from 1950 on that count_quality finds sound

WITH rates AS (
    SELECT * FROM ageing_rates
    WHERE age_from = 105
),

-- The ageing rate of Kannisto's law, which has no limit, is b (1 - m).
with_no_limit AS (
    SELECT
        t.sex,
        median(k.b / (1 + exp(least(k.logit_a + 107 * k.b, 300)))) AS rate
    FROM tables_between(1950, 9999, only_population := only_population, sound_only := TRUE) AS t
    INNER JOIN kannisto_fit AS k ON t.table_id = k.table_id
    WHERE t.kind = 'period'
    GROUP BY t.sex
)

SELECT
    r.*,
    r.largest_population AS largest,
    r.rate AS figure,
    n.rate AS null_figure,
    r.rate < -2 * r.se AS is_for,
    r.rate > 2 * r.se AS is_against,
    r.rate_without_largest < -2 * r.se_without_largest AS rest_is_for,
    r.rate_without_largest > 2 * r.se_without_largest AS rest_is_against,
    format(
        'At ages 105-109 mortality changes by {:+.1f} % a year of age, give or take {:.1f}, where '
        || 'a fall is below 0',
        100 * r.rate, 200 * r.se
    ) AS reason,
    format(
        '{:+.1f} %, give or take {:.1f}', 100 * r.rate_without_largest, 200 * r.se_without_largest
    ) AS rest_reason
FROM rates AS r
LEFT JOIN with_no_limit AS n ON r.sex = n.sex

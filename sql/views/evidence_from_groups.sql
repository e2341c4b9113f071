-- One row per claim that rests on a group result, population and sex.

CREATE VIEW evidence_from_groups AS
WITH lines AS (
    SELECT
        *,
        'strehler_mildvan_real' AS claim
    FROM strehler_mildvan
    WHERE law = 'gompertz'
    UNION ALL BY NAME
    SELECT
        *,
        'b0_b1_real' AS claim
    FROM shape_correlation
),

-- The rolling windows from 1950 on. A series that is too short to have one stands in for them.
windows AS (
    SELECT * FROM lines
    WHERE kind = 'period' AND (scope = 'series' OR (scope = 'rolling' AND year_from >= 1950))
    QUALIFY scope = min(scope) OVER (PARTITION BY claim, population, sex)
)

SELECT
    'omega_falls' AS claim,
    population,
    sex,
    year_from,
    year_to,
    n AS n_tables,
    slope AS figure,
    slope_null AS null_figure,
    slope + 2 * slope_se < least(slope_null, 0) AS is_for,
    slope - 2 * slope_se > 0 AS is_against
FROM complementarity
WHERE scope = 'series' AND kind = 'period' AND x = 'alpha' AND y = 'omega' AND status = 'ok'
UNION ALL
SELECT
    'limit_near_124' AS claim,
    population,
    sex,
    year_from,
    year_to,
    n AS n_tables,
    omega_ultimate AS figure,
    omega_ultimate_null AS null_figure,
    coalesce(
        abs(omega_ultimate - 124) + 2 * omega_ultimate_se <= 5
        AND (abs(omega_ultimate_null - 124) > 5 OR null_status = 'too_few_points'), FALSE
    ) AS is_for,
    coalesce(abs(omega_ultimate - 124) - 2 * omega_ultimate_se > 5, FALSE) AS is_against
FROM ultimate_limit
WHERE scope = 'series' AND kind = 'period' AND status != 'too_few_points'
UNION ALL
SELECT
    claim,
    population,
    sex,
    min(year_from) AS year_from,
    max(year_to) AS year_to,
    (max(n) + max(year_from) - min(year_from))::INTEGER AS n_tables,
    median(slope) AS figure,
    median(noise_slope) AS null_figure,
    median(slope + 2 * slope_se) < 0 AND median(noise_share) < 0.5 AS is_for,
    median(slope - 2 * slope_se) > 0 OR median(noise_share) >= 0.8 AS is_against
FROM windows
WHERE noise_share IS NOT NULL
GROUP BY claim, population, sex;

COMMENT ON VIEW evidence_from_groups IS
'One row per claim that rests on a group result, population and sex: the evidence behind claim.';

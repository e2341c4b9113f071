-- One row per population, sex and line of one parameter on another.
--
-- With Gompertz's parameters, a fall of Makeham's c alone makes a Strehler-Mildvan line.

CREATE VIEW correlation_test AS
WITH lines AS (
    SELECT
        *,
        'strehler_mildvan' AS line
    FROM strehler_mildvan
    WHERE law = 'makeham'
    UNION ALL BY NAME
    SELECT
        *,
        'shape_correlation' AS line
    FROM shape_correlation
),

-- The rolling windows from 1950 on. A series that is too short to have one stands in for them.
windows AS (
    SELECT * FROM lines
    WHERE kind = 'period' AND (scope = 'series' OR (scope = 'rolling' AND year_from >= 1950))
    QUALIFY scope = min(scope) OVER (PARTITION BY line, population, sex)
),

medians AS (
    SELECT
        line,
        population,
        sex,
        min(year_from) AS year_from,
        max(year_to) AS year_to,
        median(slope) AS figure,
        median(noise_slope) AS null_figure,
        median(slope_se) AS se,
        median(noise_share) AS noise_share
    FROM windows
    WHERE noise_share IS NOT NULL
    GROUP BY line, population, sex
)

SELECT
    m.* EXCLUDE (se, noise_share),
    count(CASE m.line WHEN 'strehler_mildvan' THEN t.makeham_b ELSE t.midlife_b1 END)::INTEGER
        AS n_tables,
    m.figure < -2 * m.se AND m.noise_share < 0.5 AS is_for,
    m.figure > 2 * m.se OR m.noise_share >= 0.8 AS is_against,
    format(
        'Sampling noise explains {:.0f} % of the spread, where under 50 % is real and 80 % is not, '
        || 'and the slope is {:.0f}, where chance could give {:.0f}',
        100 * least(m.noise_share, 1), m.figure, 2 * m.se
    ) AS reason
FROM medians AS m
INNER JOIN testable_table AS t
    ON m.population = t.population AND m.sex = t.sex AND t.year BETWEEN m.year_from AND m.year_to
GROUP BY ALL;

COMMENT ON VIEW correlation_test IS
'One row per population, sex and line of one parameter on another: whether it is more than noise.';
COMMENT ON COLUMN correlation_test.line IS
'strehler_mildvan, with Makeham''s parameters; or shape_correlation.';
COMMENT ON COLUMN correlation_test.figure IS 'Median slope of the rolling windows, years.';
COMMENT ON COLUMN correlation_test.is_for IS 'Whether the line falls, and is mostly not noise.';
COMMENT ON COLUMN correlation_test.is_against IS 'Whether it rises, or is nearly all noise.';

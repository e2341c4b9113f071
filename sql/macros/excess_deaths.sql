-- One row per population and sex: a year's deaths, against those that a baseline's trend expects.
--
-- In each age group of the standard population, D ~ Poisson(E exp(a + b t)) over the baseline.
-- Given the group's deaths, a drops out, and Newton's method finds b.
--
-- The interval comes from how far the baseline's yearly totals lie from that trend. It takes them
-- for noise plus a random walk, whose yearly steps have a third of the noise's variance.

CREATE MACRO excess_deaths(year, baseline_from, baseline_to, only_population := NULL) AS TABLE
    WITH RECURSIVE baseline AS (
        SELECT * FROM years_between(baseline_from, baseline_to, only_population := only_population)
    ),

    target (wanted) AS (SELECT year),

    tables AS MATERIALIZED (
        SELECT
            s.table_id,
            s.population,
            s.sex,
            y.wanted,
            b.last_year - b.first_year + 1 AS n,
            y.wanted - (b.first_year + b.last_year) / 2 AS ahead,
            s.year - (b.first_year + b.last_year) / 2 AS t,
            s.year BETWEEN b.first_year AND b.last_year AS is_baseline,
            (is_baseline OR s.year = y.wanted) AND s.year = s.year_end AND s.e0_status != 'no_data'
                AS is_used,
            s.e0_status = 'few_deaths' AS has_few_deaths,
            -- Both sexes are the sum of the two, if there are two.
            s.sex != 'total' OR count(DISTINCT s.sex) OVER (PARTITION BY s.population) < 3
                AS is_fitted
        FROM baseline AS b
        CROSS JOIN target AS y
        INNER JOIN series_summary AS s ON coalesce(b.code = s.population, TRUE)
        WHERE s.kind = 'period'
    ),

    by_age AS (
        SELECT
            t.population,
            t.sex,
            t.t,
            t.is_baseline,
            d.age,
            d.deaths,
            d.exposure,
            -- Counts that stop at 95 or later leave out next to nobody.
            CASE WHEN d.age < 95 THEN coalesce(d.age + d.width, 999) ELSE 999 END AS end_age,
            max(d.age) OVER (PARTITION BY t.table_id) AS last_start
        FROM tables AS t
        INNER JOIN count_match AS m ON t.table_id = m.table_id
        INNER JOIN count_table AS c ON m.exposure_id = c.count_id
        INNER JOIN death_count AS d ON t.table_id = d.table_id
        WHERE t.is_used AND t.is_fitted AND d.age <= coalesce(c.last_age, 999)
    ),

    -- All years close at the lowest open age of any.
    capped AS (
        SELECT
            *,
            least(age, 95, min(last_start) OVER (PARTITION BY population)) AS x
        FROM by_age
    ),

    cells AS MATERIALIZED (
        SELECT
            population,
            sex,
            t,
            is_baseline,
            greatest(x - (x % 5), sign(x)) AS age_group,
            min(age) AS first_age,
            max(end_age) AS end_age,
            sum(deaths) AS deaths,
            sum(exposure) AS exposure,
            bool_and(deaths + exposure IS NOT NULL) AS is_known
        FROM capped
        GROUP BY ALL
    ),

    -- Under ten deaths in all show no trend.
    newton AS (
        SELECT DISTINCT
            population,
            sex,
            age_group,
            0 AS n_steps,
            0::DOUBLE AS b,
            0::DOUBLE AS level
        FROM cells
        UNION ALL
        SELECT
            population,
            sex,
            age_group,
            n_steps + 1 AS n_steps,
            b + CASE
                WHEN died >= 10 AND n_steps < 6
                    THEN greatest(least(
                        (sum_t / died - m1 / m0) / nullif(m2 / m0 - m1 * m1 / m0 / m0, 0), 0.1
                    ), -0.1)
                ELSE 0
            END AS b,
            died / m0 AS level
        FROM (
            SELECT
                n.* EXCLUDE (level),
                sum(c.deaths) AS died,
                sum(c.deaths * c.t) AS sum_t,
                nullif(sum(c.exposure * exp(n.b * c.t)), 0) AS m0,
                sum(c.exposure * exp(n.b * c.t) * c.t) AS m1,
                sum(c.exposure * exp(n.b * c.t) * c.t * c.t) AS m2
            FROM cells AS c
            INNER JOIN newton AS n
                ON c.population = n.population AND c.sex = n.sex AND c.age_group = n.age_group
            WHERE c.is_baseline AND n.n_steps < 7
            GROUP BY ALL
        ) AS sums
    ),

    -- Each fitted sex counts for itself, and for both if those are not fitted.
    shown AS (
        SELECT DISTINCT
            population,
            sex AS shown_sex,
            2 - is_fitted::INTEGER AS n_sexes,
            unnest(CASE WHEN is_fitted THEN [sex] ELSE ['female', 'male'] END) AS sex
        FROM tables
    ),

    by_group AS MATERIALIZED (
        SELECT
            s.population,
            s.shown_sex,
            c.t,
            c.is_baseline,
            c.age_group,
            min(c.first_age) AS first_age,
            max(c.end_age) AS end_age,
            bool_and(c.is_known) AS is_known,
            min(c.end_age) < max(c.end_age) OR count(*) < max(s.n_sexes) AS sexes_differ,
            sum(c.deaths) AS deaths,
            sum(c.exposure) AS exposure,
            sum(c.exposure * coalesce(n.level, 0) * exp(n.b * c.t)) AS expected
        FROM cells AS c
        INNER JOIN newton AS n
            ON c.population = n.population AND c.sex = n.sex AND c.age_group = n.age_group
        INNER JOIN shown AS s ON c.population = s.population AND c.sex = s.sex
        WHERE n.n_steps = 7
        GROUP BY ALL
    ),

    -- Two life tables, with a constant rate in each group. The open one needs a death.
    hazards AS (
        SELECT
            g.population,
            g.shown_sex,
            g.first_age,
            v.sign,
            g.end_age - g.first_age AS width,
            g.end_age = 999 AS is_open,
            CASE WHEN v.sign = 1 THEN g.expected ELSE g.deaths END / nullif(g.exposure, 0) AS m
        FROM by_group AS g
        CROSS JOIN (VALUES (1), (-1)) AS v (sign)
        WHERE NOT g.is_baseline
    ),

    years_lived AS (
        SELECT
            *,
            exp(m * width - sum(m * width) OVER (
                PARTITION BY population, shown_sex, sign ORDER BY first_age
            )) * CASE
                WHEN m > 0 THEN (1 - exp(-m * width)) / m
                WHEN m = 0 AND NOT is_open THEN width
            END AS lived
        FROM hazards
    ),

    losses AS (
        SELECT
            population,
            shown_sex,
            sum(sign * lived) AS e0_lost
        FROM years_lived
        GROUP BY population, shown_sex
        HAVING count(lived) = count(*) AND min(first_age) = 0 AND bool_or(is_open)
    ),

    by_year AS (
        SELECT
            population,
            shown_sex,
            t,
            is_baseline,
            sum(deaths) AS deaths,
            sum(expected) AS expected,
            sum(end_age - first_age) AS n_ages,
            min(first_age) AS first_age,
            max(end_age) AS end_age,
            bool_or(sexes_differ) AS sexes_differ,
            bool_and(is_known) AS is_known
        FROM by_group
        GROUP BY ALL
    ),

    totals AS (
        SELECT
            population,
            shown_sex,
            count(*) FILTER (WHERE is_known) AS n_counted,
            min(n_ages) = max(n_ages) AND NOT bool_or(sexes_differ) AS has_same_ages,
            min(first_age) AS first_age,
            nullif(max(end_age), 999) - 1 AS last_age,
            max(deaths) FILTER (WHERE NOT is_baseline) AS observed,
            max(expected) FILTER (WHERE NOT is_baseline) AS expected,
            sum(power(deaths / nullif(expected, 0) - 1, 2)) FILTER (WHERE is_baseline) AS squares
        FROM by_year
        GROUP BY population, shown_sex
    ),

    series AS (
        SELECT
            population,
            sex,
            wanted,
            n,
            abs(ahead) AS from_middle,
            abs(ahead) - (n - 1) / 2 AS from_end,
            count(*) FILTER (WHERE is_used) AS n_loaded,
            bool_or(is_used AND has_few_deaths) AS has_few_deaths
        FROM tables
        GROUP BY population, sex, wanted, n, ahead
    ),

    judged AS (
        SELECT
            s.population,
            s.sex,
            s.wanted,
            s.has_few_deaths,
            t.observed,
            t.expected,
            t.first_age,
            t.last_age,
            l.e0_lost,
            CASE
                WHEN s.from_end <= 0 THEN 'year_in_baseline'
                WHEN s.n < 5 THEN 'short_baseline'
                WHEN s.from_end > s.n THEN 'far_from_baseline'
                WHEN s.n_loaded <= s.n THEN 'missing_years'
                WHEN coalesce(t.n_counted, 0) <= s.n OR NOT t.has_same_ages THEN 'missing_counts'
                WHEN t.expected = 0 THEN 'no_deaths'
            END AS lacks,
            greatest(s.n - 2, 3) AS freedom,
            -- Student's t by Cornish and Fisher's series.
            (1.96 + (2.372 + (2.823 + (2.556 + 1.59 / freedom) / freedom) / freedom) / freedom)
            * sqrt(
                t.squares / freedom / (1 + (s.n + 2) / 15 / 3) * greatest(
                    1 + 1 / s.n + 12 * power(s.from_middle, 2) / nullif(s.n * (s.n * s.n - 1), 0)
                    + (1.2 * s.from_end * (1 + s.from_end / s.n) + 2 * s.n / 15) / 3, 0
                )
            ) AS margin
        FROM series AS s
        LEFT JOIN totals AS t ON s.population = t.population AND s.sex = t.shown_sex
        LEFT JOIN losses AS l ON s.population = l.population AND s.sex = l.shown_sex
    )

    SELECT
        j.population,
        j.sex,
        j.wanted::INTEGER AS year,
        CASE WHEN j.lacks IS NULL THEN j.first_age END::INTEGER AS age_from,
        CASE WHEN j.lacks IS NULL THEN j.last_age END::INTEGER AS age_to,
        CASE WHEN j.lacks IS NULL THEN j.observed END AS observed,
        CASE WHEN j.lacks IS NULL THEN j.expected END AS expected,
        CASE WHEN j.lacks IS NULL THEN j.observed - j.expected END AS excess,
        excess - j.expected * j.margin AS excess_low,
        excess + j.expected * j.margin AS excess_high,
        100 * excess / nullif(j.expected, 0) AS excess_percent,
        CASE WHEN j.lacks IS NULL THEN j.e0_lost END AS e0_lost,
        coalesce(j.lacks, CASE WHEN j.has_few_deaths THEN 'few_deaths' ELSE 'ok' END) AS status
    FROM judged AS j
    ORDER BY j.population, j.sex;

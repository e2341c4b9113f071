-- One row per population and sex: a year's deaths, against those that a baseline's trend expects.
--
-- In each age group of the standard population, D ~ Poisson(E exp(a + b t)) over the baseline.
-- Given the group's deaths, a drops out, and Newton's method finds b.
--
-- The interval comes from how far the baseline's yearly totals lie from that trend. It takes them
-- for noise plus a random walk, whose yearly steps have a third of the noise's variance.

CREATE MACRO excess_deaths(year, baseline_from, baseline_to, only_population := NULL) AS TABLE
    WITH RECURSIVE asked (first_year, last_year, code, wanted) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(baseline_from, baseline_to) AS y),
            baseline_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            year
    ),

    -- Where there are females and males, both sexes is their sum.
    tables AS (
        SELECT
            s.population,
            s.sex,
            a.wanted,
            a.last_year - a.first_year + 1 AS n,
            abs(a.wanted - (a.first_year + a.last_year) / 2) AS from_middle,
            CASE
                WHEN s.year != s.year_end OR s.e0_status = 'no_data' THEN NULL
                WHEN s.year BETWEEN a.first_year AND a.last_year THEN TRUE
                WHEN s.year = a.wanted THEN FALSE
            END AS is_baseline,
            CASE WHEN is_baseline IS NOT NULL THEN s.table_id END AS used_id,
            CASE WHEN is_baseline IS NOT NULL THEN s.year - (a.first_year + a.last_year) / 2 END
                AS t,
            is_baseline IS NOT NULL AND s.e0_status = 'few_deaths' AS has_few_deaths,
            count(DISTINCT nullif(s.sex, 'total')) OVER (PARTITION BY s.population) = 2 AS has_both
        FROM asked AS a
        INNER JOIN series_summary AS s ON coalesce(a.code = s.population, TRUE)
        WHERE s.kind = 'period'
    ),

    by_age AS (
        SELECT
            t.*,
            d.age,
            d.deaths,
            d.exposure,
            -- Counts that stop at 95 or later leave out next to nobody.
            CASE WHEN d.age < 95 THEN coalesce(d.age + d.width, 999) ELSE 999 END AS end_age,
            max(d.age) OVER (PARTITION BY t.used_id) AS last_start
        FROM tables AS t
        LEFT JOIN count_match AS m ON t.used_id = m.table_id
        LEFT JOIN count_table AS c ON m.exposure_id = c.count_id
        LEFT JOIN death_count AS d ON m.table_id = d.table_id
        WHERE (t.sex != 'total' OR NOT t.has_both) AND (d.age > c.last_age) IS NOT TRUE
    ),

    -- All years close at the lowest open age of any.
    capped AS (
        SELECT
            *,
            least(age, 95, min(last_start) OVER (PARTITION BY population)) AS x
        FROM by_age
    ),

    -- Under ten deaths in all show no trend.
    newton AS (
        SELECT
            population,
            sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            has_few_deaths,
            has_both,
            greatest(x - (x % 5), sign(x)) AS age_group,
            min(age) AS first_age,
            max(end_age) AS end_age,
            sum(deaths) AS deaths,
            sum(exposure) AS exposure,
            bool_and(deaths + exposure IS NOT NULL) AS is_known,
            0 AS n_steps,
            0::DOUBLE AS b,
            0::DOUBLE AS expected
        FROM capped
        GROUP BY ALL
        UNION ALL
        SELECT
            * EXCLUDE (n_steps, b, expected, weight, died, sum_t, m0, m1, m2),
            n_steps + 1 AS n_steps,
            b + CASE
                WHEN died >= 10
                    THEN greatest(least(
                        (sum_t / died - m1 / m0) / nullif(m2 / m0 - m1 * m1 / m0 / m0, 0), 0.1
                    ), -0.1)
                ELSE 0
            END AS b,
            coalesce(weight * died / m0, 0) AS expected
        FROM (
            SELECT
                *,
                sum(deaths) FILTER (WHERE is_baseline) OVER one_group AS died,
                sum(deaths * t) FILTER (WHERE is_baseline) OVER one_group AS sum_t,
                nullif(sum(weight) FILTER (WHERE is_baseline) OVER one_group, 0) AS m0,
                sum(weight * t) FILTER (WHERE is_baseline) OVER one_group AS m1,
                sum(weight * t * t) FILTER (WHERE is_baseline) OVER one_group AS m2
            FROM (
                SELECT
                    *,
                    exposure * exp(b * t) AS weight
                FROM newton
                WHERE n_steps < 7
            ) AS weighted
            WINDOW one_group AS (PARTITION BY population, sex, age_group)
        ) AS sums
    ),

    shown AS (
        SELECT
            *,
            unnest(CASE WHEN has_both THEN [sex, 'total'] ELSE [sex] END) AS shown_sex
        FROM newton
        WHERE n_steps = 7
    ),

    by_group AS (
        SELECT
            population,
            shown_sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            age_group,
            CASE WHEN has_both AND shown_sex = 'total' THEN 2 ELSE 1 END AS n_sexes,
            list(sex) AS sexes,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(first_age) AS first_age,
            max(end_age) - min(first_age) AS width,
            max(end_age) AS last_end,
            bool_and(is_known) AND min(end_age) = max(end_age) AS is_known,
            sum(deaths) AS deaths,
            sum(exposure) AS exposure,
            sum(expected) AS expected
        FROM shown
        GROUP BY ALL
    ),

    -- Two life tables, with a constant rate in each group. The open one needs a death.
    hazards AS (
        SELECT
            *,
            width * deaths / nullif(exposure, 0) AS observed_h,
            width * expected / nullif(exposure, 0) AS expected_h
        FROM by_group
    ),

    years_lost AS (
        SELECT
            *,
            width * (
                exp(expected_h - sum(expected_h) OVER ages)
                * coalesce((1 - exp(-expected_h)) / nullif(expected_h, 0), 1)
                - exp(observed_h - sum(observed_h) OVER ages)
                * coalesce((1 - exp(-observed_h)) / nullif(observed_h, 0), 1)
            ) AS lost
        FROM hazards
        WINDOW ages AS (PARTITION BY population, shown_sex, t ORDER BY first_age)
    ),

    by_year AS (
        SELECT
            population,
            shown_sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            n_sexes,
            len(list_distinct(flatten(list(sexes)))) = n_sexes AS is_loaded,
            bool_and(is_known AND len(sexes) = n_sexes) AS is_known,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(first_age) AS youngest,
            max(last_end) AS oldest_end,
            sum(deaths) AS all_deaths,
            sum(expected) AS all_expected,
            CASE
                WHEN
                    count(lost) = count(*) AND min(first_age) = 0
                    AND bool_or(last_end = 999 AND deaths > 0 AND expected > 0)
                    THEN sum(lost)
            END AS e0_lost
        FROM years_lost
        GROUP BY population, shown_sex, wanted, n, from_middle, is_baseline, t, n_sexes
    ),

    series AS (
        SELECT
            population,
            shown_sex AS sex,
            wanted,
            n,
            from_middle,
            from_middle - (n - 1) / 2 AS from_end,
            count(t) FILTER (WHERE is_loaded) AS n_loaded,
            count(t) FILTER (WHERE is_known) AS n_counted,
            count(DISTINCT [youngest, oldest_end]) FILTER (WHERE is_known) = 1 AS has_same_ages,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(youngest) AS first_age,
            nullif(max(oldest_end) FILTER (WHERE is_known), 999) - 1 AS last_age,
            max(all_deaths) FILTER (WHERE NOT is_baseline) AS observed,
            max(all_expected) FILTER (WHERE NOT is_baseline) AS expected,
            max(e0_lost) FILTER (WHERE NOT is_baseline) AS e0_lost,
            sum(power(all_deaths / nullif(all_expected, 0) - 1, 2)) FILTER (WHERE is_baseline)
                AS squares
        FROM by_year
        GROUP BY population, shown_sex, wanted, n, from_middle
    ),

    judged AS (
        SELECT
            s.*,
            CASE
                WHEN s.from_end <= 0 THEN 'year_in_baseline'
                WHEN s.n < 5 THEN 'short_baseline'
                WHEN s.from_end > s.n THEN 'far_from_baseline'
                WHEN s.n_loaded <= s.n THEN 'missing_years'
                WHEN s.n_counted <= s.n OR NOT s.has_same_ages THEN 'missing_counts'
                WHEN s.expected = 0 THEN 'no_deaths'
            END AS lacks,
            greatest(s.n - 2, 3) AS freedom,
            -- Student's t by Cornish and Fisher's series.
            (1.96 + (2.372 + (2.823 + (2.556 + 1.59 / freedom) / freedom) / freedom) / freedom)
            * sqrt(
                s.squares / freedom / (1 + (s.n + 2) / 15 / 3) * greatest(
                    1 + 1 / s.n + 12 * power(s.from_middle, 2) / nullif(s.n * (s.n * s.n - 1), 0)
                    + (1.2 * s.from_end * (1 + s.from_end / s.n) + 2 * s.n / 15) / 3, 0
                )
            ) AS margin
        FROM series AS s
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

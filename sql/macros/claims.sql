-- One row per claim of the papers and sex: the view claim, or the same for one population.
--
-- Most claims are tested in each population, and need over half of them. The two about the ageing
-- rate pool the deaths of all, and so have one voice.

CREATE MACRO claims(only_population := NULL) AS TABLE
    WITH asked (code) AS (SELECT n.code FROM population_code(only_population) AS n),

    -- Unless one is named: the primary populations that are no part of a larger one.
    chosen AS (
        SELECT DISTINCT p.population
        FROM asked AS a
        CROSS JOIN population AS p
        WHERE coalesce(
            a.code = p.population,
            p.population IN (SELECT t.population FROM tables_between(0, 9999) AS t)
            AND NOT EXISTS (
                SELECT 1 FROM population AS larger
                WHERE larger.population IN (p.part_of, p.whole)
            )
        )
    ),

    by_population AS (
        SELECT * FROM evidence_over_time
        UNION ALL
        SELECT * FROM evidence_on_laws
        UNION ALL
        SELECT * FROM evidence_from_groups
    ),

    pooled_parts AS (
        SELECT
            sex,
            age_from,
            rate,
            se,
            n_tables
        FROM ageing_rate_between(1950, 9999, only_population := only_population, sound_only := TRUE)
        WHERE kind = 'period' AND status = 'ok'
        UNION ALL BY NAME
        -- The ageing rate of Kannisto's law, which has no limit, is b (1 - m).
        SELECT
            t.sex,
            t.year,
            k.b / (1 + exp(least(k.logit_a + 107 * k.b, 300))) AS kannisto_rate
        FROM tables_between(1950, 9999, only_population := only_population, sound_only := TRUE) AS t
        INNER JOIN kannisto_fit AS k ON t.table_id = k.table_id
        WHERE t.kind = 'period'
    ),

    -- The figure is the rate from one age, less that from another if there is one.
    pooled AS (
        SELECT
            c.claim,
            p.sex,
            min(p.year) AS year_from,
            max(p.year) AS year_to,
            max(p.n_tables) FILTER (WHERE p.age_from = c.age) AS n_tables,
            sum(CASE p.age_from WHEN c.age THEN p.rate WHEN c.less_age THEN -p.rate END) AS figure,
            sqrt(sum(p.se * p.se) FILTER (WHERE p.age_from IN (c.age, c.less_age))) AS se,
            CASE WHEN c.less_age IS NULL THEN median(p.kannisto_rate) ELSE 0 END AS null_figure,
            c.least_effect
        FROM pooled_parts AS p
        CROSS JOIN (
            VALUES ('mortality_decelerates', 95, 80, -0.01), ('mortality_falls', 105, NULL, 0)
        ) AS c (claim, age, less_age, least_effect)
        GROUP BY c.claim, c.age, c.less_age, c.least_effect, p.sex
        HAVING
            count(*) FILTER (WHERE p.age_from IN (c.age, c.less_age))
            = CASE WHEN c.less_age IS NULL THEN 1 ELSE 2 END
    ),

    evidence AS (
        SELECT e.*
        FROM chosen AS c
        INNER JOIN by_population AS e ON c.population = e.population
        UNION ALL BY NAME
        SELECT
            * EXCLUDE (se, least_effect),
            figure < -2 * se AS is_for,
            figure >= -2 * se AND figure - 2 * se > least_effect AS is_against
        FROM pooled
    ),

    all_rows AS (
        SELECT
            c.*,
            s.sex
        FROM claim_statement AS c
        CROSS JOIN (VALUES ('female'), ('male'), ('total')) AS s (sex)
    ),

    tally AS (
        SELECT
            claim,
            sex,
            median(figure) AS figure,
            median(null_figure) AS null_figure,
            sum(n_tables) AS n_tables,
            min(year_from) AS year_from,
            max(year_to) AS year_to,
            count(*) AS n_tests,
            count(*) FILTER (WHERE is_for) AS n_for,
            count(*) FILTER (WHERE is_against) AS n_against
        FROM evidence
        GROUP BY claim, sex
    )

    SELECT
        c.claim,
        c.sex,
        c.statement,
        c.paper,
        CASE
            WHEN t.n_tests IS NULL THEN 'not testable with what is loaded'
            WHEN 2 * t.n_for > t.n_tests THEN 'supported'
            WHEN 2 * t.n_against > t.n_tests THEN 'not supported'
            ELSE 'no evidence either way'
        END AS verdict,
        c.measure,
        t.figure,
        t.null_figure,
        coalesce(t.n_tables, 0)::INTEGER AS n_tables,
        t.year_from,
        t.year_to,
        coalesce(t.n_tests, 0)::INTEGER AS n_tests,
        coalesce(t.n_for, 0)::INTEGER AS n_for,
        coalesce(t.n_against, 0)::INTEGER AS n_against,
        CASE WHEN t.n_tests IS NULL THEN c.needs END AS to_load,
        c.number
    FROM tally AS t
    RIGHT JOIN all_rows AS c ON t.claim = c.claim AND t.sex = c.sex
    ORDER BY c.number, c.sex;

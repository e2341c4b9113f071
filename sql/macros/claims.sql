-- One row per claim of the papers and sex: the view claim, or the same for one population.
--
-- A verdict needs over half of the populations. Pooled deaths have one voice.

CREATE MACRO claims(only_population := NULL) AS TABLE
    WITH asked (is_of_one) AS (SELECT only_population IS NOT NULL),

    evidence AS (SELECT * FROM evidence_by_population(only_population := only_population)),

    -- Unless one is named, those vote that are no part of a larger one.
    voters AS (
        SELECT p.population FROM population AS p
        WHERE NOT EXISTS (
            SELECT 1 FROM population AS larger
            WHERE larger.population IN (p.part_of, p.whole)
        )
    ),

    tally AS (
        SELECT
            e.claim,
            e.sex,
            median(e.figure) AS figure,
            median(e.null_figure) AS null_figure,
            sum(e.n_tables) AS n_tables,
            min(e.year_from) AS year_from,
            max(e.year_to) AS year_to,
            count(*) AS n_tests,
            count(*) FILTER (WHERE e.is_for) AS n_for,
            count(*) FILTER (WHERE e.is_against) AS n_against,
            count(*) FILTER (WHERE e.cannot_tell) AS n_cannot_tell,
            min(e.reason) AS reason
        FROM evidence AS e
        CROSS JOIN asked AS a
        LEFT JOIN voters AS v ON e.population = v.population
        WHERE a.is_of_one OR e.population IS NULL OR v.population IS NOT NULL
        GROUP BY e.claim, e.sex
    ),

    all_rows AS (
        SELECT
            c.*,
            s.sex
        FROM claim_statement AS c
        CROSS JOIN (VALUES ('female'), ('male'), ('total')) AS s (sex)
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
            WHEN 2 * t.n_cannot_tell > t.n_tests THEN 'cannot be tested on these data'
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
        c.number,
        CASE
            WHEN t.n_tests IS NULL THEN 'Load ' || c.needs || '.'
            WHEN t.n_tests = 1 THEN t.reason
            WHEN 2 * greatest(t.n_for, t.n_against, t.n_cannot_tell) > t.n_tests
                THEN format(
                    'In {} of {} populations, which is over half, {}.',
                    greatest(t.n_for, t.n_against, t.n_cannot_tell),
                    t.n_tests,
                    CASE greatest(t.n_for, t.n_against, t.n_cannot_tell)
                        WHEN t.n_for THEN c.if_for
                        WHEN t.n_against THEN c.if_against
                        ELSE c.if_cannot_tell
                    END
                )
            ELSE concat(
                format('In {} of {} populations {}', t.n_for, t.n_tests, c.if_for),
                ', and in ' || nullif(t.n_against, 0) || ' ' || c.if_against,
                '; a verdict needs over half.'
            )
        END AS reason,
        coalesce(t.n_cannot_tell, 0)::INTEGER AS n_cannot_tell,
        c.null_source
    FROM tally AS t
    RIGHT JOIN all_rows AS c ON t.claim = c.claim AND t.sex = c.sex
    ORDER BY c.number, c.sex;

-- One row per claim, population and sex: what each population, or the one named, says of it.
--
-- A claim that pools the deaths of the primary populations has one row for a sex, with no
-- population. It speaks only if the rest say the same without the largest.

CREATE MACRO evidence_by_population(only_population := NULL) AS TABLE
    WITH asked (code) AS (SELECT n.code FROM population_code(only_population) AS n),

    -- Several claims read each of these views. Here they stand in for them, and are computed once.
    testable_table AS MATERIALIZED (SELECT * FROM main.testable_table),  -- noqa: ST03

    weon_lead AS MATERIALIZED (SELECT * FROM main.weon_lead),  -- noqa: ST03

    correlation_test AS MATERIALIZED (SELECT * FROM main.correlation_test),  -- noqa: ST03

    -- Claims may read this too.
    ageing_rates AS MATERIALIZED (  -- noqa: ST03
        SELECT *
        FROM ageing_rate_between(1950, 9999, only_population := only_population, sound_only := TRUE)
        WHERE kind = 'period' AND status = 'ok'
    ),

    tests AS (SELECT * FROM rows_of_claims()),

    judged AS (
        SELECT
            t.* REPLACE (
                coalesce(t.population, a.code) AS population,
                t.cannot_tell IS TRUE AS cannot_tell
            ),
            t.largest IS NULL
            OR (t.is_for = t.rest_is_for AND t.is_against = t.rest_is_against) IS TRUE AS survives
        FROM asked AS a
        INNER JOIN tests AS t ON coalesce(a.code = t.population, TRUE)
    )

    SELECT
        j.claim,
        j.population,
        j.sex,
        j.year_from::INTEGER AS year_from,
        j.year_to::INTEGER AS year_to,
        j.n_tables::INTEGER AS n_tables,
        j.figure::DOUBLE AS figure,
        j.null_figure::DOUBLE AS null_figure,
        j.is_for IS TRUE AND j.survives AS is_for,
        j.is_against IS TRUE AND j.survives AS is_against,
        j.cannot_tell,
        concat(
            j.reason,
            '; without the largest population, ' || p.name || ', '
            || coalesce('it is ' || j.rest_reason, 'there are too few deaths'),
            CASE WHEN NOT j.survives THEN ', so that one population would decide' END,
            '.'
        ) AS reason
    FROM judged AS j
    LEFT JOIN population AS p ON j.largest = p.population;

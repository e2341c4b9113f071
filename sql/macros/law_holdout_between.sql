-- One row per sex, kind, law and age 100-109: deaths, and those that a fit to ages 80-99 predicts.
--
-- Only tables in which all four laws could be fitted count, so that all meet the same deaths.

CREATE MACRO law_holdout_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    by_law AS (
        SELECT
            sex,
            kind,
            age,
            deaths,
            unnest(['gompertz', 'kannisto', 'beard', 'weon']) AS law,
            unnest([expected_gompertz, expected_kannisto, expected_beard, expected_weon])
                AS predicted
        FROM chosen
        INNER JOIN law_holdout USING (table_id)
        WHERE status = 'ok'
    )

    SELECT
        sex,
        kind,
        law,
        age,
        count(*)::INTEGER AS n_tables,
        sum(deaths) AS observed,
        sum(predicted) AS expected,
        sum(deaths) / nullif(sum(predicted), 0) AS observed_over_expected
    FROM by_law
    GROUP BY sex, kind, law, age
    UNION ALL BY NAME
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, law, age;

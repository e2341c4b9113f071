-- One row per sex, kind, law and age: observed and expected deaths, pooled as in the ranking.
--
-- Only tables in which every law's fit is ok count, so that all laws meet the same deaths.

CREATE MACRO law_deaths_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    complete AS (
        SELECT table_id FROM chosen
        INNER JOIN law_fit USING (table_id)
        GROUP BY table_id
        HAVING bool_and(status = 'ok')
    ),

    pooled AS (
        SELECT
            sex,
            kind,
            law,
            age,
            count(*)::INTEGER AS n_tables,
            sum(exposure) AS exposure,
            sum(deaths) AS deaths,
            sum(exposure * fitted_rate) AS expected_deaths
        FROM complete
        INNER JOIN law_rate USING (table_id)
        WHERE exposure > 0 AND deaths >= 0
        GROUP BY sex, kind, law, age
    )

    SELECT
        *,
        deaths / exposure AS observed_rate,
        expected_deaths / exposure AS fitted_rate,
        deaths / nullif(expected_deaths, 0) AS observed_over_expected
    FROM pooled
    UNION ALL BY NAME
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, law, age;

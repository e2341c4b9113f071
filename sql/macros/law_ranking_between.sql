-- One row per sex, kind and law: how the laws rank in the primary populations, or in one.

CREATE MACRO law_ranking_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    scores AS (
        SELECT
            sex,
            kind,
            law,
            count(delta_aic)::INTEGER AS n_tables,
            count(*) FILTER (WHERE status != 'ok')::INTEGER AS n_failed,
            avg((delta_aic = 0)::INTEGER) AS share_best,
            avg((delta_aic > 10)::INTEGER) AS share_over_10_behind,
            median(delta_aic) AS median_delta_aic,
            avg(akaike_weight) AS mean_akaike_weight,
            median(dispersion) FILTER (WHERE status = 'ok') AS median_dispersion,
            avg((delta_qaic > 10)::INTEGER) AS share_over_10_behind_qaic
        FROM chosen
        INNER JOIN law_fit USING (table_id)
        WHERE status IN ('ok', 'not_converged', 'implausible')
        GROUP BY sex, kind, law
    )

    SELECT
        * EXCLUDE (share_over_10_behind_qaic),
        rank() OVER (PARTITION BY sex, kind ORDER BY median_delta_aic)::INTEGER AS rank,
        share_over_10_behind_qaic
    FROM scores
    UNION ALL BY NAME
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, median_delta_aic, law;

-- One row per life table, fitted law and age, from the first age of the fit to the open one.
--
-- An age group gets the mean of its years' rates, weighted by those whom the law lets live.
--
-- per: table

CREATE VIEW law_rate AS
WITH in_groups AS (
    SELECT
        *,
        exp(-least(sum(fitted_rate) OVER younger - fitted_rate / 2, 700)) AS alive
    FROM law_rate_by_single_age
    WHERE grid NOT LIKE '1x%'
    WINDOW
        younger AS (
            PARTITION BY table_id, population, sex, kind, year, law, age ORDER BY single_age
        )
)

SELECT * EXCLUDE (single_age) FROM law_rate_by_single_age
WHERE grid LIKE '1x%'
UNION ALL
SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year,
    law,
    age,
    deaths,
    exposure,
    observed_rate,
    sum(alive * fitted_rate) / sum(alive) AS fitted_rate,
    is_fitted
FROM in_groups
GROUP BY ALL;

COMMENT ON VIEW law_rate IS
'One row per life table, law and age: the laws of law_fit, carried on to the open age group.';
COMMENT ON COLUMN law_rate.law IS 'The law, as in law_fit.';
COMMENT ON COLUMN law_rate.observed_rate IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN law_rate.fitted_rate IS
'The law''s central death rate at this age or age group; in the open group, for its first year.';
COMMENT ON COLUMN law_rate.is_fitted IS 'Whether this age took part in the fit.';

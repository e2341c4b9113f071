-- One row per life table, law and age that took part in its fit.
--
-- per: table

CREATE VIEW law_curve AS
WITH fitted AS (
    SELECT
        * EXCLUDE (is_fitted),
        exposure * fitted_rate AS expected_deaths
    FROM law_rate
    WHERE is_fitted
),

deviances AS (
    SELECT
        *,
        coalesce(deaths * ln(nullif(deaths, 0) / nullif(expected_deaths, 0)), 0)
        - (deaths - expected_deaths) AS half_deviance
    FROM fitted
)

SELECT
    * EXCLUDE (half_deviance),
    sign(deaths - expected_deaths) * sqrt(2 * greatest(half_deviance, 0)) AS deviance_residual
FROM deviances;

COMMENT ON VIEW law_curve IS
'One row per life table, law and fitted age: the observed and the fitted death rate.';
COMMENT ON COLUMN law_curve.expected_deaths IS 'Exposure times the fitted rate.';
COMMENT ON COLUMN law_curve.deviance_residual IS
'Signed root of this age''s part of the deviance; about standard normal if the law is true.';

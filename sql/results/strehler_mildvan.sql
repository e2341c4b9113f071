-- One row per group of tables and law.
--
-- key: scope, study, population, sex, kind, year_from, year_to, law
-- sheet: true

CREATE TABLE strehler_mildvan (
    scope VARCHAR NOT NULL,
    study VARCHAR,
    population VARCHAR,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year_from INTEGER NOT NULL,
    year_to INTEGER NOT NULL,
    law VARCHAR NOT NULL,
    n INTEGER NOT NULL,
    intercept DOUBLE,
    slope DOUBLE,
    intercept_se DOUBLE,
    slope_se DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    stress_frequency DOUBLE,
    vitality_decline DOUBLE,
    convergence_age DOUBLE,
    n_loaded INTEGER NOT NULL,
    n_expected INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    noise_share DOUBLE,
    noise_slope DOUBLE,
    corrected_slope DOUBLE,
    n_with_counts INTEGER NOT NULL,
    noise_status VARCHAR NOT NULL,
    convergence_status VARCHAR NOT NULL
);

COMMENT ON TABLE strehler_mildvan IS
'One row per group of tables and law: ln a = C + D b across the group.';
COMMENT ON COLUMN strehler_mildvan.scope IS
'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN strehler_mildvan.study IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN strehler_mildvan.year_from IS 'First year of the group.';
COMMENT ON COLUMN strehler_mildvan.year_to IS 'Last year of the group, included.';
COMMENT ON COLUMN strehler_mildvan.law IS 'gompertz or makeham: whose ln a and b are correlated.';
COMMENT ON COLUMN strehler_mildvan.intercept IS 'C: ln a at b = 0.';
COMMENT ON COLUMN strehler_mildvan.slope IS 'D: change of ln a per unit of b, years.';
COMMENT ON COLUMN strehler_mildvan.intercept_se IS 'Regression standard error of the intercept.';
COMMENT ON COLUMN strehler_mildvan.slope_se IS 'Regression standard error of the slope.';
COMMENT ON COLUMN strehler_mildvan.p_value IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN strehler_mildvan.stress_frequency IS 'K = exp(C), per year.';
COMMENT ON COLUMN strehler_mildvan.vitality_decline IS 'B = -1 / D, per year.';
COMMENT ON COLUMN strehler_mildvan.convergence_age IS
'-D: the age at which the mortality lines of the group meet, years.';
COMMENT ON COLUMN strehler_mildvan.n_loaded IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN strehler_mildvan.n_expected IS
'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN strehler_mildvan.status IS
'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN strehler_mildvan.noise_share IS
'Mean sampling variance of b (or b1), over its variance in the group. It can exceed 1.';
COMMENT ON COLUMN strehler_mildvan.noise_slope IS
'The slope that sampling noise alone would give, years.';
COMMENT ON COLUMN strehler_mildvan.corrected_slope IS
'The slope with the sampling covariance taken out, years; NULL from a noise_share of 0.5.';
COMMENT ON COLUMN strehler_mildvan.n_with_counts IS
'Points of the line that have a sampling covariance. The noise is their mean.';
COMMENT ON COLUMN strehler_mildvan.noise_status IS
'ok; too_noisy (noise_share is 0.5 or more); no_counts; no_line (status says why).';
COMMENT ON COLUMN strehler_mildvan.convergence_status IS
'Of K, B and convergence_age: ok; no_convergence (D is not 2 standard errors below 0); no_line.';

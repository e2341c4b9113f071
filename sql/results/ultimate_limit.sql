-- One row per series or study.
--
-- key: scope, study, population, sex, kind, year_from, year_to
-- sheet: true

CREATE TABLE ultimate_limit (
    scope VARCHAR NOT NULL,
    study VARCHAR,
    population VARCHAR,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year_from INTEGER NOT NULL,
    year_to INTEGER NOT NULL,
    omega_ultimate DOUBLE,
    amplitude DOUBLE,
    rate DOUBLE,
    omega_ultimate_se DOUBLE,
    amplitude_se DOUBLE,
    rate_se DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    n INTEGER NOT NULL,
    n_left_out INTEGER NOT NULL,
    n_loaded INTEGER NOT NULL,
    n_expected INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    omega_ultimate_null DOUBLE,
    r2_null DOUBLE,
    null_status VARCHAR NOT NULL
);

COMMENT ON TABLE ultimate_limit IS
'One row per series or study: omega = omega_ultimate + amplitude exp(rate b2).';
COMMENT ON COLUMN ultimate_limit.omega_ultimate IS
'The age that omega approaches as b2 falls, years. It depends on the horizon.';
COMMENT ON COLUMN ultimate_limit.amplitude IS
'Excess of omega over omega_ultimate at b2 = 0, years.';
COMMENT ON COLUMN ultimate_limit.rate IS 'How fast that excess shrinks as b2 falls, years^2.';
COMMENT ON COLUMN ultimate_limit.omega_ultimate_se IS
'Regression standard error of omega_ultimate.';
COMMENT ON COLUMN ultimate_limit.amplitude_se IS 'Regression standard error of the amplitude.';
COMMENT ON COLUMN ultimate_limit.rate_se IS 'Regression standard error of the rate.';
COMMENT ON COLUMN ultimate_limit.p_value IS 'P-value of the F test of the fit against a constant.';
COMMENT ON COLUMN ultimate_limit.n_left_out IS
'Loaded tables that were not used: their limit is not ok, or b2 is not negative.';
COMMENT ON COLUMN ultimate_limit.status IS
'ok; no_asymptote; limit_too_low (110 or less); not_converged; '
'too_few_points (it needs 10); partly_loaded; not_loaded.';
COMMENT ON COLUMN ultimate_limit.omega_ultimate_null IS
'omega_ultimate of the tables'' twins, which have no limit, years.';
COMMENT ON COLUMN ultimate_limit.r2_null IS
'r2 of the same fit to the tables'' twins, which have no limit, 0 to 1.';
COMMENT ON COLUMN ultimate_limit.null_status IS 'As status, for the fit to the twins.';

-- One row per life table.
--
-- key: table_id

CREATE TABLE sampling_covariance (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    gompertz_ln_a_variance DOUBLE,
    gompertz_b_variance DOUBLE,
    gompertz_covariance DOUBLE,
    makeham_ln_a_variance DOUBLE,
    makeham_b_variance DOUBLE,
    makeham_covariance DOUBLE,
    midlife_b0_variance DOUBLE,
    midlife_b1_variance DOUBLE,
    midlife_covariance DOUBLE,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE sampling_covariance IS
'One row per life table: how much Poisson deaths alone move its Gompertz, Makeham and midlife '
'fits.';
COMMENT ON COLUMN sampling_covariance.gompertz_ln_a_variance IS
'Sampling variance of gompertz_ln_a.';
COMMENT ON COLUMN sampling_covariance.gompertz_b_variance IS
'Sampling variance of gompertz_b, per year^2.';
COMMENT ON COLUMN sampling_covariance.gompertz_covariance IS
'Sampling covariance of gompertz_ln_a and gompertz_b, per year.';
COMMENT ON COLUMN sampling_covariance.makeham_ln_a_variance IS 'Sampling variance of makeham_ln_a.';
COMMENT ON COLUMN sampling_covariance.makeham_b_variance IS
'Sampling variance of makeham_b, per year^2.';
COMMENT ON COLUMN sampling_covariance.makeham_covariance IS
'Sampling covariance of makeham_ln_a and makeham_b, per year.';
COMMENT ON COLUMN sampling_covariance.midlife_b0_variance IS 'Sampling variance of midlife_b0.';
COMMENT ON COLUMN sampling_covariance.midlife_b1_variance IS
'Sampling variance of midlife_b1, per year^2.';
COMMENT ON COLUMN sampling_covariance.midlife_covariance IS
'Sampling covariance of midlife_b0 and midlife_b1, per year.';
COMMENT ON COLUMN sampling_covariance.status IS
'ok; no_data; no_counts; counts_mismatch; incomplete (a fit, or the counts of an age, is missing).';

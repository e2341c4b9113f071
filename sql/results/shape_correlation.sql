-- One row per group of tables.
--
-- key: scope, study, population, sex, kind, year_from, year_to
-- sheet: true

CREATE TABLE shape_correlation (
    scope VARCHAR NOT NULL,
    study VARCHAR,
    population VARCHAR,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year_from INTEGER NOT NULL,
    year_to INTEGER NOT NULL,
    n INTEGER NOT NULL,
    intercept DOUBLE,
    slope DOUBLE,
    intercept_se DOUBLE,
    slope_se DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    n_loaded INTEGER NOT NULL,
    n_expected INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    noise_share DOUBLE,
    noise_slope DOUBLE,
    corrected_slope DOUBLE,
    n_with_counts INTEGER NOT NULL,
    noise_status VARCHAR NOT NULL
);

COMMENT ON TABLE shape_correlation IS
'One row per group of tables: b0 = E + F b1 across the group, from the midlife fit.';
COMMENT ON COLUMN shape_correlation.intercept IS 'E: b0 at b1 = 0.';
COMMENT ON COLUMN shape_correlation.slope IS 'F: change of b0 per unit of b1, years.';
COMMENT ON COLUMN shape_correlation.p_value IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN shape_correlation.status IS
'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';

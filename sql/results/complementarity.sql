-- One row per group of tables and pair of measures.
--
-- key: scope, study, population, sex, kind, year_from, year_to, x, y
-- sheet: true

CREATE TABLE complementarity (
    scope VARCHAR NOT NULL,
    study VARCHAR,
    population VARCHAR,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year_from INTEGER NOT NULL,
    year_to INTEGER NOT NULL,
    x VARCHAR NOT NULL,
    y VARCHAR NOT NULL,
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
    slope_null DOUBLE,
    r2_null DOUBLE,
    null_status VARCHAR NOT NULL
);

COMMENT ON TABLE complementarity IS
'One row per group of tables and pair of measures: the straight line of y on x.';
COMMENT ON COLUMN complementarity.x IS 'The measure on the horizontal axis: b2, alpha or vertex.';
COMMENT ON COLUMN complementarity.y IS 'The measure on the vertical axis: alpha, vertex or omega.';
COMMENT ON COLUMN complementarity.intercept IS 'y at x = 0, years.';
COMMENT ON COLUMN complementarity.slope IS 'Change of y per unit of x.';
COMMENT ON COLUMN complementarity.p_value IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN complementarity.status IS
'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN complementarity.slope_null IS
'slope of the tables'' twins, which have no limit.';

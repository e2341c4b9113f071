-- One row per group of tables and measure.
--
-- key: scope, study, population, sex, kind, year_from, year_to, measure
-- sheet: true

CREATE TABLE trend (
    scope VARCHAR NOT NULL,
    study VARCHAR,
    population VARCHAR,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year_from INTEGER NOT NULL,
    year_to INTEGER NOT NULL,
    measure VARCHAR NOT NULL,
    slope_per_decade DOUBLE,
    slope_per_decade_se DOUBLE,
    midpoint_value DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    n INTEGER NOT NULL,
    n_loaded INTEGER NOT NULL,
    n_expected INTEGER NOT NULL,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE trend IS
'One row per group of tables and measure: its straight line on the calendar year.';
COMMENT ON COLUMN trend.measure IS 'The column of the summaries that is followed over time.';
COMMENT ON COLUMN trend.slope_per_decade IS 'Change of the measure in ten years, in its own unit.';
COMMENT ON COLUMN trend.slope_per_decade_se IS 'Regression standard error of that change.';
COMMENT ON COLUMN trend.midpoint_value IS
'The line''s value halfway between year_from and year_to; NULL unless points lie on both sides.';
COMMENT ON COLUMN trend.p_value IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN trend.status IS
'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';

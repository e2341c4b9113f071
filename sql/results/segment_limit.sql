-- One row per life table and segment of ages that reaches past its alpha.
--
-- key: table_id, segment

CREATE TABLE segment_limit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    segment VARCHAR NOT NULL,
    omega DOUBLE,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE segment_limit IS
'One row per life table and segment that reaches past alpha: the limit omega of that fit of beta.';
COMMENT ON COLUMN segment_limit.segment IS 'after_alpha, over_80, or a segment of the settings.';
COMMENT ON COLUMN segment_limit.omega IS
'First age after alpha at which the fit''s mortality falls to zero, years.';
COMMENT ON COLUMN segment_limit.status IS
'As in longevity_limit. cohort_completion says which cohorts have not reached all ages of a fit.';

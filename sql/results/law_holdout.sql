-- One row per life table with counts, and age from 100 to 109 that has any exposure.
--
-- key: table_id, age

CREATE TABLE law_holdout (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    age INTEGER NOT NULL,
    deaths DOUBLE NOT NULL,
    exposure DOUBLE NOT NULL,
    expected_gompertz DOUBLE,
    expected_kannisto DOUBLE,
    expected_beard DOUBLE,
    expected_weon DOUBLE,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE law_holdout IS
'One row per life table and age 100-109: the deaths that laws fitted to ages 80-99 alone predict.';
COMMENT ON COLUMN law_holdout.expected_gompertz IS
'Deaths that Gompertz''s law predicts at this age.';
COMMENT ON COLUMN law_holdout.expected_kannisto IS
'Deaths that Kannisto''s law predicts at this age.';
COMMENT ON COLUMN law_holdout.expected_beard IS 'Deaths that Beard''s law predicts at this age.';
COMMENT ON COLUMN law_holdout.expected_weon IS 'Deaths that Weon''s law predicts at this age.';
COMMENT ON COLUMN law_holdout.status IS
'ok; fit_failed (a law did not converge, is implausible or lacks alpha, and so is NULL).';
COMMENT ON COLUMN law_holdout.deaths IS 'Deaths at this age; for a cohort, mx times exposure.';
COMMENT ON COLUMN law_holdout.exposure IS 'Person-years lived at this age.';

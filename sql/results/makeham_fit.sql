-- One row per life table.
--
-- key: table_id

CREATE TABLE makeham_fit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    ln_a DOUBLE,
    b DOUBLE,
    c DOUBLE,
    ln_a_se DOUBLE,
    b_se DOUBLE,
    c_se DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    n INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    fewest_deaths DOUBLE
);

COMMENT ON TABLE makeham_fit IS
'One row per life table: ln m = ln(c + a exp(b x)), by default over ages 30-90.';
COMMENT ON COLUMN makeham_fit.ln_a IS
'Makeham level: ln of the senescent death rate extended to age 0.';
COMMENT ON COLUMN makeham_fit.b IS
'Makeham slope: the rise of the ln senescent death rate, per year of age.';
COMMENT ON COLUMN makeham_fit.c IS
'Background death rate, the same at all ages, per year; at least 0.';
COMMENT ON COLUMN makeham_fit.c_se IS 'Regression standard error of c.';
COMMENT ON COLUMN makeham_fit.p_value IS 'P-value of the F test against Gompertz on the same ages.';
COMMENT ON COLUMN makeham_fit.status IS
'ok; c_at_zero (the fit stands); implausible; not_converged; too_few_points (it needs 5); no_data; '
'few_deaths (as in gompertz_fit).';

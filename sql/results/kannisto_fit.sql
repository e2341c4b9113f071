-- One row per life table.
--
-- key: table_id

CREATE TABLE kannisto_fit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    logit_a DOUBLE,
    b DOUBLE,
    logit_a_se DOUBLE,
    b_se DOUBLE,
    r2 DOUBLE,
    n INTEGER NOT NULL,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE kannisto_fit IS
'One row per life table: logit m = logit a + b x, by default over ages 80-109.';
COMMENT ON COLUMN kannisto_fit.logit_a IS
'Kannisto level: the logit of the death rate extended to age 0.';
COMMENT ON COLUMN kannisto_fit.b IS 'Kannisto slope: the rise of logit m, per year of age.';
COMMENT ON COLUMN kannisto_fit.logit_a_se IS
'Regression standard error of logit_a; NULL for cohorts, whose radix is no sample size.';
COMMENT ON COLUMN kannisto_fit.b_se IS 'Regression standard error of b; NULL for cohorts.';
COMMENT ON COLUMN kannisto_fit.r2 IS
'Share of the variance that the fit explains, 0 to 1; for cohorts, of the Poisson deviance.';
COMMENT ON COLUMN kannisto_fit.status IS
'ok; no_data; too_few_points (a fit needs 4); not_converged; implausible (as in gompertz_fit); '
'few_deaths (see count_match.has_few_deaths).';

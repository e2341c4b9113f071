-- One row per life table.
--
-- key: table_id

CREATE TABLE gompertz_fit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    ln_a DOUBLE,
    b DOUBLE,
    ln_a_se DOUBLE,
    b_se DOUBLE,
    doubling_time DOUBLE,
    r2 DOUBLE,
    n INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    fewest_deaths DOUBLE
);

COMMENT ON TABLE gompertz_fit IS
'One row per life table: ln m = ln a + b x, by default over ages 40-80.';
COMMENT ON COLUMN gompertz_fit.ln_a IS 'Gompertz level: ln of the death rate extended to age 0.';
COMMENT ON COLUMN gompertz_fit.b IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN gompertz_fit.ln_a_se IS 'Regression standard error of ln_a.';
COMMENT ON COLUMN gompertz_fit.b_se IS 'Regression standard error of b.';
COMMENT ON COLUMN gompertz_fit.doubling_time IS
'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN gompertz_fit.status IS
'ok; no_data; too_few_points (a fit needs 4); implausible (mortality does not rise like that); '
'few_deaths (under 3 at some age, or few in all, so the fit is biased).';
COMMENT ON COLUMN gompertz_fit.fewest_deaths IS
'Deaths at the age of the fit that has fewest. Without counts: 0 if a rate is 0, and else NULL.';

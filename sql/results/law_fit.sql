-- One row per life table and law.
--
-- key: table_id, law
-- sheet: status NOT IN ('no_counts', 'no_data')

CREATE TABLE law_fit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    law VARCHAR NOT NULL,
    age_from INTEGER NOT NULL,
    age_to INTEGER NOT NULL,
    n INTEGER NOT NULL,
    deaths DOUBLE,
    deviance DOUBLE,
    log_likelihood DOUBLE,
    aic DOUBLE,
    delta_aic DOUBLE,
    akaike_weight DOUBLE,
    dispersion DOUBLE,
    status VARCHAR NOT NULL,
    delta_qaic DOUBLE
);

COMMENT ON TABLE law_fit IS
'One row per life table and law of old-age mortality: its fit to the counts by Poisson likelihood.';
COMMENT ON COLUMN law_fit.law IS
'gompertz, makeham, weibull, heligman_pollard, kannisto, beard, logistic, quadratic or weon.';
COMMENT ON COLUMN law_fit.age_from IS 'First age of the fit, years.';
COMMENT ON COLUMN law_fit.age_to IS
'Last age that the fit may use, years; never the open age group.';
COMMENT ON COLUMN law_fit.n IS 'Number of points in the fit.';
COMMENT ON COLUMN law_fit.deaths IS 'Deaths at the ages of the fit.';
COMMENT ON COLUMN law_fit.deviance IS
'Poisson deviance; about n less the number of parameters if the law is true.';
COMMENT ON COLUMN law_fit.log_likelihood IS
'Poisson log-likelihood, with its ln Gamma(D + 1) term.';
COMMENT ON COLUMN law_fit.aic IS
'Akaike''s criterion: 2 parameters - 2 log_likelihood. Less is better.';
COMMENT ON COLUMN law_fit.delta_aic IS
'aic less that of the table''s best law. Over 10, a law has next to no support.';
COMMENT ON COLUMN law_fit.akaike_weight IS 'This law''s share of the support in the table, 0 to 1.';
COMMENT ON COLUMN law_fit.dispersion IS
'Pearson''s chi-square over its degrees of freedom. Well above 1, aic and se are too confident.';
COMMENT ON COLUMN law_fit.status IS
'ok; no_counts; counts_mismatch; no_data; too_few_points; no_deaths; no_alpha; not_converged; '
'implausible (mortality does not rise like that, so the fit is left out of all comparisons); '
'few_deaths (see count_match.has_few_deaths; it is left out too).';
COMMENT ON COLUMN law_fit.delta_qaic IS
'As delta_aic, with each deviance divided by the logistic''s dispersion where that is over 1.';

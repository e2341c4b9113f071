-- One row per life table and segment.
--
-- key: table_id, segment

CREATE TABLE beta_fit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    segment VARCHAR NOT NULL,
    degree INTEGER NOT NULL,
    age_from DOUBLE,
    age_to DOUBLE,
    n INTEGER NOT NULL,
    b0 DOUBLE,
    b1 DOUBLE,
    b2 DOUBLE,
    b3 DOUBLE,
    b0_se DOUBLE,
    b1_se DOUBLE,
    b2_se DOUBLE,
    b3_se DOUBLE,
    r2 DOUBLE,
    p_value DOUBLE,
    spans_alpha BOOLEAN,
    status VARCHAR NOT NULL,
    b4 DOUBLE,
    b4_se DOUBLE
);

COMMENT ON TABLE beta_fit IS
'One row per life table and segment: a polynomial of beta(x) in plain age.';
COMMENT ON COLUMN beta_fit.segment IS
'childhood, adult, midlife, under_80, over_80, after_alpha, or one from the settings.';
COMMENT ON COLUMN beta_fit.degree IS 'Degree of the polynomial; higher coefficients are NULL.';
COMMENT ON COLUMN beta_fit.age_from IS 'First age of the segment, years; alpha for after_alpha.';
COMMENT ON COLUMN beta_fit.age_to IS 'Last age of the segment, years.';
COMMENT ON COLUMN beta_fit.n IS 'Number of points in the fit.';
COMMENT ON COLUMN beta_fit.b0 IS 'Constant term of beta(x).';
COMMENT ON COLUMN beta_fit.b1 IS 'Coefficient of age, per year.';
COMMENT ON COLUMN beta_fit.b2 IS
'Coefficient of age squared, per year^2; negative when beta bends down.';
COMMENT ON COLUMN beta_fit.b3 IS 'Coefficient of age cubed, per year^3.';
COMMENT ON COLUMN beta_fit.b0_se IS
'Regression standard error of b0; far smaller than its sampling error.';
COMMENT ON COLUMN beta_fit.b1_se IS
'Regression standard error of b1; far smaller than its sampling error.';
COMMENT ON COLUMN beta_fit.b2_se IS
'Regression standard error of b2; far smaller than its sampling error.';
COMMENT ON COLUMN beta_fit.b3_se IS
'Regression standard error of b3; far smaller than its sampling error.';
COMMENT ON COLUMN beta_fit.r2 IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN beta_fit.p_value IS 'P-value of the F test of the fit against a constant.';
COMMENT ON COLUMN beta_fit.spans_alpha IS
'Whether alpha lies inside this fixed segment; false for after_alpha.';
COMMENT ON COLUMN beta_fit.status IS
'ok; no_data; no_alpha; too_few_points (a fit needs degree + 3); '
'few_deaths (see count_match.has_few_deaths).';
COMMENT ON COLUMN beta_fit.b4 IS 'Coefficient of age to the fourth, per year^4.';
COMMENT ON COLUMN beta_fit.b4_se IS
'Regression standard error of b4; far smaller than its sampling error.';

-- One row per life table with counts, law and parameter.
--
-- key: table_id, law, parameter
-- sheet: true

CREATE TABLE law_parameter (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    law VARCHAR NOT NULL,
    parameter VARCHAR NOT NULL,
    estimate DOUBLE,
    se DOUBLE,
    at_bound BOOLEAN,
    status VARCHAR NOT NULL
);

COMMENT ON TABLE law_parameter IS
'One row per life table with counts, law and parameter: the estimates of law_fit, in plain age.';
COMMENT ON COLUMN law_parameter.law IS 'The law, as in law_fit.';
COMMENT ON COLUMN law_parameter.parameter IS
'ln_a and b, with c and k where it has them; a, b and c for quadratic; b0, b1 and b2 for weon.';
COMMENT ON COLUMN law_parameter.estimate IS
'Maximum-likelihood estimate, for ages and rates in years.';
COMMENT ON COLUMN law_parameter.se IS
'Standard error from Fisher''s information; NULL where the data do not tell the parameters apart.';
COMMENT ON COLUMN law_parameter.at_bound IS
'Whether this is a c or k at its bound of 0, where only the upper side of se means anything.';
COMMENT ON COLUMN law_parameter.status IS 'The status of the fit, as in law_fit.';

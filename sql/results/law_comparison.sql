-- One row per life table.
--
-- key: table_id

CREATE TABLE law_comparison (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    best_law VARCHAR,
    weon_delta_aic DOUBLE,
    omega_counts DOUBLE,
    omega_counts_low DOUBLE,
    omega_counts_high DOUBLE,
    status VARCHAR NOT NULL,
    never_dying DOUBLE
);

COMMENT ON TABLE law_comparison IS
'One row per life table: the law that fits its counts best, and the limit of the Weon fit to them.';
COMMENT ON COLUMN law_comparison.best_law IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN law_comparison.weon_delta_aic IS
'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN law_comparison.omega_counts IS
'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN law_comparison.omega_counts_low IS
'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN law_comparison.omega_counts_high IS
'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN law_comparison.status IS
'ok; no_limit; limit_inside_data (people were exposed at that age); limit_too_low (110 or less); '
'or that of weon in law_fit.';
COMMENT ON COLUMN law_comparison.never_dying IS
'Share of those who reach 110 that the model never lets die; NULL unless its limit is over 110.';

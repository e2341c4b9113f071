-- One row per life table.
--
-- key: table_id

CREATE TABLE lifespan_indicator (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    e0 DOUBLE,
    e65 DOUBLE,
    median_age DOUBLE,
    modal_age DOUBLE,
    density_decline DOUBLE,
    area_before_alpha DOUBLE,
    area_after_alpha DOUBLE,
    mortality_shape_r DOUBLE,
    iqr DOUBLE,
    sd DOUBLE,
    e_dagger DOUBLE,
    entropy DOUBLE,
    gini DOUBLE,
    status VARCHAR NOT NULL,
    modal_age_smooth DOUBLE,
    sd_above_mode DOUBLE,
    smooth_status VARCHAR NOT NULL,
    open_share DOUBLE,
    tail_status VARCHAR NOT NULL,
    midlife_b0 DOUBLE,
    midlife_b1 DOUBLE,
    standardized_rate DOUBLE,
    infant_mortality DOUBLE,
    e80 DOUBLE,
    open_e_dagger DOUBLE,
    open_gini DOUBLE
);

COMMENT ON TABLE lifespan_indicator IS
'One row per life table: where deaths fall by age, and how widely they spread.';
COMMENT ON COLUMN lifespan_indicator.e0 IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN lifespan_indicator.e65 IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN lifespan_indicator.median_age IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN lifespan_indicator.modal_age IS
'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN lifespan_indicator.density_decline IS
'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN lifespan_indicator.area_before_alpha IS
'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN lifespan_indicator.area_after_alpha IS
'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN lifespan_indicator.mortality_shape_r IS
'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN lifespan_indicator.iqr IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN lifespan_indicator.sd IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN lifespan_indicator.e_dagger IS
'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN lifespan_indicator.entropy IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN lifespan_indicator.gini IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN lifespan_indicator.status IS
'ok; or why some of the columns before it are NULL: no_data; no_alpha; abridged; no_mode; '
'few_deaths (in all, or so that the mode is chance); incomplete.';
COMMENT ON COLUMN lifespan_indicator.modal_age_smooth IS
'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN lifespan_indicator.sd_above_mode IS
'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN lifespan_indicator.smooth_status IS
'Of those two: ok; no_data; abridged; no_mode (no peak within the ages); few_deaths; '
'ends_early (so no sd).';
COMMENT ON COLUMN lifespan_indicator.open_share IS
'Share of all deaths that fall in the open age group, 0 to 1.';
COMMENT ON COLUMN lifespan_indicator.tail_status IS
'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an '
'early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN lifespan_indicator.midlife_b0 IS
'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN lifespan_indicator.midlife_b1 IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN lifespan_indicator.standardized_rate IS
'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN lifespan_indicator.infant_mortality IS
'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN lifespan_indicator.e80 IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN lifespan_indicator.open_e_dagger IS
'e_dagger of those who reach the open age group, years; by a law, if it starts before 110.';
COMMENT ON COLUMN lifespan_indicator.open_gini IS
'Gini coefficient of the years that are left to them, in the same way, 0 to 1.';

-- One row per life table.
--
-- key: table_id

CREATE TABLE longevity_limit (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    alpha DOUBLE,
    b2 DOUBLE,
    vertex DOUBLE,
    plateau_age DOUBLE,
    plateau_mu DOUBLE,
    omega DOUBLE,
    omega_over_80 DOUBLE,
    omega_unrounded DOUBLE,
    omega_null DOUBLE,
    last_age INTEGER NOT NULL,
    status VARCHAR NOT NULL,
    plateau_status VARCHAR NOT NULL,
    never_dying DOUBLE,
    twin_alpha DOUBLE,
    twin_b2 DOUBLE,
    twin_vertex DOUBLE,
    twin_omega DOUBLE,
    twin_status VARCHAR NOT NULL
);

COMMENT ON TABLE longevity_limit IS
'One row per life table: the mathematical limit of longevity, from the after_alpha fit.';
COMMENT ON COLUMN longevity_limit.b2 IS
'Coefficient of age squared in the after_alpha fit, per year^2; negative when beta bends down.';
COMMENT ON COLUMN longevity_limit.vertex IS
'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN longevity_limit.plateau_age IS
'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN longevity_limit.plateau_mu IS
'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN longevity_limit.omega IS
'Mathematical limit: the age at which the modelled mortality returns to zero, years. '
'Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN longevity_limit.omega_over_80 IS
'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN longevity_limit.omega_unrounded IS
'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN longevity_limit.omega_null IS
'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN longevity_limit.last_age IS 'Start of the open age group of the table, years.';
COMMENT ON COLUMN longevity_limit.status IS
'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; '
'few_deaths (see count_match.has_few_deaths).';
COMMENT ON COLUMN longevity_limit.plateau_status IS
'Of plateau_age and plateau_mu: ok; implausible (mu would pass 5); no_limit (status says why).';
COMMENT ON COLUMN longevity_limit.never_dying IS
'Share of those who reach 110 that the model never lets die; NULL unless its limit is over 110.';
COMMENT ON COLUMN longevity_limit.twin_alpha IS
'alpha of the table''s twin, whose rates from 80 up follow a law with no limit, years.';
COMMENT ON COLUMN longevity_limit.twin_b2 IS 'b2 of that twin, per year^2.';
COMMENT ON COLUMN longevity_limit.twin_vertex IS 'vertex of that twin, years.';
COMMENT ON COLUMN longevity_limit.twin_omega IS
'omega of that twin, years. Unlike in omega_null, its lx is rounded as the table''s is.';
COMMENT ON COLUMN longevity_limit.twin_status IS
'As status, for the twin; or no_twin (the table has no Kannisto fit).';

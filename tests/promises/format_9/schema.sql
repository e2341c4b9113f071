CREATE SCHEMA ops;
CREATE TABLE beta_fit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, segment VARCHAR NOT NULL, degree INTEGER NOT NULL, age_from DOUBLE, age_to DOUBLE, n INTEGER NOT NULL, b0 DOUBLE, b1 DOUBLE, b2 DOUBLE, b3 DOUBLE, b0_se DOUBLE, b1_se DOUBLE, b2_se DOUBLE, b3_se DOUBLE, r2 DOUBLE, p_value DOUBLE, spans_alpha BOOLEAN, status VARCHAR NOT NULL, b4 DOUBLE, b4_se DOUBLE);
CREATE TABLE ops.bootstrap(table_id INTEGER NOT NULL, input_key VARCHAR NOT NULL, measure VARCHAR NOT NULL, estimate DOUBLE, se DOUBLE, low DOUBLE, high DOUBLE, no_limit_share DOUBLE, rebuild_gap DOUBLE, replicates INTEGER NOT NULL, seed BIGINT, table_status VARCHAR NOT NULL, status VARCHAR NOT NULL);
CREATE TABLE ops.change(run_id INTEGER NOT NULL, table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, change VARCHAR NOT NULL, alpha_before DOUBLE, alpha_after DOUBLE, omega_before DOUBLE, omega_after DOUBLE);
CREATE TABLE cohort_completion(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, last_observed_age INTEGER, completed_share DOUBLE);
CREATE TABLE cohort_summary(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, "name" VARCHAR, iso3 VARCHAR, is_primary BOOLEAN, e0 DOUBLE, e65 DOUBLE, alpha DOUBLE, alpha_low DOUBLE, alpha_high DOUBLE, omega DOUBLE, omega_low DOUBLE, omega_high DOUBLE, interval_status VARCHAR, omega_status VARCHAR, omega_over_80 DOUBLE, omega_unrounded DOUBLE, omega_null DOUBLE, b2 DOUBLE, vertex DOUBLE, plateau_age DOUBLE, plateau_mu DOUBLE, gompertz_ln_a DOUBLE, gompertz_b DOUBLE, doubling_time DOUBLE, makeham_ln_a DOUBLE, makeham_b DOUBLE, makeham_c DOUBLE, midlife_b0 DOUBLE, midlife_b1 DOUBLE, median_age DOUBLE, modal_age DOUBLE, density_decline DOUBLE, area_before_alpha DOUBLE, area_after_alpha DOUBLE, mortality_shape_r DOUBLE, iqr DOUBLE, sd DOUBLE, e_dagger DOUBLE, entropy DOUBLE, gini DOUBLE, last_modified DATE, omega_counts DOUBLE, omega_counts_low DOUBLE, omega_counts_high DOUBLE, omega_counts_status VARCHAR, best_law VARCHAR, weon_delta_aic DOUBLE, modal_age_smooth DOUBLE, sd_above_mode DOUBLE, date DATE, e0_extrapolated DOUBLE, year_end INTEGER, e0_low DOUBLE, e0_high DOUBLE, e65_low DOUBLE, e65_high DOUBLE, deaths DOUBLE, exposure DOUBLE, e0_status VARCHAR, e0_interval_status VARCHAR, e65_interval_status VARCHAR, alpha_interval_status VARCHAR, tail_status VARCHAR, last_observed_age INTEGER, completed_share DOUBLE, standardized_rate DOUBLE, infant_mortality DOUBLE, e80 DOUBLE);
CREATE TABLE complementarity("scope" VARCHAR NOT NULL, study VARCHAR, population VARCHAR, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, year_from INTEGER NOT NULL, year_to INTEGER NOT NULL, x VARCHAR NOT NULL, y VARCHAR NOT NULL, n INTEGER NOT NULL, intercept DOUBLE, slope DOUBLE, intercept_se DOUBLE, slope_se DOUBLE, r2 DOUBLE, p_value DOUBLE, n_loaded INTEGER NOT NULL, n_expected INTEGER NOT NULL, status VARCHAR NOT NULL, slope_null DOUBLE, r2_null DOUBLE, null_status VARCHAR NOT NULL);
CREATE TABLE count_match(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, deaths_id INTEGER, exposure_id INTEGER, largest_gap DOUBLE, status VARCHAR, deaths DOUBLE, exposure DOUBLE, has_few_deaths BOOLEAN, last_counted_age INTEGER, last_row_age INTEGER);
CREATE TABLE count_quality(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, is_split BOOLEAN, heaping DOUBLE, heaping_se DOUBLE, is_heaped BOOLEAN, is_sound BOOLEAN, status VARCHAR);
CREATE TABLE count_table(count_id INTEGER PRIMARY KEY, population VARCHAR NOT NULL, measure VARCHAR NOT NULL, kind VARCHAR NOT NULL, "year" INTEGER NOT NULL, last_modified DATE, "source" VARCHAR NOT NULL, n_rows INTEGER NOT NULL, checksum VARCHAR NOT NULL, sex VARCHAR, grid VARCHAR, last_age INTEGER);
CREATE TABLE count_table_row(count_id INTEGER NOT NULL, age INTEGER NOT NULL, female DOUBLE, male DOUBLE, total DOUBLE);
CREATE TABLE gompertz_fit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, ln_a DOUBLE, b DOUBLE, ln_a_se DOUBLE, b_se DOUBLE, doubling_time DOUBLE, r2 DOUBLE, n INTEGER NOT NULL, status VARCHAR NOT NULL, fewest_deaths DOUBLE);
CREATE TABLE kannisto_fit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, logit_a DOUBLE, b DOUBLE, logit_a_se DOUBLE, b_se DOUBLE, r2 DOUBLE, n INTEGER NOT NULL, status VARCHAR NOT NULL);
CREATE TABLE law_comparison(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, best_law VARCHAR, weon_delta_aic DOUBLE, omega_counts DOUBLE, omega_counts_low DOUBLE, omega_counts_high DOUBLE, status VARCHAR NOT NULL, never_dying DOUBLE);
CREATE TABLE law_fit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, law VARCHAR NOT NULL, age_from INTEGER NOT NULL, age_to INTEGER NOT NULL, n INTEGER NOT NULL, deaths DOUBLE, deviance DOUBLE, log_likelihood DOUBLE, aic DOUBLE, delta_aic DOUBLE, akaike_weight DOUBLE, dispersion DOUBLE, status VARCHAR NOT NULL, delta_qaic DOUBLE);
CREATE TABLE law_holdout(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, age INTEGER NOT NULL, deaths DOUBLE NOT NULL, exposure DOUBLE NOT NULL, expected_gompertz DOUBLE, expected_kannisto DOUBLE, expected_beard DOUBLE, expected_weon DOUBLE, status VARCHAR NOT NULL);
CREATE TABLE law_parameter(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, law VARCHAR NOT NULL, parameter VARCHAR NOT NULL, estimate DOUBLE, se DOUBLE, at_bound BOOLEAN, status VARCHAR NOT NULL);
CREATE TABLE life_table(table_id INTEGER PRIMARY KEY, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, year_end INTEGER NOT NULL, last_modified DATE, protocol VARCHAR, "source" VARCHAR NOT NULL, n_rows INTEGER NOT NULL, radix DOUBLE, derived VARCHAR, checksum VARCHAR NOT NULL, e0_extrapolated DOUBLE, is_from_counts BOOLEAN);
CREATE TABLE life_table_row(table_id INTEGER NOT NULL, age INTEGER NOT NULL, width INTEGER, mx DOUBLE, qx DOUBLE, ax DOUBLE, lx DOUBLE, dx DOUBLE, person_years DOUBLE, person_years_above DOUBLE, ex DOUBLE);
CREATE TABLE lifespan_indicator(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, e0 DOUBLE, e65 DOUBLE, median_age DOUBLE, modal_age DOUBLE, density_decline DOUBLE, area_before_alpha DOUBLE, area_after_alpha DOUBLE, mortality_shape_r DOUBLE, iqr DOUBLE, sd DOUBLE, e_dagger DOUBLE, entropy DOUBLE, gini DOUBLE, status VARCHAR NOT NULL, modal_age_smooth DOUBLE, sd_above_mode DOUBLE, smooth_status VARCHAR NOT NULL, open_share DOUBLE, tail_status VARCHAR NOT NULL, midlife_b0 DOUBLE, midlife_b1 DOUBLE, standardized_rate DOUBLE, infant_mortality DOUBLE, e80 DOUBLE, open_e_dagger DOUBLE, open_gini DOUBLE);
CREATE TABLE longevity_limit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, alpha DOUBLE, b2 DOUBLE, vertex DOUBLE, plateau_age DOUBLE, plateau_mu DOUBLE, omega DOUBLE, omega_over_80 DOUBLE, omega_unrounded DOUBLE, omega_null DOUBLE, last_age INTEGER NOT NULL, status VARCHAR NOT NULL, plateau_status VARCHAR NOT NULL, never_dying DOUBLE, twin_alpha DOUBLE, twin_b2 DOUBLE, twin_vertex DOUBLE, twin_omega DOUBLE, twin_status VARCHAR NOT NULL);
CREATE TABLE makeham_fit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, ln_a DOUBLE, b DOUBLE, c DOUBLE, ln_a_se DOUBLE, b_se DOUBLE, c_se DOUBLE, r2 DOUBLE, p_value DOUBLE, n INTEGER NOT NULL, status VARCHAR NOT NULL, fewest_deaths DOUBLE);
CREATE TABLE ops.migration("version" INTEGER PRIMARY KEY, "name" VARCHAR NOT NULL, checksum VARCHAR NOT NULL, applied_at TIMESTAMP NOT NULL);
CREATE TABLE ops.offer("source" VARCHAR NOT NULL, population VARCHAR NOT NULL, sex VARCHAR, measure VARCHAR, kind VARCHAR NOT NULL, grid VARCHAR, "year" INTEGER NOT NULL, last_modified DATE, checksum VARCHAR NOT NULL);
CREATE TABLE period_summary(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, "name" VARCHAR, iso3 VARCHAR, is_primary BOOLEAN, e0 DOUBLE, e65 DOUBLE, alpha DOUBLE, alpha_low DOUBLE, alpha_high DOUBLE, omega DOUBLE, omega_low DOUBLE, omega_high DOUBLE, interval_status VARCHAR, omega_status VARCHAR, omega_over_80 DOUBLE, omega_unrounded DOUBLE, omega_null DOUBLE, b2 DOUBLE, vertex DOUBLE, plateau_age DOUBLE, plateau_mu DOUBLE, gompertz_ln_a DOUBLE, gompertz_b DOUBLE, doubling_time DOUBLE, makeham_ln_a DOUBLE, makeham_b DOUBLE, makeham_c DOUBLE, midlife_b0 DOUBLE, midlife_b1 DOUBLE, median_age DOUBLE, modal_age DOUBLE, density_decline DOUBLE, area_before_alpha DOUBLE, area_after_alpha DOUBLE, mortality_shape_r DOUBLE, iqr DOUBLE, sd DOUBLE, e_dagger DOUBLE, entropy DOUBLE, gini DOUBLE, last_modified DATE, omega_counts DOUBLE, omega_counts_low DOUBLE, omega_counts_high DOUBLE, omega_counts_status VARCHAR, best_law VARCHAR, weon_delta_aic DOUBLE, modal_age_smooth DOUBLE, sd_above_mode DOUBLE, date DATE, e0_extrapolated DOUBLE, year_end INTEGER, e0_low DOUBLE, e0_high DOUBLE, e65_low DOUBLE, e65_high DOUBLE, deaths DOUBLE, exposure DOUBLE, e0_status VARCHAR, e0_interval_status VARCHAR, e65_interval_status VARCHAR, alpha_interval_status VARCHAR, tail_status VARCHAR, last_observed_age INTEGER, completed_share DOUBLE, standardized_rate DOUBLE, infant_mortality DOUBLE, e80 DOUBLE);
CREATE TABLE population(population VARCHAR PRIMARY KEY, "name" VARCHAR NOT NULL, part_of VARCHAR, whole VARCHAR, iso3 VARCHAR);
CREATE TABLE ops.problem(run_id INTEGER NOT NULL, severity VARCHAR NOT NULL, "source" VARCHAR NOT NULL, line INTEGER, cause VARCHAR NOT NULL, remedy VARCHAR NOT NULL);
CREATE TABLE ops.relation("name" VARCHAR NOT NULL, "type" VARCHAR NOT NULL, checksum VARCHAR, settings VARCHAR, reads VARCHAR, file VARCHAR, description VARCHAR);
CREATE TABLE ops.run(run_id INTEGER PRIMARY KEY, command VARCHAR NOT NULL, started_at TIMESTAMP NOT NULL, finished_at TIMESTAMP NOT NULL, versions VARCHAR NOT NULL, settings VARCHAR NOT NULL, code_checksum VARCHAR NOT NULL, files_read INTEGER NOT NULL, files_unchanged INTEGER NOT NULL, files_passed_over INTEGER NOT NULL, tables_added INTEGER NOT NULL, tables_revised INTEGER NOT NULL, tables_removed INTEGER NOT NULL, tables_held INTEGER NOT NULL, last_table_id INTEGER NOT NULL, stage_seconds VARCHAR NOT NULL);
CREATE TABLE sampling_covariance(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, gompertz_ln_a_variance DOUBLE, gompertz_b_variance DOUBLE, gompertz_covariance DOUBLE, makeham_ln_a_variance DOUBLE, makeham_b_variance DOUBLE, makeham_covariance DOUBLE, midlife_b0_variance DOUBLE, midlife_b1_variance DOUBLE, midlife_covariance DOUBLE, status VARCHAR NOT NULL);
CREATE TABLE segment_limit(table_id INTEGER NOT NULL, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, grid VARCHAR NOT NULL, "year" INTEGER NOT NULL, segment VARCHAR NOT NULL, omega DOUBLE, status VARCHAR NOT NULL);
CREATE TABLE series_summary(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, "name" VARCHAR, iso3 VARCHAR, is_primary BOOLEAN, e0 DOUBLE, e65 DOUBLE, alpha DOUBLE, alpha_low DOUBLE, alpha_high DOUBLE, omega DOUBLE, omega_low DOUBLE, omega_high DOUBLE, interval_status VARCHAR, omega_status VARCHAR, omega_over_80 DOUBLE, omega_unrounded DOUBLE, omega_null DOUBLE, b2 DOUBLE, vertex DOUBLE, plateau_age DOUBLE, plateau_mu DOUBLE, gompertz_ln_a DOUBLE, gompertz_b DOUBLE, doubling_time DOUBLE, makeham_ln_a DOUBLE, makeham_b DOUBLE, makeham_c DOUBLE, midlife_b0 DOUBLE, midlife_b1 DOUBLE, median_age DOUBLE, modal_age DOUBLE, density_decline DOUBLE, area_before_alpha DOUBLE, area_after_alpha DOUBLE, mortality_shape_r DOUBLE, iqr DOUBLE, sd DOUBLE, e_dagger DOUBLE, entropy DOUBLE, gini DOUBLE, last_modified DATE, omega_counts DOUBLE, omega_counts_low DOUBLE, omega_counts_high DOUBLE, omega_counts_status VARCHAR, best_law VARCHAR, weon_delta_aic DOUBLE, modal_age_smooth DOUBLE, sd_above_mode DOUBLE, date DATE, e0_extrapolated DOUBLE, year_end INTEGER, e0_low DOUBLE, e0_high DOUBLE, e65_low DOUBLE, e65_high DOUBLE, deaths DOUBLE, exposure DOUBLE, e0_status VARCHAR, e0_interval_status VARCHAR, e65_interval_status VARCHAR, alpha_interval_status VARCHAR, tail_status VARCHAR, last_observed_age INTEGER, completed_share DOUBLE, standardized_rate DOUBLE, infant_mortality DOUBLE, e80 DOUBLE);
CREATE TABLE shape_correlation("scope" VARCHAR NOT NULL, study VARCHAR, population VARCHAR, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, year_from INTEGER NOT NULL, year_to INTEGER NOT NULL, n INTEGER NOT NULL, intercept DOUBLE, slope DOUBLE, intercept_se DOUBLE, slope_se DOUBLE, r2 DOUBLE, p_value DOUBLE, n_loaded INTEGER NOT NULL, n_expected INTEGER NOT NULL, status VARCHAR NOT NULL, noise_share DOUBLE, noise_slope DOUBLE, corrected_slope DOUBLE, n_with_counts INTEGER NOT NULL, noise_status VARCHAR NOT NULL);
CREATE TABLE ops."source"("source" VARCHAR NOT NULL, flags VARCHAR NOT NULL, citation VARCHAR, n_tables INTEGER NOT NULL, size BIGINT, crc BIGINT, sha256 VARCHAR, reader VARCHAR, flags_tried VARCHAR, path_says VARCHAR, read_with VARCHAR);
CREATE TABLE ops.source_file(run_id INTEGER NOT NULL, "source" VARCHAR NOT NULL, size BIGINT NOT NULL, sha256 VARCHAR NOT NULL, last_modified DATE, populations VARCHAR NOT NULL, n_tables INTEGER NOT NULL, n_rows INTEGER NOT NULL, reading_key VARCHAR);
CREATE TABLE strehler_mildvan("scope" VARCHAR NOT NULL, study VARCHAR, population VARCHAR, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, year_from INTEGER NOT NULL, year_to INTEGER NOT NULL, law VARCHAR NOT NULL, n INTEGER NOT NULL, intercept DOUBLE, slope DOUBLE, intercept_se DOUBLE, slope_se DOUBLE, r2 DOUBLE, p_value DOUBLE, stress_frequency DOUBLE, vitality_decline DOUBLE, convergence_age DOUBLE, n_loaded INTEGER NOT NULL, n_expected INTEGER NOT NULL, status VARCHAR NOT NULL, noise_share DOUBLE, noise_slope DOUBLE, corrected_slope DOUBLE, n_with_counts INTEGER NOT NULL, noise_status VARCHAR NOT NULL, convergence_status VARCHAR NOT NULL);
CREATE TABLE study_member(study VARCHAR NOT NULL, table_id INTEGER, population VARCHAR NOT NULL, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, "year" INTEGER NOT NULL);
CREATE TABLE trend("scope" VARCHAR NOT NULL, study VARCHAR, population VARCHAR, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, year_from INTEGER NOT NULL, year_to INTEGER NOT NULL, measure VARCHAR NOT NULL, slope_per_decade DOUBLE, slope_per_decade_se DOUBLE, midpoint_value DOUBLE, r2 DOUBLE, p_value DOUBLE, n INTEGER NOT NULL, n_loaded INTEGER NOT NULL, n_expected INTEGER NOT NULL, status VARCHAR NOT NULL);
CREATE TABLE ultimate_limit("scope" VARCHAR NOT NULL, study VARCHAR, population VARCHAR, sex VARCHAR NOT NULL, kind VARCHAR NOT NULL, year_from INTEGER NOT NULL, year_to INTEGER NOT NULL, omega_ultimate DOUBLE, amplitude DOUBLE, rate DOUBLE, omega_ultimate_se DOUBLE, amplitude_se DOUBLE, rate_se DOUBLE, r2 DOUBLE, p_value DOUBLE, n INTEGER NOT NULL, n_left_out INTEGER NOT NULL, n_loaded INTEGER NOT NULL, n_expected INTEGER NOT NULL, status VARCHAR NOT NULL, omega_ultimate_null DOUBLE, r2_null DOUBLE, null_status VARCHAR NOT NULL);
CREATE TABLE uncertainty(table_id INTEGER, population VARCHAR, sex VARCHAR, kind VARCHAR, grid VARCHAR, "year" INTEGER, measure VARCHAR, estimate DOUBLE, se DOUBLE, low DOUBLE, high DOUBLE, no_limit_share DOUBLE, rebuild_gap DOUBLE, replicates INTEGER, seed BIGINT, table_status VARCHAR, status VARCHAR);
CREATE TABLE picks(table_id INTEGER, note VARCHAR, FOREIGN KEY (table_id) REFERENCES life_table(table_id));
CREATE VIEW claim_statement AS SELECT CAST(number AS INTEGER) AS number, claim, paper, "statement", measure, needs, if_for, if_against, if_cannot_tell, null_source FROM (SELECT * FROM (VALUES ('alpha_rises', '1', 'ultimate-limit', 'The characteristic life alpha rises steadily.', 'rise of alpha, years per decade', '20 period tables from 1950 on', 'alpha has clearly risen since 1950, and a straight line explains 80 % of its course', 'alpha has clearly fallen since 1950, or a straight line explains under half of its course', NULL, NULL), ('b0_b1_real', '12', 'scale-and-shape', 'The b0-b1 correlation is real, and not sampling noise.', 'slope of b0 on b1, years', '5 period tables from birth with deaths and exposures', 'the line clearly falls, and sampling noise explains under half of the spread', 'the line clearly rises, or sampling noise explains 80 % of the spread or more', NULL, 'Noise alone'), ('b2_falls_faster', '3', 'ultimate-limit', 'The curvature b2 fell faster from 1970 on than in 1920-1969.', 'change of b2 per decade from 1970 minus that in 1920-1969', '20 period tables with sound counts in each of 1920-1969 and from 1970 on', 'the curvature fell faster in the later period, by more than chance could give', 'the curvature clearly rose in the later period, or clearly fell more slowly', NULL, NULL), ('deaths_peak_at_alpha', '13', 'density-function', 'The density of deaths peaks at alpha.', 'smooth modal age at death minus alpha, years', '5 period tables from birth, from 1950 on', 'the most common age at death is within a year of alpha in most years since 1950', 'the most common age at death is over a year to one side of alpha in most years since 1950', NULL, NULL), ('decline_has_not_risen', '14', 'density-function', 'The rate at which the density of deaths declines after alpha has not increased.', 'rise of that rate, per cent per decade', '20 period tables from birth', 'the decline clearly did not steepen by 1 % a decade', 'the decline clearly steepened by over 1 % a decade', NULL, NULL), ('limit_near_124', '10', 'ultimate-limit', 'There is an ultimate limit to life near 124 years.', 'omega_ultimate, years', '10 period tables from birth that have a usable omega', 'Weon''s law fits the deaths best, and its latest limit is clearly within 5 years of 124', 'Weon''s law fits the deaths best, and its latest limit is clearly over 5 years from 124', 'Weon''s law is not seen to fit the deaths best, and without that a limit cannot be told from none', 'A law with no limit'), ('more_rectangular', '4', 'scale-and-shape', 'Survival curves become more rectangular.', 'rise per decade of area_before_alpha minus area_after_alpha', '20 period tables from 1950 on', 'the curve has come nearer to a rectangle since 1950, by more than chance could give', 'the curve has moved away from a rectangle since 1950, by more than chance could give', NULL, NULL), ('mortality_decelerates', '7', 'mortality-decrease', 'Mortality rises more slowly at the highest ages.', 'ageing rate at 95-99 minus that at 80-84, per year', 'deaths and exposures from 1950 on that count_quality finds sound', NULL, NULL, NULL, NULL), ('mortality_falls', '8', 'mortality-decrease', 'Mortality falls before age 110.', 'ageing rate at 105-109, per year', 'deaths and exposures from 1950 on that count_quality finds sound', NULL, NULL, NULL, 'A law with no limit'), ('omega_falls', '9', 'complementarity', 'The limit omega falls as alpha rises.', 'slope of omega on alpha', '5 period tables from birth that have a usable omega', 'Weon''s law fits the deaths best, and as alpha rose its limit clearly fell by over half a year a decade', 'Weon''s law fits the deaths best, and its limit clearly did not fall by half a year a decade', 'Weon''s law is not seen to fit the deaths best, and without that a limit cannot be told from none', 'A law with no limit'), ('pace_changed_1980', '2', 'scale-and-shape', 'Alpha rose more slowly in 1980-2010 than in 1950-1979.', 'rise per decade in 1980-2010 minus that in 1950-1979', '20 period tables in each of 1950-1979 and 1980-2010', 'the rise slowed by more than chance could give', 'the rise clearly did not slow by 0.2 years a decade', NULL, NULL), ('strehler_mildvan_real', '11', 'scale-and-shape', 'The Strehler-Mildvan correlation is real, and not sampling noise.', 'slope of Makeham''s ln a on b, years', '5 period tables with exposures, and 3 deaths or more at each age from 30 to 90', 'the line clearly falls, and sampling noise explains under half of the spread', 'the line clearly rises, or sampling noise explains 80 % of the spread or more', NULL, 'Noise alone'), ('traditional_laws_fail', '5', 'mortality-decrease', 'The laws of Gompertz, Makeham, Weibull and Heligman-Pollard fail at old ages.', 'lead of Weon''s law over the best of them, QAIC points per table', 'deaths and exposures from 1950 on that count_quality finds sound', 'Weon''s law fits the deaths clearly better than all four', 'one of the four fits the deaths clearly better than Weon''s law', NULL, NULL), ('vertex_falls', '15', 'ultimate-limit', 'The vertex of beta falls as alpha rises.', 'change of the vertex, years per decade', '20 period tables with sound deaths and exposures from birth', 'the vertex fell and alpha rose, both by more than chance could give', 'the vertex and alpha both rose by more than chance could give', NULL, NULL), ('weon_fits_best', '6', 'mortality-decrease', 'Weon''s law describes old ages best.', 'lead of Weon''s law over the best other, QAIC points per table', 'deaths and exposures from 1950 on that count_quality finds sound', 'Weon''s law fits the deaths clearly better than every other law', 'another law fits the deaths clearly better than Weon''s', NULL, NULL)) AS valueslist) AS headers(claim, number, paper, "statement", measure, needs, if_for, if_against, if_cannot_tell, null_source) ORDER BY CAST(number AS INTEGER);
CREATE VIEW death_count AS WITH "matched" AS (SELECT * FROM count_match WHERE (status = 'ok')), with_widths AS ((SELECT m.* EXCLUDE (exposure, deaths), e.*, 1 AS row_width FROM "matched" AS m INNER JOIN count_table_row AS e ON ((m.exposure_id = e.count_id)) WHERE (m.grid ~~ '1x%')) UNION ALL (SELECT m.* EXCLUDE (exposure, deaths), e.*, (lead(e.age) OVER (PARTITION BY m.population, m.table_id ORDER BY e.age) - e.age) AS row_width FROM "matched" AS m INNER JOIN count_table_row AS e ON ((m.exposure_id = e.count_id)) WHERE (m.grid !~~ '1x%'))), exposures AS (SELECT e.table_id, e.population, e.sex, e.kind, e.grid, e."year", e.age, CASE  WHEN ((e.sex = 'female')) THEN (e.female) WHEN ((e.sex = 'male')) THEN (e.male) ELSE COALESCE(e.total, (e.female + e.male)) END AS exposure, CASE  WHEN ((e.age < e.last_row_age)) THEN (e.row_width) WHEN ((c.last_age >= e.age)) THEN (((c.last_age + 1) - e.age)) ELSE NULL END AS width FROM with_widths AS e INNER JOIN count_table AS c ON ((e.count_id = c.count_id))), deaths_or_rates AS ((SELECT m.table_id, d.age, CASE  WHEN ((m.sex = 'female')) THEN (d.female) WHEN ((m.sex = 'male')) THEN (d.male) ELSE COALESCE(d.total, (d.female + d.male)) END AS number FROM "matched" AS m INNER JOIN count_table_row AS d ON ((m.deaths_id = d.count_id)) WHERE (m.kind = 'period')) UNION ALL (SELECT m.table_id, r.age, CASE  WHEN (isfinite(r.mx)) THEN (r.mx) ELSE NULL END AS number FROM "matched" AS m INNER JOIN life_table_row AS r ON ((m.table_id = r.table_id)) WHERE (m.kind = 'cohort'))) SELECT e.* EXCLUDE (width, exposure), CASE  WHEN ((e.kind = 'period')) THEN (d.number) ELSE (d.number * e.exposure) END AS deaths, e.exposure, (deaths / "nullif"(e.exposure, 0)) AS rate, e.width FROM exposures AS e INNER JOIN deaths_or_rates AS d ON (((e.table_id = d.table_id) AND (e.age = d.age)));
CREATE VIEW group_member AS WITH usable AS (SELECT s.table_id, s.alpha, s.e0, s.b2, CASE  WHEN ((s.omega_status = 'ok')) THEN (s.omega) ELSE NULL END AS omega, CASE  WHEN ((s.omega_status = 'ok')) THEN (s.vertex) ELSE NULL END AS vertex, l.twin_alpha, l.twin_b2, CASE  WHEN ((l.twin_status = 'ok')) THEN (l.twin_omega) ELSE NULL END AS twin_omega, CASE  WHEN ((l.twin_status = 'ok')) THEN (l.twin_vertex) ELSE NULL END AS twin_vertex, s.gompertz_ln_a, s.gompertz_b, s.makeham_ln_a, s.makeham_b, s.midlife_b0, s.midlife_b1 FROM series_summary AS s INNER JOIN longevity_limit AS l ON ((s.table_id = l.table_id)) WHERE (s.e0_status != 'few_deaths')) SELECT s.table_id, s.population, s.sex, s.kind, s.grid, s."year", s.is_primary, u.* EXCLUDE (table_id) FROM series_summary AS s LEFT JOIN usable AS u ON ((s.table_id = u.table_id));
CREATE VIEW headline AS WITH bounds AS (SELECT table_id, max(low) FILTER (WHERE (measure = 'alpha')) AS alpha_low, max(high) FILTER (WHERE (measure = 'alpha')) AS alpha_high, max(low) FILTER (WHERE (measure = 'omega')) AS omega_low, max(high) FILTER (WHERE (measure = 'omega')) AS omega_high, max(low) FILTER (WHERE (measure = 'e0')) AS e0_low, max(high) FILTER (WHERE (measure = 'e0')) AS e0_high, max(low) FILTER (WHERE (measure = 'e65')) AS e65_low, max(high) FILTER (WHERE (measure = 'e65')) AS e65_high, max(COALESCE("nullif"(table_status, 'ok'), status)) FILTER (WHERE (measure = 'omega')) AS interval_status, max(status) FILTER (WHERE (measure = 'e0')) AS e0_status, max(status) FILTER (WHERE (measure = 'e65')) AS e65_status, max(status) FILTER (WHERE (measure = 'alpha')) AS alpha_status FROM uncertainty GROUP BY table_id) SELECT t.table_id, t.population, t.sex, t.kind, t.grid, t."year", p."name", p.iso3, (NOT EXISTS(SELECT 1 FROM life_table AS larger WHERE ((larger.population IN (p.part_of, p.whole)) AND (larger.sex = t.sex) AND (larger.kind = t.kind) AND (larger.grid = t.grid) AND (larger."year" = t."year")))) AS is_primary, i.e0, i.e65, l.alpha, u.alpha_low, u.alpha_high, l.omega, u.omega_low, u.omega_high, COALESCE(u.interval_status, 'not_drawn') AS interval_status, CASE  WHEN (((l.status = 'ok') AND (o.completed_share > 0) AND (COALESCE(o.last_observed_age, 0) < 109))) THEN ('unfinished_cohort') ELSE l.status END AS omega_status, l.omega_over_80, l.omega_unrounded, l.omega_null, l.b2, l.vertex, l.plateau_age, l.plateau_mu, g.ln_a AS gompertz_ln_a, g.b AS gompertz_b, g.doubling_time, k.ln_a AS makeham_ln_a, k.b AS makeham_b, k.c AS makeham_c, i.midlife_b0, i.midlife_b1, i.median_age, i.modal_age, i.density_decline, i.area_before_alpha, i.area_after_alpha, i.mortality_shape_r, i.iqr, i.sd, i.e_dagger, i.entropy, i.gini, t.last_modified, w.omega_counts, w.omega_counts_low, w.omega_counts_high, w.status AS omega_counts_status, w.best_law, w.weon_delta_aic, i.modal_age_smooth, i.sd_above_mode, make_date(t."year", 1, 1) AS date, t.e0_extrapolated, t.year_end, u.e0_low, u.e0_high, u.e65_low, u.e65_high, c.deaths, c.exposure, CASE  WHEN ((i.status = 'no_data')) THEN ('no_data') WHEN (c.has_few_deaths) THEN ('few_deaths') WHEN ((i.e0 IS NULL)) THEN ('incomplete') ELSE 'ok' END AS e0_status, COALESCE(u.e0_status, 'not_drawn') AS e0_interval_status, COALESCE(u.e65_status, 'not_drawn') AS e65_interval_status, COALESCE(u.alpha_status, 'not_drawn') AS alpha_interval_status, i.tail_status, o.last_observed_age, o.completed_share, i.standardized_rate, i.infant_mortality, i.e80 FROM life_table AS t INNER JOIN population AS p ON ((t.population = p.population)) INNER JOIN longevity_limit AS l ON ((t.table_id = l.table_id)) LEFT JOIN gompertz_fit AS g ON (((t.table_id = g.table_id) AND (NOT (g.status IN ('implausible', 'few_deaths'))))) LEFT JOIN makeham_fit AS k ON (((t.table_id = k.table_id) AND (NOT (k.status IN ('implausible', 'few_deaths'))))) INNER JOIN lifespan_indicator AS i ON ((t.table_id = i.table_id)) INNER JOIN law_comparison AS w ON ((t.table_id = w.table_id)) LEFT JOIN count_match AS c ON ((t.table_id = c.table_id)) LEFT JOIN cohort_completion AS o ON ((t.table_id = o.table_id)) LEFT JOIN bounds AS u ON ((t.table_id = u.table_id));
CREATE VIEW law_rate_by_single_age AS WITH parameters AS (SELECT p.table_id, p.population, p.sex, p.kind, p.grid, p."year", p.law, f.age_from, f.age_to, l.alpha, l.last_age, max(p.estimate) FILTER (WHERE (p.parameter = 'ln_a')) AS ln_a, max(p.estimate) FILTER (WHERE (p.parameter = 'a')) AS a, max(p.estimate) FILTER (WHERE (p.parameter = 'b')) AS b, max(p.estimate) FILTER (WHERE (p.parameter = 'c')) AS c, max(p.estimate) FILTER (WHERE (p.parameter = 'k')) AS k, max(p.estimate) FILTER (WHERE (p.parameter = 'b0')) AS b0, max(p.estimate) FILTER (WHERE (p.parameter = 'b1')) AS b1, max(p.estimate) FILTER (WHERE (p.parameter = 'b2')) AS b2 FROM law_parameter AS p INNER JOIN law_fit AS f ON (((p.table_id = f.table_id) AND (p.law = f.law))) INNER JOIN longevity_limit AS l ON ((p.table_id = l.table_id)) WHERE (p.status = 'ok') GROUP BY ALL), single_ages AS ((SELECT *, age AS x FROM death_count WHERE (grid ~~ '1x%')) UNION ALL (SELECT *, CAST(unnest("range"(age, (age + COALESCE(width, 1)))) AS INTEGER) AS x FROM death_count WHERE (grid !~~ '1x%'))), terms AS (SELECT d.*, p.* EXCLUDE ("year", grid, kind, sex, population, table_id), (d.x + CAST(0.5 AS DOUBLE)) AS t, exp(least((p.ln_a + (p.b * (d.x + CAST(0.5 AS DOUBLE)))), 300)) AS g, (COALESCE(((d.exposure > 0) AND (d.deaths >= 0)), false) AND ((d.age + COALESCE(d.width, 1)) <= (p.age_to + 1)) AND (d.age < p.last_age)) AS is_fitted FROM single_ages AS d INNER JOIN parameters AS p ON (((d.table_id = p.table_id) AND (d.population = p.population) AND (d.sex = p.sex) AND (d.kind = p.kind) AND (d.grid = p.grid) AND (d."year" = p."year"))) WHERE (d.age >= p.age_from)), weon_terms AS (SELECT *, ((b0 + ((b1 + (b2 * x)) * x)) * ln((greatest(x, 1e-300) / alpha))) AS ln_a_at_start, ((b0 + ((b1 + (b2 * (x + 1))) * (x + 1))) * ln(((x + 1) / alpha))) AS ln_a_at_end FROM terms) SELECT table_id, population, sex, kind, grid, "year", law, age, deaths, exposure, rate AS observed_rate, CASE  WHEN ((law = 'gompertz')) THEN (g) WHEN ((law = 'makeham')) THEN ((c + g)) WHEN ((law = 'weibull')) THEN (exp(least((ln_a + (b * ln(t))), 300))) WHEN ((law = 'heligman_pollard')) THEN (ln((1 + g))) WHEN ((law = 'kannisto')) THEN ((g / (1 + g))) WHEN ((law = 'beard')) THEN ((g / (1 + (k * g)))) WHEN ((law = 'logistic')) THEN ((c + (g / (1 + (k * g))))) WHEN ((law = 'quadratic')) THEN (exp(least((a + ((b + (c * t)) * t)), 300))) WHEN ((law = 'weon')) THEN (greatest((exp(least(ln_a_at_end, 300)) - exp(least(ln_a_at_start, 300))), 0)) ELSE NULL END AS fitted_rate, is_fitted, x AS single_age FROM weon_terms;
CREATE VIEW non_overlapping_table AS WITH "tables" AS (SELECT *, ("year" <= lag(year_end) OVER (PARTITION BY population, sex, kind, grid ORDER BY "year")) AS overlaps_last FROM life_table) SELECT table_id, population, sex, kind, grid, "year" FROM "tables" QUALIFY ((CAST(bool_or(overlaps_last) OVER (PARTITION BY population, sex, kind, grid) AS BOOLEAN) IS DISTINCT FROM true) OR (((max("year") OVER (PARTITION BY population, sex, kind, grid) - "year") % max(((year_end - "year") + 1)) OVER (PARTITION BY population, sex, kind, grid)) = 0));
CREATE VIEW other_summary AS SELECT * FROM headline WHERE (grid != '1x1');
CREATE VIEW picked AS SELECT note, "year", alpha FROM picks INNER JOIN headline USING (table_id);
CREATE VIEW standard_population AS SELECT age_from, (lead(age_from) OVER (ORDER BY age_from) - 1) AS age_to, weight FROM (SELECT * FROM (VALUES (0, 1000), (1, 4000), (5, 5500), (10, 5500), (15, 5500), (20, 6000), (25, 6000), (30, 6500), (35, 7000), (40, 7000), (45, 7000), (50, 7000), (55, 6500), (60, 6000), (65, 5500), (70, 5000), (75, 4000), (80, 2500), (85, 1500), (90, 800), (95, 200)) AS valueslist) AS v(age_from, weight);
CREATE VIEW survival AS WITH along_ages AS (SELECT *, lead(lx) OVER (PARTITION BY table_id ORDER BY age) AS lx_next, product((1 - qx)) OVER (PARTITION BY table_id ORDER BY age ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS surviving_product, (count() OVER (PARTITION BY table_id ORDER BY age ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) - count(qx) OVER (PARTITION BY table_id ORDER BY age ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)) AS younger_missing FROM life_table_row) SELECT t.table_id, t.population, t.sex, t.kind, t.grid, t."year", r.age, r.width, CASE  WHEN (isfinite(r.mx)) THEN (r.mx) ELSE NULL END AS mx, r.qx, r.ax, r.lx, r.dx, r.ex, (r.lx / t.radix) AS s, (r.lx_next / "nullif"(r.lx, 0)) AS lx_ratio, ln((t.radix / "nullif"(r.lx, 0))) AS cumulative_hazard, CASE  WHEN ((t.radix IS NULL)) THEN (NULL) WHEN ((r.age = 0)) THEN (1) WHEN (((r.younger_missing = 0) OR (r.surviving_product = 0))) THEN (r.surviving_product) ELSE NULL END AS s_unrounded, r.person_years FROM life_table AS t INNER JOIN along_ages AS r ON ((t.table_id = r.table_id));
CREATE VIEW testable_table AS WITH weon_fits AS (SELECT table_id, max(estimate) FILTER (WHERE (parameter = 'b2')) AS b2, ((-(max(estimate) FILTER (WHERE (parameter = 'b1')))) / "nullif"((2 * b2), 0)) AS vertex FROM law_parameter WHERE ((law = 'weon') AND (kind = 'period') AND (status = 'ok')) GROUP BY table_id) SELECT s.* REPLACE (CASE  WHEN ((s.omega_status = 'ok')) THEN (s.omega) ELSE NULL END AS omega, CASE  WHEN ((s.omega_status = 'ok')) THEN (s.vertex) ELSE NULL END AS vertex, CASE  WHEN (((s.omega_counts_status = 'ok') AND q.is_sound)) THEN (s.omega_counts) ELSE NULL END AS omega_counts), COALESCE(q.is_sound, false) AS is_sound, w.b2 AS b2_counts, CASE  WHEN (((w.b2 < 0) AND (w.vertex BETWEEN 80 AND 110))) THEN (w.vertex) ELSE NULL END AS vertex_counts FROM series_summary AS s INNER JOIN non_overlapping_table AS n ON ((s.table_id = n.table_id)) LEFT JOIN count_quality AS q ON ((s.table_id = q.table_id)) LEFT JOIN weon_fits AS w ON (((s.table_id = w.table_id) AND q.is_sound)) WHERE ((s.kind = 'period') AND (s.e0_status != 'few_deaths'));
CREATE VIEW weon_lead AS WITH fits AS (SELECT f.* FROM law_fit AS f INNER JOIN testable_table AS t ON ((f.table_id = t.table_id)) WHERE (t.is_sound AND (t."year" >= 1950) AND (f.delta_qaic IS NOT NULL))), leads AS (SELECT o.population, o.sex, o.law, min(o."year") AS year_from, max(o."year") AS year_to, CAST(count_star() AS INTEGER) AS n_tables, avg((o.delta_qaic - w.delta_qaic)) AS mean_lead, CASE  WHEN ((avg(o.deaths) < 10000)) THEN (greatest(avg((((w.aic + (2 * w.log_likelihood)) - o.aic) - (2 * o.log_likelihood))), 0)) ELSE 0 END AS head_start, greatest(((2 * stddev_samp((o.delta_qaic - w.delta_qaic))) / sqrt(count_star())), (10 / count_star())) AS by_chance FROM fits AS o INNER JOIN fits AS w ON ((o.table_id = w.table_id)) WHERE ((w.law = 'weon') AND (o.law != 'weon')) GROUP BY o.population, o.sex, o.law), judged AS (SELECT l.*, s.other_laws, ((-(l.mean_lead)) > (l.by_chance + l.head_start)) AS is_against FROM leads AS l INNER JOIN (SELECT * FROM (VALUES ('all'), ('traditional')) AS valueslist) AS s(other_laws) ON (((s.other_laws = 'all') OR (l.law IN ('gompertz', 'makeham', 'weibull', 'heligman_pollard'))))) SELECT other_laws, population, sex, year_from, year_to, n_tables, min(mean_lead) OVER (PARTITION BY other_laws, population, sex) AS figure, CAST(0 AS DOUBLE) AS null_figure, (mean_lead > by_chance) AS is_for, is_against, format('Weon''s law fits {:.2f} points a table {} than the {} law, where chance could give {:.2f}', abs(mean_lead), CASE  WHEN ((mean_lead > 0)) THEN ('better') ELSE 'worse' END, (upper("left"(law, 1)) || "replace"(substr(law, 2), '_p', '-P')), (by_chance + CASE  WHEN ((mean_lead > 0)) THEN (0) ELSE head_start END)) AS reason FROM judged QUALIFY (row_number() OVER (PARTITION BY other_laws, population, sex ORDER BY is_against DESC, mean_lead ASC, law ASC) = 1);
CREATE VIEW weon_piece AS WITH pieces AS (SELECT f.table_id, f.population, f.sex, f.kind, f.grid, f."year", f.segment, l.alpha, f.b0, f.b1, COALESCE(f.b2, 0) AS b2, COALESCE(f.b3, 0) AS b3, CAST(ceil(f.age_from) AS BIGINT) AS first_age, CAST(CASE  WHEN ((f.segment = 'after_alpha')) THEN (COALESCE(floor(l.omega), l.last_age)) WHEN ((f.segment = 'over_80')) THEN (COALESCE(floor(l.omega_over_80), l.last_age)) ELSE (f.age_to - 1) END AS BIGINT) AS last_age FROM beta_fit AS f INNER JOIN longevity_limit AS l ON ((f.table_id = l.table_id)) WHERE ((f.status = 'ok') AND (f.segment IN ('childhood', 'adult', 'over_80', 'after_alpha')))), ages AS (SELECT *, CAST(unnest(generate_series(first_age, last_age)) AS DOUBLE) AS t FROM pieces), polynomial AS (SELECT *, ln((t / alpha)) AS ln_u, (b0 + ((b1 + ((b2 + (b3 * t)) * t)) * t)) AS beta, (b1 + (((2 * b2) + ((3 * b3) * t)) * t)) AS beta_1, ((2 * b2) + ((6 * b3) * t)) AS beta_2 FROM ages), terms AS (SELECT *, CASE  WHEN (((beta * ln_u) < 600)) THEN (exp((beta * ln_u))) ELSE NULL END AS a, ((beta / t) + (ln_u * beta_1)) AS b, ((((2 * beta_1) / t) - (beta / (t * t))) + (ln_u * beta_2)) AS b_1, (((((3 * beta_2) / t) - ((3 * beta_1) / (t * t))) + ((2 * beta) / ((t * t) * t))) + ((ln_u * 6) * b3)) AS b_2 FROM polynomial) SELECT m.table_id, m.population, m.sex, m.kind, m.grid, m."year", m.segment, CAST(m.t AS INTEGER) AS age, m.beta, exp((-(m.a))) AS s, (m.a * m.b) AS mu, ((exp((-(m.a))) * m.a) * m.b) AS density, m.a AS term_a, m.b AS term_b, m.beta_1 AS term_c, ((-(m.beta)) / "nullif"((m.t * m.ln_u), 0)) AS term_d, CASE  WHEN ((((m.b * m.b) + m.b_1) <= 0)) THEN ('decrease') WHEN ((((((m.b * m.b) * m.b) + ((3 * m.b) * m.b_1)) + m.b_2) > 0)) THEN ('acceleration') ELSE 'deceleration' END AS phase, (ln("nullif"(o.cumulative_hazard, 0)) / "nullif"(m.ln_u, 0)) AS observed_beta, o.s AS observed_s, o.mx AS observed_mx, (((o.dx / "nullif"(o.lx, 0)) * o.s) / o.width) AS observed_density FROM terms AS m LEFT JOIN survival AS o ON (((m.table_id = o.table_id) AND (m.population = o.population) AND (m.sex = o.sex) AND (m.kind = o.kind) AND (m.grid = o.grid) AND (m."year" = o."year") AND (CAST(m.t AS INTEGER) = o.age))) WHERE ((m.segment IN ('childhood', 'adult')) OR (m.b >= 0));
CREATE MACRO drift_between(y, year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (SELECT year_from, year_to),

    series AS (
        SELECT
            population,
            sex,
            min(year) AS earliest,
            max(year) AS latest,
            list(year) AS x_values,
            list(y) AS y_values
        FROM asked
        INNER JOIN testable_table ON year BETWEEN first_year AND last_year
        WHERE y IS NOT NULL
        GROUP BY population, sex
        HAVING count(*) >= 20
    )

    SELECT
        s.population,
        s.sex,
        s.earliest AS year_from,
        s.latest AS year_to,
        t.n AS n_tables,
        10 * t.slope AS slope,
        10 * t.se + 1e-12 AS se,
        coalesce(t.r2, 0) AS r2
    FROM series AS s
    CROSS JOIN trend_of(s.x_values, s.y_values) AS t;
CREATE MACRO first_year_of(year_from, year_to) AS TABLE
    WITH asked (earliest, latest) AS (SELECT year_from, year_to)

    SELECT
        CASE
            WHEN earliest <= latest THEN earliest
            ELSE error(concat(
                'The years ', earliest, ' to ', latest, ' are no range. Give the earlier first.'
            ))
        END::INTEGER AS first_year
    FROM asked;
CREATE MACRO improvement_between(
    year_from, year_to, age_from := 0, age_to := NULL, only_population := NULL
) AS TABLE
    WITH given (first_year, last_year, code, youngest, oldest) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            age_from,
            coalesce(age_to, 999)
    ),

    asked AS (
        SELECT
            a.* EXCLUDE (youngest),
            CASE
                WHEN
                    a.youngest <= a.oldest AND a.youngest BETWEEN 0 AND 95
                    AND (a.youngest = 1 OR a.youngest % 5 = 0)
                    AND (a.oldest IN (0, 999) OR (a.oldest % 5 = 4 AND a.oldest < 95))
                    THEN a.youngest
                ELSE error(
                    'The ages must be a range of whole groups of standard_population, such as '
                    || '0 to 0, 20 to 64, or 65 with no age_to.'
                )
            END AS youngest
        FROM given AS a
    ),

    tables AS (
        SELECT
            a.*,
            s.table_id,
            s.grid,
            CASE
                WHEN
                    s.year >= a.first_year AND s.year_end <= a.last_year
                    AND s.e0_status != 'no_data'
                    THEN s.table_id
            END AS used_id
        FROM asked AS a
        INNER JOIN series_summary AS s ON coalesce(a.code = s.population, TRUE)
        WHERE s.kind = 'period'
    ),

    by_row AS (
        SELECT
            t.*,
            r.age,
            r.mx,
            greatest(coalesce(r.person_years, r.lx / (1 + r.mx / 2)), 1e-9) AS lived,
            CASE
                WHEN r.width IS NOT NULL THEN r.age + r.width - 1
                WHEN r.ex IS NOT NULL OR r.age >= 110 THEN 999
                WHEN t.grid LIKE '1x%' THEN r.age
                ELSE r.age + 4
            END AS last_age
        FROM tables AS t
        LEFT JOIN life_table_row AS r
            ON
                t.used_id = r.table_id AND t.youngest <= r.age AND t.oldest >= r.age
                AND (isfinite(r.mx) OR r.age <= 95)
    ),

    by_group AS (
        SELECT
            r.table_id,
            r.first_year,
            r.last_year,
            r.youngest,
            r.oldest,
            r.used_id IS NOT NULL AS is_used,
            g.age_from AS age_group,
            min(r.age) AS first_age,
            max(r.last_age) AS last_age,
            sum(g.weight * r.lived * r.mx) / sum(r.lived) AS deaths,
            bool_and(isfinite(r.mx) IS TRUE) AS is_known
        FROM by_row AS r
        LEFT JOIN standard_population AS g
            ON r.last_age >= g.age_from AND r.age <= coalesce(g.age_to, 999)
        GROUP BY ALL
    ),

    rates AS (
        SELECT
            table_id,
            first_year,
            last_year,
            youngest,
            oldest,
            is_used,
            CASE
                WHEN
                    min(first_age) = youngest AND bool_and(is_known)
                    AND least(max(last_age), 95) = least(oldest, 95)
                    AND (oldest < 999 OR max(last_age) > 99)
                    THEN sum(deaths)
            END AS rate
        FROM by_group
        GROUP BY table_id, first_year, last_year, youngest, oldest, is_used
    ),

    by_year AS (
        SELECT
            r.*,
            s.population,
            s.sex,
            s.year,
            s.year_end,
            s.e0_status,
            s.e0_extrapolated,
            n.table_id IS NOT NULL AS stands_apart,
            s.year_end - greatest(
                s.year - 1,
                lag(s.year_end) OVER (PARTITION BY s.population, s.sex, r.is_used ORDER BY s.year)
            ) AS n_new_years
        FROM rates AS r
        INNER JOIN series_summary AS s ON r.table_id = s.table_id
        LEFT JOIN non_overlapping_table AS n ON r.table_id = n.table_id
    ),

    series AS (
        SELECT
            population,
            sex,
            first_year,
            last_year,
            youngest,
            oldest,
            count(*) FILTER (WHERE is_used)::INTEGER AS n_tables,
            regr_slope(-100 * ln(nullif(rate, 0)), (year + year_end) / 2) AS of_all,
            list((year + year_end) / 2) FILTER (WHERE stands_apart) AS middles,
            list(-100 * ln(nullif(rate, 0))) FILTER (WHERE stands_apart) AS levels,
            bool_or(is_used AND oldest = 999 AND e0_extrapolated > 0.5) AS is_extrapolated,
            CASE
                WHEN coalesce(sum(n_new_years) FILTER (WHERE is_used), 0) <= last_year - first_year
                    THEN 'missing_years'
                WHEN count(rate) < n_tables THEN 'missing_ages'
                WHEN min(rate) = 0 THEN 'no_deaths'
                WHEN n_tables < 2 THEN 'too_few_years'
            END AS lacks,
            bool_or(is_used AND e0_status = 'few_deaths') AS has_few_deaths
        FROM by_year
        GROUP BY population, sex, first_year, last_year, youngest, oldest
    ),

    fits AS (
        SELECT
            s.*,
            CASE WHEN s.lacks IS NULL THEN s.of_all END AS slope,
            t.se * CASE t.n WHEN 4 THEN 4.303 WHEN 5 THEN 3.182 ELSE 2.776 END AS margin
        FROM series AS s
        CROSS JOIN trend_of(s.middles, s.levels) AS t
    )

    SELECT
        population,
        sex,
        first_year AS year_from,
        last_year AS year_to,
        youngest::INTEGER AS age_from,
        nullif(oldest, 999)::INTEGER AS age_to,
        slope AS percent_per_year,
        slope - margin AS percent_per_year_low,
        slope + margin AS percent_per_year_high,
        n_tables,
        CASE
            WHEN lacks IS NOT NULL THEN lacks
            WHEN has_few_deaths THEN 'few_deaths'
            WHEN is_extrapolated THEN 'extrapolated'
            WHEN margin IS NULL THEN 'no_interval'
            ELSE 'ok'
        END AS status
    FROM fits
    ORDER BY population, sex;
CREATE MACRO indicators_from(age, only_population := NULL) AS TABLE
    WITH asked (start, code) AS (
        SELECT
            age,
            (SELECT n.code FROM population_code(only_population) AS n)
    ),

    tables AS (
        SELECT
            a.start,
            i.table_id,
            i.open_e_dagger,
            i.open_gini,
            r.ex,
            nullif(r.lx, 0) AS alive
        FROM asked AS a
        INNER JOIN lifespan_indicator AS i ON coalesce(a.code = i.population, TRUE)
        LEFT JOIN life_table_row AS r ON i.table_id = r.table_id AND a.start = r.age
    ),

    by_age AS (
        SELECT
            t.table_id,
            t.start,
            CASE WHEN t.alive IS NOT NULL THEN t.ex END AS expectancy,
            t.alive,
            r.age AS x,
            r.width,
            r.lx / t.alive AS s,
            coalesce(n.lx, 0) / t.alive AS s_next,
            s - s_next AS share,
            coalesce(r.ax, CASE WHEN r.ex = 0 THEN 0 END) AS in_last_row,
            r.age + in_last_row - t.start AS years_left,
            CASE
                WHEN r.width IS NULL THEN t.open_e_dagger
                ELSE r.ex + in_last_row * coalesce((n.ex - r.ex) / r.width, 0)
            END AS years_lost,
            CASE WHEN r.width IS NULL THEN t.open_gini * r.ex ELSE 0 END AS spread_within
        FROM tables AS t
        LEFT JOIN life_table_row AS r ON t.table_id = r.table_id AND t.start <= r.age AND r.lx > 0
        LEFT JOIN life_table_row AS n ON r.table_id = n.table_id AND r.age + r.width = n.age
    ),

    sums AS (
        SELECT
            table_id,
            max(start) AS start,
            max(expectancy) AS ex,
            max(alive) AS alive,
            count(years_left + years_lost) = count(*) AS is_whole,
            coalesce(max(share) FILTER (WHERE width IS NULL AND x < 110), 0) AS open_share,
            sum(share * years_lost) AS e_dagger,
            sum(share * ((1 - s - s_next) * years_left + share * spread_within))
            / nullif(sum(share * years_left), 0) AS gini,
            min(x + width * (s - 0.75) / nullif(share, 0))
            FILTER (WHERE s_next < 0.75 AND s >= 0.75) AS p25,
            min(x + width * (s - 0.5) / nullif(share, 0))
            FILTER (WHERE s_next < 0.5 AND s >= 0.5) AS p50,
            min(x + width * (s - 0.25) / nullif(share, 0))
            FILTER (WHERE s_next < 0.25 AND s >= 0.25) AS p75,
            min(x + width * (s - 0.1) / nullif(share, 0))
            FILTER (WHERE s_next < 0.1 AND s >= 0.1) AS p90
        FROM by_age
        GROUP BY table_id
    )

    SELECT
        t.table_id,
        t.population,
        t.sex,
        t.kind,
        t.grid,
        t.year,
        s.start::INTEGER AS age,
        s.ex,
        CASE WHEN s.is_whole AND s.open_share <= 0.8 THEN s.e_dagger END AS e_dagger,
        CASE WHEN s.is_whole AND s.open_share <= 0.8 THEN s.gini END AS gini,
        s.p25 AS age_25_percent_dead,
        s.p50 AS age_50_percent_dead,
        s.p75 AS age_75_percent_dead,
        s.p90 AS age_90_percent_dead,
        CASE
            WHEN t.status = 'no_data' THEN 'no_data'
            WHEN s.alive IS NULL THEN 'missing_ages'
            WHEN NOT s.is_whole THEN 'incomplete'
            WHEN s.open_share > 0.8 THEN 'ends_early'
            WHEN m.has_few_deaths THEN 'few_deaths'
            WHEN s.open_share > 0.001 THEN 'continued'
            ELSE 'ok'
        END AS status
    FROM sums AS s
    INNER JOIN lifespan_indicator AS t ON s.table_id = t.table_id
    LEFT JOIN count_match AS m ON t.table_id = m.table_id;
CREATE MACRO line_between(x, y, year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (SELECT year_from, year_to),

    members AS (
        SELECT
            * REPLACE (
                CASE WHEN omega_status = 'ok' THEN omega END AS omega,
                CASE WHEN omega_status = 'ok' THEN vertex END AS vertex,
                CASE WHEN omega_counts_status = 'ok' THEN omega_counts END AS omega_counts
            ),
            year - lag(year) OVER (PARTITION BY population, sex, kind ORDER BY year) AS since_last
        FROM asked
        INNER JOIN series_summary ON first_year <= year AND last_year >= year_end
    ),

    points AS (
        SELECT
            *,
            CASE WHEN e0_status != 'few_deaths' THEN x END AS x_value,
            y AS y_value
        FROM members
    ),

    sums AS (
        SELECT
            population,
            sex,
            kind,
            first_year,
            last_year,
            count(*)::INTEGER AS n_loaded,
            max(year_end - year + 1) AS width,
            CASE WHEN width = 1 THEN 1 ELSE coalesce(min(since_last), width) END AS step,
            regr_count(y_value, x_value)::INTEGER AS n,
            regr_avgx(y_value, x_value) AS mean_x,
            regr_avgy(y_value, x_value) AS mean_y,
            CASE
                WHEN regr_count(y_value, x_value) >= 5 THEN nullif(regr_sxx(y_value, x_value), 0)
            END AS sxx,
            regr_sxy(y_value, x_value) AS sxy,
            regr_syy(y_value, x_value) AS syy
        FROM points
        GROUP BY population, sex, kind, first_year, last_year
    ),

    fits AS (
        SELECT
            *,
            sxy / sxx AS slope,
            CASE WHEN sxx > 0 THEN greatest(syy - sxy * sxy / sxx, 0) / (n - 2) END AS variance
        FROM sums
    )

    SELECT
        population,
        sex,
        kind,
        first_year::INTEGER AS year_from,
        last_year::INTEGER AS year_to,
        n,
        mean_y - slope * mean_x AS intercept,
        slope,
        sqrt(variance * (1 / nullif(n, 0) + mean_x * mean_x / sxx)) AS intercept_se,
        sqrt(variance / sxx) AS slope_se,
        slope * sxy / nullif(syy, 0) AS r2,
        n_loaded,
        ((last_year - first_year + 1 - width) // step + 1)::INTEGER AS n_expected,
        CASE WHEN n < 5 THEN 'too_few_points' WHEN sxx > 0 THEN 'ok' ELSE 'no_variation' END
            AS status
    FROM fits;
CREATE MACRO line_with_noise_between(x, y, year_from, year_to, x_variance, xy_covariance) AS TABLE
    WITH members AS (
        SELECT
            m.*,
            c.* EXCLUDE (table_id, population, sex, kind, grid, year, status)
        FROM series_summary AS m
        INNER JOIN sampling_covariance AS c ON m.table_id = c.table_id
    ),

    points AS (
        SELECT
            population,
            sex,
            kind,
            year,
            year_end,
            x AS x_value,
            x_variance AS x_noise,
            xy_covariance AS xy_noise
        FROM members
        WHERE x IS NOT NULL AND y IS NOT NULL AND e0_status != 'few_deaths'
    ),

    noise AS (
        SELECT
            l.*,
            count(p.x_noise)::INTEGER AS n_with_counts,
            avg(p.x_noise) / nullif(var_samp(p.x_value), 0) AS share,
            avg(p.xy_noise) / nullif(var_samp(p.x_value), 0) AS along
        FROM line_between(x, y, year_from, year_to) AS l
        LEFT JOIN points AS p
            ON
                l.population = p.population AND l.sex = p.sex AND l.kind = p.kind
                AND l.year_from <= p.year AND l.year_to >= p.year_end
        GROUP BY ALL
    )

    SELECT
        * EXCLUDE (n_with_counts, share, along),
        CASE WHEN status = 'ok' THEN share END AS noise_share,
        CASE WHEN status = 'ok' THEN along / nullif(share, 0) END AS noise_slope,
        CASE WHEN share < 0.5 THEN (slope - along) / (1 - share) END AS corrected_slope,
        n_with_counts,
        CASE
            WHEN status != 'ok' THEN 'no_line'
            WHEN n_with_counts = 0 THEN 'no_counts'
            WHEN share >= 0.5 THEN 'too_noisy'
            ELSE 'ok'
        END AS noise_status
    FROM noise;
CREATE MACRO population_code(wanted) AS TABLE
    WITH asked (text) AS (SELECT wanted),

    scored AS (
        SELECT
            a.text,
            p.population,
            p.name,
            CASE
                WHEN p.population = a.text THEN 5
                WHEN upper(p.population) = upper(a.text) THEN 4
                WHEN upper(p.name) = upper(a.text) THEN 3
                WHEN p.iso3 = upper(a.text) AND p.part_of IS NULL THEN 2
                ELSE greatest(
                    jaro_winkler_similarity(upper(p.population), upper(a.text)),
                    jaro_winkler_similarity(upper(p.name), upper(a.text))
                )
            END AS score
        FROM asked AS a
        LEFT JOIN population AS p ON TRUE
    )

    SELECT
        CASE
            WHEN text IS NULL THEN NULL
            WHEN max(score) > 1 THEN arg_max(population, score)
            WHEN max(score) > 0.8
                THEN error(
                    'No population ' || text || ' is loaded. Did you mean '
                    || arg_max(name || ' (' || population || ')', score) || '?'
                )
            ELSE error(
                'No population ' || text
                || ' is loaded. The table population lists those that are.'
            )
        END AS code
    FROM scored
    GROUP BY text;
CREATE MACRO same_populations_between(year_from, year_to) AS TABLE
    WITH asked (first_year, last_year) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to
    ),

    tables AS (
        SELECT
            s.*,
            [p.part_of, p.whole] AS wholes,
            a.last_year - a.first_year + 1 AS n_years,
            s.year_end - greatest(
                s.year - 1,
                lag(s.year_end) OVER (PARTITION BY s.population, s.sex ORDER BY s.year)
            ) AS n_new_years
        FROM asked AS a
        INNER JOIN series_summary AS s ON a.first_year <= s.year AND a.last_year >= s.year_end
        INNER JOIN population AS p ON s.population = p.population
        WHERE s.kind = 'period' AND s.e0_status != 'no_data'
    ),

    complete AS (
        SELECT * FROM tables
        QUALIFY sum(n_new_years) OVER (PARTITION BY population, sex) = n_years
    )

    SELECT * EXCLUDE (wholes, n_years, n_new_years) FROM complete
    QUALIFY NOT list_has_any(list(DISTINCT population) OVER (PARTITION BY sex), wholes)
    ORDER BY population, sex, year;
CREATE MACRO scale_and_shape_between(
    year_from, year_to, only_population := NULL, table_kind := 'period'
) AS TABLE
    WITH asked (first_year, last_year, code, wanted) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            table_kind
    ),

    ends AS (
        SELECT
            s.population,
            s.sex,
            a.first_year,
            a.last_year,
            max(s.e0) FILTER (WHERE s.year = a.first_year) AS e0_before,
            max(s.e0) FILTER (WHERE s.year = a.last_year) AS e0_after,
            max(s.alpha) FILTER (WHERE s.year = a.first_year) AS alpha_before,
            max(s.alpha) FILTER (WHERE s.year = a.last_year) AS alpha_after,
            bool_or(s.year = a.first_year AND s.e0_status != 'no_data')
            AND bool_or(s.year = a.last_year AND s.e0_status != 'no_data') AS has_both,
            bool_or(s.year IN (a.first_year, a.last_year) AND s.e0_status = 'few_deaths')
                AS has_few_deaths
        FROM asked AS a
        INNER JOIN series_summary AS s
            ON coalesce(a.code = s.population, TRUE) AND a.wanted = s.kind
        GROUP BY ALL
    )

    SELECT
        population,
        sex,
        first_year AS year_from,
        last_year AS year_to,
        e0_after - e0_before AS e0_gain,
        (alpha_after - alpha_before) * (e0_before / alpha_before + e0_after / alpha_after) / 2
            AS from_scale,
        (e0_after / alpha_after - e0_before / alpha_before) * (alpha_before + alpha_after) / 2
            AS from_shape,
        CASE
            WHEN NOT has_both THEN 'missing_years'
            WHEN e0_gain IS NULL THEN 'missing_ages'
            WHEN from_scale IS NULL THEN 'no_alpha'
            WHEN has_few_deaths THEN 'few_deaths'
            ELSE 'ok'
        END AS status
    FROM ends
    ORDER BY population, sex;
CREATE MACRO shape_correlation_between(year_from, year_to) AS TABLE
    SELECT *
    FROM line_with_noise_between(
        midlife_b1, midlife_b0, year_from, year_to, midlife_b1_variance, midlife_covariance
    );
CREATE MACRO strehler_mildvan_between(year_from, year_to) AS TABLE
    WITH laws AS (
        SELECT
            *,
            'gompertz' AS law
        FROM
            line_with_noise_between(
                gompertz_b,
                gompertz_ln_a,
                year_from,
                year_to,
                gompertz_b_variance,
                gompertz_covariance
            )
        UNION ALL
        SELECT
            *,
            'makeham' AS law
        FROM line_with_noise_between(
            makeham_b, makeham_ln_a, year_from, year_to, makeham_b_variance, makeham_covariance
        )
    ),

    judged AS (
        SELECT
            *,
            slope + 2 * slope_se < 0 AS converges
        FROM laws
    )

    SELECT
        * EXCLUDE (
            noise_share, noise_slope, corrected_slope, n_with_counts, noise_status, converges
        ),
        CASE WHEN converges AND intercept < 709 THEN exp(intercept) END AS stress_frequency,
        CASE WHEN converges THEN -1 / slope END AS vitality_decline,
        CASE WHEN converges THEN -slope END AS convergence_age,
        noise_share,
        noise_slope,
        corrected_slope,
        n_with_counts,
        noise_status,
        CASE WHEN slope IS NULL THEN 'no_line' WHEN converges THEN 'ok' ELSE 'no_convergence' END
            AS convergence_status
    FROM judged;
CREATE MACRO tables_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH asked (first_year, last_year, must_be_sound, code) AS (
        SELECT
            year_from,
            year_to,
            sound_only,
            (SELECT n.code FROM population_code(only_population) AS n)
    ),

    summaries AS (
        SELECT * FROM period_summary
        UNION ALL
        SELECT * FROM cohort_summary
        UNION ALL BY NAME
        SELECT
            *,
            FALSE AS is_primary
        FROM count_quality
        WHERE
            grid != '1x1' AND table_id IN (SELECT n.table_id FROM non_overlapping_table AS n)
            AND population NOT IN (
                SELECT t.population FROM life_table AS t
                WHERE t.grid = '1x1'
            )
        QUALIFY grid = min(grid) OVER (PARTITION BY population, sex, kind)
    )

    SELECT
        s.table_id,
        s.population,
        s.sex,
        s.kind,
        s.grid,
        s.year
    FROM asked AS a
    INNER JOIN summaries AS s ON coalesce(a.code = s.population, s.is_primary)
    LEFT JOIN count_quality AS q ON s.table_id = q.table_id
    WHERE s.year BETWEEN a.first_year AND a.last_year AND (NOT a.must_be_sound OR q.is_sound);
CREATE MACRO trend_of(years, values_by_year) AS TABLE
    WITH asked (x_list, y_list) AS (SELECT years, values_by_year),

    points AS (
        SELECT
            unnest(x_list)::DOUBLE AS x,
            unnest(y_list)::DOUBLE AS y
        FROM asked
    ),

    in_order AS (
        SELECT
            list(x ORDER BY x, y) AS x_sorted,
            list(y ORDER BY x, y) AS y_sorted,
            regr_slope(y, x) AS drift
        FROM points
        WHERE x IS NOT NULL AND y IS NOT NULL
    ),

    changes AS (
        SELECT
            unnest(x_sorted) AS x,
            unnest(y_sorted) AS y,
            unnest(y_sorted[2:]) - unnest(y_sorted)
            - (unnest(x_sorted[2:]) - unnest(x_sorted)) * drift AS change
        FROM in_order
    ),

    sums AS (
        SELECT
            count(x)::INTEGER AS n,
            (max(x) - min(x)) / nullif(count(x) - 1, 0) AS gap,
            nullif(regr_sxx(y, x), 0) AS sxx,
            regr_sxy(y, x) AS sxy,
            regr_syy(y, x) AS syy,
            CASE WHEN count(x) >= 4 THEN var_samp(change) END AS of_changes
        FROM changes
    ),

    walks AS (
        SELECT
            *,
            CASE
                WHEN n < 10 THEN of_changes
                ELSE
                    greatest(
                        (syy - sxy * sxy / sxx) / (n - 2) - of_changes / 2, of_changes / 4 / sqrt(n)
                    ) / ((n + 2) / 15 - 0.5)
            END AS walk
        FROM sums
    )

    SELECT
        n,
        sxy / sxx AS slope,
        sqrt(1.2 * walk / n / (gap * gap) + greatest(of_changes - walk, 0) / 2 / sxx) AS se,
        sxy * sxy / sxx / nullif(syy, 0) AS r2
    FROM walks;
CREATE VIEW characteristic_life AS WITH around AS (SELECT table_id, max(CASE  WHEN ((s >= exp(-1))) THEN (age) ELSE NULL END) AS age_before, min(CASE  WHEN ((s >= exp(-1))) THEN (s) ELSE NULL END) AS s_before, min(CASE  WHEN ((s < exp(-1))) THEN (age) ELSE NULL END) AS age_after, max(CASE  WHEN ((s < exp(-1))) THEN (s) ELSE NULL END) AS s_after, count(lx) AS n_values FROM survival GROUP BY table_id) SELECT t.table_id, t.population, t.sex, t.kind, t.grid, t."year", (a.age_before + (((a.age_after - a.age_before) * (a.s_before - exp(-1))) / (a.s_before - a.s_after))) AS alpha, CASE  WHEN ((a.n_values = 0)) THEN ('no_data') WHEN (((a.age_before IS NULL) OR (a.age_after IS NULL))) THEN ('no_alpha') ELSE 'ok' END AS status FROM life_table AS t INNER JOIN around AS a ON ((t.table_id = a.table_id));
CREATE VIEW correlation_test AS WITH lines AS ((SELECT *, 'strehler_mildvan' AS line FROM strehler_mildvan WHERE (law = 'makeham')) UNION ALL BY NAME (SELECT *, 'shape_correlation' AS line FROM shape_correlation)), windows AS (SELECT * FROM lines WHERE ((kind = 'period') AND (("scope" = 'series') OR (("scope" = 'rolling') AND (year_from >= 1950)))) QUALIFY ("scope" = min("scope") OVER (PARTITION BY line, population, sex))), medians AS (SELECT line, population, sex, min(year_from) AS year_from, max(year_to) AS year_to, median(slope) AS figure, median(noise_slope) AS null_figure, median(slope_se) AS se, median(noise_share) AS noise_share FROM windows WHERE (noise_share IS NOT NULL) GROUP BY line, population, sex) SELECT m.* EXCLUDE (noise_share, se), CAST(count(CASE  WHEN ((m.line = 'strehler_mildvan')) THEN (t.makeham_b) ELSE t.midlife_b1 END) AS INTEGER) AS n_tables, ((m.figure < (-2 * m.se)) AND (m.noise_share < 0.5)) AS is_for, ((m.figure > (2 * m.se)) OR (m.noise_share >= 0.8)) AS is_against, format(('Sampling noise explains {:.0f} % of the spread, where under 50 % is real and 80 % is not, ' || 'and the slope is {:.0f}, where chance could give {:.0f}'), (100 * least(m.noise_share, 1)), m.figure, (2 * m.se)) AS reason FROM medians AS m INNER JOIN testable_table AS t ON (((m.population = t.population) AND (m.sex = t.sex) AND (t."year" BETWEEN m.year_from AND m.year_to))) GROUP BY ALL;
CREATE VIEW evidence_from_groups AS SELECT claim, population, sex, year_from, year_to, n_tables, figure, null_figure, is_for, is_against FROM ((SELECT 'omega_falls' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT c.population, c.sex, c.year_from, c.year_to, c.n AS n_tables, c.slope AS figure, c.slope_null AS null_figure, ((CAST(w.is_for AS BOOLEAN) IS DISTINCT FROM true) OR (o.slope IS NULL)) AS cannot_tell, ((NOT cannot_tell) AND ((o.slope + (2 * o.se)) < -0.5) AND (a.slope > (2 * a.se))) AS is_for, ((NOT cannot_tell) AND ((o.slope - (2 * o.se)) > -0.5)) AS is_against, CASE  WHEN ((w.is_for IS NULL)) THEN ('Life tables alone cannot tell a limit from none, and no sound counts are loaded') WHEN ((NOT w.is_for)) THEN ((w.reason || ', and unless it clearly fits best a limit cannot be told from none')) WHEN ((o.slope IS NULL)) THEN ('Under 20 tables with sound counts from 1950 on give a limit') ELSE format((('Weon''s law fits best, and its limit changed by {:+.1f} years a decade, give or take ' || '{:.1f}, where it must fall by 0.5, while alpha changed by {:+.1f}, give or take ') || '{:.1f}'), o.slope, (2 * o.se), a.slope, (2 * a.se)) END AS reason FROM complementarity AS c LEFT JOIN weon_lead AS w ON (((c.population = w.population) AND (c.sex = w.sex) AND (w.other_laws = 'all'))) LEFT JOIN drift_between(omega_counts, 1950, 9999) AS o ON (((c.population = o.population) AND (c.sex = o.sex))) LEFT JOIN drift_between(alpha, 1950, 9999) AS a ON (((c.population = a.population) AND (c.sex = a.sex))) WHERE ((c."scope" = 'series') AND (c.kind = 'period') AND (c.x = 'alpha') AND (c.y = 'omega') AND (c.status = 'ok')))) UNION ALL BY NAME (((SELECT 'limit_near_124' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (WITH last_ten AS (SELECT * FROM testable_table WHERE (omega_counts IS NOT NULL) QUALIFY (row_number() OVER (PARTITION BY population, sex ORDER BY "year" DESC) <= 10)), latest AS (SELECT population, sex, avg(omega_counts) AS omega, (stddev_samp(omega_counts) / sqrt(10)) AS se FROM last_ten GROUP BY population, sex HAVING (count_star() = 10)) SELECT u.population, u.sex, u.year_from, u.year_to, u.n AS n_tables, u.omega_ultimate AS figure, u.omega_ultimate_null AS null_figure, ((CAST(w.is_for AS BOOLEAN) IS DISTINCT FROM true) OR (l.omega IS NULL)) AS cannot_tell, ((NOT cannot_tell) AND ((abs((l.omega - 124)) + (2 * l.se)) < 5)) AS is_for, ((NOT cannot_tell) AND ((abs((l.omega - 124)) - (2 * l.se)) > 5)) AS is_against, CASE  WHEN ((w.is_for IS NULL)) THEN ('Life tables alone cannot tell a limit from none, and no sound counts are loaded') WHEN ((NOT w.is_for)) THEN ((w.reason || ', and unless it clearly fits best a limit cannot be told from none')) WHEN ((l.omega IS NULL)) THEN ('Under 10 tables with sound counts give a limit') ELSE format(('Weon''s law fits best, and its limit in the last ten tables is {:.1f}, give or take ' || '{:.1f}, where it must be from 119 to 129'), l.omega, (2 * l.se)) END AS reason FROM ultimate_limit AS u LEFT JOIN weon_lead AS w ON (((u.population = w.population) AND (u.sex = w.sex) AND (w.other_laws = 'all'))) LEFT JOIN latest AS l ON (((u.population = l.population) AND (u.sex = l.sex))) WHERE ((u."scope" = 'series') AND (u.kind = 'period') AND (u.status != 'too_few_points')))) UNION ALL BY NAME (SELECT 'strehler_mildvan_real' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT * FROM correlation_test WHERE (line = 'strehler_mildvan')))) UNION ALL BY NAME (SELECT 'b0_b1_real' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT * FROM correlation_test WHERE (line = 'shape_correlation')))));
CREATE VIEW evidence_on_laws AS SELECT claim, population, sex, year_from, year_to, n_tables, figure, null_figure, is_for, is_against FROM ((SELECT 'traditional_laws_fail' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT * FROM weon_lead WHERE (other_laws = 'traditional'))) UNION ALL BY NAME (SELECT 'weon_fits_best' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT * FROM weon_lead WHERE (other_laws = 'all'))));
CREATE VIEW evidence_over_time AS SELECT claim, population, sex, year_from, year_to, n_tables, figure, null_figure, is_for, is_against FROM ((SELECT 'alpha_rises' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT *, slope AS figure, CAST(0 AS DOUBLE) AS null_figure, ((slope > (2 * se)) AND (r2 >= 0.8)) AS is_for, ((slope < (-2 * se)) OR (r2 < 0.5)) AS is_against, format(('Alpha changed by {:+.2f} years a decade, where chance could give {:.2f}, and a straight ' || 'line explains {:.0f} % of its course, where 80 % is steady and under 50 % is not'), slope, (2 * se), (100 * r2)) AS reason FROM drift_between(alpha, 1950, 9999))) UNION ALL BY NAME (((SELECT 'pace_changed_1980' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (WITH changes AS (SELECT a.population, a.sex, a.year_from, b.year_to, (a.n_tables + b.n_tables) AS n_tables, (b.slope - a.slope) AS figure, sqrt(((a.se * a.se) + (b.se * b.se))) AS se FROM drift_between(alpha, 1950, 1979) AS a INNER JOIN drift_between(alpha, 1980, 2010) AS b ON (((a.population = b.population) AND (a.sex = b.sex)))) SELECT *, CAST(0 AS DOUBLE) AS null_figure, ((figure - (2 * se)) > -0.2) AS is_against, ((figure < (-2 * se)) AND (NOT is_against)) AS is_for, format(('The rise {} by {:.2f} years a decade, where chance could give {:.2f}, and the least ' || 'slowing that counts is 0.2'), CASE  WHEN ((figure < 0)) THEN ('slowed') ELSE 'quickened' END, abs(figure), (2 * se)) AS reason FROM changes)) UNION ALL BY NAME (SELECT 'b2_falls_faster' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (WITH changes AS (SELECT a.population, a.sex, a.year_from, b.year_to, (a.n_tables + b.n_tables) AS n_tables, a.slope AS earlier, b.slope AS later, b.se AS later_se, (b.slope - a.slope) AS figure, sqrt(((a.se * a.se) + (b.se * b.se))) AS se FROM drift_between(b2_counts, 1920, 1969) AS a INNER JOIN drift_between(b2_counts, 1970, 9999) AS b ON (((a.population = b.population) AND (a.sex = b.sex)))) SELECT *, CAST(0 AS DOUBLE) AS null_figure, ((figure < (-2 * se)) AND (later < 0)) AS is_for, ((figure > (2 * se)) OR (later > (2 * later_se))) AS is_against, format(('The curvature changed by {:+.5f} a decade from 1970 on, give or take {:.5f}, and by ' || '{:+.5f} before, where chance could give a difference of {:.5f}'), later, (2 * later_se), earlier, (2 * se)) AS reason FROM changes))) UNION ALL BY NAME (SELECT 'more_rectangular' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (SELECT *, slope AS figure, CAST(0 AS DOUBLE) AS null_figure, (slope > (2 * se)) AS is_for, (slope < (-2 * se)) AS is_against, format(('The curve {} a rectangle by {:.2f} % of its area a decade, where chance could give ' || '{:.2f} %'), CASE  WHEN ((slope > 0)) THEN ('came nearer to') ELSE 'moved away from' END, (100 * abs(slope)), (200 * se)) AS reason FROM drift_between((area_before_alpha - area_after_alpha), 1950, 9999)))));
CREATE VIEW law_rate AS WITH in_groups AS (SELECT *, exp((-(least((sum(fitted_rate) OVER (PARTITION BY table_id, population, sex, kind, "year", law, age ORDER BY single_age) - (fitted_rate / 2)), 700)))) AS alive FROM law_rate_by_single_age WHERE (grid !~~ '1x%')) (SELECT * EXCLUDE (single_age) FROM law_rate_by_single_age WHERE (grid ~~ '1x%')) UNION ALL (SELECT table_id, population, sex, kind, grid, "year", law, age, deaths, exposure, observed_rate, (sum((alive * fitted_rate)) / sum(alive)) AS fitted_rate, is_fitted FROM in_groups GROUP BY ALL);
CREATE VIEW shape AS WITH rescaled AS (SELECT v.table_id, v.population, v.sex, v.kind, v.grid, v."year", v.age, v.s, (v.age / c.alpha) AS u, "nullif"(ln(("nullif"(v.age, 0) / c.alpha)), 0) AS ln_u, "nullif"(v.cumulative_hazard, 0) AS cumulative_hazard FROM survival AS v INNER JOIN characteristic_life AS c ON ((v.table_id = c.table_id))) SELECT table_id, population, sex, kind, grid, "year", age, u, s, (ln(cumulative_hazard) / ln_u) AS beta, (7 / abs(ln_u)) AS beta_ideal FROM rescaled;
CREATE VIEW weon_curve AS SELECT * EXCLUDE (segment) FROM weon_piece WHERE (segment = 'after_alpha');
CREATE VIEW weon_life_course AS SELECT * FROM weon_piece WHERE (segment != 'after_alpha');
CREATE MACRO actual_to_expected(population_observed, population_reference) AS TABLE
    WITH RECURSIVE asked (is_observed, code) AS (
        SELECT
            TRUE,
            c.code
        FROM population_code(population_observed) AS c
        UNION ALL
        SELECT
            FALSE,
            c.code
        FROM population_code(population_reference) AS c
    ),

    codes AS (
        SELECT
            max(a.code) FILTER (WHERE a.is_observed) AS observed_code,
            max(a.code) FILTER (WHERE NOT a.is_observed) AS reference_code
        FROM asked AS a
    ),

    with_counts AS (
        SELECT
            a.reference_code,
            CASE
                WHEN count(m.table_id) > 0 OR a.observed_code IS NULL THEN a.observed_code
                ELSE error(
                    a.observed_code || ' has no deaths and exposures. Build with --from-counts.'
                )
            END AS code
        FROM codes AS a
        LEFT JOIN count_match AS m ON a.observed_code = m.population AND m.status = 'ok'
        GROUP BY a.observed_code, a.reference_code
    ),

    covering AS (
        SELECT
            t.table_id,
            t.population,
            unnest(
                CASE
                    WHEN sum(r.year_end - r.year + 1) = t.year_end - t.year + 1
                        THEN list(r.table_id)
                    ELSE [NULL]
                END
            ) AS reference_id
        FROM with_counts AS a
        INNER JOIN non_overlapping_table AS n ON a.code = n.population
        INNER JOIN life_table AS t ON n.table_id = t.table_id
        LEFT JOIN life_table AS r
            ON
                a.reference_code = r.population AND t.sex = r.sex AND t.kind = r.kind
                AND t.year <= r.year AND t.year_end >= r.year_end AND r.grid LIKE '1x%'
        GROUP BY t.table_id, t.population, t.year, t.year_end, r.grid
        QUALIFY row_number() OVER (
            PARTITION BY t.table_id
            ORDER BY
                sum(r.year_end - r.year + 1) = t.year_end - t.year + 1 DESC, count(*) DESC, r.grid
        ) = 1
    ),

    with_rates AS (
        SELECT
            d.table_id,
            d.sex,
            d.kind,
            d.grid,
            d.age,
            d.age + coalesce(d.width, 999) - 1 AS last_age,
            d.deaths,
            d.exposure,
            r.age AS reference_age,
            r.mx,
            CASE
                WHEN r.width IS NULL AND r.ex IS NULL AND r.age < 110
                    THEN r.age - (r.mx IS NULL)::INTEGER
            END AS stops_at,
            CASE
                WHEN r.age IS NOT NULL
                    THEN greatest(coalesce(r.person_years, r.lx / (1 + r.mx / 2)), 1e-9)
            END AS weight
        FROM covering AS c
        INNER JOIN death_count AS d ON c.table_id = d.table_id AND c.population = d.population
        LEFT JOIN life_table_row AS r
            ON
                c.reference_id = r.table_id
                AND (isfinite(r.mx) OR (r.width IS NULL AND r.lx > 0 AND r.age < 110))
                AND r.age < d.age + coalesce(d.width, 999)
                AND r.age + coalesce(r.width, 999) > d.age
        WHERE d.exposure > 0 AND d.deaths >= 0
    ),

    by_age AS (
        SELECT
            sex,
            kind,
            grid,
            CASE WHEN grid LIKE '1x%' THEN age - (age % 5) ELSE age END AS age_group,
            age,
            last_age,
            deaths,
            CASE
                WHEN min(stops_at) < last_age THEN NULL
                WHEN min(reference_age) <= age THEN exposure * sum(weight * mx) / sum(weight)
            END AS expected
        FROM with_rates
        GROUP BY table_id, sex, kind, grid, age, last_age, deaths, exposure
    ),

    sums AS (
        SELECT
            a.sex,
            a.kind,
            a.grid,
            v.is_total,
            min(a.age) AS age_from,
            CASE WHEN max(a.last_age) < 900 THEN max(a.last_age) END AS age_to,
            sum(a.deaths) AS observed,
            CASE WHEN count(a.expected) = count(*) THEN sum(a.expected) END AS expected
        FROM by_age AS a
        CROSS JOIN (VALUES (FALSE), (TRUE)) AS v (is_total)
        GROUP BY a.sex, a.kind, a.grid, v.is_total, CASE WHEN NOT v.is_total THEN a.age_group END
    ),

    newton AS (
        SELECT
            s AS summed,
            e.z,
            e.p,
            s.observed + e.extra AS shape,
            ln(s.observed + 2) AS u,
            0 AS n_steps
        FROM sums AS s
        CROSS JOIN (
            VALUES (-1.959963984540054, 0.025, 0), (1.959963984540054, 0.975, 1)
        ) AS e (z, p, extra)
        WHERE s.observed + e.extra > 0
        UNION ALL
        SELECT
            summed,
            z,
            p,
            shape,
            u - (shape * u - exp(u) - lgamma(shape + 1) + ln(series / p)) * series / shape AS u,
            n_steps + 1 AS n_steps
        FROM (
            SELECT
                n.*,
                sum(exp(t.k * n.u + lgamma(n.shape + 1) - lgamma(n.shape + t.k + 1))) AS series
            FROM newton AS n
            CROSS JOIN range(200) AS t (k)
            WHERE n.shape < 100 AND n.n_steps < 12
            GROUP BY n.summed, n.z, n.p, n.shape, n.u, n.n_steps
        ) AS with_series
    ),

    quantiles AS (
        SELECT
            summed,
            p,
            CASE
                WHEN shape < 100 THEN exp(u)
                ELSE
                    shape + z * sqrt(shape) + (z * z - 1) / 3
                    + (pow(z, 3) - 7 * z) / (36 * sqrt(shape))
                    - (3 * pow(z, 4) + 7 * z * z - 16) / (810 * shape)
                    + (9 * pow(z, 5) + 256 * pow(z, 3) - 433 * z) / (38880 * pow(shape, 1.5))
            END AS deaths
        FROM newton
        WHERE shape >= 100 OR n_steps = 12
    ),

    with_limits AS (
        SELECT
            unnest(summed), -- noqa: AL03
            coalesce(max(deaths) FILTER (WHERE p < 0.5), 0) AS fewest,
            max(deaths) FILTER (WHERE p > 0.5) AS most
        FROM quantiles
        GROUP BY summed
    )

    SELECT
        * EXCLUDE (fewest, most),
        observed / nullif(expected, 0) AS ratio,
        fewest / nullif(expected, 0) AS ratio_low,
        most / nullif(expected, 0) AS ratio_high,
        CASE WHEN expected > 0 THEN 'ok' ELSE 'no_reference_rate' END AS status
    FROM with_limits
    ORDER BY sex, kind, grid, is_total, age_from;
CREATE MACRO ageing_rate_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH RECURSIVE chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    windows AS MATERIALIZED (
        SELECT
            population,
            sex,
            kind,
            year,
            age - (age % 5) AS age_from,
            sum(deaths) AS deaths,
            sum(deaths * (age % 5 - 2)) AS sum_x,
            sum(CASE WHEN age % 5 = 0 THEN exposure ELSE 0 END) AS e0,
            sum(CASE WHEN age % 5 = 1 THEN exposure ELSE 0 END) AS e1,
            sum(CASE WHEN age % 5 = 2 THEN exposure ELSE 0 END) AS e2,
            sum(CASE WHEN age % 5 = 3 THEN exposure ELSE 0 END) AS e3,
            sum(CASE WHEN age % 5 = 4 THEN exposure ELSE 0 END) AS e4
        FROM chosen
        INNER JOIN death_count USING (table_id)
        WHERE age BETWEEN 80 AND 109 AND exposure > 0 AND deaths >= 0
        GROUP BY table_id, population, sex, kind, year, age_from
        HAVING count(*) > 1
    ),

    sized AS (
        SELECT
            *,
            sum(deaths) OVER (PARTITION BY population, sex, kind) AS size
        FROM windows
    ),

    ranked AS (
        SELECT
            *,
            CASE
                WHEN min(population) OVER whole != max(population) OVER whole
                    THEN first(population) OVER (
                        PARTITION BY sex, kind ORDER BY size DESC, population ASC
                    )
            END AS largest
        FROM sized
        WINDOW whole AS (PARTITION BY sex, kind)
    ),

    pools AS (
        SELECT
            *,
            unnest(CASE WHEN population != largest THEN [TRUE, FALSE] ELSE [TRUE] END) AS is_all
        FROM ranked
    ),

    newton AS (
        SELECT
            sex,
            kind,
            age_from,
            is_all,
            largest,
            count(*)::INTEGER AS n_tables,
            sum(deaths) AS deaths,
            min(year) AS earliest,
            max(year) AS latest,
            0 AS n_steps,
            0.08::DOUBLE AS b,
            1::DOUBLE AS step,
            NULL::DOUBLE AS information
        FROM pools
        GROUP BY sex, kind, age_from, is_all, largest
        UNION ALL
        SELECT
            sex,
            kind,
            age_from,
            is_all,
            largest,
            count(*)::INTEGER AS n_tables,
            sum(deaths) AS deaths,
            min(year) AS earliest,
            max(year) AS latest,
            n_steps + 1 AS n_steps,
            b + greatest(least(sum(score) / nullif(sum(variance), 0), 0.5), -0.5) AS b,
            sum(score) / nullif(sum(variance), 0) AS step,
            sum(variance) AS information
        FROM (
            SELECT
                n.sex,
                n.kind,
                n.age_from,
                n.is_all,
                w.largest,
                w.year,
                w.deaths,
                n.n_steps,
                n.b,
                exp(n.b) AS r,
                w.e0 + r * (w.e1 + r * (w.e2 + r * (w.e3 + r * w.e4))) AS total,
                (-2 * w.e0 + r * (-w.e1 + r * r * (w.e3 + r * 2 * w.e4))) / total AS mean_x,
                (4 * w.e0 + r * (w.e1 + r * r * (w.e3 + r * 4 * w.e4))) / total AS mean_x2,
                w.sum_x - w.deaths * mean_x AS score,
                w.deaths * (mean_x2 - mean_x * mean_x) AS variance
            FROM pools AS w
            INNER JOIN newton AS n
                ON
                    w.sex = n.sex AND w.kind = n.kind AND w.age_from = n.age_from
                    AND w.is_all = n.is_all
            WHERE abs(n.step) > 1e-7 AND n.n_steps < 15
        ) AS of_tables
        GROUP BY sex, kind, age_from, is_all, largest, n_steps, b
    ),

    found AS (
        SELECT
            *,
            CASE WHEN abs(step) <= 1e-7 THEN b END AS fitted,
            CASE WHEN abs(step) <= 1e-7 THEN 1 / sqrt(information) END AS fitted_se
        FROM newton
        QUALIFY n_steps = max(n_steps) OVER (PARTITION BY sex, kind, age_from, is_all)
    )

    SELECT
        sex,
        kind,
        age_from,
        max(fitted) FILTER (WHERE is_all) AS rate,
        max(fitted_se) FILTER (WHERE is_all) AS se,
        max(n_tables) AS n_tables,
        max(deaths) AS deaths,
        CASE WHEN rate IS NULL THEN 'few_deaths' ELSE 'ok' END AS status,
        min(earliest) AS year_from,
        max(latest) AS year_to,
        largest AS largest_population,
        max(fitted) FILTER (WHERE NOT is_all) AS rate_without_largest,
        max(fitted_se) FILTER (WHERE NOT is_all) AS se_without_largest
    FROM found
    GROUP BY sex, kind, age_from, largest
    UNION ALL BY NAME
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, age_from;
CREATE MACRO alpha_trend_between(year_from, year_to) AS TABLE
    WITH spans AS (
        SELECT
            l.*,
            min(s.year + s.year_end) / 2 AS first_year,
            max(s.year + s.year_end) / 2 AS last_year,
            (l.year_from + l.year_to) / 2 AS midpoint
        FROM line_between((year + year_end) / 2, alpha, year_from, year_to) AS l
        LEFT JOIN series_summary AS s
            ON
                l.population = s.population AND l.sex = s.sex AND l.kind = s.kind
                AND l.year_from <= s.year AND l.year_to >= s.year_end AND s.alpha IS NOT NULL
                AND s.e0_status != 'few_deaths'
        GROUP BY ALL
    )

    SELECT
        * EXCLUDE (intercept, slope, intercept_se, slope_se, first_year, last_year, midpoint),
        'alpha' AS measure,
        10 * slope AS slope_per_decade,
        10 * slope_se AS slope_per_decade_se,
        CASE WHEN midpoint BETWEEN first_year AND last_year THEN intercept + slope * midpoint END
            AS midpoint_value
    FROM spans;
CREATE MACRO evidence_by_population(only_population := NULL) AS TABLE
    WITH asked (code) AS (SELECT n.code FROM population_code(only_population) AS n),

    testable_table AS MATERIALIZED (SELECT * FROM main.testable_table),  -- noqa: ST03

    weon_lead AS MATERIALIZED (SELECT * FROM main.weon_lead),  -- noqa: ST03

    correlation_test AS MATERIALIZED (SELECT * FROM main.correlation_test),  -- noqa: ST03

    ageing_rates AS MATERIALIZED (  -- noqa: ST03
        SELECT *
        FROM ageing_rate_between(1950, 9999, only_population := only_population, sound_only := TRUE)
        WHERE kind = 'period' AND status = 'ok'
    ),

    tests AS (SELECT * FROM ((SELECT 'alpha_rises' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 1

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope > 2 * se AND r2 >= 0.8 AS is_for,
    slope < -2 * se OR r2 < 0.5 AS is_against,
    format(
        'Alpha changed by {:+.2f} years a decade, where chance could give {:.2f}, and a straight '
        || 'line explains {:.0f} % of its course, where 80 % is steady and under 50 % is not',
        slope, 2 * se, 100 * r2
    ) AS reason
FROM drift_between(alpha, 1950, 9999)

)) UNION ALL BY NAME (SELECT 'b0_b1_real' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 12

SELECT * FROM correlation_test
WHERE line = 'shape_correlation'

)) UNION ALL BY NAME (SELECT 'b2_falls_faster' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 3

WITH changes AS (
    SELECT
        a.population,
        a.sex,
        a.year_from,
        b.year_to,
        a.n_tables + b.n_tables AS n_tables,
        a.slope AS earlier,
        b.slope AS later,
        b.se AS later_se,
        b.slope - a.slope AS figure,
        sqrt(a.se * a.se + b.se * b.se) AS se
    FROM drift_between(b2_counts, 1920, 1969) AS a
    INNER JOIN drift_between(b2_counts, 1970, 9999) AS b
        ON a.population = b.population AND a.sex = b.sex
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure < -2 * se AND later < 0 AS is_for,
    figure > 2 * se OR later > 2 * later_se AS is_against,
    format(
        'The curvature changed by {:+.5f} a decade from 1970 on, give or take {:.5f}, and by '
        || '{:+.5f} before, where chance could give a difference of {:.5f}',
        later, 2 * later_se, earlier, 2 * se
    ) AS reason
FROM changes

)) UNION ALL BY NAME (SELECT 'deaths_peak_at_alpha' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 13

SELECT
    population,
    sex,
    min(year) AS year_from,
    max(year) AS year_to,
    count(*) AS n_tables,
    median(modal_age_smooth - alpha) AS figure,
    median(abs(modal_age_smooth - alpha)) < 1 AS is_for,
    abs(figure) > 1 AS is_against,
    format(
        'The most common age at death is {:.2f} years from alpha at the median, where under 1 '
        || 'counts as at it',
        median(abs(modal_age_smooth - alpha))
    ) AS reason
FROM testable_table
WHERE year >= 1950 AND modal_age_smooth - alpha IS NOT NULL
GROUP BY population, sex
HAVING count(*) >= 5

)) UNION ALL BY NAME (SELECT 'decline_has_not_risen' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 14

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope + 2 * se < 1 AS is_for,
    slope - 2 * se > 1 AS is_against,
    format(
        'The rate of decline changed by {:+.1f} % a decade, give or take {:.1f}, where over 1 % '
        || 'is an increase',
        slope, 2 * se
    ) AS reason
FROM drift_between(-100 * ln(nullif(alpha * area_after_alpha, 0)), 0, 9999)

)) UNION ALL BY NAME (SELECT 'limit_near_124' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 10

WITH last_ten AS (
    SELECT * FROM testable_table
    WHERE omega_counts IS NOT NULL
    QUALIFY row_number() OVER (PARTITION BY population, sex ORDER BY year DESC) <= 10
),

latest AS (
    SELECT
        population,
        sex,
        avg(omega_counts) AS omega,
        stddev_samp(omega_counts) / sqrt(10) AS se
    FROM last_ten
    GROUP BY population, sex
    HAVING count(*) = 10
)

SELECT
    u.population,
    u.sex,
    u.year_from,
    u.year_to,
    u.n AS n_tables,
    u.omega_ultimate AS figure,
    u.omega_ultimate_null AS null_figure,
    w.is_for IS NOT TRUE OR l.omega IS NULL AS cannot_tell,
    NOT cannot_tell AND abs(l.omega - 124) + 2 * l.se < 5 AS is_for,
    NOT cannot_tell AND abs(l.omega - 124) - 2 * l.se > 5 AS is_against,
    CASE
        WHEN w.is_for IS NULL
            THEN 'Life tables alone cannot tell a limit from none, and no sound counts are loaded'
        WHEN NOT w.is_for
            THEN w.reason || ', and unless it clearly fits best a limit cannot be told from none'
        WHEN l.omega IS NULL THEN 'Under 10 tables with sound counts give a limit'
        ELSE format(
            'Weon''s law fits best, and its limit in the last ten tables is {:.1f}, give or take '
            || '{:.1f}, where it must be from 119 to 129',
            l.omega, 2 * l.se
        )
    END AS reason
FROM ultimate_limit AS u
LEFT JOIN weon_lead AS w
    ON u.population = w.population AND u.sex = w.sex AND w.other_laws = 'all'
LEFT JOIN latest AS l ON u.population = l.population AND u.sex = l.sex
WHERE u.scope = 'series' AND u.kind = 'period' AND u.status != 'too_few_points'

)) UNION ALL BY NAME (SELECT 'more_rectangular' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 4

SELECT
    *,
    slope AS figure,
    0::DOUBLE AS null_figure,
    slope > 2 * se AS is_for,
    slope < -2 * se AS is_against,
    format(
        'The curve {} a rectangle by {:.2f} % of its area a decade, where chance could give '
        || '{:.2f} %',
        CASE WHEN slope > 0 THEN 'came nearer to' ELSE 'moved away from' END,
        100 * abs(slope), 200 * se
    ) AS reason
FROM drift_between(area_before_alpha - area_after_alpha, 1950, 9999)

)) UNION ALL BY NAME (SELECT 'mortality_decelerates' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 7

WITH rates AS (
    SELECT * FROM ageing_rates
    WHERE age_from IN (80, 95)
),

changes AS (
    SELECT
        sex,
        min(year_from) AS year_from,
        max(year_to) AS year_to,
        arg_max(n_tables, age_from) AS n_tables,
        max(largest_population) AS largest,
        sum(sign(age_from - 90) * rate) AS figure,
        sqrt(sum(se * se)) AS se,
        CASE
            WHEN count(rate_without_largest) = 2
                THEN sum(sign(age_from - 90) * rate_without_largest)
        END AS rest,
        sqrt(sum(se_without_largest * se_without_largest)) AS rest_se
    FROM rates
    GROUP BY sex
    HAVING count(*) = 2
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure + 2 * se < -0.01 AS is_for,
    figure - 2 * se > -0.01 AS is_against,
    rest + 2 * rest_se < -0.01 AS rest_is_for,
    rest - 2 * rest_se > -0.01 AS rest_is_against,
    format(
        'From ages 80-84 to 95-99 the yearly rise of mortality changes by {:+.1f} percentage '
        || 'points, give or take {:.1f}, where it must fall by 1',
        100 * figure, 200 * se
    ) AS reason,
    format('{:+.1f}, give or take {:.1f}', 100 * rest, 200 * rest_se) AS rest_reason
FROM changes

)) UNION ALL BY NAME (SELECT 'mortality_falls' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 8

WITH rates AS (
    SELECT * FROM ageing_rates
    WHERE age_from = 105
),

with_no_limit AS (
    SELECT
        t.sex,
        median(k.b / (1 + exp(least(k.logit_a + 107 * k.b, 300)))) AS rate
    FROM tables_between(1950, 9999, only_population := only_population, sound_only := TRUE) AS t
    INNER JOIN kannisto_fit AS k ON t.table_id = k.table_id
    WHERE t.kind = 'period'
    GROUP BY t.sex
)

SELECT
    r.*,
    r.largest_population AS largest,
    r.rate AS figure,
    n.rate AS null_figure,
    r.rate < -2 * r.se AS is_for,
    r.rate > 2 * r.se AS is_against,
    r.rate_without_largest < -2 * r.se_without_largest AS rest_is_for,
    r.rate_without_largest > 2 * r.se_without_largest AS rest_is_against,
    format(
        'At ages 105-109 mortality changes by {:+.1f} % a year of age, give or take {:.1f}, where '
        || 'a fall is below 0',
        100 * r.rate, 200 * r.se
    ) AS reason,
    format(
        '{:+.1f} %, give or take {:.1f}', 100 * r.rate_without_largest, 200 * r.se_without_largest
    ) AS rest_reason
FROM rates AS r
LEFT JOIN with_no_limit AS n ON r.sex = n.sex

)) UNION ALL BY NAME (SELECT 'omega_falls' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 9

SELECT
    c.population,
    c.sex,
    c.year_from,
    c.year_to,
    c.n AS n_tables,
    c.slope AS figure,
    c.slope_null AS null_figure,
    w.is_for IS NOT TRUE OR o.slope IS NULL AS cannot_tell,
    NOT cannot_tell AND o.slope + 2 * o.se < -0.5 AND a.slope > 2 * a.se AS is_for,
    NOT cannot_tell AND o.slope - 2 * o.se > -0.5 AS is_against,
    CASE
        WHEN w.is_for IS NULL
            THEN 'Life tables alone cannot tell a limit from none, and no sound counts are loaded'
        WHEN NOT w.is_for
            THEN w.reason || ', and unless it clearly fits best a limit cannot be told from none'
        WHEN o.slope IS NULL THEN 'Under 20 tables with sound counts from 1950 on give a limit'
        ELSE format(
            'Weon''s law fits best, and its limit changed by {:+.1f} years a decade, give or take '
            || '{:.1f}, where it must fall by 0.5, while alpha changed by {:+.1f}, give or take '
            || '{:.1f}',
            o.slope, 2 * o.se, a.slope, 2 * a.se
        )
    END AS reason
FROM complementarity AS c
LEFT JOIN weon_lead AS w
    ON c.population = w.population AND c.sex = w.sex AND w.other_laws = 'all'
LEFT JOIN drift_between(omega_counts, 1950, 9999) AS o
    ON c.population = o.population AND c.sex = o.sex
LEFT JOIN drift_between(alpha, 1950, 9999) AS a ON c.population = a.population AND c.sex = a.sex
WHERE
    c.scope = 'series' AND c.kind = 'period' AND c.x = 'alpha' AND c.y = 'omega'
    AND c.status = 'ok'

)) UNION ALL BY NAME (SELECT 'pace_changed_1980' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 2

WITH changes AS (
    SELECT
        a.population,
        a.sex,
        a.year_from,
        b.year_to,
        a.n_tables + b.n_tables AS n_tables,
        b.slope - a.slope AS figure,
        sqrt(a.se * a.se + b.se * b.se) AS se
    FROM drift_between(alpha, 1950, 1979) AS a
    INNER JOIN drift_between(alpha, 1980, 2010) AS b
        ON a.population = b.population AND a.sex = b.sex
)

SELECT
    *,
    0::DOUBLE AS null_figure,
    figure - 2 * se > -0.2 AS is_against,
    figure < -2 * se AND NOT is_against AS is_for,
    format(
        'The rise {} by {:.2f} years a decade, where chance could give {:.2f}, and the least '
        || 'slowing that counts is 0.2',
        CASE WHEN figure < 0 THEN 'slowed' ELSE 'quickened' END, abs(figure), 2 * se
    ) AS reason
FROM changes

)) UNION ALL BY NAME (SELECT 'strehler_mildvan_real' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 11

SELECT * FROM correlation_test
WHERE line = 'strehler_mildvan'

)) UNION ALL BY NAME (SELECT 'traditional_laws_fail' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 5

SELECT * FROM weon_lead
WHERE other_laws = 'traditional'

)) UNION ALL BY NAME (SELECT 'vertex_falls' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 15

SELECT
    v.*,
    v.slope AS figure,
    0::DOUBLE AS null_figure,
    a.slope > 2 * a.se AND v.slope < -2 * v.se AS is_for,
    a.slope > 2 * a.se AND v.slope > 2 * v.se AS is_against,
    format(
        'The vertex changed by {:+.2f} years a decade, where chance could give {:.2f}, and alpha '
        || 'by {:+.2f}, where it could give {:.2f}',
        v.slope, 2 * v.se, a.slope, 2 * a.se
    ) AS reason
FROM drift_between(vertex_counts, 0, 9999) AS v
INNER JOIN drift_between(CASE WHEN vertex_counts IS NOT NULL THEN alpha END, 0, 9999) AS a
    ON v.population = a.population AND v.sex = a.sex

)) UNION ALL BY NAME (SELECT 'weon_fits_best' AS claim, COLUMNS('^(population|sex|year_from|year_to|n_tables|figure|null_figure|is_for|is_against|cannot_tell|reason|largest|rest_is_for|rest_is_against|rest_reason)$') FROM (-- number: 6

SELECT * FROM weon_lead
WHERE other_laws = 'all'

)))),

    judged AS (
        SELECT
            t.* REPLACE (
                coalesce(t.population, a.code) AS population,
                t.cannot_tell IS TRUE AS cannot_tell
            ),
            t.largest IS NULL
            OR (t.is_for = t.rest_is_for AND t.is_against = t.rest_is_against) IS TRUE AS survives
        FROM asked AS a
        INNER JOIN tests AS t ON coalesce(a.code = t.population, TRUE)
    )

    SELECT
        j.claim,
        j.population,
        j.sex,
        j.year_from::INTEGER AS year_from,
        j.year_to::INTEGER AS year_to,
        j.n_tables::INTEGER AS n_tables,
        j.figure::DOUBLE AS figure,
        j.null_figure::DOUBLE AS null_figure,
        j.is_for IS TRUE AND j.survives AS is_for,
        j.is_against IS TRUE AND j.survives AS is_against,
        j.cannot_tell,
        concat(
            j.reason,
            '; without the largest population, ' || p.name || ', '
            || coalesce('it is ' || j.rest_reason, 'there are too few deaths'),
            CASE WHEN NOT j.survives THEN ', so that one population would decide' END,
            '.'
        ) AS reason
    FROM judged AS j
    LEFT JOIN population AS p ON j.largest = p.population;
CREATE MACRO excess_deaths(year, baseline_from, baseline_to, only_population := NULL) AS TABLE
    WITH RECURSIVE asked (first_year, last_year, code, wanted) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(baseline_from, baseline_to) AS y),
            baseline_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            year
    ),

    tables AS (
        SELECT
            s.population,
            s.sex,
            a.wanted,
            a.last_year - a.first_year + 1 AS n,
            abs(a.wanted - (a.first_year + a.last_year) / 2) AS from_middle,
            CASE
                WHEN s.year != s.year_end OR s.e0_status = 'no_data' THEN NULL
                WHEN s.year BETWEEN a.first_year AND a.last_year THEN TRUE
                WHEN s.year = a.wanted THEN FALSE
            END AS is_baseline,
            CASE WHEN is_baseline IS NOT NULL THEN s.table_id END AS used_id,
            CASE WHEN is_baseline IS NOT NULL THEN s.year - (a.first_year + a.last_year) / 2 END
                AS t,
            is_baseline IS NOT NULL AND s.e0_status = 'few_deaths' AS has_few_deaths,
            count(DISTINCT nullif(s.sex, 'total')) OVER (PARTITION BY s.population) = 2 AS has_both
        FROM asked AS a
        INNER JOIN series_summary AS s ON coalesce(a.code = s.population, TRUE)
        WHERE s.kind = 'period'
    ),

    by_age AS (
        SELECT
            t.*,
            d.age,
            d.deaths,
            d.exposure,
            CASE WHEN d.age < 95 THEN coalesce(d.age + d.width, 999) ELSE 999 END AS end_age,
            max(d.age) OVER (PARTITION BY t.used_id) AS last_start
        FROM tables AS t
        LEFT JOIN count_match AS m ON t.used_id = m.table_id
        LEFT JOIN count_table AS c ON m.exposure_id = c.count_id
        LEFT JOIN death_count AS d ON m.table_id = d.table_id
        WHERE (t.sex != 'total' OR NOT t.has_both) AND (d.age > c.last_age) IS NOT TRUE
    ),

    capped AS (
        SELECT
            *,
            least(age, 95, min(last_start) OVER (PARTITION BY population)) AS x
        FROM by_age
    ),

    newton AS (
        SELECT
            population,
            sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            has_few_deaths,
            has_both,
            greatest(x - (x % 5), sign(x)) AS age_group,
            min(age) AS first_age,
            max(end_age) AS end_age,
            sum(deaths) AS deaths,
            sum(exposure) AS exposure,
            bool_and(deaths + exposure IS NOT NULL) AS is_known,
            0 AS n_steps,
            0::DOUBLE AS b,
            0::DOUBLE AS expected
        FROM capped
        GROUP BY ALL
        UNION ALL
        SELECT
            * EXCLUDE (n_steps, b, expected, weight, died, sum_t, m0, m1, m2),
            n_steps + 1 AS n_steps,
            b + CASE
                WHEN died >= 10
                    THEN greatest(least(
                        (sum_t / died - m1 / m0) / nullif(m2 / m0 - m1 * m1 / m0 / m0, 0), 0.1
                    ), -0.1)
                ELSE 0
            END AS b,
            coalesce(weight * died / m0, 0) AS expected
        FROM (
            SELECT
                *,
                sum(deaths) FILTER (WHERE is_baseline) OVER one_group AS died,
                sum(deaths * t) FILTER (WHERE is_baseline) OVER one_group AS sum_t,
                nullif(sum(weight) FILTER (WHERE is_baseline) OVER one_group, 0) AS m0,
                sum(weight * t) FILTER (WHERE is_baseline) OVER one_group AS m1,
                sum(weight * t * t) FILTER (WHERE is_baseline) OVER one_group AS m2
            FROM (
                SELECT
                    *,
                    exposure * exp(b * t) AS weight
                FROM newton
                WHERE n_steps < 7
            ) AS weighted
            WINDOW one_group AS (PARTITION BY population, sex, age_group)
        ) AS sums
    ),

    shown AS (
        SELECT
            *,
            unnest(CASE WHEN has_both THEN [sex, 'total'] ELSE [sex] END) AS shown_sex
        FROM newton
        WHERE n_steps = 7
    ),

    by_group AS (
        SELECT
            population,
            shown_sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            age_group,
            CASE WHEN has_both AND shown_sex = 'total' THEN 2 ELSE 1 END AS n_sexes,
            list(sex) AS sexes,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(first_age) AS first_age,
            max(end_age) - min(first_age) AS width,
            max(end_age) AS last_end,
            bool_and(is_known) AND min(end_age) = max(end_age) AS is_known,
            sum(deaths) AS deaths,
            sum(exposure) AS exposure,
            sum(expected) AS expected
        FROM shown
        GROUP BY ALL
    ),

    hazards AS (
        SELECT
            *,
            width * deaths / nullif(exposure, 0) AS observed_h,
            width * expected / nullif(exposure, 0) AS expected_h
        FROM by_group
    ),

    years_lost AS (
        SELECT
            *,
            width * (
                exp(expected_h - sum(expected_h) OVER ages)
                * coalesce((1 - exp(-expected_h)) / nullif(expected_h, 0), 1)
                - exp(observed_h - sum(observed_h) OVER ages)
                * coalesce((1 - exp(-observed_h)) / nullif(observed_h, 0), 1)
            ) AS lost
        FROM hazards
        WINDOW ages AS (PARTITION BY population, shown_sex, t ORDER BY first_age)
    ),

    by_year AS (
        SELECT
            population,
            shown_sex,
            wanted,
            n,
            from_middle,
            is_baseline,
            t,
            n_sexes,
            len(list_distinct(flatten(list(sexes)))) = n_sexes AS is_loaded,
            bool_and(is_known AND len(sexes) = n_sexes) AS is_known,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(first_age) AS youngest,
            max(last_end) AS oldest_end,
            sum(deaths) AS all_deaths,
            sum(expected) AS all_expected,
            CASE
                WHEN
                    count(lost) = count(*) AND min(first_age) = 0
                    AND bool_or(last_end = 999 AND deaths > 0 AND expected > 0)
                    THEN sum(lost)
            END AS e0_lost
        FROM years_lost
        GROUP BY population, shown_sex, wanted, n, from_middle, is_baseline, t, n_sexes
    ),

    series AS (
        SELECT
            population,
            shown_sex AS sex,
            wanted,
            n,
            from_middle,
            from_middle - (n - 1) / 2 AS from_end,
            count(t) FILTER (WHERE is_loaded) AS n_loaded,
            count(t) FILTER (WHERE is_known) AS n_counted,
            count(DISTINCT [youngest, oldest_end]) FILTER (WHERE is_known) = 1 AS has_same_ages,
            bool_or(has_few_deaths) AS has_few_deaths,
            min(youngest) AS first_age,
            nullif(max(oldest_end) FILTER (WHERE is_known), 999) - 1 AS last_age,
            max(all_deaths) FILTER (WHERE NOT is_baseline) AS observed,
            max(all_expected) FILTER (WHERE NOT is_baseline) AS expected,
            max(e0_lost) FILTER (WHERE NOT is_baseline) AS e0_lost,
            sum(power(all_deaths / nullif(all_expected, 0) - 1, 2)) FILTER (WHERE is_baseline)
                AS squares
        FROM by_year
        GROUP BY population, shown_sex, wanted, n, from_middle
    ),

    judged AS (
        SELECT
            s.*,
            CASE
                WHEN s.from_end <= 0 THEN 'year_in_baseline'
                WHEN s.n < 5 THEN 'short_baseline'
                WHEN s.from_end > s.n THEN 'far_from_baseline'
                WHEN s.n_loaded <= s.n THEN 'missing_years'
                WHEN s.n_counted <= s.n OR NOT s.has_same_ages THEN 'missing_counts'
                WHEN s.expected = 0 THEN 'no_deaths'
            END AS lacks,
            greatest(s.n - 2, 3) AS freedom,
            (1.96 + (2.372 + (2.823 + (2.556 + 1.59 / freedom) / freedom) / freedom) / freedom)
            * sqrt(
                s.squares / freedom / (1 + (s.n + 2) / 15 / 3) * greatest(
                    1 + 1 / s.n + 12 * power(s.from_middle, 2) / nullif(s.n * (s.n * s.n - 1), 0)
                    + (1.2 * s.from_end * (1 + s.from_end / s.n) + 2 * s.n / 15) / 3, 0
                )
            ) AS margin
        FROM series AS s
    )

    SELECT
        j.population,
        j.sex,
        j.wanted::INTEGER AS year,
        CASE WHEN j.lacks IS NULL THEN j.first_age END::INTEGER AS age_from,
        CASE WHEN j.lacks IS NULL THEN j.last_age END::INTEGER AS age_to,
        CASE WHEN j.lacks IS NULL THEN j.observed END AS observed,
        CASE WHEN j.lacks IS NULL THEN j.expected END AS expected,
        CASE WHEN j.lacks IS NULL THEN j.observed - j.expected END AS excess,
        excess - j.expected * j.margin AS excess_low,
        excess + j.expected * j.margin AS excess_high,
        100 * excess / nullif(j.expected, 0) AS excess_percent,
        CASE WHEN j.lacks IS NULL THEN j.e0_lost END AS e0_lost,
        coalesce(j.lacks, CASE WHEN j.has_few_deaths THEN 'few_deaths' ELSE 'ok' END) AS status
    FROM judged AS j
    ORDER BY j.population, j.sex;
CREATE MACRO gap_by_age(
    population_a, sex_a, year_a, population_b, sex_b, year_b, table_kind := 'period'
) AS TABLE
    WITH asked (side, population, sex, year, kind) AS (
        SELECT
            -1,
            (SELECT c.code FROM population_code(population_a) AS c),
            sex_a,
            year_a,
            table_kind
        UNION ALL
        SELECT
            1,
            (SELECT c.code FROM population_code(population_b) AS c),
            sex_b,
            year_b,
            table_kind
    ),

    looked_up AS (
        SELECT
            a.side,
            t.table_id,
            t.radix,
            r.ex AS e0,
            concat_ws(' ', a.kind, 'table of', a.population, a.sex, a.year) AS label
        FROM asked AS a
        LEFT JOIN series_summary AS s
            ON a.population = s.population AND a.sex = s.sex AND a.year = s.year AND a.kind = s.kind
        LEFT JOIN life_table AS t ON s.table_id = t.table_id
        LEFT JOIN life_table_row AS r ON t.table_id = r.table_id AND r.age = 0
    ),

    chosen AS (
        SELECT
            side,
            radix,
            CASE
                WHEN radix IS NOT NULL AND e0 IS NOT NULL THEN table_id
                WHEN table_id IS NULL
                    THEN error('No ' || label || ' is loaded. series_summary lists those that are.')
                WHEN radix IS NULL
                    THEN error('The ' || label || ' is empty, or starts above age 0.')
                ELSE error('The ' || label || ' has no e0, since it stops before old age.')
            END AS table_id
        FROM looked_up
    ),

    by_age AS MATERIALIZED (
        SELECT
            c.side,
            r.age,
            r.width,
            r.ex,
            coalesce(r.ax, r.width / 2) AS ax,
            count(*) OVER (PARTITION BY r.age) = 2 AS is_common,
            sum(c.side * r.ex) FILTER (WHERE r.age = 0) OVER () AS printed_gap,
            CASE
                WHEN r.lx >= 0.01 * c.radix
                    THEN lead(r.lx) OVER (PARTITION BY c.side ORDER BY r.age) / r.lx
                ELSE 1 - coalesce(r.qx, 1)
            END AS p
        FROM chosen AS c
        INNER JOIN life_table_row AS r ON c.table_id = r.table_id
    ),

    in_groups AS (
        SELECT
            *,
            max(age) FILTER (WHERE is_common) OVER (PARTITION BY side ORDER BY age) AS age_group,
            max(age) FILTER (WHERE is_common) OVER () AS last_age
        FROM by_age
    ),

    by_step AS (
        SELECT
            *,
            unnest(steps) AS step
        FROM (
            SELECT
                *,
                list(DISTINCT age_group) OVER () || [999] AS steps
            FROM in_groups
            WHERE age <= last_age
        ) AS closed
    ),

    blends AS (
        SELECT
            printed_gap,
            CASE WHEN age_group < step THEN side ELSE -side END AS towards,
            step,
            age,
            width,
            CASE WHEN age < last_age THEN p END AS surviving,
            CASE WHEN age = last_age THEN coalesce(ex, 0) ELSE width * p + ax * (1 - p) END
                AS lived,
            coalesce(
                product(p) OVER (
                    PARTITION BY towards, step ORDER BY age
                    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
                ),
                1
            ) AS s
        FROM by_step
    ),

    measures AS (
        SELECT
            printed_gap,
            towards,
            step,
            sum(s * lived) AS e0,
            min(age + width * (s - exp(-1)) / nullif(s - s * surviving, 0))
            FILTER (WHERE s >= exp(-1) AND s * surviving < exp(-1)) AS alpha
        FROM blends
        GROUP BY printed_gap, towards, step
    ),

    changes AS (
        SELECT
            printed_gap,
            step::INTEGER AS age,
            towards * (lead(e0) OVER (PARTITION BY towards ORDER BY step) - e0) AS of_e0,
            towards * (lead(alpha) OVER (PARTITION BY towards ORDER BY step) - alpha) AS of_alpha
        FROM measures
        QUALIFY step < max(step) OVER ()
    ),

    parts AS (
        SELECT
            printed_gap,
            age,
            avg(of_e0) AS part,
            CASE WHEN count(of_alpha) = 2 THEN avg(of_alpha) END AS alpha_gap
        FROM changes
        GROUP BY printed_gap, age
    )

    SELECT
        age,
        part + coalesce(
            (printed_gap - sum(part) OVER ()) * abs(part) / nullif(sum(abs(part)) OVER (), 0), 0
        ) AS e0_gap,
        alpha_gap
    FROM parts
    ORDER BY age;
CREATE MACRO improvement_by_age(population_wanted, sex_wanted, table_kind := 'period') AS TABLE
    WITH asked (population, sex, kind) AS (
        SELECT
            (SELECT c.code FROM population_code(population_wanted) AS c),
            sex_wanted,
            table_kind
    ),

    series AS (
        SELECT
            CASE
                WHEN s.table_id IS NOT NULL THEN s.table_id
                ELSE error(
                    'No ' || concat_ws(' ', a.kind, 'table of', a.population, a.sex)
                    || ' is loaded. life_table lists those that are.'
                )
            END AS table_id,
            s.grid,
            s.year,
            s.year_end,
            s.e0_status = 'few_deaths' AS has_few_deaths,
            lag(s.year) OVER (ORDER BY s.year) AS year_before,
            lag(s.year_end) OVER (ORDER BY s.year) AS end_before
        FROM asked AS a
        LEFT JOIN series_summary AS s
            ON a.population = s.population AND a.sex = s.sex AND a.kind = s.kind
    ),

    steps AS (
        SELECT
            *,
            (year + year_end - year_before - end_before) / 2 AS years_apart,
            year > end_before + 1
            AND year - year_before > quantile_disc(year - year_before, 0.5) OVER () AS follows_gap,
            has_few_deaths OR lag(has_few_deaths) OVER (ORDER BY year) AS is_chance
        FROM series
    ),

    paired AS (
        SELECT
            s.*,
            r.age,
            r.width,
            r.mx,
            lag(r.mx) OVER by_year AS mx_before,
            coalesce(
                lag(s.year) OVER by_year = s.year_before
                AND isfinite(r.mx) AND isfinite(lag(r.mx) OVER by_year),
                FALSE
            ) AS has_rates,
            CASE WHEN r.width = 1 AND r.age > 0 THEN -1 ELSE r.age END AS pool
        FROM steps AS s
        INNER JOIN life_table_row AS r ON s.table_id = r.table_id
        WINDOW by_year AS (PARTITION BY r.age, r.width ORDER BY s.year)
    ),

    over_ages AS (
        SELECT
            *,
            mx + sum(mx) OVER near AS rate,
            mx_before + sum(mx_before) OVER near AS rate_before
        FROM paired
        WHERE year_before IS NOT NULL
        WINDOW near AS (
            PARTITION BY year, pool, has_rates ORDER BY age
            RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING
        )
    ),

    judged AS (
        SELECT
            *,
            CASE
                WHEN follows_gap THEN 'missing_years'
                WHEN NOT has_rates THEN 'no_data'
                WHEN is_chance THEN 'few_deaths'
                WHEN rate <= 0 OR rate_before <= 0 THEN 'no_deaths'
                ELSE 'ok'
            END AS status
        FROM over_ages
    ),

    changes AS (
        SELECT
            *,
            100 * ln(CASE WHEN status = 'ok' THEN rate_before / rate END) / years_apart AS fall
        FROM judged
    ),

    neighbours AS (
        SELECT
            *,
            CASE WHEN lag(year) OVER by_year = year - 1 THEN lag(fall) OVER by_year END AS earlier,
            CASE WHEN lead(year) OVER by_year = year + 1 THEN lead(fall) OVER by_year END AS later,
            least(greatest(coalesce(3 - abs(earlier - fall) / 20, 0), 0), 1) AS earlier_weight,
            least(greatest(coalesce(3 - abs(later - fall) / 20, 0), 0), 1) AS later_weight
        FROM changes
        WINDOW by_year AS (PARTITION BY age, width ORDER BY year)
    )

    SELECT
        grid,
        year,
        year_end,
        years_apart,
        age,
        width,
        (3 * fall + coalesce(earlier_weight * earlier, 0) + coalesce(later_weight * later, 0))
        / (3 + earlier_weight + later_weight) AS percent_per_year,
        status
    FROM neighbours
    ORDER BY year, age;
CREATE MACRO law_deaths_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    complete AS (
        SELECT table_id FROM chosen
        INNER JOIN law_fit USING (table_id)
        GROUP BY table_id
        HAVING bool_and(status = 'ok')
    ),

    pooled AS (
        SELECT
            sex,
            kind,
            law,
            age,
            count(*)::INTEGER AS n_tables,
            sum(exposure) AS exposure,
            sum(deaths) AS deaths,
            sum(exposure * fitted_rate) AS expected_deaths
        FROM complete
        INNER JOIN law_rate USING (table_id)
        WHERE exposure > 0 AND deaths >= 0
        GROUP BY sex, kind, law, age
    )

    SELECT
        *,
        deaths / exposure AS observed_rate,
        expected_deaths / exposure AS fitted_rate,
        deaths / nullif(expected_deaths, 0) AS observed_over_expected
    FROM pooled
    UNION ALL BY NAME
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, law, age;
CREATE MACRO law_holdout_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    by_law AS (
        SELECT
            sex,
            kind,
            age,
            deaths,
            unnest(['gompertz', 'kannisto', 'beard', 'weon']) AS law,
            unnest([expected_gompertz, expected_kannisto, expected_beard, expected_weon])
                AS predicted
        FROM chosen
        INNER JOIN law_holdout USING (table_id)
        WHERE status = 'ok'
    )

    SELECT
        sex,
        kind,
        law,
        age,
        count(*)::INTEGER AS n_tables,
        sum(deaths) AS observed,
        sum(predicted) AS expected,
        sum(deaths) / nullif(sum(predicted), 0) AS observed_over_expected
    FROM by_law
    GROUP BY sex, kind, law, age
    UNION ALL BY NAME
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, law, age;
CREATE MACRO law_ranking_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    scores AS (
        SELECT
            sex,
            kind,
            law,
            count(delta_aic)::INTEGER AS n_tables,
            count(*) FILTER (WHERE status != 'ok')::INTEGER AS n_failed,
            avg((delta_aic = 0)::INTEGER) AS share_best,
            avg((delta_aic > 10)::INTEGER) AS share_over_10_behind,
            median(delta_aic) AS median_delta_aic,
            avg(akaike_weight) AS mean_akaike_weight,
            median(dispersion) FILTER (WHERE status = 'ok') AS median_dispersion,
            avg((delta_qaic > 10)::INTEGER) AS share_over_10_behind_qaic
        FROM chosen
        INNER JOIN law_fit USING (table_id)
        WHERE status IN ('ok', 'not_converged', 'implausible')
        GROUP BY sex, kind, law
    )

    SELECT
        * EXCLUDE (share_over_10_behind_qaic),
        rank() OVER (PARTITION BY sex, kind ORDER BY median_delta_aic)::INTEGER AS rank,
        share_over_10_behind_qaic
    FROM scores
    UNION ALL BY NAME
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, median_delta_aic, law;
CREATE VIEW law_curve AS WITH fitted AS (SELECT * EXCLUDE (is_fitted), (exposure * fitted_rate) AS expected_deaths FROM law_rate WHERE is_fitted), deviances AS (SELECT *, (COALESCE((deaths * ln(("nullif"(deaths, 0) / "nullif"(expected_deaths, 0)))), 0) - (deaths - expected_deaths)) AS half_deviance FROM fitted) SELECT * EXCLUDE (half_deviance), (sign((deaths - expected_deaths)) * sqrt((2 * greatest(half_deviance, 0)))) AS deviance_residual FROM deviances;
CREATE MACRO claims(only_population := NULL) AS TABLE
    WITH asked (is_of_one) AS (SELECT only_population IS NOT NULL),

    evidence AS (SELECT * FROM evidence_by_population(only_population := only_population)),

    voters AS (
        SELECT p.population FROM population AS p
        WHERE NOT EXISTS (
            SELECT 1 FROM population AS larger
            WHERE larger.population IN (p.part_of, p.whole)
        )
    ),

    tally AS (
        SELECT
            e.claim,
            e.sex,
            median(e.figure) AS figure,
            median(e.null_figure) AS null_figure,
            sum(e.n_tables) AS n_tables,
            min(e.year_from) AS year_from,
            max(e.year_to) AS year_to,
            count(*) AS n_tests,
            count(*) FILTER (WHERE e.is_for) AS n_for,
            count(*) FILTER (WHERE e.is_against) AS n_against,
            count(*) FILTER (WHERE e.cannot_tell) AS n_cannot_tell,
            min(e.reason) AS reason
        FROM evidence AS e
        CROSS JOIN asked AS a
        LEFT JOIN voters AS v ON e.population = v.population
        WHERE a.is_of_one OR e.population IS NULL OR v.population IS NOT NULL
        GROUP BY e.claim, e.sex
    ),

    all_rows AS (
        SELECT
            c.*,
            s.sex
        FROM claim_statement AS c
        CROSS JOIN (VALUES ('female'), ('male'), ('total')) AS s (sex)
    )

    SELECT
        c.claim,
        c.sex,
        c.statement,
        c.paper,
        CASE
            WHEN t.n_tests IS NULL THEN 'not testable with what is loaded'
            WHEN 2 * t.n_for > t.n_tests THEN 'supported'
            WHEN 2 * t.n_against > t.n_tests THEN 'not supported'
            WHEN 2 * t.n_cannot_tell > t.n_tests THEN 'cannot be tested on these data'
            ELSE 'no evidence either way'
        END AS verdict,
        c.measure,
        t.figure,
        t.null_figure,
        coalesce(t.n_tables, 0)::INTEGER AS n_tables,
        t.year_from,
        t.year_to,
        coalesce(t.n_tests, 0)::INTEGER AS n_tests,
        coalesce(t.n_for, 0)::INTEGER AS n_for,
        coalesce(t.n_against, 0)::INTEGER AS n_against,
        CASE WHEN t.n_tests IS NULL THEN c.needs END AS to_load,
        c.number,
        CASE
            WHEN t.n_tests IS NULL THEN 'Load ' || c.needs || '.'
            WHEN t.n_tests = 1 THEN t.reason
            WHEN 2 * greatest(t.n_for, t.n_against, t.n_cannot_tell) > t.n_tests
                THEN format(
                    'In {} of {} populations, which is over half, {}.',
                    greatest(t.n_for, t.n_against, t.n_cannot_tell),
                    t.n_tests,
                    CASE greatest(t.n_for, t.n_against, t.n_cannot_tell)
                        WHEN t.n_for THEN c.if_for
                        WHEN t.n_against THEN c.if_against
                        ELSE c.if_cannot_tell
                    END
                )
            ELSE concat(
                format('In {} of {} populations {}', t.n_for, t.n_tests, c.if_for),
                ', and in ' || nullif(t.n_against, 0) || ' ' || c.if_against,
                '; a verdict needs over half.'
            )
        END AS reason,
        coalesce(t.n_cannot_tell, 0)::INTEGER AS n_cannot_tell,
        c.null_source
    FROM tally AS t
    RIGHT JOIN all_rows AS c ON t.claim = c.claim AND t.sex = c.sex
    ORDER BY c.number, c.sex;
CREATE VIEW claim AS SELECT * FROM claims();
COMMENT ON TABLE main.beta_fit IS 'One row per life table and segment: a polynomial of beta(x) in plain age.';
COMMENT ON TABLE main.cohort_completion IS 'One row per cohort life table: how far the cohort was observed, and how much of it is estimated.';
COMMENT ON TABLE main.cohort_summary IS 'One row per population, sex and year of birth: the main results of the 1x1 cohort tables.';
COMMENT ON TABLE main.complementarity IS 'One row per group of tables and pair of measures: the straight line of y on x.';
COMMENT ON TABLE main.count_match IS 'One row per 1x1 life table, or other with counts: whether they are loaded, and give its rates.';
COMMENT ON TABLE main.count_quality IS 'One row per life table with counts: whether its deaths at old ages look as they were recorded.';
COMMENT ON TABLE main.count_table IS 'One row per population, measure, kind and year of deaths or exposures.';
COMMENT ON TABLE main.count_table_row IS 'One row per count table and age, or first age of a group.';
COMMENT ON TABLE main.gompertz_fit IS 'One row per life table: ln m = ln a + b x, by default over ages 40-80.';
COMMENT ON TABLE main.kannisto_fit IS 'One row per life table: logit m = logit a + b x, by default over ages 80-109.';
COMMENT ON TABLE main.law_comparison IS 'One row per life table: the law that fits its counts best, and the limit of the Weon fit to them.';
COMMENT ON TABLE main.law_fit IS 'One row per life table and law of old-age mortality: its fit to the counts by Poisson likelihood.';
COMMENT ON TABLE main.law_holdout IS 'One row per life table and age 100-109: the deaths that laws fitted to ages 80-99 alone predict.';
COMMENT ON TABLE main.law_parameter IS 'One row per life table with counts, law and parameter: the estimates of law_fit, in plain age.';
COMMENT ON TABLE main.lifespan_indicator IS 'One row per life table: where deaths fall by age, and how widely they spread.';
COMMENT ON TABLE main.life_table IS 'One row per life table: a population, sex, kind, grid and year.';
COMMENT ON TABLE main.life_table_row IS 'One row per life table and age, as the source printed it.';
COMMENT ON TABLE main.longevity_limit IS 'One row per life table: the mathematical limit of longevity, from the after_alpha fit.';
COMMENT ON TABLE main.makeham_fit IS 'One row per life table: ln m = ln(c + a exp(b x)), by default over ages 30-90.';
COMMENT ON TABLE main.period_summary IS 'One row per population, sex and calendar year: the main results of the 1x1 period tables.';
COMMENT ON TABLE main.population IS 'One row per population that has life tables here.';
COMMENT ON TABLE main.sampling_covariance IS 'One row per life table: how much Poisson deaths alone move its Gompertz, Makeham and midlife fits.';
COMMENT ON TABLE main.segment_limit IS 'One row per life table and segment that reaches past alpha: the limit omega of that fit of beta.';
COMMENT ON TABLE main.series_summary IS 'One row per table on the finest grid of its population, sex and kind: what trends and lines use.';
COMMENT ON TABLE main.shape_correlation IS 'One row per group of tables: b0 = E + F b1 across the group, from the midlife fit.';
COMMENT ON TABLE main.strehler_mildvan IS 'One row per group of tables and law: ln a = C + D b across the group.';
COMMENT ON TABLE main.study_member IS 'One row per study and table that it lists: loaded or not.';
COMMENT ON TABLE main.trend IS 'One row per group of tables and measure: its straight line on the calendar year.';
COMMENT ON TABLE main.ultimate_limit IS 'One row per series or study: omega = omega_ultimate + amplitude exp(rate b2).';
COMMENT ON TABLE main.uncertainty IS 'One row per bootstrapped life table and measure: its sampling error and 95 % interval.';
COMMENT ON TABLE ops.bootstrap IS 'The rows of uncertainty, each with a checksum of all that it was made from.';
COMMENT ON TABLE ops.change IS 'One row per run and life table that it added, revised or removed.';
COMMENT ON TABLE ops.migration IS 'One row per applied migration.';
COMMENT ON TABLE ops.offer IS 'One row per source file and life table or count table in it, whether that version is held or not.';
COMMENT ON TABLE ops.problem IS 'One row per run and problem that it found in a source.';
COMMENT ON TABLE ops.relation IS 'The derived relations that builds own and replace. All others are left alone.';
COMMENT ON TABLE ops.run IS 'One row per run that changed the warehouse.';
COMMENT ON TABLE ops.source IS 'One row per source file that a build has read.';
COMMENT ON TABLE ops.source_file IS 'One row per run and source file that it read.';
COMMENT ON VIEW main.characteristic_life IS 'One row per life table: the scale of its survival curve.';
COMMENT ON VIEW main.claim IS 'One row per claim of the papers and sex: its test on the primary period tables.';
COMMENT ON VIEW main.claim_statement IS 'One row per claim of the papers: what it says and needs.';
COMMENT ON VIEW main.correlation_test IS 'One row per population, sex and line of one parameter on another: whether it is more than noise.';
COMMENT ON VIEW main.death_count IS 'One row per life table whose counts match, and age: deaths and exposure, with no smoothing.';
COMMENT ON VIEW main.evidence_from_groups IS 'One row per claim that rests on a group result, population and sex: the evidence behind claim.';
COMMENT ON VIEW main.evidence_on_laws IS 'One row per claim about the laws of mortality, population and sex: the evidence behind claim.';
COMMENT ON VIEW main.evidence_over_time IS 'One row per claim about change over the years, population and sex: the evidence behind claim.';
COMMENT ON VIEW main.group_member IS 'One row per table of series_summary: its values as fits across tables take them, or NULL.';
COMMENT ON VIEW main.headline IS 'One row per life table, of any grid: its main results side by side.';
COMMENT ON VIEW main.law_curve IS 'One row per life table, law and fitted age: the observed and the fitted death rate.';
COMMENT ON VIEW main.law_rate IS 'One row per life table, law and age: the laws of law_fit, carried on to the open age group.';
COMMENT ON VIEW main.law_rate_by_single_age IS 'One row per life table, law and single year of age: law_rate, before age groups are averaged.';
COMMENT ON VIEW main.non_overlapping_table IS 'One row per life table, but of runs of years that overlap only those that count each year once.';
COMMENT ON VIEW main.other_summary IS 'One row per table of several years, or by age groups: its main results. Filter on kind and grid.';
COMMENT ON VIEW main.shape IS 'One row per life table and age: the shape of the survival curve.';
COMMENT ON VIEW main.standard_population IS 'One row per age group of the European Standard Population of 2013.';
COMMENT ON VIEW main.survival IS 'One row per life table and age: the survival curve.';
COMMENT ON VIEW main.testable_table IS 'One row per period table on which claims may be tested: its summary, with NULL where not usable.';
COMMENT ON VIEW main.weon_curve IS 'One row per life table and whole age from alpha to omega, or to its last age: the Weon model.';
COMMENT ON VIEW main.weon_lead IS 'One row per population, sex and set of other laws: whether Weon''s law fits sound counts better.';
COMMENT ON VIEW main.weon_life_course IS 'One row per life table and whole age: the piecewise model of ages 1-19, 20-79, and 80 up.';
COMMENT ON VIEW main.weon_piece IS 'One row per life table, segment and whole age: the rows of weon_curve and weon_life_course.';
COMMENT ON MACRO TABLE main.line_with_noise_between IS 'One row per population, sex and kind: line_between, with the sampling noise of x and y in it.';
COMMENT ON MACRO TABLE main.scale_and_shape_between IS 'One row per population and sex: the gain in e0 between two years, from alpha and from the shape.';
COMMENT ON MACRO TABLE main.population_code IS 'One row: the code of the loaded population that has this code, name or ISO code, in any case.';
COMMENT ON MACRO TABLE main.same_populations_between IS 'One row per period table of the populations that have every year of a range: its summary.';
COMMENT ON MACRO TABLE main.line_between IS 'One row per population, sex and kind: the line of y on x, two columns of the summaries.';
COMMENT ON MACRO TABLE main.law_ranking_between IS 'One row per sex, kind and law: how the laws rank in the primary populations, or in one.';
COMMENT ON MACRO TABLE main.law_holdout_between IS 'One row per sex, kind, law and age 100-109: deaths, and those that a fit to ages 80-99 predicts.';
COMMENT ON MACRO TABLE main.law_deaths_between IS 'One row per sex, kind, law and age: observed and expected deaths, pooled as in the ranking.';
COMMENT ON MACRO TABLE main.indicators_from IS 'One row per life table: how long those alive at an age still live, and how unequally.';
COMMENT ON MACRO TABLE main.improvement_by_age IS 'One row per age and table: the smoothed fall in mortality since the table before, in % a year.';
COMMENT ON MACRO TABLE main.improvement_between IS 'One row per population and sex: the yearly fall of the standardized death rate, in per cent.';
COMMENT ON MACRO TABLE main.gap_by_age IS 'One row per age: its part of the gaps in e0 and alpha between two tables, b less a, in years.';
COMMENT ON MACRO TABLE main.first_year_of IS 'One row: the first year of a range. A range that is reversed is an error.';
COMMENT ON MACRO TABLE main.excess_deaths IS 'One row per population and sex: a year''s deaths, against those that a baseline''s trend expects.';
COMMENT ON MACRO TABLE main.evidence_by_population IS 'One row per claim, population and sex: what each population, or the one named, says of it.';
COMMENT ON MACRO TABLE main.drift_between IS 'One row per population and sex with 20 years of y, a column of testable_table: its trend.';
COMMENT ON MACRO TABLE main.claims IS 'One row per claim of the papers and sex: the view claim, or the same for one population.';
COMMENT ON MACRO TABLE main.alpha_trend_between IS 'One row per population, sex and kind: the trend of alpha over any range of years.';
COMMENT ON MACRO TABLE main.ageing_rate_between IS 'One row per sex, kind and five years of age from 80: how fast ln m rises, with no law assumed.';
COMMENT ON MACRO TABLE main.actual_to_expected IS 'One row per sex, kind, grid and age group, and one for all ages: deaths against a reference''s.';
COMMENT ON MACRO TABLE main.strehler_mildvan_between IS 'One row per population, sex, kind and law: strehler_mildvan over any range of years.';
COMMENT ON MACRO TABLE main.trend_of IS 'One row: the straight line of a list of values on a list of years, per year, with its error.';
COMMENT ON MACRO TABLE main.tables_between IS 'One row per 1x1 table in a range of years: those of the primary populations, or of the one named.';
COMMENT ON MACRO TABLE main.shape_correlation_between IS 'One row per population, sex and kind: shape_correlation over any range of years.';
COMMENT ON COLUMN main.beta_fit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.beta_fit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.beta_fit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.beta_fit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.beta_fit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.beta_fit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.beta_fit."segment" IS 'childhood, adult, midlife, under_80, over_80, after_alpha, or one from the settings.';
COMMENT ON COLUMN main.beta_fit."degree" IS 'Degree of the polynomial; higher coefficients are NULL.';
COMMENT ON COLUMN main.beta_fit."age_from" IS 'First age of the segment, years; alpha for after_alpha.';
COMMENT ON COLUMN main.beta_fit."age_to" IS 'Last age of the segment, years.';
COMMENT ON COLUMN main.beta_fit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.beta_fit."b0" IS 'Constant term of beta(x).';
COMMENT ON COLUMN main.beta_fit."b1" IS 'Coefficient of age, per year.';
COMMENT ON COLUMN main.beta_fit."b2" IS 'Coefficient of age squared, per year^2; negative when beta bends down.';
COMMENT ON COLUMN main.beta_fit."b3" IS 'Coefficient of age cubed, per year^3.';
COMMENT ON COLUMN main.beta_fit."b0_se" IS 'Regression standard error of b0; far smaller than its sampling error.';
COMMENT ON COLUMN main.beta_fit."b1_se" IS 'Regression standard error of b1; far smaller than its sampling error.';
COMMENT ON COLUMN main.beta_fit."b2_se" IS 'Regression standard error of b2; far smaller than its sampling error.';
COMMENT ON COLUMN main.beta_fit."b3_se" IS 'Regression standard error of b3; far smaller than its sampling error.';
COMMENT ON COLUMN main.beta_fit."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.beta_fit."p_value" IS 'P-value of the F test of the fit against a constant.';
COMMENT ON COLUMN main.beta_fit."spans_alpha" IS 'Whether alpha lies inside this fixed segment; false for after_alpha.';
COMMENT ON COLUMN main.beta_fit."status" IS 'ok; no_data; no_alpha; too_few_points (a fit needs degree + 3); few_deaths (see count_match.has_few_deaths).';
COMMENT ON COLUMN main.beta_fit."b4" IS 'Coefficient of age to the fourth, per year^4.';
COMMENT ON COLUMN main.beta_fit."b4_se" IS 'Regression standard error of b4; far smaller than its sampling error.';
COMMENT ON COLUMN main.characteristic_life."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.characteristic_life."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.characteristic_life."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.characteristic_life."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.characteristic_life."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.characteristic_life."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.characteristic_life."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.characteristic_life."status" IS 'ok; no_data (the table is empty); no_alpha (it starts above age 0, or ends above s = 1/e).';
COMMENT ON COLUMN main.claim."claim" IS 'Short name of the claim.';
COMMENT ON COLUMN main.claim."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.claim."statement" IS 'The claim in a plain sentence.';
COMMENT ON COLUMN main.claim."paper" IS 'Short name of the paper that makes it.';
COMMENT ON COLUMN main.claim."verdict" IS 'supported; not supported; no evidence either way; cannot be tested on these data (they would look the same whether it is true or not); not testable with what is loaded.';
COMMENT ON COLUMN main.claim."measure" IS 'What figure and null_figure measure.';
COMMENT ON COLUMN main.claim."figure" IS 'What the data give, in the unit that measure names; of several populations, the median.';
COMMENT ON COLUMN main.claim."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.claim."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.claim."year_from" IS 'First year of those tables.';
COMMENT ON COLUMN main.claim."year_to" IS 'Last year of those tables.';
COMMENT ON COLUMN main.claim."n_tests" IS 'Populations in which the claim was tested; 1 where their deaths are pooled.';
COMMENT ON COLUMN main.claim."n_for" IS 'Those of them that speak for the claim.';
COMMENT ON COLUMN main.claim."n_against" IS 'Those of them that speak against it.';
COMMENT ON COLUMN main.claim."to_load" IS 'What must be loaded to test the claim; NULL if it was tested.';
COMMENT ON COLUMN main.claim."number" IS 'Place of the claim in the list.';
COMMENT ON COLUMN main.claim."reason" IS 'Why: a sentence with the number that decided, and its threshold.';
COMMENT ON COLUMN main.claim."n_cannot_tell" IS 'Populations whose data cannot tell whether the claim is true.';
COMMENT ON COLUMN main.claim."null_source" IS 'What gives null_figure, in words; NULL where that is 0 or there is none.';
COMMENT ON COLUMN main.claim_statement."number" IS 'Place of the claim in the list.';
COMMENT ON COLUMN main.claim_statement."claim" IS 'Short name of the claim.';
COMMENT ON COLUMN main.claim_statement."paper" IS 'Short name of the paper that makes it.';
COMMENT ON COLUMN main.claim_statement."statement" IS 'The claim in a plain sentence.';
COMMENT ON COLUMN main.claim_statement."measure" IS 'What figure and null_figure measure.';
COMMENT ON COLUMN main.claim_statement."needs" IS 'What must be loaded to test it.';
COMMENT ON COLUMN main.claim_statement."if_for" IS 'What holds of a population that speaks for the claim; NULL where deaths are pooled.';
COMMENT ON COLUMN main.claim_statement."if_against" IS 'What holds of one that speaks against it.';
COMMENT ON COLUMN main.claim_statement."if_cannot_tell" IS 'What holds of one whose data cannot tell whether it is true; NULL if any can.';
COMMENT ON COLUMN main.claim_statement."null_source" IS 'What gives null_figure, in words; NULL where that is 0 or there is none.';
COMMENT ON COLUMN main.cohort_completion."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.cohort_completion."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.cohort_completion."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.cohort_completion."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.cohort_completion."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.cohort_completion."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.cohort_completion."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.cohort_completion."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.cohort_summary."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.cohort_summary."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.cohort_summary."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.cohort_summary."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.cohort_summary."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.cohort_summary."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.cohort_summary."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.cohort_summary."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.cohort_summary."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.cohort_summary."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.cohort_summary."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.cohort_summary."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.cohort_summary."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.cohort_summary."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.cohort_summary."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.cohort_summary."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.cohort_summary."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.cohort_summary."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.cohort_summary."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.cohort_summary."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.cohort_summary."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.cohort_summary."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.cohort_summary."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.cohort_summary."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.cohort_summary."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.cohort_summary."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.cohort_summary."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.cohort_summary."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.cohort_summary."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.cohort_summary."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.cohort_summary."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.cohort_summary."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.cohort_summary."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.cohort_summary."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.cohort_summary."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.cohort_summary."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.cohort_summary."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.cohort_summary."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.cohort_summary."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.cohort_summary."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.cohort_summary."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.cohort_summary."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.cohort_summary."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.cohort_summary."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.cohort_summary."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.cohort_summary."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.cohort_summary."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.cohort_summary."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.cohort_summary."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.cohort_summary."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.cohort_summary."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.cohort_summary."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.cohort_summary."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.cohort_summary."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.cohort_summary."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.cohort_summary."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.cohort_summary."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.cohort_summary."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.cohort_summary."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.cohort_summary."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.cohort_summary."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.cohort_summary."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.cohort_summary."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.cohort_summary."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.cohort_summary."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.cohort_summary."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.cohort_summary."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.cohort_summary."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.cohort_summary."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.cohort_summary."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.cohort_summary."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.cohort_summary."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.cohort_summary."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.complementarity."scope" IS 'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN main.complementarity."study" IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN main.complementarity."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.complementarity."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.complementarity."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.complementarity."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.complementarity."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.complementarity."x" IS 'The measure on the horizontal axis: b2, alpha or vertex.';
COMMENT ON COLUMN main.complementarity."y" IS 'The measure on the vertical axis: alpha, vertex or omega.';
COMMENT ON COLUMN main.complementarity."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.complementarity."intercept" IS 'y at x = 0, years.';
COMMENT ON COLUMN main.complementarity."slope" IS 'Change of y per unit of x.';
COMMENT ON COLUMN main.complementarity."intercept_se" IS 'Regression standard error of the intercept.';
COMMENT ON COLUMN main.complementarity."slope_se" IS 'Regression standard error of the slope.';
COMMENT ON COLUMN main.complementarity."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.complementarity."p_value" IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN main.complementarity."n_loaded" IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN main.complementarity."n_expected" IS 'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN main.complementarity."status" IS 'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN main.complementarity."slope_null" IS 'slope of the tables'' twins, which have no limit.';
COMMENT ON COLUMN main.complementarity."r2_null" IS 'r2 of the same fit to the tables'' twins, which have no limit, 0 to 1.';
COMMENT ON COLUMN main.complementarity."null_status" IS 'As status, for the fit to the twins.';
COMMENT ON COLUMN main.correlation_test."line" IS 'strehler_mildvan, with Makeham''s parameters; or shape_correlation.';
COMMENT ON COLUMN main.correlation_test."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.correlation_test."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.correlation_test."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.correlation_test."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.correlation_test."figure" IS 'Median slope of the rolling windows, years.';
COMMENT ON COLUMN main.correlation_test."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.correlation_test."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.correlation_test."is_for" IS 'Whether the line falls, and is mostly not noise.';
COMMENT ON COLUMN main.correlation_test."is_against" IS 'Whether it rises, or is nearly all noise.';
COMMENT ON COLUMN main.correlation_test."reason" IS 'Why: a sentence with the number that decided, and its threshold.';
COMMENT ON COLUMN main.count_match."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.count_match."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.count_match."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.count_match."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.count_match."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.count_match."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.count_match."deaths_id" IS 'The count_id of its deaths; NULL for cohorts.';
COMMENT ON COLUMN main.count_match."exposure_id" IS 'The count_id of its exposures.';
COMMENT ON COLUMN main.count_match."largest_gap" IS 'Largest gap between mx and deaths over exposure below age 80, per year.';
COMMENT ON COLUMN main.count_match."status" IS 'ok; no_data (the table is empty); no_counts; counts_mismatch (they are of another release).';
COMMENT ON COLUMN main.count_match."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.count_match."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.count_match."has_few_deaths" IS 'Whether it rests on under 50 deaths, or runs from birth on 5,000 person-years or fewer.';
COMMENT ON COLUMN main.count_match."last_counted_age" IS 'Last age for which exposure is given, years.';
COMMENT ON COLUMN main.count_match."last_row_age" IS 'First age of the last row of its counts, years.';
COMMENT ON COLUMN main.count_quality."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.count_quality."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.count_quality."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.count_quality."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.count_quality."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.count_quality."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.count_quality."is_split" IS 'Whether the deaths at 100-109 look split from a wider age group by a model. A rule of thumb.';
COMMENT ON COLUMN main.count_quality."heaping" IS 'm(90) over the geometric mean of m at 88, 89, 91 and 92, in 20 years such as 1960-1979.';
COMMENT ON COLUMN main.count_quality."heaping_se" IS 'Poisson standard error of heaping.';
COMMENT ON COLUMN main.count_quality."is_heaped" IS 'Whether heaping is over 1.05, and over two standard errors above 1.';
COMMENT ON COLUMN main.count_quality."is_sound" IS 'Whether both checks could be made, and the counts are neither split nor heaped.';
COMMENT ON COLUMN main.count_quality."status" IS 'ok; split; heaped; unchecked (no deaths at one of 88-92, or no period counts for a cohort).';
COMMENT ON COLUMN main.count_table."count_id" IS 'Joins count_table and count_table_row.';
COMMENT ON COLUMN main.count_table."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.count_table."measure" IS 'deaths or exposure (person-years).';
COMMENT ON COLUMN main.count_table."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.count_table."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.count_table."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.count_table."source" IS 'The file it came from; archive!member inside a zip.';
COMMENT ON COLUMN main.count_table."n_rows" IS 'Number of age groups.';
COMMENT ON COLUMN main.count_table."checksum" IS 'Checksum of the values, which tells versions apart.';
COMMENT ON COLUMN main.count_table."sex" IS 'The one sex that it counts; NULL if it has females and males, as all of HMD''s have.';
COMMENT ON COLUMN main.count_table."grid" IS 'As in life_table, for counts of several years or by age group; NULL for single years of both.';
COMMENT ON COLUMN main.count_table."last_age" IS 'The oldest age that is counted; NULL if the last age group is open.';
COMMENT ON COLUMN main.count_table_row."count_id" IS 'Joins count_table and count_table_row.';
COMMENT ON COLUMN main.count_table_row."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.count_table_row."female" IS 'Deaths or person-years of females.';
COMMENT ON COLUMN main.count_table_row."male" IS 'Deaths or person-years of males.';
COMMENT ON COLUMN main.count_table_row."total" IS 'Deaths or person-years of both sexes, where the source does not split them.';
COMMENT ON COLUMN main.death_count."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.death_count."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.death_count."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.death_count."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.death_count."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.death_count."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.death_count."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.death_count."deaths" IS 'Deaths at this age; for a cohort, mx times exposure.';
COMMENT ON COLUMN main.death_count."exposure" IS 'Person-years lived at this age.';
COMMENT ON COLUMN main.death_count."rate" IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN main.death_count."width" IS 'Years of age that the counts cover; NULL if they are those of all older ages too.';
COMMENT ON COLUMN main.evidence_from_groups."claim" IS 'Short name of the claim.';
COMMENT ON COLUMN main.evidence_from_groups."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.evidence_from_groups."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.evidence_from_groups."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.evidence_from_groups."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.evidence_from_groups."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.evidence_from_groups."figure" IS 'Mean lead of Weon''s law over the best of them from 1950 on, QAIC points per table.';
COMMENT ON COLUMN main.evidence_from_groups."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.evidence_from_groups."is_for" IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN main.evidence_from_groups."is_against" IS 'Whether it speaks against the claim. It may do neither.';
COMMENT ON COLUMN main.evidence_on_laws."claim" IS 'Short name of the claim.';
COMMENT ON COLUMN main.evidence_on_laws."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.evidence_on_laws."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.evidence_on_laws."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.evidence_on_laws."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.evidence_on_laws."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.evidence_on_laws."figure" IS 'Mean lead of Weon''s law over the best of them from 1950 on, QAIC points per table.';
COMMENT ON COLUMN main.evidence_on_laws."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.evidence_on_laws."is_for" IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN main.evidence_on_laws."is_against" IS 'Whether it speaks against the claim. It may do neither.';
COMMENT ON COLUMN main.evidence_over_time."claim" IS 'Short name of the claim.';
COMMENT ON COLUMN main.evidence_over_time."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.evidence_over_time."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.evidence_over_time."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.evidence_over_time."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.evidence_over_time."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.evidence_over_time."figure" IS 'What the data give, in the unit that measure names; of several populations, the median.';
COMMENT ON COLUMN main.evidence_over_time."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.evidence_over_time."is_for" IS 'Whether this population speaks for the claim.';
COMMENT ON COLUMN main.evidence_over_time."is_against" IS 'Whether it speaks against the claim. It may do neither.';
COMMENT ON COLUMN main.gompertz_fit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.gompertz_fit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.gompertz_fit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.gompertz_fit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.gompertz_fit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.gompertz_fit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.gompertz_fit."ln_a" IS 'Gompertz level: ln of the death rate extended to age 0.';
COMMENT ON COLUMN main.gompertz_fit."b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.gompertz_fit."ln_a_se" IS 'Regression standard error of ln_a.';
COMMENT ON COLUMN main.gompertz_fit."b_se" IS 'Regression standard error of b.';
COMMENT ON COLUMN main.gompertz_fit."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.gompertz_fit."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.gompertz_fit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.gompertz_fit."status" IS 'ok; no_data; too_few_points (a fit needs 4); implausible (mortality does not rise like that); few_deaths (under 3 at some age, or few in all, so the fit is biased).';
COMMENT ON COLUMN main.gompertz_fit."fewest_deaths" IS 'Deaths at the age of the fit that has fewest. Without counts: 0 if a rate is 0, and else NULL.';
COMMENT ON COLUMN main.group_member."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.group_member."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.group_member."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.group_member."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.group_member."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.group_member."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.group_member."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.group_member."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.group_member."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.group_member."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.group_member."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.group_member."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.group_member."twin_alpha" IS 'alpha of the table''s twin, whose rates from 80 up follow a law with no limit, years.';
COMMENT ON COLUMN main.group_member."twin_b2" IS 'b2 of that twin, per year^2.';
COMMENT ON COLUMN main.group_member."twin_omega" IS 'omega of that twin, years. Unlike in omega_null, its lx is rounded as the table''s is.';
COMMENT ON COLUMN main.group_member."twin_vertex" IS 'vertex of that twin, years.';
COMMENT ON COLUMN main.group_member."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.group_member."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.group_member."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.group_member."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.group_member."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.group_member."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.headline."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.headline."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.headline."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.headline."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.headline."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.headline."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.headline."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.headline."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.headline."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.headline."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.headline."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.headline."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.headline."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.headline."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.headline."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.headline."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.headline."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.headline."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.headline."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.headline."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.headline."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.headline."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.headline."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.headline."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.headline."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.headline."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.headline."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.headline."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.headline."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.headline."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.headline."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.headline."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.headline."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.headline."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.headline."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.headline."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.headline."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.headline."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.headline."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.headline."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.headline."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.headline."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.headline."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.headline."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.headline."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.headline."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.headline."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.headline."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.headline."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.headline."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.headline."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.headline."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.headline."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.headline."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.headline."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.headline."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.headline."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.headline."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.headline."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.headline."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.headline."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.headline."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.headline."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.headline."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.headline."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.headline."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.headline."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.headline."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.headline."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.headline."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.headline."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.headline."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.headline."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.kannisto_fit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.kannisto_fit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.kannisto_fit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.kannisto_fit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.kannisto_fit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.kannisto_fit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.kannisto_fit."logit_a" IS 'Kannisto level: the logit of the death rate extended to age 0.';
COMMENT ON COLUMN main.kannisto_fit."b" IS 'Kannisto slope: the rise of logit m, per year of age.';
COMMENT ON COLUMN main.kannisto_fit."logit_a_se" IS 'Regression standard error of logit_a; NULL for cohorts, whose radix is no sample size.';
COMMENT ON COLUMN main.kannisto_fit."b_se" IS 'Regression standard error of b; NULL for cohorts.';
COMMENT ON COLUMN main.kannisto_fit."r2" IS 'Share of the variance that the fit explains, 0 to 1; for cohorts, of the Poisson deviance.';
COMMENT ON COLUMN main.kannisto_fit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.kannisto_fit."status" IS 'ok; no_data; too_few_points (a fit needs 4); not_converged; implausible (as in gompertz_fit); few_deaths (see count_match.has_few_deaths).';
COMMENT ON COLUMN main.law_comparison."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_comparison."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_comparison."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_comparison."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_comparison."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_comparison."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_comparison."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.law_comparison."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.law_comparison."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.law_comparison."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.law_comparison."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.law_comparison."status" IS 'ok; no_limit; limit_inside_data (people were exposed at that age); limit_too_low (110 or less); or that of weon in law_fit.';
COMMENT ON COLUMN main.law_comparison."never_dying" IS 'Share of those who reach 110 that the model never lets die; NULL unless its limit is over 110.';
COMMENT ON COLUMN main.law_curve."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_curve."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_curve."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_curve."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_curve."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_curve."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_curve."law" IS 'The law, as in law_fit.';
COMMENT ON COLUMN main.law_curve."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.law_curve."deaths" IS 'Deaths at the ages of the fit.';
COMMENT ON COLUMN main.law_curve."exposure" IS 'Person-years lived at this age.';
COMMENT ON COLUMN main.law_curve."observed_rate" IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN main.law_curve."fitted_rate" IS 'The law''s central death rate at this age or age group; in the open group, for its first year.';
COMMENT ON COLUMN main.law_curve."expected_deaths" IS 'Exposure times the fitted rate.';
COMMENT ON COLUMN main.law_curve."deviance_residual" IS 'Signed root of this age''s part of the deviance; about standard normal if the law is true.';
COMMENT ON COLUMN main.law_fit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_fit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_fit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_fit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_fit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_fit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_fit."law" IS 'gompertz, makeham, weibull, heligman_pollard, kannisto, beard, logistic, quadratic or weon.';
COMMENT ON COLUMN main.law_fit."age_from" IS 'First age of the fit, years.';
COMMENT ON COLUMN main.law_fit."age_to" IS 'Last age that the fit may use, years; never the open age group.';
COMMENT ON COLUMN main.law_fit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.law_fit."deaths" IS 'Deaths at the ages of the fit.';
COMMENT ON COLUMN main.law_fit."deviance" IS 'Poisson deviance; about n less the number of parameters if the law is true.';
COMMENT ON COLUMN main.law_fit."log_likelihood" IS 'Poisson log-likelihood, with its ln Gamma(D + 1) term.';
COMMENT ON COLUMN main.law_fit."aic" IS 'Akaike''s criterion: 2 parameters - 2 log_likelihood. Less is better.';
COMMENT ON COLUMN main.law_fit."delta_aic" IS 'aic less that of the table''s best law. Over 10, a law has next to no support.';
COMMENT ON COLUMN main.law_fit."akaike_weight" IS 'This law''s share of the support in the table, 0 to 1.';
COMMENT ON COLUMN main.law_fit."dispersion" IS 'Pearson''s chi-square over its degrees of freedom. Well above 1, aic and se are too confident.';
COMMENT ON COLUMN main.law_fit."status" IS 'ok; no_counts; counts_mismatch; no_data; too_few_points; no_deaths; no_alpha; not_converged; implausible (mortality does not rise like that, so the fit is left out of all comparisons); few_deaths (see count_match.has_few_deaths; it is left out too).';
COMMENT ON COLUMN main.law_fit."delta_qaic" IS 'As delta_aic, with each deviance divided by the logistic''s dispersion where that is over 1.';
COMMENT ON COLUMN main.law_holdout."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_holdout."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_holdout."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_holdout."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_holdout."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_holdout."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_holdout."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.law_holdout."deaths" IS 'Deaths at this age; for a cohort, mx times exposure.';
COMMENT ON COLUMN main.law_holdout."exposure" IS 'Person-years lived at this age.';
COMMENT ON COLUMN main.law_holdout."expected_gompertz" IS 'Deaths that Gompertz''s law predicts at this age.';
COMMENT ON COLUMN main.law_holdout."expected_kannisto" IS 'Deaths that Kannisto''s law predicts at this age.';
COMMENT ON COLUMN main.law_holdout."expected_beard" IS 'Deaths that Beard''s law predicts at this age.';
COMMENT ON COLUMN main.law_holdout."expected_weon" IS 'Deaths that Weon''s law predicts at this age.';
COMMENT ON COLUMN main.law_holdout."status" IS 'ok; fit_failed (a law did not converge, is implausible or lacks alpha, and so is NULL).';
COMMENT ON COLUMN main.law_parameter."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_parameter."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_parameter."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_parameter."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_parameter."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_parameter."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_parameter."law" IS 'The law, as in law_fit.';
COMMENT ON COLUMN main.law_parameter."parameter" IS 'ln_a and b, with c and k where it has them; a, b and c for quadratic; b0, b1 and b2 for weon.';
COMMENT ON COLUMN main.law_parameter."estimate" IS 'Maximum-likelihood estimate, for ages and rates in years.';
COMMENT ON COLUMN main.law_parameter."se" IS 'Standard error from Fisher''s information; NULL where the data do not tell the parameters apart.';
COMMENT ON COLUMN main.law_parameter."at_bound" IS 'Whether this is a c or k at its bound of 0, where only the upper side of se means anything.';
COMMENT ON COLUMN main.law_parameter."status" IS 'The status of the fit, as in law_fit.';
COMMENT ON COLUMN main.law_rate."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_rate."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_rate."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_rate."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_rate."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_rate."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_rate."law" IS 'The law, as in law_fit.';
COMMENT ON COLUMN main.law_rate."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.law_rate."deaths" IS 'Deaths at the ages of the fit.';
COMMENT ON COLUMN main.law_rate."exposure" IS 'Person-years lived at this age.';
COMMENT ON COLUMN main.law_rate."observed_rate" IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN main.law_rate."fitted_rate" IS 'The law''s central death rate at this age or age group; in the open group, for its first year.';
COMMENT ON COLUMN main.law_rate."is_fitted" IS 'Whether this age took part in the fit.';
COMMENT ON COLUMN main.law_rate_by_single_age."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.law_rate_by_single_age."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.law_rate_by_single_age."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.law_rate_by_single_age."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.law_rate_by_single_age."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.law_rate_by_single_age."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.law_rate_by_single_age."law" IS 'The law, as in law_fit.';
COMMENT ON COLUMN main.law_rate_by_single_age."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.law_rate_by_single_age."deaths" IS 'Deaths at the ages of the fit.';
COMMENT ON COLUMN main.law_rate_by_single_age."exposure" IS 'Person-years lived at this age.';
COMMENT ON COLUMN main.law_rate_by_single_age."observed_rate" IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN main.law_rate_by_single_age."fitted_rate" IS 'The law''s central death rate at single_age, per year.';
COMMENT ON COLUMN main.law_rate_by_single_age."is_fitted" IS 'Whether this age took part in the fit.';
COMMENT ON COLUMN main.law_rate_by_single_age."single_age" IS 'A year of age within the row that starts at age. The counts are those of the whole row.';
COMMENT ON COLUMN main.lifespan_indicator."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.lifespan_indicator."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.lifespan_indicator."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.lifespan_indicator."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.lifespan_indicator."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.lifespan_indicator."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.lifespan_indicator."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.lifespan_indicator."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.lifespan_indicator."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.lifespan_indicator."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.lifespan_indicator."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.lifespan_indicator."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.lifespan_indicator."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.lifespan_indicator."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.lifespan_indicator."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.lifespan_indicator."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.lifespan_indicator."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.lifespan_indicator."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.lifespan_indicator."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.lifespan_indicator."status" IS 'ok; or why some of the columns before it are NULL: no_data; no_alpha; abridged; no_mode; few_deaths (in all, or so that the mode is chance); incomplete.';
COMMENT ON COLUMN main.lifespan_indicator."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.lifespan_indicator."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.lifespan_indicator."smooth_status" IS 'Of those two: ok; no_data; abridged; no_mode (no peak within the ages); few_deaths; ends_early (so no sd).';
COMMENT ON COLUMN main.lifespan_indicator."open_share" IS 'Share of all deaths that fall in the open age group, 0 to 1.';
COMMENT ON COLUMN main.lifespan_indicator."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.lifespan_indicator."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.lifespan_indicator."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.lifespan_indicator."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.lifespan_indicator."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.lifespan_indicator."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.lifespan_indicator."open_e_dagger" IS 'e_dagger of those who reach the open age group, years; by a law, if it starts before 110.';
COMMENT ON COLUMN main.lifespan_indicator."open_gini" IS 'Gini coefficient of the years that are left to them, in the same way, 0 to 1.';
COMMENT ON COLUMN main.life_table."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.life_table."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.life_table."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.life_table."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.life_table."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.life_table."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.life_table."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.life_table."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.life_table."protocol" IS 'Version of the HMD Methods Protocol, from the title.';
COMMENT ON COLUMN main.life_table."source" IS 'The file it came from; archive!member inside a zip.';
COMMENT ON COLUMN main.life_table."n_rows" IS 'Number of age groups.';
COMMENT ON COLUMN main.life_table."radix" IS 'l(0). NULL if the table is empty or starts above age 0.';
COMMENT ON COLUMN main.life_table."derived" IS 'The columns that lifeshape derived because the source lacked them; NULL if none.';
COMMENT ON COLUMN main.life_table."checksum" IS 'Checksum of the values, which tells versions apart.';
COMMENT ON COLUMN main.life_table."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.life_table."is_from_counts" IS 'Whether lifeshape made the table from deaths and exposures.';
COMMENT ON COLUMN main.life_table_row."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.life_table_row."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.life_table_row."width" IS 'Width of the age group, years; NULL when it is open.';
COMMENT ON COLUMN main.life_table_row."mx" IS 'Death rate per person-year; infinite where HMD prints Inf.';
COMMENT ON COLUMN main.life_table_row."qx" IS 'Probability of dying within the age group.';
COMMENT ON COLUMN main.life_table_row."ax" IS 'Mean years lived in the age group by those who die in it.';
COMMENT ON COLUMN main.life_table_row."lx" IS 'Survivors to age x, out of the radix.';
COMMENT ON COLUMN main.life_table_row."dx" IS 'Deaths within the age group, out of the radix.';
COMMENT ON COLUMN main.life_table_row."person_years" IS 'Lx: person-years lived within the age group.';
COMMENT ON COLUMN main.life_table_row."person_years_above" IS 'Tx: person-years lived above age x.';
COMMENT ON COLUMN main.life_table_row."ex" IS 'Remaining life expectancy at age x, years.';
COMMENT ON COLUMN main.longevity_limit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.longevity_limit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.longevity_limit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.longevity_limit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.longevity_limit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.longevity_limit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.longevity_limit."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.longevity_limit."b2" IS 'Coefficient of age squared in the after_alpha fit, per year^2; negative when beta bends down.';
COMMENT ON COLUMN main.longevity_limit."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.longevity_limit."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.longevity_limit."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.longevity_limit."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.longevity_limit."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.longevity_limit."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.longevity_limit."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.longevity_limit."last_age" IS 'Start of the open age group of the table, years.';
COMMENT ON COLUMN main.longevity_limit."status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths (see count_match.has_few_deaths).';
COMMENT ON COLUMN main.longevity_limit."plateau_status" IS 'Of plateau_age and plateau_mu: ok; implausible (mu would pass 5); no_limit (status says why).';
COMMENT ON COLUMN main.longevity_limit."never_dying" IS 'Share of those who reach 110 that the model never lets die; NULL unless its limit is over 110.';
COMMENT ON COLUMN main.longevity_limit."twin_alpha" IS 'alpha of the table''s twin, whose rates from 80 up follow a law with no limit, years.';
COMMENT ON COLUMN main.longevity_limit."twin_b2" IS 'b2 of that twin, per year^2.';
COMMENT ON COLUMN main.longevity_limit."twin_vertex" IS 'vertex of that twin, years.';
COMMENT ON COLUMN main.longevity_limit."twin_omega" IS 'omega of that twin, years. Unlike in omega_null, its lx is rounded as the table''s is.';
COMMENT ON COLUMN main.longevity_limit."twin_status" IS 'As status, for the twin; or no_twin (the table has no Kannisto fit).';
COMMENT ON COLUMN main.makeham_fit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.makeham_fit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.makeham_fit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.makeham_fit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.makeham_fit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.makeham_fit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.makeham_fit."ln_a" IS 'Makeham level: ln of the senescent death rate extended to age 0.';
COMMENT ON COLUMN main.makeham_fit."b" IS 'Makeham slope: the rise of the ln senescent death rate, per year of age.';
COMMENT ON COLUMN main.makeham_fit."c" IS 'Background death rate, the same at all ages, per year; at least 0.';
COMMENT ON COLUMN main.makeham_fit."ln_a_se" IS 'Regression standard error of ln_a.';
COMMENT ON COLUMN main.makeham_fit."b_se" IS 'Regression standard error of b.';
COMMENT ON COLUMN main.makeham_fit."c_se" IS 'Regression standard error of c.';
COMMENT ON COLUMN main.makeham_fit."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.makeham_fit."p_value" IS 'P-value of the F test against Gompertz on the same ages.';
COMMENT ON COLUMN main.makeham_fit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.makeham_fit."status" IS 'ok; c_at_zero (the fit stands); implausible; not_converged; too_few_points (it needs 5); no_data; few_deaths (as in gompertz_fit).';
COMMENT ON COLUMN main.makeham_fit."fewest_deaths" IS 'Deaths at the age of the fit that has fewest. Without counts: 0 if a rate is 0, and else NULL.';
COMMENT ON COLUMN main.non_overlapping_table."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.non_overlapping_table."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.non_overlapping_table."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.non_overlapping_table."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.non_overlapping_table."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.non_overlapping_table."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.other_summary."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.other_summary."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.other_summary."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.other_summary."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.other_summary."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.other_summary."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.other_summary."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.other_summary."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.other_summary."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.other_summary."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.other_summary."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.other_summary."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.other_summary."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.other_summary."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.other_summary."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.other_summary."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.other_summary."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.other_summary."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.other_summary."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.other_summary."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.other_summary."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.other_summary."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.other_summary."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.other_summary."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.other_summary."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.other_summary."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.other_summary."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.other_summary."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.other_summary."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.other_summary."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.other_summary."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.other_summary."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.other_summary."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.other_summary."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.other_summary."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.other_summary."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.other_summary."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.other_summary."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.other_summary."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.other_summary."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.other_summary."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.other_summary."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.other_summary."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.other_summary."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.other_summary."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.other_summary."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.other_summary."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.other_summary."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.other_summary."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.other_summary."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.other_summary."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.other_summary."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.other_summary."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.other_summary."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.other_summary."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.other_summary."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.other_summary."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.other_summary."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.other_summary."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.other_summary."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.other_summary."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.other_summary."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.other_summary."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.other_summary."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.other_summary."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.other_summary."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.other_summary."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.other_summary."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.other_summary."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.other_summary."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.other_summary."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.other_summary."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.other_summary."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.period_summary."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.period_summary."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.period_summary."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.period_summary."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.period_summary."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.period_summary."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.period_summary."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.period_summary."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.period_summary."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.period_summary."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.period_summary."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.period_summary."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.period_summary."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.period_summary."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.period_summary."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.period_summary."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.period_summary."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.period_summary."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.period_summary."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.period_summary."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.period_summary."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.period_summary."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.period_summary."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.period_summary."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.period_summary."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.period_summary."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.period_summary."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.period_summary."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.period_summary."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.period_summary."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.period_summary."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.period_summary."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.period_summary."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.period_summary."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.period_summary."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.period_summary."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.period_summary."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.period_summary."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.period_summary."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.period_summary."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.period_summary."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.period_summary."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.period_summary."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.period_summary."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.period_summary."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.period_summary."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.period_summary."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.period_summary."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.period_summary."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.period_summary."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.period_summary."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.period_summary."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.period_summary."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.period_summary."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.period_summary."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.period_summary."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.period_summary."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.period_summary."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.period_summary."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.period_summary."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.period_summary."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.period_summary."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.period_summary."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.period_summary."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.period_summary."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.period_summary."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.period_summary."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.period_summary."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.period_summary."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.period_summary."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.period_summary."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.period_summary."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.period_summary."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.population."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.population."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.population."part_of" IS 'The next larger population that holds this one, if any.';
COMMENT ON COLUMN main.population."whole" IS 'The largest population that holds this one, if any.';
COMMENT ON COLUMN main.population."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.sampling_covariance."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.sampling_covariance."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.sampling_covariance."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.sampling_covariance."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.sampling_covariance."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.sampling_covariance."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.sampling_covariance."gompertz_ln_a_variance" IS 'Sampling variance of gompertz_ln_a.';
COMMENT ON COLUMN main.sampling_covariance."gompertz_b_variance" IS 'Sampling variance of gompertz_b, per year^2.';
COMMENT ON COLUMN main.sampling_covariance."gompertz_covariance" IS 'Sampling covariance of gompertz_ln_a and gompertz_b, per year.';
COMMENT ON COLUMN main.sampling_covariance."makeham_ln_a_variance" IS 'Sampling variance of makeham_ln_a.';
COMMENT ON COLUMN main.sampling_covariance."makeham_b_variance" IS 'Sampling variance of makeham_b, per year^2.';
COMMENT ON COLUMN main.sampling_covariance."makeham_covariance" IS 'Sampling covariance of makeham_ln_a and makeham_b, per year.';
COMMENT ON COLUMN main.sampling_covariance."midlife_b0_variance" IS 'Sampling variance of midlife_b0.';
COMMENT ON COLUMN main.sampling_covariance."midlife_b1_variance" IS 'Sampling variance of midlife_b1, per year^2.';
COMMENT ON COLUMN main.sampling_covariance."midlife_covariance" IS 'Sampling covariance of midlife_b0 and midlife_b1, per year.';
COMMENT ON COLUMN main.sampling_covariance."status" IS 'ok; no_data; no_counts; counts_mismatch; incomplete (a fit, or the counts of an age, is missing).';
COMMENT ON COLUMN main.segment_limit."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.segment_limit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.segment_limit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.segment_limit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.segment_limit."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.segment_limit."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.segment_limit."segment" IS 'after_alpha, over_80, or a segment of the settings.';
COMMENT ON COLUMN main.segment_limit."omega" IS 'First age after alpha at which the fit''s mortality falls to zero, years.';
COMMENT ON COLUMN main.segment_limit."status" IS 'As in longevity_limit. cohort_completion says which cohorts have not reached all ages of a fit.';
COMMENT ON COLUMN main.series_summary."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.series_summary."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.series_summary."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.series_summary."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.series_summary."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.series_summary."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.series_summary."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.series_summary."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.series_summary."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.series_summary."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.series_summary."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.series_summary."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.series_summary."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.series_summary."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.series_summary."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.series_summary."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.series_summary."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.series_summary."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.series_summary."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.series_summary."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.series_summary."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.series_summary."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.series_summary."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.series_summary."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.series_summary."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.series_summary."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.series_summary."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.series_summary."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.series_summary."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.series_summary."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.series_summary."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.series_summary."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.series_summary."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.series_summary."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.series_summary."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.series_summary."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.series_summary."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.series_summary."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.series_summary."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.series_summary."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.series_summary."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.series_summary."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.series_summary."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.series_summary."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.series_summary."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.series_summary."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.series_summary."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.series_summary."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.series_summary."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.series_summary."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.series_summary."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.series_summary."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.series_summary."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.series_summary."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.series_summary."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.series_summary."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.series_summary."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.series_summary."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.series_summary."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.series_summary."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.series_summary."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.series_summary."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.series_summary."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.series_summary."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.series_summary."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.series_summary."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.series_summary."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.series_summary."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.series_summary."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.series_summary."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.series_summary."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.series_summary."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.series_summary."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.shape."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.shape."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.shape."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.shape."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.shape."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.shape."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.shape."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.shape."u" IS 'Rescaled age: x / alpha.';
COMMENT ON COLUMN main.shape."s" IS 'Probability of surviving from birth to age x: l(x) / l(0).';
COMMENT ON COLUMN main.shape."beta" IS 'Shape: ln(-ln s) / ln u; NULL where x = 0, x = alpha, s = 1 or s = 0.';
COMMENT ON COLUMN main.shape."beta_ideal" IS 'The beta of a rectangular curve: 7 / |ln u|.';
COMMENT ON COLUMN main.shape_correlation."scope" IS 'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN main.shape_correlation."study" IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN main.shape_correlation."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.shape_correlation."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.shape_correlation."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.shape_correlation."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.shape_correlation."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.shape_correlation."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.shape_correlation."intercept" IS 'E: b0 at b1 = 0.';
COMMENT ON COLUMN main.shape_correlation."slope" IS 'F: change of b0 per unit of b1, years.';
COMMENT ON COLUMN main.shape_correlation."intercept_se" IS 'Regression standard error of the intercept.';
COMMENT ON COLUMN main.shape_correlation."slope_se" IS 'Regression standard error of the slope.';
COMMENT ON COLUMN main.shape_correlation."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.shape_correlation."p_value" IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN main.shape_correlation."n_loaded" IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN main.shape_correlation."n_expected" IS 'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN main.shape_correlation."status" IS 'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN main.shape_correlation."noise_share" IS 'Mean sampling variance of b (or b1), over its variance in the group. It can exceed 1.';
COMMENT ON COLUMN main.shape_correlation."noise_slope" IS 'The slope that sampling noise alone would give, years.';
COMMENT ON COLUMN main.shape_correlation."corrected_slope" IS 'The slope with the sampling covariance taken out, years; NULL from a noise_share of 0.5.';
COMMENT ON COLUMN main.shape_correlation."n_with_counts" IS 'Points of the line that have a sampling covariance. The noise is their mean.';
COMMENT ON COLUMN main.shape_correlation."noise_status" IS 'ok; too_noisy (noise_share is 0.5 or more); no_counts; no_line (status says why).';
COMMENT ON COLUMN main.standard_population."age_from" IS 'First age of the group, years.';
COMMENT ON COLUMN main.standard_population."age_to" IS 'Last age of the group, years; NULL for 95+.';
COMMENT ON COLUMN main.standard_population."weight" IS 'People in the group, of 100,000.';
COMMENT ON COLUMN main.strehler_mildvan."scope" IS 'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN main.strehler_mildvan."study" IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN main.strehler_mildvan."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.strehler_mildvan."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.strehler_mildvan."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.strehler_mildvan."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.strehler_mildvan."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.strehler_mildvan."law" IS 'gompertz or makeham: whose ln a and b are correlated.';
COMMENT ON COLUMN main.strehler_mildvan."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.strehler_mildvan."intercept" IS 'C: ln a at b = 0.';
COMMENT ON COLUMN main.strehler_mildvan."slope" IS 'D: change of ln a per unit of b, years.';
COMMENT ON COLUMN main.strehler_mildvan."intercept_se" IS 'Regression standard error of the intercept.';
COMMENT ON COLUMN main.strehler_mildvan."slope_se" IS 'Regression standard error of the slope.';
COMMENT ON COLUMN main.strehler_mildvan."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.strehler_mildvan."p_value" IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN main.strehler_mildvan."stress_frequency" IS 'K = exp(C), per year.';
COMMENT ON COLUMN main.strehler_mildvan."vitality_decline" IS 'B = -1 / D, per year.';
COMMENT ON COLUMN main.strehler_mildvan."convergence_age" IS '-D: the age at which the mortality lines of the group meet, years.';
COMMENT ON COLUMN main.strehler_mildvan."n_loaded" IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN main.strehler_mildvan."n_expected" IS 'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN main.strehler_mildvan."status" IS 'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN main.strehler_mildvan."noise_share" IS 'Mean sampling variance of b (or b1), over its variance in the group. It can exceed 1.';
COMMENT ON COLUMN main.strehler_mildvan."noise_slope" IS 'The slope that sampling noise alone would give, years.';
COMMENT ON COLUMN main.strehler_mildvan."corrected_slope" IS 'The slope with the sampling covariance taken out, years; NULL from a noise_share of 0.5.';
COMMENT ON COLUMN main.strehler_mildvan."n_with_counts" IS 'Points of the line that have a sampling covariance. The noise is their mean.';
COMMENT ON COLUMN main.strehler_mildvan."noise_status" IS 'ok; too_noisy (noise_share is 0.5 or more); no_counts; no_line (status says why).';
COMMENT ON COLUMN main.strehler_mildvan."convergence_status" IS 'Of K, B and convergence_age: ok; no_convergence (D is not 2 standard errors below 0); no_line.';
COMMENT ON COLUMN main.study_member."study" IS 'Name of the study.';
COMMENT ON COLUMN main.study_member."table_id" IS 'The life table; NULL if it is not loaded.';
COMMENT ON COLUMN main.study_member."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.study_member."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.study_member."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.study_member."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.survival."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.survival."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.survival."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.survival."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.survival."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.survival."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.survival."age" IS 'Exact age x, years; the start of an age group.';
COMMENT ON COLUMN main.survival."width" IS 'Width of the age group, years; NULL when it is open.';
COMMENT ON COLUMN main.survival."mx" IS 'Death rate per person-year; NULL where missing or infinite.';
COMMENT ON COLUMN main.survival."qx" IS 'Probability of dying within the age group.';
COMMENT ON COLUMN main.survival."ax" IS 'Mean years lived in the age group by those who die in it.';
COMMENT ON COLUMN main.survival."lx" IS 'Survivors to age x, out of the radix.';
COMMENT ON COLUMN main.survival."dx" IS 'Deaths within the age group, out of the radix.';
COMMENT ON COLUMN main.survival."ex" IS 'Remaining life expectancy at age x, years.';
COMMENT ON COLUMN main.survival."s" IS 'Probability of surviving from birth to age x: l(x) / l(0).';
COMMENT ON COLUMN main.survival."lx_ratio" IS 'l(next age) / l(x); NULL at the open age and at l(x) = 0.';
COMMENT ON COLUMN main.survival."cumulative_hazard" IS '-ln s; NULL at s = 0.';
COMMENT ON COLUMN main.survival."s_unrounded" IS 'The product of (1 - q) over the younger ages: s without the rounding of lx to whole numbers.';
COMMENT ON COLUMN main.survival."person_years" IS 'Lx: person-years lived within the age group.';
COMMENT ON COLUMN main.testable_table."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.testable_table."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.testable_table."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.testable_table."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.testable_table."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.testable_table."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.testable_table."name" IS 'Readable name of the population.';
COMMENT ON COLUMN main.testable_table."iso3" IS 'ISO 3166 alpha-3 code of the country that it lies in.';
COMMENT ON COLUMN main.testable_table."is_primary" IS 'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN main.testable_table."e0" IS 'Life expectancy at birth, years.';
COMMENT ON COLUMN main.testable_table."e65" IS 'Remaining life expectancy at age 65, years.';
COMMENT ON COLUMN main.testable_table."alpha" IS 'Characteristic life: the age at which s falls below 1/e, years.';
COMMENT ON COLUMN main.testable_table."alpha_low" IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.testable_table."alpha_high" IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN main.testable_table."omega" IS 'Mathematical limit: the age at which the modelled mortality returns to zero, years. Dying stops there; it is no age by which all have died.';
COMMENT ON COLUMN main.testable_table."omega_low" IS 'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN main.testable_table."omega_high" IS 'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.testable_table."interval_status" IS 'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN main.testable_table."omega_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN main.testable_table."omega_over_80" IS 'omega from the over_80 fit, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.testable_table."omega_unrounded" IS 'omega from s_unrounded, years; NULL if that gives no limit before the horizon.';
COMMENT ON COLUMN main.testable_table."omega_null" IS 'omega_unrounded after the rates from 80 up are replaced by a law with no limit, years.';
COMMENT ON COLUMN main.testable_table."b2" IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN main.testable_table."vertex" IS 'Age at which the fitted beta is highest, years; NULL unless between alpha and the horizon.';
COMMENT ON COLUMN main.testable_table."plateau_age" IS 'Age between alpha and omega at which the modelled mortality is highest, years.';
COMMENT ON COLUMN main.testable_table."plateau_mu" IS 'Modelled force of mortality at the plateau, per year.';
COMMENT ON COLUMN main.testable_table."gompertz_ln_a" IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN main.testable_table."gompertz_b" IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN main.testable_table."doubling_time" IS 'Years of age in which the death rate doubles: ln 2 / b; NULL unless b > 0.';
COMMENT ON COLUMN main.testable_table."makeham_ln_a" IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN main.testable_table."makeham_b" IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN main.testable_table."makeham_c" IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN main.testable_table."midlife_b0" IS 'Intercept of the straight line of beta over ages 40-80.';
COMMENT ON COLUMN main.testable_table."midlife_b1" IS 'Slope of that line, per year of age.';
COMMENT ON COLUMN main.testable_table."median_age" IS 'Age at which s falls below one half, years.';
COMMENT ON COLUMN main.testable_table."modal_age" IS 'Most common age at death from 40 up, years. Single-year ages only.';
COMMENT ON COLUMN main.testable_table."density_decline" IS 'Fall of ln d per year of age, from alpha + 1 to 109. Single-year ages only.';
COMMENT ON COLUMN main.testable_table."area_before_alpha" IS 'Area under s before alpha, over alpha; 1 for a rectangular curve.';
COMMENT ON COLUMN main.testable_table."area_after_alpha" IS 'Area under s after alpha, over alpha; 0 for a rectangular curve.';
COMMENT ON COLUMN main.testable_table."mortality_shape_r" IS 'Correlation of ln m with beta over ages 40-80, -1 to 1.';
COMMENT ON COLUMN main.testable_table."iqr" IS 'Interquartile range of the ages at death, years.';
COMMENT ON COLUMN main.testable_table."sd" IS 'Standard deviation of the ages at death, years.';
COMMENT ON COLUMN main.testable_table."e_dagger" IS 'Life disparity: mean remaining life expectancy at the age of death, years.';
COMMENT ON COLUMN main.testable_table."entropy" IS 'Life-table entropy: e_dagger / e0.';
COMMENT ON COLUMN main.testable_table."gini" IS 'Gini coefficient of the ages at death, 0 to 1.';
COMMENT ON COLUMN main.testable_table."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN main.testable_table."omega_counts" IS 'Limit of the Weon law as fitted to deaths and exposures, years; NULL if none before the horizon.';
COMMENT ON COLUMN main.testable_table."omega_counts_low" IS 'Lower end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.testable_table."omega_counts_high" IS 'Upper end of the 95 % interval of omega_counts, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.testable_table."omega_counts_status" IS 'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN main.testable_table."best_law" IS 'The law with the lowest aic among the ok fits.';
COMMENT ON COLUMN main.testable_table."weon_delta_aic" IS 'How far Weon''s law is behind it, in AIC points.';
COMMENT ON COLUMN main.testable_table."modal_age_smooth" IS 'Peak of the density of deaths from a P-spline of the hazard, years. Single-year ages only.';
COMMENT ON COLUMN main.testable_table."sd_above_mode" IS 'Root mean square of age at death less modal_age_smooth, among the deaths above it, years.';
COMMENT ON COLUMN main.testable_table."date" IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN main.testable_table."e0_extrapolated" IS 'The years of e0 that lifeshape extrapolated past the last age; 0 if the source gives them.';
COMMENT ON COLUMN main.testable_table."year_end" IS 'Last year of the range; equals year for a single year.';
COMMENT ON COLUMN main.testable_table."e0_low" IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.testable_table."e0_high" IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN main.testable_table."e65_low" IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.testable_table."e65_high" IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN main.testable_table."deaths" IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.testable_table."exposure" IS 'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN main.testable_table."e0_status" IS 'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN main.testable_table."e0_interval_status" IS 'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.testable_table."e65_interval_status" IS 'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN main.testable_table."alpha_interval_status" IS 'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';
COMMENT ON COLUMN main.testable_table."tail_status" IS 'Of sd, gini, e_dagger, entropy and density_decline: ok; continued (a law spreads the deaths of an early open age group); ends_early (it holds over 80 % of them); incomplete; no_data.';
COMMENT ON COLUMN main.testable_table."last_observed_age" IS 'Last age that all of the cohort has lived through, years; NULL if that is not known.';
COMMENT ON COLUMN main.testable_table."completed_share" IS 'Share of the cohort alive after last_observed_age, 0 to 1. The publisher estimated their deaths.';
COMMENT ON COLUMN main.testable_table."standardized_rate" IS 'Deaths a year in the 100,000 of standard_population; NULL unless the table has all ages.';
COMMENT ON COLUMN main.testable_table."infant_mortality" IS 'Deaths before age 1, per 1,000 births; NULL unless age 0 has a row of its own.';
COMMENT ON COLUMN main.testable_table."e80" IS 'Remaining life expectancy at age 80, years.';
COMMENT ON COLUMN main.testable_table."is_sound" IS 'Whether both checks could be made, and the counts are neither split nor heaped.';
COMMENT ON COLUMN main.testable_table."b2_counts" IS 'b2 of Weon''s law fitted to sound counts, per year^2.';
COMMENT ON COLUMN main.testable_table."vertex_counts" IS 'Age at which the beta of that fit is highest, years; NULL unless from 80 to 110.';
COMMENT ON COLUMN main.trend."scope" IS 'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN main.trend."study" IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN main.trend."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.trend."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.trend."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.trend."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.trend."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.trend."measure" IS 'The column of the summaries that is followed over time.';
COMMENT ON COLUMN main.trend."slope_per_decade" IS 'Change of the measure in ten years, in its own unit.';
COMMENT ON COLUMN main.trend."slope_per_decade_se" IS 'Regression standard error of that change.';
COMMENT ON COLUMN main.trend."midpoint_value" IS 'The line''s value halfway between year_from and year_to; NULL unless points lie on both sides.';
COMMENT ON COLUMN main.trend."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.trend."p_value" IS 'P-value of the t test that the slope is zero.';
COMMENT ON COLUMN main.trend."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.trend."n_loaded" IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN main.trend."n_expected" IS 'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN main.trend."status" IS 'ok; too_few_points (a line needs 5); no_variation; for a study, partly_loaded or not_loaded.';
COMMENT ON COLUMN main.ultimate_limit."scope" IS 'series (all years), rolling (a run of years), countries (one year) or study.';
COMMENT ON COLUMN main.ultimate_limit."study" IS 'Name of the study; NULL in other scopes.';
COMMENT ON COLUMN main.ultimate_limit."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.ultimate_limit."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.ultimate_limit."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.ultimate_limit."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.ultimate_limit."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.ultimate_limit."omega_ultimate" IS 'The age that omega approaches as b2 falls, years. It depends on the horizon.';
COMMENT ON COLUMN main.ultimate_limit."amplitude" IS 'Excess of omega over omega_ultimate at b2 = 0, years.';
COMMENT ON COLUMN main.ultimate_limit."rate" IS 'How fast that excess shrinks as b2 falls, years^2.';
COMMENT ON COLUMN main.ultimate_limit."omega_ultimate_se" IS 'Regression standard error of omega_ultimate.';
COMMENT ON COLUMN main.ultimate_limit."amplitude_se" IS 'Regression standard error of the amplitude.';
COMMENT ON COLUMN main.ultimate_limit."rate_se" IS 'Regression standard error of the rate.';
COMMENT ON COLUMN main.ultimate_limit."r2" IS 'Share of the variance that the fit explains, 0 to 1.';
COMMENT ON COLUMN main.ultimate_limit."p_value" IS 'P-value of the F test of the fit against a constant.';
COMMENT ON COLUMN main.ultimate_limit."n" IS 'Number of points in the fit.';
COMMENT ON COLUMN main.ultimate_limit."n_left_out" IS 'Loaded tables that were not used: their limit is not ok, or b2 is not negative.';
COMMENT ON COLUMN main.ultimate_limit."n_loaded" IS 'Tables of the group that are loaded.';
COMMENT ON COLUMN main.ultimate_limit."n_expected" IS 'Tables that the group would have if all were loaded and usable.';
COMMENT ON COLUMN main.ultimate_limit."status" IS 'ok; no_asymptote; limit_too_low (110 or less); not_converged; too_few_points (it needs 10); partly_loaded; not_loaded.';
COMMENT ON COLUMN main.ultimate_limit."omega_ultimate_null" IS 'omega_ultimate of the tables'' twins, which have no limit, years.';
COMMENT ON COLUMN main.ultimate_limit."r2_null" IS 'r2 of the same fit to the tables'' twins, which have no limit, 0 to 1.';
COMMENT ON COLUMN main.ultimate_limit."null_status" IS 'As status, for the fit to the twins.';
COMMENT ON COLUMN main.uncertainty."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.uncertainty."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.uncertainty."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.uncertainty."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.uncertainty."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.uncertainty."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.uncertainty."measure" IS 'alpha, omega, b2, gompertz_ln_a, gompertz_b, e0 or e65.';
COMMENT ON COLUMN main.uncertainty."estimate" IS 'The measure from the counts with no noise and no rounding: the centre of the interval.';
COMMENT ON COLUMN main.uncertainty."se" IS 'Standard deviation over the replicates, in the measure''s unit; sampling error alone.';
COMMENT ON COLUMN main.uncertainty."low" IS 'Lower end of the 95 % interval; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.uncertainty."high" IS 'Upper end of the 95 % interval; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN main.uncertainty."no_limit_share" IS 'Share of the table''s replicates with no omega before the horizon, 0 to 1.';
COMMENT ON COLUMN main.uncertainty."rebuild_gap" IS 'Largest gap between the published mx and that rebuilt from the counts, per year.';
COMMENT ON COLUMN main.uncertainty."replicates" IS 'Life tables drawn; 0 if the counts allow none.';
COMMENT ON COLUMN main.uncertainty."seed" IS 'The seed of the draws.';
COMMENT ON COLUMN main.uncertainty."table_status" IS 'ok; rebuild_differs; fixed_ages; or, with no draws: no_data; no_counts; counts_mismatch.';
COMMENT ON COLUMN main.uncertainty."status" IS 'Of this measure''s interval: table_status; few_deaths (it holds the truth too seldom); or why se is NULL: beyond_horizon; no_alpha; abridged; undefined.';
COMMENT ON COLUMN main.weon_curve."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.weon_curve."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.weon_curve."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.weon_curve."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.weon_curve."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.weon_curve."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.weon_curve."age" IS 'Whole age t, years.';
COMMENT ON COLUMN main.weon_curve."beta" IS 'Fitted shape beta(t).';
COMMENT ON COLUMN main.weon_curve."s" IS 'Modelled survival: exp(-A).';
COMMENT ON COLUMN main.weon_curve."mu" IS 'Modelled force of mortality: A B, per year.';
COMMENT ON COLUMN main.weon_curve."density" IS 'Modelled density of ages at death: s mu, per year.';
COMMENT ON COLUMN main.weon_curve."term_a" IS 'A = (t / alpha)^beta.';
COMMENT ON COLUMN main.weon_curve."term_b" IS 'B = beta / t + ln(t / alpha) C, per year.';
COMMENT ON COLUMN main.weon_curve."term_c" IS 'C: the slope of beta, per year. It meets D at omega.';
COMMENT ON COLUMN main.weon_curve."term_d" IS 'D = -beta / (t ln(t / alpha)), per year.';
COMMENT ON COLUMN main.weon_curve."phase" IS 'acceleration (mu rises ever faster), deceleration (ever more slowly) or decrease (it falls).';
COMMENT ON COLUMN main.weon_curve."observed_beta" IS 'beta of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_curve."observed_s" IS 'Survival of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_curve."observed_mx" IS 'Death rate of the age group that starts here, per year; for a single year, about mu(t + 1/2).';
COMMENT ON COLUMN main.weon_curve."observed_density" IS 'Share of all deaths in the age group that starts here, per year of its width.';
COMMENT ON COLUMN main.weon_lead."other_laws" IS 'all; or traditional: those of Gompertz, Makeham, Weibull and Heligman-Pollard.';
COMMENT ON COLUMN main.weon_lead."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.weon_lead."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.weon_lead."year_from" IS 'First year of the group.';
COMMENT ON COLUMN main.weon_lead."year_to" IS 'Last year of the group, included.';
COMMENT ON COLUMN main.weon_lead."n_tables" IS 'Life tables behind the figure.';
COMMENT ON COLUMN main.weon_lead."figure" IS 'Mean lead of Weon''s law over the best of them from 1950 on, QAIC points per table.';
COMMENT ON COLUMN main.weon_lead."null_figure" IS 'What sampling noise, or a law with no limit, gives by the same procedure.';
COMMENT ON COLUMN main.weon_lead."is_for" IS 'Whether Weon''s law clearly leads the best of them.';
COMMENT ON COLUMN main.weon_lead."is_against" IS 'Whether one of them clearly leads Weon''s law.';
COMMENT ON COLUMN main.weon_lead."reason" IS 'Why: a sentence with the number that decided, and its threshold.';
COMMENT ON COLUMN main.weon_life_course."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.weon_life_course."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.weon_life_course."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.weon_life_course."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.weon_life_course."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.weon_life_course."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.weon_life_course."segment" IS 'The fit of beta that is the model at this age.';
COMMENT ON COLUMN main.weon_life_course."age" IS 'Whole age t, years.';
COMMENT ON COLUMN main.weon_life_course."beta" IS 'Fitted shape beta(t).';
COMMENT ON COLUMN main.weon_life_course."s" IS 'Modelled survival: exp(-A).';
COMMENT ON COLUMN main.weon_life_course."mu" IS 'Modelled force of mortality: A B, per year.';
COMMENT ON COLUMN main.weon_life_course."density" IS 'Modelled density of ages at death: s mu, per year.';
COMMENT ON COLUMN main.weon_life_course."term_a" IS 'A = (t / alpha)^beta.';
COMMENT ON COLUMN main.weon_life_course."term_b" IS 'B = beta / t + ln(t / alpha) C, per year.';
COMMENT ON COLUMN main.weon_life_course."term_c" IS 'C: the slope of beta, per year. It meets D at omega.';
COMMENT ON COLUMN main.weon_life_course."term_d" IS 'D = -beta / (t ln(t / alpha)), per year.';
COMMENT ON COLUMN main.weon_life_course."phase" IS 'acceleration (mu rises ever faster), deceleration (ever more slowly) or decrease (it falls).';
COMMENT ON COLUMN main.weon_life_course."observed_beta" IS 'beta of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_life_course."observed_s" IS 'Survival of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_life_course."observed_mx" IS 'Death rate of the age group that starts here, per year; for a single year, about mu(t + 1/2).';
COMMENT ON COLUMN main.weon_life_course."observed_density" IS 'Share of all deaths in the age group that starts here, per year of its width.';
COMMENT ON COLUMN main.weon_piece."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN main.weon_piece."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN main.weon_piece."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN main.weon_piece."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN main.weon_piece."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN main.weon_piece."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN main.weon_piece."segment" IS 'The fit of beta that is the model at this age.';
COMMENT ON COLUMN main.weon_piece."age" IS 'Whole age t, years.';
COMMENT ON COLUMN main.weon_piece."beta" IS 'Fitted shape beta(t).';
COMMENT ON COLUMN main.weon_piece."s" IS 'Modelled survival: exp(-A).';
COMMENT ON COLUMN main.weon_piece."mu" IS 'Modelled force of mortality: A B, per year.';
COMMENT ON COLUMN main.weon_piece."density" IS 'Modelled density of ages at death: s mu, per year.';
COMMENT ON COLUMN main.weon_piece."term_a" IS 'A = (t / alpha)^beta.';
COMMENT ON COLUMN main.weon_piece."term_b" IS 'B = beta / t + ln(t / alpha) C, per year.';
COMMENT ON COLUMN main.weon_piece."term_c" IS 'C: the slope of beta, per year. It meets D at omega.';
COMMENT ON COLUMN main.weon_piece."term_d" IS 'D = -beta / (t ln(t / alpha)), per year.';
COMMENT ON COLUMN main.weon_piece."phase" IS 'acceleration (mu rises ever faster), deceleration (ever more slowly) or decrease (it falls).';
COMMENT ON COLUMN main.weon_piece."observed_beta" IS 'beta of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_piece."observed_s" IS 'Survival of the life table, where it has this age.';
COMMENT ON COLUMN main.weon_piece."observed_mx" IS 'Death rate of the age group that starts here, per year; for a single year, about mu(t + 1/2).';
COMMENT ON COLUMN main.weon_piece."observed_density" IS 'Share of all deaths in the age group that starts here, per year of its width.';
COMMENT ON COLUMN ops.bootstrap."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN ops.bootstrap."input_key" IS 'Checksum of the table, its counts, the settings and the estimators.';
COMMENT ON COLUMN ops.bootstrap."measure" IS 'alpha, omega, b2, gompertz_ln_a, gompertz_b, e0 or e65.';
COMMENT ON COLUMN ops.bootstrap."estimate" IS 'The measure from the counts with no noise and no rounding: the centre of the interval.';
COMMENT ON COLUMN ops.bootstrap."se" IS 'Standard deviation over the replicates, in the measure''s unit; sampling error alone.';
COMMENT ON COLUMN ops.bootstrap."low" IS 'Lower end of the 95 % interval; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN ops.bootstrap."high" IS 'Upper end of the 95 % interval; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN ops.bootstrap."no_limit_share" IS 'Share of the table''s replicates with no omega before the horizon, 0 to 1.';
COMMENT ON COLUMN ops.bootstrap."rebuild_gap" IS 'Largest gap between the published mx and that rebuilt from the counts, per year.';
COMMENT ON COLUMN ops.bootstrap."replicates" IS 'Life tables drawn; 0 if the counts allow none.';
COMMENT ON COLUMN ops.bootstrap."seed" IS 'The seed of the draws.';
COMMENT ON COLUMN ops.bootstrap."table_status" IS 'ok; rebuild_differs; fixed_ages; or, with no draws: no_data; no_counts; counts_mismatch.';
COMMENT ON COLUMN ops.bootstrap."status" IS 'table_status, unless se is NULL: no_alpha; abridged; beyond_horizon (omega); or undefined.';
COMMENT ON COLUMN ops.change."run_id" IS 'Number of the run, from 1.';
COMMENT ON COLUMN ops.change."table_id" IS 'Life table; never changed or reused in a warehouse.';
COMMENT ON COLUMN ops.change."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN ops.change."sex" IS 'female, male or total (both sexes).';
COMMENT ON COLUMN ops.change."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN ops.change."grid" IS 'Width of the age groups x width of the years: 1x1, 5x10, ...';
COMMENT ON COLUMN ops.change."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN ops.change."change" IS 'added, revised or removed.';
COMMENT ON COLUMN ops.change."alpha_before" IS 'Characteristic life before the run, years.';
COMMENT ON COLUMN ops.change."alpha_after" IS 'Characteristic life after the run, years.';
COMMENT ON COLUMN ops.change."omega_before" IS 'Mathematical limit before the run, years.';
COMMENT ON COLUMN ops.change."omega_after" IS 'Mathematical limit after the run, years.';
COMMENT ON COLUMN ops.migration."version" IS 'Its number. The highest is the format of the file.';
COMMENT ON COLUMN ops.migration."name" IS 'Name of its SQL file.';
COMMENT ON COLUMN ops.migration."checksum" IS 'SHA-256 of its SQL.';
COMMENT ON COLUMN ops.migration."applied_at" IS 'When it was applied, UTC.';
COMMENT ON COLUMN ops.offer."source" IS 'The file, as in ops.source.';
COMMENT ON COLUMN ops.offer."population" IS 'Population code, such as SWE or GBR_NP.';
COMMENT ON COLUMN ops.offer."sex" IS 'As in life_table or count_table.';
COMMENT ON COLUMN ops.offer."measure" IS 'deaths or exposure for counts; NULL for a life table.';
COMMENT ON COLUMN ops.offer."kind" IS 'period (a calendar year) or cohort (a year of birth).';
COMMENT ON COLUMN ops.offer."grid" IS 'The grid of a life table; NULL for counts.';
COMMENT ON COLUMN ops.offer."year" IS 'Calendar year or year of birth; the first of a range.';
COMMENT ON COLUMN ops.offer."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN ops.offer."checksum" IS 'Checksum of the values, which tells versions apart.';
COMMENT ON COLUMN ops.problem."run_id" IS 'Number of the run, from 1.';
COMMENT ON COLUMN ops.problem."severity" IS 'error (the data was skipped) or warning.';
COMMENT ON COLUMN ops.problem."source" IS 'The file it came from; archive!member inside a zip.';
COMMENT ON COLUMN ops.problem."line" IS 'Line of the file, or row of the sheet, if there is one.';
COMMENT ON COLUMN ops.problem."cause" IS 'What is wrong.';
COMMENT ON COLUMN ops.problem."remedy" IS 'What to do about it.';
COMMENT ON COLUMN ops.relation."name" IS 'Name in the main schema.';
COMMENT ON COLUMN ops.relation."type" IS 'TABLE, VIEW or MACRO.';
COMMENT ON COLUMN ops.relation."checksum" IS 'Of the SQL or the code that made it; NULL if it is known to be out of date.';
COMMENT ON COLUMN ops.relation."settings" IS 'JSON: the settings that it uses, with their values.';
COMMENT ON COLUMN ops.relation."reads" IS 'JSON: the relations that it reads, with a checksum of each table that was made by hand.';
COMMENT ON COLUMN ops.relation."file" IS 'Of a custom result: its file. NULL for lifeshape''s own.';
COMMENT ON COLUMN ops.relation."description" IS 'Of a custom result: the comment that it was given.';
COMMENT ON COLUMN ops.run."run_id" IS 'Number of the run, from 1.';
COMMENT ON COLUMN ops.run."command" IS 'The command that ran.';
COMMENT ON COLUMN ops.run."started_at" IS 'Start, UTC.';
COMMENT ON COLUMN ops.run."finished_at" IS 'End of the computation, UTC.';
COMMENT ON COLUMN ops.run."versions" IS 'JSON: versions of lifeshape, Python and the libraries.';
COMMENT ON COLUMN ops.run."settings" IS 'JSON: the settings of the method, defaults included.';
COMMENT ON COLUMN ops.run."code_checksum" IS 'SHA-256 of the SQL and code that made the results.';
COMMENT ON COLUMN ops.run."files_read" IS 'Source files parsed.';
COMMENT ON COLUMN ops.run."files_unchanged" IS 'Source files known from earlier runs, not parsed.';
COMMENT ON COLUMN ops.run."files_passed_over" IS 'Files that hold nothing to load.';
COMMENT ON COLUMN ops.run."tables_added" IS 'Life tables added.';
COMMENT ON COLUMN ops.run."tables_revised" IS 'Life tables whose values changed.';
COMMENT ON COLUMN ops.run."tables_removed" IS 'Life tables removed.';
COMMENT ON COLUMN ops.run."tables_held" IS 'Life tables in the warehouse afterwards.';
COMMENT ON COLUMN ops.run."last_table_id" IS 'The highest table_id given out so far.';
COMMENT ON COLUMN ops.run."stage_seconds" IS 'JSON: seconds taken by each step.';
COMMENT ON COLUMN ops.source."source" IS 'The file; archive!member inside a zip.';
COMMENT ON COLUMN ops.source."flags" IS 'JSON: the flags that it is read with. Those in from_settings go when the settings drop them.';
COMMENT ON COLUMN ops.source."citation" IS 'The citation that the settings give for it, if any.';
COMMENT ON COLUMN ops.source."n_tables" IS 'Tables in the file, loaded or not.';
COMMENT ON COLUMN ops.source."size" IS 'Bytes.';
COMMENT ON COLUMN ops.source."crc" IS 'CRC-32 of the contents, which a zip gives with no unpacking.';
COMMENT ON COLUMN ops.source."sha256" IS 'SHA-256 of the contents.';
COMMENT ON COLUMN ops.source."reader" IS 'Checksum of the code that read it; NULL if it must be read again.';
COMMENT ON COLUMN ops.source."flags_tried" IS 'JSON: all the flags of its last reading, also those that it had no use for.';
COMMENT ON COLUMN ops.source."path_says" IS 'What its name and folder say about its tables.';
COMMENT ON COLUMN ops.source."read_with" IS 'With --from-counts: a checksum of all the files of counts that were read along with it.';
COMMENT ON COLUMN ops.source_file."run_id" IS 'Number of the run, from 1.';
COMMENT ON COLUMN ops.source_file."source" IS 'The file it came from; archive!member inside a zip.';
COMMENT ON COLUMN ops.source_file."size" IS 'Bytes.';
COMMENT ON COLUMN ops.source_file."sha256" IS 'SHA-256 of the contents.';
COMMENT ON COLUMN ops.source_file."last_modified" IS 'The date in the title of the source file.';
COMMENT ON COLUMN ops.source_file."populations" IS 'Codes of the populations in it, with spaces.';
COMMENT ON COLUMN ops.source_file."n_tables" IS 'Tables in the file, loaded or not.';
COMMENT ON COLUMN ops.source_file."n_rows" IS 'Rows of data in the file.';
COMMENT ON COLUMN ops.source_file."reading_key" IS 'Checksum of the contents, the flags and the reader.';

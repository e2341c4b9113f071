-- One row per life table, of any grid: its main results side by side.
--
-- per: population

CREATE VIEW headline AS
WITH bounds AS (
    SELECT
        table_id,
        max(low) FILTER (WHERE measure = 'alpha') AS alpha_low,
        max(high) FILTER (WHERE measure = 'alpha') AS alpha_high,
        max(low) FILTER (WHERE measure = 'omega') AS omega_low,
        max(high) FILTER (WHERE measure = 'omega') AS omega_high,
        max(low) FILTER (WHERE measure = 'e0') AS e0_low,
        max(high) FILTER (WHERE measure = 'e0') AS e0_high,
        max(low) FILTER (WHERE measure = 'e65') AS e65_low,
        max(high) FILTER (WHERE measure = 'e65') AS e65_high,
        max(coalesce(nullif(table_status, 'ok'), status)) FILTER (WHERE measure = 'omega')
            AS interval_status,
        max(status) FILTER (WHERE measure = 'e0') AS e0_status,
        max(status) FILTER (WHERE measure = 'e65') AS e65_status,
        max(status) FILTER (WHERE measure = 'alpha') AS alpha_status
    FROM uncertainty
    GROUP BY table_id
)

SELECT
    t.table_id,
    t.population,
    t.sex,
    t.kind,
    t.grid,
    t.year,
    p.name,
    p.iso3,
    NOT EXISTS (
        SELECT 1
        FROM life_table AS larger
        WHERE
            larger.population IN (p.part_of, p.whole)
            AND larger.sex = t.sex
            AND larger.kind = t.kind
            AND larger.grid = t.grid
            AND larger.year = t.year
    ) AS is_primary,
    i.e0,
    i.e65,
    l.alpha,
    u.alpha_low,
    u.alpha_high,
    l.omega,
    u.omega_low,
    u.omega_high,
    coalesce(u.interval_status, 'not_drawn') AS interval_status,
    CASE
        WHEN l.status = 'ok' AND o.completed_share > 0 AND coalesce(o.last_observed_age, 0) < 109
            THEN 'unfinished_cohort'
        ELSE l.status
    END AS omega_status,
    l.omega_over_80,
    l.omega_unrounded,
    l.omega_null,
    l.b2,
    l.vertex,
    l.plateau_age,
    l.plateau_mu,
    g.ln_a AS gompertz_ln_a,
    g.b AS gompertz_b,
    g.doubling_time,
    k.ln_a AS makeham_ln_a,
    k.b AS makeham_b,
    k.c AS makeham_c,
    i.midlife_b0,
    i.midlife_b1,
    i.median_age,
    i.modal_age,
    i.density_decline,
    i.area_before_alpha,
    i.area_after_alpha,
    i.mortality_shape_r,
    i.iqr,
    i.sd,
    i.e_dagger,
    i.entropy,
    i.gini,
    t.last_modified,
    w.omega_counts,
    w.omega_counts_low,
    w.omega_counts_high,
    w.status AS omega_counts_status,
    w.best_law,
    w.weon_delta_aic,
    i.modal_age_smooth,
    i.sd_above_mode,
    make_date(t.year, 1, 1) AS date,
    t.e0_extrapolated,
    t.year_end,
    u.e0_low,
    u.e0_high,
    u.e65_low,
    u.e65_high,
    c.deaths,
    c.exposure,
    CASE
        WHEN i.status = 'no_data' THEN 'no_data'
        WHEN c.has_few_deaths THEN 'few_deaths'
        WHEN i.e0 IS NULL THEN 'incomplete'
        ELSE 'ok'
    END AS e0_status,
    coalesce(u.e0_status, 'not_drawn') AS e0_interval_status,
    coalesce(u.e65_status, 'not_drawn') AS e65_interval_status,
    coalesce(u.alpha_status, 'not_drawn') AS alpha_interval_status,
    i.tail_status,
    o.last_observed_age,
    o.completed_share,
    i.standardized_rate,
    i.infant_mortality,
    i.e80
FROM life_table AS t
INNER JOIN population AS p ON t.population = p.population
INNER JOIN longevity_limit AS l ON t.table_id = l.table_id
LEFT JOIN gompertz_fit AS g
    ON t.table_id = g.table_id AND g.status NOT IN ('implausible', 'few_deaths')
LEFT JOIN makeham_fit AS k
    ON t.table_id = k.table_id AND k.status NOT IN ('implausible', 'few_deaths')
INNER JOIN lifespan_indicator AS i ON t.table_id = i.table_id
INNER JOIN law_comparison AS w ON t.table_id = w.table_id
LEFT JOIN count_match AS c ON t.table_id = c.table_id
LEFT JOIN cohort_completion AS o ON t.table_id = o.table_id
LEFT JOIN bounds AS u ON t.table_id = u.table_id;

COMMENT ON VIEW headline IS 'One row per life table, of any grid: its main results side by side.';
COMMENT ON COLUMN headline.is_primary IS
'False when a larger population that holds this one has the same year. Filter on it to average.';
COMMENT ON COLUMN headline.alpha_low IS 'Lower end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN headline.alpha_high IS 'Upper end of the 95 % sampling interval of alpha, years.';
COMMENT ON COLUMN headline.omega_low IS
'Lower end of the 95 % sampling interval of the unrounded omega, years.';
COMMENT ON COLUMN headline.omega_high IS
'Upper end of that interval, years; NULL if it lies beyond the horizon.';
COMMENT ON COLUMN headline.interval_status IS
'Of omega''s interval alone: table_status in uncertainty, or else its status there; not_drawn.';
COMMENT ON COLUMN headline.omega_status IS
'ok; no_limit; limit_inside_data; limit_too_low; abridged; too_few_points; no_alpha; no_data; '
'few_deaths; unfinished_cohort (it rests on ages that the cohort has not reached).';
COMMENT ON COLUMN headline.b2 IS 'Curvature of beta: b2 of the after_alpha fit, per year^2.';
COMMENT ON COLUMN headline.gompertz_ln_a IS 'Gompertz level: ln of the death rate at age 0.';
COMMENT ON COLUMN headline.gompertz_b IS 'Gompertz slope: the rise of ln m, per year of age.';
COMMENT ON COLUMN headline.makeham_ln_a IS 'Makeham level: ln of the senescent rate at age 0.';
COMMENT ON COLUMN headline.makeham_b IS 'Makeham slope, per year of age.';
COMMENT ON COLUMN headline.makeham_c IS 'Makeham background death rate, per year.';
COMMENT ON COLUMN headline.omega_counts_status IS
'ok; no_limit; limit_inside_data; limit_too_low; or the status of Weon''s law in law_fit.';
COMMENT ON COLUMN headline.date IS '1 January of year, for tools whose time axis needs a date.';
COMMENT ON COLUMN headline.e0_low IS 'Lower end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN headline.e0_high IS 'Upper end of the 95 % sampling interval of e0, years.';
COMMENT ON COLUMN headline.e65_low IS 'Lower end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN headline.e65_high IS 'Upper end of the 95 % sampling interval of e65, years.';
COMMENT ON COLUMN headline.deaths IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN headline.exposure IS
'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN headline.e0_status IS
'ok; few_deaths (under 50, or at most 5,000 person-years: trust none of the table''s numbers); '
'incomplete (the table does not run from birth to old age); no_data.';
COMMENT ON COLUMN headline.e0_interval_status IS
'Of e0_low and e0_high: the status of e0 in uncertainty; not_drawn.';
COMMENT ON COLUMN headline.e65_interval_status IS
'Of e65_low and e65_high: the status of e65 in uncertainty; not_drawn.';
COMMENT ON COLUMN headline.alpha_interval_status IS
'Of alpha_low and alpha_high: the status of alpha in uncertainty; not_drawn.';

-- One row per life table, segment and whole age at which that segment's fit is the model.
--
-- With L = ln(t / alpha), A = (t / alpha)^beta and B = beta / t + L beta':
--   mu = A B,   mu' = A (B^2 + B'),   mu'' = A (B^3 + 3 B B' + B'').
-- The joins repeat the key, so that a filter on one table reaches both sides.
--
-- per: table

CREATE VIEW weon_piece AS
WITH pieces AS (
    SELECT
        f.table_id,
        f.population,
        f.sex,
        f.kind,
        f.grid,
        f.year,
        f.segment,
        l.alpha,
        f.b0,
        f.b1,
        coalesce(f.b2, 0) AS b2,
        coalesce(f.b3, 0) AS b3,
        ceil(f.age_from)::BIGINT AS first_age,
        CASE f.segment
            WHEN 'after_alpha' THEN coalesce(floor(l.omega), l.last_age)
            WHEN 'over_80' THEN coalesce(floor(l.omega_over_80), l.last_age)
            ELSE f.age_to - 1
        END::BIGINT AS last_age
    FROM beta_fit AS f
    INNER JOIN longevity_limit AS l ON f.table_id = l.table_id
    WHERE f.status = 'ok' AND f.segment IN ('childhood', 'adult', 'over_80', 'after_alpha')
),

ages AS (
    SELECT
        *,
        unnest(generate_series(first_age, last_age))::DOUBLE AS t
    FROM pieces
),

polynomial AS (
    SELECT
        *,
        ln(t / alpha) AS ln_u,
        b0 + (b1 + (b2 + b3 * t) * t) * t AS beta,
        b1 + (2 * b2 + 3 * b3 * t) * t AS beta_1,
        2 * b2 + 6 * b3 * t AS beta_2
    FROM ages
),

terms AS (
    SELECT
        *,
        -- Past this the power overflows, and nobody is left anyway.
        CASE WHEN beta * ln_u < 600 THEN exp(beta * ln_u) END AS a,
        beta / t + ln_u * beta_1 AS b,
        2 * beta_1 / t - beta / (t * t) + ln_u * beta_2 AS b_1,
        3 * beta_2 / t - 3 * beta_1 / (t * t) + 2 * beta / (t * t * t) + ln_u * 6 * b3 AS b_2
    FROM polynomial
)

SELECT
    m.table_id,
    m.population,
    m.sex,
    m.kind,
    m.grid,
    m.year,
    m.segment,
    m.t::INTEGER AS age,
    m.beta,
    exp(-m.a) AS s,
    m.a * m.b AS mu,
    exp(-m.a) * m.a * m.b AS density,
    m.a AS term_a,
    m.b AS term_b,
    m.beta_1 AS term_c,
    -m.beta / nullif(m.t * m.ln_u, 0) AS term_d,
    CASE
        WHEN m.b * m.b + m.b_1 <= 0 THEN 'decrease'
        WHEN m.b * m.b * m.b + 3 * m.b * m.b_1 + m.b_2 > 0 THEN 'acceleration'
        ELSE 'deceleration'
    END AS phase,
    ln(nullif(o.cumulative_hazard, 0)) / nullif(m.ln_u, 0) AS observed_beta,
    o.s AS observed_s,
    o.mx AS observed_mx,
    o.dx / nullif(o.lx, 0) * o.s / o.width AS observed_density
FROM terms AS m
LEFT JOIN survival AS o
    ON
        m.table_id = o.table_id
        AND m.population = o.population
        AND m.sex = o.sex
        AND m.kind = o.kind
        AND m.grid = o.grid
        AND m.year = o.year
        AND m.t::INTEGER = o.age
-- An abridged table has no omega, but its curve too ends where mu reaches zero.
WHERE m.segment IN ('childhood', 'adult') OR m.b >= 0;

COMMENT ON VIEW weon_piece IS
'One row per life table, segment and whole age: the rows of weon_curve and weon_life_course.';
COMMENT ON COLUMN weon_piece.segment IS 'The fit of beta that is the model at this age.';
COMMENT ON COLUMN weon_piece.age IS 'Whole age t, years.';
COMMENT ON COLUMN weon_piece.beta IS 'Fitted shape beta(t).';
COMMENT ON COLUMN weon_piece.s IS 'Modelled survival: exp(-A).';
COMMENT ON COLUMN weon_piece.mu IS 'Modelled force of mortality: A B, per year.';
COMMENT ON COLUMN weon_piece.density IS 'Modelled density of ages at death: s mu, per year.';
COMMENT ON COLUMN weon_piece.term_a IS 'A = (t / alpha)^beta.';
COMMENT ON COLUMN weon_piece.term_b IS 'B = beta / t + ln(t / alpha) C, per year.';
COMMENT ON COLUMN weon_piece.term_c IS 'C: the slope of beta, per year. It meets D at omega.';
COMMENT ON COLUMN weon_piece.term_d IS 'D = -beta / (t ln(t / alpha)), per year.';
COMMENT ON COLUMN weon_piece.phase IS
'acceleration (mu rises ever faster), deceleration (ever more slowly) or decrease (it falls).';
COMMENT ON COLUMN weon_piece.observed_beta IS 'beta of the life table, where it has this age.';
COMMENT ON COLUMN weon_piece.observed_s IS 'Survival of the life table, where it has this age.';
COMMENT ON COLUMN weon_piece.observed_mx IS
'Death rate of the age group that starts here, per year; for a single year, about mu(t + 1/2).';
COMMENT ON COLUMN weon_piece.observed_density IS
'Share of all deaths in the age group that starts here, per year of its width.';

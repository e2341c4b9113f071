-- One row per life table, fitted law and single year of age, also within an age group.
--
-- Each law's formula stands here, with t = x + 1/2. Powers are capped, so that none overflows.
--
-- per: table

CREATE VIEW law_rate_by_single_age AS
WITH parameters AS (
    SELECT
        p.table_id,
        p.population,
        p.sex,
        p.kind,
        p.grid,
        p.year,
        p.law,
        f.age_from,
        f.age_to,
        l.alpha,
        l.last_age,
        max(p.estimate) FILTER (WHERE p.parameter = 'ln_a') AS ln_a,
        max(p.estimate) FILTER (WHERE p.parameter = 'a') AS a,
        max(p.estimate) FILTER (WHERE p.parameter = 'b') AS b,
        max(p.estimate) FILTER (WHERE p.parameter = 'c') AS c,
        max(p.estimate) FILTER (WHERE p.parameter = 'k') AS k,
        max(p.estimate) FILTER (WHERE p.parameter = 'b0') AS b0,
        max(p.estimate) FILTER (WHERE p.parameter = 'b1') AS b1,
        max(p.estimate) FILTER (WHERE p.parameter = 'b2') AS b2
    FROM law_parameter AS p
    INNER JOIN law_fit AS f ON p.table_id = f.table_id AND p.law = f.law
    INNER JOIN longevity_limit AS l ON p.table_id = l.table_id
    WHERE p.status = 'ok'
    GROUP BY ALL
),

single_ages AS (
    SELECT
        *,
        age AS x
    FROM death_count
    WHERE grid LIKE '1x%'
    UNION ALL
    SELECT
        *,
        unnest(range(age, age + coalesce(width, 1)))::INTEGER AS x
    FROM death_count
    WHERE grid NOT LIKE '1x%'
),

terms AS (
    SELECT
        d.*,
        p.* EXCLUDE (table_id, population, sex, kind, grid, year),
        d.x + 0.5::DOUBLE AS t,
        exp(least(p.ln_a + p.b * (d.x + 0.5::DOUBLE), 300)) AS g,
        coalesce(d.exposure > 0 AND d.deaths >= 0, FALSE)
        AND d.age + coalesce(d.width, 1) <= p.age_to + 1 AND d.age < p.last_age AS is_fitted
    FROM single_ages AS d
    -- The joins repeat the key, so that a filter on one table reaches both sides.
    INNER JOIN parameters AS p
        ON
            d.table_id = p.table_id AND d.population = p.population AND d.sex = p.sex
            AND d.kind = p.kind AND d.grid = p.grid AND d.year = p.year
    WHERE d.age >= p.age_from
),

weon_terms AS (
    SELECT
        *,
        (b0 + (b1 + b2 * x) * x) * ln(greatest(x, 1e-300) / alpha) AS ln_a_at_start,
        (b0 + (b1 + b2 * (x + 1)) * (x + 1)) * ln((x + 1) / alpha) AS ln_a_at_end
    FROM terms
)

SELECT
    table_id,
    population,
    sex,
    kind,
    grid,
    year,
    law,
    age,
    deaths,
    exposure,
    rate AS observed_rate,
    CASE law
        WHEN 'gompertz' THEN g
        WHEN 'makeham' THEN c + g
        WHEN 'weibull' THEN exp(least(ln_a + b * ln(t), 300))
        WHEN 'heligman_pollard' THEN ln(1 + g)
        WHEN 'kannisto' THEN g / (1 + g)
        WHEN 'beard' THEN g / (1 + k * g)
        WHEN 'logistic' THEN c + g / (1 + k * g)
        WHEN 'quadratic' THEN exp(least(a + (b + c * t) * t, 300))
        WHEN 'weon'
            THEN greatest(exp(least(ln_a_at_end, 300)) - exp(least(ln_a_at_start, 300)), 0)
    END AS fitted_rate,
    is_fitted,
    x AS single_age
FROM weon_terms;

COMMENT ON VIEW law_rate_by_single_age IS
'One row per life table, law and single year of age: law_rate, before age groups are averaged.';
COMMENT ON COLUMN law_rate_by_single_age.fitted_rate IS
'The law''s central death rate at single_age, per year.';
COMMENT ON COLUMN law_rate_by_single_age.single_age IS
'A year of age within the row that starts at age. The counts are those of the whole row.';

-- One row per life table, fitted law and age, from the first age of the fit to the open one.
--
-- Each law's formula stands here, with t = x + 1/2. Powers are capped, so that none overflows.
-- An age group gets the mean of its years' rates, weighted by those whom the law lets live.
--
-- per: table

CREATE VIEW law_rate AS
WITH parameters AS NOT MATERIALIZED (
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

single_ages AS NOT MATERIALIZED (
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

terms AS NOT MATERIALIZED (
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

weon_terms AS NOT MATERIALIZED (
    SELECT
        *,
        (b0 + (b1 + b2 * x) * x) * ln(greatest(x, 1e-300) / alpha) AS ln_a_at_start,
        (b0 + (b1 + b2 * (x + 1)) * (x + 1)) * ln((x + 1) / alpha) AS ln_a_at_end
    FROM terms
),

by_year AS NOT MATERIALIZED (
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
        x
    FROM weon_terms
),

in_groups AS (
    SELECT
        *,
        exp(-least(sum(fitted_rate) OVER younger - fitted_rate / 2, 700)) AS alive
    FROM by_year
    WHERE grid NOT LIKE '1x%'
    WINDOW younger AS (PARTITION BY table_id, population, sex, kind, year, law, age ORDER BY x)
)

SELECT * EXCLUDE (x) FROM by_year
WHERE grid LIKE '1x%'
UNION ALL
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
    observed_rate,
    sum(alive * fitted_rate) / sum(alive) AS fitted_rate,
    is_fitted
FROM in_groups
GROUP BY ALL;

COMMENT ON VIEW law_rate IS
'One row per life table, law and age: the laws of law_fit, carried on to the open age group.';
COMMENT ON COLUMN law_rate.law IS 'The law, as in law_fit.';
COMMENT ON COLUMN law_rate.observed_rate IS 'Raw death rate: deaths over exposure, per year.';
COMMENT ON COLUMN law_rate.fitted_rate IS
'The law''s central death rate at this age or age group; in the open group, for its first year.';
COMMENT ON COLUMN law_rate.is_fitted IS 'Whether this age took part in the fit.';

-- One row per sex, kind, grid and age group, and one for all ages: deaths against a reference's.
--
-- The reference's rates are those of its life tables of the same sex and years, by single ages.
-- The interval is Garwood's exact one. Its ends are quantiles of the gamma distribution, found by
-- Newton's method, or from 100 deaths on by Cornish and Fisher's series, which is as close there.
-- Each step has the one before it first in its FROM, as DuckDB 1.1 needs in a call per row.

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

    -- Of the reference's grids that cover a table's years exactly, the finest; or else NULL.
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

    -- A last row with no life expectancy is that of counts which stop. If it has a rate, as in
    -- tables that earlier versions made, that is the rate of its first age alone.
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

    -- u is the logarithm of the quantile p of the gamma distribution with this shape.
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

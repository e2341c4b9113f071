-- One row per sex, kind, grid and age group, and one for all ages: deaths against a reference's.
--
-- The reference's rates are those of its life tables of the same sex and years, by single ages.
-- The interval is Garwood's exact one. Its ends are quantiles of the gamma distribution, found by
-- Newton's method, or from 100 deaths on by Cornish and Fisher's series, which is as close there.

CREATE MACRO actual_to_expected(population_observed, population_reference) AS TABLE
    WITH RECURSIVE asked (observed_code, reference_code) AS (
        SELECT
            (SELECT c.code FROM population_code(population_observed) AS c),
            (SELECT c.code FROM population_code(population_reference) AS c)
    ),

    with_counts AS (
        SELECT
            CASE
                WHEN count(m.table_id) > 0 OR a.observed_code IS NULL THEN a.observed_code
                ELSE error(
                    a.observed_code || ' has no deaths and exposures. Build with --from-counts.'
                )
            END AS code
        FROM asked AS a
        LEFT JOIN count_match AS m ON a.observed_code = m.population AND m.status = 'ok'
        GROUP BY a.observed_code
    ),

    counts AS MATERIALIZED (
        SELECT
            d.*,
            t.year_end
        FROM death_count AS d
        INNER JOIN life_table AS t ON d.table_id = t.table_id
        WHERE
            d.population = (SELECT o.code FROM with_counts AS o)
            AND d.exposure > 0 AND d.deaths >= 0
    ),

    -- Of the reference's grids that cover a table's years exactly, the finest.
    covering AS (
        SELECT
            c.table_id,
            unnest(list(r.table_id)) AS reference_id
        FROM life_table AS c
        INNER JOIN life_table AS r
            ON c.sex = r.sex AND c.kind = r.kind AND c.year <= r.year AND c.year_end >= r.year_end
        WHERE
            c.table_id IN (SELECT o.table_id FROM counts AS o) AND r.grid LIKE '1x%'
            AND r.population = (SELECT a.reference_code FROM asked AS a)
        GROUP BY c.table_id, c.year, c.year_end, r.grid
        HAVING sum(r.year_end - r.year + 1) = c.year_end - c.year + 1
        QUALIFY row_number() OVER (PARTITION BY c.table_id ORDER BY count(*) DESC, r.grid) = 1
    ),

    -- A last row with no life expectancy is that of counts which stop there, and is not open.
    reference_rows AS (
        SELECT
            c.table_id,
            r.age,
            r.width,
            r.mx,
            CASE WHEN r.width IS NULL AND r.ex IS NULL AND r.age < 110 THEN r.age END AS stops_at,
            greatest(coalesce(r.person_years, r.lx / (1 + r.mx / 2)), 1e-9) AS weight
        FROM covering AS c
        INNER JOIN life_table_row AS r ON c.reference_id = r.table_id
        WHERE isfinite(r.mx)
    ),

    by_age AS (
        SELECT
            c.sex,
            c.kind,
            c.grid,
            CASE WHEN c.grid LIKE '1x%' THEN c.age - (c.age % 5) ELSE c.age END AS age_group,
            c.age,
            c.age + coalesce(c.width, 999) - 1 AS last_age,
            c.deaths,
            CASE
                WHEN min(r.stops_at) < c.age + coalesce(c.width, 999) - 1 THEN NULL
                WHEN min(r.age) <= c.age THEN c.exposure * sum(r.weight * r.mx) / sum(r.weight)
            END AS expected
        FROM counts AS c
        LEFT JOIN reference_rows AS r
            ON
                c.table_id = r.table_id AND r.age < c.age + coalesce(c.width, 999)
                AND r.age + coalesce(r.width, 999) > c.age
        GROUP BY c.table_id, c.sex, c.kind, c.grid, c.age, c.width, c.deaths, c.exposure
    ),

    sums AS MATERIALIZED (
        SELECT
            a.sex,
            a.kind,
            a.grid,
            v.is_total,
            min(a.age) AS age_from,
            CASE WHEN max(a.last_age) < 900 THEN max(a.last_age) END AS age_to,
            sum(a.deaths) AS observed,
            CASE WHEN count(a.expected) = count(*) THEN sum(a.expected) END AS expected,
            row_number() OVER (ORDER BY a.sex, a.kind, a.grid, v.is_total, min(a.age)) AS place
        FROM by_age AS a
        CROSS JOIN (VALUES (FALSE), (TRUE)) AS v (is_total)
        GROUP BY a.sex, a.kind, a.grid, v.is_total, CASE WHEN NOT v.is_total THEN a.age_group END
    ),

    -- u is the logarithm of the quantile p of the gamma distribution with this shape.
    newton AS (
        SELECT
            s.place,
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
            place,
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
            GROUP BY n.place, n.z, n.p, n.shape, n.u, n.n_steps
        ) AS with_series
    ),

    quantiles AS (
        SELECT
            place,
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
    )

    SELECT
        s.* EXCLUDE (place),
        s.observed / nullif(s.expected, 0) AS ratio,
        coalesce(lo.deaths, 0) / nullif(s.expected, 0) AS ratio_low,
        hi.deaths / nullif(s.expected, 0) AS ratio_high,
        CASE WHEN s.expected > 0 THEN 'ok' ELSE 'no_reference_rate' END AS status
    FROM sums AS s
    LEFT JOIN quantiles AS lo ON s.place = lo.place AND lo.p < 0.5
    INNER JOIN quantiles AS hi ON s.place = hi.place AND hi.p > 0.5
    ORDER BY s.place;

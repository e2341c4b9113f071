-- One row per sex, kind and five years of age from 80: how fast ln m rises, with no law assumed.
--
-- The rate is the b of D ~ Poisson(E exp(a + b x)), with a level a for each table. Given a table's
-- deaths in the window, their ages are multinomial with weights E exp(b x), so the levels drop out.
-- Newton's method then finds the b at which the expected and the observed sum of ages agree.
-- It does so twice: for all populations, and without the one that has most deaths at these ages.

CREATE MACRO ageing_rate_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH RECURSIVE chosen AS (
        SELECT table_id
        FROM tables_between(
            year_from, year_to, only_population := only_population, sound_only := sound_only
        )
    ),

    -- x is the age less the middle of its window, and e0 to e4 are the five exposures.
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

    largest AS (
        SELECT
            sex,
            kind,
            CASE WHEN count(*) OVER (PARTITION BY sex, kind) > 1 THEN population END AS code
        FROM windows
        GROUP BY population, sex, kind
        QUALIFY
            row_number() OVER (PARTITION BY sex, kind ORDER BY sum(deaths) DESC, population ASC) = 1
    ),

    pools AS MATERIALIZED (
        SELECT
            w.*,
            l.code AS largest_population,
            p.is_all
        FROM windows AS w
        INNER JOIN largest AS l ON w.sex = l.sex AND w.kind = l.kind
        CROSS JOIN (VALUES (TRUE), (FALSE)) AS p (is_all)
        WHERE p.is_all OR w.population != l.code
    ),

    newton AS (
        SELECT DISTINCT
            sex,
            kind,
            age_from,
            is_all,
            0 AS n_steps,
            0.08::DOUBLE AS b,
            1::DOUBLE AS step,
            NULL::DOUBLE AS information
        FROM pools
        UNION ALL
        SELECT
            sex,
            kind,
            age_from,
            is_all,
            n_steps + 1 AS n_steps,
            b + greatest(least(sum(score) / nullif(sum(variance), 0), 0.5), -0.5) AS b,
            sum(score) / nullif(sum(variance), 0) AS step,
            sum(variance) AS information
        FROM (
            SELECT
                n.* EXCLUDE (step, information),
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
        GROUP BY sex, kind, age_from, is_all, n_steps, b
    ),

    found AS (
        SELECT
            sex,
            kind,
            age_from,
            max(b) FILTER (WHERE is_all) AS rate,
            max(1 / sqrt(information)) FILTER (WHERE is_all) AS se,
            max(b) FILTER (WHERE NOT is_all) AS rate_without_largest,
            max(1 / sqrt(information)) FILTER (WHERE NOT is_all) AS se_without_largest
        FROM newton
        WHERE abs(step) <= 1e-7
        GROUP BY sex, kind, age_from
    )

    SELECT
        p.sex,
        p.kind,
        p.age_from,
        f.rate,
        f.se,
        count(*)::INTEGER AS n_tables,
        sum(p.deaths) AS deaths,
        CASE WHEN f.rate IS NULL THEN 'few_deaths' ELSE 'ok' END AS status,
        min(p.year) AS year_from,
        max(p.year) AS year_to,
        p.largest_population,
        f.rate_without_largest,
        f.se_without_largest
    FROM pools AS p
    LEFT JOIN found AS f ON p.sex = f.sex AND p.kind = f.kind AND p.age_from = f.age_from
    WHERE p.is_all
    GROUP BY ALL
    UNION ALL BY NAME
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, age_from;

-- One row per sex, kind and five years of age from 80: how fast ln m rises, with no law assumed.
--
-- The rate is the b of D ~ Poisson(E exp(a + b x)), with a level a for each table. Given a table's
-- deaths in the window, their ages are multinomial with weights E exp(b x), so the levels drop out.
-- Newton's method then finds the b at which the expected and the observed sum of ages agree.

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
            sex,
            kind,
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
        GROUP BY table_id, sex, kind, age_from
        HAVING count(*) > 1
    ),

    newton AS (
        SELECT
            sex,
            kind,
            age_from,
            count(*)::INTEGER AS n_tables,
            sum(deaths) AS deaths,
            0 AS n_steps,
            0.08::DOUBLE AS b,
            1::DOUBLE AS step,
            NULL::DOUBLE AS information
        FROM windows
        GROUP BY sex, kind, age_from
        UNION ALL
        SELECT
            sex,
            kind,
            age_from,
            count(*)::INTEGER AS n_tables,
            sum(deaths) AS deaths,
            n_steps + 1 AS n_steps,
            b + greatest(least(sum(score) / nullif(sum(variance), 0), 0.5), -0.5) AS b,
            sum(score) / nullif(sum(variance), 0) AS step,
            sum(variance) AS information
        FROM (
            SELECT
                w.sex,
                w.kind,
                w.age_from,
                w.deaths,
                n.n_steps,
                n.b,
                exp(n.b) AS r,
                w.e0 + r * (w.e1 + r * (w.e2 + r * (w.e3 + r * w.e4))) AS total,
                (-2 * w.e0 + r * (-w.e1 + r * r * (w.e3 + r * 2 * w.e4))) / total AS mean_x,
                (4 * w.e0 + r * (w.e1 + r * r * (w.e3 + r * 4 * w.e4))) / total AS mean_x2,
                w.sum_x - w.deaths * mean_x AS score,
                w.deaths * (mean_x2 - mean_x * mean_x) AS variance
            FROM windows AS w
            INNER JOIN newton AS n
                ON w.sex = n.sex AND w.kind = n.kind AND w.age_from = n.age_from
            WHERE abs(n.step) > 1e-7 AND n.n_steps < 15
        ) AS of_tables
        GROUP BY sex, kind, age_from, n_steps, b
    )

    SELECT
        sex,
        kind,
        age_from,
        CASE WHEN abs(step) <= 1e-7 THEN b END AS rate,
        CASE WHEN abs(step) <= 1e-7 THEN 1 / sqrt(information) END AS se,
        n_tables,
        deaths,
        CASE WHEN abs(step) <= 1e-7 THEN 'ok' ELSE 'few_deaths' END AS status
    FROM newton
    QUALIFY n_steps = max(n_steps) OVER (PARTITION BY sex, kind, age_from)
    UNION ALL BY NAME
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, age_from;

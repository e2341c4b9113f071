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
    -- No row. It makes an unknown population an error even where there is nothing to pool.
    SELECT code AS sex FROM population_code(only_population)
    WHERE code = ''
    ORDER BY sex, kind, age_from;

-- One row per life table: how long those alive at an age still live, and how unequally.
--
-- e_dagger and gini are as in lifespan_indicator, but of the years that are left. The spread within
-- the open age group comes from there.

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
            -- The last one or two of a cohort can have an ex of 0, and no ax.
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
            -- Half the mean difference, from the share who died earlier less those who die later.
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

-- One row per age: its part of the gaps in e0 and alpha between two tables, b less a, in years.
--
-- Stepwise replacement (Andreev, Shkolnikov and Begun 2002). A blend has one table's mortality
-- below the age `step`, and the other's from there on. An age's part is the change from its blend
-- to the next, averaged over both directions. Each table is on the finest grid of its population.
-- Both get the age groups that they have in common, and so close at the lower of their open ages.

CREATE MACRO gap_by_age(
    population_a, sex_a, year_a, population_b, sex_b, year_b, table_kind := 'period'
) AS TABLE
    WITH asked (side, population, sex, year, kind) AS (
        SELECT
            -1,
            (SELECT c.code FROM population_code(population_a) AS c),
            sex_a,
            year_a,
            table_kind
        UNION ALL
        SELECT
            1,
            (SELECT c.code FROM population_code(population_b) AS c),
            sex_b,
            year_b,
            table_kind
    ),

    looked_up AS (
        SELECT
            a.side,
            t.table_id,
            t.radix,
            r.ex AS e0,
            concat_ws(' ', a.kind, 'table of', a.population, a.sex, a.year) AS label
        FROM asked AS a
        LEFT JOIN series_summary AS s
            ON a.population = s.population AND a.sex = s.sex AND a.year = s.year AND a.kind = s.kind
        LEFT JOIN life_table AS t ON s.table_id = t.table_id
        LEFT JOIN life_table_row AS r ON t.table_id = r.table_id AND r.age = 0
    ),

    chosen AS (
        SELECT
            side,
            radix,
            CASE
                WHEN radix IS NOT NULL AND e0 IS NOT NULL THEN table_id
                WHEN table_id IS NULL
                    THEN error('No ' || label || ' is loaded. series_summary lists those that are.')
                WHEN radix IS NULL
                    THEN error('The ' || label || ' is empty, or starts above age 0.')
                ELSE error('The ' || label || ' has no e0, since it stops before old age.')
            END AS table_id
        FROM looked_up
    ),

    by_age AS MATERIALIZED (
        SELECT
            c.side,
            r.age,
            r.width,
            r.ex,
            coalesce(r.ax, r.width / 2) AS ax,
            count(*) OVER (PARTITION BY r.age) = 2 AS is_common,
            sum(c.side * r.ex) FILTER (WHERE r.age = 0) OVER () AS printed_gap,
            -- alpha comes from lx. Where few are left, lx is too coarse, and qx takes over.
            CASE
                WHEN r.lx >= 0.01 * c.radix
                    THEN lead(r.lx) OVER (PARTITION BY c.side ORDER BY r.age) / r.lx
                ELSE 1 - coalesce(r.qx, 1)
            END AS p
        FROM chosen AS c
        INNER JOIN life_table_row AS r ON c.table_id = r.table_id
    ),

    in_groups AS (
        SELECT
            *,
            max(age) FILTER (WHERE is_common) OVER (PARTITION BY side ORDER BY age) AS age_group,
            max(age) FILTER (WHERE is_common) OVER () AS last_age
        FROM by_age
    ),

    by_step AS (
        SELECT
            *,
            unnest(steps) AS step
        FROM (
            SELECT
                *,
                list(DISTINCT age_group) OVER () || [999] AS steps
            FROM in_groups
            WHERE age <= last_age
        ) AS closed
    ),

    blends AS (
        SELECT
            printed_gap,
            CASE WHEN age_group < step THEN side ELSE -side END AS towards,
            step,
            age,
            width,
            CASE WHEN age < last_age THEN p END AS surviving,
            CASE WHEN age = last_age THEN coalesce(ex, 0) ELSE width * p + ax * (1 - p) END
                AS lived,
            coalesce(
                product(p) OVER (
                    PARTITION BY towards, step ORDER BY age
                    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
                ),
                1
            ) AS s
        FROM by_step
    ),

    measures AS (
        SELECT
            printed_gap,
            towards,
            step,
            sum(s * lived) AS e0,
            min(age + width * (s - exp(-1)) / nullif(s - s * surviving, 0))
            FILTER (WHERE s >= exp(-1) AND s * surviving < exp(-1)) AS alpha
        FROM blends
        GROUP BY printed_gap, towards, step
    ),

    changes AS (
        SELECT
            printed_gap,
            step::INTEGER AS age,
            towards * (lead(e0) OVER (PARTITION BY towards ORDER BY step) - e0) AS of_e0,
            towards * (lead(alpha) OVER (PARTITION BY towards ORDER BY step) - alpha) AS of_alpha
        FROM measures
        QUALIFY step < max(step) OVER ()
    ),

    parts AS (
        SELECT
            printed_gap,
            age,
            avg(of_e0) AS part,
            CASE WHEN count(of_alpha) = 2 THEN avg(of_alpha) END AS alpha_gap
        FROM changes
        GROUP BY printed_gap, age
    )

    -- A printed e0 is rounded. The parts share that remainder by their size, and so sum to its gap.
    SELECT
        age,
        part + coalesce(
            (printed_gap - sum(part) OVER ()) * abs(part) / nullif(sum(abs(part)) OVER (), 0), 0
        ) AS e0_gap,
        alpha_gap
    FROM parts
    ORDER BY age;

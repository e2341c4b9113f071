-- One row per age: its part of the gaps in e0 and alpha between two 1x1 tables, b less a, in years.
--
-- Stepwise replacement (Andreev, Shkolnikov and Begun 2002). A blend has one table's mortality
-- below the age `step`, and the other's from there on. An age's part is the change from its blend
-- to the next, averaged over both directions. Both are closed at the lower of their open ages.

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
            concat_ws(' ', a.kind, '1x1 table of', a.population, a.sex, a.year) AS label
        FROM asked AS a
        LEFT JOIN life_table AS t
            ON
                a.population = t.population AND a.sex = t.sex AND a.year = t.year
                AND a.kind = t.kind AND t.grid = '1x1'
        LEFT JOIN life_table_row AS r ON t.table_id = r.table_id AND r.age = 0
    ),

    chosen AS (
        SELECT
            side,
            radix,
            CASE
                WHEN radix IS NOT NULL AND e0 IS NOT NULL THEN table_id
                WHEN table_id IS NULL
                    THEN error('No ' || label || ' is loaded. life_table lists those that are.')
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
            r.ex,
            coalesce(r.ax, 0.5) AS ax,
            max(r.age) OVER (PARTITION BY c.side) AS open_age,
            -- alpha comes from lx. Where few are left, lx is too coarse, and qx takes over.
            CASE
                WHEN r.lx >= 0.01 * c.radix
                    THEN lead(r.lx) OVER (PARTITION BY c.side ORDER BY r.age) / r.lx
                ELSE 1 - coalesce(r.qx, 1)
            END AS p
        FROM chosen AS c
        INNER JOIN life_table_row AS r ON c.table_id = r.table_id
    ),

    closed AS (
        SELECT
            *,
            min(open_age) OVER () AS last_age,
            sum(side * ex) FILTER (WHERE age = 0) OVER () AS printed_gap
        FROM by_age
        QUALIFY age <= min(open_age) OVER ()
    ),

    by_step AS (
        SELECT
            *,
            unnest(range(last_age + 2)) AS step
        FROM closed
    ),

    blends AS (
        SELECT
            printed_gap,
            CASE WHEN age < step THEN side ELSE -side END AS towards,
            step,
            age,
            CASE WHEN age < last_age THEN p END AS surviving,
            CASE WHEN age = last_age THEN coalesce(ex, 0) ELSE p + ax * (1 - p) END AS lived,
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
            min(age + (s - exp(-1)) / nullif(s - s * surviving, 0))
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

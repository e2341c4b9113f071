-- One row per age and table: the smoothed fall in mortality since the table before, in % a year.
--
-- The rates of single ages from 1 up are averaged over three ages with the weights 1, 2, 1, before
-- any logarithm, so that one age with no deaths does no harm. The improvement is -100 times the
-- change in the log of that rate, over the years between the tables' middles. Where tables are a
-- year apart, it is then averaged over three years with the weights 1, 3, 1. A neighbouring year
-- that differs by over 40 points counts less, and from 60 not at all, or the peace of 1919 would
-- hide the deaths of 1918.
--
-- status: ok; missing_years; no_data; few_deaths (in either table); no_deaths (a rate is 0).

CREATE MACRO improvement_by_age(population_wanted, sex_wanted, table_kind := 'period') AS TABLE
    WITH asked (population, sex, kind) AS (
        SELECT
            (SELECT c.code FROM population_code(population_wanted) AS c),
            sex_wanted,
            table_kind
    ),

    series AS (
        SELECT
            CASE
                WHEN s.table_id IS NOT NULL THEN s.table_id
                ELSE error(
                    'No ' || concat_ws(' ', a.kind, 'table of', a.population, a.sex)
                    || ' is loaded. life_table lists those that are.'
                )
            END AS table_id,
            s.grid,
            s.year,
            s.year_end,
            s.e0_status = 'few_deaths' AS has_few_deaths,
            lag(s.year) OVER (ORDER BY s.year) AS year_before,
            lag(s.year_end) OVER (ORDER BY s.year) AS end_before
        FROM asked AS a
        LEFT JOIN series_summary AS s
            ON a.population = s.population AND a.sex = s.sex AND a.kind = s.kind
    ),

    -- Tables for every fifth year miss none. Years are missing where a step is longer than usual.
    steps AS (
        SELECT
            *,
            (year + year_end - year_before - end_before) / 2 AS years_apart,
            year > end_before + 1
            AND year - year_before > quantile_disc(year - year_before, 0.5) OVER () AS follows_gap,
            has_few_deaths OR lag(has_few_deaths) OVER (ORDER BY year) AS is_chance
        FROM series
    ),

    paired AS (
        SELECT
            s.*,
            r.age,
            r.width,
            r.mx,
            lag(r.mx) OVER by_year AS mx_before,
            coalesce(
                lag(s.year) OVER by_year = s.year_before
                AND isfinite(r.mx) AND isfinite(lag(r.mx) OVER by_year),
                FALSE
            ) AS has_rates,
            -- Infants, age groups and the open age each stand alone.
            CASE WHEN r.width = 1 AND r.age > 0 THEN -1 ELSE r.age END AS pool
        FROM steps AS s
        INNER JOIN life_table_row AS r ON s.table_id = r.table_id
        WINDOW by_year AS (PARTITION BY r.age, r.width ORDER BY s.year)
    ),

    over_ages AS (
        SELECT
            *,
            mx + sum(mx) OVER near AS rate,
            mx_before + sum(mx_before) OVER near AS rate_before
        FROM paired
        WHERE year_before IS NOT NULL
        WINDOW near AS (
            PARTITION BY year, pool, has_rates ORDER BY age
            RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING
        )
    ),

    judged AS (
        SELECT
            *,
            CASE
                WHEN follows_gap THEN 'missing_years'
                WHEN NOT has_rates THEN 'no_data'
                WHEN is_chance THEN 'few_deaths'
                WHEN rate <= 0 OR rate_before <= 0 THEN 'no_deaths'
                ELSE 'ok'
            END AS status
        FROM over_ages
    ),

    changes AS (
        SELECT
            *,
            100 * ln(CASE WHEN status = 'ok' THEN rate_before / rate END) / years_apart AS fall
        FROM judged
    ),

    neighbours AS (
        SELECT
            *,
            CASE WHEN lag(year) OVER by_year = year - 1 THEN lag(fall) OVER by_year END AS earlier,
            CASE WHEN lead(year) OVER by_year = year + 1 THEN lead(fall) OVER by_year END AS later,
            least(greatest(coalesce(3 - abs(earlier - fall) / 20, 0), 0), 1) AS earlier_weight,
            least(greatest(coalesce(3 - abs(later - fall) / 20, 0), 0), 1) AS later_weight
        FROM changes
        WINDOW by_year AS (PARTITION BY age, width ORDER BY year)
    )

    SELECT
        grid,
        year,
        year_end,
        years_apart,
        age,
        width,
        (3 * fall + coalesce(earlier_weight * earlier, 0) + coalesce(later_weight * later, 0))
        / (3 + earlier_weight + later_weight) AS percent_per_year,
        status
    FROM neighbours
    ORDER BY year, age;

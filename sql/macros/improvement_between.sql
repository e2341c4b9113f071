-- One row per population and sex: the yearly fall of the standardized death rate, in per cent.
--
-- A table of several years stands at its middle. The variance of a random walk is estimated with
-- about four degrees of freedom, however long the series, so Student's t gets no more. Runs of
-- years that overlap are too alike, so the error comes from those that do not.

CREATE MACRO improvement_between(
    year_from, year_to, age_from := 0, age_to := NULL, only_population := NULL
) AS TABLE
    WITH given (first_year, last_year, code, youngest, oldest) AS (
        SELECT
            (SELECT y.first_year FROM first_year_of(year_from, year_to) AS y),
            year_to::INTEGER,
            (SELECT n.code FROM population_code(only_population) AS n),
            age_from,
            coalesce(age_to, 999)
    ),

    asked AS (
        SELECT
            a.* EXCLUDE (youngest),
            CASE
                WHEN
                    a.youngest <= a.oldest AND a.youngest BETWEEN 0 AND 95
                    AND (a.youngest = 1 OR a.youngest % 5 = 0)
                    AND (a.oldest IN (0, 999) OR (a.oldest % 5 = 4 AND a.oldest < 95))
                    THEN a.youngest
                ELSE error(
                    'The ages must be a range of whole groups of standard_population, such as '
                    || '0 to 0, 20 to 64, or 65 with no age_to.'
                )
            END AS youngest
        FROM given AS a
    ),

    tables AS (
        SELECT
            a.*,
            s.table_id,
            s.grid,
            CASE
                WHEN
                    s.year >= a.first_year AND s.year_end <= a.last_year
                    AND s.e0_status != 'no_data'
                    THEN s.table_id
            END AS used_id
        FROM asked AS a
        INNER JOIN series_summary AS s ON coalesce(a.code = s.population, TRUE)
        WHERE s.kind = 'period'
    ),

    -- Earlier versions ended counts that stop with a last row that has their rate, and no life
    -- expectancy. That row is not open.
    by_row AS (
        SELECT
            t.*,
            r.age,
            r.mx,
            greatest(coalesce(r.person_years, r.lx / (1 + r.mx / 2)), 1e-9) AS lived,
            CASE
                WHEN r.width IS NOT NULL THEN r.age + r.width - 1
                WHEN r.ex IS NOT NULL OR r.age >= 110 THEN 999
                WHEN t.grid LIKE '1x%' THEN r.age
                ELSE r.age + 4
            END AS last_age
        FROM tables AS t
        LEFT JOIN life_table_row AS r
            ON
                t.used_id = r.table_id AND t.youngest <= r.age AND t.oldest >= r.age
                AND (isfinite(r.mx) OR r.age <= 95)
    ),

    -- A wider row, such as 85+, lends its rate to each group in it.
    by_group AS (
        SELECT
            r.table_id,
            r.first_year,
            r.last_year,
            r.youngest,
            r.oldest,
            r.used_id IS NOT NULL AS is_used,
            g.age_from AS age_group,
            min(r.age) AS first_age,
            max(r.last_age) AS last_age,
            sum(g.weight * r.lived * r.mx) / sum(r.lived) AS deaths,
            bool_and(isfinite(r.mx) IS TRUE) AS is_known
        FROM by_row AS r
        LEFT JOIN standard_population AS g
            ON r.last_age >= g.age_from AND r.age <= coalesce(g.age_to, 999)
        GROUP BY ALL
    ),

    rates AS (
        SELECT
            table_id,
            first_year,
            last_year,
            youngest,
            oldest,
            is_used,
            CASE
                WHEN
                    min(first_age) = youngest AND bool_and(is_known)
                    AND least(max(last_age), 95) = least(oldest, 95)
                    AND (oldest < 999 OR max(last_age) > 99)
                    THEN sum(deaths)
            END AS rate
        FROM by_group
        GROUP BY table_id, first_year, last_year, youngest, oldest, is_used
    ),

    by_year AS (
        SELECT
            r.*,
            s.population,
            s.sex,
            s.year,
            s.year_end,
            s.e0_status,
            s.e0_extrapolated,
            n.table_id IS NOT NULL AS stands_apart,
            s.year_end - greatest(
                s.year - 1,
                lag(s.year_end) OVER (PARTITION BY s.population, s.sex, r.is_used ORDER BY s.year)
            ) AS n_new_years
        FROM rates AS r
        INNER JOIN series_summary AS s ON r.table_id = s.table_id
        LEFT JOIN non_overlapping_table AS n ON r.table_id = n.table_id
    ),

    series AS (
        SELECT
            population,
            sex,
            first_year,
            last_year,
            youngest,
            oldest,
            count(*) FILTER (WHERE is_used)::INTEGER AS n_tables,
            regr_slope(-100 * ln(nullif(rate, 0)), (year + year_end) / 2) AS of_all,
            list((year + year_end) / 2) FILTER (WHERE stands_apart) AS middles,
            list(-100 * ln(nullif(rate, 0))) FILTER (WHERE stands_apart) AS levels,
            bool_or(is_used AND oldest = 999 AND e0_extrapolated > 0.5) AS is_extrapolated,
            CASE
                WHEN coalesce(sum(n_new_years) FILTER (WHERE is_used), 0) <= last_year - first_year
                    THEN 'missing_years'
                WHEN count(rate) < n_tables THEN 'missing_ages'
                WHEN min(rate) = 0 THEN 'no_deaths'
                WHEN n_tables < 2 THEN 'too_few_years'
            END AS lacks,
            bool_or(is_used AND e0_status = 'few_deaths') AS has_few_deaths
        FROM by_year
        GROUP BY population, sex, first_year, last_year, youngest, oldest
    ),

    fits AS (
        SELECT
            s.*,
            CASE WHEN s.lacks IS NULL THEN s.of_all END AS slope,
            t.se * CASE t.n WHEN 4 THEN 4.303 WHEN 5 THEN 3.182 ELSE 2.776 END AS margin
        FROM series AS s
        CROSS JOIN trend_of(s.middles, s.levels) AS t
    )

    SELECT
        population,
        sex,
        first_year AS year_from,
        last_year AS year_to,
        youngest::INTEGER AS age_from,
        nullif(oldest, 999)::INTEGER AS age_to,
        slope AS percent_per_year,
        slope - margin AS percent_per_year_low,
        slope + margin AS percent_per_year_high,
        n_tables,
        CASE
            WHEN lacks IS NOT NULL THEN lacks
            WHEN has_few_deaths THEN 'few_deaths'
            WHEN is_extrapolated THEN 'extrapolated'
            WHEN margin IS NULL THEN 'no_interval'
            ELSE 'ok'
        END AS status
    FROM fits
    ORDER BY population, sex;

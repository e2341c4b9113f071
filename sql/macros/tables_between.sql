-- One row per 1x1 table in a range of years: those of the primary populations, or of the one named.

CREATE MACRO tables_between(year_from, year_to, only_population := NULL, sound_only := FALSE)
AS TABLE
    WITH asked (first_year, last_year, must_be_sound, code) AS (
        SELECT
            year_from,
            year_to,
            sound_only,
            (SELECT n.code FROM population_code(only_population) AS n)
    ),

    summaries AS (
        SELECT * FROM period_summary
        UNION ALL
        SELECT * FROM cohort_summary
        UNION ALL BY NAME
        -- A population that is named, and has no 1x1 table, gives its others that have counts.
        SELECT
            *,
            FALSE AS is_primary
        FROM count_quality
        WHERE
            grid != '1x1' AND table_id IN (SELECT n.table_id FROM non_overlapping_table AS n)
            AND population NOT IN (
                SELECT t.population FROM life_table AS t
                WHERE t.grid = '1x1'
            )
        QUALIFY grid = min(grid) OVER (PARTITION BY population, sex, kind)
    )

    SELECT
        s.table_id,
        s.population,
        s.sex,
        s.kind,
        s.grid,
        s.year
    FROM asked AS a
    INNER JOIN summaries AS s ON coalesce(a.code = s.population, s.is_primary)
    LEFT JOIN count_quality AS q ON s.table_id = q.table_id
    WHERE s.year BETWEEN a.first_year AND a.last_year AND (NOT a.must_be_sound OR q.is_sound);

-- One row per population, sex and kind: the trend of alpha over any range of years.

CREATE MACRO alpha_trend_between(year_from, year_to) AS TABLE
    WITH spans AS (
        SELECT
            l.*,
            min(s.year + s.year_end) / 2 AS first_year,
            max(s.year + s.year_end) / 2 AS last_year,
            (l.year_from + l.year_to) / 2 AS midpoint
        FROM line_between((year + year_end) / 2, alpha, year_from, year_to) AS l
        LEFT JOIN series_summary AS s
            ON
                l.population = s.population AND l.sex = s.sex AND l.kind = s.kind
                AND l.year_from <= s.year AND l.year_to >= s.year_end AND s.alpha IS NOT NULL
                AND s.e0_status != 'few_deaths'
        GROUP BY ALL
    )

    SELECT
        * EXCLUDE (intercept, slope, intercept_se, slope_se, first_year, last_year, midpoint),
        'alpha' AS measure,
        10 * slope AS slope_per_decade,
        10 * slope_se AS slope_per_decade_se,
        CASE WHEN midpoint BETWEEN first_year AND last_year THEN intercept + slope * midpoint END
            AS midpoint_value
    FROM spans;

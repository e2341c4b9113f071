-- One row: the straight line of a list of values on a list of years, per year, with its error.
--
-- The slope is that of least squares. Its error takes the values for a random walk with a steady
-- drift, plus noise that lasts one year. Over n years, two variances then give those of the two:
--
--     of the changes from year to year    walk + 2 noise
--     of the points around the line       walk (n + 2) / 15 + noise
--
-- Noise can hide a slight walk, so the walk is taken to be at least half its own standard error.
-- Under ten points cannot tell the two apart, and all is then taken for a walk.

CREATE MACRO trend_of(years, values_by_year) AS TABLE
    WITH asked (x_list, y_list) AS (SELECT years, values_by_year),

    points AS (
        SELECT
            unnest(x_list)::DOUBLE AS x,
            unnest(y_list)::DOUBLE AS y
        FROM asked
    ),

    -- Lists give each point its successor. In a join, a window would take ten times as long.
    in_order AS (
        SELECT
            list(x ORDER BY x, y) AS x_sorted,
            list(y ORDER BY x, y) AS y_sorted,
            regr_slope(y, x) AS drift
        FROM points
        WHERE x IS NOT NULL AND y IS NOT NULL
    ),

    changes AS (
        SELECT
            unnest(x_sorted) AS x,
            unnest(y_sorted) AS y,
            unnest(y_sorted[2:]) - unnest(y_sorted)
            - (unnest(x_sorted[2:]) - unnest(x_sorted)) * drift AS change
        FROM in_order
    ),

    sums AS (
        SELECT
            count(x)::INTEGER AS n,
            (max(x) - min(x)) / nullif(count(x) - 1, 0) AS gap,
            nullif(regr_sxx(y, x), 0) AS sxx,
            regr_sxy(y, x) AS sxy,
            regr_syy(y, x) AS syy,
            CASE WHEN count(x) >= 4 THEN var_samp(change) END AS of_changes
        FROM changes
    ),

    walks AS (
        SELECT
            *,
            CASE
                WHEN n < 10 THEN of_changes
                ELSE
                    greatest(
                        (syy - sxy * sxy / sxx) / (n - 2) - of_changes / 2, of_changes / 4 / sqrt(n)
                    ) / ((n + 2) / 15 - 0.5)
            END AS walk
        FROM sums
    )

    SELECT
        n,
        sxy / sxx AS slope,
        sqrt(1.2 * walk / n / (gap * gap) + greatest(of_changes - walk, 0) / 2 / sxx) AS se,
        sxy * sxy / sxx / nullif(syy, 0) AS r2
    FROM walks;

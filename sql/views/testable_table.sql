-- One row per period table on which claims may be tested.
--
-- A population gives those of its finest grid that do not overlap, so no death counts twice.

CREATE VIEW testable_table AS
WITH weon_fits AS (
    SELECT
        table_id,
        max(estimate) FILTER (WHERE parameter = 'b2') AS b2,
        -max(estimate) FILTER (WHERE parameter = 'b1') / nullif(2 * b2, 0) AS vertex
    FROM law_parameter
    WHERE law = 'weon' AND kind = 'period' AND status = 'ok'
    GROUP BY table_id
)

SELECT
    s.* REPLACE (
        CASE WHEN s.omega_status = 'ok' THEN s.omega END AS omega,
        CASE WHEN s.omega_status = 'ok' THEN s.vertex END AS vertex,
        CASE WHEN s.omega_counts_status = 'ok' AND q.is_sound THEN s.omega_counts END
            AS omega_counts
    ),
    coalesce(q.is_sound, FALSE) AS is_sound,
    w.b2 AS b2_counts,
    CASE WHEN w.b2 < 0 AND w.vertex BETWEEN 80 AND 110 THEN w.vertex END AS vertex_counts
FROM series_summary AS s
INNER JOIN non_overlapping_table AS n ON s.table_id = n.table_id
LEFT JOIN count_quality AS q ON s.table_id = q.table_id
LEFT JOIN weon_fits AS w ON s.table_id = w.table_id AND q.is_sound
WHERE s.kind = 'period' AND s.e0_status != 'few_deaths';

COMMENT ON VIEW testable_table IS
'One row per period table on which claims may be tested: its summary, with NULL where not usable.';
COMMENT ON COLUMN testable_table.b2_counts IS
'b2 of Weon''s law fitted to sound counts, per year^2.';
COMMENT ON COLUMN testable_table.vertex_counts IS
'Age at which the beta of that fit is highest, years; NULL unless from 80 to 110.';

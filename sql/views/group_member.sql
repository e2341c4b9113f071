-- One row per life table of series_summary.
--
-- per: population

CREATE VIEW group_member AS
WITH usable AS (
    SELECT
        s.table_id,
        s.alpha,
        s.e0,
        s.b2,
        CASE WHEN s.omega_status = 'ok' THEN s.omega END AS omega,
        CASE WHEN s.omega_status = 'ok' THEN s.vertex END AS vertex,
        l.twin_alpha,
        l.twin_b2,
        CASE WHEN l.twin_status = 'ok' THEN l.twin_omega END AS twin_omega,
        CASE WHEN l.twin_status = 'ok' THEN l.twin_vertex END AS twin_vertex,
        s.gompertz_ln_a,
        s.gompertz_b,
        s.makeham_ln_a,
        s.makeham_b,
        s.midlife_b0,
        s.midlife_b1
    FROM series_summary AS s
    INNER JOIN longevity_limit AS l ON s.table_id = l.table_id
    WHERE s.e0_status != 'few_deaths'
)

SELECT
    s.table_id,
    s.population,
    s.sex,
    s.kind,
    s.grid,
    s.year,
    s.is_primary,
    u.* EXCLUDE (table_id)
FROM series_summary AS s
LEFT JOIN usable AS u ON s.table_id = u.table_id;

COMMENT ON VIEW group_member IS
'One row per table of series_summary: its values as fits across tables take them, or NULL.';

-- One row per life table that is in neither period_summary nor cohort_summary.
--
-- per: population
-- key: table_id
-- sheet: true

CREATE VIEW other_summary AS
SELECT * FROM headline
WHERE grid != '1x1';

COMMENT ON VIEW other_summary IS
'One row per table of several years, or by age groups: its main results. Filter on kind and grid.';

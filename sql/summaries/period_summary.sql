-- One row per population, sex and calendar year.
--
-- per: population
-- key: table_id
-- sheet: true

CREATE TABLE period_summary AS
SELECT * FROM series_summary
WHERE kind = 'period' AND grid = '1x1'
ORDER BY population, sex, year;

COMMENT ON TABLE period_summary IS
'One row per population, sex and calendar year: the main results of the 1x1 period tables.';

-- One row per population, sex and year of birth.
--
-- per: population
-- key: table_id
-- sheet: true

CREATE TABLE cohort_summary AS
SELECT * FROM series_summary
WHERE kind = 'cohort' AND grid = '1x1'
ORDER BY population, sex, year;

COMMENT ON TABLE cohort_summary IS
'One row per population, sex and year of birth: the main results of the 1x1 cohort tables.';

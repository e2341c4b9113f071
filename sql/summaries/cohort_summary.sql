-- One row per population, sex and year of birth.

CREATE TABLE cohort_summary AS
SELECT
    *,
    make_date(year, 1, 1) AS date
FROM headline
WHERE kind = 'cohort' AND grid = '1x1'
ORDER BY population, sex, year;

COMMENT ON TABLE cohort_summary IS
'One row per population, sex and year of birth: the main results of the 1x1 cohort tables.';
COMMENT ON COLUMN cohort_summary.date IS
'1 January of year, for tools whose time axis needs a date.';

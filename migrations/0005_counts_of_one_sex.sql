-- Counts of one sex, and with any first and last age, as `build --from-counts` loads them.

ALTER TABLE count_table ADD COLUMN sex VARCHAR;
ALTER TABLE count_table_row ADD COLUMN total DOUBLE;

COMMENT ON COLUMN count_table.sex IS
'The one sex that it counts; NULL if it has females and males, as all of HMD''s have.';
COMMENT ON TABLE count_table_row IS
'One row per count table and single year of age. The last is open, and is 110+ in HMD''s.';
COMMENT ON COLUMN count_table_row.total IS
'Deaths or person-years of both sexes, where the source does not split them.';

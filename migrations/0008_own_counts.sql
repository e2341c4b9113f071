-- Whether the last age group of counts is open, and which files of counts were read together.

ALTER TABLE count_table ADD COLUMN last_age INTEGER;
ALTER TABLE ops.source ADD COLUMN read_with VARCHAR;

COMMENT ON COLUMN count_table.last_age IS
'The oldest age that is counted; NULL if the last age group is open.';
COMMENT ON COLUMN ops.source.read_with IS
'With --from-counts: a checksum of all the files of counts that were read along with it.';
COMMENT ON COLUMN ops.source.flags IS
'JSON: the flags that it is read with. Those in from_settings go when the settings drop them.';

-- Counts that stop before age 80 gave a table with no life expectancy. Until their file is read
-- again, their last age group is taken to be as wide as the one before it.
UPDATE count_table AS c SET
    last_age = (
        SELECT 2 * max(r.age) - max(r.age) FILTER (WHERE r.width IS NOT NULL) - 1
        FROM life_table AS t
        INNER JOIN life_table_row AS r ON t.table_id = r.table_id
        WHERE
            t.population = c.population AND t.kind = c.kind AND t.year = c.year
            AND t.grid = coalesce(c.grid, '1x1') AND t.sex = coalesce(c.sex, 'total')
            AND t.n_rows = c.n_rows
        HAVING max(r.age) < 80 AND count(r.ex) = 0
    )
WHERE c.n_rows <= 80;

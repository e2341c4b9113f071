-- What each derived relation was made from, and whether a life table was made from counts.

ALTER TABLE ops.relation ADD COLUMN checksum VARCHAR;
ALTER TABLE ops.relation ADD COLUMN settings VARCHAR;
ALTER TABLE ops.relation ADD COLUMN reads VARCHAR;
ALTER TABLE ops.relation ADD COLUMN file VARCHAR;
ALTER TABLE ops.relation ADD COLUMN description VARCHAR;
ALTER TABLE life_table ADD COLUMN is_from_counts BOOLEAN;

COMMENT ON COLUMN ops.relation.checksum IS
'Of the SQL or the code that made it; NULL if it is known to be out of date.';
COMMENT ON COLUMN ops.relation.settings IS 'JSON: the settings that it uses, with their values.';
COMMENT ON COLUMN ops.relation.reads IS
'JSON: the relations that it reads, with a checksum of each table that was made by hand.';
COMMENT ON COLUMN ops.relation.file IS 'Of a custom result: its file. NULL for lifeshape''s own.';
COMMENT ON COLUMN ops.relation.description IS 'Of a custom result: the comment that it was given.';
COMMENT ON COLUMN life_table.is_from_counts IS
'Whether lifeshape made the table from deaths and exposures.';

-- Only such a table has all of these columns derived.
UPDATE life_table SET is_from_counts = coalesce(derived LIKE 'mx, qx, ax, lx,%', FALSE);

-- One row per life table on the finest grid of its population, sex and kind.
--
-- Single ages count for more than single years. Where there are 1x1 tables, these are they.
--
-- per: population

CREATE TABLE series_summary AS
WITH finest AS (
    SELECT table_id FROM life_table
    QUALIFY
        dense_rank() OVER (
            PARTITION BY population, sex, kind
            ORDER BY split_part(grid, 'x', 1)::INTEGER, split_part(grid, 'x', 2)::INTEGER
        ) = 1
)

SELECT h.* FROM headline AS h
INNER JOIN finest AS f ON h.table_id = f.table_id
ORDER BY h.kind, h.population, h.sex, h.year;

COMMENT ON TABLE series_summary IS
'One row per table on the finest grid of its population, sex and kind: what trends and lines use.';

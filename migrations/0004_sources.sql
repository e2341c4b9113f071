-- Which file offers which version of which table, and the flags that it is read with.

CREATE TABLE ops.source (
    source VARCHAR NOT NULL,
    flags VARCHAR NOT NULL,
    citation VARCHAR,
    n_tables INTEGER NOT NULL,
    size BIGINT,
    crc BIGINT,
    sha256 VARCHAR,
    reader VARCHAR,
    flags_tried VARCHAR,
    path_says VARCHAR
);

COMMENT ON TABLE ops.source IS 'One row per source file that a build has read.';
COMMENT ON COLUMN ops.source.source IS 'The file; archive!member inside a zip.';
COMMENT ON COLUMN ops.source.flags IS
'JSON: the flags that it is read with, until others are given.';
COMMENT ON COLUMN ops.source.citation IS 'The citation that the settings give for it, if any.';
COMMENT ON COLUMN ops.source.n_tables IS 'Tables in the file, loaded or not.';
COMMENT ON COLUMN ops.source.size IS 'Bytes.';
COMMENT ON COLUMN ops.source.crc IS 'CRC-32 of the contents, which a zip gives with no unpacking.';
COMMENT ON COLUMN ops.source.sha256 IS 'SHA-256 of the contents.';
COMMENT ON COLUMN ops.source.reader IS
'Checksum of the code that read it; NULL if it must be read again.';
COMMENT ON COLUMN ops.source.flags_tried IS
'JSON: all the flags of its last reading, also those that it had no use for.';
COMMENT ON COLUMN ops.source.path_says IS 'What its name and folder say about its tables.';

CREATE TABLE ops.offer (
    source VARCHAR NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR,
    measure VARCHAR,
    kind VARCHAR NOT NULL,
    grid VARCHAR,
    year INTEGER NOT NULL,
    last_modified DATE,
    checksum VARCHAR NOT NULL
);

COMMENT ON TABLE ops.offer IS
'One row per source file and life table or count table in it, whether that version is held or not.';
COMMENT ON COLUMN ops.offer.source IS 'The file, as in ops.source.';
COMMENT ON COLUMN ops.offer.sex IS 'As in life_table or count_table.';
COMMENT ON COLUMN ops.offer.measure IS 'deaths or exposure for counts; NULL for a life table.';
COMMENT ON COLUMN ops.offer.grid IS 'The grid of a life table; NULL for counts.';

COMMENT ON COLUMN ops.source_file.reading_key IS
'Checksum of the contents, the flags and the reader.';

-- Format 3 knows the source of each table that it holds, and so of any file with the same contents.
INSERT INTO ops.offer BY NAME
WITH held AS (
    SELECT source, population, sex, kind, grid, year, last_modified, checksum FROM life_table
    UNION ALL BY NAME
    SELECT source, population, measure, kind, year, last_modified, checksum FROM count_table
),

latest AS (
    SELECT * FROM ops.source_file
    QUALIFY run_id = max(run_id) OVER (PARTITION BY source)
)

SELECT * FROM held
UNION
SELECT h.* REPLACE (twin.source AS source)
FROM held AS h
INNER JOIN latest AS own ON h.source = own.source
INNER JOIN latest AS twin ON own.sha256 = twin.sha256 AND own.populations = twin.populations;

-- It does not know the flags. A file of one population gets those that would give its newest table,
-- marked as inferred: they count only where the file does not say, or for a code of the user's own.
INSERT INTO ops.source (source, flags, n_tables, size, sha256)
WITH latest AS (
    SELECT * FROM ops.source_file
    QUALIFY run_id = max(run_id) OVER (PARTITION BY source)
),

changed AS (
    SELECT
        table_id,
        max(run_id) AS run_id
    FROM ops.change
    GROUP BY table_id
),

own AS (
    SELECT
        o.*,
        f.run_id AS read_in,
        c.run_id AS changed_in,
        -- Such a name was given to a table under the user's code, in place of the title's.
        coalesce(ends_with(p.name, ' (' || p.population || ')'), FALSE) AS is_renamed
    FROM ops.offer AS o
    INNER JOIN ops.source_file AS f ON o.source = f.source AND o.population = f.populations
    LEFT JOIN population AS p ON o.population = p.population
    LEFT JOIN life_table AS t
        ON
            o.population = t.population AND o.sex = t.sex AND o.kind = t.kind
            AND o.grid = t.grid AND o.year = t.year
    LEFT JOIN changed AS c ON t.table_id = c.table_id
),

inferred AS (
    SELECT
        source,
        '{"population": "' || population || '", "kind": "' || kind || '", "year": ' || year
        || coalesce(', "sex": "' || sex || '"', '') || ', "inferred": true}' AS flags
    FROM own
    QUALIFY row_number() OVER (
        PARTITION BY source ORDER BY is_renamed DESC, read_in DESC, changed_in DESC, year DESC
    ) = 1
),

offered AS (
    SELECT
        source,
        count(*) AS n_tables
    FROM ops.offer
    GROUP BY source
)

SELECT
    coalesce(l.source, o.source) AS source,
    coalesce(i.flags, '{}') AS flags,
    coalesce(o.n_tables, 0) AS n_tables,
    l.size,
    l.sha256
FROM latest AS l
FULL JOIN offered AS o ON l.source = o.source
LEFT JOIN inferred AS i ON o.source = i.source;

-- One row per study and table that it lists.
--
-- key: study, population, year

CREATE TABLE study_member (
    study VARCHAR NOT NULL,
    table_id INTEGER,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    year INTEGER NOT NULL
);

COMMENT ON TABLE study_member IS 'One row per study and table that it lists: loaded or not.';
COMMENT ON COLUMN study_member.study IS 'Name of the study.';
COMMENT ON COLUMN study_member.table_id IS 'The life table; NULL if it is not loaded.';

-- One row per 1x1 life table, and per other table that has counts.

CREATE TABLE count_match (
    table_id INTEGER NOT NULL,
    population VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    grid VARCHAR NOT NULL,
    year INTEGER NOT NULL,
    deaths_id INTEGER,
    exposure_id INTEGER,
    largest_gap DOUBLE,
    status VARCHAR NOT NULL,
    deaths DOUBLE,
    exposure DOUBLE,
    has_few_deaths BOOLEAN,
    last_counted_age INTEGER
);

COMMENT ON TABLE count_match IS
'One row per 1x1 life table, or other with counts: whether they are loaded, and give its rates.';
COMMENT ON COLUMN count_match.deaths_id IS 'The count_id of its deaths; NULL for cohorts.';
COMMENT ON COLUMN count_match.exposure_id IS 'The count_id of its exposures.';
COMMENT ON COLUMN count_match.largest_gap IS
'Largest gap between mx and deaths over exposure below age 80, per year.';
COMMENT ON COLUMN count_match.status IS
'ok; no_data (the table is empty); no_counts; counts_mismatch (they are of another release).';
COMMENT ON COLUMN count_match.deaths IS 'Deaths at all ages of the table; NULL without counts.';
COMMENT ON COLUMN count_match.exposure IS
'Person-years lived at all ages of the table; NULL without counts.';
COMMENT ON COLUMN count_match.has_few_deaths IS
'Whether it rests on under 50 deaths, or runs from birth on 5,000 person-years or fewer.';
COMMENT ON COLUMN count_match.last_counted_age IS 'Last age for which exposure is given, years.';

-- One row per bootstrapped life table and measure.
--
-- Percentiles of Gompertz's parameters double the bias that least squares has with few deaths. So
-- their intervals ask for 25 at each age, where the fit itself asks for 3.
--
-- per: table
-- key: table_id, measure

CREATE TABLE uncertainty AS
SELECT
    t.table_id,
    t.population,
    t.sex,
    t.kind,
    t.grid,
    t.year,
    b.* EXCLUDE (table_id, input_key) REPLACE (
        CASE
            WHEN b.low IS NULL THEN b.status
            WHEN m.has_few_deaths THEN 'few_deaths'
            WHEN b.measure IN ('gompertz_ln_a', 'gompertz_b') AND g.fewest_deaths < 25
                THEN 'few_deaths'
            ELSE b.status
        END AS status
    )
FROM ops.bootstrap AS b
INNER JOIN life_table AS t ON b.table_id = t.table_id
LEFT JOIN count_match AS m ON b.table_id = m.table_id
LEFT JOIN gompertz_fit AS g ON b.table_id = g.table_id
ORDER BY t.population, t.sex, t.kind, t.year, b.measure;

COMMENT ON TABLE uncertainty IS
'One row per bootstrapped life table and measure: its sampling error and 95 % interval.';
COMMENT ON COLUMN uncertainty.status IS
'Of this measure''s interval: table_status; few_deaths (it holds the truth too seldom); or why se '
'is NULL: beyond_horizon; no_alpha; abridged; undefined.';

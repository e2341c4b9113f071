-- One row per age group of the European Standard Population of 2013 (Eurostat).

CREATE VIEW standard_population AS
SELECT
    age_from,
    lead(age_from) OVER (ORDER BY age_from) - 1 AS age_to,
    weight
FROM (
    VALUES
    (0, 1000), (1, 4000), (5, 5500), (10, 5500), (15, 5500), (20, 6000), (25, 6000), (30, 6500),
    (35, 7000), (40, 7000), (45, 7000), (50, 7000), (55, 6500), (60, 6000), (65, 5500), (70, 5000),
    (75, 4000), (80, 2500), (85, 1500), (90, 800), (95, 200)
) AS v (age_from, weight);

COMMENT ON VIEW standard_population IS
'One row per age group of the European Standard Population of 2013.';
COMMENT ON COLUMN standard_population.age_from IS 'First age of the group, years.';
COMMENT ON COLUMN standard_population.age_to IS 'Last age of the group, years; NULL for 95+.';
COMMENT ON COLUMN standard_population.weight IS 'People in the group, of 100,000.';

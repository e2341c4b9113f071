-- The gap in α between females and males by decade, averaged over the same countries in each.

SELECT
    year // 10 * 10 AS decade,
    count(DISTINCT population) AS countries,
    avg(alpha) FILTER (WHERE sex = 'female') - avg(alpha) FILTER (WHERE sex = 'male') AS gap
FROM same_populations_between(1950, 2019)
GROUP BY decade
ORDER BY decade;

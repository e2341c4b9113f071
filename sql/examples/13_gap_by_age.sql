-- Which ages made the gains of Swedish females from 1950 to 2019? Life expectancy and α differ.
SELECT
    CASE WHEN age = 0 THEN '0' WHEN age < 65 THEN '1-64' ELSE '65+' END AS ages,
    round(sum(e0_gap), 2) AS e0_gain,
    round(sum(alpha_gap), 2) AS alpha_gain
FROM gap_by_age('SWE', 'female', 1950, 'SWE', 'female', 2019)
GROUP BY ALL
ORDER BY ages;

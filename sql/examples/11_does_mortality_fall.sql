-- Women's pooled death rates from age 100 in 1990–2019, beside Weon's law and one with no limit.

SELECT
    age,
    max(deaths) AS deaths,
    max(observed_rate) AS observed,
    max(fitted_rate) FILTER (WHERE law = 'weon') AS weon,
    max(fitted_rate) FILTER (WHERE law = 'beard') AS beard
FROM law_deaths_between(1990, 2019)
WHERE sex = 'female' AND kind = 'period' AND age >= 100
GROUP BY age
ORDER BY age;

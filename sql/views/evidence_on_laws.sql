-- One row per claim about the laws of mortality, population and sex.
--
-- Weon's law is set against each other law, table by table. The strongest of them decides.

CREATE VIEW evidence_on_laws AS
WITH fits AS (
    SELECT f.* FROM law_fit AS f
    INNER JOIN count_quality AS q ON f.table_id = q.table_id
    WHERE q.is_sound AND f.kind = 'period' AND f.year >= 1950 AND f.delta_qaic IS NOT NULL
),

leads AS (
    SELECT
        r.population,
        r.sex,
        r.law,
        min(r.year) AS year_from,
        max(r.year) AS year_to,
        count(*)::INTEGER AS n_tables,
        avg(r.delta_qaic - w.delta_qaic) AS mean_lead,
        -- With few deaths a law wins by having fewer parameters, even where Weon's law is true.
        CASE
            WHEN avg(r.deaths) < 10000
                THEN greatest(avg(w.aic + 2 * w.log_likelihood - r.aic - 2 * r.log_likelihood), 0)
            ELSE 0
        END AS head_start,
        coalesce(stddev_samp(r.delta_qaic - w.delta_qaic), 0) / sqrt(count(*)) AS se
    FROM fits AS r
    INNER JOIN fits AS w ON r.table_id = w.table_id
    WHERE w.law = 'weon' AND r.law != 'weon'
    GROUP BY r.population, r.sex, r.law
),

other_laws AS (
    SELECT
        *,
        'weon_fits_best' AS claim
    FROM leads
    UNION ALL
    SELECT
        *,
        'traditional_laws_fail' AS claim
    FROM leads
    WHERE law IN ('gompertz', 'makeham', 'weibull', 'heligman_pollard')
)

SELECT
    claim,
    population,
    sex,
    year_from,
    year_to,
    n_tables,
    mean_lead AS figure,
    0::DOUBLE AS null_figure,
    mean_lead > greatest(2 * se, 10 / n_tables) AS is_for,
    bool_or(-mean_lead - head_start > greatest(2 * se, 10 / n_tables))
        OVER (PARTITION BY claim, population, sex) AS is_against
FROM other_laws
QUALIFY row_number() OVER (PARTITION BY claim, population, sex ORDER BY mean_lead, law) = 1;

COMMENT ON VIEW evidence_on_laws IS
'One row per claim about the laws of mortality, population and sex: the evidence behind claim.';

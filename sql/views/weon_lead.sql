-- One row per population, sex and set of other laws.
--
-- Weon's law is set against each other law, table by table. The strongest of them decides.

CREATE VIEW weon_lead AS
WITH fits AS (
    SELECT f.* FROM law_fit AS f
    INNER JOIN testable_table AS t ON f.table_id = t.table_id
    WHERE t.is_sound AND t.year >= 1950 AND f.delta_qaic IS NOT NULL
),

leads AS (
    SELECT
        o.population,
        o.sex,
        o.law,
        min(o.year) AS year_from,
        max(o.year) AS year_to,
        count(*)::INTEGER AS n_tables,
        avg(o.delta_qaic - w.delta_qaic) AS mean_lead,
        -- With few deaths a law wins by having fewer parameters, even where Weon's law is true.
        CASE
            WHEN avg(o.deaths) < 10000
                THEN greatest(avg(w.aic + 2 * w.log_likelihood - o.aic - 2 * o.log_likelihood), 0)
            ELSE 0
        END AS head_start,
        greatest(2 * stddev_samp(o.delta_qaic - w.delta_qaic) / sqrt(count(*)), 10 / count(*))
            AS by_chance
    FROM fits AS o
    INNER JOIN fits AS w ON o.table_id = w.table_id
    WHERE w.law = 'weon' AND o.law != 'weon'
    GROUP BY o.population, o.sex, o.law
),

judged AS (
    SELECT
        l.*,
        s.other_laws,
        -l.mean_lead > l.by_chance + l.head_start AS is_against
    FROM leads AS l
    INNER JOIN (VALUES ('all'), ('traditional')) AS s (other_laws)
        ON s.other_laws = 'all' OR l.law IN ('gompertz', 'makeham', 'weibull', 'heligman_pollard')
)

SELECT
    other_laws,
    population,
    sex,
    year_from,
    year_to,
    n_tables,
    min(mean_lead) OVER laws AS figure,
    0::DOUBLE AS null_figure,
    mean_lead > by_chance AS is_for,
    is_against,
    format(
        'Weon''s law fits {:.2f} points a table {} than the {} law, where chance could give {:.2f}',
        abs(mean_lead),
        CASE WHEN mean_lead > 0 THEN 'better' ELSE 'worse' END,
        upper(left(law, 1)) || replace(substr(law, 2), '_p', '-P'),
        by_chance + CASE WHEN mean_lead > 0 THEN 0 ELSE head_start END
    ) AS reason
FROM judged
WINDOW laws AS (PARTITION BY other_laws, population, sex)
QUALIFY
    row_number() OVER (
        PARTITION BY other_laws, population, sex ORDER BY is_against DESC, mean_lead ASC, law ASC
    ) = 1;

COMMENT ON VIEW weon_lead IS
'One row per population, sex and set of other laws: whether Weon''s law fits sound counts better.';
COMMENT ON COLUMN weon_lead.other_laws IS
'all; or traditional: those of Gompertz, Makeham, Weibull and Heligman-Pollard.';
COMMENT ON COLUMN weon_lead.figure IS
'Mean lead of Weon''s law over the best of them from 1950 on, QAIC points per table.';
COMMENT ON COLUMN weon_lead.is_for IS 'Whether Weon''s law clearly leads the best of them.';
COMMENT ON COLUMN weon_lead.is_against IS 'Whether one of them clearly leads Weon''s law.';

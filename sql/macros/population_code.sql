-- One row: the code of the loaded population that has this code, name or ISO code, in any case.
--
-- NULL gives NULL. A text that fits none is an error, which names the nearest.

CREATE MACRO population_code(wanted) AS TABLE
    WITH asked (text) AS (SELECT wanted),

    scored AS (
        SELECT
            a.text,
            p.population,
            p.name,
            CASE
                WHEN p.population = a.text THEN 5
                WHEN upper(p.population) = upper(a.text) THEN 4
                WHEN upper(p.name) = upper(a.text) THEN 3
                WHEN p.iso3 = upper(a.text) AND p.part_of IS NULL THEN 2
                ELSE greatest(
                    jaro_winkler_similarity(upper(p.population), upper(a.text)),
                    jaro_winkler_similarity(upper(p.name), upper(a.text))
                )
            END AS score
        FROM asked AS a
        LEFT JOIN population AS p ON TRUE
    )

    SELECT
        CASE
            WHEN text IS NULL THEN NULL
            WHEN max(score) > 1 THEN arg_max(population, score)
            WHEN max(score) > 0.8
                THEN error(
                    'No population ' || text || ' is loaded. Did you mean '
                    || arg_max(name || ' (' || population || ')', score) || '?'
                )
            ELSE error(
                'No population ' || text
                || ' is loaded. The table population lists those that are.'
            )
        END AS code
    FROM scored
    GROUP BY text;

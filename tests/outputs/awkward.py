"""Custom results as users write them."""

LONG = "life_expectancy_at_retirement_by_country"
ODD_NAME = 'it\'s "a" b'
FILES = {
    "order": """-- Rows that aren't sorted.
        SELECT * FROM (VALUES (3, 'inf'::DOUBLE, '=1+1', 'b', 1), (1, 'nan', 'x''); --', 'a', 2),
            (2, 0.5, NULL, 'c', 3)) AS t (table_id, mx, scope, "=sum", "it's ""a"" b")
    """,
    "type_summary": """
        SELECT (SELECT sum(x::INTEGER) FROM range(5) AS t (x)) AS total,
            12345678901234567890123 AS huge,
            1000.50 AS money, 0.1::FLOAT AS single, [1, 2] AS list, {'a': 'b'} AS struct,
            DATE '2020-02-03' AS day, 'infinity'::DATE AS never,
            TIMESTAMP '2020-02-03 04:05:06' AS moment,
            TIMESTAMP '1751-01-01 12:00:00' AS early, NULL AS nothing, INTERVAL 2 DAY AS span,
            '=a'::ENUM('=a') AS choice, 7::TINYINT AS tiny, true AS yes
    """,
    "ids": "SELECT table_id, year FROM life_table ORDER BY year DESC",
    "dictionary": "SELECT 1 AS one",
    "about": "SELECT 1 AS one WHERE false",
    f"{LONG}_a": """SELECT 'a' AS "^a$", 0.5 AS "^b$" """,
    f"{LONG}_b": "SELECT 'b' AS letter",
    "intervals": "SELECT count(*) AS n FROM uncertainty",
}


def settings_with(folder, files):
    """A settings file, whose custom results are these and no others."""
    (folder / "own").mkdir(exist_ok=True)
    for file in (folder / "own").iterdir():
        file.unlink()
    for name, sql in files.items():
        (folder / "own" / f"{name}.sql").write_text(sql)
    (folder / "own.toml").write_text('custom_results = "own"\n')
    return folder / "own.toml"

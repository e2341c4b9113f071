"""Calls each macro of a warehouse once per row, from a query that uses the macro's own names.

DuckDB pastes an argument into the macro's body, where a name in it may meet the macro's own tables.
This module runs in environments without lifeshape too: `python macro_calls.py WAREHOUSE`.
"""

import json
import re
import sys
from pathlib import Path

import duckdb

SQL = Path(__file__).parents[2] / "sql"
MACROS = {file.stem: file.read_text("utf-8") for file in sorted(SQL.glob("macros/*.sql"))}
# The values of each argument in two calls, for `synthetic.small_world`.
VALUES = {
    "year_from": ("1980", "1990"),
    "year_to": ("2010", "2009"),
    "only_population": ("'swe'", "NULL"),
    "sound_only": ("true", "false"),
    "wanted": ("'sweden'", "'DNK'"),
    "population_observed": ("'SWE'", "'SWE'"),
    "population_reference": ("'sweden'", "'DNK'"),
    "population_a": ("'SWE'", "'DNK'"),
    "population_b": ("'SWE'", "'SWE'"),
    "sex_a": ("'female'", "'female'"),
    "sex_b": ("'female'", "'male'"),
    "year_a": ("1870", "2000"),
    "year_b": ("1880", "2010"),
    "year": ("2002", "2001"),
    "baseline_from": ("1990", "2000"),
    "baseline_to": ("1999", "2000"),
    "age": ("65", "0"),
    "age_from": ("65", "1"),
    "age_to": ("NULL", "14"),
    "years": ("[1, 2, 4, 5]", "[3, 4]"),
    "values_by_year": ("[1, 3, 4, 9]", "[2, 1]"),
    "population_wanted": ("'sweden'", "'DNK'"),
    "sex_wanted": ("'female'", "'female'"),
    "table_kind": ("'cohort'", "'period'"),
}
# These arguments are meant to name columns of the macro's tables.
COLUMNS = {
    "x": "e0",
    "y": "alpha",
    "x_variance": "gompertz_b_variance",
    "xy_covariance": "gompertz_covariance",
}


def call(macro, value_of):
    """The call, with `value_of(parameter)` for each argument that is a value."""
    header = re.search(r"CREATE MACRO \w+\((.*?)\)\s+AS TABLE", MACROS[macro], re.DOTALL)[1]
    arguments = []
    for parameter in header.split(","):
        name, has_default, _ = (part.strip() for part in parameter.partition(":="))
        value = COLUMNS.get(name) or value_of(name)
        arguments.append(f"{name} := {value}" if has_default else value)
    return f"{macro}({', '.join(arguments)})"


def plain_calls(macro):
    return [call(macro, lambda name, row=row: VALUES[name][row]) for row in (0, 1)]


def text_of(macro):
    """Its SQL without comments and strings, with that of the macros that it calls."""
    text = re.sub(r"--.*|'[^']*'", "", MACROS[macro])
    called = (other for other in MACROS if other != macro and f" {other}(" in text)
    return text + "".join(map(text_of, called))


def query_per_row(macro, with_aliases):
    """Both calls in one query. An argument is NULL unless all the names in it are the caller's."""
    text = text_of(macro)
    tables = {}
    if with_aliases:
        for alias, column in re.findall(r"\b([a-z_]+)\.([a-z]\w*)", text):
            tables.setdefault(alias, {"population", "year"}).add(column)
        names = [f'"{alias}"."{column}"' for alias in tables for column in sorted(tables[alias])]
    else:
        words = set(re.findall(r"\b[a-z]\w*\b(?![(.])", text))
        tables = {"caller": {*words, "population", "name", "code", "year", "sex"}}
        names = [f'"{column}"' for column in sorted(tables["caller"])]
    others = "".join(
        ", (SELECT " + ", ".join(f"'mine' AS \"{c}\"" for c in sorted(columns)) + f') AS "{alias}"'
        for alias, columns in tables.items()
    )
    are_mine = " AND ".join(f"{name}::VARCHAR = 'mine'" for name in names) or "true"

    def value_of(name):
        first, second = VALUES[name]
        return f"CASE WHEN {are_mine} THEN CASE WHEN nth = 0 THEN {first} ELSE {second} END END"

    calls = "(VALUES (0), (1)) AS calls (nth)"
    return f"SELECT nth, result.* FROM {calls}{others}, {call(macro, value_of)} AS result"


def answers(warehouse, macro):
    """The rows of the plain calls, and those of each query per row or the text of its error."""
    plain = (f"SELECT {nth}, * FROM {sql}" for nth, sql in enumerate(plain_calls(macro)))
    queries = [" UNION ALL ".join(plain), query_per_row(macro, False), query_per_row(macro, True)]
    found = []
    for query in queries:
        # An internal error of DuckDB 1.1 ends a connection.
        with duckdb.connect(str(warehouse), read_only=True) as con:
            try:
                found.append(con.execute(f"SELECT * FROM ({query}) ORDER BY ALL").fetchall())
            except duckdb.Error as error:
                found.append(str(error))
    return found


if __name__ == "__main__":
    print(json.dumps({macro: answers(sys.argv[1], macro) for macro in MACROS}, default=str))

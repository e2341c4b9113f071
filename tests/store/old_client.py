"""Prints what a DuckDB client sees in a warehouse. It runs in environments without lifeshape."""

import json
import sys

from macro_calls import MACROS, plain_calls

COMMENTS = (
    "SELECT table_name, column_name, comment FROM duckdb_columns() WHERE NOT internal",
    "SELECT table_name, comment FROM duckdb_tables()",
    "SELECT view_name, comment FROM duckdb_views() WHERE NOT internal",
    "SELECT function_name, comment FROM duckdb_functions() WHERE NOT internal",
)


def everything(ask):
    names = ask(
        "SELECT table_schema || '.' || table_name FROM information_schema.tables "
        "WHERE table_catalog = current_database()"
    )
    queries = [*(f"SELECT * FROM {name}" for (name,) in names), *COMMENTS]
    queries += [f"SELECT * FROM {call}" for macro in MACROS for call in plain_calls(macro)]
    return {sql: [list(row) for row in ask(f"{sql} ORDER BY ALL")] for sql in queries}


def with_duckdb(path):
    import duckdb

    con = duckdb.connect(path, read_only=True)
    return {"version": duckdb.__version__, "seen": everything(lambda q: con.execute(q).fetchall())}


def with_sqlalchemy(path):
    import sqlalchemy

    engine = sqlalchemy.create_engine(f"duckdb:///{path}", connect_args={"read_only": True})
    inspector = sqlalchemy.inspect(engine)
    with engine.connect() as con:
        return {
            "version": sqlalchemy.__version__,
            "seen": everything(lambda q: con.execute(sqlalchemy.text(q)).fetchall()),
            "reflected": {
                name: [[c["name"], c["comment"]] for c in inspector.get_columns(name, "main")]
                for name in inspector.get_table_names("main") + inspector.get_view_names("main")
            },
        }


if __name__ == "__main__":
    client = {"duckdb": with_duckdb, "sqlalchemy": with_sqlalchemy}[sys.argv[1]]
    print(json.dumps(client(sys.argv[2]), default=str))

"""The derived relations of `sql/`: defining them, and replacing the ones that we own."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import cache
from graphlib import TopologicalSorter
from typing import NamedTuple

from lifeshape import resources
from lifeshape.errors import LifeshapeError
from lifeshape.store.connection import Connection, identifier, literal

_FOLDERS = ("results", "views", "summaries", "macros")
_MAIN_RELATIONS = (
    *("life_table", "population", "survival", "life_table_row", "strehler_mildvan"),
    *("beta_fit", "gompertz_fit", "death_count"),
)
_READS = re.compile(r"\b(?:FROM|JOIN) ([\w.]+)")
_LOADED = re.compile(r"^CREATE TABLE ([\w.]+)", re.MULTILINE)


class Definition(NamedTuple):
    folder: str
    name: str
    type: str  # TABLE, VIEW or MACRO
    sql: str


class Column(NamedTuple):
    relation: str
    name: str
    type: str
    comment: str | None


@cache
def definitions() -> tuple[Definition, ...]:
    """One for each file, after the ones that it reads from."""
    found = {}
    for folder in _FOLDERS:
        for file in sorted((resources.folder("sql") / folder).glob("*.sql")):
            sql = file.read_text(encoding="utf-8")
            (kind,) = re.findall(rf"^CREATE (TABLE|VIEW|MACRO) {file.stem}\b", sql, re.MULTILINE)
            found[file.stem] = Definition(folder, file.stem, kind, sql)
    reads = {
        name: [used for used in _READS.findall(own.sql) if used in found]
        for name, own in found.items()
    }
    return tuple(found[name] for name in TopologicalSorter(reads).static_order())


def loaded_tables() -> list[str]:
    """The tables that migrations make, with `ops.` before those of the ledger."""
    files = sorted(resources.folder("migrations").glob("*.sql"))
    return [name for file in files for name in _LOADED.findall(file.read_text(encoding="utf-8"))]


def drop(con: Connection, kept: Collection[str]) -> None:
    """Drop what earlier builds derived, apart from `kept`."""
    con.begin()
    for name, kind in defined(con).items():
        if name not in kept:
            what = "MACRO TABLE" if kind == "MACRO" else kind
            con.execute(f"DROP {what} IF EXISTS {identifier(name)}")
    con.execute("DELETE FROM ops.relation WHERE NOT list_contains(?::VARCHAR[], name)", [[*kept]])
    con.commit()


def defined(con: Connection) -> dict[str, str]:
    """The derived relations that the last build made, with their types."""
    return dict(con.execute("SELECT name, type FROM ops.relation").fetchall())


def define(con: Connection, *folders: str, comments: bool = True) -> None:
    """Create those relations of the named folders that are not there."""
    present = defined(con)
    taken = con.execute(
        "SELECT lower(table_name) FROM duckdb_tables() WHERE schema_name = 'main' UNION ALL "
        "SELECT lower(view_name) FROM duckdb_views() WHERE schema_name = 'main' AND NOT internal"
    ).fetchall()
    for own in definitions():
        if own.folder in folders and own.name not in present:
            if own.type != "MACRO" and (own.name,) in taken:
                raise LifeshapeError(
                    f"The warehouse has a relation `{own.name}` of your own, and lifeshape needs "
                    "that name. Rename yours; nothing was changed."
                )
            con.execute(own.sql if comments else own.sql.partition("\nCOMMENT ON")[0])
            if own.type == "MACRO":  # its first line, since the linter cannot parse this statement
                about = own.sql.partition("\n")[0].removeprefix("-- ")
                con.execute(f"COMMENT ON MACRO TABLE {own.name} IS {literal(about)}")
            con.execute("INSERT INTO ops.relation VALUES (?, ?)", [own.name, own.type])


def columns(con: Connection) -> list[Column]:
    """The columns of all our tables and views, in order."""
    ours = {*loaded_tables(), *(own.name for own in definitions())}
    rows = con.execute(
        "SELECT if(schema_name = 'main', '', schema_name || '.') || table_name, column_name, "
        "data_type, comment FROM duckdb_columns() WHERE database_name = current_database() "
        "ORDER BY 1, column_index"
    ).fetchall()
    return [Column._make(row) for row in rows if row[0] in ours]


def descriptions(con: Connection) -> dict[str, str]:
    """The comment of each table, view and macro."""
    name = "if(schema_name = 'main', '', schema_name || '.') || {}_name"
    kinds = ("table", "view", "function")
    queries = (
        f"SELECT {name.format(k)}, comment FROM duckdb_{k}s() WHERE NOT internal" for k in kinds
    )
    return dict(con.execute(" UNION ALL ".join(queries)).fetchall())


def spread_comments(con: Connection) -> None:
    """Give a column with no comment that of its namesakes, so that a field is described once."""
    every = columns(con)
    said = defaultdict(set)
    for column in every:
        if column.comment:
            said[column.name].add(column.comment)
            said[f"{column.relation}.{column.name}"].add(column.comment)
    parents = {own.name: _READS.findall(own.sql) for own in definitions()}
    statements = []
    for column in every:
        # Where namesakes differ, follow the relation that this one selects from, or a main one.
        homes = (*parents.get(column.relation, ()), *_MAIN_RELATIONS)
        sources = (column.name, *(f"{home}.{column.name}" for home in homes))
        texts = next((said[name] for name in sources if len(said[name]) == 1), None)
        if texts and not column.comment:
            target = f"{column.relation}.{identifier(column.name)}"
            statements.append(f"COMMENT ON COLUMN {target} IS {literal(*texts)};")
    con.execute("\n".join(statements) or "SELECT 1").fetchall()

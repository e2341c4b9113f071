"""The derived relations of a warehouse: creating and dropping them, and `ops.relation`."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from lifeshape.records import folded
from lifeshape.store.connection import (
    Connection,
    has_table,
    identifier,
    literal,
    relation_name,
    scalar,
    side_by_side,
    threads_of,
)
from lifeshape.store.definitions import Definition, loaded_tables

_MAIN_RELATIONS = (
    *("life_table", "population", "survival", "life_table_row", "strehler_mildvan"),
    *("beta_fit", "gompertz_fit", "death_count", "claim", "claim_statement"),
)
_NAME = "if(schema_name = 'main', '', schema_name || '.') || {}_name"
_HERE = "NOT internal AND database_name = current_database()"


class Column(NamedTuple):
    relation: str
    name: str
    type: str
    comment: str | None


class Built(NamedTuple):
    """A row of `ops.relation`: a derived relation, and what it was made from."""

    name: str
    type: str
    checksum: str | None  # None: it is out of date
    settings: dict[str, str]
    reads: dict[str, str | None]  # with the checksum of each hand-made table
    file: str | None  # of a custom result
    description: str | None  # of a custom result


class Existing(NamedTuple):
    type: str
    comment: str | None


def defined(con: Connection) -> dict[str, str]:
    """The derived relations that the last build made, with their types."""
    return dict(con.execute("SELECT name, type FROM ops.relation").fetchall())


def existing(con: Connection) -> dict[str, Existing]:
    """Every table, view and macro, whoever made it, by its name in lower case."""
    kinds = {"function": "MACRO", "table": "TABLE", "view": "VIEW"}
    found: dict[str, Existing] = {}
    for kind, type_name in kinds.items():
        sql = f"SELECT {_NAME.format(kind)}, comment FROM duckdb_{kind}s() WHERE {_HERE}"
        found |= {
            folded(name): Existing(type_name, text) for name, text in con.execute(sql).fetchall()
        }
    return found


def descriptions(con: Connection) -> dict[str, str]:
    """The comment of each table, view and macro that has one, by its name in lower case."""
    return {name: one.comment for name, one in existing(con).items() if one.comment}


def built(con: Connection, there: Mapping[str, Existing] | None = None) -> dict[str, Built]:
    """Those that are still there. What an earlier format does not record counts as out of date.

    A custom result's table that has lost its description is one that the user put in its place.
    """
    if not has_table(con, "ops.relation"):
        return {}
    there, recorded = there or existing(con), con.sql("FROM ops.relation")
    found = {}
    for values in recorded.fetchall():
        row = dict.fromkeys(Built._fields) | dict(zip(recorded.columns, values, strict=True))
        row |= {name: json.loads(row[name] or "{}") for name in ("settings", "reads")}
        one = Built._make(row[name] for name in Built._fields)
        if one.name in there and (not one.file or there[one.name].comment == one.description):
            found[one.name] = one
    return found


def record(con: Connection, relations: Iterable[Built]) -> None:
    """Make these all the rows of `ops.relation`."""
    rows = [
        [json.dumps(value) if isinstance(value, dict) else value for value in relation]
        for relation in relations
    ]
    by_column = ", ".join(["unnest(?::VARCHAR[])"] * len(Built._fields))
    con.execute("DELETE FROM ops.relation")
    con.execute(
        f"INSERT INTO ops.relation ({', '.join(Built._fields)}) SELECT {by_column}",
        [list(column) for column in zip(*rows, strict=True)],
    )


def checksum_of_rows(con: Connection, table: str) -> str:
    """Of a table's columns and rows, in whatever order the rows are."""
    name = relation_name(table)
    rows = scalar(con, f"SELECT count(*) || ' ' || sum(hash(*COLUMNS(*))) FROM {name}")
    shape = f"SELECT md5(string_agg(column_name || column_type)) FROM (DESCRIBE {name})"
    return f"{scalar(con, shape)} {rows}"


def drop(con: Connection, types: Mapping[str, str]) -> None:
    for name, type_name in types.items():
        what = "MACRO TABLE" if type_name == "MACRO" else type_name
        con.execute(f"DROP {what} IF EXISTS {identifier(name)}")


def create(con: Connection, definition: Definition, empty: bool = False) -> None:
    """Without its comments. A table with a query is filled, unless it is to be `empty`."""
    sql = definition.sql
    if empty and definition.query and definition.type == "TABLE":
        sql = sql.replace(definition.query, f" FROM ({definition.query}) LIMIT 0")
    con.execute(sql.partition("\nCOMMENT ON")[0])


def add_comments(con: Connection, definitions: Iterable[Definition]) -> None:
    """A macro's is its first line, since the linter cannot parse that statement."""

    def script(own: Definition) -> str:
        if own.type != "MACRO":
            return "".join(own.sql.partition("\nCOMMENT ON")[1:])
        about = own.sql.partition("\n")[0].removeprefix("-- ")
        return f"COMMENT ON MACRO TABLE {own.name} IS {literal(about)};"

    _run_comments(con, map(script, definitions))


def _run_comments(con: Connection, scripts: Iterable[str]) -> None:
    """Each of a thousand statements would go through the optimizer, to no end."""
    sql = "PRAGMA disable_optimizer; BEGIN; {}\nCOMMIT"
    every, threads = list(scripts), threads_of(con)
    shares = (" ".join(every[first::threads]) for first in range(min(threads, len(every))))
    side_by_side(con, Connection.execute, [(sql.format(share),) for share in shares])


def describe_table(con: Connection, name: str, description: str) -> None:
    con.execute(f"COMMENT ON TABLE {identifier(name)} IS {literal(description)}")


def columns(con: Connection) -> list[Column]:
    """The columns of all loaded and derived tables and views, in order."""
    ours = {*loaded_tables(), *defined(con)}
    rows = con.execute(
        f"SELECT {_NAME.format('table')}, column_name, data_type, comment FROM duckdb_columns() "
        f"WHERE {_HERE} ORDER BY 1, column_index"
    ).fetchall()
    return [Column._make(row) for row in rows if row[0] in ours]


def spread_comments(
    con: Connection, parents: Mapping[str, Sequence[str]], custom: Collection[str]
) -> None:
    """Give a column with no comment that of its namesakes, so that a field is described once.

    Where namesakes differ, it follows a relation that it selects from, or a main one. A custom
    result may mean anything by a name, so it follows only the relations that it reads.
    `parents` has each new relation after those that it reads.
    """
    every, comments = columns(con), defaultdict(set)
    for column in every:
        if column.comment:
            comments[f"{column.relation}.{column.name}"].add(column.comment)
        if column.comment and column.relation not in custom:
            comments[column.name].add(column.comment)
    statements = defaultdict(list)
    places = {name: place for place, name in enumerate(parents)}
    for column in sorted(every, key=lambda column: places.get(column.relation, -1)):
        if column.comment:
            continue
        sources = [f"{parent}.{column.name}" for parent in parents.get(column.relation, ())]
        if column.relation not in custom:
            sources = [column.name, *sources, *(f"{one}.{column.name}" for one in _MAIN_RELATIONS)]
        if texts := next((comments[name] for name in sources if len(comments[name]) == 1), None):
            target = f"{relation_name(column.relation)}.{identifier(column.name)}"
            statements[column.relation].append(f"COMMENT ON COLUMN {target} IS {literal(*texts)};")
            comments[f"{column.relation}.{column.name}"] = texts
    _run_comments(con, map(" ".join, statements.values()))

"""Custom results, which have no key, and whose columns change with their files.

The comments of such a table and of its columns end in a mark. It tells them from what a user has
added, also when the warehouse no longer knows the result.
"""

import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.catalog import Relation
from lifeshape.outputs.export.column_types import as_text, base_type, plain
from lifeshape.outputs.export.postgres.server import Server, Table
from lifeshape.store.connection import Connection, identifier, literal, scalar
from lifeshape.store.frames import Stream, as_view
from lifeshape.store.relations import Column

_TYPES = {
    "VARCHAR": "text",
    "DOUBLE": "double precision",
    "DECIMAL": "numeric",
    "TIMESTAMP": "timestamp without time zone",
}
_SYSTEM_COLUMNS = ("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid")
_LONGEST_NAME = 63  # in bytes
_STAGING = "lifeshape_custom_rows"


def exported_earlier(
    server: Server, existing: dict[str, Table], tables: list[Relation]
) -> list[Relation]:
    """The custom results on the server, each without the columns that a user has added."""
    current = {(table.name, _name(column)) for table in tables for column in table.columns}
    earlier = []
    for name, table in sorted(existing.items()):
        if any(_mark(name) in comment for comment in (table.comment, *table.column_comments)):
            columns = [
                column
                for column in server.columns(name)
                if _mark(name) in (column.comment or "") or (name, column.name) in current
            ]
            earlier.append(Relation(name, table.comment, columns))
    return earlier


def write(
    con: Connection,
    server: Server,
    table: Relation,
    earlier: Relation | None,
    ids: pl.DataFrame | None,
) -> None:
    """Fill the table, which is made if it is new, and must be empty otherwise."""
    table, name = plain(con, table), server.named(table.name)
    _check_names(table)
    if not earlier:
        server.run(f"CREATE TABLE {name} ()")
        server.run(f"ALTER TABLE {name} REPLICA IDENTITY FULL")
    _define_columns(server, table, earlier.columns if earlier else [])
    before = earlier.description if earlier else None
    _comment(server, table, f"TABLE {name}", before, table.description)

    # The server parses the values from text, since the driver cannot pass infinite dates.
    places = [f"c{place}" for place in range(len(table.columns))]
    staged = ", ".join(f"{place} text" for place in places)
    server.run(f"CREATE TEMP TABLE {_STAGING} ({staged})")
    _stage_rows(con, server, table, places, ids)
    names = ", ".join(identifier(_name(column)) for column in table.columns)
    values = (f"{c}::{_type(column)}" for c, column in zip(places, table.columns, strict=True))
    server.run(f"INSERT INTO {name} ({names}) SELECT {', '.join(values)} FROM pg_temp.{_STAGING}")
    server.run(f"DROP TABLE pg_temp.{_STAGING}")


def _mark(name: str) -> str:
    """It has the name, so that a renamed table or a copy is the user's."""
    return f"From lifeshape's custom result {name}."


def _name(column: Column) -> str:
    return column.name.encode()[:_LONGEST_NAME].decode(errors="ignore")


def _type(column: Column) -> str:
    return _TYPES.get(base_type(column), column.type.lower())


def _check_names(table: Relation) -> None:
    names = [_name(column) for column in table.columns]
    for column, name in zip(table.columns, names, strict=True):
        if name in _SYSTEM_COLUMNS:
            cause = "PostgreSQL keeps that name for itself"
        elif names.count(name) > 1:
            cause = f"PostgreSQL keeps {_LONGEST_NAME} bytes of a name, and another has the same"
        else:
            continue
        raise LifeshapeError(
            f"Cannot export the column `{column.name}` of {table.name}, and nothing was changed: "
            f"{cause}. Rename the column."
        )


def _define_columns(server: Server, table: Relation, before: list[Column]) -> None:
    """The table is altered and not replaced, so that grants and views stay."""
    name, gone = server.named(table.name), {column.name: column for column in before}
    for column in table.columns:
        old, own, kind = gone.pop(_name(column), None), identifier(_name(column)), _type(column)
        if not old:
            server.run(f"ALTER TABLE {name} ADD COLUMN {own} {kind}")
        elif old.type != kind:
            server.run(f"ALTER TABLE {name} ALTER COLUMN {own} TYPE {kind} USING NULL")
        comment = (old.comment or "") if old else None
        _comment(server, table, f"COLUMN {name}.{own}", comment, column.comment or "")
    for own in gone:
        server.run(f"ALTER TABLE {name} DROP COLUMN {identifier(own)}")


def _comment(server: Server, table: Relation, on: str, before: str | None, text: str) -> None:
    """One that no longer ends in the mark is the user's, and stays."""
    marked = f"{text} {_mark(table.name)}".lstrip()
    if before is None or (before != marked and before.endswith(_mark(table.name))):
        server.run(f"COMMENT ON {on} IS {literal(marked)}")


def _stage_rows(
    con: Connection, server: Server, table: Relation, places: list[str], ids: pl.DataFrame | None
) -> None:
    def copy(sql: str) -> None:
        server.cursor.adbc_ingest(_STAGING, Stream(con.sql(sql)), "append", temporary=True)

    rows = f"FROM ({as_text(table).select()}) AS t ({', '.join(places)})"
    if ids is None or (place := _place_of_table_id(con, table)) is None:
        copy(rows)
        return
    with as_view(con, ids, "_ids"):
        copy(
            f"SELECT t.* EXCLUDE (place) REPLACE (server_id::VARCHAR AS {places[place]}) "
            f"FROM (SELECT *, row_number() OVER () AS place {rows}) AS t "
            f"LEFT JOIN _ids ON {places[place]}::BIGINT = table_id ORDER BY place"
        )


def _place_of_table_id(con: Connection, table: Relation) -> int | None:
    """A column of that name may mean anything, unless it has only ids of life tables."""
    for place, column in enumerate(table.columns):
        if column.name.lower() == "table_id" and column.type in ("INTEGER", "BIGINT"):
            others = f"{table.cell(column)} NOT IN (SELECT table_id FROM life_table)"
            if not scalar(con, f"SELECT count(*) FROM {identifier(table.name)} WHERE {others}"):
                return place
    return None

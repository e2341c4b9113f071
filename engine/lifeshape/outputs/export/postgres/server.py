"""Talking to the server, and asking its catalog."""

import json
from typing import Any, NamedTuple

import polars as pl

from lifeshape.store.connection import identifier, literal
from lifeshape.store.relations import Column


class Table(NamedTuple):
    """A relation that stands in the schema."""

    comment: str
    is_owned: bool  # by this role, which may then alter it
    has_identity: bool  # for logical replication, beside any primary key
    columns: list[str]
    column_comments: list[str]
    keys: list[tuple[str, ...]]  # primary and unique


class Reference(NamedTuple):
    """A foreign key to one of the schema's tables."""

    table: str  # the one that refers, in SQL
    name_in_schema: str | None  # its plain name, if it stands in this schema
    columns: list[str]
    referred: list[str]


def _names(table: str, numbers: str) -> str:
    """SQL for the names of these columns, as JSON."""
    return (
        f"(SELECT json_agg(attname ORDER BY place)::text FROM unnest({numbers}) WITH ORDINALITY "
        f"AS k (number, place) JOIN pg_attribute ON attrelid = {table} AND attnum = number)"
    )


class Server:
    def __init__(self, cursor: Any, schema: str) -> None:
        self.cursor, self.schema = cursor, schema
        self.namespace = f"(SELECT oid FROM pg_namespace WHERE nspname = {literal(schema)})"

    def run(self, sql: str) -> None:
        self.cursor.execute(sql)

    def frame(self, sql: str) -> pl.DataFrame:
        self.cursor.execute(sql)
        frame: pl.DataFrame = self.cursor.fetch_polars()  # fetchall would need pyarrow
        return frame

    def rows(self, sql: str) -> list[tuple[Any, ...]]:
        return self.frame(sql).rows()

    def named(self, table: str) -> str:
        return f"{identifier(self.schema)}.{identifier(table)}"

    def _oid(self, table: str) -> str:
        return f"{literal(self.named(table))}::regclass"

    def tables(self) -> dict[str, Table]:
        by_name: dict[str, Table] = {}
        for name, comment, is_owned, has_identity, column, about in self.rows(
            "SELECT relname::text, coalesce(obj_description(c.oid, 'pg_class'), ''), "
            "pg_has_role(relowner, 'USAGE'), relreplident IN ('f', 'i'), attname::text, "
            "coalesce(col_description(c.oid, attnum), '') AS about "
            "FROM pg_class AS c JOIN pg_attribute ON attrelid = c.oid "
            f"WHERE relnamespace = {self.namespace} AND attnum > 0 AND NOT attisdropped "
            "ORDER BY attnum"
        ):
            table = by_name.setdefault(name, Table(comment, is_owned, has_identity, [], [], []))
            table.columns.append(column)
            table.column_comments.append(about)
        for name, key in self.rows(
            f"SELECT relname::text, {_names('conrelid', 'conkey')} "
            "FROM pg_constraint JOIN pg_class AS c ON c.oid = conrelid "
            f"WHERE relnamespace = {self.namespace} AND contype IN ('p', 'u')"
        ):
            by_name[name].keys.append(tuple(json.loads(key)))
        return by_name

    def columns(self, table: str) -> list[Column]:
        """With their types as PostgreSQL names them."""
        rows = self.rows(
            "SELECT attname::text, format_type(atttypid, atttypmod), "
            "col_description(attrelid, attnum) FROM pg_attribute "
            f"WHERE attrelid = {self._oid(table)} AND attnum > 0 AND NOT attisdropped "
            "ORDER BY attnum"
        )
        return [Column(table, *row) for row in rows]

    def references_to(self, table: str) -> list[Reference]:
        rows = self.rows(
            "SELECT format('%I.%I', nspname, relname), "
            f"CASE WHEN relnamespace = {self.namespace} THEN relname::text END, "
            f"{_names('conrelid', 'conkey')} AS referring, "
            f"{_names('confrelid', 'confkey')} AS referred "
            "FROM pg_constraint JOIN pg_class AS c ON c.oid = conrelid "
            "JOIN pg_namespace AS n ON n.oid = relnamespace "
            f"WHERE contype = 'f' AND confrelid = {self._oid(table)} ORDER BY 1"
        )
        return [
            Reference(a, b, json.loads(columns), json.loads(referred))
            for a, b, columns, referred in rows
        ]

    def typed_in(self, table: str) -> dict[str, str]:
        """The columns whose values only a user can have put there, with their plain defaults."""
        rows = self.rows(
            "SELECT attname::text, coalesce(pg_get_expr(adbin, adrelid), 'NULL') FROM pg_attribute "
            "LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum "
            f"WHERE attrelid = {self._oid(table)} AND attnum > 0 AND NOT attisdropped "
            "AND attidentity = '' AND attgenerated = '' "
            "AND coalesce(pg_get_expr(adbin, adrelid), '') !~ '^(\\w+\\(|CURRENT_|LOCALTIME)'"
        )
        return dict(rows)

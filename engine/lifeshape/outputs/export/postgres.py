"""One PostgreSQL schema, refreshed in one transaction.

Tables are never dropped, so the grants and views that others have built on them stay. Rows are
deleted, not truncated: TRUNCATE would block readers, and show an empty table to older snapshots.
"""

import re
from typing import Any
from urllib.parse import unquote

from lifeshape.errors import LifeshapeError, missing_extra
from lifeshape.outputs.catalog import PER_AGE, Relation
from lifeshape.progress import Advance
from lifeshape.records import Export
from lifeshape.resources import HMD_CITATION
from lifeshape.store.connection import Connection, identifier, literal
from lifeshape.store.frames import Stream
from lifeshape.store.relations import Column

_MARK = "Exported by lifeshape."
_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
# With anything else, libpq would take a piece of the password for a host, and print it.
_CLEAR_URL = re.compile(r"\w+://(?:[^@/?]*@)?[^@/?]*(?:/[^@?]*)?(?:\?(?:\w+=[^&=@]*&?)*)?")


def write_postgres(
    con: Connection, tables: list[Relation], to: Export, advance: Advance
) -> list[str]:
    """Returns the names of the last export's tables that this one lacks, and so has emptied."""
    try:
        from adbc_driver_postgresql import dbapi
    except ImportError:
        raise missing_extra("postgres", "Exporting to PostgreSQL") from None
    url = to.target
    if not _CLEAR_URL.fullmatch(url) or re.search(r"%(?![0-9A-Fa-f]{2})|%00", url):
        raise LifeshapeError(
            "Cannot export: the PostgreSQL URL is unclear. Write @ / ? & = and % within a name or "
            "password as %40 %2F %3F %26 %3D and %25, or put the password in PGPASSWORD."
        )
    if "connect_timeout=" not in url:
        url += "&connect_timeout=20" if "?" in url else "?connect_timeout=20"
    try:
        with dbapi.connect(url, autocommit=False) as server, server.cursor() as cursor:
            emptied = _Schema(cursor, to.schema or "lifeshape").refresh(con, tables, advance)
            server.commit()
            return emptied
    except dbapi.Error as error:
        cause = " ".join(_without_password(str(error), url).split())
        raise LifeshapeError(f"Cannot export to {to.shown}, which is unchanged: {cause}") from None


def _without_password(text: str, url: str) -> str:
    secrets = re.findall(r"://[^:@/]*:([^@/]+)@", url) + re.findall(r"password=([^&]+)", url)
    for secret in secrets:
        text = text.replace(secret, "***").replace(unquote(secret), "***")
    return text


class _Schema:
    def __init__(self, cursor: Any, name: str) -> None:
        self._cursor, self._name = cursor, name

    def refresh(self, con: Connection, tables: list[Relation], advance: Advance) -> list[str]:
        self._run("SET LOCAL standard_conforming_strings = on")
        self._run("SET LOCAL lock_timeout = '120s'")
        self._rows(f"SELECT pg_advisory_xact_lock(hashtext({literal(self._name)})) IS NULL")
        if not self._rows(f"SELECT 1 FROM pg_namespace WHERE nspname = {literal(self._name)}"):
            self._run(f"CREATE SCHEMA {identifier(self._name)}")
            self._run(f"COMMENT ON SCHEMA {identifier(self._name)} IS {literal(HMD_CITATION)}")
        columns, ours = self._existing()
        if foreign := [t.name for t in tables if t.name in columns and t.name not in ours]:
            raise LifeshapeError(
                f"Cannot export: {self._name}.{foreign[0]} is not from an earlier export, and its "
                "rows would be lost. Choose another schema."
            )
        # Values per age that are no longer asked for are emptied too, or they would go stale.
        names = [table.name for table in tables]
        emptied = [
            name
            for name in PER_AGE
            if name in ours - {*names}
            and self._rows(f"SELECT 1 FROM {self._qualified(name)} LIMIT 1")
        ]
        for name in reversed(names + emptied):
            if name in ours:
                self._run(f"DELETE FROM {self._qualified(name)}")
        for table in tables:
            self._define(table, columns.get(table.name))
            self._cursor.adbc_ingest(
                table.name, Stream(con.sql(table.select())), "append", db_schema_name=self._name
            )
            if table.name not in ours:
                self._add_keys(table)
            self._run(f"ANALYZE {self._qualified(table.name)}")
            advance(1)
        return emptied

    def _existing(self) -> tuple[dict[str, set[str]], set[str]]:
        """The columns of each relation in the schema, and the names of those that we made."""
        rows = self._rows(
            "SELECT relname::text, attname::text, obj_description(c.oid, 'pg_class') "
            "FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace "
            f"JOIN pg_attribute ON attrelid = c.oid WHERE nspname = {literal(self._name)}"
        )
        columns: dict[str, set[str]] = {}
        for table, column, _ in rows:
            columns.setdefault(table, set()).add(column)
        return columns, {table for table, _, comment in rows if _MARK in (comment or "")}

    def _define(self, table: Relation, present: set[str] | None) -> None:
        name = self._qualified(table.name)
        if present is None:
            self._run(f"CREATE TABLE {name} ({', '.join(map(_declared, table.columns))})")
        self._run(f"COMMENT ON TABLE {name} IS {literal(f'{table.description} {_MARK}')}")
        for column in table.columns:
            if present and column.name not in present:
                self._run(f"ALTER TABLE {name} ADD COLUMN {_declared(column)}")
            about = literal(column.comment or "")
            self._run(f"COMMENT ON COLUMN {name}.{identifier(column.name)} IS {about}")

    def _add_keys(self, table: Relation) -> None:
        name, kind = (
            self._qualified(table.name),
            "UNIQUE" if table.is_group_result else "PRIMARY KEY",
        )
        self._run(f"ALTER TABLE {name} ADD {kind} ({', '.join(table.key)})")
        if table.reference:
            column, parent = table.reference
            target = self._qualified(parent)
            self._run(f"ALTER TABLE {name} ADD FOREIGN KEY ({column}) REFERENCES {target}")
            if column != table.key[0]:
                self._run(f"CREATE INDEX ON {name} ({column})")

    def _qualified(self, table: str) -> str:
        return f"{identifier(self._name)}.{identifier(table)}"

    def _run(self, sql: str) -> None:
        self._cursor.execute(sql)

    def _rows(self, sql: str) -> list[tuple[Any, ...]]:
        self._cursor.execute(sql)
        return list(self._cursor.fetch_polars().rows())  # fetchall would need pyarrow


def _declared(column: Column) -> str:
    return f"{identifier(column.name)} {_TYPES.get(column.type, column.type)}"

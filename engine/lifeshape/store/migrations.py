"""Numbered SQL migrations, for what cannot be recomputed."""

import hashlib
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from lifeshape import resources
from lifeshape.errors import LifeshapeError


def known_migrations() -> dict[int, Path]:
    files = sorted(resources.folder("migrations").glob("[0-9]*.sql"))
    return {int(file.name.split("_")[0]): file for file in files}


def format_of(con: duckdb.DuckDBPyConnection) -> int:
    """The number of the last migration applied; 0 for a database that has had none."""
    try:
        version: int | None = con.execute("SELECT max(version) FROM ops.migration").fetchall()[0][0]
    except duckdb.CatalogException:
        return 0
    return version or 0


def is_latest_format(con: duckdb.DuckDBPyConnection) -> bool:
    return format_of(con) == max(known_migrations())


def check_format(con: duckdb.DuckDBPyConnection, path: Path) -> None:
    stored, newest = format_of(con), max(known_migrations())
    if stored > newest:
        raise LifeshapeError(
            f"{path} has format {stored}, which is newer than this lifeshape knows ({newest}). "
            "It was left as it is. Upgrade lifeshape."
        )


def migrate(con: duckdb.DuckDBPyConnection, up_to: int | None = None) -> None:
    """Apply what is missing. A migration and its ledger row commit together."""
    done = format_of(con)
    for version, file in known_migrations().items():
        if version <= done or (up_to is not None and version > up_to):
            continue
        sql = file.read_text(encoding="utf-8")
        checksum = hashlib.sha256(sql.encode()).hexdigest()
        now = datetime.now(UTC).replace(tzinfo=None)
        con.begin()
        try:
            con.execute(sql)
            con.execute(
                "INSERT INTO ops.migration VALUES (?, ?, ?, ?)", [version, file.name, checksum, now]
            )
        except duckdb.Error as error:
            con.rollback()
            raise LifeshapeError(f"Migration {file.name} failed: {error}") from error
        con.commit()

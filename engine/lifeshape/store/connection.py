"""Opening a warehouse file."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from lifeshape.errors import BusyError, LifeshapeError, UsageError
from lifeshape.files import is_open_elsewhere
from lifeshape.store.migrations import check_format, migrate

T = TypeVar("T")
Connection = duckdb.DuckDBPyConnection
PathLike = str | os.PathLike[str]

DEFAULT_PATH = Path("warehouse/lifeshape.duckdb")
# DuckDB 2's own format opens in no 1.x client, and most BI tools still are one.
STORAGE_VERSION = "v1.0.0"
_CACHE_BYTES = 100_000_000  # that DuckDB may keep between batches, and between steps
_TAKEN_NAMES = {"", "ops", "main", "memory", "system", "temp", "information_schema", "pg_catalog"}


def locate(warehouse: PathLike | None) -> Path:
    return Path(warehouse or os.environ.get("LIFESHAPE_WAREHOUSE") or DEFAULT_PATH).expanduser()


def refuse_overwriting_warehouse(output: Path | None, warehouse: PathLike | None) -> None:
    if output and output.resolve() == locate(warehouse).resolve():
        raise UsageError(f"{output} is the warehouse itself. Write to another file.")


def connect(warehouse: PathLike | None = None) -> Connection:
    """A read-only DuckDB connection to the warehouse as it is now.

    It never blocks a build, and keeps seeing the same state; connect again for a newer one.
    The default path is `$LIFESHAPE_WAREHOUSE`, or else `warehouse/lifeshape.duckdb`.
    """
    path = locate(warehouse)
    if not path.exists():
        raise LifeshapeError(
            f"There is no warehouse at {path}. Run `lifeshape build SOURCE`, "
            "or `lifeshape build --sample`."
        )
    con = attach(path, writable=False)
    try:
        check_format(con, path)
    except LifeshapeError:
        con.close()
        raise
    return con


def require_results(con: Connection, *tables: str) -> None:
    """For readers of the results, in a database that may have none, or older ones."""
    if missing := [name for name in ("ops.run", *tables) if not has_table(con, name)]:
        raise LifeshapeError(f"The warehouse has no table {missing[0]}. Run `lifeshape build`.")


def attach(path: Path, *, writable: bool) -> Connection:
    """Open the file in a DuckDB instance of its own.

    `duckdb.connect(path)` would hand back the old file after a build for as long as the process
    has any connection to it, and would make `ops.run` ambiguous in a file called `ops.duckdb`.
    """
    name = path.name.split(".")[0]
    catalog = identifier("lifeshape" if name.lower() in _TAKEN_NAMES else name)
    # A file that exists keeps its format, which can never be lowered.
    mode = "READ_WRITE" if path.exists() else f"STORAGE_VERSION '{STORAGE_VERSION}'"
    # Only drafts are written, and a draft that is cut short is thrown away, so it needs no log.
    mode = f"{mode}, RECOVERY_MODE no_wal_writes" if writable else "READ_ONLY"
    con = duckdb.connect()
    try:
        con.execute("SET enable_progress_bar = false")
        con.execute(f"ATTACH {literal(str(path.resolve()))} AS {catalog} (TYPE duckdb, {mode})")
        con.execute(f"USE {catalog}.main; DETACH memory")
    except duckdb.Error as error:
        con.close()
        said = str(error).replace(str(path.resolve()), "")
        if "file handle conflict" in said.lower() or "same process" in said:
            raise BusyError(
                f"This program has {path} open for writing. Close that connection, or use it."
            ) from error
        # Elsewhere than on Windows, DuckDB takes a lock, and says so.
        if "lock" in said.split() or is_open_elsewhere(path, for_writing=True):
            raise writer_holds(path) from error
        raise LifeshapeError(
            f"{path} cannot be opened as a warehouse, and was left as it is: {error}"
        ) from error
    return con


def in_memory() -> Connection:
    """An empty warehouse that never touches the disk."""
    con = duckdb.connect()
    con.execute("SET enable_progress_bar = false; SET temp_directory = ''")
    migrate(con)
    return con


def is_in_memory(con: Connection) -> bool:
    sql = "SELECT path IS NULL FROM duckdb_databases() WHERE database_name = current_database()"
    return bool(scalar(con, sql))


@cache
def available_cores() -> int:
    """As DuckDB counts them, which knows a container's quota."""
    with duckdb.connect() as con:
        return threads_of(con)


def on_own_cursor(con: Connection, work: Callable[..., T], *arguments: object) -> T:
    """`work(cursor, *arguments)`, so that another thread may use `con` meanwhile."""
    with con.cursor() as cursor:
        return work(cursor, *arguments)


def side_by_side(
    con: Connection, work: Callable[..., object], jobs: Sequence[tuple[Any, ...]]
) -> None:
    """`work(cursor, *job)` for each job, on as many threads as the connection may use.

    The first failure, or a signal, interrupts the others. A user's query may never end by itself.
    """
    if is_in_memory(con):  # it is filled in one transaction, which another cursor would not be in
        for job in jobs:
            work(con, *job)
        return
    with ExitStack() as opened, ThreadPoolExecutor(threads_of(con)) as pool:
        cursors, running = [opened.enter_context(con.cursor()) for _ in jobs], []
        try:
            for cursor, job in zip(cursors, jobs, strict=True):
                running.append(pool.submit(work, cursor, *job))
            while running:  # in short waits, since Ctrl-C ends none once polars is imported
                done, _ = wait(running, 0.1, FIRST_EXCEPTION)
                for future in [future for future in running if future in done]:
                    future.result()
                    running.remove(future)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            while running := [future for future in running if future.running()]:
                for cursor in cursors:
                    cursor.interrupt()
                wait(running, 0.01)


def checkpoint(con: Connection) -> None:
    on_own_cursor(con, Connection.execute, "CHECKPOINT")


def threads_of(con: Connection) -> int:
    """How many threads the connection may use. A run's own threads follow it."""
    return int(scalar(con, "SELECT current_setting('threads')"))


def release_cache(con: Connection, above: int = _CACHE_BYTES) -> None:
    """DuckDB keeps all that it has read or written. Call this while no other query runs.

    It acts when that is `above` so many bytes. The limit is lifted at once, since a lasting one
    could fail a large build.
    """
    if scalar(con, "SELECT sum(memory_usage_bytes) FROM duckdb_memory()") > above:
        with suppress(duckdb.OutOfMemoryException):
            con.execute(f"SET memory_limit = '{_CACHE_BYTES}B'")
        con.execute("RESET memory_limit")


def opens_in_duckdb_1(con: Connection) -> bool:
    sql = "SELECT tags['storage_version'] FROM duckdb_databases() WHERE NOT internal"
    return bool(scalar(con, sql).startswith("v1."))


def writer_holds(path: Path) -> BusyError:
    return BusyError(f"Another program has {path} open for writing. Close it there and try again.")


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def relation_name(name: str) -> str:
    """An identifier that may have a schema before it."""
    return ".".join(map(identifier, name.split(".")))


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def scalar(con: Connection, sql: str, *parameters: object) -> Any:
    return con.execute(sql, parameters).fetchall()[0][0]


def has_table(con: Connection, name: str) -> bool:
    schema, _, table = name.rpartition(".")
    sql = "SELECT count(*) FROM duckdb_tables() WHERE schema_name = ? AND table_name = ?"
    return bool(scalar(con, sql, schema or "main", table))

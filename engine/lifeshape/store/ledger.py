"""The `ops` schema: what earlier runs did, and recording this one."""

import json
import platform
from collections.abc import Collection, Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple

from lifeshape import __version__
from lifeshape.errors import Problem
from lifeshape.method import Method
from lifeshape.records import FileRecord
from lifeshape.store.connection import Connection, has_table, scalar


class Previous(NamedTuple):
    """What the last run left."""

    run_id: int = 0
    settings: str | None = None
    last_table_id: int = 0


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def previous(con: Connection) -> Previous:
    if not has_table(con, "ops.run"):
        return Previous()
    sql = f"SELECT {', '.join(Previous._fields)} FROM ops.run ORDER BY run_id DESC LIMIT 1"
    rows = con.execute(sql).fetchall()
    return Previous._make(rows[0]) if rows else Previous()


def stored_method(con: Connection) -> Method:
    return Method.from_json(previous(con).settings)


def highest_table_id(con: Connection) -> int:
    return int(scalar(con, "SELECT coalesce(max(table_id), 0) FROM life_table"))


def state(con: Connection) -> str:
    """Tells apart every published state of every warehouse."""
    return str(scalar(con, "SELECT max(run_id) || ' ' || max(finished_at) FROM ops.run"))


def dated_label(con: Connection) -> str:
    """When the last run ended, as a part of a file's name."""
    ended = scalar(con, "SELECT max(finished_at) FROM ops.run") or now()
    return f"{ended:%Y-%m-%dT%H%M%SZ}"


def last_skipped_problems(con: Connection) -> set[Problem]:
    sql = "SELECT source, line, cause, remedy FROM ops.problem WHERE run_id = ? AND severity = ?"
    return set(map(Problem._make, con.execute(sql, [previous(con).run_id, "error"]).fetchall()))


def totals(con: Connection) -> tuple[int, int, dict[str, int]]:
    """Tables, rows, and the count of 1x1 tables by the status of their limit."""
    tables, rows = con.execute("SELECT count(*), sum(n_rows) FROM life_table").fetchall()[0]
    statuses = con.execute(
        "SELECT omega_status, count(*) FROM (FROM period_summary UNION ALL FROM cohort_summary) "
        "GROUP BY 1 ORDER BY 2 DESC, 1"
    ).fetchall()
    return tables, rows or 0, dict(statuses)


def record_run(con: Connection, stage_seconds: Mapping[str, float], **columns: Any) -> None:
    import duckdb
    import numpy
    import polars
    import scipy

    versions = {"lifeshape": __version__, "python": platform.python_version()}
    versions |= {
        library.__name__: library.__version__ for library in (duckdb, numpy, polars, scipy)
    }
    columns |= {
        "finished_at": now(),
        "versions": json.dumps(versions),
        "stage_seconds": json.dumps(stage_seconds),
        "tables_held": scalar(con, "SELECT count(*) FROM life_table"),
    }
    marks = ", ".join("?" * len(columns))
    con.execute(f"INSERT INTO ops.run ({', '.join(columns)}) VALUES ({marks})", [*columns.values()])


def record_files(con: Connection, run_id: int, files: Collection[FileRecord]) -> None:
    _insert(con, "ops.source_file", [{"run_id": run_id, **file._asdict()} for file in files])


def record_problems(
    con: Connection, run_id: int, severity: str, problems: Collection[Problem]
) -> None:
    rows = [{"run_id": run_id, "severity": severity, **problem._asdict()} for problem in problems]
    _insert(con, "ops.problem", rows)


def _insert(con: Connection, table: str, rows: list[dict[str, Any]]) -> None:
    import polars as pl  # an idle build reads the ledger, and should not wait for polars

    from lifeshape.store.frames import append

    if rows:
        append(con, table, pl.DataFrame(rows, infer_schema_length=None))

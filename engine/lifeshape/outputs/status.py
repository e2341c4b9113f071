"""What a warehouse holds, how fresh it is, and how the last run ended."""

import re
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.outputs.custom import custom_results
from lifeshape.store import runlog
from lifeshape.store.connection import (
    Connection,
    connect,
    has_table,
    identifier,
    require_results,
    scalar,
)
from lifeshape.store.migrations import format_of

Status = dict[str, Any]

_UNITS = {"s": "seconds", "m": "minutes", "h": "hours", "d": "days", "w": "weeks"}
_COVERAGE = """
    SELECT population, name, count(*) AS tables,
        min(year) FILTER (kind = 'period') AS period_from,
        max(year_end) FILTER (kind = 'period') AS period_to,
        min(year) FILTER (kind = 'cohort') AS cohort_from,
        max(year_end) FILTER (kind = 'cohort') AS cohort_to,
        max(last_modified)::VARCHAR AS last_modified
    FROM life_table JOIN population USING (population) GROUP BY ALL ORDER BY population
"""


def parse_duration(text: str) -> timedelta:
    if not (match := re.fullmatch(r"(\d{1,8}(?:\.\d+)?) ?([smhdw])", text)):
        raise UsageError(f"{text!r} is no duration. Write a number and s, m, h, d or w, as in 40d.")
    return timedelta(**{_UNITS[match[2]]: float(match[1])})


def read_status(path: Path, max_age: timedelta | None = None) -> Status:
    """`alarms` lists what a monitor should report; with no `max_age`, only a missing warehouse."""
    try:
        log = runlog.read_log(path)
    except OSError as error:
        raise LifeshapeError(f"Cannot read {runlog.log_path(path)}: {error.strerror}.") from error
    # A run that found another at work says nothing about the warehouse: that other one does.
    ended = [entry for entry in log if entry["outcome"] not in ("running", "busy")]
    good = [entry["finished_at"] for entry in log if runlog.is_good(entry)]
    status: Status = {
        "warehouse": str(path),
        "running": any(entry["outcome"] == "running" for entry in log),
        "last_run": ended[-1] if ended else None,
        "last_good_run": good[-1] if good else None,
        "alarms": [],
    }
    try:
        with connect(path) as con:
            status |= _what_is_loaded(con)
    except LifeshapeError as error:
        if not log:
            raise
        status["alarms"].append(str(error))
    if not good:  # a warehouse may have been copied without its log
        status["last_good_run"] = status.get("last_built")
    if max_age is not None:
        status["alarms"] += _reasons_to_alarm(ended, status["last_good_run"], max_age)
    return status


def _what_is_loaded(con: Connection) -> Status:
    require_results(con)
    coverage = con.sql(_COVERAGE)
    populations = [dict(zip(coverage.columns, row, strict=True)) for row in coverage.fetchall()]
    ((tables, rows, oldest, newest),) = con.execute(
        "SELECT count(*), coalesce(sum(n_rows), 0), min(last_modified)::VARCHAR, "
        "max(last_modified)::VARCHAR FROM life_table"
    ).fetchall()
    built = scalar(con, "SELECT max(finished_at) FROM ops.run WHERE command = 'build'")
    intervals = "SELECT count(DISTINCT table_id) FROM uncertainty WHERE replicates > 0"
    return {
        "format": format_of(con),
        "last_built": built and runlog.timestamp(built),
        "tables": tables,
        "rows": rows,
        "bootstrapped": scalar(con, intervals) if has_table(con, "uncertainty") else 0,
        "oldest_release": oldest,
        "newest_release": newest,
        "populations": populations,
        "custom_results": [
            {
                "name": name,
                "file": one.file,
                "rows": scalar(con, f"SELECT count(*) FROM {identifier(name)}"),
                "out_of_date": one.checksum is None,
            }
            for name, one in custom_results(con).items()
        ],
    }


def _reasons_to_alarm(
    ended: list[runlog.Entry], last_good: str | None, max_age: timedelta
) -> list[str]:
    alarms = []
    builds = [entry for entry in ended if entry["command"] == "build"]
    if builds and (outcome := builds[-1]["outcome"]) not in ("built", "idle"):
        ending = "failed" if outcome == "failed" else f"was {outcome}"
        alarms.append(f"The last build, at {builds[-1]['started_at']}, {ending}.")
    elif builds and builds[-1].get("left_stale"):
        alarms.append(
            f"The last build, at {builds[-1]['started_at']}, skipped bad files and so left the "
            "warehouse stale. ops.problem lists them."
        )
    if last_good is None:
        alarms.append("No build has succeeded yet.")
    elif datetime.now(UTC) - datetime.fromisoformat(last_good) > max_age:
        alarms.append(f"The last successful build, at {last_good}, is older than allowed.")
    return alarms

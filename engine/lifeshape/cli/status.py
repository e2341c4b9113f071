"""`lifeshape status`."""

import json
from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import typer

from lifeshape.cli.options import (
    Json,
    Warehouse,
)
from lifeshape.errors import LifeshapeError, printable
from lifeshape.wording import plural


def status(
    max_age: Annotated[
        str | None,
        typer.Option(
            metavar="AGE",
            help="Exit with 1 if the last build failed, or if the last successful one is older "
            "than this, such as 12h, 40d or 6w.",
        ),
    ] = None,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Show what is loaded, how fresh it is, and how the last run ended.

    \b
    Example:
      lifeshape status --max-age 40d
    """
    from lifeshape.outputs.status import parse_duration, read_status
    from lifeshape.store.connection import locate

    status_report = read_status(
        locate(warehouse), None if max_age is None else parse_duration(max_age)
    )
    print(
        json.dumps(status_report)
        if as_json
        else "\n".join(map(printable, _status_lines(status_report)))
    )
    if status_report["alarms"]:
        raise LifeshapeError("\n".join(status_report["alarms"]))


def _status_lines(status: dict[str, Any]) -> Iterator[str]:
    if populations := status.get("populations"):
        yield from _population_table_lines(populations)
        yield ""
    if results := status.get("custom_results"):
        yield from _custom_result_lines(results)
        yield ""
    if "tables" in status:
        yield (
            f"{status['warehouse']} holds {plural(status['tables'], 'life table')} "
            f"({status['rows']:,} rows), {status['bootstrapped']:,} with bootstrap intervals."
        )
        if status["newest_release"]:
            dates = dict.fromkeys((status["oldest_release"], status["newest_release"]))
            yield f"Data last modified: {' to '.join(dates)}"
        yield f"Last changed by a build: {status['last_built']}"
    yield f"Last successful build: {status['last_good_run'] or 'none'}"
    if last := status["last_run"]:
        yield f"Last run: {last['command']} at {last['started_at']}: {last['outcome']}"
        yield from (f"  {line}" for line in last.get("message", "").splitlines())
        yield from (f"  The source {gone} is gone." for gone in last.get("missing_sources", ()))
        if last.get("skipped"):
            yield f"  Problems skipped: {last['skipped']:,}. See ops.problem."
    if status["running"]:
        yield "A run is at work now."


def _population_table_lines(populations: list[dict[str, Any]]) -> Iterator[str]:
    rows = [("population", "name", "tables", "periods", "cohorts", "last modified")]
    for population in populations:
        periods, cohorts = (
            ""
            if population[f"{kind}_from"] is None
            else f"{population[f'{kind}_from']}-{population[f'{kind}_to']}"
            for kind in ("period", "cohort")
        )
        tables, date = f"{population['tables']:6,}", population["last_modified"] or ""
        rows.append((population["population"], population["name"], tables, periods, cohorts, date))
    return _aligned(rows)


def _custom_result_lines(results: list[dict[str, Any]]) -> Iterator[str]:
    rows = [("custom result", f"{'rows':>9}", "file", "")]
    for result in results:
        state = "out of date: run `lifeshape build`" if result["out_of_date"] else ""
        rows.append((result["name"], f"{result['rows']:9,}", result["file"], state))
    return _aligned(rows)


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()

"""How a run that may change the warehouse ended: for people, or as JSON."""

import json
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

from lifeshape.cli.terminal import tell
from lifeshape.errors import LifeshapeError, Problem, printable
from lifeshape.pipeline.result import BuildResult, ExportError, TablePreview
from lifeshape.sources.problems import gist, how_read
from lifeshape.sources.vocabulary.header import PRINTED
from lifeshape.wording import listed, plural, quoted, year_range

_MOST_NAMED = 3
_EXTENTS = {
    "tables": "the changed tables",
    "populations": "the changed populations",
    "all": "all tables",
}
_NEXT_QUERY = (
    "SELECT name, sex, kind, grid, year, e0, alpha, omega FROM headline "
    "ORDER BY year DESC, grid, alpha DESC LIMIT 10"
)


@contextmanager
def json_on_failure(as_json: bool) -> Iterator[None]:
    """With --json, standard output has its one object whatever happens."""
    try:
        yield
    except LifeshapeError as error:
        if as_json:
            done = error.result.to_dict() if isinstance(error, ExportError) else {"changed": False}
            print(json.dumps(done | {"error": str(error), "exit_code": error.exit_code}))
        raise


def show_outcome(result: BuildResult, as_json: bool, warehouse: Path | None) -> None:
    for line in _warning_and_note_lines(result):
        tell(line)
    if as_json:
        print(json.dumps(result.to_dict()))
    else:
        lines = _dry_run_lines(result) if result.dry_run else _summary_lines(result, warehouse)
        print("\n".join(map(printable, lines)))


def _warning_and_note_lines(result: BuildResult) -> Iterator[str]:
    for problem in result.skipped:
        yield from f"skipped: {problem}".split("\n")
    for warning in _grouped(result.warnings):
        yield from f"warning: {warning}".split("\n")
    yield from result.notes
    yield from (f"Exported to {target}." for target in result.exported)


def _grouped(warnings: list[Problem]) -> Iterator[str]:
    """A warning that many files have is told once, with the names of the first few."""
    alike = defaultdict(list)
    for warning in warnings:
        alike[gist(warning.cause, warning.remedy)].append(warning)
    for group in alike.values():
        others = list(dict.fromkeys(warning.source for warning in group))[1:]
        if len(others) < _MOST_NAMED:
            yield from map(str, group)
        else:
            yield (
                f"{group[0]}\n  {len(others):,} more files have a warning like it: "
                f"{printable(listed(others, _MOST_NAMED))}. --json lists them all."
            )


def _summary_lines(result: BuildResult, warehouse: Path | None) -> Iterator[str]:
    holds = f"{plural(result.tables, 'life table')} ({result.rows:,} rows)"
    if not result.changed:
        yield f"Nothing changed: {result.warehouse} is up to date, with {holds}."
        return
    yield f"Built {result.warehouse} in {result.seconds:.1f} s. It holds {holds}."
    tables = {"added": result.tables_added, "revised": result.tables_revised}
    yield "  Tables: " + count_list(tables | {"removed": result.tables_removed}, "none changed")
    files = {"read": result.files_read, "unchanged": result.files_unchanged}
    files |= {"passed over": result.files_passed_over}
    files |= {"skipped": len({problem.source for problem in result.skipped})}
    if any(files.values()):
        yield "  Files:  " + count_list(files, "")
    if result.counts_loaded:
        yield f"  Counts: loaded {plural(result.counts_loaded, 'table')} of deaths or exposures"
    if custom := [one.name for one in result.refreshed if one.is_custom]:
        yield f"  Custom results computed: {', '.join(custom)}"
    if result.statuses:
        usable, every = result.statuses.get("ok", 0), sum(result.statuses.values())
        rest = " The column omega_status says why the rest have none." if usable < every else ""
        share = f"{usable:,} of {plural(every, 'table')} by single years"
        yield f"  There is a usable limit omega in {share}.{rest}"
    where = f"--warehouse {quoted(str(warehouse))} " if warehouse else ""
    if result.kept:
        yield f"  The warehouse that it replaced is kept as {Path(result.kept).name}."
    if result.tables_revised:
        yield _revision_line(result, where)
    elif result.tables_added:
        call = f"show {where}" if result.tables == 1 else f'query {where}"{_NEXT_QUERY}"'
        yield f"Try: lifeshape {call}".rstrip()


def _revision_line(result: BuildResult, where: str) -> str:
    moves = " and ".join(f"{name} by {move:+.2f}" for name, move in result.largest_moves.items())
    size = f", which moved {moves} years at most" if moves else ""
    listing = f'query {where}"FROM ops.change WHERE run_id = {result.run_id}"'
    call = f"diff {where}".rstrip() if result.kept else listing
    return f"Revised {plural(result.tables_revised, 'table')}{size}. See: lifeshape {call}"


def _dry_run_lines(result: BuildResult) -> Iterator[str]:
    for preview in result.previews:
        yield preview.source
        if preview.headers:
            yield f"  {how_read(preview.headers)}"
        if derived := dict.fromkeys(table.derived for table in preview.tables if table.derived):
            names = next(iter(derived)).split(", ")
            yield f"  Derived: {', '.join(PRINTED.get(name, name) for name in names)}."
        series: dict[str, list[TablePreview]] = {}
        for table in sorted(preview.tables, key=lambda table: table.year):
            name = f"{table.population} {table.sex} {table.kind} {table.grid}"
            series.setdefault(name, []).append(table)
        for name, tables in sorted(series.items()):
            ends = " to ".join(dict.fromkeys(map(_year_and_e0, (tables[0], tables[-1]))))
            ages = f"ages {tables[-1].first_age} to {tables[-1].last_age}+"
            yield f"  {name}: {plural(len(tables), 'table')}, {ages}, {ends}"
        if preview.counts:
            yield f"  {plural(preview.counts, 'table')} of deaths or exposures"
    if entries := [preview.entry for preview in result.previews if preview.entry]:
        yield "To repeat this reading, put this at the end of lifeshape.toml:"
        yield from "\n".join(["", *entries]).split("\n")
    added = plural(result.tables_added, "life table")
    if result.refreshed:
        yield "A build would compute these results, in this order:"
    for extent, results in groupby(result.refreshed, lambda one: one.extent):
        text = f"For {_EXTENTS[extent]}: {', '.join(one.name for one in results)}"
        yield from textwrap.wrap(text, 80, initial_indent="  ", subsequent_indent="    ")
    yield f"A build would add {added} and revise {result.tables_revised:,}. Nothing was written."


def _year_and_e0(table: TablePreview) -> str:
    years = year_range(table.year, table.year_end, "-")
    return years + (" (no e0)" if table.e0 is None else f" (e0 {table.e0:.2f})")


def count_list(counts: dict[str, int], otherwise: str) -> str:
    return ", ".join(f"{n:,} {name}" for name, n in counts.items() if n) or otherwise

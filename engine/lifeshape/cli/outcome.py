"""How a run that may change the warehouse ended: for people, or as JSON."""

import json
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lifeshape.cli.terminal import tell
from lifeshape.errors import LifeshapeError, printable
from lifeshape.pipeline.result import BuildResult, ExportError

_NEXT_QUERY = (
    "SELECT name, sex, year, e0, alpha, omega FROM {} ORDER BY year DESC, alpha DESC LIMIT 10"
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
    for line in _remarks(result):
        tell(line)
    if as_json:
        print(json.dumps(result.to_dict()))
    else:
        print("\n".join(map(printable, _summary(result, warehouse))))


def _remarks(result: BuildResult) -> Iterator[str]:
    yield from (f"skipped: {problem}" for problem in result.skipped)
    yield from (f"warning: {problem}" for problem in result.warnings)
    yield from result.notes
    yield from (f"Exported to {target}." for target in result.exported)


def _summary(result: BuildResult, warehouse: Path | None) -> Iterator[str]:
    holds = f"{result.tables:,} life tables ({result.rows:,} rows)"
    if not result.changed:
        yield f"Nothing changed: {result.warehouse} is up to date, with {holds}."
        return
    yield f"Built {result.warehouse} in {result.seconds:.1f} s. It holds {holds}."
    tables = {"added": result.tables_added, "revised": result.tables_revised}
    yield "  Tables: " + counted(tables | {"removed": result.tables_removed}, "none changed")
    files = {"read": result.files_read, "unchanged": result.files_unchanged}
    files |= {"passed over": result.files_passed_over}
    files |= {"skipped": len({problem.source for problem in result.skipped})}
    if any(files.values()):
        yield "  Files:  " + counted(files, "")
    if result.counts_loaded:
        yield f"  Counts: {result.counts_loaded:,} years of deaths or exposures"
    if result.statuses:
        yield "  Limits of the 1x1 tables: " + counted(result.statuses, "")
    if result.tables_added:
        where = f"--warehouse {shlex.quote(str(warehouse))} " if warehouse else ""
        sql = _NEXT_QUERY.format("period_summary" if result.statuses else "headline")
        yield f'Try: lifeshape query {where}"{sql}"'


def counted(counts: dict[str, int], otherwise: str) -> str:
    return ", ".join(f"{n:,} {name}" for name, n in counts.items() if n) or otherwise

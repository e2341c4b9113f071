"""`build --dry-run`: the build's plan, and how each file is read. Nothing is written."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lifeshape.errors import SourceError, UsageError
from lifeshape.method import SEXES
from lifeshape.pipeline.entry import entry_for, headers_with_roles
from lifeshape.pipeline.ingest.apply import changed_relations
from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.pipeline.ingest.reading import read_files
from lifeshape.pipeline.ingest.resolve import resolve
from lifeshape.pipeline.ingest.scan import Options, scan
from lifeshape.pipeline.inputs import configured_sources, named_paths, nothing_to_build
from lifeshape.pipeline.refresh.custom import whole_graph
from lifeshape.pipeline.refresh.plan import Extent, described
from lifeshape.pipeline.refresh.plan import plan as plan_refresh
from lifeshape.pipeline.refresh.versions import versions_of
from lifeshape.pipeline.result import BuildResult, Preview, TablePreview
from lifeshape.pipeline.run import describe_plan
from lifeshape.settings import Settings
from lifeshape.sources.find.files import find_files
from lifeshape.sources.flags import FileFlags
from lifeshape.sources.tables.reading import Reading
from lifeshape.store import intervals
from lifeshape.store.connection import PathLike, connect, has_table, in_memory
from lifeshape.store.sources import read_holdings
from lifeshape.wording import plural


def preview(
    path: Path,
    settings: Settings,
    named: Sequence[PathLike],
    sample: bool,
    fetch: bool,
    options: Options,
) -> BuildResult:
    if fetch:
        raise UsageError("--dry-run writes nothing, so it cannot --fetch. Name the zip.")
    started, result = time.perf_counter(), BuildResult(path.resolve(), dry_run=True)
    paths = named_paths(settings, named, sample) or [
        Path(source.path) for source in settings.source_sections
    ]
    exists = path.exists() and path.stat().st_size
    if not (paths or exists):
        raise nothing_to_build()
    with connect(path) if exists else in_memory() as con:
        holdings, readings = read_holdings(con), []
        versions = versions_of(con, settings.method, settings.custom_folder, force=options.force)
        has_intervals = has_table(con, "ops.bootstrap")
        drawn = intervals.tables_drawn(con, settings.method).rows() if has_intervals else []

    options = options._replace(configured=configured_sources(settings), force=True)
    with find_files(paths) as found:
        scanned = scan(found, holdings.sources, (), options)
        for reading in read_files(scanned.to_read):
            if reading.versions:
                result.previews.append(_preview(reading, scanned.to_read[reading.file]))
            readings.append(replace(reading, rows=[], count_rows=[]))
    plan = resolve(holdings, scanned, readings, options)
    if plan.problems and not options.skip_bad:
        raise SourceError(plan.problems)
    describe_plan(plan, result)
    # The plan's own notes tell of things as done.
    result.notes = [
        f"A build would drop the custom result `{one.name}`." for one in versions.gone if one.file
    ]
    changed = changed_relations(plan) | versions.outdated
    if lost := _losing_intervals(drawn, plan):
        result.notes.append(
            f"A build would drop the outdated intervals of {plural(lost, 'table')}."
        )
        changed["ops.bootstrap"] = Extent.TABLES
    result.refreshed = described(plan_refresh(whole_graph(versions), changed))
    result.seconds = round(time.perf_counter() - started, 3)
    return result


def _losing_intervals(drawn: Iterable[tuple[Any, ...]], plan: Plan) -> int:
    """Intervals go with a change of their table, of its counts, or of the method."""
    changed = {
        (one.population, sex, one.kind, one.grid or "1x1", one.year)
        for one in (*plan.added, *plan.revised, *plan.removed)
        for sex in ([one.sex] if one.sex else SEXES)
    }
    return sum(not holds or tuple(key) in changed for _, *key, holds in drawn)


def _preview(reading: Reading, flags: FileFlags) -> Preview:
    starts = np.cumsum([0, *(version.n_rows for version in reading.tables)])
    age, ex = (
        np.concatenate([[], *(part[name] for part in reading.rows)]) for name in ("age", "ex")
    )
    tables = [
        TablePreview(
            *version[:6],
            first_age=int(age[start]),
            last_age=int(age[end - 1]),
            e0=float(ex[start]) if age[start] == 0 and np.isfinite(ex[start]) else None,
            derived=version.derived,
        )
        for version, start, end in zip(reading.tables, starts, starts[1:], strict=False)
    ]
    headers, entry = headers_with_roles(reading.recipe), entry_for(reading, flags)
    return Preview(reading.file.source, headers, tables, len(reading.counts), entry)

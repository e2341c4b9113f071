"""`build --dry-run`: how each file would be read. Nothing is written, not even the log."""

import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from lifeshape.errors import SourceError, UsageError
from lifeshape.pipeline import to_read
from lifeshape.pipeline.inputs import configured, named_paths, nothing_to_build
from lifeshape.pipeline.parallel import allow_threads, map_ahead
from lifeshape.pipeline.result import BuildResult, Preview, TablePreview
from lifeshape.pipeline.to_read import Options
from lifeshape.pipeline.versions import Versions
from lifeshape.records import Key, SourceRecord, Version
from lifeshape.settings import Settings
from lifeshape.sources.find.files import find_files
from lifeshape.sources.read import read_sources
from lifeshape.sources.tables.reading import Reading
from lifeshape.store import load, sources
from lifeshape.store.connection import PathLike, connect, has_table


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
    paths = named_paths(named, sample) or [Path(own.path) for own in settings.source_sections]
    if not paths:
        raise nothing_to_build()
    known, held = _ledger(path)
    versions = Versions(held, 0, options.replace, "tables")
    with find_files(paths) as found:
        options = options.for_files(found, configured(settings))._replace(force=True)
        new = to_read.recognize(found, known)
        known |= {source: known[twin] for source, twin in (new.moved | new.copied).items()}
        flags = to_read.files_to_read(found.files, known, (), options)
    result.skipped, result.files_passed_over = found.problems, found.passed_over
    mapping = partial(map_ahead, threads=allow_threads(settings.threads))
    for reading in read_sources(paths, lambda file: flags.get(file.source), mapping):
        source = reading.file.source
        known[source] = SourceRecord(source, n_tables=len(reading.versions))
        result.skipped += reading.errors
        result.warnings += reading.warnings
        result.files_passed_over += not (reading.versions or reading.errors)
        if reading.versions:
            result.previews.append(_preview(reading))
        for version in reading.tables:
            versions.offer(version._replace(source=new.moved.get(source, source)))
    result.skipped += versions.conflicts()
    result.skipped += to_read.empty_sources(found, known, result.skipped)
    if result.skipped and not options.skip_bad:
        raise SourceError(result.skipped)
    changes = [*versions.changes().values()]
    result.tables_added, result.tables_revised = changes.count("added"), changes.count("revised")
    result.files_read, result.seconds = (
        len(result.previews),
        round(time.perf_counter() - started, 3),
    )
    return result


def _ledger(path: Path) -> tuple[dict[str, SourceRecord], dict[Key, tuple[int, Version]]]:
    if not path.exists() or not path.stat().st_size:
        return {}, {}
    with connect(path) as con:
        return (
            sources.known(con) if has_table(con, "ops.source") else {},
            load.held_versions(con, load.TABLES) if has_table(con, "life_table") else {},
        )


def _preview(reading: Reading) -> Preview:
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
    return Preview(reading.file.source, reading.headers, tables, len(reading.counts))

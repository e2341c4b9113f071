"""The build, from end to end."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from lifeshape.errors import SourceError
from lifeshape.pipeline.exports import run_exports
from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.pipeline.ingest.scan import (
    Options,
    Scan,
    empty_sources,
    parser_version,
    scan,
    with_changed_citation,
)
from lifeshape.pipeline.inputs import choose_sources, configured_sources, nothing_to_build
from lifeshape.pipeline.parallel import Background, allow_threads, importing
from lifeshape.pipeline.refresh.plan import Change
from lifeshape.pipeline.refresh.versions import stage_checksum, versions_of
from lifeshape.pipeline.result import BuildResult
from lifeshape.pipeline.run import Run, running
from lifeshape.progress import Progress
from lifeshape.settings import Settings, load_settings
from lifeshape.sources.find.files import FoundFiles, SourceFile, find_files
from lifeshape.sources.flags import Flags
from lifeshape.store import ledger
from lifeshape.store.connection import (
    Connection,
    PathLike,
    available_cores,
    checkpoint,
    connect,
    locate,
    threads_of,
)
from lifeshape.store.definitions import definitions
from lifeshape.store.migrations import is_latest_format
from lifeshape.store.sources import (
    differing_offers,
    populations_offered_by,
    read_holdings,
    recorded_sources,
)

_SLOW_TO_IMPORT = (
    *(f"lifeshape.pipeline.{name}" for name in ("ingest.reading", "ingest.apply", "refresh.run")),
    "scipy.special",
)
_MANY_BYTES = 50_000_000  # of files to read, which repay starting a process


def build(
    sources: PathLike | Iterable[PathLike] = (),
    warehouse: PathLike | None = None,
    *,
    sample: bool = False,
    fetch: bool = False,
    force: bool = False,
    skip_bad: bool = False,
    replace: bool = False,
    population: str | None = None,
    sex: str | None = None,
    kind: str | None = None,
    year: int | str | None = None,
    config: PathLike | None = None,
    progress: Progress | None = None,
    forget_flags: bool = False,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    values: str | None = None,
    rates_per: int | None = None,
    from_counts: bool = False,
    dry_run: bool = False,
    sheet: str | None = None,
    range: str | None = None,
    encoding: str | None = None,
    map: Mapping[str, Mapping[Any, Any]] | Sequence[str] = (),
    where: str | Sequence[str] = (),
    by: str | Sequence[str] = (),
    exact: bool = False,
    pool_years: int | None = None,
    sum_parts: bool = False,
) -> BuildResult:
    """Load life tables from files, folders and zips, compute every result, and publish.

    With no sources, those of the settings are used. The options are those of `lifeshape build`,
    with `columns={"age": "Alter"}` for `--column age=Alter`, `map={"sex": {0: "male"}}` for
    `--map sex:0=male`, and `where=["sex!=U"]`.
    A failure raises `LifeshapeError` and leaves the warehouse as it was, except that a failed
    export comes after the warehouse is published.
    """
    path = locate(warehouse)
    flags = Flags.of(
        population=population, sex=sex, kind=kind, year=year, columns=columns, values=values,
        rates_per=rates_per, from_counts=from_counts, sheet=sheet, range=range, encoding=encoding,
        map=map, where=where, by=by, exact=exact, pool_years=pool_years, sum_parts=sum_parts,
    )  # fmt: skip
    options = Options(flags, (), force, replace, skip_bad, forget_flags)
    named = [sources] if isinstance(sources, str | os.PathLike) else list(sources)
    config = Path(config).expanduser() if config else None
    if not (named or sample or fetch or config or path.parent.exists()):
        raise nothing_to_build()
    if dry_run:
        from lifeshape.pipeline.dry_run import preview

        return preview(path, load_settings(config, path), named, sample, fetch, options)
    with running("build", path, progress) as run:
        settings = load_settings(config, path)
        paths = choose_sources(run, settings, named, sample, fetch)
        with find_files(paths) as found:
            options = options._replace(configured=configured_sources(settings))
            if force or not _is_up_to_date(run, found, options, settings):
                _load_and_refresh(run, found, options, settings)
        run_exports(run, [section.export for section in settings.exports], force)
    return run.result


def _is_up_to_date(run: Run, found: FoundFiles, options: Options, settings: Settings) -> bool:
    """Whether the ledger alone shows that there is nothing to do, which spares copying the file."""
    if not run.warehouse.exists or run.warehouse.has_wal or found.problems:
        return False
    with Background(_look_at_own_code), connect(run.warehouse.path) as con:
        if not is_latest_format(con):
            return False
        records = recorded_sources(con)
        if any(file.source not in records for file in found.files):
            return False
        scanned = scan(found, records, differing_offers(con), options)
        if scanned.to_read or scanned.sources != records:
            return False
        if empty_sources(found, records, []) or with_changed_citation(records, options):
            return False
        if not versions_of(con, settings.method, settings.custom_folder).are_current:
            return False
        run.count_holdings(con)
    run.result.files_unchanged = sum(records[file.source].n_tables > 0 for file in found.files)
    others = len(found.files) - run.result.files_unchanged
    run.result.files_passed_over = found.passed_over + others
    return True


def _look_at_own_code() -> None:
    """Every build needs these, and they are cached."""
    for look in (definitions, stage_checksum, parser_version, available_cores):
        look()


def _load_and_refresh(run: Run, found: FoundFiles, options: Options, settings: Settings) -> None:
    threads = allow_threads(settings.threads)
    if not run.warehouse.exists:
        _start_readers(run, found.files, threads)
    with importing(*_SLOW_TO_IMPORT) as imports, run.warehouse.draft(threads) as con:
        versions = versions_of(con, settings.method, settings.custom_folder, force=options.force)
        scanned = scan(found, recorded_sources(con), differing_offers(con), options)
        imports.wait()
        plan, change = _load(run, con, scanned, options)
        has_news = plan.written or plan.sources or plan.moved or plan.copied
        is_recorded = ledger.last_skipped_problems(con).issuperset(plan.problems)
        if has_news or run.warehouse.has_wal or not (is_recorded and versions.are_current):
            run.finish(con, plan, change, versions, settings.keep)
        else:
            run.report(con, plan)


def _start_readers(run: Run, files: Iterable[SourceFile], threads: int) -> bool:
    """Returns whether the files are large enough for that."""
    if is_large := sum(file.size for file in files) >= _MANY_BYTES:
        run.processes.start(threads)
    return is_large


def _load(run: Run, con: Connection, scanned: Scan, options: Options) -> tuple[Plan, Change]:
    """Bring the draft's loaded tables up to date."""
    is_large = _start_readers(run, scanned.to_read, threads_of(con))
    # Imported here, so that an idle build does not wait for polars and NumPy.
    from lifeshape.pipeline.ingest.apply import apply
    from lifeshape.pipeline.ingest.reading import read_files, stage_rows, with_progress
    from lifeshape.pipeline.ingest.resolve import resolve
    from lifeshape.pipeline.refresh.graph import parse_ahead
    from lifeshape.sources.tables.reading import Reading
    from lifeshape.store.load import Loader

    readings: Iterable[Reading] = read_files(scanned.to_read, run.processes)
    readings, concerned = with_progress(readings, scanned.to_read, run.progress), None
    if not is_large:  # reading all first tells which populations need to be looked up
        readings = list(readings)
        concerned = {version.population for reading in readings for version in reading.versions}
        concerned |= populations_offered_by(con, scanned.recorded_paths)
    holdings = read_holdings(con, concerned)
    loader = Loader.of(con, holdings)
    read = stage_rows(readings, loader)
    # From here on, loading keeps only one core busy.
    with Background(partial(parse_ahead, run.processes)):
        with Background(partial(checkpoint, con) if is_large else int):
            plan = resolve(holdings, scanned, read, options)
        if plan.is_refused:
            raise SourceError(plan.problems)
        return plan, apply(con, plan, loader)

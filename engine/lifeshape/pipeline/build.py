"""The build, from end to end."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from lifeshape.method import Method
from lifeshape.pipeline import to_read
from lifeshape.pipeline.exports import run_exports
from lifeshape.pipeline.inputs import choose_sources, configured, nothing_to_build
from lifeshape.pipeline.parallel import allow_threads
from lifeshape.pipeline.result import BuildResult
from lifeshape.pipeline.run import Run, running
from lifeshape.pipeline.to_read import Options
from lifeshape.progress import Progress
from lifeshape.settings import load_settings
from lifeshape.sources.find.files import Found, find_files
from lifeshape.sources.identity.flags import Flags, overrides_of
from lifeshape.store import ledger
from lifeshape.store.connection import PathLike, connect, locate
from lifeshape.store.sources import known, with_offers_pending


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
    year: int | None = None,
    config: PathLike | None = None,
    progress: Progress | None = None,
    forget_flags: bool = False,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    values: str | None = None,
    rates_per: int | None = None,
    from_counts: bool = False,
    dry_run: bool = False,
) -> BuildResult:
    """Load life tables from files, folders and zips, compute every result, and publish.

    With no sources, those of the settings are used. The options are those of `lifeshape build`,
    with `columns={"age": "Alter"}` for `--column age=Alter`.
    A failure raises `LifeshapeError` and leaves the warehouse as it was, except that a failed
    export comes after the warehouse is published.
    """
    path = locate(warehouse)
    how = overrides_of(columns), values, rates_per, from_counts
    flags = Flags(population, sex, kind, year, *how).checked()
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
        with find_files(choose_sources(run, settings, named, sample, fetch)) as found:
            options = options.for_files(found, configured(settings))
            if force or not _is_idle(run, found, options, settings.method):
                _update(run, found, options, settings.method, allow_threads(settings.threads))
        run_exports(run, [own.export for own in settings.exports], force)
    return run.result


def _is_idle(run: Run, found: Found, options: Options, method: Method) -> bool:
    """Whether the ledger alone shows that there is nothing to do."""
    if not run.warehouse.exists or run.warehouse.has_wal or found.problems:
        return False
    with connect(run.warehouse.path) as con:
        if not run.is_current(con, method):
            return False
        records, pending = known(con), with_offers_pending(con)
        if (
            to_read.files_to_read(found.files, records, pending, options)
            or to_read.empty_sources(found, records, [])
            or to_read.recited(records, options)
        ):
            return False
        run.count_holdings(con)
    run.result.files_unchanged = sum(records[file.source].n_tables > 0 for file in found.files)
    others = len(found.files) - run.result.files_unchanged
    run.result.files_passed_over = found.passed_over + others
    return True


def _update(run: Run, found: Found, options: Options, method: Method, threads: int) -> None:
    # Imported here, so that an idle build does not wait for polars and NumPy.
    from lifeshape.pipeline.ingest import ingest
    from lifeshape.store import changes

    with run.warehouse.draft(threads) as con:
        loaded = ingest(con, found, options, run.progress)
        run.report(loaded)
        recorded = ledger.skipped_problems(con, ledger.previous(con).run_id)
        news = loaded.wrote or loaded.sources_changed or not recorded.issuperset(loaded.skipped)
        if news or options.force or not run.is_current(con, method):
            changes.note_before(con, loaded.changes)
            run.finish(con, loaded, method, options.force)
        else:
            run.count_holdings(con)

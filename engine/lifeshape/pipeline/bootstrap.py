"""The bootstrap. It draws with the warehouse unlocked, and takes the lock only to publish."""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

import polars as pl

from lifeshape.errors import BusyError, LifeshapeError
from lifeshape.method import Method
from lifeshape.models.bootstrap import ESTIMATORS_VERSION
from lifeshape.outputs.populations import choose_populations
from lifeshape.outputs.years import Span, spelt
from lifeshape.pipeline.cluster import Cluster, on_cluster
from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.pipeline.parallel import allow_threads, map_ahead
from lifeshape.pipeline.refresh.plan import Change
from lifeshape.pipeline.refresh.run import with_intervals
from lifeshape.pipeline.refresh.versions import versions_of
from lifeshape.pipeline.result import BootstrapResult
from lifeshape.pipeline.run import running
from lifeshape.progress import Progress
from lifeshape.settings import load_settings
from lifeshape.stages.tables import table_batches
from lifeshape.stages.uncertainty import DrawSettings, uncertainty
from lifeshape.store import counts, intervals, ledger, locks
from lifeshape.store.checkpoints import Checkpoints
from lifeshape.store.connection import Connection, connect, require_results
from lifeshape.store.publish import storage_errors
from lifeshape.wording import listed, plural, year_range

_LIFE_TABLES_PER_BATCH = 18_000
_WAIT_FOR_BUILD = 120  # seconds


def bootstrap(
    path: Path,
    populations: Sequence[str],
    replicates: int,
    seed: int,
    scheduler: str | None = None,
    progress: Progress | None = None,
    wait_for_workers: float = 120,
    config: Path | None = None,
    spans: Sequence[Span] = (),
) -> BootstrapResult:
    started, progress, result = time.perf_counter(), progress or Progress(), BootstrapResult()
    DrawSettings(replicates, seed, Method()).checked()
    threads = allow_threads(_thread_limit(config, path, progress))
    draws, tables = _choose_tables(path, populations, spans, replicates, seed)
    with storage_errors(path), locks.exclusive(path.resolve(), "bootstrap", ".bootstrap.lock"):
        saved = Checkpoints(path, replicates, seed)
        missing = tables.filter(~pl.col("done"))
        to_draw = missing.filter(~pl.col("input_key").is_in(list(saved.keys())))
        result.tables_kept, result.tables_drawn = tables.height - missing.height, to_draw.height
        result.tables_resumed = missing.height - to_draw.height
        if result.tables_resumed:
            progress.note(f"Resuming, with {plural(result.tables_resumed, 'table')} drawn already.")
        if to_draw.height:
            where = Cluster(scheduler, wait_for_workers) if scheduler else threads
            _draw_and_save(path, to_draw, draws, saved, where, progress)
        if missing.height:
            _publish_intervals(path, saved.rows(), progress, threads)
            result.changed = True
            saved.clear()
    with connect(path) as con:
        result.statuses = intervals.statuses(con, tables["table_id"].to_list())
    result.seconds = round(time.perf_counter() - started, 3)
    return result


def _thread_limit(config: Path | None, path: Path, progress: Progress) -> int:
    """The only setting that a bootstrap reads, so a file that nobody named must not stop it."""
    try:
        return load_settings(config, path).threads
    except LifeshapeError as error:
        if config:
            raise
        progress.note(f"warning: {error} The bootstrap goes on, with all cores.")
        return 0


def _choose_tables(
    path: Path, populations: Sequence[str], spans: Sequence[Span], replicates: int, seed: int
) -> tuple[DrawSettings, pl.DataFrame]:
    with connect(path) as con:
        require_results(con, "uncertainty")
        draws = DrawSettings(replicates, seed, ledger.stored_method(con))
        chosen = choose_populations(con, populations)
        tables = intervals.work_list(con, draws.method, replicates, seed)
        tables = tables.filter(pl.col("population").is_in(chosen))
        if spans:
            tables = tables.filter(pl.col("table_id").is_in(_holding(con, chosen, spans)))
    if not (tables["status"] == "ok").any():
        raise LifeshapeError(
            "None of these tables has deaths and exposures that match its rates. Build with "
            "HMD's Deaths_1x1, Exposures_1x1 and cExposures_1x1 files; a whole release has them. "
            "For counts of your own, build with --from-counts."
        )
    return draws, tables


def _holding(con: Connection, populations: list[str], spans: Sequence[Span]) -> list[int]:
    """The ids of the tables that hold any of these years."""
    tables = intervals.years_of_tables(con).filter(pl.col("population").is_in(populations))
    ids: list[int] = []
    for first, last in spans:
        ids += tables.filter(pl.col("year") <= last, pl.col("year_end") >= first)[
            "table_id"
        ].to_list()
    if tables.height and not ids:
        loaded = year_range(min(tables["year"]), max(tables["year_end"]), " to ")
        asked = listed([spelt(span) for span in spans], 8)
        raise LifeshapeError(f"There is no table for {asked}. These tables cover {loaded}.")
    return ids


def _draw_and_save(
    path: Path,
    tables: pl.DataFrame,
    draws: DrawSettings,
    saved: Checkpoints,
    where: Cluster | int,  # or on so many threads
    progress: Progress,
) -> None:
    work = partial(draw_batch, draws=draws, estimators_version=ESTIMATORS_VERSION)
    label = f"Drawing {draws.replicates:,} replicates of {plural(tables.height, 'table')}"
    batches = _batches(path, tables, draws)
    if isinstance(where, Cluster):
        drawn = on_cluster(work, batches, where, progress)
    else:
        drawn = map_ahead(work, batches, where)
    with closing(drawn), progress.step("draw", label, tables.height) as advance:
        for rows in drawn:
            saved.save(rows)
            advance(rows["input_key"].n_unique())


def draw_batch(tables: pl.DataFrame, draws: DrawSettings, estimators_version: int) -> pl.DataFrame:
    """A worker's task. All its input comes with it, so it needs no shared disk."""
    if estimators_version != ESTIMATORS_VERSION:
        raise LifeshapeError("A worker has another version of lifeshape. Install the same on all.")
    return uncertainty(tables, draws)


def _batches(path: Path, tables: pl.DataFrame, draws: DrawSettings) -> Iterator[pl.DataFrame]:
    """Whole years of one population. The warehouse is open only while a population is read."""
    years = max(_LIFE_TABLES_PER_BATCH // (3 * draws.replicates), 1)
    state, current = None, tables
    for part in tables.partition_by("population"):
        with connect(path) as con:
            # A build may have come between, and the data must be that which the keys stand for.
            if ledger.state(con) != state:
                state = ledger.state(con)
                current = intervals.work_list(con, draws.method, draws.replicates, draws.seed)
            part = current.join(part.select("input_key"), on="input_key")
            by_age = counts.by_age(con, part)
        for whole in table_batches(part.with_columns(n_rows=111), by_age):
            batch = (pl.struct("kind", "year").rank("dense") - 1) // years
            yield from whole.with_columns(batch=batch).partition_by("batch", include_key=False)


def _publish_intervals(path: Path, rows: pl.DataFrame, progress: Progress, threads: int) -> None:
    deadline = time.monotonic() + _WAIT_FOR_BUILD
    if locks.is_locked(path.resolve()):
        progress.note("Waiting for another run to finish.")
    while locks.is_locked(path.resolve()) and time.monotonic() < deadline:
        time.sleep(0.2)
    try:
        with running("bootstrap", path, progress) as run, run.warehouse.draft(threads) as con:
            versions = versions_of(con, ledger.stored_method(con), None, keep_custom=True)
            stored = intervals.store_rows(con, versions.method, rows)
            if outdated := rows["input_key"].n_unique() - len(stored):
                changed = plural(outdated, "table")
                progress.note(f"{changed} changed meanwhile. Run again to draw what is missing.")
            run.finish(con, Plan(), with_intervals(con, Change(), stored), versions, keep=0)
        for note in run.result.notes:
            progress.note(note)
    except BusyError as error:
        raise BusyError(f"{error} The draws are kept: run the same command again.") from error

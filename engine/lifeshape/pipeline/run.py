"""The frame of every run that may change the warehouse."""

import hashlib
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lifeshape import resources
from lifeshape.errors import LifeshapeError, interruptible
from lifeshape.method import Method
from lifeshape.pipeline.ingest.plan import Plan, life_tables_in
from lifeshape.pipeline.parallel import Background
from lifeshape.pipeline.processes import Processes
from lifeshape.pipeline.refresh.plan import Change
from lifeshape.pipeline.refresh.versions import Versions
from lifeshape.pipeline.result import BuildResult
from lifeshape.progress import Progress
from lifeshape.store import ledger, publish
from lifeshape.store.connection import Connection
from lifeshape.store.locks import AnotherRunError
from lifeshape.store.runlog import Entry, RunLog

_COUNTS = (
    *("files_read", "files_unchanged", "files_passed_over"),
    *("tables_added", "tables_revised", "tables_removed"),
)


def describe_plan(plan: Plan, result: BuildResult) -> None:
    """Put the plan's figures and messages into the result."""
    result.tables_added = life_tables_in(plan.added)
    result.tables_revised = life_tables_in(plan.revised)
    result.tables_removed = life_tables_in(plan.removed)
    loaded = [*plan.added, *plan.revised]
    result.counts_loaded = len(loaded) - life_tables_in(loaded)
    result.files_read = sum(file.n_tables > 0 for file in plan.files_read)
    result.files_unchanged, result.files_passed_over = plan.files_unchanged, plan.files_passed_over
    result.skipped += plan.problems
    result.warnings += plan.warnings
    result.notes += plan.notes


class Run:
    """One run on a locked warehouse, and the account of it."""

    def __init__(self, command: str, warehouse: publish.Warehouse, progress: Progress) -> None:
        self.command, self.warehouse, self.progress = command, warehouse, progress
        self.result, self.processes = BuildResult(warehouse.path), Processes()
        self.missing_sources: list[str] = []
        self.lost_a_source = False
        self._started_at = ledger.now()

    def count_holdings(self, con: Connection) -> None:
        self.result.tables, self.result.rows, self.result.statuses = ledger.totals(con)

    def report(self, con: Connection, plan: Plan) -> None:
        describe_plan(plan, self.result)
        self.lost_a_source = plan.lost_a_source
        self.count_holdings(con)

    def finish(
        self, con: Connection, plan: Plan, change: Change, versions: Versions, keep: int
    ) -> None:
        """Refresh the results of a draft whose tables are loaded, record the run and publish.

        `keep` is the number of replaced warehouses to keep.
        """
        # Imported here, so that an idle build does not wait for polars and NumPy.
        from lifeshape.pipeline.refresh.run import refresh
        from lifeshape.store import changes, counts

        result, before, method = self.result, ledger.previous(con), versions.method
        result.refreshed, notes = refresh(con, versions, change, self.progress, self.processes)
        self.report(con, plan)
        if before.settings and Method.from_json(before.settings) != method:
            notes.insert(0, "The settings have changed, so what depends on them was recomputed.")
        result.notes += notes
        result.warnings += counts.mismatches(con) if plan.written else []

        run_id, label = before.run_id + 1, ledger.dated_label(con)
        with self.progress.step("publish", "Publishing"), Background(self.processes.close):
            con.begin()
            changes.record_after(con)
            ledger.record_files(con, run_id, plan.files_read)
            ledger.record_problems(con, run_id, "error", result.skipped)
            ledger.record_problems(con, run_id, "warning", result.warnings)
            ledger.record_run(
                con,
                self.progress.seconds,
                run_id=run_id,
                command=self.command,
                started_at=self._started_at,
                settings=method.to_json(),
                code_checksum=resources.code_checksum(".", "sql", "migrations"),
                last_table_id=max(before.last_table_id, ledger.highest_table_id(con)),
                **{name: getattr(result, name) for name in _COUNTS},
            )
            con.commit()
            if result.tables_revised:
                result.largest_moves = changes.largest_moves(con, self.warehouse.path, run_id)
            kept = self.warehouse.publish(con, keep, label)
        result.kept = str(kept) if kept else None
        result.changed, result.run_id = True, run_id
        result.notes += self.warehouse.notes


def _staleness_after_skipping(run: Run, last_good: Entry) -> Entry:
    """A build with `--skip-bad` is no good one if it skipped what it was run for.

    That is so if it lost a source, or loaded nothing, unless a good build skipped just the same.
    """
    result = run.result
    key = hashlib.sha256(repr(sorted(map(str, result.skipped))).encode()).hexdigest()[:16]
    is_usual = key == last_good.get("skipped_key")
    left_stale = run.lost_a_source or not (result.files_read or is_usual)
    return {"skipped_key": key, "left_stale": left_stale}


@contextmanager
def running(command: str, path: Path, progress: Progress | None) -> Iterator[Run]:
    """Lock the warehouse, and log how the block ends."""
    started, log = time.perf_counter(), RunLog(path, command)
    try:
        with interruptible(), publish.hold(path, command) as warehouse:
            log.start()
            run = Run(command, warehouse, progress or Progress())
            warehouse.prepare()
            with run.processes:
                yield run
            result = run.result
            result.seconds = round(time.perf_counter() - started, 3)
            details = {name: getattr(result, name) for name in ("run_id", "seconds", *_COUNTS)}
            details |= {"skipped": len(result.skipped), "missing_sources": run.missing_sources}
            if result.skipped:
                details |= _staleness_after_skipping(run, log.last_good())
            log.end("built" if result.changed else "idle", "", details)
    except AnotherRunError as error:
        log.end("busy", str(error))
        raise
    except LifeshapeError as error:
        log.end("failed", str(error))
        raise
    except Exception as error:
        log.end("failed", f"Unexpected {type(error).__name__}.")
        raise
    except BaseException:
        log.end("interrupted")
        raise

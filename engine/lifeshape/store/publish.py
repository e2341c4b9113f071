"""Changing a warehouse: work on a side copy, then rename it over the original.

Readers see the old state or the new one. A failure at any moment leaves the old one as it was.
"""

import os
import shutil
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, NoReturn

import duckdb

from lifeshape.errors import BusyError, LifeshapeError
from lifeshape.files import (
    beside,
    copy_contents,
    copy_permissions,
    is_open_elsewhere,
    make_folder,
    replace_patiently,
    stays_open_elsewhere,
    sync,
)
from lifeshape.store import kept, locks
from lifeshape.store.connection import Connection, attach, literal, opens_in_duckdb_1, writer_holds
from lifeshape.store.migrations import check_format, migrate

# `publish` forces the draft to the disk once. FSST and ALPRD save 2 %, and cost a tenth more time.
# A checkpoint keeps one core busy, so a run asks for one where the other has work of its own.
_DRAFT_SETTINGS = (
    "SET fsync_mode = 'none'; SET disabled_compression_methods = 'fsst,alprd'; "
    "SET checkpoint_threshold = '1TB'"
)


class Warehouse:
    """A warehouse that this process alone may replace. Get one from `hold`."""

    def __init__(self, path: Path, opened: ExitStack) -> None:
        self.path = path
        self.notes: list[str] = []
        self._opened = opened
        self._file: IO[bytes] | None = None
        self._thread = opened.enter_context(ThreadPoolExecutor(1))
        self._flushes: list[Future[None]] = []
        self._draft = beside(path, ".draft")
        self._wal = beside(path, ".wal")
        self._folded_wal = beside(path, ".wal.folded")

    @property
    def exists(self) -> bool:
        return self._file is not None

    @property
    def has_wal(self) -> bool:
        """Whether a writer died and left work that is not yet in the file."""
        return self._wal.exists()

    def prepare(self) -> None:
        """Clear what a killed run left, and keep writers out until the end."""
        if self._folded_wal.exists() and self._draft.exists() and not self.has_wal:
            self._folded_wal.replace(self._wal)  # the run died before its rename
        self._folded_wal.unlink(missing_ok=True)
        self._discard_draft()
        beside(self.path, ".keeping").unlink(missing_ok=True)
        if self.path.exists() and not self.path.is_file():
            raise LifeshapeError(f"{self.path} is not a file, so it cannot be a warehouse.")
        if self.path.exists() and self.path.stat().st_size:
            self._open()

    def _open(self) -> None:
        if is_open_elsewhere(self.path, for_writing=True):
            self._refuse_for_writer()
        self._file = self._opened.enter_context(self.path.open("rb"))
        self._keep_writers_out(self._file)

    def _check_no_reader(self) -> None:
        """Before the work is done, and not after. Our own handle would count as a reader."""
        if os.name == "nt" and self._file:
            self._file.close()
            if stays_open_elsewhere(self.path):
                raise _cannot_be_replaced(self.path)
            self._open()

    def _keep_writers_out(self, file: IO[bytes]) -> None:
        try:
            locks.keep_writers_out(file)
        except (BlockingIOError, PermissionError):
            self._refuse_for_writer()

    def _refuse_for_writer(self) -> NoReturn:
        attach(self.path, writable=False).close()  # which tells if it is this very program
        raise writer_holds(self.path)

    @contextmanager
    def draft(self, threads: int) -> Iterator[Connection]:
        """A writable, migrated copy. It is thrown away unless `publish` is called."""
        self._check_no_reader()
        try:
            with self._open_draft() as con:
                self._start_flushing()
                make_folder(beside(self._draft, ".tmp"))
                con.execute(f"SET temp_directory = {literal(str(beside(self._draft, '.tmp')))}")
                con.execute(f"SET threads = {threads}; {_DRAFT_SETTINGS}")
                check_format(con, self.path)
                if not opens_in_duckdb_1(con):
                    self.notes.append(
                        f"warning: another program made {self.path.name} in DuckDB 2's format, "
                        "which most BI tools cannot open. A warehouse built afresh opens in all."
                    )
                migrate(con)
                yield con
        finally:
            if not self._folded_wal.exists():
                self._discard_draft()

    def _start_flushing(self) -> None:
        """Of the draft so far, so that `publish` has to wait only for what changes after."""
        if os.name != "nt":  # where a file that DuckDB has open cannot be opened again
            self._flushes.append(self._thread.submit(sync, self._draft))

    def _open_draft(self) -> Connection:
        if not (file := self._file):
            return attach(self._draft, writable=True)
        self._copy(file)
        if self.has_wal:
            # The log holds committed work, so it is replayed into the copy.
            shutil.copyfile(self._wal, beside(self._draft, ".wal"))
            with suppress(LifeshapeError):
                return attach(self._draft, writable=True)
            self._copy(file)
        try:
            con = attach(self._draft, writable=True)
        except LifeshapeError as error:
            raise LifeshapeError(str(error).replace(str(self._draft), str(self.path))) from error
        if self.has_wal:
            kept = beside(self.path, ".wal.unreadable")
            shutil.copyfile(self._wal, kept)
            self.notes.append(f"{self._wal.name} could not be replayed. It is kept as {kept}.")
        return con

    def _copy(self, file: IO[bytes]) -> None:
        self._discard_draft()
        self._keep_writers_out(file)  # some systems drop the lock when any reader closes the file
        copy_contents(file, self._draft)

    def publish(self, con: Connection, keep: int = 0, label: str = "") -> Path | None:
        """Close the draft and put it in the warehouse's place.

        With `keep`, the old warehouse stays under a name with `label`, and that is returned.
        """
        if self._file:
            self._keep_writers_out(self._file)  # again, since the run may have read it
        self._start_flushing()
        con.execute("CHECKPOINT")
        con.close()
        if beside(self._draft, ".wal").exists():
            raise LifeshapeError(f"The new {self.path.name} could not be written whole.")
        for flush in self._flushes:
            flush.result()
        sync(self._draft)
        if self.path.exists():
            copy_permissions(self.path, self._draft)
        self._check_not_replaced()
        old = kept.add(self.path, self._file, label) if keep and self._file else None
        # DuckDB would replay the old file's log into the new one. `prepare` undoes half a move.
        if self.has_wal:
            self._wal.replace(self._folded_wal)
        try:
            self._rename()
        except LifeshapeError:
            if self._folded_wal.exists():
                self._folded_wal.replace(self._wal)
            if old:
                kept.withdraw(old)
            raise
        self._folded_wal.unlink(missing_ok=True)
        sync(self.path.parent)
        if old:
            try:
                kept.prune(self.path, keep)
            except (OSError, LifeshapeError) as error:
                self.notes.append(f"warning: older warehouses could not be deleted: {error}")
        return old

    def _check_not_replaced(self) -> None:
        now = self.path.stat() if self.path.exists() and self.path.stat().st_size else None
        before = self._file and os.fstat(self._file.fileno())
        if now and not (before and os.path.samestat(before, now)):
            raise BusyError(f"Another program put a new file at {self.path} meanwhile. Try again.")

    def _rename(self) -> None:
        if os.name == "nt" and self._file:
            self._file.close()
        try:
            replace_patiently(self._draft, self.path)
        except PermissionError as error:
            raise _cannot_be_replaced(self.path) from error

    def _discard_draft(self) -> None:
        for suffix in ("", ".wal", ".wal.checkpoint", ".wal.recovery"):
            beside(self._draft, suffix).unlink(missing_ok=True)
        shutil.rmtree(beside(self._draft, ".tmp"), ignore_errors=True)


def _cannot_be_replaced(path: Path) -> BusyError:
    return BusyError(
        f"{path} cannot be replaced, and is unchanged. On Windows a file cannot be replaced while "
        "any program has it open, even for reading: close those programs, or point them at an "
        "export."
    )


@contextmanager
def storage_errors(path: Path) -> Iterator[None]:
    """Turn a full disk, a read-only folder and the like into a plain message."""
    try:
        yield
    except (OSError, duckdb.Error) as error:
        cause = error.strerror if isinstance(error, OSError) and error.strerror else error
        raise LifeshapeError(f"Cannot update {path}: {cause}. It was left as it is.") from error


@contextmanager
def hold(path: Path, command: str) -> Iterator[Warehouse]:
    """Lock the warehouse against other runs. A symbolic link stays, and its target is replaced."""
    path = path.resolve()
    with storage_errors(path), ExitStack() as opened:
        make_folder(path.parent)
        opened.enter_context(locks.exclusive(path, command))
        yield Warehouse(path, opened)

"""Operating-system locks, which end with the process that holds them."""

import os
import socket
import struct
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import IO

from lifeshape.errors import BusyError, printable
from lifeshape.files import beside, share_with_folder_writers


class AnotherRunError(BusyError):
    """The holder is another lifeshape command, which will log its own outcome."""


if sys.platform == "win32":
    import msvcrt

    def _try_lock(file: IO[bytes], shared: bool = False) -> None:
        file.seek(1 << 20)  # past the text, which others must be able to read
        try:
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        except PermissionError as error:
            raise BlockingIOError from error

    def keep_writers_out(file: IO[bytes]) -> None:
        """Windows has done so already: a file that DuckDB writes to cannot be opened."""

else:
    import fcntl

    def _try_lock(file: IO[bytes], shared: bool = False) -> None:
        """On NFS, only a file that is open for writing can be locked exclusively."""
        fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)

    def keep_writers_out(file: IO[bytes]) -> None:
        """Take the shared lock that DuckDB's readers take. Raises OSError if a writer has it."""
        if sys.platform == "linux":
            # Unlike a classic lock, this kind also stops a writer in our own process.
            whole_file = struct.pack("hhqqi4x", fcntl.F_RDLCK, os.SEEK_SET, 0, 0, 0)
            fcntl.fcntl(file, fcntl.F_OFD_SETLK, whole_file)
        else:
            fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)


@contextmanager
def exclusive(warehouse: Path, command: str, suffix: str = ".lock") -> Iterator[None]:
    """Keep other lifeshape commands from changing the warehouse, and tell them who does."""
    path = beside(warehouse, suffix)
    with _acquire_lock(path, warehouse) as file:
        since = f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC"
        holder = f"{command}, process {os.getpid()} on {socket.gethostname()}, since {since}"
        try:
            file.truncate(0)
            file.write(holder.encode())
            yield
        finally:
            if os.name == "nt":  # which removes no open file, and so none that the next run has
                file.close()
            with suppress(OSError):
                path.unlink()


def _acquire_lock(path: Path, warehouse: Path) -> IO[bytes]:
    # A few tries, since `is_locked` takes the lock for an instant.
    for _ in range(4):
        try:
            file = path.open("a+b", buffering=0)
        except PermissionError:
            if not os.access(path.parent, os.W_OK):
                raise
            _clear_if_abandoned(path)
            continue
        share_with_folder_writers(path)
        with suppress(BlockingIOError, FileNotFoundError):
            _try_lock(file)
            # The last holder may have removed the file between our opening and locking it.
            if os.path.samestat(os.fstat(file.fileno()), path.stat()):
                return file
        file.close()
        time.sleep(0.02)
    holder = "just starting"
    with suppress(OSError):
        holder = printable(path.read_text(errors="replace")) or holder
    raise AnotherRunError(f"Another lifeshape run holds {warehouse} ({holder}). Try again later.")


def _clear_if_abandoned(path: Path) -> None:
    """Another user's lock, which we may not write to. It is removed if nobody holds it."""
    with suppress(BlockingIOError, FileNotFoundError), path.open("rb") as file:
        try:
            _try_lock(file)
        except BlockingIOError:
            raise
        except OSError:  # NFS
            _try_lock(file, shared=True)
        if os.path.samestat(os.fstat(file.fileno()), path.stat()):
            path.unlink()


def is_locked(warehouse: Path) -> bool:
    try:
        with beside(warehouse, ".lock").open("rb") as file:
            _try_lock(file, shared=True)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False

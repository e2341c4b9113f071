"""Writing files so that a reader sees the old contents or the new, never a part."""

import os
import shutil
import stat
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from lifeshape.errors import LifeshapeError

WAIT_SECONDS = 4.0  # for another program to let go of a file
_SHARE_ALL_BUT_WRITING, _SHARING_VIOLATION = 0x1 | 0x4, 32  # Windows' numbers


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def decode_text(data: bytes) -> str:
    """A file that the user wrote: UTF-8, or UTF-16 as Windows saves it."""
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")


def copy_contents(source: IO[bytes], target: Path) -> None:
    """Into a file that only its owner may read. Linux copies quicker by itself, where it can."""
    target.touch(mode=0o600)
    with target.open("wb") as copy:
        done = 0
        if sys.platform == "linux":
            with suppress(AttributeError, OSError):
                while n := os.copy_file_range(source.fileno(), copy.fileno(), 1 << 30, done, done):
                    done += n
        source.seek(done)
        copy.seek(done)
        shutil.copyfileobj(source, copy)


def sync(path: Path) -> None:
    """Force a file, or a folder's list of names, to the disk."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
        if sys.platform == "darwin":  # where that leaves the data in the drive's own cache
            import fcntl

            with suppress(OSError):  # which network disks cannot be asked to empty
                fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
    finally:
        os.close(descriptor)


def is_open_elsewhere(path: Path, for_writing: bool = False) -> bool:
    """Whether Windows will refuse to replace it, or even to read it. Other systems never do."""
    if sys.platform == "win32":
        import _winapi

        allowed = _SHARE_ALL_BUT_WRITING if for_writing else 0
        try:
            _winapi.CloseHandle(
                _winapi.CreateFile(
                    str(path), _winapi.GENERIC_READ, allowed, 0, _winapi.OPEN_EXISTING, 0, 0
                )
            )
        except OSError as error:
            return error.winerror == _SHARING_VIOLATION
    return False


def stays_open_elsewhere(path: Path) -> bool:
    """After a wait, since a virus scanner or a dashboard's query holds a file only briefly."""
    deadline = time.monotonic() + WAIT_SECONDS
    while (is_open := is_open_elsewhere(path)) and time.monotonic() < deadline:
        time.sleep(0.1)
    return is_open


def replace_patiently(draft: Path, target: Path) -> None:
    deadline = time.monotonic() + (WAIT_SECONDS if os.name == "nt" else 0)
    while time.monotonic() < deadline:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(0.1)
    draft.replace(target)


def why_not_written(path: Path, error: OSError) -> str:
    if isinstance(error, PermissionError) and is_open_elsewhere(path):
        return f"another program, such as Excel, has {path.name} open. Close it and try again"
    return str(error.strerror or error)


def copy_permissions(old: Path, new: Path) -> None:
    """Mode, access lists and, as far as this user may, owner and group."""
    if hasattr(os, "chown"):
        status = old.stat()
        for owner in (status.st_uid, -1):
            with suppress(PermissionError):
                os.chown(new, owner, status.st_gid)
                break
    shutil.copystat(old, new)
    os.utime(new)


def share_with_folder_writers(path: Path) -> None:
    """Let all who may write to its folder write to this working file or folder too."""
    with suppress(OSError):  # only its owner may, and has done so
        folder, status = path.parent.stat(), path.stat()
        access = 0o7 if stat.S_ISDIR(status.st_mode) else 0o6
        mode = stat.S_IMODE(status.st_mode)
        if folder.st_mode & stat.S_ISVTX or os.name == "nt":
            return  # as in /tmp, where each keeps their own
        if folder.st_mode & stat.S_IWOTH:
            mode |= access << 3 | access
        elif folder.st_mode & stat.S_IWGRP:
            os.chown(path, -1, folder.st_gid)
            mode |= access << 3
        if mode != stat.S_IMODE(status.st_mode):
            path.chmod(mode)


def make_folder(folder: Path) -> None:
    """A folder of ours, with any that lead to it, as open as the one that it lies in."""
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        share_with_folder_writers(folder)


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write to, which takes the target's place if the block succeeds."""
    real = target.resolve()
    draft = real.with_name(f".{uuid.uuid4().hex[:8]}.{real.name}")
    try:
        if real.exists() and not real.is_file():
            raise LifeshapeError(f"Cannot write {target}: it is not a regular file.")
        make_folder(real.parent)
        yield draft
        sync(draft)
        if real.exists():
            copy_permissions(real, draft)
        replace_patiently(draft, real)
    except OSError as error:
        raise LifeshapeError(f"Cannot write {target}: {why_not_written(real, error)}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()

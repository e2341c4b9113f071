"""Writing files so that a reader sees the old contents or the new, never a part."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lifeshape.errors import LifeshapeError


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def decode_text(data: bytes) -> str:
    """A file that the user wrote: UTF-8, or UTF-16 as Windows saves it."""
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")


def sync(path: Path) -> None:
    """Force a file, or a folder's list of names, to the disk."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def copy_permissions(old: Path, new: Path) -> None:
    """Mode, access lists and, as far as this user may, owner and group."""
    if hasattr(os, "chown"):
        held = old.stat()
        for owner in (held.st_uid, -1):
            with suppress(PermissionError):
                os.chown(new, owner, held.st_gid)
                break
    shutil.copystat(old, new)
    os.utime(new)


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write to, which takes the target's place if the block succeeds."""
    real = target.resolve()
    draft = real.with_name(f".{uuid.uuid4().hex[:8]}.{real.name}")
    try:
        if real.exists() and not real.is_file():
            raise LifeshapeError(f"Cannot write {target}: it is not a regular file.")
        real.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        sync(draft)
        if real.exists():
            copy_permissions(real, draft)
        draft.replace(real)
    except OSError as error:
        raise LifeshapeError(f"Cannot write {target}: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()

"""The warehouses that builds replaced, under dated names beside the current one.

`NAME.duckdb.kept` lists them, oldest first. A file is listed before it gets its name, and is
deleted only if it is still as it was listed. So no kill loses track of one, and no file of the
user's is ever deleted.
"""

import filecmp
import json
import os
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import IO

from lifeshape.errors import UsageError
from lifeshape.files import beside, copy_contents, copy_permissions, replacing, sync

Listed = dict[str, list[int]]  # by name: its size, the time of its last change, and its log's size


def newest(warehouse: Path) -> Path:
    warehouse = warehouse.resolve()
    for name in reversed(_listed(warehouse)):
        path = warehouse.with_name(name)
        if path.exists() and not _is_same_file(path, warehouse):
            return path
    raise UsageError(
        f"No earlier warehouse is kept beside {warehouse}. Name one to compare with, or set "
        "`keep = 3` in lifeshape.toml, so that builds keep those that they replace."
    )


def add(warehouse: Path, contents: IO[bytes], label: str) -> Path:
    """Give the warehouse a second name, which stays when it is replaced."""
    listed, pending = _listed(warehouse), beside(warehouse, ".keeping")
    pending.unlink(missing_ok=True)
    # Windows could not rename a link to a file that we have open, and not every disk has links.
    if os.name != "nt":
        with suppress(OSError):
            os.link(warehouse, pending)
    if not pending.exists():
        copy_contents(contents, pending)
        sync(pending)
        copy_permissions(warehouse, pending)
    labels = (f"{label}-{number}" if number > 1 else label for number in count(1))
    paths = (warehouse.with_suffix(f".{one}{warehouse.suffix}") for one in labels)
    # A run that was killed before its rename may have kept this same warehouse already.
    path = next(
        path
        for path in paths
        if not path.exists() or (_is_ours(path, listed) and filecmp.cmp(path, pending, False))
    )
    log = beside(warehouse, ".wal")
    listed.pop(path.name, None)
    _delete(path)
    _write(warehouse, listed | {path.name: _stamp(pending, log)})
    if log.exists():  # committed work, which is part of it
        with replacing(beside(path, ".wal")) as copy_of_log:
            shutil.copyfile(log, copy_of_log)
    pending.replace(path)
    sync(path.parent)
    return path


def withdraw(path: Path) -> None:
    """For a warehouse that was not replaced after all."""
    with suppress(OSError):
        _delete(path)


def prune(warehouse: Path, keep: int) -> None:
    listed = _listed(warehouse)
    listed = {name: stamp for name, stamp in listed.items() if warehouse.with_name(name).exists()}
    for name in list(listed)[:-keep]:
        with suppress(PermissionError):  # Windows, while it is open. The next build tries again.
            if _is_ours(path := warehouse.with_name(name), listed):
                _delete(path)
            del listed[name]
    _write(warehouse, listed)


def _delete(path: Path) -> None:
    path.unlink(missing_ok=True)
    beside(path, ".wal").unlink(missing_ok=True)


def _is_same_file(path: Path, other: Path) -> bool:
    return other.exists() and path.samefile(other)


def _is_ours(path: Path, listed: Listed) -> bool:
    return listed.get(path.name) == _stamp(path, beside(path, ".wal"))


def _stamp(path: Path, log: Path) -> list[int]:
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, log.stat().st_size if log.exists() else 0]


def _listed(warehouse: Path) -> Listed:
    """If the list is damaged, the files that it named are the user's from then on."""
    with suppress(FileNotFoundError, ValueError, TypeError):
        listed = dict(json.loads(beside(warehouse, ".kept").read_bytes()))
        return {
            name: stamp
            for name, stamp in listed.items()
            if name != warehouse.name and warehouse.with_name(name)
        }
    return {}


def _write(warehouse: Path, listed: Listed) -> None:
    with replacing(beside(warehouse, ".kept")) as draft:
        draft.write_text(json.dumps(listed, indent=1), encoding="utf-8")

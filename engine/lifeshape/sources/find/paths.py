"""The paths under which sources are recorded. A member of a zip is `archive!member`.

A file can have several paths: through a symbolic link, or on Windows and macOS in other capitals.
"""

import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

Identity = tuple[
    int, int, int, str
]  # the numbers of the disk, the file and its folder; and its name


def recorded_path(path: Path) -> str:
    """The name under which a path is recorded: absolute, and valid Unicode."""
    return os.fsencode(os.path.abspath(path)).decode("utf-8", "backslashreplace")  # noqa: PTH100


def lies_in(source: str, root: str) -> bool:
    return source == root or source.startswith((f"{root}!", root.rstrip(os.sep) + os.sep))


def outer_file(source: str) -> str:
    """The file, or the zip that it is a member of, by its name alone."""
    end = source.lower().find(".zip!")
    return source if end < 0 else source[: end + len(".zip")]


def on_disk(source: str) -> Path | None:
    """The file, or the zip that it is a member of; None if that is gone."""
    while source and not os.path.isfile(source):  # noqa: PTH113
        source = source.rpartition("!")[0]
    return Path(source) if source else None


def _identity_of(path: str | Path) -> Identity | None:
    """None if it is gone, or on a disk that does not number its files.

    Hard links count as two files, since an editor that saves one leaves the other as it was.
    """
    with suppress(OSError, ValueError):
        real = Path(os.path.realpath(path))
        if (status := real.stat()).st_ino:
            return status.st_dev, status.st_ino, real.parent.stat().st_ino, real.name.casefold()
    return None


def identities(sources: Iterable[str]) -> dict[str, tuple[Identity, str]]:
    """For each source that is on disk, what is the same under all its paths."""
    identity_of, found = cache(_identity_of), {}
    for source in sources:
        if identity := identity_of(file := outer_file(source)):
            found[source] = identity, source.removeprefix(file)
    return found


def as_reached_from(other: str, path: str) -> str | None:
    """`path` as it is spelt from `other`, if either is the other or lies in it."""
    own, others, identity_of = Path(path), Path(other), cache(_identity_of)
    meetings = [(own, place) for place in (others, *others.parents)]
    for here, there in (*meetings, *((place, others) for place in own.parents)):
        if identity_of(here) and identity_of(here) == identity_of(there):
            return str(there / own.relative_to(here))
    return None

"""The whole way from a path to checked tables. Each step is a folder beside this file.

1. `find` gives the files, and 2. `formats` their sheets. 3. `infer` writes a recipe for those.
By it, 4. `cells` gathers labels and numbers, and 5. `tables` makes checked tables of them.
If a step refuses the file, `advice` reads it again with the flags that might help.
"""

import hashlib
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import polars as pl

from lifeshape.sources.advice.explaining import explained
from lifeshape.sources.advice.trying import Trial
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import FileFlags, Flags, Origin
from lifeshape.sources.formats.detect import read_contents
from lifeshape.sources.formats.parquet import read_frame
from lifeshape.sources.formats.sheet import Contents
from lifeshape.sources.infer.recipes import infer
from lifeshape.sources.problems import BadFileError, NoTableError
from lifeshape.sources.tables.by_recipe import read
from lifeshape.sources.tables.from_counts import add_tables_from_counts
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.tables.user_counts import CountsOfTable
from lifeshape.sources.vocabulary.names import path_says


class OpenedFile(NamedTuple):
    file: SourceFile
    flags: FileFlags
    contents: Callable[[Flags], Sequence[Contents]]
    sha256: str = ""
    crc: int = 0


def read_sources(files: Mapping[SourceFile, FileFlags]) -> Iterator[Reading]:
    """Read the files of `find_files`, each to tables or to errors."""
    return _read_all(_open(file, flags) for file, flags in files.items())


def read_table(frame: pl.DataFrame, flags: Flags) -> Reading:
    """The same for a frame in memory. The flags count only for what the frame does not say."""
    file = SourceFile("the frame", ("the frame",), 0, int, bytes, "the frame", expected=True)
    given = FileFlags(flags, Origin.DEFAULTS)
    (reading,) = _read_all([OpenedFile(file, given, lambda own: [read_frame(frame.lazy(), own)])])
    return reading


def _open(file: SourceFile, flags: FileFlags) -> OpenedFile:
    try:
        data = file.read()
    except BadFileError:
        return OpenedFile(file, flags, lambda own: read_contents(file.read(), own))
    # Of the very bytes that are parsed, in case the file changes meanwhile.
    crc = file.crc() if file.is_member else zlib.crc32(data)
    return OpenedFile(
        file, flags, partial(read_contents, data), hashlib.sha256(data).hexdigest(), crc
    )


def _read_all(files: Iterable[OpenedFile]) -> Iterator[Reading]:
    waiting: list[tuple[OpenedFile, list[Trial]]] = []
    counted: list[CountsOfTable] = []
    for opened in files:
        flags = opened.flags
        trials, counts = zip(
            *(_read(opened, own) for own in (flags.flags, *flags.further)), strict=True
        )
        if any(counts):  # its deaths, or its exposures, may be in a later file
            waiting.append((opened, [*trials]))
            counted += (one for own in counts for one in own)
        else:
            yield _finished(opened, trials)
    add_tables_from_counts(counted)
    yield from (_finished(*one) for one in waiting)


def _read(opened: OpenedFile, flags: Flags) -> tuple[Trial, list[CountsOfTable]]:
    """Also returns the counts that tables are still to be made from."""
    file = opened.file
    reading = Reading(file, opened.sha256, opened.crc, path_says=path_says(file.parts))
    contents: Sequence[Contents] = ()
    try:
        contents = opened.contents(flags)
        reading.recipe = infer(contents, file, flags, opened.flags.origin)
        return Trial(flags, contents, reading), read(contents, reading.recipe, reading)
    except BadFileError as error:
        reading.refuse(error.faults)
        if isinstance(error, NoTableError) and not (file.expected or file.gave_tables):
            _pass_over(reading, may_hide_a_table=file.is_workbook or not contents)
        return Trial(flags, contents, reading), []


def _pass_over(reading: Reading, may_hide_a_table: bool) -> None:
    """A file with no table is an error only if it should have one."""
    reading.errors = []
    if may_hide_a_table:
        reading.warn(
            fault._replace(cause=f"it was passed over, since {fault.cause}")
            for fault in reading.faults
        )


def _finished(opened: OpenedFile, trials: Sequence[Trial]) -> Reading:
    """The settings may ask for several readings of one file."""
    for trial in trials:
        if trial.reading.errors:
            trial.reading.errors = explained(trial, partial(_attempt, opened))
    first, *further = (trial.reading for trial in trials)
    for reading in further:
        first.add(reading)
    return first


def _attempt(opened: OpenedFile, flags: Flags) -> Trial:
    """As the file would be read if the user gave these flags."""
    if opened.file.named and opened.flags.origin is not Origin.DEFAULTS:
        opened = opened._replace(flags=FileFlags(flags, Origin.FILE))
    trial, counts = _read(opened, flags)
    add_tables_from_counts(counts)
    return trial

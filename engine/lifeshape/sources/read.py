"""The whole way from a path to checked tables. Each step is a folder beside this file."""

import hashlib
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import polars as pl

from lifeshape.sources.explaining import explained, refuse_absent_columns
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import OF_CELLS, FileFlags, Flags, Origin
from lifeshape.sources.formats.detect import read_contents
from lifeshape.sources.formats.parquet import read_frame
from lifeshape.sources.formats.sheet import Contents
from lifeshape.sources.identity.evidence import identify
from lifeshape.sources.layout.blocks import find_blocks
from lifeshape.sources.problems import BadFileError, NoTableError, in_file
from lifeshape.sources.tables.choosing import choose_blocks
from lifeshape.sources.tables.from_counts import add_tables_from_counts
from lifeshape.sources.tables.reading import Reading, add_counts, add_life_tables
from lifeshape.sources.tables.user_counts import CountsOfTable, read_user_counts
from lifeshape.sources.vocabulary.names import path_clues


class OpenedFile(NamedTuple):
    """A file that has several readings is opened for each."""

    file: SourceFile
    flags: FileFlags
    sha256: str = ""
    crc: int = 0
    contents: Sequence[Contents] = ()
    error: BadFileError | None = None


def read_sources(files: Mapping[SourceFile, FileFlags]) -> Iterator[Reading]:
    """Read the files of step 1, `find_files`, each to tables or to errors."""
    return _read_opened(
        _open(OpenedFile(file, flags._replace(flags=of_reading)))  # 2. formats
        for file, flags in files.items()
        for of_reading in (flags.flags, *flags.further)
    )


def read_table(frame: pl.DataFrame, flags: Flags) -> Reading:
    """The same for a frame in memory. The flags count only for what the frame does not say."""
    file = SourceFile("the frame", ("the frame",), 0, int, bytes, "the frame", expected=True)
    opened = OpenedFile(file, FileFlags(flags, Origin.DEFAULTS))
    (reading,) = _read_opened([_with_contents(opened, lambda: [read_frame(frame.lazy(), flags)])])
    return reading


def _read_opened(files: Iterable[OpenedFile]) -> Iterator[Reading]:
    waiting: dict[SourceFile, list[Reading]] = {}
    counted: list[CountsOfTable] = []
    for opened in files:
        reading = Reading(opened.file, opened.sha256, opened.crc)
        try:
            of_file = _read(opened, reading)
        except BadFileError as error:
            of_file = []
            _refuse(reading, opened, error)
        if of_file or opened.flags.further:  # its deaths, or its exposures, may be in a later file
            waiting.setdefault(opened.file, []).append(reading)
            counted += of_file
        else:
            yield reading
    add_tables_from_counts(counted)
    for first, *further in waiting.values():
        for reading in further:
            first.add(reading)
        yield first


def _read(opened: OpenedFile, reading: Reading) -> list[CountsOfTable]:
    """Fill the reading. Returns the counts that tables are still to be made from."""
    file, (flags, origin, *_), seen = opened.file, opened.flags, reading.seen
    if opened.error:
        raise opened.error
    if (flags.pool_years or flags.sum_parts) and not flags.from_counts:
        cause = "--pool-years and --sum-parts add up deaths and exposures, and not life tables"
        raise BadFileError.of(cause, "If it has those, give --from-counts too.")
    try:
        blocks = find_blocks(opened.contents, flags, file.expected, seen)  # 3. layout
    finally:
        if seen.headers and (flags.exact or origin is Origin.FILE):
            refuse_absent_columns(flags, seen)
    tables, hmd_counts, user_counts = choose_blocks(blocks, file, flags)
    if any(block.meanings is not None for block in blocks):
        reading.flags_used |= {"columns", "values", "rates_per", "sheet", *OF_CELLS}
    clues = path_clues(file.parts)
    identities = identify([*tables, *user_counts], clues, flags, origin)  # 4. identity
    add_life_tables(reading, tables, identities[: len(tables)], flags)  # 5. tables
    add_counts(reading, hmd_counts, flags, origin)
    identified = zip(user_counts, identities[len(tables) :], strict=True)
    return [counts for block in identified for counts in read_user_counts(*block, reading, flags)]


def _open(opened: OpenedFile) -> OpenedFile:
    try:
        data = opened.file.read()
    except BadFileError as error:
        return opened._replace(error=error)
    # Of the very bytes that are parsed, in case the file changes meanwhile.
    crc = opened.file.crc() if opened.file.is_member else zlib.crc32(data)
    opened = opened._replace(sha256=hashlib.sha256(data).hexdigest(), crc=crc)
    return _with_contents(opened, partial(read_contents, data, opened.flags.flags))


def _with_contents(opened: OpenedFile, read: Callable[[], list[Contents]]) -> OpenedFile:
    try:
        return opened._replace(contents=read())
    except BadFileError as error:
        return opened._replace(error=error)


def _refuse(reading: Reading, opened: OpenedFile, error: BadFileError) -> None:
    """A file with no table is a fault only if it should have one.

    It gets a warning if it may hide one: if it cannot be read at all, or is a workbook.
    """
    file, problems = reading.file, in_file(error.problems, reading.file.source)
    reading.refuse([])
    if file.expected or file.gave_tables or not isinstance(error, NoTableError):
        reading.errors = explained(problems, opened.contents, reading.seen, opened.flags.flags)
    elif opened.error or file.is_workbook:
        reading.warnings = [
            problem._replace(cause=f"it was passed over, since {problem.cause}")
            for problem in problems
        ]

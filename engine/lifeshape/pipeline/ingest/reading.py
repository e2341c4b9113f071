"""Reading the chosen files. Their rows go to the draft at once, so that memory does not grow."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lifeshape.pipeline.parallel import Background
from lifeshape.pipeline.processes import Processes
from lifeshape.progress import Progress
from lifeshape.records import Key
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import FileFlags
from lifeshape.sources.problems import BadFileError
from lifeshape.sources.read import read_sources
from lifeshape.sources.tables.reading import Reading
from lifeshape.store.load import Loader
from lifeshape.wording import plural

ROWS_PER_BATCH = 235_000
_BYTES_PER_PART = 4_000_000

Files = Mapping[SourceFile, FileFlags]


def read_files(files: Files, processes: Processes | None = None) -> Iterator[Reading]:
    """They are shared out among any processes. Those that must be read together come last."""
    if processes:
        alone = {file: of for file, of in files.items() if not (of.is_from_counts or of.further)}
        originals = {file.source: file for file in alone}
        for readings in processes.map(_read_part, _parts(alone), 1):
            yield from (replace(one, file=originals[one.file.source]) for one in readings)
        files = {file: flags for file, flags in files.items() if file not in alone}
    yield from read_sources(files)


def _parts(files: Files) -> Iterator[Files]:
    """A few files at a time, with their stored bytes, which another process can be sent."""
    part: dict[SourceFile, FileFlags] = {}
    for file, flags in files.items():
        with suppress(BadFileError):  # which is then met again, and told
            data, crc = file.stored(), file.crc() if file.is_member else 0
            file = file._replace(stored=partial(bytes, data), crc=partial(int, crc))
        part[file] = flags
        if sum(file.size for file in part) >= _BYTES_PER_PART:
            yield part
            part = {}
    yield part


def _read_part(files: Files) -> list[Reading]:
    """The readings come back without the files' bytes, and without the parts of their recipes."""
    return [
        replace(one, file=one.file._replace(stored=bytes), recipe=one.recipe._replace(parts=()))
        for one in read_sources(files)
    ]


def with_progress(
    readings: Iterable[Reading], files: Collection[SourceFile], progress: Progress
) -> Iterator[Reading]:
    if files:
        size = sum(file.size for file in files)
        with progress.step("load", f"Reading {plural(len(files), 'file')}", size) as advance:
            for reading in readings:
                yield reading
                advance(reading.file.size)


def stage_rows(
    readings: Iterable[Reading], loader: Loader, only: Collection[Key] | None = None
) -> list[Reading]:
    """Insert the rows of all tables, or `only` some, batch by batch. The readings lose theirs."""
    without_rows = []
    with Background() as background:
        for reading in readings:
            loader.counts.stage(reading.counts, reading.count_rows, only)
            loader.tables.stage(reading.tables, reading.rows, only)
            recipe = reading.recipe._replace(parts=())
            without_rows.append(replace(reading, rows=[], count_rows=[], recipe=recipe))
            for target in loader:
                if target.n_waiting_rows >= ROWS_PER_BATCH:
                    background.start(target.next_insert())
        for target in loader:
            background.start(target.next_insert(is_last=True))
    return without_rows

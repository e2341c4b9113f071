"""Reading the source files, and writing the tables that are new or newer."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from lifeshape.errors import Problem, SourceError
from lifeshape.models.arrays import Rows
from lifeshape.pipeline.parallel import in_background, map_ahead
from lifeshape.pipeline.survey import Options, Survey
from lifeshape.pipeline.versions import Versions
from lifeshape.progress import Progress
from lifeshape.records import FileRecord, Population, Version
from lifeshape.sources.identity.flags import Flags
from lifeshape.sources.read import read_sources
from lifeshape.sources.tables.reading import Reading
from lifeshape.store import ledger, load
from lifeshape.store.connection import Connection
from lifeshape.store.counts import tables_of
from lifeshape.wording import plural


@dataclass
class Ingested:
    """What loading did to the draft."""

    last_table_id: int
    wrote: bool = False
    changes: dict[int, str] = field(default_factory=dict)  # table_id: added, revised or removed
    counts_loaded: int = 0
    recounted: list[int] = field(default_factory=list)  # the life tables whose counts changed
    files: list[FileRecord] = field(default_factory=list)
    files_unchanged: int = 0
    files_passed_over: int = 0
    skipped: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _Loader:
    """The life tables, or the counts: which versions are held, and the writing of their rows."""

    def __init__(
        self, con: Connection, target: load.LoadedTable, last_id: int, replace: bool, noun: str
    ) -> None:
        held = load.held_versions(con, target)
        self.target = target
        self.writer = load.RowWriter(con, target, (number for number, _ in held.values()))
        self.versions = Versions(held, last_id, replace, noun)

    def offer(self, offered: Sequence[Version], rows: list[Rows], start: load.Start) -> None:
        ids = [self.versions.offer(version) for version in offered]
        # Of several versions of a table, only the last that was taken is written.
        last_place = {number: place for place, number in enumerate(ids)}
        ids = [number if last_place[number] == place else 0 for place, number in enumerate(ids)]
        self.writer.add(ids, [version.n_rows for version in offered], rows, start)


def ingest(con: Connection, survey: Survey, options: Options, progress: Progress) -> Ingested:
    """Load the survey's files. Without `skip_bad`, raise with all their problems together."""
    tables = _Loader(
        con, load.TABLES, ledger.previous(con).last_table_id, options.replace, "tables"
    )
    counts = _Loader(con, load.COUNTS, 0, options.replace, "years of counts")
    readings: dict[str, Reading] = {}
    held = ledger.held_files(con)
    con.begin()
    # Replacing a table can unsettle a file that was passed by, so go on until none is left.
    asked: set[str] = set()
    while files := [
        file for file in survey.unsettled(ledger.settled_files(con)) if file.source not in asked
    ]:
        flags = {f.source: survey.flags._replace(gave_tables=f.source in held) for f in files}
        asked.update(flags)
        label = f"Reading {plural(len(files), 'file')}"
        size = sum(file.size for file in files)
        with progress.step("load", label, size) as advance, in_background() as start:
            paths = survey.found.paths
            for reading in read_sources(paths, lambda file: flags.get(file.source), map_ahead):  # noqa: B023
                tables.offer(reading.tables, reading.rows, start)
                counts.offer(reading.counts, reading.count_rows, start)
                readings[reading.file.source] = replace(reading, rows=[], count_rows=[])
                advance(reading.file.size)
            for loader in (tables, counts):
                loader.writer.flush(start)
        for loader in (tables, counts):
            ledger.unsettle(con, loader.versions.overwritten_populations)
            ledger.unsettle(con, loader.versions.revised_populations, undated_only=True)

    # The flags that a file was loaded with are not asked for again while it stays the same.
    as_before = {
        source
        for source, reading in readings.items()
        if reading.needs_flags and survey.flags == Flags() and held.get(source) == reading.sha256
    }
    read = [reading for source, reading in readings.items() if source not in as_before]
    outcome = _outcome(con, survey, read, as_before, tables.versions, counts.versions)
    if outcome.skipped and not (options.skip_bad and (tables.versions or counts.versions)):
        raise SourceError(outcome.skipped)
    for loader in (tables, counts):
        load.write_versions(con, loader.target, loader.versions.written)
    load.write_populations(con, _populations(readings, tables.versions))
    outcome.recounted = tables_of(con, counts.versions.changes())
    con.commit()
    return outcome


def _populations(readings: dict[str, Reading], versions: Versions) -> list[Population]:
    written = {version.population for version in versions.written.values()}
    described = [p for reading in readings.values() for p in reading.populations.values()]
    described.sort(key=lambda p: p.name != p.population)  # a real name comes last, and wins
    return list({p.population: p for p in described if p.population in written}.values())


def _outcome(
    con: Connection,
    survey: Survey,
    readings: list[Reading],
    as_before: set[str],
    versions: Versions,
    counts: Versions,
) -> Ingested:
    good = [reading for reading in readings if not reading.errors]
    records = [_record(reading, survey, versions, counts) for reading in good]
    tables = ledger.settled_files(con) | {survey.keys[r.source]: r.n_tables for r in records}
    tables |= {survey.keys[source]: 1 for source in as_before}
    problems = [*survey.found.problems, *(p for reading in readings for p in reading.errors)]
    problems += [
        *survey.empty_sources(tables, problems),
        *versions.conflicts(),
        *counts.conflicts(),
    ]
    empty = [source for source, key in survey.keys.items() if tables.get(key) == 0]
    unread = survey.keys.keys() - {reading.file.source for reading in readings} - set(empty)
    return Ingested(
        last_table_id=versions.last_id,
        wrote=bool(versions.written or counts.written),
        counts_loaded=len(counts.changes()),
        changes=versions.changes(),
        files=records,
        files_unchanged=len(unread),
        files_passed_over=survey.found.passed_over + len(empty),
        skipped=problems,
        warnings=[warning for reading in good for warning in reading.warnings],
        notes=versions.notes() + counts.notes(),
    )


def _record(reading: Reading, survey: Survey, versions: Versions, counts: Versions) -> FileRecord:
    file = reading.file
    offered = reading.versions
    settled = versions.is_settled(reading.tables) and counts.is_settled(reading.counts)
    dates = {version.last_modified for version in offered}
    return FileRecord(
        source=file.source,
        size=file.size,
        sha256=reading.sha256,
        last_modified=None if None in dates else max(filter(None, dates), default=None),
        populations=" ".join(sorted({version.population for version in offered})),
        n_tables=len(offered),
        n_rows=sum(version.n_rows for version in offered),
        reading_key=survey.keys[file.source] if settled else None,
    )

"""Bringing the draft up to date with the source files, and recording what each of them offers."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from lifeshape.errors import Problem, SourceError
from lifeshape.pipeline import to_read
from lifeshape.pipeline.loader import Loader
from lifeshape.pipeline.to_read import Known, Options
from lifeshape.progress import Progress
from lifeshape.records import FileRecord, SourceRecord
from lifeshape.sources.find.files import Found, lies_in
from lifeshape.sources.identity.flags import Flags, from_json, to_json
from lifeshape.sources.tables.reading import Reading
from lifeshape.store import offers, sources
from lifeshape.store.connection import Connection
from lifeshape.store.counts import tables_of
from lifeshape.wording import plural


@dataclass
class Ingested:
    """What loading did to the draft."""

    last_table_id: int
    wrote: bool = False
    sources_changed: bool = False
    lost_a_source: bool = False
    changes: dict[int, str] = field(default_factory=dict)  # table_id: added, revised or removed
    counts_loaded: int = 0
    recounted: list[int] = field(default_factory=list)  # the life tables whose counts changed
    files: list[FileRecord] = field(default_factory=list)
    files_unchanged: int = 0
    files_passed_over: int = 0
    skipped: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, con: Connection, loader: Loader) -> "Ingested":
        tables, counts = loader.tables, loader.counts
        return cls(
            last_table_id=tables.last_id,
            wrote=bool(tables.written or counts.written),
            changes=tables.changes(),
            counts_loaded=len(counts.changes()),
            recounted=tables_of(con, counts.changes()),
        )


def ingest(con: Connection, found: Found, options: Options, progress: Progress) -> Ingested:
    """Load the files that need it. Without `skip_bad`, raise with all their problems together."""
    con.begin()
    at_start = sources.known(con)
    new = to_read.recognize(found, at_start)
    offers.move(con, new.moved)
    offers.copy(con, new.copied)
    before, loader = sources.known(con), Loader(con, progress, options.replace)
    left_before = offers.left_behind(con)
    readings = _read_until_all_agree(con, found, {*new.moved, *new.copied}, loader, options)
    offers.write_sources(con, to_read.recited(sources.known(con), options))
    known = sources.known(con)

    outcome = Ingested.of(con, loader)
    outcome.sources_changed = known != at_start
    _count_files(outcome, found, readings, known)
    bad = [own for reading in readings for own in _errors(reading, before, options)]
    outcome.skipped = [
        *found.problems,
        *bad,
        *loader.tables.conflicts(),
        *loader.counts.conflicts(),
    ]
    outcome.skipped += to_read.empty_sources(found, known, outcome.skipped)
    if outcome.skipped and not (options.skip_bad and (loader.tables.held or loader.counts.held)):
        raise SourceError(outcome.skipped)
    outcome.lost_a_source = _lost_a_source(found, outcome.skipped, known)
    outcome.warnings = [warning for reading in readings for warning in reading.warnings]
    outcome.notes = loader.tables.notes() + loader.counts.notes()
    outcome.notes += _notes_on_flags(before, known, new.copied, options)
    outcome.notes += _notes_on_relabelling(left_before, offers.left_behind(con), before, known)
    con.commit()
    return outcome


def _read_until_all_agree(
    con: Connection, found: Found, new: set[str], loader: Loader, options: Options
) -> list[Reading]:
    """A revised table may now conflict with a file that needed no reading before."""
    readings: list[Reading] = []
    asked: set[str] = set()
    while True:
        known, pending = sources.known(con), sources.with_offers_pending(con)
        left = [file for file in found.files if file.source not in asked]
        if not (flags := to_read.files_to_read(left, known, pending, options, new)):
            return readings
        asked |= set(flags)
        readings += (latest := loader.load(found, flags))
        good = {own.file.source: own for own in latest if not own.errors}
        offers.write_offers(con, {source: own.versions for source, own in good.items()})
        offers.write_sources(con, [_record(own, flags[s], known) for s, own in good.items()])


def _record(reading: Reading, flags: Flags, known: Known) -> SourceRecord:
    file = reading.file
    return (known.get(file.source) or SourceRecord(file.source))._replace(
        flags=to_json(flags.only(reading.flags_used)),
        n_tables=len(reading.versions),
        size=file.size,
        crc=reading.crc,
        sha256=reading.sha256,
        reader=to_read.reader(),
        flags_tried=to_json(flags._replace(gave_tables=False)),
        path_says=to_read.path_says(file),
    )


def _count_files(outcome: Ingested, found: Found, readings: list[Reading], known: Known) -> None:
    outcome.files = [_ledger_row(own, known[own.file.source]) for own in readings if not own.errors]
    bad = {own.file.source for own in readings if own.errors}
    tables = [known[own.source].n_tables for own in found.files if own.source not in bad]
    outcome.files_passed_over = found.passed_over + tables.count(0)
    read = sum(own.n_tables > 0 for own in outcome.files)
    outcome.files_unchanged = len(tables) - tables.count(0) - read


def _ledger_row(reading: Reading, record: SourceRecord) -> FileRecord:
    offered = reading.versions
    dates = {version.last_modified for version in offered}
    how = f"{record.sha256} {record.flags} {record.reader}"
    return FileRecord(
        source=record.source,
        size=reading.file.size,
        sha256=reading.sha256,
        last_modified=None if None in dates else max(filter(None, dates), default=None),
        populations=" ".join(sorted({version.population for version in offered})),
        n_tables=len(offered),
        n_rows=sum(version.n_rows for version in offered),
        reading_key=hashlib.sha256(how.encode()).hexdigest()[:32],
    )


def _remembered(record: SourceRecord | None, options: Options) -> Flags:
    """The flags that a file was read with although this run did not give them."""
    if not record or options.forget_flags or (flags := from_json(record.flags)).inferred:
        return Flags()
    configured = (own.flags for own in options.configured if lies_in(record.source, own.root))
    given = {name for own in (options.flags, *configured) for name in own.given}
    return flags.only(flags.given.keys() - given)


def _errors(reading: Reading, before: Known, options: Options) -> list[Problem]:
    errors = reading.errors
    if errors and (flags := _remembered(before.get(reading.file.source), options)).given:
        hint = f"It was read with its remembered flags {flags}; --forget-flags drops them."
        return [*errors[:-1], errors[-1]._replace(remedy=f"{errors[-1].remedy} {hint}")]
    return errors


def _lost_a_source(found: Found, skipped: list[Problem], known: Known) -> bool:
    """Whether a skipped file gave tables before, or a named source gave nothing but problems."""
    bad = {problem.source for problem in skipped}
    offering = {source for source, record in known.items() if record.n_tables}
    fruitful = {file.root for file in found.files if file.source in offering - bad}
    went_bad = any(lies_in(source, own) for own in bad for source in offering)
    return bool(bad) and (went_bad or fruitful != set(found.roots))


def _notes_on_flags(
    before: Known, known: Known, copied: Mapping[str, str], options: Options
) -> Iterator[str]:
    for source, old in before.items():
        is_edited = known[source].sha256 != old.sha256
        if (is_edited or source in copied) and (flags := _remembered(old, options)).given:
            why = "has changed" if is_edited else f"is a copy of {copied[source]}"
            yield f"{source} {why}, and was read with the remembered flags {flags}."


def _notes_on_relabelling(
    left_before: Mapping[str, list[str]], left: Mapping[str, list[str]], before: Known, known: Known
) -> Iterator[str]:
    """The same contents now give other tables than they did."""
    for source, names in left.items():
        fresh = sorted({*names} - {*left_before.get(source, ())})
        if fresh and source in before and before[source].sha256 == known[source].sha256:
            yield (
                f"warning: {source} was read in another way before, and gave "
                f"{plural(len(fresh), 'table')} such as {fresh[0]}, and the warehouse keeps that "
                "too. If it was a mistake, run `lifeshape remove --source` on the file, and build "
                "it again."
            )

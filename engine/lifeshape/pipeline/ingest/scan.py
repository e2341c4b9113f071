"""Which source files need reading, and with which flags. No file is parsed, so idling is quick."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from lifeshape import resources
from lifeshape.errors import Problem
from lifeshape.pipeline.ingest.moves import recognize_new_paths, under_one_path
from lifeshape.records import Offer, SourceRecord, outdates
from lifeshape.sources.find.files import FoundFiles, SourceFile
from lifeshape.sources.find.paths import lies_in
from lifeshape.sources.flags import FileFlags, Flags, Origin, from_json, to_json
from lifeshape.sources.vocabulary.names import path_says

Sources = Mapping[str, SourceRecord]  # by path

# All the code that the stored values of a table come from.
PARSER_CODE = ("sources", "models", "records.py", "method.py")


class ConfiguredSource(NamedTuple):
    """What the settings say of a file, folder or zip."""

    root: str
    flags: Flags
    citation: str | None


class Options(NamedTuple):
    flags: Flags = Flags()
    configured: tuple[ConfiguredSource, ...] = ()  # the outer ones first
    force: bool = False
    replace: bool = False
    skip_bad: bool = False
    forget_flags: bool = False


class Scan(NamedTuple):
    found: FoundFiles
    to_read: dict[SourceFile, FileFlags]
    sources: dict[str, SourceRecord]  # what earlier runs recorded, under the paths of today
    moved: dict[str, str]  # from a new path to the one that the file had, as is the next
    copied: dict[str, str]

    @property
    def recorded_paths(self) -> list[str]:
        """Of the files to read: the paths under which earlier runs knew them."""
        earlier = self.moved | self.copied
        return [earlier.get(file.source, file.source) for file in self.to_read]


def parser_version() -> str:
    return resources.code_checksum(*PARSER_CODE)[:32]


def scan(
    found: FoundFiles,
    recorded: Sources,
    differing: Iterable[tuple[Offer, Offer | None]],
    options: Options,
) -> Scan:
    """Choose all files but those that would offer what they did, and have nothing left to add.

    `differing` has each recorded offer whose values are not loaded, with the version that is.
    """
    found, moved = under_one_path(found, recorded, [source.root for source in options.configured])
    moved, copied = recognize_new_paths(found, recorded, moved)
    earlier_path, new_path = moved | copied, {old: new for new, old in moved.items()}
    sources = {new_path.get(path, path): record for path, record in recorded.items()}
    sources |= {new: recorded[earlier] for new, earlier in earlier_path.items()}
    sources = {path: record._replace(source=path) for path, record in sources.items()}
    for path in earlier_path:  # out of the settings' reach, a file keeps what they gave it
        if not any(lies_in(path, source.root) for source in options.configured):
            flags = from_json(sources[path].flags)._replace(from_settings=())
            sources[path] = sources[path]._replace(flags=to_json(flags))
    waiting = {
        offer.source for offer, loaded in differing if not (loaded and outdates(loaded, offer))
    }
    is_only_file = len(found.files) == 1 and found.files[0].named

    to_read: dict[SourceFile, FileFlags] = {}
    unchanged: dict[SourceFile, FileFlags] = {}
    for file in found.files:
        record = sources.get(file.source) or SourceRecord(file.source)
        flags = _flags_for(file, record, options, Origin.FILE if is_only_file else Origin.SHARED)
        is_up_to_date = (
            not (options.force or options.replace)
            and earlier_path.get(file.source, file.source) not in waiting
            and (record.reader, record.size) == (parser_version(), file.size)
            and to_json(flags) in (record.flags, record.flags_tried)
            and (record.n_tables or not file.expected)
            and record.crc == file.crc()
            and (file.source not in earlier_path or record.path_says == path_says(file.parts))
        )
        chosen = unchanged if is_up_to_date else to_read
        chosen[file._replace(gave_tables=record.n_tables > 0)] = flags
    # Deaths need their exposures, and females their males, so counts are read all together.
    counts = {file: flags for file, flags in unchanged.items() if flags.is_from_counts}
    were_read_apart = len({sources[file.source].read_with for file in counts}) > 1
    if were_read_apart or any(flags.is_from_counts for flags in to_read.values()):
        to_read |= counts
    return Scan(found, to_read, sources, moved, copied)


def _flags_for(
    file: SourceFile, record: SourceRecord, options: Options, origin: Origin
) -> FileFlags:
    """The flags of this call, then those of the settings, then the remembered ones.

    Flags for a whole folder do not disturb a file that was given its own. Entries of the settings
    that are exact, or are several readings of one file, say all, and nothing is remembered.
    What the settings gave before is not remembered either: they give it again, or have dropped it.
    """
    flags = FileFlags() if options.forget_flags else from_json(record.flags).without_settings()
    entries = [
        entry.flags
        for entry in options.configured
        if entry.root == file.source and entry.flags.given
    ]
    if entries[1:] or any(entry.exact for entry in entries):
        flags = FileFlags()
    for source in options.configured:
        is_around = source.root != file.source and lies_in(file.source, source.root)
        if is_around and flags.origin is not Origin.FILE:
            flags = flags.overridden(source.flags, Origin.SHARED, by_settings=True)
    if entries:
        first, *further = (
            flags.overridden(entry, Origin.FILE, by_settings=True) for entry in entries
        )
        flags = first._replace(further=tuple(entry.flags for entry in further))
    if file.named or flags.origin is not Origin.FILE:
        flags = flags.overridden(options.flags, origin)
    return flags


def with_changed_citation(sources: Sources, options: Options) -> dict[str, SourceRecord]:
    """The records whose citation the settings change. Files outside `sources` keep theirs."""
    changed = {}
    for path, record in sources.items() if options.configured else ():
        cited = [source.citation for source in options.configured if lies_in(path, source.root)]
        citation = next(filter(None, reversed(cited)), None)
        if cited and citation != record.citation:
            changed[path] = record._replace(citation=citation)
    return changed


def empty_sources(
    found: FoundFiles, sources: Sources, problems: Collection[Problem]
) -> list[Problem]:
    """A problem for each named source that has nothing to load, and no other problem."""
    with_tables = {path for path, record in sources.items() if record.n_tables}
    roots_with_tables = {file.root for file in found.files if file.source in with_tables}
    remedy = "Name a life-table file such as fltper_1x1.txt, or a folder or zip that has some."
    return [
        Problem(root, None, "it has nothing to load", remedy)
        for root in found.roots
        if root not in roots_with_tables
        and not any(lies_in(problem.source, root) for problem in problems)
    ]

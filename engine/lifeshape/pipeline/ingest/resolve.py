"""From what the warehouse holds and what was read, to a plan. It touches no database or file."""

import hashlib
from collections.abc import Collection, Mapping, Sequence

from lifeshape.pipeline.ingest.messages import (
    errors_of,
    lost_a_source,
    notes_on_remembered_flags,
    notes_on_tables_left_behind,
)
from lifeshape.pipeline.ingest.own_counts import (
    made_with_another_file,
    superseded_counts,
    to_make_again,
)
from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.pipeline.ingest.scan import (
    Options,
    Scan,
    empty_sources,
    parser_version,
    with_changed_citation,
)
from lifeshape.pipeline.ingest.versions import choose_versions
from lifeshape.records import (
    FileRecord,
    Holdings,
    Key,
    Offer,
    Population,
    SourceRecord,
    TableVersion,
    Version,
)
from lifeshape.sources.flags import Origin, to_json
from lifeshape.sources.tables.reading import Reading
from lifeshape.wording import plural


def resolve(holdings: Holdings, scan: Scan, readings: Sequence[Reading], options: Options) -> Plan:
    """The plan of a build. Of `holdings` it needs the populations that the read files give or gave.

    An unread file can dispute no other table, or `scan` would have chosen it.
    """
    loaded, offers = _under_new_paths(holdings, scan)
    good = {reading.file.source: reading for reading in readings if not reading.errors}
    unread = {file.source for file in scan.found.files} - {file.source for file in scan.to_read}
    contesting = good if loaded else {}
    given = {(path, version.key) for path in contesting for version in good[path].versions}
    winners = choose_versions(
        loaded,
        (version for reading in good.values() for version in reading.versions),
        (offer for source in sorted(unread) for offer in offers.get(source, ())),
        options.replace,
        {
            key
            for key, old in loaded.items()
            if old.source in good and (old.source, key) not in given
        },
    )
    sources = scan.sources | _source_records([*good.values()], scan)
    sources |= with_changed_citation(sources, options)
    for key in superseded_counts(winners.versions, [*good.values()], sources):
        del winners.versions[key]
    plan = _plan_of_changes(holdings._replace(versions=loaded), winners.versions, readings)
    plan.moved, plan.copied = scan.moved, scan.copied
    plan.sources = {
        path: new
        for path, new in sources.items()
        if new != scan.sources.get(path) or path in scan.moved or path in scan.copied
    }
    plan.offers = {path: good[path].versions for path in good}
    plan.files_read = [_file_record(good[path], sources[path]) for path in good]
    plan.files_unchanged = sum(sources[path].n_tables > 0 for path in unread)
    without_tables = sum(not sources[path].n_tables for path in (*unread, *good))
    plan.files_passed_over = scan.found.passed_over + without_tables

    errors = [error for reading in readings for error in errors_of(reading, scan.sources, options)]
    plan.problems = [*scan.found.problems, *errors, *winners.conflicts]
    plan.problems += empty_sources(scan.found, sources, plan.problems)
    has_tables = bool(winners.versions) or holdings.has_others
    plan.is_refused = bool(plan.problems) and not (options.skip_bad and has_tables)
    plan.lost_a_source = lost_a_source(scan.found, plan.problems, sources)
    plan.warnings = [warning for reading in readings for warning in reading.warnings]
    plan.notes = [*winners.notes, *notes_on_remembered_flags(scan, sources, options)]
    not_given = loaded.keys() - {key for _, key in given}
    for path, reading in good.items():
        if path in scan.sources:
            is_edited = scan.sources[path].sha256 != reading.sha256
            left = [loaded[old.key] for old in offers.get(path, ()) if old.key in not_given]
            plan.notes += notes_on_tables_left_behind(reading, left, is_edited)
    return plan


def keys_of_removal(
    holdings: Holdings, chosen: Collection[tuple[str, Key]]
) -> tuple[set[Key], set[Key]]:
    """The tables that go unless another file gives them; and all that such a file may give."""
    going = {key for key, version in holdings.versions.items() if (version.source, key) in chosen}
    going |= made_with_another_file(holdings, chosen)
    return going, going | to_make_again(holdings, chosen)


def resolve_removal(
    holdings: Holdings,
    chosen: Collection[tuple[str, Key]],
    readings: Sequence[Reading],
    forget_offers: bool,
) -> Plan:
    """The plan of a removal. `chosen` has each table to remove, with a file that offers it.

    One that another file offers in `readings` is taken from there. With `forget_offers`, the
    chosen files no longer count as offering those tables.
    """
    going, wanted = keys_of_removal(holdings, chosen)
    staying = {key: version for key, version in holdings.versions.items() if key not in going}
    offered = (v for reading in readings for v in reading.versions if v.key in wanted)
    winners = choose_versions(staying, offered).versions
    plan = _plan_of_changes(holdings, winners, readings)
    plan.warnings = [error for reading in readings for error in reading.errors]
    for path in {path for path, _ in chosen} & holdings.sources.keys() if forget_offers else ():
        remaining = [
            offer for offer in holdings.offers.get(path, ()) if (path, offer.key) not in chosen
        ]
        plan.offers[path] = remaining
        plan.sources[path] = holdings.sources[path]._replace(reader=None, n_tables=len(remaining))
    if files := sorted(winners[key].source for key in {key for _, key in chosen} & winners.keys()):
        others = f" and {len(set(files)) - 1:,} more" if len(set(files)) > 1 else ""
        kept = plural(len(files), "table")
        plan.notes.append(f"Kept {kept} that another source offers too: {files[0]}{others}.")
    return plan


def _plan_of_changes(
    holdings: Holdings, after: Mapping[Key, Version], readings: Sequence[Reading]
) -> Plan:
    before = holdings.versions
    plan = Plan(removed=[version for key, version in before.items() if key not in after])
    for key, version in after.items():
        if key not in before:
            plan.added.append(version)
        elif version.checksum != before[key].checksum:
            plan.revised.append(version)
        elif version != before[key]:
            plan.redescribed.append(version)
    plan.populations = _changed_populations(holdings.populations, readings, after)
    return plan


def _changed_populations(
    before: Mapping[str, Population], readings: Sequence[Reading], versions: Mapping[Key, Version]
) -> list[Population]:
    """The name and parent of each population, taken from the files that supply its tables.

    A bare code does not replace a name that may have come from a file which was not read.
    """
    tables = [version for version in versions.values() if isinstance(version, TableVersion)]
    givers = {(table.source, table.population) for table in tables}
    read = {reading.file.source for reading in readings if not reading.errors}
    named_elsewhere = {code for source, code in givers if source not in read} & before.keys()
    described = [
        population
        for reading in readings
        for code, population in reading.populations.items()
        if (reading.file.source, code) in givers
        and (population.name != code or code not in named_elsewhere)
    ]
    described.sort(key=lambda place: place.name != place.population)  # so that a real name wins
    by_code = {population.population: population for population in described}
    return [population for code, population in by_code.items() if population != before.get(code)]


def _under_new_paths(
    holdings: Holdings, scan: Scan
) -> tuple[dict[Key, Version], dict[str, list[Offer]]]:
    """The loaded versions and the recorded offers, with the paths that their files have now."""
    new_path = {old: new for new, old in scan.moved.items()}
    loaded = {
        key: version._replace(source=path) if (path := new_path.get(version.source)) else version
        for key, version in holdings.versions.items()
    }
    offers = dict(holdings.offers)
    for new, old in (scan.moved | scan.copied).items():
        offers[new] = [offer._replace(source=new) for offer in holdings.offers.get(old, ())]
    return loaded, offers


def _source_records(readings: Sequence[Reading], scan: Scan) -> dict[str, SourceRecord]:
    records = {reading.file.source: _source_record(reading, scan) for reading in readings}
    of_counts = [own.file.source for own in readings if scan.to_read[own.file].is_from_counts]
    contents = " ".join(sorted(str(records[path].sha256) for path in of_counts))
    read_with = hashlib.sha256(contents.encode()).hexdigest()[:32]
    return records | {path: records[path]._replace(read_with=read_with) for path in of_counts}


def _source_record(reading: Reading, scan: Scan) -> SourceRecord:
    file, given = reading.file, scan.to_read[reading.file]
    used = given if given.further else given.only(reading.recipe.flags_used)
    is_for_this_file = used.flags.given and given.origin is not Origin.SHARED
    return (scan.sources.get(file.source) or SourceRecord(file.source))._replace(
        flags=to_json(used._replace(origin=Origin.FILE if is_for_this_file else Origin.SHARED)),
        n_tables=len(reading.versions),
        size=file.size,
        crc=reading.crc,
        sha256=reading.sha256,
        reader=parser_version(),
        flags_tried=to_json(given),
        path_says=reading.path_says,
        read_with=None,
    )


def _file_record(reading: Reading, source: SourceRecord) -> FileRecord:
    offered = reading.versions
    dates = {version.last_modified for version in offered}
    reading_inputs = f"{source.sha256} {source.flags} {source.reader}"
    return FileRecord(
        source=source.source,
        size=reading.file.size,
        sha256=reading.sha256,
        last_modified=None if None in dates else max(filter(None, dates), default=None),
        populations=" ".join(sorted({version.population for version in offered})),
        n_tables=len(offered),
        n_rows=sum(version.n_rows for version in offered),
        reading_key=hashlib.sha256(reading_inputs.encode()).hexdigest()[:32],
    )

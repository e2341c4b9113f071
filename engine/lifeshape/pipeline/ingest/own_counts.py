"""What goes with what, among the tables and counts of `--from-counts`.

A life table uses the counts of its own sex if there are any, and otherwise those that have females
and males side by side. Which of the two a year gets depends on what is built together.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from lifeshape.method import SEXES
from lifeshape.records import CountVersion, Holdings, Key, Offer, SourceRecord, Version
from lifeshape.sources.flags import from_json
from lifeshape.sources.tables.reading import Reading


def superseded_counts(
    versions: Mapping[Key, Version],
    readings: Sequence[Reading],
    sources: Mapping[str, SourceRecord],
) -> set[Key]:
    """The earlier counts whose life tables have all been made again from other counts."""
    if not any(_is_from_counts(sources, path) for path in sources):
        return set()
    given = {version.key: version for reading in readings for version in reading.versions}
    superseded = set()
    for counts in (version for version in given.values() if isinstance(version, CountVersion)):
        if counts.sex is None:
            for sex in SEXES:
                table = given.get(_table_key(counts, sex))
                is_made = table and _is_from_counts(sources, table.source)
                if table and is_made and table.checksum == versions[table.key].checksum:
                    superseded.add(counts._replace(sex=sex).key)
        elif (pair := versions.get(counts._replace(sex=None).key)) is not None:
            is_unused = all(
                counts._replace(sex=sex).key in versions or _table_key(counts, sex) not in versions
                for sex in SEXES
            )
            if is_unused and _is_from_counts(sources, pair.source):
                superseded.add(pair.key)
    return (superseded & versions.keys()) - given.keys()


def made_with_another_file(holdings: Holdings, chosen: Collection[tuple[str, Key]]) -> set[Key]:
    """The tables and counts of both sexes that a chosen file of one sex had a part in."""
    joint = set()
    for entry in _of_both_sexes(holdings, chosen):
        female, male, total = ((entry.source, _table_key(entry, sex)) in chosen for sex in SEXES)
        loaded = holdings.versions.get(entry.key)
        if total and female != male and loaded and loaded.checksum == entry.checksum:
            joint.add(entry.key)
    return joint


def to_make_again(holdings: Holdings, chosen: Collection[tuple[str, Key]]) -> set[Key]:
    """The tables and counts that the other sex may give alone, once the chosen file is gone."""
    return {
        key
        for counts in _of_both_sexes(holdings, chosen)
        if counts.measure
        for sex in SEXES
        for key in (_table_key(counts, sex), counts._replace(sex=sex).key)
    }


def _of_both_sexes(holdings: Holdings, chosen: Collection[tuple[str, Key]]) -> Iterator[Offer]:
    for path in {path for path, _ in chosen}:
        if _is_from_counts(holdings.sources, path):
            for entry in holdings.offers.get(path, ()):
                if entry.sex in (None, "total") and (path, entry.key) in chosen:
                    yield entry


def _table_key(counts: CountVersion | Offer, sex: str) -> Key:
    return counts.population, sex, counts.kind, counts.grid or "1x1", counts.year


def _is_from_counts(sources: Mapping[str, SourceRecord], path: str) -> bool:
    return path in sources and from_json(sources[path].flags).is_from_counts

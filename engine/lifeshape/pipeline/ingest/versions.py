"""Which version of each table wins. The rules are here and nowhere else."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from lifeshape.errors import Problem
from lifeshape.records import Key, Offer, Version, outdates

_REPLACED = "Replaced {n:,} {noun} with a newer version (last modified {new}, was {old})."
_KEPT = (
    "Kept the newer version of {n:,} {noun} (last modified {new}) and ignored the older ({old})."
)


class Winners(NamedTuple):
    versions: dict[Key, Version]  # of every table, also of those that nobody contested
    conflicts: list[Problem]
    notes: list[str]


def choose_versions(
    loaded: Mapping[Key, Version],
    offered: Iterable[Version],
    unread: Iterable[Offer] = (),
    replace: bool = False,
    dropped: Collection[Key] = (),
) -> Winners:
    """The newer `Last modified` wins. Without dates, a different version is a conflict.

    It is none if it comes from the same file as the loaded one, or if the user asked to `replace`.
    `unread` is what the files that needed no reading offer. It can conflict with a revision.
    `dropped` are the tables that their own file has just stopped giving. Another may give them.
    """
    winners, offered_before = dict(loaded), set[Key]()
    losers: list[Version | Offer] = []
    decided_by_date = defaultdict(list)
    for version in offered:
        key = version.key
        current = winners.get(key)
        # Replacing cannot choose between two files of the same run.
        may_replace = replace and key not in offered_before
        takes_over = key in dropped and key not in offered_before
        offered_before.add(key)
        if current is None or _replaces_loaded(version, current, may_replace, takes_over):
            winners[key] = version
        else:
            losers.append(version)
        if current and current.checksum != version.checksum:
            if outdates(version, current):
                decided_by_date[_REPLACED, _tables_or_counts(version)].append((version, current))
            elif outdates(current, version):
                decided_by_date[_KEPT, _tables_or_counts(version)].append((current, version))
    notes = [
        _note_on_dates(*wording, pairs)
        for wording, pairs in sorted(decided_by_date.items(), reverse=True)
    ]
    return Winners(winners, [*_conflicts([*losers, *unread], winners)], notes)


def _replaces_loaded(
    version: Version, loaded: Version, may_replace: bool, takes_over: bool
) -> bool:
    if outdates(version, loaded) or outdates(loaded, version):
        return outdates(version, loaded)
    is_own_file = takes_over or version.source == loaded.source
    if version.checksum != loaded.checksum:
        return may_replace or is_own_file
    # Of the same values, a date says more than none, and so may a new reading of the same file.
    is_read_again = is_own_file and version.last_modified == loaded.last_modified
    return is_read_again or (version.last_modified is not None and loaded.last_modified is None)


def _conflicts(losers: list[Version | Offer], winners: Mapping[Key, Version]) -> Iterator[Problem]:
    """Judged at the end, since a still newer version may have settled a dispute."""
    disputed = defaultdict(list)
    for loser in losers:
        winner = winners[loser.key]
        if winner.checksum != loser.checksum and not outdates(winner, loser):
            disputed[loser.source, winner.source, _tables_or_counts(winner)].append(winner)
    for (source, other, noun), versions in disputed.items():
        yield Problem(
            source,
            None,
            f"{len(versions):,} of its {noun} (first: {versions[0].name}) conflict with "
            f"those from {other}: they differ, and no Last modified date tells which is newer",
            "Keep only one of the two among your sources, and give --replace to take its "
            "version. Or load one under a --population of its own.",
        )


def _tables_or_counts(version: Version) -> str:
    return "years of counts" if hasattr(version, "measure") else "tables"


def _note_on_dates(sentence: str, noun: str, newer_and_older: list[tuple[Version, Version]]) -> str:
    def date_range(versions: Iterable[Version]) -> str:
        dates = sorted(str(version.last_modified) for version in versions)
        return " to ".join(dict.fromkeys((dates[0], dates[-1])))

    new, old = map(date_range, zip(*newer_and_older, strict=True))
    return sentence.format(n=len(newer_and_older), noun=noun, new=new, old=old)

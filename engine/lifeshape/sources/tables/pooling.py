"""`--sum-parts` and `--pool-years`: further counts that are sums of those of one file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from lifeshape.sources.tables.both_sexes import FEW_LEFT, between_limits
from lifeshape.sources.tables.findings import Finding
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.tables.user_counts import MEASURES, CountsOfTable

_Key = tuple[str, str, str, int, int]  # population, sex, kind, first and last year
_Counts = tuple[CountsOfTable, ...]  # the deaths and the exposures of one table
_Warnings = list[tuple[Reading, Finding]]
_SAME_SIZE, _LIKE_SIZE = 0.001, 0.1  # shares by which person-years differ


def pooled(counted: Sequence[CountsOfTable]) -> tuple[list[CountsOfTable], _Warnings]:
    """The sums that the flags ask for, and why any was not made. A whole's years are pooled too.

    A table that the files have already stays as they have it.
    """
    by_key: dict[_Key, dict[str, CountsOfTable]] = defaultdict(dict)
    for counts in counted:
        by_key[counts.table.keys[0]][counts.measure] = counts
    by_files: dict[tuple[int, ...], dict[_Key, _Counts]] = defaultdict(dict)
    for key, by_measure in by_key.items():
        if len(by_measure) == len(MEASURES):
            both = tuple(by_measure[measure] for measure in MEASURES)
            if both[0].whole or both[0].pool_years:
                by_files[tuple(id(counts.reading) for counts in both)][key] = both
    sums: list[_Counts] = []
    warnings: _Warnings = []
    for tables in by_files.values():
        wholes = {key: both for key, both in _wholes(tables, warnings) if key not in by_key}
        sums += wholes.values()
        sums += (both for key, both in _runs(tables | wholes, warnings) if key not in by_key)
    return [counts for both in sums for counts in both], warnings


def _wholes(tables: dict[_Key, _Counts], warnings: _Warnings) -> Iterator[tuple[_Key, _Counts]]:
    codes: dict[str, set[str]] = defaultdict(set)
    parts: dict[_Key, dict[str, _Counts]] = defaultdict(dict)
    for key, both in tables.items():
        if whole := both[0].whole:
            codes[whole].add(key[0])
            if _has_exposure(both):
                parts[(whole, *key[1:])][key[0]] = both
    for key, by_code in parts.items():
        sizes = {code: _person_years(both) for code, both in by_code.items()}
        largest, members = max(sizes, key=sizes.__getitem__), [*by_code.values()]
        if missing := sorted(codes[key[0]] - by_code.keys()):
            cause = f"{missing[0]} has no counts, so the parts were not summed"
            _warn(warnings, members, key, cause, "Add them, or leave that part out with --where.")
            continue
        others = sum(sizes.values()) - sizes[largest]
        gap = abs(sizes[largest] / others - 1) if len(sizes) > 2 else np.inf
        if gap < _SAME_SIZE:
            cause = f"{largest} is the sum of the other parts already, so they were not summed"
            _warn(warnings, members, key, cause, "Leave it out with --where.")
            continue
        if gap < _LIKE_SIZE:
            cause = (
                f"{largest} is about as large as all other parts together, and was added to them"
            )
            _warn(warnings, members, key, cause, "If it is their total, leave it out with --where.")
        yield from _summed(members, key, warnings)


def _runs(tables: dict[_Key, _Counts], warnings: _Warnings) -> Iterator[tuple[_Key, _Counts]]:
    """A run needs each of its years. A series with no run at all gets a warning."""
    series: dict[tuple[str, str, str], dict[int, _Counts]] = defaultdict(dict)
    for key, both in tables.items():
        if key[3] == key[4] and _has_exposure(both):
            series[key[:3]][key[3]] = both
    for whose, by_year in series.items():
        first, both = min(by_year.items(), key=lambda item: item[0])
        if not (length := both[0].pool_years):
            continue
        runs = [range(year, year + length) for year in sorted(by_year) if length <= len(by_year)]
        runs = [run for run in runs if all(year in by_year for year in run)]
        if not runs:
            cause = f"--pool-years finds no {length} years in a row"
            _warn(warnings, [both], (*whose, first, first), cause, "They must be in one file.")
        for run in runs:
            members = [by_year[year] for year in run]
            yield from _summed(members, (*whose, run[0], run[-1]), warnings)


def _summed(
    members: Sequence[_Counts], key: _Key, warnings: _Warnings
) -> Iterator[tuple[_Key, _Counts]]:
    """By the age groups that all have. If those differ, all must start together and end open."""
    tables = [counts.table for both in members for counts in both]
    ages = reduce(np.intersect1d, (table.age for table in tables))
    rows = tables[0].filter_rows(np.isin(tables[0].age, ages))._replace(keys=[key])
    if any(len(table.age) > len(ages) for table in tables):
        are_open = all(table.marked_open[-1] or table.age[-1] >= FEW_LEFT for table in tables)
        if not are_open or len({table.age[0] for table in tables}) > 1 or len(ages) < 2:
            cause = "the counts cover different ages, so they were not summed"
            _warn(warnings, members, key, cause, "Give all the same first age and the same last.")
            return
        rows = rows._replace(age_end=np.append(ages[1:] - 1, -1), marked_open=ages == ages[-1])

    def total(of_measure: Sequence[CountsOfTable]) -> CountsOfTable:
        first, limits = of_measure[0], np.append(ages, np.inf)
        numbers = [
            between_limits(limits, counts.table, counts.table.values[first.measure])
            for counts in of_measure
        ]
        table = rows._replace(values={first.measure: np.sum(numbers, axis=0).round(6)})
        width = max(counts.age_width for counts in of_measure)
        return first._replace(table=table, age_width=width)

    yield key, tuple(map(total, zip(*members, strict=True)))


def _person_years(both: _Counts) -> float:
    return float(np.nansum(both[1].table.values["exposure"]))


def _has_exposure(both: _Counts) -> bool:
    return _person_years(both) > 0


def _warn(
    warnings: _Warnings, members: Sequence[_Counts], key: _Key, cause: str, remedy: str
) -> None:
    deaths = members[0][0]
    rows = deaths.table._replace(keys=[key])
    warnings += [(deaths.reading, finding) for finding in rows.find(rows.start, cause, remedy)]

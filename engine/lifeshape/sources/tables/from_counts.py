"""`--from-counts`: life tables from deaths and exposures, which may lie in different files."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats
from lifeshape.records import CountVersion
from lifeshape.sources.problems import BadFileError, Fault, Unclear
from lifeshape.sources.recipe import Title
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.both_sexes import ages_left_out, sum_of_sexes, totals_that_differ
from lifeshape.sources.tables.count_checks import impossible_deaths
from lifeshape.sources.tables.count_tables import (
    MissingCountError,
    TablesOfCounts,
    YearOfCounts,
    make_tables,
)
from lifeshape.sources.tables.findings import Finding, as_faults
from lifeshape.sources.tables.life_tables import versions_and_rows
from lifeshape.sources.tables.pooling import pooled
from lifeshape.sources.tables.reading import Reading, refuse_repeats
from lifeshape.sources.tables.sorting import checksums
from lifeshape.sources.tables.user_counts import MEASURES, CountsOfTable
from lifeshape.sources.vocabulary.header import BY_SEX, VALUES

_YearKey = tuple[str, str, int, int]  # population, kind, first and last year


_BySex = dict[str, dict[str, CountsOfTable]]  # and then by measure


class _Year(NamedTuple):
    """The counts of one population and year, and what they give."""

    by_sex: _BySex
    made: list[TablesOfCounts]
    warnings: list[tuple[Reading, Finding]]


class _FaultyFileError(Exception):
    """The counts of several files give no table, and this file is the one to mend."""

    def __init__(self, counted: CountsOfTable, *faults: Fault) -> None:
        super().__init__(*faults)
        self.counted, self.reading, self.faults = counted, counted.reading, faults


class _TooFewError(_FaultyFileError):
    """The counts may be right, and only too few for a table."""

    @property
    def is_pooled(self) -> bool:
        return bool(self.counted.pool_years or self.counted.whole)

    def as_warning(self) -> Finding:
        rows, cause = self.counted.table, "the counts are too few to give every age a rate"
        return next(rows.find(rows.start, cause, "It was left out, and still counts in any sum."))


def add_tables_from_counts(counted: Sequence[CountsOfTable]) -> None:
    """Each table goes to the readings of its deaths. A fault refuses only the file that has it.

    Without that file another may lack its partner, so the rest are gone through again.
    """
    sums, not_summed = pooled(counted)
    years, faults = _make_all_years([*counted, *sums])
    while faults:
        for fault in reversed(faults):  # so that a file's first fault is the one that it keeps
            fault.reading.refuse(fault.faults)
        counted = [counts for counts in counted if not counts.reading.faults]
        sums, not_summed = pooled(counted)
        years, faults = _make_all_years([*counted, *sums])
    findings: dict[int, list[Finding]] = defaultdict(list)
    for reading, finding in not_summed:
        findings[id(reading)].append(finding)
    for year in years:
        for made in year.made:
            _add_tables(year.by_sex, made)
        for reading, finding in year.warnings:
            findings[id(reading)].append(finding)
    for reading in _readings_of(counted):
        warnings = as_faults(findings[id(reading)])
        reading.warn(warnings)
        try:
            refuse_repeats(reading.tables)
            checks.refuse([] if reading.versions else warnings)
        except BadFileError as error:
            reading.refuse(error.faults)


def _readings_of(counted: Iterable[CountsOfTable]) -> list[Reading]:
    return list({id(counts.reading): counts.reading for counts in counted}.values())


def _make_all_years(counted: Sequence[CountsOfTable]) -> tuple[list[_Year], list[_FaultyFileError]]:
    years: dict[_YearKey, _BySex] = defaultdict(lambda: defaultdict(dict))
    made, faults = [], []
    for counts in counted:
        population, sex, kind, year, year_end = counts.table.keys[0]
        first = years[population, kind, year, year_end][sex].setdefault(counts.measure, counts)
        if first is not counts:
            cause = f"the {counts.measure} of {counts.name} are given twice"
            if first.reading is not counts.reading:
                cause += f", here and in {first.reading.file.source}"
            fault = Fault(None, cause, "Build from only one of them.", unclear=Unclear.TABLES)
            faults.append(_FaultyFileError(counts, fault))
    for by_sex in years.values():
        try:
            made.append(_make_year(dict(by_sex)))
        except _FaultyFileError as fault:
            if isinstance(fault, _TooFewError) and fault.is_pooled:
                made.append(_Year({}, [], [(fault.reading, fault.as_warning())]))
            else:
                faults.append(fault)
    return made, faults


def _make_year(by_sex: _BySex) -> _Year:
    """HMD makes the tables of females, males and both in one go, which needs the same ages."""
    pair = {sex: by_sex[sex] for sex in BY_SEX[:2] if sex in by_sex}
    ages = [counts.table.age for by_measure in pair.values() for counts in by_measure.values()]
    is_pair = len(ages) == 4 and all(np.array_equal(age, ages[0]) for age in ages)
    groups = [pair] if is_pair else [{sex: by_sex[sex]} for sex in by_sex]
    made = [tables for group in groups for tables in _tables_of(_year_of_counts(group), group)]
    if not is_pair and "total" not in by_sex:
        made += _tables_of_sum(pair, made)
    warnings = [
        (_sources_of(by_sex, tables, tables.counts.sexes, "deaths")[0].reading, finding)
        for tables in made
        for finding in tables.warnings
    ]
    for measure, total in by_sex.get("total", {}).items() if len(ages) == 4 else ():
        female, male = (by_measure[measure].table for by_measure in pair.values())
        differing = totals_that_differ(measure, total.table, female, male, is_used=not is_pair)
        warnings += [(total.reading, finding) for finding in differing]
    return _Year(by_sex, made, warnings)


def _tables_of_sum(pair: _BySex, made: Sequence[TablesOfCounts]) -> Iterator[TablesOfCounts]:
    """The table of both sexes, where females and males have different ages."""
    counts = {tables.counts.sexes[0]: tables.counts for tables in made if tables.tables}
    widths = {by_measure["deaths"].age_width for by_measure in pair.values()}
    if len(counts) < 2 or len(widths) > 1:
        return
    if total := sum_of_sexes(counts["female"], counts["male"]):
        left_out = [*ages_left_out(total, [*counts.values()])]
        for tables in _tables_of(total, pair):
            yield tables._replace(warnings=[*tables.warnings, *left_out])


def _year_of_counts(by_sex: _BySex) -> YearOfCounts:
    by_measure = next(iter(by_sex.values()))
    deaths, exposure = (by_measure.get(measure) for measure in MEASURES)
    if not deaths or not exposure or not np.array_equal(deaths.table.age, exposure.table.age):
        present, lacking = (deaths, "exposure") if deaths else (by_measure["exposure"], "deaths")
        cause = f"--from-counts finds no {lacking.removesuffix('s')}s by the same ages for "
        remedy = (
            "Build it together with the file that has them, and mend that one if it was refused."
        )
        fault = Fault(None, cause + present.name, remedy, unclear=Unclear.COLUMNS)
        raise _FaultyFileError(present, fault)
    deaths_by_sex, exposure_by_sex = (
        np.array([sex[name].table.values[name] for sex in by_sex.values()]) for name in MEASURES
    )
    return YearOfCounts(
        deaths.table,
        tuple(by_sex),
        deaths_by_sex,
        exposure_by_sex,
        is_single_years=deaths.age_width == 1,
        is_hmds_period=deaths.title.kind == "period",
    )


def _tables_of(year: YearOfCounts, by_sex: _BySex) -> list[TablesOfCounts]:
    """A fault is laid to the file that has the counts of its sex."""
    by_measure = next(iter(by_sex.values()))
    for sex, deaths, exposure in zip(year.sexes, year.deaths, year.exposure, strict=True):
        counted = by_sex.get(sex, by_measure)["deaths"]
        rows = counted.table if sex in by_sex else year.rows
        if problems := as_faults(impossible_deaths(rows, deaths, exposure)):
            raise _FaultyFileError(counted, *problems)
    try:
        return make_tables(year)
    except MissingCountError as missing:
        counts = by_sex.get(missing.sex, by_measure)[missing.measure]
        line = int(counts.table.line[np.searchsorted(counts.table.age, missing.age)])
        cause = f"{counts.name} has no {missing.measure} at age {missing.age}"
        remedy = "Group the ages, or end the table before it."
        remedy += " If nobody died, write 0." * (missing.measure == "deaths")
        kind = _FaultyFileError if missing.measure == "deaths" else _TooFewError
        raise kind(counts, Fault(line, cause, remedy)) from None
    except BadFileError as error:
        raise _TooFewError(by_measure["deaths"], *error.faults) from None


def _sources_of(
    by_sex: _BySex, made: TablesOfCounts, sexes: Sequence[str], measure: str
) -> list[CountsOfTable]:
    """The counts behind the tables of these sexes. A sum of both has those of every sex."""
    is_stated = made.counts.sexes == ("total",) and not made.counts.is_sum
    if len(sexes) > 1 or ("total" in sexes and not is_stated):
        sexes = BY_SEX
    return [by_sex[sex][measure] for sex in sexes if measure in by_sex.get(sex, ())]


def _add_tables(by_sex: _BySex, made: TablesOfCounts) -> None:
    """Give each table, and its counts, to every file that they were made from."""
    if not (tables := made.tables):
        return
    sources = {name: _sources_of(by_sex, made, made.counts.sexes, name) for name in MEASURES}
    title = _latest_title([*sources["deaths"], *sources["exposure"]])
    *_, year, year_end = tables.keys[0]
    versions, rows = versions_and_rows(
        tables,
        title,
        "",
        np.full(len(tables.keys), sources["deaths"][0].age_width),
        max(year_end - year + 1, title.year_width or 1),
        ", ".join(VALUES),
        made.is_extrapolated,
    )
    for version, start, last in zip(versions, tables.start, tables.last, strict=True):
        for reading in _readings_of(_sources_of(by_sex, made, [version.sex], "deaths")):
            reading.tables.append(version._replace(source=reading.file.source, is_from_counts=True))
            reading.rows.append({name: column[start : last + 1] for name, column in rows.items()})
    _add_counts(sources["deaths"], made.counts, made.counts.deaths, versions[0].grid)
    _add_counts(sources["exposure"], made.counts, made.counts.exposure, versions[0].grid)


def _latest_title(counted: Sequence[CountsOfTable]) -> Title:
    titles = [counts.title for counts in counted]
    if not titles[0].last_modified:
        return titles[0]
    return max(titles, key=lambda title: title.last_modified or date.min)


def _add_counts(
    sources: Sequence[CountsOfTable], counts: YearOfCounts, by_sex: Floats, grid: str
) -> None:
    population, _, kind, year, _ = counts.rows.keys[0]
    (checksum,), age = checksums(counts.rows, [*by_sex]), counts.rows.age
    columns = dict.fromkeys(BY_SEX, np.full(len(age), np.nan))
    rows = {"age": age, **columns, **dict(zip(counts.sexes, by_sex, strict=True))}
    for reading in _readings_of(sources):
        version = CountVersion(
            population,
            sources[0].measure,
            kind,
            year,
            _latest_title(sources).last_modified,
            reading.file.source,
            len(age),
            checksum,
            sex=counts.sexes[0] if len(counts.sexes) == 1 else None,
            grid=None if grid == "1x1" else grid,
            last_age=counts.last_age,
        )
        reading.counts.append(version)
        reading.count_rows.append(rows)

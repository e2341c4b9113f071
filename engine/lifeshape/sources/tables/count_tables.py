"""The life tables that one year of deaths and exposures gives."""

from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, Mask
from lifeshape.models.life_table.from_counts import tables_from_counts
from lifeshape.sources.tables.checks import HMD_OPEN_AGE, YOUNGEST_CLOSING_AGE
from lifeshape.sources.tables.count_checks import amount, deaths_without_exposure
from lifeshape.sources.tables.findings import Finding
from lifeshape.sources.tables.last_age import judge_last_age
from lifeshape.sources.tables.plausibility import check_plausible
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import BY_SEX


class YearOfCounts(NamedTuple):
    """The counts of one sex, or of females and males by the same ages."""

    rows: Tables  # one table, for its key, ages and lines
    sexes: tuple[str, ...]
    deaths: Floats  # sex × age, as is the exposure
    exposure: Floats
    is_single_years: bool
    is_hmds_period: bool  # then it keeps all its ages, with or without exposure
    last_age: int | None = None  # the oldest that is counted, once it is known not to be open
    is_sum: bool = False  # of females and males, where the sex is total


class TablesOfCounts(NamedTuple):
    counts: YearOfCounts  # by the ages of the tables
    tables: Tables | None  # None if the counts give none; a warning then says why
    is_extrapolated: Mask
    warnings: list[Finding]


class MissingCountError(Exception):
    """An age has no death rate."""

    def __init__(self, sex: str, measure: str, age: int) -> None:
        super().__init__(sex, measure, age)
        self.sex, self.measure, self.age = sex, measure, age


def make_tables(year: YearOfCounts) -> list[TablesOfCounts]:
    """Where the sexes die out at different ages and nothing is smoothed, each ends at its own."""
    for sex, deaths, exposure in zip(year.sexes, year.deaths, year.exposure, strict=True):
        if (is_blank := np.isnan(deaths) & (exposure > 0)).any():
            raise MissingCountError(sex, "deaths", int(year.rows.age[is_blank.argmax()]))
    year = year._replace(deaths=np.nan_to_num(year.deaths), exposure=np.nan_to_num(year.exposure))
    if ((year.exposure > 0).sum(axis=1) > 1).all():
        try:
            return [_tables_within_exposed_ages(year)]
        except MissingCountError:
            if len(year.sexes) == 1:
                raise
    elif len(year.sexes) == 1:
        return _no_table(year)
    deaths, exposure = ([*both, both.sum(axis=0)] for both in (year.deaths, year.exposure))
    is_sum_sound = (year.exposure.any(axis=1) | ~year.deaths.any(axis=1)).all()
    return [
        tables
        for sex, died, lived in zip(BY_SEX, deaths, exposure, strict=True)
        if sex != "total" or is_sum_sound
        for tables in make_tables(
            year._replace(
                rows=year.rows.of_sex(sex),
                sexes=(sex,),
                deaths=died[None],
                exposure=lived[None],
                is_sum=sex == "total",
            )
        )
    ]


def _no_table(year: YearOfCounts) -> list[TablesOfCounts]:
    """For counts of one sex with exposure at under two ages. Blanks alone are worth no warning."""
    if year.exposure.any():
        cause, remedy = "only one age has any exposure", "A table needs two ages or more."
    elif year.deaths.any():
        cause = f"the {amount(year.deaths.sum())} deaths have no exposure at any age"
        remedy = "Add it."
    else:
        return []
    warnings = year.rows.find(year.rows.start, cause, f"No such table was made. {remedy}")
    return [TablesOfCounts(year, None, np.zeros(0, bool), [*warnings])]


def _tables_within_exposed_ages(given: YearOfCounts) -> TablesOfCounts:
    exposed = _within_exposed_ages(given)
    made, last_age = _checked_life_tables(exposed), int(exposed.rows.age[-1])
    lost = [
        finding
        for sex, deaths, exposure in zip(given.sexes, given.deaths, given.exposure, strict=True)
        for finding in deaths_without_exposure(given.rows.of_sex(sex), deaths, exposure, last_age)
    ]
    return made._replace(warnings=[*made.warnings, *lost])


def _within_exposed_ages(year: YearOfCounts) -> YearOfCounts:
    """From the first age with a count. Ages past the last exposed, or past 110, join the last."""
    age, deaths, exposure = year.rows.age, year.deaths.copy(), year.exposure.copy()
    last = min(np.flatnonzero((exposure > 0).any(axis=0))[-1], np.sum(age < HMD_OPEN_AGE))
    if year.is_hmds_period and (age[0], age[-1]) == (0, HMD_OPEN_AGE):
        last = len(age) - 1
    kept = (np.nansum([*deaths, *exposure], axis=0).cumsum() > 0) & (np.arange(len(age)) <= last)
    if last < len(age) - 1:
        for counts in (deaths, exposure):
            counts[:, last] = np.nansum(counts[:, last:], axis=1)
    return year._replace(
        rows=year.rows.filter_rows(kept), deaths=deaths[:, kept], exposure=exposure[:, kept]
    )


def _checked_life_tables(year: YearOfCounts) -> TablesOfCounts:
    rows, end = year.rows, _end_if_closed(year.rows)
    may_be_closed = not rows.marked_open[-1] and end < HMD_OPEN_AGE
    is_cut_off = may_be_closed and rows.age[-1] < YOUNGEST_CLOSING_AGE
    if is_cut_off:
        year = _with_empty_open_age(year, end + 1)
    tables, is_extrapolated = _life_tables(year, is_cut_off)
    is_closed = is_cut_off or (may_be_closed and rows.age_end[-1] >= rows.age[-1])
    warnings: list[Finding] = []
    if is_cut_off:
        cause = f"the counts stop at age {end}, so there is no life expectancy"
        warnings += tables.find(tables.last, cause, "")
    elif may_be_closed and is_extrapolated.all():
        # The rate is from the curve, and cannot tell. All older ages would outnumber one year's.
        before, last = year.exposure.sum(axis=0)[-2:]
        is_closed |= last <= before
    elif may_be_closed:
        by_rate, warnings = judge_last_age(tables._replace(values={"mx": tables.values["mx"]}))
        if by_rate.any():
            is_closed, year = True, _with_empty_open_age(year, end + 1)
            tables, is_extrapolated = _life_tables(year, is_cut_off)
    warnings += check_plausible(tables, is_extrapolated, guesses=())
    year = year._replace(last_age=end if is_closed else None)
    return TablesOfCounts(year, tables, is_extrapolated, warnings)


def _end_if_closed(rows: Tables) -> int:
    """The oldest age in the last group: by its label, or else by the width of the one before it."""
    (before, last), (end_before, end) = rows.age[-2:].tolist(), rows.age_end[-2:].tolist()
    if end < last:
        return int(2 * last - before - 1)
    return int(end - (end_before == last))  # in some files, 60-65 is followed by 65-70


def _with_empty_open_age(year: YearOfCounts, age: int) -> YearOfCounts:
    """One more age, with no counts, so that the last counted one keeps its own rate and qx."""
    rows = year.rows
    rows = rows._replace(
        last=rows.last + 1,
        line=np.append(rows.line, rows.line[-1]),
        age=np.append(rows.age, age),
        age_end=np.append(rows.age_end, -1),
        marked_open=np.append(rows.marked_open, True),
        values={},
    )
    deaths, exposure = (np.pad(counts, ((0, 0), (0, 1))) for counts in (year.deaths, year.exposure))
    return year._replace(rows=rows, deaths=deaths, exposure=exposure)


def _life_tables(year: YearOfCounts, is_cut_off: bool) -> tuple[Tables, Mask]:
    rows, (population, _, kind, *years) = year.rows, year.rows.keys[0]
    columns, is_extrapolated = tables_from_counts(
        rows.age * 1.0,
        year.deaths[:, None],
        year.exposure,
        year.sexes[0],
        smooth=year.is_single_years and kind == "period",
        is_cut_off=is_cut_off,
    )
    for sex, exposure, mx in zip(year.sexes, year.exposure, columns["mx"], strict=False):
        if (is_missing := ~np.isfinite(mx[:-1] if is_cut_off else mx)).any():
            row = is_missing.argmax()
            raise MissingCountError(
                sex, "deaths" if exposure[row] > 0 else "exposure", int(rows.age[row])
            )
    sexes = BY_SEX if len(year.sexes) == 2 else year.sexes
    start = np.arange(len(sexes)) * len(rows.age)
    tables = Tables(
        [(population, sex, kind, years[0], years[1]) for sex in sexes],
        start,
        start + len(rows.age) - 1,
        line=np.tile(rows.line, len(sexes)),
        age=np.tile(rows.age, len(sexes)),
        age_end=np.tile(rows.age_end, len(sexes)),
        marked_open=np.tile(rows.marked_open, len(sexes)),
        values={name: matrix.ravel() for name, matrix in columns.items()},
        is_whole_block=False,
    )
    return tables, is_extrapolated

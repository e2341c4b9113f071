"""Whether tables are whole and possible. Each kind of fault is reported once, at its first line."""

from collections.abc import Callable, Iterator

import numpy as np

from lifeshape.errors import Problem
from lifeshape.models.arrays import Floats, Ints, Mask, quiet
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import CORRECT, DOWNLOAD_AGAIN, BadFileError, and_more, problem_at
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import PRINTED

HMD_OPEN_AGE = 110
# No life table is closed before this age unless it says so.
_YOUNGEST_CLOSING_AGE = 80


def _report(
    tables: Tables, wrong: Mask | Ints, cause: Callable[[int], str], remedy: str = CORRECT
) -> Iterator[Problem]:
    rows = np.flatnonzero(wrong) if wrong.dtype == bool else wrong
    if rows.size:
        row = int(rows[tables.line[rows].argmin()])
        text = f"{cause(row)} in the table of {tables.name(row)}{and_more(rows.size)}"
        yield problem_at(int(tables.line[row]), text, remedy)


def refuse(problems: list[Problem]) -> None:
    if problems:
        raise BadFileError(*sorted(problems, key=lambda problem: problem.line or 0))


def age_widths(tables: Tables, title: Title) -> Ints:
    """Each table's usual step between ages: the title's word for it, or else the median step."""
    if title.age_width:
        return np.full(len(tables.start), title.age_width)
    step = np.nan_to_num(tables.next_row(tables.age) - tables.age, nan=1000).astype(np.int64)
    table = np.repeat(np.arange(len(tables.start)), tables.sizes)
    median = np.sort(table * 10_000 + step)[(tables.start + tables.last - 1) // 2] % 10_000
    return np.where((median > 1) & (tables.sizes > 1), median, 1)


def check_ages(tables: Tables, title: Title, widths: Ints) -> Iterator[Problem]:
    age, step = tables.age, tables.next_row(tables.age) - tables.age
    expected = np.repeat(widths, tables.sizes)
    if (widths > 1).any():
        # Abridged tables split their first group into 0 and 1–4, and may go on by five years.
        infancy = (age == 0) & ((step == 1) | ((tables.age_end <= 0) & (tables.age_end > 0).any()))
        infancy |= (age == 0) & bool(title.subject)
        expected = np.where(infancy, 1, np.where((age == 1) & (expected > 1), 4, expected))
        expected = np.where((age == 5) & (step == 5) & (expected > 5), 5, expected)
        # A label such as 5-9 states its own width. One such as 5-10 names the next age.
        labelled = tables.age_end - age + (tables.age_end - age != expected)
        expected = np.where(tables.age_end > age, labelled, expected)
    repeated = np.flatnonzero(step == 0) + 1
    yield from _report(tables, repeated, lambda row: f"age {age[row]} is repeated")
    after_gap = np.flatnonzero(step > expected) + 1
    yield from _report(
        tables, after_gap, lambda row: f"age {age[row - 1] + expected[row - 1]} is missing"
    )
    inside = np.flatnonzero((step > 0) & ((step < expected) | tables.marked_open)) + 1
    yield from _report(tables, inside, lambda row: f"age {age[row]} overlaps the group before it")
    youngest = 0 if title.subject else age[tables.start].min()
    late = tables.start[age[tables.start] > youngest]
    yield from _report(tables, late, lambda row: f"age {youngest} is missing")
    yield from _check_ends(tables, title)


def _check_ends(tables: Tables, title: Title) -> Iterator[Problem]:
    last_age = tables.age[tables.last]
    closed = tables.marked_open[tables.last]
    if title.subject:
        short = ~closed & (last_age < HMD_OPEN_AGE)
    else:
        short = ~closed & (last_age < last_age.max())
        if "qx" in tables.values:
            ends = (tables.values["qx"][tables.last] == 1) | (last_age >= _YOUNGEST_CLOSING_AGE)
            short |= ~closed & ~ends
        elif "lx" in tables.values:
            ends = (tables.values["lx"][tables.last] == 0) | (last_age >= _YOUNGEST_CLOSING_AGE)
            short |= ~closed & ~ends
        else:
            short |= ~closed & (last_age < _YOUNGEST_CLOSING_AGE)
    yield from _report(
        tables,
        tables.last[short],
        lambda row: f"it is cut off: the ages stop at {tables.age[row]}, with no open age,",
        f"{DOWNLOAD_AGAIN} If the table does end there, put a + after that age.",
    )


def check_values(tables: Tables) -> Iterator[Problem]:
    for name, column in tables.values.items():
        yield from _check_range(tables, name, column)
    if (lx := tables.values.get("lx")) is not None:
        rises = np.flatnonzero(tables.next_row(lx) > lx) + 1
        yield from _report(
            tables, rises, lambda row: f"lx rises from {lx[row - 1]:g} to {lx[row]:g}"
        )
        empty = tables.start[(lx[tables.start] == 0) & (tables.age[tables.start] == 0)]
        yield from _report(tables, empty, lambda row: "lx is 0 at birth")
    yield from _check_scales(tables)
    # Values may stop, as they do when a cohort has died out, but they may not start again.
    name = next((name for name in ("lx", "qx", "mx") if name in tables.values), "")
    if name and np.isnan(column := tables.values[name]).any():
        gap = np.isnan(column) & ~np.isnan(tables.next_row(column))
        yield from _report(tables, gap, lambda row: f"{name} is missing at age {tables.age[row]}")


def _check_scales(tables: Tables) -> Iterator[Problem]:
    """Columns that are not what their names say. Many rows must show it, as one may be odd."""
    values = tables.values
    if "mx" in values:
        old = np.flatnonzero((tables.age >= 75) & (tables.age < 90))
        if 2 * len(high := old[values["mx"][old] > 1]) > len(old):
            remedy = "Give rates per person-year, not per 100 or per 1,000."
            yield from _report(tables, high, lambda row: "mx is above 1 before age 90", remedy)
    if "lx" in values and "person_years" in values:
        lx, width = values["lx"], tables.next_row(tables.age) - tables.age
        mean = values["person_years"] / np.maximum(width, 1)
        outside = np.maximum(mean - lx, tables.next_row(lx) - mean)
        wrong = outside > np.fmax.reduce(lx) * 2e-5
        if 4 * wrong.sum() > len(wrong):
            wrong &= outside > 2 * (_half_unit(lx) + _half_unit(values["person_years"]))
        if 4 * wrong.sum() > len(wrong):
            cause = "the two columns called lx are not the lx and Lx of one population"
            remedy = "Put tables below each other, with a Sex or Year column."
            yield from _report(tables, wrong, lambda row: cause, remedy)


def _check_range(tables: Tables, name: str, column: Floats) -> Iterator[Problem]:
    printed = PRINTED.get(name, name)
    yield from _report(tables, column < 0, lambda row: f"{printed} is negative ({column[row]:g})")
    if name == "qx":
        remedy = "Give probabilities from 0 to 1, not per 100 or per 1,000."
        yield from _report(
            tables, column > 1, lambda row: f"qx is above 1 ({column[row]:g})", remedy
        )
    elif name != "mx":
        yield from _report(tables, column == np.inf, lambda row: f"{printed} is infinite")


def _half_unit(column: Floats) -> float:
    """Half of the last decimal place that the column uses."""
    finite = column[np.isfinite(column)]
    for decimals in range(10):
        scaled = finite * 10.0**decimals
        if (np.abs(scaled - np.rint(scaled)) < 1e-4).all() and (
            decimals or finite.max(initial=0) > 1
        ):
            return 0.5 * 10.0**-decimals
    return 1e-9


@quiet
def disagreements(tables: Tables) -> list[Problem]:
    """Warnings: columns that differ by more than their rounding can explain."""
    lx, qx, mx = (tables.values.get(name) for name in ("lx", "qx", "mx"))
    remedy = "Check the columns: α and β use lx, and the laws of mortality use mx."
    found: list[Problem] = []
    if lx is not None and qx is not None:
        error = np.abs(lx * (1 - qx) - tables.next_row(lx))
        # Up to HMD's own rounding all is well, which spares most files the search for theirs.
        wrong = error > lx * 5.1e-6 + np.fmax.reduce(lx) * 1e-5
        if wrong.any():
            wrong &= error > 2.02 * _half_unit(lx) + 1.02 * lx * _half_unit(qx)
        found += _report(
            tables, wrong, lambda row: f"qx disagrees with lx at age {tables.age[row]}", remedy
        )
    if mx is not None and qx is not None:
        # However deaths fall within a group n years wide, n·m lies between q and q / (1 − q).
        total = mx * (tables.next_row(tables.age) - tables.age)
        wrong = (qx < 0.2) & ((total < qx * 0.95 - 6e-4) | (total > qx / (1 - qx) * 1.05 + 6e-4))
        found += _report(
            tables, wrong, lambda row: f"mx disagrees with qx at age {tables.age[row]}", remedy
        )
    return found

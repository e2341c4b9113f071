"""Whether tables are whole and possible. Each kind of fault is reported once, at its first line."""

from collections.abc import Iterator

import numpy as np

from lifeshape.models.arrays import Floats, Ints, Mask, ignore_float_errors
from lifeshape.sources.cells.block import Block
from lifeshape.sources.problems import (
    CORRECT,
    DOWNLOAD_AGAIN,
    BadFileError,
    Fault,
    Proposal,
    Unclear,
)
from lifeshape.sources.recipe import Title
from lifeshape.sources.tables.identities import SCALES, rounding
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import PRINTED

HMD_OPEN_AGE = 110
# No life table is closed before this age unless it says so.
YOUNGEST_CLOSING_AGE = 80
OTHER_SCALES = tuple(
    Proposal(f"the rates are per {per:,}", {"rates_per": per}) for per in SCALES[1:]
)


def refuse(problems: list[Fault]) -> None:
    if problems:
        raise BadFileError(*sorted(problems, key=lambda problem: problem.line or 0))


def age_widths(tables: Tables, title: Title) -> Ints:
    """Each table's usual step between ages: the title's word for it, or else the median step."""
    if title.age_width:
        return np.full(len(tables.start), title.age_width)
    step = np.nan_to_num(tables.next_row(tables.age) - tables.age, nan=1000).astype(np.int64)
    table = np.repeat(np.arange(len(tables.start)), tables.sizes)
    steps = np.sort(table * 10_000 + step) % 10_000
    median = steps[(tables.start + tables.last - 1) // 2]
    # A table of single years that goes on in labelled groups is an abridged one.
    is_group = (tables.age_end > tables.age + 1) & (step < 1000)
    widest = np.maximum.reduceat(np.where(is_group, step, 1), tables.start)
    return np.where((median > 1) & (tables.sizes > 1), median, widest)


def check_ages(tables: Tables, title: Title, widths: Ints) -> Iterator[Fault]:
    age, step = tables.age, tables.width
    expected = _expected_steps(tables, title, widths)
    youngest = 0 if title.subject else age[tables.start].min()
    late = tables.start[age[tables.start] > youngest]
    is_usual = (step == expected) & (step > 0) & ~tables.marked_open
    if not late.size and np.count_nonzero(is_usual) == len(age) - len(tables.last):
        return
    repeated = np.flatnonzero(step == 0) + 1
    yield from tables.fault(
        repeated, lambda row: f"age {age[row]} is repeated", unclear=Unclear.TABLES
    )
    is_gap, is_inside = step > expected, (step > 0) & (step < expected)
    # With bare ages that are not one year apart, a missing row and a wider group look alike.
    in_doubt = (is_gap | is_inside) & (tables.repeat_per_row(widths) > 1) & (tables.age_end < 0)
    in_doubt &= not title.subject
    yield from tables.fault(
        np.flatnonzero(in_doubt) + 1,
        lambda row: f"the ages go from {age[row - 1]} to {age[row]}, which is an uneven step,",
        "If no row is missing, write each group with both its ends, as in 2-4.",
    )
    yield from tables.fault(
        np.flatnonzero(is_gap & ~in_doubt) + 1,
        lambda row: f"age {age[row - 1] + expected[row - 1]} is missing",
    )
    inside = np.flatnonzero((is_inside & ~in_doubt) | ((step > 0) & tables.marked_open)) + 1
    yield from tables.fault(inside, lambda row: f"age {age[row]} overlaps the group before it")
    yield from tables.fault(late, f"age {youngest} is missing")


def _expected_steps(tables: Tables, title: Title, widths: Ints) -> Ints:
    age, step, span = tables.age, tables.width, tables.age_end - tables.age
    expected = np.repeat(widths, tables.sizes)
    if (widths == 1).all() and not (span > 0).any():
        return expected
    # Abridged tables split their first group into 0 and 1–4, and may go on by five years.
    infancy = (age == 0) & ((step == 1) | ((tables.age_end <= 0) & (tables.age_end > 0).any()))
    infancy |= (age == 0) & bool(title.subject)
    expected = np.where(infancy, 1, np.where((age == 1) & (expected > 1), 4, expected))
    expected = np.where((age == 5) & (step == 5) & (expected > 5), 5, expected)
    if not title.subject:  # the first five years may be split in any way
        is_young = (age + step <= 5) & (step > 0) & (span < 0) & (tables.repeat_per_row(widths) > 1)
        expected = np.where(is_young, np.nan_to_num(step), expected).astype(np.int64)
    # A label such as 5-9 states its own last age. In other files, 5-10 names the next.
    is_labelled = span > 0
    names_next = 2 * (is_labelled & (step == span)).sum() > is_labelled.sum()
    return np.where(is_labelled, span + (not names_next), expected)


def check_ends(tables: Tables, title: Title, block: Block) -> Iterator[Fault]:
    """A table may end sooner than others, unless their ends are marked or the file breaks off."""
    last_age = tables.age[tables.last]
    if title.subject:
        short, verb = ~tables.marked_open[tables.last] & (last_age < HMD_OPEN_AGE), "is"
    else:
        marked = tables.marked_open[tables.last][last_age == last_age.max()]
        is_broken = (tables.line[tables.last] == block.broken_line) & (not block.is_ragged)
        is_odd = (last_age < last_age.max()) & (is_broken | (2 * marked.sum() >= len(last_age)))
        short, verb = ~is_closed(tables) & ((last_age < YOUNGEST_CLOSING_AGE) | is_odd), "may be"
    ages = () if title.subject else dict.fromkeys(last_age[short].tolist())
    proposal = Proposal("the table does end there", {"map": tuple(map(as_open, ages))})
    yield from tables.fault(
        tables.last[short],
        lambda row: f"it {verb} cut off: the ages stop at {tables.age[row]}, with no open age,",
        DOWNLOAD_AGAIN if title.subject else CORRECT,
        proposals=(proposal,) if ages else (),
    )


def is_closed(tables: Tables) -> Mask:
    """By table: whether its last row shows that it is meant to be the last."""
    closed = tables.marked_open[tables.last]
    for name, at_the_end in (("qx", 1), ("lx", 0)):
        if name in tables.values:
            closed = closed | (tables.values[name][tables.last] == at_the_end)
    return closed


def ending_sooner(tables: Tables) -> list[Fault]:
    """A warning, since a file that lost its last lines looks the same."""
    last_age, lines = tables.age[tables.last], tables.line[tables.last]
    is_last = lines == tables.line.max()
    return tables.fault(
        tables.last[is_last & (last_age < last_age.max()) & ~is_closed(tables)],
        lambda row: f"the file ends at age {tables.age[row]}, sooner than its other tables,",
        "If it was cut off, get it again.",
    )


def as_open(age: int) -> str:
    """For `--map`."""
    return f"age:{age}={age}+"


def check_values(tables: Tables) -> Iterator[Fault]:
    for name, column in tables.values.items():
        yield from check_range(tables, name, column)
    if (lx := tables.values.get("lx")) is not None:
        rises = np.flatnonzero(tables.next_row(lx) > lx) + 1
        yield from tables.fault(rises, lambda row: f"lx rises from {lx[row - 1]:g} to {lx[row]:g}")
        empty = tables.start[(lx[tables.start] == 0) & (tables.age[tables.start] == 0)]
        yield from tables.fault(empty, "lx is 0 at birth")
    yield from _check_scales(tables)
    # Values may stop, as they do when a cohort has died out, but they may not start again.
    name = next((name for name in ("lx", "qx", "mx") if name in tables.values), "")
    if name and np.isnan(column := tables.values[name]).any():
        gap = np.isnan(column) & ~np.isnan(tables.next_row(column))
        yield from tables.fault(gap, lambda row: f"{name} is missing at age {tables.age[row]}")


def _check_scales(tables: Tables) -> Iterator[Fault]:
    """Rates that no population has. Many rows must show it, as one may be odd."""
    old = np.flatnonzero((tables.age >= 75) & (tables.age < 90))
    if (mx := tables.values.get("mx")) is not None and 2 * len(high := old[mx[old] > 1]) > len(old):
        yield from tables.fault(high, "mx is above 1 before age 90", proposals=OTHER_SCALES)
    for name in {"mx", "qx"} & tables.values.keys():
        rates = tables.values[name][old]
        if len(old) > 2 and 0 < np.fmax.reduce(rates) < 0.002:
            remedy = "Check that it holds death rates, and what they are per."
            yield from tables.fault(old, "almost nobody dies at ages 75 to 90", remedy)


def check_range(tables: Tables, name: str, column: Floats) -> Iterator[Fault]:
    if np.fmin.reduce(column) >= 0 and np.fmax.reduce(column) <= (1 if name == "qx" else 1e300):
        return
    printed = PRINTED.get(name, name)
    yield from tables.fault(column < 0, lambda row: f"{printed} is negative ({column[row]:g})")
    if name == "qx":
        proposals = OTHER_SCALES if 10 * np.sum(column > 1) > len(column) else ()
        yield from tables.fault(
            column > 1, lambda row: f"qx is above 1 ({column[row]:g})", proposals=proposals
        )
    else:  # HMD prints an infinite mx where the last of a cohort die
        is_odd = (column == np.inf) & ((name != "mx") | (tables.age < YOUNGEST_CLOSING_AGE))
        yield from tables.fault(is_odd, f"{printed} is infinite")


@ignore_float_errors
def disagreements(tables: Tables) -> list[Fault]:
    """Warnings: columns that differ by more than their rounding can explain."""
    lx, qx, mx = (tables.values.get(name) for name in ("lx", "qx", "mx"))
    remedy = "Check the columns: α and β use lx, and the laws of mortality use mx."
    warnings: list[Fault] = []
    if lx is not None and qx is not None:
        error = np.abs(lx * (1 - qx) - tables.next_row(lx))
        # Up to HMD's own rounding all is well, which spares most files the search for theirs.
        wrong = error > lx * 5.1e-6 + np.fmax.reduce(lx) * 1e-5
        if wrong.any():
            wrong &= error > 2.02 * rounding(lx) + 1.02 * lx * rounding(qx)
        warnings += tables.fault(
            wrong, lambda row: f"qx disagrees with lx at age {tables.age[row]}", remedy
        )
    if mx is not None and qx is not None:
        # However deaths fall within a group n years wide, n·m lies between q and q / (1 − q).
        total = mx * (tables.next_row(tables.age) - tables.age)
        wrong = (qx < 0.2) & ((total < qx * 0.95 - 6e-4) | (total > qx / (1 - qx) * 1.05 + 6e-4))
        warnings += tables.fault(
            wrong, lambda row: f"mx disagrees with qx at age {tables.age[row]}", remedy
        )
    return warnings

"""The counts of both sexes together: made from females and males, or compared with them."""

from collections.abc import Iterator, Sequence

import numpy as np

from lifeshape.models.arrays import Floats
from lifeshape.sources.tables.count_checks import amount
from lifeshape.sources.tables.count_tables import YearOfCounts
from lifeshape.sources.tables.findings import Finding
from lifeshape.sources.tables.sorting import Tables

FEW_LEFT = 95  # counts that stop at this age or later leave out next to nobody
_ROUNDING = {"deaths": 0.5, "exposure": 1.5}


def sum_of_sexes(female: YearOfCounts, male: YearOfCounts) -> YearOfCounts | None:
    """By the age groups that both have, or None if there are none.

    So females who close at 100+ and males who close at 95+ give a sum that closes at 95+.
    """
    limits = np.intersect1d(_age_limits(female), _age_limits(male))
    if len(limits) < 2:
        return None
    deaths, exposure = (
        sum(between_limits(limits, sex.rows, getattr(sex, measure)[0]) for sex in (female, male))
        for measure in ("deaths", "exposure")
    )
    rows = female.rows.filter_rows(np.isin(female.rows.age, limits[:-1])).of_sex("total")
    is_open = np.isinf(limits[1:])
    age_end = np.where(is_open, -1, limits[1:] - 1).astype(np.int64)
    return female._replace(
        rows=rows._replace(age_end=age_end, marked_open=is_open),
        sexes=("total",),
        deaths=np.atleast_2d(deaths),
        exposure=np.atleast_2d(exposure),
        last_age=None,
        is_sum=True,
    )


def ages_left_out(total: YearOfCounts, sexes: Sequence[YearOfCounts]) -> Iterator[Finding]:
    rows = total.rows
    if sum(np.nansum(sex.exposure) for sex in sexes) > total.exposure.sum() * (1 + 1e-9):
        last = f"{rows.age[-1]}+" if rows.marked_open[-1] else rows.age_end[-1]
        cause = f"females and males share only the ages {rows.age[0]} to {last}, so no others are"
        yield from rows.find(rows.start, cause, "")


def totals_that_differ(
    measure: str, total: Tables, female: Tables, male: Tables, is_used: bool
) -> Iterator[Finding]:
    """Each has that measure's column. They are compared by the age groups that all three have."""
    shared = np.intersect1d(total.age, np.intersect1d(female.age, male.age))
    if not shared.size:
        return
    stated, *parts = (
        between_limits(np.append(shared, np.inf), table, table.values[measure])
        for table in (total, female, male)
    )
    summed, rows = parts[0] + parts[1], total.filter_rows(np.isin(total.age, shared))

    def cause(row: int) -> str:
        return (
            f"the total {measure} at age {rows.age[row]} should be {amount(summed[row])}, that of "
            f"females plus males, and not {amount(stated[row])},"
        )

    used = "the totals as they are" if is_used else "females plus males, and not from the totals"
    remedy = f"The table of both sexes was made from {used}. Check which is right."
    is_different = np.abs(stated - summed) > _ROUNDING[measure] + 1e-4 * summed
    yield from rows.find(is_different & ~np.isnan(rows.values[measure]), cause, remedy)


def _age_limits(year: YearOfCounts) -> Floats:
    """The first age of each group, and then the age at which the counts end."""
    age, last = year.rows.age, year.last_age
    counted = age if last is None else age[age <= last]
    return np.append(counted, np.inf if last is None or last >= FEW_LEFT else last + 1)


def between_limits(limits: Floats, rows: Tables, counts: Floats) -> Floats:
    """The sum of the counts from each of these ages to the next."""
    below = np.append(0, np.nancumsum(counts))[np.searchsorted(rows.age, limits)]
    return np.diff(below).round(6)

"""A last age with no +: whether its rate is that of one more age group, or of all older ages."""

from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, Mask, ignore_float_errors
from lifeshape.models.life_table.open_age import expected_last_rates, extrapolated_expectancy
from lifeshape.sources.tables.checks import as_open
from lifeshape.sources.tables.completing import same_sized
from lifeshape.sources.tables.findings import Finding
from lifeshape.sources.tables.sorting import Tables

_NEGLIGIBLE = 0.02  # years of life expectancy between the two readings
_CLEARLY_ABOVE = 1.2  # times the curve: only an open age group has such a rate
_IMPLY_THE_END = ("ex", "person_years", "person_years_above")


class LastAge(NamedTuple):
    is_closed: Mask  # by table: its last rate is that of one more age group
    warnings: list[Finding]


@ignore_float_errors
def judge_last_age(tables: Tables) -> LastAge:
    """Set each unmarked last rate beside the curve of the ages before it.

    The tables of one file end in one way, so they get the verdict of their median.
    """
    mx, last, widths = tables.values["mx"], tables.last, _last_widths(tables)
    is_closed, in_doubt = np.zeros(len(last), bool), ~tables.marked_open[last]
    for name in tables.values.keys() & set(_IMPLY_THE_END):
        in_doubt &= np.isnan(tables.values[name][last])
    if not in_doubt.any():
        return LastAge(is_closed, [])

    if_closed, if_open = np.empty((2, len(last)))
    for chosen, rows in same_sized(tables):
        expected = expected_last_rates(tables.age[rows], mx[rows], widths[chosen])
        if_closed[chosen], if_open[chosen] = expected
    survival = np.exp(-tables.sum_per_table(mx * tables.width))
    in_doubt &= (survival * (1 / if_closed - 1 / if_open) >= _NEGLIGIBLE) & (mx[last] > 0)
    if not in_doubt.any():
        return LastAge(is_closed, [])

    has_upper_end = (tables.age_end > tables.age)[last][in_doubt].all()
    if has_upper_end or np.median((mx[last] / np.sqrt(if_closed * if_open))[in_doubt]) < 1:
        is_closed = in_doubt
        verdict = "and its rate continues those before it, so the rates were extrapolated past it"
        remedy = "If that rate is for all older ages, "
    elif np.median((mx[last] / if_closed)[in_doubt]) < _CLEARLY_ABOVE:
        verdict = "and its rate was taken for that of all older ages"
        remedy = "If that is right, "
    else:
        return LastAge(is_closed, [])

    age = int(tables.age[last][in_doubt][0])
    is_last_of_all = age == int(tables.age.max())  # if not, the flag would end the others there too
    remedy += "put a + after that age" + f", or give --map {as_open(age)}" * is_last_of_all + "."

    def cause(row: int) -> str:
        return f"the last age, {tables.age[row]}, has no +, {verdict},"

    return LastAge(is_closed, [*tables.find(last[in_doubt], cause, remedy)])


def with_rates_continued(tables: Tables, is_closed: Mask) -> Tables:
    """These tables' last rows become open age groups, whose rate is from the extrapolated curve."""
    values = {name: column.copy() for name, column in tables.values.items()}
    widths = tables.width
    widths[tables.last] = _last_widths(tables)
    for chosen, rows in same_sized(tables):
        if (rows := rows[is_closed[chosen]]).size:
            expectancy = extrapolated_expectancy(tables.age[rows], widths[rows], values["mx"][rows])
            values["mx"][rows[:, -1]] = 1 / expectancy
    if "ax" in values:
        values["ax"][tables.last[is_closed]] = np.nan
    return tables._replace(values=values)


def _last_widths(tables: Tables) -> Floats:
    """If closed, the last age group is as wide as the one before it."""
    return np.nan_to_num(tables.width[np.maximum(tables.last - 1, tables.start)], nan=1)

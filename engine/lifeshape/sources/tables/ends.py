"""The last rows of tables from elsewhere: blank ends, and an open age group that is not marked."""

import numpy as np

from lifeshape.models.arrays import Mask, ignore_float_errors
from lifeshape.sources.problems import Fault
from lifeshape.sources.tables.checks import HMD_OPEN_AGE, YOUNGEST_CLOSING_AGE
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import VALUES

_FEW_LEFT = 95  # from this age, a missing rate means that nobody was there


def has_hmd_layout(tables: Tables) -> bool:
    """Such tables stay just as they are printed, blanks included."""
    return len(tables.values) == len(VALUES) and (tables.age[tables.last] == HMD_OPEN_AGE).all()


@ignore_float_errors
def without_trailing_blanks(tables: Tables) -> tuple[Tables, list[Fault]]:
    """Each table ends with its last value, and that row is its open age group."""
    basis = next(tables.values[name] for name in ("lx", "qx", "mx") if name in tables.values)
    is_missing = np.isnan(basis)
    is_past_the_end = tables.sum_of_younger(is_missing & (tables.age >= _FEW_LEFT)) > 0
    if "lx" in tables.values:
        is_past_the_end |= (tables.sum_of_younger(basis == 0) > 0) & (
            tables.sum_of_younger(is_missing) + is_missing > 0
        )
    has_value = ~is_missing & ~is_past_the_end
    is_after_last_value = tables.sum_of_younger(has_value) == tables.repeat_per_row(
        tables.sum_per_table(has_value)
    )
    last_age = np.maximum.reduceat(np.where(has_value, tables.age, -1), tables.start)
    has_ended = tables.sum_per_table(basis == (0 if "lx" in tables.values else 1)) > 0
    # A cohort that is still alive has no end yet, and so keeps its blank ages.
    is_early = (last_age >= 0) & (last_age < YOUNGEST_CLOSING_AGE) & ~has_ended
    is_early &= is_missing[tables.last]
    warnings = [
        *tables.fault(
            tables.last[is_early],
            f"the values stop before age {YOUNGEST_CLOSING_AGE}, so there is no e0,",
            "",
        )
    ]
    keep = ~is_after_last_value | (tables.repeat_per_row(is_early) > 0)
    if keep.any():
        tables = tables.filter_rows(keep)
    if (mx := tables.values.get("mx")) is not None and "ex" not in tables.values:
        remedy = "It was taken from the rise of the rates before it."
        empty = tables.last[mx[tables.last] == 0]
        warnings += tables.fault(empty, "mx is 0 in the open age group", remedy)
    return _closed(tables), warnings


def _closed(tables: Tables) -> Tables:
    """A last row for one year of age becomes an open group. What it lacks for that is NaN."""
    values, last = {name: column.copy() for name, column in tables.values.items()}, tables.last
    is_one_year = np.zeros(len(last), bool)
    if "qx" in values:
        is_one_year |= values["qx"][last] < 1
    elif {"dx", "lx"} <= values.keys():
        is_one_year |= values["dx"][last] < 0.99 * values["lx"][last]
    elif "person_years" in values and not values.keys() & {"ex", "person_years_above"}:
        is_one_year |= _lives_only_one_group(tables)
    for name in values.keys() & {"qx", "dx", "mx", "ax", "person_years"}:
        values[name][last[is_one_year]] = np.nan
    if "mx" in values:
        values["mx"][last[values["mx"][last] == 0]] = np.nan
    return tables._replace(values=values)


def _lives_only_one_group(tables: Tables) -> Mask:
    """Whether an unmarked last Lx falls with the survivors. That of an open group would not."""
    values, last, before = tables.values, tables.last, np.maximum(tables.last - 1, tables.start)
    if "lx" in values:
        surviving = values["lx"][last] / values["lx"][before]
    else:
        surviving = np.exp(-(values["mx"] * tables.width)[before])
    has_fallen = values["person_years"][last] <= surviving * values["person_years"][before]
    return np.asarray(has_fallen & (surviving > 0.5) & ~tables.marked_open[last])

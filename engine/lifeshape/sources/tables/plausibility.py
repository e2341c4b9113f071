"""The last check of every finished table: whether any population could have it."""

from collections.abc import Iterator, Sequence

import numpy as np

from lifeshape.models.arrays import Floats, Ints, Mask, ignore_float_errors
from lifeshape.sources.problems import Unclear
from lifeshape.sources.tables.checks import OTHER_SCALES, refuse
from lifeshape.sources.tables.findings import Finding, as_faults
from lifeshape.sources.tables.sorting import Tables

# In HMD, the extremes are a mean age at death of 110, and 14 % dying within a year.
_HIGHEST_MEAN_AGE, _UP_TO_AGE = 125, 100
_HIGHEST_SHARE_DYING, _AT_AGES = 0.5, (5, 60)
_WORTH_A_WARNING = 0.1  # years of life expectancy that are extrapolated
_CHECK_THE_FILE = "No known population has that. Check that the file holds death rates."


@ignore_float_errors
def extrapolated_years(tables: Tables, is_extrapolated: Mask) -> Floats:
    """For each table, the part of the life expectancy at its first age that is extrapolated."""
    lx, ex = tables.values["lx"], tables.values["ex"]
    past_last_age = lx[tables.last] * ex[tables.last] / lx[tables.start]
    years = np.where(is_extrapolated & np.isfinite(past_last_age), past_last_age, 0)
    return np.where(np.isnan(ex[tables.start]), np.nan, years)


def check_plausible(tables: Tables, is_extrapolated: Mask, guesses: Sequence[str]) -> list[Finding]:
    """Refuse an impossible table if a guess led to it. Otherwise return the warnings.

    `guesses` says what was assumed of the columns, as in `"qx" was read as per 1,000`.
    """
    too_long, too_deadly = _rows_living_too_long(tables), _rows_dying_too_fast(tables)
    if guesses:
        remedy = f"No known population has that, and {' and '.join(guesses)} by a guess."
        faults = as_faults(_impossible_rows(tables, too_long, too_deadly, remedy))
        refuse([one._replace(proposals=OTHER_SCALES, unclear=Unclear.COLUMNS) for one in faults])
    if too_long.size:
        remedy = (
            "No known population has that, and it rests on a guess at how long those at the last "
            "age live. Check the rates, or add that age's life expectancy in a column ex."
        )
        by_guess = too_long[_rests_on_a_guessed_end(tables, is_extrapolated, too_long)]
        refuse(as_faults(_impossible_rows(tables, by_guess, too_deadly[:0], remedy)))
    return [
        *_impossible_rows(tables, too_long, too_deadly, _CHECK_THE_FILE),
        *_much_extrapolated(tables, is_extrapolated),
    ]


def _rows_living_too_long(tables: Tables) -> Ints:
    mean_age_at_death = tables.age + tables.values["ex"]
    return np.flatnonzero((mean_age_at_death > _HIGHEST_MEAN_AGE) & (tables.age < _UP_TO_AGE))


@ignore_float_errors
def _rows_dying_too_fast(tables: Tables) -> Ints:
    """In a wider age group, the deaths are spread evenly over its years."""
    qx, age = tables.values["qx"], tables.age
    rows = np.flatnonzero(
        (qx >= _HIGHEST_SHARE_DYING) & (age >= _AT_AGES[0]) & (age <= _AT_AGES[1])
    )
    if not rows.size:
        return rows
    width, open_rate = tables.width[rows], 1 / tables.values["ex"][rows]
    surviving = np.where(np.isnan(width), np.exp(-open_rate), (1 - qx[rows]) ** (1 / width))
    return rows[(1 - surviving >= _HIGHEST_SHARE_DYING) & (tables.values["lx"][rows] > 0)]


@ignore_float_errors
def _rests_on_a_guessed_end(tables: Tables, is_extrapolated: Mask, rows: Ints) -> Mask:
    """Whether these rows would pass without the years that are extrapolated."""
    lx, ex = tables.values["lx"], tables.values["ex"]
    guessed = tables.repeat_per_row(is_extrapolated * np.nan_to_num((lx * ex)[tables.last])) / lx
    return np.asarray((tables.age + ex - guessed)[rows] <= _HIGHEST_MEAN_AGE)


def _impossible_rows(
    tables: Tables, too_long: Ints, too_deadly: Ints, remedy: str
) -> Iterator[Finding]:
    age, ex = tables.age, tables.values["ex"]
    yield from tables.find(
        too_long,
        lambda row: f"people aged {age[row]} would live to {age[row] + ex[row]:,.0f} on average",
        remedy,
    )
    yield from tables.find(
        too_deadly,
        lambda row: f"half or more of those aged {age[row]} would die within a year",
        remedy,
    )


def _much_extrapolated(tables: Tables, is_extrapolated: Mask) -> Iterator[Finding]:
    if not is_extrapolated.any():
        return
    years = extrapolated_years(tables, is_extrapolated)

    def cause(row: int) -> str:
        table = np.searchsorted(tables.last, row)
        first = tables.start[table]
        return (
            f"{years[table]:.2f} of the {tables.values['ex'][first]:.2f} years of "
            f"e{tables.age[first]} are extrapolated past the last age, {tables.age[row]},"
        )

    remedy = (
        "To replace that guess, add older ages, or the open age group's ex or mx. "
        "Of counts, the open group's own rate is used when it has over 100 deaths."
    )
    yield from tables.find(tables.last[years >= _WORTH_A_WARNING], cause, remedy)

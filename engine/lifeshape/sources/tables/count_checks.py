"""Whether deaths and exposures fit each other, and which of them no rate will rest on."""

from collections.abc import Iterator

import numpy as np

from lifeshape.models.arrays import Floats
from lifeshape.sources.tables.findings import Finding
from lifeshape.sources.tables.sorting import Tables

# No population has a death rate of 1 before age 90, and at a rate of 2 all die within the year.
_OLD, _HIGHEST_RATE, _HIGHEST_OLD_RATE = 90, 1, 2
_BY_CHANCE = 5  # standard deviations


def impossible_deaths(rows: Tables, deaths: Floats, exposure: Floats) -> Iterator[Finding]:
    """A few people can show any rate, so the deaths must exceed the highest by more than chance."""
    most = exposure * np.where(rows.age < _OLD, _HIGHEST_RATE, _HIGHEST_OLD_RATE)
    is_impossible = (exposure > 0) & (deaths > most + _BY_CHANCE * (np.sqrt(most) + 1))

    def cause(row: int) -> str:
        return (
            f"{amount(deaths[row])} deaths at age {rows.age[row]} are too many for "
            f"{amount(exposure[row])} person-years"
        )

    remedy = "Correct them. Check that no columns are swapped, and that none is in thousands."
    return rows.find(is_impossible, cause, remedy)


def deaths_without_exposure(
    rows: Tables, deaths: Floats, exposure: Floats, last_age: int
) -> Iterator[Finding]:
    """`last_age` is that of the life table, which takes in the counts of all older ages."""
    is_unexposed = (deaths > 0) & ~(exposure > 0)
    for is_wrong, fate in (
        (rows.age <= last_age, "they are left out of the fits and ratios"),
        (rows.age > last_age, f"they were added to those of age {last_age}"),
    ):

        def cause(row: int, fate: str = fate) -> str:
            return (
                f"the {amount(deaths[row])} deaths at age {rows.age[row]} have no exposure, "
                f"so {fate}"
            )

        yield from rows.find(is_unexposed & is_wrong, cause, "Add it, or group the ages.")


def amount(count: float) -> str:
    return f"{count:,.2f}".rstrip("0").rstrip(".")

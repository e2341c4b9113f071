"""Completing a table that has only some of the columns."""

import numpy as np
from numpy.typing import ArrayLike

from lifeshape.models import graduation
from lifeshape.models.arrays import Floats, Mask, pick, quiet
from lifeshape.models.laws import fit_kannisto, kannisto_rate
from lifeshape.models.survival import survival_from
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import VALUES

RADIX = 100_000.0


def complete(tables: Tables) -> dict[str, Floats]:
    """All of the life table's columns. What the file has is kept as it is."""
    columns: dict[str, Floats] = {name: np.empty(len(tables.age)) for name in VALUES}
    width, sexes = tables.width, np.array([key[1] for key in tables.keys])
    for size in np.unique(tables.sizes):
        rows = tables.start[tables.sizes == size, None] + np.arange(size)
        given = {name: column[rows] for name, column in tables.values.items()}
        sex, is_marked = sexes[tables.sizes == size], tables.marked_open[rows[:, -1]]
        for name, matrix in _derive(
            given, tables.age[rows] * 1.0, width[rows], sex, is_marked
        ).items():
            own = given.get(name, matrix)
            columns[name][rows] = np.where(np.isnan(own), matrix, own)
    return columns


@quiet
def _derive(
    given: dict[str, Floats], age: Floats, n: Floats, sex: ArrayLike, is_marked: Mask
) -> dict[str, Floats]:
    """The rules, on matrices of one row per table. The last column is the open age group."""

    def known(name: str, otherwise: Floats) -> Floats:
        own = given.get(name, otherwise)
        return np.where(np.isnan(own), otherwise, own)

    nothing = np.full_like(n, np.nan)
    if "qx" in given or "lx" in given:
        qx = known("qx", 1 - _following(given["lx"]) / given["lx"] if "lx" in given else nothing)
        ax = known("ax", graduation.from_probabilities(age, n, qx, sex))
    else:
        mx = given["mx"]
        ax = known("ax", graduation.from_rates(age, n, mx, sex))
        qx = np.minimum(np.where(np.isinf(mx), 1, n * mx / (1 + (n - ax) * mx)), 1)

    lx = RADIX * survival_from(qx)
    lx[np.isnan(np.array([*given.values()])).all(axis=(0, 2))] = np.nan
    lx = given.get("lx", lx)
    qx[:, -1] = np.where(np.isnan(lx[:, -1]), np.nan, 1)
    dx = known("dx", lx - _following(lx))
    mx = known("mx", qx / (n - (n - ax) * qx))

    # Actuaries end a table by letting all die within its last year.
    is_final = (age[:, -1] >= 110) & ~is_marked & (given.get("qx", nothing)[:, -1] == 1)
    expectancy = np.where(is_final, 0.5, _open_expectancy(age, n, mx))
    for told in (
        1 / given.get("mx", nothing),
        given.get("person_years", nothing) / lx,
        given.get("person_years_above", nothing) / lx,
        given.get("ex", nothing),
    ):
        expectancy = np.where(np.isfinite(told[:, -1]) & (told[:, -1] > 0), told[:, -1], expectancy)
    expectancy[np.isnan(lx[:, -1])] = np.nan
    ax[:, -1], mx[:, -1] = expectancy, 1 / expectancy

    lived: Floats = n * (lx - dx) + np.where(dx > 0, ax * dx, 0)
    lived[:, -1] = np.where(lx[:, -1] == 0, 0, lx[:, -1] * expectancy)
    lived = known("person_years", lived)
    above = known("person_years_above", np.cumsum(lived[:, ::-1], axis=1)[:, ::-1])
    derived = zip(VALUES, (mx, qx, ax, lx, dx, lived, above, above / lx), strict=True)
    return {name: np.where(np.isfinite(matrix), matrix, np.nan) for name, matrix in derived}


def _open_expectancy(age: Floats, n: Floats, mx: Floats) -> Floats:
    """Nothing tells how long the open group lives, so the rise of the rates before it goes on.

    That is Kannisto's law on the last 20 years of age. Where it does not rise, the last rate stays.
    """
    start = age[:, -1:]
    fit = fit_kannisto(age + n / 2 - start, mx, (-20, 0))
    step = 0.25
    m = kannisto_rate(fit, np.arange(step / 2, 100, step))
    lived = np.exp(-step * (np.cumsum(m, axis=1) - m / 2)).sum(axis=1) * step
    last_positive = pick(mx, np.where(mx > 0, np.arange(mx.shape[1]), 0).argmax(axis=1))
    return np.where(fit.coefficients[:, 1] > 0, lived, 1 / last_positive)


def _following(lx: Floats) -> Floats:
    return np.pad(lx[:, 1:], ((0, 0), (0, 1)))

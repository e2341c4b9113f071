"""Completing a table that has only some of the columns."""

import numpy as np

from lifeshape.models.arrays import Floats, Ints, pick, quiet
from lifeshape.models.laws import fit_kannisto, kannisto_rate
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import VALUES

RADIX = 100_000.0


def complete(tables: Tables, width: Floats) -> dict[str, Floats]:
    """All of the life table's columns; those that the file has are kept as they are."""
    if set(VALUES) <= set(tables.values):
        return tables.values
    columns: dict[str, Floats] = {name: np.empty(len(width)) for name in VALUES}
    for size in np.unique(tables.sizes):
        rows = tables.start[tables.sizes == size, None] + np.arange(size)
        given = {name: column[rows] for name, column in tables.values.items()}
        for name, matrix in (_derive(given, tables.age[rows], width[rows]) | given).items():
            columns[name][rows] = matrix
    return columns


@quiet
def _derive(given: dict[str, Floats], age: Ints, n: Floats) -> dict[str, Floats]:
    """The rules, on matrices of one row per table. The last column is the open age group."""
    ax = given["ax"].copy() if "ax" in given else np.where((age == 0) & (n == 1), 0.3, n / 2)
    if "qx" in given:
        qx = given["qx"]
    elif "lx" in given:
        qx = 1 - _following(given["lx"]) / given["lx"]
    else:
        qx = np.where(np.isinf(given["mx"]), 1, n * given["mx"] / (1 + (n - ax) * given["mx"]))
        qx = np.minimum(qx, 1)
        qx[:, -1] = np.where(np.isnan(given["mx"][:, -1]), np.nan, 1)

    if "lx" in given:
        lx = given["lx"]
    else:
        lx = np.full_like(qx, RADIX)
        lx[:, 1:] *= np.cumprod(1 - qx[:, :-1], axis=1)
        lx[np.logical_or.accumulate(lx == 0, axis=1)] = 0
        lx[np.isnan(qx).all(axis=1)] = np.nan
    dx = given.get("dx", lx - _following(lx))

    lived: Floats = n * (lx - dx) + np.where(dx > 0, ax * dx, 0)
    mx: Floats = given["mx"] if "mx" in given else qx / (n - (n - ax) * qx)
    if "mx" not in given:
        mx[:, -1] = 1 / (given["ex"][:, -1] if "ex" in given else _open_expectancy(age, n, mx))
    open_expectancy = given["ex"][:, -1] if "ex" in given else 1 / mx[:, -1]
    ax[:, -1] = open_expectancy
    lived[:, -1] = np.where(lx[:, -1] == 0, 0, lx[:, -1] * open_expectancy)
    lived = given.get("person_years", lived)
    above = given.get("person_years_above", np.cumsum(lived[:, ::-1], axis=1)[:, ::-1])
    derived = zip(VALUES, (mx, qx, ax, lx, dx, lived, above, above / lx), strict=True)
    return {name: np.where(np.isfinite(matrix), matrix, np.nan) for name, matrix in derived}


def _open_expectancy(age: Ints, n: Floats, mx: Floats) -> Floats:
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

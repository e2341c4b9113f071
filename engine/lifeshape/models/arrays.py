"""Small operations on one-row-per-table arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
AgeRange = tuple[int, int]  # the first age and the last
Rows = dict[str, Floats | Ints]  # the rows of many tables end to end, by column

# Missing values travel as NaN, so 0/0 and ln 0 are expected rather than worth a warning.
ignore_float_errors = np.errstate(all="ignore")


def dot(a: Floats, b: Floats) -> Floats:
    """The inner product of each row of `a` with the same row of `b`."""
    product: Floats = np.einsum("ij,ij->i", a, b)
    return product


def pick_per_row(matrix: Floats, column: Ints) -> Floats:
    """One entry from each row."""
    return matrix[np.arange(len(column)), column]


def at_age(age: Floats, matrix: Floats, wanted: float) -> Floats:
    """Each row's entry at one exact age; NaN for a table that lacks that age."""
    is_wanted = np.broadcast_to(age == wanted, matrix.shape)
    return np.where(is_wanted.any(axis=1), pick_per_row(matrix, is_wanted.argmax(axis=1)), np.nan)


def used_columns(used: Mask) -> slice:
    """The narrowest run of columns that holds every used entry."""
    columns = np.flatnonzero(used.any(axis=0))
    return slice(columns[0], columns[-1] + 1) if columns.size else slice(0, 1)


def around_ages(ages: AgeRange, age: Floats, *by_age: Floats) -> list[Floats]:
    """The ages and their values, less the columns in which no table has one of these `ages`."""
    columns = used_columns(np.atleast_2d((age >= ages[0]) & (age <= ages[1])))
    return [matrix[..., columns] for matrix in (age, *by_age)]


def bisect(
    before_root: Callable[[Floats], Mask], low: Floats, high: Floats, steps: int = 48
) -> Floats:
    """Where `before_root` turns false between `low` and `high`, for all rows at once."""
    for _ in range(steps if np.isfinite(low + high).any() else 0):
        middle = (low + high) / 2
        rightwards = before_root(middle)
        low = np.where(rightwards, middle, low)
        high = np.where(rightwards, high, middle)
    return (low + high) / 2


@ignore_float_errors
def newton(
    value_and_slope: Callable[[Floats], tuple[Floats, Floats]], low: Floats, high: Floats
) -> Floats:
    """The root of a function that is positive at `low` and not at `high`, for all rows at once.

    A step that would leave the bracket halves it instead. Each row stops when it is done, so its
    root does not depend on the other rows. A bracket with NaN gives NaN.
    """
    x = (low + high) / 2
    is_moving = np.isfinite(x)
    for _ in range(60):
        if not is_moving.any():
            break
        value, slope = value_and_slope(x)
        low, high = np.where(value > 0, x, low), np.where(value > 0, high, x)
        after = x - value / slope
        after = np.where((low <= after) & (after <= high), after, (low + high) / 2)
        x, is_moving = np.where(is_moving, after, x), is_moving & (np.abs(after - x) > 1e-9)
    return x


@ignore_float_errors
def inverse_3x3(matrices: Floats) -> Floats:
    """Inverses of symmetric 3×3 matrices. A singular one gives NaN and spares the others."""
    (a, b, c), (_, d, e), (_, _, f) = matrices.T
    first = [d * f - e * e, c * e - b * f, b * e - c * d]
    second = [first[1], a * f - c * c, b * c - a * e]
    third = [first[2], second[2], a * d - b * b]
    determinant = a * first[0] + b * first[1] + c * first[2]
    inverse: Floats = np.array([first, second, third]) / np.where(
        determinant > 0, determinant, np.nan
    )
    return inverse.T


def gram(columns: list[Floats], weight: Floats | None = None) -> Floats:
    """JᵀJ for each table, from the columns of its Jacobian J; or JᵀWJ."""
    result = np.empty((len(columns[0]), len(columns), len(columns)))
    for i, column in enumerate(columns):
        left = column if weight is None else column * weight
        for j, right in enumerate(columns[: i + 1]):
            result[:, i, j] = result[:, j, i] = dot(left, right)
    return result


def solve_symmetric(matrix: Floats, vector: Floats) -> Floats:
    """Solve many small positive definite systems, which lie along the last axis, by elimination.

    A singular one gives NaN and spares the others.
    """
    rows = np.concatenate([matrix, vector[:, None]], axis=1)
    for i in range(len(rows)):
        scaled = rows[i, i + 1 :] / np.where(rows[i, i] > 0, rows[i, i], np.nan)
        rows[:, i + 1 :] -= rows[:, i, None] * scaled
        rows[i, i + 1 :] = scaled
    return rows[:, -1]


def solve_banded(bands: Floats, vector: Floats) -> Floats:
    """The same for banded systems, where `bands[k, i]` is the entry in row i and column i + k."""
    bands, x = bands.copy(), vector.copy()
    width, size = bands.shape[:2]
    for i in range(size):
        bands[0, i] = np.where(bands[0, i] > 0, bands[0, i], np.nan)
        for k in range(1, min(width, size - i)):
            factor = bands[k, i] / bands[0, i]
            bands[: width - k, i + k] -= factor * bands[k:, i]
            x[i + k] -= factor * x[i]
    for i in reversed(range(size)):
        later = x[i + 1 : i + width]
        x[i] = (x[i] - (bands[1 : 1 + len(later), i] * later).sum(axis=0)) / bands[0, i]
    return x

"""The ultimate limit: least squares of ω = ω∞ + amplitude·exp(rate·b2) across a group."""

from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import (
    Floats,
    Ints,
    bisect,
    dot,
    gram,
    ignore_float_errors,
    inverse_3x3,
)
from lifeshape.models.least_squares.polynomial import f_test

MIN_POINTS = 10
# Rates to try, in units of one over the group's range of b2.
_GRID = np.concatenate([-np.geomspace(100, 1e-3, 40), np.geomspace(1e-3, 1e3, 80)])


class UltimateFit(NamedTuple):
    parameters: Floats  # ω∞, amplitude, rate
    standard_errors: Floats
    n: Ints
    r2: Floats
    p_value: Floats


@ignore_float_errors
def fit_ultimate(b2: Floats, omega: Floats) -> UltimateFit:
    """For a given rate the rest is a straight line, so only the rate is searched for.

    A grid finds the best region, whatever its sign, and bisection refines it. There is no
    starting value. Too few points, or a rate that runs off the grid, gives NaN.
    """
    used = (b2 < 0) & np.isfinite(omega)
    n = used.sum(axis=1)
    if not (n >= MIN_POINTS).any():
        nothing = np.full((len(n), 3), np.nan)
        return UltimateFit(nothing, nothing, n, nothing[:, 0], nothing[:, 0])
    highest_b2 = np.where(used, b2, -np.inf).max(axis=1)
    extent = highest_b2 - np.where(used, b2, np.inf).min(axis=1)
    z = np.where(used, (b2 - highest_b2[:, None]) / extent[:, None], 0)

    omega, weight = np.where(used, omega, 0), used * 1.0

    def mean(matrix: Floats) -> Floats:
        return np.asarray(dot(matrix, weight) / n)

    def centred(matrix: Floats) -> Floats:
        return (matrix - mean(matrix)[:, None]) * weight

    y = centred(omega)

    def line(k: Floats) -> tuple[Floats, Floats, Floats]:
        """exp(k·z), the slope of ω on it, and the residuals."""
        curve = np.exp(k[:, None] * z)
        x = centred(curve)
        slope = dot(x, y) / dot(x, x)
        return curve, slope, y - slope[:, None] * x

    def squares_fall(k: Floats) -> np.typing.NDArray[np.bool_]:
        curve, slope, residual = line(k)
        return slope * dot(residual, curve * z) > 0

    best = _best_on_grid(z[used], y[used], n)
    is_solved = (n >= MIN_POINTS) & (best > 0) & (best < len(_GRID) - 1)
    best = np.clip(best, 1, len(_GRID) - 2)
    k = np.where(is_solved, bisect(squares_fall, _GRID[best - 1], _GRID[best + 1]), np.nan)

    curve, slope, residual = line(k)
    rate = k / extent
    amplitude = slope * np.exp(-rate * highest_b2)
    squares = dot(residual, residual)
    # The Jacobian by ω∞, ln amplitude and k, whose columns are of like size.
    excess = np.where(used, slope[:, None] * curve, 0)
    jacobian = [weight, excess, excess * np.where(used, b2, 0) / extent[:, None]]
    variances = np.einsum("nii->ni", inverse_3x3(gram(jacobian))) * (squares / (n - 3))[:, None]
    units = np.column_stack([np.ones(len(n)), np.abs(amplitude), 1 / extent])
    unexplained = squares / dot(y, y)
    return UltimateFit(
        parameters=np.column_stack([mean(omega) - slope * mean(curve), amplitude, rate]),
        standard_errors=np.sqrt(variances) * units,
        n=n,
        r2=1 - unexplained,
        p_value=f_test(unexplained, 2, n - 3),
    )


def _best_on_grid(z: Floats, y: Floats, n: Ints) -> Ints:
    """The place of the rate that explains most of y, for groups of n points that lie end to end."""
    best, sizes = np.zeros(len(n), int), n[n > 0]
    starts = np.cumsum(sizes) - sizes

    def explained(k: float) -> Floats:
        x = np.exp(k * z)
        x -= np.repeat(np.add.reduceat(x, starts) / sizes, sizes)
        return np.asarray(np.add.reduceat(x * y, starts) ** 2 / np.add.reduceat(x * x, starts))

    best[n > 0] = np.nan_to_num([*map(explained, _GRID)], nan=-np.inf).argmax(axis=0)
    return best

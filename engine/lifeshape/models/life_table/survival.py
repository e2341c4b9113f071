"""s, α and β(x) for curves that exist only in memory, as the SQL views compute them."""

import numpy as np

from lifeshape.models.arrays import Floats, ignore_float_errors, pick_per_row


def survival_from(q: Floats) -> Floats:
    """s(x): the product of 1 − q over the younger ages. At 0 it stays, even if q is missing."""
    s = np.ones_like(q)
    np.cumprod(1 - q[:, :-1], axis=1, out=s[:, 1:])
    if np.isnan(s[:, -1]).any():
        s[np.logical_or.accumulate(s == 0, axis=1)] = 0
    return s


@ignore_float_errors
def crossing(age: Floats, s: Floats, level: float) -> Floats:
    """The age at which s first falls below `level`, by a straight line between two rows."""
    age = np.broadcast_to(age, s.shape)
    after = (s < level).argmax(axis=1)
    x0, x1 = pick_per_row(age, after - 1), pick_per_row(age, after)
    s0, s1 = pick_per_row(s, after - 1), pick_per_row(s, after)
    return np.where(after > 0, x0 + (x1 - x0) * (s0 - level) / (s0 - s1), np.nan)


def characteristic_life(age: Floats, s: Floats) -> Floats:
    """α: the age at which s = 1/e."""
    return crossing(age, s, np.exp(-1))


@ignore_float_errors
def shape(age: Floats, s: Floats, alpha: Floats) -> Floats:
    """β(x) = ln(−ln s) / ln(x/α), undefined where x = 0, x = α, s = 1 or s = 0."""
    beta = np.log(-np.log(s)) / np.log(age / alpha[:, None])
    return np.where(np.isfinite(beta) & (age > 0), beta, np.nan)


def rounded_like(survivors: Floats, lx: Floats) -> Floats:
    """`survivors` with as few decimals as each table's `lx` has; unchanged if that has over six."""
    rounded, unmatched = survivors.copy(), np.arange(len(lx))
    for decimals in range(7):
        is_finer = (np.abs(lx[unmatched].round(decimals) - lx[unmatched]) > 1e-9).any(axis=1)
        matched, unmatched = unmatched[~is_finer], unmatched[is_finer]
        rounded[matched] = survivors[matched].round(decimals)
    return rounded

"""Poisson maximum likelihood, D(x) ~ Poisson(E(x)·m(x)), for any law and many tables at once.

Unlike elsewhere, the tables are the last axis here: counts are age × table, and parameters are
parameter × table. With few ages and many tables, NumPy is twice as fast that way round.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, Ints, Mask, ignore_float_errors, solve_symmetric

MAX_STEPS = 80
# A fit is done when a full step would lower the deviance by less than the tolerance. Nearly all get
# there in a few steps. The rest creep along a kink or a flat ridge, and are asked for less.
_TOLERANCE, _LATE_TOLERANCE, _LATE = 1e-7, 1e-3, 20
_SINGULAR = 1e10  # a variance inflation factor from which the inverse shows rounding, not the data

# From the parameters of some tables, and which tables those are: m, and its derivative by each.
Rate = Callable[[Floats, Ints], tuple[Floats, Sequence[Floats]]]


def _last_axis(array: Floats, tables: Ints) -> Floats:
    """Unlike an index, `take` keeps the tables next to each other in memory."""
    return array.take(tables, axis=-1)


class Counts(NamedTuple):
    """An age that takes no part has no deaths and no exposure."""

    deaths: Floats
    exposure: Floats

    def of(self, tables: Ints) -> "Counts":
        return Counts(*(_last_axis(by_age, tables) for by_age in self))


class Fit(NamedTuple):
    parameters: Floats
    neg2_log_likelihood: Floats  # 2·Σ(E·m − D·ln m), without the term that no law can change
    information: Floats  # Fisher's: parameter × parameter × table
    converged: Mask


class _Point(NamedTuple):
    parameters: Floats
    neg2_log_likelihood: Floats
    information: Floats
    score: Floats  # the gradient of the log-likelihood

    def of(self, tables: Ints) -> "_Point":
        return _Point(*(_last_axis(part, tables) for part in self))


@ignore_float_errors
def maximize(rate: Rate, start: Floats, counts: Counts, not_negative: Sequence[int] = ()) -> Fit:
    """Fisher scoring, damped as by Levenberg and Marquardt. No step ever makes a fit worse.

    The parameters numbered in `not_negative` stay at 0 or above.
    """
    bounded = np.isin(np.arange(len(start)), not_negative)[:, None]
    tables = np.arange(start.shape[1])
    here = _likelihood_and_derivatives(rate, start.copy(), tables, counts)
    fit = Fit(
        start.copy(),
        here.neg2_log_likelihood.copy(),
        here.information.copy(),
        np.zeros(len(tables), bool),
    )
    damping = np.zeros(len(tables))
    for steps in range(MAX_STEPS + 1):
        full_step, step = _full_and_damped_step(here, bounded, damping)
        gain = np.where(
            np.isfinite(here.neg2_log_likelihood), (full_step * here.score).sum(axis=0), np.nan
        )
        converged = gain < (_TOLERANCE if steps < _LATE else _LATE_TOLERANCE)
        ended = converged | np.isnan(gain) | (steps == MAX_STEPS)
        if ended.any():
            for kept, part in zip(fit, (*here[:3], converged), strict=True):
                kept[..., tables[ended]] = part[..., ended]
            unfinished = np.flatnonzero(~ended)
            here, step = here.of(unfinished), _last_axis(step, unfinished)
            tables, damping, counts = tables[unfinished], damping[unfinished], counts.of(unfinished)
        if not tables.size:
            break
        trial = _likelihood_and_derivatives(
            rate, _advance(here.parameters, step, bounded), tables, counts
        )
        foreseen = ((trial.parameters - here.parameters) * here.score).sum(axis=0)
        achieved = (here.neg2_log_likelihood - trial.neg2_log_likelihood) / foreseen
        better = trial.neg2_log_likelihood < here.neg2_log_likelihood
        here = _Point(*(np.where(better, new, old) for new, old in zip(trial, here, strict=True)))
        damping = np.where(achieved >= 0.25, damping, np.maximum(4 * damping, 1e-4))
        damping = np.where(achieved > 0.75, damping / 5, damping)
    return fit


@ignore_float_errors
def neg2_log_likelihood_of(m: Floats, counts: Counts) -> Floats:
    """A rate below 0 counts as 0, which only an age with no deaths allows."""
    m = np.maximum(m, 1e-300)
    return 2 * (_sum(counts.exposure, m) - _sum(counts.deaths, np.log(m)))


def _likelihood_and_derivatives(
    rate: Rate, parameters: Floats, tables: Ints, counts: Counts
) -> _Point:
    deaths, exposure = counts
    m, derivatives = rate(parameters, tables)
    neg2_log_likelihood = neg2_log_likelihood_of(m, counts)
    if not m.min(initial=1) > 1e-7:
        neg2_log_likelihood[((m <= 0) & (deaths > 0)).any(axis=0)] = np.inf
        m = np.maximum(np.abs(m), 1e-7) * np.where(m > 0, 1, -1)
        weight, surplus = exposure / np.abs(m), np.where(m > 0, deaths / m - exposure, 0)
    else:
        weight, surplus = exposure / m, deaths / m - exposure
    information = np.empty((len(parameters), *parameters.shape))
    for i, derivative in enumerate(derivatives):
        weighted = weight * derivative
        for j in range(i + 1):
            information[i, j] = information[j, i] = _sum(weighted, derivatives[j])
    score = np.array([_sum(surplus, derivative) for derivative in derivatives])
    usable = np.isfinite(neg2_log_likelihood + information.trace())
    return _Point(parameters, np.where(usable, neg2_log_likelihood, np.inf), information, score)


def _sum(a: Floats, b: Floats) -> Floats:
    """Σ a·b over the ages."""
    total: Floats = np.einsum("ij,ij->j", a, b)
    return total


def _full_and_damped_step(point: _Point, bounded: Mask, damping: Floats) -> tuple[Floats, Floats]:
    """In one pass, since the few tables that take many steps cost more in calls than in sums."""
    n, damped = len(damping), damping.nonzero()[0]
    if not damped.size:
        return (step := _step(point, bounded, 0)), step
    tables = np.concatenate([np.arange(n), damped])
    steps = _step(point.of(tables), bounded, np.concatenate([np.zeros(n), damping[damped]]))
    step = steps[:, :n].copy()
    step[:, damped] = steps[:, n:]
    return steps[:, :n], step


def _step(point: _Point, bounded: Mask, damping: Floats | float) -> Floats:
    """A parameter on its bound stays there if its own pull, or the step, points outwards."""
    identity = np.eye(len(bounded))[:, :, None]
    matrix = point.information * (1 + identity * (damping + 1e-13))
    on_bound = bounded & (point.parameters == 0)
    fixed = on_bound & (point.score <= 0)
    while True:
        free = np.where(fixed[:, None] | fixed, identity, matrix) if fixed.any() else matrix
        step = solve_symmetric(free, np.where(fixed, 0, point.score))
        if not (outwards := on_bound & (step < 0)).any():
            return step
        fixed |= outwards


def _advance(parameters: Floats, step: Floats, bounded: Mask) -> Floats:
    """Take the step, or as much of it as reaches the first bound."""
    room = np.where(bounded & (step < 0), -parameters / step, np.inf)
    share = np.minimum(room.min(axis=0), 1)
    return np.where(room == share, 0, parameters + share * step)


@ignore_float_errors
def deviance(neg2_log_likelihood: Floats, counts: Counts) -> Floats:
    deaths, exposure = counts
    saturated = np.where(deaths > 0, deaths * (1 - np.log(deaths / exposure)), 0)
    return np.asarray(np.maximum(neg2_log_likelihood - 2 * saturated.sum(axis=0), 0))


@ignore_float_errors
def best_log_likelihood(counts: Counts) -> Floats:
    """Where each age has its own rate. A law's is this less half its deviance."""
    from scipy.special import gammaln, xlogy  # slow to import

    deaths = counts.deaths
    return np.asarray((xlogy(deaths, deaths) - deaths - gammaln(deaths + 1)).sum(axis=0))


@ignore_float_errors
def pearson(m: Floats, counts: Counts) -> Floats:
    """Pearson's χ², over the ages at which any deaths are expected."""
    expected = counts.exposure * m
    terms = (counts.deaths - expected) ** 2 / expected
    return np.asarray(np.sum(terms, axis=0, where=~(expected <= 0)))


@ignore_float_errors
def covariance(information: Floats) -> Floats:
    """NaN where the data do not tell the parameters apart."""
    identity = np.eye(len(information))[:, :, None] * np.ones(information.shape[2])
    inverse = np.array([solve_symmetric(information, column) for column in identity])
    variance_inflation = (np.diagonal(inverse) * np.diagonal(information)).max(axis=1)
    return np.where(variance_inflation < _SINGULAR, inverse, np.nan)

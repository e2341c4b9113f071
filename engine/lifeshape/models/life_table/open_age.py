"""The end of a life table: what the rates before its last age say about that age.

All functions fit Kannisto's law to the last 20 years of age, and carry it on.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, Ints, ignore_float_errors, pick_per_row
from lifeshape.models.least_squares.gompertz_kannisto import fit_kannisto, kannisto_rate
from lifeshape.models.least_squares.polynomial import PolynomialFit

_YEARS_FITTED, _YEARS_THAT_SET_THE_LEVEL = 20, 3
_STEP = 0.25
_YEARS_AFTER = np.arange(_STEP / 2, 100, _STEP)  # the middles of the steps past the last age
_WHOLE_YEARS_AFTER = np.arange(90) + 0.5
_SLOPES = (0.05, 0.2)  # of the logit of old-age mortality: those of people lie between


class Tail(NamedTuple):
    """The open age group by single years, from its first age."""

    deaths: Floats  # as shares of the group's
    ax: Floats
    ex: Floats


class LastRates(NamedTuple):
    """The rate that the curve gives to each table's last row, under each reading of that row."""

    if_closed: Floats  # it is one more age group
    if_open: Floats  # it holds all older ages


def _extrapolated_curve(
    age: Floats | Ints, width: Floats, mx: Floats
) -> tuple[PolynomialFit, Floats, Floats]:
    """The fit, and its hazard and survival at each of `_YEARS_AFTER`."""
    fit = fit_kannisto(age + width / 2 - age[:, -1:], mx, (-_YEARS_FITTED, _YEARS_FITTED))
    hazard = kannisto_rate(fit, _YEARS_AFTER)
    return fit, hazard, np.exp(-_STEP * (np.cumsum(hazard, axis=1) - hazard / 2))


@ignore_float_errors
def extrapolated_expectancy(age: Floats | Ints, width: Floats, mx: Floats) -> Floats:
    """Life expectancy at the last age. Where the rates do not rise, the last of them stays.

    The last row's rate is one of those fitted only if the row has a width.
    """
    fit, _, survival = _extrapolated_curve(age, width, mx)
    last_positive = pick_per_row(mx, np.where(mx > 0, np.arange(mx.shape[1]), 0).argmax(axis=1))
    return np.where(fit.coefficients[:, 1] > 0, survival.sum(axis=1) * _STEP, 1 / last_positive)


@ignore_float_errors
def expected_last_rates(age: Floats | Ints, mx: Floats, last_width: Floats) -> LastRates:
    """From the rates before the last row alone. NaN where those do not rise."""
    fit, hazard, survival = _extrapolated_curve(age, np.diff(age, append=np.nan), mx)
    survival[~(fit.coefficients[:, 1] > 0)] = np.nan
    within = survival * (last_width[:, None] > _YEARS_AFTER)
    return LastRates(
        if_closed=(within * hazard).sum(axis=1) / within.sum(axis=1),
        if_open=1 / (survival.sum(axis=1) * _STEP),
    )


@ignore_float_errors
def continued(age: Floats, mx: Floats, expectancy: Floats) -> Tail:
    """Kannisto's law from the last age on, such that life expectancy there stays as it is.

    The law starts where the rates before it lead, and takes the slope that gives the expectancy.
    Where no slope of `_SLOPES` does, its level moves too.
    """
    width = np.diff(age, append=np.nan)
    fit, middle = _extrapolated_curve(age, width, mx)[0], age + width / 2 - age[:, -1:]
    off_the_line = (
        np.log(mx / (1 - mx)) - fit.coefficients[:, :1] - fit.coefficients[:, 1:] * middle
    )
    is_last = (middle > -_YEARS_THAT_SET_THE_LEVEL) & np.isfinite(off_the_line)
    lift = np.sum(off_the_line, axis=1, where=is_last) / np.maximum(is_last.sum(axis=1), 1)
    start = fit.coefficients[:, 0] + lift
    slope = _solved(lambda slope: _tail(start, slope), *_SLOPES, expectancy)
    slope[np.isnan(start)] = np.mean(_SLOPES)
    return _tail(_solved(lambda level: _tail(level, slope), -10, 6, expectancy), slope)


def _tail(level: Floats, slope: Floats) -> Tail:
    hazard = 1 / (1 + np.exp(-level[:, None] - slope[:, None] * _WHOLE_YEARS_AFTER))
    alive = np.exp(hazard - np.cumsum(hazard, axis=1))
    deaths = alive * -np.expm1(-hazard)
    years_left = np.cumsum((deaths / hazard)[:, ::-1], axis=1)[:, ::-1]
    return Tail(deaths, 1 / hazard - 1 / np.expm1(hazard), years_left / alive)


def _solved(tail: Callable[[Floats], Tail], low: float, high: float, expectancy: Floats) -> Floats:
    """By bisection, the parameter at which the tail has this expectancy, which falls with it."""
    guess, step = np.full(len(expectancy), (low + high) / 2), (high - low) / 4
    for _ in range(20):
        guess += np.where(tail(guess).ex[:, 0] > expectancy, step, -step)
        step /= 2
    return guess

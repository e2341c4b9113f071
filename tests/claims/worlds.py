"""Simulated worlds in which it is known which of the papers' claims are true.

A world gives the death rates of a population in each year. Deaths are drawn from Poisson's law, in
a stationary population with those rates. `truth.py` says which claims hold in each.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import polars as pl

YEARS = np.arange(1920, 2020)
MILLIONS = (2.5, 4, 6, 10, 15, 25, 40, 60)  # of people in each population, half of them of each sex
AGES = np.arange(140)
OPEN_AGE = 110
_TIME = (YEARS[:, None] - YEARS[0]) / (YEARS[-1] - YEARS[0])  # from 0 to 1
_AT_ONCE = 1e3  # the death rate past a limit


def moving(first, last):
    """A value for each year, on a straight line."""
    return first + (last - first) * _TIME


def bent(first, year, before, after):
    """A value for each year, with one change a decade before `year` and another after it."""
    since = YEARS[:, None] - year
    return first + (before * (year - YEARS[0]) + np.where(since < 0, before, after) * since) / 10


def gompertz(mode, b, c=0.0):
    """With Makeham's c. Without it, most die at the age `mode`."""
    return c + b * np.exp(b * (AGES + 0.5 - mode))


def plateau(mode, b, c=0.0003):
    """Beard's law, which levels off at a rate of 0.7 and has no limit."""
    rising = gompertz(mode, b)
    return c + rising / (1 + rising / 0.7)


def weon(alpha, b2):
    """β is 9 at α and rises by 0.1 a year there. From age 78 it is a quadratic with this b2."""
    t = np.arange(78, len(AGES) + 1)
    hazard = (t / alpha) ** (9 + 0.1 * (t - alpha) + b2 * (t - alpha) ** 2)
    young = np.exp(0.1 * AGES[:78])
    rates = np.hstack([hazard[:, :1] * young / young.sum(), np.diff(hazard)])
    return np.where(np.logical_or.accumulate(rates <= 0, axis=1), _AT_ONCE, rates)


def b2_for_limit(alpha, omega):
    """That which brings the mortality of `weon` to zero at ω."""
    log_u, span = np.log(omega / alpha), omega - alpha
    return -((9 + 0.1 * span) / omega + log_u * 0.1) / (span**2 / omega + 2 * log_u * span)


class World(NamedTuple):
    rates: Callable  # by year and age, given the years by which each year's deaths are put off
    law: str = "beard"  # of the rates at old ages
    walk: float = 0  # sd of the yearly steps of that delay, in each population
    shared_walk: float = 0  # the same, of steps that all populations take together
    yearly_noise: float = 0  # sd of a delay that lasts for one year, as after a mild winter
    overstated: float = 0  # share of all people whose age is recorded five years too high


def counts(world, seed, millions=MILLIONS):
    """Females and males are two independent runs of the world."""
    frames = []
    for sex in ("female", "male"):
        rng = np.random.default_rng([seed, sex == "male"])
        shared = _walk(rng, world.shared_walk)
        for number, size in enumerate(millions):
            delay = shared + _walk(rng, world.walk) + rng.normal(0, world.yearly_noise, _TIME.shape)
            expected, exposure = _recorded(world, world.rates(delay), size * 500_000)
            year, age = np.indices(exposure.shape).reshape(2, -1)
            columns = {"population": f"P{number}", "sex": sex, "year": YEARS[year], "age": age}
            numbers = {"deaths": rng.poisson(expected).ravel(), "exposure": exposure.ravel()}
            frames.append(pl.DataFrame(columns | numbers))
    return pl.concat(frames)


def survivors(rates):
    return np.exp(rates - np.cumsum(rates, axis=1))


def _walk(rng, sd):
    walk = np.cumsum(rng.normal(0, sd, _TIME.shape), axis=0)
    return walk - walk.mean()


def _recorded(world, rates, people):
    """Expected deaths and exposure by year and recorded age. Under half a year counts as none."""
    deaths = survivors(rates) * -np.expm1(-rates)
    lived = deaths / rates
    both = np.array([deaths, lived]) * people / lived.sum(axis=1, keepdims=True)
    moved = world.overstated * both[..., :-5]
    both[..., :-5] -= moved
    both[..., 5:] += moved
    deaths, lived = np.add.reduceat(both, np.arange(OPEN_AGE + 1), axis=2)
    return deaths * (lived >= 0.5), np.round(lived, 2) * (lived >= 0.5)


def _shifting(mode, **noise):
    """The ages at death move, and keep their shape."""
    return World(lambda delay: plateau(mode + delay, 0.11), **noise)


def _steepening(mode, b, wall=np.inf, **noise):
    """A delay steepens the rates too, so that the shape can wander."""

    def rates(delay):
        return np.where(wall > AGES, plateau(mode + delay, b + 0.004 * delay), _AT_ONCE)

    return World(rates, **noise)


def _gompertz(mode, b, c=0.0, **noise):
    return World(lambda delay: gompertz(mode + delay, b, c), "gompertz", **noise)


def _weon(b2):
    return World(lambda delay: weon(_ALPHA + delay, b2), "weon")


_RISING, _ALPHA, _STEEPER = moving(76, 90), moving(78, 88), moving(0.09, 0.13)
_PIVOTING_B = moving(0.075, 0.12)
_AS_IN_HMD = {"walk": 0.07, "yearly_noise": 0.1}  # yearly steps of α then have an sd of 0.16

WORLDS = {
    "no change": _shifting(86),
    "falling c": _gompertz(86, 0.1, 0.006 * 0.03**_TIME),
    "high c": _gompertz(_RISING, 0.1, 0.006),
    "parallel lines": _gompertz(_RISING, 0.1),
    "lines that meet at 100": _gompertz(
        100 - np.log(0.45 / _PIVOTING_B) / _PIVOTING_B, _PIVOTING_B
    ),
    "overstated ages": _gompertz(_RISING, 0.1, overstated=0.01),
    "plateau": _steepening(_RISING, _STEEPER),
    "plateau, overstated ages": _steepening(_RISING, _STEEPER, overstated=0.01),
    "fast steepening": _steepening(moving(80, 86), moving(0.09, 0.15)),
    "wall at 112": _steepening(_RISING, _STEEPER, wall=112),
    "wall at 124": _steepening(_RISING, _STEEPER, wall=124),
    "Weon, ω 112": _weon(b2_for_limit(_ALPHA, 112)),
    "Weon, ω 124": _weon(b2_for_limit(_ALPHA, 124)),
    "Weon, ω falling": _weon(b2_for_limit(_ALPHA, moving(135, 115))),
    "Weon, b2 on a line": _weon(moving(-0.002, -0.005)),
    "own walks": _shifting(_RISING, walk=0.15),
    "shared walk": _shifting(_RISING, shared_walk=0.14, walk=0.05),
    "shared walk, no drift": _shifting(85, shared_walk=0.14, walk=0.05),
    "slight walk, no drift": _shifting(85, shared_walk=0.03, yearly_noise=0.15),
    "shared walk of shape": _steepening(_RISING, 0.11, shared_walk=0.1, yearly_noise=0.1),
    "slowing by 1.5": _shifting(bent(72, 1980, 2.2, 0.7), **_AS_IN_HMD),
    "slowing by 0.37": _shifting(bent(74, 1980, 1.67, 1.3), **_AS_IN_HMD),
    "steeper from 1970": _steepening(_RISING, bent(0.09, 1970, 0, 0.014), **_AS_IN_HMD),
}

"""The estimators on replicate life tables, and intervals from their spread."""

from typing import NamedTuple

import numpy as np

from lifeshape.models import weon
from lifeshape.models.arrays import AgeRange, Floats, at_age, ignore_float_errors
from lifeshape.models.least_squares import gompertz_kannisto
from lifeshape.models.life_table.columns import RADIX, CompleteTables

# Raise it with any change that moves the numbers of a bootstrap: here, in what this calls, in
# `stages/uncertainty.py` or in `count_match.sql`. Stored intervals are then drawn again.
ESTIMATORS_VERSION = 1

MEASURES = ("alpha", "omega", "b2", "gompertz_ln_a", "gompertz_b", "e0", "e65")
OMEGA = MEASURES.index("omega")
LEVEL = 0.95


class Intervals(NamedTuple):
    """Each has one entry per measure and table."""

    estimate: Floats
    se: Floats
    low: Floats
    high: Floats
    no_limit_share: Floats


def draw(rng: np.random.Generator, deaths: Floats, replicates: int) -> Floats:
    """The deaths as they are, and Poisson draws below them. NaN stays NaN."""
    drawn = rng.poisson(np.nan_to_num(deaths), (replicates, len(deaths)))
    return np.vstack([deaths, np.where(np.isnan(deaths), np.nan, drawn)])


def estimate(
    ages: Floats, tables: CompleteTables, gompertz_ages: AgeRange, horizon: float
) -> Floats:
    """The measures, one row each. An ω that is not reached by the horizon is infinite.

    Tables that start above age 0 have only the Gompertz fit and e65, and age groups give no ω.
    """
    from_birth, widths = 1 if ages[0] == 0 else np.nan, np.diff(ages, append=np.nan)
    curve = weon.fit_curve(ages, tables.columns["lx"] * (from_birth / RADIX))
    b2 = curve.b2 * (np.nan if (widths > 1).any() else 1)
    omega = np.nan_to_num(weon.limit(curve, horizon), nan=np.inf)
    if np.isnan(curve.alpha[0]) or (widths > 1).any():
        omega[:] = np.nan
    ln_a, b = gompertz_kannisto.fit_gompertz(
        gompertz_kannisto.row_age(ages, widths), tables.columns["mx"], gompertz_ages
    ).coefficients.T
    e0, e65 = (at_age(ages, tables.columns["ex"], age) for age in (0, 65))
    return np.array([curve.alpha, omega, b2, ln_a, b, e0, e65])


@ignore_float_errors
def intervals(measures: Floats) -> Intervals:
    """From measure × table × replicate, where the first replicate is the one with no noise.

    The bounds are the percentiles at ranks (R + 1)·p. An infinite replicate keeps its place at
    the top, so a bound that reaches it, and any standard error, is not finite.
    """
    drawn = np.sort(measures[:, :, 1:], axis=2)
    count = drawn.shape[2]
    undefined = np.isnan(drawn[:, :, -1])

    def percentile(p: float) -> Floats:
        rank = min(max((count + 1) * p, 1), count) - 1
        below, above = drawn[:, :, int(np.floor(rank))], drawn[:, :, int(np.ceil(rank))]
        return np.where(undefined, np.nan, below + rank % 1 * (above - below))

    no_limit_share = np.where(undefined[OMEGA], np.nan, np.isinf(drawn[OMEGA]).mean(axis=1))
    return Intervals(
        estimate=measures[:, :, 0],
        se=drawn.std(axis=2, ddof=1),
        low=percentile((1 - LEVEL) / 2),
        high=percentile((1 + LEVEL) / 2),
        no_limit_share=np.broadcast_to(no_limit_share, undefined.shape),
    )

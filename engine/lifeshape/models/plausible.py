"""The bounds within which a fitted number can describe people. The method page says why."""

import numpy as np

from lifeshape.models.arrays import Floats, Mask

STEEPEST_SLOPE = 0.5  # of ln m, per year of age: mortality doubles in 17 months
LOWEST_LIMIT = 110  # thousands of people are known to have died after this age
HIGHEST_PLATEAU = 5  # per year: under 1 % would survive a year
# Where few die, a mode counts as chance if it is this young, or this far from the smooth one.
FEW_DEATHS, YOUNGEST_MODE, MODES_APART = 100, 50, 10
FEWEST_DEATHS_AT_AN_AGE = 3  # below which least squares on ln m is biased
# Shares of deaths in an early open age group: from which it is spread, and up to which it can be.
OPEN_SHARE_TO_CONTINUE, LARGEST_OPEN_SHARE = 0.001, 0.8

_AGES_OF_RISING_MORTALITY = range(30, 100)
_FLAT = 1e-9  # what rounding leaves of a slope of 0


def is_plausible_slope(slope: Floats, first_age: float) -> Mask:
    """Of ln m over ages from `first_age`. Only in the young and the very old may it not rise."""
    lowest = _FLAT if int(first_age) in _AGES_OF_RISING_MORTALITY else -STEEPEST_SLOPE
    return np.asarray((slope > lowest) & (slope <= STEEPEST_SLOPE))

"""Laws of mortality that are straight lines: Gompertz and Kannisto."""

import numpy as np

from lifeshape.models.arrays import Floats, Mask, at_age, quiet, span
from lifeshape.models.law_fitting import fit_kannisto_by_likelihood
from lifeshape.models.poisson import Counts
from lifeshape.models.regression import PolynomialFit, fit_polynomial
from lifeshape.models.survival import survival_from

Ages = tuple[int, int]


def row_age(age: Floats, width: Floats) -> Floats:
    """x + (width − 1)/2: a single year x is x, and 40–44 is 42. NaN for the open age group."""
    return age + (width - 1) / 2


def within(x: Floats, ages: Ages) -> Mask:
    return (x >= ages[0]) & (x <= ages[1])


@quiet
def fit_gompertz(x: Floats, m: Floats, ages: Ages) -> PolynomialFit:
    """ln m = ln a + b·x, over the rows with a positive, finite rate."""
    return fit_polynomial(x, np.log(m), 1, within(x, ages))


@quiet
def fit_kannisto(x: Floats, m: Floats, ages: Ages) -> PolynomialFit:
    """logit m = logit a + b·x, over the rows with 0 < m < 1."""
    return fit_polynomial(x, np.log(m / (1 - m)), 1, within(x, ages))


@quiet
def fit_raw_kannisto(x: Floats, m: Floats, lived: Floats, ages: Ages) -> PolynomialFit:
    """The same law for rates that nobody has smoothed, whose last logits are mostly noise.

    It is fitted by Poisson likelihood, with the table's Lx as exposure and m·Lx as deaths. The
    radix is no sample size, so there are no standard errors.
    """
    used = within(x, ages) & (lived > 0) & np.isfinite(m)
    columns, n = span(used), used.sum(axis=1)
    x, m, lived = (np.where(used, own, 0)[:, columns].T.copy() for own in (x, m, lived))
    exposure = 1e5 * lived / lived.sum(axis=0)  # so that the search stops alike at any radix
    exposure[:, n < 4] = np.nan
    coefficients, explained = fit_kannisto_by_likelihood(x, Counts(m * exposure, exposure))
    nothing = np.full((len(n), 2), np.nan)
    return PolynomialFit(coefficients.T, nothing, n, explained, nothing[:, 0])


@quiet
def kannisto_rate(fit: PolynomialFit, x: Floats) -> Floats:
    logit_a, b = fit.coefficients[:, :1], fit.coefficients[:, 1:]
    return np.asarray(1 / (1 + np.exp(-(logit_a + b * x))))


@quiet
def kannisto_survival(age: Floats, s: Floats, fit: PolynomialFit, start: int) -> Floats:
    """s up to age `start`, continued with q = m / (1 + m/2) from the fit. Single-year ages."""
    m = kannisto_rate(fit, age)
    onwards = survival_from(np.where(age >= start, m / (1 + m / 2), 0))
    return np.where(age <= start, s, at_age(age, s, start)[:, None] * onwards)

"""Gompertz's and Kannisto's laws, which are straight lines of ln m and of logit m."""

import numpy as np

from lifeshape.models.arrays import AgeRange, Floats, Mask, around_ages, at_age, ignore_float_errors
from lifeshape.models.least_squares.polynomial import PolynomialFit, fit_polynomial
from lifeshape.models.life_table.survival import survival_from


def row_age(age: Floats, width: Floats) -> Floats:
    """x + (width − 1)/2: a single year x is x, and 40–44 is 42. NaN for the open age group."""
    return age + (width - 1) / 2


def within(x: Floats, ages: AgeRange) -> Mask:
    return (x >= ages[0]) & (x <= ages[1])


@ignore_float_errors
def fit_gompertz(x: Floats, m: Floats, ages: AgeRange) -> PolynomialFit:
    """ln m = ln a + b·x, over the rows with a positive, finite rate."""
    x, m = around_ages(ages, x, m)
    return fit_polynomial(x, np.log(m), 1, within(x, ages))


@ignore_float_errors
def fit_kannisto(x: Floats, m: Floats, ages: AgeRange) -> PolynomialFit:
    """logit m = logit a + b·x, over the rows with 0 < m < 1."""
    x, m = around_ages(ages, x, m)
    return fit_polynomial(x, np.log(m / (1 - m)), 1, within(x, ages))


@ignore_float_errors
def kannisto_rate(fit: PolynomialFit, x: Floats) -> Floats:
    logit_a, b = fit.coefficients[:, :1], fit.coefficients[:, 1:]
    return np.asarray(1 / (1 + np.exp(-(logit_a + b * x))))


@ignore_float_errors
def kannisto_survival(age: Floats, s: Floats, fit: PolynomialFit, start: int) -> Floats:
    """s up to age `start`, continued with q = m / (1 + m/2) from the fit. Single-year ages."""
    m = kannisto_rate(fit, age)
    onwards = survival_from(np.where(age >= start, m / (1 + m / 2), 0))
    return np.where(age <= start, s, at_age(age, s, start)[:, None] * onwards)

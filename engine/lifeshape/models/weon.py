"""The Weon model: a Weibull survival curve whose shape parameter depends on age.

    S(t) = exp(−A(t))       A(t) = (t/α)^β(t)
    μ(t) = A(t)·B(t)        B(t) = β(t)/t + ln(t/α)·β′(t)

After α the papers take β(t) = b0 + b1·t + b2·t². Then B, and with it μ, can return to zero: that
age is the mathematical limit ω. Survival is not zero there: it is where dying stops. The model has
no meaning past it.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from lifeshape.models.arrays import Floats, Mask, bisect, ignore_float_errors, newton, pick_per_row
from lifeshape.models.least_squares.polynomial import PolynomialFit, fit_polynomial
from lifeshape.models.life_table import survival

LAST_FITTED_AGE = 109
_Z_95 = 1.959963984540054
_PAIRS = ((0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2))


class Curve(NamedTuple):
    """α and a quadratic β(t), for many tables. Ages t broadcast against the parameters."""

    alpha: Floats
    b0: Floats
    b1: Floats
    b2: Floats

    @classmethod
    def of(cls, alpha: Floats, fit: PolynomialFit) -> "Curve":
        return cls(alpha, *np.ascontiguousarray(fit.coefficients.T))

    def beta(self, t: Floats) -> Floats:
        return self.b0 + (self.b1 + self.b2 * t) * t

    def beta_slope(self, t: Floats) -> Floats:
        return self.b1 + 2 * self.b2 * t

    def term_a(self, t: Floats) -> Floats:
        return (t / self.alpha) ** self.beta(t)

    def term_b(self, t: Floats) -> Floats:
        return self.beta(t) / t + np.log(t / self.alpha) * self.beta_slope(t)

    def mu(self, t: Floats) -> Floats:
        return self.term_a(t) * self.term_b(t)

    def mu_rises(self, t: Floats) -> Mask:
        """μ′ = A·(B² + B′), since A′ = A·B."""
        b_slope = (
            2 * self.beta_slope(t) / t - self.beta(t) / t**2 + np.log(t / self.alpha) * 2 * self.b2
        )
        return np.asarray(self.term_b(t) ** 2 + b_slope > 0)


def away_from(alpha: Floats, age: Floats) -> Mask:
    """Ages a year or more from α. Nearer ones divide rounding error by ln(x/α) ≈ 0."""
    away: Mask = np.abs(age - alpha[:, None]) >= 1
    return away


def fitted_ages(age: Floats, alpha: Floats, first: float | None, last: float) -> Mask:
    start = alpha[:, None] if first is None else first
    return np.asarray((age >= start) & (age <= last) & away_from(alpha, age))


def fit_beta(
    age: Floats, beta: Floats, alpha: Floats, first: float | None, last: float, degree: int
) -> PolynomialFit:
    """Fit β(x) from age `first` (α if None) to `last`, both included."""
    return fit_polynomial(age, beta, degree, fitted_ages(age, alpha, first, last))


def fit_curve(age: Floats, s: Floats) -> Curve:
    """The whole procedure on a survival curve: α, β(x), and the quadratic after α."""
    alpha = survival.characteristic_life(age, s)
    beta = survival.shape(age, s, alpha)
    return Curve.of(alpha, fit_beta(age, beta, alpha, None, LAST_FITTED_AGE, 2))


@ignore_float_errors
def limit(curve: Curve, horizon: float) -> Floats:
    """ω: the first age after α at which B passes from positive to zero; NaN if none by `horizon`.

    t·B(t) has the sign of B, and with L = ln(t/α) its derivative is b1·(2 + L) + 4·b2·t·(1 + L).
    That is zero at most once after α, because t·(1 + L)/(2 + L) only grows. So t·B is monotone on
    each side of one turning point, and a search on the falling side cannot miss a root.
    """

    def slope(t: Floats) -> Floats:
        log_u = np.log(t / curve.alpha)
        return np.asarray(curve.b1 * (2 + log_u) + 4 * curve.b2 * t * (1 + log_u))

    def curvature(t: Floats) -> Floats:
        return np.asarray(curve.b1 / t + 4 * curve.b2 * (2 + np.log(t / curve.alpha)))

    start, end = curve.alpha, np.full_like(curve.alpha, horizon)
    rises_first = slope(start) > 0
    turns, sign = rises_first != (slope(end) > 0), np.where(rises_first, 1, -1)
    turn = newton(
        lambda t: (sign * slope(t), sign * curvature(t)), np.where(turns, start, np.nan), end
    )
    turn = np.where(turns, turn, end)
    low, high = np.where(rises_first, turn, start), np.where(rises_first, end, turn)
    has_root = (curve.term_b(low) > 0) & (curve.term_b(high) <= 0) & (start < end)
    return newton(lambda t: (t * curve.term_b(t), slope(t)), np.where(has_root, low, np.nan), high)


@ignore_float_errors
def limit_of_polynomial(alpha: Floats, coefficients: Floats, horizon: float) -> Floats:
    """ω for a β of any degree, whose `coefficients` are table × power, with b0 first.

    Above degree 2, B may turn more than once. Its first fall to zero is then looked for year by
    year, so a dip below zero that lasts under a year can be missed.
    """
    if (size := coefficients.shape[1]) <= 3:
        padded = np.pad(coefficients, ((0, 0), (0, 3 - size)))
        return limit(Curve(alpha, *np.ascontiguousarray(padded.T)), horizon)
    rows = np.flatnonzero(np.isfinite(alpha + coefficients[:, 0]) & (alpha < horizon))
    beta, start = coefficients[rows].T, alpha[rows]
    beta_slope = polyder(beta)

    def is_positive(t: Floats) -> Mask:
        b = polyval(t, beta, tensor=False) / t
        return np.asarray(b + np.log(t / start) * polyval(t, beta_slope, tensor=False) > 0)

    low, was_positive = np.full(len(rows), np.nan), is_positive(start)
    for years in range(1, int(horizon - start.min(initial=horizon)) + 2):
        positive = is_positive(np.minimum(start + years, horizon))
        low = np.where(np.isnan(low) & was_positive & ~positive, start + years - 1, low)
        was_positive = positive
    omega = np.full(len(alpha), np.nan)
    omega[rows] = bisect(is_positive, low, np.minimum(low + 1, horizon), steps=40)
    return omega


@ignore_float_errors
def never_dying(curve: Curve, omega: Floats) -> Floats:
    """S(ω) / S(110): of those who reach 110, the share that the model never lets die."""
    reached = np.full_like(omega, 110)
    return np.where(omega > reached, np.exp(curve.term_a(reached) - curve.term_a(omega)), np.nan)


@ignore_float_errors
def limit_interval(
    curve: Curve, covariance: Floats, start: Floats, horizon: float
) -> tuple[Floats, Floats]:
    """The 95 % interval of ω: the ages at which B is within 1.96 standard errors of zero.

    B is linear in b0, b1 and b2, whose `covariance` is 3 × 3 × table, so this is exact where they
    are normal (Fieller's method). The search begins at `start`. An end past the horizon is NaN.
    """

    def standard_error(t: Floats) -> Floats:
        log_u = np.log(t / curve.alpha)
        by_b = (1 / t, 1 + log_u, t * (1 + 2 * log_u))
        terms = (by_b[i] * by_b[j] * covariance[i, j] * (1 if i == j else 2) for i, j in _PAIRS)
        return np.asarray(np.sqrt(sum(terms)))

    grid = start + (horizon - start) * np.linspace(0, 1, 30)[:, None] ** 2
    b, error = curve.term_b(grid), standard_error(grid)

    def first_zero(z: float) -> Floats:
        reached = b + z * error <= 0
        after = reached.argmax(axis=0)
        low, high = pick_per_row(grid.T, np.maximum(after - 1, 0)), pick_per_row(grid.T, after)
        age = bisect(lambda t: curve.term_b(t) + z * standard_error(t) > 0, low, high, steps=30)
        return np.where(reached.any(axis=0) & (start < horizon), age, np.nan)

    return first_zero(-_Z_95), first_zero(_Z_95)


@ignore_float_errors
def vertex(curve: Curve, horizon: float) -> Floats:
    """ν = −b1 / (2·b2): the age at which β is highest, if that lies between α and the horizon."""
    age = -curve.b1 / (2 * curve.b2)
    return np.where((curve.b2 < 0) & (age >= curve.alpha) & (age <= horizon), age, np.nan)


@ignore_float_errors
def plateau(curve: Curve, omega: Floats) -> Floats:
    """The age between α and ω at which μ is highest: found on a grid, then refined."""
    if np.isnan(omega).all():
        return omega.copy()
    grid = np.linspace(curve.alpha, omega, 41)
    best = np.nan_to_num(curve.mu(grid), nan=-np.inf).argmax(axis=0)
    low = pick_per_row(grid.T, np.maximum(best - 1, 0))
    high = pick_per_row(grid.T, np.minimum(best + 1, len(grid) - 1))
    return bisect(curve.mu_rises, low, high, steps=40)

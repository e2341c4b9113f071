import numpy as np
import polars as pl
import pytest
from scipy.optimize import brentq

import lifeshape
from lifeshape.models import weon
from tests import reference, synthetic


def plain_limit(alpha, b, horizon=200):
    beta = np.polynomial.Polynomial(b)

    def term_b(t):
        return beta(t) / t + np.log(t / alpha) * beta.deriv()(t)

    grid = np.linspace(alpha, horizon, 5000)
    falls = np.flatnonzero((term_b(grid[:-1]) > 0) & (term_b(grid[1:]) <= 0))
    return brentq(term_b, *grid[falls[0] : falls[0] + 2]) if len(falls) else np.nan


@pytest.mark.parametrize("degree", [1, 2, 3, 4])
def test_the_limit_of_any_degree_is_the_first_fall_to_zero(degree):
    rng = np.random.default_rng(degree)
    alpha, ages = rng.uniform(70, 95, 60), np.linspace(80, 130, degree + 1)
    b = np.polynomial.polynomial.polyfit(ages, rng.uniform(3, 11, (degree + 1, 60)), degree).T
    expected = [plain_limit(*curve) for curve in zip(alpha, b, strict=True)]
    assert 0 < np.isnan(expected).sum() < 60
    assert weon.limit_of_polynomial(alpha, b, 200) == pytest.approx(expected, nan_ok=True)


def test_each_segment_that_reaches_past_alpha_has_a_row():
    table = synthetic.life_table(synthetic.rates())
    segments = {
        "young": {"ages": [20, 60], "degree": 2},
        "to_100": {"ages": ["alpha", 100], "degree": 2},
        "cubic": {"ages": [70, 105], "degree": 3},
    }
    frame = pl.DataFrame({"age": table["age"], "lx": table["lx"]})
    found = lifeshape.analyze(frame, "segment_limit", segments=segments)
    age, s = table["age"], table["lx"] / 1e5
    alpha, expected = reference.alpha_of(age, s), {}
    for name, first, last, degree in (
        *(("after_alpha", alpha, 109, 2), ("over_80", 80, 109, 2)),
        *(("to_100", alpha, 100, 2), ("cubic", 70, 105, 3)),
    ):
        x = age[(age >= first) & (age <= last) & (abs(age - alpha) >= 1)]
        beta = np.log(-np.log(s[x])) / np.log(x / alpha)
        expected[name] = plain_limit(alpha, np.polynomial.polynomial.polyfit(x, beta, degree))
    assert dict(found["segment", "omega"].rows()) == pytest.approx(expected)
    assert set(found["status"]) == {"ok"}

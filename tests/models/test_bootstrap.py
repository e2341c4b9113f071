import numpy as np
import pytest
from scipy.optimize import minimize

from lifeshape.method import Method
from lifeshape.models import bootstrap
from lifeshape.models.life_table.from_counts import HMD_AGES, tables_from_counts
from lifeshape.stages.uncertainty import DrawSettings, period_intervals
from tests import synthetic
from tests.benchmarks.coverage import coverage

SEXES = ("female", "male")


def counts(size):
    exposure = np.array([synthetic.exposure(sex, size) for sex in SEXES])
    return exposure * [synthetic.rates(sex=sex) for sex in SEXES], exposure


def test_with_no_noise_logistic_rates_are_rebuilt_exactly():
    deaths, exposure = counts(2000)
    tables = tables_from_counts(HMD_AGES, deaths[:, None], exposure).columns
    for row, sex in enumerate(synthetic.SEXES):
        expected = synthetic.life_table(synthetic.rates(sex=sex))
        assert tables["mx"][row] == pytest.approx(expected["mx"], rel=1e-6)
        assert tables["ex"][row, 0] == pytest.approx(expected["ex"][0], abs=1e-3)


def test_smoothing_is_the_poisson_fit_from_the_first_age_with_few_deaths():
    expected, exposure = counts(5000)
    deaths = np.random.default_rng(0).poisson(expected).astype(float)
    first = 80 + np.argmax((deaths[:, 80:] <= 100).any(axis=0))
    assert 80 < first < 95

    def logistic(p):
        return 1 / (1 + np.exp(-p[0] - p[1] * (np.arange(31) + 0.5)))

    def deviance(p):
        return np.sum(exposure[0, 80:] * logistic(p) - deaths[0, 80:] * np.log(logistic(p)))

    best = minimize(deviance, [-3, 0.1], method="Nelder-Mead", tol=1e-10).x
    m = tables_from_counts(HMD_AGES, deaths[:, None], exposure).columns["mx"][0]
    assert m[:first] == pytest.approx((deaths / exposure)[0, :first])
    assert m[first:] == pytest.approx(logistic(best)[first - 80 :], rel=1e-5)


@pytest.mark.parametrize(("beyond", "high"), [(0, 195), (4, 195), (5, None), (100, None)])
def test_replicates_with_no_limit_count_as_beyond_the_horizon(beyond, high):
    """Of 199 replicates, the bounds are the 5th and the 195th."""
    measures = np.tile(np.arange(200.0), (len(bootstrap.MEASURES), 1, 1))
    measures[bootstrap.OMEGA, 0, 200 - beyond :] = np.inf
    _, se, low, top, share = np.array(bootstrap.intervals(measures))[:, bootstrap.OMEGA, 0]
    assert low == pytest.approx(5)
    assert top == pytest.approx(high) if high else not np.isfinite(top)
    assert np.isfinite(se) == (beyond == 0)
    assert share == beyond / 199


def test_the_error_of_gompertz_b_is_that_of_the_delta_method():
    """var(ln m) = 1 / deaths, and the slope is a weighted sum of the ln m."""
    deaths, exposure = counts(500_000)
    weights = (x := np.arange(-20, 21)) / np.sum(x**2)
    draws = DrawSettings(2000, 0, Method())
    found, _ = period_intervals(np.random.default_rng(0), deaths, exposure, draws)
    se = found.se[bootstrap.MEASURES.index("gompertz_b"), 0]
    assert se == pytest.approx(np.sqrt(np.sum(weights**2 / deaths[0, 40:81])), rel=0.05)


@pytest.mark.slow
def test_intervals_hold_the_truth_about_95_times_in_100(tmp_path):
    # 100 trials × 2 sexes: three binomial standard errors are 4.6 points for each measure.
    found = coverage(tmp_path, 10_000_000, trials=100)
    shares = np.array([found[measure][1] for measure in bootstrap.MEASURES])
    assert shares.min() > 0.904
    assert shares.mean() < 0.99  # intervals that are too wide would hold it every time

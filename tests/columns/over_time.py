"""What the macros on change over time should hold, for the calls in `across_tables.SOURCES`."""

import numpy as np
from scipy import stats

from tests import reference
from tests.columns import of_counts, world
from tests.columns.across_tables import FIRST

_SWEDISH = {"population": "SWE", "sex": "female"}
_YEARS = np.arange(FIRST, 2004)


def _swedish_tables():
    return [
        t
        for t in world.tables()
        if (t.key["population"], t.key["grid"]) == ("SWE", "1x1") and t.key["year"] in _YEARS
    ]


def standard_population(tables):
    lasts = [*(first - 1 for first in list(reference.STANDARD)[1:]), None]
    for (first, weight), last in zip(reference.STANDARD.items(), lasts, strict=True):
        yield {"age_from": first, "age_to": last, "weight": weight}


def first_year_of(tables):
    return [{"first_year": FIRST}]


def same_populations_between(tables):
    names = (*world.KEY, "e0")
    chosen = (t for t in tables if (t["kind"], t["year"]) == ("period", 2000) and t["is_primary"])
    return [{name: table[name] for name in names} for table in chosen]


def scale_and_shape_between(tables):
    a, b = (t for t in tables if t["population"] == "SWE" and t["year"] in (FIRST, 2003))
    # The mean of changing α first and of changing it last.
    scale = np.mean([(b["alpha"] - a["alpha"]) * t["e0"] / t["alpha"] for t in (a, b)])
    row = {"e0_gain": b["e0"] - a["e0"], "from_scale": scale, "status": "ok"}
    row["from_shape"] = row["e0_gain"] - scale
    yield _SWEDISH | row | {"year_from": FIRST, "year_to": 2003}


def trend_of(tables):
    x, y = np.array([1990, 1995, 2000, 2010]), np.array([3, 5, 4, 9])
    slope, se = reference.trend_with_error(x, y)
    return [{"n": 4, "slope": slope, "se": se, "r2": stats.linregress(x, y).rvalue ** 2}]


def improvement_between(tables):
    rates = [
        reference.standardized_rate(t.age, t.mx, t.person_years, 20, 84) for t in _swedish_tables()
    ]
    slope, se = reference.trend_with_error(_YEARS, -100 * np.log(rates))
    margin = round(stats.t.ppf(0.975, 4), 3) * se
    row = {"year_from": FIRST, "year_to": 2003, "age_from": 20, "age_to": 84, "status": "ok"}
    row |= {"percent_per_year_low": slope - margin, "percent_per_year_high": slope + margin}
    yield _SWEDISH | row | {"percent_per_year": slope, "n_tables": len(_YEARS)}


def excess_deaths(tables):
    starts, n = list(reference.STANDARD), 10
    counts = np.add.reduceat([of_counts.counts_of(t) for t in _swedish_tables()], starts, axis=2)
    deaths, exposure = counts.transpose(1, 2, 0)
    trends = map(reference.poisson_trend, [_YEARS[:n]] * 21, deaths[:, :n], exposure[:, :n])
    rates = np.array([trend(_YEARS) for trend in trends])
    observed, expected = deaths.sum(axis=0), (rates * exposure).sum(axis=0)

    def e0(m):
        hazard = np.cumsum([0, *(m * np.diff(starts, append=np.inf))])
        return -np.diff(np.exp(-hazard)) @ (1 / m)

    # The variance of a forecast two years ahead, over that of the residuals.
    of_noise, of_walk = 1 + 1 / n + 6.5**2 / 82.5, 2 + 2 / 5 + 1.2 * 4 / n + 2 * n / 15
    ratio = (of_noise + of_walk / 3) / (1 + (n + 2) / 15 / 3)
    variance = np.sum((observed / expected - 1)[:n] ** 2) / (n - 2) * ratio
    margin = stats.t.ppf(0.975, n - 2) * np.sqrt(variance) * expected[-1]
    excess = observed[-1] - expected[-1]
    row = {"year": 2003, "observed": observed[-1], "expected": expected[-1], "excess": excess}
    row |= {"excess_low": excess - margin, "excess_high": excess + margin, "status": "ok"}
    row |= {"age_from": 0, "age_to": None}
    row["e0_lost"] = e0(rates[:, -1]) - e0(deaths[:, -1] / exposure[:, -1])
    yield _SWEDISH | row | {"excess_percent": 100 * excess / expected[-1]}

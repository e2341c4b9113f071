"""What each group result and macro should hold. A function is named for its relation.

Each takes the expected rows of the summaries, and gives all its rows. Of the studies, only the
world's own is listed.
"""

from collections import Counter
from itertools import groupby

import numpy as np
from scipy import stats
from scipy.optimize import curve_fit

from tests import reference
from tests.columns import of_counts, plain_improvement, world

FIRST, LAST = 1992, 2005
# How the test reads a relation, where that is not by its name alone.
SOURCES = {
    "line_between": f"line_between(e0, omega, {FIRST}, {LAST})",
    "line_with_noise_between": f"line_with_noise_between(midlife_b1, midlife_b0, {FIRST}, {LAST}, "
    "midlife_b1_variance, midlife_covariance)",
    "gap_by_age": "gap_by_age('NOR', 'male', 2000, 'SWE', 'female', 1995)",
    "actual_to_expected": "actual_to_expected('DNK', 'sweden')",
    "first_year_of": f"first_year_of({FIRST}, {LAST})",
    "same_populations_between": "same_populations_between(2000, 2000)",
    "scale_and_shape_between": f"scale_and_shape_between({FIRST}, 2003, only_population := 'SWE')",
    "improvement_between": f"improvement_between({FIRST}, 2003, age_from := 20, age_to := 84, "
    "only_population := 'SWE')",
    "excess_deaths": f"excess_deaths(2003, {FIRST}, 2001, only_population := 'SWE')",
    "indicators_from": "indicators_from(65)",
    "trend_of": "trend_of([1990, 1995, 2000, 2010, NULL], [3, 5, 4, 9, 1])",
    "improvement_by_age": "improvement_by_age('sweden', 'female')",
    "population_code": "population_code('norway')",
    **{
        f"{name}_between": f"{name}_between({FIRST}, {LAST})"
        for name in (
            "strehler_mildvan",
            "shape_correlation",
            "alpha_trend",
            "tables",
            "law_ranking",
            "law_deaths",
            "law_holdout",
            "ageing_rate",
        )
    },
}
_TRENDS = "alpha e0 omega vertex b2 gompertz_ln_a gompertz_b midlife_b0 midlife_b1"


def _split(tables, *names):
    def key(table):
        return tuple(table[name] for name in names)

    for values, members in groupby(sorted(tables, key=key), key):
        yield dict(zip(names, values, strict=True)), list(members)


def _years(key, members, first, last):
    inside = [table for table in members if first <= table["year"] <= last]
    sizes = {"n_loaded": len(inside), "n_expected": last - first + 1}
    return key | {"year_from": first, "year_to": last} | sizes, inside


def groups(tables):
    for key, members in _split(tables, "population", "sex", "kind"):
        years = [table["year"] for table in members]
        yield _years(key | {"scope": "series"}, members, min(years), max(years))
        for first in range(min(years), max(years) - world.ROLLING_WIDTH + 2):
            yield _years(
                key | {"scope": "rolling"}, members, first, first + world.ROLLING_WIDTH - 1
            )
    for key, members in _split([t for t in tables if t["is_primary"]], "sex", "kind", "year"):
        year = key.pop("year")
        key, _ = _years(key | {"scope": "countries", "population": None}, members, year, year)
        yield key | {"n_expected": len(members)}, members
    key = {"scope": "study", "population": None, "sex": "female", "kind": "period"}
    members = [
        table
        for table in tables
        if (table["population"], table["year"]) in world.STUDY
        and (table["sex"], table["kind"]) == ("female", "period")
    ]
    yield _years(key, members, 1996, 2005)[0] | {"n_expected": len(world.STUDY)}, members


def _between(tables):
    for key, members in _split(tables, "population", "sex", "kind"):
        key, inside = _years(key, members, FIRST, LAST)
        if inside:
            yield key, inside


def _points(members, x, y):
    pairs = np.array([(table[x], table[y]) for table in members], float)
    return pairs[np.isfinite(pairs).all(axis=1)].T


def _line(group, members, x, y):
    x, y = _points(members, x, y)
    names = ("slope", "intercept", "slope_se", "intercept_se", "r2", "p_value")
    row = group | {"n": len(x), "status": "too_few_points"} | dict.fromkeys(names, np.nan)
    if len(x) >= 5:
        fit = stats.linregress(x, y)
        numbers = (*fit[:2], fit.stderr, fit.intercept_stderr, fit.rvalue**2, fit.pvalue)
        row |= dict(zip(names, numbers, strict=True)) | {"status": "ok"}
    if group.get("scope") == "study":
        row["status"] = "partly_loaded"
    if "scope" not in group:  # a macro's
        del row["p_value"]
    return row


def _table(key):
    return next(t for t in world.tables() if all(key[name] == t.key[name] for name in t.key))


def _line_with_noise(group, members, fit, slope, level):
    x, y = f"{fit}_{slope}", f"{fit}_{level}"
    rows = [own for table in members for own in of_counts.sampling_covariance(_table(table))]
    noise = _points(rows, f"{x}_variance", f"{fit}_covariance") if rows else np.empty((2, 0))
    row = _line(group, members, x, y) | {"n_with_counts": noise.shape[1]}
    row |= dict.fromkeys(("noise_share", "noise_slope", "corrected_slope"))
    if row["n"] < 5 or not noise.size:
        return row | {"noise_status": "no_line" if row["n"] < 5 else "no_counts"}
    whole, noise = np.cov(_points(members, x, y))[0], noise.mean(axis=1)
    row |= {"noise_share": noise[0] / whole[0], "noise_slope": noise[1] / noise[0]}
    if row["noise_share"] >= 0.5:
        return row | {"noise_status": "too_noisy"}
    return row | {"corrected_slope": (whole - noise)[1] / (whole - noise)[0], "noise_status": "ok"}


def strehler_mildvan(tables, grouped=groups):
    for group, members in grouped(tables):
        for law in ("gompertz", "makeham"):
            row = _line_with_noise(group, members, law, "b", "ln_a") | {"law": law}
            row |= {"stress_frequency": np.exp(row["intercept"]), "convergence_age": -row["slope"]}
            row |= {"vitality_decline": -1 / row["slope"], "convergence_status": "ok"}
            if not row["slope"] < -2 * row["slope_se"]:
                row |= dict.fromkeys(("stress_frequency", "convergence_age", "vitality_decline"))
                row["convergence_status"] = "no_line" if row["n"] < 5 else "no_convergence"
            yield row


def shape_correlation(tables, grouped=groups):
    return [_line_with_noise(*group, "midlife", "b1", "b0") for group in grouped(tables)]


def complementarity(tables):
    for group in groups(tables):
        for x, y in (("b2", "alpha"), ("alpha", "vertex"), ("vertex", "omega"), ("alpha", "omega")):
            twins = _line(*group, f"twin_{x}", f"twin_{y}")
            null = {"slope_null": twins["slope"], "r2_null": twins["r2"]}
            yield _line(*group, x, y) | {"x": x, "y": y, "null_status": twins["status"]} | null


def trend(tables, grouped=groups, measures=_TRENDS):
    for group, members in grouped(tables):
        for measure in measures.split() if group.get("scope") != "countries" else ():
            row = _line(group, members, "year", measure) | {"measure": measure}
            slope, se, intercept, _ = map(
                row.pop, ("slope", "slope_se", "intercept", "intercept_se")
            )
            row["midpoint_value"] = intercept + slope * (group["year_from"] + group["year_to"]) / 2
            yield row | {"slope_per_decade": 10 * slope, "slope_per_decade_se": 10 * se}


def ultimate_limit(tables):
    of_twins = _ultimate_limit(tables, "twin_b2", "twin_omega")
    for row, twins in zip(_ultimate_limit(tables, "b2", "omega"), of_twins, strict=True):
        yield row | {"omega_ultimate_null": twins["omega_ultimate"], "r2_null": twins["r2"]}


def _ultimate_limit(tables, *measures):
    def curve(b2, ultimate, amplitude, rate):
        return ultimate + amplitude * np.exp(rate * b2)

    names = ("omega_ultimate", "amplitude", "rate")
    for group, members in groups(tables):
        if group["scope"] not in ("series", "study"):
            continue
        b2, omega = _points(members, *measures)
        row = group | {"n": len(b2), "n_left_out": len(members) - len(b2)}
        row |= dict.fromkeys((*names, *(f"{name}_se" for name in names), "r2", "p_value"))
        if len(b2) >= 10:
            found, covariance = curve_fit(curve, b2, omega, [115, 50, 500], ftol=1e-15, xtol=1e-15)
            for name, number, variance in zip(names, found, np.diag(covariance), strict=True):
                row |= {name: number, f"{name}_se": np.sqrt(variance)}
            r2, freedom = 1 - np.var(omega - curve(b2, *found)) / np.var(omega), len(b2) - 3
            row |= {"r2": r2, "p_value": stats.f.sf(r2 / 2 / ((1 - r2) / freedom), 2, freedom)}
        yield row


def group_member(tables):
    twins = ("twin_alpha", "twin_b2", "twin_vertex", "twin_omega")
    for table in tables:
        names = (*world.KEY, "is_primary", *_TRENDS.split(), "makeham_ln_a", "makeham_b")
        yield {name: table[name] for name in (*names, *twins * (table["kind"] == "period"))}


def study_member(tables):
    for population, year in world.STUDY:
        yield {"population": population, "sex": "female", "kind": "period", "year": year}


def line_between(tables):
    return [_line(*group, "e0", "omega") for group in _between(tables)]


def strehler_mildvan_between(tables):
    return strehler_mildvan(tables, _between)


def shape_correlation_between(tables):
    return shape_correlation(tables, _between)


line_with_noise_between = shape_correlation_between


def gap_by_age(tables):
    key = {"kind": "period", "grid": "1x1"}
    a = _table(key | {"population": "NOR", "sex": "male", "year": 2000})
    b = _table(key | {"population": "SWE", "sex": "female", "year": 1995})
    for age, (e0, alpha) in enumerate(reference.gap_by_age(vars(a), vars(b))):
        yield {"age": age, "e0_gap": e0, "alpha_gap": alpha}


def alpha_trend_between(tables):
    return trend(tables, _between, "alpha")


def tables_between(tables):
    primary = (t for t in tables if t["is_primary"] and FIRST <= t["year"] <= LAST)
    return [{name: table[name] for name in world.KEY} for table in primary]


def _pooled(relation):
    """The rows of the primary tables between the years that have counts."""
    for t in world.tables():
        if FIRST <= t.key["year"] <= LAST and t.exposure is not None:
            yield from (t.key | row for row in relation(t))


def law_ranking_between(tables):
    for _, of_sex in _split(_pooled(of_counts.law_fit), "sex", "kind"):
        rows = []
        for key, fits in _split(of_sex, "sex", "kind", "law"):
            delta, weight, dispersion = (
                np.array([fit[name] for fit in fits])
                for name in ("delta_aic", "akaike_weight", "dispersion")
            )
            row = key | {"n_tables": len(fits), "n_failed": 0, "share_best": np.mean(delta == 0)}
            row |= {
                "share_over_10_behind": np.mean(delta > 10),
                "median_delta_aic": np.median(delta),
            }
            row |= {"mean_akaike_weight": weight.mean(), "median_dispersion": np.median(dispersion)}
            row["share_over_10_behind_qaic"] = np.mean([fit["delta_qaic"] > 10 for fit in fits])
            rows.append(row)
        for rank, row in enumerate(sorted(rows, key=lambda row: row["median_delta_aic"]), 1):
            yield row | {"rank": rank}


def law_deaths_between(tables):
    for key, rows in _split(_pooled(of_counts.law_rate), "sex", "kind", "law", "age"):
        deaths, exposure = (sum(row[name] for row in rows) for name in ("deaths", "exposure"))
        expected = sum(row["exposure"] * row["fitted_rate"] for row in rows)
        row = key | {"n_tables": len(rows), "deaths": deaths, "exposure": exposure}
        row |= {"expected_deaths": expected, "observed_over_expected": deaths / expected}
        yield row | {"observed_rate": deaths / exposure, "fitted_rate": expected / exposure}


def law_holdout_between(tables):
    for key, rows in _split(_pooled(of_counts.law_holdout), "sex", "kind", "age"):
        for law in of_counts.HELD_OUT:
            deaths, expected = (sum(row[n] for row in rows) for n in ("deaths", f"expected_{law}"))
            row = key | {"law": law, "n_tables": len(rows), "observed": deaths}
            yield row | {"expected": expected, "observed_over_expected": deaths / expected}


def ageing_rate_between(tables):
    def fitted(rows, first):
        window = [(r["deaths"], r["exposure"]) for r in rows if first <= r["age"] < first + 5]
        deaths, exposure = np.array(window).T.reshape(2, -1, 5)
        return *reference.ageing_rate(deaths, exposure), deaths

    for key, rows in _split(_pooled(of_counts.death_count), "sex", "kind"):
        old = Counter()
        for r in rows:
            old[r["population"]] += r["deaths"] * (80 <= r["age"] < 110)
        largest = max(old, key=old.get) if len(old) > 1 else None
        rest = [r for r in rows if largest and r["population"] != largest]
        years = {"year_from": min(r["year"] for r in rows), "year_to": max(r["year"] for r in rows)}
        for first in range(80, 110, 5):
            rate, se, deaths = fitted(rows, first)
            row = {"age_from": first, "rate": rate, "se": se, "status": "ok"}
            row |= {"n_tables": len(deaths), "deaths": deaths.sum(), "largest_population": largest}
            rate, se, _ = fitted(rest, first) if rest else (None, None, None)
            yield key | years | row | {"rate_without_largest": rate, "se_without_largest": se}


def improvement_by_age(tables):
    own = [t for t in world.tables() if (t.key["population"], t.key["grid"]) == ("SWE", "1x1")]
    return plain_improvement.rows({t.key["year"]: t.mx for t in own})


def population_code(tables):
    return [{"code": "NOR"}]


def actual_to_expected(tables):
    key = {"sex": "female", "kind": "period", "grid": "1x1"}
    observed, rates = (_table(key | {"population": code, "year": 2000}) for code in ("DNK", "SWE"))
    deaths, exposure = of_counts.counts_of(observed)
    for first, last in (*((age, age + 4) for age in range(0, 110, 5)), (110, None), (0, None)):
        ages = slice(first, last and last + 1)
        actual, expected = deaths[ages].sum(), (exposure * rates.mx)[ages].sum()
        row = key | {"age_from": first, "age_to": last, "is_total": (first, last) == (0, None)}
        row |= {"observed": actual, "expected": expected, "ratio": actual / expected}
        low, high = stats.chi2.ppf([0.025, 0.975], [2 * actual, 2 * actual + 2]) / 2 / expected
        yield row | {"ratio_low": low if actual else 0.0, "ratio_high": high, "status": "ok"}

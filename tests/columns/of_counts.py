"""As `per_table.py`, for the relations that rest on deaths and exposures."""

from functools import cache

import numpy as np
from scipy import stats
from scipy.optimize import brentq

from tests import reference
from tests.columns import world

X = np.arange(80.0, 110)
HELD_OUT = ("gompertz", "kannisto", "beard", "weon")
_PARAMETERS = dict.fromkeys(reference.LAWS, "ln_a b") | {"quadratic": "a b c", "weon": "b0 b1 b2"}
_PARAMETERS |= {"makeham": "ln_a b c", "beard": "ln_a b k", "logistic": "ln_a b c k"}


def counts_of(t):
    exposure = t.own(t.exposure)
    return t.mx * exposure if t.deaths is None else t.own(t.deaths), exposure


def death_count(t):
    for age, (deaths, exposure) in enumerate(
        zip(*counts_of(t), strict=True) if _counted(t) else ()
    ):
        row = {"age": age, "width": 1 if age < 110 else None, "rate": deaths / exposure}
        yield row | {"deaths": deaths, "exposure": exposure}


def _counted(t):
    return t.exposure is not None


@cache
def _fits(t):
    """By law: its parameters with α, their covariance, its deviance and its log-likelihood."""
    alpha, found = reference.alpha_of(t.age, t.lx / t.lx[0]), {}
    deaths, exposure = (own[80:110] for own in counts_of(t))
    for law, rate in reference.LAWS.items():
        fitted, deviance = reference.fit_law(law, X, deaths, exposure, alpha)
        p = fitted | {"alpha": alpha}
        slopes = np.array([rate(p | {name: p[name] + 1e-20j}, X).imag * 1e20 for name in fitted])
        root = np.linalg.inv(np.linalg.qr((slopes * np.sqrt(exposure / rate(p, X))).T, "r"))
        likelihood = reference.log_likelihood(rate(p, X), deaths, exposure)
        found[law] = p, root @ root.T, deviance, likelihood
    return found


def law_fit(t):
    shared = {"age_from": 80, "age_to": 109}
    if not _counted(t):
        empty = dict.fromkeys(("deaths", "deviance", "aic", "delta_aic", "akaike_weight"))
        return [shared | empty | {"law": law, "n": 0, "status": "no_counts"} for law in _PARAMETERS]
    deaths, exposure = (own[80:110] for own in counts_of(t))
    rows = []
    for law, (p, covariance, deviance, likelihood) in _fits(t).items():
        expected, size = exposure * reference.LAWS[law](p, X), len(covariance)
        row = shared | {"law": law, "n": 30, "deaths": deaths.sum(), "deviance": deviance}
        row |= {"log_likelihood": likelihood, "aic": 2 * size - 2 * likelihood, "status": "ok"}
        rows.append(row | {"dispersion": np.sum((deaths - expected) ** 2 / expected) / (30 - size)})
    delta = np.array([row["aic"] for row in rows]) - min(row["aic"] for row in rows)
    weights = np.exp(-delta / 2) / np.exp(-delta / 2).sum()
    noise = max(next(row["dispersion"] for row in rows if row["law"] == "logistic"), 1)
    qaic = [row["deviance"] / noise + 2 * len(_PARAMETERS[row["law"]].split()) for row in rows]
    return [
        row
        | {"delta_aic": delta[i], "akaike_weight": weights[i], "delta_qaic": qaic[i] - min(qaic)}
        for i, row in enumerate(rows)
    ]


def law_parameter(t):
    if not _counted(t):
        return
    for law, names in _PARAMETERS.items():
        for place, name in enumerate(names.split()):
            row = {"law": law, "parameter": name}
            p, covariance, *_ = _fits(t)[law]
            at_bound = name in "ck" and law != "quadratic" and p[name] < 1e-8
            row |= {"estimate": 0 if at_bound else p[name], "at_bound": at_bound, "status": "ok"}
            yield row | {"se": np.sqrt(covariance[place, place])}


def law_comparison(t):
    if not _counted(t):
        names = ("best_law", "weon_delta_aic", "omega_counts", "omega_counts_low")
        return [dict.fromkeys((*names, "omega_counts_high")) | {"status": "no_counts"}]
    p, covariance, *_ = _fits(t)["weon"]
    alpha, b = p["alpha"], [p["b0"], p["b1"], p["b2"]]

    def end(z):
        def margin(age):
            slopes = np.array([reference.term_b(age, alpha, unit) for unit in np.eye(3)])
            return reference.term_b(age, alpha, b) + z * np.sqrt(slopes @ covariance @ slopes)

        return brentq(margin, 100, 200) if margin(200) < 0 else None

    delta, omega = {row["law"]: row["delta_aic"] for row in law_fit(t)}, reference.limit(alpha, b)
    row = {"best_law": min(delta, key=delta.get), "weon_delta_aic": delta["weon"]}
    row |= {"omega_counts_low": end(stats.norm.ppf(0.025)), "omega_counts": omega}
    row["never_dying"] = reference.never_dying(alpha, b, omega)
    status = "no_limit" if omega is None else "ok" if omega >= 110 else "limit_inside_data"
    return [row | {"omega_counts_high": end(stats.norm.ppf(0.975)), "status": status}]


@cache
def law_holdout(t):
    if not _counted(t):
        return []
    alpha, (deaths, exposure) = reference.alpha_of(t.age, t.lx / t.lx[0]), counts_of(t)
    rows = [{"age": x, "deaths": deaths[x], "exposure": exposure[x]} for x in range(100, 110)]
    for law in HELD_OUT:
        p, _ = reference.fit_law(law, X[:20], deaths[80:100], exposure[80:100], alpha)
        for row in rows:
            rate = reference.LAWS[law](p | {"alpha": alpha}, row["age"])
            row[f"expected_{law}"] = max(rate, 0) * row["exposure"]
    return rows


def count_quality(t):
    """The world's deaths are whole numbers. The cohort of 1901 turns 100 after its last year."""
    if not _counted(t):
        return

    def pool(key):
        return key["population"], key["sex"], key["kind"], key["grid"], key["year"] // 20

    pooled = [counts_of(other) for other in world.tables() if pool(other.key) == pool(t.key)]
    deaths, exposure = np.sum(pooled, axis=0)[:, 88:93]
    heaping = (deaths / exposure)[2] / stats.gmean(np.delete(deaths / exposure, 2))
    se = heaping * np.sqrt(1 / deaths[2] + np.sum(1 / np.delete(deaths, 2)) / 16)
    row = {"heaping": heaping, "heaping_se": se, "is_heaped": heaping > 1.05}
    row["is_heaped"] &= np.log(heaping) > 2 * se / heaping
    if t.key["population"] == "NOR" and t.key["year"] == 1901:
        yield row | {"is_split": None, "is_sound": False, "status": "unchecked"}
    else:
        status = "heaped" if row["is_heaped"] else "ok"
        yield row | {"is_split": False, "is_sound": status == "ok", "status": status}


def law_rate(t):
    for law, (p, *_) in _fits(t).items() if _counted(t) else ():
        for row in list(death_count(t))[80:]:
            del row["width"]
            row["observed_rate"], m = row.pop("rate"), reference.LAWS[law](p, row["age"])
            yield row | {"law": law, "fitted_rate": max(m, 0), "is_fitted": row["age"] < 110}


def law_rate_by_single_age(t):
    return [row | {"single_age": row["age"]} for row in law_rate(t)]


def law_curve(t):
    for row in law_rate(t):
        if row.pop("is_fitted"):
            m, deaths, exposure = row["fitted_rate"], row["deaths"], row["exposure"]
            residual = reference.deviance_residuals(m, deaths, exposure)
            yield row | {"expected_deaths": m * exposure, "deviance_residual": residual}


def _refitted(t, fit, m):
    """One fit's level and slope, had the table had the rates `m`. It is made afresh, unrounded."""
    if fit == "gompertz":
        return np.polyfit(t.age[40:81], np.log(m[40:81]), 1)[::-1]
    if fit == "makeham":
        level, b, _ = reference.makeham(t.age[30:91], m[30:91]).x
        return np.array([level - 60 * b, b])
    ratio = (m / t.mx)[:-1]
    q = t.qx[:-1] * ratio / (1 + t.qx[:-1] * (1 - t.ax[:-1]) * (ratio - 1))
    s = t.lx / t.lx[0] * np.cumprod([1, *((1 - q) / (1 - t.qx[:-1]))])
    alpha, x = reference.alpha_of(t.age, s), t.age[40:81]
    used = abs(x - reference.alpha_of(t.age, t.lx / t.lx[0])) >= 1
    return np.polyfit(x[used], (np.log(-np.log(s[40:81])) / np.log(x / alpha))[used], 1)[::-1]


@cache
def sampling_covariance(t):
    """Each rate in turn is moved a little, and the fit is made again."""
    row = {"status": "ok" if _counted(t) else "no_counts"}
    for fit, level, slope, ages in (
        ("gompertz", "ln_a", "b", range(40, 81)),
        ("makeham", "ln_a", "b", range(30, 91)),
        ("midlife", "b0", "b1", range(100)),
    ):
        matrix = np.full((2, 2), 0.0 if _counted(t) else np.nan)
        for age in ages if _counted(t) else ():
            nudge = np.exp(0.004 * (t.age == age))
            weights = (_refitted(t, fit, t.mx * nudge) - _refitted(t, fit, t.mx / nudge)) / 0.008
            matrix += np.outer(weights, weights) / counts_of(t)[0][age]
        row |= {f"{fit}_{level}_variance": matrix[0, 0], f"{fit}_{slope}_variance": matrix[1, 1]}
        row[f"{fit}_covariance"] = matrix[0, 1]
    return [row]

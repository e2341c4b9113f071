"""What each relation with rows per life table should hold. A function is named for its relation.

Each gives the rows of one table, without the table's key. None and NaN stand for NULL.
"""

import numpy as np
from scipy import stats

from tests import reference
from tests.columns import of_counts, plain_bootstrap, world


def only(rows):
    (row,) = rows
    return row


def alpha_of(t):
    return reference.alpha_of(t.age, t.lx / t.lx[0])


def is_abridged(t):
    return len(t.age) < 111


def regression(x, y, degree):
    """Coefficients and standard errors, constant first; r2; and the p-value of the F test."""
    coefficients, covariance = np.polyfit(x, y, degree, cov=True)
    r2, freedom = 1 - np.var(y - np.polyval(coefficients, x)) / np.var(y), len(x) - degree - 1
    p_value = stats.f.sf(r2 / degree / ((1 - r2) / freedom), degree, freedom)
    return coefficients[::-1], np.sqrt(np.diag(covariance))[::-1], r2, p_value


def _by_age(**columns):
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _beta(t):
    beta = np.log(-np.log(t.lx / t.lx[0])) / np.log(t.age / alpha_of(t))
    return np.where(t.age > 0, beta, np.nan)


def survival(t):
    return _by_age(
        **{name: getattr(t, name) for name in ("age", "mx", "qx", "ax", "lx", "dx", "ex")},
        person_years=t.person_years,
        width=[*np.diff(t.age), None],
        s=t.lx / t.lx[0],
        lx_ratio=[*(t.lx[1:] / t.lx[:-1]), None],
        cumulative_hazard=-np.log(t.lx / t.lx[0]),
        s_unrounded=np.cumprod([1, *(1 - t.qx[:-1])]),
    )


def characteristic_life(t):
    return [{"alpha": alpha_of(t), "status": "ok"}]


def shape(t):
    u = t.age / alpha_of(t)
    ideal = np.where(u > 0, 7 / np.abs(np.log(u)), np.nan)
    return _by_age(age=t.age, u=u, s=t.lx / t.lx[0], beta=_beta(t), beta_ideal=ideal)


def count_match(t):
    if is_abridged(t):
        return []
    gap = None
    if t.deaths is not None:
        gap = np.abs(t.own(t.deaths) / t.own(t.exposure) - t.mx)[:80].max()
    row = {"largest_gap": gap, "status": "no_counts" if t.exposure is None else "ok"}
    last = None if t.exposure is None else 110
    return [row | _totals(t) | {"last_counted_age": last, "last_row_age": last}]


def _totals(t):
    counted = list(of_counts.death_count(t))
    return {name: sum(row[name] for row in counted) or None for name in ("deaths", "exposure")}


def _fewest_deaths(t, first, last):
    counted = of_counts.death_count(t)
    expected = (round(t.mx[int(row["age"])] * row["exposure"]) for row in counted)
    return min(list(expected)[first : last + 1], default=None)


def cohort_completion(t):
    is_cohort = t.key["kind"] == "cohort"
    return [{"last_observed_age": 110, "completed_share": 0}] if is_cohort else []


def beta_fit(t):
    alpha, beta = alpha_of(t), _beta(t)
    for segment, (first, last, degree) in (reference.SEGMENTS | {"quartic": (1, 20, 4)}).items():
        used = (t.age >= (first or alpha)) & (t.age <= last) & (abs(t.age - alpha) >= 1)
        used &= np.isfinite(beta)
        b, se, r2, p_value = [], [], None, None
        if used.sum() >= degree + 3:
            b, se, r2, p_value = regression(t.age[used], beta[used], degree)
        yield {
            **{"segment": segment, "degree": degree, "age_from": first or alpha, "age_to": last},
            **{f"b{k}": b[k] if k < len(b) else None for k in range(5)},
            **{f"b{k}_se": se[k] if k < len(b) else None for k in range(5)},
            **{"n": used.sum(), "r2": r2, "p_value": p_value},
            "spans_alpha": first is not None and first <= alpha <= last,
            "status": "ok" if len(b) else "too_few_points",
        }


def longevity_limit(t):
    lived = t.person_years if t.key["kind"] == "cohort" else None
    fits = reference.fit_table(t.age, t.mx, t.qx, t.lx, lived)
    names = ("omega", "plateau_age", "omega_over_80", "omega_unrounded", "omega_null")
    row = {name: fits.get(name) for name in ("alpha", *names)} | {"last_age": 110}
    b = [fits.get(f"after_alpha_b{k}", np.nan) for k in range(3)]
    vertex = -b[1] / (2 * b[2])
    row |= {"b2": b[2], "vertex": vertex if b[2] < 0 and row["alpha"] <= vertex <= 200 else None}
    if is_abridged(t):
        return [row | {"vertex": None, "plateau_mu": None, "status": "abridged"}]
    row |= _twin(t, fits) | {"never_dying": reference.never_dying(row["alpha"], b, row["omega"])}
    row["plateau_mu"] = row["plateau_age"] and reference.mu(row["plateau_age"], row["alpha"], b)
    return [row | {"status": "ok" if row["omega"] else "no_limit"}]


def segment_limit(t):
    limits = only(longevity_limit(t))
    for segment, name in (("after_alpha", "omega"), ("over_80", "omega_over_80")):
        yield {"segment": segment, "omega": limits[name]}


def _twin(t, fits):
    m = 1 / (1 + np.exp(-fits["kannisto_logit_a"] - fits["kannisto_b"] * t.age))
    q = np.where(t.age >= 80, m / (1 + m / 2), t.qx)
    s = np.round(100_000 * np.cumprod([1, *(1 - q[:-1])])) / 100_000
    alpha = reference.alpha_of(t.age, s)
    b = reference.beta_fit(t.age, s, alpha, "after_alpha")
    vertex, omega = -b[1] / (2 * b[2]), reference.limit(alpha, b)
    if t.key["kind"] == "cohort":  # its Kannisto fit is a search, whose last digits can tip an lx
        return {"twin_alpha": alpha}
    row = {"twin_alpha": alpha, "twin_b2": b[2], "twin_omega": omega}
    row["twin_vertex"] = vertex if b[2] < 0 and alpha <= vertex <= 200 else None
    return row | {"twin_status": "ok" if omega else "no_limit"}


def gompertz_fit(t):
    x, m = reference.rates(t.age, t.mx, 40, 80)
    (ln_a, b), (ln_a_se, b_se), r2, _ = regression(x, np.log(m), 1)
    row = {"ln_a": ln_a, "b": b, "ln_a_se": ln_a_se, "b_se": b_se, "r2": r2, "n": len(x)}
    row["fewest_deaths"] = _fewest_deaths(t, 40, 80)
    return [row | {"doubling_time": np.log(2) / b, "status": "ok"}]


def kannisto_fit(t):
    if t.key["kind"] == "cohort":
        (logit_a, b), (x, m, weight) = reference.cohort_kannisto(t.age, t.mx, t.person_years)
        left, whole = (
            np.sum(reference.deviance_residuals(fitted, m * weight, weight) ** 2)
            for fitted in (1 / (1 + np.exp(-logit_a - b * x)), m @ weight)
        )
        row = {"logit_a": logit_a, "b": b, "logit_a_se": None, "b_se": None}
        return [row | {"r2": 1 - left / whole, "n": len(x), "status": "ok"}]
    x, m = reference.rates(t.age, t.mx, 80, 109)
    x, m = x[m < 1], m[m < 1]
    (logit_a, b), (logit_a_se, b_se), r2, _ = regression(x, np.log(m / (1 - m)), 1)
    row = {"logit_a": logit_a, "b": b, "logit_a_se": logit_a_se, "b_se": b_se}
    return [row | {"r2": r2, "n": len(x), "status": "ok"}]


def makeham_jacobian(x, ln_a, b, c):
    """Of ln m, by ln a, b and c."""
    senescent = np.exp(ln_a + b * x)
    return (np.array([senescent, senescent * x, x**0]) / (senescent + c)).T


def makeham_fit(t):
    x, m = reference.rates(t.age, t.mx, 30, 90)
    fit, y = reference.makeham(x, m), np.log(m)
    row = {"ln_a": fit.x[0] - 60 * fit.x[1], "b": fit.x[1], "c": fit.x[2]}
    jacobian, variance = makeham_jacobian(x, **row), 2 * fit.cost / (len(x) - 3)
    errors = np.sqrt(np.diag(np.linalg.inv(jacobian.T @ jacobian)) * variance)
    row |= dict(zip(("ln_a_se", "b_se", "c_se"), errors, strict=True))
    gain = np.polyfit(x, y, 1, full=True)[1][0] - 2 * fit.cost
    row |= {"r2": 1 - np.var(fit.fun) / np.var(y), "n": len(x), "status": "ok"}
    row["fewest_deaths"] = _fewest_deaths(t, 30, 90)
    return [row | {"p_value": stats.f.sf(gain / variance, 1, len(x) - 3)}]


def lifespan_indicator(t):
    s, alpha, share, at_death = t.lx / t.lx[0], alpha_of(t), t.dx / t.dx.sum(), t.age + t.ax
    quartiles = [np.interp(-level, -s, t.age) for level in (0.75, 0.5, 0.25)]
    knots = np.sort([*t.age, alpha])
    before, after = (
        np.trapezoid(np.interp(knots[side], t.age, s), knots[side])
        for side in (knots <= alpha, knots >= alpha)
    )
    midlife = (t.age >= 40) & (t.age <= 80) & (abs(t.age - alpha) >= 1)
    mean, e_dagger = share @ at_death, share @ np.interp(at_death, t.age, t.ex)
    row = {
        **{"e0": t.ex[0], "e65": t.ex[t.age == 65][0]},
        **{"median_age": quartiles[1], "iqr": quartiles[2] - quartiles[0]},
        "area_before_alpha": before / alpha,
        "area_after_alpha": (after + s[-1] * t.ex[-1]) / alpha,
        "mortality_shape_r": np.corrcoef(np.log(t.mx[midlife]), _beta(t)[midlife])[0, 1],
        "sd": np.sqrt(share @ (at_death - mean) ** 2),
        "gini": share @ np.abs(at_death[:, None] - at_death) @ share / (2 * mean),
        **{"e_dagger": e_dagger, "entropy": e_dagger / t.ex[0]},
        **{"open_share": share[-1], "tail_status": "ok"},
        **{"open_e_dagger": t.ex[-1], "open_gini": 0.0, "e80": t.ex[t.age == 80][0]},
        "standardized_rate": reference.standardized_rate(t.age, t.mx, t.person_years),
        "infant_mortality": 1000 * t.qx[0],
    }
    line = only(fit for fit in beta_fit(t) if fit["segment"] == "midlife")
    row |= {"midlife_b0": line["b0"], "midlife_b1": line["b1"]}
    if is_abridged(t):
        row |= dict.fromkeys(("modal_age", "density_decline", "modal_age_smooth", "sd_above_mode"))
        return [row | {"status": "abridged", "smooth_status": "abridged"}]
    smooth = reference.smooth_mode(t.age, t.dx, t.person_years)
    row |= {"modal_age_smooth": smooth[0], "sd_above_mode": smooth[1], "smooth_status": "ok"}
    d, x = t.dx, 40 + t.dx[40:110].argmax()
    late = (t.age >= alpha + 1) & (t.age <= 109) & (d > 0)
    row["modal_age"] = x + (d[x] - d[x - 1]) / (2 * d[x] - d[x - 1] - d[x + 1])
    row["density_decline"] = -np.polyfit(t.age[late], np.log(d[late]), 1)[0]
    return [row | {"status": "ok"}]


def uncertainty(t):
    if t.key["population"] != world.BOOTSTRAPPED:
        return
    (estimates, *draws), gap = plain_bootstrap.replicates(t, world.REPLICATES, world.SEED)
    no_limit = np.mean([np.isinf(own["omega"]) for own in draws])
    for measure, estimate in estimates.items():
        drawn = [own[measure] for own in draws]
        low, high = np.quantile(drawn, [0.025, 0.975], method="weibull")
        yield {
            **{"measure": measure, "estimate": estimate, "se": np.std(drawn, ddof=1)},
            **{"low": low, "high": high, "no_limit_share": no_limit, "rebuild_gap": gap},
            **{"replicates": world.REPLICATES, "seed": world.SEED, "table_status": "ok"},
        }


def weon_piece(t):
    alpha, limits = alpha_of(t), only(longevity_limit(t))
    ends = {"childhood": 19, "adult": 79}
    ends |= {"over_80": limits["omega_over_80"] or 110, "after_alpha": limits["omega"] or 110}
    observed = {row["age"]: row for row in survival(t)}
    for fit in beta_fit(t):
        if fit["segment"] not in ends or fit["b0"] is None:
            continue
        beta = np.polynomial.Polynomial([fit[f"b{k}"] or 0 for k in range(4)])
        for age in range(int(np.ceil(fit["age_from"])), int(ends[fit["segment"]]) + 1):
            row = _modelled(age, alpha, beta) | _observed(observed.get(age), alpha)
            if row["term_b"] >= 0 or fit["segment"] in ("childhood", "adult"):
                yield {"segment": fit["segment"], **row}


def _modelled(age, alpha, beta):
    """μ is the derivative of A, taken here by a complex step; its own are differences."""

    def mu(t):
        t = t + 1e-20j
        return ((t / alpha) ** beta(t)).imag * 1e20

    a, near = (age / alpha) ** beta(age), [mu(age + step) for step in (-1e-3, 0, 1e-3)]
    phase = "acceleration" if near[0] + near[2] > 2 * near[1] else "deceleration"
    return {
        **{"age": age, "beta": beta(age), "s": np.exp(-a), "mu": near[1]},
        **{"density": np.exp(-a) * near[1], "term_a": a, "term_b": near[1] / a},
        **{"term_c": beta.deriv()(age), "term_d": -beta(age) / (age * np.log(age / alpha))},
        "phase": phase if near[2] > near[0] else "decrease",
    }


def _observed(row, alpha):
    if row is None:
        return dict.fromkeys(("observed_beta", "observed_s", "observed_mx", "observed_density"))
    return {
        "observed_beta": np.log(row["cumulative_hazard"]) / np.log(row["age"] / alpha),
        "observed_s": row["s"],
        "observed_mx": row["mx"],
        "observed_density": row["width"] and row["dx"] / row["lx"] * row["s"] / row["width"],
    }


def weon_curve(t):
    for row in weon_piece(t):
        if row.pop("segment") == "after_alpha":
            yield row


def weon_life_course(t):
    return [row for row in weon_piece(t) if row["segment"] != "after_alpha"]


def headline(t):
    limits, gompertz, makeham = (only(f(t)) for f in (longevity_limit, gompertz_fit, makeham_fit))
    bounds = {row["measure"]: row for row in uncertainty(t)}
    row = only(lifespan_indicator(t)) | limits
    row["omega_status"] = row.pop("status")
    del row["last_age"], row["smooth_status"], row["open_share"]
    del row["open_e_dagger"], row["open_gini"]
    row |= _totals(t) | {"e0_status": "ok"} | next(iter(cohort_completion(t)), {})
    for measure in ("alpha", "omega", "e0", "e65"):
        row |= {f"{measure}_{end}": bounds.get(measure, {}).get(end) for end in ("low", "high")}
    row |= {f"gompertz_{name}": gompertz[name] for name in ("ln_a", "b")}
    row |= {f"makeham_{name}": makeham[name] for name in ("ln_a", "b", "c")}
    row |= only(of_counts.law_comparison(t))
    row["omega_counts_status"] = row.pop("status")
    row = {name: value for name, value in row.items() if not name.startswith(("twin", "never"))}
    row["year_end"] = t.key["year"]
    row["is_primary"] = t.key["population"] != "DEUTW"
    return [row | {"doubling_time": gompertz["doubling_time"], "e0_extrapolated": 0}]


def non_overlapping_table(t):
    return [{}]


def series_summary(t):
    return [] if is_abridged(t) else headline(t)


def indicators_from(t):
    """From age 65."""
    old = t.age >= 65
    age, s, ex = t.age[old], t.lx[old] / t.lx[old][0], t.ex[old]
    share, at_death = -np.diff(s, append=0), age + t.ax[old]
    left = at_death - 65
    row = {"age": 65, "ex": ex[0], "e_dagger": share @ np.interp(at_death, age, ex), "status": "ok"}
    row["gini"] = share @ np.abs(left[:, None] - left) @ share / (2 * share @ left)
    dead = (25, 50, 75, 90)
    return [row | {f"age_{p}_percent_dead": np.interp(p / 100, 1 - s, age) for p in dead}]


def period_summary(t):
    return headline(t) if t.key["kind"] == "period" and not is_abridged(t) else []


def cohort_summary(t):
    return headline(t) if t.key["kind"] == "cohort" else []


def other_summary(t):
    return headline(t) if is_abridged(t) else []

"""The method for one table at a time, with NumPy and SciPy as a researcher would write it.

It shares no code with lifeshape. The tests take their expected values from it, and the benchmark
times it.
"""

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import BSpline
from scipy.optimize import brentq, least_squares, minimize_scalar
from scipy.special import expit, gammaln, xlogy

SEGMENTS = {
    "childhood": (1, 20, 3),
    "adult": (20, 80, 1),
    "midlife": (40, 80, 1),
    "under_80": (1, 80, 1),
    "over_80": (80, 109, 2),
    "after_alpha": (None, 109, 2),
}


def polyfit(x, y, degree):
    """Coefficients, constant first; None with fewer than degree + 3 points."""
    return np.polyfit(x, y, degree)[::-1] if len(x) >= degree + 3 else None


def alpha_of(age, s):
    below = np.flatnonzero(s < 1 / np.e)
    if not len(below) or below[0] == 0:
        return None
    pair = [below[0], below[0] - 1]
    return np.interp(1 / np.e, s[pair], age[pair])


def beta_fit(age, s, alpha, segment):
    first, last, degree = SEGMENTS[segment]
    used = (age >= (first or alpha)) & (age <= last) & (abs(age - alpha) >= 1) & (s > 0) & (s < 1)
    x = age[used]
    return polyfit(x, np.log(-np.log(s[used])) / np.log(x / alpha), degree)


def term_b(t, alpha, b):
    return (b[0] + b[1] * t + b[2] * t * t) / t + np.log(t / alpha) * (b[1] + 2 * b[2] * t)


def mu(t, alpha, b):
    return (t / alpha) ** (b[0] + b[1] * t + b[2] * t * t) * term_b(t, alpha, b)


def limit(alpha, b, horizon=200):
    if b is None:
        return None
    grid = np.linspace(alpha, horizon, 600)
    positive = term_b(grid, alpha, b) > 0
    falls = np.flatnonzero(positive[:-1] & ~positive[1:])
    if not len(falls):
        return None
    return brentq(term_b, grid[falls[0]], grid[falls[0] + 1], args=(alpha, b))


def never_dying(alpha, b, omega):
    def survival(t):
        return np.exp(-((t / alpha) ** (b[0] + b[1] * t + b[2] * t * t)))

    return survival(omega) / survival(110) if omega and omega > 110 else None


def ageing_rate(deaths, exposure):
    """b and its error, by Newton's method on all parameters: b, and a level for each row."""
    rows, ages = deaths.shape
    design = np.column_stack([np.tile(np.arange(ages), rows), np.repeat(np.eye(rows), ages, 0)])
    p = np.array([0, *np.log(deaths.sum(axis=1) / exposure.sum(axis=1))])
    for _ in range(30):
        expected = exposure.ravel() * np.exp(design @ p)
        covariance = np.linalg.inv(design.T * expected @ design)
        p += covariance @ design.T @ (deaths.ravel() - expected)
    return p[0], np.sqrt(covariance[0, 0])


def plateau(alpha, b, omega):
    grid = np.linspace(alpha, omega, 200)
    best = mu(grid, alpha, b).argmax()
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    return minimize_scalar(lambda t: -mu(t, alpha, b), bounds=bounds, method="bounded").x


def whole_procedure(age, s):
    alpha = alpha_of(age, s)
    return None if alpha is None else limit(alpha, beta_fit(age, s, alpha, "after_alpha"))


def rates(age, mx, first, last):
    x = (age[:-1] + age[1:] - 1) / 2
    used = (x >= first) & (x <= last) & (mx[:-1] > 0) & np.isfinite(mx[:-1])
    return x[used], mx[:-1][used]


def makeham(x, m):
    """SciPy's result. Its parameters are the level at age 60, b and c."""
    z, y = x - 60, np.log(m)

    def residuals(p):
        return np.log(np.exp(p[0] + p[1] * z) + p[2]) - y

    def jacobian(p):
        senescent = np.exp(p[0] + p[1] * z)
        return (np.array([senescent, senescent * z, np.ones(len(z))]) / (senescent + p[2])).T

    start = [*polyfit(z, y, 1), m.min() / 2]
    bounds = ([-np.inf, -np.inf, 0], np.inf)
    return least_squares(residuals, start, jacobian, bounds, x_scale="jac", ftol=1e-12, gtol=1e-12)


def cohort_kannisto(age, mx, lived):
    """logit a and b by Poisson likelihood, with Lx as exposure; and the points that it used."""
    x = (age[:-1] + age[1:] - 1) / 2
    used = (x >= 80) & (x <= 109) & (lived[:-1] > 0) & np.isfinite(mx[:-1])
    x, m, weight = x[used], mx[:-1][used], lived[:-1][used] / lived[:-1][used].sum()
    if len(x) < 4:
        return None, (x, m, weight)

    def score(p):
        fitted = expit(p[0] + p[1] * (x - 90))
        return np.array([x**0, x - 90]) @ (weight * (m - fitted) * (1 - fitted))

    level, b = least_squares(score, [-1, 0.1], xtol=1e-14, ftol=1e-14, gtol=None).x
    return (level - 90 * b, b), (x, m, weight)


def fit_table(age, mx, qx, lx, cohort_lived=None):
    """The fits of one table, by name. What cannot be computed is absent or None.

    `cohort_lived` is the Lx of a cohort table.
    """
    found = {}
    x, m = rates(age, mx, 40, 80)
    if (line := polyfit(x, np.log(m), 1)) is not None:
        found["gompertz_ln_a"], found["gompertz_b"] = line
    x, m = rates(age, mx, 30, 90)
    if len(x) >= 5:
        level, b, c = makeham(x, m).x
        found |= {"makeham_ln_a": level - 60 * b, "makeham_b": b, "makeham_c": c}
    x, m = rates(age, mx, 80, 109)
    kannisto = polyfit(x[m < 1], np.log(m[m < 1] / (1 - m[m < 1])), 1)
    if cohort_lived is not None:
        kannisto, _ = cohort_kannisto(age, mx, cohort_lived)
    if kannisto is not None:
        found["kannisto_logit_a"], found["kannisto_b"] = kannisto

    s = lx / lx[0]
    if (alpha := alpha_of(age, s)) is None:
        return found
    found["alpha"] = alpha
    fits = {segment: beta_fit(age, s, alpha, segment) for segment in SEGMENTS}
    for segment, b in fits.items():
        if b is not None:
            found |= {f"{segment}_b{power}": value for power, value in enumerate(b)}
    if np.diff(age).max() > 1:
        return found

    if omega := limit(alpha, fits["after_alpha"]):
        peak = plateau(alpha, fits["after_alpha"], omega)
        is_plausible = mu(peak, alpha, fits["after_alpha"]) <= 5
        found |= {"omega": omega, "plateau_age": peak if is_plausible else None}
    found["omega_over_80"] = limit(alpha, fits["over_80"])
    found["omega_unrounded"] = whole_procedure(age, np.cumprod([1, *(1 - qx[:-1])]))
    if kannisto is not None:
        m = 1 / (1 + np.exp(-kannisto[0] - kannisto[1] * age))
        q = np.where(age >= 80, m / (1 + m / 2), qx)
        found["omega_null"] = whole_procedure(age, np.cumprod([1, *(1 - q[:-1])]))
    return found


def _g(p, x):
    return np.exp(p["ln_a"] + p["b"] * (x + 0.5))


def _weon(p, x):
    def a(t):
        return (t / p["alpha"]) ** (p["b0"] + p["b1"] * t + p["b2"] * t * t)

    return a(x + 1) - a(x)


# Each law's m(x), from its parameters by name. Weon's also needs `alpha`.
LAWS = {
    "gompertz": _g,
    "makeham": lambda p, x: p["c"] + _g(p, x),
    "weibull": lambda p, x: np.exp(p["ln_a"] + p["b"] * np.log(x + 0.5)),
    "heligman_pollard": lambda p, x: np.log(1 + _g(p, x)),
    "kannisto": lambda p, x: _g(p, x) / (1 + _g(p, x)),
    "beard": lambda p, x: _g(p, x) / (1 + p["k"] * _g(p, x)),
    "logistic": lambda p, x: p["c"] + _g(p, x) / (1 + p["k"] * _g(p, x)),
    "quadratic": lambda p, x: np.exp(p["a"] + p["b"] * (x + 0.5) + p["c"] * (x + 0.5) ** 2),
    "weon": _weon,
}
_BOUNDED = {"makeham": [{"c": 0.01}], "beard": [{"k": 0.5}]}
_BOUNDED["logistic"] = [{"c": 0.001, "k": 0.5}, {"c": 0.05, "k": 2}]


def deviance_residuals(m, deaths, exposure):
    expected = exposure * np.maximum(m, 1e-300)
    parts = xlogy(deaths, deaths) - xlogy(deaths, expected) - (deaths - expected)
    return np.sign(deaths - expected) * np.sqrt(2 * np.maximum(parts, 0))


def log_likelihood(m, deaths, exposure):
    expected = exposure * np.maximum(m, 0)
    return np.sum(xlogy(deaths, expected) - expected - gammaln(deaths + 1))


def _in_plain_age(law, searched):
    """The search is on a polynomial in age − 90, for the sake of its conditioning."""
    names = {"quadratic": ("a", "b", "c"), "weon": ("b0", "b1", "b2")}.get(law, ("ln_a", "b"))
    centre = np.log(90) if law == "weibull" else 90
    level, slope, bend = [*searched[: len(names)], 0][:3]
    plain = (level - slope * centre + bend * centre**2, slope - 2 * bend * centre, bend)
    others = zip(_BOUNDED.get(law, [{}])[0], searched[len(names) :], strict=True)
    return dict(zip(names, plain, strict=False)) | dict(others)


@np.errstate(all="ignore")
def fit_law(law, x, deaths, exposure, alpha):
    """The parameters by name, and the deviance."""

    def residuals(searched):
        m = LAWS[law](_in_plain_age(law, searched) | {"alpha": alpha}, x)
        return np.nan_to_num(
            deviance_residuals(m, deaths, exposure), nan=1e6, posinf=1e6, neginf=-1e6
        )

    line = {"weibull": [-1.5, 9], "quadratic": [-1.5, 0.1, 0], "weon": [6, 0, 0]}.get(
        law, [-1.5, 0.1]
    )
    fits = []
    for others in _BOUNDED.get(law, [{}]):
        bounds = ([-np.inf] * len(line) + [0] * len(others), np.inf)
        options = {"x_scale": "jac", "xtol": 1e-12, "ftol": 1e-12, "gtol": 1e-12, "max_nfev": 300}
        fits.append(
            least_squares(residuals, [*line, *others.values()], "3-point", bounds, **options)
        )
    best = min(fits, key=lambda fit: fit.cost)
    return _in_plain_age(law, best.x), 2 * best.cost


def smooth_mode(age, dx, lived):
    """The P-spline's mode and the spread above it, from single years at a radix of 100,000."""
    knots, used = np.arange(25, 130, 5), (age >= 40) & (age < age[-1]) & (lived > 0)
    basis = BSpline.design_matrix(age[used] + 0.5, knots, 3).toarray()
    differences = np.diff(np.eye(17), 2, axis=0)
    penalty, a = 300 * differences.T @ differences, np.linspace(-5, 0, 17)
    for _ in range(60):
        expected = lived[used] * np.exp(basis @ a)
        score = basis.T @ (dx[used] - expected) - penalty @ a
        a += np.linalg.solve(basis.T @ (expected[:, None] * basis) + penalty, score)
    spline, t = BSpline(knots, a, 3), np.arange(40, 140, 0.001)
    mu = np.exp(np.where(t < 110, spline(t), spline(110) + spline(110, 1) * (t - 110)))
    density = mu * np.exp(-cumulative_trapezoid(mu, t, initial=0))
    mode = brentq(
        lambda x: spline(x, 1) - np.exp(spline(x)), *t[density.argmax() + np.array([-9, 9])]
    )
    return mode, np.sqrt(np.average((t - mode)[t > mode] ** 2, weights=density[t > mode]))


def gap_by_age(a, b):
    """Age × (e0, α). The probabilities of dying are replaced one age after another."""

    def q_of(table):
        lx = table["lx"]
        return np.where(lx[:-1] >= lx[0] / 100, 1 - lx[1:] / lx[:-1], table["qx"][:-1])

    def blend(young, old, step):
        q, ax = (
            np.append(own(young)[:step], own(old)[step:])
            for own in (q_of, lambda table: table["ax"][:-1])
        )
        s, last = np.cumprod([1, *(1 - q)]), (young if step > len(q) else old)["ex"][-1]
        return s[:-1] @ (1 - (1 - ax) * q) + s[-1] * last, alpha_of(a["age"], s)

    there, back = (
        np.diff([blend(*pair, step) for step in range(len(a["age"]) + 1)], axis=0)
        for pair in ((b, a), (a, b))
    )
    parts = (there - back) / 2
    e0 = parts[:, 0]
    e0 += (b["ex"][0] - a["ex"][0] - e0.sum()) * abs(e0) / abs(e0).sum()
    return parts


# The European Standard Population of 2013, by the first age of each group.
STANDARD = {0: 1000, 1: 4000, 5: 5500, 10: 5500, 15: 5500, 20: 6000, 25: 6000, 30: 6500, 35: 7000}
STANDARD |= {40: 7000, 45: 7000, 50: 7000, 55: 6500, 60: 6000, 65: 5500, 70: 5000, 75: 4000}
STANDARD |= {80: 2500, 85: 1500, 90: 800, 95: 200}


def standardized_rate(age, mx, lived, age_from=0, age_to=999):
    """Deaths among the standard's people of these ages."""
    deaths = 0
    for first, end in zip(STANDARD, [*STANDARD, 999][1:], strict=True):
        if age_from <= first <= age_to:
            rows = (age >= min(first, age[-1])) & (age < end)
            deaths += STANDARD[first] * np.average(mx[rows], weights=np.maximum(lived[rows], 1e-9))
    return deaths


def trend_with_error(x, y):
    """The slope, and its error for a random walk plus noise, as docs/method.md gives it."""
    n, (slope, level) = len(x), np.polyfit(x, y, 1)
    residuals = y - level - slope * x
    walk = of_changes = np.var(np.diff(residuals), ddof=1)
    if n >= 10:
        excess = max(residuals @ residuals / (n - 2) - of_changes / 2, of_changes / 4 / n**0.5)
        walk = excess / ((n + 2) / 15 - 0.5)
    noise = max(of_changes - walk, 0) / 2
    return slope, np.sqrt(1.2 * walk / n / np.diff(x).mean() ** 2 + noise / (n * np.var(x)))


def poisson_trend(years, deaths, exposure):
    """The death rate as a function of the year, by Newton's method on both parameters."""
    design = np.column_stack([np.ones(len(years)), years - years.mean()])
    p = np.array([np.log(deaths.sum() / exposure.sum()), 0])
    for _ in range(20 * (deaths.sum() >= 10)):
        expected = exposure * np.exp(design @ p)
        p += np.linalg.solve(design.T * expected @ design, design.T @ (deaths - expected))
    return lambda year: np.exp(p[0] + p[1] * (year - years.mean()))

"""Which claims are true of a world, from its exact rates and with none of lifeshape's code.

A claim is true from a least effect on, false with next to none, and otherwise left open.
"""

import numpy as np

from tests import reference
from tests.claims.worlds import AGES, YEARS, survivors

_SINCE_1950 = YEARS >= 1950


def truth_of(world):
    """True or False, by claim."""
    rates = world.rates(np.zeros((len(YEARS), 1)))
    m = {name: np.array(values) for name, *values in zip(*_measures(rates), strict=True)}
    rise, ageing = _trend(m["alpha"], 1950), np.average(m["ageing"], 0, m["oldest"] * _SINCE_1950)
    limit = [next(iter(AGES[own > 100]), np.inf) for own in rates]
    # A walk of the ages at death moves the parameters of a line for real.
    wanders = world.walk or world.shared_walk or world.yearly_noise
    has_vertex = 80 < np.median(m["vertex"]) < 110
    b2_later = _trend(m["b2"], 1970)
    found = {
        "alpha_rises": _judged(rise, 0.5, 0.05),
        "pace_changed_1980": _judged(
            _trend(m["alpha"], 1950, 1979) - _trend(m["alpha"], 1980, 2010), 0.3, 0.05
        ),
        "b2_falls_faster": _judged(min(_trend(m["b2"], 1920, 1969), 0) - b2_later, 0.0001, 0.00001),
        "more_rectangular": _judged(_trend(m["rectangle"], 1950), 0.001, 0.0001),
        "traditional_laws_fail": world.law != "gompertz",
        "weon_fits_best": world.law == "weon",
        "mortality_decelerates": _judged(ageing[0] - ageing[1], 0.015, 0.001),
        "mortality_falls": _judged(-ageing[2], 0.01, 0),
        "omega_falls": limit[-1] < limit[0] - 5,
        "limit_near_124": abs(limit[-1] - 124) < 5,
        "strehler_mildvan_real": _is_falling_line(m["makeham"], wanders),
        "b0_b1_real": _is_falling_line(m["midlife"], wanders),
        "deaths_peak_at_alpha": _judged(-np.median(abs(m["peak"][_SINCE_1950])), -0.8, -1.5),
        "decline_has_not_risen": _judged(-_trend(100 * np.log(m["decline"])), -0.2, -2),
        "vertex_falls": has_vertex and rise > 0.05 and _judged(-_trend(m["vertex"]), 0.3, 0.03),
    }
    return {claim: bool(is_true) for claim, is_true in found.items() if is_true is not None}


def _judged(effect, true_from, false_below):
    return True if effect >= true_from else False if effect <= false_below else None


def _is_falling_line(parameters, wanders):
    """Whether the intercept falls as the slope rises, if the slope changes at all."""
    intercept, slope = parameters.T
    change = abs(_trend(slope, 1950))
    if change < 0.001:
        return False if change < 0.0001 and not wanders else None
    return _trend(intercept, 1950) / _trend(slope, 1950) < 0


def _trend(values, first=0, last=9999):
    """Per decade."""
    used = (first <= YEARS) & (last >= YEARS)
    return 10 * np.polyfit(YEARS[used], values[used], 1)[0]


def _measures(rates):
    """The names, and then the values of each year."""
    yield (
        *("alpha", "midlife", "b2", "vertex", "rectangle", "peak", "decline"),
        *("makeham", "ageing", "oldest"),
    )
    middle, fine = AGES + 0.5, np.arange(0, 109, 0.01)
    for m, s in zip(rates, survivors(rates), strict=True):
        alpha = reference.alpha_of(AGES, s)
        _, b1, b2 = reference.beta_fit(AGES, s, alpha, "after_alpha")
        area = np.interp(fine, AGES, s) * 0.01 * np.sign(alpha - fine)
        ln_deaths = np.log(s[:110] - s[1:111])
        top = 40 + ln_deaths[40:].argmax()
        around_top = np.polyfit(middle[top - 1 : top + 2], ln_deaths[top - 1 : top + 2], 2)
        after_alpha = np.interp([alpha, alpha + 15], middle[:110], ln_deaths)
        level, b, _ = reference.makeham(AGES[30:91], m[30:91]).x
        yield (
            alpha,
            reference.beta_fit(AGES, s, alpha, "midlife"),
            b2,
            -b1 / (2 * b2),
            area.sum() / alpha,
            -around_top[1] / (2 * around_top[0]) - alpha,
            -np.diff(after_alpha)[0] / 15,
            (level - 60 * b, b),
            [np.log(m[age + 4] / m[age]) / 4 for age in (80, 95, 105)],
            s[105],
        )

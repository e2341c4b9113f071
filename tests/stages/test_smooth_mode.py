import numpy as np
import pytest
from scipy.integrate import quad

import lifeshape
from tests import synthetic
from tests.helpers import rows

SMOOTH = "SELECT modal_age_smooth, sd_above_mode, smooth_status FROM lifespan_indicator"
A, B = 1e-5, 0.11
MODE = np.log(B / A) / B


def gompertz(ages=111, a=A):
    """Exactly: deaths and person-years are integrals of the law."""

    def s(t):
        return np.exp(-a / B * np.expm1(B * t))

    x = np.arange(ages)
    lx, lived = 1e5 * s(x), [1e5 * quad(s, age, age + 1)[0] for age in x[:-1]]
    lived, dx = np.append(lived, 1e5 * quad(s, x[-1], 140)[0]), -np.diff(lx, append=0)
    return synthetic.life_table(np.minimum(dx / lived, 1.9))


def test_gompertzs_law_has_its_mode_at_ln_b_over_a_over_b(blank, tmp_path):
    def density(t):
        return np.exp(B * t - A / B * np.exp(B * t))

    squares = quad(lambda t: (t - MODE) ** 2 * density(t), MODE, 140)[0]
    sd = np.sqrt(squares / quad(density, MODE, 140)[0])
    tables = {2000: gompertz(), 2001: gompertz(101), 2002: gompertz(88), 2003: gompertz(81)}
    lifeshape.build(synthetic.write(tmp_path, tables=tables), blank)
    mode, sd = pytest.approx(MODE, abs=0.03), pytest.approx(sd, abs=0.03)
    assert rows(blank, f"{SMOOTH} ORDER BY year") == [
        *[(mode, sd, "ok")] * 2,
        (mode, None, "ends_early"),
        (None, None, "no_mode"),
    ]


@pytest.mark.slow
def test_the_radix_and_the_first_age_do_not_matter(blank, tmp_path):
    table = synthetic.life_table(synthetic.rates())
    for name, first, radix in (("a", 0, 1), ("b", 0, 1e-5), ("c", 20, 1)):
        lines = [f"{x},{table['lx'][x] * radix},{table['mx'][x]}" for x in range(first, 111)]
        (tmp_path / f"{name}.csv").write_text("\n".join(["age,lx,mx", *lines]))
        whose = {"population": name * 3, "sex": "male", "kind": "period", "year": 2000}
        lifeshape.build(f"{name}.csv", blank, **whose)
    first, *others = rows(blank, SMOOTH)
    assert [own[:2] for own in others] == [pytest.approx(first[:2], abs=0.005)] * 2


def test_deaths_that_only_fall_with_age_have_no_mode(blank, tmp_path):
    tables = {2000: synthetic.life_table(np.full(111, 0.03))}
    lifeshape.build(synthetic.write(tmp_path, tables=tables), blank)
    assert rows(blank, SMOOTH) == [(None, None, "no_mode")]

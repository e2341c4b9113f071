"""The per-table results on the real US tables."""

import numpy as np
import polars as pl
import pytest

import lifeshape
from tests import reference, synthetic
from tests.agreement import differences, expected_fits, our_fits
from tests.helpers import record, rows

US_2019 = "population = 'USA' AND sex = 'female' AND year = 2019"
ABRIDGED = "population = 'SWE' AND grid = '5x1'"


def table(warehouse, names, where):
    sql = f"SELECT {names} FROM life_table JOIN life_table_row USING (table_id) WHERE {where}"
    return np.array(rows(warehouse, f"{sql} ORDER BY age"), float).T


@pytest.mark.parametrize("name", ["sample", "world"])
def test_the_batches_give_what_one_table_at_a_time_gives(name, request):
    warehouse = request.getfixturevalue(name)
    with lifeshape.connect(warehouse) as con:
        ours = our_fits(con)
        for key, fits in ours.items():
            assert differences(fits, expected_fits(con, key), key[2]) == [], key
    assert len(ours) > 100


def test_us_females_have_the_parameters_that_mortalitylaws_gives(sample):
    found = record(sample, f"SELECT * FROM period_summary WHERE {US_2019}")
    assert found["gompertz_b"] == pytest.approx(0.08210, abs=5e-6)
    assert found["makeham_b"] == pytest.approx(0.09701, abs=5e-6)
    assert found["makeham_c"] == pytest.approx(0.000563, abs=5e-7)


def test_us_females_have_the_indicators_that_lifeineq_gives(sample):
    expected = {"e_dagger": 10.8825, "entropy": 0.13356, "gini": 0.09685, "sd": 15.551}
    expected["iqr"] = 16.169
    found = record(sample, f"SELECT {', '.join(expected)} FROM lifespan_indicator WHERE {US_2019}")
    assert found == pytest.approx(expected, rel=0.005)


def test_the_indicators_of_scale_and_shape_follow_their_definitions(sample):
    age, mx, lx, dx, ex = table(sample, "age, mx, lx, dx, ex", US_2019)
    s, alpha = lx / lx[0], reference.alpha_of(age, lx / lx[0])
    x, late = 40 + dx[40:].argmax(), (age >= alpha + 1) & (age <= 109)
    knots = np.sort([*age, alpha])
    before, after = (
        np.trapezoid(np.interp(knots[side], age, s), knots[side])
        for side in (knots <= alpha, knots >= alpha)
    )
    beta = np.log(-np.log(s[40:81])) / np.log(age[40:81] / alpha)
    expected = {
        "e0": ex[0],
        "e65": ex[65],
        "median_age": np.interp(-0.5, -s, age),
        "modal_age": x + (dx[x] - dx[x - 1]) / (2 * dx[x] - dx[x - 1] - dx[x + 1]),
        "density_decline": -np.polyfit(age[late], np.log(dx[late]), 1)[0],
        "area_before_alpha": before / alpha,
        "area_after_alpha": (after + s[-1] * ex[-1]) / alpha,
        "mortality_shape_r": np.corrcoef(np.log(mx[40:81]), beta)[0, 1],
    }
    found = record(sample, f"SELECT {', '.join(expected)} FROM lifespan_indicator WHERE {US_2019}")
    assert found == pytest.approx(expected, rel=1e-9)


def test_an_abridged_table_gets_alpha_and_the_laws_but_no_omega(world):
    found = record(world, f"SELECT * FROM headline WHERE {ABRIDGED}")
    assert found["omega_status"] == "abridged"
    assert found["omega"] is found["omega_null"] is found["modal_age"] is None
    assert found["alpha"] > 80
    assert rows(world, f"SELECT n FROM gompertz_fit WHERE {ABRIDGED}") == [(8,)]  # 42 to 77


def test_spans_alpha_marks_the_fixed_segments_that_hold_alpha(sample):
    sql = "SELECT segment FROM beta_fit WHERE spans_alpha AND sex = ? AND year = ? ORDER BY 1"
    assert rows(sample, sql, "male", 1933) == [("adult",), ("midlife",), ("under_80",)]
    assert rows(sample, sql, "female", 2019) == [("over_80",)]


@pytest.mark.parametrize(
    ("omega", "last_survivors", "status"),
    [(109.6, True, "limit_inside_data"), (110.4, True, "ok"), (109.6, False, "limit_too_low")],
)
def test_a_limit_is_inside_the_data_only_if_someone_lives_to_it(omega, last_survivors, status):
    """β = 6 + bend·(t − 80)² after α = 80, with the bend at which B is zero at ω."""
    age = np.arange(111)
    bend = -6 / ((omega - 80) ** 2 + 2 * omega * np.log(omega / 80) * (omega - 80))
    lx = np.exp(-((age / 80) ** (6 + bend * np.maximum(age - 80, 0) ** 2)))
    lx[110] *= last_survivors
    table = pl.DataFrame({"age": age, "lx": lx, "ex": [*[None] * 110, 1.0]})
    found = lifeshape.analyze(table, "longevity_limit")
    assert found["omega", "status"].row(0) == (pytest.approx(omega), status)


def test_a_table_whose_last_ages_are_unknown_has_no_area_after_alpha(blank, tmp_path):
    table = synthetic.life_table(synthetic.rates())
    for name in synthetic.COLUMNS:
        table[name][100:] = np.nan
    lifeshape.build(synthetic.write(tmp_path, tables={1920: table}, kind="cohort"), blank)
    sql = "SELECT area_before_alpha > 0.8, area_after_alpha, sd FROM lifespan_indicator"
    assert rows(blank, sql) == [(True, None, None)]

import duckdb
import numpy as np
import polars as pl
import pytest

import lifeshape
from lifeshape.models.life_table import survival
from tests import reference, synthetic
from tests.helpers import not_finite, record, rows, same_rows, value

ONE = "population = 'SWE' AND sex = 'female' AND kind = 'period' AND grid = '1x1' AND year = 2000"
AGES = np.arange(111.0)
RNG = np.random.default_rng(2004)
WEIBULL = [(RNG.integers(40, 90), RNG.uniform(2, 9)) for _ in range(20)]
LAWS = [(RNG.uniform(-12, -9.5), RNG.uniform(0.07, 0.1), RNG.uniform(0, 0.003)) for _ in range(20)]


def columns(warehouse, sql):
    return np.array(rows(warehouse, sql), float).T


@pytest.fixture(scope="module")
def theory(tmp_path_factory):
    """Unrounded tables of known laws. The year is the index of the parameters."""
    folder = tmp_path_factory.mktemp("theory")

    def write(code, column, curves, shuffle=False):
        frame = pl.concat(
            pl.DataFrame({"country": code, "year": year, "age": synthetic.AGES, column: curve})
            for year, curve in enumerate(curves)
        )
        (frame.sample(fraction=1, shuffle=shuffle, seed=1)).write_csv(folder / f"{code}.csv")

    weibull = [np.exp(-((AGES / alpha) ** beta)) for alpha, beta in WEIBULL]
    write("WEIBULL", "lx", [100_000 * s for s in weibull])
    write("RADIX", "lx", [7.25 * s for s in weibull])
    write("SHUFFLED", "lx", [100_000 * s for s in weibull], shuffle=True)
    write("GOMPERTZ", "mx", [np.exp(ln_a + b * AGES) for ln_a, b, _ in LAWS])
    write("MAKEHAM", "mx", [c + np.exp(ln_a + b * AGES) for ln_a, b, c in LAWS])
    write("UNFINISHED", "lx", [1000 * np.exp(-((AGES / 111) ** 12))])
    write("SUDDEN", "lx", [np.where(AGES < 70, 1000.0, 0)])
    lifeshape.build(folder, folder / "theory.duckdb", sex="total", kind="period")
    return folder / "theory.duckdb"


@pytest.mark.parametrize("year", range(len(WEIBULL)))
def test_a_weibull_table_gives_its_alpha_and_a_constant_beta(theory, year):
    """α is a whole age here, so the straight line between rows adds no error."""
    alpha, beta = WEIBULL[year]
    where = f"WHERE population = 'WEIBULL' AND year = {year}"
    assert value(theory, f"SELECT alpha FROM characteristic_life {where}") == pytest.approx(alpha)
    (found,) = columns(theory, f"SELECT beta FROM shape {where} AND age > 9 AND abs(u - 1) > 1e-6")
    assert found[np.isfinite(found)] == pytest.approx(beta, rel=1e-6)
    fit = record(theory, f"SELECT * FROM beta_fit {where} AND segment = 'midlife'")
    assert (fit["b0"], fit["b1"]) == pytest.approx((beta, 0), abs=1e-7)


def test_gompertz_and_makeham_tables_give_back_their_parameters(theory):
    sql = "SELECT {} FROM {}_fit WHERE population = upper('{}') ORDER BY year"
    gompertz = columns(theory, sql.format("ln_a, b, doubling_time", "gompertz", "gompertz"))
    ln_a, b, c = np.array(LAWS).T
    assert gompertz == pytest.approx(np.array([ln_a, b, np.log(2) / b]))
    makeham = columns(theory, sql.format("ln_a, b, c", "makeham", "makeham"))
    assert makeham == pytest.approx(np.array([ln_a, b, c]), rel=1e-6)


@pytest.mark.parametrize("twin", ["RADIX", "SHUFFLED"])
def test_the_radix_and_the_order_of_rows_change_nothing(theory, twin):
    sql = (
        "SELECT alpha, e0, gompertz_b, midlife_b0, sd, gini, e_dagger, area_before_alpha "
        "FROM period_summary WHERE population = ? ORDER BY year"
    )
    assert same_rows(rows(theory, sql, "WEIBULL"), rows(theory, sql, twin), 1e-7)


def test_what_cannot_be_computed_is_null_with_a_status(theory, world):
    assert not_finite(theory) == not_finite(world) == []
    sql = "SELECT alpha, omega, status FROM longevity_limit WHERE population = ? AND year < 2000"
    assert rows(theory, sql, "UNFINISHED") == [(None, None, "no_alpha")]
    assert rows(theory, sql, "SUDDEN") == [(pytest.approx(70 - 1 / np.e), None, "too_few_points")]
    assert rows(world, sql, "BEL") == [(None, None, "no_data")]


def test_survival_and_shape_follow_their_definitions(world):
    printed = synthetic.cells(synthetic.series([2000]))[1:]
    qx, lx = np.array([[row[3], row[5]] for row in printed], float).T
    s, alpha = lx / 1e5, reference.alpha_of(AGES, lx / 1e5)
    with np.errstate(all="ignore"):
        expected = {
            "s": s,
            "lx_ratio": np.append(lx[1:] / lx[:-1], np.nan),
            "cumulative_hazard": -np.log(s),
            "s_unrounded": np.cumprod([1, *(1 - qx[:-1])]),
            "u": AGES / alpha,
            "beta": np.log(-np.log(s)) / np.log(AGES / alpha),
            "beta_ideal": np.where(AGES > 0, 7 / abs(np.log(AGES / alpha)), np.nan),
        }
    source = f"(FROM survival NATURAL JOIN shape) WHERE {ONE} ORDER BY age"
    for name, column in expected.items():
        (found,) = columns(world, f"SELECT {name} FROM {source}")
        np.testing.assert_allclose(found, np.where(np.isinf(column), np.nan, column), 1e-12)


def test_numpy_gives_what_the_views_give(sample):
    sql = "SELECT qx, s, s_unrounded, beta FROM survival NATURAL JOIN shape ORDER BY table_id, age"
    qx, s, unrounded, beta = columns(sample, sql).reshape(4, -1, 111)
    (alpha,) = columns(sample, "SELECT alpha FROM characteristic_life ORDER BY table_id")
    np.testing.assert_allclose(survival.survival_from(qx), unrounded, 1e-12)
    np.testing.assert_allclose(survival.characteristic_life(AGES, s), alpha, 1e-13)
    np.testing.assert_allclose(survival.shape(AGES, s, alpha), beta, 1e-8)


def test_the_weon_curve_runs_from_alpha_to_omega_through_three_phases(world):
    limit = record(world, f"SELECT * FROM longevity_limit WHERE {ONE}")
    (b,) = rows(world, f"SELECT b0, b1, b2 FROM beta_fit WHERE {ONE} AND segment = 'after_alpha'")
    source = f"FROM weon_curve WHERE {ONE} ORDER BY age"
    age, s, mu, density, c, d, observed = columns(
        world, f"SELECT age, s, mu, density, term_c, term_d, observed_s {source}"
    )
    assert age.tolist() == list(range(int(limit["alpha"]) + 1, int(limit["omega"]) + 1))
    before, at, after = (reference.mu(age + step, limit["alpha"], b) for step in (-0.01, 0, 0.01))
    assert mu == pytest.approx(at)
    assert density == pytest.approx(s * mu)
    assert (c > d).all()
    assert s[age <= 100] == pytest.approx(observed[age <= 100], abs=0.005)
    assert np.isnan(observed[age > 110]).all()
    rising = np.where(before + after > 2 * at, "acceleration", "deceleration")
    phases = [phase for (phase,) in rows(world, f"SELECT phase {source}")]
    assert phases == np.where(after < before, "decrease", rising).tolist()
    assert len(set(phases)) == 3


def test_the_life_course_uses_each_fit_for_its_own_ages(world):
    end = value(world, f"SELECT floor(omega_over_80) FROM longevity_limit WHERE {ONE}")
    sql = f"SELECT segment, min(age), max(age), count(*) FROM weon_life_course WHERE {ONE}"
    assert rows(world, f"{sql} GROUP BY 1 ORDER BY 2") == [
        ("childhood", 1, 19, 19),
        ("adult", 20, 79, 60),
        ("over_80", 80, end, end - 79),
    ]
    sql = "SELECT b3, b2, b1, b0, alpha FROM beta_fit JOIN characteristic_life USING (table_id)"
    where = ONE.replace("AND ", "AND beta_fit.")
    ((*b, alpha),) = rows(world, f"{sql} WHERE beta_fit.{where} AND segment = 'childhood'")
    t = np.array([9.999, 10.001])
    slope = np.diff((t / alpha) ** np.polyval(b, t))[0] / 0.002
    found = value(world, f"SELECT mu FROM weon_life_course WHERE {ONE} AND age = 10")
    assert found == pytest.approx(slope, rel=1e-5)


@pytest.mark.slow
def test_counts_that_go_on_past_a_table_s_open_age_do_not_match_it(blank, tmp_path):
    synthetic.write_counts(tmp_path / "in", years=[2000])
    table = pl.DataFrame({"age": range(101), "mx": synthetic.rates()[:101]})
    table.write_csv(tmp_path / "own.csv")
    whose = {"population": "SWE", "sex": "female", "kind": "period", "year": 2000}
    lifeshape.build(tmp_path / "own.csv", blank, **whose)
    lifeshape.build(tmp_path / "in", blank)
    assert value(blank, "SELECT status FROM count_match") == "counts_mismatch"


def test_unrounded_survival_is_unknown_after_a_missing_q(built):
    with duckdb.connect(built) as con:
        con.execute("UPDATE life_table_row SET qx = NULL WHERE age = 90")
    assert value(built, "SELECT max(age) FROM survival WHERE s_unrounded IS NOT NULL") == 90

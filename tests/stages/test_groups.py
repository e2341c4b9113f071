import numpy as np
import polars as pl
import pytest
from scipy import stats

import lifeshape
from lifeshape.records import GROUP
from lifeshape.stages.ultimate_limit import ultimate_limit
from tests import synthetic
from tests.helpers import record, rows, same_rows

SWEDEN = "population = 'SWE' AND sex = 'female' AND kind = 'period'"
WINDOW = f"scope = 'rolling' AND {SWEDEN} AND year_from = 1977"


def regression(warehouse, x, y, where):
    points = rows(warehouse, f"SELECT {x}, {y} FROM period_summary WHERE {where}")
    fit = stats.linregress(*np.array(points).T)
    return {
        **{"n": len(points), "intercept": fit.intercept, "slope": fit.slope, "r2": fit.rvalue**2},
        **{"intercept_se": fit.intercept_stderr, "slope_se": fit.stderr, "p_value": fit.pvalue},
    }


@pytest.mark.parametrize(
    ("source", "x", "y"),
    [
        ("strehler_mildvan WHERE law = 'gompertz'", "gompertz_b", "gompertz_ln_a"),
        ("strehler_mildvan WHERE law = 'makeham'", "makeham_b", "makeham_ln_a"),
        ("shape_correlation WHERE true", "midlife_b1", "midlife_b0"),
        ("complementarity WHERE x = 'b2' AND y = 'alpha'", "b2", "alpha"),
        ("complementarity WHERE x = 'alpha' AND y = 'vertex'", "alpha", "vertex"),
        ("complementarity WHERE x = 'vertex' AND y = 'omega'", "vertex", "omega"),
        ("complementarity WHERE x = 'alpha' AND y = 'omega'", "alpha", "omega"),
    ],
)
def test_each_line_is_that_of_linregress(world, source, x, y):
    expected = regression(world, x, y, f"{SWEDEN} AND year BETWEEN 1977 AND 2007")
    found = record(world, f"SELECT {', '.join(expected)} FROM {source} AND {WINDOW}")
    assert found == pytest.approx(expected, rel=1e-6)


def test_the_strehler_mildvan_quantities_follow_from_the_line(world):
    found = record(world, f"FROM strehler_mildvan WHERE law = 'gompertz' AND {WINDOW}")
    assert found["stress_frequency"] == pytest.approx(np.exp(found["intercept"]))
    assert found["convergence_age"] == pytest.approx(1 / found["vitality_decline"])
    assert found["convergence_age"] == -found["slope"]


def test_trends_are_per_decade_for_nine_measures(world):
    sql = f"SELECT measure, slope_per_decade, slope_per_decade_se FROM trend WHERE {SWEDEN}"
    found = rows(world, f"{sql} AND scope = 'series'")
    assert len(found) == 9
    for measure, *numbers in found:
        expected = regression(world, "year", measure, SWEDEN)
        assert numbers == pytest.approx([10 * expected["slope"], 10 * expected["slope_se"]])
    assert rows(world, "FROM trend WHERE scope = 'countries'") == []


def test_a_rolling_window_is_each_run_of_31_years(world):
    sql = f"SELECT year_from, year_to, n FROM shape_correlation WHERE {SWEDEN}"
    found = rows(world, f"{sql} AND scope = 'rolling' ORDER BY 1")
    assert found == [(year, year + 30, 31) for year in range(1975, 1981)]


def test_a_part_counts_only_in_years_that_its_whole_lacks(world):
    sql = "SELECT year FROM period_summary WHERE population = 'DEUTW' AND is_primary ORDER BY 1"
    assert rows(world, sql) == [(1999,), (2000,)]
    sql = "FROM shape_correlation WHERE scope = 'countries' AND sex = 'female' AND year_from = 2001"
    where = "sex = 'female' AND year = 2001 AND population != 'DEUTW'"
    expected = regression(world, "midlife_b1", "midlife_b0", where)
    assert record(world, f"SELECT {', '.join(expected)} {sql}") == pytest.approx(expected)
    assert expected["n"] == 5


def test_a_part_gives_way_to_any_larger_population_but_only_of_its_own_sex(blank, tmp_path):
    """England and Wales, which lies between its civilians and the kingdom, is not loaded."""
    for code, sex in (("GBR_NP", "female"), ("GBRCENW", "female"), ("GBRCENW", "male")):
        synthetic.write(tmp_path / "in", code, [2000], sex=sex)
    lifeshape.build(tmp_path / "in", blank)
    sql = "SELECT population, sex FROM period_summary WHERE is_primary ORDER BY ALL"
    assert rows(blank, sql) == [("GBRCENW", "male"), ("GBR_NP", "female")]


@pytest.mark.parametrize(
    ("amplitude", "rate", "limit"), [(150, 900, 120), (-150, 900, None), (2, -400, None)]
)
def test_only_a_curve_that_levels_off_from_above_has_an_ultimate_limit(amplitude, rate, limit):
    b2 = np.linspace(-0.006, -0.002, 12)[None]
    group = dict.fromkeys(GROUP, "") | {"scope": "series", "n_loaded": 12, "n_expected": 12}
    groups = pl.DataFrame(group).with_columns(
        b2=pl.Series(b2), omega=pl.Series(120 + amplitude * np.exp(rate * b2))
    )
    groups = groups.with_columns(twin_b2="b2", twin_omega="omega")
    found = ultimate_limit.compute(lifeshape.Batch(groups, None)).fill_nan(None)
    assert found["omega_ultimate", "amplitude", "rate"].row(0) == pytest.approx(
        (limit, amplitude, rate)
    )
    assert found["status"].item() == ("ok" if limit else "no_asymptote")


def test_a_line_needs_five_points(world):
    sql = "SELECT n, slope, status FROM shape_correlation WHERE scope = 'series' AND population = ?"
    assert rows(world, sql, "NOR") == [(4, None, "too_few_points")]


def test_a_study_says_how_much_of_it_is_loaded(world):
    sql = "SELECT n, n_expected, status FROM shape_correlation WHERE study = ?"
    assert rows(world, sql, "sweden_female_1980_2010") == [(31, 31, "ok")]
    assert rows(world, sql, "sweden_female_1950_1979") == [(5, 30, "partly_loaded")]
    assert rows(world, sql, "three_countries") == [(28, 252 + 127 + 50, "partly_loaded")]
    assert rows(world, sql, "japan_female_1980_2000") == [(0, 21, "not_loaded")]


@pytest.mark.parametrize(
    ("macro", "table", "columns"),
    [
        ("strehler_mildvan", "strehler_mildvan", "law, slope, intercept_se, stress_frequency"),
        ("shape_correlation", "shape_correlation", "intercept, slope, intercept_se, slope_se"),
        ("alpha_trend", "trend", "slope_per_decade, slope_per_decade_se, midpoint_value"),
    ],
)
def test_the_macros_give_the_rolling_windows(sample, macro, table, columns):
    select = f"SELECT population, sex, kind, year_to, {columns}, n, n_expected, r2, status FROM"
    where = "scope = 'rolling' AND year_from = 1950" + " AND measure = 'alpha'" * (table == "trend")
    expected = rows(sample, f"{select} {table} WHERE {where} ORDER BY ALL")
    assert len(expected) >= 3
    found = rows(sample, f"{select} {macro}_between(1950, 1980) ORDER BY ALL")
    assert same_rows(found, expected, 1e-7)


def test_only_limits_with_status_ok_enter_group_results(blank, tmp_path):
    tables = synthetic.series(range(2000, 2012))
    gompertz = np.minimum(np.exp(-11 + 0.1 * synthetic.AGES), 1.5)
    plateau = np.where(synthetic.AGES < 97, synthetic.rates(), 0.01)
    tables |= {2012: synthetic.life_table(gompertz), 2013: synthetic.life_table(plateau)}
    lifeshape.build(synthetic.write(tmp_path, tables=tables), blank)
    sql = "SELECT omega_status, omega IS NULL FROM period_summary WHERE year > 2011 ORDER BY year"
    assert rows(blank, sql) == [("no_limit", True), ("limit_inside_data", False)]
    sql = "SELECT n FROM trend WHERE scope = 'series' AND measure IN ('alpha', 'omega', 'vertex')"
    assert rows(blank, f"{sql} ORDER BY measure") == [(14,), (12,), (12,)]
    sql = "SELECT n, n_left_out FROM ultimate_limit WHERE scope = 'series'"
    assert rows(blank, sql) == [(12, 2)]
    assert rows(blank, "SELECT n FROM line_between(year, omega, 2000, 2013)") == [(12,)]

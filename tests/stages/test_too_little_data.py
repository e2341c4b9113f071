"""A number that rests on few deaths, on a wide open age group or on estimated rates says so."""

import numpy as np
import polars as pl
import pytest

import lifeshape
from lifeshape.models.life_table import open_age
from tests import synthetic
from tests.benchmarks.coverage import counts
from tests.helpers import record, rows, saved, value

SIZES = {"TINY": 2_000, "TOWN": 50_000, "CITY": 3_000_000, "LAND": 50_000_000}


@pytest.fixture(scope="module")
def regions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("regions")
    for code, people in SIZES.items():
        counts(people, trials=6).filter(sex="male").write_csv(folder / f"{code}.csv")
        flags = {"from_counts": True, "population": code, "kind": "period"}
        lifeshape.build(folder / f"{code}.csv", folder / "regions.duckdb", **flags)
    lifeshape.bootstrap(folder / "regions.duckdb", replicates=40)
    return folder / "regions.duckdb"


def by_size(warehouse, what, relation):
    found = dict(
        rows(warehouse, f"SELECT population, list(DISTINCT {what}) FROM {relation} GROUP BY 1")
    )
    return [", ".join(sorted(map(str, found[code]))) for code in SIZES]


def test_the_summaries_hold_the_deaths_and_exposure_of_the_file(regions):
    given = counts(SIZES["TOWN"], trials=6).filter(sex="male", year=1003)
    found = record(regions, "FROM period_summary WHERE population = 'TOWN' AND year = 1003")
    assert found["deaths"] == given["deaths"].sum()
    assert found["exposure"] == pytest.approx(given["exposure"].sum())


def test_least_squares_asks_for_deaths_at_every_age_and_its_interval_for_more(regions):
    # At age 40 the four expect 0.01, 0.3, 19 and 330 deaths.
    assert by_size(regions, "status = 'ok'", "gompertz_fit") == ["False", "False", "True", "True"]
    assert by_size(regions, "status", "makeham_fit")[1:] == ["few_deaths", "ok", "ok"]
    are_missing = "gompertz_b IS NULL AND makeham_b IS NULL"
    assert by_size(regions, are_missing, "period_summary") == ["True", "True", "False", "False"]
    of_b = "uncertainty WHERE measure = 'gompertz_b'"
    assert by_size(regions, "status", of_b)[1:] == ["few_deaths", "few_deaths", "ok"]


def test_a_tiny_population_has_nothing_that_is_ok(regions):
    for column in ("e0_status", "e0_interval_status", "e65_interval_status"):
        assert by_size(regions, column, "period_summary") == ["few_deaths", "ok", "ok", "ok"]
    assert by_size(regions, "best_law IS NULL", "period_summary")[:2] == ["True", "False"]
    assert lifeshape.bootstrap(regions, replicates=40).statuses["few_deaths"] == 7
    for relation in ("beta_fit", "longevity_limit", "kannisto_fit", "lifespan_indicator"):
        assert by_size(regions, "status = 'ok'", relation)[::3] == ["False", "True"], relation


def test_lines_across_years_leave_those_tables_out(regions):
    for lines in (
        "trend WHERE measure = 'e0' AND scope = 'series'",
        "line_between(year, e0, 0, 2000)",
    ):
        assert by_size(regions, "n", lines) == ["0", "7", "7", "7"]
    assert by_size(regions, "n", "strehler_mildvan_between(0, 2000)") == ["0", "0", "7", "7"]


@pytest.mark.parametrize(
    ("deaths", "exposure", "first_age", "are_few"),
    [
        (49, 9000, 0, True),
        (50, 9000, 0, False),
        (90, 5000, 0, True),
        (90, 5010, 0, False),
        (90, 1000, 60, False),
    ],
)
def test_the_rule_for_a_whole_table(blank, deaths, exposure, first_age, are_few):
    ages = range(first_age, 100, 10)
    lines = [
        f"{age},{deaths - len(ages) + 1 if age == 90 else 1},{exposure / len(ages)}" for age in ages
    ]
    file = saved(
        blank.with_name("few.csv"),
        "\n".join(["age,deaths,exposure", *lines]).replace("\n90,", "\n90+,"),
    )
    lifeshape.build(
        file, blank, from_counts=True, population="X", sex="male", kind="period", year=2000
    )
    assert value(blank, "SELECT has_few_deaths FROM count_match") is are_few


def test_show_says_how_little_a_table_rests_on(regions, cli):
    given = counts(SIZES["TINY"], trials=6).filter(sex="male", year=1002)
    shown = " ".join(cli("show", "TINY", "male", 1002, "--warehouse", regions).out.split())
    deaths, exposure = given["deaths"].sum(), given["exposure"].sum()
    assert f"rests on {deaths:.0f} deaths in {exposure:,.0f} person-years, too few" in shown
    assert "too few" not in cli("show", "LAND", "male", 1002, "--warehouse", regions).out


def test_without_counts_a_rate_of_zero_shows_that_deaths_are_few(tmp_path, blank):
    tables = {
        year: synthetic.life_table(np.where(age == synthetic.AGES, 0, synthetic.rates()))
        for year, age in ((2000, 20), (2001, 35), (2002, 45))
    }
    lifeshape.build(synthetic.write(tmp_path / "in", tables=tables), blank)
    sql = "SELECT gompertz_b IS NULL, makeham_b IS NULL FROM period_summary ORDER BY year"
    assert rows(blank, sql) == [(False, False), (False, True), (True, True)]


def law(t):
    senescent = 0.000022 * np.exp(0.1 * t)
    return 0.0003 + 0.02 * np.exp(-5 * t) + senescent / (1 + senescent)


@pytest.mark.slow
def test_a_table_that_closes_early_is_continued_or_has_no_spread(blank):
    step = 0.001
    t = np.arange(step / 2, 150, step)
    alive = np.exp(-np.cumsum(law(t)) * step)
    for last in (65, 85, 100, 110):
        starts = np.searchsorted(t, np.arange(last + 1))
        mx = np.add.reduceat(alive * law(t), starts) / np.add.reduceat(alive, starts)
        lines = [f"{age}{'+' * (age == last)},{rate}" for age, rate in enumerate(mx)]
        file = saved(blank.with_name(f"{last}.csv"), "\n".join(["age,mx", *lines]))
        lifeshape.build(file, blank, population="X", sex="female", kind="period", year=last)
    early, at_85, at_100, whole = (
        record(blank, f"FROM lifespan_indicator WHERE year = {last}") for last in (65, 85, 100, 110)
    )
    # By numerical integration of the law.
    truth = {"gini": 0.1034, "e_dagger": 11.46, "sd": 15.53}
    for found in (at_85, at_100, whole):
        assert {name: found[name] for name in truth} == pytest.approx(truth, rel=0.002)
    assert at_100["density_decline"] == pytest.approx(whole["density_decline"], rel=0.02)
    assert (at_100["modal_age"], at_85["modal_age"]) == (whole["modal_age"], None)
    assert [early[name] for name in (*truth, "entropy")] == [None] * 4
    statuses = [found["tail_status"] for found in (early, at_85, at_100, whole)]
    assert statuses == ["ends_early", "continued", "continued", "ok"]


def test_a_continued_table_keeps_its_life_expectancy_whatever_the_rates_before():
    age = np.tile(np.arange(86.0), (4, 1))
    mx = np.array([law(age[0] + 0.5)] * 3 + [np.zeros(86)])
    expectancy = np.array([1.5, 6, 20, 6])
    tail = open_age.continued(age, mx, expectancy)
    mean = (tail.deaths * (np.arange(tail.ax.shape[1]) + tail.ax)).sum(axis=1)
    assert mean == pytest.approx(expectancy, rel=1e-4)


@pytest.mark.parametrize(("evidence", "age"), [("counts", 88), ("periods", 90), ("date", 92)])
def test_an_unfinished_cohort_has_its_last_observed_age(tmp_path, blank, cli, evidence, age):
    table = synthetic.life_table(synthetic.rates())
    folder = tmp_path / "in"
    synthetic.write(folder, tables={1900: table, 1930: table}, kind="cohort")
    if evidence != "date":  # which is in 2024
        synthetic.write(folder, years=[2021])
    if evidence == "counts":
        lived = np.where(age >= synthetic.AGES, table["Lx"], np.nan)
        synthetic.write_cohort_exposures(folder, {1930: [lived, lived, 2 * lived]})
    lifeshape.build(folder, blank)
    sql = (
        "SELECT last_observed_age, completed_share, omega_status FROM cohort_summary ORDER BY year"
    )
    left = pytest.approx(table["lx"][age + 1] / 100_000, abs=1e-5)
    assert rows(blank, sql) == [(110, 0, "ok"), (age, left, "unfinished_cohort")]
    shown = cli("show", "SWE", "female", 1930, "--kind", "cohort", "--warehouse", blank).out
    assert f"observed to age {age}." in shown
    assert ("from deaths at 80–88" in shown) == (evidence == "counts")


@pytest.mark.parametrize("last", [64, 79])
def test_counts_from_birth_that_stop_have_no_spread_of_deaths(last):
    age = np.arange(last + 1)
    deaths = 50_000 * np.exp(0.09 * (age - 100))
    counts = pl.DataFrame({"age": age, "deaths": deaths.round(), "exposure": 50_000})
    with pytest.warns(UserWarning, match=f"stop at age {last}"):
        found = lifeshape.analyze(counts, "lifespan_indicator", from_counts=True)
    assert found.select("sd", "gini", "e_dagger", "density_decline").row(0) == (None,) * 4
    assert found["tail_status"].item() == "incomplete"


def test_a_cohort_whose_counts_stop_is_observed_to_their_last_age():
    counts = pl.DataFrame({"age": range(20, 65), "deaths": 100, "exposure": 50_000})
    with pytest.warns(UserWarning, match="stop at age 64"):
        found = lifeshape.analyze(counts, from_counts=True, kind="cohort", year=1940)
    assert found.select("last_observed_age", "completed_share").row(0) == (64, 0)


def test_counts_that_stop_before_old_age_have_no_mode():
    age = np.arange(20, 65)
    deaths = 50_000 * np.exp(0.09 * (age - 120)) * np.where(age == 60, 2, 1)
    counts = pl.DataFrame({"age": age, "deaths": deaths.round(), "exposure": 50_000})
    with pytest.warns(UserWarning, match="stop at age 64"):
        summary = lifeshape.analyze(counts, from_counts=True)
    assert summary.select("modal_age", "modal_age_smooth").row(0) == (None, None)

"""The page's numbers are the warehouse's, and its words describe what is drawn."""

import re

import numpy as np
import pytest

import lifeshape
from lifeshape.outputs.report import choosing
from tests import synthetic
from tests.columns import world as noisy_world
from tests.helpers import record, rows
from tests.outputs.report.page import choose, drawings, saved, saved_numbers

pytestmark = pytest.mark.slow


def close_to(expected, **tolerance):
    assert expected
    tolerance = tolerance or {"rel": 1e-4}
    return [
        tuple(pytest.approx(cell, **tolerance) if isinstance(cell, float) else cell for cell in row)
        for row in expected
    ]


@pytest.fixture(scope="module")
def noisy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("noisy")
    lifeshape.build(noisy_world.write(folder / "in"), folder / "noisy.duckdb")
    return folder / "noisy.duckdb"


def test_every_chart_is_labelled_names_its_numbers_and_follows_the_population(opened, world):
    page = opened(world, "--year", 2000, "--year", 2001)
    before = drawings(page)
    assert len(before) >= 21
    for name in before:
        assert page.inner_text(f"#{name} figcaption p").endswith(".")
        assert page.locator(f"#{name} :is(.role-axis-title text, canvas)").count()
        text = saved(page, name, "csv")
        columns = text.splitlines()[0].split(",")
        assert "value" not in columns, name
        assert {"sex", "table_a"} & set(columns), name
        assert not re.search(r"[1-9]\d*\.\d{6}", text), name
    choose(page, "population", "NOR")
    after = drawings(page)
    for figure in page.locator("#one figure:visible").all():
        name = figure.get_attribute("id")
        assert after[name] != before[name] or "Deaths_1x1" in figure.inner_text()
    assert page.inner_text("#summary").startswith("Norway, females")
    assert "--year" in page.inner_text("#other-years")
    assert "Human Mortality Database" in page.inner_text("footer .credit")


def test_intervals_are_spoken_of_only_where_they_are_drawn(opened, world):
    page = opened(world, "--year", 2001)
    assert "intervals" in page.inner_text("#omega figcaption")
    assert page.locator("#omega .mark-rule.role-mark line").count() >= 3
    assert "interval" in page.inner_text("#results")
    choose(page, "population", "NOR")
    assert "interval" not in page.inner_text("#omega figcaption") + page.inner_text("#results")
    assert "deaths and exposures" in page.inner_text("#about-intervals")


def test_the_comparison_and_the_years_have_the_summarys_numbers(opened, world):
    page = opened(world, fragment="#all-year=2001&rank=omega&indicator=e65&from=1990&to=1995")
    sql = "SELECT population, omega_unrounded, omega_low FROM period_summary WHERE year = 2001"
    expected = rows(world, f"{sql} AND is_primary AND sex = 'female' ORDER BY 1")
    ranked = saved_numbers(page, "countries").select("population", "omega_unrounded", "omega_low")
    assert sorted(ranked.rows()) == close_to(expected)
    where = "population = 'SWE' AND sex = 'female' AND year BETWEEN 1990 AND 1995"
    expected = rows(world, f"SELECT year, e65 FROM period_summary WHERE {where} ORDER BY 1")
    assert saved_numbers(page, "over-time").select("year", "e65").rows() == close_to(expected)


def test_the_gap_by_age_is_the_macros(opened, world):
    chosen = "#gap-a=SWE&gap-a-sex=male&gap-a-year=1975&gap-b=DEUTNP&gap-b-year=2002"
    found = saved_numbers(opened(world, fragment=chosen), "gap")
    assert found.row(0)[:2] == ("Sweden, males, 1975", "Germany, females, 2002")
    sql = "FROM gap_by_age('SWE', 'male', 1975, 'DEUTNP', 'female', 2002)"
    assert found["age", "e0_gap", "alpha_gap"].rows() == close_to(rows(world, sql), abs=0.003)


def test_change_over_time_is_the_macros(opened, noisy):
    page = opened(noisy, fragment="#change-population=SWE&change-sex=female")
    found = saved_numbers(page, "improvement")["year", "age", "improvement_percent_per_year"]
    sql = (
        "SELECT year, age, percent_per_year FROM improvement_by_age('SWE', 'female') "
        "WHERE age < 100 AND percent_per_year IS NOT NULL ORDER BY ALL"
    )
    found, expected = np.array(sorted(found.rows())), np.array(rows(noisy, sql))
    assert (found[:, :2] == expected[:, :2]).all()
    # A change is of two rates. Each travels within 0.2 %, and comes from qx where the macro has
    # mx, both printed to five decimals. The CSV has one decimal.
    sql = "SELECT min(mx) FROM survival WHERE population = 'SWE' GROUP BY age ORDER BY age"
    lowest_rates = np.array(rows(noisy, sql))[expected[:, 1].astype(int), 0]
    errors = abs(found[:, 2] - expected[:, 2])
    assert np.median(errors) < 0.1
    assert (errors <= 2 * (0.2 + 100 * 1e-5 / lowest_rates) + 0.05).all()
    for gain in saved_numbers(page, "gains-by-decade").iter_rows(named=True):
        expected = record(
            noisy,
            f"FROM scale_and_shape_between({gain['year_from']}, {gain['year_to']}) "
            "WHERE population = 'SWE' AND sex = 'female'",
        )
        for part in ("from_scale", "from_shape"):
            assert gain[part] == pytest.approx(expected[part], abs=0.002)
    (excess,) = saved_numbers(page, "excess").filter(population="SWE").iter_rows(named=True)
    years = "{year}, {baseline_from}, {baseline_to}".format(**excess)
    sql = f"FROM excess_deaths({years}) WHERE population = 'SWE' AND sex = 'female'"
    assert excess["expected"] == pytest.approx(record(noisy, sql)["expected"], rel=1e-4)


def test_the_noise_line_has_the_warehouses_slope_and_needs_counts(opened, world):
    def slope(figure, dash):
        path = page.locator(f"#{figure} path[stroke-dasharray='{dash}']").get_attribute("d")
        x0, y0, *_, x1, y1 = map(float, re.findall(r"-?[\d.]+", path))
        return (y1 - y0) / (x1 - x0)

    page = opened(world)
    latest = "scope = 'rolling' AND sex = 'female' AND kind = 'period' AND year_to = 2010"
    for figure, result in (
        ("strehler-mildvan", "(FROM strehler_mildvan WHERE law = 'gompertz')"),
        ("b0-b1", "shape_correlation"),
    ):
        row = record(world, f"FROM {result} WHERE {latest}")
        drawn = slope(figure, "2,3") / slope(figure, "5,4")
        assert drawn == pytest.approx(row["noise_slope"] / row["slope"], rel=1e-3)
    choose(page, "kind", "cohort")
    assert page.locator("#level-and-slope path[stroke-dasharray='2,3']:visible").count() == 0
    assert "dotted" not in page.inner_text("#level-and-slope").lower()


def test_the_claims_come_with_reasons_and_papers_and_no_column_names(opened, noisy):
    page = opened(noisy, "--sex", "female", "--population", "SWE")
    sql = "SELECT verdict FROM claims(only_population := 'SWE') WHERE sex = 'female'"
    verdicts = [text.lower() for text in page.locator("[data-verdict]").all_inner_texts()]
    assert sorted(verdicts) == sorted(verdict for (verdict,) in rows(noisy, sql))
    assert 3 <= page.locator("#findings li").count() <= 4
    assert "Ultimate limit to human longevity" in page.inner_text("#claims")
    assert not re.search(
        "[a-z]_[a-z]|QAIC", page.inner_text("#opening") + page.inner_text("#claims")
    )
    sql = (
        "SELECT rate, rate + 1.96 * se FROM ageing_rate_between(1950, 9999, sound_only := true, "
        "only_population := 'SWE') WHERE sex = 'female' ORDER BY age_from"
    )
    found = saved_numbers(page, "ageing-rate").sort("age_from")["ageing_rate", "high"]
    assert found.rows() == close_to(rows(noisy, sql))


@pytest.mark.parametrize("width", [1280, 360])
def test_a_funds_page_says_only_what_its_one_table_has(opened, warehouse, tmp_path, width):
    rates = synthetic.rates()
    lines = (f"{age}-{age + 4},{round(300 * rates[age + 2])},300\n" for age in range(60, 100, 5))
    (tmp_path / "own.csv").write_text(f"age,deaths,exposure\n{''.join(lines)}100+,30,50\n")
    whose = {"population": "OWN", "sex": "male", "kind": "period", "year": "2015-2019"}
    lifeshape.build("own.csv", warehouse, from_counts=True, **whose)
    page = opened(warehouse, width=width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("figure:visible").count() == page.locator("figure:visible svg").count()
    results = page.inner_text("#results")
    e60 = record(warehouse, "FROM life_table_row WHERE age = 60")["ex"]
    assert f"{e60:.2f} years" in results
    assert results.count("none") == results.count("none: ") <= 2
    laws = rows(warehouse, "SELECT law, delta_aic FROM law_fit WHERE status = 'ok' ORDER BY ALL")
    assert sorted(saved_numbers(page, "law-ranking")["law", "delta_aic"].rows()) == close_to(laws)
    assert sum(distance < 2 for _, distance in laws) > 1
    assert "cannot tell" in page.inner_text("#law-ranking figcaption")
    assert page.locator("#raw-rates .legend li").count() == len(laws) < 9
    assert page.locator("#raw-rates .mark-line.role-mark path").count() == len(laws)
    assert not re.search(
        "ω|bootstrap", " ".join(page.locator("figcaption:visible").all_inner_texts())
    )


def test_a_claim_that_cannot_be_tested_says_so_without_column_names(opened, sample):
    text = opened(sample).inner_text("#claims")
    assert "Not testable" in text
    assert not re.findall(r"\w+_\w+", text)


def test_with_many_populations_the_page_is_limited_and_says_how(opened, world, monkeypatch):
    monkeypatch.setattr(choosing, "MOST_WITH_CURVES", 2)
    page = opened(world)
    (n_populations,) = rows(world, "SELECT count(DISTINCT population) FROM life_table")[0]
    n_shown = page.locator("#population option").count()
    assert 0 < n_shown < n_populations
    assert f"leave out {n_populations - n_shown}. " in page.inner_text("#limit")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--population", "XXX"], "No population XXX"),
        (["--population", "NOR", "--sex", "male"], "nothing to report"),
        (["--year", "1700"], "1700"),
    ],
)
def test_a_choice_with_no_tables_is_named(cli, world, tmp_path, options, cause):
    code, _, err = cli("report", *options, "--warehouse", world)
    assert (code, cause in err, list(tmp_path.iterdir())) == (1, True, [])

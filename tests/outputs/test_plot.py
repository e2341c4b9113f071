"""Figures of change over time."""

import html
import json
import re

import numpy as np
import polars as pl
import pytest

import lifeshape
from lifeshape.outputs.over_time.choosing import choose_series
from lifeshape.outputs.over_time.columns import choose_measure
from lifeshape.outputs.over_time.heat_map import heat_map
from lifeshape.outputs.over_time.lines import lines
from lifeshape.outputs.years import ALL_YEARS
from tests import synthetic
from tests.helpers import rows
from tests.inserted import answer_with, put

LAYERS = ("line", "dots", "circles", "shading", "bars", "swatches", "labels")


def drawn(chart):
    """The rows of each layer, and all that the heading says."""
    found = {name: json.loads(own.data.values) for name, own in zip(LAYERS, chart.layer)}  # noqa: B905
    return found | {"text": " ".join([*chart.title.text, *chart.title.subtitle])}


def runs(points):
    numbers = sorted({point["run"] for point in points})
    return [[point["year"] for point in points if point["run"] == own] for own in numbers]


def series_of(con, tables):
    usual = {"population": "SWE", "name": "Sweden", "sex": "male", "kind": "period", "e0": 80.0}
    tables = [usual | {"table_id": n, "year_end": t["year"]} | t for n, t in enumerate(tables)]
    put(con, "series_summary", tables)
    put(con, "ops.relation", [{"name": "series_summary"}, {"name": "improvement_by_age"}])
    put(
        con,
        "population",
        list(
            {
                t["population"]: {"population": t["population"], "name": t["name"]} for t in tables
            }.values()
        ),
    )
    return choose_series(con, (), (), None, ALL_YEARS)


def lines_of(con, column, tables):
    return drawn(lines(con, series_of(con, tables), choose_measure(con, column), []))


def test_lines_have_the_tables_values_with_intervals_title_and_source(world):
    chart = lifeshape.plot(["sweden", "NOR"], year=(1999, 2002), warehouse=world)
    found = drawn(chart)
    assert [(p["label"], p["year"], p["value"]) for p in found["line"]] == [
        (name, year, pytest.approx(table["ex"][0], abs=0.005))
        for name, shift in (("Sweden", 0), ("Norway", 0.5))
        for year, table in synthetic.series(range(1999, 2003), shift=shift).items()
    ]
    sql = "SELECT year, e0_low, e0_high FROM period_summary WHERE sex = 'female' AND e0_low > 0"
    assert [(p["year"], p["low"], p["high"]) for p in found["shading"]] == rows(world, sql)
    for part in ("Life expectancy at birth: females, 1999–2002", "3 of 8 tables", "Data: HMD."):
        assert part in found["text"]
    assert chart.layer[0].encoding.y["title"] == ["Life expectancy at birth (years)"]


def test_sexes_and_cohorts(world):
    both = drawn(lifeshape.plot("SWE", ["f", "m"], "2009-", column="gini", warehouse=world))
    assert {(p["label"], p["year"]) for p in both["line"]} == {
        (sex, year) for sex in ("females", "males") for year in (2009, 2010)
    }
    cohorts = drawn(lifeshape.plot(["SWE"], kind="cohort", warehouse=world))
    assert "Sweden, females, born in 1870–1880" in cohorts["text"]


def test_a_line_breaks_at_missing_years_and_at_what_is_not_usable(empty):
    odd = {
        2002: {"omega_status": "limit_too_low"},
        2004: {"omega": None, "omega_status": "no_limit"},
        2011: {"e0_status": "few_deaths"},
    }
    tables = [
        {"year": year, "omega": 120.0, "omega_status": "ok"} | odd.get(year, {})
        for year in (*range(2000, 2007), 2009, 2010, 2011)
    ]
    found = lines_of(empty, "omega", tables)
    assert runs(found["line"]) == [[2000, 2001], [2003], [2005, 2006], [2009, 2010]]
    assert [[p["year"] for p in found[name]] for name in ("dots", "circles")] == [
        [2003],
        [2002, 2011],
    ]
    assert "2 values not fit for use: few deaths, limit too low" in found["text"]
    assert "no value in 1 table of Sweden" in found["text"]


@pytest.mark.parametrize(("span", "middle"), [(5, 2), (1, 0)])
def test_tables_five_years_apart_are_joined_at_their_middles(empty, span, middle):
    tables = [{"year": year, "year_end": year + span - 1} for year in (0, 5, 10, 20)]
    found = lines_of(empty, "e0", tables)
    assert runs(found["line"]) == [[middle, 5 + middle, 10 + middle], [20 + middle]]
    assert len(found["dots"]) == 4


def test_an_interval_that_is_not_usable_is_left_out(empty):
    interval = {"measure": "e0", "low": 79.0, "high": 81.0}
    statuses = enumerate(("ok", "fixed_ages"))
    put(empty, "uncertainty", [interval | {"table_id": n, "status": own} for n, own in statuses])
    found = lines_of(empty, "e0", [{"year": 2000}, {"year": 2001}])
    assert [bar["year"] for bar in found["bars"]] == [2000]


def test_labels_keep_their_order_and_their_distance(empty):
    tables = [
        {"population": f"P{n}", "name": "Alike", "year": 2000, "e0": 80 + n / 99} for n in range(11)
    ]
    labels = lines_of(empty, "e0", [*tables, {"year": 2000, "e0": 40.0}])["labels"]
    assert [own["label"] for own in labels] == [
        *(f"Alike (P{n})" for n in range(10, -1, -1)),
        "Sweden",
    ]
    places = [own["place"] for own in labels]
    assert (min(places) >= 0, max(places) <= 360, min(np.diff(places)) > 14) == (True,) * 3


def test_a_cell_has_the_colour_that_the_legend_gives_its_number(empty):
    series = series_of(empty, [{"year": 2000, "year_end": 2004}, {"year": 2005, "year_end": 2009}])
    cells = [(0, 1, 2.0), (1, 4, -4.0), (5, 5, 0.1), (10, 5, 40.0), (15, None, None)]
    numbers = [
        {"grid": "5x5", "year": 2005, "years_apart": 5.0, "age": age, "width": width}
        | {"percent_per_year": number}
        for age, width, number in cells
    ]
    answer_with(empty, "improvement_by_age(a, b, table_kind := '')", numbers)
    chart = heat_map(empty, series, [])
    legend = re.findall("'(.*?)'", chart.concat[0].encoding.fill["legend"].labelExpr)
    found = json.loads(chart.data.values)
    assert {(own["year"], own["until"]) for own in found} == {(2002.5, 2007.5)}
    assert [(own["age"], own["older"], legend[own["shade"]]) for own in found] == [
        (0, 1, "Fell by 1.5–3 %"),
        (1, 5, "Rose by 3–5 %"),
        (5, 10, "Hardly changed"),
        (10, 15, "Fell by over 10 %"),
        (15, 20, "No data, or too few deaths"),
    ]


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ("alpah SWE", "Did you mean alpha"),
        ("best_law SWE", "best_law is no measure"),
        ("e0 Swedn", "Did you mean Sweden (SWE)?"),
        ("e0 SWE female", "A sex goes after --sex"),
        ("e0 SWE NOR --sex male", "NOR has no table of the sex male, only female"),
        ("e0 NOR --kind cohort", "NOR has no table of the kind cohort"),
        ("e0 SWE NOR --years 1980-1990", "NOR female has no table for 1980-1990"),
        ("e0 SWE --years 2010-1990", "reversed. Write 1990-2010"),
        ("e0 BEL --years 1916", "None of these tables has a value of e0"),
        ("improvement BEL", "BEL female has no improvement to draw"),
    ],
)
def test_what_cannot_be_drawn_is_named(cli, world, tmp_path, asked, said):
    code, out, err = cli("plot", *asked.split(), "--warehouse", world)
    assert (code > 0, out, list(tmp_path.iterdir())) == (True, "", [])
    assert said in err


def test_keywords_of_the_other_figure_are_refused(world):
    for table, keywords, said in (
        (["SWE"], {"grid": "5x1"}, "`grid` is for one table"),
        (pl.DataFrame(), {"column": "e0"}, "takes names"),
        ("SWE", {"year": (2000, 2001)}, "need a `column`"),
    ):
        with pytest.raises(lifeshape.UsageError, match=said):
            lifeshape.plot(table, warehouse=world, **keywords)


@pytest.mark.parametrize("command", [("plot", "e0"), ("show",)])
def test_the_warehouse_is_never_overwritten(cli, built, command):
    path = built.rename(built.with_suffix(".png"))
    code, _, err = cli(*command, "--output", path, "--warehouse", path)
    assert (code, "is the warehouse itself" in err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize("column", ["e0", "improvement"])
def test_each_format_is_written_and_a_name_stays_text(cli, hostile, tmp_path, column):
    warehouse, name = hostile
    assert cli("plot", column, "--warehouse", warehouse).out == f"Wrote {column}.png.\n"
    for ending in ("svg", "pdf"):
        assert cli("plot", column, "-o", f"{column}.{ending}", "--warehouse", warehouse).code == 0
    for ending, start in (("svg", b"<svg"), ("png", b"\x89PNG"), ("pdf", b"%PDF")):
        assert (tmp_path / f"{column}.{ending}").read_bytes().startswith(start)
    svg = (tmp_path / f"{column}.svg").read_text("utf-8")
    text = " ".join(html.unescape(re.sub("<[^>]+>", " ", svg)).split())
    assert ("<img" in svg, name in text, "Data: The user's own" in text) == (False, True, True)


@pytest.mark.slow
def test_every_measure_has_a_title_in_words_and_rules_that_run(world):
    sql = "SELECT column_name FROM (DESCRIBE series_summary) WHERE column_type = 'DOUBLE'"
    with lifeshape.connect(world) as con:
        for (column,) in rows(world, sql):
            measure = choose_measure(con, column)
            assert not re.search("NULL|[;_]", measure.axis_title.replace("omega_counts", ""))
            con.execute(
                f"SELECT {measure.doubt} FROM series_summary; {measure.intervals}"
            ).fetchall()

"""Programs keep working: all that a release offered is still there. New things may come."""

import json
import tomllib

import pytest

import lifeshape
from tests import synthetic
from tests.helpers import rows, saved, value
from tests.promises.interface import interface, pinned

# Every released setting, at the edge of what it allows.
SETTINGS = """
threads = 1
horizon = 110
rolling_width = 5
laws.gompertz_ages = [0, 150]
laws.makeham_ages = [40, 44]
laws.kannisto_ages = [85, 100]
laws.likelihood_ages = [90, 94]
segments.a = { ages = ["alpha", 150], degree = 3 }
segments."b 1.-_" = { ages = [0, 3], degree = 1 }
studies.c = { members = { SWE = 2000, NOR = [0, 9999], DNK = [[1, 2], [4, 4]] } }
studies.d = { members = { SWE = 2000 }, sex = "male", kind = "cohort" }
hmd = { base_url = "https://example.org", downloads = "zips" }
exports = [
    { target = "a", format = "csv", per_age = true }, { target = "b" }, { target = "c.xlsx" }
]
sources = ["in", { path = "own.csv", citation = "Ours", population = "OWN", sex = "male", \
kind = "cohort", year = 1900, columns = { age = "A", value = "V" }, values = "mx", \
rates_per = 1000, from_counts = false }]
"""
READING_SETTINGS = """
segments.a = { ages = [0, 100], degree = 4 }
[[sources]]
path = "coded.csv"
population = "FIN"
kind = "period"
year = "2015-2019"
encoding = "latin-1"
range = "B2:F"
columns = { age = "A", mx = "V", sex = "S" }
map = { sex = { 0 = "male" } }
where = ["Status=final"]
by = "Area"
exact = true
"""
DEFAULTS = {"gompertz_ages": [40, 80], "makeham_ages": [30, 90], "kannisto_ages": [80, 109]}
DEFAULTS |= {"horizon": 200, "rolling_width": 31, "studies": [], "likelihood_ages": [80, 109]}
# Released facts that have given way to wider ones, under which every call of old still works.
_BETWEEN = "macro: {}_between(year_from, year_to, only_population{})"
WIDENED = {
    "relation: main.count_match is a view": "relation: main.count_match is a base table",
    "command: lifeshape build --year takes a whole number": (
        "command: lifeshape build --year takes a value"
    ),
    **{
        _BETWEEN.format(name, ""): _BETWEEN.format(name, ", sound_only")
        for name in ("tables", "law_ranking", "law_deaths")
    },
}


@pytest.mark.slow
def test_nothing_that_was_released_has_gone_or_changed(tmp_path):
    today = set(interface(tmp_path))
    assert len(pinned()) > 1000
    assert [fact for fact in pinned() if WIDENED.get(fact, fact) not in today] == []


def stored_settings(warehouse):
    return json.loads(value(warehouse, "SELECT arg_max(settings, run_id) FROM ops.run"))


def test_the_released_settings_keep_their_defaults(built):
    assert {name: stored_settings(built)[name] for name in DEFAULTS} == DEFAULTS


@pytest.mark.slow
def test_every_released_setting_has_its_effect(warehouse):
    home = saved(warehouse.with_name("lifeshape.toml"), SETTINGS).parent
    synthetic.write(home / "in")
    rates = (f"{age},{1000 * m}" for age, m in enumerate(synthetic.rates()))
    saved(home / "own.csv", "\n".join(["A,V", *rates, ""]))
    assert lifeshape.build(warehouse=warehouse).tables == 3
    assert value(warehouse, "SELECT year FROM cohort_summary WHERE population = 'OWN'") == 1900
    stored, given = stored_settings(warehouse), tomllib.loads(SETTINGS)
    expected = given["laws"] | {"horizon": 110, "rolling_width": 5}
    assert {name: stored[name] for name in expected} == expected
    assert stored["segments"][-2:] == [
        {"name": "a", "age_from": None, "age_to": 150, "degree": 3},
        {"name": "b 1.-_", "age_from": 0, "age_to": 3, "degree": 1},
    ]
    members = [["DNK", 1, 2], ["DNK", 4, 4], ["NOR", 0, 9999], ["SWE", 2000, 2000]]
    assert stored["studies"] == [
        {"name": "c", "sex": "total", "kind": "period", "members": members},
        {"name": "d", "sex": "male", "kind": "cohort", "members": members[-1:]},
    ]
    assert all((home / name).exists() for name in ("a/shape.csv", "b/trend.parquet", "c.xlsx"))


def test_every_released_way_to_say_how_a_file_is_read(warehouse):
    home = saved(warehouse.with_name("lifeshape.toml"), READING_SETTINGS).parent
    rates = [f"x,{age},{m},0,Åland,final" for age, m in enumerate(synthetic.rates())]
    lines = ["Note", "note,A,V,S,Area,Status", *rates, "x,0,0.5,0,Åland,provisional", ""]
    (home / "coded.csv").write_bytes("\n".join(lines).encode("latin-1"))
    lifeshape.build(warehouse=warehouse)
    held = rows(warehouse, "SELECT name, sex, year, year_end FROM headline")
    assert held == [("Finland, Åland", "male", 2015, 2019)]
    assert value(warehouse, "SELECT degree FROM beta_fit WHERE segment = 'a'") == 4


def test_an_export_to_postgresql_may_name_its_schema(cli, built):
    settings = 'exports = [{ target = "postgresql://127.0.0.1:1/db", schema = "mine" }]'
    saved(built.with_name("lifeshape.toml"), settings)
    assert "Cannot export to postgresql://127.0.0.1:1/db" in cli("build", "--warehouse", built).err


def test_a_refusal_lists_its_problems(warehouse, tmp_path):
    with pytest.raises(lifeshape.SourceError) as error:
        lifeshape.build(saved(tmp_path / "empty.txt", ""), warehouse)
    (problem,) = error.value.problems
    assert problem._fields == ("source", "line", "cause", "remedy")
    assert problem[:3] == (str(tmp_path / "empty.txt"), None, "it is empty")

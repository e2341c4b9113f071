"""Whatever its shape, a file gives the tables that were written, or is refused."""

import re

import numpy as np
import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st

import lifeshape
from lifeshape.sources.vocabulary.cells import parse_age
from lifeshape.sources.vocabulary.words import parse_year
from tests import synthetic
from tests.helpers import read, read_all, refusal, rows, saved
from tests.sources import shapes
from tests.sources.shapes import AGES, SEXES, SHAPES, TABLES, YEARS, cell, text


def whose(keys):
    """The flags that a file of these tables may need."""
    flags = {"population": "MINE", "kind": "period"}
    flags |= {"sex": "female"} if {sex for sex, _ in keys} == {"female"} else {}
    return flags | ({"year": 2000} if {year for _, year in keys} == {2000} else {})


def assert_gives(reading, keys):
    assert sorted((own.sex, own.year) for own in reading.tables) == sorted(keys)
    found = {
        name: np.concatenate([part[name] for part in reading.rows]) for name in ("lx", "mx", "ex")
    }
    for number, own in enumerate(reading.tables):
        true, start = TABLES[own.sex, own.year], 101 * number
        assert (own.n_rows, own.grid) == (101, "1x1")
        assert found["lx"][start : start + 101] == pytest.approx(true["lx"], abs=2)
        assert found["mx"][start + 50 : start + 95] == pytest.approx(true["mx"][50:95], rel=0.01)
        assert found["ex"][start] == pytest.approx(true["ex"][0], abs=0.01)


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape(name, tmp_path):
    content, keys, *flags = SHAPES[name]
    assert_gives(read(tmp_path / "x.csv", content, **whose(keys), **dict(*flags)), keys)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("words over symbols", ("USA", "female", "period", "1x1", 2000)),
        ("ods", ("SWE", "female", "period", "1x1", 2000)),
        ("long matrix", ("SWE", "female", "period", "1x1", 2000)),
    ],
)
def test_titles_and_columns_tell_whose_it_is(name, key, tmp_path):
    assert read(tmp_path / "x.csv", SHAPES[name][0], kind="period").tables[0].key == key


def test_a_flag_for_one_sex_never_takes_the_others_rates(tmp_path):
    reading = read(tmp_path / "x.csv", SHAPES["qx and qy"][0], **whose(shapes.ONE))
    assert_gives(reading, shapes.ONE_YEAR)
    assert "--sex female was not applied" in reading.warnings[0].cause


def test_the_uns_periods_are_five_years_long_and_its_regions_can_be_left_out(tmp_path):
    header = ["ISO3_code", "Location", "AgeGrp", "AgeGrpStart", "1950-1955", "1955-1960"]
    body = [
        [code, place, "100+" if age == 100 else str(age), str(age), *[cell("mx", age)] * 2]
        for code, place in (("", "World"), ("NGA", "Nigeria"), ("HKG", "China, Hong Kong SAR"))
        for age in AGES
    ]
    columns = {"population": "ISO3_code", "age": "AgeGrpStart"}
    reading = read(tmp_path / "mxF.txt", text([header, *body], "\t"), columns=columns)
    assert [own[:6] for own in reading.tables[::2]] == [
        (code, "female", "period", "1x5", 1950, 1954) for code in ("HKG", "NGA")
    ]
    assert "left out 101 rows with no" in reading.warnings[0].cause
    assert reading.populations["NGA"][1::3] == ("Nigeria", "NGA")


def test_hmds_csv_with_no_header_loads_unless_its_text_file_is_there(tmp_path):
    table = synthetic.life_table(synthetic.rates())
    columns = [
        table[name]
        for name in ("age", "Lx", "dx", "mx", "ax", "qx", "qx", "lx", "dx", "Lx", "Tx", "ex")
    ]
    lines = (", ".join(map(str, [2000, 2000, *row])) + "\n" for row in zip(*columns, strict=True))
    (found,) = read(tmp_path / "SWE" / "STATS" / "fltper_1x1.csv", "".join(lines)).rows
    assert found["ex"] == pytest.approx(table["ex"])
    synthetic.write(tmp_path).rename(tmp_path / "SWE" / "STATS" / "fltper_1x1.txt")
    assert [len(own.tables) for own in read_all(tmp_path)[0]] == [0, 2]


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        (SHAPES["matrix"][0], {}, "--sex female|male|total --values qx."),
        (SHAPES["suffixes"][0], {"columns": {"age": "Alder"}}, 'no column is called "Alder"'),
        (SHAPES["long"][0] + "2000,male,5,qx,0.1\n", {}, '"qx" has a second value for age "5"'),
        (re.sub(r"(?m)^(\d+),2,", r"\1,0,", SHAPES["long, coded"][0]), {}, "is no sex"),
        (shapes.xtbml("Projection Scale"), {}, '"Projection Scale", and not mortality'),
    ],
)
def test_what_is_unclear_is_refused(content, flags, expected, tmp_path):
    assert expected in refusal(tmp_path / "x.csv", content, **flags)


def test_ages_and_periods_as_they_are_spelt():
    ages = {"0–1": (0, 1, 0), "<1 year": (0, 0, 0), "under 5": (0, 4, 0), "1 to 4 years": (1, 4, 0)}
    ages |= {"[5,10)": (5, 9, 0), "AGE85PLUS": (85, -1, 1), "90 ans ou plus": (90, -1, 1)}
    ages |= {"≥100": (100, -1, 1), "De 1 a 4 años": (1, 4, 0), "100 und älter": (100, -1, 1)}
    ages |= dict.fromkeys(("1 week", "3 months", "0.5", ">90", "-1", "5O"))
    assert {spelt: parse_age(spelt) for spelt in ages} == ages
    years = {"2017-2019": (2017, 2019), "2022/24": (2022, 2024), "1999/01": (1999, 2001)}
    assert {spelt: parse_year(spelt) for spelt in [*years, "2019-01"]} == years | {"2019-01": None}


@pytest.mark.slow
def test_a_dry_run_shows_the_reading_and_writes_nothing(cli, warehouse, tmp_path):
    asked = ("build", saved(tmp_path / "x.csv", SHAPES["Italian"][0]), "--warehouse", warehouse)
    flags = ("--population", "X", "--sex", "f", "--kind", "period", "--year", 2000)
    assert "--population CODE" in cli(*asked, "--dry-run").err
    code, out, _ = cli(*asked, *flags, "--dry-run")
    assert (code, list(warehouse.parent.iterdir())) == (0, [])
    assert '"Probabilità di morte (per mille)" as qx per 1,000' in out
    assert f"X female period 1x1: 1 table, ages 0 to 100+, 2000 (e0 {cell('ex', 0)})" in out
    cli(*asked, *flags)
    assert "would add 0 life tables and revise 0" in cli(*asked, "--dry-run").out


@pytest.mark.slow
def test_the_flags_of_a_shape_are_remembered_and_can_be_set(cli, warehouse):
    folder = warehouse.parent / "in"
    file = saved(folder / "a.csv", SHAPES["no header"][0])
    flags = ("--population", "A", "--sex", "f", "--kind", "period", "--year", 2000)
    columns = ("--column", "age=#1", "--column", "lx=#3")
    assert cli("build", file, *flags, *columns, "--warehouse", warehouse).code == 0
    saved(folder / "b.csv", SHAPES["matrix"][0])
    own = 'path = "in/b.csv", population = "B", sex = "male", kind = "period", values = "qx"'
    saved(warehouse.with_name("lifeshape.toml"), f'sources = ["in", {{{own}}}]')
    lifeshape.build(warehouse=warehouse, force=True)
    sql = "SELECT population, round(e0, 2) FROM period_summary WHERE year = 2000 ORDER BY 1"
    assert rows(warehouse, sql) == [(code, float(cell("ex", 0))) for code in "AB"]
    assert cli("build", file, "--column", "agee=x", "--warehouse", warehouse).code == 2


NAMES = {
    "mx": ["mx", "nMx", "m(x)", "Death rate", "Taux de mortalité"],
    "qx": ["qx", "q(x)", "q_x", "nqx", "QX", "Sterbewahrscheinlichkeit", "Probability of dying"],
    "lx": ["lx", "l(x)", "Lx", "LX", "Survivors", "Sopravviventi"],
    "dx": ["dx", "ndx", "Dx", "Deaths"],
    "Lx": ["Lx", "nLx", "lx", "Person-years lived"],
    "Tx": ["Tx", "T(x)", "tx"],
    "ex": ["ex", "e(x)", "Ex", "Esperanza de vida"],
}


@pytest.mark.slow
@settings(max_examples=150)
@given(data=st.data())
def test_a_random_shape_gives_the_same_tables_or_is_refused(data, tmp_path):
    def choose(*options):
        return data.draw(st.sampled_from(options))

    measures = {choose("mx", "qx", "lx"), *data.draw(st.sets(st.sampled_from(sorted(NAMES))))}
    called = {own: choose(*NAMES[own]) for own in data.draw(st.permutations(sorted(measures)))}
    per = choose(1, 1, 1000, 100_000)
    said = dict(zip(SEXES, choose(SEXES, "MF", "12", ("Hommes", "Femmes"), "HM"), strict=True))
    label = choose(str, "{} years".format, lambda age: "100+" if age == 100 else f"{age}-{age + 1}")
    dimensions = {"Year": YEARS, "Sex": SEXES, "Indicator": list(called)}
    across = data.draw(st.lists(st.sampled_from(list(dimensions)), unique=True))
    down = [name for name in dimensions if name not in across]

    def every(names):
        found = [{}]
        for name in names:
            found = [own | {name: value} for own in found for value in dimensions[name]]
        return found

    def spelt(name, value):
        return {"Year": str, "Sex": said.get, "Indicator": called.get}[name](value)

    def value(age, at):
        name = at["Indicator"]
        return cell(name, age, at["Sex"], at["Year"], per if name in ("mx", "qx") else 1)

    columns, age_header = every(across), choose("Age", "x", "Alter", "")
    tops = [[spelt(name, own[name]) for own in columns] for name in across] or [["Value"]]
    if choose(False, True):
        tops = [[choose(" ", "_").join(parts) for parts in zip(*tops, strict=True)]]
    elif choose(False, True):  # as merged cells leave them
        tops[:-1] = [
            [c * (i == 0 or c != top[i - 1]) for i, c in enumerate(top)] for top in tops[:-1]
        ]
    grid = [[*[""] * (len(down) + 1), *top] for top in tops[:-1]] + [[*down, age_header, *tops[-1]]]
    grid += [
        [
            *(spelt(name, at[name]) for name in down),
            label(age),
            *(value(age, at | own) for own in columns),
        ]
        for at in every(down)
        for age in AGES
    ]
    content = text(grid, *choose(",.", ";,", "\t."))
    readings, problems = read_all(saved(tmp_path / "x.csv", content), **whose(TABLES))
    event("refused" if problems else "read")
    if not problems:
        assert_gives(readings[0], TABLES)


def test_a_damaged_header_never_gives_a_column_to_its_neighbour(tmp_path):
    content = SHAPES["measures over sexes"][0].replace("Men", "Nem", 1)
    assert "--sex" in refusal(tmp_path / "x.csv", content, **whose(shapes.ONE_YEAR))
    content = SHAPES["matrix"][0].replace("2000", "2OOO", 1)
    (warning,) = read(tmp_path / "x.csv", content, **whose(shapes.ONE_SEX), values="qx").warnings
    assert '"2OOO" is no year' in warning.cause

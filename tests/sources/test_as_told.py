"""The flags that say how to read a file."""

import io
import re
import zipfile

import openpyxl
import polars as pl
import pytest
import xlwt

import lifeshape
from tests import synthetic
from tests.helpers import read, refusal, rows, saved

TRUE = {sex: synthetic.life_table(synthetic.rates(2000, sex)) for sex in ("female", "male")}
Q = {sex: [round(float(q), 6) for q in table["qx"]] for sex, table in TRUE.items()}
E0 = {sex: pytest.approx(table["ex"][0], abs=0.01) for sex, table in TRUE.items()}
KIND = {"population": "X", "kind": "period"}
WHOSE = KIND | {"sex": "female", "year": 2000}


def text(header, *tables, separator=","):
    """Each table is its labels, and then the sex whose rates it has."""
    lines = [header.split(",")]
    lines += [[*labels, age, q] for *labels, sex in tables for age, q in enumerate(Q[sex])]
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def panels():
    rates = enumerate(zip(Q["female"], Q["male"], strict=True))
    table = [[age, low, None, age, high] for age, (low, high) in rates]
    return [["Low", None, None, "High"], ["age", "qx", None, "age", "qx"], *table]


def workbook(sheets, number_format="General"):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
        for cell in sheet["B"]:
            cell.number_format = number_format
    book.save(content)
    return content.getvalue()


def e0s(reading):
    first_rows = (
        ex
        for part in reading.rows
        for age, ex in zip(part["age"], part["ex"], strict=True)
        if not age
    )
    return {own[:2]: e0 for own, e0 in zip(reading.tables, first_rows, strict=True)}


def by_age(sex, header="qx"):
    return [["age", header], *map(list, enumerate(Q[sex]))]


@pytest.mark.parametrize("cells", ["D2:E113", "d2:e", "$D$2:$E$999"])
def test_a_range_takes_one_panel_of_a_sheet_or_of_text(tmp_path, cells):
    book = workbook(
        {"notes": [["Nothing here"]], "Table 1": panels(), "Table 10": by_age("female")}
    )
    csv = "".join(",".join(str(c if c is not None else "") for c in row) + "\n" for row in panels())
    for reading in (
        read(tmp_path / "x.xlsx", book, sheet="Table 1", range=cells, **WHOSE),
        read(tmp_path / "x.csv", csv, range=cells, **WHOSE),
    ):
        assert (e0s(reading), reading.warnings) == ({("X", "female"): E0["male"]}, [])
    short = read(tmp_path / "x.csv", range="A2:B108", **WHOSE)
    assert "the rows go on below" in short.warnings[0].cause
    assert '"notes", "Table 1", "Table 10"' in refusal(tmp_path / "x.xlsx", sheet="Table", **WHOSE)


def test_an_encoding_spells_headers_and_names(tmp_path):
    content = text("지역,나이,사망확률", ("서울", "female")).encode("cp949")
    flags = WHOSE | {"columns": {"age": "나이", "qx": "사망확률"}, "by": "지역"}
    (part,) = read(tmp_path / "x.csv", content, encoding="cp949", **flags).populations.values()
    assert (part.name, part.part_of) == ("X, 서울", "X")
    assert "with no --encoding it was read as Windows-1252" in refusal(tmp_path / "x.csv", **flags)
    assert "not whole UTF-8" in refusal(tmp_path / "x.csv", encoding="utf-8", **flags)


def test_codes_are_mapped_once_in_any_role(tmp_path):
    content = text("sex,year,age,qx", (1, "2000p", "female"), (2, "2000p", "male"))
    content = content.replace("p,0,", "p,infants,").replace(",110,1.0", ",110,-9")
    codes = ["sex:1=female", "sex:2=male", "year:2000p=2000", "age:infants=0", "qx:-9=1"]
    reading = read(tmp_path / "x.csv", content, map=codes, **KIND)
    assert (e0s(reading), reading.warnings) == ({("X", sex): E0[sex] for sex in E0}, [])


@pytest.mark.parametrize("ending", ["csv", "parquet"])
def test_rows_are_chosen_and_split_into_parts(tmp_path, ending):
    tables = [(n, "low", "female") for n in (0, 1, 2)] + [(1, "high", "male"), (1, "old", "male")]
    file = saved(tmp_path / "x.csv", text("zone,scenario,age,qx", *tables))
    pl.read_csv(file).write_parquet(tmp_path / "x.parquet")
    where = ["zone=0", "zone=1", "Scenario!=OLD"]
    flags = {"where": where, "by": ["zone", "scenario"], "map": {"zone": {1: "North"}}} | WHOSE
    found = e0s(read(tmp_path / f"x.{ending}", **flags))
    parts = {"X_0_LOW": "female", "X_NORTH_LOW": "female", "X_NORTH_HIGH": "male"}
    assert found == {(code, "female"): E0[sex] for code, sex in parts.items()}
    assert 'has "low", "high", "old"' in refusal(file, where="scenario=mid", **WHOSE)
    assert 'no column is called "area"' in refusal(file, where="area!=1", **WHOSE)


def test_exact_takes_the_named_columns_at_the_given_scale(tmp_path):
    lines = (
        f"{a},{f},{1000 * m:.3f},{a}" for a, (f, m) in enumerate(zip(*Q.values(), strict=True))
    )
    file = saved(tmp_path / "x.csv", "\n".join(["age,qx,qx per 100,ex", *lines, ""]))
    flags = WHOSE | {"exact": True, "columns": {"age": "age", "qx": "qx per 100"}}
    reading = read(file, rates_per=1000, **flags)
    assert (e0s(reading), reading.warnings) == ({("X", "female"): E0["male"]}, [])
    assert "qx is above 1" in refusal(file, **flags)


@pytest.mark.parametrize(
    "flags",
    [
        {"range": "E2:D9"},
        {"range": "D2"},
        {"map": "sex=male"},
        {"where": "sex"},
        {"encoding": "hex"},
        {"map": "sex:1=femail"},
    ],
)
def test_a_flag_that_cannot_be_is_a_wrong_call(flags):
    with pytest.raises(lifeshape.UsageError, match=f"^`?{next(iter(flags))}"):
        lifeshape.build("x.csv", **flags)


def test_cells_shown_as_per_cent_are_divided_once(tmp_path):
    old, style = xlwt.Workbook(), xlwt.easyxf(num_format_str="0.00%")
    sheet = old.add_sheet("a")
    for number, (age, q) in enumerate(by_age("female", "qx (%)")):
        sheet.write(number, 0, age), sheet.write(number, 1, q, style)
    old.save(tmp_path / "x.xls")
    hundreds = [["age", "qx (%)"], *([age, 100 * q] for age, q in enumerate(Q["female"]))]
    for name, content in (
        ("x.xlsx", workbook({"a": by_age("female", "qx (%)")}, "0.000%")),
        ("x.xlsx", workbook({"a": by_age("female")}, "0.000%")),
        ("x.xlsx", workbook({"a": hundreds}, '0.000" %"')),
        ("x.xlsx", workbook({"a": hundreds}, "0.000_%")),
        ("x.xls", None),
    ):
        (table,) = read(tmp_path / name, content, **WHOSE).rows
        assert table["qx"] == pytest.approx(Q["female"], rel=1e-12)


def test_strict_workbooks_bare_formulas_and_ages_with_exponents(tmp_path):
    lines, strict = by_age("female"), io.BytesIO()
    lines[1:] = ([f"{age:.2E}", q] for age, q in lines[1:])
    with (
        zipfile.ZipFile(io.BytesIO(workbook({"a": lines}))) as old,
        zipfile.ZipFile(strict, "w") as new,
    ):
        for name in old.namelist():
            usual = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006"
            new.writestr(name, re.sub(usual, rb"purl.oclc.org/ooxml/\1", old.read(name)))
    assert e0s(read(tmp_path / "x.xlsx", strict.getvalue(), **WHOSE)) == {
        ("X", "female"): E0["female"]
    }
    formulas = [["age", "qx"], *([age, "=1/99"] for age in range(100))]
    message = refusal(tmp_path / "x.xlsx", workbook({"a": formulas}), **WHOSE)
    assert "qx has a formula with no stored value in cell B2 (and 99 more" in message


def test_a_table_that_closes_sooner_than_the_others_is_not_cut_off(tmp_path):
    content = text("year,age,qx", (2000, "female")) + "".join(
        f"2001,{age},{q}\n" for age, q in enumerate([*Q["female"][:95], 1])
    )
    assert [own.n_rows for own in read(tmp_path / "x.csv", content, **WHOSE).tables] == [111, 96]


def xtbml(name, *tables):
    """Each table is its description, its ages, and the one duration that it has, if any."""
    body = ""
    for description, ages, duration in tables:
        axes = [("Age", ages[0], ages[-1]), *[("Duration", duration, duration)] * bool(duration)]
        body += f"<Table><MetaData><TableDescription>{description}</TableDescription>"
        for axis, first, last in axes:
            body += f"<AxisDef><AxisName>{axis}</AxisName><MinScaleValue>{first}</MinScaleValue>"
            body += f"<MaxScaleValue>{last}</MaxScaleValue></AxisDef>"
        rates = "".join(f'<Y t=" {age} ">{Q["female"][age]}</Y>' for age in ages)
        body += f"</MetaData><Values><Axis>{rates}</Axis></Values></Table>"
    return f"<XTbML><TableName>{name}</TableName>{body}</XTbML>"


@pytest.mark.parametrize(
    ("name", "sex"),
    [
        ("Blended 20% Male", "total"),
        ("Unisex", "total"),
        ("100% Male", "male"),
        ("Females", "female"),
    ],
)
def test_xtbml_goes_by_its_metadata(tmp_path, name, sex):
    parts = [(f"A. Minimum Age: {ages[0]}", ages, 3) for ages in (range(5), range(5, 111))]
    reading = read(tmp_path / "x.xml", xtbml(name, *parts), year=2000, **KIND)
    assert e0s(reading) == {("X", sex): E0["female"]}


UNISEX = text("year,sex,age,qx", *((2000, s, "male") for s in "MFU"))


def test_a_column_that_a_flag_displaces_is_not_dropped_in_silence(tmp_path):
    lines = (f"{age},{f},{m}" for age, (f, m) in enumerate(zip(*Q.values(), strict=True)))
    file = saved(tmp_path / "x.csv", "\n".join(["age,qx_female,qx_male", *lines, ""]))
    (warning,) = read(file, columns={"qx": "qx_female"}, **WHOSE).warnings
    assert '"qx_male" may hold another table' in warning.cause
    assert read(file, columns={"qx": "qx_female", "ignore": "#3"}, **WHOSE).warnings == []


@pytest.mark.slow
def test_flags_are_remembered_and_two_readings_are_kept(warehouse):
    book = saved(warehouse.with_name("x.xlsx"), workbook({"a": panels()}))
    e0 = "SELECT population, e0 FROM period_summary ORDER BY 1"
    lifeshape.build(book, warehouse, range="D2:E", **WHOSE)
    assert not lifeshape.build(book, warehouse).changed
    entries = (
        f'[[sources]]\npath = "x.xlsx"\npopulation = "{code}"\nrange = "{cells}"\n'
        'sex = "female"\nkind = "period"\nyear = 2000\n'
        for code, cells in (("LOW", "A2:B"), ("X", "D2:E"))
    )
    saved(warehouse.with_name("lifeshape.toml"), "".join(entries))
    assert lifeshape.build(warehouse=warehouse).tables_added == 1
    assert rows(warehouse, e0) == [("LOW", E0["female"]), ("X", E0["male"])]
    assert not lifeshape.build(warehouse=warehouse).changed
    swapped = [[row[0], *row[4:], None, row[0], row[1]] for row in panels()[1:]]
    saved(book, workbook({"a": [["Now swapped"], *swapped]}))
    assert lifeshape.build(warehouse=warehouse).tables_revised == 2
    assert rows(warehouse, e0) == [("LOW", E0["male"]), ("X", E0["female"])]


@pytest.mark.slow
def test_a_dry_runs_entry_repeats_the_reading_or_names_what_changed(warehouse):
    content = text("sex,year,age,qx", (2, 2000, "female"), (1, 2000, "male"))
    file = saved(warehouse.with_name('a "b".csv'), content)
    (preview,) = lifeshape.build(file, warehouse, dry_run=True, **KIND).previews
    saved(warehouse.with_name("lifeshape.toml"), preview.entry)
    assert lifeshape.build(warehouse=warehouse).warnings == []
    sql = "SELECT sex, e0 FROM period_summary"
    assert dict(rows(warehouse, sql)) == E0
    first, *lines = content.splitlines()
    saved(
        file,
        "".join([f"lx,region,{first}\n", *(f"{999 - n},R,{row}\n" for n, row in enumerate(lines))]),
    )
    result = lifeshape.build(warehouse=warehouse)
    assert (result.files_read, result.tables_added, result.tables_revised) == (1, 0, 0)
    saved(file, content.replace("qx", "qx per 1000"))
    with pytest.raises(lifeshape.SourceError, match='no column is called "qx"'):
        lifeshape.build(warehouse=warehouse)


BLOCKS = "".join(f"{sex}s\n{text('age,qx', (sex,))}" for sex in Q)
TITLED = "Life table Sweden females period 2000\n" + text("age,qx", ("female",))
MATRIX = "age,2000,2001\n" + "".join(f"{a},{q},{q}\n" for a, q in enumerate(Q["female"]))
LONG = text("sex,indicator,age,value", *((sex, "qx", sex) for sex in Q))


@pytest.mark.parametrize(
    ("content", "flags", "edited", "said"),
    [
        (BLOCKS, KIND | {"year": 2000}, "q(x)".join(BLOCKS.rsplit("qx", 1)), "none of the columns"),
        (TITLED, {}, TITLED.replace("Sweden", "Norway"), "the title says NOR"),
        (MATRIX, WHOSE | {"values": "qx"}, MATRIX.replace("2001", "2001 (r)", 1), "was left out"),
        (LONG, KIND | {"year": 2000}, LONG.replace("\nmale,qx", "\nmale,p"), "no longer gives"),
        (
            text("age,qx", ("male",)),
            WHOSE,
            text("sex,age,qx", ("male", "male")),
            "may give the sex",
        ),
    ],
    ids=["header", "title", "matrix", "indicator", "sex"],
)
def test_a_pinned_file_cannot_change_its_tables_in_silence(
    cli, built, content, flags, edited, said
):
    file = saved(built.with_name("x.csv"), content)
    (preview,) = lifeshape.build(file, built, dry_run=True, replace=True, **flags).previews
    assert "exact = true" in preview.entry
    saved(built.with_name("lifeshape.toml"), preview.entry)
    if said == "no longer gives":
        lifeshape.build(warehouse=built)
    saved(file, edited)
    assert said in cli("build", "--warehouse", built, *["--dry-run"] * ("longer" not in said)).err


def test_a_flag_with_no_effect_says_so(tmp_path):
    file = saved(tmp_path / "x.csv", UNISEX)
    reading = read(file, where={"sex": ["M", "Female"]}, map="sx:1=female", **KIND)
    assert ['"Female"' in own.cause or '"sx"' in own.cause for own in reading.warnings] == [
        True
    ] * 2
    assert "Leave out --sheet" in refusal(file, sheet="nope", **KIND)
    flags = WHOSE | {"exact": True, "columns": {"age": "age", "qx": "qx", "year": "year"}}
    assert "--column sex=sex" in refusal(file, **flags)

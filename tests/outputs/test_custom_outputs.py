"""Custom results in `describe`, `status` and exports, and the choice of relations."""

import csv
import json
import re
import shutil
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import duckdb
import openpyxl
import polars as pl
import pytest

import lifeshape
from tests.helpers import saved, value
from tests.outputs.awkward import FILES, LONG, ODD_NAME, settings_with

pytestmark = pytest.mark.slow


def schemas(folder):
    package = json.loads(Path(folder, "datapackage.json").read_text())
    return {resource["name"]: resource["schema"] for resource in package["resources"]}


def names_in(folder):
    return sorted(file.name for file in Path(folder).iterdir())


def test_describe_sets_them_apart_from_hand_made_tables(cli, awkward, warehouse):
    with duckdb.connect(shutil.copyfile(awkward, warehouse)) as con:
        con.execute("CREATE TABLE picks AS SELECT 1 AS one")
    sections = cli("describe", "--warehouse", warehouse).out.split("\n\n")
    (custom,) = (text for text in sections if text.startswith("Custom results"))
    assert re.findall(r"(?m)^  (\w+)", custom) == sorted(FILES)
    assert "Your own\n  picks" in sections
    file = awkward.parent / "own" / "order.sql"
    assert re.search(rf"order +Rows that aren't sorted.\n +File: {re.escape(str(file))}", custom)
    out = cli("describe", "order", "--warehouse", warehouse).out
    assert out.startswith(f"order\nRows that aren't sorted.\nFile: {file}\n\n")
    assert "Out of date" in cli("describe", "intervals", "--warehouse", warehouse).out


def test_status_has_their_rows_and_whether_they_are_out_of_date(cli, awkward):
    results = json.loads(cli("status", "--json", "--warehouse", awkward).out)["custom_results"]
    file = str(awkward.parent / "own" / "order.sql")
    assert {"name": "order", "file": file, "rows": 3, "out_of_date": False} in results
    assert [one["name"] for one in results if one["out_of_date"]] == ["intervals"]
    out = cli("status", "--warehouse", awkward).out
    assert re.search(r"(?m)^about +0  \S+about.sql$", out)
    assert re.search(r"(?m)^intervals +1  \S+ +out of date", out)


def test_parquet_keeps_values_and_order(cli, awkward):
    code, _, err = cli("export", "out", "--warehouse", awkward)
    assert (code, "out of date: intervals." in err) == (0, True), err
    order = pl.read_parquet("out/order.parquet")
    assert order.columns == ["table_id", "mx", "scope", "=sum", ODD_NAME]
    assert list(map(str, order["mx"])) == ["inf", "nan", "0.5"]
    assert pl.read_parquet("out/type_summary.parquet").drop("never").row(0) == (
        *(10, 12345678901234567890123, Decimal("1000.50"), 0.1, [1, 2], {"a": "b"}),
        *(date(2020, 2, 3), datetime(2020, 2, 3, 4, 5, 6), datetime(1751, 1, 1, 12)),
        *(None, "2 days", "=a", 7, True),
    )
    assert pl.read_parquet("out/about.parquet").shape == (0, 1)
    assert list(schemas("out")["order"]) == ["fields"]
    assert schemas("out")["type_summary"]["fields"][0] == {"name": "total", "type": "integer"}


def test_csv_has_no_formula(awkward):
    lifeshape.export("out", awkward, format="csv")
    header, *lines = csv.reader(Path("out/order.csv").read_text().splitlines())
    assert header == ["table_id", "mx", "scope", "'=sum", ODD_NAME]
    assert header == [field["name"] for field in schemas("out")["order"]["fields"]]
    assert [line[:3] for line in lines] == [
        ["3", "inf", "'=1+1"],
        ["1", "nan", "x'); --"],
        ["2", "0.5", ""],
    ]
    (row,) = csv.DictReader(Path("out/type_summary.csv").read_text().splitlines())
    assert (json.loads(row["struct"]), row["choice"]) == ({"a": "b"}, "'=a")


def test_each_gets_a_sheet_and_no_value_is_lost(awkward):
    lifeshape.export("out.xlsx", awkward)
    book = openpyxl.load_workbook("out.xlsx")
    assert list(book["type_summary"].values)[1] == (
        *(10, "12345678901234567890123", 1000.5, 0.1, "[1,2]", '{"a":"b"}', datetime(2020, 2, 3)),
        *("infinity", datetime(2020, 2, 3, 4, 5, 6), "1751-01-01 12:00:00"),
        *(None, "2 days", "=a", 7, True),
    )
    assert [row[:3] for row in book["order"].values][1:] == [
        (3, None, "=1+1"),
        (1, None, "x'); --"),
        (2, 0.5, None),
    ]
    assert {book["order"][cell].data_type for cell in ("D1", "C2")} == {"s"}
    assert list(book["dictionary_2"].values) == [("one",), (1,)]
    assert list(book["about_2"].values) == [("one",)]
    assert [book[name]["A2"].value for name in (LONG[:31], f"{LONG[:29]}_2")] == ["a", "b"]
    meanings = {row[0]: row[2] for row in book["dictionary"].values if row[1] is None}
    assert meanings[f"{LONG[:29]}_2"].startswith(f"{LONG}_b: ")


def test_only_gives_those_files_and_the_keys_among_them(cli, awkward):
    cli("export", "out", "--only", "Period_Summary", "--only", "survival", "--warehouse", awkward)
    assert names_in("out") == ["datapackage.json", "period_summary.parquet", "survival.parquet"]
    assert not any("foreignKeys" in schema for schema in schemas("out").values())
    lifeshape.export("out", awkward, only=["life_table", "beta_fit"])
    linked = [name for name, schema in schemas("out").items() if "foreignKeys" in schema]
    assert linked == ["beta_fit"]


def test_only_gives_a_sheet_to_a_relation_that_has_none(awkward):
    lifeshape.export("out.xlsx", awkward, only="life_table_row")
    book = openpyxl.load_workbook("out.xlsx")
    assert book.sheetnames == ["life_table_row", "dictionary", "about"]
    assert book["life_table_row"].max_row - 1 == value(
        awkward, "SELECT sum(n_rows) FROM life_table"
    )


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("ordre", "Did you mean `order`?"),
        ("zzz", "Choose from about,"),
        ("headline", "query --output"),
    ],
)
def test_a_name_that_cannot_be_exported_writes_nothing(cli, awkward, name, remedy):
    code, _, err = cli("export", "out", "--only", name, "--warehouse", awkward)
    assert (code, remedy in err, Path("out").exists()) == (1, True, False), err


def test_a_configured_export_follows_only_and_the_files(built, tmp_path):
    def exported(files, only=""):
        config = settings_with(tmp_path, dict.fromkeys(files, "SELECT 1 AS one"))
        saved(config, f'{config.read_text()}[[exports]]\ntarget = "out"\n{only}')
        return len(lifeshape.build(warehouse=built, config=config).exported)

    assert (exported("ab", 'only = ["a"]'), exported("ab", 'only = ["a"]')) == (1, 0)
    assert exported("ab", 'only = ["b"]') == 1
    assert names_in("out") == ["b.parquet", "datapackage.json"]
    exported("a")
    assert {"a.parquet", "b.parquet"}.intersection(names_in("out")) == {"a.parquet"}
    with pytest.raises(lifeshape.LifeshapeError, match=r"exports\[1\].only` must be a list of one"):
        exported("a", "only = []")

"""However a table was saved, it reads as the numbers that were written."""

import gzip
import io
import random
from datetime import date, datetime

import numpy as np
import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifeshape.sources.formats.hmd_text import read_hmd_text
from lifeshape.sources.vocabulary.header import VALUES
from tests import synthetic
from tests.helpers import read, refusal
from tests.synthetic import aligned, cells, delimited, title

SINGLE = cells(synthetic.series([2000, 2001]) | {2002: synthetic.all_dots()})
ABRIDGED = cells({y: synthetic.abridged(t) for y, t in synthetic.series([2000, 2001]).items()})
NAME = "SWE.fltper.txt"


def assert_reads_as(reading, rows):
    expected = np.array([[c if c != "." else "nan" for c in row[2:]] for row in rows[1:]], float)
    found = np.vstack([np.column_stack([part[v] for v in VALUES]) for part in reading.rows])
    np.testing.assert_array_equal(found, expected)
    ages = [int(row[1].rstrip("+").split("-")[0]) for row in rows[1:]]
    assert np.concatenate([part["age"] for part in reading.rows]).tolist() == ages
    grid = "5x1" if "1-4" in rows[2] else "1x1"
    years = sorted({int(row[0]) for row in rows[1:]})
    assert [h.key for h in reading.tables] == [("SWE", "female", "period", grid, y) for y in years]
    assert reading.warnings == []


def changed(rows, change, columns=slice(2, None)):
    """`change` applied to some columns of every row under the header."""
    copy = [list(row) for row in rows]
    for row in copy[1:]:
        row[columns] = map(change, row[columns])
    return copy


def grouped(mark):
    return lambda cell: f"{int(cell):,}".replace(",", mark) if cell.isdigit() else cell


def decimal_comma(cell):
    return cell if cell == "." else cell.replace(".", ",")


def quoted(rows):
    return [[f'"{cell}"' for cell in row] for row in rows]


def numbered(rows, heading):
    return [heading + rows[0], *([str(number), *row] for number, row in enumerate(rows[1:], 1))]


HMD = aligned(SINGLE)
STYLES = {
    "HMD": HMD,
    "CRLF": HMD.replace("\n", "\r\n"),
    "CR": HMD.replace("\n", "\r"),
    "no last line end": HMD.rstrip(),
    **{name: HMD.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "code page": (HMD + "\nTéléchargé – août\n").encode("cp1252"),
    "gzip": gzip.compress(HMD.encode()),
    "tabs": delimited(SINGLE, "\t", title()),
    "decimal commas": delimited(changed(SINGLE, decimal_comma), ";"),
    "quoted decimal commas": delimited(quoted(changed(SINGLE, decimal_comma))),
    "thousands": delimited(quoted(changed(SINGLE, grouped(",")))),
    "German": delimited(changed(changed(SINGLE, decimal_comma), grouped(".")), ";"),
    "French": delimited(changed(changed(SINGLE, decimal_comma), grouped("\u202f")), ";"),
    "Swiss": delimited(changed(SINGLE, grouped("'")), ";"),
    "exponents": delimited(SINGLE).replace("100000", "1.00E+05"),
    **{
        f"missing as {mark!r}": delimited(changed(SINGLE, lambda c, m=mark: m if c == "." else c))
        for mark in ("NA", "NaN", "")
    },
    "quoted title": delimited(SINGLE, ",", f'"{title()}",,,'),
    "split title": delimited(SINGLE, ",", title().replace("\t", ",") + ",,"),
    "title under other lines": "My notes\n\nfor 2024\n" + HMD,
    "blank rows": delimited(SINGLE).replace("\n2001,0,", "\n\n,,,,\n2001,0,"),
    "trailing columns": delimited([[*row, "", ""] for row in SINGLE]),
    "citation": HMD + "\nSource: Human Mortality Database, downloaded 3 May 2024.\n",
    "concatenated": aligned(SINGLE[:112]) + aligned([SINGLE[0], *SINGLE[112:]]),
    "repeated header": delimited([*SINGLE[:112], SINGLE[0], *SINGLE[112:]]),
    "columns reversed": delimited([row[::-1] for row in SINGLE]),
    "lower case": delimited(SINGLE).lower(),
    "upper case, reversed": delimited([row[::-1] for row in SINGLE]).upper(),
    "extra columns": delimited([["note", *SINGLE[0]], *(["fine", *row] for row in SINGLE[1:])]),
    "rows reversed": delimited([SINGLE[0], *SINGLE[:0:-1]]),
    "no plus": HMD.replace("110+", " 110"),
    "R write.table": delimited(quoted(numbered(SINGLE, [])), " "),
    "R write.csv": delimited(quoted(numbered(SINGLE, [""]))),
    "pandas": delimited(numbered(SINGLE, ["Unnamed: 0"])),
    "HMDHFDplus": delimited(
        [[*SINGLE[0], "OpenInterval"], *([*r, str("+" in r[1]).upper()] for r in SINGLE[1:])]
    ).replace("+", ""),
    "MortalityLaws": delimited([["country", *SINGLE[0]], *(["SWE", *row] for row in SINGLE[1:])]),
}


@pytest.mark.parametrize("style", STYLES)
def test_text_styles(style, tmp_path):
    assert_reads_as(read(tmp_path / NAME, STYLES[style]), SINGLE)


@pytest.mark.parametrize(
    "dates",
    [
        ("1-4", "5-9", "10-14"),
        ("4-Jan", "9-May", "14-Oct"),
        ("01-Apr", "05-Sep", "Oct-14"),
        ("01. Apr", "05. Sep", "Okt 14"),
        ("1/4/2024", "5/9/2024", "10/14/2024"),
        ("2024-01-04", "2024-05-09", "2014-10-01"),
        ("45295", "45421", "45579"),
        ("1", "5", "10"),
    ],
)
def test_age_groups_that_became_dates(dates, tmp_path):
    turned = dict(zip(("1-4", "5-9", "10-14"), dates, strict=True))
    text = delimited(changed(ABRIDGED, lambda cell: turned.get(cell, cell), slice(1, 2)))
    assert_reads_as(read(tmp_path / NAME, text), ABRIDGED)


def test_every_sheet_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes, and no table"])
    dates = {"1-4": datetime(2024, 1, 4), "5-9": datetime(2024, 5, 9)}
    for part, convert in ((ABRIDGED[1:25], float), (ABRIDGED[25:], str)):
        sheet = book.create_sheet()
        sheet.append(ABRIDGED[0])
        for year, age, *numbers in part:
            sheet.append([int(year), dates.get(age, age), *map(convert, numbers)])
    book.save(tmp_path / "sweden women period.xlsx")
    assert_reads_as(read(tmp_path / "sweden women period.xlsx"), ABRIDGED)


def test_parquet(tmp_path):
    frame = pl.read_csv(io.StringIO(delimited(SINGLE)), null_values=".", infer_schema_length=None)
    frame.write_parquet(tmp_path / "SWE.fltper.parquet")
    assert_reads_as(read(tmp_path / "SWE.fltper.parquet"), SINGLE)


@pytest.mark.parametrize(
    ("ending", "modified", "protocol"),
    [
        ("\tLast modified: 23 May 2024;  Methods Protocol: v6 (2017)", date(2024, 5, 23), "v6"),
        ("   Last modified: 16-Nov-2012, MPv5 (May07)", date(2012, 11, 16), "v5"),
        ("\tLast modified: 26 Sep 2017,MPv6 (in development)\n", date(2017, 9, 26), "v6"),
        ("\tLast modified: 09 juin 2026;  Methods Protocol: v6 (2017)", date(2026, 6, 9), "v6"),
        ("\tLast modified: 09 juil. 2026", date(2026, 7, 9), None),
        ("\tLast modified:2026-02-20", date(2026, 2, 20), None),
    ],
)
def test_title_vintages(ending, modified, protocol, tmp_path):
    version = read(tmp_path / "x.txt", aligned(SINGLE, title(date=None) + ending)).tables[0]
    assert (version.last_modified, version.protocol) == (modified, protocol)


def test_ranges_of_years_that_are_short_at_the_ends(tmp_path):
    table = synthetic.life_table(synthetic.rates())
    text = aligned(cells({"1751-1754": table, "1755-1759": table}), title(grid="1x5"))
    found = [(h.grid, h.year, h.year_end) for h in read(tmp_path / "x.txt", text).tables]
    assert found == [("1x5", 1751, 1754), ("1x5", 1755, 1759)]


def test_hmds_files_take_the_fast_path():
    five = aligned(ABRIDGED, title(grid="5x1"))
    texts = [HMD, delimited(SINGLE), five, HMD.replace("\n", "\r\n")]
    first, other, abridged, last = (read_hmd_text(text.encode()) for text in texts)
    assert other is None
    assert [len(block.line) for block in (first, abridged, last)] == [333, 48, 333]
    assert set(abridged.labels["age"].texts) == {row[1] for row in ABRIDGED[1:]}
    assert abridged.line[0] == 4


def test_the_fast_path_reads_missing_counts_in_any_line():
    counts = [["0", ".", ".", "."], ["1", "12.50", ".", "12.50"], ["2", "0.00", "1003.25", "."]]
    lines = (f"  1805{age:>12}{a:>21}{b:>16}{c:>16}\n" for age, a, b, c in counts)
    text = (
        "Sweden, Exposure to risk (cohort 1x1), \tLast modified: 09 Aug 2023\n\n"
        "  Year          Age             Female            Male           Total\n" + "".join(lines)
    )
    found = [column.tolist() for column in read_hmd_text(text.encode()).values.values()]
    assert repr(found) == "[[nan, 12.5, 0.0], [nan, nan, 1003.25], [nan, 12.5, nan]]"


@settings(max_examples=300)
@given(data=st.data())
def test_the_fast_path_gives_each_cell_as_it_is_written_or_stands_back(data):
    *top, body = aligned(ABRIDGED, title(grid="5x1")).split("\n", 3)
    for _ in range(data.draw(st.integers(0, 3))):
        at = data.draw(st.integers(0, len(body) - 2))
        body = (
            body[:at]
            + data.draw(st.sampled_from(["", " ", ".", "7", "x", "-", "  "]))
            + body[at + 1 :]
        )
    if found := read_hmd_text("\n".join([*top, body]).encode()):
        labels = ([own.texts[code] for code in own.codes] for own in found.labels.values())
        cells = zip(*labels, *(own.tolist() for own in found.values.values()), strict=True)
        written = (line.split() for line in body.splitlines())
        expected = [
            (a, b, *(float("nan" if n == "." else n) for n in rest)) for a, b, *rest in written
        ]
        assert repr(list(cells)) == repr(expected)


@pytest.mark.slow
@settings(max_examples=120)
@given(data=st.data())
def test_any_mix_of_styles_reads_back_the_same(data, tmp_path):
    def choose(*options):
        return data.draw(st.sampled_from(options))

    original = rows = choose(SINGLE, ABRIDGED)
    separator, comma = choose(",", ";", "\t", " "), choose(False, True)
    missing = choose(".", "NA", "NaN", *[""] * (separator != " "))
    rows = changed(rows, decimal_comma) if comma else rows
    rows = changed(rows, grouped(choose("", "." if comma else ",")))
    rows = changed(rows, lambda cell: missing if cell == "." else cell)
    order, case = data.draw(st.permutations(range(10))), choose(str, str.lower, str.upper)
    body = [[row[column] for column in order] for row in rows[1:]]
    if choose(False, True):
        random.Random(1).shuffle(body)
    rows = [[case(rows[0][column]) for column in order], *body]
    if choose(False, True):
        rows = numbered(rows, choose([], ["index"]))
    if choose(False, True) or (separator == "," and any("," in c for r in rows for c in r)):
        rows = quoted(rows)
    grid = "1x1" if original is SINGLE else "5x1"
    text = delimited(rows, separator, choose(None, title(grid=grid))) + choose("", "Source: HMD\n")
    text = text.replace("110+", choose("110+", "110")).replace("\n", choose("\n", "\r\n", "\r"))
    content = text.encode(choose("utf-8", "utf-8-sig", "utf-16", "cp1252"))
    assert_reads_as(read(tmp_path / NAME, content), original)


@pytest.mark.parametrize("line", [1, 64, 65, 111])
def test_a_number_wider_than_all_others_is_read_whole_on_any_line(line):
    rows = cells(synthetic.series([2000]))
    rows[line][2] = "12.34567"
    assert read_hmd_text(aligned(rows).encode()).values["mx"][line - 1] == 12.34567


def test_an_open_age_amid_the_others_is_refused(tmp_path):
    rows = cells(synthetic.series([2000]))
    rows[91][1] = "90+"
    assert "age 91 overlaps the group before it" in str(refusal(tmp_path / NAME, aligned(rows)))

import gzip

import pytest

from lifeshape.sources.find.files import find_files
from tests import synthetic
from tests.helpers import read, read_all, refusal, saved
from tests.synthetic import aligned, cells, delimited

ROWS = cells(synthetic.series([2000, 2001]))
HMD = aligned(ROWS)
LOGIN = '<!DOCTYPE html>\n<html><form><input name="Password"></form></html>'
NAME = "SWE.fltper_1x1.txt"


def edited(column, text, age=50):
    """The first table with one cell changed. Age 50 is on line 54."""
    rows = [list(row) for row in ROWS]
    rows[age + 1][ROWS[0].index(column)] = text
    return aligned(rows)


FAULTS = {
    "login page": (LOGIN, "login page"),
    "empty": ("", "empty"),
    "header only": (aligned(ROWS[:1]), "line 3: it is cut off"),
    "cut in mid-row": (HMD[:-45], "line 225: it is cut off in mid-row"),
    "cut in the last number": (HMD[:-2], "line 225: it is cut off in mid-row"),
    "last table short": (delimited(ROWS[:-9]), "line 214: it may be cut off"),
    "no open age": (aligned(ROWS[:102]), "line 104: it is cut off"),
    "missing age": (aligned(ROWS[:51] + ROWS[52:]), "line 54: age 50 is missing"),
    "missing first age": (aligned(ROWS[:1] + ROWS[2:]), "line 4: age 0 is missing"),
    "repeated age": (aligned(ROWS[:52] + ROWS[51:]), "line 55: age 50 is repeated"),
    "rising lx": (edited("lx", "99999"), "line 54: lx rises"),
    "gap in lx": (edited("lx", "."), "line 54: lx is missing"),
    "negative": (edited("mx", "-0.001"), "line 54: mx is negative"),
    "qx above 1": (edited("qx", "1.2"), "line 54: qx is above 1"),
    "text": (edited("dx", "1O5"), 'line 54: dx "1O5" is not a number'),
    "no age": (edited("Age", "5O"), 'line 54: "5O" is no age'),
    "lost cell": (edited("ax", ""), "line 54: the row has 9 cells"),
    "date": (HMD.replace("23 May", "31 Feb"), "line 1: the title's date"),
    "gzip": (gzip.compress(HMD.encode())[:-50], "gzip is broken"),
    "two versions": (HMD + edited("ex", "33.33").replace(")\n", ") \n", 1), "repeated"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_with_its_file_line_and_cause(fault, tmp_path):
    content, expected = FAULTS[fault]
    assert expected in refusal(tmp_path / NAME, content)


def test_all_faults_of_a_file_are_listed_together(tmp_path):
    rows = [list(row) for row in ROWS]
    rows[10][2], rows[20][3] = "-1", "7"
    message = refusal(tmp_path / NAME, aligned(rows[:40] + rows[41:]))
    assert [line.split(": ")[0][-2:] for line in message.split("\n")] == ["13", "23", "43"]


def test_rates_load_only_by_name_and_a_population_never(tmp_path):
    rows = [["Year", "Age", "Female", "Male", "Total"], *([*r[:2], *[r[2]] * 3] for r in ROWS[1:])]
    sizes = aligned(rows, "Sweden, Population size (abridged)")
    assert "not a life table" in refusal(tmp_path / "x.txt", sizes)
    rates = read(tmp_path / "y.txt", aligned(rows, "Sweden, Death rates (period 1x1)"))
    assert (len(rates.tables), rates.tables[0].key) == (6, ("SWE", "female", "period", "1x1", 2000))
    readings, problems = read_all(tmp_path)
    assert ([own.tables for own in readings], problems) == ([[], []], [])


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("x.dta", "", "a Stata file, which is not read. In Stata, run export delimited"),
        ("x.RData", "", "an R file, which is not read. In R, run write.csv"),
        ("x.xml", '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><XTbML/>', "entities"),
        ("x.xml", '<?xml version="1.0"?><Workbook/>', "not the Society of Actuaries'"),
        ("x.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "the workbook is broken"),
        (
            "x.csv",
            "Возраст,Доля\n0,0.1\n1,0.2\n",
            "1 | Возраст | Доля",
        ),
        ("x.csv", "age,lx\n" + "0r,1000\n" * 9, '"0r 1000" is not an age with its numbers'),
    ],
)
def test_what_cannot_be_read_is_named_with_a_way_out(name, content, expected, tmp_path):
    assert expected in refusal(tmp_path / name, content)


def test_broken_zips(tmp_path):
    whole = synthetic.zipped(tmp_path / "a.zip", {NAME: HMD}).read_bytes()
    assert "no whole zip" in refusal(tmp_path / "a.zip", whole[:-30])
    assert "login page" in refusal(tmp_path / "a.zip", LOGIN)
    flipped = whole[:500] + bytes([whole[500] ^ 1]) + whole[501:]
    assert f"a.zip!{NAME}: the zip is broken" in refusal(tmp_path / "a.zip", flipped)


def test_a_path_that_is_not_there(tmp_path):
    assert "it cannot be read (" in refusal(tmp_path / "absent.txt")


def test_a_number_that_could_be_read_two_ways_is_not_guessed(tmp_path):
    rows = [["Year", "Age", "lx", "mx", "qx"]]
    rows += [["2000", str(age), f"9,{900 - age}", "0.01", "0,01"] for age in range(101)]
    assert "ambiguous" in refusal(tmp_path / NAME, delimited(rows, ";"), columns={"lx": "lx"})


def test_person_years_are_never_taken_for_survivors(tmp_path):
    text = delimited([[row[0], row[1], row[7]] for row in ROWS])
    assert "Lx column holds person-years" in refusal(tmp_path / NAME, text)


@pytest.mark.parametrize(
    ("column", "expected"), [("qx", "qx disagrees with lx"), ("mx", "mx disagrees with qx")]
)
def test_columns_that_disagree_load_with_a_warning(column, expected, tmp_path):
    warning = read(tmp_path / NAME, edited(column, "0.01000")).warnings[0]
    assert (warning.line, expected in warning.cause) == (54, True)


def test_a_release_is_searched_and_its_other_members_are_counted(tmp_path):
    members = {f"SWE/STATS/{name}": "other" for name in ("Mx_1x1.txt", "E0per.txt", "Births.txt")}
    members |= {"SWE/STATS/fltper_1x1.txt": HMD, "SWE/STATS/fltper_1x1.csv": "2000,0,0.1\n"}
    members |= {"SWE/InputDB/fltper_1x1.txt": HMD, "__MACOSX/SWE/._fltper_1x1.txt": "\0"}
    for name, text in members.items():
        saved(tmp_path / "unpacked" / name, text)
    inner = synthetic.zipped(tmp_path / "release.zip", members)
    outer = synthetic.zipped(tmp_path / "outer.zip", {"SWE.zip": inner.read_bytes()})
    for source in (tmp_path / "unpacked", inner, outer):
        readings, problems = read_all(source)
        assert (problems, [len(reading.tables) for reading in readings]) == ([], [0, 2])
        with find_files([source]) as found:
            assert found.passed_over == 5


def test_hmds_counts_must_end_at_its_open_age(tmp_path):
    synthetic.write_counts(tmp_path, years=[2000])
    file = tmp_path / "SWE.Deaths_1x1.txt"
    *lines, last = file.read_text().splitlines()[:-10]
    assert "110+" in refusal(file, "\n".join([*lines, last.replace(" 100 ", "100+ "), ""]))

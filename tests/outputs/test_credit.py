import json

import openpyxl
import pytest

import lifeshape
from tests.helpers import saved
from tests.synthetic import write

HMD, OWN = "HMD. Human Mortality Database.", "The user's own files ("


@pytest.fixture
def credited(cli, warehouse, tmp_path):
    def starts():
        assert cli("export", "out", "--warehouse", warehouse).code == 0
        package = json.loads((tmp_path / "out" / "datapackage.json").read_text())
        titles = [source["title"] for source in package["sources"]]
        assert ("licenses" in package) == any(title.startswith(HMD) for title in titles)
        return titles

    return starts


@pytest.mark.slow
def test_a_private_table_carries_no_word_of_hmds_licence(cli, credited, warehouse, tmp_path):
    lifeshape.build(write(tmp_path, "NOR"), warehouse, population="NOR_FUND")
    (title,) = credited()
    assert title == f"{OWN}NOR_FUND). No licence is stated for them."
    cli("export", "book.xlsx", "--warehouse", warehouse), cli("report", "--warehouse", warehouse)
    about = list(openpyxl.load_workbook(tmp_path / "book.xlsx")["about"].values)
    assert [value for item, value in about if item == "source"] == [title]
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert ("No licence is stated" in page, "CC BY" in page) == (True, False)


@pytest.mark.slow
def test_each_source_is_credited_as_what_it_is(credited, warehouse, tmp_path):
    write(tmp_path / "in")
    for code, name in (("A", "Canada-Ontario"), ("B", "CA: California"), ("C", "47.Okinawa")):
        write(tmp_path, code, name=name).rename(tmp_path / "in" / f"{code}1.txt")
    write(tmp_path, "DNK", date=None).rename(tmp_path / "in" / "mine.txt")
    lifeshape.build(tmp_path / "in", warehouse)
    starts = (HMD, "Canadian Human", "United States Mortality", "Japanese Mortality", f"{OWN}DNK)")
    assert all(map(str.startswith, credited(), starts))
    assert len(credited()) == len(starts)


@pytest.mark.slow
def test_the_settings_give_a_citation_and_take_it_back(credited, warehouse):
    write(warehouse.parent / "in")
    for line, start in ((', citation = "Our study, 2025."', "Our study, 2025."), ("", HMD)):
        saved(warehouse.with_name("lifeshape.toml"), f'sources = [{{path = "in"{line}}}]')
        assert lifeshape.build(warehouse=warehouse).changed
        (title,) = credited()
        assert title.startswith(start)

"""Files in awkward shapes, all from one law whose e0 is 77.71 by numerical integration."""

import pytest

from tests.helpers import read, read_all, refusal
from tests.sources.following import e0_by_table, followed

pytestmark = pytest.mark.slow

WHOSE = {"population": "X", "sex": "female", "kind": "period", "year": 2020}
TABLES = {
    **dict.fromkeys(("age_suffix.csv", "footnote.csv", "page_break.csv", "two_halves.csv"), 1),
    **dict.fromkeys(("counts_headers.csv", "last_age_varies.csv", "padded_ages.csv"), 2),
    **{"same_name.tsv": 3, "two_scenarios.csv": 1, "unknown_age.txt": 1},
}


@pytest.mark.parametrize("name", TABLES)
def test_the_first_advice_loads_it_rightly(hmd_data, name):
    reading, *_ = followed(hmd_data / "awkward" / name, WHOSE)
    assert [*e0_by_table(reading).values()] == pytest.approx([77.71] * TABLES[name], abs=0.05)


def test_what_would_be_misread(hmd_data):
    folder = hmd_data / "awkward"
    assert "age reached" in refusal(folder / "age_reached.csv", **WHOSE)
    assert "has no age" in refusal(folder / "no_age.csv", from_counts=True, **WHOSE)
    tables = read(folder / "three_years.xlsx", **WHOSE | {"year": None}).tables
    assert [(table.year, table.year_end) for table in tables] == [(2017, 2019), (2018, 2020)]
    (rows,) = read(folder / "two_scenarios.csv", columns={"lx": "lx_base"}, **WHOSE).rows
    assert rows["person_years"][-1] == pytest.approx(437_680, abs=0.5)


def test_the_advice_for_every_refused_file_gets_further(hmd_data):
    answers, n_followed = WHOSE | {"sex:0": "male", "sex:1": "female"}, 0
    for folder in ("awkward", "own_counts", "publishers", "samples", "traps"):
        for file in sorted((hmd_data / folder).rglob("*.*")):
            if file.suffix != ".zip" and read_all(file)[1]:
                n_followed += len(followed(file, answers))
    assert n_followed > 50

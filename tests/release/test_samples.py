"""Real files as researchers have them."""

import numpy as np
import pytest

from tests.helpers import read_all, refusal

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("name", "flags", "who"),
    [
        ("NOR_excel_tab_fltper_1x1.txt", {}, {("NOR", "female")}),
        ("USA_excel_bltper_1x1.csv", {}, {("USA", "total")}),
        ("mortality_men.csv", {"population": "CAN", "kind": "period"}, {("CAN", "male")}),
        (
            "actuariatdata.xlsx",
            {"population": "FRATNP", "sex": "male", "kind": "period"},
            {("FRATNP", "male")},
        ),
        ("older", {}, {("USA", "female"), ("JPN", "female")}),
        ("pooled_2025_aus.zip", {}, {("AUS", sex) for sex in ("female", "male", "total")}),
        ("rezipped_on_a_mac_2024.zip", {}, None),
    ],
)
def test_each_sample_reads_as_a_consistent_life_table(hmd_data, name, flags, who):
    readings, problems = read_all(hmd_data / "samples" / name, **flags)
    assert problems == [warning for reading in readings for warning in reading.warnings] == []
    versions = [version for reading in readings for version in reading.tables]
    assert {version.key[:2] for version in versions} == who or who is None
    assert {(version.radix, version.derived) for version in versions} == {(100_000, None)}
    for part in (part for reading in readings for part in reading.rows):
        alive = part["lx"] > 5000
        expectancy = part["person_years_above"][alive] / part["lx"][alive]
        np.testing.assert_allclose(part["ex"][alive], expectancy, atol=0.01)


def test_a_download_that_broke_off_fails_the_build(hmd_data, cli, built):
    before, part = built.read_bytes(), hmd_data / "samples" / "mltper_1x1.txt.part"
    line = part.read_bytes().count(b"\n") + 1
    code, _, err = cli("build", part, "--warehouse", built)
    assert (code, f"{part.name}, line {line}: it is cut off in mid-row" in err) == (1, True)
    assert built.read_bytes() == before


def test_a_workbook_with_no_title_asks_for_all_that_it_lacks(hmd_data):
    message = refusal(hmd_data / "samples" / "actuariatdata.xlsx")
    assert all(flag in message for flag in ("--population", "--sex"))

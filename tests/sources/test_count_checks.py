"""No count is dropped, or misread, in silence."""

import numpy as np
import pytest

from tests import synthetic
from tests.helpers import read, read_all, refusal, saved

WHOSE = {"from_counts": True, "kind": "period", "population": "X"}
HEADER = "year,sex,age,deaths,exposure\n"


def counts(sex="female", year=2000, first=60, last=100, changed=None, ending="+"):
    """1,000 person-years at each age, and twice that for both sexes."""
    size = 2 if sex == "total" else 1
    cells = {age: (size * (age - 50) * 5, size * 1000) for age in range(first, last + 1)}
    return "".join(
        f"{year},{sex},{age}{ending * (age == last)},{deaths},{exposure}\n"
        for age, (deaths, exposure) in (cells | (changed or {})).items()
    )


def read_counts(tmp_path, *parts):
    return read(tmp_path / "x.csv", HEADER + "".join(parts), **WHOSE)


def stored(reading, measure, sex):
    """By age: the counts of a table that has this sex alone."""
    (rows,) = (
        rows
        for version, rows in zip(reading.counts, reading.count_rows, strict=True)
        if (version.measure, version.sex) == (measure, sex)
    )
    return dict(zip(rows["age"].tolist(), rows[sex].tolist(), strict=True))


def told(reading):
    return "\n".join(map(str, reading.warnings))


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({70: (1500, 1000)}, "line 12: 1,500 deaths at age 70 are too many for 1,000 person-years"),
        ({95: (2500, 1000)}, "line 37: 2,500 deaths at age 95 are too many"),
        ({96: ("", 1000)}, "line 38: X female 2000 has no deaths at age 96"),
    ],
)
def test_impossible_or_missing_deaths_are_refused_at_their_line(tmp_path, changed, cause):
    assert cause in refusal(tmp_path / "x.csv", HEADER + counts(changed=changed), **WHOSE)


def test_a_high_rate_that_chance_or_old_age_explains_loads(tmp_path):
    assert read_counts(tmp_path, counts(changed={75: (2, 0.5), 99: (1500, 1000)})).tables


@pytest.mark.parametrize("nothing", [0, ""])
def test_deaths_with_no_exposure_are_told_of(tmp_path, nothing):
    inside = read_counts(tmp_path, counts(changed={95: (240, nothing)}))
    assert "line 37: the 240 deaths at age 95 have no exposure, so they are left" in told(inside)
    without = read_counts(tmp_path, counts(changed={95: (0, 0)}))
    assert "no exposure" not in told(without)
    assert inside.rows[0]["mx"] == pytest.approx(without.rows[0]["mx"])

    at_the_end = read_counts(tmp_path, counts(changed={100: (7, nothing)}))
    assert "so they were added to those of age 99" in told(at_the_end)
    assert stored(at_the_end, "deaths", "female")[99] == 245 + 7


def test_a_year_or_a_sex_with_no_exposure_is_told_of_and_is_in_no_sum(tmp_path):
    unexposed = dict.fromkeys(range(60, 101), (2, 0))
    reading = read_counts(tmp_path, counts(), counts("male", changed=unexposed))
    assert [table.sex for table in reading.tables] == ["female"]
    assert "82 deaths have no exposure at any age in the table of X male 2000" in told(reading)
    alone = HEADER + counts(changed=unexposed)
    assert "82 deaths have no exposure" in refusal(tmp_path / "x.csv", alone, **WHOSE)


@pytest.mark.parametrize("first", [0, 1, 64, 65, 84, 100, 109])
@pytest.mark.parametrize("ending", ["", "+"])
def test_counts_of_very_few_ages_give_a_table_or_a_refusal(tmp_path, first, ending):
    for last in (first, first + 1, first + 2):
        cells = dict.fromkeys(range(first, last + 1), (135, 4990))
        text = "".join(counts(sex, 2000, first, last, cells, ending) for sex in ("female", "male"))
        (reading,), problems = read_all(saved(tmp_path / "x.csv", HEADER + text), **WHOSE)
        assert len(reading.tables) == (0 if problems else 3)
        assert last > first or "only one age has any exposure" in problems[0].cause


def test_totals_are_compared_with_females_plus_males(tmp_path):
    sexes = counts(), counts("male")
    assert "total" not in told(read_counts(tmp_path, *sexes, counts("total")))
    reading = read_counts(tmp_path, *sexes, counts("total", changed={61: (111, 2000)}))
    assert "line 85: the total deaths at age 61 should be 110, that of" in told(reading)
    assert "not from the totals" in told(reading)
    reading = read_counts(tmp_path, sexes[0], counts("male", last=99), counts("total"))
    assert "exposure at age 99 should be 3,000" in told(reading)
    assert "from the totals as they are" in told(reading)


def test_sexes_that_end_at_different_ages_are_added_by_the_ages_that_they_share(tmp_path):
    reading = read_counts(tmp_path, counts(), counts("male", last=95))
    assert stored(reading, "exposure", "total") == dict.fromkeys(range(60, 95), 2000) | {95: 7000}
    assert "share only" not in told(reading)
    reading = read_counts(tmp_path, counts(), counts("male", last=64, ending=""))
    assert stored(reading, "deaths", "total") == {
        60: 100,
        61: 110,
        62: 120,
        63: 130,
        64: 140,
        65: 0,
    }
    assert "females and males share only the ages 60 to 64" in told(reading)
    assert {own.last_age for own in reading.counts if own.sex == "total"} == {64}


def test_the_last_age_of_counts_that_stop_keeps_its_own_probability(tmp_path):
    (table,) = read_counts(tmp_path, counts(last=64, ending="")).rows
    assert table["age"][-2:].tolist() == [64, 65]
    assert table["qx"][-2:] == pytest.approx([70 / 1035, 1], rel=1e-3)
    assert table["lx"][-1] == pytest.approx(table["lx"][-2] * 965 / 1035, rel=1e-4)
    assert np.isnan([table["mx"][-1], *table["ex"]]).all()


def test_like_warnings_are_one_with_their_count_and_the_first_tables(tmp_path):
    lines = (
        f"R{number},{line}\n"
        for number in range(1, 7)
        for line in counts(last=60 + number, ending="").splitlines()
    )
    flags = WHOSE | {"population": None}
    (warning,) = read(tmp_path / "x.csv", f"region,{HEADER}{''.join(lines)}", **flags).warnings
    assert warning.cause.endswith(
        "in the table of R1 female 2000 (5 more like it; the other tables: R2 female 2000, "
        "R3 female 2000, R4 female 2000 and 2 more)"
    )


@pytest.mark.parametrize(
    ("separator", "deaths", "exposures", "first", "is_said"),
    [
        (",", 40, ["770.537"] * 3, 770.537, False),  # by the separator
        (";", 40, ["770,537"] * 3, 770.537, False),
        ("\t", 2, ["770.537"] * 3, 770.537, False),  # as thousands, next to nobody would die
        (",", 900, ["770.537"] * 3, 770537, False),  # as decimals, more than all would
        ("\t", 1, ["2.100", "1.034", "987"], 2100, False),  # by the number beside it
        (",", 1, ['"2,100"', '"1,034"', "987"], 2100, False),
        ("\t", 40, ["770.537"] * 3, 770.537, True),
        (";", 400, ["770.537"] * 3, 770537, True),
    ],
)
def test_a_decimal_mark_is_confirmed_or_said(
    tmp_path, separator, deaths, exposures, first, is_said
):
    cells = [[str(age), str(deaths), text] for age, text in enumerate(exposures, 60)]
    text = synthetic.delimited([["age", "deaths", "exposure"], *cells], separator)
    reading = read(tmp_path / "x.csv", text, sex="male", year=2000, **WHOSE)
    assert stored(reading, "exposure", "male")[60] == first
    assert ('line 2: exposure "770.537" was read as' in told(reading)) == is_said


def test_a_workbooks_three_decimals_are_decimals(tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in (("age", "deaths", "exposure"), *((age, 400, 770.537) for age in (90, 91, "92+"))):
        book.active.append(row)
    book.save(tmp_path / "x.xlsx")
    reading = read(tmp_path / "x.xlsx", sex="male", year=2000, **WHOSE)
    assert np.sum([*stored(reading, "exposure", "male").values()]) == pytest.approx(3 * 770.537)

"""Files as offices publish them: those that must load, and those that must not be misread."""

import io
import zipfile

import pytest

from tests.helpers import contents, read, refusal
from tests.sources.following import e0_by_table
from tests.sources.test_advice import FEMALE, MALE, lines
from tests.sources.test_as_told import TRUE, WHOSE, Q, by_age, text, workbook

TABLE = TRUE["female"]
PLAIN = lines("age,qx,ex", range(111), Q["female"], TABLE["ex"].round(2))
HEADER, *ROWS = PLAIN.splitlines()
NO_YEAR = WHOSE | {"year": None}


def causes(reading):
    return " ".join(warning.cause for warning in reading.warnings)


@pytest.mark.parametrize(
    "rows",
    [
        ["age,qx,ex (continues)", *ROWS[:40], "", "Notes: none", "age,qx,ex (ended)", *ROWS[40:]],
        [f"{HEADER},,{HEADER}", *map(",,".join, zip(ROWS[:56], [*ROWS[56:], ",,"], strict=True))],
        [",".join([HEADER] * 3), *map(",".join, zip(ROWS, ROWS[37:], ROWS[74:], strict=False))],
        [HEADER, *(row.replace(",", "세,", 1) for row in ROWS)],
    ],
    ids=["page break", "two halves", "three columns", "ages with a word"],
)
def test_a_table_in_pieces_is_one_table(rows, tmp_path):
    reading = read(tmp_path / "x.csv", "\n".join([*rows, ""]), **WHOSE)
    assert contents(reading) == contents(read(tmp_path / "y.csv", PLAIN, **WHOSE))
    assert reading.warnings == []


def test_a_piece_with_other_columns_is_not_joined(tmp_path):
    swapped = (",".join(row.split(",")[n] for n in (0, 2, 1)) for row in ROWS[40:])
    content = "\n".join([HEADER, *ROWS[:40], "age,ex,qx", *swapped, ""])
    assert "cut off" in refusal(tmp_path / "x.csv", content, **WHOSE)


def test_tables_may_end_at_different_ages(tmp_path):
    header, *rows = text("year,age,qx", (2000, "male"), (2001, "male")).splitlines(keepends=True)
    first = read(tmp_path / "x.csv", "".join([header, *rows[:101], *rows[111:]]), **NO_YEAR)
    assert ([*e0_by_table(first).values()], causes(first)) == ([MALE, MALE], "")
    last = "".join([header, *rows[:-10]])
    assert "sooner than its other" in causes(read(tmp_path / "x.csv", last, **NO_YEAR))
    assert "may be cut off" in refusal(tmp_path / "x.csv", last.rstrip(), **NO_YEAR)


@pytest.mark.parametrize("header", ["Age", "Ten-Year Groups"])
@pytest.mark.parametrize("row", ["Not Stated,4,Not Applicable", "unknown,4,"])
def test_deaths_of_unknown_age_are_set_aside_and_counted(header, row, tmp_path):
    def counts(sex):
        ages = zip(range(111), TABLE["dx"].round(), TABLE["Lx"].round(), strict=True)
        return [f"{sex},{age},{died},{lived}" for age, died, lived in ages]

    top, flags = f"Sex,{header},Deaths,Population", WHOSE | {"sex": None, "from_counts": True}
    clean = read(tmp_path / "y.csv", "\n".join([top, *counts("F"), *counts("M"), ""]), **flags)
    rows = [top, *counts("F"), f"F,{row}", *counts("M"), f"M,{row}", ""]
    reading = read(tmp_path / "x.csv", "\n".join(rows), **flags)
    assert contents(reading) == contents(clean)
    assert "set aside 2 rows" in causes(reading)
    assert '8 under "Deaths"' in causes(reading)


@pytest.mark.parametrize(("cell", "said"), [("41.2 (1)", "not a number"), ("-41", "negative")])
def test_a_fault_in_a_column_that_is_not_needed_is_a_warning(cell, said, tmp_path):
    rows = [*ROWS[:40], f"40,{Q['female'][40]},{cell}", *ROWS[41:]]
    reading = read(tmp_path / "x.csv", "\n".join([HEADER, *rows, ""]), **WHOSE)
    assert ([*e0_by_table(reading).values()], reading.warnings[0].line) == ([FEMALE], 42)
    assert said in causes(reading)
    assert said in refusal(tmp_path / "x.csv", columns={"ex": "ex"}, **WHOSE)


@pytest.mark.parametrize(("code", "prefix"), [("ESP", "ESP_"), (None, "")])
def test_each_sheet_or_district_is_a_population(code, prefix, tmp_path):
    flags = WHOSE | {"population": code}
    expected = {
        (f"{prefix}NORTH", "female", 2000): FEMALE,
        (f"{prefix}FAR_SOUTH", "female", 2000): MALE,
    }
    book = workbook({"Notes": [["None"]], "North": by_age("female"), "Far south": by_age("male")})
    reading = read(tmp_path / "x.xlsx", book, **flags)
    assert (e0_by_table(reading), "each is a population" in causes(reading)) == (expected, True)
    assert read(tmp_path / "x.xlsx", by="sheet", **flags).warnings == []
    districts = text("district,age,qx", ("North", "female"), ("Far south", "male"))
    assert e0_by_table(read(tmp_path / "x.csv", districts, by="district", **flags)) == expected


def test_numbered_districts_and_sheets_that_are_no_regions(tmp_path):
    districts = text("district,age,qx", (7, "female"))
    reading = read(tmp_path / "x.csv", districts, by="district", **WHOSE | {"population": None})
    assert [*reading.populations] == ["DISTRICT_7"]
    copies = workbook({"Table": by_age("male"), "Copy": by_age("male")})
    assert [*read(tmp_path / "x.xlsx", copies, **WHOSE).populations] == ["X"]


def test_places_of_one_name_are_told_apart_by_their_codes(tmp_path):
    tables = (392, "Japan", "female"), (901, "Far", "female"), (1901, "Far", "male")
    reading = read(
        tmp_path / "x.csv", text("country_code,name,age,qx", *tables), sex="f", year=2000
    )
    found = {key[0]: e0 for key, e0 in e0_by_table(reading).items()}
    assert found == {"JPN": FEMALE, "Far_901": FEMALE, "Far_1901": MALE}


def test_a_table_is_a_period_table_unless_the_file_speaks_of_cohorts(tmp_path):
    flags = WHOSE | {"kind": None}
    reading = read(tmp_path / "x.csv", PLAIN, **flags)
    assert (reading.tables[0].kind, "period table was assumed" in causes(reading)) == (
        "period",
        True,
    )
    for name, title in (("x.csv", "Survival of one generation\n"), ("our cohort study.csv", "")):
        assert "Give --kind period|cohort." in refusal(tmp_path / name, title + PLAIN, **flags)


@pytest.mark.parametrize(
    "content",
    ["Quotients par âge atteint dans l'année\n" + PLAIN, "Age reached in the year" + PLAIN[3:]],
)
def test_figures_by_the_age_reached_in_the_year_are_refused(content, tmp_path):
    assert "half a year" in refusal(tmp_path / "x.csv", content, **WHOSE)


def test_a_titles_years_count_if_the_title_is_the_sheets_own(tmp_path):
    def spans(titles, **flags):
        book = workbook(
            {name: [[f"Life table, {titles[name]}"], *by_age("male")] for name in titles}
        )
        return [
            (t.year, t.year_end) for t in read(tmp_path / "x.xlsx", book, **NO_YEAR | flags).tables
        ]

    own = {"2019": "2017 to 2019", "2020": "2018 to 2020"}
    assert spans(own) == [(2017, 2019), (2018, 2020)]
    assert spans(own, sheet="2019", year="2017-2019") == [(2017, 2019)]
    said = refusal(tmp_path / "x.xlsx", sheet="2019", **WHOSE | {"year": 2019})
    assert "--year is 2019, but the title says 2017-2019" in said
    assert (
        spans({"Males 2019": "2017-2019", "Females 2019": "2017-2019"}, sex=None)
        == [(2017, 2019)] * 2
    )
    shared = dict.fromkeys(("2018", "2019"), "2017 to 2019")
    assert spans(shared) == [(2018, 2018), (2019, 2019)]
    assert spans(shared, sheet="2019") == [(2019, 2019)]
    assert spans({"2019": "1980 to 2019"}) == [(2019, 2019)]


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_columns_are_taken_from_the_scenario_that_is_named(order, tmp_path):
    columns = {"lx_base": TABLE["lx"], "Lx_base": TABLE["Lx"]}
    columns |= {
        "lx_mid": TABLE["lx"] * 0.99999 ** TABLE["age"],
        "Lx_mid": TABLE["Lx"] * 0.9999,
    }
    names = [*columns][order]
    content = lines(",".join(["age", *names]), range(111), *map(columns.get, names))
    (rows,) = read(tmp_path / "x.csv", content, columns={"lx": "lx_base"}, **WHOSE).rows
    assert rows["person_years"][:-1] == pytest.approx(TABLE["Lx"][:-1], rel=1e-9)


@pytest.mark.parametrize("size", [10, 100])
def test_ranks_are_not_taken_for_ages(size, tmp_path):
    ranks = [*range(1, size + 1)] * 2
    sexes, deaths = ["male"] * size + ["female"] * size, (200 + rank for rank in ranks)
    content = lines("Sex,Band,Pop,Deaths", sexes, ranks, [20_000] * len(ranks), deaths)
    assert '"Band" counts upwards' in refusal(
        tmp_path / "x.csv", content, from_counts=True, **WHOSE
    )


def test_a_space_of_opendocument_is_a_space(tmp_path):
    def row(*cells):
        inside = "".join(f"<t:table-cell><x:p>{cell}</x:p></t:table-cell>" for cell in cells)
        return f"<t:table-row>{inside}</t:table-row>"

    rows = (row("New<x:s/><x:span>Town</x:span>", age, q) for age, q in enumerate(Q["male"]))
    spaces = (
        f'xmlns:{a}="urn:oasis:names:tc:opendocument:xmlns:{b}:1.0"'
        for a, b in (("t", "table"), ("x", "text"))
    )
    with zipfile.ZipFile(book := io.BytesIO(), "w") as archive:
        table = f"<t:table {' '.join(spaces)}>{row('region', 'age', 'qx')}{''.join(rows)}</t:table>"
        archive.writestr("content.xml", table)
    (place,) = read(tmp_path / "x.ods", book.getvalue(), sex="male", year=2000).populations.values()
    assert place.name == "New Town"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("age,qx 2010", "age,qx 2020"),
        ("age,qx staff", "age,qx retired"),
        ("age,qx", "age,qx per 10"),
    ],
)
def test_pieces_under_other_headers_are_not_joined(first, second, tmp_path):
    rows = [row.rpartition(",")[0] for row in ROWS]
    below = [first, *rows[:55], second, *rows[55:110], ""]
    beside = [f"{first},{second}", *map(",".join, zip(rows[:55], rows[55:], strict=False)), ""]
    for content in (below, beside):
        assert "--column" not in refusal(tmp_path / "x.csv", "\n".join(content), **WHOSE)


def test_pages_may_repeat_their_title_and_have_two_panels_each(tmp_path):
    def page(rows):
        half = len(rows) // 2
        return [f"{HEADER},,{HEADER}", *map(",,".join, zip(rows[:half], rows[half:], strict=True))]

    title = "Life table for Sweden"
    rows = [title, *page(ROWS[:50]), f"{title} (continued)", *page(ROWS[50:110]), ""]
    reading = read(tmp_path / "x.csv", "\n".join(rows), sex="f", year=2000)
    assert e0_by_table(reading) == {("SWE", "female", 2000): FEMALE}


def test_a_sheets_name_may_give_a_region_and_a_sex_or_the_whole(tmp_path):
    names = {f"{place} {sex}s": by_age(sex) for place in ("North", "South") for sex in Q}
    names["South males"] = by_age("female")
    found = e0_by_table(read(tmp_path / "x.xlsx", workbook(names), population="X", year=2000))
    assert (found["X_NORTH", "male", 2000], found["X_SOUTH", "male", 2000]) == (MALE, FEMALE)
    book = workbook({"Total": by_age("male"), "North": by_age("male"), "South": by_age("female")})
    assert [*read(tmp_path / "x.xlsx", book, **WHOSE).populations] == ["X", "X_NORTH", "X_SOUTH"]
    by_sex = workbook({f"{sex}s": by_age(sex) for sex in Q})
    assert read(tmp_path / "x.xlsx", by_sex, **WHOSE | {"sex": None}).warnings == []


def test_the_years_of_a_projections_data_yield_to_a_flag(tmp_path):
    content = "Life table projected from 2015-2019 experience\n" + PLAIN
    assert read(tmp_path / "x.csv", content, **WHOSE | {"year": 2030}).tables[0].year == 2030


@pytest.mark.parametrize(
    ("note", "said"), [("This is a cohort table", "--kind"), ("Age reached in the year", "half a")]
)
def test_a_footnote_counts_too(note, said, tmp_path):
    assert said in refusal(
        tmp_path / "x.csv", f"{PLAIN}\nNote: {note}.\n", **WHOSE | {"kind": None}
    )


def test_durations_are_not_taken_for_ages_though_mortality_rises(tmp_path):
    content = lines("Duration,qx", range(41), [*Q["male"][60:100], 1])
    assert "--column" not in refusal(tmp_path / "x.csv", content, **WHOSE)

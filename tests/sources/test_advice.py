"""A refusal offers flags only after trying them. Following it gives the right numbers."""

import polars as pl
import pytest

from lifeshape.wording import quoted
from tests.helpers import read_all, refusal, saved
from tests.sources.following import advice_in, e0_by_table, followed
from tests.sources.test_as_told import E0, TRUE, WHOSE, Q, panels, text, workbook, xtbml

ANSWERS = WHOSE | {"sex:0": "male", "sex:1": "female"}
FEMALE, MALE = E0["female"], E0["male"]


def lines(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True)), ""])


def counts(place):
    """As many die as the life table says, among a million at birth."""
    table = TRUE["female"]
    rows = zip(table["age"], table["dx"], table["Lx"], strict=True)
    return "".join(
        f"{place},{age:.0f},1,{10 * dx:.2f},{10 * lived:.2f}\n" for age, dx, lived in rows
    )


CASES = {
    "nothing of whose it is": (text("age,qx", ("male",)), {}, [[MALE]]),
    "coded sexes in zones": (
        text("zone,sex,age,qx", *((z, *s) for z in "ab" for s in ((0, "male"), (1, "female")))),
        {},
        [[FEMALE, MALE] * 2],
    ),
    "numbered provinces": (
        text("province,age,qx", (1, "female"), (2, "male")),
        WHOSE,
        [[FEMALE, MALE]],
    ),
    "a provisional year": (text("year,age,qx", ("2000 (p)", "male")), {}, [[MALE]]),
    "a unisex table": (
        text("sex,age,qx", ("F", "female"), ("M", "male"), ("U", "male")),
        {},
        [[FEMALE, MALE, MALE]],
    ),
    "two panels": (workbook({"a": panels()}), WHOSE, [[FEMALE], [MALE]]),
    "several tables of actuaries": (
        xtbml("Male", ("Some", range(111), 0), ("Others", range(105), 0)),
        {},
        [[FEMALE, FEMALE]],
    ),
    "unknown headers": (lines("나이,값", range(111), TRUE["male"]["lx"]), {}, [[MALE]]),
    "no header": (lines("", range(111), TRUE["male"]["lx"]).lstrip(), {}, [[MALE]]),
    "per thousand": (lines("age,qx", range(111), (1000 * q for q in Q["male"])), {}, [[MALE]]),
    "per 100,000": (lines("age,qx", range(111), (1e5 * q for q in Q["male"])), WHOSE, [[MALE]]),
    "a whole table with no header": (
        lines("", range(111), *(TRUE["male"][name] for name in ("Tx", "dx", "lx", "ex"))).lstrip(),
        {},
        [[MALE]],
    ),
    "panels of other ages": (
        lines(
            "age,qx,age,qx",
            range(111),
            Q["male"],
            [*range(20, 111), *[""] * 20],
            Q["male"][20:] + [""] * 20,
        ),
        WHOSE,
        [[MALE]],
    ),
    "two scenarios": (
        lines("age,qx_low,qx_top", range(111), Q["female"], Q["male"]).replace("low", "bottom"),
        WHOSE | {"sex": None},
        [[FEMALE], [MALE]],
    ),
    "counts of two places": (
        "place_id,age,width,death_total,population_py\n" + counts("north") + counts("south"),
        {},
        [[pytest.approx(TRUE["female"]["ex"][0], abs=0.05)] * 2],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_following_the_advice_loads_the_right_numbers(case, tmp_path):
    content, flags, expected = CASES[case]
    readings = followed(saved(tmp_path / "x.csv", content), ANSWERS, **flags)
    found = [[e0 for _, e0 in sorted(e0_by_table(one).items())] for one in readings]
    assert found[: len(expected)] == expected
    assert all(found)


def test_each_reading_of_unknown_rates_comes_with_its_condition(tmp_path):
    message = refusal(tmp_path / "x.csv", lines("age,값", range(111), Q["male"]), **WHOSE)
    assert f'If "값" holds probabilities of dying, give --column {quoted("qx=값")}.' in message
    assert f'If "값" holds death rates, give --column {quoted("mx=값")}.' in message


def test_a_needed_flag_is_given_though_another_fault_follows(tmp_path):
    content = text("age,qx", ("male",)).replace("\n50,", "\n50,-")
    (reading,) = followed(saved(tmp_path / "x.csv", content), ANSWERS)
    assert "qx is negative" in reading.faults[0].cause


def test_a_column_that_parquet_did_not_read_can_be_proposed(tmp_path):
    content = text("zone,age,qx", ("a", "female"), ("b", "male"))
    pl.read_csv(content.encode()).write_parquet(tmp_path / "x.parquet")
    (reading,) = followed(tmp_path / "x.parquet", ANSWERS, **WHOSE)
    assert e0_by_table(reading) == {("X_A", "female", 2000): FEMALE, ("X_B", "female", 2000): MALE}


def test_a_short_table_may_be_closed_whatever_its_ages_are_padded_with(tmp_path):
    content = lines("age,qx", (f"{age:03}" for age in range(76)), Q["male"][:76])
    (reading,) = followed(saved(tmp_path / "x.csv", content), ANSWERS, **WHOSE)
    assert reading.tables[0].n_rows == 76


ROWS = text("year,age,qx", (2000, "male"), (2001, "male")).splitlines(keepends=True)


@pytest.mark.parametrize(
    "content",
    [
        "".join(ROWS[:77] + ROWS[112:]),  # closing 2000 at 75 would close 2001 there too
        "".join([*ROWS[:41], "Fortsetzung\n", "a,b,c\n", *(f"x,{row}" for row in ROWS[41:112])]),
        lines("age,people", range(111), (int(x) for x in reversed(TRUE["male"]["lx"]))),
        "".join([*ROWS[:41], *(f"x{row}" for row in ROWS[41:112])])
        .replace(",", ",,")
        .replace("x2000,,", "a,b,c,d,e,f,g,h,"),
        lines("Rank,qx", range(1, 11), Q["male"][60:70]),
        lines("age,qx", range(111), (3 + age % 2 for age in range(111))),
    ],
    ids=[
        "another table",
        "rows that follow",
        "no life table",
        "unread rows",
        "no ages",
        "no scale",
    ],
)
def test_no_flag_is_offered_that_would_break_drop_or_invent_a_table(content, tmp_path):
    _, problems = read_all(saved(tmp_path / "x.csv", content), **WHOSE)
    assert problems
    assert advice_in(problems) == []


def test_advice_repeats_the_flags_that_it_would_replace(tmp_path):
    content = text("sex,year,age,qx", ("W", "2000p", "female"), ("U", "2000p", "male"))
    flags = {"population": "X", "map": "year:2000p=2000"}
    assert "give --map year:2000p=2000 --map sex:U=" in refusal(
        tmp_path / "x.csv", content, **flags
    )


def test_a_table_is_not_closed_while_rows_of_numbers_go_on_unread(tmp_path):
    rest = (f"{age} years of age in all: {q} {q} of them\n" for age, q in enumerate(Q["male"]))
    content = lines("age qx", range(41), Q["male"][:41]).replace(",", " ")
    assert "--map age:40=40+" in refusal(tmp_path / "x.txt", content, **WHOSE)
    assert "--map" not in refusal(tmp_path / "x.txt", content + "".join([*rest][41:]), **WHOSE)


def test_a_doubtful_flag_is_not_offered_for_the_sake_of_a_needed_one(tmp_path):
    """With the columns named, the population would be asked for. Then lx is missing."""
    content = lines(
        "age,값", range(111), ["." if age == 50 else x for age, x in enumerate(TRUE["male"]["lx"])]
    )
    assert "--column" not in refusal(tmp_path / "x.csv", content)

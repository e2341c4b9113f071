"""The rule for split counts, on a few inserted rows."""

import numpy as np
import pytest

from tests.inserted import put, query_of

YOUNGER = dict.fromkeys(range(90, 95), 5000.3)
# Poisson's noise around a falling curve, and the curve itself; both with deaths of unknown age.
ROUGH = np.array([866, 581, 452, 281, 210, 122, 91, 44, 38, 19]) * 1.0005
SMOOTH = 850 * np.exp(-0.33 * np.arange(10) - 0.009 * np.arange(10) ** 2)
WHOLE = np.round(ROUGH)


def is_split(con, female, male=WHOLE):
    """Of females, males and both."""
    by_sex = [YOUNGER | dict(enumerate(deaths, 100)) for deaths in (female, male)]
    rows = [{"age": age, "female": by_sex[0][age], "male": by_sex[1][age]} for age in by_sex[0]]
    put(
        con,
        "count_table_row",
        [r | {"count_id": 1, "total": r["female"] + r["male"]} for r in rows],
    )
    same = {"population": "P", "kind": "period", "year": 2000, "deaths_id": 1, "status": "ok"}
    tables = enumerate(("female", "male", "total"))
    put(
        con, "count_match", [same | {"table_id": n, "sex": sex, "deaths": 9.5} for n, sex in tables]
    )
    query = query_of("count_quality")
    return [split for (split,) in con.execute(f"SELECT is_split FROM ({query}\n)").fetchall()]


def with_roughness(squares):
    """Deaths whose doubled square roots leave these squares around a cubic."""
    age, zigzag = np.arange(10), (-1.0) ** np.arange(10)
    zigzag -= np.polyval(np.polyfit(age, zigzag, 3), age)
    cubic = 60 - 8 * age + 0.5 * age**2 - 0.01 * age**3
    return (cubic + zigzag * np.sqrt(squares / (zigzag @ zigzag))) ** 2 / 4


@pytest.mark.parametrize(
    ("deaths", "expected"),
    [
        (ROUGH, False),
        (SMOOTH, True),
        (np.round(SMOOTH), False),  # whole numbers are that smooth by chance too
        (with_roughness(0.86), True),
        (with_roughness(0.88), False),
        ([*WHOLE[:6], 9.3, 2.0, 1.2, 3.0], True),
        ([*WHOLE[:5], 5.0, 9.3, 2.0, 1.2, 3.0], False),
    ],
)
def test_split_deaths_are_fractions_or_too_smooth_and_spoil_both_sexes(empty, deaths, expected):
    assert is_split(empty, deaths) == [expected, False, expected]


def test_fractions_that_cancel_still_spoil_both_sexes(empty):
    female, male = [*WHOLE[:8], 9.3, 1.2], [*WHOLE[:8], 3.7, 0.8]
    assert is_split(empty, female, male) == [True, True, True]

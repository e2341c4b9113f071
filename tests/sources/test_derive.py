"""Life tables from elsewhere, with an age column and one of lx, qx or mx."""

import numpy as np
import openpyxl
import pytest
from scipy.integrate import quad

import lifeshape
from tests import reference, synthetic
from tests.helpers import read, record, refusal, saved

FLAGS = {"population": "MINE", "sex": "total", "kind": "period", "year": 2000}


def two_columns(table, column, first=0):
    pairs = zip(table["age"][first:], table[column][first:], strict=True)
    return f"age,{column}\n" + "".join(f"{age},{number}\n" for age, number in pairs)


@pytest.mark.parametrize("column", ["lx", "qx", "mx"])
@pytest.mark.parametrize(("last_age", "radix"), [(85, 1), (100, 1000), (120, 10_000_000)])
def test_one_column_gives_the_rest(column, last_age, radix, tmp_path):
    m = 0.0005 + 1 / (1 + np.exp(-0.12 * (np.arange(last_age + 1) - 98)))
    table = synthetic.life_table(m, radix)
    reading = read(tmp_path / "x.csv", two_columns(table, column), **FLAGS)
    (version,), (found,) = reading.tables, reading.rows
    assert column not in version.derived.split(", ")
    assert len(version.derived.split(", ")) == 7
    assert found["lx"] / version.radix == pytest.approx(table["lx"] / radix, rel=1e-6)
    assert found["qx"][1:] == pytest.approx(table["qx"][1:])
    assert found["mx"][1:-1] == pytest.approx(m[1:-1])
    assert column != "mx" or found["mx"][-1] == pytest.approx(m[-1])
    assert found["ex"][-1] == pytest.approx(1 / found["mx"][-1])
    assert found["dx"].sum() == pytest.approx(version.radix)


@pytest.mark.parametrize("last_age", [85, 100])
def test_the_open_group_lives_as_long_as_under_the_logistic_law_before_it(last_age, tmp_path):
    def survival(age):
        return ((1 + np.exp(-0.12 * 98)) / (1 + np.exp(0.12 * (age - 98)))) ** (1 / 0.12)

    table = {"age": np.arange(last_age + 1), "lx": survival(np.arange(last_age + 1))}
    (found,) = read(tmp_path / "x.csv", two_columns(table, "lx"), **FLAGS).rows
    expected = quad(survival, last_age, 200)[0] / survival(last_age)
    # Rates derived with a = 1/2 are up to 2 % below the hazard at these ages.
    assert found["ex"][-1] == pytest.approx(expected, rel=0.03)


def test_no_deaths_before_the_open_group_leave_e0_defined(tmp_path):
    lx = synthetic.life_table(synthetic.rates())["lx"].round()
    lx[-3:] = lx[-3] + 1
    text = two_columns({"age": range(111), "lx": lx}, "lx")
    (found,) = read(tmp_path / "x.csv", text, **FLAGS).rows
    assert found["ex"][0] == pytest.approx(lx.sum() / lx[0] - 0.5, abs=0.01)


@pytest.mark.parametrize(
    ("header", "second"),
    [
        ("AGE,QX,LX", lambda table: table["Lx"]),
        ("age,qx,lx", lambda table: [""] * 111),
        ("Age (completed years),qx,Population", lambda table: table["Lx"].round()),
    ],
)
def test_a_column_that_holds_no_survivors_is_not_taken_for_them(header, second, tmp_path):
    table = synthetic.life_table(synthetic.rates())
    rows = zip(table["age"], table["qx"], second(table), strict=True)
    text = header + "\n" + "".join(f"{a},{q},{x}\n" for a, q, x in rows)
    (found,) = read(tmp_path / "x.csv", text, **FLAGS).rows
    assert found["lx"] == pytest.approx(table["lx"])


@pytest.mark.parametrize(
    ("header", "columns", "message"),
    [
        ("Age,lx,lx", lambda f, m: (f["age"], m["lx"], f["lx"]), "not the lx and Lx"),
        ("Age,lx_1950,lx_2019", lambda f, m: (f["age"], f["lx"], m["lx"]), "not the lx and Lx"),
        ("Age,qx,qx.1", lambda f, m: (f["age"], f["qx"], m["qx"]), "mean the same"),
        ("age,lx,age.1,lx.1", lambda f, m: (f["age"], f["lx"], m["age"], m["lx"]), "mean the same"),
        ("Age,mx", lambda f, m: (f["age"], 100 * f["mx"]), "not per 100"),
        ("X,Alter,qx", lambda f, m: (f["age"] + 1, f["age"], f["qx"]), "may number the rows"),
    ],
)
def test_columns_that_are_not_what_they_seem_are_refused(header, columns, message, tmp_path):
    tables = (synthetic.life_table(synthetic.rates(sex=sex)) for sex in ("female", "male"))
    lines = (",".join(map(str, row)) for row in zip(*columns(*tables), strict=True))
    assert message in refusal(tmp_path / "x.csv", "\n".join([header, *lines, ""]), **FLAGS)


def test_a_sheet_with_no_age_column_is_not_passed_over(tmp_path):
    table, book = synthetic.life_table(synthetic.rates()), openpyxl.Workbook()
    for name, age in (("Females", "Age"), ("Males", "Alter")):
        sheet = book.create_sheet(name)
        for row in [(age, "qx"), *zip(table["age"].tolist(), table["qx"].tolist(), strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "sweden_period.xlsx")
    assert '"Males", the header has no age' in refusal(tmp_path / "sweden_period.xlsx", year=2000)


def test_an_abridged_table_gets_rates_per_year(tmp_path):
    table = synthetic.abridged(synthetic.life_table(synthetic.rates()))
    reading = read(tmp_path / "x.csv", two_columns(table, "lx"), **FLAGS)
    assert reading.tables[0].grid == "5x1"
    assert reading.rows[0]["mx"][2:18] == pytest.approx(table["mx"][2:18], rel=0.02)


def test_a_table_that_starts_above_age_0_gets_gompertz_and_a_status(warehouse, tmp_path):
    table = synthetic.life_table(synthetic.rates())
    lifeshape.build(saved(tmp_path / "x.csv", two_columns(table, "qx", 20)), warehouse, **FLAGS)
    found = record(warehouse, "FROM period_summary")
    expected = reference.fit_table(*(table[name] for name in ("age", "mx", "qx", "lx")))
    assert found["gompertz_b"] == pytest.approx(expected["gompertz_b"])
    assert found["omega_status"] == "no_alpha"
    assert {found[name] for name in ("alpha", "e0", "omega_unrounded", "omega_null")} == {None}

"""Life tables from elsewhere, with an age column and one of lx, qx or mx."""

import numpy as np
import openpyxl
import pytest
from scipy.integrate import quad

import lifeshape
from lifeshape.models.life_table import graduation
from tests import reference, synthetic
from tests.helpers import read, record, refusal, saved

FLAGS = {"population": "MINE", "sex": "total", "kind": "period", "year": 2000}


def two_columns(table, column, first=0):
    pairs = zip(table["age"][first:], table[column][first:], strict=True)
    *closed, last = (f"{age},{number}\n" for age, number in pairs)
    return "".join([f"age,{column}\n", *closed, last.replace(",", "+,")])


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
        ("Age,lx,lx", lambda f, m: (f["age"], m["lx"], f["lx"]), "not of one life table"),
        ("Age,lx,qx", lambda f, m: (f["age"], m["lx"], f["qx"]), '"lx" and "qx" are not of one'),
        ("Age,qx,qx.1", lambda f, m: (f["age"], f["qx"], m["qx"]), '"qx" and "qx.1" are not'),
        ("age,lx,age.1,lx.1", lambda f, m: (f["age"], f["lx"], m["age"], m["lx"]), "not of one"),
        ("Age,qx_smoker,qx_other", lambda f, m: (f["age"], m["qx"], f["qx"]), "not of one"),
        ("Age,mx", lambda f, m: (f["age"], 100 * f["mx"]), "per 100, give --rates-per 100."),
        ("Age,qx", lambda f, m: (f["age"], 1000 * f["qx"]), "give --rates-per 1000."),
        ("Age,qx per 1000", lambda f, m: (f["age"], f["qx"]), "almost nobody dies"),
        ("Age,Mortality rate", lambda f, m: (f["age"], f["mx"]), "death rates, give --values mx."),
        ("X,qx", lambda f, m: (f["age"] + 1, f["qx"]), "may number the rows"),
        (",Vanus,qx", lambda f, m: (f["age"], f["age"] + 20, f["qx"]), "could both be the ages"),
    ],
)
def test_columns_that_are_not_what_they_seem_are_refused(header, columns, message, tmp_path):
    tables = (synthetic.life_table(synthetic.rates(sex=sex)) for sex in ("female", "male"))
    lines = (",".join(map(str, row)) for row in zip(*columns(*tables), strict=True))
    assert message in refusal(tmp_path / "x.csv", "\n".join([header, *lines, ""]), **FLAGS)


def test_a_sheet_with_no_age_column_is_not_passed_over(tmp_path):
    table, book = synthetic.life_table(synthetic.rates()), openpyxl.Workbook()
    for name, age in (("Females", "Age"), ("Males", "Size")):
        sheet = book.create_sheet(name)
        for row in [
            (age, "qx"),
            *zip(
                (table["age"] * (1 + 2 * (age == "Size"))).tolist(),
                table["qx"].tolist(),
                strict=True,
            ),
        ]:
            sheet.append(row)
    book.save(tmp_path / "sweden_period.xlsx")
    assert '"Males", the header has no age' in refusal(tmp_path / "sweden_period.xlsx", year=2000)


def test_an_abridged_table_gets_rates_per_year(tmp_path):
    table = synthetic.abridged(synthetic.life_table(synthetic.rates()))
    reading = read(tmp_path / "x.csv", two_columns(table, "lx"), **FLAGS)
    assert reading.tables[0].grid == "5x1"
    assert reading.rows[0]["mx"][2:18] == pytest.approx(table["mx"][2:18], rel=0.02)


def test_a_table_that_starts_above_age_0_gets_gompertz_and_a_status(blank, tmp_path):
    table = synthetic.life_table(synthetic.rates())
    lifeshape.build(saved(tmp_path / "x.csv", two_columns(table, "qx", 20)), blank, **FLAGS)
    found = record(blank, "FROM period_summary")
    expected = reference.fit_table(*(table[name] for name in ("age", "mx", "qx", "lx")))
    assert found["gompertz_b"] == pytest.approx(expected["gompertz_b"])
    assert found["omega_status"] == "no_alpha"
    assert {found[name] for name in ("alpha", "e0", "omega_unrounded", "omega_null")} == {None}


FINE = synthetic.life_table(synthetic.rates())


def with_columns(**columns):
    rows = zip(FINE["age"], *columns.values(), strict=True)
    return "\n".join([",".join(["age", *columns]), *(",".join(map(str, row)) for row in rows), ""])


def discounted(column):
    return column / 1.03 ** FINE["age"]


def above(column):
    return np.cumsum(column[::-1])[::-1]


NOT_WHAT_THEY_SEEM = {
    "ax": above(discounted(FINE["lx"])) / discounted(FINE["lx"]),  # an annuity
    "A(x)": above(discounted(FINE["dx"])) / discounted(FINE["lx"]),  # an insurance
    "D(x)": discounted(FINE["lx"]),
    "M(x)": above(discounted(FINE["dx"])),
    "dx": np.round(FINE["mx"] * synthetic.exposure("male")),  # observed deaths
    "Tx": FINE["mx"],
    "Ex": above(FINE["lx"]) / FINE["lx"] - 1,  # whole years
}


@pytest.mark.parametrize("basis", ["lx", "qx"])
@pytest.mark.parametrize("name", NOT_WHAT_THEY_SEEM)
def test_a_column_that_fails_the_identities_is_derived_and_named(name, basis, tmp_path):
    text = with_columns(**{basis: FINE[basis], name: NOT_WHAT_THEY_SEEM[name]})
    reading = read(tmp_path / "x.csv", text, **FLAGS)
    (found,), (warning,) = reading.rows, reading.warnings
    assert f'left out "{name}"' in warning.cause
    assert found["ex"][0] == pytest.approx(FINE["ex"][0], abs=0.001)
    assert found["mx"][1:100] == pytest.approx(FINE["mx"][1:100])


def test_survivors_under_the_name_lx_in_capitals(tmp_path):
    text = with_columns(Lx=FINE["lx"], Qx=FINE["qx"])
    assert read(tmp_path / "x.csv", text, **FLAGS).rows[0]["ex"][0] == pytest.approx(FINE["ex"][0])


@pytest.mark.parametrize("factor", [1e-5, 10, 0.98765 / 2])
@pytest.mark.parametrize("name", ["dx", "Lx", "Tx"])
def test_a_column_on_another_radix_is_scaled(name, factor, tmp_path):
    reading = read(
        tmp_path / "x.csv", with_columns(qx=FINE["qx"], **{name: FINE[name] * factor}), **FLAGS
    )
    assert reading.warnings == []
    assert reading.rows[0]["ex"][0] == pytest.approx(FINE["ex"][0], abs=0.005)
    assert reading.rows[0]["dx"] == pytest.approx(FINE["dx"], rel=1e-4)


@pytest.mark.parametrize(("qx", "lx"), [(2, 3), (9, -2)])
def test_the_more_precise_of_qx_and_lx_gives_the_other(qx, lx, tmp_path):
    text = with_columns(qx=FINE["qx"].round(qx), lx=FINE["lx"].round(lx))
    (found,) = read(tmp_path / "x.csv", text, **FLAGS).rows
    assert found["mx"][1:95] == pytest.approx(FINE["mx"][1:95], rel=1e-3)
    assert found["lx"][:95] == pytest.approx(FINE["lx"][:95], rel=1e-5)


@pytest.mark.parametrize(
    ("columns", "flags"),
    [
        ({"qx": 1000 * FINE["qx"]}, {"rates_per": 1000}),
        ({"1000qx": 1000 * FINE["qx"]}, {}),
        ({"Quotient de mortalité pour 100 000": 1e5 * FINE["qx"]}, {}),
        ({"qx": 1000 * FINE["qx"], "ex": FINE["ex"]}, {}),
        ({"mx": 1e5 * FINE["mx"], "lx": FINE["lx"]}, {}),
        ({"qx": FINE["qx"], "lx": FINE["lx"]}, {"rates_per": 1000}),
        ({"px": 1 - FINE["qx"]}, {}),
        ({"rate": FINE["mx"]}, {"values": "mx"}),
        ({"Mortality rate": FINE["qx"]}, {}),  # which ends in 1
    ],
)
def test_the_scale_of_rates(columns, flags, tmp_path):
    (found,) = read(tmp_path / "x.csv", with_columns(**columns), **FLAGS, **flags).rows
    assert found["mx"][1:100] == pytest.approx(FINE["mx"][1:100])


@pytest.mark.parametrize("column", ["mx", "qx"])
@pytest.mark.parametrize("first_group", [1, 5])
def test_five_year_groups_give_back_the_single_years(column, first_group, tmp_path):
    m = synthetic.rates(shift=3)
    m[:5] = 0.02, 0.0016, 0.0009, 0.0007, 0.0006
    fine = synthetic.life_table(m)
    table = synthetic.abridged(fine)
    if first_group == 5:
        dead, lived = table["dx"][:2].sum(), table["Lx"][:2].sum()
        table = {name: np.delete(own, 1) for name, own in table.items()}
        table["mx"][0], table["qx"][0] = dead / lived, dead / 1e5
    (found,) = read(tmp_path / "x.csv", two_columns(table, column), **FLAGS).rows
    assert found["lx"][found["age"] == 100] == pytest.approx(fine["lx"][100], abs=70)
    assert found["ex"][0] == pytest.approx(fine["ex"][0], abs=0.05)
    assert found["qx"][:-1].max() < 0.99


def test_no_deaths_in_the_open_group_give_a_warning_and_an_e0(tmp_path):
    reading = read(tmp_path / "x.csv", with_columns(mx=[*FINE["mx"][:-1], 0]), **FLAGS)
    assert "mx is 0 in the open age group" in reading.warnings[0].cause
    assert reading.rows[0]["ex"][0] == pytest.approx(FINE["ex"][0], abs=0.001)


def test_uneven_groups_load_if_they_are_clear_and_are_refused_for_what_they_are(tmp_path):
    def text(ages, label=lambda age, _: age):
        pairs = zip(ages, [*ages[1:], 201], strict=True)
        return "age,lx\n" + "".join(f"{label(a, b)},{FINE['lx'][a]}\n" for a, b in pairs)

    young = read(tmp_path / "x.csv", text([0, 2, *range(5, 101, 5)]), **FLAGS)
    uneven = [0, 1, 5, 10, 20, 30, *range(40, 101, 5)]
    labelled = read(tmp_path / "x.csv", text(uneven, lambda a, b: f"{a}-{b - 1}"), **FLAGS)
    for reading in (young, labelled):
        assert reading.rows[0]["ex"][0] == pytest.approx(FINE["ex"][0], abs=0.05)
    assert "from 10 to 20, which is an uneven step" in refusal(
        tmp_path / "x.csv", text(uneven), **FLAGS
    )


@pytest.mark.parametrize("name", ["Lx", "lx"])
def test_person_years_beside_rates_are_not_taken_for_survivors(name, tmp_path):
    (found,) = read(
        tmp_path / "x.csv", with_columns(mx=FINE["mx"], **{name: FINE["Lx"]}), **FLAGS
    ).rows
    assert found["lx"] == pytest.approx(FINE["lx"], rel=1e-5)


@pytest.mark.parametrize("sex", ["female", "male"])
def test_the_pieces_of_andreev_and_kingkades_rule_join(sex):
    """They are a linear spline, whose steepest piece has a slope under 4."""
    a = graduation.infant_ax(np.arange(0, 0.2, 0.0001), sex)
    assert np.abs(np.diff(a)).max() < 0.0004
    assert (a[0], a[-1]) == pytest.approx((0.149, 0.314 if sex == "female" else 0.299), abs=0.001)

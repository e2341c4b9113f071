import numpy as np
import polars as pl
import pytest

import lifeshape
from lifeshape.pipeline.bootstrap import bootstrap
from tests import reference, synthetic
from tests.helpers import not_finite, read, read_all, record, refusal, rows, same_rows, saved, value
from tests.synthetic import write, write_counts

WHOSE = {"population": "FUND", "kind": "period", "year": 2000}
TRUE = synthetic.life_table(synthetic.rates())


def portfolio(first=0, last=110, size=200_000, rng=None, ending="+"):
    """A stationary population, so that its open group has the life table's own rate."""
    exposure = TRUE["Lx"] * size / 1e5
    counts = np.array([exposure * TRUE["mx"], exposure])
    counts[:, last] = counts[:, last:].sum(axis=1)
    if rng:
        counts[0] = rng.poisson(counts[0])
    lines = (
        f"{x}{ending * (x == last)},{counts[0, x]},{counts[1, x]}\n" for x in range(first, last + 1)
    )
    return "age,deaths,exposure\n" + "".join(lines)


@pytest.mark.slow
def test_hmds_pair_of_files_gives_hmds_tables_and_follows_either_file(blank, tmp_path):
    write_counts(tmp_path / "counts")
    for sex in synthetic.SEXES:
        write(tmp_path / "tables", sex=sex)
    lifeshape.build(["tables", "counts"], tmp_path / "hmd.duckdb")
    assert lifeshape.build("counts", blank, from_counts=True).tables == 6
    sql = "SELECT sex, year, e0, alpha, gompertz_b, best_law FROM period_summary ORDER BY 1, 2"
    assert same_rows(rows(blank, sql), rows(tmp_path / "hmd.duckdb", sql), 5e-4)  # HMD rounds
    assert not lifeshape.build("counts", blank).changed
    write_counts(tmp_path / "other", size=51_000)
    (tmp_path / "other" / "SWE.Exposures_1x1.txt").replace(
        tmp_path / "counts" / "SWE.Exposures_1x1.txt"
    )
    assert lifeshape.build("counts", blank).tables_revised == 6
    lone = tmp_path / "counts" / "SWE.Deaths_1x1.txt"
    assert "finds no exposures" in refusal(lone, from_counts=True)


@pytest.mark.parametrize(("sex", "last"), [("female", 85), ("total", 100), ("male", 110)])
@pytest.mark.slow
def test_one_sex_and_any_last_age_feed_the_laws_and_the_bootstrap(blank, tmp_path, sex, last):
    file = saved(tmp_path / "x.csv", portfolio(last=last))
    lifeshape.build(file, blank, sex=sex, from_counts=True, **WHOSE)
    bootstrap(blank, (), 60, 0)
    found = record(blank, "FROM period_summary")
    assert found["e0"] == pytest.approx(TRUE["ex"][0], abs=0.01)
    assert found["interval_status"] == ("ok" if last > found["median_age"] + 9 else "no_alpha")
    sql = "SELECT estimate, se FROM uncertainty WHERE measure = 'e0'"
    (estimate, se), share = rows(blank, sql)[0], TRUE["lx"][:last] / 1e5
    assert estimate == pytest.approx(found["e0"], abs=1e-6)
    # Chiang's variance, with that of the open group.
    parts = (share * TRUE["qx"][:last] * (TRUE["ex"][1 : last + 1] + 0.5)) ** 2 / (
        2 * TRUE["dx"][:last]
    )
    open_part = (TRUE["Tx"][last] / 1e5) ** 2 / (2 * TRUE["lx"][last])
    assert se == pytest.approx(np.sqrt(parts.sum() + open_part), rel=0.25)
    sql = "SELECT n, deviance FROM law_fit WHERE law = 'kannisto'"
    assert rows(blank, sql) == [(last - 80, pytest.approx(0, abs=1e-4))]
    assert not_finite(blank) == []


@pytest.mark.slow
def test_a_portfolio_of_pensioners_with_a_file_for_each_sex(blank, tmp_path):
    for sex, first in (("female", 60), ("male", 55)):
        text = portfolio(first, first + 44, 5000, np.random.default_rng(first), ending="")
        lifeshape.build(saved(tmp_path / f"{sex}.csv", text), blank, from_counts=True, **WHOSE)
    bootstrap(blank, (), 60, 0)
    for sex, n in (("female", 24), ("male", 19)):
        counts = f"SELECT age, deaths, exposure FROM death_count WHERE sex = '{sex}' AND age >= 80"
        x, deaths, exposure = np.array(rows(blank, f"{counts} ORDER BY age"))[:-1].T
        _, deviance = reference.fit_law("beard", x, deaths, exposure, 85)
        sql = f"SELECT n, deviance FROM law_fit WHERE law = 'beard' AND sex = '{sex}'"
        assert rows(blank, sql) == [(n, pytest.approx(deviance, abs=0.02))]
    assert value(blank, "SELECT DISTINCT status FROM law_fit WHERE law = 'weon'") == "no_alpha"
    drawn = "SELECT DISTINCT measure FROM uncertainty WHERE se > 0 ORDER BY 1"
    assert rows(blank, drawn) == [("e65",), ("gompertz_b",), ("gompertz_ln_a",)]
    assert not_finite(blank) == []


def test_counts_are_refused_without_the_flag_and_with_a_hole(tmp_path):
    assert "--sex female|male|total --from-counts" in refusal(
        tmp_path / "x.csv", portfolio(), **WHOSE
    )
    lines = portfolio().splitlines()
    lines[41] = "40,0,0"
    message = refusal(tmp_path / "x.csv", "\n".join(lines), sex="male", from_counts=True, **WHOSE)
    assert "line 42: FUND male 2000 has no exposure at age 40" in message


def test_counts_by_five_years_give_a_table_and_feed_the_laws(blank, tmp_path):
    table = synthetic.abridged(TRUE)
    lines = (
        f"{x},{d},{e}\n" for x, d, e in zip(table["age"], table["dx"], table["Lx"], strict=True)
    )
    file = saved(tmp_path / "x.csv", "Alter,Gestorbene,Bevölkerung\n" + "".join(lines))
    result = lifeshape.build(file, blank, sex="female", from_counts=True, **WHOSE)
    assert not result.warnings
    # The counts follow Kannisto's law from 80 up, so it fits them with no deviance.
    sql = "SELECT n, deviance FROM law_fit WHERE law = 'kannisto'"
    assert rows(blank, sql) == [(6, pytest.approx(0, abs=0.05))]
    assert value(blank, "SELECT e0 FROM headline") == pytest.approx(TRUE["ex"][0], abs=0.05)


def test_counts_that_stop_at_70_get_no_e0_and_no_interval_for_it():
    counts = pl.read_csv("\n".join(portfolio().splitlines()[:72]).encode())
    with pytest.warns(UserWarning, match="stop at age 70, so there is no life expectancy"):
        drawn = lifeshape.analyze(counts, "uncertainty", from_counts=True)
    found = drawn.rows_by_key("measure", named=True, unique=True)
    assert [found["e0"][name] for name in ("estimate", "low", "status")] == [
        None,
        None,
        "undefined",
    ]
    assert found["gompertz_b"]["se"] > 0


def test_counts_that_stop_at_90_with_no_open_group_are_continued(tmp_path):
    text = "\n".join(portfolio().splitlines()[:92]) + "\n"
    reading = read(tmp_path / "x.csv", text, sex="female", from_counts=True, **WHOSE)
    assert reading.rows[0]["ex"][0] == pytest.approx(TRUE["ex"][0], abs=0.03)
    assert "has no +" in reading.warnings[0].cause


def test_one_bad_file_of_counts_refuses_no_other(tmp_path):
    lines = portfolio().splitlines()
    lines[41] = "40,3,0"
    saved(tmp_path / "a" / "females.csv", portfolio())
    saved(tmp_path / "a" / "males.csv", "\n".join(lines))
    readings, (problem,) = read_all(tmp_path / "a", from_counts=True, **WHOSE)
    assert problem.source == str(tmp_path / "a" / "males.csv")
    assert [table.sex for reading in readings for table in reading.tables] == ["female"]


def test_the_sexes_of_a_cohort_may_die_out_at_different_ages(tmp_path):
    lines = [
        f"{sex},{x},{TRUE['dx'][x] * (x <= last)},{TRUE['Lx'][x] * (x <= last)}\n"
        for sex, last in (("female", 108), ("male", 103))
        for x in range(111)
    ]
    whose = WHOSE | {"kind": "cohort"}
    text = "sex,age,deaths,exposure\n" + "".join(lines)
    reading = read(tmp_path / "x.csv", text, from_counts=True, **whose)
    sizes = {table.sex: table.n_rows for table in reading.tables}
    assert sizes == {"female": 109, "male": 104, "total": 109}
    assert [rows["ex"][0] for rows in reading.rows] == pytest.approx([TRUE["ex"][0]] * 3, abs=0.02)


def test_a_table_has_the_later_of_the_dates_of_its_deaths_and_exposures(tmp_path):
    for newer, older in (("Deaths", "Exposures"), ("Exposures", "Deaths")):
        write_counts(tmp_path / newer, years=[2000], date="01 Jan 2025")
        write_counts(tmp_path / "old", years=[2000])
        name = f"SWE.{older}_1x1.txt"
        (tmp_path / "old" / name).replace(tmp_path / newer / name)
        readings, _ = read_all(tmp_path / newer, from_counts=True)
        dates = {str(table.last_modified) for reading in readings for table in reading.tables}
        assert dates == {"2025-01-01"}

"""The laws in a warehouse: statuses, settings, and following the counts."""

import duckdb
import numpy as np
import polars as pl
import pytest

import lifeshape
from lifeshape.stages import law_fits
from tests import synthetic
from tests.helpers import differing_results, not_finite, record, rows, saved, value
from tests.synthetic import write, write_counts

STATUSES = "SELECT DISTINCT year, status FROM law_fit ORDER BY ALL"


@pytest.mark.slow
def test_the_fits_follow_counts_that_come_change_and_go(cli, built, tmp_path):
    assert rows(built, STATUSES) == [(2000, "no_counts"), (2001, "no_counts")]
    write_counts(tmp_path / "a", years=[2000])
    write_counts(tmp_path / "b", years=[2001], shift=0.2)
    lifeshape.build([tmp_path / "a", tmp_path / "b"], built)
    assert rows(built, STATUSES) == [(2000, "ok"), (2001, "counts_mismatch")]
    assert rows(built, "SELECT DISTINCT year FROM death_count") == [(2000,)]
    assert value(built, "SELECT best_law FROM period_summary WHERE year = 2000") == "kannisto"
    deaths = value(built, "SELECT max(deaths) FROM law_fit")

    write_counts(tmp_path / "c", size=100_000, date="01 Jan 2025")
    lifeshape.build(tmp_path / "c", built)
    assert value(built, "SELECT max(deaths) FROM law_fit WHERE year = 2000") == pytest.approx(
        2 * deaths, rel=1e-4
    )
    lifeshape.build([write(tmp_path), tmp_path / "c"], tmp_path / "fresh.duckdb")
    assert differing_results(built, tmp_path / "fresh.duckdb") == []


def test_removed_counts_take_their_fits_along(cli, built, tmp_path):
    write_counts(tmp_path / "counts")
    lifeshape.build(tmp_path / "counts", built)
    assert cli("remove", "--source", tmp_path / "counts", "--warehouse", built).code == 0
    assert rows(built, STATUSES) == [(2000, "no_counts"), (2001, "no_counts")]


def test_tables_with_no_counts_get_their_rows_and_cost_no_fit(blank, tmp_path, monkeypatch):
    monkeypatch.setattr(law_fits, "fit_laws", None)
    lifeshape.build(
        write(tmp_path, tables=synthetic.series([2000]) | {2001: synthetic.all_dots()}), blank
    )
    sql = "SELECT status, count(*), count(deviance) FROM law_fit GROUP BY 1 ORDER BY 1"
    assert rows(blank, sql) == [("no_counts", 9, 0), ("no_data", 9, 0)]


@pytest.mark.slow
def test_the_ages_are_a_setting_and_never_take_in_the_open_group(built, tmp_path):
    write_counts(tmp_path / "in")
    saved(built.with_name("lifeshape.toml"), "laws.likelihood_ages = [95, 150]")
    lifeshape.build(tmp_path / "in", built)
    assert rows(built, "SELECT DISTINCT age_from, n FROM law_fit") == [(95, 15)]
    assert rows(built, "SELECT min(age), max(age) FROM law_curve") == [(95, 109)]
    saved(built.with_name("lifeshape.toml"), "laws.likelihood_ages = [120, 150]")
    lifeshape.build(warehouse=built)
    assert {status for _, status in rows(built, STATUSES)} == {"too_few_points"}


def test_ages_with_no_exposure_are_left_out_and_those_with_no_deaths_count(blank, tmp_path):
    m, whole = synthetic.rates(), synthetic.exposure("female")
    zeros, none = (
        np.where(np.isin(synthetic.AGES, ages), 0, m) for ages in ([101], range(80, 110))
    )
    tables = {1900: zeros, 1901: none, 1902: m}
    write(
        tmp_path / "in",
        tables={y: synthetic.life_table(own) for y, own in tables.items()},
        kind="cohort",
    )
    last_ages = {1900: 104, 1901: 110, 1902: 82}
    exposures = {
        y: [np.where(last >= synthetic.AGES, whole, 0)] * 3 for y, last in last_ages.items()
    }
    synthetic.write_cohort_exposures(tmp_path / "in", exposures)
    lifeshape.build(tmp_path / "in", blank)
    sql = "SELECT year, n, status FROM law_fit WHERE law = 'gompertz' ORDER BY 1"
    assert rows(blank, sql) == [
        (1900, 25, "ok"),
        (1901, 30, "no_deaths"),
        (1902, 3, "too_few_points"),
    ]
    zero = record(blank, "FROM law_curve WHERE law = 'gompertz' AND age = 101")
    assert zero["deviance_residual"] == pytest.approx(-np.sqrt(2 * zero["expected_deaths"]))
    assert not_finite(blank) == []


@pytest.mark.slow
def test_the_macros_leave_out_a_part_of_a_country_unless_it_is_named(blank, tmp_path):
    for code in ("DEUTNP", "DEUTW"):
        write(tmp_path / "in", code), write_counts(tmp_path / "in", code)
    lifeshape.build(tmp_path / "in", blank)
    for macro in ("law_ranking_between", "law_deaths_between"):
        sql = f"SELECT max(n_tables) FROM {macro}(2000, {{}})"
        assert value(blank, sql.format("2001")) == 2
        assert value(blank, sql.format("2000, only_population := 'DEUTW'")) == 1


def test_a_cohorts_kannisto_fit_ignores_noise_in_the_last_ages_and_the_radix(blank, tmp_path):
    noisy = synthetic.rates()
    true_b = np.diff(np.log(noisy / (1 - noisy)))[90]
    noisy[106:110] = 0.99, 0.02, 0.01, 0.01
    tables = {1900: synthetic.life_table(noisy), 1901: synthetic.life_table(noisy, radix=900_000)}
    lifeshape.build(write(tmp_path, tables=tables, kind="cohort"), blank)
    small, large = rows(blank, "SELECT b, b_se, logit_a_se FROM kannisto_fit ORDER BY year")
    assert small == (pytest.approx(true_b, rel=0.02), None, None)
    assert large[0] == pytest.approx(small[0], rel=1e-3)


@pytest.mark.parametrize(
    "macro", ["law_ranking", "law_deaths", "law_holdout", "ageing_rate", "tables"]
)
def test_a_population_is_found_in_any_letter_case_or_said_to_be_missing(world, built, macro):
    sql = f"SELECT count(*) FROM {macro}_between(2000, 2001, only_population := '{{}}')"
    assert value(world, sql.format("swe")) == value(world, sql.format("SWE")) > 0
    for warehouse in (world, built):
        with pytest.raises(duckdb.Error, match="No population JPN is loaded"):
            value(warehouse, sql.format("JPN"))


@pytest.mark.parametrize("slope", [-0.05, 0.7])
def test_a_fit_that_no_population_could_have_is_in_no_comparison(slope):
    age = np.arange(80, 90)
    deaths = 1000 * 0.001 ** (slope > 0) * 0.2 * np.exp(slope * (age - 80))
    counts = pl.DataFrame(
        {"age": [*age[:-1].astype(str), "89+"], "deaths": deaths, "exposure": 1e3}
    )
    fits = lifeshape.analyze(counts, "law_fit", from_counts=True).filter(law="gompertz")
    assert fits["status", "delta_aic", "akaike_weight"].rows() == [("implausible", None, None)]

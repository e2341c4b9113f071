"""The macros on change over time, where the truth is known or something is missing."""

import duckdb
import numpy as np
import polars as pl
import pytest

import lifeshape
from tests import reference, synthetic
from tests.helpers import record, rows, same_rows, value
from tests.inserted import put

YEARS = range(2000, 2012)
SEXES = "female", "male"
GROUPS = [0, 1, *range(5, 90, 5)]
BASE = synthetic.rates()
STATIONARY = synthetic.life_table(BASE)["Lx"]


def rates(year):
    """They fall by 2 % a year under 65 and by 1 % from there on. 2011 has a tenth more deaths."""
    fall = np.where(synthetic.AGES < 65, 0.02, 0.01)
    return BASE * np.exp(-fall * (year - 2000)) * (1.1 if year == 2011 else 1)


def counts(population, years=YEARS, sexes=SEXES, groups=None, ages=slice(None), size=10):
    """With no noise. Males have twice the females' numbers."""
    for sex in sexes:
        for year in years:
            exposure = STATIONARY * size * (1 + (sex == "male"))
            labels = [*map(str, range(110)), "110+"]
            numbers = np.array([rates(year) * exposure, exposure])
            if groups:
                labels = [*map(str, groups[:-1]), f"{groups[-1]}+"]
                numbers = np.add.reduceat(numbers, groups, axis=1)
            by_age = {"age": labels[ages], "deaths": numbers[0, ages], "exposure": numbers[1, ages]}
            yield pl.DataFrame({"population": population, "sex": sex, "year": str(year)} | by_age)


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder, females = tmp_path_factory.mktemp("over_time"), {"sexes": ["female"]}
    populations = {
        "WHOLE": counts("WHOLE"),
        "GROUPED": counts("GROUPED", groups=GROUPS, **females),
        "GAP": counts("GAP", [year for year in YEARS if year != 2004], **females),
        "WORKING": counts("WORKING", ages=slice(20, 65), **females),
        "TINY": counts("TINY", size=5e-4, **females),
    }
    for name, frames in populations.items():
        pl.concat(frames).write_csv(folder / f"{name}.csv", float_precision=8)
    path = folder / "over_time.duckdb"
    lifeshape.build(list(folder.glob("*.csv")), path, from_counts=True, kind="period")
    # As the UN's: five-year ages, in five-year periods.
    periods = {f"{y}-{y + 4}": synthetic.life_table(rates(y + 2)) for y in range(1975, 2010, 5)}
    wide = {years: synthetic.abridged(table) for years, table in periods.items()}
    lifeshape.build(synthetic.write(folder / "un", "NOR", tables=wide, grid="5x5"), path)
    return path


def by_population(warehouse, columns, call):
    sql = f"SELECT population, {columns} FROM {call} WHERE sex = 'female'"
    return {code: found[0] if len(found) == 1 else found for code, *found in rows(warehouse, sql)}


def test_improvement_is_the_true_fall_or_says_what_is_missing(loaded):
    def found(call):
        return by_population(loaded, "round(percent_per_year, 1), status", call)

    assert found("improvement_between(2000, 2009, age_from := 20, age_to := 64)") == {
        **dict.fromkeys(("WHOLE", "GROUPED", "WORKING"), [2, "ok"]),  # noqa: RUF024
        **{"GAP": [None, "missing_years"], "TINY": [2, "few_deaths"], "NOR": [2, "no_interval"]},
    }
    old = found("improvement_between(2000, 2010, age_from := 65)")
    assert old["WHOLE"] == old["GROUPED"] == [1, "ok"]
    assert (old["WORKING"], old["NOR"]) == ([None, "missing_ages"], [None, "missing_years"])
    for ages in ("age_from := 90", "age_from := 65, age_to := 89"):
        assert found(f"improvement_between(2000, 2010, {ages})")["GROUPED"][1] == "missing_ages"
    assert found("improvement_between(2000, 2010, age_to := 64)")["WORKING"][1] == "missing_ages"
    assert found("improvement_between(1999, 2010)")["WHOLE"] == [None, "missing_years"]
    assert found("improvement_between(2000, 2000)")["WHOLE"] == [None, "too_few_years"]


def test_improvement_is_that_of_the_summaries_rate(loaded):
    for population in ("WHOLE", "GROUPED"):
        whose = f"WHERE population = '{population}' AND sex = 'female'"
        sql = f"SELECT -100 * regr_slope(ln(standardized_rate), year) FROM series_summary {whose}"
        found = record(loaded, f"FROM improvement_between(2000, 2011) {whose}")
        assert found["percent_per_year"] == pytest.approx(value(loaded, sql))
    sql = "SELECT list([age, mx, person_years] ORDER BY age) FROM survival"
    columns = np.array(value(loaded, f"{sql} {whose} AND year = 2000")).T
    rate = by_population(loaded, "standardized_rate", "(FROM headline WHERE year = 2000)")
    assert rate["GROUPED"] == pytest.approx(reference.standardized_rate(*columns))
    assert rate["WORKING"] is None


@pytest.mark.parametrize("n", [5, 10, 20, 40])
def test_the_interval_of_an_improvement_holds_a_drift_in_nine_cases_of_ten(empty, n):
    rng, size = np.random.default_rng(n), (900, n)
    walk, noise = np.repeat([[1, 0], [1, 1], [0.3, 1]], 300, axis=0).T[:, :, None]
    level = np.cumsum(rng.normal(-1.5, walk, size), axis=1) + rng.normal(0, noise, size)
    series, year = np.indices(size).reshape(2, -1)
    tables = pl.DataFrame({"table_id": np.arange(level.size), "year": year, "year_end": year})
    same = {"sex": "male", "kind": "period", "grid": "1x1", "e0_status": "ok"}
    described = {name: pl.lit(text) for name, text in same.items()}
    put(empty, "series_summary", tables.with_columns(population=series, **described))
    put(empty, "life_table", tables)
    infants = {"age": 0, "width": 1, "person_years": 1.0, "mx": np.exp(level.ravel() / 100)}
    put(empty, "life_table_row", tables.select("table_id", **infants))
    sql = (
        "SELECT avg((1.5 BETWEEN percent_per_year_low AND percent_per_year_high)::INTEGER) "
        f"FROM improvement_between(0, {n - 1}, age_to := 0) GROUP BY population::INTEGER // 300"
    )
    shares = [share for (share,) in empty.execute(sql).fetchall()]
    assert 0.9 <= min(shares) < 0.98


def test_excess_deaths_are_the_true_ones_or_say_what_is_missing(loaded):
    found = by_population(loaded, "excess_percent, status", "excess_deaths(2011, 2000, 2009)")
    tenth = pytest.approx(10, abs=1e-3)
    assert found == {
        **dict.fromkeys(("WHOLE", "GROUPED", "WORKING"), [tenth, "ok"]),  # noqa: RUF024
        **dict.fromkeys(("GAP", "NOR"), [None, "missing_years"]),  # noqa: RUF024
        "TINY": [pytest.approx(10, abs=2), "few_deaths"],
    }
    lost = by_population(loaded, "e0_lost", "excess_deaths(2011, 2000, 2009)")
    with_and_without = (synthetic.life_table(rates(2011) / k)["ex"][0] for k in (1, 1.1))
    assert lost["WHOLE"] == pytest.approx(np.diff([*with_and_without])[0], rel=0.03)
    assert lost["WORKING"] is None
    ages = by_population(loaded, "age_from, age_to", "excess_deaths(2011, 2000, 2009)")
    assert (ages["WORKING"], ages["GROUPED"]) == ([20, 64], [0, None])
    sql = "SELECT expected, excess FROM excess_deaths(2011, 2000, 2009, only_population := 'WHOLE')"
    female, male, both = np.array(rows(loaded, sql))
    assert both == pytest.approx(female + male)
    for call, status in {
        "2011, 2007, 2010": "short_baseline",
        "2009, 2000, 2009": "year_in_baseline",
        "2012, 2000, 2009": "missing_years",
        "2010, 2000, 2004": "far_from_baseline",
    }.items():
        found = by_population(loaded, "excess, status", f"excess_deaths({call})")
        assert found["WHOLE"] == [None, status]


def test_ages_that_were_not_counted_give_no_sound_number(blank, tmp_path):
    pl.concat(counts("X", sexes=["female"], ages=slice(85))).write_csv(tmp_path / "to_84.csv")
    lifeshape.build(tmp_path / "to_84.csv", blank, from_counts=True, kind="period")
    sql = "SELECT status FROM improvement_between(2000, 2009, age_from := 65, age_to := ?)"
    assert [value(blank, sql, last) for last in (84, None)] == ["ok", "extrapolated"]
    sql = "SELECT age_to, e0_lost, excess_percent FROM excess_deaths(2011, 2000, 2009)"
    assert rows(blank, sql) == [(84, None, pytest.approx(10, abs=1e-3))]


@pytest.mark.slow
def test_runs_of_years_that_overlap_count_each_death_once(blank, tmp_path):
    years = pl.concat(counts("X", sexes=["female"], groups=GROUPS))
    years.write_csv(tmp_path / "years.csv")
    runs = [
        years.filter(pl.col("year").cast(int).is_between(first, first + 2))
        .group_by("sex", "age", maintain_order=True)
        .agg(pl.col("deaths", "exposure").sum(), population=pl.lit("RUNS"))
        .with_columns(year=pl.lit(f"{first}-{first + 2}"))
        for first in range(2000, 2010)
    ]
    pl.concat(runs).write_csv(tmp_path / "runs.csv")
    lifeshape.build(tmp_path.glob("*.csv"), blank, from_counts=True, kind="period")
    lifeshape.build(synthetic.write(tmp_path / "hmd", years=YEARS), blank)
    sql = "SELECT observed FROM actual_to_expected('RUNS', 'SWE') WHERE is_total"
    assert value(blank, sql) == pytest.approx(years["deaths"].sum())
    for source in ("testable_table", "tables_between(0, 9999, only_population := 'RUNS')"):
        sql = f"SELECT list(year ORDER BY year) FROM {source} WHERE population = 'RUNS'"
        assert value(blank, sql) == [2000, 2003, 2006, 2009]
    found = by_population(blank, "n_tables, status", "improvement_between(2000, 2009)")
    assert found["RUNS"] == [8, "no_interval"]


def test_excess_deaths_need_the_counts_of_every_year(world):
    found = by_population(world, "observed, status", "excess_deaths(2002, 1997, 2001)")
    assert found["SWE"] == [None, "missing_counts"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("improvement_between(2010, 2000)", "2010 to 2000 are no range"),
        ("improvement_between(2000, 2010, age_from := 62)", "whole groups"),
        ("improvement_between(2000, 2010, age_to := 65)", "whole groups"),
        ("improvement_between(2000, 2010, age_from := 65, age_to := 19)", "whole groups"),
        ("excess_deaths(2011, 2009, 2000)", "no range"),
        ("scale_and_shape_between(2010, 2000)", "no range"),
        ("same_populations_between(2010, 2000)", "no range"),
        ("indicators_from(65, only_population := 'HOLE')", "Did you mean"),
    ],
)
def test_a_question_that_cannot_be_meant_is_an_error(loaded, call, words):
    with pytest.raises(duckdb.Error, match=words):
        rows(loaded, f"FROM {call}")


def test_scale_and_shape_need_both_years_from_birth(loaded):
    found = by_population(loaded, "status", "scale_and_shape_between(2000, 2004)")
    assert found == {
        **{"WHOLE": "ok", "GROUPED": "no_alpha", "TINY": "few_deaths", "WORKING": "missing_ages"},
        **dict.fromkeys(("GAP", "NOR"), "missing_years"),
    }


def test_indicators_of_a_table_that_closes_early_are_near_those_of_the_whole(loaded):
    def found(population, age):
        call = f"indicators_from({age}, only_population := '{population}')"
        return record(loaded, f"FROM {call} WHERE sex = 'female' AND year = 2000")

    whole, grouped = found("WHOLE", 65), found("GROUPED", 65)
    for name in ("e_dagger", "gini", "age_25_percent_dead"):
        assert grouped[name] == pytest.approx(whole[name], rel=0.03), name
    assert (grouped["status"], grouped["age_90_percent_dead"]) == ("continued", None)
    for population, age, status in [
        ("GROUPED", 67, "missing_ages"),
        ("GROUPED", 85, "ends_early"),
        ("WORKING", 20, "incomplete"),
    ]:
        assert (found(population, age)["status"], found(population, age)["gini"]) == (status, None)


def test_only_populations_with_every_year_stay(loaded, world):
    def populations(warehouse, years):
        return {*by_population(warehouse, "year", f"same_populations_between({years})")}

    assert populations(loaded, "2000, 2009") == {"WHOLE", "GROUPED", "WORKING", "TINY", "NOR"}
    assert populations(loaded, "2005, 2011") == {"WHOLE", "GROUPED", "WORKING", "TINY", "GAP"}
    assert populations(world, "2001, 2002") == {"SWE", "NOR", "DNK", "FIN", "DEUTNP"}
    assert populations(world, "2000, 2002") == {"SWE", "NOR", "DNK", "FIN", "DEUTW"}
    assert populations(world, "1916, 1916") == set()


def test_a_population_with_no_1x1_tables_has_trends_and_lines(loaded):
    years = np.arange(1977, 2010, 5)
    e0 = [synthetic.life_table(rates(year))["ex"][0] for year in years]
    slope, level = np.polyfit(years, e0, 1)
    sql = "FROM trend WHERE population = 'NOR' AND measure = 'e0'"
    found = record(loaded, sql)
    assert (found["scope"], found["year_from"], found["year_to"]) == ("series", 1975, 2009)
    assert (found["n"], found["n_expected"]) == (7, 7)
    assert found["slope_per_decade"] == pytest.approx(10 * slope, abs=0.005)
    assert found["midpoint_value"] == pytest.approx(level + slope * 1992, abs=0.01)
    lines = by_population(loaded, "n, n_expected, slope", "line_between(year, e0, 1975, 2009)")
    assert lines["NOR"] == [7, 7, pytest.approx(slope, abs=0.0005)]
    sql = "SELECT n, midpoint_value FROM {} WHERE population = 'NOR' AND measure = 'alpha'"
    asked = rows(loaded, sql.format("alpha_trend_between(1975, 2009)"))
    assert same_rows(rows(loaded, sql.format("trend")), asked)
    sql = "SELECT n FROM strehler_mildvan WHERE population = 'GROUPED' AND law = 'gompertz'"
    assert value(loaded, sql) == len(YEARS)
    sql = "SELECT max(n_loaded) FROM shape_correlation WHERE scope = 'countries'"
    assert value(loaded, sql) == 4
    assert rows(loaded, "FROM period_summary WHERE population IN ('NOR', 'GROUPED')") == []


def test_a_gap_between_grids_is_split_by_the_groups_that_they_share(loaded):
    def gap(first, year):
        call = f"gap_by_age('{first}', 'female', {year}, 'WHOLE', 'female', 2010)"
        return np.array(rows(loaded, f"FROM {call}")).T

    ages, e0_gap, _ = gap("GROUPED", 2000)
    assert list(ages) == GROUPS
    by_single_ages = np.add.reduceat(gap("WHOLE", 2000)[1], GROUPS)
    assert e0_gap[:-1] == pytest.approx(by_single_ages[:-1], abs=0.01)
    sql = "SELECT e0, alpha FROM headline WHERE population = ? AND year = ? AND sex = 'female'"
    (before,), (after,) = rows(loaded, sql, "NOR", 1975), rows(loaded, sql, "WHOLE", 2010)
    assert gap("NOR", 1975)[1:].sum(axis=1) == pytest.approx(np.subtract(after, before))

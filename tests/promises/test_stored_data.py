"""Stored data keeps opening: warehouses as the released code wrote them."""

import json
import shutil

import duckdb
import polars as pl
import pytest

import lifeshape
from lifeshape.models.bootstrap import ESTIMATORS_VERSION
from lifeshape.pipeline.bootstrap import bootstrap
from lifeshape.store import intervals
from lifeshape.store.migrations import known_migrations
from tests.helpers import differing_results, rows, same_rows, value
from tests.promises import released
from tests.promises.released import DUMPS, REPLICATES, SEED

KEPT = (
    *("population", "life_table", "life_table_row", "count_table", "count_table_row"),
    *("ops.bootstrap", "uncertainty", "picks", "picked"),
)
# Intervals from few deaths were not marked when the dumps were made. `ops.bootstrap` is as drawn.
STATUS_AS_DRAWN = """(
    SELECT b.status FROM ops.bootstrap AS b
    WHERE (b.table_id, b.measure) = (uncertainty.table_id, uncertainty.measure)
)"""
# The dumps whose intervals each version of the estimators drew.
DRAWN_BY = {1: ("format_3", "format_7", "format_9")}

pytestmark = pytest.mark.slow


@pytest.fixture(params=DUMPS, ids=lambda dump: dump.name)
def old(request, warehouse, tmp_path):
    return released.restore(request.param, warehouse, tmp_path / "sources")


@pytest.fixture
def has_portfolio(old):
    """It came with format 7, as did the intervals of e65."""
    return value(old, "SELECT max(version) FROM ops.migration") >= 7


def lost(before, after, names=KEPT):
    """The relations whose old columns hold other rows now."""

    def differs(name):
        columns = ", ".join(f'"{row[0]}"' for row in rows(before, f"DESCRIBE {name}"))
        if name == "uncertainty":
            columns = columns.replace('"status"', STATUS_AS_DRAWN)
        sql = f"SELECT {columns} FROM {name} ORDER BY ALL"
        assert rows(before, sql), name
        return not same_rows(rows(before, sql), rows(after, sql), 1e-12)

    return list(filter(differs, names))


def test_a_released_warehouse_is_compared_with_one_of_today(old, tmp_path):
    before, new = old.read_bytes(), tmp_path / "new.duckdb"
    released.write_sources(tmp_path / "sources")
    lifeshape.build(tmp_path / "sources" / "hmd", new)
    found = lifeshape.diff(old, new, population="SWE")
    assert found.tables.is_empty()
    assert {"e0", "alpha", "omega"}.isdisjoint(found.values["column"])
    formats = {value(path, "SELECT max(version) FROM ops.migration") for path in (old, new)}
    assert ("format" in found.origins["name"]) == (len(formats) > 1)
    assert "removed" in str(lifeshape.diff(old, new))
    assert old.read_bytes() == before


def test_every_reading_command_works_before_any_rebuild(cli, old, has_portfolio, tmp_path):
    tables, bootstrapped, tried, measures = (14, 6, 13, 7) if has_portfolio else (13, 5, 12, 6)

    def run(*arguments):
        code, out, err = cli(*arguments, "--warehouse", old)
        assert code == 0, err
        return out

    before = old.read_bytes()
    status = json.loads(run("status", "--json"))
    assert (status["tables"], status["bootstrapped"]) == (tables, bootstrapped)
    assert "mine" in run("query", "FROM picked")
    assert "SWE" in run("query", "FROM strehler_mildvan_between(2000, 2004)")
    assert "not loaded" in run("reproduce")
    run("export", "out", "--per-age")
    assert pl.read_parquet(tmp_path / "out" / "uncertainty.parquet").height == tried * measures
    run("export", "out.xlsx")
    assert "Wrote report.html" in run("report")
    assert "Sweden, females" in run("show", "Sweden", "female", "--output", "figure.svg")
    drawn_again = run("bootstrap", "--replicates", REPLICATES, "--seed", SEED, "--json")
    assert json.loads(drawn_again)["tables_kept"] == tried
    assert old.read_bytes() == before


@pytest.mark.parametrize("sources_are_there", [False, True])
def test_a_build_loses_nothing(old, has_portfolio, tmp_path, sources_are_there):
    before, sources = shutil.copyfile(old, tmp_path / "before.duckdb"), tmp_path / "sources"
    released.write_sources(sources)
    result = lifeshape.build([sources / "hmd"] if sources_are_there else [], old)
    assert (result.tables_added, result.tables_revised) == (0, 0)
    assert value(old, "SELECT max(version) FROM ops.migration") == max(known_migrations())
    assert result.notes == []
    from_counts = "SELECT parse_filename(source) FROM life_table WHERE is_from_counts"
    assert rows(old, from_counts) == [("portfolio.csv",)] * has_portfolio
    assert lost(before, old) == []
    assert value(old, "SELECT count(alpha_low) FROM headline") == 5
    assert not lifeshape.build(warehouse=old).changed
    assert not bootstrap(old, (), REPLICATES, SEED).changed
    afresh = shutil.copyfile(old, tmp_path / "afresh.duckdb")
    lifeshape.build(warehouse=afresh, force=True)
    assert differing_results(old, afresh) == []


def test_remove_and_bootstrap_work_before_any_rebuild(cli, old, tmp_path):
    other = shutil.copyfile(old, tmp_path / "other.duckdb")
    assert cli("remove", "--population", "NOR", "--warehouse", old).code == 0
    assert value(old, "SELECT count(alpha_low) FROM headline") == 4
    assert bootstrap(other, ["NOR"], REPLICATES, SEED + 1).tables_drawn == 1
    assert value(other, "SELECT count(alpha_low) FROM headline") == 5


def test_a_users_table_is_not_exported_as_a_result_that_came_later(cli, old, tmp_path):
    with duckdb.connect(old) as con:
        con.execute("DELETE FROM ops.relation WHERE name = 'trend'")
    assert cli("export", "out", "--warehouse", old).code == 0
    assert not (tmp_path / "out" / "trend.parquet").exists()


@pytest.mark.parametrize("dump", DRAWN_BY[ESTIMATORS_VERSION])
def test_the_estimators_give_the_numbers_of_their_version(dump, warehouse, tmp_path):
    """If this fails, raise ESTIMATORS_VERSION, and add a dump of the new numbers to DRAWN_BY."""
    pinned = released.restore(released.HERE / dump, tmp_path / "pinned.duckdb", tmp_path)
    released.write_sources(tmp_path / "sources")
    lifeshape.build(tmp_path / "sources" / "hmd", warehouse)
    bootstrap(warehouse, (), REPLICATES, SEED)
    measures = tuple(
        measure for (measure,) in rows(pinned, "SELECT DISTINCT measure FROM uncertainty")
    )
    sql = (
        f"SELECT * EXCLUDE (table_id) REPLACE ({STATUS_AS_DRAWN} AS status) FROM uncertainty "
        "WHERE population IN ('BEL', 'NOR', 'SWE') "
        f"AND measure IN {measures} ORDER BY population, sex, kind, year, measure"
    )
    assert same_rows(rows(warehouse, sql), rows(pinned, sql), 1e-8)


def test_intervals_of_a_checkout_with_windows_line_ends_are_kept(old):
    _, windows = intervals.estimator_names()
    with duckdb.connect(old) as con:
        keys = intervals.input_keys(lifeshape.method.Method(), windows)
        con.execute(
            f"UPDATE ops.bootstrap AS b SET input_key = k.input_key FROM ({keys}) AS k "
            "WHERE b.table_id = k.table_id"
        )
    lifeshape.build(warehouse=old)
    assert value(old, "SELECT count(alpha_low) FROM headline") == 5


@pytest.mark.parametrize("moved", [False, True])
def test_files_that_were_loaded_with_flags_need_none_again(old, has_portfolio, tmp_path, moved):
    before, sources = shutil.copyfile(old, tmp_path / "before.duckdb"), tmp_path / "sources"
    released.write_sources(sources, has_portfolio)
    if moved:
        sources = sources.rename(tmp_path / "moved")
    lifeshape.build(sources, old)
    loaded = (
        "SELECT COLUMNS(lambda c: c NOT IN ('source', 'e0_extrapolated', 'is_from_counts')) "
        # The last bit of a computed value depends on the processor, and so does its checksum.
        "FROM (SELECT * REPLACE (CASE WHEN derived IS NULL THEN checksum END AS checksum) "
        "FROM life_table) ORDER BY table_id"
    )
    assert rows(old, loaded) == rows(before, loaded)
    values = "FROM life_table_row ORDER BY table_id, age"
    assert same_rows(rows(old, values), rows(before, values), 1e-13)
    flags = dict(
        rows(old, "SELECT parse_filename(source), flags FROM ops.source WHERE flags != '{}'")
    )
    assert flags.keys() == {"fund.csv", "insured.txt", *["portfolio.csv"] * has_portfolio}
    assert json.loads(flags["insured.txt"])["population"] == "NOR_INSURED"
    assert not lifeshape.build(sources, old).changed

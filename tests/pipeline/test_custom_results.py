"""The setting `custom_results`."""

import json
import shutil
import sys
from types import SimpleNamespace

import duckdb
import numpy as np
import pytest
from scipy.optimize import minimize

import lifeshape
from tests import synthetic
from tests.helpers import record, rows, saved, value
from tests.pages import blocks

STAGE = """import lifeshape, polars as pl

@lifeshape.stage({})
def mine(batch):
    {}
"""


@pytest.fixture
def folder(built):
    saved(built.with_name("lifeshape.toml"), 'custom_results = "own"')
    (folder := built.with_name("own")).mkdir()
    return folder


def computed(warehouse, *sources):
    result = lifeshape.build(sources, warehouse)
    return {one.name: one.extent for one in result.refreshed if one.is_custom}


def by_hand(warehouse, sql):
    with duckdb.connect(warehouse) as con:
        con.execute(sql)


def test_the_examples_of_the_manual(world, built, folder):
    shutil.copyfile(world, built)
    saved(folder / "retirement.sql", *blocks("custom.md", "sql"))
    saved(folder / "power_law.py", *blocks("custom.md", "python"))
    assert computed(built) == {"retirement": "all", "power_law": "all"}

    which = "WHERE population = 'SWE' AND sex = 'female' AND year = 2001"
    table = synthetic.life_table(synthetic.rates(2001))
    found = record(built, f"FROM retirement {which}")
    expected = table["lx"][65] / 1e5, table["Lx"][65:].sum() / table["Lx"][20:65].sum()
    assert (found["reach_65"], found["retired_per_working_year"]) == pytest.approx(expected, 1e-4)

    t, exposure = (np.arange(80, 110) + 0.5) / 90, synthetic.exposure("female")[80:110]
    deaths = exposure * synthetic.rates(2001)[80:110]
    best = minimize(
        lambda p: np.sum(exposure * p[0] * t ** p[1] - deaths * np.log(p[0] * t ** p[1])),
        [0.2, 9],
        method="Nelder-Mead",
        options={"xatol": 1e-8, "fatol": 1e-9},
    )
    assert rows(built, f"SELECT a, k FROM power_law {which}") == [pytest.approx(best.x, 1e-4)]
    assert value(built, "SELECT count(*) FROM power_law") == 9
    described = "SELECT comment FROM duckdb_tables() WHERE table_name = '{}'"
    assert value(built, described.format("power_law")).startswith("One row per table with counts")
    assert value(built, described.format("retirement")).endswith("per year lived at 20-64.")


@pytest.mark.slow
def test_a_result_is_computed_when_its_file_or_its_inputs_change_and_not_otherwise(built, folder):
    saved(folder / "a_last.sql", "SELECT max(n) AS n FROM tables; -- of all")
    saved(
        folder / "tables.sql",
        "-- per: population\nSELECT population, count(*) n FROM trend GROUP BY 1",
    )
    saved(folder / "gdp.sql", "SELECT sum(x) AS x FROM mine")
    saved(
        folder / "years.py",
        STAGE.format(
            '"table", settings=["horizon"]',
            'return batch.frame.select("table_id", horizon=batch.settings.horizon)',
        ),
    )
    by_hand(built, "CREATE TABLE mine AS SELECT 1 AS x")
    assert set(computed(built)) == {"a_last", "tables", "gdp", "years"}
    before = built.read_bytes()
    assert (computed(built), built.read_bytes()) == ({}, before)

    added = synthetic.write(folder.parent, "NOR")
    assert computed(built, added) == {"years": "tables", "tables": "all", "a_last": "all"}
    by_hand(built, "INSERT INTO mine VALUES (2)")
    assert (computed(built), value(built, "FROM gdp")) == ({"gdp": "all"}, 3)
    saved(folder / "tables.sql", "SELECT 7 AS n")
    assert (list(computed(built)), value(built, "FROM a_last")) == (["tables", "a_last"], 7)
    saved(built.with_name("lifeshape.toml"), 'custom_results = "own"\nhorizon = 150')
    assert computed(built) == {"years": "all"}
    assert rows(built, "SELECT horizon, count(*) FROM years GROUP BY 1") == [(150, 4)]

    (folder / "gdp.sql").unlink()
    assert "Dropped the custom result `gdp`" in lifeshape.build([], built).notes[0]
    left = "SELECT table_name FROM duckdb_tables() WHERE table_name IN ('gdp', 'mine')"
    assert rows(built, left) == [("mine",)]


@pytest.mark.slow
def test_a_table_put_in_the_place_of_a_result_is_the_users(built, folder):
    file = saved(folder / "mine.sql", "SELECT 1 AS x")
    lifeshape.build([], built)
    by_hand(built, "CREATE OR REPLACE TABLE mine AS SELECT 2 AS x")
    with pytest.raises(lifeshape.LifeshapeError, match="made by hand"):
        lifeshape.build([], built)
    file.unlink()
    lifeshape.build([], built, force=True)
    assert value(built, "FROM mine") == 2


def test_a_series_comes_with_its_years_and_what_is_not_finite_is_null(built, folder, cli):
    body = """print("fitting")
    gain = batch.values("e0")[:, 1] - batch.values("e0")[:, 0]
    last = pl.col("omega_status").arr.last()
    return batch.frame.select("population", "sex", "kind", last, gain=gain, nan=np.nan)"""
    reads = '"series", reads=["period_summary.e0", "period_summary.omega_status"]'
    saved(folder / "gain.py", "import numpy as np\n" + STAGE.format(reads, body))
    code, out, err = cli("build", "--json", "--warehouse", built)
    assert (code, json.loads(out)["refreshed"][0]["name"], "fitting" in err) == (0, "gain", True)
    e0 = [synthetic.life_table(synthetic.rates(year))["ex"][0] for year in (2000, 2001)]
    gain = pytest.approx(e0[1] - e0[0], abs=0.01)
    assert rows(built, "FROM gain") == [("SWE", "female", "period", "ok", gain, None)]


RETURNS = 'return batch.frame.select("table_id")'
FAULTS = [
    ("a.sql", "-- é\nSELECT 1,\nFORM FROM FROM", 3, "syntax error"),
    ("a.sql", "-- one\nSELECT\n  e00 FROM headline", 3, '"e00" not found'),
    ("a.sql", "-- one\n\nSELECT sex::INT FROM life_table", 3, "Could not convert"),
    ("a.sql", "SELECT 1\nFROM period_sumary", 2, "did you mean `period_summary`"),
    ("a.sql", "-- gone\nDROP TABLE life_table", 2, "is DROP, and must be a SELECT"),
    ("a.sql", "SELECT 'éééé;'; -- one\n\nSELECT 2", 3, "a second statement"),
    ("a.sql", "-- nothing", 1, "no statement"),
    ("a.sql", "SELECT 1\nFROM a", 2, "a circle: a reads a"),
    ("a.sql", "SELECT 1\nFROM b", 2, "a circle: a reads b, which reads a"),
    ("a.sql", "FROM read_csv('gdp.csv')", 1, "cannot tell when `read_csv` changes"),
    ("a.sql", "SELECT interrupted FROM trend", 1, '"interrupted" not found'),
    ("a.py", STAGE.format('"table"', 'return batch.frame.select("table_id", year=1)'), 3, "`year`"),
    ("a.sql", "SHOW TABLES", 1, "cannot tell when `show` changes"),
    ("a.py", STAGE.format('"table"', "raise lifeshape.UsageError('no')"), 5, "UsageError: no"),
    ("a.sql", "FROM ops.run", 1, "cannot tell when `ops.run` changes"),
    ("a.sql", "-- per: table\nSELECT 1", 1, "needs the column `table_id`"),
    ("a.sql", "\n-- Per: Year\nSELECT 1", 2, "not 'year'"),
    ("Trend.sql", "SELECT 1", 1, "one of lifeshape's relations"),
    ("life_table.py", "", 1, "one of lifeshape's relations"),
    ("my result.sql", "SELECT 1", 1, "starts with a letter"),
    ("a.py", "x = 1\ndef f(:", 2, "SyntaxError"),
    ("a.py", "import sys\nsys.exit(3)", 2, "SystemExit"),
    ("a.py", "x = 1", 1, "needs one function under @lifeshape.stage"),
    ("a.py", STAGE.format('"year"', RETURNS), 3, "not 'year'"),
    ("a.py", STAGE.format('"table"', "1 / 0"), 5, "ZeroDivisionError"),
    ("a.py", STAGE.format('"table"', "batch.settings.horizon"), 5, "not among the `settings`"),
    ("a.py", STAGE.format('"table"', 'batch.values("mx")'), 5, '"mx" not found'),
    ("a.py", STAGE.format('"table"', "pass"), 3, "not a NoneType"),
    ("a.py", STAGE.format('"table"', "return pl.DataFrame({'x': 1})"), 3, "lacks the column"),
    (
        "a.py",
        STAGE.format('"table"', "return pl.DataFrame({'table_id': 9})"),
        3,
        "not in its batch",
    ),
    ("a.py", STAGE.format('"table", reads=["survival.m"]', RETURNS), 3, "a column `m`"),
    (
        "a.py",
        STAGE.format('"table", reads=["beta_fit.b1"]', RETURNS),
        3,
        "several rows for a table",
    ),
]


@pytest.mark.parametrize(("name", "text", "line", "cause"), FAULTS)
def test_a_mistake_gives_its_file_and_line_and_changes_nothing(
    built, folder, name, text, line, cause
):
    file, before = saved(folder / name, text), built.read_bytes()
    if "circle: a reads b" in cause:
        saved(folder / "b.sql", "FROM a")
    with pytest.raises(lifeshape.LifeshapeError) as refusal:
        lifeshape.build([], built)
    assert str(refusal.value).startswith(f"{file}, line {line}: ")
    assert cause in str(refusal.value)
    assert built.read_bytes() == before


def test_a_scalar_macro_of_the_users_could_change_unseen(built, folder):
    by_hand(built, "CREATE MACRO interest() AS 0.03")
    saved(folder / "a.sql", "SELECT 1,\n1 + interest()")
    with pytest.raises(lifeshape.LifeshapeError, match=r"line 2: .* when `interest` changes"):
        lifeshape.build([], built)


@pytest.mark.slow
def test_a_stage_follows_its_helper_module_and_the_description_of_its_tables(
    built, folder, tmp_path
):
    saved(folder / "up.sql", "-- per: table\nSELECT *, 1.5 AS d, 80.5 AS age FROM life_table")
    body = 'return batch.frame.select("table_id", "source", x=batch.values("d") * _own.FACTOR)'
    saved(
        folder / "mine.py",
        "import _own\n" + STAGE.format('"table", reads=["up.d", "up.source"]', body),
    )
    for factor in (2.0, 3.0):
        saved(folder / "_own.py", f"FACTOR = {factor}")
        lifeshape.build([], built)
        assert rows(built, "SELECT x FROM mine") == [(1.5 * factor,)] * 2
    newer = synthetic.write(tmp_path / "newer", date="1 Jan 2030")
    assert lifeshape.build(newer, built).tables_revised == 0
    assert rows(built, "SELECT DISTINCT source FROM mine") == [(str(newer),)]
    lifeshape.build(moved := newer.parent.rename(tmp_path / "moved") / newer.name, built)
    assert rows(built, "SELECT DISTINCT source FROM mine") == [(str(moved),)]


def test_a_helper_module_is_read_afresh_though_the_program_has_imported_it(
    built, folder, monkeypatch
):
    monkeypatch.setitem(sys.modules, "_helper", earlier := SimpleNamespace(K=1))
    monkeypatch.syspath_prepend(saved(built.with_name("_helper.py"), "K = 2").parent)
    saved(folder / "_helper.py", "K = 222")
    stage = STAGE.format('"table"', 'return batch.frame.select("table_id", k=K)')
    saved(folder / "mine.py", f"from _helper import K\n{stage}")
    lifeshape.build([], built)
    assert (value(built, "SELECT min(k) FROM mine"), sys.modules["_helper"]) == (222, earlier)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("earlier", "later", "extent"),
    [("None", 300.5, "all"), ("None", True, "all"), (1, 2.5, "all"), ("'a'", "None", "tables")],
)
def test_a_stages_column_takes_the_type_of_a_fresh_build(
    built, folder, tmp_path, earlier, later, extent
):
    x = f'[{later} if year > 2001 else {earlier} for year in batch.frame["year"]]'
    body = f'return batch.frame.select("table_id", x=pl.Series({x}, strict=False))'
    saved(folder / "incoming.py", STAGE.format('"table"', body))  # a name that we use inside
    saved(folder / "pending_change.sql", "-- per: table\nFROM incoming")
    lifeshape.build([], built)
    saved(folder / "fresh.sql", "SELECT 1 AS one")
    found = computed(built, synthetic.write(tmp_path, "NOR", [2005]))
    assert found == {"fresh": "all", "incoming": extent, "pending_change": extent}
    for table in ("incoming", "pending_change"):
        (x,) = (x for year, x in rows(built, f"SELECT year, x FROM {table}") if year == 2005)
        assert (str(x), len(rows(built, f"FROM {table}"))) == (str(later), 3)


@pytest.mark.slow
def test_a_fault_in_a_helper_module_names_it_and_a_renamed_one_is_followed(built, folder):
    stage = STAGE.format('"table"', 'return batch.frame.select("table_id", k=_b.K)')
    saved(folder / "mine.py", f"import _b\n{stage}")
    saved(folder / "_a.py", "K = 2")
    for text in ("K = 3\n1 / 0", "K = 3\ndef f(:"):
        saved(folder / "_b.py", text)
        with pytest.raises(lifeshape.LifeshapeError, match=r"_b\.py, line 2: "):
            lifeshape.build([], built)
    saved(folder / "_b.py", "K = 3")
    lifeshape.build([], built)
    (folder / "_b.py").rename(folder / "_c.py")
    (folder / "_a.py").rename(folder / "_b.py")
    lifeshape.build([], built)
    assert value(built, "SELECT min(k) FROM mine") == 2
    saved(folder / "_statistics.py", "")
    with pytest.raises(lifeshape.LifeshapeError, match="Python has a module _statistics"):
        lifeshape.build([], built)


@pytest.mark.slow
def test_times_are_stored_in_types_that_duckdb_1_can_open(built, folder, tmp_path):
    body = 'return batch.frame.select("table_id", t=pl.time(1, 2))'
    saved(folder / "staged.py", STAGE.format('"table"', body))
    saved(folder / "asked.sql", "SELECT ['1:02'::TIME_NS] AS t, NULL::TIMESTAMPTZ_NS AS zoned")
    lifeshape.build([], built)
    assert computed(built, synthetic.write(tmp_path, "NOR")) == {"staged": "tables"}
    sql = "SELECT DISTINCT typeof(s.t), typeof(a.t), typeof(zoned) FROM staged AS s, asked AS a"
    assert rows(built, sql) == [("TIME", "TIME[]", "TIMESTAMP WITH TIME ZONE")]


@pytest.mark.slow
@pytest.mark.parametrize("change", ["horizon", "revision", "counts"])
def test_a_dry_run_tells_of_the_intervals_that_would_go(world, built, tmp_path, change):
    shutil.copyfile(world, built)
    saved(built.with_name("lifeshape.toml"), "horizon = 150" * (change == "horizon"))
    revised = synthetic.write(tmp_path, years=[2001], shift=2, date="01 Jan 2030")
    synthetic.write_counts(tmp_path / "counts", "SWE", [2001], size=9000, date="01 Jan 2030")
    sources = {"revision": revised, "counts": tmp_path / "counts"}.get(change, [])
    planned, done = (lifeshape.build(sources, built, dry_run=dry) for dry in (True, False))
    (dropped,) = (note for note in done.notes if note.startswith("Dropped"))
    assert planned.notes == [dropped.replace("Dropped", "A build would drop").partition(" Run")[0]]
    assert planned.refreshed == done.refreshed


@pytest.mark.slow
def test_a_hand_made_table_may_have_any_name(built, folder):
    by_hand(built, 'CREATE TABLE "ÄB" AS SELECT 7 AS x')
    saved(folder / "mine.sql", 'FROM "Äb"')
    lifeshape.build([], built)
    assert rows(built, "FROM mine") == [(7,)]


def test_a_folder_that_is_gone_drops_nothing(built, folder):
    folder.rmdir()
    with pytest.raises(lifeshape.LifeshapeError, match="own, of the setting `custom_results`"):
        lifeshape.build([], built)


@pytest.mark.slow
def test_only_build_and_remove_run_a_users_code(built, folder, tmp_path, cli):
    mark = tmp_path / "ran"
    stage = STAGE.format(
        '"table", reads=["headline.e0_low"]', 'return batch.frame.select("table_id", "e0_low")'
    )
    saved(folder / "low.py", f"open({str(mark)!r}, 'w').close()\n{stage}")
    saved(folder / "one.sql", "SELECT 1")
    synthetic.write_counts(tmp_path / "in"), synthetic.write(tmp_path / "in", "NOR")
    lifeshape.build(tmp_path / "in", built)
    mark.unlink()
    told = cli("bootstrap", "--replicates", 40, "--warehouse", built).err
    assert "custom results are out of date now: low." in told
    for command in (["status"], ["describe"], ["export", "out"], ["show"]):
        cli(*command, "--warehouse", built)
    assert not mark.exists()
    assert (computed(built), value(built, "SELECT count(e0_low) FROM low")) == ({"low": "all"}, 2)
    lifeshape.remove(built, population="NOR")
    assert rows(built, "SELECT DISTINCT population FROM low") == [("SWE",)]


def test_a_dry_run_prints_the_plan_that_the_build_then_follows(built, folder, cli, tmp_path):
    saved(folder / "mine.sql", "FROM trend")
    source, before = synthetic.write(tmp_path, "NOR"), built.read_bytes()
    out = " ".join(cli("build", source, "--dry-run", "--warehouse", built).out.split())
    assert "For the changed tables: count_match" in out
    assert "For all tables: mine" in out
    planned = lifeshape.build(source, built, dry_run=True).refreshed
    assert built.read_bytes() == before
    assert planned == lifeshape.build(source, built).refreshed

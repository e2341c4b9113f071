import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time

import numpy as np
import pytest
from distributed import LocalCluster

import lifeshape
from lifeshape.pipeline import bootstrap as pipeline
from lifeshape.pipeline.bootstrap import bootstrap
from lifeshape.pipeline.cluster import Cluster, on_cluster
from lifeshape.progress import Progress
from lifeshape.store import intervals
from lifeshape.store.checkpoints import Checkpoints
from tests import reference, synthetic
from tests.helpers import record, rows, same_rows, started, value, wait_for_line
from tests.synthetic import exposure, write, write_counts

pytestmark = pytest.mark.slow

ALL = "SELECT * EXCLUDE (table_id) FROM uncertainty WHERE population = 'SWE' ORDER BY ALL"
DRAWN = "SELECT DISTINCT population, year FROM uncertainty WHERE replicates > 0 ORDER BY ALL"
YEARS = range(2000, 2004)


@pytest.fixture(scope="module")
def _counted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("counted")
    for code in ("SWE", "NOR"):
        write_counts(folder / "in", code, YEARS)
        for sex in synthetic.SEXES:
            write(folder / "in", code, YEARS, sex=sex)
    lifeshape.build(folder / "in", folder / "plain.duckdb")
    bootstrap(shutil.copyfile(folder / "plain.duckdb", folder / "drawn.duckdb"), (), 40, 7)
    return folder


@pytest.fixture
def counted(_counted, warehouse):
    return shutil.copyfile(_counted / "plain.duckdb", warehouse)


@pytest.fixture
def drawn(_counted, tmp_path):
    return shutil.copyfile(_counted / "drawn.duckdb", tmp_path / "drawn.duckdb")


def test_intervals_are_centred_on_the_unrounded_estimates_and_reach_the_summaries(drawn):
    where = "WHERE population = 'SWE' AND sex = 'total' AND year = 2000"
    summary = record(drawn, f"FROM period_summary {where}")
    found = rows(drawn, f"SELECT measure, estimate, se, low, high, status FROM uncertainty {where}")
    assert len(found) == 7
    table = synthetic.life_table(synthetic.rates(2000, "total"))
    expected = reference.fit_table(*(table[name] for name in ("age", "mx", "qx", "lx")))
    expected |= {"b2": expected["after_alpha_b2"], "e0": table["ex"][0], "e65": table["ex"][65]}
    for measure, estimate, se, low, high, status in found:
        assert (low < estimate < high, status) == (True, "ok")
        assert high - low == pytest.approx(2 * 1.96 * se, rel=0.35)
        assert estimate == pytest.approx(expected[measure], rel=1e-4)
        if measure in ("alpha", "omega", "e0", "e65"):
            assert (summary[f"{measure}_low"], summary[f"{measure}_high"]) == (low, high)


def test_years_are_drawn_alone_and_the_other_intervals_stay(cli, counted, drawn):
    hint = cli("show", "NOR", 2002, "--warehouse", counted).out.partition("run: lifeshape ")[2]
    assert cli(*hint.splitlines()[0].split(), "--replicates", 50).code == 0
    assert rows(counted, DRAWN) == [("NOR", 2002)]
    years = ("--year", 2000, "--year", "2002-2010", "--replicates", 40, "--seed", 7)
    assert cli("bootstrap", "--population", "SWE", *years, "--warehouse", counted).code == 0
    assert rows(counted, DRAWN) == [("NOR", 2002), ("SWE", 2000), ("SWE", 2002), ("SWE", 2003)]
    last = lifeshape.bootstrap(counted, population="SWE", year=2001, replicates=40, seed=7)
    assert (last.tables_drawn, last.statuses) == (3, {"ok": 3})
    assert same_rows(rows(counted, ALL), rows(drawn, ALL))
    for year, said in (
        (1990, "no table for 1990. These tables cover 2000 to"),
        ("2003-2000", "reversed"),
    ):
        with pytest.raises(lifeshape.LifeshapeError, match=said):
            lifeshape.bootstrap(counted, year=year)


def test_the_seed_alone_decides_the_numbers(counted, drawn, monkeypatch):
    monkeypatch.setattr(pipeline, "_LIFE_TABLES_PER_BATCH", 1)
    bootstrap(counted, ["SWE"], 40, 7)
    assert rows(counted, ALL) == rows(drawn, ALL)
    assert not bootstrap(counted, ["SWE"], 40, 7).changed
    bootstrap(counted, ["SWE"], 40, 8)
    sql = "SELECT se FROM uncertainty WHERE population = 'SWE' ORDER BY sex, year, measure"
    assert not same_rows(rows(counted, sql), rows(drawn, sql), 0.01)


def two_workers(count=2):
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    return LocalCluster(n_workers=count, threads_per_worker=1, **options)


def test_a_dask_cluster_gives_the_same_numbers(cli, counted, drawn):
    with two_workers() as cluster:
        code, _, err = cli(
            *("bootstrap", "--replicates", 40, "--seed", 7, "--warehouse", counted),
            *("--scheduler", cluster.scheduler_address),
        )
    assert code == 0, err
    assert rows(counted, ALL) == rows(drawn, ALL)


def test_a_worker_with_other_estimators_is_refused(counted):
    with two_workers() as cluster, cluster.get_client() as client:
        client.run(exec, "import lifeshape.pipeline.bootstrap as b; b.ESTIMATORS_VERSION += 1")
        with pytest.raises(lifeshape.LifeshapeError, match="another version of lifeshape"):
            bootstrap(counted, (), 40, 7, cluster.scheduler_address)
    assert rows(counted, DRAWN) == []


def test_a_worker_that_is_killed_midway_changes_no_number(counted, tmp_path, monkeypatch):
    local = shutil.copyfile(counted, tmp_path / "local.duckdb")
    bootstrap(local, (), 4000, 7)
    save, saved = Checkpoints.save, []

    def kill_after_the_first(checkpoints, batch):
        if not saved:
            os.kill(cluster.workers[0].pid, signal.SIGKILL)
        saved.append(batch)
        save(checkpoints, batch)

    monkeypatch.setattr(Checkpoints, "save", kill_after_the_first)
    with two_workers() as cluster:
        bootstrap(counted, (), 4000, 7, cluster.scheduler_address)
    assert len(saved) == 8  # one batch for each population and year, so seven came after the kill
    everything = "SELECT * FROM uncertainty ORDER BY ALL"
    assert rows(counted, everything) == rows(local, everything)


def test_a_cluster_that_loses_its_last_worker_is_given_up_and_its_work_kept(
    cli, counted, monkeypatch
):
    save = Checkpoints.save

    def save_and_close(checkpoints, batch):
        cluster.scale(0)
        save(checkpoints, batch)

    monkeypatch.setattr(Checkpoints, "save", save_and_close)
    asked = ("bootstrap", "--replicates", 6000, "--warehouse", counted)
    with two_workers(1) as cluster:
        address = cluster.scheduler_address
        code, _, err = cli(*asked, "--scheduler", address, "--wait-for-workers", 1)
    assert (code, "Waiting up to 1 s" in err, "has had no worker for 1 s" in err) == (1, True, True)
    monkeypatch.setattr(Checkpoints, "save", save)
    assert json.loads(cli(*asked, "--json").out)["tables_resumed"] >= 3


def test_an_adaptive_cluster_with_no_worker_yet_starts(counted, drawn):
    with two_workers(0) as cluster:
        cluster.adapt(minimum=0, maximum=1, interval="200ms")
        bootstrap(counted, (), 40, 7, cluster.scheduler_address)
    assert rows(counted, ALL) == rows(drawn, ALL)


def test_workers_that_join_later_are_given_work():
    options = {"host": "127.0.0.1", "dashboard_address": None, "processes": False}
    with LocalCluster(n_workers=1, threads_per_worker=1, protocol="tcp://", **options) as cluster:
        in_hand, done = [], []

        def items():
            for number in range(300):
                in_hand.append(number - len(done))
                yield 0.02

        for _ in on_cluster(time.sleep, items(), Cluster(cluster.scheduler_address, 9), Progress()):
            done.append(True)
            cluster.scale(8)
    assert max(in_hand) == 2 * 8 - 1


def test_a_scheduler_that_dies_gives_one_plain_message(counted):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", "127.0.0.1"]
    command += ["--port", str(port), "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as scheduler:
        running = started("bootstrap", "--scheduler", f"127.0.0.1:{port}", "--warehouse", counted)
        try:
            wait_for_line(running, "no worker")
        finally:
            scheduler.kill()
    (line,) = running.communicate(timeout=100)[1].splitlines()
    assert (running.returncode, "does not answer" in line) == (1, True)


def test_results_are_kept_until_what_they_were_made_from_changes(drawn, tmp_path, monkeypatch):
    everything = rows(drawn, DRAWN)
    lifeshape.build(write(tmp_path, "DNK"), drawn, force=True)
    assert rows(drawn, DRAWN) == everything
    write_counts(tmp_path / "new", "NOR", [2000], size=60_000, date="01 Jan 2025")
    for sex in synthetic.SEXES:
        write(tmp_path / "new", "NOR", [2001], sex=sex, shift=0.001, date="01 Jan 2025")
    assert (
        "Dropped the outdated intervals of 6" in lifeshape.build(tmp_path / "new", drawn).notes[-1]
    )
    assert rows(drawn, DRAWN) == everything[2:]

    for setting in ("horizon = 300", "laws.gompertz_ages = [30, 80]"):
        other = shutil.copyfile(drawn, tmp_path / "other.duckdb")
        (tmp_path / "other.toml").write_text(setting)
        lifeshape.build(warehouse=other, config=tmp_path / "other.toml")
        assert rows(other, DRAWN) == []
    monkeypatch.setattr(intervals, "ESTIMATORS_VERSION", intervals.ESTIMATORS_VERSION + 1)
    lifeshape.build(warehouse=drawn, force=True)
    assert rows(drawn, DRAWN) == []
    assert value(drawn, "SELECT count(omega_low) FROM period_summary") == 0


def test_a_killed_run_resumes_and_keeps_no_build_out(cli, counted, tmp_path):
    whole = shutil.copyfile(counted, tmp_path / "whole.duckdb")
    command = ("bootstrap", "--replicates", 4000, "--json", "--warehouse")
    checkpoints = counted.with_name(f"{counted.name}.bootstrap")
    with started(*command, counted) as run:
        wait_for_line(run, "Drawing")
        while not list(checkpoints.glob("[!.]*")):
            assert run.poll() is None
        run.send_signal(signal.SIGSTOP)
        try:
            assert lifeshape.build(write(tmp_path, "DNK"), counted).changed
            assert cli(*command, counted).code == 75
        finally:
            run.kill()
    outcome = json.loads(cli(*command, counted).out)
    assert 0 < outcome["tables_resumed"] < 24
    assert not checkpoints.exists()
    cli(*command, whole, "--population", "SWE")
    assert rows(counted, ALL) == rows(whole, ALL)


def test_counts_of_another_release_are_reported_and_not_used(built, tmp_path, cli):
    code, _, err = cli("bootstrap", "--warehouse", built)
    assert (code, "Deaths_1x1" in err) == (1, True)
    write_counts(tmp_path / "a", years=[2000])
    write_counts(tmp_path / "b", years=[2001], shift=0.2)
    (warning,) = lifeshape.build([tmp_path / "a", tmp_path / "b"], built).warnings
    assert "do not give the rates of 1 of its life tables (2001 to 2001)" in warning.cause
    assert bootstrap(built, (), 40, 0).statuses == {"ok": 1, "counts_mismatch": 1}
    assert value(built, "SELECT count(se) FROM uncertainty WHERE year = 2001") == 0


def test_pooled_counts_load_as_the_others_do(built, tmp_path):
    write_counts(tmp_path / "by_country")
    for file in (tmp_path / "by_country").iterdir():
        heading, blank, header, *lines = file.read_text().splitlines(keepends=True)
        top = [heading.removeprefix("Sweden, "), blank, f"PopName{header}"]
        (tmp_path / file.name[4:]).write_text("".join([*top, *(f"SWE{line}" for line in lines)]))
    assert lifeshape.build(tmp_path.glob("*.txt"), built).counts_loaded == 4
    assert rows(built, "SELECT status FROM count_match") == [("ok",)] * 2
    assert lifeshape.build(tmp_path / "by_country", built).counts_loaded == 0


def test_statuses_of_cohorts_small_populations_and_tables_that_differ(warehouse, tmp_path):
    whole = [exposure(sex) for sex in synthetic.SEXES]
    lacking = [np.where(synthetic.AGES < 100, own, np.nan) for own in whole]
    write(tmp_path / "in", years=[1900, 1901], kind="cohort")
    synthetic.write_cohort_exposures(tmp_path / "in", {1900: whole, 1901: lacking})
    unsmoothed = synthetic.rates(2001) + np.where(synthetic.AGES == 105, 0.003, 0)
    tables = synthetic.series([2000]) | {2001: synthetic.life_table(unsmoothed)}
    write(tmp_path / "in", tables=tables)
    write_counts(tmp_path / "in", size=70)
    lifeshape.build(tmp_path / "in", warehouse)
    bootstrap(warehouse, (), 200, 0)
    sql = "SELECT status, se > 0 FROM uncertainty WHERE measure = 'alpha' ORDER BY year"
    statuses = ("ok", "fixed_ages", "ok", "rebuild_differs")
    assert rows(warehouse, sql) == [(status, True) for status in statuses]
    sql = "SELECT interval_status FROM period_summary ORDER BY year"
    assert rows(warehouse, sql) == [("beyond_horizon",), ("rebuild_differs",)]
    sql = (
        "SELECT e0_interval_status, e65_interval_status, alpha_interval_status FROM period_summary"
    )
    assert rows(warehouse, f"{sql} WHERE year = 2000") == [("ok", "ok", "ok")]
    tiny = record(warehouse, "FROM uncertainty WHERE measure = 'omega' AND year = 2000")
    assert (tiny["status"], tiny["se"], tiny["high"]) == ("beyond_horizon", None, None)
    assert tiny["no_limit_share"] > 0.025
    assert tiny["low"] < tiny["estimate"]

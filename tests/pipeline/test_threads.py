import os

import pytest

import lifeshape
from lifeshape.pipeline import parallel
from lifeshape.pipeline.ingest import reading
from lifeshape.pipeline.refresh import batches
from tests import synthetic
from tests.helpers import results

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("limit", "threads"), [(0, 16), (1, 1), (6, 6), (40, 16)])
def test_there_is_a_thread_for_each_core_unless_the_setting_is_lower(monkeypatch, limit, threads):
    monkeypatch.setattr(parallel, "usable_cores", lambda: 16)
    assert parallel.allow_threads(limit) == threads


def test_only_the_cores_that_the_process_is_bound_to_count():
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        assert parallel.usable_cores() == 1
    finally:
        os.sched_setaffinity(0, cores)


def test_results_are_the_same_to_the_last_bit_on_any_number_of_threads(monkeypatch, tmp_path):
    source, used = synthetic.small_world(tmp_path / "in"), []

    pool = parallel.worker_pool
    monkeypatch.setattr(parallel, "worker_pool", lambda size: used.append(size) or pool(size))
    monkeypatch.setattr(parallel, "usable_cores", lambda: 5)
    monkeypatch.setattr("lifeshape.pipeline.build._MANY_BYTES", 0)
    for module in (reading, batches):
        monkeypatch.setattr(module, "ROWS_PER_BATCH", 5000)
    for threads in (1, 0):
        config, warehouse = tmp_path / "own.toml", tmp_path / f"w{threads}.duckdb"
        config.write_text(f"threads = {threads}")
        lifeshape.build(source, warehouse, config=config)
        lifeshape.bootstrap(warehouse, population="SWE", replicates=20, config=config)
        assert max(used) == (threads or 5)
    assert results(tmp_path / "w1.duckdb") == results(tmp_path / "w0.duckdb")


def test_another_number_of_threads_recomputes_nothing(built, tmp_path):
    source = synthetic.write(tmp_path)
    lifeshape.build(source, built)
    built.with_name("lifeshape.toml").write_text("threads = 1")
    assert not lifeshape.build(source, built).changed


def test_faulty_settings_stop_a_bootstrap_only_if_they_are_named(cli, built, tmp_path):
    synthetic.write_counts(tmp_path / "in")
    lifeshape.build(tmp_path / "in", built)
    (settings := built.with_name("lifeshape.toml")).write_text("horizon = 1")
    call = ("bootstrap", "--replicates", 40, "--warehouse", built)
    code, _, err = cli(*call, "--config", settings)
    assert (code != 0, "horizon" in err, "Drawing" in err) == (True, True, False)
    code, _, err = cli(*call)
    assert (code, "horizon" in err, "Drawing 40 replicates of 2 tables" in err) == (0, True, True)

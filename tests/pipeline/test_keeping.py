"""The setting `keep`, and the line on a revision."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

import lifeshape
from lifeshape.store import kept, ledger
from lifeshape.wording import quoted
from tests import synthetic
from tests.helpers import rows, saved, value

E0 = "SELECT e0 FROM period_summary WHERE year = 2001"
# Ends the process, with no cleaning up, before the nth change to a folder while it publishes.
DIES = """
import os, sys, lifeshape
from lifeshape.store.publish import Warehouse
left, publish = int(sys.argv[3]), Warehouse.publish
def count(event, arguments):
    global left
    if event in ("os.link", "os.rename", "os.remove") and (left := left - 1) < 0:
        os._exit(9)
Warehouse.publish = lambda *given: sys.addaudithook(count) or publish(*given)
lifeshape.build(sys.argv[1], sys.argv[2])
"""


def e0(shift):
    return round(synthetic.life_table(synthetic.rates(2001, "female", shift))["ex"][0], 2)


def revision(folder, shift):
    tables = synthetic.series([2000]) | synthetic.series([2001], shift=shift)
    return synthetic.write(folder / "data", tables=tables, date=f"0{shift} Jan 2025")


def kept_beside(warehouse):
    return sorted(warehouse.parent.glob("test.20*.duckdb"))


def test_a_revision_ends_with_its_size_and_a_command_that_shows_it(cli, built, tmp_path):
    last = cli("build", revision(tmp_path, 3), "--warehouse", built).out.splitlines()[-1]
    assert last.startswith(f"Revised 1 table, which moved e0 by {e0(3) - e0(0):+.2f} and alpha")
    assert len(rows(built, last.split('"')[-2])) == 1
    assert kept_beside(built) == []
    code, _, err = cli("diff", "--warehouse", built)
    assert (code, "keep = 3" in err) == (2, True)


def test_the_last_few_are_kept_and_nothing_of_the_users_is_deleted(cli, built, tmp_path):
    saved(built.with_name("lifeshape.toml"), "keep = 2")
    lookalike = shutil.copyfile(built, built.with_name("test.2001-01-01T000000Z.duckdb"))
    original = built.read_bytes()
    first = Path(lifeshape.build(revision(tmp_path, 1), built).kept)
    assert first.read_bytes() == original
    with duckdb.connect(first) as con:
        con.execute("CREATE TABLE notes AS SELECT 'the figures of my paper'")
    for shift in (2, 3, 4):
        out = cli("build", revision(tmp_path, shift), "--warehouse", built).out
    assert out.splitlines()[-1].endswith(f"See: lifeshape diff --warehouse {quoted(str(built))}")
    assert lifeshape.build(tmp_path / "data", built).kept is None  # it replaced nothing
    ours = set(kept_beside(built)) - {lookalike, first}
    assert {value(path, E0) for path in ours} == {e0(2), e0(3)}
    assert len(kept_beside(built)) == 4
    assert f"{e0(3):g} → {e0(4):g}" in cli("diff", "--warehouse", built).out


def test_two_warehouses_of_one_second_are_both_kept(built, tmp_path, monkeypatch):
    saved(built.with_name("lifeshape.toml"), "keep = 2")
    monkeypatch.setattr(ledger, "dated_label", lambda con: "2030")
    for shift in (1, 2):
        lifeshape.build(revision(tmp_path, shift), built)
    assert {value(path, E0) for path in kept_beside(built)} == {e0(0), e0(1)}


def test_a_revision_repairs_a_warehouse_whose_old_results_cannot_be_read(built, tmp_path):
    with duckdb.connect(built) as con:
        con.execute("DROP VIEW headline")
    result = lifeshape.build(revision(tmp_path, 1), built, force=True)
    assert (result.tables_revised, result.largest_moves, value(built, E0)) == (1, {}, e0(1))


def test_work_that_a_killed_writer_left_in_the_log_is_kept_too(built, tmp_path):
    saved(built.with_name("lifeshape.toml"), "keep = 1")
    script = (
        "import duckdb, os, sys; c = duckdb.connect(sys.argv[1]); c.sql(sys.argv[2]); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", script, built, "CREATE TABLE mine AS SELECT 7"])
    assert built.with_name("test.duckdb.wal").exists()
    assert value(lifeshape.build(revision(tmp_path, 1), built).kept, "FROM mine") == 7


def test_a_kept_warehouse_with_work_in_its_log_is_the_users(built, tmp_path):
    saved(built.with_name("lifeshape.toml"), "keep = 1")
    first = lifeshape.build(revision(tmp_path, 1), built).kept
    script = "import duckdb, os, sys; con = duckdb.connect(sys.argv[1]); "
    script += "con.execute('CREATE TABLE notes AS SELECT 42'); os._exit(0)"
    subprocess.run([sys.executable, "-c", script, first], check=True)
    lifeshape.build(revision(tmp_path, 2), built)
    assert rows(Path(first), "FROM notes") == [(42,)]


def test_a_disk_without_hard_links_gets_a_copy(built, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    with built.open("rb") as contents:
        copy = kept.add(built, contents, "label")
    assert (copy.read_bytes(), kept.newest(built)) == (built.read_bytes(), copy.resolve())


@pytest.mark.slow
def test_a_kill_at_any_step_of_publishing_loses_neither(built, tmp_path):
    saved(built.with_name("lifeshape.toml"), "keep = 1")
    lifeshape.build(revision(tmp_path, 1), built)
    source, seen = revision(tmp_path, 2), set()
    for step in range(30):
        warehouse = shutil.copytree(built.parent, tmp_path / str(step)) / built.name
        died = subprocess.run([sys.executable, "-c", DIES, source, warehouse, str(step)])
        seen.add(now := value(warehouse, E0))
        assert now == e0(1) or value(kept.newest(warehouse), E0) == e0(1)
        lifeshape.build(source, warehouse)
        assert (value(warehouse, E0), value(kept.newest(warehouse), E0)) == (e0(2), e0(1))
        assert len(kept_beside(warehouse)) <= 2
        if not died.returncode:
            break
    assert (died.returncode, seen) == (0, {e0(1), e0(2)})

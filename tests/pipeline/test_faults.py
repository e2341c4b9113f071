"""Real processes, killed, starved and raced. The warehouse is always wholly old or wholly new."""

import errno
import json
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import lifeshape
from tests import synthetic
from tests.helpers import process, rows, started, value, wait_for_line

pytestmark = pytest.mark.slow

STATE = (
    "SELECT (SELECT count(*) FROM life_table), (SELECT count(*) FROM survival) // 111, "
    "(SELECT count(*) FROM period_summary), (SELECT sum(tables_added) FROM ops.run)"
)
OLD, NEW = [(2, 2, 2, 2)], [(4, 4, 4, 4)]


@pytest.fixture
def source(tmp_path):
    return synthetic.write(tmp_path, "NOR")


def assert_recovers(source, warehouse):
    lifeshape.build(source, warehouse)
    assert rows(warehouse, STATE) == NEW
    left = {file.name.removeprefix(warehouse.name) for file in warehouse.parent.iterdir()}
    assert left == {"", ".log"}


def last_outcome(cli, warehouse):
    return json.loads(cli("status", "--json", "--warehouse", warehouse).out)["last_run"]["outcome"]


def writer(warehouse, sql):
    """Another program that has run `sql` and keeps the file open."""
    code = (
        "import duckdb, sys; con = duckdb.connect(sys.argv[1], read_only=not sys.argv[2]); "
        "con.execute(sys.argv[2] or 'SELECT 1').fetchall(); print(flush=True); input(); "
        "print(con.execute('SELECT count(*) FROM survival').fetchall())"
    )
    command = [sys.executable, "-c", code, warehouse, sql]
    other = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert other.stdout.readline() == "\n"
    return other


def test_kill_9_at_twenty_moments(built, source):
    old, rng, interrupted = built.read_bytes(), random.Random(9), 0
    with started("build", source, "--warehouse", built) as build:
        steps = [(line.strip(), time.monotonic()) for line in build.stderr]
    ends = [*(moment for _, moment in steps[1:]), steps[-1][1] + 0.05]
    assert steps[-1][0] == "Publishing..."
    for number in range(20):
        built.write_bytes(old)
        (step, start), end = steps[number % len(steps)], ends[number % len(steps)]
        with started("build", source, "--warehouse", built) as build:
            wait_for_line(build, step)
            time.sleep(rng.uniform(0, end - start))
            build.kill()
        untouched = built.read_bytes() == old
        interrupted += untouched
        assert rows(built, STATE) == (OLD if untouched else NEW)
        assert_recovers(source, built)
    assert interrupted >= 5


@pytest.mark.parametrize(
    ("sent", "step", "code", "outcome"),
    [
        (signal.SIGTERM, "Reading", 143, "interrupted"),
        (signal.SIGTERM, "Writing", 143, "interrupted"),
        (signal.SIGINT, "Fitting 2", 130, "interrupted"),
        (signal.SIGINT, "Fitting groups", 130, "interrupted"),
        (signal.SIGKILL, "Writing", -9, "killed"),
    ],
)
def test_a_signal_leaves_the_old_file_and_is_noticed(cli, built, source, sent, step, code, outcome):
    before = built.read_bytes()
    with started("build", source, "--warehouse", built) as build:
        wait_for_line(build, step)
        build.send_signal(sent)
        assert "Traceback" not in build.stderr.read()
    assert (build.returncode, last_outcome(cli, built)) == (code, outcome)
    assert built.read_bytes() == before
    assert cli("status", "--max-age", "1d", "--warehouse", built).code == 1
    assert_recovers(source, built)


@pytest.mark.parametrize("share", [0.5, 1.0])
def test_a_disk_that_fills_up(cli, built, tmp_path, source, share):
    before, many = built.read_bytes(), synthetic.write(tmp_path, "DNK", range(1800, 2020))
    limit = (int(len(before) * share),) * 2
    done = process(
        *("build", many, "--warehouse", built),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit),
    )
    assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
    assert "File too large" in done.stderr
    assert (built.read_bytes(), last_outcome(cli, built)) == (before, "failed")
    assert_recovers(source, built)


def test_a_read_only_folder(built, source):
    as_a_user = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0)
    built.parent.chmod(0o555)
    done = process("build", source, "--warehouse", built, prefix=as_a_user)
    asked = process("query", "FROM period_summary", "--warehouse", built, prefix=as_a_user)
    built.parent.chmod(0o755)
    assert (done.returncode, "Permission denied" in done.stderr) == (1, True), done.stderr
    assert (asked.returncode, rows(built, STATE)) == (0, OLD)
    assert_recovers(source, built)


@pytest.mark.parametrize("name", ["thesis.duckdb", "table.csv"])
def test_a_file_that_is_no_database_is_left_alone(cli, tmp_path, source, name):
    path = tmp_path / name
    path.write_text("a,b\n1,2\n")
    for command in (["build", source], ["build", source, "--force"], ["query", "SELECT 1"]):
        code, _, err = cli(*command, "--warehouse", path)
        assert (code, f"{name} cannot be opened as a warehouse" in err) == (1, True), err
    assert path.read_text() == "a,b\n1,2\n"


def test_the_log_of_a_dead_writer_is_folded_in_once(built, source):
    with writer(built, "CREATE TABLE mine (x INTEGER); INSERT INTO mine VALUES (1)") as other:
        other.kill()
    assert Path(f"{built}.wal").exists()
    assert_recovers(source, built)
    assert rows(built, "FROM mine") == [(1,)]


def test_a_log_with_no_database_is_not_replayed_into_a_new_one(built, source):
    with writer(built, "DELETE FROM life_table_row") as other:
        other.kill()
    built.unlink()
    lifeshape.build(source, built)
    assert rows(built, STATE) == [(2, 2, 2, 2)]


@pytest.mark.parametrize("name", ["ops.duckdb", 'it\'s "my" data [1]*.duckdb', "main", "a?b.db"])
def test_awkward_names(built, source, name):
    assert_recovers(source, built.rename(built.with_name(name)))


def test_a_symlink_stays_and_the_file_keeps_its_permissions(built, source, tmp_path):
    link = tmp_path / "link.duckdb"
    link.symlink_to(built)
    built.chmod(0o640)
    lifeshape.build(source, link)
    assert (link.is_symlink(), built.stat().st_mode & 0o777) == (True, 0o640)
    assert_recovers(source, built)


def test_a_reader_in_another_process_neither_blocks_nor_fails(built, source):
    with writer(built, "") as reader:
        assert_recovers(source, built)
        assert reader.communicate("\n")[0] == "[(222,)]\n"


def test_a_writer_makes_the_build_exit_75_and_loses_nothing(cli, built, source):
    with writer(built, "CREATE TABLE mine AS SELECT 1") as other:
        code, _, err = cli("build", source, "--warehouse", built)
        other.communicate("\n")
    assert (code, "open for writing" in err) == (75, True)
    assert_recovers(source, built)
    assert value(built, "FROM mine") == 1


def test_while_a_build_runs_a_second_exits_75_and_no_writer_gets_in(cli, built, source):
    with started("build", source, "--warehouse", built) as first:
        wait_for_line(first, "Writing")
        first.send_signal(signal.SIGSTOP)
        try:
            code, _, err = cli("build", source, "--warehouse", built)
            opening = [sys.executable, "-c", "import duckdb, sys; duckdb.connect(sys.argv[1])"]
            intruder = subprocess.run([*opening, built], capture_output=True, text=True)
            during = rows(built, STATE)
        finally:
            first.send_signal(signal.SIGCONT)
        first.communicate()
    assert (code, f"process {first.pid}" in err) == (75, True)
    assert ("lock" in intruder.stderr, during) == (True, OLD)
    assert (first.returncode, last_outcome(cli, built)) == (0, "built")


def test_a_rename_that_the_system_forbids_is_explained(cli, built, source, monkeypatch):
    def as_on_windows(self, target):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        code, _, err = cli("build", source, "--warehouse", built)
    assert (code, "On Windows" in err, rows(built, STATE)) == (75, True, OLD)
    assert_recovers(source, built)


def test_a_copy_of_the_file_is_a_whole_backup(built, source, tmp_path):
    backup = shutil.copyfile(built, tmp_path / "backup.duckdb")
    lifeshape.build(source, built)
    backup.replace(built)
    assert rows(built, STATE) == OLD
    assert_recovers(source, built)


@pytest.mark.parametrize(("sent", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_inside_a_duckdb_call(cli, built, source, sent, code):
    script = (
        "import sys; from lifeshape import cli; from lifeshape.store import relations\n"
        "def slow(con, *_):\n"
        "    print('Slow', file=sys.stderr, flush=True)\n"
        "    while True: con.execute('SELECT sum(i) FROM range(20000000) AS t (i)').fetchall()\n"
        "relations.spread_comments = slow\n"
        "cli.main()"
    )
    command = [sys.executable, "-c", script, "build", source, "--force", "--warehouse", built]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as build:
        wait_for_line(build, "Slow")
        time.sleep(0.3)
        build.send_signal(sent)
        try:
            assert "Traceback" not in build.communicate(timeout=30)[1]
        finally:
            build.kill()
    assert (build.returncode, last_outcome(cli, built)) == (code, "interrupted")
    assert rows(built, STATE) == OLD


@pytest.mark.parametrize(("sent", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_inside_an_import_waits_for_its_end(built, source, tmp_path, sent, code):
    module = f"import signal; signal.raise_signal({sent:d}); print('imported whole')"
    (tmp_path / "signalled.py").write_text(module)
    script = (
        "import time; from lifeshape import cli; from lifeshape.store import relations\n"
        "def importing(con, *_):\n"
        "    import signalled\n"
        "    for _ in range(300): time.sleep(0.1)\n"
        "relations.spread_comments = importing\n"
        "cli.main()"
    )
    command = [sys.executable, "-c", script, "build", source, "--force", "--warehouse", built]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout, rows(built, STATE)) == (code, "imported whole\n", OLD)


def test_ctrl_c_while_duckdb_reads_a_frame(cli, built, source, monkeypatch):
    class Frame:
        def __arrow_c_stream__(self, requested_schema=None):
            raise KeyboardInterrupt

    def reading_a_frame(con, *_):
        con.register("frame", Frame())
        con.execute("FROM frame").fetchall()

    monkeypatch.setattr("lifeshape.store.relations.spread_comments", reading_a_frame)
    with pytest.raises(KeyboardInterrupt):
        lifeshape.build(source, built, force=True)
    assert (last_outcome(cli, built), rows(built, STATE)) == ("interrupted", OLD)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_an_endless_query(built, sent, tmp_path):
    mark = tmp_path / "started.csv"
    sql = f"COPY (SELECT 1) TO '{mark}'; SELECT sum(i) FROM range(10000000000000) AS t (i)"
    with started("query", sql, "--warehouse", built) as query:
        try:
            while not mark.exists() and query.poll() is None:
                time.sleep(0.05)
            time.sleep(0.3)
            query.send_signal(sent)
            assert query.wait(30) == -sent  # which a shell reports as 128 + sent
        finally:
            query.kill()


@pytest.mark.parametrize(
    ("names", "sent", "code"),
    [
        ("a", signal.SIGINT, 130),
        ("a", signal.SIGTERM, 143),
        ("abc", signal.SIGINT, 130),
        ("a", None, 1),
    ],
)
def test_a_signal_or_a_failure_ends_custom_results_that_would_never_end(built, names, sent, code):
    built.with_name("lifeshape.toml").write_text('custom_results = "own"')
    (folder := built.with_name("own")).mkdir()
    for name in names:
        (folder / f"{name}.sql").write_text("SELECT sum(i) AS n FROM range(10000000000000) t (i)")
    if not sent:
        (folder / "b.sql").write_text("SELECT 'x'::INTEGER AS n")
    with started("build", "--warehouse", built) as build:
        try:
            wait_for_line(build, "Writing a")
            time.sleep(0.3)
            if sent:
                build.send_signal(sent)
            assert build.wait(30) == code
            assert sent or "b.sql" in build.stderr.read()
        finally:
            build.kill()
    assert (rows(built, STATE), list(built.parent.glob("*.draft*"))) == (OLD, [])


@pytest.mark.parametrize(("sent", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
@pytest.mark.parametrize("per", ["table", "series"])
def test_a_signal_ends_a_custom_stage_that_would_never_end(built, per, sent, code):
    built.with_name("lifeshape.toml").write_text('custom_results = "own"')
    (folder := built.with_name("own")).mkdir()
    (folder / "endless.py").write_text(
        f"import lifeshape\n@lifeshape.stage({per!r})\ndef endless(batch):\n"
        "    print('looping', flush=True)\n    while True: pass"
    )
    with started("build", "--warehouse", built) as build:
        try:
            wait_for_line(build, "looping")
            build.send_signal(sent)
            assert build.wait(30) == code
        finally:
            build.kill()
    assert (rows(built, STATE), list(built.parent.glob("*.draft*"))) == (OLD, [])


def test_a_copy_that_could_not_be_flushed_is_not_published(cli, built, source, monkeypatch):
    """A disk reports such a fault once, so the flush before publishing would succeed."""
    faults = [OSError(errno.EIO, "Input/output error")]

    def sync(path):
        if faults:
            raise faults.pop()

    monkeypatch.setattr("lifeshape.store.publish.sync", sync)
    code, _, err = cli("build", source, "--warehouse", built)
    assert (code, "Input/output error" in err, rows(built, STATE)) == (1, True, OLD)

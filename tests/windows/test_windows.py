"""What only Windows does. `make windows` runs these."""

import pickle
import subprocess
import sys
import threading

import pytest

import lifeshape
from lifeshape import files
from lifeshape.pipeline import build
from lifeshape.store.publish import Warehouse
from lifeshape.wording import quoted
from tests import synthetic
from tests.helpers import rows, value

HOLDS = "import duckdb, sys; con = duckdb.connect(sys.argv[1]); print(flush=True); input()"


@pytest.fixture
def norway(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "WAIT_SECONDS", 1)
    return synthetic.write(tmp_path, "NOR")


def test_another_programs_writing_makes_commands_exit_75(cli, built, norway):
    pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", HOLDS, built], **pipes) as writer:
        writer.stdout.readline()
        for command in (("build", norway), ("query", "SELECT 1")):
            code, _, err = cli(*command, "--warehouse", built)
            assert (code, "open for writing" in err) == (75, True)
        writer.communicate(b"\n")


def test_a_reader_is_noticed_before_the_work(cli, built, norway):
    with lifeshape.connect(built):
        code, _, err = cli("build", norway, "--warehouse", built)
    assert (code, "cannot be replaced" in err, "Reading" in err) == (75, True, False)


def test_a_reader_that_comes_late_and_soon_goes_is_waited_for(built, norway, monkeypatch):
    rename = Warehouse._rename

    def with_a_reader(warehouse):
        threading.Timer(0.3, built.open("rb").close).start()
        rename(warehouse)

    monkeypatch.setattr(Warehouse, "_rename", with_a_reader)
    assert lifeshape.build(norway, built).tables_added == 2
    assert {path.name for path in built.parent.iterdir()} == {"test.duckdb", "test.duckdb.log"}


@pytest.mark.usefixtures("norway")
@pytest.mark.parametrize(
    ("target", "held"), [("out.xlsx", "out.xlsx"), ("out", "out/period_summary.parquet")]
)
def test_an_export_names_the_file_that_another_program_holds(cli, built, tmp_path, target, held):
    assert cli("export", target, "--warehouse", built).code == 0
    with (tmp_path / held).open("rb"):
        code, _, err = cli("export", target, "--warehouse", built)
    assert (code, f"such as Excel, has {held.split('/')[-1]} open" in err) == (1, True)


def test_printed_commands_are_quoted_for_windows():
    given = (r"C:\data\w.duckdb", r"C:\My data\w.duckdb", "sex!=U", "it's $5")
    assert [*map(quoted, given)] == [given[0], f'"{given[1]}"', '"sex!=U"', "'it''s $5'"]


def test_a_build_large_enough_for_further_processes(warehouse, tmp_path, monkeypatch):
    years, data = range(1921, 2021), tmp_path / "data"
    text = synthetic.write(tmp_path, "XYZ", years, name="Nowhere").read_bytes()
    codes = [f"P{number}" for number in range(build._MANY_BYTES // len(text) + 1)]
    archive = {f"{code}.fltper_1x1.txt": text.replace(b"Nowhere", code.encode()) for code in codes}
    synthetic.write(data, years=years)
    synthetic.write_counts(data, years=years)
    synthetic.zipped(data / "many.zip", archive)
    answers, load = [], pickle.load
    monkeypatch.setattr(pickle, "load", lambda pipe: answers.append(load(pipe)) or answers[-1])
    result = lifeshape.build(data, warehouse)
    assert len(answers) > 2, "the build did without a further process"
    assert (result.tables, result.notes) == (100 * (len(codes) + 1), [])
    e0 = synthetic.life_table(synthetic.rates())["ex"][0]
    sql = "SELECT DISTINCT e0, round(omega, 6) FROM period_summary WHERE year = 2000"
    assert [row[0] for row in rows(warehouse, sql)] == [round(e0, 2)]
    assert (
        value(warehouse, "SELECT count(DISTINCT table_id) FROM law_fit WHERE status = 'ok'") == 100
    )
    assert lifeshape.bootstrap(warehouse, year=2000, replicates=50).statuses["ok"] == 1
    assert lifeshape.report("page.html", warehouse).stat().st_size > 1_000_000

"""Paths, pipes, Ctrl-C and messages, which must be right on every system."""

import os
import pickle
import subprocess
import sys

import duckdb
import pytest

import lifeshape
from lifeshape.keywords import with_keywords
from tests import synthetic
from tests.helpers import COMMAND, rows, saved


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("Give --year 2010 --sex male.", "Give year=2010, sex='male'."),
        ("Give --year and --kind, too.", "Give `year` and `kind`, too."),
        ("Give --year 2015-2019 or --from-counts.", "Give year='2015-2019' or from_counts=True."),
        ("--sex is female, not 'x'.", "`sex` is female, not 'x'."),
        (
            "Give --column 'age=Alter (x)' --column qx=q --map sex:1=male.",
            "Give columns={'age': 'Alter (x)', 'qx': 'q'}, map=['sex:1=male'].",
        ),
        ("Cannot write my --old/a.csv.", "Cannot write my --old/a.csv."),
        ("Give --by smoker to part them.", "Give by=['smoker'] to part them."),
        (
            "Run `lifeshape build --sample` on a--b.csv.",
            "Run `lifeshape build --sample` on a--b.csv.",
        ),
    ],
)
def test_flags_become_keywords(flags, keywords):
    assert with_keywords(flags) == keywords


def test_python_is_told_of_keywords_and_the_command_line_of_flags(cli, warehouse, tmp_path):
    lines = (f"{age},{rate}\n" for age, rate in enumerate(synthetic.rates()))
    file = saved(tmp_path / "own.csv", "age,mx\n" + "".join(lines))
    with pytest.raises(lifeshape.SourceError, match="year=") as refusal:
        lifeshape.build(file, warehouse, population="OWN", sex="male", kind="period")
    assert "--" not in str(pickle.loads(pickle.dumps(refusal.value)))
    with pytest.raises(lifeshape.UsageError, match=r"^`sex` is female"):
        lifeshape.build(file, warehouse, sex="x")
    assert "--sex is female" in cli("build", file, "--sex", "x", "--warehouse", warehouse).err


def test_a_file_under_another_path_is_the_same_source(warehouse, tmp_path):
    file = synthetic.write(tmp_path / "data")
    if not (other := tmp_path / "DATA").exists():
        other.symlink_to("data")
    lifeshape.build(file, warehouse)
    synthetic.write(tmp_path / "data", shift=2)
    assert lifeshape.build(other / file.name, warehouse).tables_revised == 2
    assert len(rows(warehouse, "FROM ops.source")) == 1
    assert lifeshape.remove(warehouse, source=file.parent).tables_removed == 2


def test_a_writable_connection_of_the_same_program_is_named(built):
    with duckdb.connect(built), pytest.raises(lifeshape.BusyError, match="open for writing"):
        lifeshape.connect(built)


@pytest.mark.parametrize("path", [r"C:\Users\me\hmd.zip", r"D:\data\hmd.zip"])
def test_a_windows_path_in_double_quotes_gets_advice(cli, warehouse, path):
    saved(warehouse.with_name("lifeshape.toml"), f'sources = ["{path}"]')
    assert "in single quotes" in cli("build", "--warehouse", warehouse).err


def test_ctrl_c_while_starting_prints_nothing():
    script = """
import signal, sys
from lifeshape.__main__ import main
sys.addaudithook(lambda _, given: given[:1] == ("typer",) and signal.raise_signal(signal.SIGINT))
main()
"""
    done = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")


@pytest.mark.parametrize("answer_format", ["csv", "table"])
def test_a_reader_that_stops_early_is_no_error(built, answer_format):
    command = [*COMMAND, "query", "FROM range(1e6::INT)", "--format", answer_format]
    pipes = dict.fromkeys(("stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*command, "--warehouse", built], **pipes) as query:
        query.stdout.readline()
        query.stdout.close()
        assert (query.stderr.read(), query.wait()) == (b"", 0)


def test_piped_text_is_utf_8(built):
    command = [*COMMAND, "show", "SWE", "female", "2000", "--warehouse", built]
    plain = {name: text for name, text in os.environ.items() if not name.startswith("PYTHON")}
    assert "α" in subprocess.run(command, capture_output=True, env=plain).stdout.decode()

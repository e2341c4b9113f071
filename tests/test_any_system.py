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


def test_what_a_build_skips_or_warns_of_names_keywords_too(blank, tmp_path):
    lines = (f"{age},{rate}\n" for age, rate in enumerate(synthetic.rates()))
    saved(tmp_path / "no_year.csv", "age,mx\n" + "".join(lines))
    sources = [tmp_path / "no_year.csv", synthetic.write(tmp_path)]
    result = lifeshape.build(sources, blank, skip_bad=True, sex="male")
    assert "year=" in str(result.skipped[0])
    assert "sex='male' was not applied" in result.warnings[0].cause


def another_path_to(folder):
    """In other capitals, which where they differ are a link."""
    if not (other := folder.with_name(folder.name.upper())).exists():
        other.symlink_to(folder.name)
    return other


@pytest.mark.parametrize(
    ("configured", "named"), [("own.csv", "own.csv"), ("", "own.csv"), ("own.csv", "")]
)
def test_settings_hold_for_a_file_under_another_path(blank, tmp_path, configured, named):
    (folder := tmp_path / "data").mkdir()
    lines = (f"{age},{rate}\n" for age, rate in enumerate(synthetic.rates()))
    saved(folder / "own.csv", "age,mx\n" + "".join(lines))
    entry = "population = 'OWN'\nsex = 'male'\nkind = 'period'\nyear = 2010"
    saved(
        blank.with_name("lifeshape.toml"), f"[[sources]]\npath = '{folder / configured}'\n{entry}"
    )
    lifeshape.build(another_path_to(folder) / named, blank)
    assert rows(blank, "SELECT population, year FROM life_table") == [("OWN", 2010)]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["SWE.fltper_1x1.txt", "data/SWE.fltper_1x1.dat"])
def test_a_hard_link_leaves_its_original_the_source_of_its_tables(blank, tmp_path, name):
    file = synthetic.write(tmp_path / "data")
    (link := tmp_path / name).hardlink_to(file)
    for source in (file, link):
        lifeshape.build(source, blank)
    synthetic.write(tmp_path / "edited", shift=2).replace(file)
    assert lifeshape.build(file, blank).tables_revised == 2


@pytest.mark.parametrize("shift", [pytest.param(0, marks=pytest.mark.slow), 2])
def test_two_recorded_paths_to_one_file_become_one(warehouse, tmp_path, shift):
    file = synthetic.write(tmp_path / "data")
    other = another_path_to(file.parent) / file.name
    lifeshape.build([file, other], warehouse)
    synthetic.write(file.parent, shift=shift)
    assert lifeshape.build(other, warehouse).tables_revised == shift
    for table, count in (("ops.source", 1), ("ops.offer", 2), ("life_table", 2)):
        assert rows(warehouse, f"SELECT source FROM {table}") == [(str(other),)] * count


@pytest.mark.slow
def test_a_link_stands_for_the_file_that_it_leads_to_now(blank, tmp_path):
    whose, link = {"kind": "period", "year": 2010}, tmp_path / "current.csv"
    for code, shift in (("OLD", 0), ("NEW", 2)):
        lines = (f"{age},{m}\n" for age, m in enumerate(synthetic.rates(shift=shift)))
        file = saved(tmp_path / code.lower() / "men.csv", "age,mx\n" + "".join(lines))
        lifeshape.build(file, blank, population=code, **whose)
    link.symlink_to(tmp_path / "old" / "men.csv")
    assert not lifeshape.build(link, blank).changed
    link.unlink()
    link.symlink_to(file)
    saved(file, file.read_text().replace("\n50,0.0", "\n50,0.00"))
    lifeshape.build(link, blank)
    sql = "SELECT population, source FROM ops.change JOIN life_table USING (population) "
    assert rows(blank, sql + "WHERE change = 'revised'") == [("NEW", str(file))]


@pytest.mark.slow
def test_a_link_that_the_settings_name_becomes_the_files_path(blank, tmp_path):
    lifeshape.build(file := synthetic.write(tmp_path / "data"), blank)
    (link := tmp_path / "current.txt").symlink_to(file)
    saved(blank.with_name("lifeshape.toml"), f"[[sources]]\npath = '{link}'\ncitation = 'Mine'")
    lifeshape.build([], blank)
    sql = "SELECT DISTINCT source, citation FROM life_table JOIN ops.source USING (source)"
    assert rows(blank, sql) == [(str(link), "Mine")]


@pytest.mark.slow
def test_two_paths_with_entries_of_their_own_stay_two_sources(warehouse, tmp_path):
    file = synthetic.write(tmp_path / "data")
    paths = {"ONE": file, "TWO": another_path_to(file.parent) / file.name}
    entries = (f"[[sources]]\npath = '{paths[code]}'\npopulation = '{code}'\n" for code in paths)
    saved(warehouse.with_name("lifeshape.toml"), "".join(entries))
    lifeshape.build([], warehouse)
    synthetic.write(file.parent, shift=2)
    assert lifeshape.build(file, warehouse).tables_revised == 2
    sql = "SELECT DISTINCT population, source FROM life_table"
    assert dict(rows(warehouse, sql)) == {code: str(path) for code, path in paths.items()}


def test_a_file_under_another_path_is_the_same_source(warehouse, tmp_path):
    file = synthetic.write(tmp_path / "data")
    other = another_path_to(file.parent)
    lifeshape.build(file, warehouse)
    synthetic.write(tmp_path / "data", shift=2)
    assert lifeshape.build(other / file.name, warehouse).tables_revised == 2
    assert len(rows(warehouse, "FROM ops.source")) == 1
    assert lifeshape.remove(warehouse, source=file.parent).tables_removed == 2


def test_a_writable_connection_of_the_same_program_is_named(built):
    for function in (lifeshape.connect, lifeshape.build):
        with duckdb.connect(built), pytest.raises(lifeshape.BusyError, match="This program has"):
            function(warehouse=built)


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

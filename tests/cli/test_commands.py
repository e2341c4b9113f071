import json
import os
import re
import subprocess
import sys
from importlib import metadata

import pytest

from tests import synthetic
from tests.helpers import COMMAND, value


def on_a_terminal(*arguments):
    """All that a terminal 60 columns wide would be sent."""
    ours, theirs = pytest.importorskip("pty").openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "60"}
    command = [*COMMAND, *map(str, arguments)]
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:  # how Linux tells that the other end has closed
            pass
    os.close(ours)
    return shown.decode()


@pytest.mark.parametrize("kind", ["period", "cohort"])
def test_a_build_ends_with_an_account_and_a_query_that_works(cli, warehouse, tmp_path, kind):
    table = synthetic.life_table(synthetic.rates())
    source = synthetic.write(tmp_path, tables=dict.fromkeys((1900, 1901), table), kind=kind)
    code, out, err = cli("build", source, "--warehouse", warehouse)
    assert code == 0
    assert all(text in out for text in ("2 life tables (222 rows)", "2 added", "2 of 2 tables"))
    assert ("Fitting 2 tables...\n" in err, "\x1b" in err) == (True, False)
    sql = re.search(r'Try: lifeshape query .*"(.*)"', out)[1]
    assert "Sweden" in cli("query", sql, "--warehouse", warehouse).out
    assert "Nothing changed" in cli("build", "--warehouse", warehouse).out


def test_json_is_one_object_whatever_happens(cli, built, tmp_path, monkeypatch):
    monkeypatch.setenv("LIFESHAPE_WAREHOUSE", str(built))
    source = synthetic.write(tmp_path, "NOR")
    outcomes = [cli("build", path, "--json") for path in (source, source, "absent.txt")]
    found = [(code, json.loads(out)["changed"]) for code, out, _ in outcomes]
    assert found == [(0, True), (0, False), (1, False)]


def test_the_default_warehouse(cli, tmp_path):
    assert cli("build", synthetic.write(tmp_path)).code == 0
    assert (
        value(tmp_path / "warehouse" / "lifeshape.duckdb", "SELECT count(*) FROM life_table") == 2
    )


@pytest.mark.parametrize(
    "call",
    [
        ["build"],
        ["build", ""],
        ["build", "x.txt", "--sex", "other"],
        ["build", "x.txt", "--population", "a b"],
        ["query"],
        ["query", "SELECT 1", "--format", "xml"],
        ["status", "--max-age", "soon"],
        ["bootstrap", "--replicates", "1"],
        ["unknown"],
    ],
)
def test_a_wrong_call_exits_2(cli, call):
    assert cli(*call).code == 2


@pytest.mark.parametrize(
    "call", [["query", "SELECT 1"], ["status"], ["reproduce"], ["report"], ["export", "out"]]
)
def test_with_no_warehouse_a_reader_says_how_to_get_one(cli, call, tmp_path):
    code, _, err = cli(*call)
    assert (code, "lifeshape build" in err, list(tmp_path.iterdir())) == (1, True, [])


def test_the_sample_is_credited_and_never_imported(sample):
    assert value(sample, "SELECT (count(*), min(year), max(year)) FROM life_table") == (
        270,
        1933,
        2022,
    )
    assert "lifetables" not in sys.modules


def test_without_the_sample_extra_one_line_says_how_to_get_it(cli, monkeypatch):
    def absent(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "files", absent)
    code, _, err = cli("build", "--sample")
    assert (code, err.count("\n"), "pip install '.[sample]'" in err) == (1, 1, True)


@pytest.mark.slow
def test_a_terminal_gets_live_progress_and_tables_that_fit(warehouse):
    shown = on_a_terminal("build", "--sample", "--warehouse", warehouse)
    assert all(
        text in shown for text in ("\x1b[", "Fitting 270 tables", "Human Mortality Database")
    )
    shown = on_a_terminal("query", "FROM period_summary", "--warehouse", warehouse)
    *table, last = shown.splitlines()
    assert max(map(len, table)) <= 60
    assert last.startswith("First 100 of 270 rows")


def test_help_imports_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True
    )
    imported = set(re.findall(r"\| +(\w+)$", done.stderr, re.MULTILINE))
    assert "typer" in imported
    assert imported.isdisjoint({"duckdb", "polars", "numpy", "scipy", "httpx", "rich"})

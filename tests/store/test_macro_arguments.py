"""A macro gives the same answer for a column as for a constant, whatever the column is called."""

import json
import subprocess

import pytest

from tests.helpers import ROOT, same_rows
from tests.store import macro_calls


def assert_like_plain_calls(plain, *per_row):
    assert {row[0] for row in plain} == {0, 1}
    for rows in per_row:
        assert not isinstance(rows, str), rows
        assert same_rows(plain, rows, 1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("macro", macro_calls.MACROS)
def test_a_call_per_row_gives_the_rows_of_plain_calls(world, macro):
    assert_like_plain_calls(*macro_calls.answers(world, macro))


@pytest.mark.slow
@pytest.mark.parametrize("version", ["1.1", "1.5"])
def test_it_does_in_old_clients_too(world, version):
    python = ROOT / f".venv-duckdb-{version}" / "bin" / "python"
    if not python.exists():
        pytest.skip("there is no environment with an old DuckDB: run `make old-clients`")
    printed = subprocess.check_output([python, macro_calls.__file__, world], text=True)
    for answers in json.loads(printed).values():
        assert_like_plain_calls(*answers)

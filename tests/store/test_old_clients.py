"""The file stands alone: DuckDB 1.x and Superset's stack read what DuckDB 2 reads."""

import json
import subprocess
import sys

import pytest

import lifeshape
from lifeshape.store import relations
from lifeshape.store.definitions import definitions
from tests.helpers import ROOT, same_rows

pytestmark = pytest.mark.slow


def seen_by(python, client, warehouse):
    script = ROOT / "tests" / "store" / "old_client.py"
    done = subprocess.run([python, script, client, warehouse], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize(
    ("environment", "client", "version"),
    [("1.1", "duckdb", "1.1."), ("1.5", "duckdb", "1.5."), ("1.5", "sqlalchemy", "1.4.")],
)
def test_every_relation_macro_and_comment_reads_the_same(world, environment, client, version):
    python = ROOT / f".venv-duckdb-{environment}" / "bin" / "python"
    if not python.exists():
        pytest.skip("there is no environment with an old DuckDB: run `make old-clients`")
    new, old = seen_by(sys.executable, "duckdb", world)["seen"], seen_by(python, client, world)
    assert old["version"].startswith(version)
    assert old["seen"].keys() == new.keys()
    assert all(any(own.name in sql and new[sql] for sql in new) for own in definitions())
    assert [sql for sql in new if not same_rows(new[sql], old["seen"][sql], 1e-7)] == []
    if client == "sqlalchemy":
        with lifeshape.connect(world) as con:
            ours = [c for c in relations.columns(con) if not c.relation.startswith("ops.")]
        assert [c for c in ours if [c.name, c.comment] not in old["reflected"][c.relation]] == []

import os
import shutil
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import lifeshape
from lifeshape.cli import main
from lifeshape.pipeline.bootstrap import bootstrap
from lifeshape.pipeline.in_memory import empty_warehouse
from lifeshape.pipeline.remove import remove
from lifeshape.progress import Progress
from tests import synthetic

# These need the signals, limits and locks of POSIX; and `windows` needs Windows.
NEED_POSIX = [
    "release",
    "*/test_export.py",
    "*/test_faults.py",
    "*/test_limits.py",
    "*/test_shared_folder.py",
]
collect_ignore_glob = NEED_POSIX if os.name == "nt" else ["windows"]
pytest.register_assert_rewrite("tests.helpers")
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With LIFESHAPE_TEST_ALL set, a test that would be skipped fails."""
    report = yield
    if report.skipped and os.environ.get("LIFESHAPE_TEST_ALL"):
        report.outcome, report.longrepr = "failed", f"Not allowed to skip: {report.longrepr[2]}"
    return report


@pytest.fixture(autouse=True)
def _away_from_real_data(monkeypatch, tmp_path, tmp_path_factory):
    for name in ("LIFESHAPE_WAREHOUSE", "HMD_USERNAME", "HMD_PASSWORD"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))


@pytest.fixture
def warehouse(tmp_path):
    """Where no warehouse is yet."""
    (tmp_path / "home").mkdir()
    return tmp_path / "home" / "test.duckdb"


@pytest.fixture(scope="session")
def world(tmp_path_factory):
    """A built and bootstrapped warehouse of `synthetic.small_world`, to be read only."""
    folder = tmp_path_factory.mktemp("world")
    path = folder / "world.duckdb"
    lifeshape.build(synthetic.small_world(folder / "data"), path)
    bootstrap(path, ["SWE"], replicates=50, seed=0)
    return path


@pytest.fixture(scope="session")
def _two_tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two")
    lifeshape.build(synthetic.write(folder), folder / "two.duckdb")
    return folder / "two.duckdb"


@pytest.fixture
def built(_two_tables, warehouse):
    """A warehouse of one's own, with Swedish females in 2000 and 2001."""
    return shutil.copyfile(_two_tables, warehouse)


@pytest.fixture(scope="session")
def _no_tables(_two_tables):
    path = shutil.copyfile(_two_tables, _two_tables.with_name("none.duckdb"))
    remove(path, ["SWE"], [], None, Progress())
    return path


@pytest.fixture
def blank(_no_tables, warehouse):
    """A warehouse of one's own with no table. Building into it takes half as long as a new one."""
    return shutil.copyfile(_no_tables, warehouse)


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """A warehouse of the real US tables, to be read only."""
    path = tmp_path_factory.mktemp("sample") / "sample.duckdb"
    lifeshape.build(warehouse=path, sample=True)
    return path


@pytest.fixture(scope="session")
def hmd_data():
    if not (folder := os.environ.get("LIFESHAPE_TEST_DATA")):
        pytest.skip("LIFESHAPE_TEST_DATA does not name a folder with HMD's release of 2024-10-10")
    return Path(__file__).parents[1] / folder


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command in this process."""

    def run(*arguments):
        capsys.readouterr()
        monkeypatch.setattr(sys, "argv", ["lifeshape", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        return Outcome(ending.value.code, *capsys.readouterr())

    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    yield run
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.fixture
def empty():
    """Every relation, with no rows. What a test does to it is rolled back."""
    with empty_warehouse().cursor() as con:
        con.begin()
        yield con

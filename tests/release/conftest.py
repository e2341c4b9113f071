import fcntl
import os
import pickle

import pytest

import lifeshape


@pytest.fixture(scope="session")
def result(hmd_data, tmp_path_factory):
    """Built once, by the first of pytest's workers to ask."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    with (folder / "release.result").open("a+b") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        if not file.seek(0, os.SEEK_END):
            sources = [hmd_data / "hmd_life_tables.zip", hmd_data / "hmd_counts.zip"]
            pickle.dump(lifeshape.build(sources, folder / "release.duckdb"), file)
        file.seek(0)
        return pickle.load(file)


@pytest.fixture(scope="session")
def release(result):
    return result.warehouse

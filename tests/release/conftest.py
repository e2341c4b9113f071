import pytest

import lifeshape


@pytest.fixture(scope="session")
def result(hmd_data, tmp_path_factory):
    sources = [hmd_data / "hmd_life_tables.zip", hmd_data / "hmd_counts.zip"]
    return lifeshape.build(sources, tmp_path_factory.mktemp("release") / "release.duckdb")


@pytest.fixture(scope="session")
def release(result):
    return result.warehouse

import pytest

import lifeshape
from tests import synthetic
from tests.outputs.awkward import FILES, settings_with

HOSTILE = '=HYPERLINK("x") </script><img src=x onerror="document.title=1"> \'[b]'


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """A warehouse with a population whose name is a formula, markup and SQL; and that name."""
    folder = tmp_path_factory.mktemp("hostile")
    sources = [synthetic.write(folder, "XYZ", range(2000, 2006), name=HOSTILE)]
    lifeshape.build(sources, folder / "hostile.duckdb")
    return folder / "hostile.duckdb", HOSTILE


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    """Swedish females in 2000 and 2001 with the custom results of `awkward.py`, to be read only.

    `intervals` is out of date.
    """
    folder = tmp_path_factory.mktemp("awkward")
    path, config = folder / "awkward.duckdb", settings_with(folder, FILES)
    synthetic.write(folder / "data")
    synthetic.write_counts(folder / "data")
    lifeshape.build(folder / "data", path, config=config)
    lifeshape.bootstrap(path, replicates=50, config=config)
    return path

"""However tables are cut into batches and shared out, the results are a plain build's."""

import sys

import pytest

import lifeshape
from lifeshape.pipeline.ingest import reading
from lifeshape.pipeline.refresh import batches
from lifeshape.sources import read
from lifeshape.stages import beta_fit
from tests import synthetic
from tests.helpers import differing_results, rows, saved, value

pytestmark = pytest.mark.slow

YEARS = [2000, 2001]
NEWER = {"shift": 0.2, "date": "01 Jan 2030"}


def release(folder, **edition):
    synthetic.write_counts(folder, years=YEARS, **edition)
    for sex in ("female", "male"):
        synthetic.write(folder, years=YEARS, sex=sex, **edition)


@pytest.fixture
def in_small_batches(monkeypatch):
    """Each file is a batch, and its results are written four rows at a time."""
    for module in (reading, batches):
        monkeypatch.setattr(module, "ROWS_PER_BATCH", 200)
    monkeypatch.setattr("lifeshape.store.frames._ROW_GROUP", 4)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """The newer tables and their counts, and a warehouse of just those."""
    folder = tmp_path_factory.mktemp("plain")
    release(folder / "new", **NEWER)
    return folder / "new", lifeshape.build(folder / "new", folder / "w.duckdb").warehouse


@pytest.mark.parametrize("order", ["old new", "new old", "old; new"])
def test_the_newest_version_is_fitted_whenever_it_comes(plain, in_small_batches, warehouse, order):
    release(warehouse.parent / "old")
    folders = {"old": warehouse.parent / "old", "new": plain[0]}
    for names in order.split(";"):
        lifeshape.build([folders[name] for name in names.split()], warehouse)
    assert differing_results(warehouse, plain[1]) == []
    assert (
        value(warehouse, "SELECT count(alpha_before) FROM ops.change WHERE change = 'added'") == 0
    )


def test_counts_that_come_after_their_tables_are_used(plain, in_small_batches, warehouse):
    for file in plain[0].iterdir():
        is_counts = "lt" not in file.name.partition(".")[2]
        saved(
            warehouse.parent / "in" / (f"z{len(file.name)}.txt" if is_counts else file.name),
            file.read_bytes(),
        )
    lifeshape.build(warehouse.parent / "in", warehouse)
    assert rows(warehouse, "SELECT DISTINCT status FROM count_match") == [("ok",)]
    assert differing_results(warehouse, plain[1]) == []


def test_a_refusal_after_some_inserts_leaves_the_warehouse_as_it_was(
    in_small_batches, built, tmp_path
):
    before, sources = (
        built.read_bytes(),
        [synthetic.write(tmp_path, "NOR"), saved(tmp_path / "x.txt", "")],
    )
    with pytest.raises(lifeshape.SourceError):
        lifeshape.build(sources, built)
    assert built.read_bytes() == before


@pytest.mark.parametrize("process_works", [True, False])
def test_a_second_process_reads_and_fits_or_all_is_done_here(
    plain, warehouse, monkeypatch, process_works
):
    done_here = []

    def note(module, name):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: done_here.append(name) or function(*given))

    note(read, "_open"), note(beta_fit, "_segment_rows")
    monkeypatch.setattr("lifeshape.pipeline.build._MANY_BYTES", 0)
    monkeypatch.setattr("lifeshape.pipeline.parallel.usable_cores", lambda: 2)
    if not process_works:
        broken = saved(warehouse.with_name("python"), "#!/bin/sh\nprintf '\\200'")
        broken.chmod(0o755)
        monkeypatch.setattr(sys, "executable", str(broken))
    lifeshape.build(plain[0], warehouse)
    assert set(done_here) == (set() if process_works else {"_open", "_segment_rows"})
    assert differing_results(warehouse, plain[1]) == []


def test_the_catalogue_has_the_true_types_of_every_view(world):
    listed = """
        SELECT table_name, list(data_type ORDER BY column_index) FROM duckdb_columns()
        SEMI JOIN duckdb_views() ON table_oid = view_oid
        WHERE schema_name = 'main' AND NOT duckdb_columns.internal GROUP BY ALL
    """
    with lifeshape.connect(world) as con:
        in_catalogue = dict(con.execute(listed).fetchall())
        true = {view: list(map(str, con.table(view).types)) for view in in_catalogue}
    assert "shape" in true
    assert in_catalogue == true

import hashlib
from datetime import date

import duckdb
import pytest

import lifeshape
from lifeshape.store import migrations
from lifeshape.store.connection import attach
from tests import synthetic
from tests.helpers import differing_results, rows, value

KNOWN = migrations.known_migrations()
# A released migration is never edited. A new one adds its line here.
RELEASED = {
    "0001_life_tables.sql": "4377c2502996a222",
    "0002_run_ledger.sql": "7a96dc7f7caa814d",
    "0003_counts_and_bootstrap.sql": "51bffc2b36639517",
    "0004_sources.sql": "f0f605edc809435f",
    "0005_counts_of_one_sex.sql": "a26ac35595365254",
    "0006_extrapolated_years.sql": "d0d7db8b4acfaaf3",
    "0007_counts_of_any_grid.sql": "2563eef63ecfa2d0",
    "0008_own_counts.sql": "3cbd034c9c7ca2a5",
    "0009_graph_of_results.sql": "758d570b358b0074",
}


def test_released_migrations_are_as_they_were():
    found = {f.name: hashlib.sha256(f.read_text().encode()).hexdigest() for f in KNOWN.values()}
    assert {name: checksum[:16] for name, checksum in found.items()} == RELEASED


@pytest.mark.parametrize("version", KNOWN)
@pytest.mark.slow
def test_a_warehouse_of_each_format_opens_whole(version, built, tmp_path):
    old, later_columns = (
        tmp_path / "old.duckdb",
        ", 0" * (version >= 6) + ", false" * (version >= 9),
    )
    with attach(old, writable=True) as con:
        migrations.migrate(con, up_to=version)
        con.execute("INSERT INTO population VALUES ('SWE', 'Sweden', NULL, NULL, 'SWE')")
        for number, year in ((7, 2000), (9, 2001)):
            con.execute(
                "INSERT INTO life_table VALUES (?, 'SWE', 'female', 'period', '1x1', ?, ?, ?, "
                f"'v6', 'gone.txt', 111, 100000, NULL, 'checksum'{later_columns})",
                [number, year, year, date(2024, 5, 23)],
            )
            printed = synthetic.cells(synthetic.series([year]))[1:]
            values = (
                f"({number}, {age}, nullif({age < 110:d}, 0), {', '.join(row[2:])})"
                for age, row in enumerate(printed)
            )
            con.execute(f"INSERT INTO life_table_row VALUES {', '.join(values)}")
        con.execute("CREATE TABLE mine AS SELECT 'kept' AS note")
    assert value(old, "SELECT count(*) FROM life_table_row") == 222

    lifeshape.build(warehouse=old)
    assert rows(old, "SELECT version FROM ops.migration ORDER BY 1") == [(v,) for v in KNOWN]
    assert value(old, "FROM mine") == "kept"
    assert differing_results(old, built) == []
    lifeshape.build(synthetic.write(tmp_path, "NOR", [2000]), old)
    assert rows(old, "SELECT table_id FROM life_table ORDER BY 1") == [(7,), (9,), (10,)]


def test_a_newer_format_is_refused_untouched(built, tmp_path):
    with duckdb.connect(built) as con:
        con.execute("INSERT INTO ops.migration VALUES (999, 'future.sql', '', now())")
    before, source = built.read_bytes(), synthetic.write(tmp_path, "NOR")
    for force in (False, True):
        with pytest.raises(lifeshape.LifeshapeError, match="format 999"):
            lifeshape.build(source, built, force=force)
    with pytest.raises(lifeshape.LifeshapeError, match="format 999"):
        lifeshape.connect(built)
    assert built.read_bytes() == before


def test_a_migration_and_its_ledger_row_commit_together(monkeypatch, tmp_path):
    broken = tmp_path / "0099_broken.sql"
    broken.write_text("CREATE TABLE half (x INTEGER); INSERT INTO nowhere VALUES (1);")
    monkeypatch.setattr(migrations, "known_migrations", lambda: KNOWN | {99: broken})
    with duckdb.connect() as con:
        with pytest.raises(lifeshape.LifeshapeError, match="0099_broken"):
            migrations.migrate(con)
        assert migrations.format_of(con) == max(KNOWN)
        assert ("half",) not in con.execute("SHOW TABLES").fetchall()

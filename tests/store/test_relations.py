import duckdb
import pytest

import lifeshape
from lifeshape.store import relations
from lifeshape.store.definitions import definitions, loaded_tables
from tests import synthetic
from tests.helpers import rows, value

KEY = ["table_id", "population", "sex", "kind", "grid", "year"]
PER_TABLE = (
    *("characteristic_life", "longevity_limit", "gompertz_fit", "makeham_fit", "kannisto_fit"),
    *("lifespan_indicator", "headline"),
)


def test_every_relation_and_column_has_a_comment_and_a_type_that_bi_tools_take(world):
    with lifeshape.connect(world) as con:
        columns, described = relations.columns(con), relations.descriptions(con)
    names = {*loaded_tables(), *(own.name for own in definitions())}
    assert {name for name in names if not described.get(name)} == set()
    assert [column for column in columns if not column.comment] == []
    plain = {"INTEGER", "BIGINT", "DOUBLE", "VARCHAR", "BOOLEAN", "DATE", "TIMESTAMP"}
    assert {column.type for column in columns} == plain


@pytest.mark.parametrize("name", PER_TABLE)
def test_every_life_table_has_its_row(world, name):
    sql = f"SELECT {', '.join(KEY)} FROM {{}} ORDER BY ALL"
    assert rows(world, sql.format(name)) == rows(world, sql.format("life_table"))


def test_every_life_table_has_its_six_segments(world):
    tables = value(world, "SELECT count(*) FROM life_table")
    counts = rows(world, "SELECT count(DISTINCT table_id), count(*) FROM beta_fit GROUP BY segment")
    assert counts == [(tables, tables)] * 6


def test_connect_is_read_only(world):
    with lifeshape.connect(world) as con, pytest.raises(duckdb.Error, match="read-only"):
        con.execute("DELETE FROM life_table")


@pytest.mark.slow
def test_a_database_that_the_user_began_is_built_into_with_a_warning(built, tmp_path):
    with duckdb.connect(tmp_path / "begun.duckdb") as con:
        con.execute("CREATE TABLE mine AS SELECT 42")
    source = synthetic.write(tmp_path, "NOR")
    assert "DuckDB 2's format" in lifeshape.build(source, tmp_path / "begun.duckdb").notes[0]
    assert value(tmp_path / "begun.duckdb", "FROM mine") == 42
    assert lifeshape.build(source, built).notes == []
    assert value(built, "SELECT max(tags['storage_version']) FROM duckdb_databases()") == "v1.0.0+"


def test_a_relation_of_the_users_is_never_taken_for_one_of_ours(warehouse, tmp_path):
    with duckdb.connect(warehouse) as con:
        con.execute("CREATE TABLE trend AS SELECT 42 AS mine")
    before = warehouse.read_bytes()
    with pytest.raises(lifeshape.LifeshapeError, match="`trend` of your own"):
        lifeshape.build(synthetic.write(tmp_path), warehouse)
    assert warehouse.read_bytes() == before


@pytest.mark.slow
def test_a_users_own_table_of_claims_stops_no_build(warehouse, tmp_path, cli):
    with duckdb.connect(warehouse) as con:
        con.execute("CREATE TABLE claim AS SELECT 42 AS mine")
    notes = lifeshape.build(synthetic.write(tmp_path), warehouse).notes
    assert any("view `claim` was left out" in note for note in notes)
    assert value(warehouse, "FROM claim") == 42
    assert not lifeshape.build(synthetic.write(tmp_path), warehouse).changed
    assert cli("claims", "--warehouse", warehouse).code == 0
    lifeshape.export(tmp_path / "out", warehouse)
    assert not (tmp_path / "out" / "claim.parquet").exists()

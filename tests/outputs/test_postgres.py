"""Against a real, throwaway PostgreSQL cluster on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
import uuid
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import pytest
from adbc_driver_manager import AdbcStatusCode
from adbc_driver_postgresql import dbapi

import lifeshape
from lifeshape.outputs.export import export
from lifeshape.progress import Progress
from lifeshape.records import Export
from tests import synthetic
from tests.helpers import rows, value
from tests.outputs.awkward import settings_with
from tests.promises import released

pytestmark = pytest.mark.slow

PASSWORD = "s3cret/Zq7"
COUNTS = (
    "SELECT (SELECT count(*) FROM lifeshape.life_table) n, count(*) FROM lifeshape.gompertz_fit"
)


@pytest.fixture(scope="module")
def server():
    found = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), shutil.which("initdb")]
    if not found[0]:
        pytest.skip("PostgreSQL's server is not installed")
    programs, user = Path(found[0]).parent, "nobody" if os.geteuid() == 0 else None
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        Path(folder, "password").write_text(PASSWORD)

        def run(program, *arguments):
            command = [programs / program, "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "owner", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "-N")
        options = f"-p {port} -h 127.0.0.1 -k '' -F"
        run("pg_ctl", "-o", options, "-l", "log", "-w", "start")
        yield f"postgresql://owner:{PASSWORD.replace('/', '%2F')}@127.0.0.1:{port}"
        run("pg_ctl", "-m", "immediate", "stop")


def ask(url, sql):
    with dbapi.connect(url, autocommit=True) as con, con.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetch_polars().rows() if sql.startswith("SELECT") else None


@pytest.fixture
def url(server):
    name = f"test_{uuid.uuid4().hex}"
    ask(f"{server}/postgres", f"CREATE DATABASE {name}")
    return f"{server}/{name}"


def test_values_keys_and_comments_arrive(cli, world, url):
    code, out, err = cli("export", url, "--per-age", "--warehouse", world)
    assert (code, "s3cret" in out + err) == (0, False), err
    sql = "SELECT * FROM {}period_summary ORDER BY table_id"
    assert ask(url, sql.format("lifeshape.")) == rows(world, sql.format(""))
    assert ask(url, "SELECT count(*) FROM lifeshape.shape") == rows(
        world, "SELECT count(*) FROM shape"
    )
    sql = "SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = '{}'::regclass"
    assert sorted(ask(url, sql.format("lifeshape.beta_fit"))) == [
        ("FOREIGN KEY (table_id) REFERENCES lifeshape.life_table(table_id)",),
        ("PRIMARY KEY (table_id, segment)",),
    ]
    ((comment,),) = ask(url, "SELECT col_description('lifeshape.longevity_limit'::regclass, 7)")
    assert comment.startswith("Characteristic life")


def test_grants_and_views_survive_and_readers_see_old_rows_or_new(cli, built, world, url):
    cli("export", url, "--warehouse", built)
    ask(url, "CREATE VIEW dashboard AS SELECT count(*) FROM lifeshape.period_summary")
    ask(url, "GRANT SELECT ON lifeshape.period_summary TO pg_monitor")
    seen = set()

    class Reader(Progress):
        def show(self, label, total):
            return nullcontext(lambda amount: seen.update(ask(url, COUNTS)))

    with lifeshape.connect(world) as con:
        export(con, Export(url), Reader())
    tables = value(world, "SELECT count(*) FROM life_table")
    assert (seen, ask(url, COUNTS)) == ({(2, 2)}, [(tables, tables)])
    assert ask(url, "SELECT * FROM dashboard") == rows(world, "SELECT count(*) FROM period_summary")
    sql = "SELECT has_table_privilege('pg_monitor', 'lifeshape.period_summary', 'SELECT')"
    assert ask(url, sql) == [(True,)]


def test_a_failure_halfway_changes_nothing(cli, built, world, url):
    cli("export", url, "--warehouse", built)
    ask(url, "ALTER TABLE lifeshape.trend ADD CHECK (n < 5)")
    code, _, err = cli("export", url, "--warehouse", world)
    assert (code, "unchanged" in err, ask(url, COUNTS)) == (1, True, [(2, 2)])


def test_a_table_of_someone_elses_is_not_emptied(cli, built, url):
    ask(url, "CREATE TABLE population AS SELECT 1 AS mine")
    code, _, err = cli("export", url, "--schema", "public", "--warehouse", built)
    assert (code, "not from an earlier export" in err) == (1, True)
    assert ask(url, "SELECT * FROM population") == [(1,)]


def test_names_stay_text(cli, hostile, url):
    warehouse, name = hostile
    assert cli("export", url, "--schema", 'it\'s "mine"', "--warehouse", warehouse).code == 0
    assert ask(url, 'SELECT name FROM "it\'s ""mine""".population') == [(name,)]


@pytest.mark.parametrize("slip", [("Zq7", "Zq8"), ("%2F", "/"), ("%2F", "%"), ("test_", "absent_")])
def test_the_password_is_never_printed_or_logged(cli, built, url, slip):
    built.with_name("lifeshape.toml").write_text(f'[[exports]]\ntarget = "{url.replace(*slip)}"')
    code, out, err = cli("build", "--json", "--warehouse", built)
    told = out + err + cli("status", "--warehouse", built).out
    assert (code, "Cannot export" in err) == (1, True)
    assert not any(piece in told for piece in ("s3cret", "Zq"))


def test_values_by_age_that_would_go_stale_are_emptied_with_a_message(cli, built, url):
    cli("export", url, "--per-age", "--warehouse", built)
    assert "life_table_row, survival, shape" in cli("export", url, "--warehouse", built).err
    assert ask(url, "SELECT count(*) FROM lifeshape.shape") == [(0,)]
    assert "Cleared" not in cli("export", url, "--warehouse", built).err


def revise(warehouse, folder):
    lifeshape.build(synthetic.write(folder, shift=1, date="01 Jan 2025"), warehouse)


@pytest.mark.parametrize("action", ["CASCADE", "SET NULL", "NO ACTION"])
def test_rows_that_refer_to_ours_are_never_touched(cli, built, url, tmp_path, action):
    lifeshape.build(synthetic.write(tmp_path, "NOR"), built)
    cli("export", url, "--warehouse", built)
    ask(url, f"CREATE TABLE notes (id integer REFERENCES lifeshape.life_table ON DELETE {action})")
    ask(url, "INSERT INTO notes VALUES (1)")
    revise(built, tmp_path)
    cli("remove", "--population", "NOR", "--warehouse", built)
    assert cli("export", url, "--warehouse", built).code == 0
    for name in ("period_summary", "trend"):
        expected = rows(built, f"FROM {name}")
        assert Counter(ask(url, f"SELECT * FROM lifeshape.{name}")) == Counter(expected)
    cli("remove", "--population", "SWE", "--warehouse", built)
    code, _, err = cli("export", url, "--warehouse", built)
    assert (code, "rows of public.notes refer to them" in err) == (1, True)
    assert (ask(url, "SELECT * FROM notes"), ask(url, COUNTS)) == ([(1,)], [(2, 2)])


def test_an_added_column_keeps_its_values(cli, built, url, tmp_path):
    lifeshape.build(synthetic.write(tmp_path, "NOR"), built)
    cli("export", url, "--warehouse", built)
    added = "ADD note text, ADD checked boolean DEFAULT false, ADD seen date DEFAULT now()"
    ask(url, f"ALTER TABLE lifeshape.period_summary {added}")
    ask(url, "UPDATE lifeshape.period_summary SET note = 'mine' WHERE table_id = 1")
    revise(built, tmp_path)
    cli("remove", "--population", "NOR", "--warehouse", built)
    assert cli("export", url, "--warehouse", built).code == 0
    cli("remove", "--population", "SWE", "--warehouse", built)
    assert "in the added column note" in cli("export", url, "--warehouse", built).err
    sql = "SELECT note FROM lifeshape.period_summary ORDER BY table_id"
    assert ask(url, sql) == [("mine",), (None,)]


def test_an_id_stays_with_its_life_table_when_the_warehouse_is_built_afresh(
    cli, built, url, tmp_path
):
    cli("export", url, "--warehouse", built)
    sources = [synthetic.write(tmp_path, "NOR", shift=2), synthetic.write(tmp_path)]
    afresh = lifeshape.build(sources, tmp_path / "afresh.duckdb").warehouse
    for _ in range(2):
        assert "keeps the table_id" in cli("export", url, "--per-age", "--warehouse", afresh).err
    sql = "SELECT table_id, population FROM lifeshape.life_table ORDER BY 1"
    assert ask(url, sql) == [(1, "SWE"), (2, "SWE"), (5, "NOR"), (6, "NOR")]
    sql = (
        "SELECT t.population, t.year, alpha, r.lx FROM {0}life_table AS t JOIN {0}longevity_limit "
        "USING (table_id) JOIN {0}life_table_row AS r USING (table_id) WHERE age = 80 ORDER BY 1, 2"
    )
    assert ask(url, sql.format("lifeshape.")) == rows(afresh, sql.format(""))


def test_an_export_of_an_earlier_release_is_extended_and_can_be_published(
    cli, built, url, tmp_path
):
    old = released.restore(released.DUMPS[0], tmp_path / "old.duckdb", tmp_path)
    assert cli("export", url, "--warehouse", old).code == 0
    ask(url, "DROP INDEX lifeshape.trend_group_key")
    ask(url, "ALTER TABLE lifeshape.trend REPLICA IDENTITY DEFAULT")
    ask(url, "CREATE PUBLICATION everything FOR ALL TABLES")
    code, _, err = cli("export", url, "--warehouse", built)
    assert code == 0, err
    assert ask(url, "SELECT count(modal_age_smooth) FROM lifeshape.period_summary") == [(2,)]
    with pytest.raises(dbapi.IntegrityError):
        ask(url, "INSERT INTO lifeshape.trend SELECT * FROM lifeshape.trend WHERE study IS NULL")


def test_text_arrives_whole_in_a_database_of_another_encoding(cli, server, warehouse, tmp_path):
    ask(f"{server}/postgres", "CREATE DATABASE old ENCODING WIN1252 LOCALE 'C' TEMPLATE template0")
    lifeshape.build(synthetic.write(tmp_path, "XYZ", name="Kärnten"), warehouse)
    assert cli("export", f"{server}/old", "--warehouse", warehouse).code == 0
    sql = "SELECT name FROM lifeshape.population"
    assert ask(f"{server}/old?client_encoding=UTF8", sql) == [("Kärnten",)]


def test_edited_comments_stay_and_a_role_needs_no_ownership(cli, built, url, tmp_path):
    cli("export", url, "--warehouse", built)
    ask(url, "COMMENT ON TABLE lifeshape.trend IS 'Ours'")
    ask(url, "COMMENT ON TABLE lifeshape.population IS NULL")
    ask(url, "CREATE ROLE job LOGIN PASSWORD 'Jq9'")
    for what in ("SCHEMA", "ALL TABLES IN SCHEMA"):
        ask(url, f"GRANT ALL ON {what} lifeshape TO job")
    revise(built, tmp_path)
    for role in (f"postgresql://job:Jq9@{url.partition('@')[2]}?", url):
        code, _, err = cli("export", role, "--warehouse", built)
        assert code == 0, err
    assert ask(url, "SELECT obj_description('lifeshape.trend'::regclass)") == [("Ours",)]


def test_a_configured_export_follows_one_by_hand_to_the_same_schema(cli, built, url):
    built.with_name("lifeshape.toml").write_text(f'[[exports]]\ntarget = "{url}"\nper_age = true')
    lifeshape.build(warehouse=built)
    cli("export", url, "--warehouse", built)
    assert lifeshape.build(warehouse=built).exported
    assert ask(url, "SELECT count(*) FROM lifeshape.shape") == [(222,)]


@pytest.mark.parametrize(
    "ending",
    ["/db&password=Zq7", "/db;password=Zq7", "/db password=Zq7", ":Zq7", "/db?password=a&Zq7=b"],
)
def test_no_part_of_an_unclear_url_is_shown(cli, built, ending):
    code, out, err = cli("export", f"postgresql://127.0.0.1{ending}", "--warehouse", built)
    assert (code, "unclear" in err, "Zq7" in out + err) == (1, True, False)


@pytest.mark.parametrize("timeout", [None, "3"])
def test_the_users_own_timeout_stands(cli, built, monkeypatch, timeout):
    def refuse(address, **_):
        raise dbapi.Error(address, status_code=AdbcStatusCode.IO)

    monkeypatch.setattr(dbapi, "connect", refuse)
    monkeypatch.delenv("PGCONNECT_TIMEOUT", raising=False)
    if timeout:
        monkeypatch.setenv("PGCONNECT_TIMEOUT", timeout)
    err = cli("export", "postgresql://127.0.0.1/db", "--warehouse", built).err
    assert ("connect_timeout=20" in err) == (timeout is None)


def test_custom_results_arrive_whole_and_only_once(awkward, url):
    for _ in range(2):
        lifeshape.export(url, awkward)
    assert ask(url, 'SELECT table_id, mx::text, scope, "=sum" FROM lifeshape."order"') == [
        (3, "Infinity", "=1+1", "b"),
        (1, "NaN", "x'); --", "a"),
        (2, "0.5", None, "c"),
    ]
    sql = (
        "SELECT total, (huge + 1)::text a, (money * 2)::text b, single, list, never > day, nothing"
    )
    assert ask(url, f"{sql} FROM lifeshape.type_summary") == [
        (10, "12345678901234567890124", "2001.00", 0.1, "[1,2]", True, None)
    ]
    assert ask(url, "SELECT count(*) FROM lifeshape.about") == [(0,)]


def test_a_custom_result_follows_its_file_and_spares_what_is_the_users(cli, built, url, tmp_path):
    def exported(**files):
        lifeshape.build(warehouse=built, config=settings_with(tmp_path, files))
        return cli("export", url, "--warehouse", built).err

    exported(own="SELECT 1 AS a, 2 AS b, 3 AS c")
    ask(url, "CREATE VIEW dashboard AS SELECT a FROM lifeshape.own")
    ask(url, "CREATE TABLE lifeshape.copy (LIKE lifeshape.own INCLUDING ALL)")
    ask(url, "INSERT INTO lifeshape.copy VALUES (7)")
    exported(own="-- Changed.\nSELECT 4 AS a, 'x' AS b, 5 AS d")
    assert ask(url, "SELECT * FROM lifeshape.own, dashboard AS v (seen)") == [(4, "x", 5, 4)]
    assert ask(url, "SELECT left(obj_description('lifeshape.own'::regclass), 8)") == [("Changed.",)]
    assert "Drop that view" in exported(own="SELECT 1 AS b")
    assert "`xmax` of own" in exported(own="SELECT 1 AS a, 2 AS xmax")
    assert "copy is not from an earlier export" in exported(copy="SELECT 1 AS a")
    ask(url, "ALTER TABLE lifeshape.own ADD note text")
    ask(url, "UPDATE lifeshape.own SET note = 'mine'")
    assert "added column note" in exported(own="SELECT 1 AS a")
    ask(url, "UPDATE lifeshape.own SET note = NULL")
    assert "this one lacks: own." in exported()
    assert ask(url, "SELECT a FROM dashboard UNION ALL SELECT a FROM lifeshape.copy") == [(7,)]


def test_a_custom_result_gets_the_ids_of_the_server(awkward, warehouse, url, tmp_path):
    lifeshape.build(synthetic.write(tmp_path, years=[2001]), warehouse)
    lifeshape.export(url, warehouse)
    lifeshape.export(url, awkward)
    ids = "SELECT table_id, year FROM {} ORDER BY year DESC"
    on_server = ask(url, ids.format("lifeshape.life_table"))
    assert on_server != rows(awkward, ids.format("life_table"))
    assert ask(url, "SELECT * FROM lifeshape.ids") == on_server
    assert ask(url, 'SELECT table_id FROM lifeshape."order"') == [(3,), (1,), (2,)]


def test_only_brings_what_foreign_keys_need_and_empties_the_rest(awkward, url):
    lifeshape.export(url, awkward, only="period_summary")
    sql = "SELECT tablename::text FROM pg_tables WHERE schemaname = 'lifeshape' ORDER BY 1"
    assert ask(url, sql) == [("life_table",), ("period_summary",), ("population",)]
    lifeshape.export(url, awkward)
    assert ask(url, COUNTS) == [(2, 2)]
    lifeshape.export(url, awkward, only="order")
    assert ask(url, COUNTS) == [(0, 0)]

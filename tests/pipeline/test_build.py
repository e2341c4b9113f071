import json
import shutil
from unittest.mock import Mock

import duckdb
import pytest

import lifeshape
from lifeshape.pipeline.refresh import versions
from lifeshape.sources import read
from lifeshape.store import load
from tests import synthetic
from tests.helpers import differing_results, record, rows, saved, value
from tests.synthetic import write

pytestmark = pytest.mark.slow

NEWER, OLDER = "05 Nov 2024", "16 Nov 2012"
ALPHA = "SELECT alpha FROM period_summary WHERE population = 'SWE' AND year = 2000"


def test_a_build_tells_what_it_did_and_records_it(warehouse, tmp_path):
    write(tmp_path / "in"), (tmp_path / "in" / "E0per.txt").write_text("other")
    result = lifeshape.build(tmp_path / "in", warehouse=warehouse)
    assert (result.changed, result.tables, result.rows) == (True, 2, 222)
    assert (result.files_read, result.files_passed_over, result.statuses) == (1, 1, {"ok": 2})
    ran = record(warehouse, "FROM ops.run")
    assert (ran["tables_added"], ran["tables_held"]) == (2, 2)
    assert json.loads(ran["versions"])["duckdb"] == duckdb.__version__
    assert json.loads(ran["settings"])["horizon"] == 200
    assert {"load", "fit_tables"} < json.loads(ran["stage_seconds"]).keys()
    assert rows(warehouse, "SELECT length(sha256), n_tables, n_rows FROM ops.source_file") == [
        (64, 2, 222)
    ]


def test_the_same_data_again_changes_no_byte(built, tmp_path):
    source = write(tmp_path / "copy")
    archive = synthetic.zipped(tmp_path / "a.zip", {"x.txt": source.read_text() + "\nA note\n"})
    first = lifeshape.build([source, archive], built)  # which records the two new paths
    assert (first.changed, first.tables_added, first.tables_revised) == (True, 0, 0)
    before = built.read_bytes()
    for sources in (source, archive, ()):
        assert not lifeshape.build(sources, built).changed
    assert built.read_bytes() == before
    assert lifeshape.build(warehouse=built, force=True).changed


def test_only_the_changed_members_of_a_new_zip_are_parsed(built, tmp_path, monkeypatch):
    parsed, parse = [], read._open
    monkeypatch.setattr(
        read, "_open", lambda file, flags: parsed.append(file) or parse(file, flags)
    )
    members = {path.name: path.read_text() for path in (write(tmp_path), write(tmp_path, "NOR"))}
    result = lifeshape.build(synthetic.zipped(tmp_path / "new.zip", members), built)
    assert [file.parts[-1] for file in parsed] == ["NOR.fltper_1x1.txt"]
    assert (result.files_read, result.files_unchanged, result.tables_added) == (1, 1, 2)


def test_new_code_recomputes_everything_from_the_loaded_data(built, tmp_path, monkeypatch):
    original = shutil.copyfile(built, tmp_path / "original.duckdb")
    with duckdb.connect(built) as con:
        con.execute("UPDATE gompertz_fit SET b = 1")
    monkeypatch.setattr(versions, "stage_checksum", lambda: "another version")
    assert lifeshape.build(warehouse=built).changed
    assert value(built, "SELECT max(b) FROM gompertz_fit") < 0.2
    assert differing_results(built, original) == []


def test_a_dropped_relation_comes_back(built):
    with duckdb.connect(built) as con:
        con.execute("DROP TABLE makeham_fit")
    assert lifeshape.build(warehouse=built).changed
    assert value(built, "SELECT count(*) FROM makeham_fit") == 2


def test_a_newer_version_replaces_and_the_change_is_listed(built, tmp_path):
    before = record(built, "SELECT table_id, alpha, omega FROM period_summary WHERE year = 2000")
    result = lifeshape.build(write(tmp_path, years=[2000, 2002], shift=1, date=NEWER), built)
    assert "newer version" in result.notes[0]
    after = record(built, "SELECT table_id, alpha, omega FROM period_summary WHERE year = 2000")
    assert after["table_id"] == before["table_id"]
    assert after["alpha"] == pytest.approx(before["alpha"] + 1, abs=0.05)
    assert rows(built, "SELECT year, change FROM ops.change WHERE run_id = 2 ORDER BY 1") == [
        (2000, "revised"),
        (2002, "added"),
    ]
    sql = "SELECT COLUMNS('before|after') FROM ops.change WHERE change = 'revised'"
    assert rows(built, sql) == [(before["alpha"], after["alpha"], before["omega"], after["omega"])]
    assert value(built, "SELECT count(*) FROM period_summary WHERE year = 2001") == 1


def test_groups_that_are_kept_or_made_again_equal_those_of_a_fresh_build(warehouse, tmp_path):
    folder, years = tmp_path / "in", range(1975, 2011)
    for shift, code in enumerate(("SWE", "NOR", "DNK", "FIN")):
        write(folder, code, years, shift=shift)
    lifeshape.build(folder, warehouse)
    write(folder, "SWE", range(1975, 2013), shift=-1, date=NEWER)
    synthetic.write_counts(folder, "NOR", years, shift=1)
    lifeshape.build(folder, warehouse)
    (folder / "DNK.fltper_1x1.txt").unlink()
    lifeshape.remove(warehouse, population="DNK")
    lifeshape.build(folder, tmp_path / "fresh.duckdb")
    assert differing_results(warehouse, tmp_path / "fresh.duckdb") == []
    rolling = "SELECT DISTINCT population FROM trend WHERE scope = 'rolling' ORDER BY ALL"
    assert rows(warehouse, rolling) == [("FIN",), ("NOR",), ("SWE",)]


def test_groups_across_countries_are_made_again_only_in_the_years_that_change(warehouse, tmp_path):
    for code in ("SWE", "NOR"):
        write(tmp_path / "in", code, range(2000, 2003))
    lifeshape.build(tmp_path / "in", warehouse)
    with duckdb.connect(warehouse) as con:
        con.execute("UPDATE shape_correlation SET n_loaded = 99 WHERE scope = 'countries'")
    sizes = "SELECT n_loaded FROM shape_correlation WHERE scope = 'countries' ORDER BY year_from"
    lifeshape.build(write(tmp_path / "other", "DNK", [2001]), warehouse)
    assert rows(warehouse, sizes) == [(99,), (3,), (99,)]
    lifeshape.remove(warehouse, population="DNK")
    assert rows(warehouse, sizes) == [(99,), (2,), (99,)]


def test_a_small_build_looks_up_only_what_its_files_give_or_gave(built, tmp_path, monkeypatch):
    source = write(tmp_path / "other", "NOR").rename(tmp_path / "table.txt")
    lifeshape.build(source, built)
    monkeypatch.setattr(load.Loader, "of", loader := Mock(wraps=load.Loader.of))
    write(tmp_path / "other", "DNK").replace(source)
    assert "no longer gives 2 tables (NOR" in lifeshape.build(source, built).notes[0]
    _, holdings = loader.call_args.args
    assert {version.population for version in holdings.versions.values()} == {"NOR"}


def test_a_bad_file_alone_can_be_skipped_if_any_table_is_loaded(built, tmp_path):
    (source := write(tmp_path / "other", "NOR")).write_text("")
    assert lifeshape.build(source, built, skip_bad=True).skipped


def test_revised_tables_that_are_not_neighbours_get_their_own_results(warehouse, tmp_path):
    tables = synthetic.series(range(2000, 2003))
    lifeshape.build(write(tmp_path / "in", tables=tables), warehouse)
    tables |= synthetic.series([2000, 2002], shift=1)
    source = write(tmp_path / "in", tables=tables, date=NEWER)
    assert lifeshape.build(source, warehouse).tables_revised == 2
    lifeshape.build(source, tmp_path / "fresh.duckdb")
    assert differing_results(warehouse, tmp_path / "fresh.duckdb", but="summary") == []


def test_a_file_that_gives_only_a_code_leaves_the_population_its_name(warehouse, tmp_path):
    lifeshape.build(write(tmp_path / "named", "XYZ", [2000], name="Atlantis"), warehouse)
    lifeshape.build(write(tmp_path / "bare", "XYZ", [2001]), warehouse)
    assert rows(warehouse, "SELECT name FROM period_summary") == [("Atlantis",)] * 2


def test_an_older_version_is_ignored_and_the_user_is_told(built, tmp_path):
    before = value(built, ALPHA)
    result = lifeshape.build(write(tmp_path, shift=1, date=OLDER), built)
    assert "Kept the newer version of 2 tables" in result.notes[0]
    assert value(built, ALPHA) == before


@pytest.mark.parametrize("order", [1, -1])
def test_within_one_build_the_newer_wins_in_either_order(built, tmp_path, order):
    sources = [write(tmp_path / "a", shift=1, date=OLDER), write(tmp_path / "b")]
    lifeshape.build(sources[::order], tmp_path / "both.duckdb")
    assert differing_results(tmp_path / "both.duckdb", built) == []


@pytest.mark.parametrize("date", [synthetic.DATE, None])
def test_versions_that_no_date_decides_conflict_until_replace_is_given(built, tmp_path, date):
    loaded, before = value(built, "SELECT max(source) FROM life_table"), value(built, ALPHA)
    other = write(tmp_path, shift=1, date=date)
    with pytest.raises(lifeshape.SourceError, match="replace=True") as error:
        lifeshape.build(other, built)
    assert all(source in str(error.value) for source in (loaded, str(other)))
    assert value(built, ALPHA) == before
    assert lifeshape.build(other, built, replace=True).tables_revised == 2
    # The same file, edited, needs no flag.
    assert lifeshape.build(write(tmp_path, date=date), built).tables_revised == 2
    assert value(built, ALPHA) == before


def test_replace_cannot_choose_between_two_files_of_one_run(built, tmp_path):
    both = [write(tmp_path / name, shift=shift) for name, shift in (("a", 1), ("b", 2))]
    with pytest.raises(lifeshape.SourceError, match="Keep only one of the two"):
        lifeshape.build(both, built, replace=True)


def test_a_loaded_file_that_is_emptied_is_noticed(warehouse, tmp_path):
    renamed = write(tmp_path / "in").rename(tmp_path / "in" / "sweden.txt")
    write(tmp_path / "in", "NOR")
    lifeshape.build(tmp_path / "in", warehouse)
    renamed.write_text("")
    with pytest.raises(lifeshape.SourceError, match=r"sweden\.txt: it is empty"):
        lifeshape.build(tmp_path / "in", warehouse)


def test_all_problems_are_listed_and_the_warehouse_is_untouched(built, tmp_path):
    before, folder = built.read_bytes(), tmp_path / "in"
    write(folder, "NOR")
    cut = write(folder, "DNK")
    cut.write_text(cut.read_text()[:-50])
    (folder / "FIN.fltper_1x1.txt").write_text("<html>Log in</html>")
    (tmp_path / "empty").mkdir()
    with pytest.raises(lifeshape.SourceError) as error:
        lifeshape.build([folder, tmp_path / "empty"], built)
    causes = [problem.cause for problem in error.value.problems]
    assert [cause[:14] for cause in causes] == [
        "it is cut off ",
        "it is a saved ",
        "it has nothing",
    ]
    assert built.read_bytes() == before

    result = lifeshape.build(folder, built, skip_bad=True)
    assert (result.tables_added, len(result.skipped)) == (2, 2)
    assert rows(built, "SELECT severity, line FROM ops.problem ORDER BY source") == [
        ("error", 225),
        ("error", None),
    ]
    assert not lifeshape.build(folder, built, skip_bad=True).changed
    with pytest.raises(lifeshape.SourceError):
        lifeshape.build(folder, built)


def test_configured_sources_are_used_and_may_be_gone(warehouse):
    source = write(warehouse.parent / "in")
    warehouse.with_name("lifeshape.toml").write_text('sources = ["in"]')
    assert lifeshape.build(warehouse=warehouse).tables == 2
    shutil.rmtree(source.parent)
    result = lifeshape.build(warehouse=warehouse, force=True)
    assert (result.tables, "is gone" in result.warnings[0].cause) == (2, True)


def test_what_users_made_survives(built, tmp_path):
    with duckdb.connect(built) as con:
        con.execute("""
            CREATE SCHEMA team; CREATE TABLE team.notes AS SELECT 'kept' AS note;
            CREATE TABLE picks (table_id INTEGER REFERENCES life_table);
            INSERT INTO picks VALUES (1);
            CREATE VIEW mine AS SELECT count(*) AS n FROM period_summary;
            CREATE MACRO doubled(x) AS 2 * x;
        """)
    lifeshape.build(write(tmp_path, years=[2000, 2002], shift=1, date=NEWER), built, force=True)
    sql = "SELECT doubled(n), note, table_id FROM mine, team.notes, picks"
    assert rows(built, sql) == [(6, "kept", 1)]


def test_a_reader_keeps_its_state_and_blocks_nothing(built, tmp_path):
    with lifeshape.connect(built) as reader:
        lifeshape.build(write(tmp_path, "NOR"), built)
        assert reader.execute("SELECT count(*) FROM survival").fetchall() == [(222,)]
        assert value(built, "SELECT count(*) FROM survival") == 444


def test_names_from_files_stay_text(cli, warehouse, tmp_path):
    name = "O'Hara\"; DROP TABLE life_table; -- [red]\x1b[2J"
    source = write(tmp_path / name, "XYZ", name=name)
    assert cli("build", source, "--warehouse", warehouse).code == 0
    assert rows(warehouse, "SELECT DISTINCT name, source FROM population, life_table") == [
        (name, str(source))
    ]
    source.write_text("nothing")
    for command in (["status"], ["query", "FROM population"], ["build", source]):
        _, out, err = cli(*command, "--warehouse", warehouse)
        assert r"[red]\x1b[2J" in out + err
        assert "\x1b" not in out + err


@pytest.mark.slow
def test_a_study_of_two_populations_keeps_the_one_that_did_not_change(built, tmp_path):
    study = "studies.pair.members = { SWE = [2000, 2001], NOR = [1990, 1993] }"
    saved(built.with_name("lifeshape.toml"), f"{study}\nstudies.pair.sex = 'female'")
    lifeshape.build([], built)
    lifeshape.build(synthetic.write(tmp_path, "NOR", range(1990, 1994)), built)
    assert rows(built, "SELECT DISTINCT n_loaded FROM trend WHERE study = 'pair'") == [(6,)]

"""A file keeps its flags and its tables, wherever it goes and whoever else offers them."""

import shutil

import pytest

import lifeshape
from tests import synthetic
from tests.helpers import rows, same_rows, saved, value
from tests.synthetic import write

pytestmark = pytest.mark.slow

LATER = "01 Jan 2025"
FINNISH = {"population": "FIN", "sex": "female", "kind": "period"}


def alphas(warehouse):
    sql = "SELECT population, round(alpha) FROM period_summary WHERE year = 2000"
    return dict(rows(warehouse, sql))


def plain(path, shift=0):
    """A file that says nothing about itself."""
    return saved(path, synthetic.delimited(synthetic.cells(synthetic.series([2000], shift=shift))))


@pytest.fixture
def fund(warehouse, tmp_path):
    """HMD's Norway, and beside it a later table of one's own under the same title."""
    lifeshape.build(write(tmp_path / "in", "NOR"), warehouse)
    own = write(tmp_path, "NOR", shift=3, date=LATER).rename(tmp_path / "in" / "fund.txt")
    lifeshape.build(own, warehouse, population="NOR_FUND")
    both = alphas(warehouse)
    assert both["NOR_FUND"] == both["NOR"] + 3
    return own, both


@pytest.mark.parametrize("options", [{}, {"force": True}, {"replace": True}, {"population": "X"}])
def test_a_folders_build_does_not_forget_a_files_code(fund, warehouse, options):
    own, both = fund
    lifeshape.build(own.parent, warehouse, **options)
    assert alphas(warehouse) == both


def test_the_code_follows_an_edit_a_move_a_copy_and_a_zip(fund, warehouse, tmp_path):
    own, both = fund
    moved = own.parent.rename(tmp_path / "moved")
    write(tmp_path, "NOR", shift=4, date=LATER).rename(moved / own.name)
    result = lifeshape.build(moved, warehouse)
    assert "has changed, and was read with the remembered flags population=" in result.notes[0]
    both["NOR_FUND"] += 1
    assert alphas(warehouse) == both
    assert "is a copy of" in lifeshape.build(shutil.copytree(moved, "copy"), warehouse).notes[0]
    lifeshape.build(shutil.make_archive("all", "zip", moved), warehouse, force=True)
    assert alphas(warehouse) == both


def test_the_code_outlasts_a_removal_until_it_is_forgotten(cli, fund, warehouse):
    own, both = fund
    assert cli("remove", "--source", own, "--warehouse", warehouse).code == 0
    assert alphas(warehouse) == {"NOR": both["NOR"]}
    lifeshape.build(own.parent, warehouse)
    assert alphas(warehouse) == both
    assert cli("build", own, "--forget-flags", "--warehouse", warehouse).code == 0
    assert alphas(warehouse)["NOR"] == both["NOR_FUND"]


def test_other_flags_are_taken_and_what_the_old_ones_gave_is_named(warehouse, tmp_path):
    file = plain(tmp_path / "in" / "x.csv")
    lifeshape.build(file, warehouse, **FINNISH)
    again = lifeshape.build(file.parent, warehouse)
    assert (again.changed, again.files_unchanged) == (False, 1)
    (note,) = lifeshape.build(file, warehouse, sex="male").notes
    assert "(FIN female period 1x1 2000), and the warehouse keeps that" in note
    assert lifeshape.build(plain(file, shift=1).parent, warehouse).tables_revised == 1
    assert rows(warehouse, "SELECT sex FROM ops.change WHERE change = 'revised'") == [("male",)]
    saved(file, synthetic.aligned(synthetic.cells(synthetic.series([2000]))))
    with pytest.raises(
        lifeshape.SourceError, match="remembered flags population='FIN', sex='male'"
    ):
        lifeshape.build(file, warehouse)


def test_a_flag_that_a_file_had_no_use_for_does_not_stick_to_it(warehouse, tmp_path):
    swedish, _ = write(tmp_path / "in"), plain(tmp_path / "in" / "x.csv")
    flags = FINNISH | {"population": "MINE"}
    lifeshape.build(tmp_path / "in", warehouse, **flags)
    assert not lifeshape.build(tmp_path / "in", warehouse, **flags).changed
    assert not lifeshape.build(tmp_path / "in", warehouse).changed
    assert lifeshape.build(swedish, warehouse, sex="female").tables_added == 0


def test_the_settings_give_flags_to_each_source(warehouse):
    plain(warehouse.parent / "a.csv"), plain(warehouse.parent / "b" / "b.csv", shift=1)
    whose = 'sex = "male", kind = "period"'
    listed = (
        f'{{path = "a.csv", population = "A", {whose}}}, {{path = "b", population = "B", {whose}}}'
    )
    saved(warehouse.with_name("lifeshape.toml"), f"sources = [{listed}]")
    assert lifeshape.build(warehouse=warehouse).tables == 2
    assert alphas(warehouse)["B"] == alphas(warehouse)["A"] + 1
    assert not lifeshape.build(warehouse=warehouse).changed


@pytest.mark.parametrize("together", [True, False])
@pytest.mark.parametrize(("first", "second"), ["ab", "ba"])
def test_a_table_stays_while_any_source_offers_it(
    cli, warehouse, tmp_path, together, first, second
):
    for name in "ab":
        write(tmp_path / name), synthetic.write_counts(tmp_path / name)
    for sources in [["a", "b"]] if together else ["a", "b"]:
        lifeshape.build(sources, warehouse)
    loaded = (
        "SELECT count(*), min(source) FROM (FROM life_table UNION ALL BY NAME FROM count_table)"
    )
    code, _, err = cli("remove", "--source", first, "--warehouse", warehouse)
    assert (code, "Kept 6 tables that another source offers" in err) == (0, True)
    assert rows(warehouse, loaded) == [(6, str(tmp_path / second / "SWE.Deaths_1x1.txt"))]
    assert cli("remove", "--source", second, "--warehouse", warehouse).code == 0
    assert rows(warehouse, loaded) == [(0, None)]


def test_removing_the_newer_source_brings_back_the_older_version(cli, warehouse, tmp_path):
    older = synthetic.zipped(tmp_path / "old.zip", {"a.txt": write(tmp_path).read_text()})
    lifeshape.build(older, warehouse)
    before = rows(warehouse, "FROM period_summary")
    lifeshape.build(write(tmp_path / "new", years=[2000, 2002], shift=2, date=LATER), warehouse)
    code, out, _ = cli("remove", "--source", "new", "--warehouse", warehouse)
    assert (code, "1 revised, 1 removed" in out) == (0, True)
    assert same_rows(rows(warehouse, "FROM period_summary"), before)


def test_a_moved_folder_is_known_by_its_new_path_alone(cli, warehouse, tmp_path):
    lifeshape.build(write(tmp_path / "old").parent, warehouse)
    result = lifeshape.build((tmp_path / "old").rename(tmp_path / "new"), warehouse)
    assert (result.files_read, result.files_unchanged) == (0, 1)
    assert value(warehouse, "SELECT DISTINCT source FROM life_table").startswith(
        str(tmp_path / "new")
    )
    assert cli("remove", "--source", "old", "--warehouse", warehouse).code == 1
    assert "2 removed" in cli("remove", "--source", "new", "--warehouse", warehouse).out


def test_an_edit_that_conflicts_with_an_unchanged_copy_is_noticed_at_once(warehouse, tmp_path):
    lifeshape.build([write(tmp_path / name) for name in "ab"], warehouse)
    write(tmp_path / "a", shift=1)
    with pytest.raises(lifeshape.SourceError, match="conflict"):
        lifeshape.build(["a", "b"], warehouse)

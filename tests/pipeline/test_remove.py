import lifeshape
from tests import synthetic
from tests.helpers import rows, value

LOADED = "SELECT DISTINCT population FROM period_summary ORDER BY 1"


def test_a_removed_population_is_listed_and_a_configured_source_brings_it_back(cli, built):
    synthetic.write(built.parent / "in", "NOR")
    built.with_name("lifeshape.toml").write_text('sources = ["in"]')
    lifeshape.build(warehouse=built)
    code, out, err = cli("remove", "--population", "nor", "--warehouse", built)
    assert (code, "2 removed" in out, "will bring removed tables back" in err) == (0, True, True)
    assert rows(built, LOADED) == rows(built, "SELECT population FROM population") == [("SWE",)]
    sql = "SELECT alpha_before > 80, alpha_after FROM ops.change WHERE change = 'removed'"
    assert rows(built, sql) == [(True, None)] * 2
    assert lifeshape.build(warehouse=built).tables_added == 2
    assert value(built, "SELECT min(table_id) FROM life_table WHERE population = 'NOR'") == 5


def test_a_source_can_be_removed_down_to_the_last_table(cli, built):
    source = value(built, "SELECT max(source) FROM life_table")
    code, _, err = cli("remove", "--source", source, "--warehouse", built)
    assert (code, "back" in err, rows(built, LOADED)) == (0, False, [])
    assert cli("status", "--warehouse", built).code == 0


def test_a_slip_removes_nothing(cli, built):
    before = built.read_bytes()
    assert cli("remove", "--warehouse", built).code == 2
    code, _, err = cli("remove", "--population", "SWE", "--population", "SEW", "--warehouse", built)
    assert (code, "No population SEW" in err) == (1, True)
    assert cli("remove", "--source", "elsewhere", "--warehouse", built).code == 1
    assert built.read_bytes() == before

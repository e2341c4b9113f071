import duckdb

from lifeshape.cli import app
from lifeshape.store.definitions import definitions
from tests.helpers import process


def test_the_overview_lists_every_relation_and_macro_and_ones_own(cli, built):
    with duckdb.connect(built) as con:
        con.execute("CREATE TABLE mine (x INTEGER); COMMENT ON TABLE mine IS 'My notes.'")
    code, out, _ = cli("describe", "--warehouse", built)
    listed = {line.split()[0] for line in out.splitlines() if line.startswith("  ")}
    assert code == 0
    assert {*(own.name for own in definitions()), "ops.run", "life_table"} <= listed
    assert "My notes." in out.partition("Your own")[2]


def test_a_relation_a_macro_and_a_part_of_a_columns_name(cli, built):
    def described(name):
        return " ".join(cli("describe", name, "--warehouse", built).out.split())

    assert "alpha (double) Characteristic life: the age at which" in described("Period_Summary")
    macro = described("strehler_mildvan_between")
    assert macro.startswith("strehler_mildvan_between(year_from, year_to)")
    assert "noise_slope (double) The slope that sampling noise" in macro
    assert "e0_gap (double)" in described("gap_by_age")
    found = described("omega")
    assert found.startswith("omega (double)")
    assert all(text in found for text in ("omega_null", "In period_summary", "longevity_limit"))


def test_a_misspelt_name_gets_suggestions(cli, built):
    for name, meant in (
        ("perod_summary", "period_summary"),
        ("omgea", "omega"),
        ("gap_by", "gap_by_age"),
    ):
        code, _, err = cli("describe", name, "--warehouse", built)
        assert (code, f"Did you mean {meant}" in err) == (1, True)


def test_a_query_may_come_from_standard_input(built):
    asked = ("query", "--format", "csv", "--warehouse", built)
    assert process(*asked, input="SELECT count(*) AS n FROM life_table").stdout == "n\n2\n"
    assert process(*asked, input="").returncode == 2


def test_the_help_gives_each_commands_whole_description(cli):
    out = " ".join(cli("--help").out.split())
    assert all(own.callback.__doc__.partition("\n")[0] in out for own in app.registered_commands)

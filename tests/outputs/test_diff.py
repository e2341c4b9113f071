import io
import re
import shutil

import duckdb
import polars as pl
import pytest

import lifeshape
from lifeshape.outputs.diff import values
from tests import synthetic
from tests.helpers import rows, saved

LATER = "01 Jan 2025"


def e0(year, shift):
    return round(synthetic.life_table(synthetic.rates(year, "female", shift))["ex"][0], 2)


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    """Sweden's 2001 is revised, its 1999 gone and its 2002 new. No table keeps its id."""
    folder = tmp_path_factory.mktemp("pair")
    old, new = folder / "old.duckdb", folder / "new.duckdb"
    synthetic.write(folder / "old", "NOR", [2000])
    synthetic.write(folder / "old", years=(1999, 2000, 2001))
    lifeshape.build(folder / "old", old)
    tables = synthetic.series([2000]) | synthetic.series([2001, 2002], shift=3)
    lifeshape.build(synthetic.write(folder / "new", tables=tables, date=LATER), new)
    lifeshape.build(folder / "old" / "NOR.fltper_1x1.txt", new)
    return old, new


def test_tables_are_matched_by_key_and_neither_file_changes(cli, pair):
    old, new = pair
    before = [path.read_bytes() for path in pair]
    code, out, _ = cli("diff", old, "--warehouse", new)
    assert code == 0
    for change, year in (("added", 2002), ("removed", 1999), ("revised", 2001)):
        assert f"1 table {change}\n  SWE period {year} (female; 1x1)" in out
    assert f"SWE female period 1x1 2001: {e0(2001, 0):g} → {e0(2001, 3):g}" in out
    assert f"only in the new: {new.parent / 'new' / 'SWE.fltper_1x1.txt'}" in out
    assert "NOR" not in out
    assert out == f"{lifeshape.diff(old, new)}\n"
    assert [path.read_bytes() for path in pair] == before


def test_csv_has_a_row_for_each_value_and_each_table_that_came_or_went(cli, pair):
    old, new = pair
    found = pl.read_csv(io.StringIO(cli("diff", old, "--warehouse", new, "--format", "csv").out))
    whole = found.filter(pl.col("column").is_null())
    assert whole["year", "change"].rows() == [(1999, "removed"), (2002, "added")]
    assert found.drop_nulls("column")["year", "change"].unique().rows() == [(2001, "revised")]
    moved = found.filter(column="e0")["before", "after", "difference"].row(0)
    assert moved == pytest.approx((e0(2001, 0), e0(2001, 3), e0(2001, 3) - e0(2001, 0)))
    assert cli("diff", old, "--warehouse", new, "--output", old, "--format", "csv").code == 2


def test_the_largest_move_comes_first_whatever_its_sign(built, tmp_path):
    old = shutil.copyfile(built, tmp_path / "old.duckdb")
    tables = synthetic.series([2000], shift=1) | synthetic.series([2001], shift=-3)
    lifeshape.build(synthetic.write(tmp_path, tables=tables, date=LATER), built)
    assert re.search(r"\n  e0 +2  SWE female period 1x1 2001", str(lifeshape.diff(old, built)))


@pytest.mark.slow
def test_sexes_share_a_line_only_if_the_same_years_came(built, tmp_path):
    old = shutil.copyfile(built, tmp_path / "old.duckdb")
    for sex in ("female", "male", "total"):
        synthetic.write(tmp_path / "in", years=range(2000, 2004), sex=sex)
    lifeshape.build(tmp_path / "in", built)
    added = "\n  SWE period 2002–2003 (female; 1x1)\n  SWE period 2000–2003 (male, total; 1x1)"
    assert added in str(lifeshape.diff(old, built))


@pytest.mark.slow
def test_a_population_that_is_named_twice_counts_once(built, world):
    once, twice = (lifeshape.diff(built, world, population=p) for p in ("SWE", ["SWE", "Sweden"]))
    assert once.verdicts.height > 0
    assert twice.verdicts.equals(once.verdicts)


def test_one_population_can_be_chosen(pair):
    assert "The tables and their summaries are the same." in str(
        lifeshape.diff(*pair, population="Norway")
    )
    with pytest.raises(lifeshape.LifeshapeError, match="No population FIN"):
        lifeshape.diff(*pair, population="FIN")


def test_two_choices_of_method_are_compared(built, tmp_path):
    old = shutil.copyfile(built, tmp_path / "old.duckdb")
    lifeshape.build([], built, config=saved(tmp_path / "own.toml", "laws.gompertz_ages = [50, 70]"))
    found = lifeshape.diff(old, built)
    assert found.origins.rows() == [("setting", "laws.gompertz_ages", "[40, 80]", "[50, 70]")]
    assert found.tables.is_empty()
    assert set(found.values["change"]) == {"recomputed"}
    assert set(found.values["column"]) == {"gompertz_ln_a", "gompertz_b", "doubling_time"}


@pytest.mark.slow
def test_two_choices_of_a_segment_are_compared(built):
    limits, sql = [], "SELECT omega FROM segment_limit WHERE segment = 'late' ORDER BY year"
    for last in (100, 104):
        segment = f'keep = 1\nsegments.late = {{ ages = ["alpha", {last}], degree = 2 }}'
        saved(built.with_name("lifeshape.toml"), segment)
        lifeshape.build([], built)
        limits.append([omega for (omega,) in rows(built, sql)])
    difference = lifeshape.diff(warehouse=built)
    moved = difference.values.filter(column="segments.late.omega")
    assert [moved["before"].to_list(), moved["after"].to_list()] == limits
    assert 'ages ["alpha", 100], degree 2 → ages ["alpha", 104], degree 2' in str(difference)


def test_a_verdict_that_turned_is_named(sample, built):
    turned = lifeshape.diff(built, sample).verdicts.filter(sex="female", after="supported")
    assert set(turned["before"]) == {"not testable with what is loaded"}
    assert len(turned) < 15


def test_a_value_that_came_went_or_is_text_has_changed_and_rounding_has_not():
    def tables(x, status):
        key = {"population": "A", "sex": "male", "kind": "period", "grid": "1x1", "checksum": "c"}
        years = pl.Series(range(5), dtype=pl.Int32)
        return pl.DataFrame({**key, "year": years, "x": x, "status": status})

    old = tables([1.0, 1.0, None, 1.0, None], ["ok"] * 5)
    new = tables([1 + 1e-12, 1 + 1e-7, 2.0, None, None], ["ok"] * 4 + [None])
    moved, _, notes = values.compared(old, new.with_columns(y=1))
    assert moved["year", "column"].rows() == [(1, "x"), (2, "x"), (3, "x"), (4, "status")]
    assert notes == ["Only the new warehouse has the columns y."]


@pytest.mark.parametrize(
    ("sql", "cause"),
    [
        (None, "cannot be opened as a warehouse"),
        ("DROP TABLE ops.run", "is no warehouse"),
        ("INSERT INTO ops.migration VALUES (999, '', '', now())", "newer than this lifeshape"),
    ],
)
def test_a_file_that_cannot_be_compared_is_named(cli, built, tmp_path, sql, cause):
    other = saved(tmp_path / "other.duckdb", built.read_bytes() if sql else "age,qx\n")
    if sql:
        with duckdb.connect(other) as con:
            con.execute(sql)
    code, _, err = cli("diff", other, "--warehouse", built)
    assert (code, "other.duckdb" in err, cause in err) == (1, True, True)

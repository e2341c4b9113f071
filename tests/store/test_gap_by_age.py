import duckdb
import numpy as np
import pytest

import lifeshape
from tests import synthetic
from tests.helpers import rows

A, B = "'SWE', 'male', 1975", "'DEUTNP', 'female', 2002"


def gaps(warehouse, *arguments):
    return np.array(rows(warehouse, f"FROM gap_by_age({', '.join(arguments)})"))[:, 1:]


def whole_gap(warehouse, *tables, kind="period"):
    sql = f"SELECT e0, alpha FROM {kind}_summary WHERE (population, sex, year) = ({{}})"
    return np.diff([rows(warehouse, sql.format(own))[0] for own in tables], axis=0)[0]


def test_the_parts_sum_to_the_gap_and_swapping_flips_them(world):
    assert gaps(world, A, B).sum(axis=0) == pytest.approx(whole_gap(world, A, B), abs=1e-9)
    assert gaps(world, A, B) == pytest.approx(-gaps(world, B, A), abs=1e-12)
    assert gaps(world, A, A) == pytest.approx(np.zeros((111, 2)), abs=1e-12)
    cohorts = ("'SWE', 'female', 1870", "'SWE', 'female', 1880")
    parts = gaps(world, *cohorts, "table_kind := 'cohort'").sum(axis=0)
    assert parts == pytest.approx(whole_gap(world, *cohorts, kind="cohort"), abs=1e-9)


def test_a_change_at_one_age_is_found_there_though_the_tables_end_apart(blank, tmp_path):
    m = synthetic.rates()
    other = synthetic.life_table((m + 0.05 * (synthetic.AGES == 30))[:106])
    tables = {2000: synthetic.life_table(m), 2001: other}
    lifeshape.build(synthetic.write(tmp_path, tables=tables), blank)
    asked = ("'SWE', 'female', 2000", "'SWE', 'female', 2001")
    parts, whole = gaps(blank, *asked), whole_gap(blank, *asked)
    assert len(parts) == 106
    assert parts[30] == pytest.approx(whole, abs=0.01)
    assert parts.sum(axis=0) == pytest.approx(whole, abs=1e-9)


@pytest.mark.parametrize("select", ["*", "count(*)"])
@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("'SWE', 'female', 1700", "No period table of SWE female 1700 is loaded"),
        ("'BEL', 'female', 1916", "The period table of BEL female 1916 is empty"),
    ],
)
def test_a_table_that_is_not_there_is_named(world, select, table, message):
    for pair in (f"{A}, {table}", f"{table}, {A}"):
        with pytest.raises(duckdb.Error, match=message):
            rows(world, f"SELECT {select} FROM gap_by_age({pair})")


def test_a_table_with_no_e0_is_named(blank, tmp_path):
    unfinished = synthetic.life_table(synthetic.rates())
    for name in synthetic.COLUMNS:
        unfinished[name][0 if name in ("Tx", "ex") else 70 :] = np.nan
    tables = synthetic.series([1900]) | {1950: unfinished}
    lifeshape.build(synthetic.write(tmp_path, tables=tables, kind="cohort"), blank)
    with pytest.raises(duckdb.Error, match="table of SWE female 1950 has no e0"):
        gaps(blank, "'SWE', 'female', 1900", "'SWE', 'female', 1950", "table_kind := 'cohort'")

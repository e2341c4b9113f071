import numpy as np
import polars as pl
import pytest

from lifeshape.stages.tables import table_batches

AGES = {1: [0, 1, 5], 2: [60, 61], 3: [0, 5, 10]}
ROWS = [(table, age, table * 100.0 + age) for table in AGES for age in AGES[table]]


def by_age(rows, name):
    return pl.DataFrame(rows, ["table_id", "age", name], orient="row")


@pytest.mark.parametrize(
    "other",
    [ROWS, ROWS[::-1], ROWS[3:], [*ROWS[:-1], (3, 11, -1.0)]],
    ids=["the same rows", "in another order", "fewer", "as many, with an age that no table has"],
)
def test_each_value_lands_at_its_table_and_age(other):
    tables = pl.DataFrame({"table_id": [3, 2, 1], "n_rows": [3, 2, 3]})
    short, long = table_batches(tables, by_age(ROWS[4:] + ROWS[:4], "x"), by_age(other, "y"))
    assert (short["table_id"].to_list(), long["table_id"].to_list()) == ([2], [1, 3])
    given = {(table, age): value for table, age, value in other}
    for table, _, ages, x, y in [*short.rows(), *long.rows()]:
        assert (ages, x) == (AGES[table], [table * 100 + age for age in AGES[table]])
        np.testing.assert_array_equal(y, [given.get((table, age), np.nan) for age in ages])

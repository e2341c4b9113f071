"""The functions that a notebook calls."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import lifeshape
from tests import synthetic
from tests.helpers import rows, same_rows, saved

TABLES = synthetic.series(range(2000, 2006))


def frame(year=2000, column="qx", **labels):
    found = pl.DataFrame({"age": synthetic.AGES, column: TABLES[year][column]})
    return found.with_columns(**{name: pl.lit(own) for name, own in labels.items()})


def many(**labels):
    return pl.concat(frame(year, **labels).with_columns(year=year) for year in TABLES)


def test_a_frame_gives_the_builds_numbers_and_leaves_no_file(warehouse, tmp_path):
    table = many(country="Sweden", sex="f")
    names = ("summary", "shape", "beta_fit", "trend", "law_fit", "period_summary")
    found = {name: lifeshape.analyze(table, name) for name in names}
    assert [*tmp_path.rglob("*")] == [warehouse.parent]
    lifeshape.build(saved(tmp_path / "x.csv", table.write_csv()), warehouse, kind="period")
    for name, own in found.items():
        sql = "FROM period_summary" if name == "summary" else f"FROM {name}"
        assert own.columns == [row[0] for row in rows(warehouse, f"DESCRIBE {sql}")]
        held = rows(warehouse, f"{sql} ORDER BY ALL")
        assert same_rows(own.sort(pl.all(), nulls_last=True).rows(), held), name


def test_what_nobody_tells_is_null():
    (row,) = lifeshape.analyze(frame(column="lx")).to_dicts()
    assert [row[name] for name in ("population", "name", "sex", "year", "date")] == [None] * 5
    assert row["alpha"] == pytest.approx(
        np.interp(-np.exp(-1) * 1e5, -TABLES[2000]["lx"], range(111))
    )
    told = lifeshape.analyze(frame(), population="SWE", sex="male", kind="cohort", year=1900)
    assert told.select("name", "sex", "kind", "year").row(0) == ("Sweden", "male", "cohort", 1900)


def test_by_tells_tables_apart_and_keeps_their_labels():
    parts = [
        frame(2000, plan="gold", smoker=True, country="Sweden"),
        frame(2001, plan="gold", smoker=False, country="Sweden").head(101),
        frame(2002, plan=None, smoker=False, country="Norway").cast({"plan": pl.String}),
    ]
    found = lifeshape.analyze(pl.concat(parts), by=["plan", "smoker"])
    assert found[:, :3].rows() == [
        ("gold", True, "Sweden"),
        ("gold", False, "Sweden"),
        (None, False, "Norway"),
    ]
    assert found["e0"].to_list() == pytest.approx(
        [TABLES[y]["ex"][0] for y in (2000, 2001, 2002)], abs=0.01
    )
    assert lifeshape.analyze(pl.concat(parts), "survival", by=["plan", "smoker"]).height == 323
    assert lifeshape.analyze(many(), by="year")["year"].to_list() == list(TABLES)
    with pytest.raises(lifeshape.SourceError, match=r"age 0 is repeated.*by=..smoker"):
        lifeshape.analyze(pl.concat(parts[:2]))


def test_a_pandas_frame_with_an_index_categories_and_missing_values():
    table = pd.DataFrame({"Age": [*range(110), "110+"], "mx": TABLES[2000]["mx"]}).set_index("Age")
    table = table.assign(group=pd.Categorical(["a"] * 111), ex=pd.array([None] * 111, "Float64"))
    found = lifeshape.analyze(table, by="group")
    assert found.select("group", "e0").row(0) == (
        "a",
        pytest.approx(TABLES[2000]["ex"][0], abs=0.001),
    )
    wide = pd.DataFrame({year: own["qx"] for year, own in TABLES.items()}).rename_axis("age")
    assert lifeshape.analyze(wide, values="qx")["year"].to_list() == list(TABLES)


def test_doubts_are_warnings_and_slips_are_errors():
    with pytest.warns(UserWarning, match='left out "ax"'):
        lifeshape.analyze(frame(ax=20.0))
    for call, message in (
        (lambda: lifeshape.analyze(frame(), "survial"), "Try survival"),
        (lambda: lifeshape.analyze(frame(), by="plan"), "no such column"),
        (lambda: lifeshape.analyze([1, 2]), "not a list"),
        (lambda: lifeshape.analyze(pl.DataFrame({"size": [1]})), 'Not used: "size"'),
        (lambda: lifeshape.export("out", format="xls"), "parquet or csv"),
        (lambda: lifeshape.bootstrap(replicates=1), "2 to 20,000"),
    ):
        with pytest.raises(lifeshape.LifeshapeError, match=message):
            call()


def test_what_a_frame_lacks_is_said():
    with pytest.raises(lifeshape.UsageError, match="need deaths and exposures"):
        lifeshape.analyze(frame(), "uncertainty")
    with pytest.raises(lifeshape.SourceError, match="it has no rows"):
        lifeshape.analyze(frame(column="mx").clear())
    with pytest.warns(UserWarning, match="no rows of law_curve, which needs deaths and exposures"):
        lifeshape.analyze(frame(), "law_curve")

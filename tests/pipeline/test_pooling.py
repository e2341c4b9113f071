"""`--pool-years` and `--sum-parts` give what loading the summed counts gives."""

import numpy as np
import polars as pl
import pytest

import lifeshape
from tests import synthetic
from tests.helpers import read_all, rows, saved

AGES = [0, 1, *range(5, 95, 5)]
FLAGS = {"from_counts": True, "kind": "period", "population": "LAND", "by": "region"}


def counts(regions=("north", "south"), years=range(2000, 2004), sexes=("female", "male")):
    rng, frames = np.random.default_rng(0), []
    for size, region in enumerate(regions, 2):
        for year in years:
            for sex in sexes:
                exposure = synthetic.exposure(sex, 1000 * size).round()
                numbers = [rng.poisson(synthetic.rates(year, sex) * exposure), exposure]
                deaths, exposure = np.add.reduceat(numbers, AGES, axis=1)
                ages = [*map(str, AGES[:-1]), "90+"]
                whose = {"region": region, "year": str(year), "sex": sex, "age": ages}
                frames.append(pl.DataFrame(whose | {"deaths": deaths, "exposure": exposure}))
    return pl.concat(frames)


def read(tmp_path, frame, **flags):
    """The checksum of each table, and the causes of all errors and warnings."""
    frame.write_csv(tmp_path / "counts.csv")
    (reading,), _ = read_all(tmp_path / "counts.csv", **FLAGS | flags)
    causes = [problem.cause for problem in (*reading.errors, *reading.warnings)]
    return {version.key: version.checksum for version in reading.versions}, causes


def summed(frame, **labels):
    same = [name for name in ("region", "year", "sex", "age") if name in frame]
    labelled = frame.with_columns(**{name: pl.lit(text) for name, text in labels.items()})
    return labelled.group_by(same, maintain_order=True).sum()


def test_the_sums_are_the_tables_of_counts_that_were_summed_by_hand(tmp_path):
    frame = counts()
    runs = [
        summed(frame.filter(pl.col("year") != left_out), year=years)
        for left_out, years in (("2003", "2000-2002"), ("2000", "2001-2003"))
    ]
    expected = {}
    for by_region in (frame, pl.concat(runs)):
        expected |= read(tmp_path, by_region)[0]
        expected |= read(tmp_path, summed(by_region.drop("region")), by=())[0]
    assert read(tmp_path, frame, pool_years=3, sum_parts=True) == (expected, [])
    assert ("LAND", "total", "period", "5x3", 2001) in expected


def test_parts_that_close_at_different_ages_are_summed_to_the_lower(tmp_path):
    frame, age = counts(years=[2000], sexes=["male"]), pl.col("age")
    closed = summed(frame.with_columns(age.replace({"85": "85+", "90+": "85+"})))
    mixed = pl.concat([frame.filter(region="north"), closed.filter(region="south")])
    whole, _ = read(tmp_path, summed(closed.drop("region")), by=())
    assert read(tmp_path, mixed, sum_parts=True)[0].items() > whole.items()


SOUTH_2001 = (pl.col("region") == "south") & (pl.col("year") == "2001")


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda frame: frame.filter(~SOUTH_2001), "LAND_SOUTH has no counts"),
        (
            lambda frame: frame.with_columns(pl.when(~SOUTH_2001).then("exposure").otherwise(0)),
            "LAND_SOUTH has no counts",
        ),
        (
            lambda frame: frame.filter(~SOUTH_2001 | pl.col("age").is_in([*map(str, AGES[:13])])),
            "different ages",
        ),
    ],
)
def test_no_sum_is_made_of_less_than_was_asked_for(tmp_path, edit, cause):
    found, causes = read(tmp_path, edit(counts(sexes=["male"])), sum_parts=True, pool_years=2)
    of_whole = sorted(key[3:] for key in found if key[0] == "LAND" and len(key) == 5)
    assert of_whole == [("5x1", 2000), ("5x1", 2002), ("5x1", 2003), ("5x2", 2002)]
    assert any(cause in said for said in causes), causes


def test_a_total_among_the_parts_is_not_counted_twice(tmp_path):
    frame = counts(years=[2000], sexes=["male"])
    found, (cause,) = read(
        tmp_path, pl.concat([frame, summed(frame, region="all")]), sum_parts=True
    )
    assert "LAND_ALL is the sum of the other parts" in cause
    assert "LAND" not in {key[0] for key in found}


def test_a_part_that_may_be_the_total_is_named(tmp_path):
    frame = counts(years=[2000], sexes=["male"])
    nearly = summed(frame, region="all").with_columns(pl.col("exposure") * 1.01)
    found, (cause,) = read(tmp_path, pl.concat([frame, nearly]), sum_parts=True)
    assert "LAND_ALL is about as large as all other parts" in cause
    assert "LAND" in {key[0] for key in found}


def test_a_year_too_thin_for_a_table_is_still_pooled(tmp_path):
    is_empty = SOUTH_2001 & (pl.col("age") == "50")
    frame = counts(sexes=["male"]).with_columns(pl.col("deaths", "exposure") * ~is_empty)
    assert read(tmp_path, frame) == ({}, ["LAND_SOUTH male 2001 has no exposure at age 50"])
    found, (cause,) = read(tmp_path, frame, pool_years=3)
    assert "too few to give every age a rate" in cause
    assert ("LAND_SOUTH", "male", "period", "5x3", 2000) in found
    assert ("LAND_SOUTH", "male", "period", "5x1", 2001) not in found


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"pool_years": 5}, "no 5 years in a row"),
        ({"sum_parts": True, "by": (), "where": "region=north"}, "no parts to sum"),
        ({"pool_years": 3, "from_counts": False}, "add up deaths and exposures"),
    ],
)
def test_a_flag_that_can_do_nothing_says_so(tmp_path, flags, cause):
    assert cause in read(tmp_path, counts(), **flags)[1][0]


def test_a_run_has_two_years_or_more():
    with pytest.raises(lifeshape.UsageError, match="from 2 up"):
        lifeshape.build("counts.csv", pool_years=1)


@pytest.mark.slow
def test_the_settings_ask_for_them_too_and_a_revision_reaches_the_sums(warehouse, cli):
    entry = '[[sources]]\npath = "counts.csv"\nfrom_counts = true\nkind = "period"\n'
    entry += 'population = "LAND"\nby = "region"\npool_years = 3\nsum_parts = true\n'
    saved(warehouse.parent / "lifeshape.toml", entry)
    sql = "SELECT deaths FROM headline WHERE (population, sex, grid, year) = "
    sql += "('LAND', 'total', '5x3', 2001)"
    for factor in (1, 2):
        frame = counts().with_columns(pl.col("deaths") * factor)
        frame.write_csv(warehouse.parent / "counts.csv")
        assert cli("build", "--warehouse", warehouse).code == 0
        assert rows(warehouse, sql) == [(frame.filter(pl.col("year") > "2000")["deaths"].sum(),)]
    primary = "SELECT DISTINCT population FROM series_summary WHERE is_primary"
    assert rows(warehouse, primary) == [("LAND",)]

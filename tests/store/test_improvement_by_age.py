"""Rates that fall by a known share a year, put in the place of the loaded ones."""

import math

import duckdb
import pytest

from tests.inserted import put, records

GROUPS = (0, 1, 5, 10)


def falling(year, age):
    return 0.001 * math.exp(0.1 * age - 0.02 * (year - 2000))


def improvement(con, years, rate=falling, ages=range(8), span=1, few_deaths=()):
    """By year and age: the number, or else the status."""
    put(con, "population", [{"population": "SWE", "name": "Sweden"}])
    whose = {"population": "SWE", "sex": "male", "kind": "period"}
    tables = [
        {"table_id": year, "year": year, "year_end": year + span - 1}
        | {"e0_status": "few_deaths" if year in few_deaths else "ok"}
        | whose
        for year in years
    ]
    put(con, "series_summary", tables)
    by_age = [
        {"table_id": year, "age": age, "width": older and older - age, "mx": rate(year, age)}
        for year in years
        for age, older in zip(ages, [*ages[1:], None], strict=True)
    ]
    put(con, "life_table_row", by_age)
    found = records(con, "FROM improvement_by_age('sweden', 'male')")
    assert all((row["status"] == "ok") == (row["percent_per_year"] is not None) for row in found)
    return {
        (row["year"], row["age"]): row["status"]
        if row["status"] != "ok"
        else round(row["percent_per_year"], 6)
        for row in found
    }


@pytest.mark.parametrize(
    ("years", "ages", "span"),
    [((2000, 2005, 2010, 2014), GROUPS, 1), ((2000, 2005), GROUPS, 5), (range(3), range(8), 3)],
)
def test_a_steady_fall_is_found_on_any_grid(empty, years, ages, span):
    found = improvement(empty, years, ages=ages, span=span)
    assert found == {(year, age): 2 for year in years[1:] for age in ages}


def test_a_war_stays_in_its_years_and_a_smaller_shock_is_spread(empty):
    def rate(year, age):
        return falling(year, age) * math.exp({2002: 1, 2007: 0.1}.get(year, 0))

    found = improvement(empty, range(2000, 2011), rate)
    spread = [2 - 10 / 5, 2 - 20 / 5, 2 + 20 / 5, 2 + 10 / 5]
    assert [found[year, 3] for year in range(2001, 2011)] == [2, -98, 102, 2, 2, *spread, 2]


@pytest.mark.parametrize(("shock", "weight"), [(40, 1), (45, 0.75), (50, 0.5), (60, 0)])
def test_a_neighbour_counts_less_the_more_it_differs(empty, shock, weight):
    def rate(year, age):
        return falling(year, age) * math.exp(shock / 100 * (year >= 2003))

    found = improvement(empty, range(2000, 2006), rate)
    assert found[2002, 3] == pytest.approx(2 - weight * shock / (4 + weight))


def test_what_cannot_be_told_has_a_status_and_spoils_no_neighbour(empty):
    def rate(year, age):
        odd = {(2000, 0): 0, (2000, 3): math.inf, (2006, 3): None}
        return odd.get((year, age), falling(year, age))

    found = improvement(
        empty, [2000, 2001, 2002, 2005, 2006, 2007, 2008, 2009], rate, few_deaths=[2008]
    )
    assert {key: own for key, own in found.items() if own != 2} == {
        (2001, 0): "no_deaths",
        **{(year, 3): "no_data" for year in (2001, 2006, 2007)},
        **{(2005, age): "missing_years" for age in range(8)},
        **{(year, age): "few_deaths" for year in (2008, 2009) for age in range(8)},
    }


@pytest.mark.parametrize("select", ["*", "count(*)"])
def test_a_series_that_is_not_there_is_named(empty, select):
    improvement(empty, [2000, 2001])
    with pytest.raises(duckdb.Error, match="No period table of SWE female is loaded"):
        records(empty, f"SELECT {select} FROM improvement_by_age('SWE', 'female')")

"""Which tables and populations count, and how votes become a verdict. No test here builds."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from tests.inserted import answer_with, put, query_of, records

WHOSE = {"population": "P", "sex": "female", "kind": "period"}


OVER_HALF = "In 2 of 3 populations, which is over half, Weon's law"


@pytest.mark.parametrize(
    ("votes", "verdict", "reason"),
    [
        ("yyn", "supported", f"{OVER_HALF} fits the deaths best, and as alpha rose"),
        ("nn-", "not supported", f"{OVER_HALF} fits the deaths best, and its limit"),
        ("??y", "cannot be tested on these data", f"{OVER_HALF} is not seen"),
        ("yyn-", "no evidence either way", "In 2 of 4 populations Weon's"),
        ("nn--", "no evidence either way", "In 0 of 4 populations Weon's"),
        ("??y-", "no evidence either way", "In 1 of 4 populations Weon's"),
        ("y", "supported", "Its own reason."),
    ],
)
def test_a_verdict_needs_over_half_of_those_that_are_no_part_of_another(
    empty, votes, verdict, reason
):
    codes = [*map(str, range(len(votes))), "PART"]
    put(
        empty,
        "population",
        [{"population": c, "part_of": "0" if c == "PART" else None} for c in codes],
    )
    same = {
        "claim": "omega_falls",
        "sex": "male",
        "year_from": 1950,
        "year_to": 2000,
        "n_tables": 10,
    }
    same |= {"figure": 1.0, "null_figure": 0.0, "reason": "Its own reason."}
    rows = [
        same
        | {"population": code, "is_for": v == "y", "is_against": v == "n", "cannot_tell": v == "?"}
        for code, v in zip(codes, votes + "y", strict=True)
    ]
    answer_with(empty, "evidence_by_population(only_population := NULL)", rows)
    (found,) = records(empty, "FROM claims() WHERE n_tests > 0")
    assert (found["verdict"], found["n_tables"]) == (verdict, 10 * len(votes))
    assert found["reason"].startswith(reason)
    tally = found["n_for"], found["n_against"], found["n_cannot_tell"]
    assert tally == tuple(map(votes.count, "yn?"))


def test_no_death_counts_twice(empty):
    years = {"year": 2000, "year_end": 2000}
    grids = ["P 1x1", "P 1x5", "P 5x1", "Q 1x10", "Q 1x3", "Q 5x1", "R 10x1", "R 5x5"]
    tables = [
        WHOSE | {"table_id": number, "population": text[0], "grid": text[2:]} | years
        for number, text in enumerate(grids)
    ]
    put(empty, "life_table", tables)
    put(empty, "headline", [table | {"e0_status": "ok"} for table in tables])
    empty.execute(f"INSERT INTO series_summary {query_of('series_summary')}")
    sql = "SELECT population || ' ' || grid FROM testable_table ORDER BY 1"
    assert empty.execute(sql).fetchall() == [("P 1x1",), ("Q 1x3",), ("R 5x5",)]


def test_only_usable_values_count(empty):
    single = WHOSE | {"grid": "1x1", "e0_status": "ok", "omega_counts": 120.0}
    put(
        empty,
        "series_summary",
        [
            single | {"table_id": 1, "omega_counts_status": "ok"},
            single | {"table_id": 2, "omega_counts_status": "limit_too_low"},
            single | {"table_id": 3, "omega_counts_status": "ok"},
            single | {"table_id": 4, "e0_status": "few_deaths"},
        ],
    )
    put(empty, "non_overlapping_table", [{"table_id": n} for n in range(1, 6)])
    put(empty, "count_quality", [{"table_id": n, "is_sound": n != 3} for n in range(1, 6)])
    fit = {"law": "weon", "kind": "period", "status": "ok"}
    parameters = [
        fit | {"table_id": n, "parameter": name, "estimate": estimate}
        for n, b1 in ((1, 0.76), (2, 0.9), (3, 0.76))
        for name, estimate in (("b1", b1), ("b2", -0.004))
    ]
    put(empty, "law_parameter", parameters)
    sql = "SELECT table_id, is_sound, omega_counts, b2_counts, vertex_counts FROM testable_table"
    assert sorted(empty.execute(sql).fetchall()) == [
        (1, True, 120, -0.004, 95),
        (2, True, None, -0.004, None),
        (3, False, None, None, None),
    ]


def test_the_tables_of_a_correlation_are_counted_and_not_its_years(empty):
    tables = [WHOSE | {"year": year, "midlife_b1": 0.1} for year in range(1940, 2021, 2)]
    put(empty, "testable_table", tables)
    line = WHOSE | {
        "scope": "rolling",
        "n": 16,
        "slope": -50.0,
        "slope_se": 1.0,
        "noise_share": 0.1,
    }
    windows = [line | {"year_from": year, "year_to": year + 30} for year in range(1940, 1991)]
    put(empty, "shape_correlation", windows)
    (found,) = records(empty, "FROM correlation_test")
    assert (found["year_from"], found["year_to"], found["n_tables"]) == (1950, 2020, 36)


def trends(con, series, years):
    put(
        con,
        "testable_table",
        pl.DataFrame(
            {
                "population": np.repeat(np.arange(len(series)), len(years)).astype(str),
                "year": np.tile(years, len(series)),
                "alpha": np.ravel(series),
            }
        ),
    )
    sql = "FROM drift_between(alpha, 1950, 2100) ORDER BY population::INTEGER"
    return pl.DataFrame(records(con, sql))


@pytest.mark.parametrize(
    ("walk", "noise", "gap"), [(0.15, 0, 1), (0.07, 0.1, 1), (0.07, 0.1, 3), (0, 0.15, 1)]
)
def test_the_error_of_a_trend_is_the_spread_of_its_slope(empty, walk, noise, gap):
    rng, years = np.random.default_rng(0), 1950 + gap * np.arange(40)
    size = 500, len(years)
    series = 0.2 * years + np.cumsum(rng.normal(0, walk, size), 1) + rng.normal(0, noise, size)
    found = trends(empty, series, years)
    line = stats.linregress(years, series[0])
    assert (found["slope"][0], found["r2"][0]) == pytest.approx((10 * line.slope, line.rvalue**2))
    # Some walk is always allowed for, so with none the error is too large.
    ratio = np.sqrt((found["se"] ** 2).mean()) / found["slope"].std()
    assert 0.92 < ratio < (1.08 if walk else 4)
    assert ((found["slope"] - 2).abs() > 2 * found["se"]).mean() < 0.14


def test_a_trend_needs_twenty_years_within_its_range(empty):
    series = np.tile(np.arange(21.0), (2, 1))
    series[1, 5] = np.nan
    frame = pl.DataFrame({"population": np.repeat(["0", "1"], 21), "alpha": series.ravel()})
    put(
        empty,
        "testable_table",
        frame.fill_nan(None).with_columns(year=np.tile(1949 + np.arange(21), 2)),
    )
    sql = "SELECT population, year_from, n_tables FROM drift_between(alpha, 1950, 2100)"
    assert empty.execute(sql).fetchall() == [("0", 1950, 20)]

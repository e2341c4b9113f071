"""Which tables the page holds. It must stay under 10 MB, however many populations there are."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.one_table.choosing import COARSENESS
from lifeshape.outputs.populations import choose_populations
from lifeshape.store.connection import Connection, require_results
from lifeshape.store.frames import fetch
from lifeshape.store.results import of_tables

SERIES = ("population", "sex", "kind")
# Tables: with curves by age, with death rates for the gap and the heat map, and in all.
MOST_WITH_CURVES, MOST_WITH_RATES, MOST_TABLES = 1_000, 20_000, 30_000
_YEARS_WITH_CURVES = (5, 2, 1)  # of each series: the first number for which there is room
_HAS_VALUES = pl.col("omega_status") != "no_data"
# A table stands back where a finer one of its series has any of its years.
_OTHER_GRIDS = f"""
    WITH tables AS (SELECT *, {COARSENESS} AS coarseness FROM life_table),
    years AS (
        SELECT table_id, population, sex, kind, (coarseness, grid) AS fineness,
            unnest(range(year, year_end + 1)) AS one_year
        FROM tables
    ),
    finest AS (
        SELECT table_id,
            fineness = min(fineness) OVER (PARTITION BY population, sex, kind, one_year)
                AS is_finest
        FROM years
    )
    SELECT table_id FROM finest JOIN life_table USING (table_id)
    WHERE grid != '1x1' GROUP BY table_id HAVING bool_and(is_finest)
"""
_TABLES = """
    FROM ({}) JOIN (SELECT table_id, n_rows, year_end AS last_year FROM life_table) USING (table_id)
    ORDER BY population, sex, kind, year
"""


class Chosen(NamedTuple):
    tables: pl.DataFrame  # in the comparison, with `has_curves` and `has_rates`
    names: dict[str, str]  # of their populations, by code and in order
    detailed: list[str]  # the populations whose tables have curves
    named: list[str]  # those that the user named
    only: str | None  # the population, if there is just one to report on
    sex: str | None
    n_without_curves: int  # populations that there was no room for
    latest_years: int | None  # the number that they keep in the comparison, if not all

    @property
    def start(self) -> str:
        return next(code for code in (*self.named, "SWE", *self.detailed) if code in self.detailed)


def choose(
    con: Connection, populations: Sequence[str], sex: str | None, years: Sequence[int]
) -> Chosen:
    require_results(con, "period_summary", "uncertainty")
    codes = choose_populations(con, populations)
    every = _finest_tables(con).filter(
        sex is None or pl.col("sex") == sex, _HAS_VALUES.any().over(SERIES)
    )
    wanted = every.filter(pl.col("population").is_in(codes))
    if wanted.is_empty():
        raise LifeshapeError("There is nothing to report: that choice has no table with values.")
    if absent := [year for year in years if wanted.filter(_holds([year])).is_empty()]:
        raise LifeshapeError(f"No table of that choice has the year {absent[0]}.")
    for number in _YEARS_WITH_CURVES:
        if (curves := _with_curves(wanted, years, number)).height <= MOST_WITH_CURVES:
            break
    detailed = _as_many_as_fit(curves, codes, MOST_WITH_CURVES)
    with_rates = _as_many_as_fit(
        every, [*detailed, *every["population"].unique().sort()], MOST_WITH_RATES
    )
    is_detailed = pl.col("population").is_in(detailed)
    tables = every.with_columns(
        has_curves=is_detailed & pl.col("table_id").is_in(curves["table_id"].implode()),
        has_rates=pl.col("population").is_in(with_rates) & pl.col("grid").str.starts_with("1x"),
    )
    tables, latest_years = _with_room(tables, is_detailed)
    names = dict(
        tables.select("population", "name").unique().sort("name", "population").iter_rows()
    )
    left_out = wanted["population"].n_unique() - len(detailed)
    only = codes[0] if len(codes) == 1 else None
    return Chosen(
        tables, names, detailed, codes if populations else [], only, sex, left_out, latest_years
    )


def _finest_tables(con: Connection) -> pl.DataFrame:
    """The summaries are tables, and so quicker than `headline`."""
    sql = "FROM period_summary UNION ALL BY NAME FROM cohort_summary"
    if others := fetch(con, _OTHER_GRIDS)["table_id"].to_list():
        sql += f" UNION ALL BY NAME FROM headline WHERE {of_tables(others)}"
    return fetch(con, _TABLES.format(sql))


def _holds(years: Sequence[int]) -> pl.Expr:
    """Whether a table covers any of these years."""
    return pl.any_horizontal(
        False, *(pl.lit(year).is_between("year", "last_year") for year in years)
    )


def _with_curves(tables: pl.DataFrame, years: Sequence[int], number: int) -> pl.DataFrame:
    """The years asked for; in a series that has none of them, a few from its last to its first."""
    step = (pl.int_range(pl.len()) * (number - 1) // (pl.len() - 1).clip(1)).is_first_distinct()
    step = step if number > 1 else pl.col("year") == pl.col("year").max()
    tables = tables.filter(_HAS_VALUES).with_columns(is_asked=_holds(years))
    return tables.filter(
        pl.when(pl.col("is_asked").any()).then("is_asked").otherwise(step).over(SERIES)
    )


def _as_many_as_fit(tables: pl.DataFrame, codes: Sequence[str], most: int) -> list[str]:
    """The first of these populations that have `most` tables together, and at least one."""
    sizes, fitting = dict(tables["population"].value_counts().iter_rows()), list[str]()
    for code in (code for code in dict.fromkeys(codes) if code in sizes):
        if (most := most - sizes[code]) < 0 and fitting:
            break
        fitting.append(code)
    return fitting


def _with_room(tables: pl.DataFrame, is_detailed: pl.Expr) -> tuple[pl.DataFrame, int | None]:
    """If there are too many, the other populations keep only their latest years."""
    if tables.height <= MOST_TABLES:
        return tables, None
    from_last = (pl.len() - pl.int_range(pl.len())).over(SERIES)
    places = tables.select(pl.when(is_detailed).then(0).otherwise(from_last)).to_series()
    kept = max(int(places.sort()[MOST_TABLES]) - 1, 1)
    return tables.filter(places <= kept), kept

"""The numbers behind the report's charts. A series is one population, sex and kind of table."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.method import Method
from lifeshape.outputs.one_table.choosing import COARSENESS
from lifeshape.outputs.one_table.results import (
    described_tables,
    result_lines,
    subtitle,
    title,
)
from lifeshape.outputs.populations import choose_populations
from lifeshape.outputs.report.charts.over_time import INDICATORS
from lifeshape.outputs.report.comparison_data import comparison_data
from lifeshape.outputs.report.findings import series_findings
from lifeshape.outputs.report.law_data import ageing_rates, law_data
from lifeshape.store import relations
from lifeshape.store.connection import Connection, require_results
from lifeshape.store.frames import as_view, fetch
from lifeshape.store.ledger import stored_method

SERIES = ("population", "sex", "kind")
Columns = dict[str, list[Any]]

_YEARS_WITH_CURVES = 5
_HAS_VALUES = pl.col("omega_status") != "no_data"
_OF_CHOSEN = "WHERE table_id IN (SELECT table_id FROM chosen) ORDER BY table_id, age"
# A table stands back where a finer one of its series has any of its years.
_FINEST_TABLES = f"""
    WITH tables AS (SELECT *, {COARSENESS} AS coarseness FROM life_table)
    SELECT * FROM headline JOIN (
        SELECT table_id, n_rows, year_end AS last_year FROM tables AS t
        WHERE grid = '1x1' OR NOT EXISTS (
            FROM tables AS finer
            WHERE (finer.population, finer.sex, finer.kind) = (t.population, t.sex, t.kind)
                AND (finer.coarseness, finer.grid) < (t.coarseness, t.grid)
                AND finer.year <= t.year_end AND finer.year_end >= t.year
        )
    ) USING (table_id) ORDER BY population, sex, kind, year
"""
# A table that starts above age 0 has its survival from there.
_OBSERVED = f"""
    SELECT population, sex, kind, year, age, width, beta, mx,
        lx / max(lx) OVER (PARTITION BY table_id) AS s, dx / nullif(lx, 0) * s / width AS density
    FROM (SELECT table_id, age, beta FROM shape) JOIN survival USING (table_id, age) {_OF_CHOSEN}
"""
_MODEL = f"""
    SELECT population, sex, kind, year, segment, age, beta,
        if(segment = 'after_alpha', mu, NULL) AS mu,
        if(segment = 'after_alpha', density, NULL) AS density
    FROM (
        FROM weon_piece WHERE segment != 'over_80' UNION ALL BY NAME
        SELECT table_id, population, sex, kind, year, 'after_alpha' AS segment, omega AS age,
            0 AS mu, 0 AS density
        FROM longevity_limit WHERE omega IS NOT NULL
    ) {_OF_CHOSEN}
"""
_FITS = """
    SELECT population, sex, kind, a.slope_per_decade AS alpha_trend,
        e.slope_per_decade AS e0_trend, omega_ultimate, amplitude, rate,
        m.intercept AS sm_intercept, m.slope AS sm_slope, recent_from,
        recent_sm_intercept, recent_sm_slope, recent_shape_intercept, recent_shape_slope,
        b.intercept AS shape_intercept, b.slope AS shape_slope,
        c.intercept AS alpha_intercept, c.slope AS alpha_slope
    FROM (FROM ultimate_limit WHERE scope = 'series')
    JOIN (FROM trend WHERE scope = 'series' AND measure = 'alpha') AS a
        USING (population, sex, kind)
    JOIN (FROM trend WHERE scope = 'series' AND measure = 'e0') AS e USING (population, sex, kind)
    JOIN (FROM strehler_mildvan WHERE scope = 'series' AND law = 'gompertz') AS m
        USING (population, sex, kind)
    JOIN (FROM shape_correlation WHERE scope = 'series') AS b USING (population, sex, kind)
    JOIN (FROM complementarity WHERE scope = 'series' AND y = 'alpha') AS c
        USING (population, sex, kind)
    LEFT JOIN (
        SELECT population, sex, kind, year_from AS recent_from,
            m.intercept AS recent_sm_intercept, m.slope AS recent_sm_slope,
            b.intercept AS recent_shape_intercept, b.slope AS recent_shape_slope
        FROM strehler_mildvan AS m JOIN shape_correlation AS b
            USING (scope, population, sex, kind, year_from)
        WHERE scope = 'rolling' AND law = 'gompertz'
        QUALIFY year_from = max(year_from) OVER (PARTITION BY population, sex, kind)
    ) USING (population, sex, kind)
"""
# The noise line is that of the latest rolling window, or of a series too short to have one. It
# passes through the mean of the points, as the fitted line does.
_NOISE = """
    SELECT population, sex, kind, year_from AS {name}_noise_from,
        noise_slope AS {name}_noise_slope,
        avg({y}) - noise_slope * avg({x}) AS {name}_noise_intercept
    FROM (
        FROM {result} WHERE scope IN ('rolling', 'series') AND {where}
        QUALIFY year_from = max(year_from) OVER (PARTITION BY population, sex, kind)
    ) JOIN (FROM period_summary UNION ALL FROM cohort_summary) USING (population, sex, kind)
    WHERE year >= year_from GROUP BY population, sex, kind, year_from, noise_slope
"""
_NOISE_LINES = (
    {"name": "sm", "result": "strehler_mildvan", "where": "law = 'gompertz'"}
    | {"x": "gompertz_b", "y": "gompertz_ln_a"},
    {"name": "shape", "result": "shape_correlation", "where": "true"}
    | {"x": "midlife_b1", "y": "midlife_b0"},
)


def _group_fits(con: Connection) -> pl.DataFrame:
    sql = f"FROM ({_FITS})"
    for line in _NOISE_LINES if "sampling_covariance" in relations.defined(con) else ():
        sql += f" LEFT JOIN ({_NOISE.format(**line)}) USING (population, sex, kind)"
    return fetch(con, sql)


def gather(
    con: Connection, populations: Sequence[str], sex: str | None, years: Sequence[int]
) -> dict[str, Any]:
    require_results(con, "period_summary", "uncertainty")
    codes = choose_populations(con, populations)
    everything = fetch(con, _FINEST_TABLES).filter(
        sex is None or pl.col("sex") == sex, _HAS_VALUES.any().over(SERIES)
    )
    shown = everything.filter(pl.col("population").is_in(codes))
    if shown.is_empty():
        raise LifeshapeError("There is nothing to report: that choice has no table with values.")
    if absent := [year for year in years if shown.filter(_holds([year])).is_empty()]:
        raise LifeshapeError(f"No table of that choice has the year {absent[0]}.")
    method = stored_method(con)
    names = dict(shown.select("population", "name").unique().sort("name", "population").iter_rows())
    only = codes[0] if len(codes) == 1 else None
    first = next(iter(codes if populations else ["SWE"]))
    all_tables, packed_qx = comparison_data(con, everything)
    return {
        "names": names,
        "start": first if first in names else next(iter(names)),
        "only": only,
        "series": _series(con, shown, years, method),
        "ageing": _rounded_columns(ageing_rates(con, only, sex)),
        "all_tables": _rounded_columns(all_tables.drop("name")),
        "all_names": dict(
            con.execute("SELECT population, name FROM population ORDER BY 2, 1").fetchall()
        ),
        "compared": codes if populations else [],
        "indicators": {name: indicator._asdict() for name, indicator in INDICATORS.items()},
        "horizon": method.horizon,
        "packed_qx": packed_qx,
    }


def _series(
    con: Connection, shown: pl.DataFrame, years: Sequence[int], method: Method
) -> dict[str, dict[str, Any]]:
    """By `population|sex|kind`."""
    with as_view(con, _with_curves(shown, years), "chosen"):
        frames = {"observed": fetch(con, _OBSERVED), "model": fetch(con, _MODEL), **law_data(con)}
        described = described_tables(con, "table_id IN (SELECT table_id FROM chosen)")
    parts = {
        name: frame.partition_by(SERIES, as_dict=True, include_key=False)
        for name, frame in frames.items()
    }
    fits = _group_fits(con).rows_by_key(SERIES, named=True, unique=True)
    series: dict[str, dict[str, Any]] = {}
    for key, rows in shown.partition_by(SERIES, as_dict=True).items():
        series["|".join(key)] = {
            **{
                name: _rounded_columns(by_series.get(key, pl.DataFrame()))
                for name, by_series in parts.items()
            },
            "fit": fits.get(key, {}),
            "findings": series_findings(rows, fits.get(key, {})),
            "results": {},
        }
    for table in described:
        results = {"title": title(table), "subtitle": subtitle(table)}
        series["|".join(table[name] for name in SERIES)]["results"][table["year"]] = results | {
            "lines": result_lines(table, method)
        }
    return series


def _holds(years: Sequence[int]) -> pl.Expr:
    """Whether a table covers any of these years."""
    return pl.any_horizontal(
        False, *(pl.lit(year).is_between("year", "last_year") for year in years)
    )


def _with_curves(tables: pl.DataFrame, years: Sequence[int]) -> pl.DataFrame:
    """The years asked for; in a series that has none of them, a few from its first to its last."""
    steps = _YEARS_WITH_CURVES - 1
    step = (pl.int_range(pl.len()) * steps // (pl.len() - 1).clip(1)).is_first_distinct()
    tables = tables.filter(_HAS_VALUES).with_columns(is_asked=_holds(years))
    wanted = pl.when(pl.col("is_asked").any()).then("is_asked").otherwise(step).over(SERIES)
    return tables.filter(wanted).select("table_id")


def _rounded_columns(frame: pl.DataFrame) -> Columns:
    return {
        column.name: [v and float(f"{v:.5g}") for v in column.to_list()]
        if column.dtype.is_float()
        else column.to_list()
        for column in frame
    }

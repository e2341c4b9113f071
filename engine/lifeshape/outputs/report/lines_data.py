"""The lines and curves that were fitted across the years of each series."""

from collections.abc import Collection, Container

import polars as pl

from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch
from lifeshape.store.sources import of_populations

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


def group_fits(con: Connection, codes: Collection[str], defined: Container[str]) -> pl.DataFrame:
    sql = f"FROM ({_FITS})"
    for line in _NOISE_LINES if "sampling_covariance" in defined else ():
        sql += f" LEFT JOIN ({_NOISE.format(**line)}) USING (population, sex, kind)"
    return fetch(con, f"{sql} WHERE {of_populations(codes)}")

"""One column over time, with a labelled line for each series."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import altair as alt
import numpy as np
import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs import marks
from lifeshape.outputs.over_time.choosing import Series
from lifeshape.outputs.over_time.columns import Measure
from lifeshape.outputs.style import BLUE, GREEN, ORANGE, PINK
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch
from lifeshape.wording import listed, plural

_WIDTH, _HEIGHT, _LABEL_HEIGHT = 620, 360, 15
_COLOURS = (BLUE, ORANGE, GREEN, PINK, "#222222", "#E69F00", "#56B4E9")
_DASHES = ([1, 0], [6, 2], [2, 2], [8, 2, 2, 2])  # one for each round of the colours
_VALUES = """
    SELECT table_id, {column}::DOUBLE AS value, {doubt} AS doubt, low, high
    FROM series_summary LEFT JOIN ({intervals}) USING (table_id)
"""


def lines(con: Connection, series: Series, measure: Measure, credits: Sequence[str]) -> Any:
    sql = _VALUES.format(column=measure.column, doubt=measure.doubt, intervals=measure.intervals)
    rows = series.tables.join(fetch(con, sql), on="table_id").sort("series", "year")
    if rows["value"].is_null().all():
        raise LifeshapeError(
            f"None of these tables has a value of {measure.column}. `lifeshape show` tells why."
        )
    is_sound = pl.col("value").is_not_null() & pl.col("doubt").is_null()
    points = _runs(rows, is_sound)
    bands = _runs(rows, is_sound & pl.col("low").is_not_null() & pl.col("high").is_not_null())
    doubtful = rows.filter(~is_sound).drop_nulls("value")

    count = rows["series"].n_unique()
    height = max(_HEIGHT, _LABEL_HEIGHT * count)
    low, high = _extent(pl.concat([rows["value"], bands["low"], bands["high"]]))
    year = marks.x("year", series.year_title, domain=_extent(rows["middle"], 0.01, 0.5))
    value = marks.y("value", "", domain=[low, high], nice=False)
    value = value.title(textwrap.wrap(measure.axis_title, 60))
    colour, dash = _styles(count)

    def layer(frame: pl.DataFrame, *fields: str) -> Any:
        shown = frame.select("series", "label", *fields, year="middle")
        return marks.inline(shown).encode(year, colour)

    band = alt.Y("low:Q"), alt.Y2("high:Q")
    is_dot = pl.col("is_alone") | (pl.col("usual_step") > 1)
    layers = [
        layer(points, "value", "run")
        .mark_line(strokeWidth=1.7)
        .encode(value, dash, detail="run:N"),
        layer(points.filter(is_dot), "value").mark_circle(size=24, opacity=1).encode(value),
        layer(doubtful, "value").mark_point(size=24, strokeWidth=1, opacity=0.7).encode(value),
        layer(bands, "low", "high", "run").mark_area(opacity=0.2).encode(*band, detail="run:N"),
        layer(bands.filter("is_alone"), "low", "high").mark_rule(opacity=0.6).encode(*band),
    ]
    if count > 1:
        layers += _labels(rows, low, high, height, colour, dash)
    chart = alt.layer(*layers).properties(width=_WIDTH, height=height)
    notes = list(_notes(rows, bands.height, doubtful, measure))
    return marks.published(chart, series.title(measure.subject), notes, credits)


def _runs(rows: pl.DataFrame, is_drawn: pl.Expr) -> pl.DataFrame:
    """The rows to draw, numbered by their unbroken `run`."""
    starts = (pl.col("follows_gap") | ~is_drawn.shift()).fill_null(True).over("series")
    drawn = rows.with_columns(run=starts.cum_sum()).filter(is_drawn)
    return drawn.with_columns(is_alone=pl.len().over("run") == 1)


def _extent(values: pl.Series, margin: float = 0.04, least: float = 0) -> list[float]:
    low, high = min(values.drop_nulls()), max(values.drop_nulls())
    room = max(margin * (high - low), least) or margin * abs(low) or 1
    return [low - room, high + room]


def _styles(count: int) -> tuple[Any, Any]:
    numbers = list(range(count))
    colours = [_COLOURS[number % len(_COLOURS)] for number in numbers]
    dashes = [_DASHES[number // len(_COLOURS) % len(_DASHES)] for number in numbers]
    return (
        alt.Color("series:N", scale=alt.Scale(domain=numbers, range=colours), legend=None),
        alt.StrokeDash("series:N", scale=alt.Scale(domain=numbers, range=dashes), legend=None),
    )


def _labels(
    rows: pl.DataFrame, low: float, high: float, height: int, colour: Any, dash: Any
) -> list[Any]:
    """To the right of the plot, each as near to the end of its line as the others allow."""
    ends = rows.drop_nulls("value").unique("series", keep="last")
    ends = ends.sort(-pl.col("value"), "series")
    wanted = height * (high - ends["value"].to_numpy()) / (high - low)
    placed = ends.select("series", "label", place=pl.Series(_apart(wanted, height)))
    base = marks.inline(placed).encode(alt.Y("place:Q", scale=None, axis=None))
    return [
        base.mark_rule(x=_WIDTH + 6, x2=_WIDTH + 28, strokeWidth=2.5).encode(colour, dash),
        base.mark_text(x=_WIDTH + 33, align="left", fontSize=12).encode(text="label:N"),
    ]


def _apart(places: np.ndarray, height: int) -> np.ndarray:
    """The nearest places that keep their order and a label's height between them."""
    from scipy.optimize import isotonic_regression

    stacked = _LABEL_HEIGHT * np.arange(len(places))
    return np.asarray(
        isotonic_regression(places - stacked).x.clip(0, height - stacked[-1]) + stacked
    )


def _notes(
    rows: pl.DataFrame, n_intervals: int, doubtful: pl.DataFrame, measure: Measure
) -> Iterator[str]:
    if (rows["year"] < rows["year_end"]).any():
        yield "A table of several years stands at its middle."
    if n_intervals:
        whose = " of the unrounded ω" if measure.column == "omega" else ""
        yield f"Shading and bars are 95 % sampling intervals{whose}."
        if n_intervals < rows.height:
            yield f"Only {n_intervals:,} of {rows.height:,} tables have a usable one."
    if doubtful.height:
        reasons = listed(sorted({own.replace("_", " ") for own in doubtful["doubt"]}))
        yield f"Open circles mark {plural(doubtful.height, 'value')} not fit for use: {reasons}."
    if missing := rows["value"].null_count():
        labels = rows.filter(pl.col("value").is_null())["label"].unique(maintain_order=True)
        labels = labels.str.replace(r", (females|males|both sexes)$", " ($1)")
        yield f"There is no value in {plural(missing, 'table')} of {listed(labels.to_list(), 12)}."

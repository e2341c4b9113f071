"""Yearly improvement by age and year, with a panel for each series."""

from collections.abc import Iterator, Sequence
from typing import Any

import altair as alt
import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs import marks
from lifeshape.outputs.over_time.choosing import Series
from lifeshape.outputs.style import IMPROVEMENT_CLASSES
from lifeshape.store import relations
from lifeshape.store.connection import Connection, literal
from lifeshape.store.frames import fetch

_WIDTH, _HEIGHT = 680, 380
_UNKNOWN, _GREY = "No data, or too few deaths", "#9a9a9a"


def heat_map(con: Connection, series: Series, credits: Sequence[str]) -> Any:
    cells = _cells(con, series)
    colours = {name: colour for name, colour, _ in IMPROVEMENT_CLASSES} | {_UNKNOWN: _GREY}
    scale = alt.Scale(domain=list(range(len(colours))), range=list(colours.values()))
    legend = alt.Legend(
        title="In a year, the death rate",
        labelExpr=f"{list(colours)!r}[datum.value]",
        orient="right",
        titleOrient="top",
        symbolSize=200,
    )
    encoding = (
        marks.x("year", series.year_title, domain=[min(cells["year"]), max(cells["until"])]),
        marks.y("age", marks.AGE, domain=[min(cells["age"]), max(cells["older"])], nice=False),
        alt.X2("until:Q"),
        alt.Y2("older:Q"),
        alt.Fill("shade:O", scale=scale, legend=legend),
        # An outline of the cell's own colour hides the seams between cells.
        alt.Stroke("shade:O", scale=scale, legend=legend),
    )
    parts = cells.partition_by("series")
    panels = []
    for part in parts:
        shown = marks.inline(part.select("year", "until", "age", "older", "shade"))
        panel = shown.mark_rect(strokeWidth=0.5, aria=False).encode(*encoding)
        if len(parts) > 1:
            panel = panel.properties(title=marks.panel_title(part["label"][0]))
        panels.append(panel.properties(width=_WIDTH, height=_HEIGHT))
    title = series.title("Yearly improvement in mortality")
    chart = alt.concat(*panels, columns=1 if len(panels) < 4 else 2)
    chart = marks.published(chart, title, list(_notes(cells, series.kind)), credits)
    # Where a panel has no cell, white would read as no change.
    chart = chart.configure_view(fill=_GREY, stroke=None)
    return chart.configure_axisQuantitative(grid=False)


def _cells(con: Connection, series: Series) -> pl.DataFrame:
    """A cell of 2020 is the change from 2019, and is centred on 2020. Years apart widen it."""
    if "improvement_by_age" not in relations.defined(con):
        raise LifeshapeError("The warehouse has no `improvement_by_age`. Run `lifeshape build`.")
    each = series.tables.unique("series", maintain_order=True)
    calls = (
        f"SELECT {number} AS series, * "
        f"FROM improvement_by_age({literal(code)}, '{sex}', table_kind := '{series.kind}')"
        for number, code, sex in each.select("series", "population", "sex").rows()
    )
    found = fetch(con, " UNION ALL ".join(calls))
    cells = series.tables.join(found, on=["series", "year"]).sort("series", "year", "age")
    drawn = cells.drop_nulls("percent_per_year")["series"]
    for number, code, sex in each.select("series", "population", "sex").rows():
        if number not in drawn:
            raise LifeshapeError(
                f"{code} {sex} has no improvement to draw in these years. That takes two tables "
                "in a row, with the same ages and enough deaths."
            )
    improvement, until = pl.col("percent_per_year"), pl.col("middle") + 0.5
    shade = sum((improvement < least).cast(pl.Int8) for _, _, least in IMPROVEMENT_CLASSES)
    width = pl.col("width").forward_fill().fill_null(1)  # the open age is as wide as the last
    return cells.with_columns(
        year=until - pl.col("years_apart"),
        until=until,
        older=pl.col("age") + width,
        shade=pl.coalesce(shade, len(IMPROVEMENT_CLASSES)),
    )


def _notes(cells: pl.DataFrame, kind: str) -> Iterator[str]:
    is_yearly = (cells["years_apart"] == 1).any()
    over = ["three ages"] * cells["grid"].str.starts_with("1x").any()
    over += ["three years"] * is_yearly
    smoothed = f"lightly smoothed over {' and '.join(over)}" if over else "not smoothed"
    yield f"The change in the log of the death rate since the table before, {smoothed}."
    if is_yearly and kind == "period":
        yield "A war or an epidemic shows as a column, and a generation as a diagonal."
    yield "Where deaths are few, the colours are chance."

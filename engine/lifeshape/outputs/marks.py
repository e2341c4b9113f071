"""The parts that the figures of `show` and `plot` share."""

import textwrap
from collections.abc import Sequence
from typing import Any

import altair as alt
import polars as pl

from lifeshape.outputs.style import FILE_STYLE, HEADING

AGE = "Age (years)"


def inline(frame: pl.DataFrame) -> Any:
    """A chart that holds its rows. As one text, they spare Altair a check of each."""
    rows = alt.InlineData(values=frame.write_json(), format={"type": "json"})
    return alt.Chart(rows)


def panel_title(text: str) -> Any:
    return alt.Title(text, anchor="start", fontSize=13, frame="group")


def published(chart: Any, title: str, notes: Sequence[str], credits: Sequence[str]) -> Any:
    """A figure that stands alone, with its title, what to know of it, and its source."""
    paragraphs = [" ".join(notes), *(f"Data: {credit}" for credit in credits)]
    subtitle = [line for text in paragraphs for line in textwrap.wrap(text, 135)]
    heading = alt.Title(textwrap.wrap(title, 90), subtitle=subtitle, **HEADING)
    return chart.properties(title=heading, padding=12).configure(**FILE_STYLE)


def x(field: str, title: str, **scale: Any) -> Any:
    axis = alt.Axis(tickCount=6)
    if field == "year":
        axis = alt.Axis(tickCount=6, format="d", tickMinStep=1)
    scale = {"zero": False, "nice": field not in ("year", "age", "t")} | scale
    return alt.X(f"{field}:Q", title=title, axis=axis, scale=alt.Scale(**scale))


def y(field: str, title: str, **scale: Any) -> Any:
    scale.setdefault("zero", False)
    return alt.Y(f"{field}:Q", title=title, scale=alt.Scale(**scale))


def log_rate(field: str) -> Any:
    powers = [10.0**power for power in range(-6, 2)]
    title, axis = "Death rate (per year, log scale)", alt.Axis(values=powers, format="~g")
    return alt.Y(f"{field}:Q", title=title, axis=axis, scale=alt.Scale(type="log"))


def palette(colours: dict[str, str], columns: int = 2) -> Any:
    """A legend of named lines. It has few columns, to fit a phone."""
    scale = alt.Scale(domain=list(colours), range=list(colours.values()))
    legend = alt.Legend(columns=columns, symbolOpacity=1, symbolStrokeWidth=0)
    return alt.Color("label:N", title=None, scale=scale, legend=legend)


def labelled(chart: Any, label: str) -> Any:
    return chart.transform_calculate(label=repr(label))

"""The look that all charts share. In the report, `page.js` supplies their data by name."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import altair as alt
import polars as pl

# Okabe and Ito's colours, which stay apart under every common colour blindness.
BLUE, ORANGE, GREEN, PINK, GREY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#6b6b6b"
_FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif"
STYLE: dict[str, Any] = {
    "font": _FONT,
    "view": {"stroke": None},
    "axis": {
        **{"labelFontSize": 11, "titleFontSize": 12, "titleFontWeight": "normal"},
        **{"gridColor": "#ececec", "domainColor": "#999", "tickColor": "#999"},
        **{"labelOverlap": True, "labelSeparation": 6},
    },
    "axisY": {"tickCount": 6},
    "legend": {
        **{"orient": "top", "labelFontSize": 12, "titleFontWeight": "normal", "offset": 8},
        **{"titleOrient": "left", "titleFontSize": 12, "labelLimit": 240},
    },
}
FILE_STYLE = STYLE | {"font": "Helvetica, Arial, Liberation Sans, sans-serif"}
HEADING: dict[str, Any] = {"anchor": "start", "fontSize": 16, "offset": 14}
HEADING |= {"subtitleFontSize": 11, "subtitleColor": "#555"}
_FORMATS = {"year": "d"}
BETA_FITS = {
    "childhood": ("Fit, ages 1–19", GREEN),
    "adult": ("Fit, ages 20–79", "#222222"),
    "after_alpha": ("Fit after α", ORANGE),
}


AGE, B2 = "Age (years)", "b2: curvature of β after α (per year²)"


class Figure(NamedTuple):
    id: str
    title: str
    reading: str
    spec: dict[str, Any]
    needs: str  # `dataset.column`: the chart is left out where that has too few values
    least: int = 1
    otherwise: str = ""  # what the page then says in its place


def source(name: str) -> Any:
    return alt.Chart(alt.NamedData(name=name))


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


def tips(*fields: str) -> list[Any]:
    """A tooltip for each `field`, `field:N` for text, or either with `=its title`."""
    tooltips = []
    for field, _, title in (text.partition("=") for text in fields):
        name, _, kind = field.partition(":")
        number: dict[str, Any] = {} if kind else {"format": _FORMATS.get(name, ".5~r")}
        tooltips.append(alt.Tooltip(f"{name}:{kind or 'Q'}", title=title or name, **number))
    return tooltips


def palette(colours: dict[str, str], columns: int = 2) -> Any:
    """A legend of named lines. It has few columns, to fit a phone."""
    scale = alt.Scale(domain=list(colours), range=list(colours.values()))
    legend = alt.Legend(columns=columns, symbolOpacity=1, symbolStrokeWidth=0)
    return alt.Color("label:N", title=None, scale=scale, legend=legend)


def by_year(ordinal: bool = False) -> Any:
    scale = alt.Scale(scheme=alt.SchemeParams(name="viridis", extent=[0.95, 0]))
    if ordinal:
        legend = alt.Legend(columns=5, symbolOpacity=1, symbolType="stroke", symbolStrokeWidth=3)
        return alt.Color("period:O", title=None, scale=scale, legend=legend)
    legend = alt.Legend(format="d", gradientLength=170, gradientThickness=8, tickCount=3)
    return alt.Color("year:Q", title="Year", scale=scale, legend=legend)


def labelled(chart: Any, label: str) -> Any:
    return chart.transform_calculate(label=repr(label))


def folded(chart: Any, labels: dict[str, str]) -> Any:
    """Several columns as the rows of one, `value`, each under its `label`."""
    folded = chart.transform_fold(list(labels), as_=["column", "value"])
    return folded.transform_calculate(label=f"{labels!r}[datum.column]")


def hoverable(line: Any) -> Any:
    """A line whose points can be pointed at, and show where it has only one."""
    return line.mark_line(strokeWidth=1.8, clip=True) + line.mark_circle(
        size=90, opacity=0, clip=True
    )


def finished(chart: Any) -> dict[str, Any]:
    sizing = {"type": "fit-x", "contains": "padding"}
    spec: dict[str, Any] = chart.to_dict()
    return spec | {"width": "container", "height": 280, "autosize": sizing, "config": STYLE}

"""Survival, mortality with its fitted laws, and β, side by side in one figure."""

import textwrap
from collections.abc import Sequence
from typing import Any

import altair as alt
import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.method import Method
from lifeshape.outputs import marks
from lifeshape.outputs.marks import AGE, x, y
from lifeshape.outputs.one_table.results import Table, ages_used, subtitle, title
from lifeshape.outputs.style import BETA_FITS, BLUE, FILE_STYLE, GREEN, GREY, HEADING, ORANGE, PINK
from lifeshape.store import relations
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch
from lifeshape.wording import law_title

_WIDTH, _HEIGHT = 300, 260
_GOMPERTZ = "#222222"  # dashed and on top, since the other laws often lie on it
_OBSERVED = "Life table"
# A rate stands at the middle of its ages. A table that starts above 0 is shown from there.
_ROWS = """
    SELECT age, lx / max(lx) OVER () AS s, age + width / 2 AS t, nullif(mx, 0) AS mx, beta
    FROM (FROM survival WHERE table_id = {0})
    LEFT JOIN (SELECT age, beta FROM shape WHERE table_id = {0}) USING (age) ORDER BY age
"""
_RAW_RATES = """
    SELECT age + width / 2 AS t, nullif(rate, 0) AS mx
    FROM (SELECT age, rate FROM death_count WHERE table_id = {0})
    JOIN (SELECT age, width FROM life_table_row WHERE table_id = {0}) USING (age) ORDER BY t
"""
_BEST_LAW = """
    SELECT age + width / 2 AS t, nullif(fitted_rate, 0) AS mx
    FROM (FROM law_rate WHERE table_id = {0} AND law = '{1}' AND is_fitted)
    JOIN (SELECT age, width FROM life_table_row WHERE table_id = {0}) USING (age) ORDER BY t
"""


def figure(con: Connection, table: Table, method: Method, credits: Sequence[str]) -> Any:
    """An Altair chart. A table with no α has no β, and so no third panel."""
    rows = fetch(con, _ROWS.format(table["table_id"]))
    if rows["s"].is_null().all():
        raise LifeshapeError(f"The table of {title(table)} has no values to draw.")
    model = fetch(con, f"FROM weon_piece WHERE table_id = {table['table_id']} ORDER BY age")
    panels = [_survival(table, rows), _mortality(con, table, rows, model, method)]
    if table["alpha"] is not None:
        panels.append(_shape(table, rows, model))
    notes = [subtitle(table), *(f"Data: {credit}" for credit in credits)]
    heading = alt.Title(
        title(table) or "Survival and mortality",
        subtitle=[line for note in notes for line in textwrap.wrap(note, 68 * len(panels))],
        **HEADING,
    )
    panels = [panel.properties(width=_WIDTH, height=_HEIGHT) for panel in panels]
    chart = alt.hconcat(*panels, title=heading, spacing=28, padding=12).resolve_scale(
        color="independent"
    )
    return chart.configure(**FILE_STYLE).configure_legend(
        orient="bottom", labelFontSize=11, labelLimit=_WIDTH
    )


def _chart(frame: pl.DataFrame) -> Any:
    return alt.Chart(alt.InlineData(values=frame.drop_nulls().to_dicts()))


def _survival(table: Table, rows: pl.DataFrame) -> Any:
    named = {"α": table["alpha"], "ω": table["omega"] if table["omega_status"] == "ok" else None}
    ages = [{"age": age, "text": f"{name} = {age:.1f}"} for name, age in named.items() if age]
    last = max([table["last_age"], *(row["age"] + 4 for row in ages)])
    age = x("age", AGE, domain=[table["first_age"], last])
    start = f"age {table['first_age']}" if table["first_age"] else "birth"
    share = y("s", f"Share surviving from {start}", domain=[0, 1])
    curve = _chart(rows.select("age", "s")).mark_line(color=BLUE).encode(age, share)
    rules = alt.Chart(alt.InlineData(values=ages)).encode(age)
    labels = rules.mark_text(y=4, dy=-7, angle=270, align="right", color=GREY).encode(text="text:N")
    layers = rules.mark_rule(strokeDash=[4, 3], color=GREY) + labels + curve
    return layers.properties(title=marks.panel_title("Survival"))


def _mortality(
    con: Connection, table: Table, rows: pl.DataFrame, model: pl.DataFrame, method: Method
) -> Any:
    points, label = rows.select("t", "mx"), _OBSERVED
    if table["count_status"] == "ok" and "death_count" in relations.defined(con):
        points, label = fetch(con, _RAW_RATES.format(table["table_id"])), "Deaths over exposure"
    lines = _fitted_laws(con, table, rows, method)
    if table["alpha"] is not None:
        fitted = model.filter(
            pl.col("age") <= table["last_age"], pl.col("mu") > 0, segment="after_alpha"
        )
        lines["Weon, after α", ORANGE] = fitted.select(t=pl.col("age") * 1.0, mx="mu")
    axes = x("t", AGE, domain=[table["first_age"], table["last_age"]]), marks.log_rate("mx")
    panel = _points_and_lines(label, points, lines, axes)
    return panel.properties(title=marks.panel_title("Mortality"))


def _fitted_laws(
    con: Connection, table: Table, rows: pl.DataFrame, method: Method
) -> dict[tuple[str, str], pl.DataFrame]:
    """By label and colour. Each is drawn over the ages that it was fitted to."""
    lines, age = {}, pl.col("t") - 0.5
    for law, colour, (first, last) in (
        ("makeham", GREEN, method.laws.makeham_ages),
        ("gompertz", _GOMPERTZ, method.laws.gompertz_ages),
    ):
        if table[f"{law}_b"] is not None:
            rate = (table[f"{law}_ln_a"] + table[f"{law}_b"] * age).exp() + table.get(f"{law}_c", 0)
            label = f"{law_title(law)}, ages {ages_used(table, first, last)}"
            lines[label, colour] = rows.filter(age.is_between(first, last)).select("t", mx=rate)
    if best := table.get("best_law"):
        is_clear = len(table["gompertz_law"]["close_laws"]) == 1
        rank = "best fit" if is_clear else "one of the best fits"
        label = f"{law_title(best)}, {rank} to old-age deaths"
        lines[label, PINK] = fetch(con, _BEST_LAW.format(table["table_id"], best))
    return lines


def _shape(table: Table, rows: pl.DataFrame, model: pl.DataFrame) -> Any:
    # Beside α, β is rounding error divided by almost nothing, and the fits leave it out.
    points = rows.filter((pl.col("age") - table["alpha"]).abs() >= 1).select("age", "beta")
    model = model.filter(pl.col("age") <= table["last_age"])
    lines = {
        (label, colour): model.filter(segment=segment).select("age", "beta")
        for segment, (label, colour) in BETA_FITS.items()
    }
    axes = x("age", AGE, domain=[0, table["last_age"]]), y("beta", "Shape β (no unit)", zero=True)
    panel = _points_and_lines(_OBSERVED, points, lines, axes)
    return panel.properties(title=marks.panel_title("Shape of survival"))


def _points_and_lines(
    label: str,
    points: pl.DataFrame,
    lines: dict[tuple[str, str], pl.DataFrame],
    axes: tuple[Any, Any],
) -> Any:
    lines = {key: line for key, line in lines.items() if line.height}
    colour = marks.palette({label: BLUE} | dict(lines.keys()), columns=1)
    panel = marks.labelled(_chart(points), label).mark_circle(size=16, opacity=0.55)
    for name, own in sorted(lines, key=lambda key: key[0].startswith("Gompertz, ages")):
        dash = [4, 4] if own == _GOMPERTZ and name.startswith("Gompertz") else [1, 0]
        line = marks.labelled(_chart(lines[name, own]), name)
        panel += line.mark_line(strokeWidth=1.6, strokeDash=dash)
    return panel.encode(*axes, colour)

"""Draws the README's survival curve from the sample. `make docs` runs this."""

import tempfile
from pathlib import Path

import altair as alt

import lifeshape
from lifeshape.outputs.marks import AGE, x, y
from lifeshape.outputs.style import BLUE, GREY, ORANGE, STYLE
from tests.helpers import ROOT, record, rows

TABLE = "population = 'USA' AND sex = 'female' AND year = 2019"


def picture(warehouse):
    table = record(warehouse, f"SELECT alpha, omega FROM period_summary WHERE {TABLE}")
    curve = rows(warehouse, f"SELECT age, s FROM survival WHERE {TABLE} ORDER BY age")
    axes = x("age", AGE, domain=[0, 150]), y("s", "Share surviving", domain=[0, 1])

    def chart(*points):
        values = [dict(zip(("age", "s", "text"), point, strict=False)) for point in points]
        return alt.Chart(alt.InlineData(values=values)).encode(*axes)

    marked = chart(
        (table["alpha"], 0.368, f"α = {table['alpha']:.0f}: 37 % survive"),
        (table["omega"], 0, f"ω = {table['omega']:.0f}"),
    )
    slope = chart((*curve[78], "β: how sharply the curve falls"))
    text = {"align": "left", "dx": 9, "dy": -9, "fontSize": 14, "color": ORANGE}
    layers = (
        chart((0, 0.368), (table["alpha"], 0.368)).mark_line(color=GREY, strokeDash=[4, 3])
        + chart(*curve).mark_line(color=BLUE)
        + marked.mark_circle(color=ORANGE, size=70, opacity=1)
        + (marked.mark_text(**text) + slope.mark_text(**text)).encode(text="text:N")
    )
    title = alt.Title("US females, 2019 (data: HMD)", anchor="start", fontWeight="normal")
    return layers.properties(width=520, height=190, title=title).configure(
        **STYLE | {"font": "sans-serif"}
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        built = lifeshape.build(warehouse=Path(scratch) / "sample.duckdb", sample=True)
        picture(built.warehouse).save(ROOT / "docs" / "survival.svg")

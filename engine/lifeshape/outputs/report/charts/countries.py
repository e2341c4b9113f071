"""All primary populations together."""

from typing import Any

import altair as alt

from lifeshape.outputs.report.charts.marks import (
    AGE,
    BLUE,
    OMEGAS,
    ORANGE,
    SCALES,
    Figure,
    finished,
    folded,
    palette,
    source,
    tips,
    upper_end,
    x,
)


def _countries(labels: dict[str, str], low: str, high: str) -> Any:
    """A row for each population, in order of α, with the chosen one marked."""
    rows = source("countries").encode(
        y=alt.Y(
            "name:N",
            title="Population",
            sort=alt.EncodingSortField("alpha", op="max", order="descending"),
            axis=alt.Axis(labelOverlap=False, labelLimit=150, ticks=False, domain=False),
        )
    )
    chosen = rows.mark_rect(color="#F0E442").encode(
        opacity=alt.condition("datum.chosen", alt.value(0.45), alt.value(0))
    )
    span = rows.transform_calculate(value=low, high=high).mark_rule(color="#b5b5b5", strokeWidth=2)
    dots = folded(rows, labels).mark_point(size=45, opacity=1, filled=True)
    shapes = alt.Scale(domain=list(labels.values()), range=["circle", "diamond"])
    return finished(
        chosen
        + span.encode(x("value", AGE), alt.X2("high:Q"))
        + dots.encode(
            x("value", AGE),
            palette(dict(zip(labels.values(), (BLUE, ORANGE), strict=True)), columns=1),
            shape=alt.Shape("label:N", scale=shapes, title=None),
            tooltip=tips("name:N", "year", "label:N=measure", "value=years"),
        )
    )


def countries_alpha() -> Figure:
    return Figure(
        "countries",
        "α and life expectancy",
        "A long bar means many deaths well before α; populations that are part of another are "
        "left out.",
        _countries(SCALES, "datum.e0", "datum.alpha"),
    )


def countries_omega() -> Figure:
    return Figure(
        "countries-omega",
        "The limit ω",
        "After a bootstrap, grey bars show 95 % intervals, cut at the horizon; where they "
        "overlap, a ranking by ω means little.",
        _countries(
            {"omega_unrounded": "ω, unrounded", "omega_null": OMEGAS["omega_null"]},
            "datum.omega_low",
            upper_end("omega"),
        ),
    )

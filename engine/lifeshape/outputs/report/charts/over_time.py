"""One series, year by year."""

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
    hoverable,
    palette,
    source,
    tips,
    upper_end,
    x,
    y,
)


def _over_time(labels: dict[str, str], measure: str, **scale: Any) -> Any:
    """Lines by year, over the sampling interval of the first."""
    year, age = x("year", "Year"), y("value", AGE, **scale)
    band = (
        source("years")
        .transform_calculate(value=f"datum.{measure}_low", high=upper_end(measure))
        .mark_area(color=BLUE, opacity=0.18, clip=True)
        .encode(year, age, alt.Y2("high:Q"))
    )
    colour = palette(dict(zip(labels.values(), (BLUE, ORANGE), strict=True)))
    lines = folded(source("years"), labels).encode(
        year, age, colour, tooltip=tips("year", "label:N=measure", "value=years")
    )
    return finished(band + hoverable(lines) + lines.mark_circle(size=7, opacity=1, clip=True))


def alpha_over_time() -> Figure:
    return Figure(
        "alpha",
        "Characteristic life and life expectancy",
        "The gap between the lines closes as early deaths become rare, since α does not average "
        "them in; after a bootstrap, a narrow band shows α's 95 % interval.",
        _over_time(SCALES, "alpha"),
    )


def omega_over_time() -> Figure:
    return Figure(
        "omega",
        "The mathematical limit ω",
        "Where the lines agree, ω is no evidence of a limit; a gap is a year with no ω, and after "
        "a bootstrap a band shows the 95 % interval, cut at the horizon.",
        _over_time(OMEGAS, "omega"),
    )

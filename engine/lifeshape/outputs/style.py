"""The colours and fonts that the figures and the report share."""

from typing import Any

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
BETA_FITS = {
    "childhood": ("Fit, ages 1–19", GREEN),
    "adult": ("Fit, ages 20–79", "#222222"),
    "after_alpha": ("Fit after α", ORANGE),
}
# ColorBrewer's red to blue, which stays apart under every common colour blindness. Each class has
# the least improvement that it holds.
IMPROVEMENT_CLASSES = (
    ("Fell by over 10 %", "#053061", 10),
    ("Fell by 5–10 %", "#2166ac", 5),
    ("Fell by 3–5 %", "#4393c3", 3),
    ("Fell by 1.5–3 %", "#92c5de", 1.5),
    ("Fell by 0.5–1.5 %", "#d1e5f0", 0.5),
    ("Hardly changed", "#f7f7f7", -0.5),
    ("Rose by 0.5–1.5 %", "#fddbc7", -1.5),
    ("Rose by 1.5–3 %", "#f4a582", -3),
    ("Rose by 3–5 %", "#d6604d", -5),
    ("Rose by 5–10 %", "#b2182b", -10),
    ("Rose by over 10 %", "#67001f", -float("inf")),
)

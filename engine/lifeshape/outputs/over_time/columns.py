"""The columns that can be drawn: what each is called, when it is usable, and its interval."""

import difflib
import re
from typing import NamedTuple

from lifeshape.errors import UsageError
from lifeshape.store import relations
from lifeshape.store.connection import Connection, require_results
from lifeshape.wording import listed

IMPROVEMENT = "improvement"  # stands for the heat map, where a column is asked for
_NO_MEASURES = ("table_id", "year", "year_end")
# In the place of comments that lean on their neighbours, or on the names of other columns.
_ON_THEIR_OWN = {
    "alpha": "Characteristic life α: the age that 37 % reach, years",
    "omega": "Mathematical limit ω: the age at which the model's dying stops, years",
    "omega_over_80": "Mathematical limit ω from the fit over age 80, years",
    "omega_unrounded": "Mathematical limit ω from unrounded survival, years",
    "omega_null": "Mathematical limit ω if mortality had no limit, years",
    "omega_counts": "Mathematical limit ω from deaths and exposures, years",
    "omega_high": "Upper end of the 95 % sampling interval of the unrounded omega, years",
    "b2": "Curvature b2 of the shape β after α, per year²",
    "doubling_time": "Time in which the death rate doubles with age, years",
    "density_decline": "Fall of the log of deaths, from age α + 1 to 109, per year of age",
    "area_before_alpha": "Area under the survival curve before α, as a share of α",
    "area_after_alpha": "Area under the survival curve after α, as a share of α",
    "entropy": "Life-table entropy: life disparity over life expectancy",
    "median_age": "Median age at death, years",
    "modal_age_smooth": "Most common age at death, smoothed, years",
    "sd_above_mode": "Standard deviation of the ages at death above the mode, years",
    "midlife_b1": "Slope of the straight line of beta over ages 40-80, per year of age",
    "weon_delta_aic": "Distance of Weon's law behind the best law, AIC points",
    "standardized_rate": "Age-standardized death rate, per 100,000 a year",
    "infant_mortality": "Infant mortality: deaths before age 1, per 1,000 births",
    "completed_share": "Share of the cohort whose deaths are estimated, 0 to 1",
}
_UNIT = re.compile(r", (years|per .+|-?\d to \d|AIC points)$")
# The first pattern that fits a column gives, in SQL, its status where that is other than usable.
_DOUBTS = {
    r"omega_counts.*": "nullif(omega_counts_status, 'ok')",
    r"omega_(low|high)": "nullif(nullif(interval_status, 'ok'), 'beyond_horizon')",
    r"(e0|e65|alpha)_(low|high)": r"nullif(\1_interval_status, 'ok')",
    r"omega_.+": "nullif(nullif(omega_status, 'ok'), 'no_limit')",  # these have fits of their own
    r"omega|vertex|plateau_.+": "nullif(omega_status, 'ok')",
}


class Measure(NamedTuple):
    column: str
    meaning: str
    unit: str

    @property
    def subject(self) -> str:
        return self.meaning.partition(":")[0]

    @property
    def axis_title(self) -> str:
        return f"{self.meaning} ({self.unit})" if self.unit else self.meaning

    @property
    def doubt(self) -> str:
        """SQL for why a value is not usable, or NULL."""
        if self.column in ("deaths", "exposure"):
            return "NULL::VARCHAR"
        matches = ((re.fullmatch(pattern, self.column), sql) for pattern, sql in _DOUBTS.items())
        own = next((match.expand(sql) for match, sql in matches if match), "NULL")
        return f"CASE WHEN e0_status = 'few_deaths' THEN e0_status ELSE {own} END"

    @property
    def intervals(self) -> str:
        """SQL for the `table_id`, `low` and `high` of its usable intervals."""
        if self.column == "omega_counts":
            ends = "omega_counts_low AS low, omega_counts_high AS high"
            return f"SELECT table_id, {ends} FROM series_summary WHERE omega_counts_status = 'ok'"
        measure = self.column.removesuffix("_unrounded")
        usable = f"measure = '{measure}' AND status = 'ok'"
        return f"SELECT table_id, low, high FROM uncertainty WHERE {usable}"


def choose_measure(con: Connection, wanted: str) -> Measure:
    require_results(con, "series_summary")
    columns = {own.name: own for own in relations.columns(con) if own.relation == "series_summary"}
    numeric = [
        name
        for name, own in columns.items()
        if own.type in ("DOUBLE", "INTEGER", "BIGINT") and name not in _NO_MEASURES
    ]
    if (name := wanted.lower()) not in numeric:
        cause = f"{wanted} is no measure" if name in columns else f"There is no column {wanted}"
        raise UsageError(f"{cause} to draw. {_remedy(name, [*numeric, IMPROVEMENT])}")
    text = _ON_THEIR_OWN.get(name) or re.split(r";|\.(?: |$)", columns[name].comment or name)[0]
    unit = _UNIT.search(text)
    return Measure(name, _UNIT.sub("", text), unit[1] if unit else "")


def _remedy(name: str, names: list[str]) -> str:
    near = [own for own in names if name and name in own] or difflib.get_close_matches(name, names)
    guess = f"Did you mean {listed(near, 4)}?" if near else f"Try e0, alpha or {IMPROVEMENT}."
    return f"{guess} `lifeshape describe series_summary` lists the columns."

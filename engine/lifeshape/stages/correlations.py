"""Straight lines between the results across a group of tables."""

import numpy as np
import polars as pl

from lifeshape.models.least_squares import sampling
from lifeshape.stages.columns import status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.groups import line, of_members

TRENDS = (
    *("alpha", "e0", "omega", "vertex", "b2"),
    *("gompertz_ln_a", "gompertz_b", "midlife_b0", "midlife_b1"),
)
COMPLEMENTS = (("b2", "alpha"), ("alpha", "vertex"), ("vertex", "omega"), ("alpha", "omega"))
_COMPARED = ("alpha", "b2", "vertex", "omega")
UNSTABLE_SHARE = 0.5  # as in the macro `line_with_noise_between`


def with_noise(fit: str) -> tuple[str, str, str, str]:
    """A fit's slope and level, the sampling variance of the first, and their covariance."""
    slope, level = ("b1", "b0") if fit == "midlife" else ("b", "ln_a")
    return f"{fit}_{slope}", f"{fit}_{level}", f"{fit}_{slope}_variance", f"{fit}_covariance"


def _read_for(fit: str) -> list[str]:
    x, y, *noise = with_noise(fit)
    return [*of_members(x, y), *(f"sampling_covariance.{name}" for name in noise)]


def _line_with_noise(groups: pl.DataFrame, fit: str) -> pl.DataFrame:
    x, y, variance, covariance = with_noise(fit)
    lines = line(groups, x, y)
    slope = values(lines, "slope")
    noise = sampling.in_groups(
        values(groups, x), values(groups, variance), values(groups, covariance), slope
    )
    return lines.with_columns(
        noise_share=noise.share,
        noise_slope=noise.slope,
        corrected_slope=np.where(noise.share < UNSTABLE_SHARE, noise.corrected_slope, np.nan),
        n_with_counts=noise.n,
        noise_status=status(
            no_line=np.isnan(slope), no_counts=noise.n == 0, too_noisy=noise.share >= UNSTABLE_SHARE
        ),
    )


@stage("group", reads=[*_read_for("gompertz"), *_read_for("makeham")])
def strehler_mildvan(batch: Batch) -> pl.DataFrame:
    """ln a = C + D·b, for the parameters of each law."""
    lines = pl.concat(
        _line_with_noise(batch.frame, law).with_columns(law=pl.lit(law))
        for law in ("gompertz", "makeham")
    )
    slope = values(lines, "slope")
    # As in the macro `strehler_mildvan_between`.
    converges = slope + 2 * values(lines, "slope_se") < 0
    falling_slope = np.where(converges, slope, np.nan)
    return lines.with_columns(
        stress_frequency=pl.when(pl.Series(converges)).then(pl.col("intercept").exp()),
        vitality_decline=-1 / falling_slope,
        convergence_age=-falling_slope,
        convergence_status=status(no_line=np.isnan(slope), no_convergence=~converges),
    )


@stage("group", reads=_read_for("midlife"))
def shape_correlation(batch: Batch) -> pl.DataFrame:
    """b0 = E + F·b1, for the midlife line of β."""
    return _line_with_noise(batch.frame, "midlife")


@stage("group", reads=of_members(*_COMPARED, *(f"twin_{name}" for name in _COMPARED)))
def complementarity(batch: Batch) -> pl.DataFrame:
    groups = batch.frame

    def beside_twins(x: str, y: str) -> pl.DataFrame:
        twins = line(groups, f"twin_{x}", f"twin_{y}")
        return line(groups, x, y).with_columns(
            x=pl.lit(x),
            y=pl.lit(y),
            slope_null=twins["slope"],
            r2_null=twins["r2"],
            null_status=twins["status"],
        )

    return pl.concat(beside_twins(x, y) for x, y in COMPLEMENTS)


@stage("group", reads=of_members(*TRENDS), settings=["horizon"])
def trend(batch: Batch) -> pl.DataFrame:
    """Each measure on the calendar year. One year across countries has no trend."""
    groups = batch.frame.filter(pl.col("scope") != "countries")
    is_too_high = (pl.col("measure") == "omega") & (
        pl.col("midpoint_value") > batch.settings.horizon
    )
    trends = pl.concat(_trend_of(groups, measure) for measure in TRENDS)
    return trends.with_columns(pl.when(~is_too_high).then("midpoint_value"))


def _trend_of(groups: pl.DataFrame, measure: str) -> pl.DataFrame:
    """The line's value at the midpoint is given only if there are points on both sides of it."""
    midpoint = (values(groups, "year_from") + values(groups, "year_to")) / 2
    years = np.where(np.isnan(values(groups, measure)), np.nan, values(groups, "year"))
    first, last = np.fmin.reduce(years, axis=1), np.fmax.reduce(years, axis=1)
    midpoint = np.where((first <= midpoint) & (midpoint <= last), midpoint, np.nan)
    return line(groups, x="year", y=measure).with_columns(
        measure=pl.lit(measure),
        slope_per_decade=10 * pl.col("slope"),
        slope_per_decade_se=10 * pl.col("slope_se"),
        midpoint_value=pl.col("intercept") + pl.col("slope") * midpoint,
    )

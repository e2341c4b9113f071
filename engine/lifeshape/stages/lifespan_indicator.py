"""The papers' measures of scale and shape, beside those that demographers compare them with."""

import numpy as np
import polars as pl

from lifeshape.method import MIDLIFE
from lifeshape.models import plausible
from lifeshape.models.arrays import Floats, Mask, at_age, ignore_float_errors, pick_per_row
from lifeshape.models.life_table import lifespan, open_age
from lifeshape.models.life_table.standardized import standardized_rate
from lifeshape.models.life_table.survival import crossing
from lifeshape.models.likelihood import smooth_mode
from lifeshape.models.weon import LAST_FITTED_AGE
from lifeshape.stages.columns import (
    FLAGS,
    at_ages,
    has_few_deaths,
    has_no_data,
    is_abridged,
    status,
    values,
)
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.shared_fits import SHAPE, beta_polynomial

_COLUMNS = ("mx", "qx", "ax", "dx", "ex", "s", "person_years")


@stage(
    "table",
    reads=[
        *FLAGS,
        *SHAPE,
        *(f"survival.{name}" for name in _COLUMNS),
        "death_count.deaths",
        "life_table.radix",
    ],
)
@ignore_float_errors
def lifespan_indicator(batch: Batch) -> pl.DataFrame:
    tables = batch.frame
    age, s, dx, ex, alpha = (values(tables, name) for name in ("age", "s", "dx", "ex", "alpha"))
    abridged = is_abridged(tables)
    # A spread of ages at death needs every death, from birth until nobody is left.
    whole = np.isfinite(s[:, -1]) | (s == 0).any(axis=1) | (values(tables, "qx") == 1).any(axis=1)
    # Where counts stop before old age, most deaths are still to come.
    stops_early = np.isnan(ex[:, -1]) & (age[:, -1] <= LAST_FITTED_AGE) & (dx[:, -1] > 0)
    whole &= np.isfinite(s[:, 0]) & ~stops_early
    open_share = np.where(whole, np.nan_to_num(dx[:, -1]) / np.nansum(dx, axis=1), np.nan)
    closes_early = (age[:, -1] <= LAST_FITTED_AGE) & (open_share > plausible.OPEN_SHARE_TO_CONTINUE)
    ends_early = closes_early & ~(open_share <= plausible.LARGEST_OPEN_SHARE)
    ax, mx = values(tables, "ax"), values(tables, "mx")
    of_deaths = _of_deaths(age, ax, dx, ex, alpha)
    for name in lifespan.Spread._fields:
        of_deaths[name][~whole] = np.nan
    if closes_early.any():
        columns = (column[closes_early] for column in (age, ax, dx, ex, mx))
        continued = _of_deaths(*_continued(*columns), alpha[closes_early])
        # A mode needs the deaths of the ages on both sides of it.
        continued["modal_age"][continued["modal_age"] >= age[closes_early, -1] - 1] = np.nan
        for name, column in of_deaths.items():
            column[closes_early] = continued[name]
            column[ends_early] = np.nan
    for name in ("modal_age", "density_decline"):
        of_deaths[name][abridged] = np.nan
    before, after = lifespan.areas(age, s, ex, alpha)
    indicators = {
        "e0": at_age(age, ex, 0),
        "e65": at_age(age, ex, 65),
        "median_age": crossing(age, s, 0.5),
        "iqr": crossing(age, s, 0.25) - crossing(age, s, 0.75),
        "area_before_alpha": before,
        "area_after_alpha": np.where(whole, after, np.nan),
        "mortality_shape_r": lifespan.mortality_shape_correlation(
            age, mx, values(tables, "beta"), alpha
        ),
        **of_deaths,
    }
    mode, sd_above = _smooth_mode(tables, abridged)
    is_chance, is_smooth_chance = (
        _is_chance(tables, age, mode) for age in (indicators["modal_age"], mode)
    )
    indicators["modal_age"][is_chance] = np.nan
    for column in (indicators["modal_age"], indicators["density_decline"], mode, sd_above):
        column[stops_early] = np.nan
    midlife = batch.shared(beta_polynomial, MIDLIFE).coefficients
    midlife = np.where(has_few_deaths(tables)[:, None], np.nan, midlife)
    standardized = standardized_rate(age, mx, values(tables, "person_years"))
    has_infants = (age[:, 0] == 0) & (values(tables, "width")[:, 0] == 1)
    return tables.select(
        "table_id",
        **indicators,
        modal_age_smooth=np.where(is_smooth_chance, np.nan, mode),
        sd_above_mode=np.where(is_smooth_chance, np.nan, sd_above),
        smooth_status=status(
            no_data=has_no_data(tables),
            abridged=abridged,
            no_mode=np.isnan(mode),
            few_deaths=is_smooth_chance | has_few_deaths(tables),
            ends_early=np.isnan(sd_above),
        ),
        status=status(
            no_data=has_no_data(tables),
            few_deaths=is_chance | has_few_deaths(tables),
            no_alpha=np.isnan(alpha),
            abridged=abridged,
            no_mode=np.isnan(indicators["modal_age"]),
            incomplete=np.isnan(sum(indicators.values(), np.zeros(tables.height))),
        ),
        open_share=open_share,
        tail_status=status(
            no_data=has_no_data(tables),
            incomplete=~whole,
            ends_early=ends_early,
            continued=closes_early,
        ),
        # Also in `beta_fit`. From here the summaries need not follow the setting `segments`.
        midlife_b0=midlife[:, 0],
        midlife_b1=midlife[:, 1],
        standardized_rate=np.where(np.isfinite(indicators["e0"]), standardized, np.nan),
        infant_mortality=np.where(has_infants, 1000 * values(tables, "qx")[:, 0], np.nan),
        e80=at_age(age, ex, 80),
        **_of_open_group(age, mx, ex[:, -1]),
    ).with_columns(entropy=pl.col("e_dagger") / pl.col("e0"))


def _of_deaths(age: Floats, ax: Floats, dx: Floats, ex: Floats, alpha: Floats) -> dict[str, Floats]:
    """The indicators that need to know where in the open age group its deaths fall."""
    return {
        "modal_age": lifespan.modal_age(age, dx),
        "density_decline": lifespan.density_decline(age, dx, alpha),
        **lifespan.spread(age, ax, dx, ex)._asdict(),
    }


def _continued(
    age: Floats, ax: Floats, dx: Floats, ex: Floats, mx: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """The first four, with single years in place of the open age group."""
    tail = open_age.continued(age, mx, ex[:, -1])
    deaths = tail.deaths * dx[:, -1:]
    # As in a printed table of 100,000 births, the last deaths round to none.
    deaths[deaths < 0.5e-5 * np.nansum(dx, axis=1, keepdims=True)] = 0
    return (
        np.hstack([age[:, :-1], age[:, -1:] + np.arange(deaths.shape[1])]),
        np.hstack([ax[:, :-1], tail.ax]),
        np.hstack([dx[:, :-1], deaths]),
        np.hstack([ex[:, :-1], tail.ex]),
    )


def _of_open_group(age: Floats, mx: Floats, expectancy: Floats) -> dict[str, Floats]:
    """The spread of the years left to those who reach it. From age 110 all have the same."""
    e_dagger, gini = expectancy.copy(), 0 * expectancy
    if (is_early := (age[:, -1] <= LAST_FITTED_AGE) & (expectancy > 0)).any():
        tail = open_age.continued(age[is_early], mx[is_early], expectancy[is_early])
        years = np.broadcast_to(np.arange(tail.ax.shape[1]) * 1.0, tail.ax.shape)
        _, gini[is_early], e_dagger[is_early] = lifespan.spread(
            years, tail.ax, tail.deaths, tail.ex
        )
    return {"open_e_dagger": e_dagger, "open_gini": gini}


def _is_chance(tables: pl.DataFrame, mode: Floats, smooth: Floats) -> Mask:
    """Whether an unusual mode rests on few deaths. With no counts, that cannot be told."""
    column = (values(tables, "age") + 1 > mode[:, None]).argmax(axis=1)
    is_unusual = (mode < plausible.YOUNGEST_MODE) | (np.abs(mode - smooth) > plausible.MODES_APART)
    return is_unusual & (pick_per_row(values(tables, "deaths"), column) < plausible.FEW_DEATHS)


@ignore_float_errors
def _smooth_mode(tables: pl.DataFrame, abridged: Mask) -> Floats:
    mode_and_sd = np.full((2, tables.height), np.nan)
    if not (rows := np.flatnonzero(~abridged)).size:
        return mode_and_sd
    radix, deaths = values(tables, "radix")[rows], np.nansum(values(tables, "dx"), axis=1)[rows]
    scale = smooth_mode.RADIX / np.where(np.isnan(radix), deaths, radix)
    x = np.arange(smooth_mode.FIRST_AGE, smooth_mode.END_AGE) * 1.0
    dx, lived = (at_ages(tables, rows, name, x) * scale for name in ("dx", "person_years"))
    mode_and_sd[:, rows] = smooth_mode.smooth_mode(x, dx, lived)
    return mode_and_sd

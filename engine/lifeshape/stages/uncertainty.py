"""Sampling intervals of a batch of tables. This is what runs on the workers of a cluster.

The replicates of one population and year are one array, with a random stream of their own. So
their numbers cannot depend on the batch, the worker or the other tables.
"""

import hashlib
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.errors import UsageError
from lifeshape.method import SEXES, Method
from lifeshape.models import bootstrap
from lifeshape.models.arrays import Floats, used_columns
from lifeshape.models.bootstrap import MEASURES, Intervals
from lifeshape.models.life_table import from_counts
from lifeshape.models.life_table.columns import CompleteTables
from lifeshape.stages.columns import values

# A rebuilt table is HMD's if no rate is further than this from the published one.
REBUILD_TOLERANCE = 0.001


class DrawSettings(NamedTuple):
    replicates: int
    seed: int
    method: Method

    def checked(self) -> "DrawSettings":
        if not (2 <= self.replicates <= 20_000 and 0 <= self.seed < 2**63):
            raise UsageError(
                "A bootstrap needs 2 to 20,000 replicates, and a seed from 0 to 2^63 - 1."
            )
        return self


def uncertainty(tables: pl.DataFrame, draws: DrawSettings) -> pl.DataFrame:
    """One row per table and measure. `tables` has the table's columns and counts as Arrays."""
    intervals = np.full((len(Intervals._fields), len(MEASURES), tables.height), np.nan)
    gap = np.full(tables.height, np.nan)
    mx, qx, ax, lx, ex = (values(tables, name) for name in ("mx", "qx", "ax", "lx", "ex"))
    deaths, exposure = (
        np.stack([values(tables, f"{measure}_{sex}") for sex in SEXES], axis=1)
        for measure in ("deaths", "exposure")
    )
    sex = tables["sex"].cast(pl.Enum(SEXES)).to_physical().to_numpy()
    is_pair = (np.isfinite(exposure[:, :2]).sum(axis=2) > 0).sum(axis=1) == 2
    exposure[is_pair, 2] = exposure[is_pair, :2].sum(axis=1)
    exposure_of_table = exposure[np.arange(tables.height), sex]

    usable = tables.with_row_index().filter(pl.col("status") == "ok")
    years = usable.group_by("population", "kind", "year", "exposure_id").agg("index")
    is_abridged = (~tables["grid"].str.starts_with("1x")).to_numpy()
    for population, kind, year, _, rows in years.iter_rows():
        first = rows[0]
        if kind == "period" or is_abridged[first]:
            ages = np.arange(lx.shape[1])[used_columns(np.isfinite(lx[rows]))]
            ages = ages[np.isfinite(lx[first, ages])] if is_abridged[first] else ages
            sexes = [0, 1] if is_pair[first] else [sex[first]]
            name = () if is_pair[first] else (SEXES[sex[first]],)
            rng = _random_stream(draws.seed, population, kind, year, *name)
            counts = deaths[first, sexes][:, ages], exposure[first, sexes][:, ages]
            all_sexes, rates = period_intervals(rng, *counts, draws, ages * 1.0, *name)
            places = sex[rows] if is_pair[first] else [0]
            intervals[:, :, rows] = np.array(all_sexes)[:, :, places]
            gap[rows] = np.fmax.reduce(np.abs(rates[places] - mx[rows][:, ages]), axis=1)
            continue
        for row in rows:
            rng = _random_stream(draws.seed, population, kind, year, SEXES[sex[row]])
            table = {"mx": mx[row], "qx": qx[row], "ax": ax[row]}
            lived = used_columns(np.isfinite(lx[[row]]))
            intervals[:, :, [row]] = _cohort_intervals(
                rng, draws, lived, exposure_of_table[row], table
            )

    # A table that is cut off before old age has no life expectancy, so its replicates have none.
    for age in (0, 65):
        intervals[:-1, MEASURES.index(f"e{age}"), np.isnan(ex[:, age])] = np.nan
    # All die in the open age group, so it needs no exposure.
    is_closed = np.isfinite(lx[:, 1:])
    lacks_exposure = (((lx > 0) & ~(exposure_of_table > 0))[:, :-1] & is_closed).any(axis=1)
    return _result_rows(tables, intervals, gap, pl.Series(lacks_exposure), draws)


def _random_stream(seed: int, *key: object) -> np.random.Generator:
    digest = hashlib.sha256(" ".join(map(str, key)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16])])


def period_intervals(
    rng: np.random.Generator,
    deaths: Floats,
    exposure: Floats,
    draws: DrawSettings,
    ages: Floats = from_counts.HMD_AGES,
    sex: str = "total",
) -> tuple[Intervals, Floats]:
    """For each sex that is drawn: the intervals, and the rates rebuilt with no noise."""
    drawn = np.stack([bootstrap.draw(rng, of_sex, draws.replicates) for of_sex in deaths])
    is_single_years = bool((np.diff(ages) == 1).all())
    tables = from_counts.tables_from_counts(ages, drawn, exposure, sex, smooth=is_single_years)
    return _intervals_of_replicates(ages, tables, draws), tables.columns["mx"][
        :: draws.replicates + 1
    ]


def _cohort_intervals(
    rng: np.random.Generator,
    draws: DrawSettings,
    ages: slice,
    exposure: Floats,
    table: dict[str, Floats],
) -> Intervals:
    # For both sexes this is the sum of their draws, since a sum of Poisson counts is one too.
    deaths = from_counts.cohort_deaths(exposure, table["mx"], table["qx"])
    drawn = bootstrap.draw(rng, deaths[ages], draws.replicates)
    age, columns = from_counts.HMD_AGES[ages], {name: table[name][ages] for name in table}
    return _intervals_of_replicates(
        age, from_counts.redrawn_cohort(age, drawn, exposure[ages], columns), draws
    )


def _intervals_of_replicates(
    ages: Floats, tables: CompleteTables, draws: DrawSettings
) -> Intervals:
    method = draws.method
    measures = bootstrap.estimate(ages, tables, method.laws.gompertz_ages, method.horizon)
    return bootstrap.intervals(measures.reshape(len(MEASURES), -1, draws.replicates + 1))


def _result_rows(
    tables: pl.DataFrame,
    intervals: Floats,
    gap: Floats,
    lacks_exposure: pl.Series,
    draws: DrawSettings,
) -> pl.DataFrame:
    drawn = pl.col("status") == "ok"
    table_status = (
        pl.when(~drawn)
        .then("status")
        .when(pl.col("kind") == "cohort")
        .then(pl.when(lacks_exposure).then(pl.lit("fixed_ages")).otherwise(pl.lit("ok")))
        .when(pl.Series(gap <= REBUILD_TOLERANCE))
        .then(pl.lit("ok"))
        .otherwise(pl.lit("rebuild_differs"))
    )
    heads = tables.select(
        "input_key",
        rebuild_gap=gap,
        replicates=pl.when(drawn).then(draws.replicates).otherwise(0),
        seed=pl.lit(draws.seed, pl.Int64),
        table_status=table_status,
        no_shape=pl.when(pl.Series(np.isnan(intervals[0, MEASURES.index("alpha")])))
        .then(pl.lit("no_alpha"))
        .when(~pl.col("grid").str.starts_with("1x"))
        .then(pl.lit("abridged")),
    )
    rows = pl.concat(
        heads.with_columns(
            measure=pl.lit(name), **dict(zip(Intervals._fields, of_measure, strict=True))
        )
        for name, of_measure in zip(MEASURES, intervals.swapaxes(0, 1), strict=True)
    )
    number = pl.col(pl.Float64)
    return (
        rows.with_columns(pl.when(number.is_finite()).then(number))
        .with_columns(
            status=pl.when((pl.col("replicates") == 0) | pl.col("se").is_not_null())
            .then("table_status")
            .when(
                pl.col("measure").is_in(["alpha", "omega", "b2"]) & pl.col("no_shape").is_not_null()
            )
            .then("no_shape")
            .when(pl.col("measure") == "omega")
            .then(pl.lit("beyond_horizon"))
            .otherwise(pl.lit("undefined"))
        )
        .drop("no_shape")
    )

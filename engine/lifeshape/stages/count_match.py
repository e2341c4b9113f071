"""Giving each table of a batch its deaths and exposures, if they are those of its rates."""

import numpy as np
import polars as pl

from lifeshape.method import SEXES
from lifeshape.models import plausible
from lifeshape.models.arrays import Floats, ignore_float_errors
from lifeshape.stages.batch import TableBatch
from lifeshape.stages.udf import has_no_data, status, values


@ignore_float_errors
def with_counts(tables: pl.DataFrame, counts: Floats) -> pl.DataFrame:
    """Add the columns of `count_match`; and `deaths` and `exposure` by age, if any table has them.

    `counts` is sex × count table × age, and `tables` names its count tables by their place there.
    """
    has_exposure, empty = tables["exposure_id"].is_not_null().to_numpy(), has_no_data(tables)
    if not has_exposure.any():
        lacking = status(no_data=empty, no_counts=~has_exposure)
        unknown = ("largest_gap", "all_deaths", "all_exposure", "last_counted_age")
        return tables.with_columns(
            count_status=lacking, has_few_deaths=False, **dict.fromkeys(unknown)
        )
    sex = tables["sex"].cast(pl.Enum(SEXES)).to_physical().to_numpy()
    age, mx = values(tables, "age"), values(tables, "mx")
    column = np.minimum(age.astype(np.intp), counts.shape[2] - 1)
    deaths, exposure = (
        counts[sex[:, None], tables[place].to_numpy()[:, None], column]
        for place in ("deaths_place", "exposure_place")
    )
    is_cohort = (tables["kind"] == "cohort").to_numpy()  # HMD gives it exposures alone

    # Below age 80 a period rate is deaths over exposure, so counts of another release show there.
    # HMD prints counts to 0.01 and rates to 0.00001; the slack is twice what that can explain.
    is_raw = (age < 80) & (values(tables, "width") >= 1) & (exposure > 0) & ~is_cohort[:, None]
    gaps = np.where(is_raw, np.abs(deaths / exposure - mx), np.nan)
    largest_gap, slack = np.fmax.reduce(gaps, axis=1), 0.00001 + 0.02 * (1 + mx) / exposure
    differs = (gaps > slack).any(axis=1) | (values(tables, "n_rows") != values(tables, "n_counted"))
    cannot_be_checked = np.isnan(values(tables, "radix")) | (np.isnan(largest_gap) & ~is_cohort)
    count_status = status(
        ok=tables["is_from_counts"].to_numpy() & ~differs,
        no_data=empty,
        no_counts=~has_exposure | cannot_be_checked,
        counts_mismatch=differs,
    )
    deaths[is_cohort] = mx[is_cohort] * exposure[is_cohort]
    deaths[(count_status != "ok").to_numpy()] = np.nan
    is_counted = np.isfinite(deaths + exposure)
    all_deaths, all_exposure = (
        np.where(is_counted.any(axis=1), np.sum(by_age, axis=1, where=is_counted), np.nan)
        for by_age in (deaths, exposure)
    )
    is_small = (all_exposure <= plausible.SMALL_EXPOSURE) & (age[:, 0] == 0)
    has_exposure_at = np.isfinite(exposure) & is_counted.any(axis=1, keepdims=True)
    return tables.with_columns(
        count_status=count_status,
        largest_gap=largest_gap,
        all_deaths=all_deaths,
        all_exposure=all_exposure,
        has_few_deaths=(all_deaths < plausible.FEWEST_DEATHS) | is_small,
        last_counted_age=pl.Series(
            np.fmax.reduce(np.where(has_exposure_at, age, np.nan), axis=1), nan_to_null=True
        ),
        deaths=pl.Series(deaths),
        exposure=pl.Series(exposure),
    )


def count_match(batch: TableBatch) -> pl.DataFrame:
    return batch.tables.select(
        *("table_id", "grid", "deaths_id", "exposure_id", "largest_gap", "last_counted_age"),
        status="count_status",
        deaths="all_deaths",
        exposure="all_exposure",
        has_few_deaths=pl.when(count_status="ok").then("has_few_deaths"),
    ).filter((pl.col("grid") == "1x1") | pl.col("exposure_id").is_not_null())

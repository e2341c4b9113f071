"""The sampling error of the fits whose parameters the group results correlate."""

import numpy as np
import polars as pl

from lifeshape.method import MIDLIFE
from lifeshape.models import weon
from lifeshape.models.arrays import AgeRange, Floats, Ints, Mask
from lifeshape.models.least_squares import gompertz_kannisto, sampling
from lifeshape.stages.columns import (
    COUNTS,
    FLAGS,
    count_causes,
    has_counts,
    is_abridged,
    status,
    values,
)
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.shared_fits import RATES, SHAPE, ages_and_rates, makeham_law

# For each fit, its columns in the order of `sampling.Covariance`.
COLUMNS = {
    fit: (f"{fit}_{level}_variance", f"{fit}_{slope}_variance", f"{fit}_covariance")
    for fit, level, slope in (
        ("gompertz", "ln_a", "b"),
        ("makeham", "ln_a", "b"),
        ("midlife", "b0", "b1"),
    )
}


@stage(
    "table",
    reads=[*FLAGS, *COUNTS, *RATES, *SHAPE, "survival.qx", "survival.ax", "survival.s"],
    settings=["gompertz_ages", "makeham_ages"],
)
def sampling_covariance(batch: Batch) -> pl.DataFrame:
    tables = batch.frame
    names = [name for of_fit in COLUMNS.values() for name in of_fit]
    covariances = np.full((len(names), tables.height), np.nan)
    abridged = is_abridged(tables)
    if (rows := np.flatnonzero(has_counts(tables) & ~abridged)).size:
        covariances[:, rows] = _covariances(batch, rows)
    return tables.select(
        "table_id",
        **dict(zip(names, covariances, strict=True)),
        status=status(
            **count_causes(tables),
            abridged=abridged,
            incomplete=~np.isfinite(covariances).all(axis=0),
        ),
    )


def _covariances(batch: Batch, rows: Ints) -> Floats:
    tables, settings = batch.frame, batch.settings
    x, m = (matrix[rows] for matrix in batch.shared(ages_and_rates))
    age, q, a, s, alpha, beta, deaths, exposure = (
        values(tables, name)[rows]
        for name in ("age", "qx", "ax", "s", "alpha", "beta", "deaths", "exposure")
    )
    # A smoothed rate may stand at an age with no deaths. Those that it expects take their place.
    deaths = np.where(deaths > 0, deaths, m * exposure)

    def rates_within(ages: AgeRange) -> Mask:
        return np.asarray(gompertz_kannisto.within(x, ages) & (m > 0))

    makeham = batch.shared(makeham_law).parameters[rows]
    midlife = weon.fitted_ages(age, alpha, MIDLIFE.age_from, MIDLIFE.age_to) & np.isfinite(beta)
    return np.vstack(
        [
            sampling.of_gompertz(x, rates_within(settings.gompertz_ages), deaths),
            sampling.of_makeham(x, rates_within(settings.makeham_ages), deaths, m, makeham),
            sampling.of_beta_line(midlife, deaths, q, a, s, alpha),
        ]
    )

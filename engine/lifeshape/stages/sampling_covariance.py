"""The sampling error of the fits whose parameters the group results correlate."""

import numpy as np
import polars as pl

from lifeshape.method import MIDLIFE, Method
from lifeshape.models import laws, sampling, weon
from lifeshape.models.arrays import Floats, Ints, Mask
from lifeshape.stages.laws import ages_and_rates, fit_makeham
from lifeshape.stages.udf import count_causes, status, values

# For each fit, its columns in the order of `sampling.Covariance`.
COLUMNS = {
    fit: (f"{fit}_{level}_variance", f"{fit}_{slope}_variance", f"{fit}_covariance")
    for fit, level, slope in (
        ("gompertz", "ln_a", "b"),
        ("makeham", "ln_a", "b"),
        ("midlife", "b0", "b1"),
    )
}


def sampling_covariance(tables: pl.DataFrame, method: Method) -> pl.DataFrame:
    names = [name for own in COLUMNS.values() for name in own]
    found = np.full((len(names), tables.height), np.nan)
    if (rows := np.flatnonzero((tables["count_status"] == "ok").to_numpy())).size:
        found[:, rows] = _covariances(tables, rows, method)
    return tables.select(
        "table_id",
        **dict(zip(names, found, strict=True)),
        status=status(**count_causes(tables), incomplete=~np.isfinite(found).all(axis=0)),
    )


def _covariances(tables: pl.DataFrame, rows: Ints, method: Method) -> Floats:
    x, m = (own[rows] for own in ages_and_rates(tables))
    age, q, a, s, alpha, beta, deaths, exposure = (
        values(tables, name)[rows]
        for name in ("age", "qx", "ax", "s", "alpha", "beta", "deaths", "exposure")
    )
    # A smoothed rate may stand at an age with no deaths. Those that it expects take their place.
    deaths = np.where(deaths > 0, deaths, m * exposure)

    def rates_within(ages: laws.Ages) -> Mask:
        return np.asarray(laws.within(x, ages) & (m > 0))

    makeham = fit_makeham(tables, method.laws.makeham_ages).parameters[rows]
    midlife = weon.fitted_ages(age, alpha, MIDLIFE.age_from, MIDLIFE.age_to) & np.isfinite(beta)
    return np.vstack(
        [
            sampling.of_gompertz(x, rates_within(method.laws.gompertz_ages), deaths),
            sampling.of_makeham(x, rates_within(method.laws.makeham_ages), deaths, m, makeham),
            sampling.of_beta_line(midlife, deaths, q, a, s, alpha),
        ]
    )

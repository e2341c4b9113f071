"""The age that ω approaches as β bends down ever more sharply."""

import numpy as np
import polars as pl

from lifeshape.models.least_squares.ultimate import MIN_POINTS, fit_ultimate
from lifeshape.models.plausible import LOWEST_LIMIT
from lifeshape.records import GROUP
from lifeshape.stages.columns import values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.groups import group_status, of_members


@stage("group", reads=of_members("b2", "omega", "twin_b2", "twin_omega"))
def ultimate_limit(batch: Batch) -> pl.DataFrame:
    groups = batch.frame.filter(pl.col("scope").is_in(["series", "study"]))
    twins = _fit_rows(groups, "twin_b2", "twin_omega")
    return _fit_rows(groups, "b2", "omega").with_columns(
        omega_ultimate_null=twins["omega_ultimate"],
        r2_null=twins["r2"],
        null_status=twins["status"],
    )


def _fit_rows(groups: pl.DataFrame, b2: str, omega: str) -> pl.DataFrame:
    fit = fit_ultimate(values(groups, b2), values(groups, omega))
    (limit, amplitude, rate), errors = fit.parameters.T, fit.standard_errors.T
    levels_off = (amplitude > 0) & (rate > 0)
    is_usable = levels_off & (limit > LOWEST_LIMIT)
    return groups.select(
        *GROUP,
        "n_loaded",
        "n_expected",
        omega_ultimate=np.where(is_usable, limit, np.nan),
        amplitude=amplitude,
        rate=rate,
        omega_ultimate_se=np.where(is_usable, errors[0], np.nan),
        amplitude_se=errors[1],
        rate_se=errors[2],
        r2=fit.r2,
        p_value=fit.p_value,
        n=fit.n,
        n_left_out=values(groups, "n_loaded") - fit.n,
        status=group_status(
            groups,
            too_few_points=fit.n < MIN_POINTS,
            not_converged=~np.isfinite(amplitude),
            no_asymptote=~levels_off,
            limit_too_low=~is_usable,
        ),
    )

"""The laws that are fitted to deaths and exposures by Poisson likelihood, and how they compare."""

import numpy as np
import polars as pl

from lifeshape.models import plausible, weon
from lifeshape.models.arrays import Floats, Ints, Mask, ignore_float_errors
from lifeshape.models.likelihood.laws import LAWS
from lifeshape.stages.columns import count_causes, has_counts, has_few_deaths, status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.law_fits import LAW_INPUTS, SIZES, LawFits, fit_to_counts

_NAMES = [law.name for law in LAWS]
_WEON = _NAMES.index("weon")


def _causes(tables: pl.DataFrame, fits: LawFits, laws: Ints) -> dict[str, Mask]:
    """Why a fit is missing or cannot be used, by table and then by each of `laws`."""
    return {name: holds[:, None] for name, holds in count_causes(tables).items()} | {
        "too_few_points": ~fits.has_enough_ages[laws].T,
        "no_deaths": (fits.deaths == 0)[:, None],
        "no_alpha": np.isnan(values(tables, "alpha"))[:, None] & (laws == _WEON),
        "not_converged": np.isnan(fits.deviance[laws]).T,
        "few_deaths": has_few_deaths(tables)[:, None],
        "implausible": ~fits.is_plausible[laws].T,
    }


def _rows(tables: pl.DataFrame, laws: Ints, **columns: Floats | Ints | pl.Series) -> pl.DataFrame:
    """A row for each table and each of `laws`. A column is by table, or by law and table."""
    shape = (len(laws), tables.height)
    columns = {"table_id": values(tables, "table_id"), **columns}
    return pl.DataFrame(
        {"law": pl.Series(_NAMES).gather(np.tile(laws, tables.height))}
        | {
            name: column
            if isinstance(column, pl.Series)
            else np.broadcast_to(column, shape).T.ravel()
            for name, column in columns.items()
        }
    )


@stage("table", reads=LAW_INPUTS, settings=["likelihood_ages"])
@ignore_float_errors
def law_fit(batch: Batch) -> pl.DataFrame:
    tables, settings = batch.frame, batch.settings
    fits, laws = batch.shared(fit_to_counts), np.arange(len(LAWS))
    support = np.exp(-fits.delta_aic / 2)
    return _rows(
        tables,
        laws,
        age_from=np.array(settings.likelihood_ages[0]),
        age_to=np.array(settings.likelihood_ages[1]),
        n=fits.n,
        deaths=fits.deaths,
        deviance=fits.deviance,
        log_likelihood=fits.log_likelihood,
        aic=fits.aic,
        delta_aic=fits.delta_aic,
        akaike_weight=support / np.nansum(support, axis=0),
        dispersion=fits.dispersion,
        delta_qaic=fits.delta_qaic,
        status=status(**_causes(tables, fits, laws)),
    )


@stage("table", reads=LAW_INPUTS, settings=["likelihood_ages"])
@ignore_float_errors
def law_parameter(batch: Batch) -> pl.DataFrame:
    """Only for the tables that have counts. `law_fit` has the status of all."""
    tables = batch.frame
    if not (is_counted := has_counts(tables)).any():
        return pl.DataFrame()
    fits, laws = batch.shared(fit_to_counts), np.repeat(range(len(LAWS)), SIZES)
    names = pl.Series([name for law in LAWS for name in law.parameters])
    bounded = np.array([name in law.not_negative for law in LAWS for name in law.parameters])
    estimate = np.vstack(fits.parameters)
    rows = _rows(
        tables,
        laws,
        parameter=names.gather(np.tile(np.arange(len(names)), tables.height)),
        estimate=estimate,
        se=np.sqrt(np.vstack([np.diagonal(covariance).T for covariance in fits.covariance])),
        at_bound=bounded[:, None] & (estimate == 0),
        status=status(**_causes(tables, fits, laws)),
    )
    return rows.filter(is_counted.repeat(len(names))).with_columns(
        pl.when(pl.col("estimate").is_finite()).then("at_bound")
    )


@stage("table", reads=LAW_INPUTS, settings=["likelihood_ages", "horizon"])
def law_comparison(batch: Batch) -> pl.DataFrame:
    tables, settings = batch.frame, batch.settings
    fits = batch.shared(fit_to_counts)
    omega, low, high, never_dying = np.full((4, tables.height), np.nan)
    rows = np.flatnonzero(fits.is_plausible[_WEON])
    curve = weon.Curve(values(tables, "alpha")[rows], *fits.parameters[_WEON][:, rows])
    # The fit says nothing about younger ages, where B may do anything.
    start = np.maximum(curve.alpha, settings.likelihood_ages[0])
    limit = weon.limit(curve, settings.horizon)
    omega[rows] = np.where(limit > start, limit, np.nan)
    never_dying[rows] = weon.never_dying(curve, omega[rows])
    covariance = fits.covariance[_WEON][..., rows]
    low[rows], high[rows] = weon.limit_interval(curve, covariance, start, settings.horizon)
    causes = {name: holds[:, 0] for name, holds in _causes(tables, fits, np.array([_WEON])).items()}
    best = pl.Series(_NAMES).gather(np.nan_to_num(fits.delta_aic, nan=np.inf).argmin(axis=0))
    return tables.select(
        "table_id",
        best_law=pl.when(pl.Series(fits.is_plausible.sum(axis=0) > 0)).then(best),
        weon_delta_aic=fits.delta_aic[_WEON],
        omega_counts=omega,
        omega_counts_low=low,
        omega_counts_high=high,
        never_dying=never_dying,
        status=status(
            **causes,
            no_limit=np.isnan(omega),
            limit_inside_data=omega < fits.last_age + 1,
            limit_too_low=omega <= plausible.LOWEST_LIMIT,
        ),
    )

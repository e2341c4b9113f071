"""Laws of mortality fitted to the life tables' own death rates."""

import numpy as np
import polars as pl

from lifeshape.models.arrays import AgeRange, Floats
from lifeshape.models.least_squares import gompertz_kannisto, makeham
from lifeshape.models.plausible import FEWEST_DEATHS_AT_AN_AGE, is_plausible_slope
from lifeshape.stages.batch import TableBatch
from lifeshape.stages.udf import has_few_deaths, has_no_data, status, values


def gompertz_fit(batch: TableBatch) -> pl.DataFrame:
    tables, method = batch.tables, batch.method
    fit = gompertz_kannisto.fit_gompertz(*batch.ages_and_rates, method.laws.gompertz_ages)
    (ln_a, b), (ln_a_se, b_se) = fit.coefficients.T, fit.standard_errors.T
    fewest_deaths = _fewest_deaths(batch, method.laws.gompertz_ages)
    return tables.select(
        "table_id",
        ln_a=ln_a,
        b=b,
        ln_a_se=ln_a_se,
        b_se=b_se,
        doubling_time=np.log(2) / np.where(b > 0, b, np.nan),
        r2=fit.r2,
        n=fit.n,
        status=status(
            no_data=has_no_data(tables),
            too_few_points=~fit.fitted,
            implausible=~is_plausible_slope(b, method.laws.gompertz_ages[0]),
            few_deaths=has_few_deaths(tables) | (fewest_deaths < FEWEST_DEATHS_AT_AN_AGE),
        ),
        fewest_deaths=fewest_deaths,
    )


def kannisto_fit(batch: TableBatch) -> pl.DataFrame:
    tables, method = batch.tables, batch.method
    fit = batch.kannisto_fit
    return tables.select(
        "table_id",
        logit_a=fit.coefficients[:, 0],
        b=fit.coefficients[:, 1],
        logit_a_se=fit.standard_errors[:, 0],
        b_se=fit.standard_errors[:, 1],
        r2=fit.r2,
        n=fit.n,
        status=status(
            no_data=has_no_data(tables),
            too_few_points=fit.n < 4,
            not_converged=~fit.fitted,
            implausible=~is_plausible_slope(fit.coefficients[:, 1], method.laws.kannisto_ages[0]),
            few_deaths=has_few_deaths(tables),
        ),
    )


def makeham_fit(batch: TableBatch) -> pl.DataFrame:
    tables, method = batch.tables, batch.method
    fit = batch.makeham_fit
    (ln_a, b, c), (ln_a_se, b_se, c_se) = fit.parameters.T, fit.standard_errors.T
    fewest_deaths = _fewest_deaths(batch, method.laws.makeham_ages)
    return tables.select(
        "table_id",
        ln_a=ln_a,
        b=b,
        c=c,
        ln_a_se=ln_a_se,
        b_se=b_se,
        c_se=c_se,
        r2=fit.r2,
        p_value=fit.p_value,
        n=fit.n,
        status=status(
            no_data=has_no_data(tables),
            too_few_points=fit.n < makeham.MIN_POINTS,
            not_converged=np.isnan(b),
            implausible=~is_plausible_slope(b, method.laws.makeham_ages[0]),
            few_deaths=has_few_deaths(tables) | (fewest_deaths < FEWEST_DEATHS_AT_AN_AGE),
            c_at_zero=c == 0,
        ),
        fewest_deaths=fewest_deaths,
    )


def _fewest_deaths(batch: TableBatch, ages: AgeRange) -> Floats:
    """At any one of these ages, as the table's rate has them. Without counts only 0 can be told."""
    tables, (x, m) = batch.tables, batch.ages_and_rates
    deaths = np.where(m == 0, 0, np.nan)
    if "deaths" in tables:
        is_counted = np.isfinite(values(tables, "deaths") + m)
        deaths[is_counted] = np.round(m[is_counted] * values(tables, "exposure")[is_counted])
    deaths[~gompertz_kannisto.within(x, ages)] = np.nan
    return np.asarray(np.fmin.reduce(deaths, axis=1))

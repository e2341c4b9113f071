"""Laws of mortality fitted to the life tables' own death rates."""

import numpy as np
import polars as pl

from lifeshape.models.arrays import AgeRange, Floats, around_ages
from lifeshape.models.least_squares import gompertz_kannisto, makeham
from lifeshape.models.plausible import FEWEST_DEATHS_AT_AN_AGE, is_plausible_slope
from lifeshape.stages.columns import COUNTS, FLAGS, has_few_deaths, has_no_data, status
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.shared_fits import KANNISTO, RATES, ages_and_rates, kannisto_law, makeham_law


@stage("table", reads=[*FLAGS, *RATES, *COUNTS], settings=["gompertz_ages"])
def gompertz_fit(batch: Batch) -> pl.DataFrame:
    tables, settings = batch.frame, batch.settings
    fit = gompertz_kannisto.fit_gompertz(*batch.shared(ages_and_rates), settings.gompertz_ages)
    (ln_a, b), (ln_a_se, b_se) = fit.coefficients.T, fit.standard_errors.T
    fewest_deaths = _fewest_deaths(batch, settings.gompertz_ages)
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
            implausible=~is_plausible_slope(b, settings.gompertz_ages[0]),
            few_deaths=has_few_deaths(tables) | (fewest_deaths < FEWEST_DEATHS_AT_AN_AGE),
        ),
        fewest_deaths=fewest_deaths,
    )


@stage("table", reads=[*FLAGS, *KANNISTO], settings=["kannisto_ages"])
def kannisto_fit(batch: Batch) -> pl.DataFrame:
    tables, settings = batch.frame, batch.settings
    fit = batch.shared(kannisto_law)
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
            implausible=~is_plausible_slope(fit.coefficients[:, 1], settings.kannisto_ages[0]),
            few_deaths=has_few_deaths(tables),
        ),
    )


@stage("table", reads=[*FLAGS, *RATES, *COUNTS], settings=["makeham_ages"])
def makeham_fit(batch: Batch) -> pl.DataFrame:
    tables, settings = batch.frame, batch.settings
    fit = batch.shared(makeham_law)
    (ln_a, b, c), (ln_a_se, b_se, c_se) = fit.parameters.T, fit.standard_errors.T
    fewest_deaths = _fewest_deaths(batch, settings.makeham_ages)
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
            implausible=~is_plausible_slope(b, settings.makeham_ages[0]),
            few_deaths=has_few_deaths(tables) | (fewest_deaths < FEWEST_DEATHS_AT_AN_AGE),
            c_at_zero=c == 0,
        ),
        fewest_deaths=fewest_deaths,
    )


def _fewest_deaths(batch: Batch, ages: AgeRange) -> Floats:
    """At any one of these ages, as the table's rate has them. Without counts only 0 can be told."""
    x, m = batch.shared(ages_and_rates)
    x, m, deaths, exposure = around_ages(ages, x, m, *map(batch.values, ("deaths", "exposure")))
    deaths = np.where(np.isfinite(deaths), np.round(m * exposure), np.where(m == 0, 0, np.nan))
    return np.asarray(
        np.fmin.reduce(np.where(gompertz_kannisto.within(x, ages), deaths, np.nan), 1)
    )

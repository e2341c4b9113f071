"""Fitting every law to the deaths and exposures of a batch."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import AgeRange, Floats, Ints, Mask, ignore_float_errors
from lifeshape.models.likelihood import poisson
from lifeshape.models.likelihood.fitting import fit_laws, is_plausible
from lifeshape.models.likelihood.laws import LAWS
from lifeshape.models.likelihood.starts import LawAges
from lifeshape.stages.columns import (
    COUNTS,
    FLAGS,
    at_ages,
    has_counts,
    has_few_deaths,
    is_abridged,
    values,
)
from lifeshape.stages.declaration import Batch

LAW_INPUTS = (*FLAGS, *COUNTS, "characteristic_life.alpha")
MIN_AGES = 5  # years of age, whether single or in groups
SIZES = np.array([len(law.parameters) for law in LAWS])  # the number of parameters of each
_LOGISTIC = [law.name for law in LAWS].index("logistic")


class LawFits(NamedTuple):
    """Of a whole batch, with the tables along the last axis. What was not fitted is NaN."""

    n: Ints  # ages, or age groups, with any exposure
    has_enough_ages: Mask  # law × table
    deaths: Floats
    last_age: Floats  # with any exposure
    deviance: Floats  # law × table, as are the next two
    log_likelihood: Floats
    pearson: Floats
    is_plausible: Mask  # law × table
    parameters: list[Floats]  # for each law, in plain age
    covariance: list[Floats]

    @property
    def aic(self) -> Floats:
        return np.asarray(2 * SIZES[:, None] - 2 * self.log_likelihood)

    @property
    def dispersion(self) -> Floats:
        return np.asarray(self.pearson / (self.n - SIZES[:, None]))

    @property
    def delta_aic(self) -> Floats:
        return self._behind_the_best(self.aic)

    @property
    def delta_qaic(self) -> Floats:
        """The logistic is the most flexible law, so what it leaves over counts as noise."""
        noise = np.maximum(self.dispersion[_LOGISTIC], 1)
        return self._behind_the_best(self.deviance / noise + 2 * SIZES[:, None])

    def _behind_the_best(self, criterion: Floats) -> Floats:
        """Among the plausible fits; NaN for the others."""
        criterion = np.where(self.is_plausible, criterion, np.nan)
        return np.asarray(criterion - np.fmin.reduce(criterion, axis=0))


def counts_at(tables: pl.DataFrame, ages: AgeRange) -> tuple[Ints, Floats, poisson.Counts]:
    """The tables with counts by single years, the ages x, and their counts at closed ages."""
    rows = np.flatnonzero(has_counts(tables) & ~is_abridged(tables))
    if not rows.size:
        return rows, np.empty(0), poisson.Counts(np.empty((0, 0)), np.empty((0, 0)))
    x = np.arange(ages[0], min(ages[1] + 1, values(tables, "age")[rows, -1].max()), dtype=float)
    return rows, x, _usable(*(at_ages(tables, rows, name, x) for name in ("deaths", "exposure")))


def _usable(deaths: Floats, exposure: Floats) -> poisson.Counts:
    used = (exposure > 0) & np.isfinite(deaths)
    return poisson.Counts(np.where(used, deaths, 0), np.where(used, exposure, 0))


def _counts_by_layout(
    tables: pl.DataFrame, ages: AgeRange
) -> Iterator[tuple[Ints, Floats, Ints | None, poisson.Counts]]:
    """Tables with the same ages: their rows, the first ages, any groups' widths, and the counts."""
    rows, x, counts = counts_at(tables, ages)
    yield rows, x, None, counts
    grouped = np.flatnonzero(has_counts(tables) & is_abridged(tables))
    layouts, layout_of = np.unique(values(tables, "age")[grouped], axis=0, return_inverse=True)
    for number, age in enumerate(layouts):
        rows = grouped[layout_of == number]
        inside = np.flatnonzero((age[:-1] >= ages[0]) & (age[1:] <= ages[1] + 1))
        by_age = (values(tables, name)[rows][:, inside].T for name in ("deaths", "exposure"))
        yield rows, age[inside], np.diff(age)[inside].astype(int), _usable(*by_age)


@ignore_float_errors
def fit_to_counts(batch: Batch) -> LawFits:
    tables, ages = batch.frame, batch.settings.likelihood_ages

    def nothing(*shape: int) -> Floats:
        return np.full((*shape, tables.height), np.nan)

    fits = LawFits(
        *(np.zeros(tables.height, int), np.zeros((len(LAWS), tables.height), bool)),
        *(nothing(), nothing(), nothing(len(LAWS)), nothing(len(LAWS)), nothing(len(LAWS))),
        is_plausible=np.zeros((len(LAWS), tables.height), bool),
        parameters=[nothing(size) for size in SIZES],
        covariance=[nothing(size, size) for size in SIZES],
    )
    for rows, x, widths, counts in _counts_by_layout(tables, ages):
        exposed, width = counts.exposure > 0, 1 if widths is None else widths[:, None]
        fits.n[rows], fits.deaths[rows] = exposed.sum(axis=0), counts.deaths.sum(axis=0)
        fits.last_age[rows] = ((x[:, None] + width - 1) * exposed).max(axis=0, initial=0)
        has_enough = (fits.n[rows] > SIZES[:, None]) & ((exposed * width).sum(axis=0) >= MIN_AGES)
        fits.has_enough_ages[:, rows] = has_enough
        if (chosen := np.flatnonzero(has_enough.any(axis=0) & (fits.deaths[rows] > 0))).size:
            alpha = values(tables, "alpha")[rows[chosen]]
            law_ages = LawAges(x[:, None] + width / 2, alpha, widths)
            _fill_in(fits, rows[chosen], law_ages, counts.of(chosen))
    fits.is_plausible[:, has_few_deaths(tables)] = False  # so that no law is called the best
    return fits


def _fill_in(of_batch: LawFits, rows: Ints, ages: LawAges, counts: poisson.Counts) -> None:
    """Fit the laws to these rows of the batch."""
    fits, best = fit_laws(ages, counts), poisson.best_log_likelihood(counts)
    for number, law in enumerate(LAWS):
        fit, plain = fits[law.name], law.to_plain_age
        is_fitted = fit.converged & of_batch.has_enough_ages[number, rows]
        parameters = np.where(is_fitted, fit.parameters, np.nan)
        deviance = np.where(is_fitted, poisson.deviance(fit.neg2_log_likelihood, counts), np.nan)
        covariance = np.where(is_fitted, poisson.covariance(fit.information), np.nan)
        rates = law.central_rate(parameters, ages)[0]
        of_batch.deviance[number, rows] = deviance
        of_batch.is_plausible[number, rows] = is_plausible(law, parameters, ages, counts)
        of_batch.log_likelihood[number, rows] = best - deviance / 2
        of_batch.pearson[number, rows] = poisson.pearson(rates, counts)
        of_batch.parameters[number][:, rows] = np.einsum("ij,jt->it", plain, parameters)
        half_way = np.einsum("ij,jkt->ikt", plain, covariance)
        of_batch.covariance[number][..., rows] = np.einsum("lk,ikt->ilt", plain, half_way)

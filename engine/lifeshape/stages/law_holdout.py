"""Which law predicts: each is fitted to the ages 80–99 alone, and carried on to 100–109."""

import numpy as np
import polars as pl

from lifeshape.models.arrays import ignore_float_errors
from lifeshape.models.likelihood.fitting import fit_laws, is_plausible
from lifeshape.models.likelihood.laws import LAWS
from lifeshape.models.likelihood.poisson import Counts
from lifeshape.models.likelihood.starts import LawAges
from lifeshape.stages.columns import status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.law_fits import LAW_INPUTS, MIN_AGES, counts_at

_AGES, _FITTED = (80, 109), slice(0, 20)
_TESTED = ("gompertz", "kannisto", "beard", "weon")
_LAWS = [law for law in LAWS if law.name in (*_TESTED, "heligman_pollard")]  # Kannisto's start


@stage("table", reads=LAW_INPUTS)
@ignore_float_errors
def law_holdout(batch: Batch) -> pl.DataFrame:
    """A row for each table and predicted age that has any exposure."""
    rows, x, counts = counts_at(batch.frame, _AGES)
    is_predicted = counts.exposure > 0
    has_enough_ages = is_predicted[_FITTED].sum(axis=0) >= MIN_AGES
    is_predicted[_FITTED] = False
    tested = np.flatnonzero(has_enough_ages & is_predicted.any(axis=0))
    if not tested.size:
        return pl.DataFrame()
    rows, counts, is_predicted = rows[tested], counts.of(tested), is_predicted[:, tested]
    ages = LawAges(x[:, None] + 0.5, values(batch.frame, "alpha")[rows])
    younger = ages._replace(t=ages.t[_FITTED]), Counts(*(by_age[_FITTED] for by_age in counts))
    fits = fit_laws(*younger, _LAWS)

    table, age = np.nonzero(is_predicted.T)
    expected = {}
    for law in (law for law in _LAWS if law.name in _TESTED):
        fit = fits[law.name]
        is_usable = fit.converged & is_plausible(law, fit.parameters, *younger)
        rate = np.where(is_usable, np.maximum(law.rate(fit.parameters, ages)[0], 0), np.nan)
        expected[f"expected_{law.name}"] = (rate * counts.exposure)[age, table]
    return pl.DataFrame(
        {
            "table_id": values(batch.frame, "table_id")[rows[table]],
            "age": x[age],
            "deaths": counts.deaths[age, table],
            "exposure": counts.exposure[age, table],
            **expected,
            "status": status(fit_failed=~np.isfinite(sum(expected.values()))),
        }
    )

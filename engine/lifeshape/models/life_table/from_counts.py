"""Life tables from deaths and exposures, as HMD makes them.

`deaths` is sex × replicate × age and `exposure` is sex × age: each replicate has the same
exposures, with other deaths. Two sexes are females and males, and also give a table of both.
"""

import numpy as np

from lifeshape.models.arrays import Floats, ignore_float_errors
from lifeshape.models.life_table.columns import CompleteTables, complete_tables, death_probability
from lifeshape.models.life_table.graduation import infant_ax

HMD_AGES = np.arange(111.0)
_OLD = 80
_SMOOTHED_BY = 95
_FEW_DEATHS = 100
# A table of another shape than HMD's is smoothed only with this many ages, and deaths, from 80 on.
_FEWEST_TO_SMOOTH = 10


@ignore_float_errors
def tables_from_counts(
    ages: Floats,
    deaths: Floats,
    exposure: Floats,
    sex: str = "total",
    *,
    smooth: bool = True,
    is_cut_off: bool = False,
) -> CompleteTables:
    """The replicates of each sex, one sex below the other. `sex` names a single one.

    Only period counts by single years of age can be smoothed.
    """
    is_pair = len(deaths) == 2
    observed = _with_both_sexes(deaths) / _with_both_sexes(exposure[:, None])
    rates = _smoothed_rates(ages, deaths, exposure) if smooth else observed
    given = {"mx": np.vstack([*rates])}
    if is_pair and list(ages[:2]) == [0, 1]:
        by_sex = [infant_ax(rates[0, :, 0], "female"), infant_ax(rates[1, :, 0], "male")]
        weights = deaths[:, :, 0] + 1e-9  # a small population may have no infant deaths at all
        given["ax"] = np.full_like(given["mx"], np.nan)
        given["ax"][-deaths.shape[1] :, 0] = np.average(by_sex, axis=0, weights=weights)
    sexes = np.repeat(["female", "male", "total"] if is_pair else [sex], deaths.shape[1])
    tables = complete_tables(ages[None], sexes, given, is_cut_off=is_cut_off)
    is_smoothed = (rates[:, :, -1] != observed[:, :, -1]).ravel() & (not is_cut_off)
    return tables._replace(is_extrapolated=tables.is_extrapolated | is_smoothed)


@ignore_float_errors
def cohort_deaths(exposure: Floats, mx: Floats, qx: Floats) -> Floats:
    """m times exposure; NaN at ages that stay fixed: with no exposure, or where all die."""
    return np.where((exposure > 0) & np.isfinite(mx) & (qx < 1), mx * exposure, np.nan)


@ignore_float_errors
def redrawn_cohort(
    ages: Floats, deaths: Floats, exposure: Floats, table: dict[str, Floats]
) -> CompleteTables:
    """One cohort's table under other deaths, which are replicate × age.

    Ages with NaN deaths keep the table's mx and qx, and all ages keep its ax.
    """
    is_drawn = np.isfinite(deaths)
    mx = np.where(is_drawn, deaths / exposure, table["mx"])
    qx = np.where(
        is_drawn, death_probability(1, mx, table["ax"]), np.nan_to_num(table["qx"], nan=1)
    )
    ax = np.broadcast_to(np.nan_to_num(table["ax"], nan=0.5), mx.shape)
    tables = complete_tables(ages[None], "total", {"qx": qx, "ax": ax}, open_expectancy=ax[:, -1])
    tables.columns["mx"] = mx
    return tables


def _with_both_sexes(counts: Floats) -> Floats:
    return (
        np.concatenate([counts, counts.sum(axis=0, keepdims=True)]) if len(counts) == 2 else counts
    )


def _smoothed_rates(ages: Floats, deaths: Floats, exposure: Floats) -> Floats:
    """The death rates, with those of old ages from a logistic curve.

    The last age is open. Below 110 it keeps its own rate, unless it has few deaths: then it
    follows the curve. With no exposure and no curve, its rate is NaN.
    """
    is_pair = len(deaths) == 2
    is_hmds = is_pair and len(ages) == len(HMD_AGES)
    old, is_short = np.flatnonzero(ages >= _OLD), ages[-1] < HMD_AGES[-1]
    fitted_ages = old[:-1] if is_short else old
    d, e = _with_both_sexes(deaths), _with_both_sexes(exposure[:, None])
    m = d / e
    # Everyone dies in the end, so an open age group with no deaths gets half of one.
    m[:, :, -1] = np.where(e[:, :, -1] > 0, np.maximum(d[:, :, -1], 0.5) / e[:, :, -1], np.nan)
    enough = min(len(fitted_ages), *np.nansum(deaths[:, 0, fitted_ages], axis=1))
    if not is_hmds and enough < _FEWEST_TO_SMOOTH:
        return np.asarray(m)

    more = (0, 60 if is_short else 0)  # ages with no exposure, to carry the curve on
    smooth = np.stack(
        [
            _kannisto(
                np.pad(died[:, fitted_ages], ((0, 0), more)), np.pad(lived[fitted_ages], more)
            )
            for died, lived in zip(deaths, exposure, strict=True)
        ]
    )
    few = np.asarray((deaths[:, :, old] <= _FEW_DEATHS).any(axis=0))
    few[:, : len(fitted_ages)] |= ages[fitted_ages] >= _SMOOTHED_BY
    replaced = np.logical_or.accumulate(few, axis=1)
    if is_short:
        tail = smooth[:, :, len(fitted_ages) :]
        lived = np.exp(tail - np.cumsum(tail, axis=2)) * -np.expm1(-tail) / tail
        smooth[:, :, len(fitted_ages)] = 1 / lived.sum(axis=2)
        smooth, replaced[:, -1] = smooth[:, :, : len(old)], few[:, -1]
    if is_pair:
        share = _female_share(exposure[:, old])
        smooth = np.concatenate([smooth, [share * smooth[0] + (1 - share) * smooth[1]]])
    np.copyto(m[:, :, old[0] :], smooth, where=replaced)
    return np.asarray(m)


def _kannisto(deaths: Floats, exposure: Floats) -> Floats:
    """m(x) = 1 / (1 + e^−(p + q·z)) by Poisson likelihood, found by Fisher scoring."""
    z = np.arange(len(exposure)) + 0.5
    powers = np.vander(z, 3, increasing=True)
    deaths = np.where(exposure > 0, deaths, 0)
    p, q = np.full(len(deaths), -2.0), np.full(len(deaths), 0.1)

    def rates() -> Floats:
        return np.asarray(1 / (1 + np.exp(-(p[:, None] + q[:, None] * z))))

    for _ in range(100):
        m = rates()
        expected = exposure * m
        by_p, by_q = np.einsum("ij,jk->ki", (deaths - expected) * (1 - m), powers[:, :2])
        pp, pq, qq = np.einsum("ij,jk->ki", expected * (1 - m) ** 2, powers)
        step = np.array([qq * by_p - pq * by_q, pp * by_q - pq * by_p]) / (pp * qq - pq**2)
        # Mortality may not fall with age: at that bound only the level moves.
        step = np.where((q == 0) & (step[1] < 0), [by_p / pp, 0 * q], step)
        size = np.abs(step[0]) + 10 * np.abs(step[1])
        step = np.nan_to_num(step / np.maximum(size, 1))  # a long step could overshoot
        p, q = p + step[0], np.maximum(q + step[1], 0)
        if not (size > 1e-7).any():
            break
    return rates()


def _female_share(exposure: Floats) -> Floats:
    """A quadratic in the logit of the females' share of exposure, weighted by all exposure."""
    female, male = exposure
    z, used = np.arange(len(female)), (female > 0) & (male > 0)
    if used.sum() < 3:
        return np.full(len(z), female.sum() / exposure.sum())
    logit, weight = np.log(female / male)[used], np.sqrt(female + male)[used]
    return np.asarray(1 / (1 + np.exp(-np.polyval(np.polyfit(z[used], logit, 2, w=weight), z))))

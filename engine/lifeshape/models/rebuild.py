"""Life tables from deaths and exposures, as HMD makes them. Columns are single years of age.

Each row is one replicate: the same exposures, with other deaths.
"""

from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, quiet
from lifeshape.models.graduation import infant_ax
from lifeshape.models.survival import survival_from

AGES = np.arange(111.0)
_OLD = 80
_SMOOTHED_BY = 95
_FEW_DEATHS = 100
# A table of another shape than HMD's is smoothed only with this many ages, and deaths, from 80 on.
_FEWEST_TO_SMOOTH = 10


class LifeTables(NamedTuple):
    m: Floats
    s: Floats
    e0: Floats


@quiet
def period_rates(deaths: Floats, exposure: Floats, first_age: int = 0) -> Floats:
    """The death rates of each sex, and after two sexes those of both, with old ages smoothed.

    `deaths` is sex × replicate × age and `exposure` is sex × age, females first. The last age is
    open. Below 110 it keeps its own rate, unless it has few deaths: then it follows the curve.
    """
    ages, is_pair = first_age + np.arange(exposure.shape[1]), len(deaths) == 2
    is_hmds = is_pair and len(ages) == len(AGES)
    old, is_short = np.flatnonzero(ages >= _OLD), ages[-1] < AGES[-1]
    fitted_ages = old[:-1] if is_short else old
    d, e = deaths, exposure[:, None]
    if is_pair:
        d, e = (np.concatenate([own, own.sum(axis=0, keepdims=True)]) for own in (d, e))
    m = d / e
    m[:, :, -1] = np.maximum(d[:, :, -1], 0.5) / e[:, :, -1]  # everyone dies in the end
    enough = min(len(fitted_ages), *np.nansum(deaths[:, 0, fitted_ages], axis=1))
    if not is_hmds and enough < _FEWEST_TO_SMOOTH:
        return np.asarray(m)

    more = (0, 60 if is_short else 0)  # ages with no exposure, to carry the curve on
    smooth = np.stack(
        [
            _kannisto(np.pad(own[:, fitted_ages], ((0, 0), more)), np.pad(lived[fitted_ages], more))
            for own, lived in zip(deaths, exposure, strict=True)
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


@quiet
def period_tables(
    deaths: Floats, exposure: Floats, first_age: int = 0, sex: str = "total"
) -> LifeTables:
    """The tables of `period_rates`, one sex below the other. `sex` names a single one."""
    m = period_rates(deaths, exposure, first_age)
    a = np.full_like(m, 0.5)
    if len(deaths) == 2:
        infant = np.stack([infant_ax(m[0, :, 0], "female"), infant_ax(m[1, :, 0], "male")])
        weights = deaths[:, :, 0] + 1e-9  # a small population may have no infant deaths at all
        a[:, :, 0] = [*infant, np.average(infant, axis=0, weights=weights)]
    else:
        a[:, :, 0] = infant_ax(m[:, :, 0], sex)
    a[:, :, -1] = 1 / m[:, :, -1]
    m, a = np.vstack([*m]), np.vstack([*a])
    return on_all_ages(_complete(m, _probability(m, a), a), first_age)


def on_all_ages(tables: LifeTables, first_age: int) -> LifeTables:
    """NaN at the ages that the tables lack. With no birth, they have no s and no e0 either."""
    m, s, e0 = tables
    if not (after := len(AGES) - first_age - m.shape[1]) and not first_age:
        return tables
    m = np.pad(m[:, :-1], ((0, 0), (first_age, after + 1)), constant_values=np.nan)
    s = np.pad(s, ((0, 0), (first_age, after)), constant_values=np.nan)
    return LifeTables(m, s * np.nan, e0 * np.nan) if first_age else LifeTables(m, s, e0)


@quiet
def cohort_tables(deaths: Floats, exposure: Floats, m: Floats, q: Floats, a: Floats) -> LifeTables:
    """One cohort, which is not smoothed. Ages with NaN `deaths` keep the table's m and q."""
    drawn = np.isfinite(deaths)
    m = np.where(drawn, deaths / exposure, m)
    q = np.where(drawn, _probability(m, a), np.nan_to_num(q, nan=1))
    return _complete(m, q, np.broadcast_to(np.nan_to_num(a, nan=0.5), m.shape))


@quiet
def cohort_deaths(exposure: Floats, m: Floats, q: Floats) -> Floats:
    """m times exposure; NaN at ages that are held fixed: with no exposure, or where all die."""
    return np.where((exposure > 0) & np.isfinite(m) & (q < 1), m * exposure, np.nan)


def _probability(m: Floats, a: Floats) -> Floats:
    return np.asarray(np.minimum(m / (1 + (1 - a) * m), 1))


def _complete(m: Floats, q: Floats, a: Floats) -> LifeTables:
    s = survival_from(q)
    lived = s * (1 - (1 - a) * q)
    lived[:, -1] = s[:, -1] * a[:, -1]
    return LifeTables(m, s, lived.sum(axis=1))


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

"""The mathematical limit ω, with the vertex of β and the plateau of mortality."""

import numpy as np
import polars as pl

from lifeshape.method import AFTER_ALPHA, OVER_80
from lifeshape.models import plausible, weon
from lifeshape.models.arrays import Floats, Mask
from lifeshape.models.least_squares import gompertz_kannisto
from lifeshape.models.life_table import survival
from lifeshape.stages.batch import TableBatch
from lifeshape.stages.udf import has_few_deaths, has_no_data, is_abridged, status, values


def longevity_limit(batch: TableBatch) -> pl.DataFrame:
    tables, horizon = batch.tables, batch.method.horizon
    age, s, alpha, radix = (values(tables, name) for name in ("age", "s", "alpha", "radix"))
    # Five-year ages leave too few points to extrapolate from: ω would be years off.
    abridged = is_abridged(tables)
    usable_alpha = np.where(abridged, np.nan, alpha)

    def fit_curve(s: Floats) -> weon.Curve:
        if np.isnan(usable_alpha).all():
            return weon.Curve(*[usable_alpha] * 4)
        curve = weon.fit_curve(age, s)
        return curve._replace(alpha=np.where(abridged, np.nan, curve.alpha))

    def limit_status(curve: weon.Curve, omega: Floats, s: Floats, **causes: Mask) -> pl.Series:
        return status(
            no_data=has_no_data(tables),
            no_alpha=np.isnan(alpha),
            abridged=abridged,
            **causes,
            too_few_points=np.isnan(curve.b2),
            no_limit=np.isnan(omega),
            limit_inside_data=omega <= np.where(s > 0, age, 0).max(axis=1),
            limit_too_low=omega <= plausible.LOWEST_LIMIT,
            few_deaths=has_few_deaths(tables),
        )

    curve = weon.Curve.of(usable_alpha, batch.beta_fits[AFTER_ALPHA])
    omega = weon.limit(curve, horizon)
    plateau = weon.plateau(curve, omega)
    is_too_high = curve.mu(plateau) > plausible.HIGHEST_PLATEAU
    plateau[is_too_high] = np.nan

    unrounded, limitless = _unrounded_and_limitless_survival(batch)
    twin_s = survival.rounded_like(limitless * radix[:, None], s * radix[:, None]) / radix[:, None]
    twin = fit_curve(twin_s)
    twin_omega = weon.limit(twin, horizon)
    return tables.select(
        "table_id",
        "alpha",
        b2=curve.b2,
        vertex=weon.vertex(curve, horizon),
        plateau_age=plateau,
        plateau_mu=curve.mu(plateau),
        omega=omega,
        omega_over_80=weon.limit(weon.Curve.of(usable_alpha, batch.beta_fits[OVER_80]), horizon),
        omega_unrounded=weon.limit(fit_curve(unrounded), horizon),
        omega_null=weon.limit(fit_curve(limitless), horizon),
        last_age=age[:, -1],
        status=limit_status(curve, omega, s),
        plateau_status=status(no_limit=np.isnan(omega), implausible=is_too_high),
        never_dying=weon.never_dying(curve, omega),
        twin_alpha=twin.alpha,
        twin_b2=np.where(abridged, np.nan, twin.b2),
        twin_vertex=weon.vertex(twin, horizon),
        twin_omega=twin_omega,
        twin_status=limit_status(twin, twin_omega, twin_s, no_twin=~batch.kannisto_fit.fitted),
    )


def _unrounded_and_limitless_survival(batch: TableBatch) -> tuple[Floats, Floats]:
    """s from the table's q; and the same with Kannisto's law, which has no limit, at old ages."""
    tables, kannisto = batch.tables, batch.kannisto_fit
    unrounded = survival.survival_from(values(tables, "qx"))
    unrounded[np.isnan(values(tables, "s")[:, 0])] = np.nan  # it is empty, or starts above age 0
    limitless = gompertz_kannisto.kannisto_survival(
        values(tables, "age"), unrounded, kannisto, batch.method.laws.kannisto_ages[0]
    )
    limitless[~kannisto.fitted] = np.nan
    return unrounded, limitless

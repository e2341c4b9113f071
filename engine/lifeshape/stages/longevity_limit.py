"""The mathematical limit ω, with the vertex of β and the plateau of mortality."""

import numpy as np
import polars as pl

from lifeshape.method import AFTER_ALPHA, OVER_80, Segment
from lifeshape.models import plausible, weon
from lifeshape.models.arrays import Floats, Mask
from lifeshape.models.least_squares import gompertz_kannisto
from lifeshape.models.life_table import survival
from lifeshape.stages.columns import FLAGS, has_few_deaths, has_no_data, is_abridged, status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.shared_fits import KANNISTO, SHAPE, beta_polynomial, kannisto_law


@stage(
    "table",
    reads=[*FLAGS, *SHAPE, *KANNISTO, "survival.s", "survival.qx", "life_table.radix"],
    settings=["horizon", "kannisto_ages"],
)
def longevity_limit(batch: Batch) -> pl.DataFrame:
    tables, horizon = batch.frame, batch.settings.horizon
    age, s, alpha, radix = (values(tables, name) for name in ("age", "s", "alpha", "radix"))
    abridged = is_abridged(tables)
    usable_alpha = np.where(abridged, np.nan, alpha)

    def fit_curve(s: Floats) -> weon.Curve:
        if np.isnan(usable_alpha).all():
            return weon.Curve(*[usable_alpha] * 4)
        curve = weon.fit_curve(age, s)
        return curve._replace(alpha=np.where(abridged, np.nan, curve.alpha))

    curve = weon.Curve.of(usable_alpha, batch.shared(beta_polynomial, AFTER_ALPHA))
    omega = batch.shared(limit_of, AFTER_ALPHA)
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
        omega_over_80=batch.shared(limit_of, OVER_80),
        omega_unrounded=weon.limit(fit_curve(unrounded), horizon),
        omega_null=weon.limit(fit_curve(limitless), horizon),
        last_age=age[:, -1],
        status=limit_status(batch, omega, s, too_few_points=np.isnan(curve.b2)),
        plateau_status=status(no_limit=np.isnan(omega), implausible=is_too_high),
        never_dying=weon.never_dying(curve, omega),
        twin_alpha=twin.alpha,
        twin_b2=np.where(abridged, np.nan, twin.b2),
        twin_vertex=weon.vertex(twin, horizon),
        twin_omega=twin_omega,
        twin_status=limit_status(
            batch,
            twin_omega,
            twin_s,
            no_twin=~batch.shared(kannisto_law).fitted,
            too_few_points=np.isnan(twin.b2),
        ),
    )


def limit_of(batch: Batch, segment: Segment) -> Floats:
    """Five-year ages leave too few points to extrapolate from: their ω would be years off."""
    alpha = np.where(is_abridged(batch.frame), np.nan, batch.values("alpha"))
    fit = batch.shared(beta_polynomial, segment)
    return weon.limit_of_polynomial(alpha, fit.coefficients, batch.settings.horizon)


def limit_status(batch: Batch, omega: Floats, s: Floats, **causes: Mask) -> pl.Series:
    return status(
        no_data=has_no_data(batch.frame),
        no_alpha=np.isnan(batch.values("alpha")),
        abridged=is_abridged(batch.frame),
        **causes,
        no_limit=np.isnan(omega),
        limit_inside_data=omega <= np.where(s > 0, batch.values("age"), 0).max(axis=1),
        limit_too_low=omega <= plausible.LOWEST_LIMIT,
        few_deaths=has_few_deaths(batch.frame),
    )


def _unrounded_and_limitless_survival(batch: Batch) -> tuple[Floats, Floats]:
    """s from the table's q; and the same with Kannisto's law, which has no limit, at old ages."""
    tables, kannisto = batch.frame, batch.shared(kannisto_law)
    unrounded = survival.survival_from(values(tables, "qx"))
    unrounded[np.isnan(values(tables, "s")[:, 0])] = np.nan  # it is empty, or starts above age 0
    limitless = gompertz_kannisto.kannisto_survival(
        values(tables, "age"), unrounded, kannisto, batch.settings.kannisto_ages[0]
    )
    limitless[~kannisto.fitted] = np.nan
    return unrounded, limitless

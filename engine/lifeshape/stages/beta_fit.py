"""Polynomials of β(x), one for each segment of ages."""

import numpy as np
import polars as pl

from lifeshape.method import MAX_DEGREE, Segment
from lifeshape.models.least_squares.polynomial import PolynomialFit
from lifeshape.stages.columns import FLAGS, has_few_deaths, has_no_data, status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.shared_fits import SHAPE, beta_polynomial


@stage("table", reads=[*FLAGS, *SHAPE], settings=["segments"])
def beta_fit(batch: Batch) -> pl.DataFrame:
    return pl.concat(
        _segment_rows(batch.frame, segment, batch.shared(beta_polynomial, segment))
        for segment in batch.settings.segments
    )


def _segment_rows(tables: pl.DataFrame, segment: Segment, fit: PolynomialFit) -> pl.DataFrame:
    alpha = pl.col("alpha")
    spans_alpha: pl.Expr
    if segment.age_from is None:
        age_from, spans_alpha = alpha, pl.when(alpha.is_not_null()).then(False)
    else:
        age_from = pl.lit(segment.age_from, pl.Float64)
        spans_alpha = alpha.is_between(segment.age_from, segment.age_to)
    unused = ((0, 0), (0, MAX_DEGREE - segment.degree))
    b, se = (
        np.pad(matrix, unused, constant_values=np.nan)
        for matrix in (fit.coefficients, fit.standard_errors)
    )
    return tables.select(
        "table_id",
        segment=pl.lit(segment.name),
        degree=segment.degree,
        age_from=age_from,
        age_to=segment.age_to,
        n=fit.n,
        **{f"b{power}": b[:, power] for power in range(MAX_DEGREE + 1)},
        **{f"b{power}_se": se[:, power] for power in range(MAX_DEGREE + 1)},
        r2=fit.r2,
        p_value=fit.p_value,
        spans_alpha=spans_alpha,
        status=status(
            no_data=has_no_data(tables),
            no_alpha=np.isnan(values(tables, "alpha")),
            too_few_points=~fit.fitted,
            few_deaths=has_few_deaths(tables),
        ),
    )

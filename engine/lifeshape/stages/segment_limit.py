"""The limit ω for every choice of ages."""

import numpy as np
import polars as pl

from lifeshape.method import AFTER_ALPHA, OVER_80, SEGMENTS
from lifeshape.stages.columns import FLAGS
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.longevity_limit import limit_of, limit_status
from lifeshape.stages.shared_fits import SHAPE, beta_polynomial


@stage("table", reads=[*FLAGS, *SHAPE, "survival.s"], settings=["segments", "horizon"])
def segment_limit(batch: Batch) -> pl.DataFrame:
    parts, alpha = [], batch.values("alpha")
    for segment in (AFTER_ALPHA, OVER_80, *batch.settings.segments[len(SEGMENTS) :]):
        is_for_all = segment.age_from is None or segment == OVER_80
        omega, fit = batch.shared(limit_of, segment), batch.shared(beta_polynomial, segment)
        rows = batch.frame.select(
            "table_id",
            segment=pl.lit(segment.name),
            omega=omega,
            status=limit_status(batch, omega, batch.values("s"), too_few_points=~fit.fitted),
        )
        parts.append(rows.filter(np.logical_or(is_for_all, segment.age_to > alpha)))
    return pl.concat(parts)

"""What all stages share: how a batch reaches NumPy, and how a result comes back.

A batch is a polars frame with one row per life table, or per group of tables. Values by age, or
by member, are fixed-width Array columns, which NumPy sees as matrices without a copy.
"""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
import polars as pl

from lifeshape.method import Method
from lifeshape.models.arrays import Floats, Ints, Mask

A = TypeVar("A")
R = TypeVar("R")
Stage = Callable[[pl.DataFrame, Method], pl.DataFrame]
Shared = dict[tuple[object, ...], Any]  # what the stages of one batch have computed so far
_shared: ContextVar[Shared] = ContextVar("shared")


def once_per_batch(compute: Callable[[pl.DataFrame, A], R]) -> Callable[[pl.DataFrame, A], R]:
    """For work that several stages need. They must pass their whole batch, and change nothing."""

    @wraps(compute)
    def remembering(batch: pl.DataFrame, choice: A) -> R:
        shared = _shared.get({})
        if (compute, choice) not in shared:
            shared[compute, choice] = compute(batch, choice)
        return cast(R, shared[compute, choice])

    return remembering


def run(
    stage: Stage, batch: pl.DataFrame, method: Method, schema: pl.Schema, shared: Shared
) -> pl.DataFrame:
    """Apply a stage to a whole batch as a UDF. NaN and infinity come out as NULL."""

    def udf(frame: pl.DataFrame) -> pl.DataFrame:
        before = _shared.set(shared)
        try:
            return stage(frame, method).select(schema.names()).cast(schema)
        finally:
            _shared.reset(before)

    number = pl.col(pl.Float64)
    result = batch.lazy().map_batches(udf, schema=schema)
    return result.with_columns(pl.when(number.is_finite()).then(number)).collect(engine="in-memory")


def values(batch: pl.DataFrame, name: str) -> Floats:
    """A numeric column as a vector, or an Array column as a matrix; NULL is NaN."""
    return batch[name].to_numpy()


def status(**causes: Mask) -> pl.Series:
    """For each row the name of the first cause that holds, or `ok`."""
    first = np.select(list(causes.values()), range(len(causes)), len(causes))
    return pl.Series([*causes, "ok"]).gather(first.ravel())


def has_no_data(tables: pl.DataFrame) -> Mask:
    return (tables["status"] == "no_data").to_numpy()


def is_abridged(tables: pl.DataFrame) -> Mask:
    return np.asarray((values(tables, "width") > 1).any(axis=1))


def count_causes(tables: pl.DataFrame) -> dict[str, Mask]:
    """Why a table has no usable deaths and exposures, for `status`."""
    causes = ("no_data", "no_counts", "counts_mismatch")
    return {cause: (tables["count_status"] == cause).to_numpy() for cause in causes}


def at_ages(tables: pl.DataFrame, rows: Ints, name: str, x: Floats) -> Floats:
    """A column of some single-year tables as age × table; NaN outside each one's closed ages."""
    matrix = values(tables, name)
    column = (x[:, None] - values(tables, "age")[rows, 0]).astype(np.intp)
    closed = (column >= 0) & (column < matrix.shape[1] - 1)
    return np.where(
        closed, matrix.take(np.where(closed, column, 0) + matrix.shape[1] * rows), np.nan
    )

"""What our stages share in reading a batch's columns, and in giving a status."""

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats, Ints, Mask

# What `has_no_data`, `has_few_deaths`, `has_counts` and `count_causes` read.
FLAGS = (
    "characteristic_life.status AS alpha_status",
    "count_match.status AS count_status",
    "count_match.has_few_deaths",
)
COUNTS = ("death_count.deaths", "death_count.exposure")


def values(batch: pl.DataFrame, name: str) -> Floats:
    """A numeric column as a vector, or an Array column as a matrix; NULL is NaN."""
    return batch[name].to_numpy()


def status(**causes: Mask) -> pl.Series:
    """For each row the name of the first cause that holds, or `ok`."""
    first = np.select(list(causes.values()), range(len(causes)), len(causes))
    return pl.Series([*causes, "ok"])[first.ravel().astype(np.uint32)]


def _is_true(column: pl.Series) -> Mask:
    """NULL is false. `eq_missing` says the same, in four times as long."""
    return np.asarray(column.cast(pl.Float32).to_numpy() == 1)


def has_no_data(tables: pl.DataFrame) -> Mask:
    return (tables["alpha_status"] == "no_data").to_numpy()


def has_few_deaths(tables: pl.DataFrame) -> Mask:
    return _is_true(tables["has_few_deaths"])


def has_counts(tables: pl.DataFrame) -> Mask:
    return _is_true(tables["count_status"] == "ok")


def is_abridged(tables: pl.DataFrame) -> Mask:
    return np.asarray(np.fmax.reduce(values(tables, "width"), axis=1) > 1)


def count_causes(tables: pl.DataFrame) -> dict[str, Mask]:
    """Why a table has no usable deaths and exposures, for `status`."""
    return {
        "no_data": has_no_data(tables),
        "counts_mismatch": _is_true(tables["count_status"] == "counts_mismatch"),
        "no_counts": ~has_counts(tables),
    }


def at_ages(tables: pl.DataFrame, rows: Ints, name: str, x: Floats) -> Floats:
    """A column of some single-year tables as age × table; NaN outside each one's closed ages."""
    matrix = values(tables, name)
    column = (x[:, None] - values(tables, "age")[rows, 0]).astype(np.intp)
    closed = (column >= 0) & (column < matrix.shape[1] - 1)
    return np.where(
        closed, matrix.take(np.where(closed, column, 0) + matrix.shape[1] * rows), np.nan
    )

"""Batches of life tables, for the stages that work per table."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats, Ints


def table_batches(tables: pl.DataFrame, *by_age: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """Fold frames of one row per table and age into Array columns beside `tables`.

    The first frame has every table and age. Where another lacks one, its columns are NaN. Tables
    with the same number of ages share a batch.
    """
    tables = tables.sort("table_id")
    sizes = tables["n_rows"].to_numpy()
    starts = np.cumsum(sizes) - sizes
    every = np.sort(_positions(by_age[0]), kind="stable")
    columns = {"age": every % 1000 * 1.0}
    for frame in by_age:
        columns |= _in_order(frame, every)
    for size in sorted(set(sizes.tolist())):
        places = (starts[sizes == size, None] + np.arange(size)).ravel()
        is_one_run = places[-1] - places[0] + 1 == len(places)  # which needs no copy
        wanted = slice(places[0], places[-1] + 1) if is_one_run else places
        yield tables.filter(sizes == size).with_columns(
            pl.Series(name, column[wanted].reshape(-1, size)) for name, column in columns.items()
        )


def as_numbers(column: pl.Series) -> Floats:
    """NULL becomes NaN. `to_numpy` would do that too, but takes six times as long."""
    return column.cast(pl.Float64).fill_null(np.nan).to_numpy()


def _in_order(frame: pl.DataFrame, every: Ints) -> dict[str, Floats]:
    """The frame's columns, with an entry for each of these positions."""
    columns = {column.name: as_numbers(column) for column in frame.drop("table_id", "age")}
    if np.array_equal(own := _positions(frame), every):
        return columns
    places = np.minimum(np.searchsorted(every, own), len(every) - 1)
    places[every[places] != own] = len(every)  # an age that its table lacks
    ordered = np.full((len(columns), len(every) + 1), np.nan)
    for target, column in zip(ordered, columns.values(), strict=True):
        target[places] = column
    return dict(zip(columns, ordered[:, :-1], strict=True))


def _positions(frame: pl.DataFrame) -> Ints:
    table_id, age = (frame[name].cast(pl.Int64).to_numpy() for name in ("table_id", "age"))
    return np.asarray(table_id * 1000 + age)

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
    tables = tables.sort("n_rows", "table_id")
    sizes, positions = tables["n_rows"].to_numpy(), [*map(_positions, by_age)]
    every = np.sort(positions[0], kind="stable")
    # The place of each of those, once the tables of one size lie together.
    places = np.argsort(np.repeat(tables["table_id"].to_numpy(), sizes), kind="stable")
    columns = {"age": _at_places(every % 1000, places, len(every))}
    for frame, own in zip(by_age, positions, strict=True):
        own_places = places if np.array_equal(own, every) else _look_up(own, every, places)
        for column in frame.drop("table_id", "age"):
            columns[column.name] = _at_places(as_numbers(column), own_places, len(every))
    start = 0
    for part in tables.partition_by("n_rows"):
        end = start + int(part["n_rows"].sum())
        yield part.with_columns(
            pl.Series(name, column[start:end].reshape(part.height, -1))
            for name, column in columns.items()
        )
        start = end


def as_numbers(column: pl.Series) -> Floats:
    """NULL becomes NaN. `to_numpy` would do that too, but takes six times as long."""
    return column.cast(pl.Float64).fill_null(np.nan).to_numpy()


def _positions(frame: pl.DataFrame) -> Ints:
    table_id, age = (frame[name].cast(pl.Int64).to_numpy() for name in ("table_id", "age"))
    return np.asarray(table_id * 1000 + age)


def _look_up(positions: Ints, every: Ints, places: Ints) -> Ints:
    """An age that its table lacks gets the place after the last."""
    if len(positions) == len(every):  # mostly the same rows, in a few long runs
        order = np.argsort(positions, kind="stable")
        if np.array_equal(positions[order], every):
            found = np.empty_like(places)
            found[order] = places
            return found
    index = np.minimum(np.searchsorted(every, positions), len(every) - 1)
    return np.where(every[index] == positions, places[index], len(every))


def _at_places(values: Floats | Ints, places: Ints, size: int) -> Floats:
    placed = np.full(size + 1, np.nan)
    placed[places] = values
    return placed[:-1]

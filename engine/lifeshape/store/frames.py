"""Passing polars frames to and from DuckDB through the Arrow C stream, which needs no pyarrow."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any, get_args

import duckdb
import numpy as np
import polars as pl

from lifeshape.models.arrays import Rows
from lifeshape.store.connection import Connection, side_by_side

_ROW_GROUP = 122_880
_IN_ONE_PIECE = "SELECT incoming.* FROM incoming POSITIONAL JOIN range(0)"
_TYPES = {str: pl.String, int: pl.Int64, float: pl.Float64, date: pl.Date, bool: pl.Boolean}


class Stream:
    """Shows only the stream, so that no library reaches for its pyarrow route."""

    def __init__(self, frame: pl.DataFrame | duckdb.DuckDBPyRelation) -> None:
        self._frame = frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._frame.__arrow_c_stream__(requested_schema)

    def release(self) -> None:
        self._frame = pl.DataFrame()


def fetch(con: Connection, sql: str) -> pl.DataFrame:
    return pl.DataFrame(con.sql(sql))


@contextmanager
def as_view(con: Connection, frame: pl.DataFrame, name: str = "incoming") -> Iterator[None]:
    """Let SQL read `frame` under `name` for the length of the block."""
    # A column of nothing but None has Arrow's null type, which DuckDB cannot take from polars.
    stream = Stream(frame.cast({pl.Null: pl.String}))
    con.register(name, stream)
    yield
    con.unregister(name)
    stream.release()  # DuckDB holds on to it until the transaction ends


def end_to_end(parts: Sequence[Rows]) -> pl.DataFrame:
    """The rows of many parts as one frame, with NULL for NaN."""
    joined = ((name, np.concatenate([part[name] for part in parts])) for name in parts[0])
    return pl.DataFrame([pl.Series(name, column, nan_to_null=True) for name, column in joined])


def of_records(kind: Any, records: Collection[tuple[Any, ...]]) -> pl.DataFrame:
    """Named tuples as a frame with the fields of `kind`. One that a record lacks is NULL."""
    schema = {
        name: _TYPES[next(iter(get_args(annotation)), annotation)]
        for name, annotation in kind.__annotations__.items()
    }
    return pl.DataFrame(
        pl.Series(name, [getattr(record, name, None) for record in records], dtype)
        for name, dtype in schema.items()
    )


def take_row_groups(waiting: list[pl.DataFrame]) -> pl.DataFrame:
    """As many of the first rows as fill whole row groups. The rest stay in the list.

    DuckDB compresses those as it gets them. Parts of one it would join, and compress again.
    """
    if not (size := sum(part.height for part in waiting) // _ROW_GROUP * _ROW_GROUP):
        return pl.DataFrame()
    rows = pl.concat(waiting)
    waiting[:] = [rows.slice(size)]
    return rows.head(size)


def append(con: Connection, table: str, frame: pl.DataFrame) -> None:
    """Insert the frame's columns by name.

    The join adds nothing. It keeps DuckDB from its parallel insert, which copies the rows twice.
    """
    if frame.height:
        with as_view(con, frame):
            con.execute(f"INSERT INTO {table} BY NAME {_IN_ONE_PIECE}")


def append_all(con: Connection, frames: Mapping[str, pl.DataFrame]) -> None:
    """`append` works on one thread, so the frames go in side by side."""
    side_by_side(con, append, sorted(frames.items(), key=lambda named: -named[1].height))


def delete(con: Connection, table: str, column: str, ids: Collection[int]) -> None:
    if ids:
        with as_view(con, pl.DataFrame({"id": list(ids)}, {"id": pl.Int32}), "doomed"):
            con.execute(f"DELETE FROM {table} WHERE {column} IN (SELECT id FROM doomed)")

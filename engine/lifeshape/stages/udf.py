"""What all stages share: how a batch reaches NumPy, and how a result comes back.

A batch is a polars frame with one row per life table, or per group of tables. Values by age, or
by member, are fixed-width Array columns, which NumPy sees as matrices without a copy.
"""

from collections.abc import Callable, Iterable, Mapping

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats, Ints, Mask


def run_on_batches(
    stages: Callable[[pl.DataFrame], Mapping[str, pl.DataFrame]],
    batches: Iterable[pl.DataFrame],
    schemas: Mapping[str, pl.Schema],
) -> dict[str, pl.DataFrame]:
    parts = [run(stages, batch, schemas) for batch in batches]
    return {name: pl.concat(part[name] for part in parts) for name in schemas}


def run(
    stages: Callable[[pl.DataFrame], Mapping[str, pl.DataFrame]],
    batch: pl.DataFrame,
    schemas: Mapping[str, pl.Schema],
) -> dict[str, pl.DataFrame]:
    """Apply the stages to a whole batch as one UDF. NaN and infinity come out as NULL."""

    # A UDF gives one frame, so each result travels as one cell of it.
    def udf(frame: pl.DataFrame) -> pl.DataFrame:
        return pl.DataFrame(
            _conformed(rows, schemas[name]).to_struct(name).implode()
            for name, rows in stages(frame).items()
        )

    packed = {name: pl.List(pl.Struct(schema)) for name, schema in schemas.items()}
    results = batch.lazy().map_batches(udf, schema=packed).collect(engine="in-memory")
    number = pl.col(pl.Float64)
    return {
        cell.name: cell[0].struct.unnest().with_columns(pl.when(number.is_finite()).then(number))
        for cell in results
    }


def _conformed(rows: pl.DataFrame, schema: pl.Schema) -> pl.DataFrame:
    """A stage with no rows to give may leave out the columns too."""
    return rows.select(schema.names()).cast(schema) if rows.height else pl.DataFrame(schema=schema)


def values(batch: pl.DataFrame, name: str) -> Floats:
    """A numeric column as a vector, or an Array column as a matrix; NULL is NaN."""
    return batch[name].to_numpy()


def status(**causes: Mask) -> pl.Series:
    """For each row the name of the first cause that holds, or `ok`."""
    first = np.select(list(causes.values()), range(len(causes)), len(causes))
    return pl.Series([*causes, "ok"]).gather(first.ravel())


def has_no_data(tables: pl.DataFrame) -> Mask:
    return (tables["status"] == "no_data").to_numpy()


def has_few_deaths(tables: pl.DataFrame) -> Mask:
    return tables["has_few_deaths"].to_numpy()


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

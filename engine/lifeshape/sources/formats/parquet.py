"""Parquet files, whose columns have names and types already."""

import polars as pl

from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import NamedColumns
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, no_header, problem_at
from lifeshape.sources.vocabulary import header


def read_parquet(data: bytes) -> NamedColumns:
    """Only the columns that we know are read."""
    try:
        scan = pl.scan_parquet(data)
        names = scan.collect_schema().names()
        height = scan.select(pl.len()).collect().item()
        if not header.is_header(names) or not height:
            raise no_header()
        known = [index for index, role in enumerate(header.roles(names)) if role]
        limits.enforce(height, limits.LINES, "rows in a file")
        limits.enforce(height * len(known), limits.CELLS, "cells in a file")
        frame = scan.select(pl.nth(known)).collect()
        return NamedColumns([_plain(column) for column in frame])
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        cause = f"it is no whole Parquet table ({str(error).splitlines()[0]})"
        raise BadFileError(problem_at(None, cause, DOWNLOAD_AGAIN)) from error


def _plain(column: pl.Series) -> pl.Series:
    if column.dtype == pl.Float32:  # by way of its shortest digits, so that 0.1 stays 0.1
        return column.cast(pl.String).cast(pl.Float64)
    if column.dtype.is_numeric():
        return column
    return column.cast(pl.String).str.strip_chars().fill_null("")

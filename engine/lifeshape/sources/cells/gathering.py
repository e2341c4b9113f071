"""The cells of a layout, as one row for each table and age, whatever shape the sheet has."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import NamedColumns, Sheet
from lifeshape.sources.problems import BadFileError, Unclear, and_more, quoted
from lifeshape.sources.recipe import Label, Layout, Piece, ValueColumn


class Grid(NamedTuple):
    rows: pl.DataFrame  # `line`, `title`, and the labels by role
    cells: dict[str, pl.Series]  # by the name of their measure


def gather(sheet: Sheet | NamedColumns, layout: Layout) -> Grid:
    rows, columns = columns_in(sheet, layout.pieces, len(layout.headers))
    columns = with_codes_spelt_out(columns, layout.codes)
    rows = with_labels(rows, columns, layout.labels).with_row_index("index")
    rows = rows.filter(~pl.col("index").is_in(layout.left_out))
    every = [column for measure in layout.measures for column in measure.columns]
    if indicators := {column.indicator for column in every if column.indicator}:
        rows, index = _with_indicators_joined(rows, indicators)
    else:
        rows, index = rows.drop("index"), {None: rows["index"]}
    limits.enforce(rows.height * len(every), limits.CELLS, "cells in a file")
    cells = {
        measure.name: _end_to_end(
            [columns[column.place].gather(index[column.indicator]) for column in measure.columns]
        )
        for measure in layout.measures
    }
    return Grid(_repeated_for(layout.measures[0].columns, rows), cells)


def rows_in(sheet: Sheet, pieces: Sequence[Piece]) -> pl.DataFrame:
    """The `line`, `cells` and `title` of each."""
    sizes = [len(piece.lines) for piece in pieces]
    lines = np.concatenate([piece.lines for piece in pieces])
    rows = sheet.rows[np.searchsorted(sheet.rows["line"].to_numpy(), lines)]
    if any(starts := [piece.first_column for piece in pieces]):
        width = min(filter(None, starts))
        start = pl.lit(pl.Series(np.repeat(starts, sizes)))
        rows = rows.with_columns(pl.col("cells").list.slice(start, width))
    return rows.with_columns(title=np.repeat([piece.title for piece in pieces], sizes))


def columns_in(
    sheet: Sheet | NamedColumns, pieces: Sequence[Piece], width: int
) -> tuple[pl.DataFrame, list[pl.Series]]:
    """The `line` and `title` of each row, and the columns. In a sheet, its name is the last."""
    if isinstance(sheet, NamedColumns):
        return pl.select(line=pl.int_range(1, len(sheet.columns[0]) + 1), title=0), sheet.columns
    rows = rows_in(sheet, pieces)
    limits.enforce(width * rows.height, limits.CELLS, "cells in a file")
    fields = [str(place) for place in range(width)]
    columns = rows["cells"].list.to_struct(fields=fields).struct.unnest().fill_null("")
    return rows.drop("cells"), [*columns, pl.repeat(sheet.name or "", rows.height, eager=True)]


def with_codes_spelt_out(
    columns: Sequence[pl.Series], codes: Mapping[int, Mapping[str, str]]
) -> list[pl.Series]:
    spelt_out = list(columns)
    for place, meanings in codes.items():
        spelt_out[place] = columns[place].cast(pl.String).fill_null("").replace(meanings)
    return spelt_out


def with_labels(
    rows: pl.DataFrame, columns: Sequence[pl.Series], labels: Sequence[Label]
) -> pl.DataFrame:
    """Several labels of one role make one text."""
    by_role: dict[str, pl.Series] = {}
    for role, place, *_, is_filled_down in labels:
        texts = columns[place].cast(pl.String).fill_null("")
        texts = texts.replace("", None).forward_fill() if is_filled_down else texts
        texts = texts.str.strip_suffix(".0") if role == "part" else texts
        by_role[role] = by_role[role] + " " + texts if role in by_role else texts
    return rows.with_columns(**by_role)


def _with_indicators_joined(
    rows: pl.DataFrame, indicators: set[str]
) -> tuple[pl.DataFrame, dict[str | None, pl.Series]]:
    """Long form: one row for all indicators, and for each of them the row that has its value."""
    rows = rows.filter(pl.col("indicator").is_in(indicators))
    labels = [name for name in rows.columns if name not in ("index", "line", "indicator")]
    rows = rows.with_columns(joined=pl.struct(labels).rank("dense").cast(pl.Int64) - 1)
    if (again := rows.filter(~pl.struct("joined", "indicator").is_first_distinct())).height:
        row = again.row(0, named=True)
        what, age = quoted(row["indicator"]), quoted(row.get("age", ""))
        cause = f"{what} has a second value for age {age} of one table{and_more(again.height)}"
        raise BadFileError.of(cause, line=row["line"], unclear=Unclear.TABLES)
    firsts, index = rows.unique("joined", keep="first").sort("joined"), {}
    for (text,), own in rows.partition_by("indicator", as_dict=True).items():
        index[text] = pl.repeat(None, firsts.height, dtype=pl.UInt32, eager=True)
        index[text].scatter(own["joined"], own["index"])
    return firsts.select("line", *labels), index


def _repeated_for(columns: Sequence[ValueColumn], rows: pl.DataFrame) -> pl.DataFrame:
    """The rows once for each of these columns, with the labels that stand over it."""
    column, row = np.divmod(np.arange(len(columns) * rows.height), rows.height)
    over = {role: [getattr(one, role) for one in columns] for role in ("sex", "year", "age")}
    labels = (pl.Series(role, texts)[column] for role, texts in over.items() if texts[0])
    return rows[row].with_columns(labels)


def _end_to_end(columns: list[pl.Series]) -> pl.Series:
    kind = pl.String if any(column.dtype == pl.String for column in columns) else pl.Float64
    return pl.concat([column.cast(kind) for column in columns])

"""An Excel workbook: a sheet for each table, a dictionary, and the source."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from lifeshape import __version__
from lifeshape.errors import LifeshapeError, missing_extra
from lifeshape.files import replacing
from lifeshape.outputs.catalog import Relation, provenance
from lifeshape.outputs.credit import credits
from lifeshape.progress import Advance
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch

_MOST_ROWS = 1_048_575
_WIDEST = 90


def write_workbook(con: Connection, tables: list[Relation], file: Path, advance: Advance) -> None:
    try:
        import xlsxwriter
    except ImportError:
        raise missing_extra("excel", "Writing a workbook") from None
    with replacing(file) as draft, TemporaryDirectory() as scratch:
        book = xlsxwriter.Workbook(draft, {"constant_memory": True, "tmpdir": scratch})
        for table in tables:
            _add_sheet(book, table.name, fetch(con, table.select(where=table.in_workbook)))
            advance(1)
        _add_sheet(book, "dictionary", _texts(_dictionary(tables), "sheet", "column", "meaning"))
        about = [("source", credit.citation) for credit in credits(con)]
        made = {"lifeshape": __version__, **provenance(con)}
        _add_sheet(book, "about", _texts([*about, *made.items()], "item", "value"))
        try:
            book.close()
        except xlsxwriter.exceptions.XlsxFileError as error:
            raise LifeshapeError(f"Cannot write {file}: {error}.") from error


def _dictionary(tables: list[Relation]) -> list[tuple[str | None, ...]]:
    rows: list[tuple[str | None, ...]] = []
    for table in tables:
        rows.append((table.name, None, table.description))
        rows += [(table.name, column.name, column.comment) for column in table.columns]
    return rows


def _texts(rows: Sequence[tuple[str | None, ...]], *names: str) -> pl.DataFrame:
    return pl.DataFrame(rows, dict.fromkeys(names, pl.String), orient="row")


def _add_sheet(book: Any, name: str, frame: pl.DataFrame) -> None:
    if frame.height > _MOST_ROWS:
        raise LifeshapeError(f"{name} has more rows than a sheet can hold. Export a folder.")
    sheet = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "bottom": 1})
    writers = []
    for index, column in enumerate(frame):
        style = book.add_format({"num_format": _number_format(column)})
        longest = column.str.len_chars().max() if column.dtype == pl.String else 11
        width = max(len(column.name) + 3, longest if isinstance(longest, int) else 0)
        sheet.set_column(index, index, min(width + 1, _WIDEST), style)
        sheet.write_string(0, index, column.name, heading)
        # Each cell is written as its own type, so no text is ever taken for a formula or a link.
        kinds = {pl.String: "string", pl.Boolean: "boolean", pl.Date: "datetime"}
        kind = next((kind for dtype, kind in kinds.items() if column.dtype == dtype), "number")
        writers.append((index, getattr(sheet, f"write_{kind}"), style))
    for number, row in enumerate(frame.iter_rows(), 1):
        for value, (index, write, style) in zip(row, writers, strict=True):
            if value is not None:
                write(number, index, value, style)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, frame.height, frame.width - 1)


def _number_format(column: pl.Series) -> str:
    """Four decimals, unless they would hide the digits of the column's small values."""
    if column.dtype.is_float():
        size = column.filter(column != 0).abs()
        return "0.0000E+00" if ((size < 0.01) | (size > 1e7)).any() else "0.0000"
    if column.dtype.is_integer():
        return "0"
    if column.dtype == pl.String:
        return "@"
    return "yyyy-mm-dd" if column.dtype == pl.Date else "General"

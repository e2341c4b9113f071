"""An Excel workbook: a sheet for each table, a dictionary, and the source."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import polars as pl

from lifeshape import __version__
from lifeshape.errors import LifeshapeError, missing_extra
from lifeshape.files import replacing
from lifeshape.outputs.catalog import Relation, provenance
from lifeshape.outputs.credit import credits
from lifeshape.outputs.export.column_types import for_workbook
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch

_MOST_ROWS = 1_048_575
_LONGEST_TEXT = 32_767
_WIDEST = 90
_LONGEST_NAME = 31
_TAKEN_NAMES = ("dictionary", "about", "history")  # Excel keeps the last for itself
_REMEDY = "Export a folder, or choose other relations with --only."


def write_workbook(con: Connection, tables: list[Relation], file: Path) -> None:
    try:
        import rustpy_xlsxwriter  # noqa: F401
    except ImportError:
        raise missing_extra("excel", "Writing a workbook") from None
    by_sheet = _by_sheet_name(tables)
    sheets = {
        name: fetch(con, for_workbook(con, table).select(table.in_workbook))
        for name, table in by_sheet.items()
    }
    sheets["dictionary"] = _text_frame(_dictionary_rows(by_sheet), "sheet", "column", "meaning")
    about = [("source", credit.citation) for credit in credits(con)]
    made = {"lifeshape": __version__, **provenance(con)}
    sheets["about"] = _text_frame([*about, *made.items()], "item", "value")
    for name, frame in sheets.items():
        _check_fits(by_sheet[name].name if name in by_sheet else name, frame)
    with replacing(file) as draft:
        try:
            _write(sheets, draft)
        except BaseException as error:
            # A full disk comes as a panic of Rust, whose class cannot be imported.
            if not isinstance(error, RuntimeError) and type(error).__name__ != "PanicException":
                raise
            raise LifeshapeError(
                f"Cannot write {file}: {str(error).rstrip('.')}. Check that there is room both "
                "there and in the folder for temporary files."
            ) from error


def _by_sheet_name(tables: list[Relation]) -> dict[str, Relation]:
    """A name that no sheet can have is cut short, and numbered if it is taken."""
    names = {table.name for table in tables if len(table.name) <= _LONGEST_NAME}
    taken, by_sheet = names.union(_TAKEN_NAMES), {}
    for table in tables:
        name, number = table.name[:_LONGEST_NAME], 2
        if table.name not in names or name in _TAKEN_NAMES:
            while name in taken:
                ending = f"_{number}"
                name, number = table.name[: _LONGEST_NAME - len(ending)] + ending, number + 1
        taken.add(name)
        by_sheet[name] = table
    return by_sheet


def _dictionary_rows(by_sheet: Mapping[str, Relation]) -> list[tuple[str | None, ...]]:
    rows: list[tuple[str | None, ...]] = []
    for sheet, table in by_sheet.items():
        whole_name = "" if sheet == table.name else f"{table.name}: "
        rows.append((sheet, None, whole_name + table.description))
        rows += [(sheet, column.name, column.comment) for column in table.columns]
    return rows


def _text_frame(rows: Sequence[tuple[str | None, ...]], *names: str) -> pl.DataFrame:
    return pl.DataFrame(rows, dict.fromkeys(names, pl.String), orient="row")


def _check_fits(name: str, frame: pl.DataFrame) -> None:
    if frame.height > _MOST_ROWS:
        raise LifeshapeError(f"{name} has more rows than a sheet can hold. {_REMEDY}")
    for column in frame:
        if column.dtype == pl.String and _longest_text(column) > _LONGEST_TEXT:
            raise LifeshapeError(
                f"{name}.{column.name} has a longer text than a cell can hold. {_REMEDY}"
            )


def _write(sheets: Mapping[str, pl.DataFrame], file: Path) -> None:
    """Each cell is written as its own type, so no text is ever taken for a formula or a link."""
    from rustpy_xlsxwriter import Format, write_worksheets

    write_worksheets(
        list(sheets.items()),
        str(file),
        header_format={"general": Format().set_bold().set_border_bottom("thin")},
        column_formats={
            name: {column.name: Format().set_num_format(_number_format(column)) for column in frame}
            for name, frame in sheets.items()
        },
        column_widths={
            name: {column.name: _column_width(column) for column in frame}
            for name, frame in sheets.items()
        },
        freeze_panes={"general": {"row": 1}},
        autofilter={"general": True},
    )


def _unnamed(column: pl.Series) -> pl.Series:
    """polars would take a name such as `^a$` for a pattern."""
    return column.alias("values")


def _longest_text(column: pl.Series) -> int:
    longest = _unnamed(column).str.len_chars().max()
    return longest if isinstance(longest, int) else 0


def _column_width(column: pl.Series) -> float:
    longest = 19 if column.dtype == pl.Datetime else 11
    if column.dtype == pl.String:
        longest = _longest_text(column)
    return min(max(len(column.name) + 3, longest) + 1, _WIDEST)


def _number_format(column: pl.Series) -> str:
    """Four decimals, unless they would hide the digits of the column's small values."""
    if column.dtype.is_float():
        size = _unnamed(column).abs()
        size = size.filter(size.is_finite() & (size != 0))
        return "0.0000E+00" if ((size < 0.01) | (size > 1e7)).any() else "0.0000"
    if column.dtype.is_integer():
        return "0"
    if column.dtype == pl.String:
        return "@"
    if column.dtype == pl.Datetime:
        return "yyyy-mm-dd hh:mm:ss"
    return "yyyy-mm-dd" if column.dtype == pl.Date else "General"

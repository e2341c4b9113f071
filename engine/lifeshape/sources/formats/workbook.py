"""Excel workbooks, as sheets of text."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any

import polars as pl

from lifeshape.errors import missing_extra
from lifeshape.sources import limits
from lifeshape.sources.find.files import open_zip
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.formats.text import BLANK
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, problem_at

_SCHEMA = pl.Schema({"line": pl.UInt32(), "cells": pl.List(pl.String)})
_LIKE_THOUSANDS = re.compile(r"\d+\.\d{3}")

# openpyxl warns of styles and extensions that it drops, none of which holds a value.
warnings.filterwarnings("ignore", module="openpyxl")


def read_workbook(data: bytes) -> list[Sheet]:
    with open_zip(io.BytesIO(data)) as archive:
        if "[Content_Types].xml" not in archive.namelist():
            raise BadFileError(problem_at(None, "it is a zip", "Give it a name that ends in .zip."))
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.enforce(unpacked, limits.WORKBOOK_BYTES, "unpacked bytes in a workbook")
    try:
        import openpyxl
    except ImportError:
        remedy = str(missing_extra("excel", "Reading it"))
        raise BadFileError(problem_at(None, "it is a workbook", remedy)) from None
    try:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return list(_sheets(book))
    except BadFileError:
        raise
    except Exception as error:  # openpyxl has no one error for a damaged file
        cause = f"the workbook is broken ({type(error).__name__})"
        raise BadFileError(problem_at(None, cause, DOWNLOAD_AGAIN)) from error


def _sheets(book: Any) -> Iterator[Sheet]:
    count = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the stated size may be wrong, and would cut rows off
        lines, rows = [], []
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            count += len(values) + 1
            limits.enforce(count, limits.WORKBOOK_CELLS, "cells in a workbook")
            if any(cells := [_text(value) for value in values]):
                limits.enforce(sum(map(len, cells)), limits.LINE_BYTES, "bytes in a line", line)
                lines.append(line)
                rows.append(cells)
        width = max(map(len, rows), default=0)
        limits.enforce(width * len(rows), limits.WORKBOOK_CELLS, "cells in a workbook")
        padded = [cells + [""] * (width - len(cells)) for cells in rows]
        yield Sheet(pl.DataFrame({"line": lines, "cells": padded}, _SCHEMA), sheet.title)


def _text(value: object) -> str:
    text = "" if value is None else str(value).strip(BLANK)
    # A true number is never ambiguous, so 1.234 must not look like a thousand and more.
    return text + "e0" if isinstance(value, float) and _LIKE_THOUSANDS.fullmatch(text) else text

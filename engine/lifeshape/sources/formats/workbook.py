"""Workbooks, as sheets of text: Excel's two formats, and OpenDocument.

python-calamine reads them all, but gives an error cell as a blank or as 0, tells no cell's format,
and sets aside memory for a sheet's whole rectangle before any limit can be checked.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from lifeshape.errors import missing_extra
from lifeshape.sources import limits
from lifeshape.sources.find.files import open_zip
from lifeshape.sources.formats.opendocument import opendocument_sheets
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.formats.text import BLANK
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, NoTableError
from lifeshape.sources.vocabulary.cells import NO_STORED_VALUE, SPREADSHEET_ERROR, per_cent

# Each sheet's name, whether it is hidden, and its numbered rows.
Sheets = Iterator[tuple[str, bool, Iterable[tuple[int, Sequence[object]]]]]

_LIKE_THOUSANDS = re.compile(r"\d+\.\d{3}")
_PER_CENT = re.compile(r'(?:"[^"]*"|[\\_*].|[^"\\_*%])*%.*')  # not quoted, and not as padding
# What openpyxl does not know, with what it gets in its place: Strict OOXML, and a bare formula.
_REWRITINGS = {
    rb"purl\.oclc\.org/ooxml/(\w+)/": rb"schemas.openxmlformats.org/\1/2006/",
    rb' conformance="strict"': b"",
    rb'<c( r="\w+")(?: s="\d+")?(?: t="n")?><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>': (
        rb'<c\1 t="e"><v>' + NO_STORED_VALUE.encode() + b"</v></c>"
    ),
}

# openpyxl warns of styles and extensions that it drops, none of which holds a value.
warnings.filterwarnings("ignore", module="openpyxl")


def read_zipped_workbook(data: bytes) -> list[Sheet]:
    with open_zip(io.BytesIO(data)) as archive:
        members = archive.namelist()
        unpacked = sum(member.file_size for member in archive.infolist())
    if not {"[Content_Types].xml", "content.xml"} & set(members):
        raise BadFileError.of("it is a zip", "Give it a name that ends in .zip.")
    if "xl/workbook.bin" in members:
        cause = "it is a binary workbook (.xlsb), which is not read"
        raise NoTableError.of(cause, "Save it as .xlsx.")
    limits.enforce(unpacked, limits.WORKBOOK_BYTES, "unpacked bytes in a workbook")
    return _read(opendocument_sheets if "content.xml" in members else _xlsx_sheets, data)


def read_old_workbook(data: bytes) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        cause = "it is a workbook with a password"
        raise NoTableError.of(cause, "Save it without one.")
    return _read(_xls_sheets, data)


def _xlsx_sheets(data: bytes) -> Sheets:
    import openpyxl

    def value(cell: Any) -> object:
        return _as_shown(cell.value, cell.number_format) if cell.data_type == "n" else cell.value

    rewritten = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(rewritten, "w") as new:
        for name in old.namelist():
            content = old.read(name) if name.endswith((".xml", ".rels")) else b""
            for pattern, replacement in _REWRITINGS.items():
                content = re.sub(pattern, replacement, content)
            new.writestr(name, content)
    book = openpyxl.load_workbook(rewritten, read_only=True, data_only=True, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the stated size may be wrong, and would cut rows off
        rows = ([*map(value, cells)] for cells in sheet.iter_rows())
        yield sheet.title, sheet.sheet_state != "visible", enumerate(rows, 1)


def _xls_sheets(data: bytes) -> Sheets:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:  # such as #DIV/0!, which is stored as a small number
            return xlrd.error_text_from_code[cell.value]
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _as_shown(cell.value, style and style.format_str)

    options = {"on_demand": True, "ragged_rows": True, "formatting_info": True}
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options)
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        rows = ([*map(value, cells)] for cells in sheet.get_rows())
        yield sheet.name, bool(sheet.visibility), enumerate(rows, 1)
        book.unload_sheet(number)


def _as_shown(value: object, number_format: str | None) -> object:
    is_share = isinstance(value, int | float) and _PER_CENT.fullmatch(number_format or "")
    return per_cent(str(value)) if is_share else value


def _read(sheets_of: Callable[[bytes], Sheets], data: bytes) -> list[Sheet]:
    try:
        return list(_within_limits(sheets_of(data)))
    except ImportError:
        remedy = str(missing_extra("excel", "Reading it"))
        raise BadFileError.of("it is a workbook", remedy) from None
    except BadFileError:
        raise
    except Exception as error:  # the libraries have no one error for a damaged file
        cause = f"the workbook is broken ({type(error).__name__})"
        raise BadFileError.of(cause, DOWNLOAD_AGAIN) from error


def _within_limits(sheets: Sheets) -> Iterator[Sheet]:
    count = size = 0
    for number, (name, is_hidden, numbered) in enumerate(sheets, 1):
        limits.enforce(number, limits.SHEETS, "sheets in a workbook")
        rows = {}
        for line, values in numbered:
            count += len(values) + 1
            limits.enforce(count, limits.WORKBOOK_CELLS, "cells in a workbook")
            if any(cells := [_text(value) for value in values]):
                size += (length := sum(map(len, cells)))
                limits.enforce(length, limits.LINE_BYTES, "bytes in a line", line)
                limits.enforce(size, limits.FILE_BYTES, "unpacked bytes in a file")
                rows[line] = _with_errors_placed(cells, line)
        count += max(map(len, rows.values()), default=0) * len(rows) - sum(map(len, rows.values()))
        limits.enforce(count, limits.WORKBOOK_CELLS, "cells in a workbook")
        yield Sheet.of(rows, name)._replace(is_hidden=is_hidden)


def _with_errors_placed(cells: list[str], line: int) -> list[str]:
    """An error names its cell, since later steps no longer know where a value stood."""
    return [
        f"{text} in cell {column_letters(index)}{line}"
        if text[:1] in "#E" and SPREADSHEET_ERROR.fullmatch(text)
        else text
        for index, text in enumerate(cells)
    ]


def column_letters(index: int) -> str:
    """A for 0, Z for 25, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    text = "" if value is None else str(value).strip(BLANK)
    # A true number is never ambiguous, so 1.234 must not look like a thousand and more.
    return text + "e0" if isinstance(value, float) and _LIKE_THOUSANDS.fullmatch(text) else text

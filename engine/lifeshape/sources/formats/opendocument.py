"""The rows of an .ods file.

Its libraries expand repeated cells, or hold the whole document, before a limit can be checked.
"""

import io
import zipfile
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from lifeshape.sources import limits
from lifeshape.sources.vocabulary.cells import NO_STORED_VALUE, per_cent

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = {f"{_TEXT}{name}" for name in ("s", "tab", "line-break")}

Rows = Iterator[tuple[int, Sequence[object]]]


def opendocument_sheets(data: bytes) -> Iterator[tuple[str, bool, Rows]]:
    """Each sheet's name, whether it is hidden, and its numbered rows."""
    from defusedxml.ElementTree import iterparse

    hidden_styles = set()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
        events = iterparse(content, ("start", "end"), forbid_dtd=True)
        for event, element in events:
            if (event, element.tag) == ("end", f"{_STYLE}style"):
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name", ""))
            elif (event, element.tag) == ("start", f"{_TABLE}table"):
                is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                yield element.get(f"{_TABLE}name", ""), is_hidden, _rows(events)


def _rows(events: Iterator[tuple[str, Element]]) -> Rows:
    line = 1
    for count, (event, element) in enumerate(events):
        limits.enforce(count // 4, limits.WORKBOOK_CELLS, "cells in a workbook")
        if (event, element.tag) == ("end", f"{_TABLE}table"):
            return
        if (event, element.tag) == ("end", f"{_TABLE}table-row"):
            cells, repeats = _cells(element), int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells:
                limits.enforce(repeats * len(cells), limits.WORKBOOK_CELLS, "cells in a workbook")
                yield from ((line + number, cells) for number in range(repeats))
            line += repeats
            element.clear()


def _cells(row: Element) -> list[object]:
    cells: list[object] = []
    width = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if (value := _value(cell)) != "":
            limits.enforce(width + repeats, limits.LINE_BYTES, "bytes in a line")
            cells += [""] * (width - len(cells)) + [value] * repeats
        width += repeats
    return cells


def _text_of(element: Element) -> str:
    """A space, a tab or a line break may be an element of its own."""
    own = " " if element.tag in _SPACES else element.text or ""
    return own + "".join(_text_of(child) + (child.tail or "") for child in element)


def _value(cell: Element) -> object:
    """A formula that failed is stored with the number 0, so its text must tell."""
    text = " ".join(_text_of(line) for line in cell if line.tag == f"{_TEXT}p")
    is_error = cell.get(f"{_CALC}value-type") == "error" or text.startswith(("#", "Err:"))
    if (number := cell.get(f"{_OFFICE}value")) is not None and not (is_error and text.strip("#")):
        is_share = cell.get(f"{_OFFICE}value-type") == "percentage"
        return per_cent(number) if is_share else float(number)
    if cell.get(f"{_TABLE}formula") and not (len(cell) or cell.get(f"{_OFFICE}value-type")):
        return NO_STORED_VALUE
    return cell.get(f"{_OFFICE}date-value") or text

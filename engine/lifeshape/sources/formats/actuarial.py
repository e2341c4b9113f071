"""The Society of Actuaries' tables, as XTbML and as its CSV. Both become a plain sheet."""

import csv
import io
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.problems import (
    DOWNLOAD_AGAIN,
    BadFileError,
    Fault,
    NoTableError,
    quoted,
)
from lifeshape.sources.vocabulary.words import extract_meanings, words

_OF_DEATHS = re.compile(r"mortality|cso|life", re.IGNORECASE)
_OF_BOTH_SEXES = re.compile(r"(?i)unisex|(gender|sex).?blend|\b[1-9]\d? ?%,? ?(fe)?male")


class _Table(NamedTuple):
    description: str
    scaling: str  # a power of ten
    axes: list[str]  # age first
    ends: list[tuple[str, str]]  # of each axis: its first and its last value
    rows: list[list[str]]  # the second axis across the first row, and then a row for each age


def is_actuarial_csv(text: bytes) -> bool:
    return bool(re.match(rb'(\xef\xbb\xbf)?"?Table Name:"?[,;\t]', text)) and b"Row\\Column" in text


def read_actuarial_csv(text: str) -> list[Sheet]:
    about: dict[str, list[str]] = {}
    tables: list[_Table] = []
    lines = csv.reader(
        io.StringIO(text, newline=None), delimiter=re.findall("[,;\t]", text[:20])[0]
    )
    try:
        rows = [[cell.strip() for cell in row] for row in lines]
    except csv.Error as error:
        raise BadFileError.of(f"it is broken ({error})", DOWNLOAD_AGAIN) from None

    def stated(name: str) -> str:
        return next(iter(about.get(name, ())), "")

    for first, *cells in filter(any, rows):
        if first == "Row\\Column":
            axes, header = list(filter(None, about.get("AxisName:", ()))), [first, *cells]
            described = stated("Table Description:"), stated("Scaling Factor:")
            ends = [
                *zip(*(about.get(f"{end}ScaleValue:", ()) for end in ("Min", "Max")), strict=False)
            ]
            tables.append(_Table(*described, axes, ends, [header]))
        elif tables and first.isdigit():
            tables[-1].rows.append([first, *cells])
        else:
            about[first.rpartition("->")[2]] = cells
    return _sheets(stated("Table Name:"), stated("Content Type:"), tables)


def read_xtbml(data: bytes) -> list[Sheet]:
    from defusedxml import DefusedXmlException, ElementTree

    limits.enforce(data.count(b"<"), limits.WORKBOOK_CELLS, "cells in a workbook")
    try:
        root = ElementTree.fromstring(data, forbid_dtd=True)
    except DefusedXmlException:
        cause = "it is XML with a DOCTYPE or entities, which are not read"
        raise NoTableError.of(cause, "Take those out.") from None
    except (ParseError, ValueError, LookupError) as error:
        error_type = BadFileError if b"XTbML" in data[:2000] else NoTableError
        raise error_type.of(f"the XML is broken ({error})", DOWNLOAD_AGAIN) from None
    if not root.tag.endswith("XTbML"):
        cause = "it is XML, but not the Society of Actuaries' XTbML"
        raise NoTableError.of(cause, "Save the table as .csv or .xlsx.")
    tables = [_table(table) for table in root.iterfind("{*}Table")]
    return _sheets(_text(root, "TableName"), _text(root, "ContentType"), tables)


def _text(element: Element, name: str) -> str:
    return element.findtext(f".//{{*}}{name}", "").strip()


def _table(table: Element) -> _Table:
    def values(axis: Element) -> dict[str, str]:
        cells = axis.iterfind(".//{*}Y")
        return {cell.get("t", "").strip(): (cell.text or "").strip() for cell in cells}

    rows = [["", ""], *map(list, values(table).items())]
    if nested := table.findall("{*}Values/{*}Axis[@t]"):
        by_age = {axis.get("t", "").strip(): values(axis) for axis in nested}
        across = list(dict.fromkeys(key for rates in by_age.values() for key in rates))
        limits.enforce(len(across) * len(by_age), limits.WORKBOOK_CELLS, "cells in a workbook")
        rows = [["", *across]]
        rows += ([age, *(rates.get(key, "") for key in across)] for age, rates in by_age.items())
    axes = table.findall(".//{*}AxisDef")
    ends = [(_text(axis, "MinScaleValue"), _text(axis, "MaxScaleValue")) for axis in axes]
    described = _text(table, "TableDescription"), _text(table, "ScalingFactor")
    return _Table(*described, [_text(axis, "AxisName") for axis in axes], ends, rows)


def _sheets(name: str, content: str, tables: list[_Table]) -> list[Sheet]:
    if content and not _OF_DEATHS.search(content):
        cause = f"its content is {quoted(content)}, and not mortality"
        raise NoTableError.of(cause, "Name a mortality table.")
    limits.enforce(len(tables), limits.SHEETS, "sheets in a workbook")
    by_age = [table for table in tables if _is_by_age(table)]
    if not by_age:
        cause = "it has only select rates, and none by age alone"
        raise NoTableError.of(cause, "Name an ultimate or an aggregate table.")
    whole = _with_parts_joined(by_age)
    sheets = [_sheet(name, table) for table in whole]
    if len(sheets) > 1:
        titles = [f"{number}. {table.description}" for number, table in enumerate(whole, 1)]
        sheets = [sheet._replace(name=title) for sheet, title in zip(sheets, titles, strict=True)]
    if len(by_age) < len(tables):
        left_out = Fault(None, "its ultimate rates were read, and its select rates left out", "")
        sheets[0] = sheets[0]._replace(warnings=(left_out,))
    return sheets


def _is_by_age(table: _Table) -> bool:
    """Ultimate rates may have an axis of durations, with only the one after the select years."""
    first, last = table.ends[-1] if table.ends else ("", "")
    is_ultimate = table.axes == ["Age", "Duration"] and first == last not in ("", "0", "1")
    return is_ultimate or table.axes in (["Age"], ["Age", "Year"])


def _with_parts_joined(tables: list[_Table]) -> list[_Table]:
    """A table whose step of age changes has a part for each step, all with one description."""
    whole: list[_Table] = []
    for table in tables:
        last_age = table.ends[0][1] if table.ends else ""
        if len(table.rows) < 2 or last_age not in ("", table.rows[-1][0]):
            cause = f"it is cut off: it does not reach its stated last age, {last_age}"
            raise BadFileError.of(cause, DOWNLOAD_AGAIN)
        table = table._replace(description=re.sub(r"[. ]*Minimum .*", "", table.description))
        is_alike = whole and whole[-1][:3] == table[:3] and whole[-1].rows[0] == table.rows[0]
        if is_alike and whole[-1].rows[-1][0].zfill(3) < table.rows[1][0].zfill(3):
            whole[-1].rows.extend(table.rows[1:])
        else:
            whole.append(table)
    return whole


def _sheet(name: str, table: _Table) -> Sheet:
    (_, *across), *rows = table.rows
    measure = "qx"
    if table.scaling not in ("", "0"):
        measure += f" per 1{'0' * int(table.scaling)}" if table.scaling in "23456" else " scaled"
    elif re.fullmatch(r"10{3,}(\.0*)?", "".join(rows[0][1:2])):
        measure = "lx"
    header = [f"{measure} {year}" for year in across] if "Year" in table.axes else [measure]
    about = f"{name} {table.description}"
    sexes = set(extract_meanings(words(about), "female", "male", shortest=4)[0])
    if _OF_BOTH_SEXES.search(about):
        sexes = {"both sexes"}
    title = [[sexes.pop()]] if len(sexes) == 1 else []
    return Sheet.of(dict(enumerate([*title, ["Age", *header], *rows], 1)))

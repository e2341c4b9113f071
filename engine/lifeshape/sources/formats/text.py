"""Text files of any usual encoding, line end and separator, split into cells."""

import codecs
import re

import numpy as np
import polars as pl

from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.problems import (
    DOWNLOAD_AGAIN,
    BadFileError,
    NoTableError,
    no_header,
    problem_at,
)
from lifeshape.sources.vocabulary import header

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = ("\t", ";", ",", "|", " ")
_WEB_PAGE = re.compile(rb"<(!doctype html|html|head|body|form)\b", re.IGNORECASE)
BLANK = " \t\u00a0\u202f\ufeff\u200b\x1a"
# A header has an age column; only lines that might have one are split to look.
MAY_BE_HEADER = r"(?i)age|\bx\b"
HEADER_SEARCH_LINES = 1000


def read_text(data: bytes) -> Sheet:
    data, guessed = _to_utf8(data)
    if _WEB_PAGE.search(data, 0, 2000):
        cause = "it is a saved web page, such as HMD's login page"
        raise BadFileError(
            problem_at(None, cause, "Log in to the site and download the file again.")
        )
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    lines = _lines(data)
    separator = _separator(lines["text"])
    if separator != " ":
        limits.enforce(data.count(separator.encode()), limits.CELLS, "cells in a file")
    else:
        limits.enforce(_count_words(data), limits.CELLS, "cells in a file")
    rows = lines.select("line", cells=_split(lines["text"], separator))
    filled = pl.col("cells").list.eval(pl.element() != "").list.any()
    unfinished = bool(data.rpartition(b"\n")[2].strip())
    return Sheet(rows.filter(filled), None, unfinished, separator == " ", guessed)


def _to_utf8(data: bytes) -> tuple[bytes, bool]:
    """The text as UTF-8, and whether its encoding was a guess."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:400]
    if not encoding and start.count(0) > len(start) / 4:  # UTF-16 with no mark
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if encoding:
        try:
            return data.decode(encoding).encode(), False
        except UnicodeError as error:
            cause = f"it is not whole {encoding.upper()} text"
            raise NoTableError(problem_at(None, cause, DOWNLOAD_AGAIN)) from error
    try:
        if not data.isascii():
            data.decode()
    except UnicodeError:
        # Numbers and headers are ASCII in every code page; only a name could be misspelt.
        return data.decode("cp1252", errors="replace").encode(), True
    return data, False


def _lines(data: bytes) -> pl.DataFrame:
    limits.enforce(data.count(b"\n"), limits.LINES, "lines in a file")
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n"))
    lengths = np.diff(ends, prepend=-1, append=len(data)) - 1
    longest = int(lengths.argmax())
    limits.enforce(int(lengths[longest]), limits.LINE_BYTES, "bytes in a line", longest + 1)
    lines = pl.DataFrame({"text": pl.Series(data.decode().split("\n"), dtype=pl.String)})
    return lines.with_row_index("line", offset=1)


def _count_words(data: bytes) -> int:
    filled = np.frombuffer(data, np.uint8) > ord(" ")
    return int(np.count_nonzero(filled[1:] > filled[:-1]))


def _separator(lines: pl.Series) -> str:
    """The separator under which some line near the top is a header."""
    top = lines.head(HEADER_SEARCH_LINES)
    candidates = top.filter(top.str.contains(MAY_BE_HEADER))
    splits = {mark: _split(candidates, mark).to_list() for mark in _SEPARATORS}
    for index in range(len(candidates)):
        headers = [mark for mark, rows in splits.items() if header.is_header(rows[index])]
        if headers:
            return max(headers, key=lambda mark: sum(map(bool, header.roles(splits[mark][index]))))
    raise no_header()


def _split(lines: pl.Series, separator: str) -> pl.Series:
    """Split each line, with quoted cells unquoted and all cells trimmed."""
    cell = pl.element()
    has_quotes = lines.str.contains('"', literal=True).any()
    if separator == " ":
        cells = lines.str.extract_all(r'"[^"]*"|[^ \t\u00a0\ufeff\x1a]+')
    elif has_quotes:
        mark = re.escape(separator).replace("\\\t", "\t")
        pattern = f' *"(?:[^"]|"")*" *{mark}|[^{mark}]*{mark}'
        cells = (lines + separator).str.extract_all(pattern)
        cell = cell.str.strip_suffix(separator)
    else:
        cells = lines.str.split(separator)
    cell = cell.str.strip_chars(BLANK)
    if has_quotes:
        cell = cell.str.strip_chars('"').str.replace_all('""', '"', literal=True)
        cell = cell.str.strip_chars(BLANK)
    return cells.list.eval(cell)

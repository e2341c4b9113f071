"""Text files of any usual encoding, line end and separator, split into cells."""

import codecs
import re

import numpy as np
import polars as pl

from lifeshape.sources import limits
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.problems import DOWNLOAD_AGAIN, NoTableError
from lifeshape.sources.vocabulary.cells import count_values
from lifeshape.sources.vocabulary.header import Certainty, Overrides, meaning_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = ("\t", ";", ",", "|", " ")
_DECIMAL_MARKS = {",": ".", ";": ","}  # by separator
BLANK = " \t\u00a0\u202f\ufeff\u200b\x1a"
_LINES_TO_JUDGE = 1000
_LINES_IN_A_CELL = 20


def read_text(data: bytes, flags: Flags) -> Sheet:
    """From UTF-8."""
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    lines = _with_whole_quotes(_numbered_lines(data))
    if re.match(rb"[\w,]+,\w+\\\w+\t", data):  # Eurostat joins a row's labels by commas
        lines = lines.with_columns(
            pl.col("text").str.replace(r"\\\w+", "").str.replace_all(",", "\t")
        )
    in_range = lines.filter(pl.col("line").is_between(flags.cells[0].start, flags.cells[0].stop))
    separator = _separator(in_range["text"].head(_LINES_TO_JUDGE), flags.overrides)
    if separator != " ":
        limits.enforce(data.count(separator.encode()), limits.CELLS, "cells in a file")
    else:
        limits.enforce(_count_words(data), limits.CELLS, "cells in a file")
    rows = lines.select("line", cells=_split(lines["text"], separator))
    filled = pl.col("cells").list.eval(pl.element() != "").list.any()
    unfinished = bool(data.rpartition(b"\n")[2].strip())
    mark = _DECIMAL_MARKS.get(separator)
    return Sheet(rows.filter(filled), None, unfinished, separator == " ", decimal_mark=mark)


def to_utf8(data: bytes, stated: str | None) -> tuple[bytes, bool]:
    """The text as UTF-8, and whether its encoding was a guess."""
    encoding = stated or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:400]
    if not encoding and start.count(0) > len(start) / 4:  # UTF-16 with no mark
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if encoding:
        try:
            return data.decode(encoding).encode(), False
        except UnicodeError as error:
            cause = f"it is not whole {encoding.upper()} text"
            remedy = "Give another --encoding." if stated else DOWNLOAD_AGAIN
            raise NoTableError.of(cause, remedy) from error
    try:
        if not data.isascii():
            data.decode()
    except UnicodeError:
        # Numbers and headers are ASCII in every code page; only a name could be misspelt.
        return data.decode("cp1252", errors="replace").encode(), True
    return data, False


def _numbered_lines(data: bytes) -> pl.DataFrame:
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


def _with_whole_quotes(lines: pl.DataFrame) -> pl.DataFrame:
    """Join the lines of a quoted cell that has line ends in it."""
    text = pl.col("text")
    odd = lines.filter(text.str.count_matches('"', literal=True) % 2 == 1).select(
        "line",
        opens=text.str.contains(r'(^|[,;\t])"[^"]*$'),
        closes=text.str.contains(r'^[^"]*"($|[,;\t])'),
    )
    if odd.height < 2:
        return lines
    owner = lines["line"].to_numpy().copy()
    pairs = iter(odd.rows())
    start = next(pairs)
    for end in pairs:
        if start[1] and end[2] and end[0] - start[0] <= _LINES_IN_A_CELL:
            owner[start[0] - 1 : end[0]] = start[0]
            end = (0, False, False)
        start = end
    return lines.group_by(line=pl.Series(owner), maintain_order=True).agg(text.str.join(" "))


def _separator(lines: pl.Series, overrides: Overrides) -> str:
    """The one that gives rows of numbers; and of several, the one that gives the best header."""
    lines = lines.str.head(2000)
    scores = {}
    for mark in _SEPARATORS:
        if mark == " " or lines.str.contains(mark, literal=True).any():
            rows = _split(lines, mark).to_frame("cells")
            rows = rows.with_columns(values=count_values(pl.col("cells")))
            is_data = rows["values"] >= 2
            is_near = pl.any_horizontal(is_data.shift(-k, fill_value=True) for k in range(1, 5))
            headers = rows.filter(is_near, pl.col("values") == 0)["cells"].head(30).to_list()
            header_score = max((_count_known(cells, overrides) for cells in headers), default=0)
            # Spaces also split a header in words, into more pieces that mean something.
            scores[mark] = int(is_data.sum()), header_score / 2 if mark == " " else header_score
    most = max(rows for rows, _ in scores.values())
    return max((m for m in scores if 2 * scores[m][0] >= most), key=lambda mark: scores[mark][1])


def _count_known(cells: list[str], overrides: Overrides) -> float:
    """Known cells count for less among many that mean nothing, as the words of a title do."""
    meanings = [meaning_of(cell, overrides) for cell in cells[:40] if cell]
    recognized = sum(min(meaning.certainty, Certainty.WHOLLY) for meaning in meanings)
    return recognized * recognized / max(len(meanings), 1)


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

"""Finding titles, headers, rows and notes in a sheet of cells."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import polars as pl

from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.formats.text import HEADER_SEARCH_LINES, MAY_BE_HEADER
from lifeshape.sources.layout.title import Title, read_title
from lifeshape.sources.problems import (
    DOWNLOAD_AGAIN,
    BadFileError,
    and_more,
    no_header,
    problem_at,
    quoted,
)
from lifeshape.sources.vocabulary import header

_NUMBER_LIKE = r"^[-+<]?[\d.,]\S{0,30}$"


class Section(NamedTuple):
    """All the rows of a sheet that stand under the same title and header."""

    title: Title
    header_line: int
    header: list[str]
    rows: pl.DataFrame  # line, cells


def sections(sheet: Sheet) -> list[Section]:
    """The sheet's sections. A header that is merely repeated continues its section."""
    numbers = pl.col("cells").list.eval(pl.element().str.contains(_NUMBER_LIKE)).list.sum()
    filled = pl.col("cells").list.eval(pl.element() != "").list.sum()
    rows = sheet.rows.with_columns(numbers=numbers, filled=filled)
    merged: dict[tuple[Title, tuple[str, ...]], list[Section]] = {}
    for section in _each_header(rows, sheet):
        merged.setdefault((section.title, tuple(section.header)), []).append(section)
    if not merged:
        _refuse_header_without_age(rows)
        raise no_header()
    joined = (s[0]._replace(rows=pl.concat(p.rows for p in s)) for s in merged.values())
    return [_squared(section, sheet) for section in joined]


def _refuse_header_without_age(rows: pl.DataFrame) -> None:
    """Such a sheet must not be passed over as one of notes."""
    top = rows.head(HEADER_SEARCH_LINES).select("line", "cells", "numbers").rows()
    for (line, cells, _), (_, _, numbers_below) in pairwise(top):
        if numbers_below > 1 and {"lx", "qx", "mx"}.intersection(header.roles(cells)):
            raise BadFileError(
                problem_at(line, "the header has no age", "Call the column of ages Age.")
            )


def _each_header(rows: pl.DataFrame, sheet: Sheet) -> Iterator[Section]:
    wordy = rows.with_row_index().filter(pl.col("numbers") * 2 < pl.col("filled"))
    wordy = wordy.filter(pl.col("cells").list.join(" ").str.contains(MAY_BE_HEADER))
    verdicts = wordy["cells"].unique().to_list()
    headers = {tuple(cells) for cells in verdicts if header.is_header(cells)}
    starts = [i for i, cells in wordy.select("index", "cells").rows() if tuple(cells) in headers]
    if not starts:
        return
    title, above = Title(), rows.head(starts[0])
    for start, end in zip(starts, [*starts[1:], rows.height], strict=True):
        texts = above.select("line", pl.col("cells").list.join(" ")).rows()
        title = found if (found := read_title(texts)).tells_anything else title
        line, cells = rows.select("line", "cells").row(start)
        body = rows.slice(start + 1, end - start - 1)
        is_row = body.select(_is_row(cells)).to_series()
        if not is_row.any():
            cause = "it is cut off: there are no rows under the header"
            raise BadFileError(problem_at(line, cause, DOWNLOAD_AGAIN))
        first, last = is_row.arg_true().gather([0, -1])
        # What stands between a header and its first row is a legend, such as units.
        stray = body.filter(~is_row & pl.int_range(pl.len()).is_between(first, last))
        if stray.height:
            text = " ".join(stray["cells"][0])
            cause = f"{quoted(text.strip())} stands among the rows{and_more(stray.height)}"
            raise BadFileError(problem_at(stray["line"][0], cause))
        above = body.slice(last + 1)
        yield Section(title, line, cells, body.filter(is_row).select("line", "cells"))
    if sheet.cut_short:
        _check_last_line(rows, above)


def _is_row(names: list[str]) -> pl.Expr:
    """Mostly numbers, or as wide as the header with a number in the age column."""
    age = header.roles(names).index("age")
    cells = pl.col("cells")
    has_age = cells.list.slice(age, 2).list.eval(pl.element().str.contains(r"^\d\S*$")).list.any()
    named = sum(map(bool, names))
    full = (pl.col("filled") * 2 > named) & cells.list.len().is_between(named, len(names) + 1)
    return (pl.col("numbers") * 2 > pl.col("filled")) | (full & has_age)


def _check_last_line(rows: pl.DataFrame, notes: pl.DataFrame) -> None:
    """A last line with no line end may have lost part of its first cell or of its last."""
    tail = rows.tail(500)["cells"].to_list()
    *before, last = tail
    if notes.height:
        cut = notes.height == 1 and len(last) <= 2 and before[-1][0][:1].isalpha()
        cut = cut and (before[-1][0].startswith(last[0]) or last[0].isupper())
    else:
        decimals = [len(cells[-1].partition(".")[2]) for cells in tail[-20:]]
        cut = len(tail) > 20 and len(set(decimals[:-1])) == 1 and decimals[-1] < decimals[0]
        # Spreadsheets drop trailing zeros. Only a file that keeps them can be judged.
        cut = cut and any(re.search(r"\.\d*0$", cells[-1]) for cells in before)
        cut = cut and last[-1][:1].isdigit()
    if cut:
        raise BadFileError(problem_at(rows["line"][-1], "it is cut off in mid-row", DOWNLOAD_AGAIN))


def _squared(section: Section, sheet: Sheet) -> Section:
    """Check that every row has a cell for each named column, and no more."""
    names, rows = section.header, section.rows
    length = pl.col("cells").list.len()
    # R writes row names with no header cell above them.
    extra = rows.filter(length == len(names) + 1)["cells"]
    mostly = len(extra) * 2 > rows.height
    if mostly and (extra.list.last() != "").any() and extra.list.first().n_unique() > 1:
        names = ["", *names]
    needed = max(index for index, name in enumerate(names) if name) + 1
    if not sheet.aligned:
        needed = max(index for index, role in enumerate(header.roles(names)) if role) + 1
    spill = pl.col("cells").list.slice(len(names)).list.eval(pl.element() != "").list.any()
    wrong = rows.filter((length < needed) | spill)
    if wrong.height:
        line, cells = wrong.row(0)
        counts = f"{len(cells)} of {len(names)} cells"
        if line == sheet.rows["line"][-1] and len(cells) < needed and wrong.height == 1:
            raise BadFileError(
                problem_at(line, f"it is cut off in mid-row ({counts})", DOWNLOAD_AGAIN)
            )
        cause = f"the row has {len(cells)} cells and the header {len(names)}"
        raise BadFileError(problem_at(line, cause + and_more(wrong.height)))
    return section._replace(header=names)

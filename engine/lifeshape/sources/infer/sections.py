"""Finding titles, headers, rows and notes in a sheet of cells."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Ints, Mask
from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.infer.headers import Header, is_row_of_ages, may_be_header
from lifeshape.sources.infer.title import following, is_label, is_title, read_title
from lifeshape.sources.problems import (
    DOWNLOAD_AGAIN,
    BadFileError,
    NoTableError,
    and_more,
    no_header,
    quoted,
)
from lifeshape.sources.recipe import Piece, Title
from lifeshape.sources.vocabulary.cells import count_values, is_unknown_age
from lifeshape.sources.vocabulary.header import Overrides, meaning_of

_NUMBER_LIKE = r"^[-+<]?[\d.,]\S{0,30}$"
_HEADER_ROWS = 8
_TITLE_LINES = 30  # read from the start of a title, and as many from its end
_TOP = 50  # rows in which a header may have the ages across it


class Section(NamedTuple):
    """All the rows of a sheet that stand under the same header."""

    header: Header
    header_line: int | None
    titles: list[Title]
    pieces: list[Piece]


class _HeaderPosition(NamedTuple):
    """Where a header stands."""

    top: int
    end: int  # the row after it
    header: Header


def sections(sheet: Sheet, overrides: Overrides) -> list[Section]:
    """One for each different header. A header that is merely repeated continues its section."""
    if sheet.rows.is_empty():
        raise no_header()
    rows = _SheetRows(sheet, overrides)
    if not (places := rows.headers()):
        rows.refuse_header_without_rows(0)
        raise rows.without_header()
    limits.enforce(len({place.header for place in places}), limits.HEADERS, "headers in a sheet")
    runs_by_header: dict[Header, dict[Title, list[Ints]]] = {}
    title, above = Title(), 0
    for place, end in zip(places, [*(place.top for place in places[1:]), rows.height], strict=True):
        title = rows.title(above, place.top, title)
        for run in rows.runs(place, end):
            title = rows.labelled(max(above, place.top), int(run[0]), title)
            runs_by_header.setdefault(place.header, {}).setdefault(title, []).append(run)
            above = int(run[-1]) + 1
    limits.enforce(sum(map(len, runs_by_header.values())), limits.SECTIONS, "titles in a file")
    rows.refuse_header_without_rows(above)
    if sheet.cut_short:
        _check_last_line(sheet.rows, sheet.rows.slice(above))
    lines = {
        place.header: sheet.rows["line"][place.end - 1] for place in reversed(places) if place.end
    }
    return [
        _section_of_runs(sheet, header, lines.get(header), runs)
        for header, runs in runs_by_header.items()
    ]


def _section_of_runs(
    sheet: Sheet, header: Header, line: int | None, runs: dict[Title, list[Ints]]
) -> Section:
    lines = sheet.rows["line"].to_numpy()
    pieces = [Piece(n, lines[np.concatenate(rows)]) for n, rows in enumerate(runs.values())]
    return Section(header, line, list(runs), pieces)


class _SheetRows:
    """A sheet's rows, with what each looks like."""

    def __init__(self, sheet: Sheet, overrides: Overrides) -> None:
        self._sheet, self._overrides, self.height = sheet, overrides, sheet.rows.height
        cells, cell = pl.col("cells"), pl.element()
        counts = sheet.rows.select(
            values=count_values(cells),
            numbers=cells.list.eval(cell.str.contains(_NUMBER_LIKE)).list.sum(),
            filled=cells.list.eval(cell != "").list.sum(),
            length=cells.list.len(),
            is_rule=~cells.list.join("").str.contains(r"\pL|\d"),
        )
        self._values, self._numbers, self._filled, self._length, self._is_rule = (
            count.to_numpy().astype(np.int64) for count in counts
        )
        self._ages_across = {
            int(index)
            for index in np.flatnonzero(self._values[:_TOP] >= 15)
            if is_row_of_ages(self._cells(index))
        }
        self._values[list(self._ages_across)] = 0
        self._is_row: dict[Header, Mask] = {}

    def _cells(self, index: int | np.integer) -> list[str]:
        cells: list[str] = self._sheet.rows["cells"][int(index)].to_list()
        return cells

    def _line(self, index: int | np.integer) -> int:
        return int(self._sheet.rows["line"][int(index)])

    def _starts(self) -> list[int]:
        """The rows of numbers that follow a row of words."""
        is_data = self._values >= 2
        words_before = np.convolve(self._values == 0, np.ones(_HEADER_ROWS))[: self.height] > 0
        starts = np.flatnonzero(is_data & ~np.roll(is_data, 1) & words_before)
        limits.enforce(len(starts), 20 * limits.SECTIONS, "runs of rows in a sheet")
        return [int(start) for start in starts if start]

    def headers(self) -> list[_HeaderPosition]:
        places: list[_HeaderPosition] = []
        for start in self._starts():
            for index in range(start - 1, max(start - 1 - _HEADER_ROWS, -1), -1):
                if self._values[index] >= 2:
                    break
                if self._values[index] == 0 and self._is_header(index):
                    places.append(self._with_rows_around(index, start))
                    break
        if not places and any(header.startswith("#") for _, header in self._overrides):
            return [
                _HeaderPosition(int(start), int(start), ())
                for start in np.flatnonzero(self._values >= 2)[:1]
            ]
        return places

    def _is_header(self, index: int) -> bool:
        cells = self._cells(index)
        if index in self._ages_across:
            return True
        strictly = self._sheet.aligned or is_title(" ".join(cells))
        return may_be_header(cells, self._overrides, strictly)

    def _with_rows_around(self, index: int, start: int) -> _HeaderPosition:
        def belongs(other: int) -> bool:
            cells = self._cells(other)
            if (
                self._values[other]
                or any(cells[self._length[start] :])
                or is_title(" ".join(cells))
            ):
                return False
            if self._sheet.aligned:  # where a cell stands is lost, and a title looks like a row
                sexes = [meaning_of(cell, ()).sex for cell in cells]
                return other < index and len(set(sexes)) == len(sexes) > 1 and all(sexes)
            return any(cells[1:]) or meaning_of(cells[0], self._overrides).role == "age"

        top, end = index, index + 1
        while top and index - top < _HEADER_ROWS and belongs(top - 1):
            top -= 1
        while end < start and belongs(end):
            end += 1
        header = tuple(tuple(self._cells(row)) for row in range(top, end))
        numbered = [cell.strip("()") for cell in self._cells(start) if cell]
        if len(numbered) > 2 and numbered == [str(n + 1) for n in range(len(numbered))]:
            end = start + 1  # the columns are numbered 1, 2, 3
        return _HeaderPosition(top, end, header)

    def runs(self, place: _HeaderPosition, end: int) -> Iterator[Ints]:
        """The rows under a header, cut wherever a line such as `Males` or `2022/24` stands."""
        is_row = self._rows_under(place.header)
        rows = np.flatnonzero(is_row[place.end : end]) + place.end
        if not rows.size:
            raise self._cut_off(max(place.end - 1, 0))
        inside = slice(rows[0], rows[-1])
        between = np.flatnonzero(~is_row[inside] & (self._is_rule[inside] == 0)) + rows[0]
        limits.enforce(len(between), 20 * limits.SECTIONS, "runs of rows in a sheet")
        if stray := [index for index in between if not is_label(" ".join(self._cells(index)))]:
            text = " ".join(self._cells(stray[0])).strip()
            cause = f"{quoted(text)} stands among the rows{and_more(len(stray))}"
            raise BadFileError.of(cause, line=self._line(stray[0]))
        yield from (run for run in np.split(rows, np.searchsorted(rows, between)) if run.size)

    def _rows_under(self, header: Header) -> Mask:
        """Mostly numbers, or as wide as the header with a number where the age belongs."""
        if header not in self._is_row:
            names = header[-1] if header else ()
            named = sum(map(bool, names))
            is_wide = (self._filled * 2 > named) & (self._length >= named)
            if self._sheet.aligned:
                is_wide &= self._length <= len(names) + 1
            has_age = self._values > 0
            if ages := [i for i, name in enumerate(names) if meaning_of(name, ()).role == "age"]:
                age_cells = pl.col("cells").list.slice(ages[0], 2)
                has_age = (
                    self._sheet.rows.select(count_values(age_cells)).to_series().to_numpy() > 0
                )
            is_mostly = self._numbers * 2 > self._filled
            # A year by itself heads the rows below it. With none below, it is the stump of a row.
            is_mostly[:-1] &= (self._values + self._filled > 1)[:-1]
            is_sparse = has_age & (self._values >= 2) & (not self._sheet.aligned)
            is_row = is_mostly | (is_wide & has_age) | is_sparse | (self._values == self._filled)
            for index in np.flatnonzero(~is_row & (self._values > 0))[: 20 * limits.SECTIONS]:
                is_row[index] = any(map(is_unknown_age, self._cells(index)[:_HEADER_ROWS]))
            self._is_row[header] = is_row & (self._is_rule == 0)
        return self._is_row[header]

    def _texts(self, start: int, end: int) -> list[tuple[int, str]]:
        indices = range(start, end)
        chosen = dict.fromkeys([*indices[:_TITLE_LINES], *indices[-_TITLE_LINES:]])
        return [(self._line(index), _joined(self._cells(index))) for index in chosen]

    def title(self, start: int, end: int, before: Title) -> Title:
        return following(before, read_title(self._texts(start, end)))

    def labelled(self, start: int, end: int, before: Title) -> Title:
        """With what the lines of a single cell say, among a header's rows or below them."""
        texts = zip(range(start, end), self._texts(start, end), strict=False)
        lone = (text for row, text in texts if self._filled[row] == 1 or self._values[row] == 0)
        return following(before, read_title(one for one in lone if is_label(one[1])))

    def _cut_off(self, index: int) -> BadFileError:
        cause = "it is cut off: there are no rows under the header"
        return BadFileError.of(cause, DOWNLOAD_AGAIN, self._line(index))

    def refuse_header_without_rows(self, start: int) -> None:
        for index in range(max(start, self.height - 3), self.height):
            cells = self._cells(index)
            is_plain = all(meaning_of(cell, ()).certainty > 1 for cell in cells[:3] if cell)
            if is_plain and not self._values[index] and may_be_header(cells, (), strictly=True):
                raise self._cut_off(index)

    def without_header(self) -> BadFileError:
        """Points to the words above the longest run of numbers."""
        for index in range(min(self.height - 1, _TOP)):
            if may_be_header(self._cells(index), self._overrides, strictly=True):
                row = quoted(" ".join(self._cells(index + 1)).strip())
                cause = f"under the header, {row} is not an age with its numbers"
                return NoTableError.of(cause, line=self._line(index + 1))
        is_data = np.append(self._values >= 2, False)
        if not (starts := self._starts()):
            return no_header()
        above = max(starts[:100], key=lambda start: is_data[start:].argmin()) - 1
        return no_header(self._line(above))


def _joined(cells: list[str]) -> str:
    """With a tab where empty cells set two texts apart."""
    return re.sub("\0\0+", "\t", "\0".join(cells).strip("\0")).replace("\0", " ")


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
        raise BadFileError.of("it is cut off in mid-row", DOWNLOAD_AGAIN, rows["line"][-1])

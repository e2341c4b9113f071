"""The fast path: HMD's own files, whose cells stand in fixed columns, parsed straight into numbers.

The lines of a file are the rows of one matrix of characters. A number is then the sum of its digits
times their places, over a power of ten, which is exactly what parsing its text gives.
"""

import re
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from lifeshape.models.arrays import Floats, Ints, Mask
from lifeshape.sources import limits
from lifeshape.sources.formats.sheet import HmdText, Labels
from lifeshape.sources.vocabulary.header import BY_SEX, VALUES
from lifeshape.sources.vocabulary.names import HMD_TITLE

_HEADER = re.compile(
    rb"^ *(PopName +)?Year +Age +(?:mx +qx +ax +lx +dx +Lx +Tx +ex|(Female +Male +Total)) *\r?\n",
    re.MULTILINE,
)
_CELL = re.compile(rb"-?\d*\.?\d*|Inf")
_SPACE, _POINT, _ZERO, _NEWLINE = b" .0\n"
_WIDEST_LINE, _WIDEST_LABEL, _MOST_DIGITS = 200, 9, 15  # the last two fit 64 bits
_PIECE = 4096  # lines that stay in the processor's cache


def read_hmd_text(data: bytes) -> HmdText | None:
    """None if it is no such file, or is irregular. The general reader then takes it."""
    header = _HEADER.search(data, 0, 1000)
    if not header or not data.endswith(b"\n") or not data.isascii():
        return None
    above = data[: header.start()].decode().split("\n")
    if not HMD_TITLE.search(above[0]) or any(line.strip() for line in above[1:]):
        return None
    labels = ("population", "year", "age") if header[1] else ("year", "age")
    numbers = BY_SEX if header[2] else VALUES
    try:
        coded, values = _parse(np.frombuffer(data, np.uint8, offset=header.end()), labels, numbers)
    except ValueError:
        return None
    line = np.arange(values.shape[1]) + len(above) + 1
    by_name = dict(zip(labels, coded, strict=True)), dict(zip(numbers, values, strict=True))
    return HmdText(above[0], line, *by_name)


def _parse(
    text: Ints, labels: tuple[str, ...], numbers: tuple[str, ...]
) -> tuple[list[Labels], Floats]:
    ends = np.flatnonzero(text == _NEWLINE) + 1
    lengths = ends - np.append(0, ends[:-1])
    if not 0 < len(ends) < limits.LINES or lengths.max() > _WIDEST_LINE:
        raise ValueError("too many or too long lines")
    usual = np.flatnonzero(lengths == lengths[0])
    if len(usual) == len(ends):
        grid = text.reshape(len(ends), -1)
    else:
        grid = sliding_window_view(text, lengths[0])[ends[usual] - lengths[0]]
    is_used = _highest_by_column(grid) > _SPACE
    edges = np.flatnonzero(is_used != np.append(False, is_used[:-1])).reshape(-1, 2)
    if len(edges) != len(labels) + len(numbers):
        raise ValueError("the columns run into each other")

    values, codes = np.empty((len(numbers), len(ends))), np.empty((len(labels), len(ends)), int)
    rows = slice(None) if len(usual) == len(ends) else usual
    is_read = np.zeros(len(ends), bool)
    values[:, rows], is_read[rows] = _numbers(grid, edges[len(labels) :])
    texts = []
    for label_codes, (start, end) in zip(codes, edges, strict=False):
        label_codes[rows], distinct = _labels(grid[:, start:end])
        texts.append(distinct)
    # A line that is out of step with the others is read by itself.
    for row in np.flatnonzero(~is_read).tolist():
        cells = text[ends[row] - lengths[row] : ends[row]].tobytes().split()
        if len(cells) != len(edges) or not all(map(_CELL.fullmatch, cells[len(labels) :])):
            raise ValueError("a line is irregular")
        values[:, row] = [np.nan if cell == b"." else float(cell) for cell in cells[len(labels) :]]
        for label_codes, known, cell in zip(codes, texts, map(bytes.decode, cells), strict=False):
            if cell not in known:
                known.append(cell)
            label_codes[row] = known.index(cell)
    return list(map(Labels, codes, texts)), values


def _highest_by_column(grid: Ints) -> Ints:
    """NumPy is quick along long rows, so it takes 64 lines as one."""
    whole, width = len(grid) // 64 * 64, grid.shape[1]
    of_most = grid[:whole].reshape(-1, 64 * width).max(axis=0, initial=0).reshape(64, width)
    return np.asarray(np.vstack([of_most, grid[whole:]]).max(axis=0))


class _Columns(NamedTuple):
    """What each character of a line is. The masks are repeated for a whole piece of lines."""

    places: Floats  # by number and character: what its digit is worth
    scale: Floats
    masks: list[NDArray[Any]]  # as `_numbers` names them


@lru_cache(maxsize=32)
def _columns(spans: tuple[tuple[int, int, int], ...]) -> _Columns:
    """From where each number starts, has its point, and ends. With no point, that is at its end."""
    width = spans[-1][-1]
    places, no_digit = np.zeros((len(spans), width)), np.full(width, _SPACE, np.uint8)
    for number, (start, point, end) in enumerate(spans):
        digits = [column for column in range(start, end) if column != point]
        if not start < point or len(digits) > _MOST_DIGITS:
            raise ValueError("a number has no whole part, or too many digits")
        places[number, digits] = 10.0 ** np.arange(len(digits))[::-1]
        no_digit[point - 1 : end], no_digit[point:end][:1] = _ZERO, _POINT
    scale = np.array([[10.0 ** max(end - 1 - point, 0)] for _, point, end in spans])
    may_be_digit = places.any(axis=0)
    masks = may_be_digit, may_be_digit & (no_digit == _SPACE), no_digit
    exact_type = np.float32 if places.max() < 1e7 else np.float64
    return _Columns(places.astype(exact_type), scale, [np.tile(mask, _PIECE) for mask in masks])


def _numbers(grid: Ints, edges: Ints) -> tuple[Floats, Mask]:
    """The numbers by column, and the lines that have their points where a full line has."""
    grid, edges = grid[:, edges[0, 0] : edges[-1, 1]], edges - edges[0, 0]
    some = grid[:: len(grid) // 50 + 1]
    full_line = some[np.argmax((some >= _ZERO).sum(axis=1))].tobytes()
    spans = ((a, a + len(full_line[a:b].partition(b".")[0]), b) for a, b in edges.tolist())
    places, scale, masks = _columns(tuple(spans))
    values, fits = np.empty((len(edges), len(grid))), np.ones(len(grid), bool)
    for top in range(0, len(grid), _PIECE):
        lines = slice(top, top + _PIECE)
        piece = grid[lines].ravel()
        may_be_digit, may_lead, no_digit = (mask[: len(piece)] for mask in masks)
        is_digit = (digit := piece - _ZERO) < 10
        is_right = (is_digit & may_be_digit) | (piece == no_digit)
        is_right[:-1] &= (is_digit & may_lead)[:-1] <= is_digit[1:]  # no gap within a number
        digit *= is_digit.view(np.uint8)
        values[:, lines] = places @ digit.astype(places.dtype).reshape(-1, grid.shape[1]).T
        if not is_right.all():
            is_right = is_right.reshape(-1, grid.shape[1])
            for number, (start, end) in enumerate(edges.tolist()):
                missing = _lone_points(grid[lines, start:end])
                values[number, top + missing], is_right[missing, start:end] = np.nan, True
            fits[lines] = is_right.all(axis=1)
    values /= scale
    return values, fits


def _lone_points(cells: Ints) -> Ints:
    """The lines whose cell is HMD's mark of a missing value."""
    lines = np.flatnonzero(cells[:, -1] == _POINT)
    return np.compress((cells[lines, :-1] == _SPACE).all(axis=1), lines)


def _labels(block: Ints) -> tuple[Ints, list[str]]:
    if block.shape[1] > _WIDEST_LABEL:
        raise ValueError("a label is too long")
    keys = np.zeros(len(block), np.int64)
    for column in block.T:
        keys <<= 7
        keys |= column
    distinct = np.sort(keys)
    distinct = distinct[np.append(True, distinct[1:] != distinct[:-1])]
    return np.searchsorted(distinct, keys), [*map(_label, distinct.tolist())]


@lru_cache(maxsize=4096)
def _label(key: int) -> str:
    """Each seven bits of the key are a character."""
    characters = bytes(key >> 7 * place & 127 for place in reversed(range(_WIDEST_LABEL)))
    (only,) = characters.lstrip(b"\0").split()
    return only.decode()

"""Whether a point or a comma is the decimal mark of each column."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from lifeshape.sources.cells.numbers import OTHER_MARK, bare_numbers, with_decimal_mark
from lifeshape.sources.problems import BadFileError, Fault, quoted
from lifeshape.sources.recipe import Measure

_EITHER = r"^[1-9]\d{0,2}[.,]\d{3}$"  # 1,234: a thousand and more, or one and a bit?
_NO_TEXT = pl.Series([], dtype=pl.String)
_COUNTS = {"lx", "dx", "person_years", "person_years_above", "deaths", "exposure"}


# Deaths over exposure, at all ages together. Read a thousand times too low or too high, a rate
# outside the first range is one that no population has.
_DOUBTFUL_RATES, _HIGHEST_LIKELY_RATE = (0.02, 1), 0.2


class _Mark(NamedTuple):
    decimal: str
    is_confirmed: bool = True


class DecimalMarks:
    """What the measures under one header show. `usual_mark` goes with the file's format."""

    def __init__(
        self, cells: Sequence[tuple[Measure, pl.Series]], line: pl.Series, usual_mark: str | None
    ) -> None:
        self._line, self._usual_mark = line, usual_mark
        self._bare = {
            measure.name: bare_numbers(own) if own.dtype == pl.String else _NO_TEXT
            for measure, own in cells
        }
        self._by_role = [(one.meaning.role or "", self._bare[one.name]) for one, _ in cells]
        self._proven = {name: _proven_marks(own) for name, own in self._bare.items() if len(own)}

    def of(self, measure: Measure) -> tuple[str, list[Fault]]:
        """Its marks, and a warning if nothing confirms them."""
        name, cells = measure.name, self._bare[measure.name]
        shown = self._proven.get(name) or set().union(*self._proven.values())
        if len(shown) == 1 or not len(unsure := cells.str.contains(_EITHER).arg_true()):
            return "".join(sorted(shown)) or ".", []
        text, line = cells[unsure[0]], self._line[unsure[0]]
        if shown:
            cause = f"{name} {quoted(text)} is ambiguous: the file mixes decimal marks"
            raise BadFileError.of(cause, "Use one decimal mark throughout.", line)
        role = measure.meaning.role or ""
        mark, is_confirmed = _likely_mark(cells, role, self._by_role, self._usual_mark)
        return mark, [] if is_confirmed else [_guess_told(name, text, mark, line)]


def _proven_marks(cells: pl.Series) -> set[str]:
    """The decimal marks that some cell proves, as 0,05 and 1.234.567 both prove the comma."""
    plain = cells.filter(cells.str.contains(r"[.,]") & ~cells.str.contains(_EITHER))
    return {mark for mark in ".," if with_decimal_mark(plain, mark).is_not_null().any()}


def _likely_mark(
    cells: pl.Series, role: str, section: Sequence[tuple[str, pl.Series]], usual_mark: str | None
) -> _Mark:
    """For cells such as 1.234, where no cell proves either mark. `section` has roles and cells."""
    unsure = cells.filter(cells.str.contains(_EITHER))
    mark = "," if "," in unsure[0] else "."
    whole, as_decimals = _whole(cells).drop_nulls(), with_decimal_mark(unsure, mark)
    small_radix = whole.is_in([10.0, 100.0]).any() and (as_decimals <= whole.max()).all()
    if (whole >= 1000).any() or (small_radix and not (whole > 100).any()):
        return _Mark(mark)
    if any(_passes_a_thousand(other, mark) for _, other in section):
        return _Mark(OTHER_MARK[mark])
    rate = _death_rate(section, mark) if role in ("exposure", "ex") else None
    if rate and not _DOUBTFUL_RATES[0] <= rate <= _DOUBTFUL_RATES[1]:
        return _Mark(mark if rate < _HIGHEST_LIKELY_RATE else OTHER_MARK[mark])
    if mark == usual_mark and (role in ("deaths", "exposure") or role not in _COUNTS):
        return _Mark(mark)
    is_decimal = rate < _HIGHEST_LIKELY_RATE if rate else role not in _COUNTS
    return _Mark(mark if is_decimal else OTHER_MARK[mark], is_confirmed=False)


def _whole(cells: pl.Series) -> pl.Series:
    """The numbers with no mark, and null for the others."""
    cell = pl.col("cell")
    number = pl.when(~cell.str.contains(r"[.,]")).then(cell).cast(pl.Float64, strict=False)
    return cells.to_frame("cell").select(number).to_series()


def _passes_a_thousand(cells: pl.Series, mark: str) -> bool:
    """Whether the mark is seen to group thousands, as where 987 is next to 1.034."""
    whole, thousands = _whole(cells), cells.str.contains(rf"^[12][{mark}]\d{{3}}$")
    is_beside = thousands.shift(1) | thousands.shift(-1)
    return (whole.is_between(300, 999) & is_beside).any() and not (whole >= 1000).any()


def _death_rate(section: Sequence[tuple[str, pl.Series]], mark: str) -> float | None:
    """Of all ages together, if the mark is a decimal one. None if the deaths are in doubt too."""
    deaths = [cells for role, cells in section if role in ("deaths", "dx")]
    exposure = [cells for role, cells in section if role in ("exposure", "ex")]
    if any(cells.str.contains(_EITHER).any() for cells in deaths):
        return None
    died, lived = (
        sum(float(with_decimal_mark(cells, mark).sum()) for cells in columns)
        for columns in (deaths, exposure)
    )
    return died / lived if lived else None


def _guess_told(name: str, text: str, decimal: str, line: int) -> Fault:
    digits, with_decimals = text.replace(",", "").replace(".", ""), f"{text}0"
    read, other = "a number with three decimals", f"with no separators, as {digits}"
    if decimal not in text:
        read, other = digits, f"with a fourth decimal, as {with_decimals}"
    cause = f"{name} {quoted(text)} was read as {read}, and nothing in the file confirms that"
    return Fault(line, cause, f"If it is wrong, write the numbers {other}.")

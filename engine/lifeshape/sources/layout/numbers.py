"""Numbers as files spell them: decimal points or commas, thousands separators, missing values."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from lifeshape.errors import Problem
from lifeshape.models.arrays import Floats
from lifeshape.sources.problems import CORRECT, BadFileError, and_more, problem_at, quoted
from lifeshape.sources.vocabulary.cells import FLAG, MISSING, NO_STORED_VALUE, SPREADSHEET_ERROR

_SPACED = r"^\d{1,3}([\s'’]\d{3})+([.,]\d+)?$|^\d+[.,](\d{3}\s)+\d{1,3}$"
_EITHER = r"^[1-9]\d{0,2}[.,]\d{3}$"  # 1,234: a thousand and more, or one and a bit?
_NO_TEXT = pl.Series([], dtype=pl.String)
_OTHER = {".": ",", ",": "."}
_COUNTS = {"lx", "dx", "person_years", "person_years_above", "deaths", "exposure"}


# Deaths over exposure, at all ages together. Read a thousand times too low or too high, a rate
# outside the first range is one that no population has.
_DOUBTFUL_RATES, _HIGHEST_LIKELY_RATE = (0.02, 1), 0.2


class Numbers(NamedTuple):
    columns: list[Floats]
    guesses: list[Problem]  # a warning for each column whose decimal mark nothing confirms


class _Mark(NamedTuple):
    decimal: str
    is_confirmed: bool = True


def _pattern_with_thousands(decimal: str) -> str:
    return rf"^-?[1-9]\d{{0,2}}([{_OTHER[decimal]}]\d{{3}})+([{decimal}]\d*)?$"


def parse_numbers(
    columns: list[tuple[str, str, pl.Series]], line: pl.Series, usual_mark: str | None
) -> Numbers:
    """Parse the columns of one section, each given as (header, role, cells).

    `usual_mark` is the decimal mark that goes with the file's format, if any does.
    """
    cleaned = [
        _without_flags_and_spaces(cells) if cells.dtype == pl.String else _NO_TEXT
        for *_, cells in columns
    ]
    marks = [_decimal_marks(cells) if len(cells) else set() for cells in cleaned]
    parsed, problems, guesses = [], [], []
    for (name, role, original), cells, proven in zip(columns, cleaned, marks, strict=True):
        if original.dtype != pl.String:
            parsed.append(original.cast(pl.Float64).to_numpy())
            continue
        shown = proven or set().union(*marks)
        unsure = cells.str.contains(_EITHER).fill_null(False)
        if len(shown) == 2 and unsure.any():
            row = unsure.arg_true()[0]
            cause = f"{name} {quoted(original[row])} is ambiguous: the file mixes decimal marks"
            problems.append(problem_at(line[row], cause, "Use one decimal mark throughout."))
            continue
        order = sorted(shown) or ["."]
        if not shown and unsure.any():
            by_role = [(other[1], own) for other, own in zip(columns, cleaned, strict=True)]
            order[0], is_confirmed = _likely_mark(cells, role, by_role, usual_mark)
            if not is_confirmed:
                row = unsure.arg_true()[0]
                guesses.append(_guess_told(name, cells[row], order[0], line[row]))
        numbers = pl.select(
            pl.coalesce([_parse_with_decimal_mark(cells, mark) for mark in order])
        ).to_series()
        bad = (numbers.is_null() & cells.is_not_null()).arg_true()
        if len(bad):
            text = original[bad[0]]
            cause = f"{name} {quoted(text)} is not a number"
            remedy = CORRECT
            if text.startswith(NO_STORED_VALUE):
                cause = name + text.replace(NO_STORED_VALUE, " has a formula with no stored value")
                remedy = "Open the file in a spreadsheet program, and save it from there."
            elif SPREADSHEET_ERROR.match(text):
                cause, remedy = f"{name} has the error {text[:60]}", "Correct that cell."
            problems.append(problem_at(line[bad[0]], cause + and_more(len(bad)), remedy))
        parsed.append(numbers.to_numpy())
    if problems:
        raise BadFileError(*problems)
    return Numbers(parsed, guesses)


def _without_flags_and_spaces(cells: pl.Series) -> pl.Series:
    cell = (
        pl.col("cell")
        .str.replace(rf"^([\d.,]+|:) {FLAG}$", "$1")
        .str.replace(r"(\d)\s?%$", "${1}e-2")
    )
    unspaced = pl.when(cell.str.contains(_SPACED)).then(cell.str.replace_all(r"[^\d.,]", ""))
    text = pl.coalesce(unspaced, cell.str.replace("−", "-", literal=True))
    present = pl.when(~cell.str.to_lowercase().is_in(MISSING)).then(text)
    return cells.to_frame("cell").select(present).to_series()


def _decimal_marks(cells: pl.Series) -> set[str]:
    """The decimal marks that some cell proves, as 0,05 and 1.234.567 both prove the comma."""
    plain = cells.filter(cells.str.contains(r"[.,]") & ~cells.str.contains(_EITHER))
    return {mark for mark in ".," if _parse_with_decimal_mark(plain, mark).is_not_null().any()}


def _likely_mark(
    cells: pl.Series, role: str, section: Sequence[tuple[str, pl.Series]], usual_mark: str | None
) -> _Mark:
    """For cells such as 1.234, where no cell proves either mark. `section` has roles and cells."""
    unsure = cells.filter(cells.str.contains(_EITHER))
    mark = "," if "," in unsure[0] else "."
    whole, as_decimals = _whole(cells).drop_nulls(), _parse_with_decimal_mark(unsure, mark)
    small_radix = whole.is_in([10.0, 100.0]).any() and (as_decimals <= whole.max()).all()
    if (whole >= 1000).any() or (small_radix and not (whole > 100).any()):
        return _Mark(mark)
    if any(_passes_a_thousand(other, mark) for _, other in section):
        return _Mark(_OTHER[mark])
    rate = _death_rate(section, mark) if role in ("exposure", "ex") else None
    if rate and not _DOUBTFUL_RATES[0] <= rate <= _DOUBTFUL_RATES[1]:
        return _Mark(mark if rate < _HIGHEST_LIKELY_RATE else _OTHER[mark])
    if mark == usual_mark and (role in ("deaths", "exposure") or role not in _COUNTS):
        return _Mark(mark)
    is_decimal = rate < _HIGHEST_LIKELY_RATE if rate else role not in _COUNTS
    return _Mark(mark if is_decimal else _OTHER[mark], is_confirmed=False)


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
        sum(float(_parse_with_decimal_mark(cells, mark).sum()) for cells in columns)
        for columns in (deaths, exposure)
    )
    return died / lived if lived else None


def _guess_told(name: str, text: str, decimal: str, line: int) -> Problem:
    digits, with_decimals = text.replace(",", "").replace(".", ""), f"{text}0"
    read, other = "a number with three decimals", f"with no separators, as {digits}"
    if decimal not in text:
        read, other = digits, f"with a fourth decimal, as {with_decimals}"
    cause = f"{name} {quoted(text)} was read as {read}, and nothing in the file confirms that"
    return problem_at(line, cause, f"If it is wrong, write the numbers {other}.")


def _parse_with_decimal_mark(cells: pl.Series, decimal: str) -> pl.Series:
    cell, separator = pl.col("cell"), _OTHER[decimal]
    digits = (
        pl.when(~cell.str.contains(separator, literal=True))
        .then(cell)
        .when(cell.str.contains(_pattern_with_thousands(decimal)))
        .then(cell.str.replace_all(separator, "", literal=True))
    )
    number = digits.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    return cells.to_frame("cell").select(number).to_series()

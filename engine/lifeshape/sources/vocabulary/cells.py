"""What a single cell looks like, before anything is known about its column."""

import re
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import polars as pl

from lifeshape.sources.vocabulary.words import YEARS, extract_meanings, spaced, words

OLDEST = 200
MISSING = ["", *". .. ... … : - – — na nan n/a #n/a null none <na>".split()]  # noqa: SIM905
FLAG = "[b-fnpsuz]{1,3}"  # after a number, as Eurostat's p for provisional
# As #DIV/0!, #NAME? or LibreOffice's Err:502. #N/A is a missing value.
SPREADSHEET_ERROR = re.compile(r"#[^\W\d_][\w/]+[!?]|Err:\d{3}")
NO_STORED_VALUE = "#FORMULA!"  # stands for a formula that was saved without its result
_NUMBER = rf"[-+−]?[.,]?\d[\d.,\s'’]*(?:e[-+]?\d+|%)?(?: {FLAG})?"
_AGE_LABEL = (
    r"(?:[<≥>\[]=?\s*)?\d{1,3}(?:\s*[-–—,]\s*\d*\)?|\s*\+)?(?:(?:\s+\pL|\p{Lo}).{0,24})?"
    r"|(?:y|age)_?(?:lt|ge)?\d{1,3}(?:-\d+|plus)?"
    r"|(?:under|less than|unter|moins d.|menos de|meno di|de) ?\d{1,3}\b.{0,24}"
)
_PLAIN_AGE = re.compile(r"(\d{1,3})(?:[.,]0+)?(?:-(\d{1,3})|(\+))?", re.ASCII)
_MONTHS = {"jan": 1, "ene": 1, "gen": 1, "may": 5, "mai": 5, "mei": 5, "maj": 5, "mag": 5}
_MONTHS |= {"apr": 4, "avr": 4, "abr": 4, "sep": 9, "set": 9, "oct": 10, "okt": 10, "ott": 10}
_MONTHS |= {"out": 10}
# The only age groups that a spreadsheet can take for dates.
_DATE_LIKE_GROUPS = ((10, 14), (5, 9), (1, 4))


def count_values(cells: pl.Expr) -> pl.Expr:
    """Of a row: its numbers, ages and missing values. Not its years, which can be headers."""
    cell = pl.element()
    is_value = cell.str.contains(rf"(?i)^(?:{_NUMBER}|{_AGE_LABEL}|\.|:|na|nan|#\S+ in cell \w+)$")
    return cells.list.eval(is_value & ~cell.str.contains(rf"^{YEARS}(?:\.0)?$")).list.sum()


def share_of_numbers(cells: pl.Series) -> float:
    """Among the cells that are not missing; 1 if all are."""
    if cells.dtype != pl.String:
        return 1.0
    filled = cells.filter(~cells.str.to_lowercase().is_in(MISSING))
    return float(filled.str.contains(rf"(?i)^{_NUMBER}$").sum() / len(filled)) if len(filled) else 1


def per_cent(share: str) -> str:
    """0.00351 as 0.351%, with no digit changed."""
    return f"{Decimal(share).scaleb(2):f}%"


def is_unknown_age(text: str) -> bool:
    """As `Not stated` or `Alter unbekannt`."""
    meanings, others = extract_meanings(words(text[:40]), "unknown", "age")
    return "unknown" in meanings and not others


class Age(NamedTuple):
    start: int
    end: int  # as labelled; −1 if the label gives none
    open: bool


@lru_cache(maxsize=4096)
def parse_age(text: str) -> Age | None:
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+?0?\d", text, re.ASCII):
        text = f"{float(text.replace(',', '.')):g}"
    if match := _PLAIN_AGE.fullmatch(text):
        age: Age | None = Age(int(match[1]), int(match[2] or -1), bool(match[3]))
    else:
        age = _age_in_words(text) if len(text) <= 40 else None
    if age and age.start <= OLDEST and (age.end < 0 or age.end >= age.start):
        return age
    numbers = _date_numbers(text)
    return next((Age(a, b, False) for a, b in _DATE_LIKE_GROUPS if {a, b} <= numbers), None)


def _age_in_words(text: str) -> Age | None:
    """`<1 year`, `1 to 4 years`, `100 y más`, `Y_GE85` or `[5,10)`."""
    text = re.sub(r"(?i)^age(?=lt|ge)", "", re.sub(r"\s*(\*+|\([a-z]\))$", "", text))
    if re.search(r"\d[./:]\d|^\s*[-−#]", text) or re.match(r"[^\[]*\d,\d", text):
        return None
    meanings, numbers = extract_meanings(
        words(spaced(text)), "age_unit", "and_over", "under", "between_ages"
    )
    if not 1 <= len(numbers) <= 2 or not all(
        number.isascii() and number.isdigit() for number in numbers
    ):
        return None
    first, last = int(numbers[0]), int(numbers[-1])
    is_under = "under" in meanings or "<" in text
    if len(numbers) == 2:
        return Age(first, last - (is_under or text.startswith("[")), False)
    if is_under:
        return Age(0, first - 1, False) if first else None
    is_open = "and_over" in meanings or bool(re.search(r"\+|≥|>=|[-–]\s*$", text))
    is_unclear = ">" in text or "between_ages" in meanings
    return None if is_unclear and not is_open else Age(first, -1, is_open)


def _date_numbers(text: str) -> set[int]:
    """Day, month and two-digit year of a date, in whatever order and language it is written."""
    if re.fullmatch(r"\d{5}([.,]0+)?", text, re.ASCII):  # a spreadsheet's day number
        day = date(1899, 12, 30) + timedelta(days=int(re.split(r"[.,]", text)[0]))
        return {day.day, day.month, day.year % 100}
    parts = re.findall(r"[0-9]{1,4}|[a-z]+", re.sub(r"[ t]0?0:00.*", "", text.lower()))
    if re.fullmatch(r"\d+[.,]\d+", text) or not 2 <= len(parts) <= 3:
        return set()
    numbers = [int(part) % 100 if part.isdigit() else _MONTHS.get(part[:3]) for part in parts]
    return set() if None in numbers else {number for number in numbers if number}

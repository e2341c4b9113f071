"""Ages and years as files spell them."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

OLDEST = 200
_AGE = re.compile(
    r"(?P<start>\d{1,3})(?:[.,]0+)?\s*"
    r"(?:(?:[-–—]|to)\s*(?P<end>\d{1,3})|(?P<open>\+|(?:and|or|&) (?:over|older|above|more)))?",
    re.IGNORECASE | re.ASCII,
)
_YEAR = re.compile(r"(\d{1,4})(?:[.,]0+)?(?:\s*[-–—/]\s*(\d{4}))?", re.ASCII)
_MONTHS = {"jan": 1, "ene": 1, "gen": 1, "may": 5, "mai": 5, "mei": 5, "maj": 5, "mag": 5}
_MONTHS |= {"apr": 4, "avr": 4, "abr": 4, "sep": 9, "set": 9, "oct": 10, "okt": 10, "ott": 10}
_MONTHS |= {"out": 10}
# The only age groups that a spreadsheet can take for dates.
_DATE_LIKE_GROUPS = ((10, 14), (5, 9), (1, 4))


class Age(NamedTuple):
    start: int
    end: int  # as labelled; −1 if the label gives none
    open: bool


@lru_cache(maxsize=4096)
def parse_age(text: str) -> Age | None:
    if found := _AGE.fullmatch(text):
        age = Age(int(found["start"]), int(found["end"] or -1), bool(found["open"]))
        if not found["end"] or age.end >= age.start:
            return age if age.start <= OLDEST else None
    if text.replace(" ", "") == "<1":
        return Age(0, 0, False)
    numbers = _date_numbers(text)
    return next((Age(a, b, False) for a, b in _DATE_LIKE_GROUPS if {a, b} <= numbers), None)


def _date_numbers(text: str) -> set[int]:
    """Day, month and two-digit year of a date, in whatever order and language it is written."""
    if re.fullmatch(r"\d{4,5}([.,]0+)?", text, re.ASCII):  # a spreadsheet's day number
        day = date(1899, 12, 30) + timedelta(days=int(re.split(r"[.,]", text)[0]))
        return {day.day, day.month, day.year % 100}
    parts = re.findall(r"[0-9]{1,4}|[a-z]+", re.sub(r"[ t]0?0:00.*", "", text.lower()))
    if re.fullmatch(r"\d+[.,]\d+", text) or not 2 <= len(parts) <= 3:
        return set()
    numbers = [int(part) % 100 if part.isdigit() else _MONTHS.get(part[:3]) for part in parts]
    return set() if None in numbers else {number for number in numbers if number}


@lru_cache(maxsize=4096)
def parse_year(text: str) -> tuple[int, int] | None:
    """The first and the last year."""
    found = _YEAR.fullmatch(text)
    if not found:
        return None
    first, last = int(found[1]), int(found[2] or found[1])
    return (first, last) if first <= last else None

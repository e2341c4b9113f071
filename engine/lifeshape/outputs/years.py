"""The years that a user asks for."""

import re

from lifeshape.errors import UsageError
from lifeshape.sources.vocabulary.words import parse_year

Span = tuple[int, int]  # the first year and the last
ALL_YEARS: Span = (0, 9999)


def span_of(years: object) -> Span:
    """From `2019`, `1950-2019`, or `1950-` for all since then."""
    text = str(years).strip()
    if re.fullmatch(r"\d{4}[-–]", text):
        return int(text[:4]), ALL_YEARS[1]
    if span := parse_year(text):
        return span
    if ends := re.fullmatch(r"(\d{4})[-–](\d{4})", text):
        raise UsageError(f"The years {text} are reversed. Write {ends[2]}-{ends[1]}.")
    raise UsageError(f"{text!r} is no calendar year, nor a range like 1950-2019 or 1950-.")


def spelt(span: Span) -> str:
    first, last = span
    return str(first) if first == last else f"{first}-{'' if last == ALL_YEARS[1] else last}"

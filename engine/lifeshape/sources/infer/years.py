"""The years of a table that has no column for them, and how a range of years is meant."""

from collections.abc import Sequence

from lifeshape.sources.infer.layouts import Found
from lifeshape.sources.vocabulary.names import Clue, name_clues
from lifeshape.sources.vocabulary.words import parse_year

Span = tuple[int, int]
_LONGEST_PERIOD = 10  # years. A title with a longer range is that of a whole collection.


def stated_year(found: Found) -> Clue | None:
    """A sheet's name is its own, while a title may be the same on all sheets.

    But a sheet of 2017 to 2019 is often named 2019. A flag cannot overrule such a range.
    """
    on_sheet = _only_year(name_clues(found.sheet.name or "", "the sheet name"))
    if not (clue := on_sheet or _only_year(found.title.clues)):
        return None
    first, last = _span(clue)
    own = _only_year(
        [Clue("year", text, "the title") for text in getattr(found.sheet, "own_years", ())]
    )
    if own and _is_period(span := _span(own)) and span[0] <= first == last <= span[1]:
        clue, (first, last) = own, span
    value = str(first) if first == last else f"{first}-{last}"
    is_of_data = found.title.is_projected or found.title.mentions_cohort
    return Clue(
        "year", value, clue.origin, yields_to_flag=is_of_data or not _is_period((first, last))
    )


def _only_year(clues: Sequence[Clue]) -> Clue | None:
    years = {clue.value: clue for clue in clues if clue.field == "year"}
    return years.popitem()[1] if len(years) == 1 and all(map(parse_year, years)) else None


def _span(clue: Clue) -> Span:
    return parse_year(clue.value) or (0, 0)


def _is_period(span: Span) -> bool:
    return 0 < span[1] - span[0] <= _LONGEST_PERIOD


def without_shared_years(spans: list[Span]) -> list[Span]:
    """The UN's 1950-1955 runs from midyear to midyear, and so is five years long."""
    firsts = {first for first, _ in spans}
    is_chain = all(last > first and (last - first) % 5 == 0 for first, last in spans)
    if is_chain and (any(last in firsts for _, last in spans) or not any(a % 5 for a in firsts)):
        return [(first, last - 1) for first, last in spans]
    return spans

"""Sorting a section's columns into labels and values, by their headers and by their cells."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import polars as pl

from lifeshape.sources.infer.column import Column
from lifeshape.sources.infer.headers import is_row_of_ages
from lifeshape.sources.problems import BadFileError, Unclear, quoted
from lifeshape.sources.vocabulary.cells import parse_age, share_of_numbers
from lifeshape.sources.vocabulary.header import (
    BASES,
    MEASURES,
    Certainty,
    Overrides,
    meaning_of,
    plain,
)
from lifeshape.sources.vocabulary.words import parse_year, phrases_without_spaces, sexes_of

_MOST_TO_GUESS = 60  # columns whose cells are looked at for a role


class SortedColumns(NamedTuple):
    labels: dict[str, Column]  # by role
    values: list[Column]
    unused: list[Column]


def sort_columns(columns: list[Column], line: int | None, overrides: Overrides) -> SortedColumns:
    columns = [*map(_population_or_size, columns)]
    across = is_row_of_ages([column.header for column in columns])
    labels = _label_columns_by_role(columns, line, overrides, across)
    taken = {column.place for column in labels.values()}
    others = [column for column in columns if column.place not in taken and column.role != "part"]
    values = [column for column in others if _holds_values(column)]
    if across and "age" not in labels:
        values = [column for column in others if parse_age(column.header)]
    elif any(column.role == "value" for column in values) and "indicator" in labels:
        values = [_first_listed([column for column in values if column.role == "value"], "value")]
    taken = {column.place for column in values}
    return SortedColumns(labels, values, [one for one in others if one.place not in taken])


def _population_or_size(column: Column) -> Column:
    """A column called Population may hold a size, not a name."""
    is_named = column.role == "population" and plain(column.header).endswith("population")
    is_size = is_named and share_of_numbers(column.cells) > 0.9
    if is_size and not column.is_flagged:
        return column._replace(meaning=column.meaning._replace(role="exposure"))
    return column


def _holds_values(column: Column) -> bool:
    role, certainty, sex, year, *_ = column.meaning
    if not (role in (*MEASURES, "value") or (role is None and (sex or year))):
        return False
    is_sure = certainty == Certainty.FLAGGED or (role and len(column.header) <= 5)
    return bool(is_sure) or share_of_numbers(column.first_cells) >= 0.5


def _label_columns_by_role(
    columns: list[Column], line: int | None, overrides: Overrides, across: bool
) -> dict[str, Column]:
    def with_role(*roles: str) -> list[Column]:
        matching = [column for column in columns if column.role in roles]
        return sorted(matching, key=lambda column: -column.meaning.certainty)

    def unnamed_that_fit(fits: Callable[[list[str]], bool], *roles: str | None) -> list[Column]:
        return [column for column in unknown if column.role in roles and fits(column.some_texts)]

    unknown = [column for column in columns[:_MOST_TO_GUESS] if not column.is_flagged]
    unknown = [column for column in unknown if not (column.meaning.sex or column.meaning.year)]
    by_role = {role: with_role(role)[:1] for role in ("year_end", "kind", "open", "region")}
    years = with_role("year") + with_role("calendar_year", "birth_year")
    # `Years` may also be a unit, over a column of flags.
    years = [
        column for column in years if column.is_flagged or any(map(parse_year, column.some_texts))
    ]
    sexes = with_role("sex")
    sexes = [column for column in sexes if _are_sexes(column.some_texts)] + sexes
    by_role["year"] = _first_flagged(years)
    by_role["sex"] = _first_flagged(sexes) or unnamed_that_fit(_are_sexes, None)
    by_role["indicator"] = [column for column in with_role("indicator") if column.is_flagged] or (
        unnamed_that_fit(lambda texts: _are_measures(texts, overrides), "indicator", "place", None)
    )
    if not across:
        by_role["age"] = _age(with_role("age") or unnamed_that_fit(are_ages, None), line)
        if not by_role["age"] and (ends := with_role("age_end")):
            cause = f"the column {quoted(ends[0].header)} gives only the end of each age group"
            raise BadFileError.of(cause, "Add a column of their first ages.", line)
    elif not by_role["year"]:
        by_role["year"] = unnamed_that_fit(_are_years, None, "age")
    labels = {role: candidates[0] for role, candidates in by_role.items() if candidates}
    places = [
        column
        for column in with_role("population", "place")
        if column is not labels.get("indicator")
    ]
    return labels | _places(places, "region" in labels)


def _first_flagged(columns: list[Column]) -> list[Column]:
    return sorted(columns, key=lambda column: not column.is_flagged)[:1]


def _first_listed(columns: list[Column], role: str) -> Column:
    order = list(reversed(phrases_without_spaces(role)))
    places = {name: place for place, name in enumerate(order)}
    return min(columns, key=lambda column: places.get(plain(column.header), len(order)))


def _are_sexes(texts: list[str]) -> bool:
    is_worded = 0 < len(texts) <= 3 and all(text[:1].isalpha() for text in texts)
    sexes = set(sexes_of(texts).values()) if is_worded else {None}
    # A column of flags may be all `f` or `b`, and any column may say `Total`.
    is_plain = len(sexes) > 1 or (sexes != {"total"} and all(len(text) > 1 for text in texts))
    return None not in sexes and is_plain


def _are_measures(texts: list[str], overrides: Overrides) -> bool:
    roles = [meaning_of(text, overrides).role for text in texts] if len(texts) <= 40 else []
    return not {*BASES, "deaths"}.isdisjoint(roles) and any(len(text) > 1 for text in texts)


def _are_years(texts: list[str]) -> bool:
    return bool(texts) and all(meaning_of(text, ()).year for text in texts)


def are_ages(texts: list[str]) -> bool:
    ages = sorted({age.start if (age := parse_age(text)) else -1 for text in texts[:300]})
    is_steady = all(later - age in (1, 4, 5, 10) for age, later in pairwise(ages))
    return len(ages) >= 5 and ages[0] >= 0 and is_steady


def _age(columns: list[Column], line: int | None) -> list[Column]:
    """Several columns may give the ages, if they agree.

    Row numbers yield to any other, and the ends of the age groups yield to their starts.
    """

    def starts(column: Column) -> list[int | None]:
        cells = column.first_cells.cast(pl.String).fill_null("")
        return [age.start if (age := parse_age(text)) else None for text in cells]

    def is_vague(column: Column) -> bool:
        return not column.is_flagged and plain(column.header) in ("x", "y")

    def ends_groups_of(column: Column, other: Column) -> bool:
        """Each of its ages is the other's next age, or the one before that."""
        ages, other_ages = starts(column), starts(other)
        steps = [
            following - end
            for first, end, following in zip(other_ages, ages, other_ages[1:], strict=False)
            if first is not None and end is not None and following and following > first
        ]
        return ages != other_ages and not is_vague(other) and set(steps) in ({0}, {1})

    if len(columns) > 1:
        columns = columns[:10]
        if Certainty.NONE < columns[0].meaning.certainty < Certainty.FLAGGED:
            ends = [id(a) for a in columns if any(ends_groups_of(a, b) for b in columns)]
            columns = [column for column in columns if id(column) not in ends] or columns
        best = columns[0].meaning.certainty
        columns = [column for column in columns if column.meaning.certainty == best]
        columns = [column for column in columns if not is_vague(column)] or columns
        columns = [column for column in columns if are_ages(column.some_texts)] or columns[:1]
    if other := next((column for column in columns if starts(column) != starts(columns[0])), None):
        names = " and ".join(quoted(column.header) for column in (columns[0], other))
        cause = f"the columns {names} could both be the ages, and they differ"
        raise BadFileError.of(cause, line=line, unclear=Unclear.COLUMNS)
    for column in columns[:1]:
        numbers = starts(column)[:200]
        if (is_vague(column) or not column.role) and numbers == list(range(1, len(numbers) + 1)):
            cause = f"the column {column.header} counts 1, 2, 3, so it may number the rows"
            raise BadFileError.of(cause, line=line, unclear=Unclear.COLUMNS)
    # Labels such as 100+ say more than bare numbers.
    return sorted(columns, key=lambda column: share_of_numbers(column.first_cells))[:1]


def _places(columns: list[Column], has_region: bool) -> dict[str, Column]:
    """Names serve better than numbers, and a full column better than one with blanks."""

    def fitness(column: Column) -> tuple[bool, ...]:
        is_named, is_whole = share_of_numbers(column.texts) < 1, not (column.texts == "").any()
        return column.is_flagged, is_named, is_whole, column.role == "population"

    if not columns:
        return {}
    best = max(columns, key=fitness)
    for column in columns:
        if column.role == "place" and best.role == "population" and not has_region:
            is_finer = (
                column.cells.n_unique() > best.cells.n_unique() or column.cells.n_unique() == 1
            )
            if is_finer and plain(column.header) != "name":
                return {"population": best, "region": column}
    return {"population": best}

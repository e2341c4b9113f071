"""Flags that may settle what a fault leaves unclear, from a look at all the columns."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise, product
from typing import Any

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats
from lifeshape.sources.cells.gathering import columns_in
from lifeshape.sources.cells.numbers import bare_numbers, with_decimal_mark
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, HmdText, NamedColumns, Sheet
from lifeshape.sources.formats.workbook import column_letters
from lifeshape.sources.infer.choosing import IN_WORDS
from lifeshape.sources.infer.column import Column
from lifeshape.sources.infer.headed import Headed, headed_columns
from lifeshape.sources.infer.labels import years_proposals
from lifeshape.sources.infer.labels_and_values import are_ages
from lifeshape.sources.infer.roles import rises_with_age
from lifeshape.sources.infer.sections import sections
from lifeshape.sources.infer.title import speaks_of
from lifeshape.sources.infer.unused import label_in_header
from lifeshape.sources.problems import BadFileError, Proposal, quoted
from lifeshape.sources.vocabulary.cells import count_values, parse_age, share_of_numbers
from lifeshape.sources.vocabulary.header import Certainty, Overrides, meaning_of_header

MOST_COLUMNS = 20  # that are looked at
_RADIXES, _HIGHEST_RATE = (1, 1e3, 1e4, 1e5, 1e6, 1e7), 6
_BY_PLACE = (("ignore", "#0"),)  # with it, rows are found under no header too


def headers_seen(contents: Sequence[Contents], flags: Flags) -> list[Headed]:
    """As far as they can be read."""
    seen: list[Headed] = []
    for number, sheet in enumerate(contents):
        with suppress(BadFileError):
            seen += () if isinstance(sheet, HmdText) else headed_columns(sheet, number, flags, True)
    return seen


def telling_tables_apart(contents: Sequence[Contents], flags: Flags) -> Iterator[Proposal]:
    seen = headers_seen(contents, flags)
    if len({one.layout.sheet for one in seen}) > 1 and not flags.by:
        yield Proposal("each sheet is a population", {"by": ("sheet",)}, is_needed=True)
    for headed in seen[:1]:
        labels, columns = headed.rows.drop("line"), headed.columns
        for column in filter(None, map(columns.labels.get, ("population", "region"))):
            if share_of_numbers(column.cells) == 1:
                yield _by(column, is_needed=True)
        for column in columns.unused[:MOST_COLUMNS]:
            texts, distinct = column.texts, labels.n_unique()
            is_label = len(texts) == labels.height and 5 * texts.n_unique() <= len(texts)
            if is_label and (more := labels.with_columns(more=texts).n_unique()) > distinct:
                yield _by(column, is_needed=more == labels.height)
    yield from _panels(*_first_columns(contents, flags)) or ()
    yield from finding_years(contents, flags)


def finding_years(contents: Sequence[Contents], flags: Flags) -> Iterator[Proposal]:
    for headed in headers_seen(contents, flags)[:1]:
        for column in headed.columns.unused if "year" not in headed.rows else ():
            if label_in_header(column) == "year":
                yield from years_proposals(column.header, column.some_texts)


def _by(column: Column, is_needed: bool) -> Proposal:
    if role := label_in_header(column):
        return Proposal("", {"columns": ((role, column.header),)}, is_needed)
    condition = f"each value of {quoted(column.header)} is a population"
    return Proposal(condition, {"by": (column.header,)}, is_needed)


def _panels(columns: list[Column], top: int | None) -> list[Proposal] | None:
    """None unless tables stand side by side. Their ages must overlap, or they may be halves."""
    ages = [column for column in columns if column.role == "age"]
    starts = [column.place for column in ages]
    ends = [*starts[1:], len(columns)]
    if len(starts) < 2 or not top or min(np.subtract(ends, starts)) < 2:
        return None
    are_whole = all(len({*a.some_texts} & {*b.some_texts}) >= 5 for a, b in pairwise(ages))
    return [
        Proposal(
            f"you take its {len(starts)} tables one by one, for number {number}",
            {"range": f"{column_letters(start)}{top}:{column_letters(end - 1)}"},
        )
        for number, (start, end) in enumerate(zip(starts, ends, strict=True), 1)
        if are_whole
    ]


def naming_columns(contents: Sequence[Contents], flags: Flags) -> Iterator[Proposal]:
    """Each column that looks like ages, with each that looks like the values of a table."""
    columns, top = _first_columns(contents, flags)
    if (panels := _panels(columns, top)) is not None:
        yield from panels
        return
    free = [column for column in columns if not column.is_flagged]
    ages = [column for column in columns if column.role == "age" and column.is_flagged] or sorted(
        (c for c in free if are_ages(c.some_texts) and not speaks_of([c.header], "no_age")),
        key=lambda c: c.role != "age",
    )
    is_only_age = sum(column.role == "age" for column in columns) == 1
    for age in ages[: 1 if is_only_age else 3]:
        is_known = age.role == "age" and (is_only_age or age.is_flagged)
        said = [] if is_known else [f"{quoted(age.header)} gives the ages"]
        named: Overrides = () if is_known else (("age", age.header),)
        if named:
            yield Proposal(said[0], {"columns": named})
        for condition, more in _values([one for one in free if one is not age], age):
            changes = more | {"columns": named + more["columns"]}
            yield Proposal(" and ".join([*said, condition]), changes)


def _values(columns: list[Column], ages: Column) -> Iterator[tuple[str, dict[str, Any]]]:
    starts = map(parse_age, ages.first_cells.cast(pl.String).fill_null(""))
    age = np.array([start.start if start else -1 for start in starts])
    numeric = [column for column in columns if share_of_numbers(column.first_cells) > 0.9]
    numbers = {column.place: _numbers(column) for column in numeric}
    unsure = [one for one in numeric if not one.role or one.meaning.certainty < Certainty.WHOLLY]
    lived = [column for column in numeric if column.role == "person_years"]
    never_rise = [
        c for c in (*unsure, *lived) if not (np.diff(numbers[c.place]) > 0)[np.diff(age) > 0].any()
    ]
    rates = [
        c
        for c in unsure
        if c.role not in ("deaths", "exposure") and rises_with_age(age, numbers[c.place])
    ]
    # Survivors mostly start from a power of ten, and rates are mostly shares.
    survivors = [c for c in never_rise if numbers[c.place][0] in _RADIXES] or never_rise
    shares = [c for c in rates if np.nanmax(numbers[c.place]) < _HIGHEST_RATE]
    for roles, chosen in ((("lx",), survivors), (("qx", "mx"), shares or rates)):
        for column, role in product(chosen, roles):
            yield (
                f"{quoted(column.header)} holds {IN_WORDS[role]}",
                {"columns": ((role, column.header),)},
            )
    deaths = [column for column in numeric if column.role in ("deaths", "dx")]
    counted = [c for c in unsure if all(c is not other for other in never_rise)]
    exposures = [column for column in numeric if column.role == "exposure"]
    for died, exposed in product(deaths or counted, exposures or unsure) if not shares else ():
        with np.errstate(all="ignore"):
            ratios = numbers[died.place] / numbers[exposed.place]
        if np.nanmedian([0, *ratios]) < 1 and rises_with_age(age, ratios):
            condition = f"{quoted(died.header)} holds deaths and {quoted(exposed.header)} exposures"
            named = (("deaths", died.header), ("exposure", exposed.header))
            yield condition, {"columns": named, "from_counts": True}


def _numbers(column: Column) -> Floats:
    """Well enough to see how they go with age."""
    cells = bare_numbers(column.first_cells.cast(pl.String))
    readings = (with_decimal_mark(cells, mark) for mark in ".,")
    return min(readings, key=pl.Series.null_count).to_numpy()


def _first_columns(contents: Sequence[Contents], flags: Flags) -> tuple[list[Column], int | None]:
    """Of the first sheet that has any, with the line of their header unless --range has cut it."""
    found = (_columns(sheet, flags) for sheet in contents if not isinstance(sheet, HmdText))
    columns, top = next((one for one in found if one[0]), ([], None))
    return columns, None if flags.range else top


def _columns(sheet: Sheet | NamedColumns, flags: Flags) -> tuple[list[Column], int | None]:
    """Under their headers if those tell them apart, and otherwise under their places."""
    top = None
    if isinstance(sheet, NamedColumns):
        texts, cells = [column.name for column in sheet.columns], sheet.columns
    else:
        try:
            section = sections(sheet, flags.overrides + _BY_PLACE)[0]
        except BadFileError:
            return [], None
        top = section.header_line
        texts = (
            [*section.header[-1]]
            if section.header
            else _row_above(sheet, section.pieces[0].lines[0])
        )
        cells = columns_in(sheet, section.pieces, len(texts))[1]
    named = {header: role for role, header in flags.overrides}
    columns = []
    for place, (text, own) in enumerate(zip(texts[:MOST_COLUMNS], cells, strict=False)):
        header = text if text and texts.count(text) == 1 else f"#{place + 1}"
        meaning = meaning_of_header(text)
        if role := named.get(header) or named.get(f"#{place + 1}"):
            meaning = meaning_of_header(role)._replace(certainty=Certainty.FLAGGED)
        columns.append(Column(place, header, meaning, own))
    return columns, top


def _row_above(sheet: Sheet, line: int) -> list[str]:
    """Blank if it is no row of words, as wide as the one on this line."""
    *above, (first, _) = (
        sheet.rows.filter(pl.col("line") <= line)
        .tail(2)
        .select("cells", values=count_values(pl.col("cells")))
        .rows()
    )
    is_header = above and not above[0][1] and len(above[0][0]) == len(first)
    return list(above[0][0]) if is_header else [""] * len(first)

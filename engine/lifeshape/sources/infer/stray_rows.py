"""The rows that belong to no table. Each function gives the rows to keep, and its warnings."""

from collections.abc import Sequence

import polars as pl

from lifeshape.sources.infer.column import Column
from lifeshape.sources.problems import Fault, quoted
from lifeshape.sources.vocabulary.cells import is_unknown_age, parse_age
from lifeshape.sources.vocabulary.header import meaning_of_header
from lifeshape.sources.vocabulary.words import extract_meanings, words
from lifeshape.wording import listed, plural

_MOST_AGES = 2000  # different texts that are searched for a word such as "total"
_FIRST_COLUMNS = 8  # among which one with no known header may give the ages


def of_known_age(
    columns: Sequence[Column], keep: pl.Series, line: pl.Series
) -> tuple[pl.Series, list[Fault]]:
    named = [column for column in columns if column.role == "age"]
    for column in named or [column for column in columns[:_FIRST_COLUMNS] if not column.role]:
        texts = column.some_texts[:300] if column.cells.dtype == pl.String else []
        others = [text for text in texts if not parse_age(text)]
        if (unknown := [*filter(is_unknown_age, others)]) and 2 * len(others) < len(texts):
            if not (rows := column.cells.is_in(unknown) & keep).any():
                break
            counted = (one for one in columns if one.meaning.heads_values or one.role == "value")
            of_deaths = _without_exposures(columns, rows)
            counts = [_count(one, of_deaths) for one in counted if one.role != "exposure"]
            cause = f"set aside {plural(int(rows.sum()), 'row')} of the age {quoted(unknown[0])}"
            cause += f", with {listed(counts, 3)}" if (counts := [*filter(None, counts)]) else ""
            remedy = "Deaths of unknown age are in no rate."
            return keep & ~rows, [Fault(line.filter(rows)[0], cause, remedy)]
    return keep, []


def _without_exposures(columns: Sequence[Column], rows: pl.Series) -> pl.Series:
    """In long form, they have rows of their own."""
    for cells in (one.cells for one in columns[:_FIRST_COLUMNS] if one.cells.dtype == pl.String):
        texts = cells.filter(rows).unique().head(_MOST_AGES)
        named = [
            text for text in texts if meaning_of_header(text).role in ("exposure", "population")
        ]
        rows = rows & ~cells.is_in(named)
    return rows


def _count(column: Column, rows: pl.Series) -> str:
    """Whole numbers are summed. Others are given as they stand, since their marks are not known."""
    cells = [
        cell for cell in column.cells.cast(pl.String).filter(rows) if cell and cell[0].isdigit()
    ]
    is_whole = all(cell.isdecimal() and len(cell) < 15 for cell in cells)
    count = (
        f"{sum(map(int, cells)):,}"
        if is_whole
        else " + ".join(cells[:3]) + " + …" * (len(cells) > 3)
    )
    return f"{count} under {quoted(column.header)}" if cells else ""


def of_tables(
    rows: pl.DataFrame, keep: pl.Series, place: Column | None
) -> tuple[pl.Series, list[Fault]]:
    """Not sums over all ages, nor rows with no population in the column that a flag names."""
    wanted, warnings = keep.clone(), []
    if "age" in rows:
        sums = [
            text
            for text in rows["age"].unique().head(_MOST_AGES)
            if extract_meanings(words(text), "total", "everyone", shortest=3)[0]
        ]
        wanted &= ~rows["age"].is_in(sums)
    if place and place.is_flagged:
        blank = rows.filter(keep, pl.col("population") == "")
        if 0 < blank.height < keep.sum():
            cause = f"left out {plural(blank.height, 'row')} with no {quoted(place.header)}"
            warnings.append(Fault(blank["line"][0], cause, ""))
            wanted &= rows["population"] != ""
    return wanted if wanted.any() else keep, warnings

"""Sorting a block's rows into tables."""

import hashlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats, Ints, Mask
from lifeshape.sources.cells.block import Block
from lifeshape.sources.problems import CORRECT, BadFileError, Fault, quoted
from lifeshape.sources.recipe import Identity
from lifeshape.sources.tables.findings import Finding, as_faults
from lifeshape.sources.vocabulary.cells import parse_age

Cause = str | Callable[[int], str]  # a function gets the row
_TRUE = {"true", "t", "1", "yes"}


class Tables(NamedTuple):
    """A block's rows, ordered by table and then by age."""

    keys: list[tuple[str, str, str, int, int]]  # population, sex, kind, year, year_end
    start: Ints  # per table: its first row
    last: Ints  # per table: its last row
    line: Ints
    age: Ints
    age_end: Ints  # as labelled, or −1
    marked_open: Mask
    values: dict[str, Floats]
    is_whole_block: bool = True  # if not, its keys cannot show what tells a table from the others

    @property
    def sizes(self) -> Ints:
        return self.last - self.start + 1

    def find(self, wrong: Mask | Ints, cause: Cause, remedy: str = CORRECT) -> Iterator[Finding]:
        """One for all the rows that are wrong, at the first of them; none if no row is."""
        rows = np.flatnonzero(wrong) if wrong.dtype == bool else wrong.astype(np.intp)
        if rows.size:
            rows = rows[np.argsort(self.line[rows], kind="stable")]
            said = cause if isinstance(cause, str) else cause(int(rows[0]))
            yield Finding(int(self.line[rows[0]]), said, remedy, rows.size, self._names(rows))

    def fault(
        self, wrong: Mask | Ints, cause: Cause, remedy: str = CORRECT, **advice: Any
    ) -> list[Fault]:
        """`advice` has the fault's `proposals`, or what is `unclear`."""
        if not (wrong.any() if wrong.dtype == bool else wrong.size):
            return []
        return [one._replace(**advice) for one in as_faults(self.find(wrong, cause, remedy))]

    def _names(self, rows: Ints) -> list[str]:
        """Of these rows' tables: the year, after all else that tells them from the others."""
        varying = [part for part in range(3) if len({key[part] for key in self.keys}) > 1]
        parts = [*(varying if self.is_whole_block else (0, 1)), 3]
        numbers = dict.fromkeys(np.searchsorted(self.last, rows).tolist())
        return [" ".join(str(self.keys[number][part]) for part in parts) for number in numbers]

    def of_sex(self, sex: str) -> "Tables":
        return self._replace(keys=[(key[0], sex, *key[2:]) for key in self.keys])

    @property
    def width(self) -> Floats:
        """Of each row's age group; NaN for the last."""
        return self.next_row(self.age) - self.age

    def repeat_per_row(self, per_table: Floats | Ints | Mask) -> Floats:
        return np.repeat(np.asarray(per_table, float), self.sizes)

    def sum_per_table(self, column: Floats | Mask) -> Floats:
        """Each table's sum, without NaN and infinity."""
        return np.add.reduceat(np.where(np.isfinite(column), column, 0.0), self.start)

    def sum_of_younger(self, column: Floats | Mask) -> Floats:
        """Each row's sum over the younger ages of its table."""
        numbers = np.where(np.isfinite(column), column, 0.0)
        sums = np.cumsum(numbers) - numbers
        return np.asarray(sums - self.repeat_per_row(sums[self.start]))

    def filter_rows(self, rows: Mask) -> "Tables":
        sizes = self.sum_per_table(rows).astype(np.int64)
        last = np.cumsum(sizes[sizes > 0]) - 1
        return Tables(
            [key for key, size in zip(self.keys, sizes, strict=True) if size],
            last - sizes[sizes > 0] + 1,
            last,
            self.line[rows],
            self.age[rows],
            self.age_end[rows],
            self.marked_open[rows],
            {name: column[rows] for name, column in self.values.items()},
            self.is_whole_block,
        )

    def next_row(self, column: Floats | Ints) -> Floats:
        """Each row's successor within its table; NaN for the last."""
        following = np.empty(len(column))
        following[:-1] = column[1:]
        following[self.last] = np.nan
        return following


def sort_into_tables(block: Block, identity: Identity) -> Tables:
    codes, texts = block.labels["age"]
    if None in (ages := [*map(parse_age, texts)]):
        text = texts[ages.index(None)]
        cause = f"{quoted(text)} is no age" if text else "the age is missing"
        raise BadFileError.of(cause, line=block.first_line("age", text))
    age, age_end, marked_open = (np.array(part)[codes] for part in zip(*ages, strict=True))
    if marks := block.labels.get("open"):
        marked_open |= np.array([text.lower() in _TRUE for text in marks.texts])[marks.codes]

    table, fields = np.zeros(len(age), np.int64), []
    for stated in (identity.population, identity.sex, identity.kind, identity.year):
        codes, distinct = block.distinct(stated.labels)
        fields.append((codes, values := [stated.values[texts] for texts in distinct]))
        if len(values) > 1:
            rank = {value: index for index, value in enumerate(sorted(set(values)))}
            table = table * len(rank) + np.array([rank[value] for value in values])[codes]

    position = table * 1000 + age
    in_order = (position[1:] > position[:-1]).all()
    order = slice(None) if in_order else np.argsort(position, kind="stable")
    start = np.flatnonzero(np.append(True, np.diff(table[order])))
    first = np.arange(len(age))[order][start]
    by_table = ([values[code] for code in codes[first].tolist()] for codes, values in fields)
    return Tables(
        keys=[(p, s, k, *span) for p, s, k, span in zip(*by_table, strict=True)],
        start=start,
        last=np.append(start[1:], len(age)) - 1,
        line=block.line[order],
        age=age[order],
        age_end=age_end[order],
        marked_open=marked_open[order],
        values={name: column[order] for name, column in block.values.items()},
    )


def year_width(tables: Tables, stated: int | None) -> int:
    """The years' part of the grid. Ranges are short at the ends of a series, so the widest counts.

    What a title or name says stands if the years fit it.
    """
    widest = max(last - first + 1 for *_, first, last in tables.keys)
    if stated and widest <= stated:
        periods = {(*key[:3], key[3] // stated) for key in tables.keys}
        if len(periods) == len(tables.keys):
            return stated
    return widest


def checksums(tables: Tables, columns: list[Floats]) -> Iterator[str]:
    """One checksum per table, of its last year, ages and values, whatever file they came from."""
    matrix = np.column_stack([tables.age, *columns]).astype("<f8", copy=False)
    matrix += 0.0  # −0 is 0
    data, size = matrix.data.cast("B"), matrix.strides[0]
    for key, start, last in zip(
        tables.keys, tables.start.tolist(), tables.last.tolist(), strict=True
    ):
        digest = hashlib.sha256(data[start * size : (last + 1) * size])
        digest.update(b"%d" % key[4])
        yield digest.hexdigest()[:20]

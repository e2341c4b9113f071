"""The rows under one title and header, as typed columns. Every file format is read into this."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats, Ints
from lifeshape.sources.cells.gathering import gather
from lifeshape.sources.cells.numbers import parse_numbers
from lifeshape.sources.formats.sheet import Contents, HmdText, Labels, Sheet
from lifeshape.sources.recipe import Holds, Layout


class Block(NamedTuple):
    line: Ints
    labels: dict[str, Labels]  # by role
    values: dict[str, Floats]  # by role in HMD's own text, and otherwise by measure
    is_ragged: bool = (
        False  # its rows come in any order, so a table's end says nothing of the file's
    )
    broken_line: int | None = None  # the last of the file, if it has no line end

    def distinct(self, roles: Sequence[str]) -> tuple[Ints, list[tuple[str, ...]]]:
        """The texts that these labels have together, and each row's index into them."""
        codes: Ints = np.zeros(len(self.line), np.int64)
        combined: list[tuple[str, ...]] = [()]
        for own, texts in (self.labels[role] for role in roles):
            if len(combined) == 1:
                codes, combined = own, [(*combined[0], text) for text in texts]
            else:
                pairs, codes = np.unique(codes * np.int64(len(texts)) + own, return_inverse=True)
                combined = [(*combined[n // len(texts)], texts[n % len(texts)]) for n in pairs]
        return codes, combined

    def first_line(self, role: str, text: str) -> int:
        codes, texts = self.labels[role]
        return int(self.line[np.argmax(codes == texts.index(text))])

    def part(self, rows: Ints) -> "Block":
        return self._replace(
            line=self.line[rows],
            labels={name: labels.part(rows) for name, labels in self.labels.items()},
            values={name: column[rows] for name, column in self.values.items()},
        )


def blocks_of(sheet: Contents, layout: Layout) -> dict[int, Block]:
    """By the number of their title."""
    if isinstance(sheet, HmdText):
        return {0: Block(sheet.line, sheet.labels, sheet.values)}
    rows, cells = gather(sheet, layout)
    values = {
        measure.name: parse_numbers(measure, cells[measure.name], rows["line"])
        for measure in layout.measures
    }
    return by_title(sheet, rows, values, layout)


def by_title(
    sheet: Contents, rows: pl.DataFrame, values: dict[str, Floats], layout: Layout
) -> dict[int, Block]:
    if "year_end" in rows and "year" in rows:
        rows = rows.with_columns(year=pl.concat_str("year", "year_end", separator="-"))
    labels = rows.drop("line", "title", "year_end", strict=False)
    is_long_form = bool(layout.label("indicator"))
    whole = Block(
        rows["line"].to_numpy(),
        {column.name: Labels.of(column) for column in labels},
        values,
        is_long_form or not isinstance(sheet, Sheet),
        sheet.rows["line"][-1] if isinstance(sheet, Sheet) and sheet.cut_short else None,
    )
    titles = rows["title"].to_numpy()
    if is_long_form:
        titles = np.where(np.isnan([*values.values()]).all(axis=0), -1, titles)
    by_number = {int(n): np.flatnonzero(titles == n) for n in np.unique(titles) if n >= 0}
    return {
        n: whole if len(own) == len(titles) else whole.part(own) for n, own in by_number.items()
    }


def with_sexes_placed(block: Block, holds: Holds) -> Block:
    """HMD's counts are stored with a column for each sex. All else has one sex below another."""
    if holds is Holds.HMD_COUNTS and "sex" in block.labels:
        (codes, texts), (values,) = block.labels["sex"], block.values.values()
        rows = {sex: np.flatnonzero(codes == code) for code, sex in enumerate(texts)}
        first = block.part(rows[texts[0]])
        del first.labels["sex"]
        beside = {sex: values[own] for sex, own in rows.items() if len(own) == len(first.line)}
        return first._replace(values=beside)
    if holds is not Holds.HMD_COUNTS and "female" in block.values and "sex" not in block.labels:
        sexes, size = list(block.values), len(block.line)
        below = block.part(np.tile(np.arange(size), len(sexes)))
        below.labels["sex"] = Labels(np.repeat(np.arange(len(sexes)), size), sexes)
        return below._replace(values={"values": np.concatenate([*block.values.values()])})
    return block

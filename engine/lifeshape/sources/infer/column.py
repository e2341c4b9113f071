"""A column under one header, still as the file has it."""

from typing import NamedTuple

import polars as pl

from lifeshape.sources.vocabulary.header import Meaning

_SAMPLE = 2000  # cells, or different texts, by which a column is judged


class Column(NamedTuple):
    place: int
    header: str
    meaning: Meaning
    cells: pl.Series

    @property
    def role(self) -> str | None:
        return self.meaning.role

    @property
    def is_flagged(self) -> bool:
        return self.meaning.is_flagged

    @property
    def first_cells(self) -> pl.Series:
        return self.cells.head(_SAMPLE)

    @property
    def some_texts(self) -> list[str]:
        """Different ones, and no blank."""
        texts = self.cells.cast(pl.String).unique(maintain_order=True).head(_SAMPLE)
        return [text for text in texts.to_list() if text]

    @property
    def is_written_once(self) -> bool:
        """Whether each label stands only on the first of its rows."""
        cells = self.cells.cast(pl.String).fill_null("")
        is_blank = cells == ""
        is_mostly_blank = 2 * is_blank.sum() > len(cells) and not is_blank[0]
        return is_mostly_blank and not ((cells == cells.shift()) & ~is_blank).any()

    @property
    def texts(self) -> pl.Series:
        """The label of each row."""
        cells = self.cells.cast(pl.String).fill_null("").str.strip_suffix(".0")
        return cells.replace("", None).forward_fill() if self.is_written_once else cells

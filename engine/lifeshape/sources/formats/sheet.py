"""What a file's bytes are read into."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats, Ints
from lifeshape.sources import limits
from lifeshape.sources.problems import Fault
from lifeshape.sources.vocabulary.words import LONGEST_TEXT

_MARGIN = 15  # lines


class Sheet(NamedTuple):
    """A grid of text: `line` and `cells` (a list of strings) for each row that is not blank."""

    rows: pl.DataFrame
    name: str | None = None
    cut_short: bool = False  # the last line has no line end, so it may be incomplete
    aligned: bool = False  # cells are set apart by runs of spaces, so none can be empty
    guessed_encoding: bool = False
    is_hidden: bool = False
    own_years: tuple[str, ...] = ()  # ranges in its first lines, unless all years' sheets have them
    warnings: tuple[Fault, ...] = ()
    decimal_mark: str | None = None  # the one that goes with its format, or with its separator

    @property
    def margins(self) -> list[str]:
        """Its first and last lines, where titles and notes stand."""
        ends = pl.concat([self.rows.head(_MARGIN), self.rows.slice(_MARGIN).tail(_MARGIN)])
        return ends["cells"].list.join(" ").str.head(LONGEST_TEXT).to_list()

    @classmethod
    def of(cls, rows: Mapping[int, list[str]], name: str | None = None) -> "Sheet":
        """From the rows by their numbers. All are made as wide as the widest."""
        width = max(map(len, rows.values()), default=0)
        limits.enforce(width * len(rows), limits.CELLS, "cells in a file")
        padded = [cells + [""] * (width - len(cells)) for cells in rows.values()]
        schema = pl.Schema({"line": pl.UInt32(), "cells": pl.List(pl.String)})
        return cls(
            pl.DataFrame({"line": list(rows), "cells": padded}, schema), name, decimal_mark="."
        )


class NamedColumns(NamedTuple):
    """A table whose format gives its columns names and types, as Parquet does."""

    columns: list[pl.Series]
    unread: list[str]  # the names of the others
    name: None = None  # only a sheet has one


class Labels(NamedTuple):
    """A column with few distinct texts, such as ages or years: each row's index into them."""

    codes: Ints
    texts: list[str]

    @classmethod
    def of(cls, column: pl.Series) -> "Labels":
        column = column.fill_null("")
        texts = column.unique(maintain_order=True)
        return cls(column.cast(pl.Enum(texts)).to_physical().to_numpy(), texts.to_list())

    def part(self, rows: slice | Ints) -> "Labels":
        """Some rows, with only the texts that they use."""
        used = np.bincount(self.codes[rows]) > 0
        texts = [self.texts[code] for code in np.flatnonzero(used).tolist()]
        return Labels((np.cumsum(used) - 1)[self.codes[rows]], texts)


class HmdText(NamedTuple):
    """One of HMD's own files, with its numbers parsed."""

    title_line: str
    line: Ints
    labels: dict[str, Labels]
    values: dict[str, Floats]
    name: None = None


Contents = Sheet | NamedColumns | HmdText

"""Tables side by side: sexes under one header, or a matrix with a column for each year."""

from collections import defaultdict

import numpy as np
import polars as pl

from lifeshape.sources.layout.grid import Column, Grid
from lifeshape.sources.vocabulary.header import BASES, MEASURES, Meaning

Facets = tuple[str | None, str | None]  # a sex and a year


def side_by_side(grid: Grid) -> list[Grid]:
    """Tables with the same columns go below each other in one grid."""
    named = [own for own in grid.values if own.meaning.role in MEASURES]
    has_basis = any(own.meaning.role in (*BASES, "deaths") for own in named)
    columns = named if has_basis else [c for c in grid.values if c.meaning.role not in MEASURES]
    tables: dict[Facets, list[Column]] = defaultdict(list)
    for own in columns or named:
        sex = None if "sex" in grid.rows else own.meaning.sex
        tables[sex, None if "year" in grid.rows else own.meaning.year].append(own)
    alike: dict[tuple[object, ...], dict[Facets, list[Column]]] = defaultdict(dict)
    for facets, own_columns in tables.items():
        if not has_basis or any(own.meaning.role in (*BASES, "deaths") for own in own_columns):
            meanings = (_apart_from_whose(own.meaning) for own in own_columns)
            alike[*map(bool, facets), *meanings][facets] = own_columns
    return [_stacked(grid, own) for own in alike.values()] or [grid]


def _apart_from_whose(meaning: Meaning) -> Meaning:
    return meaning._replace(sex=None, year=None, symbol=meaning.symbol and meaning.symbol[0])


def _stacked(grid: Grid, tables: dict[Facets, list[Column]]) -> Grid:
    row, table = (own.ravel() for own in np.meshgrid(range(grid.rows.height), range(len(tables))))
    rows = grid.rows[row]
    for role, texts in zip(("sex", "year"), zip(*tables, strict=True), strict=True):
        if texts[0]:
            rows = rows.with_columns(pl.Series(role, texts)[table])
    values = [
        same[0]._replace(
            cells=pl.concat(_of_one_type([own.cells for own in same])),
            stacked=tuple(own.header for own in same),
        )
        for same in zip(*tables.values(), strict=True)
    ]
    return grid._replace(rows=rows, values=values)


def _of_one_type(columns: list[pl.Series]) -> list[pl.Series]:
    kind = pl.String if any(own.dtype == pl.String for own in columns) else pl.Float64
    return [own.cast(kind) for own in columns]

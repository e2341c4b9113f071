"""A difference as people read it."""

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any

import polars as pl

from lifeshape.errors import printable
from lifeshape.wording import listed, plural, year_range

if TYPE_CHECKING:
    from lifeshape.outputs.diff import Difference

_MOST_LINES = 60  # of a part
_WITH_THREE_MOVES = ("e0", "alpha", "omega")


def lines(difference: "Difference") -> Iterator[str]:
    parts = {
        f"{kind.capitalize()}s": _origins(rows)
        for (kind,), rows in difference.origins.group_by("kind", maintain_order=True)
    }
    for change in ("added", "removed", "revised"):
        if (tables := difference.tables.filter(change=change)).height:
            parts[f"{plural(tables.height, 'table')} {change}"] = _years_by_population(tables)
    if (moved := difference.values.filter(pl.col("column").is_not_null())).height:
        parts[f"{plural(moved.height, 'value')} changed; the largest moves"] = _moves(moved)
    if difference.verdicts.height:
        parts[f"{plural(difference.verdicts.height, 'verdict')} turned"] = (
            f"{claim}, {' '.join(filter(None, (population, sex)))}: {before} → {after}"
            for population, sex, claim, before, after in difference.verdicts.iter_rows()
        )
    yield printable(f"Old: {difference.old}")
    yield printable(f"New: {difference.new}")
    for heading, found in parts.items():
        texts = list(found)
        most = len(texts) if "value" in heading else _MOST_LINES
        yield from ("", heading, *(f"  {printable(text)}" for text in texts[:most]))
        if texts[most:]:
            yield f"  and {len(texts) - most:,} more"
    closing = [*map(printable, difference.notes)]
    if not (difference.values.height or difference.tables.height):
        others = " Other results, such as `trend`, are not compared." * bool(parts)
        closing.insert(0, f"The tables and their summaries are the same.{others}")
    if closing:
        yield from ("", *closing)


def _origins(rows: pl.DataFrame) -> Iterator[str]:
    for _, name, before, after in rows.iter_rows():
        if before and after:
            yield f"{name}: {before} → {after}"
        else:
            yield f"only in the {'old' if before else 'new'}: {name} ({before or after})"


def _years_by_population(tables: pl.DataFrame) -> Iterator[str]:
    """Sexes share a line only if they have the same grids and years, and grids the same years."""
    whose = ("population", "kind")
    lines = (
        tables.group_by(*whose, "sex", "grid", maintain_order=True)
        .agg(pl.col("year").sort())
        .group_by(*whose, "sex", "year", maintain_order=True)
        .agg(pl.col("grid").sort())
        .group_by(*whose, "grid", "year", maintain_order=True)
        .agg(pl.col("sex").sort())
    )
    for code, kind, grids, years, sexes in lines.sort(whose, maintain_order=True).iter_rows():
        runs = [[*run] for _, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0])]
        spans = listed([year_range(run[0][1], run[-1][1]) for run in runs], 8)
        yield f"{code} {kind} {spans} ({listed(sexes, 3)}; {listed(grids, 3)})"


def _moves(moved: pl.DataFrame) -> Iterator[str]:
    ranked = moved.sort(pl.col("difference").abs().fill_nan(None), descending=True, nulls_last=True)
    by_column = {name: rows for (name,), rows in ranked.group_by("column")}
    first = [name for name in _WITH_THREE_MOVES if name in by_column]
    width = max(map(len, by_column))
    for name in dict.fromkeys([*first, *sorted(by_column)]):
        label = f"{name:{width}} {by_column[name].height:>6,}"
        for row in by_column[name].head(3 if name in first else 1).iter_rows(named=True):
            yield f"{label}  {_move(row)}"
            label = " " * len(label)


def _move(row: dict[str, Any]) -> str:
    before, after = (
        (row[f"text_{side}"] or "none") if row[side] is None else f"{row[side]:.6g}"
        for side in ("before", "after")
    )
    size = "" if row["difference"] is None else f" ({row['difference']:+.3g})"
    return "{population} {sex} {kind} {grid} {year}: ".format(**row) + f"{before} → {after}{size}"

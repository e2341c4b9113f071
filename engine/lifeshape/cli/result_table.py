"""Showing a table of results: rounded and aligned for people, or exact for programs."""

import os
import re
import shutil
import sys
from pathlib import Path

import polars as pl
from rich.cells import cell_len

from lifeshape.cli.options import Format
from lifeshape.errors import UsageError, printable
from lifeshape.files import replacing
from lifeshape.outputs.query import flattened, write_frame

_TERMINAL_ROWS = 100
_CLOSED_PIPE = "Broken pipe|Invalid argument|error (109|232)" if os.name == "nt" else "Broken pipe"


def write_answer(
    frame: pl.DataFrame, chosen: Format | None, output: Path | None, layout: str | None = None
) -> None:
    """`layout` is what people get in place of the aligned table."""
    chosen = chosen or format_of(output)
    if output:
        with replacing(output) as draft, draft.open("wb") as file:
            if chosen == Format.table:
                file.write((layout or as_text(frame)).encode())
            else:
                write_frame(frame, chosen, file)
        return
    if chosen == Format.parquet and sys.stdout.isatty():
        raise UsageError("Parquet is binary: give --output FILE.")
    try:
        if chosen == Format.table:
            sys.stdout.write(layout or (_for_terminal if sys.stdout.isatty() else as_text)(frame))
        else:
            sys.stdout.flush()
            write_frame(frame, chosen, sys.stdout.buffer)
        sys.stdout.flush()
    except OSError as error:
        # The reader has gone. Windows has other words for that, and polars keeps only the words.
        if re.search(_CLOSED_PIPE, str(error)):
            raise BrokenPipeError from error
        raise


def format_of(output: Path | None) -> Format:
    ending = output.suffix[1:].lower() if output else ""
    if ending in ("", "txt"):
        return Format.table
    if ending not in Format.__members__:
        raise UsageError(
            f"Cannot write a .{ending} file. Use .csv, .json, .parquet or .txt, or give --format."
        )
    return Format(ending)


def _for_terminal(frame: pl.DataFrame) -> str:
    text = as_text(frame.head(_TERMINAL_ROWS), shutil.get_terminal_size().columns)
    if frame.height > _TERMINAL_ROWS:
        text += (
            f"First {_TERMINAL_ROWS} of {frame.height:,} rows. Pipe it, or use --output, for all.\n"
        )
    return text


def as_text(frame: pl.DataFrame, width: int = sys.maxsize) -> str:
    """Aligned columns. Those that do not fit `width` go on below, so that no digit is cut."""
    panels: list[list[list[str]]] = [[]]
    used = 0
    for column in map(_aligned, flattened(frame)):
        if panels[-1] and used + len(column[1]) > width:
            panels.append([])
            used = 0
        panels[-1].append(column)
        used += len(column[1]) + 2
    blocks = (
        "".join("  ".join(row).rstrip() + "\n" for row in zip(*panel, strict=True))
        for panel in panels
    )
    return "\n".join(blocks) + ("(no rows)\n" if frame.is_empty() else "")


def _aligned(column: pl.Series) -> list[str]:
    """The header, a rule and the cells, all of one width."""
    style = _number_style(column) if column.dtype.is_float() else ""
    cells = [printable(column.name)]
    cells += ["NULL" if value is None else printable(format(value, style)) for value in column]
    width = max(map(cell_len, cells))
    gaps = [" " * (width - cell_len(cell)) for cell in cells]
    right = column.dtype.is_numeric()
    header, *rest = (g + c if right else c + g for g, c in zip(gaps, cells, strict=True))
    return [header, "-" * width, *rest]


def _number_style(column: pl.Series) -> str:
    """Six significant digits; fewer decimals, all aligned, where the query has rounded them."""
    numbers = column.filter(column.is_finite())
    if (numbers.abs() < 1e15).all():
        for decimals in range(6):
            if (numbers.round(decimals) == numbers).all():
                return f".{decimals}f"
    return "#.6g"

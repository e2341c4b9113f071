"""`lifeshape describe`."""

import shutil
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from lifeshape.cli.options import Warehouse
from lifeshape.errors import printable
from lifeshape.wording import listed

if TYPE_CHECKING:
    from lifeshape.outputs.describe import Entry
    from lifeshape.store.relations import Column

_NAME_WIDTH = 34
_OVERVIEW_WIDTH = 28


def describe(
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="NAME", help="A relation, a macro, or words of a column's name or meaning."
        ),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """List the relations and macros, or explain their columns.

    \b
    Examples:
      lifeshape describe
      lifeshape describe period_summary
      lifeshape describe omega
      lifeshape describe "life expectancy"
    """
    from lifeshape.outputs.describe import entries, look_up
    from lifeshape.store.connection import connect

    with connect(warehouse) as con:
        if not name:
            lines = _overview_lines(entries(con))
        elif isinstance(matches := look_up(con, name), list):
            lines = _matching_column_lines(matches)
        else:
            lines = _relation_lines(matches)
    print("\n".join(map(printable, lines)))


def _overview_lines(entries: "list[Entry]") -> Iterator[str]:
    from lifeshape.outputs.describe import SECTIONS

    for section, of_section in groupby(entries, key=lambda entry: entry.section):
        yield SECTIONS[section]
        for entry in of_section:
            yield from _names_beside_texts([(entry.name, entry.description)], _OVERVIEW_WIDTH)
            yield from _file_lines(entry, _OVERVIEW_WIDTH + 3)
        yield ""
    yield "For the columns of one, run `lifeshape describe NAME`."


def _relation_lines(entry: "Entry") -> Iterator[str]:
    yield entry.heading
    yield from _wrapped(entry.description, 0)
    yield from _file_lines(entry, 0)
    yield ""
    yield from _names_beside_texts(
        (_name_and_type(column), column.comment or "") for column in entry.columns
    )


def _file_lines(entry: "Entry", indent: int) -> Iterator[str]:
    """A path is not wrapped, so that it can be copied."""
    if entry.file:
        yield f"{'':{indent}}File: {entry.file}"
    if entry.is_outdated:
        yield f"{'':{indent}}Out of date: run `lifeshape build`."


def _matching_column_lines(columns: "list[Column]") -> Iterator[str]:
    homes: dict[tuple[str, str], list[str]] = {}
    for column in columns:
        homes.setdefault((_name_and_type(column), column.comment or ""), []).append(column.relation)
    yield from _names_beside_texts(
        (name, f"{text} In {listed(relations, 6)}.") for (name, text), relations in homes.items()
    )


def _name_and_type(column: "Column") -> str:
    return f"{column.name} ({column.type.lower()})"


def _names_beside_texts(
    pairs: Iterable[tuple[str, str]], width: int = _NAME_WIDTH
) -> Iterator[str]:
    for name, text in pairs:
        first, *rest = _wrapped(text, width + 3) or [""]
        if len(name) > width:
            first, rest = "", [first, *rest]
        yield f"  {name:{width}} {first.lstrip()}".rstrip()
        yield from rest


def _wrapped(text: str, indent: int) -> list[str]:
    width = max(shutil.get_terminal_size((120, 0)).columns, indent + 30)
    return textwrap.wrap(text, width, initial_indent=" " * indent, subsequent_indent=" " * indent)

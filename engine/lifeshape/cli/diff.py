"""`lifeshape diff`."""

from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import AnswerFormat, Format, Output, Populations, Warehouse


def diff(
    old: Annotated[
        Path | None,
        typer.Argument(
            metavar="[OLD]",
            help="The older warehouse. The default is the newest that the setting `keep` kept.",
        ),
    ] = None,
    populations: Populations = None,
    answer_format: AnswerFormat = None,
    output: Output = None,
    warehouse: Warehouse = None,
) -> None:
    """Show what differs between the warehouse and an older one. Neither is changed.

    It lists the sources, settings and versions that differ, the tables that were added, removed
    or revised, the largest moves of each summary column, and the verdicts that turned. CSV, JSON
    and Parquet have one row for each value that changed, and each table that came or went.

    \b
    Examples:
      lifeshape diff
      lifeshape diff submitted.duckdb --population Poland --output changes.csv
    """
    from lifeshape.cli.result_table import format_of, write_answer
    from lifeshape.outputs.diff import compare
    from lifeshape.store import kept
    from lifeshape.store.connection import locate, refuse_overwriting_warehouse

    new = locate(warehouse)
    old = old.expanduser() if old else kept.newest(new)
    for path in (old, new):
        refuse_overwriting_warehouse(output, path)
    is_for_people = (answer_format or format_of(output)) == Format.table
    difference = compare(old, new, populations or (), with_verdicts=is_for_people)
    write_answer(
        difference.values, answer_format, output, f"{difference}\n" if is_for_people else None
    )

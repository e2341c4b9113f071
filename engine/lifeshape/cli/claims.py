"""`lifeshape claims`."""

import shutil
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from lifeshape.cli.options import AnswerFormat, Output, Warehouse

if TYPE_CHECKING:
    import polars as pl


def claims(
    population: Annotated[
        str | None, typer.Option(metavar="NAME", help="Test them on this population alone.")
    ] = None,
    answer_format: AnswerFormat = None,
    output: Output = None,
    warehouse: Warehouse = None,
) -> None:
    """Test each claim of Weon's papers on the period tables of this warehouse.

    Each verdict comes with its reason. The rules, and how often each errs on simulated
    populations, are in docs/claims.md.

    \b
    Examples:
      lifeshape claims
      lifeshape claims --population JPN --output claims.csv
    """
    from lifeshape.cli.result_table import write_answer
    from lifeshape.outputs.claims import claims_of
    from lifeshape.store.connection import connect, refuse_overwriting_warehouse

    refuse_overwriting_warehouse(output, warehouse)
    with connect(warehouse) as con:
        verdicts = claims_of(con, population)
    write_answer(
        verdicts, answer_format, output, "".join(f"{line}\n" for line in _verdict_lines(verdicts))
    )


def _verdict_lines(verdicts: "pl.DataFrame") -> Iterator[str]:
    from lifeshape.outputs.claims import by_claim, evidence

    width = min(shutil.get_terminal_size().columns, 100)
    for rows in by_claim(verdicts):
        claim = rows[0]
        title = f"{claim['number']}. {claim['statement']} (paper: {claim['paper']})"
        yield textwrap.fill(title, width, subsequent_indent="   ")
        yield f"   Figure: {claim['measure']}"
        for row in rows:
            yield f"   {row['sex']:7} {row['verdict']}"
            for sentence in (row["reason"], evidence(row)):
                yield from textwrap.wrap(
                    sentence, width, initial_indent=" " * 11, subsequent_indent=" " * 11
                )
        yield ""
    yield "How often each test errs is in docs/claims.md."

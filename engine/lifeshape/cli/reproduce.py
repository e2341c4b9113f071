"""`lifeshape reproduce`."""

from typing import Annotated

import typer

from lifeshape.cli.options import AnswerFormat, Format, Output, Warehouse
from lifeshape.cli.terminal import tell


def reproduce(
    fits: Annotated[
        bool,
        typer.Option(
            "--fits", help="Compare the papers' 41 fits of beta, in place of their 51 figures."
        ),
    ] = False,
    answer_format: AnswerFormat = None,
    output: Output = None,
    warehouse: Warehouse = None,
) -> None:
    """Compare the figures in Weon's papers with those of this warehouse.

    A figure `matches` within one unit of its last printed digit. It is `close` within the paper's
    standard error if there is one, within a year for an age, and otherwise within 5 %. A fit is
    `close` if its beta is within 0.2 of ours at every whole age from alpha + 1 to 100.

    \b
    Example:
      lifeshape reproduce --format csv --output figures.csv
    """
    from lifeshape.cli.result_table import write_answer
    from lifeshape.outputs import reproduce as papers
    from lifeshape.store.connection import connect, refuse_overwriting_warehouse

    refuse_overwriting_warehouse(output, warehouse)
    with connect(warehouse) as con:
        parts = {"figures": papers.compare_figures(con), "fits": papers.compare_fits(con)}
        caveat = papers.caveat(con)
    shown = ["fits"] if fits else ["figures"]
    if not fits and not output and answer_format in (None, Format.table):
        shown.append("fits")
    for index, name in enumerate(shown):
        if index:
            print()
        write_answer(parts[name], answer_format, output)
    for name, frame in parts.items():
        tell(f"Of {frame.height} published {name}: {papers.tally(frame)}.")
    if caveat:
        tell(caveat)

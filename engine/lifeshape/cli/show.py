"""`lifeshape show`."""

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lifeshape.cli.options import Warehouse
from lifeshape.errors import printable
from lifeshape.wording import quoted

if TYPE_CHECKING:
    from lifeshape.outputs.one_table.results import Line

_SCREEN = 80


def show(
    table: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[POPULATION] [SEX] [YEAR]",
            help="The population by its name or code. The defaults are the only population, both "
            "sexes if they are loaded, and the latest year.",
            show_default=False,
        ),
    ] = None,
    kind: Annotated[
        str | None, typer.Option("--kind", metavar="KIND", help="period, the default, or cohort.")
    ] = None,
    grid: Annotated[
        str | None,
        typer.Option("--grid", metavar="GRID", help="Such as 5x1. The default is the finest."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Also draw it, as a .png, .svg or .pdf file."
        ),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Print the results of one life table, with what each means, and draw its figure.

    \b
    Examples:
      lifeshape show Japan female 2019
      lifeshape show SWE male 1900 --kind cohort --output figure.pdf
    """
    from lifeshape.outputs.credit import credits
    from lifeshape.outputs.one_table import results
    from lifeshape.outputs.one_table.choosing import Wanted, choose_table
    from lifeshape.outputs.one_table.saving import save_figure
    from lifeshape.pipeline.plot import plot as run_plot
    from lifeshape.store.connection import connect, refuse_overwriting_warehouse
    from lifeshape.store.ledger import stored_method

    refuse_overwriting_warehouse(output and output.expanduser(), warehouse)
    wanted = Wanted.of_words(table or ())._replace(kind=kind, grid=grid)
    with connect(warehouse) as con:
        chosen = choose_table(con, wanted)
        lines = results.result_lines(chosen, stored_method(con))
        notes = [f"Data: {credit.citation}" for credit in credits(con, chosen["population"])]
    if any(line.interval == results.NOT_DRAWN for line in lines):
        where = f" --warehouse {quoted(str(warehouse))}" if warehouse else ""
        which = f"--population {chosen['population']} --year {chosen['year']}"
        call = f"lifeshape bootstrap {which}{where}"
        notes.insert(0, f"For the intervals, run: {call}")
    if output:
        save_figure(run_plot(*wanted[:3], warehouse=warehouse, kind=kind, grid=grid), output)
        notes.append(f"Wrote {output}.")
    sentences = results.subtitle(chosen).splitlines()
    about = [row for sentence in sentences for row in textwrap.wrap(sentence, _SCREEN)]
    text = [results.title(chosen), *about, *_aligned_results(lines), ""]
    text += [row for note in notes for row in _wrapped(note)]
    print("\n".join(map(printable, text)))


def _wrapped(note: str) -> list[str]:
    """A command stays whole, to be copied."""
    return textwrap.wrap(note, _SCREEN) if note.startswith("Data") else [note]


def _aligned_results(lines: list["Line"]) -> Iterator[str]:
    yield f"{'':59}95 % interval"
    for line in lines:
        if not line.value:
            yield f"{line.meaning:40} none: {line.remark}"
            continue
        yield f"{line.meaning:40}{line.value:>8} {line.unit:10}{line.interval}".rstrip()
        if line.remark:
            yield from textwrap.wrap(f"  Note: {line.remark}.", _SCREEN, subsequent_indent="  ")

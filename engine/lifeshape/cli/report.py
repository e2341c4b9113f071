"""`lifeshape report`."""

from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import Populations, Warehouse
from lifeshape.cli.terminal import ShownProgress
from lifeshape.errors import printable


def report(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The page to write.")
    ] = Path("report.html"),
    population: Populations = None,
    sex: Annotated[
        str | None,
        typer.Option("--sex", metavar="SEX", help="Take only this sex: female, male or total."),
    ] = None,
    year: Annotated[
        list[int] | None,
        typer.Option(
            "--year", metavar="YEAR", help="Draw the curves by age for this year. May be repeated."
        ),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Write the findings and the charts as one HTML page that works offline.

    \b
    Example:
      lifeshape report --population CHE --year 1876 --year 2002 --output switzerland.html
    """
    from lifeshape import api

    output = api.report(
        output,
        warehouse,
        population=population or (),
        sex=sex,
        year=year or (),
        progress=ShownProgress(),
    )
    print(
        printable(f"Wrote {output} ({output.stat().st_size / 1e6:.1f} MB). Open it in a browser.")
    )

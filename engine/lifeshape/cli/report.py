"""`lifeshape report`."""

from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import Populations, Warehouse, spare_warehouse
from lifeshape.cli.terminal import ShownProgress
from lifeshape.errors import printable


def report(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The page to write.")
    ] = Path("report.html"),
    population: Populations = None,
    sex: Annotated[
        str | None, typer.Option("--sex", metavar="SEX", help="Only female, male or total.")
    ] = None,
    year: Annotated[
        list[int] | None,
        typer.Option("--year", metavar="YEAR", help="Draw curves by age for it; may be repeated."),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Write the findings and the papers' charts as one HTML page that works offline.

    \b
    Example:
      lifeshape report --population CHE --year 1876 --year 2002 --output switzerland.html
    """
    from lifeshape.outputs.report import write_report
    from lifeshape.sources.identity.flags import Flags
    from lifeshape.store.connection import connect

    spare_warehouse(output, warehouse)
    sex = Flags(sex=sex).checked().sex
    with connect(warehouse) as con, ShownProgress().step("report", "Writing the report"):
        write_report(con, output, population or (), sex, year or ())
    print(
        printable(f"Wrote {output} ({output.stat().st_size / 1e6:.1f} MB). Open it in a browser.")
    )

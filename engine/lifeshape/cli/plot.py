"""`lifeshape plot`."""

from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import Warehouse
from lifeshape.errors import printable


def plot(
    column: Annotated[
        str,
        typer.Argument(
            metavar="COLUMN",
            help="A numeric column of series_summary, such as e0, alpha or standardized_rate. Or "
            "`improvement`, for a heat map of the yearly fall in mortality by age.",
        ),
    ],
    populations: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[POPULATION]...",
            help="Each by its name or code. The default is all, if there are at most 12.",
            show_default=False,
        ),
    ] = None,
    sex: Annotated[
        list[str] | None,
        typer.Option(
            "--sex",
            metavar="SEX",
            help="female, male or total. May be repeated. The default is total, if all have it.",
        ),
    ] = None,
    years: Annotated[
        str | None,
        typer.Option(
            "--years", "--year", metavar="YEARS", help="Such as 1950-2019, or 1950- for all since."
        ),
    ] = None,
    kind: Annotated[
        str | None, typer.Option("--kind", metavar="KIND", help="period, the default, or cohort.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .png, .svg or .pdf file. The default is COLUMN.png.",
        ),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Draw a result over time for several populations, or a heat map of improvement.

    \b
    Examples:
      lifeshape plot e0 SWE Japan USA --sex female --years 1950-2019 --output e0.png
      lifeshape plot improvement France --sex male --years 1900- --output france.pdf
    """
    from lifeshape.outputs.one_table.saving import save_figure
    from lifeshape.pipeline.plot import plot as run_plot
    from lifeshape.store.connection import refuse_overwriting_warehouse

    output = output or Path(f"{column}.png")
    refuse_overwriting_warehouse(output.expanduser(), warehouse)
    chart = run_plot(populations, sex, years, warehouse=warehouse, kind=kind, column=column)
    save_figure(chart, output)
    print(printable(f"Wrote {output}."))

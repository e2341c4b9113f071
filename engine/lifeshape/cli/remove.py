"""`lifeshape remove`."""

from typing import Annotated

import typer

from lifeshape.cli.options import Config, Json, Warehouse
from lifeshape.cli.outcome import json_on_failure, show_outcome
from lifeshape.cli.terminal import ShownProgress


def remove(
    population: Annotated[
        list[str] | None,
        typer.Option(metavar="CODE", help="Remove the tables of this population. May be repeated."),
    ] = None,
    source: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH", help="Remove what came from this file, folder or zip. May be repeated."
        ),
    ] = None,
    config: Config = None,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Take life tables and counts out of the warehouse.

    With both options, only what matches both is removed. A table that another source offers too
    is kept. The results are then computed again.

    \b
    Example:
      lifeshape remove --population POL
    """
    from lifeshape import api

    with json_on_failure(as_json):
        result = api.remove(
            warehouse,
            population=population or (),
            source=source or (),
            config=config,
            progress=ShownProgress(),
        )
    show_outcome(result, as_json, warehouse)

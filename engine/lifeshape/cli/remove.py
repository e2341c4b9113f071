"""`lifeshape remove`."""

from typing import Annotated

import typer

from lifeshape.cli.options import Config, Json, Warehouse
from lifeshape.cli.outcome import json_on_failure, show_outcome
from lifeshape.cli.terminal import ShownProgress


def remove(
    population: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="This population; may be repeated.")
    ] = None,
    source: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH", help="What came from this file, folder or zip; may be repeated."
        ),
    ] = None,
    config: Config = None,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Take life tables and counts out of the warehouse, and recompute.

    With both options, only what matches both is removed.

    \b
    Example:
      lifeshape remove --population POL
    """
    from lifeshape.pipeline.remove import remove
    from lifeshape.store.connection import locate

    with json_on_failure(as_json):
        result = remove(locate(warehouse), population or (), source or (), config, ShownProgress())
    show_outcome(result, as_json, warehouse)

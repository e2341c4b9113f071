"""`lifeshape bootstrap`."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

import typer

from lifeshape.cli.options import (
    Json,
    Populations,
    Warehouse,
)
from lifeshape.cli.outcome import counted, json_on_failure
from lifeshape.cli.terminal import ShownProgress, tell

_FEWEST_FOR_95 = 39


def bootstrap(
    population: Populations = None,
    replicates: Annotated[
        int, typer.Option(min=2, max=20_000, metavar="N", help="Life tables to draw for each.")
    ] = 200,
    seed: Annotated[
        int,
        typer.Option(min=0, max=2**63 - 1, metavar="N", help="The same seed, the same numbers."),
    ] = 0,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run on this Dask cluster: tcp://host:8786."),
    ] = None,
    wait_for_workers: Annotated[
        int,
        typer.Option(min=0, metavar="SECONDS", help="Give up when the cluster has none this long."),
    ] = 120,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Draw 95 % sampling intervals for the 1x1 tables, from their deaths and exposures.

    Results that still hold are kept, and an interrupted run resumes.

    \b
    Example:
      lifeshape bootstrap --population SWE --replicates 1000
    """
    from lifeshape.pipeline.bootstrap import bootstrap
    from lifeshape.store.connection import locate

    if replicates < _FEWEST_FOR_95:
        tell(f"warning: with under {_FEWEST_FOR_95} replicates, the intervals hold less than 95 %.")
    with json_on_failure(as_json):
        path = locate(warehouse)
        result = bootstrap(
            path, population or (), replicates, seed, scheduler, ShownProgress(), wait_for_workers
        )
    print(json.dumps(vars(result)) if as_json else "\n".join(_lines(vars(result))))


def _lines(result: dict[str, Any]) -> Iterator[str]:
    tables = {name: result[f"tables_{name}"] for name in ("drawn", "resumed", "kept")}
    opening = f"Done in {result['seconds']:.1f} s" if result["changed"] else "Nothing changed"
    yield f"{opening}. Tables: {counted(tables, '')}"
    yield f"  Statuses: {counted(result['statuses'], 'none')}"
    yield "The intervals are in `uncertainty`, and in omega_low and omega_high of the summaries."

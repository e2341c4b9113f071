"""`lifeshape bootstrap`."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

import typer

from lifeshape.cli.options import (
    Config,
    Json,
    Populations,
    Warehouse,
)
from lifeshape.cli.outcome import count_list, json_on_failure
from lifeshape.cli.terminal import ShownProgress, tell
from lifeshape.wording import plural

_FEWEST_FOR_95 = 39


def bootstrap(
    population: Populations = None,
    year: Annotated[
        list[str] | None,
        typer.Option(
            "--year",
            metavar="YEARS",
            help="Take only the tables of this year, or of a range such as 2010-2019. May be "
            "repeated.",
        ),
    ] = None,
    replicates: Annotated[
        int,
        typer.Option(
            min=2, max=20_000, metavar="N", help="How many times each life table is drawn again."
        ),
    ] = 200,
    seed: Annotated[
        int,
        typer.Option(
            min=0,
            max=2**63 - 1,
            metavar="N",
            help="The seed of the draws. The same seed gives the same numbers.",
        ),
    ] = 0,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            help="Run on the Dask cluster at this address, such as tcp://host:8786.",
        ),
    ] = None,
    wait_for_workers: Annotated[
        int,
        typer.Option(
            min=0,
            metavar="SECONDS",
            help="Give up when the cluster has had no worker for this long.",
        ),
    ] = 120,
    config: Config = None,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Draw 95 % sampling intervals for the tables that have deaths and exposures.

    Results that still hold are kept, and an interrupted run resumes.

    \b
    Example:
      lifeshape bootstrap --population SWE --year 2010-2019 --replicates 1000
    """
    from lifeshape import api

    if replicates < _FEWEST_FOR_95:
        tell(f"warning: with under {_FEWEST_FOR_95} replicates, the intervals hold less than 95 %.")
    with json_on_failure(as_json):
        result = api.bootstrap(
            warehouse,
            population=population or (),
            year=year or (),
            replicates=replicates,
            seed=seed,
            scheduler=scheduler,
            wait_for_workers=wait_for_workers,
            config=config,
            progress=ShownProgress(),
        )
    print(json.dumps(vars(result)) if as_json else "\n".join(_outcome_lines(vars(result))))


def _outcome_lines(result: dict[str, Any]) -> Iterator[str]:
    drawn, resumed, kept = (result[f"tables_{name}"] for name in ("drawn", "resumed", "kept"))
    if result["changed"]:
        yield f"Went through {plural(drawn + resumed, 'table')} in {result['seconds']:.1f} s."
    else:
        yield "Nothing changed: every table has been drawn with this seed and number of replicates."
    if result["changed"] and kept:
        yield f"  Kept the intervals that {plural(kept, 'table')} had already."
    yield f"  Tables by their status: {count_list(result['statuses'], 'none')}"
    yield "The intervals are in `uncertainty`. `lifeshape show` prints those of one table."

"""The build's checks and stages on one frame, in a warehouse that never touches the disk."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from lifeshape.errors import UsageError
from lifeshape.method import Method
from lifeshape.pipeline.ingest.reading import stage_rows
from lifeshape.pipeline.processes import Processes
from lifeshape.pipeline.refresh.graph import Graph, needed_for, our_graph
from lifeshape.pipeline.refresh.plan import Change, Extent, plan
from lifeshape.pipeline.refresh.run import carry_out
from lifeshape.progress import Progress
from lifeshape.records import Holdings
from lifeshape.sources.tables.reading import Reading
from lifeshape.stages.tables import table_batches
from lifeshape.stages.uncertainty import DrawSettings, uncertainty
from lifeshape.store import counts, intervals, load, relations
from lifeshape.store.connection import Connection, in_memory


def empty_warehouse() -> Connection:
    """Defining it takes far longer than fitting a table, so each process does that once."""
    return _empty_warehouse(os.getpid())


@cache
def _empty_warehouse(process: int) -> Connection:
    con = in_memory()
    for step in plan(our_graph(), dict.fromkeys(our_graph(), Extent.DEFINITION)):
        for definition in (node.definition for node, _ in step.work if node.definition):
            relations.create(con, definition, empty=True)
    return con


@contextmanager
def computed(
    reading: Reading, method: Method, wanted: list[str], draws: DrawSettings | None = None
) -> Iterator[Connection]:
    """A warehouse of this reading, with the `wanted` relations filled. Nothing is committed."""

    def compute(graph: Graph) -> None:
        steps = plan(graph, dict.fromkeys(graph, Extent.ALL))
        carry_out(con, steps, Change(), method, Progress(), Processes())

    with empty_warehouse().cursor() as con:
        con.begin()
        stage_rows([reading], load.Loader.of(con, Holdings()))
        load.write_populations(con, reading.populations.values())
        if draws:
            compute(needed_for(our_graph(), "count_match"))
            _draw_intervals(con, draws)
        compute(needed_for(our_graph(), *wanted))
        yield con


def _draw_intervals(con: Connection, draws: DrawSettings) -> None:
    method = draws.method
    tables = intervals.work_list(con, method, draws.replicates, draws.seed)
    if not (tables["status"] == "ok").any():
        raise UsageError(
            "Sampling intervals need deaths and exposures. "
            "Give a frame of those, with from_counts=True."
        )
    for batch in table_batches(tables.with_columns(n_rows=111), counts.by_age(con, tables)):
        intervals.store_rows(con, method, uncertainty(batch, draws))

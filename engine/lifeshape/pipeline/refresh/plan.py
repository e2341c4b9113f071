"""Which results are out of date, for which tables, and in which order they are computed.

There is one rule. A result is out of date where anything that it reads has changed, and there for
a whole unit of its own: a table, a population, or everything.
"""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING, NamedTuple

from lifeshape.pipeline.result import Refreshed

if TYPE_CHECKING:
    from lifeshape.pipeline.refresh.graph import Node


class Extent(IntEnum):
    """How much of a relation changes. Each includes those before it."""

    NOTHING = 0
    TABLES = 1  # the rows of `Change.table_ids`
    POPULATIONS = 2  # the rows of `Change.populations`
    ALL = 3
    DEFINITION = 4  # its columns too


class Change(NamedTuple):
    """What has happened to the loaded data."""

    relations: Mapping[str, Extent] = {}
    table_ids: frozenset[int] = frozenset()  # whose values, counts or intervals changed
    populations: frozenset[str] = frozenset()  # of those, and of whatever is described in a new way
    # Tables with the same values, from another file or edition. Ours per table do not read that.
    redescribed_ids: frozenset[int] = frozenset()
    years: frozenset[int] = frozenset()  # in which those populations have a table, or had one


class Step(NamedTuple):
    """SQL files that can run side by side, or stages that share their batches; with extents."""

    per: str | None  # of the stages; None for SQL
    work: list[tuple["Node", Extent]]


_UNITS = {
    "table": Extent.TABLES,
    **dict.fromkeys(("population", "series", "group"), Extent.POPULATIONS),
    "all": Extent.ALL,
}


def plan(graph: Mapping[str, "Node"], changed: Mapping[str, Extent]) -> list[Step]:
    """`changed` has the loaded tables that changed, and the results whose code or settings did."""
    changed, steps = dict(changed), []
    for per, nodes in _in_order(graph):
        together: dict[object, list[tuple[Node, Extent]]] = {}
        for node in nodes:
            extent = max(changed.get(name, Extent.NOTHING) for name in (node.name, *node.reads))
            if not extent:
                continue
            extent = max(extent, _UNITS[node.per])
            if node.file and extent is Extent.ALL:  # a user's columns may follow from the data
                extent = Extent.DEFINITION
            # Groups are computed by population, but some of them lie across populations.
            changed[node.name] = max(extent, Extent.ALL) if node.per == "group" else extent
            if node.type == "TABLE" or extent is Extent.DEFINITION:
                batches = per and (min(extent, Extent.ALL), bool(node.file))
                together.setdefault(batches, []).append((node, extent))
        steps += [Step(per, work) for work in together.values()]
    return steps


def described(steps: Sequence[Step]) -> list[Refreshed]:
    """The tables that the steps fill, in order. A view holds no rows, so it costs nothing."""
    return [
        Refreshed(node.name, min(extent, Extent.ALL).name.lower(), bool(node.file))
        for step in steps
        for node, extent in step.work
        if node.type == "TABLE" and node.can_run
    ]


def _in_order(graph: Mapping[str, "Node"]) -> Iterator[tuple[str | None, list["Node"]]]:
    """All SQL that can run goes first, so that as many stages as possible run together."""
    sorter = TopologicalSorter({name: graph.keys() & graph[name].reads for name in graph})
    sorter.prepare()
    stages: dict[str, list[Node]] = {}
    while sorter.is_active():
        while ready := [graph[name] for name in sorted(sorter.get_ready())]:
            for node in (node for node in ready if node.stage):
                stages.setdefault(node.per, []).append(node)
            yield None, (queries := [node for node in ready if not node.stage])
            sorter.done(*(node.name for node in queries))
        if stages:
            per = min(stages, key=list(_UNITS).index)
            yield per, stages[per]
            sorter.done(*(node.name for node in stages.pop(per)))

"""The graph of results: every SQL file and every stage, with what it reads."""

import pkgutil
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from lifeshape import stages
from lifeshape.pipeline.processes import Processes
from lifeshape.stages.declaration import Stage
from lifeshape.store import parsing
from lifeshape.store.definitions import Definition, definitions, loaded_tables

# What a stage is given without asking, by what it works on.
ALWAYS_READ = {
    "table": ("life_table", "survival"),
    "series": ("life_table", "series_summary"),
    "group": ("life_table", "group_member"),
    "all": ("life_table",),
}
ALWAYS_USED = {"group": ("rolling_width", "studies")}
_PARSED: dict[str, list[str]] = {}  # what each of our queries reads


class Node(NamedTuple):
    """A table, view or macro that lifeshape derives."""

    name: str
    per: str  # table, population, series, group or all
    reads: tuple[str, ...]
    query: str | None = None
    stage: Stage | None = None  # with neither, it is a custom result that this run may not compute
    definition: Definition | None = None  # of one of ours
    file: Path | None = None  # of a custom result, as is the next
    description: str | None = None

    @classmethod
    def of_stage(cls, name: str, stage: Stage) -> "Node":
        reads = (*ALWAYS_READ[stage.per], *(one.relation for one in stage.inputs))
        return cls(name, stage.per, tuple(dict.fromkeys(reads)), stage=stage)

    @property
    def type(self) -> str:
        return self.definition.type if self.definition else "TABLE"

    @property
    def can_run(self) -> bool:
        return bool(self.query or self.stage)

    @property
    def settings(self) -> list[str]:
        return [*ALWAYS_USED.get(self.per, ()), *self.stage.settings] if self.stage else []


Graph = Mapping[str, Node]


def our_graph(known_reads: Mapping[str, Iterable[str]] = {}) -> Graph:
    """A file of `sql/` with no query is filled by the stage of its name, in any of `stages/`.

    `known_reads` spares parsing the queries that have not changed since they were recorded.
    """
    modules = (f"{stages.__name__}.{found.name}" for found in pkgutil.iter_modules(stages.__path__))
    declared = {
        name: value
        for module in modules
        for name, value in vars(import_module(module)).items()
        if isinstance(value, Stage)
    }
    graph = {}
    for own in definitions():
        if own.query:
            reads = known_reads[own.name] if own.name in known_reads else _reads(own.query)
            node = Node(own.name, own.per, tuple(reads), own.query)
        else:
            node = Node.of_stage(own.name, declared[own.name])
        graph[own.name] = node._replace(definition=own)
    return graph


def _reads(query: str) -> list[str]:
    if query not in _PARSED:
        ours = {*loaded_tables(), *(own.name for own in definitions())}
        _PARSED[query] = [
            *dict.fromkeys(one.name for one in parsing.reads(query) if one.name in ours)
        ]
    return _PARSED[query]


def parse_ahead(processes: Processes) -> None:
    """Let an idle process find what our queries read, which `our_graph` is then spared."""
    queries = [own.query for own in definitions() if own.query and processes]
    _PARSED.update(zip(queries, processes.do(_reads_of_each, queries), strict=True))


def _reads_of_each(queries: list[str]) -> list[list[str]]:
    return [*map(_reads, queries)]


def needed_for(graph: Graph, *names: str) -> Graph:
    """These nodes, and all that they read, however indirectly."""
    needed, waiting = {}, list(names)
    while waiting:
        if (name := waiting.pop()) in graph and name not in needed:
            needed[name] = graph[name]
            waiting += graph[name].reads
    return needed

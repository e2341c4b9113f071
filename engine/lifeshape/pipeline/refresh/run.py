"""Carrying out a plan."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, redirect_stdout
from importlib import import_module
from itertools import groupby

from lifeshape.method import Method
from lifeshape.pipeline.processes import Processes
from lifeshape.pipeline.refresh import batches
from lifeshape.pipeline.refresh.custom import ResultError, blaming, whole_graph
from lifeshape.pipeline.refresh.graph import Node
from lifeshape.pipeline.refresh.plan import Change, Extent, Step, described, plan
from lifeshape.pipeline.refresh.stages import NewColumnsError, run_stages
from lifeshape.pipeline.refresh.versions import Versions, inputs_of, settings_of
from lifeshape.pipeline.result import Refreshed
from lifeshape.progress import Progress
from lifeshape.stages.groups import studies_with
from lifeshape.store import intervals, relations, results
from lifeshape.store.connection import (
    Connection,
    checkpoint,
    release_cache,
    side_by_side,
    threads_of,
)
from lifeshape.store.definitions import definitions
from lifeshape.store.relations import Built
from lifeshape.store.sources import of_populations
from lifeshape.wording import plural

_MANY_FITS = 120_000  # tables times stages, which repay starting a process


def refresh(
    con: Connection, versions: Versions, change: Change, progress: Progress, processes: Processes
) -> tuple[list[Refreshed], list[str]]:
    """Bring a warehouse's results up to date. Returns what was computed, and notes for the user."""
    lost = intervals.drop_stale(con, versions.method)
    change = with_intervals(con, change, lost["table_id"].to_list())
    graph = whole_graph(versions)
    relations.drop(con, {one.name: one.type for one in versions.gone})
    changed = {**change.relations, **versions.outdated}
    while True:
        steps = plan(graph, changed)
        new = _to_define(steps)
        _drop_earlier(con, new, versions)
        try:
            # What a user's stage prints must not get into the output of `--json`.
            with redirect_stdout(sys.stderr) if versions.custom_files else nullcontext():
                carry_out(con, steps, change, versions.method, progress, processes)
            break
        except NewColumnsError as error:  # so that stage is made afresh, with all that reads it
            relations.drop(con, {node.name: node.type for node in new})
            changed[str(error)] = Extent.DEFINITION

    left = {node.name for step in steps for node, _ in step.work if not node.can_run}
    relations.record(
        con, (_built(con, node, versions, node.name in left) for node in graph.values())
    )
    relations.add_comments(con, (node.definition for node in new if node.definition))
    for node in (node for node in new if node.description):
        relations.describe_table(con, node.name, node.description or "")
    if new:
        parents = {node.name: node.reads for node in new}
        relations.spread_comments(con, parents, [name for name in graph if graph[name].file])
    notes = _notes(con, versions, sorted(left), int(lost["had_intervals"].sum()))
    return described(steps), list(notes)


def _to_define(steps: Sequence[Step]) -> list[Node]:
    work = (pair for step in steps for pair in step.work)
    return [node for node, extent in work if extent is Extent.DEFINITION and node.can_run]


def _drop_earlier(con: Connection, nodes: Sequence[Node], versions: Versions) -> None:
    earlier = [versions.built[node.name] for node in nodes if node.name in versions.built]
    relations.drop(con, {one.name: one.type for one in earlier})
    if any(not one.file for one in earlier):
        checkpoint(con)  # frees the old results' space for the new ones


def with_intervals(con: Connection, change: Change, table_ids: list[int]) -> Change:
    """The change, and that these tables got or lost their sampling intervals."""
    if not table_ids:
        return change
    populations = results.populations_of(con, table_ids)
    return change._replace(
        relations={**change.relations, "ops.bootstrap": Extent.TABLES},
        table_ids=change.table_ids.union(table_ids),
        populations=change.populations.union(populations),
        years=change.years | results.years_of(con, populations),
    )


def carry_out(
    con: Connection,
    steps: Sequence[Step],
    change: Change,
    method: Method,
    progress: Progress,
    processes: Processes,
) -> None:
    for per, alike in groupby(steps, lambda step: step.per):
        if per:
            for step in alike:
                _run_stages(con, step, change, method, progress, processes)
        else:
            _run_queries(con, [*alike], change, method, progress)
        release_cache(con)


def _run_queries(
    con: Connection, steps: list[Step], change: Change, method: Method, progress: Progress
) -> None:
    nodes = [node for step in steps for node, _ in step.work if node.query]
    tables = [node.name for node in nodes if node.type == "TABLE"]
    label = f"Writing {', '.join(tables)}" if tables else "Defining the views"
    with progress.step("summarize" if tables else "define", label) if nodes else nullcontext():
        for step in steps:
            jobs = [(node, extent, change, method) for node, extent in step.work if node.query]
            side_by_side(con, _run_query, sorted(jobs, key=lambda job: job[0].type != "TABLE"))


def _run_query(con: Connection, node: Node, extent: Extent, change: Change, method: Method) -> None:
    assert node.query
    with blaming(node.file):
        if extent is not Extent.DEFINITION:
            results.refill(con, node.name, node.query, _rows(node, extent, change, method))
        elif node.definition:
            relations.create(con, node.definition)
        else:
            results.create_from_query(con, node.name, node.query)
            _check_unit(con, node)


def _run_stages(
    con: Connection,
    step: Step,
    change: Change,
    method: Method,
    progress: Progress,
    processes: Processes,
) -> None:
    import_module("scipy.special")  # a worker that imports can be left waiting by a Ctrl-C
    nodes = [node for node, _ in step.work]
    for node, extent in step.work:
        if extent is not Extent.DEFINITION:
            results.forget(con, node.name, _rows(node, extent, change, method))
        elif node.definition:
            relations.create(con, node.definition)
    node, extent = step.work[0]
    total, name, label = None, "fit_groups", "Fitting groups of tables"
    if step.per == "table":
        tables = batches.chosen_tables(con, _rows(node, extent, change, method))
        frames, total = batches.of_tables(con, nodes, tables), tables.height
        name, label = "fit_tables", f"Fitting {plural(total, 'table')}"
        if total * len(nodes) >= _MANY_FITS and not node.file:
            processes.start(threads_of(con))
    elif step.per == "all":
        frames, label = batches.of_all(con, nodes), f"Writing {', '.join(n.name for n in nodes)}"
    else:
        within = change if extent is Extent.POPULATIONS else None
        frames = batches.of_groups(con, nodes, method, within)
    with progress.step(name, label, total) as advance:
        run_stages(con, nodes, frames, method, advance, processes)


def _rows(node: Node, extent: Extent, change: Change, method: Method) -> str:
    """SQL for the rows of a result that are out of date."""
    if extent is Extent.TABLES:
        return results.of_tables(
            change.table_ids.union(change.redescribed_ids if node.file else ())
        )
    if extent is Extent.POPULATIONS and node.per == "group":
        studies = [study.name for study in studies_with(change.populations, method.studies)]
        return results.of_groups(change.populations, change.years, studies)
    if extent is Extent.POPULATIONS:
        return of_populations(change.populations)
    return results.ALL_ROWS


def _check_unit(con: Connection, node: Node) -> None:
    """The rows of a unit must be found again, when it is out of date."""
    needed = {"table": ("table_id", "population"), "population": ("population",)}.get(node.per, ())
    if missing := [name for name in needed if name not in results.column_names(con, node.name)]:
        raise ResultError(f"a result that is `per: {node.per}` needs the column `{missing[0]}`")


def _built(con: Connection, node: Node, versions: Versions, is_outdated: bool) -> Built:
    if not node.can_run:
        old = versions.built[node.name]
        return old._replace(checksum=None) if is_outdated else old
    reads = inputs_of(con, node.reads, versions.hand_made)
    settings = settings_of(versions.method, node.settings)
    file = str(node.file) if node.file else None
    checksum = versions.checksums[node.name]
    return Built(node.name, node.type, checksum, settings, reads, file, node.description)


def _notes(con: Connection, versions: Versions, left: list[str], lost: int) -> Iterator[str]:
    if lost:
        yield (
            f"Dropped the outdated intervals of {plural(lost, 'table')}. "
            "Run `lifeshape bootstrap` to draw them again."
        )
    for one in versions.gone:
        if one.file:
            yield (
                f"Dropped the custom result `{one.name}`, since {one.file} is no longer a file of "
                "the setting `custom_results`."
            )
    if left:
        yield (
            f"warning: these custom results are out of date now: {', '.join(left)}. "
            "`lifeshape build` computes them again."
        )
    for name in sorted(versions.hand_made.keys() & {own.name for own in definitions()}):
        yield (
            f"warning: lifeshape's view `{name}` was left out, since a relation of yours has "
            "that name."
        )
    users_studies = {study.name for study in versions.method.studies}
    for study, population in results.absent_members(con) if users_studies else ():
        if study in users_studies:
            yield (
                f"warning: the study {study} lists {population}, and none of those tables is "
                "loaded."
            )

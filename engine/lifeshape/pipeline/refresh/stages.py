"""Running stages on worker threads, and inserting their rows in large pieces."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from lifeshape.memory import give_back_memory
from lifeshape.method import Method
from lifeshape.models.arrays import Floats
from lifeshape.pipeline.parallel import Background, map_ahead
from lifeshape.pipeline.processes import Processes
from lifeshape.pipeline.refresh.custom import ResultError, blaming, line_of
from lifeshape.pipeline.refresh.graph import Node
from lifeshape.progress import Advance
from lifeshape.records import GROUP, KEY
from lifeshape.stages.declaration import Batch, StageSettings
from lifeshape.store import frames, results
from lifeshape.store.connection import (
    Connection,
    checkpoint,
    is_in_memory,
    on_own_cursor,
    release_cache,
    threads_of,
)

# The columns by which the rows of a result are found again, when they are out of date.
_KEYS = {"table": KEY, "series": ("population", "sex", "kind"), "group": GROUP, "all": ()}

Columns = dict[str, pl.Series | Floats]


class NewColumnsError(Exception):
    """A user's stage, which the message names, gave columns or types that its table lacks."""


def run_stages(
    con: Connection,
    nodes: Sequence[Node],
    batches: Iterable[pl.DataFrame],
    method: Method,
    advance: Advance,
    processes: Processes,
) -> None:
    """Rows are written in the order of their batches, so they do not depend on the threads."""
    schemas = {node.name: results.schema(con, node.name) for node in nodes if not node.file}
    waiting: dict[str, list[pl.DataFrame]] = {node.name: [] for node in nodes}
    work, columns = partial(_run_on_batch, nodes, schemas, method), map(_as_columns, batches)
    computing: Iterable[tuple[int, dict[str, pl.DataFrame]]]
    if nodes[0].file:  # on this thread, where Ctrl-C can end it
        computing = map(work, columns)
    elif nodes[0].per == "table":
        computing = processes.map(work, columns, threads_of(con))
    else:  # groups take longer to send to a process than to fit
        computing = map_ahead(work, columns, threads_of(con))
    # A warehouse in memory is filled in one transaction, which another thread would not be in.
    streamed = [] if is_in_memory(con) else list(schemas)
    with Background() as background:
        if streamed and nodes[0].per != "all":  # a core is free, and earlier rows wait for the file
            background.start(partial(checkpoint, con))
        for size, computed in computing:
            for name, rows in computed.items():
                waiting[name].append(rows)
            full = {name: frames.take_row_groups(waiting[name]) for name in streamed}
            if any(rows.height for rows in full.values()):
                background.wait()
                release_cache(con)
                background.start(partial(on_own_cursor, con, frames.append_all, full))
            advance(size)
    for node in (node for node in nodes if node.file):
        with blaming(node.file, line_of(node)):
            is_written = _write_custom(con, node, waiting.pop(node.name))
        if not is_written:
            raise NewColumnsError(node.name)
    release_cache(con)
    give_back_memory()
    frames.append_all(con, {name: pl.concat(parts) for name, parts in waiting.items() if parts})


def _as_columns(batch: pl.DataFrame) -> Columns:
    """NumPy's matrices go to another process as they are, and those of polars are copied twice."""
    return {
        column.name: column.to_numpy()
        if isinstance(column.dtype, pl.Array) and column.dtype.inner == pl.Float64
        else column
        for column in batch
    }


def _run_on_batch(
    nodes: Sequence[Node], schemas: dict[str, pl.Schema], method: Method, columns: Columns
) -> tuple[int, dict[str, pl.DataFrame]]:
    """The size of the batch, and each stage's rows. A stage sees only what it has declared."""
    computed, settings, shared = {}, method.by_name(), dict[Hashable, Any]()
    frame = pl.DataFrame(columns)
    given = {name: frame[name] for name in frame.columns if "." not in name}
    # As categories, the names take a quarter of the memory while the rows wait.
    keys = frame.select(_KEYS[nodes[0].per]).cast({pl.String: pl.Categorical})
    for node in nodes:
        assert node.stage
        declared = {one.name: frame[f"{one.relation}.{one.column}"] for one in node.stage.inputs}
        own = StageSettings({name: settings[name] for name in node.settings})
        with blaming(node.file, line_of(node)):
            rows = node.stage.compute(Batch(pl.DataFrame(given | declared), own, shared))
            if node.file:
                _check_rows(node, rows, frame)
            if rows.width:  # a stage with no rows to give may leave out the columns too
                computed[node.name] = _finished(node, rows, keys, schemas)
    return frame.height, computed


def _finished(
    node: Node, rows: pl.DataFrame, keys: pl.DataFrame, schemas: dict[str, pl.Schema]
) -> pl.DataFrame:
    """With its key, its table's types, and NULL for NaN and infinity."""
    schema = schemas.get(node.name) or rows.schema
    wanted = [name for name in schema if node.per != "table" or name not in KEY]
    columns = [_with_null(rows[name].cast(schema[name])) for name in wanted]
    if node.per != "table":
        return pl.DataFrame(columns)
    places = np.searchsorted(keys["table_id"].to_numpy(), rows["table_id"].to_numpy())
    return keys[places.astype(np.uint32)].hstack(columns)


def _with_null(column: pl.Series) -> pl.Series:
    if not column.dtype.is_float() or (is_finite := np.isfinite(values := column.to_numpy())).all():
        return column
    return pl.Series(column.name, np.where(is_finite, values, np.nan), nan_to_null=True)


def _check_rows(node: Node, rows: object, batch: pl.DataFrame) -> None:
    if not isinstance(rows, pl.DataFrame):
        raise ResultError(f"a stage returns a polars DataFrame, not a {type(rows).__name__}")
    keys = ["table_id"] if node.per == "table" else list(_KEYS[node.per])
    if not (rows.width and keys):
        return
    if missing := [name for name in keys if name not in rows]:
        raise ResultError(f"the frame that it returns lacks the column `{missing[0]}` of its batch")
    own, known = rows.select(keys).cast(batch.select(keys).schema), batch.select(keys)
    if own.join(known, on=keys, how="anti", nulls_equal=True).height:
        raise ResultError(f"it returns a row whose {', '.join(keys)} is not in its batch")
    if node.per == "table" and (repeated := [name for name in KEY[1:] if name in rows]):
        given = own.join(batch.select(KEY), on="table_id", maintain_order="left")
        for name in repeated:
            if not rows[name].cast(pl.String).equals(given[name].cast(pl.String)):
                raise ResultError(f"its column `{name}` is not the life table's. Rename it")


def _write_custom(con: Connection, node: Node, parts: list[pl.DataFrame]) -> bool:
    """Its columns are known only now. With no rows at all, it has those of its key."""
    numbers = ("table_id", "year", "year_from", "year_to")
    keys = {name: pl.Int32 if name in numbers else pl.String for name in _KEYS[node.per] or KEY}
    rows = pl.concat(parts, how="diagonal_relaxed") if parts else pl.DataFrame(schema=keys)
    as_text = rows.cast({pl.Categorical: pl.String, pl.Enum: pl.String})
    return results.create_or_extend(con, node.name, as_text)

"""Reading what stages have declared, in batches. Each column is read once for all of them.

In a batch, declared columns are called `relation.column`, and no others have a dot.
"""

from collections.abc import Iterator, Sequence

import polars as pl

from lifeshape.method import Method
from lifeshape.pipeline.refresh.custom import ResultError, blaming, line_of
from lifeshape.pipeline.refresh.graph import Node
from lifeshape.pipeline.refresh.plan import Change
from lifeshape.records import KEY
from lifeshape.stages.groups import group_batches, studies_with
from lifeshape.stages.tables import table_batches
from lifeshape.store import results
from lifeshape.store.connection import Connection
from lifeshape.store.sources import of_populations

ROWS_PER_BATCH = 350_000  # with fewer the fits are slower, and more take memory for little gain


class Inputs:
    """The columns that some stages read, by relation."""

    def __init__(self, con: Connection, nodes: Sequence[Node], by_age: bool) -> None:
        self._con = con
        self._columns: dict[str, dict[str, str]] = {}
        self._keys: dict[str, list[str]] = {}
        self._custom_reader: dict[str, Node] = {}
        if by_age:
            self._add("survival", "width", "width", by_age)
        if nodes[0].per == "group":
            self._add("group_member", "is_primary", "is_primary", by_age)
        for node in nodes:
            with blaming(node.file, line_of(node)):
                for relation, column, _ in node.stage.inputs if node.stage else ():
                    self._add(relation, column, f"{relation}.{column}", by_age)
                    if node.file:
                        self._custom_reader.setdefault(relation, node)
                        _check_column(con, relation, column, self._keys[relation])

    def _add(self, relation: str, column: str, name: str, by_age: bool) -> None:
        if relation not in self._keys:
            has_ages = by_age and results.has_whole_ages(self._con, relation)
            self._keys[relation] = ["table_id", "age"] if has_ages else ["table_id"]
            self._columns[relation] = {key: key for key in self._keys[relation]}
        self._columns[relation][name] = column

    def read(self, tables: pl.DataFrame) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
        """These tables with their values; and the frames by age."""
        where, by_age = results.of_tables(tables["table_id"].to_list()), []
        for relation, keys in self._keys.items():
            frame = results.read(self._con, relation, self._columns[relation], where)
            if node := self._custom_reader.get(relation):
                with blaming(node.file, line_of(node)):
                    _check_rows(relation, frame.select(keys))
            if "age" in keys:
                by_age.append(frame)
            else:
                frame = frame.cast({"table_id": pl.Int32})
                tables = tables.join(frame, on="table_id", how="left", maintain_order="left")
        return tables, by_age


def chosen_tables(con: Connection, where: str, *further: str) -> pl.DataFrame:
    columns = {name: name for name in (*KEY, "n_rows", *further)}
    return results.read(con, "life_table", columns, where).sort("table_id")


def of_tables(
    con: Connection, nodes: Sequence[Node], tables: pl.DataFrame
) -> Iterator[pl.DataFrame]:
    inputs, rows = Inputs(con, nodes, by_age=True), pl.col("n_rows").cast(pl.Int64)
    count = max(round(int(tables["n_rows"].sum()) / ROWS_PER_BATCH), 1)
    numbered = tables.with_columns(batch=(rows.cum_sum() - 1) * count // rows.sum())
    for part in numbered.partition_by("batch", include_key=False):
        part, by_age = inputs.read(part)
        yield from reversed([*table_batches(part, *by_age)])  # so that a quick one comes last


def of_groups(
    con: Connection, nodes: Sequence[Node], method: Method, within: Change | None
) -> Iterator[pl.DataFrame]:
    """For series, or for all groups. With `within`, only those that this change touches."""
    only_series = nodes[0].per == "series"
    chosen = of_populations(within.populations) if within else results.ALL_ROWS
    if within and not only_series:
        studies = studies_with(within.populations, method.studies)
        studied = {code for study in studies for code, *_ in study.members}
        chosen += f" OR {of_populations(studied)} OR {results.of_years('year', within.years)}"
    tables = chosen_tables(con, f"{results.IN_SERIES} AND ({chosen})", "year_end")
    tables, _ = Inputs(con, nodes, by_age=False).read(tables)
    measures = [name for name in tables.columns if "." in name]
    populations, years = (within.populations, within.years) if within else (None, None)
    yield from group_batches(tables, measures, None if only_series else method, populations, years)


def of_all(con: Connection, nodes: Sequence[Node]) -> Iterator[pl.DataFrame]:
    tables, _ = Inputs(con, nodes, by_age=False).read(chosen_tables(con, results.ALL_ROWS))
    yield tables


def _check_column(con: Connection, relation: str, column: str, keys: list[str]) -> None:
    types = results.schema(con, relation)
    for name in ("table_id", column):
        if name not in types:
            raise ResultError(f"it needs a column `{name}` in `{relation}`, which has none")
    if "age" in keys and not (types[column].is_numeric() or types[column] == pl.Boolean):
        raise ResultError(f"values by age must be numbers, and `{relation}.{column}` is not")


def _check_rows(relation: str, keys: pl.DataFrame) -> None:
    if keys.is_duplicated().any():
        unit = "table and age" if "age" in keys else "table"
        raise ResultError(
            f"`{relation}` has several rows for a {unit}, and a stage reads one. "
            "Choose among them in an SQL file of this folder, and read that"
        )

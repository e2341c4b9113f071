"""What an export holds: the relations, with their columns, keys and descriptions."""

import difflib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.custom import custom_results
from lifeshape.store import relations
from lifeshape.store.connection import Connection, identifier, require_results, scalar
from lifeshape.store.definitions import definitions
from lifeshape.store.relations import Column

# The loaded tables that the results refer to, each after the one that it refers to itself.
_LOADED = {"population": ("population",), "life_table": ("table_id",)}
PER_AGE = ("life_table_row", "survival", "shape")
_SUMMARY_ORDER = ("population", "sex", "kind", "grid", "year")
_FINITE_RATE = {"mx": "CASE WHEN isfinite(mx) THEN mx END"}


class Relation(NamedTuple):
    name: str
    description: str
    columns: list[Column]
    key: tuple[str, ...] = ()  # a custom result has none
    in_workbook: str | None = None  # the rows that a workbook takes, in SQL
    cells: Mapping[str, str] = {}  # SQL for each column that is not exported as it is stored
    is_outdated: bool = False

    @property
    def is_custom(self) -> bool:
        return not self.key

    @property
    def is_group_result(self) -> bool:
        """Then its key may hold NULL, in `study` and `population`."""
        return "scope" in self.key

    @property
    def reference(self) -> tuple[str, str] | None:
        """The column that joins it to the star, and the table in which that is the key."""
        if self.name == "life_table":
            return "population", "population"
        has_id = any(column.name == "table_id" for column in self.columns)
        return ("table_id", "life_table") if has_id and not self.is_custom else None

    def cell(self, column: Column) -> str:
        return self.cells.get(column.name, identifier(column.name))

    def select(self, where: str | None = None) -> str:
        """Its rows in the order of the key, or with no key as they are stored."""
        cells = ", ".join(f"{self.cell(one)} AS {identifier(one.name)}" for one in self.columns)
        sql = f"SELECT {cells} FROM {identifier(self.name)} WHERE {where or 'true'}"
        if self.is_custom:
            return sql
        order = _SUMMARY_ORDER if self.name.endswith("_summary") else self.key
        return f"{sql} ORDER BY {', '.join(order)}"


def catalog(con: Connection) -> list[Relation]:
    """All that can be exported. A warehouse of an earlier release gives the results that it has."""
    require_results(con, "period_summary")
    built = relations.defined(con)
    results = [own for own in definitions() if own.key and own.name in built]
    results.sort(key=lambda own: own.name != "period_summary")
    require_results(con, *(own.name for own in results if built[own.name] == "TABLE"))
    keys = _LOADED | {own.name: own.key for own in results}
    keys |= dict.fromkeys(PER_AGE, ("table_id", "age"))
    sheets = {own.name: own.sheet for own in results}
    descriptions, every = relations.descriptions(con), relations.columns(con)

    def columns(name: str) -> list[Column]:
        return [column for column in every if column.relation == name]

    ours = [
        Relation(name, descriptions[name], columns(name), key, sheets.get(name), _FINITE_RATE)
        for name, key in keys.items()
    ]
    return ours + [
        Relation(name, descriptions[name], columns(name), (), "true", is_outdated=not one.checksum)
        for name, one in custom_results(con).items()
    ]


def named(con: Connection, tables: list[Relation], names: Sequence[str]) -> set[str]:
    """The exact names of the relations that a user has asked for."""
    known, wanted = [table.name for table in tables], {name.strip().lower() for name in names}
    if not (unknown := sorted(wanted.difference(known))):
        return wanted
    name = unknown[0]
    if name in relations.existing(con):
        raise LifeshapeError(
            f"Cannot export `{name}`: it is not among the relations that exports take. Write it "
            "with `lifeshape query --output FILE`, or select from it in a custom result."
        )
    near = difflib.get_close_matches(name, known, 1)
    remedy = f"Did you mean `{near[0]}`?" if near else f"Choose from {', '.join(sorted(known))}."
    raise LifeshapeError(f"Cannot export `{name}`: the warehouse has no such relation. {remedy}")


def provenance(con: Connection) -> dict[str, str | None]:
    """When the data was released, and when and how the results were made."""
    run = "FROM ops.run ORDER BY run_id DESC LIMIT 1"
    return {
        "oldest_release": scalar(con, "SELECT min(last_modified)::VARCHAR FROM life_table"),
        "newest_release": scalar(con, "SELECT max(last_modified)::VARCHAR FROM life_table"),
        "built_at": scalar(con, f"SELECT strftime(finished_at, '%Y-%m-%dT%H:%M:%SZ') {run}"),
        "settings": scalar(con, f"SELECT settings {run}"),
    }

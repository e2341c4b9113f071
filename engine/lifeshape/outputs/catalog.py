"""What an export holds: the relations, with their columns, keys and descriptions."""

from typing import NamedTuple

from lifeshape.store import relations
from lifeshape.store.connection import Connection, identifier, require_results, scalar
from lifeshape.store.definitions import definitions
from lifeshape.store.relations import Column

# The loaded tables that the results refer to, each after the one that it refers to itself.
_LOADED = {"population": ("population",), "life_table": ("table_id",)}
PER_AGE = ("life_table_row", "survival", "shape")


class Relation(NamedTuple):
    name: str
    description: str
    columns: list[Column]
    key: tuple[str, ...]
    is_group_result: bool  # then its key may hold NULL, in `study` and `population`
    in_workbook: str | None  # the rows that a workbook takes, in SQL

    @property
    def reference(self) -> tuple[str, str] | None:
        """The column that joins it to the star, and the table in which that is the key."""
        if self.name == "life_table":
            return "population", "population"
        has_id = any(column.name == "table_id" for column in self.columns)
        return ("table_id", "life_table") if has_id else None

    def select(self, for_spreadsheets: bool = False, where: str | None = None) -> str:
        """Its rows in order, with no infinite rate. For spreadsheets, no text starts a formula."""
        cells = []
        for column in self.columns:
            name = cell = identifier(column.name)
            if column.name == "mx":
                cell = "CASE WHEN isfinite(mx) THEN mx END"
            elif for_spreadsheets and column.type == "VARCHAR":
                cell = rf"regexp_replace({name}, '^([=+@\t\r-])', '''\1')"
            cells.append(f"{cell} AS {name}")
        natural = self.name.endswith("_summary")
        order = ", ".join(("population", "sex", "kind", "grid", "year") if natural else self.key)
        return (
            f"SELECT {', '.join(cells)} FROM {self.name} WHERE {where or 'true'} ORDER BY {order}"
        )


def catalog(con: Connection, per_age: bool = False) -> list[Relation]:
    """A warehouse that an earlier release built gives the results that it has."""
    require_results(con, "period_summary")
    built = relations.defined(con)
    results = [own for own in definitions() if own.key and own.name in built]
    results.sort(key=lambda own: own.name != "period_summary")
    require_results(con, *(own.name for own in results if built[own.name] == "TABLE"))
    keys = _LOADED | {own.name: own.key for own in results}
    if per_age:
        keys |= dict.fromkeys(PER_AGE, ("table_id", "age"))
    sheets = {own.name: own.sheet for own in results}
    descriptions, columns = relations.descriptions(con), relations.columns(con)
    return [
        Relation(
            name,
            descriptions[name],
            [column for column in columns if column.relation == name],
            key,
            "scope" in key,
            sheets.get(name),
        )
        for name, key in keys.items()
    ]


def provenance(con: Connection) -> dict[str, str | None]:
    """When the data was released, and when and how the results were made."""
    run = "FROM ops.run ORDER BY run_id DESC LIMIT 1"
    return {
        "oldest_release": scalar(con, "SELECT min(last_modified)::VARCHAR FROM life_table"),
        "newest_release": scalar(con, "SELECT max(last_modified)::VARCHAR FROM life_table"),
        "built_at": scalar(con, f"SELECT strftime(finished_at, '%Y-%m-%dT%H:%M:%SZ') {run}"),
        "settings": scalar(con, f"SELECT settings {run}"),
    }

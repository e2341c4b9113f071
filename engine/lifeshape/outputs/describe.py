"""What a warehouse says about its own relations, macros and columns."""

import difflib
import re
from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

import duckdb

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.custom import custom_results
from lifeshape.records import folded
from lifeshape.store import relations
from lifeshape.store.connection import Connection, identifier, require_results
from lifeshape.store.definitions import definitions, loaded_tables
from lifeshape.store.relations import Column

# In the order in which they are listed.
SECTIONS = {
    "summaries": "Summaries: start here",
    "results": "Results",
    "custom": "Custom results: computed from your files",
    "views": "Views",
    "macros": "Macros: SELECT * FROM name(...)",
    "loaded": "Loaded data",
    "ops": "The ledger",
    "own": "Your own",
}
_NAME = "if(schema_name = 'main', '', schema_name || '.') || {}_name"
_HERE = "NOT internal AND database_name = current_database()"


class Entry(NamedTuple):
    """A table, a view or a macro."""

    name: str
    section: str
    description: str
    parameters: list[str] | None  # of a macro
    columns: list[Column]
    file: str | None = None  # of a custom result
    is_outdated: bool = False

    @property
    def heading(self) -> str:
        return (
            self.name if self.parameters is None else f"{self.name}({', '.join(self.parameters)})"
        )


def entries(con: Connection) -> list[Entry]:
    require_results(con)
    columns = defaultdict(list)
    sql = f"SELECT {_NAME.format('table')}, column_name, data_type, comment FROM duckdb_columns()"
    for row in con.execute(f"{sql} WHERE {_HERE} ORDER BY column_index").fetchall():
        columns[row[0]].append(Column._make(row))
    sql = f"SELECT {_NAME.format('function')}, parameters FROM duckdb_functions() WHERE {_HERE}"
    macros = dict(con.execute(sql).fetchall())
    built, descriptions = relations.defined(con), relations.descriptions(con)
    sections = {
        definition.name: definition.folder
        for definition in definitions()
        if definition.name in built
    }
    sections |= {name: "ops" if "." in name else "loaded" for name in loaded_tables()}
    custom = custom_results(con)
    sections |= dict.fromkeys(custom, "custom")
    listed = [
        Entry(
            name,
            sections.get(name, "own"),
            descriptions.get(folded(name)) or "",
            macros.get(name),
            columns[name],
            custom[name].file if name in custom else None,
            name in custom and not custom[name].checksum,
        )
        for name in {*columns, *macros}
    ]
    order = list(SECTIONS)
    return sorted(
        listed,
        key=lambda entry: (order.index(entry.section), entry.name != "period_summary", entry.name),
    )


def look_up(con: Connection, name: str) -> Entry | list[Column]:
    """The relation or macro of this name, or else all that has it in its name or meaning."""
    every, wanted = entries(con), name.strip().lower().removeprefix("main.")
    for entry in every:
        if entry.name.lower() == wanted:
            return entry if entry.parameters is None else _with_columns(con, entry, every)
    columns = [column for entry in every for column in entry.columns]
    named = [c for c in columns if wanted in c.name.lower() or wanted == f"{c.relation}.{c.name}"]
    named.sort(key=lambda column: (column.name.lower() != wanted, column.name))
    columns_and_relations = columns + [
        Column(e.name, e.name, e.section, e.description) for e in every
    ]
    meant = [
        column
        for column in columns_and_relations
        if column not in named and all(_has_word(column.comment, word) for word in wanted.split())
    ]
    if named or meant:
        return named if named and named[0].name.lower() == wanted else named + meant
    names = list(
        dict.fromkeys([*(entry.name for entry in every), *(column.name for column in columns)])
    )
    near = [entry.name for entry in every if wanted in entry.name]
    near = list(dict.fromkeys([*near, *difflib.get_close_matches(wanted, names, 3)]))
    remedy = (
        f"Did you mean {', or '.join(near[:5])}?" if near else "`lifeshape describe` lists all."
    )
    raise LifeshapeError(f"No relation, macro or column is called {name}, or means that. {remedy}")


def _has_word(text: str | None, start: str) -> bool:
    return bool(re.search(rf"\b{re.escape(start)}", text or "", re.IGNORECASE))


def _with_columns(con: Connection, macro: Entry, every: list[Entry]) -> Entry:
    """A macro's columns have no comments, so they take those of the relation that it mirrors."""
    mirrored = [entry for entry in every if entry.name == macro.name.removesuffix("_between")]
    comments = {column.name: column.comment for entry in mirrored for column in entry.columns}
    with suppress(duckdb.Error):
        call = f"{identifier(macro.name)}({', '.join(['NULL'] * len(macro.parameters or ()))})"
        rows = con.execute(f"DESCRIBE FROM {call}").fetchall()
        return macro._replace(
            columns=[Column(macro.name, row[0], row[1], comments.get(row[0])) for row in rows]
        )
    return macro

"""Converting columns of any DuckDB type to the few types that a target has."""

import re
from collections.abc import Callable

from lifeshape.outputs.catalog import Relation
from lifeshape.store.connection import Connection, identifier, scalar
from lifeshape.store.relations import Column

ZONED = "TIMESTAMP WITH TIME ZONE"
_PLAIN = ("VARCHAR", "DOUBLE", "BOOLEAN", "INTEGER", "BIGINT", "DATE", "TIMESTAMP", ZONED)
_NEAREST = {
    **dict.fromkeys(("TINYINT", "SMALLINT", "UTINYINT", "USMALLINT"), "INTEGER"),
    **dict.fromkeys(("TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS"), "TIMESTAMP"),
    "UINTEGER": "BIGINT",
    "FLOAT": "DOUBLE",
}
_HUGE = ("HUGEINT", "UHUGEINT", "UBIGINT", "BIGNUM")
_FORMULA = r"^([=+@\t\r-])"


def base_type(column: Column) -> str:
    """Without the digits of a DECIMAL."""
    return re.sub(r"^DECIMAL\(\d+, ?\d+\)$", "DECIMAL", column.type)


def plain(con: Connection, table: Relation, keep_nested: bool = False) -> Relation:
    """With only numbers, text, booleans, dates and timestamps. Lists and structs become JSON."""

    def new_type(column: Column) -> str:
        if base_type(column) in (*_PLAIN, "DECIMAL") or (keep_nested and _is_nested(column)):
            return column.type
        # `sum` gives a HUGEINT whatever the size of the sum, and Parquet would round that.
        for narrower in ("BIGINT", "DECIMAL(38,0)") if column.type in _HUGE else ():
            as_text = f"{table.cell(column)}::VARCHAR"
            if _all_values(con, table, column, f"TRY_CAST({as_text} AS {narrower}) IS NOT NULL"):
                return narrower
        return _NEAREST.get(column.type, "VARCHAR")

    return _converted(table, new_type)


def as_text(table: Relation) -> Relation:
    return _converted(table, lambda column: "VARCHAR")


def for_workbook(con: Connection, table: Relation) -> Relation:
    """A column is text if Excel lacks one of its dates, or would round one of its whole numbers."""
    table = plain(con, table)

    def new_type(column: Column) -> str:
        kind, cell = base_type(column), table.cell(column)
        if kind in ("DATE", "TIMESTAMP"):
            fits = f"isfinite({cell}) AND year({cell}) BETWEEN 1900 AND 9999"
        elif kind in ("BIGINT", "DECIMAL"):
            fits = f"abs({cell}::DOUBLE) < 1e15"
        else:
            return "VARCHAR" if kind == ZONED else kind
        if not _all_values(con, table, column, fits):
            return "VARCHAR"
        return "DOUBLE" if kind == "DECIMAL" else kind

    return _converted(table, new_type)


def without_formulas(table: Relation) -> Relation:
    """With an apostrophe before each text and header that a spreadsheet would calculate."""
    columns, cells = [], dict[str, str]()
    for column in table.columns:
        cell, header = table.cell(column), re.sub(_FORMULA, r"'\1", column.name)
        if column.type == "VARCHAR":
            cell = rf"regexp_replace({cell}, '{_FORMULA}', '''\1')"
        cells[header] = cell
        columns.append(column._replace(name=header))
    return table._replace(columns=columns, cells=cells)


def _converted(table: Relation, new_type: Callable[[Column], str]) -> Relation:
    columns, cells = [], dict(table.cells)
    for column in table.columns:
        if (wanted := new_type(column)) != column.type:
            cell = table.cell(column)
            if _is_nested(column):
                cell = f"to_json({cell})"
            elif column.type in ("FLOAT", *_HUGE):
                cell = f"{cell}::VARCHAR"  # or a FLOAT's 0.1 would become 0.10000000149
            cells[column.name] = f"CAST({cell} AS {wanted})"
        columns.append(column._replace(type=wanted))
    return table._replace(columns=columns, cells=cells)


def _is_nested(column: Column) -> bool:
    return column.type.endswith("]") or column.type.startswith(("STRUCT", "MAP", "TUPLE"))


def _all_values(con: Connection, table: Relation, column: Column, condition: str) -> bool:
    exceptions = f"{table.cell(column)} IS NOT NULL AND NOT ({condition})"
    return not scalar(con, f"SELECT count(*) FROM {identifier(table.name)} WHERE {exceptions}")

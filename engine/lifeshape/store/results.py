"""Reading the inputs of results, and replacing the rows of results."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

import duckdb
import polars as pl

from lifeshape.store import parsing
from lifeshape.store.connection import Connection, has_table, identifier, literal, relation_name
from lifeshape.store.frames import as_view, fetch
from lifeshape.store.sources import of_populations

ALL_ROWS = "true"
IN_SERIES = "table_id IN (SELECT table_id FROM series_summary)"


def of_tables(ids: Collection[int]) -> str:
    """SQL for the rows of these life tables. The range lets DuckDB skip all others in a view."""
    first, last = min(ids, default=1), max(ids, default=0)
    within = f"table_id BETWEEN {first} AND {last}"
    if len(ids) == last - first + 1:
        return within
    return f"{within} AND table_id IN (SELECT unnest('{list(ids)}'::INTEGER[]))"


def of_few_tables(ids: Collection[int]) -> str:
    """The same for up to some thousands that lie far apart. DuckDB takes a list into every view."""
    return f"table_id IN ({', '.join(map(str, ids))})" if ids else "false"


def of_years(column: str, years: Collection[int]) -> str:
    return f"list_contains({sorted(years)}::INTEGER[], {column})"


def of_groups(codes: Collection[str], years: Collection[int], studies: Collection[str]) -> str:
    """The groups within these populations, those across countries in these years, and studies."""
    return (
        f"CASE scope WHEN 'countries' THEN {of_years('year_from', years)} "
        f"WHEN 'study' THEN study IN ({', '.join([*map(literal, studies), 'NULL'])}) "
        f"ELSE {of_populations(codes)} END"
    )


def read(con: Connection, relation: str, columns: Mapping[str, str], where: str) -> pl.DataFrame:
    """`columns` has each name in the frame, with its name in the relation."""
    selected = ", ".join(
        f"{identifier(own)} AS {identifier(name)}" for name, own in columns.items()
    )
    return fetch(con, f"SELECT {selected} FROM {relation_name(relation)} WHERE {where}")


def schema(con: Connection, relation: str) -> pl.Schema:
    return fetch(con, f"FROM {relation_name(relation)} LIMIT 0").schema


def column_names(con: Connection, relation: str) -> list[str]:
    return con.sql(f"FROM {relation_name(relation)}").columns


def has_whole_ages(con: Connection, relation: str) -> bool:
    return "INT" in _types(con, relation).get("age", "")


def forget(con: Connection, table: str, where: str) -> None:
    con.execute(f"DELETE FROM {identifier(table)} WHERE {where}")


def refill(con: Connection, table: str, query: str, where: str) -> None:
    """Replace these rows of a table by those that its query gives now."""
    forget(con, table, where)
    with _with_line(query):
        con.execute(f"INSERT INTO {identifier(table)} FROM ({query}\n) WHERE {where}")


def create_from_query(con: Connection, table: str, query: str) -> None:
    with _with_line(query):
        con.execute(f"CREATE TABLE {identifier(table)} AS FROM ({query}\n)")
    _keep_to_old_types(con, table)


def _keep_to_old_types(con: Connection, table: str) -> None:
    """DuckDB 1.1 opens no file that has a time of day, or a time with its zone, in nanoseconds."""
    for column, type_name in _types(con, table).items():
        if (older := _in_microseconds(type_name)) != type_name:
            con.execute(f"ALTER TABLE {identifier(table)} ALTER {identifier(column)} TYPE {older}")


def _in_microseconds(type_name: str) -> str:
    return re.sub(r"\b(TIME|TIMESTAMPTZ)_NS(?=[\[,)]|$)", r"\1", type_name)


def create_or_extend(con: Connection, table: str, rows: pl.DataFrame) -> bool:
    """Returns False, and adds nothing, if a column is new to the table or has another type."""
    name, has_no_type = identifier(table), [own.name for own in rows if own.dtype == pl.Null]
    with as_view(con, rows.cast({pl.Null: pl.Int8}), "_rows"):  # no result has such a name
        if not has_table(con, table):
            con.execute(f"CREATE TABLE {name} AS FROM _rows")
            _keep_to_old_types(con, table)
            return True
        stored, given = _types(con, table), _types(con, "_rows")
        given = {column: _in_microseconds(type_name) for column, type_name in given.items()}
        given |= {column: stored.get(column, "") for column in has_no_type}
        if fits := given.items() <= stored.items():
            con.execute(f"INSERT INTO {name} BY NAME FROM _rows")
        return fits


def _types(con: Connection, relation: str) -> dict[str, str]:
    rows = con.sql(f"FROM {relation_name(relation)}")
    return dict(zip(rows.columns, map(str, rows.types), strict=True))


def with_parts(con: Connection, codes: Collection[str]) -> frozenset[str]:
    """These populations, and those that are part of one of them."""
    sql = "SELECT population FROM population WHERE list_has_any(?::VARCHAR[], [part_of, whole])"
    return frozenset([*codes, *(code for (code,) in con.execute(sql, [list(codes)]).fetchall())])


def populations_of(con: Connection, ids: Collection[int]) -> list[str]:
    sql = f"SELECT DISTINCT population FROM life_table WHERE {of_tables(ids)}"
    return [code for (code,) in con.execute(sql).fetchall()]


def years_of(con: Connection, codes: Collection[str]) -> frozenset[int]:
    sql = f"SELECT DISTINCT year FROM life_table WHERE {of_populations(codes)}"
    return frozenset(year for (year,) in con.execute(sql).fetchall())


def absent_members(con: Connection) -> list[tuple[str, str]]:
    """Each study and population of which no listed table is loaded."""
    sql = "SELECT study, population FROM study_member GROUP BY ALL HAVING count(table_id) = 0"
    return sorted(con.execute(sql).fetchall())


@contextmanager
def _with_line(query: str) -> Iterator[None]:
    """A fault of the query becomes a `QueryError`. It must begin on its statement's first line."""
    try:
        yield
    except (duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError) as error:
        cause, *place = re.split(r"\n+LINE (\d+):", str(error))
        line = int(place[0]) if place else parsing.first_line(query)
        raise parsing.QueryError(line, " ".join(cause.split())) from error

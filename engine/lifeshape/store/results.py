"""Reading the views for the stages, and writing what the stages return."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, contextmanager

import polars as pl

from lifeshape.records import KEY
from lifeshape.store.connection import Connection
from lifeshape.store.frames import as_view, delete, fetch


def forget(con: Connection, tables: Sequence[str], ids: Collection[int]) -> None:
    """Take these life tables' rows out of the named result tables."""
    for table in tables:
        delete(con, table, "table_id", ids)


def empty(con: Connection, tables: Sequence[str]) -> None:
    for table in tables:
        con.execute(f"DELETE FROM {table}")


def forget_groups(con: Connection, tables: Sequence[str], populations: list[str]) -> None:
    """Empty the named group results, but for those within one of the other populations."""
    for table in tables:
        stale = "scope NOT IN ('series', 'rolling') OR list_contains(?::VARCHAR[], population)"
        con.execute(f"DELETE FROM {table} WHERE {stale}", [populations])


def populations_of(con: Connection, ids: Collection[int]) -> list[str]:
    """Of life tables that are loaded, or that were and still have results."""
    both = "SELECT table_id, population FROM life_table UNION ALL "
    both += "SELECT table_id, population FROM longevity_limit"
    tables = fetch(con, both).filter(pl.col("table_id").is_in(list(ids)))
    return tables["population"].unique().to_list()


def unfitted(con: Connection) -> pl.DataFrame:
    """The rows of `life_table` that have no results."""
    return fetch(
        con, "FROM life_table ANTI JOIN longevity_limit USING (table_id) ORDER BY table_id"
    )


def rows_of(con: Connection, ids: pl.Series) -> pl.DataFrame:
    """Those of `life_table_row`, for ids in rising order."""
    with as_view(con, ids.to_frame(), "wanted"):
        within = f"table_id BETWEEN {ids[0]} AND {ids[-1]}"
        rows = fetch(con, f"FROM life_table_row SEMI JOIN wanted USING (table_id) WHERE {within}")
    return rows if rows["table_id"].is_sorted() else rows.sort("table_id")


@contextmanager
def standing_in(con: Connection, tables: pl.DataFrame, rows: pl.DataFrame) -> Iterator[None]:
    """For this connection, let these be all the loaded life tables. The views then read them.

    The types must be the stored ones: DuckDB saves a view with the types of its latest use.
    """
    with ExitStack() as views:
        for name, frame in (("life_table", tables), ("life_table_row", rows)):
            stored = schema(con, name)
            types = {column: stored[column] for column in frame.columns if column in stored}
            views.enter_context(as_view(con, frame.cast(pl.Schema(types)), name))
        yield


def curves(con: Connection) -> tuple[pl.DataFrame, pl.DataFrame]:
    """From the views: α by table, and s and β by table and age."""
    alphas = fetch(con, "SELECT table_id, alpha, status FROM characteristic_life")
    with as_view(con, alphas, "characteristic_life"):  # so that `shape` does not find them again
        return alphas, fetch(con, "SELECT table_id, age, s, beta FROM shape")


def summary_rows(con: Connection, measures: Sequence[str]) -> pl.DataFrame:
    """A row for each 1x1 table. The summaries must be filled."""
    names = ", ".join([*KEY, "is_primary", "e0_status", "omega_status", "twin_status", *measures])
    joined = "(FROM period_summary UNION ALL FROM cohort_summary) "
    joined += f"JOIN sampling_covariance USING ({', '.join(KEY)}) "
    joined += "JOIN (SELECT table_id, COLUMNS('^twin_') FROM longevity_limit) USING (table_id)"
    return fetch(con, f"SELECT {names} FROM {joined}")


def absent_members(con: Connection) -> list[tuple[str, str]]:
    """Each study and population of which no listed table is loaded."""
    sql = "SELECT study, population FROM study_member GROUP BY ALL HAVING count(table_id) = 0"
    return sorted(con.execute(sql).fetchall())


def schema(con: Connection, table: str, without: Collection[str] = ()) -> pl.Schema:
    columns = fetch(con, f"SELECT * FROM {table} LIMIT 0").schema
    return pl.Schema({name: dtype for name, dtype in columns.items() if name not in without})

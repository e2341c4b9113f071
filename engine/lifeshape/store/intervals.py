"""`ops.bootstrap`: results that are kept while all that they were made from is the same."""

import polars as pl

from lifeshape.method import Method
from lifeshape.models.bootstrap import ESTIMATORS_VERSION
from lifeshape.records import KEY
from lifeshape.store import counts
from lifeshape.store.connection import Connection, literal, scalar
from lifeshape.store.frames import as_view, fetch

# Stored keys name version 1 by a checksum of its source text, with Unix or Windows line ends.
_NAMES_OF_VERSION_1 = (
    "1e4f44adf217ae9b54e0a3496d34b3a7bca4d76a55826ae74c9447886fe4e60e",
    "cea8ceeca3179d16c1fb8beb80be7fbc8adc6852e1ab5b2decae0dfd64c0aac0",
)


def estimator_names() -> tuple[str, ...]:
    """What a key may call this version of the estimators. New keys take the first."""
    return _NAMES_OF_VERSION_1 if ESTIMATORS_VERSION == 1 else (f"version {ESTIMATORS_VERSION}",)


def input_keys(method: Method, estimators: str | None = None) -> str:
    """SQL for the `input_key` that each 1x1 table, or other table with counts, has now."""
    estimators = estimators or estimator_names()[0]
    made_by = literal(f"{estimators} {method.horizon} {method.laws.gompertz_ages}")
    return f"""
        SELECT t.table_id, md5(concat_ws('|', {made_by}, t.population, t.sex, t.kind, t.year,
            nullif(t.grid, '1x1'), t.checksum,
            string_agg(c.measure || c.checksum, '' ORDER BY c.measure, c.sex)
                FILTER (coalesce(c.sex, t.sex) = t.sex))) AS input_key
        FROM life_table AS t LEFT JOIN {counts.TABLES} AS c ON t.population = c.population
            AND t.kind = c.kind AND t.year = c.year AND t.grid = coalesce(c.grid, '1x1')
        WHERE t.grid = '1x1' OR c.grid IS NOT NULL
        GROUP BY t.table_id, t.population, t.sex, t.kind, t.grid, t.year, t.checksum
    """


def _still_holds(method: Method) -> str:
    """SQL for whether a row of `ops.bootstrap` was drawn from what is loaded now."""
    keys = " UNION ALL ".join(input_keys(method, name) for name in estimator_names())
    return f"input_key IN (SELECT input_key FROM ({keys}))"


def drop_stale(con: Connection, method: Method) -> pl.DataFrame:
    """Returns the tables that lost their rows, each with whether those `had_intervals`."""
    stale = "FROM ops.bootstrap WHERE false"
    if scalar(con, "SELECT count(*) FROM ops.bootstrap"):
        stale = f"FROM ops.bootstrap WHERE NOT {_still_holds(method)}"
    lost = fetch(con, f"SELECT table_id, max(replicates) > 0 AS had_intervals {stale} GROUP BY 1")
    con.execute(f"DELETE {stale}")
    return lost


def tables_drawn(con: Connection, method: Method) -> pl.DataFrame:
    """The keys of the tables that have intervals, and whether those hold under this method."""
    return fetch(
        con,
        f"SELECT DISTINCT {', '.join(KEY)}, {_still_holds(method)} AS holds "
        "FROM ops.bootstrap JOIN life_table USING (table_id) WHERE replicates > 0",
    )


def work_list(con: Connection, method: Method, replicates: int, seed: int) -> pl.DataFrame:
    """The tables of `count_match`, each with whether it is `done` with these draws."""
    return fetch(
        con,
        f"""
        SELECT m.*, k.input_key, m.table_id IN (
            SELECT table_id FROM ops.bootstrap WHERE {_still_holds(method)}
                AND (replicates = 0 OR (replicates = {replicates:d} AND seed = {seed:d}))
        ) AS done
        FROM count_match AS m JOIN ({input_keys(method)}) AS k USING (table_id)
        ORDER BY m.population, m.kind, m.year, m.sex
        """,
    )


def years_of_tables(con: Connection) -> pl.DataFrame:
    return fetch(con, "SELECT table_id, population, year, year_end FROM life_table")


def store_rows(con: Connection, method: Method, rows: pl.DataFrame) -> list[int]:
    """Store the rows whose inputs still stand, and return the ids of their tables."""
    with as_view(con, rows):
        con.execute(
            "CREATE TEMP TABLE _drawn AS SELECT * FROM incoming "
            f"JOIN ({input_keys(method)}) USING (input_key) ORDER BY table_id, measure"
        )
    con.execute("DELETE FROM ops.bootstrap WHERE table_id IN (SELECT table_id FROM _drawn)")
    con.execute("INSERT INTO ops.bootstrap BY NAME SELECT * FROM _drawn")
    return fetch(con, "SELECT DISTINCT table_id FROM _drawn")["table_id"].to_list()


def statuses(con: Connection, table_ids: list[int]) -> dict[str, int]:
    sql = (
        "SELECT status, count(*) FROM (SELECT if(bool_or(status = 'few_deaths' AND measure NOT "
        "LIKE 'gompertz%'), 'few_deaths', any_value(table_status)) AS status FROM uncertainty "
        "WHERE table_id IN (SELECT unnest(?)) GROUP BY table_id) GROUP BY 1 ORDER BY 2 DESC, 1"
    )
    return dict(con.execute(sql, [table_ids]).fetchall())

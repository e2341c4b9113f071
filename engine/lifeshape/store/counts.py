"""Deaths and exposures: checking them against the life tables, and reading them for fits."""

from collections.abc import Collection

import polars as pl

from lifeshape.errors import Problem
from lifeshape.store.connection import Connection, scalar
from lifeshape.store.frames import as_view, fetch

# With the columns that a warehouse of format 3 lacks, since a bootstrap reads it as it is.
TABLES = """(
    FROM count_table UNION ALL BY NAME SELECT NULL::TEXT AS sex, NULL::TEXT AS grid WHERE false
)"""
ROWS = "(FROM count_table_row UNION ALL BY NAME SELECT NULL::DOUBLE AS total WHERE false)"


def are_loaded(con: Connection) -> bool:
    return bool(scalar(con, "SELECT count(*) FROM count_table"))


def mismatches(con: Connection) -> list[Problem]:
    """A warning for each population with counts that do not give its tables' rates."""
    if not are_loaded(con):
        return []
    mismatched = con.execute(
        "SELECT min(c.source), m.population, count(*), min(m.year), max(m.year) "
        "FROM count_match AS m JOIN count_table AS c ON m.exposure_id = c.count_id "
        "WHERE m.status = 'counts_mismatch' GROUP BY m.population ORDER BY m.population"
    ).fetchall()
    return [
        Problem(
            source,
            None,
            f"the deaths and exposures of {population} do not give the rates of {count:,} of its "
            f"life tables ({first} to {last}), so they will not be used there",
            "Load counts and life tables of the same release.",
        )
        for source, population, count, first, last in mismatched
    ]


def by_age(con: Connection, tables: pl.DataFrame) -> pl.DataFrame:
    """The columns and the counts of these tables, in 111 rows each. Unusable ones get NULL."""
    with as_view(con, tables.select("table_id", "deaths_id", "exposure_id", "status"), "wanted"):
        return fetch(
            con,
            f"""
            SELECT w.table_id, a.age, r.mx, r.qx, r.ax, r.lx, r.ex,
                d.female AS deaths_female, d.male AS deaths_male, d.total AS deaths_total,
                e.female AS exposure_female, e.male AS exposure_male, e.total AS exposure_total
            FROM wanted AS w CROSS JOIN range(111) AS a (age)
            LEFT JOIN life_table_row AS r ON r.table_id = w.table_id AND r.age = a.age
            LEFT JOIN {ROWS} AS d ON d.count_id = w.deaths_id AND d.age = a.age
            LEFT JOIN {ROWS} AS e ON e.count_id = w.exposure_id AND e.age = a.age
            """,
        )


def tables_of(con: Connection, count_ids: Collection[int]) -> list[int]:
    """The life tables that one of these counts may belong to."""
    if not count_ids:
        return []
    sql = (
        "SELECT DISTINCT table_id FROM life_table AS t JOIN count_table AS c "
        "USING (population, kind, year) SEMI JOIN wanted USING (count_id) "
        "WHERE t.grid = coalesce(c.grid, '1x1')"
    )
    with as_view(con, pl.DataFrame({"count_id": list(count_ids)}), "wanted"):
        return fetch(con, sql)["table_id"].to_list()

"""Asking `ops.source` and `ops.offer`. `offers.py` writes them."""

from lifeshape.records import SourceRecord
from lifeshape.store.connection import Connection, has_table

# Each offer, with the version of its table that is held.
_OFFERS_AND_HELD = """(
    SELECT o.*, h.checksum AS held_checksum, h.last_modified AS held_date
    FROM ops.offer AS o LEFT JOIN life_table AS h USING (population, sex, kind, grid, year)
    WHERE o.measure IS NULL
    UNION ALL
    SELECT o.*, h.checksum, h.last_modified
    FROM ops.offer AS o LEFT JOIN count_table AS h
        ON o.population = h.population AND o.measure = h.measure AND o.kind = h.kind
        AND o.year = h.year AND o.sex IS NOT DISTINCT FROM h.sex
    WHERE o.measure IS NOT NULL
)"""


def known(con: Connection) -> dict[str, SourceRecord]:
    sql = f"SELECT {', '.join(SourceRecord._fields)} FROM ops.source ORDER BY rowid"
    return {row[0]: SourceRecord._make(row) for row in con.execute(sql).fetchall()}


def with_offers_pending(con: Connection) -> set[str]:
    """The sources that offer a table which is not held, in their version or in a newer one."""
    sql = (
        f"SELECT DISTINCT source FROM {_OFFERS_AND_HELD} "
        "WHERE (checksum = held_checksum OR held_date > last_modified) IS NOT TRUE"
    )
    return {source for (source,) in con.execute(sql).fetchall()}


def paths(con: Connection) -> list[str]:
    """Every file that tables were loaded from, in a warehouse of any format."""
    tables = [own for own in ("life_table", "ops.source_file", "ops.source") if has_table(con, own)]
    queries = (f"SELECT DISTINCT source FROM {table}" for table in tables)
    return [source for sql in queries for (source,) in con.execute(sql).fetchall()]


def citations(con: Connection) -> dict[str, str]:
    if not has_table(con, "ops.source"):
        return {}
    sql = "SELECT source, citation FROM ops.source WHERE citation IS NOT NULL"
    return dict(con.execute(sql).fetchall())

"""Asking what is loaded, and from which files. `load.py` and `offers.py` write it."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from lifeshape.records import (
    CountVersion,
    Holdings,
    Offer,
    Population,
    SourceRecord,
    TableVersion,
    Version,
)
from lifeshape.store.connection import Connection, has_table, literal, scalar

# The tables that list versions, with their ids. The rows by age are in a namesake with `_row`.
LOADED_TABLES: dict[type[Version], tuple[str, str]] = {
    TableVersion: ("life_table", "table_id"),
    CountVersion: ("count_table", "count_id"),
}
_OFFER = ", ".join(f"o.{name}" for name in Offer._fields)


def of_populations(codes: Collection[str]) -> str:
    """As SQL. DuckDB carries an equality through a join, and no list, however short."""
    listed = ", ".join(map(literal, sorted(codes)))
    return {0: "false", 1: f"population = {listed}"}.get(len(codes), f"population IN ({listed})")


def read_holdings(con: Connection, only: Collection[str] | None = None) -> Holdings:
    """With the versions and offers of all populations, or `only` of some.

    A dry run reads an earlier format as it is, so what that lacks counts as empty.
    """
    versions, ids, offers, n_held = {}, {}, defaultdict(list), 0
    where = "true" if only is None else of_populations(only)
    for record, (table, id_column) in LOADED_TABLES.items():
        if has_table(con, table):
            columns = _stored_columns(con, table, record._fields)
            n_held += scalar(con, f"SELECT count(*) FROM {table}")
            sql = f"SELECT {id_column}, {columns} FROM {table} WHERE {where}"
            for row in con.execute(sql).fetchall():
                version = record._make(row[1:])
                versions[version.key], ids[version.key] = version, row[0]
    if not has_table(con, "ops.source"):
        return Holdings(versions, ids)
    for row in con.execute(f"SELECT {_OFFER} FROM ops.offer AS o WHERE {where}").fetchall():
        offers[row[0]].append(Offer._make(row))
    described = con.execute(f"SELECT {', '.join(Population._fields)} FROM population").fetchall()
    populations = {row[0]: Population._make(row) for row in described}
    has_others = n_held > len(versions)
    return Holdings(versions, ids, recorded_sources(con), dict(offers), populations, has_others)


def populations_offered_by(con: Connection, sources: Collection[str]) -> set[str]:
    sql = "SELECT DISTINCT population FROM ops.offer WHERE source IN (SELECT unnest(?::VARCHAR[]))"
    return {code for (code,) in con.execute(sql, [list(sources)]).fetchall()}


def _stored_columns(con: Connection, table: str, names: Sequence[str]) -> str:
    """SQL for these columns, with NULL for any that an earlier format lacks."""
    stored = con.sql(f"FROM {table}").columns
    return ", ".join(name if name in stored else "NULL" for name in names)


def recorded_sources(con: Connection) -> dict[str, SourceRecord]:
    columns = _stored_columns(con, "ops.source", SourceRecord._fields)
    sql = f"SELECT {columns} FROM ops.source ORDER BY rowid"
    return {row[0]: SourceRecord._make(row) for row in con.execute(sql).fetchall()}


def differing_offers(con: Connection) -> list[tuple[Offer, Offer | None]]:
    """Each offer whose values are not loaded, with the version that is loaded in its place."""
    rows = con.execute(f"""
        SELECT {_OFFER}, h.last_modified, h.checksum
        FROM ops.offer AS o LEFT JOIN (FROM life_table UNION ALL BY NAME FROM count_table) AS h
            ON o.population = h.population AND o.kind = h.kind AND o.year = h.year
            AND o.sex IS NOT DISTINCT FROM h.sex AND o.grid IS NOT DISTINCT FROM h.grid
            AND o.measure IS NOT DISTINCT FROM h.measure
        WHERE o.checksum IS DISTINCT FROM h.checksum
    """).fetchall()
    return [
        (offer := Offer._make(offered), checksum and offer._replace(last_modified=date))
        for *offered, date, checksum in rows
    ]


def paths(con: Connection) -> list[str]:
    """Every file that tables were loaded from, in a warehouse of any format."""
    tables = [
        table for table in ("life_table", "ops.source_file", "ops.source") if has_table(con, table)
    ]
    queries = (f"SELECT DISTINCT source FROM {table}" for table in tables)
    return [source for sql in queries for (source,) in con.execute(sql).fetchall()]


def citations(con: Connection) -> dict[str, str]:
    if not has_table(con, "ops.source"):
        return {}
    sql = "SELECT source, citation FROM ops.source WHERE citation IS NOT NULL"
    return dict(con.execute(sql).fetchall())

"""Recording the source files, and the tables that each of them offers."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

import polars as pl

from lifeshape.records import CountVersion, Key, SourceRecord, TableVersion, Version
from lifeshape.store.connection import Connection
from lifeshape.store.frames import append, as_view, of_records

_OFFERED = ("source", "population", "sex", "measure", "kind", "grid", "year")
_NAMED = "source IN (SELECT unnest(?::VARCHAR[]))"


def write_sources(con: Connection, records: Collection[SourceRecord]) -> None:
    if records:
        con.execute(f"DELETE FROM ops.source WHERE {_NAMED}", [[own.source for own in records]])
        append(con, "ops.source", of_records(SourceRecord, records))


def write_offers(con: Connection, offered: Mapping[str, Sequence[Version]]) -> None:
    """By source: all that it offers now."""
    con.execute(f"DELETE FROM ops.offer WHERE {_NAMED}", [list(offered)])
    for kind in (TableVersion, CountVersion):
        if versions := [v for own in offered.values() for v in own if isinstance(v, kind)]:
            frame = of_records(kind, versions)
            names = [name for name in _OFFERED if name in frame.columns]
            append(con, "ops.offer", frame.select(*names, "last_modified", "checksum"))


@contextmanager
def _as_pairs(con: Connection, earlier: Mapping[str, str]) -> Iterator[None]:
    pairs = pl.DataFrame({"new": list(earlier), "old": list(earlier.values())})
    with as_view(con, pairs, "pairs"):
        yield


def move(con: Connection, earlier: Mapping[str, str]) -> None:
    """Give each file its new path in place of its earlier one."""
    if earlier:
        with _as_pairs(con, earlier):
            for table in ("ops.source", "ops.offer", "life_table", "count_table"):
                con.execute(f"UPDATE {table} SET source = new FROM pairs WHERE source = old")


def copy(con: Connection, original: Mapping[str, str]) -> None:
    """Let each new path offer what its original does."""
    if original:
        with _as_pairs(con, original):
            for table in ("ops.source", "ops.offer"):
                con.execute(
                    f"INSERT INTO {table} SELECT t.* REPLACE (new AS source) "
                    f"FROM {table} AS t JOIN pairs ON source = old"
                )


def every_offer(con: Connection) -> list[tuple[str, Key]]:
    """Each source with the key of a table that it offers."""
    rows = con.execute(f"SELECT {', '.join(_OFFERED)} FROM ops.offer").fetchall()
    return [(source, tuple(part for part in key if part is not None)) for source, *key in rows]


def withdraw(con: Connection, sources: Collection[str], populations: Collection[str]) -> None:
    """Forget that these files offer these populations, or any. They keep their flags."""
    con.execute(
        f"DELETE FROM ops.offer WHERE {_NAMED} AND (? OR list_contains(?::VARCHAR[], population))",
        [list(sources), not populations, list(populations)],
    )
    con.execute(
        "UPDATE ops.source AS s SET reader = NULL, "
        "n_tables = (SELECT count(*) FROM ops.offer AS o WHERE o.source = s.source) "
        f"WHERE {_NAMED}",
        [list(sources)],
    )


def left_behind(con: Connection) -> dict[str, list[str]]:
    """By file: the held life tables that came from it, and that it offers no more."""
    sql = (
        "SELECT source, list(concat_ws(' ', population, sex, kind, grid, year)) FROM life_table "
        "ANTI JOIN ops.offer USING (source, population, sex, kind, grid, year) "
        "GROUP BY 1 ORDER BY 1"
    )
    return dict(con.execute(sql).fetchall())

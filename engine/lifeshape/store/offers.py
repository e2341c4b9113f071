"""Recording the source files, and the tables that each of them offers."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

import polars as pl

from lifeshape.records import Offer, SourceRecord, Version
from lifeshape.store.connection import Connection
from lifeshape.store.frames import append, as_view, of_records

_NAMED = "source IN (SELECT unnest(?::VARCHAR[]))"


def write_sources(con: Connection, records: Collection[SourceRecord]) -> None:
    if records:
        con.execute(
            f"DELETE FROM ops.source WHERE {_NAMED}", [[record.source for record in records]]
        )
        append(con, "ops.source", of_records(SourceRecord, records))


def write_offers(con: Connection, offered: Mapping[str, Sequence[Offer | Version]]) -> None:
    """By source: all that it offers now."""
    con.execute(f"DELETE FROM ops.offer WHERE {_NAMED}", [list(offered)])
    if every_offer := [offer for offers in offered.values() for offer in offers]:
        append(con, "ops.offer", of_records(Offer, every_offer))


@contextmanager
def _as_pairs(con: Connection, earlier: Mapping[str, str]) -> Iterator[None]:
    pairs = pl.DataFrame({"new": list(earlier), "old": list(earlier.values())})
    with as_view(con, pairs, "pairs"):
        yield


def move(con: Connection, earlier: Mapping[str, str]) -> None:
    """Give each file its new path in place of its earlier one."""
    if earlier:
        for table in ("ops.source", "ops.offer"):  # an earlier run may have recorded both paths
            con.execute(f"DELETE FROM {table} WHERE {_NAMED}", [list(earlier)])
        with _as_pairs(con, earlier):
            for table in ("ops.source", "ops.offer", "life_table", "count_table"):
                con.execute(f"UPDATE {table} SET source = new FROM pairs WHERE source = old")


def tables_from(con: Connection, sources: list[str]) -> dict[int, str]:
    """The population of each life table that was loaded from these files, by its id."""
    sql = f"SELECT table_id, population FROM life_table WHERE {_NAMED}"
    return dict(con.execute(sql, [sources]).fetchall())


def copy(con: Connection, original: Mapping[str, str]) -> None:
    """Let each new path offer what its original does."""
    if original:
        with _as_pairs(con, original):
            for table in ("ops.source", "ops.offer"):
                con.execute(
                    f"INSERT INTO {table} SELECT t.* REPLACE (new AS source) "
                    f"FROM {table} AS t JOIN pairs ON source = old"
                )

"""Writing life tables and counts into the loaded tables, and taking them out."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Rows
from lifeshape.records import CountVersion, Holdings, Key, Population, TableVersion, Version
from lifeshape.store import ledger
from lifeshape.store.connection import Connection, scalar
from lifeshape.store.frames import append, as_view, delete, end_to_end, of_records
from lifeshape.store.sources import LOADED_TABLES


class Staged(NamedTuple):
    """Versions that are about to be inserted, each with the id that it is staged under."""

    versions: dict[int, Version]
    rows: list[Rows]


class VersionWriter:
    """Writes the life tables, or the counts, as they are read, before it is known which win.

    The first version of a new table is staged under its final id. Any other gets a negative one,
    and only its rows are inserted.
    """

    def __init__(
        self, con: Connection, record: type[Version], holdings: Holdings, last_id: int = 0
    ) -> None:
        self._con, self._record, self._holdings = con, record, holdings
        self._table, self._id = LOADED_TABLES[record]
        self._new: dict[Key, tuple[int, Version]] = {}
        self._rivals: dict[tuple[Key, str], int] = {}  # by key and checksum
        self.last_id = max(last_id, scalar(con, f"SELECT max({self._id}) FROM {self._table}") or 0)
        self._waiting, self.n_waiting_rows = Staged({}, []), 0

    def stage(
        self, versions: Sequence[Version], rows: list[Rows], only: Collection[Key] | None
    ) -> None:
        """Take versions whose rows lie end to end in `rows`, until `take_waiting` is called."""
        ids = [self._new_id(v) if only is None or v.key in only else 0 for v in versions]
        if not any(ids):
            return
        self._waiting.versions.update(pair for pair in zip(ids, versions, strict=True) if pair[0])
        id_by_row = np.repeat(np.array(ids, np.int32), [version.n_rows for version in versions])
        self.n_waiting_rows += int(np.count_nonzero(id_by_row))
        ends = np.cumsum([len(part["age"]) for part in rows])
        for part, numbers in zip(rows, np.split(id_by_row, ends[:-1]), strict=True):
            wanted = slice(None) if numbers.all() else numbers != 0
            columns = part | {self._id: numbers}
            self._waiting.rows.append({name: column[wanted] for name, column in columns.items()})

    def _first(self, key: Key) -> tuple[int, Version] | None:
        """The final id of a table, and the version whose rows have it now."""
        held = self._holdings.versions.get(key)
        return (self._holdings.ids[key], held) if held else self._new.get(key)

    def _new_id(self, version: Version) -> int:
        """0 if the draft has these rows already."""
        key = version.key
        if not (first := self._first(key)):
            self.last_id += 1
            self._new[key] = self.last_id, version
            return self.last_id
        if first[1].checksum == version.checksum or (key, version.checksum) in self._rivals:
            return 0
        return self._rivals.setdefault((key, version.checksum), -len(self._rivals) - 1)

    def take_waiting(self) -> Staged:
        waiting, self._waiting, self.n_waiting_rows = self._waiting, Staged({}, []), 0
        return waiting

    def as_frames(self, staged: Staged) -> tuple[pl.DataFrame, pl.DataFrame]:
        """Its rows of the table of versions, and those by age."""
        return self._described(staged.versions), end_to_end(staged.rows)

    def _described(self, versions: dict[int, Version]) -> pl.DataFrame:
        ids = pl.Series(self._id, list(versions), pl.Int32)
        return of_records(self._record, versions.values()).with_columns(ids)

    def insert(self, versions: pl.DataFrame, rows: pl.DataFrame) -> None:
        append(self._con, f"{self._table}_row", rows)
        append(self._con, self._table, versions.filter(pl.col(self._id) > 0))

    def ids_of(self, versions: Iterable[Version]) -> list[int]:
        """Here and below, versions of the other kind are passed over."""
        firsts = (
            self._first(version.key) for version in versions if isinstance(version, self._record)
        )
        return [first[0] for first in firsts if first]

    def write(self, versions: Iterable[Version]) -> dict[int, int]:
        """Make these the held versions, and drop the rows of all others that were staged.

        Returns the final id for each negative one that has won.
        """
        changed, winners = {}, {}
        for version in (version for version in versions if isinstance(version, self._record)):
            if (first := self._first(key := version.key)) and first[1] is not version:
                changed[first[0]] = version
                if staged := self._rivals.get((key, version.checksum)):
                    winners[staged] = first[0]
        if self._rivals:
            rows = f"{self._table}_row"
            delete(self._con, rows, self._id, winners.values())
            ids = pl.DataFrame({"staged": [*winners], "final": [*winners.values()]}).cast(pl.Int32)
            with as_view(self._con, ids):
                self._con.execute(
                    f"UPDATE {rows} SET {self._id} = final FROM incoming WHERE {self._id} = staged"
                )
            self._con.execute(f"DELETE FROM {rows} WHERE {self._id} < 0")
        if changed:
            # Replaced in place, since a foreign key of the user's may refer to the row.
            with as_view(self._con, self._described(changed)):
                self._con.execute(f"INSERT OR REPLACE INTO {self._table} BY NAME FROM incoming")
        return winners

    def remove(self, versions: Iterable[Version]) -> None:
        ids = self.ids_of(versions)
        for table in (self._table, f"{self._table}_row"):
            delete(self._con, table, self._id, ids)


class Loader(NamedTuple):
    tables: VersionWriter
    counts: VersionWriter

    @classmethod
    def of(cls, con: Connection, holdings: Holdings) -> "Loader":
        tables = VersionWriter(con, TableVersion, holdings, ledger.previous(con).last_table_id)
        return cls(tables, VersionWriter(con, CountVersion, holdings))


def write_populations(con: Connection, populations: Collection[Population]) -> None:
    """Describe these populations, and forget those with no table."""
    if populations:
        with as_view(con, of_records(Population, populations)):
            con.execute("INSERT OR REPLACE INTO population BY NAME FROM incoming")
    con.execute(
        "DELETE FROM population WHERE population NOT IN (SELECT population FROM life_table)"
    )

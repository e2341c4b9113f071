"""Writing life tables and counts into the loaded tables, and taking them out."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Ints, Rows
from lifeshape.records import CountVersion, Holdings, Key, Population, TableVersion, Version
from lifeshape.store import ledger
from lifeshape.store.connection import Connection, release_cache, scalar
from lifeshape.store.frames import append, as_view, delete, end_to_end, of_records, take_row_groups
from lifeshape.store.sources import LOADED_TABLES

# Emptying DuckDB's cache takes time, and loading is not where a build needs most memory.
_CACHE_BYTES = 300_000_000


class Staged(NamedTuple):
    """Versions that are about to be inserted, each under its id."""

    versions: dict[int, Version]
    rows: list[Rows]


class VersionWriter:
    """Writes the life tables, or the counts, as they are read, before it is known which win.

    The first version of a new table goes straight in. The rows of any other version wait in a
    temporary table, under a number of their own, until `write` is told whether they replace it.
    """

    def __init__(
        self, con: Connection, record: type[Version], holdings: Holdings, last_id: int = 0
    ) -> None:
        self._con, self._record = con, record
        self._table, self._id = LOADED_TABLES[record]
        # The id of each table, and the version whose rows have it now.
        self._stored = {
            key: (holdings.ids[key], version)
            for key, version in holdings.versions.items()
            if isinstance(version, record)
        }
        self._candidates: dict[tuple[Key, str], int] = {}  # by key and checksum
        self.last_id = max(last_id, scalar(con, f"SELECT max({self._id}) FROM {self._table}") or 0)
        self._new_versions, self._other_rows = Staged({}, []), list[Rows]()
        self.n_waiting_rows = 0
        self._left_over: list[pl.DataFrame] = []

    def stage(
        self, versions: Sequence[Version], rows: list[Rows], only: Collection[Key] | None
    ) -> None:
        """Take versions whose rows lie end to end in `rows`, until `next_insert` is called."""
        if not versions:
            return
        ids, numbers = np.zeros((2, len(versions)), np.int32)
        for place, version in enumerate(versions):
            key, _ = candidate = version.key, version.checksum
            if only is not None and key not in only:
                continue
            if not (stored := self._stored.get(key)):
                ids[place] = self.last_id = self.last_id + 1
                self._stored[key] = self.last_id, version
                self._new_versions.versions[self.last_id] = version
            elif stored[1].checksum != version.checksum and candidate not in self._candidates:
                numbers[place] = self._candidates[candidate] = len(self._candidates) + 1
        sizes = [version.n_rows for version in versions]
        for by_version, waiting in ((ids, self._new_versions.rows), (numbers, self._other_rows)):
            if by_version.any():
                waiting += self._numbered(rows, np.repeat(by_version, sizes))

    def _numbered(self, rows: list[Rows], number_by_row: Ints) -> Iterator[Rows]:
        """Without those whose number is 0."""
        self.n_waiting_rows += int(np.count_nonzero(number_by_row))
        ends = np.cumsum([len(part["age"]) for part in rows])
        for part, numbers in zip(rows, np.split(number_by_row, ends[:-1]), strict=True):
            wanted = slice(None) if numbers.all() else numbers != 0
            yield {name: column[wanted] for name, column in (part | {self._id: numbers}).items()}

    def next_insert(self, is_last: bool = False) -> Callable[[], None]:
        """Inserts what was staged until now, and the last one all. It may run on another thread."""
        new, other_rows = self._new_versions, self._other_rows
        self._new_versions, self._other_rows, self.n_waiting_rows = Staged({}, []), [], 0

        def insert() -> None:
            rows = f"{self._table}_row"
            if new.versions:
                self._left_over.append(end_to_end(new.rows))
                append(self._con, rows, take_row_groups(self._left_over))
                append(self._con, self._table, self._described(new.versions))
            if is_last and self._left_over:
                append(self._con, rows, pl.concat(self._left_over))
                self._left_over = []
            if other_rows:
                self._con.execute(
                    f"CREATE TEMP TABLE IF NOT EXISTS other_{rows} AS FROM {rows} LIMIT 0"
                )
                append(self._con, f"other_{rows}", end_to_end(other_rows))
            release_cache(self._con, above=_CACHE_BYTES)

        return insert

    def _described(self, versions: dict[int, Version]) -> pl.DataFrame:
        ids = pl.Series(self._id, list(versions), pl.Int32)
        return of_records(self._record, versions.values()).with_columns(ids)

    def ids_of(self, versions: Iterable[Version]) -> list[int]:
        """Here and below, versions of the other kind are passed over."""
        keys = (version.key for version in versions if isinstance(version, self._record))
        return [stored[0] for stored in map(self._stored.get, keys) if stored]

    def write(self, versions: Iterable[Version]) -> None:
        """Make these the loaded versions, and drop the rows of all others that were staged."""
        changed, winners = {}, {}
        for version in (version for version in versions if isinstance(version, self._record)):
            if (stored := self._stored.get(key := version.key)) and stored[1] is not version:
                changed[stored[0]] = version
                if number := self._candidates.get((key, version.checksum)):
                    winners[number] = stored[0]
        if self._candidates:
            rows = f"{self._table}_row"
            delete(self._con, rows, self._id, winners.values())
            ids = pl.DataFrame({"number": [*winners], "id": [*winners.values()]}).cast(pl.Int32)
            with as_view(self._con, ids):
                self._con.execute(
                    f"INSERT INTO {rows} SELECT other.* REPLACE (id AS {self._id}) "
                    f"FROM other_{rows} AS other JOIN incoming ON {self._id} = number "
                    f"ORDER BY id, age; DROP TABLE other_{rows}"
                )
        if changed:
            # Replaced in place, since a foreign key of the user's may refer to the row.
            with as_view(self._con, self._described(changed)):
                self._con.execute(f"INSERT OR REPLACE INTO {self._table} BY NAME FROM incoming")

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

"""The plain records that pass between the layers."""

import os
import re
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from lifeshape.urls import parse_url

# The columns that name a life table, and those that name a group of tables.
KEY = ("table_id", "population", "sex", "kind", "grid", "year")
GROUP = ("scope", "study", "population", "sex", "kind", "year_from", "year_to")

DEFAULT_SCHEMA = "lifeshape"

Key = tuple[str | int, ...]


def folded(name: str) -> str:
    """A name in SQL as DuckDB compares it: with A to Z in lower case, and no other letter."""
    return name.encode().lower().decode()


class Population(NamedTuple):
    population: str
    name: str
    part_of: str | None = None
    whole: str | None = None
    iso3: str | None = None


class TableVersion(NamedTuple):
    """All that describes one version of a table, apart from its rows."""

    population: str
    sex: str
    kind: str
    grid: str
    year: int
    year_end: int
    last_modified: date | None
    protocol: str | None
    source: str
    n_rows: int
    radix: float | None
    derived: str | None
    checksum: str
    e0_extrapolated: float | None = None
    is_from_counts: bool = False

    @property
    def key(self) -> Key:
        return self[:5]

    @property
    def name(self) -> str:
        return " ".join(map(str, self.key))


class CountVersion(NamedTuple):
    """The same for one year of deaths or of exposures."""

    population: str
    measure: str
    kind: str
    year: int
    last_modified: date | None
    source: str
    n_rows: int
    checksum: str
    sex: str | None = None  # None: females and males, side by side
    grid: str | None = None  # None: 1x1
    last_age: int | None = None  # None: the last age group is open

    @property
    def key(self) -> Key:
        parts = self.population, self.sex, self.measure, self.kind, self.grid, self.year
        return tuple([part for part in parts if part is not None])

    @property
    def name(self) -> str:
        return " ".join(map(str, self.key))


Version = TableVersion | CountVersion


class Offer(NamedTuple):
    """A row of `ops.offer`: a version that a file has, whether it is the one loaded or not."""

    source: str
    population: str
    sex: str | None
    measure: str | None  # of counts
    kind: str
    grid: str | None
    year: int
    last_modified: date | None
    checksum: str

    @property
    def key(self) -> Key:
        return tuple([part for part in self[1:7] if part is not None])


def outdates(one: Version | Offer, other: Version | Offer) -> bool:
    """Whether both have a date, and that of the first is later."""
    first, second = one.last_modified, other.last_modified
    return first is not None and second is not None and first > second


class FileRecord(NamedTuple):
    """A row of `ops.source_file`: one reading of a file."""

    source: str
    size: int
    sha256: str
    last_modified: date | None
    populations: str
    n_tables: int
    n_rows: int
    reading_key: str | None


class SourceRecord(NamedTuple):
    """A row of `ops.source`."""

    source: str
    flags: str = "{}"
    citation: str | None = None
    n_tables: int = 0
    size: int | None = None
    crc: int | None = None
    sha256: str | None = None
    reader: str | None = None
    flags_tried: str | None = None
    path_says: str | None = None
    read_with: str | None = None


class Holdings(NamedTuple):
    """What a warehouse holds, and what it knows of the files that it has read."""

    versions: Mapping[Key, Version] = {}
    ids: Mapping[Key, int] = {}
    sources: Mapping[str, SourceRecord] = {}  # by path, as are the offers
    offers: Mapping[str, list[Offer]] = {}
    populations: Mapping[str, Population] = {}  # by code
    has_others: bool = False  # versions of further populations, which were not asked for


class Export(NamedTuple):
    """Where the results go, and in what form."""

    target: str
    format: str | None = None  # of a folder: parquet, the default, or csv
    per_age: bool = False
    schema: str | None = None  # in PostgreSQL
    only: tuple[str, ...] = ()  # the relations to export, if not the usual ones

    @property
    def kind(self) -> str:
        if "://" in self.target:
            return "postgres"
        return "workbook" if self.target.lower().endswith(".xlsx") else "folder"

    @property
    def shown(self) -> str:
        """The target without a URL's user, password or parameters."""
        if self.kind != "postgres":
            return self.target
        return url.scheme + url.place if (url := parse_url(self.target)) else "PostgreSQL"

    @property
    def place(self) -> str:
        """What a later export would have to name to replace this one. It holds no password."""
        if self.kind != "postgres":
            return os.path.realpath(self.target)
        url = parse_url(self.target)
        return f"{url and url.without_secrets().text()} {self.schema or DEFAULT_SCHEMA}"

    def fault(self) -> str | None:
        """Why the options do not fit the target, if they do not."""
        if self.kind == "postgres" and not self.target.startswith(("postgresql://", "postgres://")):
            return "the only URL that can be a target is postgresql://"
        if self.kind != "postgres" and re.match(r"$|postgres(ql)?:|.*password=", self.target):
            return "the target must be a folder, an .xlsx file or a postgresql:// URL"
        if self.kind == "folder" and self.target.lower().endswith((".csv", ".parquet", ".xls")):
            return "name a folder or an .xlsx file; for one table, use `query --output`"
        if self.format and self.kind != "folder":
            return "a format is only for a folder"
        if self.schema is not None and (self.kind != "postgres" or not self.schema):
            return "a schema needs a name, and is only for PostgreSQL"
        if self.per_age and self.kind == "workbook":
            return "values per age do not fit a workbook, so export a folder"
        return None

"""The recipe: all that the reader must be told of a file, and where each part of it came from.

`infer` writes it, from the user's flags and from guesses. The reader follows it, and cannot tell
which was which.
"""

from collections.abc import Mapping
from datetime import date
from enum import Enum, auto
from typing import Any, NamedTuple

from lifeshape.models.arrays import Ints
from lifeshape.records import Population
from lifeshape.sources.problems import Fault
from lifeshape.sources.vocabulary.header import Meaning
from lifeshape.sources.vocabulary.names import Clue

# Origins. Others are those of a `Clue`, such as "the title".
FLAG, HEADER, CELLS, ASSUMPTION = "a flag", "the header", "the cells", "an assumption"
SHEET_NAME = -1  # as the place of a column: the name of the sheet, in every row


class Title(NamedTuple):
    subject: str | None = None  # lifetable, deaths, exposuretorisk, deathrate; None if not HMD's
    name: str | None = None
    sex: str | None = None
    kind: str | None = None
    age_width: int | None = None
    year_width: int | None = None
    last_modified: date | None = None
    protocol: str | None = None
    clues: tuple[Clue, ...] = ()  # of a heading that is not in HMD's form
    per: int | None = None  # as in "per 1,000"
    mentions_cohort: bool = False
    is_projected: bool = False  # then its years may be those of the data, and not of the table


class Piece(NamedTuple):
    """Rows under one title. A table may be in several pieces, below or beside each other."""

    title: int  # its number
    lines: Ints
    first_column: int = 0


class Label(NamedTuple):
    """A column that says whose row it is."""

    role: str  # one of LABELS; `part`, of `--by`; or `place_code`, for places of one name
    place: int  # from 0
    header: str
    origin: str
    is_filled_down: bool = False  # it stands only on the first of its rows


class ValueColumn(NamedTuple):
    """A column of values, with the labels that stand over it."""

    place: int
    header: str
    sex: str | None = None
    year: str | None = None
    age: str | None = None
    indicator: str | None = None  # in long form: only the rows that have this one


class Measure(NamedTuple):
    """The columns that hold one thing. In a layout, all measures have like labels over them."""

    name: str
    meaning: Meaning  # of its header
    columns: tuple[ValueColumn, ...]
    decimal_marks: str = "."  # each is tried in turn


class Layout(NamedTuple):
    """Where the cells under one header stand. HMD's own text has no need of one."""

    sheet: int  # its number among the file's contents
    headers: tuple[tuple[str, str], ...] = ()  # by place: the text, and what it is read as
    pieces: tuple[Piece, ...] = ()
    left_out: tuple[int, ...] = ()  # rows, counted through the pieces
    codes: Mapping[int, Mapping[str, str]] = {}  # by place: what each code stands for
    labels: tuple[Label, ...] = ()
    measures: tuple[Measure, ...] = ()

    def label(self, role: str) -> Label | None:
        return next((label for label in self.labels if label.role == role), None)


class Stated(NamedTuple):
    """The population, sex, kind or years of each row, by the texts of some of its labels."""

    labels: tuple[str, ...]  # their roles; none if all rows have the same
    values: Mapping[tuple[str, ...], Any]
    origin: str


class Identity(NamedTuple):
    population: Stated
    sex: Stated
    kind: Stated
    year: Stated  # the first and the last
    populations: dict[str, Population]  # by code
    wholes: dict[str, Population]  # by the code of each part that `--by` made
    year_width: int | None  # what the title, or else the name, says


class ColumnRole(NamedTuple):
    """The name of a measure, the life table's column that it holds, and what a rate is per."""

    name: str
    role: str
    per: float = 1
    origin: str = HEADER


class Holds(Enum):
    LIFE_TABLES = auto()
    HMD_COUNTS = auto()  # which go with HMD's life tables
    COUNTS = auto()  # to make life tables from


class Part(NamedTuple):
    """The tables under one title."""

    layout: Layout
    number: int  # of its title
    title: Title
    holds: Holds
    identity: Identity
    roles: tuple[ColumnRole, ...] = ()  # the others were checked against the first
    guesses: tuple[str, ...] = ()  # about that one, with which an impossible table is refused
    warnings: tuple[Fault, ...] = ()


class Recipe(NamedTuple):
    parts: tuple[Part, ...]
    warnings: tuple[Fault, ...] = ()  # of the whole file
    assumed_encoding: str | None = None
    pool_years: int | None = None
    sum_parts: bool = False
    flags_used: frozenset[str] = frozenset()  # those that the file must keep

"""How a step refuses a file, or warns of it. The steps do not know its name; `in_file` adds that.

A refusal's remedy names no flag that would load the file. It proposes one, and `advice` tries it.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from itertools import groupby
from typing import Any, NamedTuple, Self

from lifeshape.errors import Problem
from lifeshape.wording import listed

DOWNLOAD_AGAIN = "Download or export the file again."
CORRECT = "Correct it, or get the file again."
IN_THE_TABLE = " in the table of "


class Proposal(NamedTuple):
    """Flags that may load a refused file."""

    condition: str  # what must be true of the file, as in "the table does end there"; or ""
    flags: Mapping[str, Any]  # fields of `Flags`; a tuple adds to what is given
    is_needed: bool = False  # whatever else is wrong. If not, it must lead to a table.
    shown: Mapping[str, Any] = {}  # in place of those of `flags` that only the user can know


class Unclear(Enum):
    """What a fault leaves open, where only a look at all the columns can propose a flag."""

    COLUMNS = auto()  # which of them hold the ages and the values
    TABLES = auto()  # which rows make up one table
    YEARS = auto()  # whether a column gives them


class Fault(NamedTuple):
    line: int | None
    cause: str
    remedy: str = CORRECT
    proposals: tuple[Proposal, ...] = ()
    unclear: Unclear | None = None


def in_sheet(faults: Iterable[Fault], sheet: str | None) -> list[Fault]:
    place = f"in sheet {quoted(sheet)}, " if sheet else ""
    return [fault._replace(cause=place + fault.cause) for fault in faults]


def in_file(faults: Iterable[Fault], source: str) -> list[Problem]:
    return [Problem(source, fault.line, fault.cause, fault.remedy) for fault in faults]


class BadFileError(Exception):
    """The file cannot be loaded."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    @classmethod
    def of(
        cls,
        cause: str,
        remedy: str = CORRECT,
        line: int | None = None,
        proposals: Iterable[Proposal] = (),
        unclear: Unclear | None = None,
    ) -> Self:
        return cls(Fault(line, cause, remedy, tuple(proposals), unclear))


class NoTableError(BadFileError):
    """The file holds no life table, which is a fault only if one was expected."""


def quoted(text: str) -> str:
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def and_more(count: int) -> str:
    return f" (and {count - 1:,} more like it)" if count > 1 else ""


def gist(cause: str, remedy: str) -> str:
    """What like problems have in common: all but their numbers, and the names of their tables."""
    return re.sub(r"\d[\d,.]*", "", f"{cause.partition(IN_THE_TABLE)[0]} {remedy}")


def how_read(headers: Sequence[tuple[str, str]]) -> str:
    phrases = []
    for role, run in groupby(
        (header for header in headers if header[1]), key=lambda header: header[1]
    ):
        texts = [quoted(text) for text, _ in run]
        phrases += [
            f"{text} as {role}" for text in (texts[3:] and [f"{texts[0]} to {texts[-1]}"]) or texts
        ]
    read = listed(phrases)
    unused = listed([quoted(text) for text, role in headers if not role])
    return " ".join(filter(None, (read and f"Read {read}.", unused and f"Not used: {unused}.")))


def no_header(line: int | None = None) -> NoTableError:
    cause = "it holds no life table: no header names one of lx, qx or mx"
    return NoTableError.of(cause, line=line, unclear=Unclear.COLUMNS)

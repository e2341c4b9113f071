"""How a step refuses a file. The steps do not know its name, so `in_file` adds that."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Self

from lifeshape.errors import Problem
from lifeshape.wording import listed

DOWNLOAD_AGAIN = "Download or export the file again."
CORRECT = "Correct it, or get the file again."
IN_THE_TABLE = " in the table of "
GIVE_BY = "If another column tells the tables apart, give --by HEADER."


@dataclass
class Observations:
    """What the steps noticed of a file: to explain a refusal, or to repeat a reading."""

    header_lines: dict[str | None, int | None] = field(default_factory=dict)  # by sheet
    headers: list[tuple[str, str]] = field(default_factory=list)  # each with how it was read
    indicators: list[str] = field(default_factory=list)  # which serve as headers in long form
    proposals: list[str] = field(default_factory=list)
    guessed_codes: list[str] = field(default_factory=list)  # as `--map` would state them
    guessed_encoding: bool = False
    is_hmds: bool = False  # then its title and header leave nothing to assume


def problem_at(line: int | None, cause: str, remedy: str = CORRECT) -> Problem:
    return Problem("", line, cause, remedy)


def in_sheet(problem: Problem, sheet: str | None) -> Problem:
    return (
        problem._replace(cause=f"in sheet {quoted(sheet)}, {problem.cause}") if sheet else problem
    )


def in_file(problems: Iterable[Problem], source: str) -> list[Problem]:
    return [problem._replace(source=source) for problem in problems]


class BadFileError(Exception):
    """The file cannot be loaded."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def of(cls, cause: str, remedy: str = CORRECT, line: int | None = None) -> Self:
        return cls(problem_at(line, cause, remedy))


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
    remedy = (
        "If it is one, name its columns by their headers or their places, as in --column age=#1 "
        "--column qx=#2. For two sexes, name qx_female and qx_male."
    )
    return NoTableError.of(cause, remedy, line)

"""The errors that users see. Each carries the exit status of the command line."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple


class LifeshapeError(Exception):
    """Something failed, and the message says what and why."""

    exit_code = 1


class UsageError(LifeshapeError):
    """The call was wrong."""

    exit_code = 2


class BusyError(LifeshapeError):
    """Another build or writer holds the warehouse; try again later."""

    exit_code = 75


class Problem(NamedTuple):
    """One thing wrong with one source file."""

    source: str
    line: int | None
    cause: str
    remedy: str

    def __str__(self) -> str:
        place = self.source if self.line is None else f"{self.source}, line {self.line}"
        remedy, *explanation = self.remedy.split("\n  ")
        lines = f"{place}: {self.cause}. {remedy}".rstrip(), *explanation
        return "\n  ".join(map(printable, lines))


class SourceError(LifeshapeError):
    """Source files were refused. `problems` lists every cause."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def printable(text: str) -> str:
    """Spell out control characters, so that text from a file cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def is_interrupt(error: BaseException) -> bool:
    """DuckDB swallows a KeyboardInterrupt during a query, and raises an error of its own.

    While it reads a frame, that error only quotes the interrupt.
    """
    return str(error) == "Query interrupted" or " failed: KeyboardInterrupt" in str(error)


@contextmanager
def interruptible() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if is_interrupt(error):
            raise KeyboardInterrupt from None
        raise


def missing_extra(extra: str, purpose: str) -> LifeshapeError:
    remedy = f"run pip install '.[{extra}]' in lifeshape's checkout"
    return LifeshapeError(f"{purpose} needs the `{extra}` extra: {remedy}.")

"""How a step refuses a file. The steps do not know its name, so `in_file` adds that."""

from collections.abc import Iterable

from lifeshape.errors import Problem

DOWNLOAD_AGAIN = "Download or export the file again."
CORRECT = "Correct it, or get the file again."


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


class NoTableError(BadFileError):
    """The file holds no life table, which is a fault only if one was expected."""


def quoted(text: str) -> str:
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def and_more(count: int) -> str:
    return f" (and {count - 1:,} more like it)" if count > 1 else ""


def no_header() -> NoTableError:
    cause = "it holds no life table: no header has an age column and one of lx, qx or mx"
    return NoTableError(problem_at(None, cause, "Name a life-table file, or add such a header."))

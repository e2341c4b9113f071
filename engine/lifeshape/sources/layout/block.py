"""The rows under one title and header, as typed columns. Every file format is read into this."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from lifeshape.models.arrays import Floats, Ints
from lifeshape.sources.formats.sheet import Labels
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError, problem_at, quoted

T = TypeVar("T")


class Block(NamedTuple):
    title: Title
    line: Ints
    labels: dict[str, Labels]  # age, and any of year, population, region, sex, kind, open
    values: dict[str, Floats]
    sheet: str | None = None
    place_header: str = "popname"  # of the population or region column, in lower case
    guessed_encoding: bool = False

    def parse(self, name: str, parser: Callable[[str], T | None]) -> list[T]:
        """Parse each distinct text of a column once; `parser` gives None for a bad one."""
        codes, texts = self.labels[name]
        parsed = []
        for code, text in enumerate(texts):
            if (value := parser(text)) is None:
                line = int(self.line[np.argmax(codes == code)])
                cause = f"{quoted(text)} is no {name}" if text else f"the {name} is missing"
                raise BadFileError(problem_at(line, cause))
            parsed.append(value)
        return parsed

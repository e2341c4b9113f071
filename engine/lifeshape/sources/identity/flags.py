"""What the user says about files that do not say it themselves."""

import json
import re
import shlex
from collections.abc import Collection
from functools import cache
from typing import Any, NamedTuple

from lifeshape.errors import UsageError
from lifeshape.method import KINDS
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.names import SEX_WORDS

CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}")
WHOSE = ("population", "sex", "kind", "year")


class Flags(NamedTuple):
    population: str | None = None
    sex: str | None = None
    kind: str | None = None
    year: int | None = None
    sole_file: bool = False  # the flags can only be meant for this file
    inferred: bool = False  # from its tables, in a warehouse that did not record flags
    gave_tables: bool = False  # at an earlier build, so it is a fault if it has none now

    @property
    def given(self) -> dict[str, Any]:
        """The user's own, by name."""
        return {name: own for name in WHOSE if (own := getattr(self, name)) is not None}

    def only(self, names: Collection[str]) -> "Flags":
        kept = {name: own for name, own in self.given.items() if name in names}
        return Flags(**kept, sole_file=bool(kept) and (self.sole_file or self.inferred))

    def over(self, earlier: "Flags") -> "Flags":
        """These flags, and the earlier ones that they leave open."""
        if not self.given:
            return earlier
        sole = self.sole_file or earlier.sole_file
        return earlier._replace(**self.given, sole_file=sole)

    def __str__(self) -> str:
        return " ".join(f"--{name} {shlex.quote(str(own))}" for name, own in self.given.items())

    def checked(self) -> "Flags":
        population, sex, kind, year = self[:4]
        if population is not None:
            if not CODE.fullmatch(population):
                raise UsageError(
                    f"--population {population!r} is no code: use letters, digits and _, as in SWE."
                )
            population = populations.by_code(population).population
        if sex is not None and (sex := SEX_WORDS.get(sex.lower())) is None:
            raise UsageError(f"--sex is female, male or total, not {self.sex!r}.")
        if kind not in (None, *KINDS):
            raise UsageError(f"--kind is period or cohort, not {kind!r}.")
        if year is not None and not 0 <= year <= 9999:
            raise UsageError(f"--year {year} is no calendar year.")
        return self._replace(population=population, sex=sex)


@cache
def to_json(flags: Flags) -> str:
    marks = {name: True for name in ("sole_file", "inferred") if getattr(flags, name)}
    return json.dumps(flags.given | marks)


@cache
def from_json(text: str) -> Flags:
    return Flags(**json.loads(text))

"""What the user says about files that do not say it themselves."""

import re
from typing import NamedTuple

from lifeshape.errors import UsageError
from lifeshape.method import KINDS
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.names import SEX_WORDS

CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}")


class Flags(NamedTuple):
    population: str | None = None
    sex: str | None = None
    kind: str | None = None
    year: int | None = None
    sole_file: bool = False  # the flags can only be meant for this file
    gave_tables: bool = False  # at an earlier build, so it is a fault if it has none now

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

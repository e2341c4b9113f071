"""What the user says about files that do not say it themselves."""

import json
import re
import shlex
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from lifeshape.errors import UsageError
from lifeshape.method import KINDS
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import Overrides, role_named
from lifeshape.sources.vocabulary.names import SEX_WORDS
from lifeshape.sources.vocabulary.words import words

CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}")
WHOSE = ("population", "sex", "kind", "year")
HOW = ("columns", "values", "rates_per", "from_counts")
_ROLES = (
    "The roles are age, year, sex, kind, population, region, indicator, value, mx, qx, ax, lx, dx, "
    "Lx, Tx, ex, deaths, exposure and ignore. Add a sex as in qx_female."
)


class Flags(NamedTuple):
    population: str | None = None
    sex: str | None = None
    kind: str | None = None
    year: int | None = None
    columns: Overrides | None = None
    values: str | None = None
    rates_per: int | None = None
    from_counts: bool | None = None
    sole_file: bool = False  # the flags can only be meant for this file
    inferred: bool = False  # from its tables, in a warehouse that did not record flags
    are_defaults: bool = False  # for only what the table does not say
    gave_tables: bool = False  # at an earlier build, so it is a fault if it has none now

    @property
    def given(self) -> dict[str, Any]:
        """The user's own, by name."""
        return {name: own for name in (*WHOSE, *HOW) if (own := getattr(self, name)) is not None}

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
        said = []
        for name, own in self.given.items():
            if name == "columns":
                said += [f"--column {shlex.quote(f'{role}={header}')}" for role, header in own]
            else:
                said.append(f"--{name.replace('_', '-')}" + ("" if own is True else f" {own}"))
        return " ".join(said)

    def checked(self) -> "Flags":
        population, sex, kind, year = self[:4]
        if population is not None:
            if not CODE.fullmatch(population):
                raise UsageError(
                    f"--population {population!r} is no code: use letters, digits and _, as in SWE."
                )
            population = populations.by_code(population).population
        if sex is not None and (sex := SEX_WORDS.get(" ".join(words(sex)))) is None:
            raise UsageError(f"--sex is female, male or total, not {self.sex!r}.")
        if kind not in (None, *KINDS):
            raise UsageError(f"--kind is period or cohort, not {kind!r}.")
        if year is not None and not 0 <= year <= 9999:
            raise UsageError(f"--year {year} is no calendar year.")
        if self.values not in (None, "mx", "qx", "lx"):
            raise UsageError(f"--values is mx, qx or lx, not {self.values!r}.")
        if self.rates_per is not None and not self.rates_per >= 1:
            raise UsageError(f"--rates-per is a number such as 1000, not {self.rates_per}.")
        for role, header in self.columns or ():
            if not role_named(role) or not header:
                raise UsageError(f"--column {role}={header} is not ROLE=HEADER. {_ROLES}")
        return self._replace(
            population=population,
            sex=sex,
            columns=self.columns or None,
            from_counts=self.from_counts or None,
        )


def overrides_of(columns: Mapping[str, str | Sequence[str]] | None) -> Overrides:
    """From a header, or several, for each role."""
    return tuple(
        (role, header)
        for role, own in (columns or {}).items()
        for header in ([own] if isinstance(own, str) else own)
    )


@cache
def to_json(flags: Flags) -> str:
    marks = {name: True for name in ("sole_file", "inferred") if getattr(flags, name)}
    return json.dumps(flags.given | marks)


@cache
def from_json(text: str) -> Flags:
    flags = Flags(**json.loads(text))
    return flags._replace(columns=flags.columns and tuple((a, b) for a, b in flags.columns))

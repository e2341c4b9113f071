"""What the user says about files that do not say it themselves."""

import json
import re
from collections.abc import Collection, Mapping
from enum import Enum, auto
from functools import cache
from typing import Any, NamedTuple

from lifeshape.errors import UsageError
from lifeshape.method import KINDS
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import Overrides, role_named
from lifeshape.sources.vocabulary.names import SEX_WORDS
from lifeshape.sources.vocabulary.words import parse_year, sexes_of, words
from lifeshape.wording import quoted

CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}")
_RANGE = re.compile(r"([A-Z]{0,3})([1-9]\d{0,6})?:([A-Z]{0,3})([1-9]\d{0,6})?")
# The parts of each flag that may be repeated, and an example.
_FORMS = {
    "map": (re.compile(r"([^:]+):(.*)=(.*)"), "ROLE:CODE=MEANING, as in sex:0=male"),
    "where": (re.compile(r"(.+?)(!?=)(.*)"), "HEADER=VALUE or HEADER!=VALUE"),
    "by": (re.compile(r"(.+)"), "a header"),
}
# With any of these, a file in HMD's own form is read cell by cell, as others are.
OF_CELLS = {"range", "encoding", "exact", *_FORMS}
_ROLES = (
    "The roles are age, year, sex, kind, population, region, indicator, value, mx, qx, ax, lx, dx, "
    "Lx, Tx, ex, deaths, exposure and ignore. Add a sex as in qx_female."
)


class Flags(NamedTuple):
    """The options of `build` that describe a file."""

    population: str | None = None
    sex: str | None = None
    kind: str | None = None
    year: int | str | None = None  # or a range, such as "2015-2019"
    columns: Overrides | None = None
    values: str | None = None
    rates_per: int | None = None
    from_counts: bool | None = None
    sheet: str | None = None
    range: str | None = None
    encoding: str | None = None
    map: tuple[str, ...] | None = None  # these three as they are typed
    where: tuple[str, ...] | None = None
    by: tuple[str, ...] | None = None
    exact: bool | None = None
    pool_years: int | None = None
    sum_parts: bool | None = None

    @classmethod
    def of(cls, **keywords: Any) -> "Flags":
        """From the keywords of Python or of the settings, checked."""
        if isinstance(codes := keywords.get("map"), Mapping):
            keywords["map"] = [text for role in codes for text in _pairs(codes[role], f"{role}:")]
        if isinstance(conditions := keywords.get("where"), Mapping):
            keywords["where"] = _pairs(conditions)
        roles = keywords.get("columns") or {}
        keywords["columns"] = tuple(
            (role, header) for role in roles for header in _several(roles[role])
        )
        keywords |= {name: _several(keywords.get(name) or ()) for name in _FORMS}
        unset = [name for name, value in keywords.items() if value is False or value == ()]
        return cls(**keywords | dict.fromkeys(unset))._checked()

    @property
    def overrides(self) -> Overrides:
        return self.columns or ()

    def parts(self, name: str) -> list[tuple[str, ...]]:
        """Of each `--map`, `--where` or `--by`."""
        form, example = _FORMS[name]
        texts = getattr(self, name) or ()
        if wrong := [text for text in texts if not form.fullmatch(text)]:
            raise UsageError(f"--{name} {wrong[0]!r} is not {example}.")
        return [
            tuple(map(str.strip, match.groups())) for match in map(form.fullmatch, texts) if match
        ]

    @property
    def cells(self) -> tuple[slice, slice]:
        """The lines of `--range`, counted from 1, and its columns, counted from 0."""
        match = _RANGE.fullmatch((self.range or ":").upper().replace("$", ""))
        left, top, right, bottom = match.groups("") if match else ("B", "", "A", "")
        lines = slice(int(top or 1), int(bottom or 10**8) + 1)
        columns = slice(_column_number(left or "A") - 1, _column_number(right or "ZZZ"))
        if lines.start >= lines.stop or columns.start >= columns.stop:
            raise UsageError(f"--range {self.range} is no range of cells, such as D2:E113 or D2:E.")
        return lines, columns

    @property
    def given(self) -> dict[str, Any]:
        """Those that are set, by name."""
        return {name: value for name, value in self._asdict().items() if value is not None}

    def only(self, names: Collection[str]) -> "Flags":
        return Flags(**{name: value for name, value in self.given.items() if name in names})

    def __str__(self) -> str:
        arguments = [f"--column {_argument('='.join(pair))}" for pair in self.overrides]
        for name, value in self._replace(columns=None).given.items():
            flag = f"--{name.replace('_', '-')}"
            arguments += [
                flag + f" {_argument(str(single))}" * (single is not True)
                for single in _several(value)
            ]
        return " ".join(arguments)

    def _checked(self) -> "Flags":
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
        if year is not None:
            if not (span := parse_year(str(year).strip())):
                raise UsageError(f"--year {year} is no calendar year, nor a range like 2015-2019.")
            year = span[0] if span[0] == span[1] else f"{span[0]}-{span[1]}"
        if self.values not in (None, "mx", "qx", "lx"):
            raise UsageError(f"--values is mx, qx or lx, not {self.values!r}.")
        if self.rates_per is not None and not self.rates_per >= 1:
            raise UsageError(f"--rates-per is a number such as 1000, not {self.rates_per}.")
        if self.pool_years is not None and not (
            isinstance(self.pool_years, int) and self.pool_years >= 2
        ):
            raise UsageError(f"--pool-years is a number of years from 2 up, not {self.pool_years}.")
        for role, header in self.overrides:
            if not role_named(role) or not header:
                raise UsageError(f"--column {role}={header} is not ROLE=HEADER. {_ROLES}")
        if self.exact and not (self.columns or self.values):
            raise UsageError("--exact reads only the columns that --column names. Name them.")
        try:
            "".encode(self.encoding or "ascii")
        except (LookupError, UnicodeError):
            raise UsageError(
                f"--encoding {self.encoding} is none such as utf-8 or cp949."
            ) from None
        _ = self.cells, *map(self.parts, _FORMS)
        for role, code, meaning in self.parts("map"):
            if role == "sex" and not sexes_of([meaning])[meaning]:
                raise UsageError(f"--map sex:{code} is female, male or total, not {meaning!r}.")
        return self._replace(population=population, sex=sex, year=year)


def _argument(text: str) -> str:
    """A choice such as female|male is for the user to make, so it is not quoted."""
    return text if re.fullmatch(r"[\w:=]+(\|\w+)+", text, re.ASCII) else quoted(text)


def _pairs(values: Any, prefix: str = "") -> list[str]:
    if not isinstance(values, Mapping):
        raise UsageError('A map has codes under each role, as in {"sex": {0: "male"}}.')
    return [f"{prefix}{name}={value}" for name in values for value in _several(values[name])]


def _several(value: Any) -> tuple[Any, ...]:
    return tuple(value) if isinstance(value, list | tuple) else (value,)


def _column_number(letters: str) -> int:
    return 26 * _column_number(letters[:-1]) + ord(letters[-1]) - ord("@") if letters else 0


class Origin(Enum):
    """Where a file's flags came from, which decides how much they weigh against its contents."""

    SHARED = auto()  # given for a folder, or for several files
    FILE = auto()  # given for this file alone
    INFERRED = auto()  # from its tables, in a warehouse that did not record flags
    DEFAULTS = auto()  # stand-ins for what a frame does not say


class FileFlags(NamedTuple):
    flags: Flags = Flags()
    origin: Origin = Origin.SHARED
    further: tuple[Flags, ...] = ()  # each gives another reading of the same file
    from_settings: tuple[str, ...] = ()  # the names of the flags that the settings gave

    @property
    def is_from_counts(self) -> bool:
        return any(flags.from_counts for flags in (self.flags, *self.further))

    def overridden(self, flags: Flags, origin: Origin, by_settings: bool = False) -> "FileFlags":
        """With the new flags, and the earlier ones that they leave open."""
        if not flags.given:
            return self
        origin = origin if self.origin is Origin.SHARED else self.origin
        earlier = FileFlags() if self.further else self
        names = set(earlier.from_settings)
        names = names | flags.given.keys() if by_settings else names - flags.given.keys()
        return FileFlags(earlier.flags._replace(**flags.given), origin, (), tuple(sorted(names)))

    def only(self, names: Collection[str]) -> "FileFlags":
        from_settings = tuple(name for name in self.from_settings if name in names)
        return FileFlags(self.flags.only(names), self.origin, (), from_settings)

    def without_settings(self) -> "FileFlags":
        """Those of the command line alone. Only the settings can ask for further readings."""
        if not self.from_settings:
            return self
        rest = self.only(self.flags.given.keys() - set(self.from_settings))
        return rest if rest.flags.given else FileFlags()


_STORED_ORIGINS = {"sole_file": Origin.FILE, "inferred": Origin.INFERRED}


@cache
def to_json(file_flags: FileFlags) -> str:
    marks = {name: True for name, origin in _STORED_ORIGINS.items() if origin is file_flags.origin}
    lists = {
        "further": [flags.given for flags in file_flags.further],
        "from_settings": [*file_flags.from_settings],
    }
    return json.dumps(file_flags.flags.given | marks | {k: v for k, v in lists.items() if v})


@cache
def from_json(text: str) -> FileFlags:
    stored = json.loads(text)
    origins = [origin for name, origin in _STORED_ORIGINS.items() if stored.pop(name, False)]
    further = tuple(Flags(**_with_tuples(fields)) for fields in stored.pop("further", ()))
    from_settings = tuple(stored.pop("from_settings", ()))
    origin = [Origin.SHARED, *origins][-1]
    return FileFlags(Flags(**_with_tuples(stored)), origin, further, from_settings)


def _with_tuples(stored: Any) -> Any:
    if isinstance(stored, dict):
        return {name: _with_tuples(value) for name, value in stored.items()}
    return tuple(map(_with_tuples, stored)) if isinstance(stored, list) else stored

"""`--where`, `--map` and `--by`: what the user says of the rows and of their codes."""

from collections.abc import Iterator, Sequence

import polars as pl

from lifeshape.sources.flags import Flags
from lifeshape.sources.infer.column import Column
from lifeshape.sources.problems import BadFileError, Fault, NoTableError, quoted
from lifeshape.sources.vocabulary.header import YEAR_ROLES, Meaning, normalized, role_named
from lifeshape.wording import listed

_SAME_ROLE = {"place": "population", **dict.fromkeys(YEAR_ROLES, "year")}


def column_called(header: str, columns: Sequence[Column], flag: str) -> Column:
    for column in columns:
        if _is_called(header, column):
            return column
    raise absent_column(header, flag)


def absent_column(header: str, flag: str) -> BadFileError:
    cause = f"no column is called {quoted(header)}, as --{flag} says"
    return BadFileError.of(cause, "Spell it as the file does, or give its place: #2.")


def wanted_rows(columns: Sequence[Column], flags: Flags) -> pl.Series:
    """A row must have one of the values given with = for each header, and none given with !=."""
    values: dict[tuple[str, str], list[str]] = {}
    for header, sign, value in flags.parts("where"):
        values.setdefault((header, sign), []).append(value.removesuffix(".0").lower())
    keep = pl.repeat(True, len(columns[0].cells), eager=True)
    for (header, sign), named in values.items():
        texts = column_called(header, columns, "where").texts
        keep &= texts.str.to_lowercase().is_in(named) == (sign == "=")
        if not keep.any():
            found = listed([*map(quoted, texts.unique(maintain_order=True).head(99))], 8)
            cause = f"no row is left after --where {header}{sign}{named[0]}"
            raise NoTableError.of(cause, f"That column has {found}.", 1)
    return keep


def codes_by_place(columns: Sequence[Column], flags: Flags) -> dict[int, dict[str, str]]:
    """A whole number stands for its other spellings too: 95.0 and 095."""
    codes: dict[int, dict[str, str]] = {}
    for name, code, meaning in flags.parts("map"):
        spellings = (f"{code}.0", *(code.zfill(n) for n in (2, 3) if code.isdigit()))
        for column in (column for column in columns if _is_meant(name, column)):
            earlier = codes.get(column.place, {})
            codes[column.place] = dict.fromkeys(spellings, meaning) | earlier | {code: meaning}
    return codes


def flags_without_effect(columns: Sequence[Column], flags: Flags) -> Iterator[Fault]:
    for header, sign, value in flags.parts("where"):
        texts = column_called(header, columns, "where").texts.str.to_lowercase()
        if sign == "=" and value.removesuffix(".0").lower() not in texts:
            yield Fault(
                None, f"no row has {quoted(value)} under {quoted(header)}, as --where asks", ""
            )
    for name in dict.fromkeys(name for name, *_ in flags.parts("map")):
        if not any(_is_meant(name, column) for column in columns):
            cause = f"--map was not applied: no column has the role or header {quoted(name)}"
            yield Fault(None, cause, "")


def _is_meant(name: str, column: Column) -> bool:
    """`--map` names a column by its role, or by its header."""
    role = _SAME_ROLE.get(column.role or "", column.role or "none")
    return _is_called(name, column) or role == (role_named(name) or Meaning()).role


def _is_called(header: str, column: Column) -> bool:
    return normalized(header) in (normalized(column.header), f"#{column.place + 1}")

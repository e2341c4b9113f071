"""Reading a settings file. msgspec judges it; this module puts a refusal in the user's words."""

import difflib
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args, get_origin

import msgspec

from lifeshape.errors import LifeshapeError
from lifeshape.files import decode_text
from lifeshape.method import KeyFaultError
from lifeshape.settings.describe import (
    allowed,
    fields_of,
    is_section,
    listed_section,
    without_notes,
)
from lifeshape.settings.fields import Settings

Fault = tuple[str, str]  # the key, and what is wrong with it
_BACKSLASHES = r" Put a path with backslashes in single quotes, as in 'C:\Data\hmd.zip'."


def read_settings(file: Path) -> Settings:
    try:
        values = tomllib.loads(decode_text(file.read_bytes()))
    except OSError as error:
        raise LifeshapeError(f"Cannot read the settings {file}: {error.strerror}.") from error
    except (UnicodeError, tomllib.TOMLDecodeError) as error:
        is_escape = re.search("hex value|Unescaped|Escaped character", str(error))
        remedy = _BACKSLASHES if is_escape else ""
        raise LifeshapeError(f"{file} is not valid TOML: {error}.{remedy}") from None
    return as_settings(values, file)


def as_settings(values: dict[str, Any], file: Path | str) -> Settings:
    try:
        return msgspec.convert(values, Settings)
    except msgspec.ValidationError:
        raise wrong_setting(file, *next(_faults("", values, Settings))) from None


def wrong_setting(file: Path | str, key: str, cause: str) -> LifeshapeError:
    return LifeshapeError(f"{file}: `{key}` {cause}.")


def _validation_error(value: object, wanted: Any) -> msgspec.ValidationError | None:
    try:
        msgspec.convert(value, wanted)
    except msgspec.ValidationError as error:
        return error
    return None


def _faults(key: str, value: Any, wanted: Any) -> Iterator[Fault]:
    """The innermost keys that are refused. msgspec's own message leaves out a table's name."""
    if not (refusal := _validation_error(value, wanted)):
        return
    plain = without_notes(wanted)
    if is_section(plain) and isinstance(value, dict):
        yield from _section_faults(key, value, plain, refusal)
    elif get_origin(plain) is dict and isinstance(value, dict):
        names, items = get_args(plain)
        for name, item in value.items():
            if _validation_error(name, names):
                yield f"{key}.{name}", f"needs {allowed(names)}"
            yield from _faults(f"{key}.{name}", item, items)
    elif (section := listed_section(wanted)) and isinstance(value, list):
        for number, item in enumerate(value, 1):
            if isinstance(item, dict):
                yield from _faults(f"{key}[{number}]", item, section)
    yield key, _must_be(wanted, value)


def _section_faults(
    key: str, values: dict[str, Any], section: Any, refusal: Exception
) -> Iterator[Fault]:
    prefix, fields = f"{key}." if key else "", fields_of(section)
    for name, value in values.items():
        if name in fields:
            yield from _faults(prefix + name, value, fields[name].type)
        elif near := difflib.get_close_matches(name, fields, 1):
            yield prefix + name, f"is no setting (did you mean `{near[0]}`?)"
        else:
            yield prefix + name, f"is no setting (here are {', '.join(fields)})"
    for name, field in fields.items():
        if field.required and name not in values:
            yield prefix + name, f"must be {allowed(field.type)}, and is missing"
    if isinstance(fault := refusal.__cause__, KeyFaultError):
        name, _, member = fault.key.partition(".")
        wanted, value = fields[name].type, values[name]
        if member:
            wanted, value = get_args(without_notes(wanted))[1], value[member]
        yield prefix + fault.key, _must_be(wanted, value)


def _must_be(wanted: Any, value: object) -> str:
    # A URL that is put in the wrong place may hold a password.
    may_be_secret = any(mark in repr(value) for mark in ("://", "@", "password"))
    return f"must be {allowed(wanted)}" + ("" if may_be_secret else f", not {value!r}")

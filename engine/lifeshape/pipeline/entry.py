"""A recipe as a dry run shows it: how each column is read, and an entry for lifeshape.toml."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

from lifeshape.errors import UsageError
from lifeshape.sources.flags import FileFlags, Flags, Origin
from lifeshape.sources.read import read_sources
from lifeshape.sources.recipe import ASSUMPTION, FLAG, ColumnRole, Part, Recipe, ValueColumn
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.vocabulary.header import PRINTED

_NOT_EXACT = "# No list of columns repeats this reading, so this entry leaves them to lifeshape.\n"

Keywords = dict[str, Any]
Origins = dict[str, str]  # by keyword, or by the header of a column


def _columns(part: Part) -> Iterator[tuple[ValueColumn, ColumnRole | None]]:
    roles = {role.name: role for role in part.roles}
    for measure in part.layout.measures:
        yield from ((column, roles.get(measure.name)) for column in measure.columns)


def headers_with_roles(recipe: Recipe) -> list[tuple[str, str]]:
    """With "" for one that is not used. In long form the indicators follow, with the roles."""
    found = []
    for part in recipe.parts:
        headers, others = list(part.layout.headers), []
        for column, role in _columns(part):
            text = PRINTED.get(role.role, role.role) if role else ""
            text += f" per {role.per:,}" if role and role.per > 1 else ""
            if column.indicator or column.age:
                others.append((column.indicator or "values", text))
            else:
                of_sex = f" of {column.sex}" if text and column.sex else ""
                headers[column.place] = column.header, text + of_sex
        found += [(text, role) for text, role in (*headers, *others) if role or text[:1] != "#"]
    used = {text for text, role in found if role}
    return [(text, role) for text, role in dict.fromkeys(found) if role or text not in used]


def entry_for(reading: Reading, given: FileFlags) -> str:
    """TOML. An exact entry is given only after it was tried, and gave the same tables.

    HMD's own files in a folder need none, and a member of a zip can have none.
    """
    file, recipe = reading.file, reading.recipe
    is_hmds = all(part.title.subject for part in recipe.parts)
    if file.is_member or (is_hmds and not file.named):
        return ""
    if given.further:
        return "".join(_as_toml(file.source, flags) for flags in (given.flags, *given.further))
    used = given.flags.only(recipe.flags_used)
    if is_hmds or used.exact:
        return _as_toml(file.source, used)
    for flags, origins in _exact_flags(recipe, used):
        (again,) = read_sources({file: FileFlags(flags, Origin.FILE)})
        if _outcome(again) == _outcome(reading):
            return _as_toml(file.source, flags, origins | dict.fromkeys(used.given, FLAG))
    return _NOT_EXACT + _as_toml(file.source, used)


def _outcome(reading: Reading) -> object:
    return {(version.key, version.checksum) for version in reading.versions}, reading.populations


def _exact_flags(recipe: Recipe, used: Flags) -> Iterator[tuple[Flags, Origins]]:
    """The most binding first. A year is never added, so that next year's table can follow."""
    keywords, origins = _named_columns(recipe)
    sexes = (part.identity.sex.values for part in recipe.parts)
    codes = [f"sex:{t[0]}={sex}" for own in sexes for t, sex in own.items() if t and len(t[0]) == 1]
    keywords |= {"exact": True, "map": [*dict.fromkeys([*(used.map or ()), *codes])]}
    keywords["encoding"] = used.encoding or recipe.assumed_encoding
    keywords["by"] = [
        *dict.fromkeys(one.header for one in recipe.parts[0].layout.labels if one.role == "part")
    ]
    origins |= dict.fromkeys(("map", "encoding", "by"), ASSUMPTION)
    whose = {}
    for name in ("population", "sex", "kind"):
        stated = [getattr(part.identity, name) for part in recipe.parts]
        values = {value for one in stated for value in one.values.values()}
        if (
            len(values) == 1
            and not any(one.labels for one in stated)
            and name not in keywords["columns"]
        ):
            whose[name], origins[name] = values.pop(), stated[0].origin
    for said in (whose, {}):
        try:
            yield Flags.of(**said | used.given | keywords), origins
        except UsageError:
            continue


def _named_columns(recipe: Recipe) -> tuple[Keywords, Origins]:
    """With the ages or the years across, the columns are not listed, so that more can come."""
    keywords: Keywords = {"values": None, "rates_per": None}
    roles: dict[str, set[tuple[str, str | None]]] = defaultdict(set)  # by header, each with a sex
    origins = {}
    for part in recipe.parts:
        for label in (label for label in part.layout.labels if label.role != "part"):
            roles[label.header].add((label.role, None))
            origins[label.header] = label.origin
        for column, role in ((column, role) for column, role in _columns(part) if role):
            name = PRINTED.get(role.role, role.role) + f"_per_{role.per}" * (role.per > 1)
            is_across = column.year or column.age
            if column.indicator:
                roles[column.indicator].add((name, None))
            if is_across and not column.indicator:
                keywords = {"values": role.role, "rates_per": role.per if role.per > 1 else None}
            elif not is_across:
                roles[column.header].add(("value" if column.indicator else name, column.sex))
            origins[column.indicator or ("values" if is_across else column.header)] = role.origin
    columns = defaultdict(list)
    for header, ((name, sex), *others) in roles.items():
        # One header over several sexes leaves the sex to the row above it.
        columns[f"{name}_{sex}" if sex and not others else name].append(header)
    return keywords | {"columns": dict(columns)}, origins


def _as_toml(path: str, flags: Flags, origins: Mapping[str, str] = {}) -> str:
    columns = defaultdict(list)
    for role, header in flags.overrides:
        columns[role].append(header)
    fields = {"path": path} | flags._replace(columns=None).given
    lines = ["[[sources]]", *(_line(name, fields[name], origins.get(name)) for name in fields)]
    lines += (
        "columns." + _line(role, headers if headers[1:] else headers[0], origins.get(headers[0]))
        for role, headers in columns.items()
    )
    return "\n".join(lines) + "\n"


def _line(key: str, value: object, origin: str | None) -> str:
    """What cannot be printed is spelt out, so that the entry survives a terminal."""
    text = tomli_w.dumps({key: value}).rstrip()
    text = "".join(c if c.isprintable() or c == "\n" else f"\\U{ord(c):08X}" for c in text)
    return f"{text}  # from {origin}" if origin else text

"""Population codes and names: HMD's own, and the regions of its sister databases."""

import csv
import re
import unicodedata
from functools import cache
from pathlib import Path

from lifeshape.records import Population

_FILLER = {"the", "total", "national", "population"}
# Also the name of a country, so it is the US state only when written `GA: Georgia`.
_AMBIGUOUS = {"georgia"}


def _rows(name: str) -> list[dict[str, str]]:
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def words(text: str) -> list[str]:
    """Lower-case words and numbers, without accents or punctuation."""
    plain = unicodedata.normalize("NFKD", text.replace("&", " and ").casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in plain if not unicodedata.combining(c)))


def _plain(name: str) -> str:
    return " ".join(word for word in words(name) if word not in _FILLER)


@cache
def hmd_populations() -> dict[str, Population]:
    rows = {row["population"]: row for row in _rows("populations.tsv")}
    return {
        code: Population(
            code,
            row["name"],
            parent := row["part_of"] or None,
            parent and (rows[parent]["part_of"] or parent),
            row["iso3"],
        )
        for code, row in rows.items()
    }


@cache
def _regions() -> dict[str, Population]:
    parts = (
        part(row["country"], f"{row['country']}_{row['iso_3166_2']}", row["name"])
        for row in _rows("regions.tsv")
    )
    return {region.population: region for region in parts}


@cache
def _by_name() -> dict[str, Population]:
    names = {_plain(region.name): region for region in _regions().values()}
    for row in _rows("populations.tsv"):
        for name in filter(None, (row["name"], *row["other_names"].split("|"))):
            names[_plain(name)] = hmd_populations()[row["population"]]
    return {name: found for name, found in names.items() if name not in _AMBIGUOUS}


def part(parent: str, code: str, name: str) -> Population:
    larger = hmd_populations()[parent]
    return Population(code, name, parent, larger.whole or parent, larger.iso3)


def known(code: str) -> Population | None:
    return hmd_populations().get(code.upper()) or _regions().get(code.upper())


def by_code(code: str, name: str | None = None) -> Population:
    """The population with this code. An unknown `SWE_X` counts as a part of `SWE`."""
    if found := known(code):
        return found
    parent = code.rpartition("_")[0]
    if parent in hmd_populations():
        return part(parent, code, name or code)
    return Population(code, name or code)


def us_state(postal_code: str) -> Population | None:
    return _regions().get(f"USA_{postal_code}")


def exactly_named(name: str) -> Population | None:
    return _by_name().get(_plain(name))


def mentioned(text: str) -> Population | None:
    """The one population that a text names among other words, or the part if it names both."""
    plain = f" {_plain(text)} "
    found = {population for name, population in _by_name().items() if f" {name} " in plain}
    wholes = {code for population in found for code in (population.part_of, population.whole)}
    parts = [population for population in found if population.population not in wholes]
    return parts[0] if len(parts) == 1 else None


def by_name(name: str) -> Population | None:
    """The population that a title names, or None. A region never comes back as its country."""
    if found := exactly_named(name):
        return found
    if prefixed := re.fullmatch(r"([A-Z]{2}):\s*(.+)", name):
        return us_state(prefixed[1]) or exactly_named(prefixed[2])
    if numbered := re.fullmatch(r"\d\d[\s.:]*(\D+)", name):
        return exactly_named(numbered[1])
    for mark in re.finditer(r"[-–—:,/(]", name):
        country = exactly_named(name[: mark.start()])
        if country and country.population in hmd_populations():
            return region_of(country, name[mark.end() :].strip(" -–—)"))
    return None


def region_of(country: Population, name: str) -> Population:
    found = exactly_named(name) or known(f"{country.population}_{name}")
    if found and country.population in (found.population, found.part_of, found.whole):
        return found
    return by_code("_".join([country.population, *words(name)]).upper(), f"{country.name}, {name}")

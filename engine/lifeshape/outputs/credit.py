"""Whom the loaded data is owed to: HMD, one of its sister databases, or the user."""

from typing import NamedTuple

from lifeshape.records import Population
from lifeshape.resources import HMD_CITATION
from lifeshape.sources.vocabulary import names, populations
from lifeshape.store import sources
from lifeshape.store.connection import Connection
from lifeshape.wording import listed


class Credit(NamedTuple):
    citation: str
    address: str | None = None


HMD = Credit(HMD_CITATION, "https://www.mortality.org")
_SISTERS = {
    "USA": Credit(
        "United States Mortality DataBase. University of California, Berkeley (USA).",
        "https://usa.mortality.org",
    ),
    "CAN": Credit(
        "Canadian Human Mortality Database. Université de Montréal (Canada).",
        "http://www.bdlc.umontreal.ca/chmd/",
    ),
    "JPN": Credit(
        "Japanese Mortality Database. National Institute of Population and Social Security "
        "Research (Japan).",
        "https://www.ipss.go.jp/p-toukei/JMD/index-en.asp",
    ),
}
_LOADED = """
    SELECT DISTINCT source, last_modified IS NOT NULL, population, coalesce(name, population),
        part_of, whole
    FROM (FROM life_table UNION ALL BY NAME FROM count_table)
    LEFT JOIN population USING (population) ORDER BY ALL
"""


def credits(con: Connection, *only_populations: str) -> list[Credit]:
    """A citation from the settings takes the place of the one that a file would get."""
    cited, users_codes = sources.citations(con), set()
    databases: dict[Credit, None] = {}
    for source, is_dated, *described in con.execute(_LOADED).fetchall():
        population = Population(*described)
        if only_populations and population.population not in only_populations:
            continue
        if source in cited:
            databases[Credit(cited[source])] = None
        elif database := _database(source, is_dated, population):
            databases[database] = None
        else:
            users_codes.add(population.population)
    return sorted(databases, key=lambda credit: credit != HMD) + (
        [_users_credit(sorted(users_codes))] if users_codes else []
    )


def _database(source: str, is_dated: bool, population: Population) -> Credit | None:
    """Only a title in HMD's form gives a date. A code that the user made up is never theirs."""
    code, name, *_ = population
    if not (is_dated or names.is_hmd_name(source.replace("\\", "/").rpartition("/")[2])):
        return None
    if code in populations.hmd_populations():
        return HMD
    is_region = populations.known(code) or not name.endswith((code, f"({code})"))
    return _SISTERS.get(population.whole or "") if is_region else None


def _users_credit(codes: list[str]) -> Credit:
    return Credit(f"The user's own files ({listed(codes, 8)}). No licence is stated for them.")

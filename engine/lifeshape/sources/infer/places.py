"""The populations that a column names."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from lifeshape.records import Population
from lifeshape.sources.flags import CODE
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.words import extract_meanings, words

Texts = tuple[str, ...]


def place_parser(texts: list[str], role: str, header: str) -> Callable[[str], Population | None]:
    if _are_us_states(texts, header):
        return lambda text: (
            populations.us_state(text) or _population_named(text, may_be_country=False)
        )
    names_no_country = role == "region" or header in ("popname", "name", "population")
    return partial(
        _population_named, may_be_country=role != "region", may_be_code=not names_no_country
    )


def _are_us_states(texts: list[str], header: str) -> bool:
    """Two letters may as well be a country, as DE is, or another country's state, as WA is."""
    if header == "popname":
        is_state = [populations.us_state(text) or text == "US" for text in texts if len(text) == 2]
        return bool(is_state) and all(is_state)
    return header == "state" and len(texts) > 1 and all(map(populations.us_state, texts))


def _population_named(
    text: str, may_be_country: bool, may_be_code: bool = False
) -> Population | None:
    if population := populations.known(text) or populations.exactly_named(text):
        return population
    if may_be_code and (population := populations.country(text)):
        return population
    if population := (may_be_country and populations.country_named(text)) or populations.by_name(
        text
    ):
        return population
    if re.fullmatch(r"[\d.,]*", text) and len(text) != 2:
        return None
    code = text if CODE.fullmatch(text) else "_".join(words(text)).upper()
    if code and not may_be_country and len(code) == 3:  # as NSW, which is no country's code
        return Population(code, text)
    return populations.by_code(code, text if text != code else None) if code else None


def region_in(country: Population, name: str) -> Population:
    """A blank, or 0, stands for the whole country."""
    return country if words(name) in ([], ["0"]) else populations.region_of(country, name)


def part_in(whole: Population, name: str) -> Population:
    return populations.region_of(whole, name) if words(name) else whole


def place_and_sexes(name: str) -> tuple[str, list[str]]:
    """Of a sheet's name. `Total` is the whole population, and so has no name of its own."""
    sexes, rest = extract_meanings(words(name), "female", "male", "total", "everyone", shortest=3)
    place = " ".join(word for word in name.split() if set(words(word)) <= set(rest))
    return place if sexes else name, [sex for sex in sexes if rest and sex != "everyone"]


def on_its_own(name: str, header: str) -> Population:
    """A value of `--by`, where there is no whole. A number gets its header: DISTRICT_7."""
    if any(map(str.isalpha, name)) and (place := _population_named(name, may_be_country=False)):
        return place._replace(population=place.population.upper())
    return Population("_".join(words(f"{header} {name}")).upper(), f"{header} {name}".strip())


def told_apart(
    by_name: Mapping[Texts, Population], with_codes: Sequence[Texts]
) -> dict[Texts, Population]:
    """The last of each row's texts is a code. Only a name that has several gets it added."""
    count, places = Counter(texts[:-1] for texts in with_codes), {}
    for texts in with_codes:
        place, code = by_name[texts[:-1]], texts[-1].removesuffix(".0")
        if count[texts[:-1]] > 1:
            place = Population(f"{place.population}_{code}", f"{place.name} ({code})")
        places[texts] = place
    return places

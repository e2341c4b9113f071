"""What the texts of a block's columns of sex, kind, year and place stand for."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from lifeshape.sources.cells.block import Block
from lifeshape.sources.infer.layouts import Found
from lifeshape.sources.infer.places import place_parser, region_in, told_apart
from lifeshape.sources.infer.years import without_shared_years
from lifeshape.sources.problems import BadFileError, Fault, Proposal, Unclear, quoted
from lifeshape.sources.recipe import Stated
from lifeshape.sources.vocabulary.header import BY_SEX, plain
from lifeshape.sources.vocabulary.names import KIND_WORDS
from lifeshape.sources.vocabulary.words import parse_year, sexes_of, take_years

_MOST_CODES = 6  # that are proposed at once


def stated_by_columns(found: Found) -> dict[str, Stated]:
    """By field. Those of `population` are whole records, and not yet codes."""
    block, stated = found.block, {}
    if sex := block.labels.get("sex"):
        stated["sex"] = _parsed(block, "sex", sexes_of(sex.texts).get)
    if "kind" in block.labels:
        stated["kind"] = _parsed(block, "kind", lambda text: KIND_WORDS.get(text.lower()))
    if places := [role for role in ("population", "region") if role in block.labels]:
        stated["population"] = _places(found, places)
    if "year" in block.labels:
        years = _parsed(block, "year", parse_year)
        spans = without_shared_years([*years.values.values()])
        stated["year"] = years._replace(values=dict(zip(years.values, spans, strict=True)))
    return stated


def warnings_of_codes(block: Block) -> Iterator[Fault]:
    if (sex := block.labels.get("sex")) and sex.texts[0][:1].isdigit():
        cause = "the sex 1 was read as male, and 2 as female, as ISO 5218 has it"
        yield Fault(None, cause, "Say what they mean, as in --map sex:1=male --map sex:2=female.")
    if "place_code" in block.labels:
        cause = "some places have one name and different codes, so each got its code added"
        yield Fault(None, cause, "")


def _parsed(block: Block, role: str, parse: Callable[[str], Any]) -> Stated:
    """`parse` gives None for a bad text."""
    values = {text: parse(text) for text in block.labels[role].texts}
    if bad := [text for text, value in values.items() if value is None]:
        cause = f"{quoted(bad[0])} is no {role}" if bad[0] else f"the {role} is missing"
        proposals = _mapping(role, bad, set(values.values())) if all(bad) else []
        line = block.first_line(role, bad[0])
        unclear = Unclear.TABLES if role in ("population", "region") else None
        raise BadFileError.of(cause, line=line, proposals=proposals, unclear=unclear)
    return Stated((role,), {(text,): value for text, value in values.items()}, f"the {role} column")


def _mapping(role: str, codes: list[str], taken: set[Any]) -> list[Proposal]:
    if role == "year":
        return years_proposals(role, codes)
    free = [sex for sex in BY_SEX if sex not in taken]
    if role != "sex" or len(codes) > len(free):
        return []
    tried = tuple(f"sex:{code}={sex}" for code, sex in zip(codes, free, strict=False))
    shown = tuple(f"sex:{code}={'|'.join(free)}" for code in codes)
    condition = f"{quoted(codes[0])} stands for a sex" if len(free) < len(BY_SEX) else ""
    return [Proposal(condition, {"map": tried}, True, {"map": shown})]


def years_proposals(column: str, texts: list[str]) -> list[Proposal]:
    """For years among other words, such as `2010 (p)`."""
    years = [take_years(text)[0] for text in texts[: _MOST_CODES + 1]]
    if len(texts) > _MOST_CODES or any(len(found) != 1 for found in years):
        return []
    codes = tuple(f"{column}:{text}={found[0]}" for text, found in zip(texts, years, strict=True))
    return [Proposal("", {"map": codes}, is_needed=True)]


def _places(found: Found, roles: Sequence[str]) -> Stated:
    block, label = found.block, found.layout.label(roles[0])
    header, texts = plain(label.header) if label else "popname", block.labels[roles[0]].texts
    places = _parsed(block, roles[0], place_parser(texts, roles[0], header))
    if roles[1:]:
        _, pairs = block.distinct(roles)
        regions = {pair: region_in(places.values[pair[:1]], pair[1]) for pair in pairs}
        places = places._replace(labels=tuple(roles), values=regions)
    if "place_code" in block.labels:
        labels = (*roles, "place_code")
        coded = told_apart(places.values, block.distinct(labels)[1])
        places = places._replace(labels=labels, values=coded)
    return places._replace(origin="the population column")

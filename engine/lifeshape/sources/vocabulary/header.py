"""What the text of a header says about its column. The values decide later whether that is so."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from lifeshape.sources.vocabulary.words import (
    LONGEST_TEXT,
    extract_meanings,
    phrases_without_spaces,
    spaced,
    take_years,
    words,
)

VALUES = ("mx", "qx", "ax", "lx", "dx", "person_years", "person_years_above", "ex")
PRINTED = {"person_years": "Lx", "person_years_above": "Tx"}
BY_SEX = ("female", "male", "total")
# A `rate` may be mx or qx. `lx` stands for Lx too, since letter case is often lost.
BASES = ("lx", "qx", "mx", "rate", "px")
MEASURES = (*VALUES, "rate", "px", "deaths", "exposure")
YEAR_ROLES = {"year": None, "calendar_year": "period", "birth_year": "cohort"}  # with their kind
LABELS = (
    *("age", "age_end", *YEAR_ROLES, "year_end", "sex", "kind", "open"),
    *("population", "place", "region", "indicator"),
)

_LETTERS = {"m": "mx", "q": "qx", "a": "ax", "l": "lx", "d": "dx", "e": "ex", "p": "px"}
_LETTERS |= {"t": "person_years_above"}
# qx, nqx, 5qx, q_x, q(x), Q(x, x+1), e°x, and qy for women.
_SYMBOL = re.compile(
    r"(?<![^\W\d_])(?P<span>n_?)?(?P<letter>[mqaldtep])(?:_|[°o0](?=[x(]))?"
    r"(?:(?P<x>[xy])| ?[(\[{] ?(?P<inner>[xy])(?: ?[,;][^)]{0,9})? ?[)\]}])"
    r"(?:(?![^\W\d_])|(?=[mfw]$)|(?-i:(?=[A-Z][a-z]|[MFWHT]\b)))",
    re.IGNORECASE,
)
_TENS = r"1(?:[., '’]?0){2,6}(?![\dk])|10{0,2}k\b"
_BEFORE_TENS = r"(?<![^\W_])(?:per|pour|por|je|pro|auf|of)[\s_]*|[*×/] ?|\bx ?"
_PER = re.compile(rf"(?:{_BEFORE_TENS})({_TENS})|^({_TENS})|(‰)|(%)", re.IGNORECASE)


class Certainty(IntEnum):
    NONE = 0
    PARTLY = 1  # among words that we do not know
    WHOLLY = 2
    FLAGGED = 3


class Meaning(NamedTuple):
    role: str | None = None
    certainty: Certainty = Certainty.NONE
    sex: str | None = None  # as it is spelt, since M depends on what stands beside it
    year: str | None = None
    per: int | None = None  # as in "per 1,000"
    symbol: str | None = None  # such as Lx or qy, in its own letter case

    @property
    def is_flagged(self) -> bool:
        return self.certainty == Certainty.FLAGGED

    @property
    def heads_values(self) -> bool:
        return bool(self.role in MEASURES or self.sex or self.year)


Overrides = tuple[tuple[str, str], ...]  # from --column: the role, and the header


def plain(cell: str) -> str:
    return "".join(words(cell))


def role_named(name: str) -> Meaning | None:
    """What the ROLE of `--column ROLE=HEADER` stands for, such as `Lx` or `qx_female`."""
    if name == "ignore":
        return Meaning(None, Certainty.FLAGGED)
    meaning = Meaning("value", Certainty.WHOLLY) if name == "value" else meaning_of_header(name)
    if meaning.certainty < Certainty.WHOLLY:
        return None
    if meaning.symbol == "Lx":
        meaning = meaning._replace(role="person_years")
    return meaning._replace(certainty=Certainty.FLAGGED)


def meaning_by_flag(text: str, overrides: Overrides) -> Meaning | None:
    for role, header in overrides:
        if normalized(header) == normalized(text):
            return role_named(role)
    return None


def meaning_of(text: str, overrides: Overrides) -> Meaning:
    return meaning_by_flag(text, overrides) or meaning_of_header(text)


def header_matches(header: str, text: str) -> bool:
    """Whether a flag's header is this column's, or one row of it."""
    return f" {normalized(header).casefold()} " in f" {normalized(text).casefold()} "


def words_beside_symbol(text: str) -> str:
    """The `base` of `lx_base`; nothing if the header has no symbol."""
    rest, count = _SYMBOL.subn(" ", text[:LONGEST_TEXT])
    return " ".join(words(rest)) if count else ""


def normalized(text: str) -> str:
    """Letter case counts only in a symbol, where it tells lx from Lx."""
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    return text if _SYMBOL.fullmatch(text) else text.casefold()


@lru_cache(maxsize=4096)
def meaning_of_header(text: str) -> Meaning:
    text = unicodedata.normalize("NFKC", text[:LONGEST_TEXT]).strip()
    text = re.sub(r"(?<=[a-z]{3})-\s+(?=[a-z]{3})", "", text)  # a word that is broken over lines
    whole = plain(text)
    if role := phrases_without_spaces(*LABELS, "value").get(whole):
        return Meaning(role, Certainty.WHOLLY)
    # pandas, R and DuckDB number the second of two columns that have the same name.
    text = re.sub(r"(?<=\D)(?:[._]{1,3}\d{1,2}|(?<=[xe])\d)$|(?<=^\d{4})\.0$", "", text)
    if role := phrases_without_spaces(*MEASURES, "age").get(plain(text)):
        return Meaning(role, Certainty.WHOLLY)

    per, text = _take_scale(text)
    years, text = take_years(text)
    symbols = [
        symbol_match for symbol_match in _SYMBOL.finditer(text) if not _is_a_word(symbol_match)
    ]
    header_words = words(spaced(_SYMBOL.sub(" ", text) if symbols else text))
    scales, header_words = extract_meanings(header_words, "per_100", "per_1000")
    per = per or (int(scales[0][4:]) if scales else None)
    measures, header_words = extract_meanings(header_words, *MEASURES, shortest=2)
    sex, header_words = _take_sex(
        header_words, "mfwh" if measures else "mfwhtb"
    )  # b may mark a footnote
    _, unknown_words = extract_meanings(header_words, "filler")
    unknown_words = [word for word in unknown_words if not word.isdigit() and word != "yr"]
    letters = {_LETTERS[symbol_match["letter"].lower()] for symbol_match in symbols}
    if len(letters) > 1 or extract_meanings(header_words, "other_figure")[0] or len(years) > 1:
        return Meaning()
    certainty = Certainty.PARTLY if unknown_words else Certainty.WHOLLY
    if unknown_words and (len(sex or "") == 1 or sex in ("total", "everyone")):
        sex = None
    facets = Meaning(None, certainty, sex, years[0] if years and not unknown_words else None, per)
    if symbols:
        first_symbol = symbols[0]
        symbol = first_symbol["letter"] + (first_symbol["x"] or first_symbol["inner"]).lower()
        return facets._replace(role=letters.pop(), symbol=symbol)
    if measures and not (
        measures[0] == "rate" and unknown_words and len(measures) == 1 and not per
    ):
        return facets._replace(role=measures[0])
    if extract_meanings(header_words[:2], "age", shortest=3)[0]:
        return Meaning("age", Certainty.PARTLY if sex or years else certainty)
    if extract_meanings(header_words[-1:], "value")[0]:
        return Meaning("value", Certainty.PARTLY)
    return facets if not unknown_words and (sex or years) else Meaning(per=per)


def _is_a_word(match: re.Match[str]) -> bool:
    return match["x"] in ("y", "Y") and (match["letter"].lower() not in "qlde" or match[0] == "Ey")


def _take_scale(text: str) -> tuple[int | None, str]:
    if not (match := _PER.search(text)):
        return None, text
    number = match[1] or match[2] or ("1000" if match[3] else "100")
    digits = re.sub(r"\D", "", number.lower().replace("k", "000"))
    return int(digits), _PER.sub(" ", text)


def _take_sex(header_words: list[str], initials: str) -> tuple[str | None, list[str]]:
    """The one sex that the words name. A single letter is kept as it is."""
    sex_words, remaining = extract_meanings(header_words, *BY_SEX, "everyone", shortest=2)
    letters = [word for word in remaining if len(word) == 1 and word in initials]
    sexes = {"total" if named == "everyone" else named for named in sex_words} or set(letters)
    if len(sexes) != 1:
        return ("total", remaining) if sexes == {"female", "male"} else (None, header_words)
    return sexes.pop(), remaining if sex_words else [
        word for word in remaining if word not in letters
    ]

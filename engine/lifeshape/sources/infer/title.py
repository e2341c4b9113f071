"""The title above a table, in all of HMD's vintages and those of its sister databases."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from lifeshape.sources.problems import BadFileError, quoted
from lifeshape.sources.recipe import Title
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import meaning_of_header
from lifeshape.sources.vocabulary.names import (
    GAP,
    HMD_TITLE,
    SEX_WORDS,
    Clue,
    measure_in,
    name_clues,
)
from lifeshape.sources.vocabulary.words import LONGEST_TEXT, extract_meanings, take_years, words

_AROUND_NAME = " \t,;:\"'#"
_LIFE_TABLE = re.compile(rf"life{GAP}tables?", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"\(\D{1,20}\)|[-–,] ?\D{1,15}$")  # or after a dash at the end
_MODIFIED = re.compile(rf"last{GAP}modified:?{GAP}(?P<date>.*)", re.IGNORECASE)
_ISO_DATE = re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)")
_WORD_DATE = re.compile(r"(?P<day>\d\d?)[-.,\s]*(?P<month>[^\s\d,.-]+)[-.,\s]*(?P<year>\d{4})")
_PROTOCOL = re.compile(rf"(?:protocol:?{GAP}|\bMP)(v\d+)", re.IGNORECASE)
# English, French and German, by the start of the word.
_MONTHS = (
    *("jan", "feb|fev", "mar", "apr|avr", "may|mai", "jun|juin"),
    *("jul|juil", "aug|aou", "sep", "oct|okt", "nov", "dec|dez"),
)


def following(earlier: Title, title: Title) -> Title:
    """A heading such as `Males` changes only what it speaks of."""
    if title.subject or title.name:
        return title
    fields = {clue.field for clue in title.clues}
    if earlier.subject and fields - {"values", "year"}:
        return title
    kept = (clue for clue in earlier.clues if clue.field not in fields)
    return earlier._replace(
        clues=(*kept, *title.clues),
        name=None if "population" in fields else earlier.name,
        protocol=title.protocol or earlier.protocol,
        per=title.per or earlier.per,
        mentions_cohort=title.mentions_cohort or earlier.mentions_cohort,
        is_projected=title.is_projected or earlier.is_projected,
    )


def speaks_of(texts: Iterable[str], *meanings: str) -> bool:
    return any(extract_meanings(words(text), *meanings, shortest=4)[0] for text in texts)


def is_title(text: str) -> bool:
    text = text[:LONGEST_TEXT]
    return bool(HMD_TITLE.search(text) or extract_meanings(words(text), "life_table")[0])


def is_label(text: str) -> bool:
    """Whether a line only says whose rows follow, as `Males` or `2022/24` does."""
    clues = name_clues(text.strip(), "the title") if len(text.strip()) <= 80 else ()
    return any(clue.field != "values" for clue in clues)


def read_title(lines: Iterable[tuple[int, str]]) -> Title:
    """The title among the numbered lines above a header."""
    title = Title()
    for number, line in lines:
        text = _IN_BRACKETS.sub(_unless_continued, line[:LONGEST_TEXT])
        if match := HMD_TITLE.search(text):
            title = Title(
                subject="".join(words(match["subject"])).removesuffix("s"),
                name=" ".join(text[: match.start()].strip(_AROUND_NAME).split()) or None,
                sex=SEX_WORDS[match["sex"].lower()] if match["sex"] else None,
                kind=match["kind"].lower(),
                age_width=int(match["ages"]),
                year_width=int(match["years"]),
            )
        elif not title.subject:
            title = _with_heading(title, text)
        if title.subject and (modified := _MODIFIED.search(text)):
            title = title._replace(last_modified=_parse_date(modified["date"], number))
        if protocol := _PROTOCOL.search(text):
            title = title._replace(protocol=protocol[1].lower())
    return title


def _unless_continued(found: re.Match[str]) -> str:
    return found[0] if extract_meanings(words(found[0]), "continued")[1] else ""


def _with_heading(title: Title, text: str) -> Title:
    """Add what a line says, if it speaks of life tables or is wholly understood, as `Males` is."""
    line_words, clues = words(text), list(name_clues(text, "the title"))
    title = title._replace(
        mentions_cohort=title.mentions_cohort or speaks_of([text], "cohort", "birth_year"),
        is_projected=title.is_projected or speaks_of([text], "projected"),
    )
    if (
        measure_in(text) in ("qx", "mx")
        or not extract_meanings(line_words, "filler", "per_1000", "per_100")[1][1:]
    ):
        title = title._replace(per=meaning_of_header(text).per or title.per)
    if extract_meanings(line_words, "life_table")[0]:
        english = _LIFE_TABLE.search(text)
        if english and populations.by_name(name := text[: english.start()].strip(_AROUND_NAME)):
            title, text = title._replace(name=name), text[english.end() :]
            clues = [clue for clue in clues if clue.field != "population"]
        elif all(clue.field != "population" for clue in clues):
            clues += _place_in(first if is_title(first := text.partition("\t")[0]) else text)
        clues += _sex_kind_and_year(text, yields_to_flag=not english)
    elif re.search(r"(?i)\bdata for\b", text):
        clues += (clue for clue in _sex_kind_and_year(text, True) if clue.field == "year")
    return title._replace(clues=tuple(dict.fromkeys([*title.clues, *clues])))


def _place_in(text: str) -> list[Clue]:
    """With words that we do not know beside it, the table may be of only a part of the place."""
    title_words = ("life_table", "female", "male", "total", "period", "cohort")
    _, rest = extract_meanings(words(take_years(text)[1]), *title_words, shortest=2)
    rest = [word for word in rest if not word.isdigit()]
    for name in (" ".join(rest), " ".join(extract_meanings(rest, "filler")[1])):
        if name and (place := populations.exactly_named(name) or populations.country_named(name)):
            return [Clue("population", place.population, "the title", yields_to_flag=True)]
    place = populations.mentioned(text)
    return [Clue("population", place.population, "the title", is_decisive=False)] if place else []


def _sex_kind_and_year(text: str, yields_to_flag: bool) -> list[Clue]:
    line_words = words(text)
    by_field = {
        "sex": extract_meanings(line_words, "female", "male", "total", shortest=2)[0],
        "kind": extract_meanings(line_words, "period", "cohort", shortest=4)[0],
        "year": take_years(text)[0],
    }
    return [
        Clue(field, values[0], "the title", yields_to_flag=yields_to_flag)
        for field, values in by_field.items()
        if len(set(values)) == 1
    ]


@lru_cache(maxsize=256)
def _parse_date(text: str, line: int) -> date:
    if match := _ISO_DATE.match(text) or _WORD_DATE.match(text):
        month = "".join(words(match["month"]))
        named = (n for n, start in enumerate(_MONTHS, 1) if re.match(start, month))
        try:
            number = int(month) if month.isdigit() else next(named, 0)
            return date(int(match["year"]), number, int(match["day"]))
        except ValueError:
            pass
    cause = f"the title's date {quoted(text)} cannot be read"
    raise BadFileError.of(cause, "Write it as 23 May 2024 or 2024-05-23.", line)

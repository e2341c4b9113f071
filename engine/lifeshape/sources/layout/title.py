"""The title above a table, in all of HMD's vintages and those of its sister databases."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from lifeshape.sources.problems import BadFileError, problem_at, quoted
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.names import GAP, HMD_TITLE, SEX_WORDS, Claim, name_claims
from lifeshape.sources.vocabulary.populations import words

_AROUND_NAME = " \t,;:\"'#"
_LIFE_TABLE = re.compile(rf"life{GAP}tables?", re.IGNORECASE)
_MODIFIED = re.compile(rf"last{GAP}modified:?{GAP}(?P<date>.*)", re.IGNORECASE)
_ISO_DATE = re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)")
_WORD_DATE = re.compile(r"(?P<day>\d\d?)[-.,\s]*(?P<month>[^\s\d,.-]+)[-.,\s]*(?P<year>\d{4})")
_PROTOCOL = re.compile(rf"(?:protocol:?{GAP}|\bMP)(v\d+)", re.IGNORECASE)
# English, French and German, by the start of the word.
_MONTHS = (
    *("jan", "feb|fev", "mar", "apr|avr", "may|mai", "jun|juin"),
    *("jul|juil", "aug|aou", "sep", "oct|okt", "nov", "dec|dez"),
)


class Title(NamedTuple):
    subject: str | None = None  # lifetable, deaths, exposuretorisk, deathrate; None if no title
    name: str | None = None
    sex: str | None = None
    kind: str | None = None
    age_width: int | None = None
    year_width: int | None = None
    last_modified: date | None = None
    protocol: str | None = None
    claims: tuple[Claim, ...] = ()  # of a heading that is not in HMD's form

    @property
    def tells_anything(self) -> bool:
        return bool(self.subject or self.name or self.claims)


def read_title(lines: Iterable[tuple[int, str]]) -> Title:
    """The title among the numbered lines above a header."""
    title = Title()
    for number, text in lines:
        if found := HMD_TITLE.search(text):
            title = Title(
                subject="".join(words(found["subject"])).removesuffix("s"),
                name=" ".join(text[: found.start()].strip(_AROUND_NAME).split()) or None,
                sex=SEX_WORDS[found["sex"].lower()] if found["sex"] else None,
                kind=found["kind"].lower(),
                age_width=int(found["ages"]),
                year_width=int(found["years"]),
            )
        elif not title.subject:
            title = _with_heading(title, text)
        if title.subject and (modified := _MODIFIED.search(text)):
            title = title._replace(last_modified=_date(modified["date"], number))
        if protocol := _PROTOCOL.search(text):
            title = title._replace(protocol=protocol[1].lower())
    return title


def _with_heading(title: Title, text: str) -> Title:
    """Add what a line says, if it speaks of life tables or is wholly understood, as `Males` is."""
    claims = [claim for claim in name_claims(text, "the title") if claim.field == "population"]
    if found := _LIFE_TABLE.search(text):
        name, claims = text[: found.start()].strip(_AROUND_NAME), []
        if populations.by_name(name):
            title, text = title._replace(name=name), text[found.end() :]
        elif mentioned := populations.mentioned(text):  # the table may be of only a part of it
            claims = [Claim("population", mentioned.population, "the title", sure=False)]
    elif not name_claims(text, "the title"):
        return title
    said = [word for word in words(text) if len(word) > 1]
    sexes = {SEX_WORDS[word] for word in said if word in SEX_WORDS}
    for field, values in (("sex", sexes), ("kind", {"period", "cohort"}.intersection(said))):
        if len(values) == 1:
            claims.append(Claim(field, values.pop(), "the title"))
    return title._replace(claims=(*title.claims, *claims))


def _date(text: str, line: int) -> date:
    if found := _ISO_DATE.match(text) or _WORD_DATE.match(text):
        month = "".join(words(found["month"]))
        named = (n for n, start in enumerate(_MONTHS, 1) if re.match(start, month))
        try:
            number = int(month) if month.isdigit() else next(named, 0)
            return date(int(found["year"]), number, int(found["day"]))
        except ValueError:
            pass
    cause = f"the title's date {quoted(text)} cannot be read"
    raise BadFileError(problem_at(line, cause, "Write it as 23 May 2024 or 2024-05-23."))

"""What the name and folder of a file say about it, and the form of HMD's titles."""

import re
from functools import lru_cache
from typing import NamedTuple

from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import meaning_of_header
from lifeshape.sources.vocabulary.words import extract_meanings, phrases, take_years, words

SEX_WORDS = {" ".join(phrase): sex for phrase, sex in phrases("female", "male", "total").items()}
KIND_WORDS = {" ".join(phrase): kind for phrase, kind in phrases("period", "cohort").items()}

LIFE_TABLE_NAME = re.compile(r"(?<![a-z])([fmb])lt(per|coh)(?:[_ -]?\d+x(\d+))?", re.IGNORECASE)
_PLAIN_HMD_NAME = re.compile(r"[A-Z_]+\.[fmb]lt(per|coh)_\d+x\d+")
COUNT_NAME = re.compile(r"(?<![a-z])(deaths|c?exposures)_1x1(?!\d)", re.IGNORECASE)
OTHER_HMD_NAME = re.compile(
    r"(?:\w+\.)?(c?Mx_\d|c?Deaths_|c?Exposures_|E0per|E0coh|Population5?\.|Births\.)"
)
# Between two words of a title that a spreadsheet has split over cells.
GAP = r"[\s,;]*"
HMD_TITLE = re.compile(
    rf"(?P<subject>life{GAP}tables?|deaths|exposure{GAP}to{GAP}risk|death{GAP}rates){GAP}"
    rf"\({GAP}(?P<kind>period|cohort){GAP}(?P<ages>[1-9]\d?)x(?P<years>[1-9]\d?)\){GAP}"
    r"(?P<sex>females?|males?|total|both)?",
    re.IGNORECASE,
)
_EXTENSIONS = re.compile(
    r"(\.(txt|csv|tsv|dat|prn|tab|xls[xm]?|ods|xml|parquet|gz|part))+$", re.IGNORECASE
)
_HARMLESS = re.compile(
    r"\d+(x\d+)?|c|lt|life|tables?|lifetables?|mortality|hmd|excel|tab|data|copy|of|sexes|[lqm]x"
    r"|counts|deaths|c?exposures|stats"
    r"|[fmb]lt(per|coh)(\d+x\d+)?"
)


class Clue(NamedTuple):
    """One statement about a table's population, sex, kind, year, `year_width` or `values`."""

    field: str
    value: str
    origin: str
    is_decisive: bool = True  # if not, it can dispute another clue, but settles nothing alone
    yields_to_flag: bool = False  # to a flag, with no fault


def stem(name: str) -> str:
    return _EXTENSIONS.sub("", name)


def is_hmd_name(name: str) -> bool:
    """Whether it is HMD's name for a file that we load."""
    return bool(LIFE_TABLE_NAME.search(name) or COUNT_NAME.search(name))


def path_clues(parts: tuple[str, ...]) -> tuple[Clue, ...]:
    """The clues of a file's name and of the folder it lies in."""
    *folders, name = parts
    clues = name_clues(stem(name), "the file name")
    if (
        len(folders) >= 2
        and folders[-1] == "STATS"
        and re.fullmatch(r"[A-Z][A-Z_]{2,}", folders[-2])
    ):
        return (*clues, Clue("population", folders[-2], "the folder"))
    folder = name_clues(folders[-1], "the folder") if folders else ()
    # HMD's `fltper_1x1/` and `SWE/` folders yield to a name that is itself in HMD's style.
    named_fields = {clue.field for clue in clues} if is_hmd_name(name) else set()
    named_fields |= {"year", "values"}  # a folder's year is as likely that of the download
    return (*clues, *(clue for clue in folder if clue.field not in named_fields))


def path_says(parts: tuple[str, ...]) -> str:
    """Those clues as text. If moving a file changes it, the file is read again."""
    return "; ".join(" ".join(map(str, clue)) for clue in path_clues(parts))


@lru_cache(maxsize=8192)
def name_clues(name: str, origin: str) -> tuple[Clue, ...]:
    fields, is_foreign = _fields_in_name(name)
    # Amid other words, `est` or `can` need not be a code.
    code = fields.get("population", "")
    unsure = code.lower() in words(name)[1:] and code not in name
    if hmd := LIFE_TABLE_NAME.search(name):
        fields |= {"sex": SEX_WORDS[hmd[1].lower()], "kind": KIND_WORDS[hmd[2].lower()]}
        if hmd[3]:
            fields["year_width"] = hmd[3]
    if hmd := hmd or COUNT_NAME.search(name):
        prefix = name[: hmd.start()]
        if state := prefix.endswith("_") and populations.us_state(prefix[:-1]):
            fields["population"], unsure = state.population, True  # DE may be Germany
        elif re.fullmatch(r"[A-Z][A-Z0-9_]+\.", prefix):
            fields["population"] = populations.by_code(prefix[:-1]).population
    if not _PLAIN_HMD_NAME.fullmatch(name) and (measure := measure_in(name)):
        fields["values"] = measure
    return tuple(
        Clue(field, value, origin, not (unsure and field == "population"), is_foreign and not hmd)
        for field, value in fields.items()
    )


def measure_in(text: str) -> str | None:
    """What a name or a title line says that a matrix holds."""
    meaning = meaning_of_header(text.replace("_", " "))
    if meaning.role in ("mx", "qx", "lx", "deaths", "exposure"):
        return None if meaning.symbol == "Lx" else meaning.role
    return None


def _fields_in_name(name: str) -> tuple[dict[str, str], bool]:
    """Words such as `sweden` or `men` count only if the whole name is understood.

    Otherwise `canada_north.csv` would be taken for Canada. Also returns whether that took more
    than HMD's own words.
    """
    if lettered := re.fullmatch(r"[mql]x([FMB])", name):  # as the UN names its files
        return {"sex": SEX_WORDS[lettered[1].lower()]}, True
    if re.search(r"(?i)\bper \d", name):
        return {}, False
    years, name = take_years(name)
    titles, rest = extract_meanings(words(name), "life_table", "qx", "mx", "lx", shortest=2)
    meanings, rest = extract_meanings(
        rest, "female", "male", "total", "period", "cohort", shortest=2
    )
    fields = {"kind" if meaning in ("period", "cohort") else "sex": meaning for meaning in meanings}
    if len(fields) < len(set(meanings)):
        return {}, False
    if len(years) == 1:
        fields["year"] = years[0]
    if not (rest := [word for word in rest if not _HARMLESS.fullmatch(word)]):
        return fields, bool(titles)
    if place := populations.known("_".join(rest)) or populations.exactly_named(" ".join(rest)):
        return fields | {"population": place.population}, bool(titles)
    if place := populations.country_named(" ".join(rest)):
        return fields | {"population": place.population}, True
    return {}, False

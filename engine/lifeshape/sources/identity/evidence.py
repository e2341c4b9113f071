"""A table's population, sex, kind and year. All that states them must agree, or a flag decides."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from lifeshape.errors import Problem
from lifeshape.records import Population
from lifeshape.sources.flags import Flags, Origin
from lifeshape.sources.formats.sheet import Labels
from lifeshape.sources.identity.places import part_in, place_parser, region_in, split
from lifeshape.sources.layout.block import Block
from lifeshape.sources.problems import BadFileError, problem_at, quoted
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import VALUES
from lifeshape.sources.vocabulary.names import KIND_WORDS, Clue, name_clues
from lifeshape.sources.vocabulary.words import parse_year, sexes_of

FIELDS = ("population", "sex", "kind")
_EXAMPLES = {"population": "CODE", "sex": "female|male|total", "kind": "period|cohort"}
_EXAMPLES |= {"year": "YEAR"}


class Identity(NamedTuple):
    """For each row of a block: its population, sex, kind and year."""

    labels: dict[str, Labels]
    populations: dict[str, Population]
    year_width: int | None  # what the title, or else the name, says
    warnings: list[Problem]
    flags_used: set[str]
    wholes: dict[str, Population]  # by the code of each part that `--by` made


def identify(
    blocks: Sequence[Block], path: Sequence[Clue], flags: Flags, origin: Origin
) -> list[Identity]:
    """Identify the blocks of one file; all that is missing or disputed is refused together."""
    readers = [_Evidence(block, origin) for block in blocks]
    # A file that holds several populations or sexes is not described by its name.
    mixed = {f for f in FIELDS if len({v for reader in readers for v in reader.says(f)}) > 1}
    outside = [clue for clue in path if clue.field not in mixed]
    if len({reader.stated_year for reader in readers} - {None}) > 1:
        flags = flags._replace(year=None)
    if "sex" in mixed and all(reader.says("sex") for reader in readers):
        readers[0].warn_of_unused("sex", flags, "the file has several")
        flags = flags._replace(sex=None)
    identities = [reader.settle(outside, flags) for reader in readers]
    if problems := [problem for reader in readers if (problem := reader.refusal())]:
        raise BadFileError(*dict.fromkeys(problems))
    return identities


class _Evidence:
    """What one block says about itself."""

    def __init__(self, block: Block, origin: Origin) -> None:
        self.block, self.origin, title = block, origin, block.title
        self.populations: dict[str, Population] = {}
        self.warnings: list[Problem] = list(block.warnings)
        self.columns = self._columns()
        self.titled = populations.by_name(title.name) if title.name else None
        in_title = {"population": self.titled and self.titled.population}
        in_title |= {"sex": title.sex, "kind": title.kind}
        self.clues = [Clue(field, value, "the title") for field, value in in_title.items() if value]
        self.clues += title.clues
        self.clues += name_clues(block.sheet or "", "the sheet name")
        years = [clue for clue in self.clues if clue.field == "year"]
        # A sheet's name is its own, while a title may be the same on all.
        years.sort(key=lambda clue: clue.origin != "the sheet name")
        stated_years = {clue.value for clue in years if clue.origin == years[0].origin}
        self.stated_year = stated_years.pop() if len(stated_years) == 1 else None
        self.flags_used: set[str] = set()
        self.missing: list[str] = []
        self.disputes: dict[str, str] = {}
        self.contradictions: list[str] = []

    def _columns(self) -> dict[str, Labels]:
        block, columns = self.block, {}
        if sex := block.labels.get("sex"):
            columns["sex"] = Labels(sex.codes, block.parse("sex", sexes_of(sex.texts).get))
            if sex.texts[0][:1].isdigit():
                cause = "the sex 1 was read as male, and 2 as female, as ISO 5218 has it"
                remedy = "Say what they mean, as in --map sex:1=male --map sex:2=female."
                self.warnings.append(problem_at(None, cause, remedy))
        if kind := block.labels.get("kind"):
            kinds = block.parse("kind", lambda text: KIND_WORDS.get(text.lower()))
            columns["kind"] = Labels(kind.codes, kinds)
        places = [name for name in ("population", "region") if name in block.labels]
        if places:
            codes = block.labels[places[0]].codes
            named_places = block.parse(places[0], place_parser(block, places[0]))
            if len(places) == 2:
                codes, named_places = split(codes, named_places, block.labels["region"], region_in)
            self.populations |= {population.population: population for population in named_places}
            columns["population"] = Labels(
                codes, [population.population for population in named_places]
            )
        return columns

    def says(self, field: str) -> set[str]:
        column = self.columns[field].texts if field in self.columns else []
        return {*column, *(clue.value for clue in self.clues if clue.field == field)}

    def settle(self, outside: Sequence[Clue], flags: Flags) -> Identity:
        block, labels = self.block, {}
        everywhere = np.zeros(len(block.line), np.int8)
        labels["year"] = block.labels.get("year") or Labels(
            everywhere, [self._year(outside, flags)]
        )
        for field in FIELDS:
            clues = [clue for clue in (*self.clues, *outside) if clue.field == field]
            column = self.columns.get(field)
            if column and len(set(column.texts)) > 1:
                labels[field] = column
                self.contradictions += [
                    f"{clue.origin} says {clue.value}, but the {field} column has several"
                    for clue in clues
                    if not clue.yields_to_flag and (field, clue.value) != ("sex", "total")
                ]
                self.warn_of_unused(field, flags, "the file has several")
                continue
            if column:
                clues.insert(0, Clue(field, column.texts[0], f"the {field} column"))
            if field == "population":
                clues = self._without_country_of_region(clues)
            if field == "kind" and not clues:
                clues = self._implied_kind(labels["year"].texts)
            labels[field] = Labels(everywhere, [self._choose(field, clues, flags)])
        widths = [int(clue.value) for clue in outside if clue.field == "year_width"]
        described = {code: self._describe(code) for code in labels["population"].texts}
        wholes: dict[str, Population] = {}
        if part := block.labels.get("part"):
            of_rows, names = labels["population"]
            codes, parts = split(of_rows, [described[code] for code in names], part, part_in)
            of_parts = of_rows[np.unique(codes, return_index=True)[1]]
            wholes = {
                part.population: described[names[whole]]
                for part, whole in zip(parts, of_parts, strict=True)
                if part.population != names[whole]
            }
            described = {part.population: part for part in parts}
            if len(described) < len(parts):
                raise BadFileError.of(
                    "two values of --by differ only in signs or letter case",
                    "Give them names with --map HEADER:VALUE=NAME.",
                )
            labels["population"] = Labels(codes, [part.population for part in parts])
        self._warn_of_misspelling(described.values())
        width = block.title.year_width or min(widths, default=None)
        return Identity(labels, described, width, self.warnings, self.flags_used, wholes)

    def _year(self, outside: Sequence[Clue], flags: Flags) -> str:
        named = [clue.value for clue in outside if clue.field == "year"]
        years = [self.stated_year] if self.stated_year else named
        origin = "the title" if self.stated_year else "the file name"
        clues = [Clue("year", year, origin, yields_to_flag=True) for year in years]
        return self._choose("year", clues, flags)

    def _implied_kind(self, years: list[str]) -> list[Clue]:
        """By a header such as `Period`. Outside HMD's files, a range of years is a period too."""
        title, spans = self.block.title, [parse_year(text) for text in years]
        is_range = all(span and span[0] < span[1] for span in spans) and self.block.meanings
        is_hmds = set(VALUES) - {"person_years"} <= self.block.roles and "year" in self.block.labels
        kind = title.kind_of_years or ("period" if is_range and not is_hmds else None)
        if not kind or (kind == "period" and title.mentions_cohort):
            return []
        return [Clue("kind", kind, "the years", yields_to_flag=True)]

    def warn_of_unused(self, field: str, flags: Flags, why: str) -> None:
        flag = getattr(flags, field)
        if flag is not None and self.origin in (Origin.SHARED, Origin.FILE):
            self.warnings.append(problem_at(None, f"--{field} {flag} was not applied: {why}", ""))

    def _warn_of_misspelling(self, described: Iterable[Population]) -> None:
        """Nothing in a file says which code page it is in, and only a name can tell them apart."""
        unsure = [
            p.name for p in described if not (p.name.isascii() or populations.known(p.population))
        ]
        if unsure and self.block.guessed_encoding:
            cause = f"it is not Unicode, so the name {quoted(unsure[0])} was read as Windows-1252"
            self.warnings.append(problem_at(None, cause, "If that is misspelt, give --encoding."))

    def _without_country_of_region(self, clues: list[Clue]) -> list[Clue]:
        """Ontario's file may lie in Canada's folder, or carry a code that we do not know."""
        region = self.titled
        if not region or region.population in populations.hmd_populations():
            return clues
        clues = [clue for clue in clues if clue.value not in (region.part_of, region.whole)]
        has_users_code = any(
            c.origin != "the title" and not populations.known(c.value) for c in clues
        )
        return [clue for clue in clues if not (has_users_code and clue.origin == "the title")]

    def _choose(self, field: str, clues: list[Clue], flags: Flags) -> str:
        flag = getattr(flags, field)
        flag = None if flag is None or (self.origin is Origin.DEFAULTS and clues) else str(flag)
        is_for_this_file = self.origin in (Origin.FILE, Origin.INFERRED)
        if flag is not None and (is_for_this_file or field != "population"):
            binding = ("the title", "the sheet name") if flags.exact else ()
            clues = [clue for clue in clues if clue.origin in binding or not clue.yields_to_flag]
        values = {clue.value for clue in clues if any(other.is_decisive for other in clues)}
        statements = ", ".join(dict.fromkeys(f"{clue.origin} says {clue.value}" for clue in clues))
        if len(values) == 1:
            (value,) = values
            if flag in (None, value):
                return value
            is_users_code = field == "population" and not populations.known(flag)
            if self.origin is Origin.INFERRED and not is_users_code:
                return value
            if not is_for_this_file:
                self.warn_of_unused(field, flags, statements)
                return value
            if not is_users_code:
                self.contradictions.append(f"--{field} is {flag}, but {statements}")
        elif flag is None and values:
            self.disputes[field] = statements
        elif flag is None:
            self.missing.append(field)
        self.flags_used.add(field)
        return flag or ""

    def _describe(self, code: str) -> Population:
        name, titled = self.block.title.name, self.titled
        if population := populations.known(code):
            if titled and titled.population not in populations.hmd_populations():
                if code in (titled.part_of, titled.whole):
                    self.contradictions.append(f"{titled.name} is only a part of {code}")
            elif name and not titled:
                cause = f"the title names {quoted(name)}, and it was loaded as {code}"
                self.warnings.append(
                    problem_at(None, cause, f"Check that it is {population.name}.")
                )
            return population
        if not titled:
            return populations.by_code(code, name) if name else self._from_column(code)
        # Under a code of the user's own, a country's table must not count as a second country.
        parent = titled.population if titled.population in populations.hmd_populations() else None
        if parent:
            return populations.part(parent, code, f"{titled.name} ({code})")
        return titled._replace(population=code)

    def _from_column(self, code: str) -> Population:
        return self.populations.get(code) or populations.by_code(code)

    def refusal(self) -> Problem | None:
        causes = [
            f"the {field} is disputed: {statements}" for field, statements in self.disputes.items()
        ]
        if self.missing:
            causes.append(f"nothing in it tells its {', '.join(self.missing)}")
            if "population" in self.missing and self.block.title.name:
                causes.append(f"{quoted(self.block.title.name)} is no population that we know")
        flags = [f"--{field} {_EXAMPLES[field]}" for field in (*self.disputes, *self.missing)]
        causes += [cause for cause, _ in self.block.needs]
        needed = " ".join([*flags, *(flag for _, flag in self.block.needs)])
        remedy = f"Give {needed}." if needed else "Correct the flag or the file."
        causes += self.contradictions
        return problem_at(None, "; ".join(causes), remedy) if causes else None

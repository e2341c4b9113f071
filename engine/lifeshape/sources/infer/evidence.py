"""A table's population, sex, kind and year. All that states them must agree, or a flag decides."""

from collections.abc import Callable, Iterable, Sequence

from lifeshape.records import Population
from lifeshape.sources.flags import Flags, Origin
from lifeshape.sources.infer.labels import stated_by_columns, warnings_of_codes
from lifeshape.sources.infer.layouts import Found
from lifeshape.sources.infer.places import on_its_own, part_in, place_and_sexes
from lifeshape.sources.infer.title import speaks_of
from lifeshape.sources.infer.years import stated_year, without_shared_years
from lifeshape.sources.problems import BadFileError, Fault, Proposal, Unclear, quoted
from lifeshape.sources.recipe import ASSUMPTION, FLAG, SHEET_NAME, Identity, Stated
from lifeshape.sources.vocabulary import populations
from lifeshape.sources.vocabulary.header import VALUES
from lifeshape.sources.vocabulary.names import Clue, name_clues
from lifeshape.sources.vocabulary.words import parse_year

Texts = Callable[[], list[str]]  # all that a file says in words: names, titles and notes
_OF_COHORTS = ("cohort", "birth_year", "born")
FIELDS = ("population", "sex", "kind")
# For a flag that only the user can fill in: what it is tried with, and what is shown.
_STAND_INS = {"population": "CODE", "sex": "total", "kind": "period", "year": 2000}
_SHOWN = {"population": "CODE", "sex": "female|male|total", "kind": "period|cohort", "year": "YEAR"}
_ASSUMED_PERIOD = Fault(
    None,
    "nothing tells whether it is a period or a cohort table, so a period table was assumed",
    "To confirm that, give --kind period; if it follows a year of birth, --kind cohort.",
)


def identify(
    blocks: Sequence[Found], path: Sequence[Clue], texts: Texts, flags: Flags, origin: Origin
) -> list[tuple[Identity, list[Fault]]]:
    """For each block of a file, with warnings. All that is missing or disputed is told together."""
    readers = [Evidence(found, origin, texts) for found in blocks]
    # A file that holds several populations or sexes is not described by its name.
    mixed = {f for f in FIELDS if len({v for reader in readers for v in reader.says(f)}) > 1}
    outside = [clue for clue in path if clue.field not in mixed]
    if len({reader.year.value for reader in readers if reader.year}) > 1:
        readers[0].warn_of_unused("year", flags, "the file has several")
        flags = flags._replace(year=None)
    if "sex" in mixed and all(reader.says("sex") for reader in readers):
        readers[0].warn_of_unused("sex", flags, "the file has several")
        flags = flags._replace(sex=None)
    identities = [reader.settle(outside, flags) for reader in readers]
    if faults := {fault.cause: fault for reader in readers if (fault := reader.refusal())}:
        raise BadFileError(*faults.values())
    return [(one, reader.warnings) for one, reader in zip(identities, readers, strict=True)]


def _clues_of_sheet(found: Found) -> Sequence[Clue]:
    """A name that `--by` makes a population may still tell the sex, as `North males` does."""
    name = found.sheet.name or ""
    clues = name_clues(name, "the sheet name")
    if all(label.place != SHEET_NAME for label in found.layout.labels):
        return clues
    sexes = [Clue("sex", sex, "the sheet name") for sex in place_and_sexes(name)[1]]
    return [*(clue for clue in clues if clue.field not in ("population", "sex")), *sexes]


class Evidence:
    """What one block says about itself."""

    def __init__(self, found: Found, origin: Origin = Origin.SHARED, texts: Texts = list) -> None:
        self.found, self.origin, self.texts, title = found, origin, texts, found.title
        self.warnings = [*found.warnings, *warnings_of_codes(found.block)]
        self.columns, self.year = stated_by_columns(found), stated_year(found)
        self.populations: dict[str, Population] = {}
        if places := self.columns.get("population"):
            self.populations = {place.population: place for place in places.values.values()}
            codes = {texts: place.population for texts, place in places.values.items()}
            self.columns["population"] = places._replace(values=codes)
        self.titled = populations.by_name(title.name) if title.name else None
        in_title = {"population": self.titled and self.titled.population}
        in_title |= {"sex": title.sex, "kind": title.kind}
        self.clues = [Clue(field, value, "the title") for field, value in in_title.items() if value]
        self.clues += title.clues
        self.clues += _clues_of_sheet(found)
        self.missing: list[str] = []
        self.disputes: dict[str, str] = {}
        self.contradictions: list[str] = []

    def says(self, field: str) -> set[str]:
        column = self.columns[field].values.values() if field in self.columns else []
        return {*column, *(clue.value for clue in self.clues if clue.field == field)}

    def settle(self, outside: Sequence[Clue], flags: Flags) -> Identity:
        year = self.columns.get("year") or self._year(outside, flags)
        stated = {}
        for field in FIELDS:
            clues = [clue for clue in (*self.clues, *outside) if clue.field == field]
            column = self.columns.get(field)
            if column and len(values := set(column.values.values())) > 1:
                stated[field] = column
                self.contradictions += [
                    f"{clue.origin} says {clue.value}, but the {field} column has several"
                    for clue in clues
                    if not clue.yields_to_flag and (field, clue.value) != ("sex", "total")
                ]
                self.warn_of_unused(field, flags, "the file has several")
                continue
            if column:
                clues.insert(0, Clue(field, values.pop(), column.origin))
            if field == "population":
                clues = self._without_country_of_region(clues)
            if field == "kind" and not clues:
                clues = self._implied_kind(year, flags)
            stated[field] = self._choose(field, clues, flags)
        stated["population"], described, wholes = self._with_parts(stated["population"])
        self._warn_of_misspelling(described.values())
        widths = [int(clue.value) for clue in outside if clue.field == "year_width"]
        width = self.found.title.year_width or min(widths, default=None)
        return Identity(**stated, year=year, populations=described, wholes=wholes, year_width=width)

    def _with_parts(
        self, places: Stated
    ) -> tuple[Stated, dict[str, Population], dict[str, Population]]:
        """The population of each row, those by code, and the whole of each that `--by` makes."""
        described = {code: self._describe(code) for code in places.values.values() if code}
        if not (by := self.found.layout.label("part")):
            return places, described, {}
        labels, parts, wholes = (*places.labels, "part"), {}, {}
        for texts in self.found.block.distinct(labels)[1]:
            whole = described.get(places.values[texts[:-1]])
            part = part_in(whole, texts[-1]) if whole else on_its_own(texts[-1], by.header)
            parts[texts] = part
            if whole and part.population != whole.population:
                wholes[part.population] = whole
        self.missing = [field for field in self.missing if field != "population"]
        described = {part.population: part for part in parts.values()}
        if len(described) < len(parts):
            raise BadFileError.of(
                "two values of --by differ only in signs or letter case",
                "Give them names with --map HEADER:VALUE=NAME.",
            )
        codes = {texts: part.population for texts, part in parts.items()}
        return Stated(labels, codes, places.origin), described, wholes

    def _year(self, outside: Sequence[Clue], flags: Flags) -> Stated:
        named = (clue._replace(yields_to_flag=True) for clue in outside if clue.field == "year")
        clues = [self.year] if self.year else [*named]
        spans = [span for clue in clues if (span := parse_year(clue.value))]
        is_as_meant = parse_year(str(flags.year)) in without_shared_years(spans)
        if flags.year and (is_as_meant or flags.kind == "cohort"):
            clues = [clue._replace(yields_to_flag=True) for clue in clues if not is_as_meant]
        year = self._choose("year", clues, flags)
        if not (span := parse_year(year.values[()])) and year.values[()]:
            raise BadFileError.of(f"{quoted(year.values[()])} is no year")
        spans = [span or (0, 0)]
        return year._replace(
            values={(): (spans if year.origin == FLAG else without_shared_years(spans))[0]}
        )

    def _implied_kind(self, years: Stated, flags: Flags) -> list[Clue]:
        """By a header such as `Period`, or outside HMD's files by a range of years.

        Otherwise it is assumed to be a period table, unless the file speaks of cohorts.
        """
        found = self.found
        is_range = all(first < last for first, last in years.values.values()) and found.meanings
        is_hmds = set(VALUES) - {"person_years"} <= found.roles and years.labels
        kind = found.kind_of_years or ("period" if is_range and not is_hmds else None)
        if kind and not (kind == "period" and found.title.mentions_cohort):
            return [Clue("kind", kind, "the years", yields_to_flag=True)]
        if flags.kind or found.title.mentions_cohort or speaks_of(self.texts(), *_OF_COHORTS):
            return []
        self.warnings.append(_ASSUMED_PERIOD)
        return [Clue("kind", "period", ASSUMPTION)]

    def warn_of_unused(self, field: str, flags: Flags, why: str) -> None:
        flag = getattr(flags, field)
        if flag is not None and self.origin in (Origin.SHARED, Origin.FILE):
            self.warnings.append(Fault(None, f"--{field} {flag} was not applied: {why}", ""))

    def _warn_of_misspelling(self, described: Iterable[Population]) -> None:
        """Nothing in a file says which code page it is in, and only a name can tell them apart."""
        unsure = [
            p.name for p in described if not (p.name.isascii() or populations.known(p.population))
        ]
        if unsure and getattr(self.found.sheet, "guessed_encoding", False):
            cause = f"it is not Unicode, so the name {quoted(unsure[0])} was read as Windows-1252"
            self.warnings.append(Fault(None, cause, "If that is misspelt, give --encoding."))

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

    def _choose(self, field: str, clues: list[Clue], flags: Flags) -> Stated:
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
            by_file = Stated((), {(): value}, clues[0].origin)
            if flag in (None, value):
                return by_file
            is_users_code = field == "population" and not populations.known(flag)
            if self.origin is Origin.INFERRED and not is_users_code:
                return by_file
            if not is_for_this_file:
                self.warn_of_unused(field, flags, statements)
                return by_file
            if not is_users_code:
                self.contradictions.append(f"--{field} is {flag}, but {statements}")
        elif flag is None and values:
            self.disputes[field] = statements
        elif flag is None:
            self.missing.append(field)
        return Stated((), {(): flag or ""}, FLAG)

    def _describe(self, code: str) -> Population:
        name, titled = self.found.title.name, self.titled
        if population := populations.known(code):
            if titled and titled.population not in populations.hmd_populations():
                if code in (titled.part_of, titled.whole):
                    self.contradictions.append(f"{titled.name} is only a part of {code}")
            elif name and not titled:
                cause = f"the title names {quoted(name)}, and it was loaded as {code}"
                self.warnings.append(Fault(None, cause, f"Check that it is {population.name}."))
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

    def refusal(self) -> Fault | None:
        causes = [
            f"the {field} is disputed: {statements}" for field, statements in self.disputes.items()
        ]
        if self.missing:
            causes.append(f"nothing in it tells its {', '.join(self.missing)}")
            if "population" in self.missing and (name := self.found.title.name):
                causes.append(f"{quoted(name)} is no population that we know")
        if not (causes := causes + self.contradictions):
            return None
        if not (fields := [*self.disputes, *self.missing]):
            unclear = Unclear.TABLES if "the sheet name" in causes[0] else None
            return Fault(None, "; ".join(causes), "Correct the flag or the file.", unclear=unclear)
        tried, shown = ({field: of[field] for field in fields} for of in (_STAND_INS, _SHOWN))
        proposal = Proposal("", tried, is_needed=True, shown=shown)
        unclear = Unclear.YEARS if "year" in fields else None
        return Fault(None, "; ".join(causes), proposals=(proposal,), unclear=unclear)

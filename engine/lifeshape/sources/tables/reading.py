"""All that one file holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lifeshape.errors import Problem
from lifeshape.models.arrays import Rows
from lifeshape.records import CountVersion, Key, Population, TableVersion, Version, outdates
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.problems import BadFileError, Fault, Unclear, in_file
from lifeshape.sources.recipe import Recipe


@dataclass
class Reading:
    """With faults it holds no tables. If they are no errors, the file is passed over."""

    file: SourceFile
    sha256: str = ""
    crc: int = 0
    tables: list[TableVersion] = field(default_factory=list)
    rows: list[Rows] = field(default_factory=list)  # end to end, in the order of `tables`
    counts: list[CountVersion] = field(default_factory=list)
    count_rows: list[Rows] = field(default_factory=list)
    populations: dict[str, Population] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)  # the faults, as the user is told them
    recipe: Recipe = field(default_factory=lambda: Recipe(()))
    path_says: str = ""

    def refuse(self, faults: Iterable[Fault]) -> None:
        self.tables, self.rows, self.counts, self.count_rows, self.warnings = [], [], [], [], []
        self.faults = list(faults)
        self.errors = in_file(self.faults, self.file.source)

    def warn(self, warnings: Iterable[Fault]) -> None:
        self.warnings = list(dict.fromkeys([*self.warnings, *in_file(warnings, self.file.source)]))

    def add(self, other: "Reading") -> None:
        """Take in another reading of the same file."""
        for name in ("tables", "rows", "counts", "count_rows", "warnings"):
            getattr(self, name).extend(getattr(other, name))
        self.populations |= other.populations
        errors = self.errors + other.errors
        try:
            refuse_repeats(self.versions)
        except BadFileError as error:
            errors += in_file(error.faults, self.file.source)
        if errors:
            self.refuse([])
            self.errors = errors

    @property
    def versions(self) -> list[Version]:
        return [*self.tables, *self.counts]


def refuse_repeats(versions: Sequence[Version]) -> None:
    """Two versions of a table in one file are allowed only if their dates decide between them."""
    seen: dict[Key, Version] = {}
    for one in versions:
        other = seen.setdefault(one.key, one)
        if other.checksum != one.checksum and not (outdates(one, other) or outdates(other, one)):
            cause = f"it holds two different tables for {one.name}"
            remedy = "Give each its own population, year or sex."
            raise BadFileError.of(cause, remedy, unclear=Unclear.TABLES)

"""All that one file holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from lifeshape.errors import Problem
from lifeshape.models.arrays import Rows
from lifeshape.records import CountVersion, Key, Population, TableVersion, Version, outdates
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.identity.evidence import Identity
from lifeshape.sources.identity.flags import Flags
from lifeshape.sources.layout.block import Block
from lifeshape.sources.problems import BadFileError, NoTableError, in_file, in_sheet, problem_at
from lifeshape.sources.tables.counts import holds_counts, read_counts
from lifeshape.sources.tables.life_tables import holds_life_tables, read_life_tables


@dataclass
class Reading:
    """With errors it holds nothing else. With nothing at all, the file is passed over."""

    file: SourceFile
    sha256: str = ""
    crc: int = 0
    tables: list[TableVersion] = field(default_factory=list)
    rows: list[Rows] = field(default_factory=list)  # end to end, in the order of `tables`
    counts: list[CountVersion] = field(default_factory=list)
    count_rows: list[Rows] = field(default_factory=list)
    populations: dict[str, Population] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    flags_used: set[str] = field(default_factory=set)

    @property
    def versions(self) -> list[Version]:
        return [*self.tables, *self.counts]


def usable_blocks(blocks: Sequence[Block], name: str) -> tuple[list[Block], list[Block]]:
    """Those of life tables, and those of counts. `name` is that of the file."""
    tables = list(filter(holds_life_tables, blocks))
    counts = [block for block in blocks if holds_counts(block, name)]
    if tables or counts:
        return tables, counts
    if "person_years" in blocks[0].values:
        cause = "its Lx column holds person-years, and there is no lx, qx or mx"
        raise BadFileError(problem_at(None, cause, "If that column holds survivors, call it lx."))
    cause = "it holds rates, counts or a population, not a life table"
    raise NoTableError(problem_at(None, cause, "Name a life-table file, such as fltper_1x1.txt."))


def add_life_tables(reading: Reading, blocks: list[Block], identities: list[Identity]) -> None:
    source, problems = reading.file.source, []
    for block, identity in zip(blocks, identities, strict=True):
        try:
            tables, rows, warnings = read_life_tables(block, identity, source)
        except BadFileError as error:
            problems += [in_sheet(problem, block.sheet) for problem in error.problems]
            continue
        reading.tables += tables
        reading.rows.append(rows)
        reading.populations |= identity.populations
        reading.flags_used |= identity.flags_used
        reading.warnings += in_file((in_sheet(own, block.sheet) for own in warnings), source)
    if problems:
        raise BadFileError(*problems)
    _refuse_repeats(reading.tables)


def add_counts(reading: Reading, blocks: list[Block], flags: Flags) -> None:
    for block in blocks:
        counts, rows, identity = read_counts(block, reading.file, flags)
        reading.flags_used |= identity.flags_used
        reading.counts += counts
        reading.count_rows.append(rows)
    _refuse_repeats(reading.counts)


def _refuse_repeats(versions: Sequence[Version]) -> None:
    """Two versions of a table in one file are allowed only if their dates decide between them."""
    seen: dict[Key, Version] = {}
    for one in versions:
        other = seen.setdefault(one.key, one)
        if other.checksum != one.checksum and not (outdates(one, other) or outdates(other, one)):
            cause = f"it holds two different tables for {one.name}"
            raise BadFileError(problem_at(None, cause, "Give each its own file, year or sex."))

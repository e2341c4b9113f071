"""What a run is going to change, and what it will tell the user."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lifeshape.errors import Problem
from lifeshape.records import FileRecord, Offer, Population, SourceRecord, TableVersion, Version


@dataclass
class Plan:
    """A version is of a life table, or of a year of counts. All that is not listed is kept."""

    added: list[Version] = field(default_factory=list)
    revised: list[Version] = field(default_factory=list)
    redescribed: list[Version] = field(default_factory=list)  # the same values, from a newer file
    removed: list[Version] = field(default_factory=list)
    populations: list[Population] = field(default_factory=list)  # new, or described in a new way

    moved: dict[str, str] = field(default_factory=dict)  # from a new path to the earlier one
    copied: dict[str, str] = field(default_factory=dict)
    sources: dict[str, SourceRecord] = field(default_factory=dict)  # the records that change
    offers: dict[str, Sequence[Offer | Version]] = field(default_factory=dict)  # all of each file

    files_read: list[FileRecord] = field(default_factory=list)
    files_unchanged: int = 0
    files_passed_over: int = 0
    problems: list[Problem] = field(default_factory=list)
    is_refused: bool = False  # for its problems; otherwise they are skipped
    lost_a_source: bool = False  # by skipping them
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def written(self) -> list[Version]:
        return [*self.added, *self.revised, *self.redescribed]


def life_tables_in(versions: Iterable[Version]) -> int:
    return sum(isinstance(version, TableVersion) for version in versions)

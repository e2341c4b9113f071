"""What a run reports."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from lifeshape.errors import LifeshapeError, Problem


@dataclass
class TablePreview:
    population: str
    sex: str
    kind: str
    grid: str
    year: int
    year_end: int
    first_age: int
    last_age: int
    e0: float | None
    derived: str | None


@dataclass
class Preview:
    """What a dry run found in one file."""

    source: str
    headers: list[tuple[str, str]]  # each with how it was read; "" if it was not used
    tables: list[TablePreview]
    counts: int  # years of deaths or exposures
    entry: str = ""  # for lifeshape.toml, to repeat this reading


@dataclass
class Refreshed:
    """A result that was computed; in a dry run, one that would be."""

    name: str
    extent: str  # tables or populations, for those that changed; or all
    is_custom: bool


@dataclass
class BuildResult:
    """What a build did. `changed` is false when the file was left byte for byte as it was."""

    warehouse: Path
    changed: bool = False
    run_id: int | None = None
    tables_added: int = 0
    tables_revised: int = 0
    tables_removed: int = 0
    counts_loaded: int = 0  # years of deaths or exposures, new or revised
    tables: int = 0  # that the warehouse now has
    rows: int = 0
    statuses: dict[str, int] = field(default_factory=dict)  # of the limits of the 1x1 tables
    files_read: int = 0
    files_unchanged: int = 0
    files_passed_over: int = 0
    skipped: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    exported: list[str] = field(default_factory=list)
    seconds: float = 0.0
    dry_run: bool = False
    previews: list[Preview] = field(default_factory=list)  # of a dry run
    refreshed: list[Refreshed] = field(default_factory=list)  # in the order of the plan
    largest_moves: dict[str, float] = field(default_factory=dict)  # of revised e0 and alpha, years
    kept: str | None = None  # where the warehouse that was replaced is kept

    def to_dict(self) -> dict[str, Any]:
        """The same in JSON's types."""
        return asdict(self) | {
            "warehouse": str(self.warehouse),
            "skipped": [problem._asdict() for problem in self.skipped],
            "warnings": [problem._asdict() for problem in self.warnings],
        }


@dataclass
class BootstrapResult:
    """What a bootstrap did."""

    changed: bool = False
    tables_drawn: int = 0
    tables_resumed: int = 0  # drawn by an interrupted run
    tables_kept: int = 0  # already in the warehouse
    statuses: dict[str, int] = field(default_factory=dict)  # of the tables that were asked for
    seconds: float = 0.0


class ExportError(LifeshapeError):
    """The warehouse is up to date, as `result` tells, but an export of it failed."""

    def __init__(self, message: str, result: BuildResult) -> None:
        super().__init__(message)
        self.result = result

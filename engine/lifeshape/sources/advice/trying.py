"""Advice is tried before it is given.

The file is read again with each proposal. If that ends in another refusal, its proposals are tried
too, so that the advice has all the flags at once. None of them leaves out a row.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from lifeshape.sources.advice.proposals import (
    MOST_COLUMNS,
    finding_years,
    naming_columns,
    telling_tables_apart,
)
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, NamedColumns, Sheet
from lifeshape.sources.infer.roles import rises_with_age
from lifeshape.sources.problems import Proposal, Unclear, gist
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.vocabulary.cells import count_values

_MOST_STEPS, _MOST_GIVEN = 5, 4
_TRIALS, _TRIALS_IF_LARGE, _LARGE_BYTES = 40, 6, 500_000
_OF_VALUES = {"columns", "values", "rates_per", "from_counts"}  # flags that can give a false table
_HIGHEST_MEAN_AGE = 97  # at death, of those at a table's first age, if that is not old itself
_MOST_UNREAD_ROWS = 4  # of numbers, as notes may have


class Trial(NamedTuple):
    flags: Flags
    contents: Sequence[Contents]
    reading: Reading


class _Way(NamedTuple):
    steps: tuple[Proposal, ...]
    loads: bool


def tried_advice(refused: Trial, attempt: Callable[[Flags], Trial]) -> list[str]:
    """A sentence for each way that loads the file; if none does, for each that gets further."""
    search = _Search(attempt, refused.reading.file.size)
    sentences = (_sentence(way.steps, refused.flags) for way in search.ways_from(refused, ()))
    return list(dict.fromkeys(sentences))[:_MOST_GIVEN]


class _Search:
    def __init__(self, attempt: Callable[[Flags], Trial], size: int) -> None:
        self._attempt, self._tried = attempt, set[frozenset[object]]()
        self._most_trials = _TRIALS_IF_LARGE if size > _LARGE_BYTES else _TRIALS

    def ways_from(self, refused: Trial, steps: tuple[Proposal, ...]) -> list[_Way]:
        ways: list[_Way] = []
        if len(steps) == _MOST_STEPS:
            return ways
        for proposal, mended in _proposals(self._with_all_columns(refused)):
            if proposal.shown and any(way.loads for way in ways):
                continue  # the user need not fill in what another way has found
            if any(
                name in step.flags and not isinstance(value, tuple)
                for step in steps
                for name, value in proposal.flags.items()
            ):
                continue  # it would undo an earlier step
            if not (trial := self._try(refused.flags, proposal)):
                continue
            taken = (*steps, proposal)
            if not trial.reading.faults:
                ways += [_Way(taken, True)] if _is_sound(trial, taken) else []
                continue
            further = self.ways_from(trial, taken)
            is_mended = mended not in {gist(fault.cause, "") for fault in trial.reading.faults}
            ways += [way for way in further if way.loads or proposal.is_needed]
            ways += [_Way(taken, False)] if proposal.is_needed and is_mended and not further else []
        return [way for way in ways if way.loads] or ways

    def _with_all_columns(self, refused: Trial) -> Trial:
        """Of a frame or a Parquet file, only the columns with known names were read."""
        unread = [
            name for one in refused.contents if isinstance(one, NamedColumns) for name in one.unread
        ]
        if not (unread and any(fault.unclear for fault in refused.reading.faults)):
            return refused
        named = {"columns": tuple(("ignore", name) for name in unread[:MOST_COLUMNS])}
        return refused._replace(contents=self._attempt(_with(refused.flags, named)).contents)

    def _try(self, flags: Flags, proposal: Proposal) -> Trial | None:
        changed = _with(flags, proposal.flags)
        given = changed.given.items()
        key = frozenset(
            [
                proposal.is_needed,
                *((k, frozenset(v)) if isinstance(v, tuple) else (k, v) for k, v in given),
            ]
        )
        if changed == flags or key in self._tried or len(self._tried) >= self._most_trials:
            return None
        self._tried.add(key)
        return self._attempt(changed)


def _proposals(refused: Trial) -> Iterator[tuple[Proposal, str]]:
    """Each with the gist of the fault that it is to mend. Those that ask the user come last."""
    looking = {
        Unclear.COLUMNS: naming_columns,
        Unclear.TABLES: telling_tables_apart,
        Unclear.YEARS: finding_years,
    }
    found = []
    for fault in refused.reading.faults:
        look = looking.pop(fault.unclear, None) if fault.unclear else None
        own = (*(look(refused.contents, refused.flags) if look else ()), *fault.proposals)
        found += [(proposal, gist(fault.cause, "")) for proposal in own]
    if any("range" in proposal.flags for proposal, _ in found):
        found = [
            one for one in found if "columns" not in one[0].flags
        ]  # they say the same, less well
    return iter(sorted(found, key=lambda one: bool(one[0].shown)))


def _with(flags: Flags, changes: Any) -> Flags:
    for name, value in changes.items():
        if isinstance(value, tuple):
            value = tuple(dict.fromkeys([*(getattr(flags, name) or ()), *value]))
        flags = flags._replace(**{name: value})
    return flags


def _is_sound(trial: Trial, steps: Sequence[Proposal]) -> bool:
    """Whether the tables of a doubtful way take in all rows, and look like life tables."""
    doubtful = {name for step in steps if not step.is_needed for name in step.flags}
    if doubtful and _has_unread_rows(trial):
        return False
    if doubtful.isdisjoint(_OF_VALUES) or not trial.reading.tables:
        return True
    rows, size = trial.reading.rows[0], trial.reading.tables[0].n_rows
    age, mx, ex = (rows[name][:size] for name in ("age", "mx", "ex"))
    return rises_with_age(age, mx) and not (age[0] < 80 and age[0] + ex[0] > _HIGHEST_MEAN_AGE)


def _has_unread_rows(trial: Trial) -> bool:
    layouts = [part.layout for part in trial.reading.recipe.parts]
    for number in {layout.sheet for layout in layouts}:
        if isinstance(sheet := trial.contents[number], Sheet):
            lines = [p.lines for layout in layouts if layout.sheet == number for p in layout.pieces]
            unread = sheet.rows.filter(
                ~np.isin(sheet.rows["line"].to_numpy(), np.concatenate(lines))
            )
            if unread.filter(count_values(pl.col("cells")) >= 2).height > _MOST_UNREAD_ROWS:
                return True
    return False


def _sentence(steps: Sequence[Proposal], given: Flags) -> str:
    """A flag that may be repeated is given whole, since it replaces what a file remembers."""
    flags, names = given, set[str]()
    for step in steps:
        flags, names = _with(flags, {**step.flags, **step.shown}), names | step.flags.keys()
    conditions = ", and ".join(step.condition for step in steps if step.condition)
    return (
        f"If {conditions}, give {flags.only(names)}."
        if conditions
        else f"Give {flags.only(names)}."
    )

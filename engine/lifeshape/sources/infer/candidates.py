"""Ways to map a table's columns to roles: each takes one column as true, to test the rest."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lifeshape.sources.recipe import ColumnRole
from lifeshape.sources.tables.identities import (
    SCALES,
    ImpliedSurvival,
    column_agrees,
    implied_survival,
    rounding,
)
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import Certainty, Meaning

# What a column of each name may turn out to be.
_MAY_BE = {"lx": ("lx", "person_years"), "rate": ("qx", "mx"), "deaths": ("dx", "mx", "qx")}
_MAY_BE |= {"person_years": ("person_years", "lx"), "exposure": ()}
RATES = ("qx", "mx", "px")
_COARSE = 0.01  # of an adult q


class CandidateMapping(NamedTuple):
    """One column taken as true, the survival that it implies, and the columns that agree."""

    basis: ColumnRole
    curve: ImpliedSurvival
    assignments: dict[str, ColumnRole]  # by header, the basis too
    support: int  # the other columns that are seen to agree


def candidate_mappings(
    sample: Tables, meanings: Mapping[str, Meaning], per: int | None
) -> list[CandidateMapping]:
    every = (_mapping_based_on(sample, basis, meanings) for basis in _bases(sample, meanings, per))
    candidates = [
        candidate for candidate in every if _is_corroborated(sample, candidate, meanings, per)
    ]
    assigned = (role for candidate in candidates for role in candidate.assignments.values())
    lived = {name for name, role, *_ in assigned if role == "person_years"}
    lived = {name for name in lived if not has_round_radix(sample, name)}
    candidates = [
        candidate for candidate in candidates if candidate.basis.name not in lived
    ] or candidates
    # A coarse column agrees with nearly anything, so a finer one that agrees with it must judge.
    fine = {candidate.basis: candidate.curve.coarseness for candidate in candidates}
    return [
        candidate
        for candidate in candidates
        if candidate.curve.coarseness <= coarsest_allowed(candidate, fine)
    ]


def coarsest_allowed(candidate: CandidateMapping, coarseness: Mapping[ColumnRole, float]) -> float:
    return max(
        _COARSE, 3 * min(coarseness.get(assigned, 1) for assigned in candidate.assignments.values())
    )


def has_round_radix(tables: Tables, name: str) -> bool:
    radix = tables.values[name][tables.start]
    return all(float(f"{number:.0e}") == number for number in radix[radix > 0])


def may_be_person_years(tables: Tables, name: str, meaning: Meaning) -> bool:
    """`LX` may be an lx in capitals. From birth, a round radix shows that."""
    is_spelt_so = meaning.symbol == "Lx" and ("x" in name or tables.age[0] == 0)
    return is_spelt_so and not has_round_radix(tables, name)


def possible_roles(meaning: Meaning) -> tuple[str, ...]:
    role = meaning.role or ""
    return (role,) if meaning.is_flagged else _MAY_BE.get(role, (role,))


def stated_scale(meaning: Meaning, per: int | None) -> int:
    """What a rate is per, by its header, or else by the flag or the title."""
    return meaning.per or per or 1


def _named_role(meaning: Meaning) -> str | None:
    return "person_years" if meaning.symbol == "Lx" else meaning.role


def _bases(
    tables: Tables, meanings: Mapping[str, Meaning], per: int | None
) -> Iterator[ColumnRole]:
    """The columns that could be a table's lx, qx or mx, each in every scale that is possible."""
    old = (tables.age >= 75) & (tables.age < 90)
    has_other = any(other.role in ("lx", "qx", "mx", "rate") for other in meanings.values())
    for name, meaning in meanings.items():
        column = tables.values[name]
        for role in possible_roles(meaning) if meaning.role != "deaths" else ():
            if role == "lx" and meaning.role == "lx":
                if np.sum(tables.next_row(column) > column) <= 0.1 * len(column):
                    yield ColumnRole(name, role)
            elif role in ("qx", "mx") or (role == "px" and not has_other):
                rows = old if role == "mx" and old.any() else np.isfinite(column)
                for scale in dict.fromkeys([stated_scale(meaning, per), *SCALES]):
                    if np.sum(column[rows] > scale) <= (0.5 if role == "mx" else 0.05) * rows.sum():
                        yield ColumnRole(name, role, scale)


def _mapping_based_on(
    tables: Tables, basis: ColumnRole, meanings: Mapping[str, Meaning]
) -> CandidateMapping:
    curve, strict_curve = (
        implied_survival(tables, basis.role, tables.values[basis.name], basis.per, strictly)
        for strictly in (False, True)
    )
    assignments, support = {basis.name: basis}, 0
    for name, meaning in meanings.items():
        if name == basis.name or meaning.role == "px":
            continue
        if repeat := _as_repeat(tables, name, meaning, assignments):
            assignments[name] = repeat
            continue
        scales = (meaning.per or basis.per, *SCALES)
        taken = {assigned.role for assigned in assignments.values()}
        if meaning.role == "lx" and not has_round_radix(tables, name):
            taken.add("lx")  # so person-years are tried first, which a loose test could let pass
        tried = [
            ColumnRole(name, role, scale)
            for role in sorted(possible_roles(meaning), key=lambda candidate: candidate in taken)
            for scale in (dict.fromkeys(scales) if role in RATES else [1])
        ]
        # Unknown words may name two scenarios, which differ by less than usual assumptions do.
        strictly = Certainty.PARTLY in (meaning.certainty, meanings[basis.name].certainty)
        against = strict_curve if strictly else curve
        for assigned in tried:
            verdict = column_agrees(
                tables, against, assigned.role, tables.values[name], assigned.per, strictly
            )
            is_as_named = assigned.role == _named_role(meaning) and assigned.per == (tried[0].per)
            if verdict or (verdict is None and is_as_named):
                assignments[name] = assigned
                support += bool(verdict) and assigned.role != "ax"
                break
    return CandidateMapping(basis, curve, assignments, support)


def _as_repeat(
    tables: Tables, name: str, meaning: Meaning, assignments: Mapping[str, ColumnRole]
) -> ColumnRole | None:
    """A column that repeats a rate at another scale is that rate, though it is near the other."""
    column = tables.values[name]
    for other, role, per, _ in assignments.values():
        if role in RATES and role in possible_roles(meaning):
            rate, half = tables.values[other] / per, rounding(tables.values[other]) / per
            for scale in SCALES:
                allowed = 1.01 * (half + rounding(column) / scale)
                if scale != per and not (np.abs(column / scale - rate) > allowed).any():
                    return ColumnRole(name, role, scale)
    return None


def _is_corroborated(
    tables: Tables, candidate: CandidateMapping, meanings: Mapping[str, Meaning], per: int | None
) -> bool:
    """A reading that the header does not give needs another column to confirm it."""
    name, role, scale, _ = candidate.basis
    meaning = meanings[name]
    if role == "lx":
        return bool(candidate.support) or not may_be_person_years(tables, name, meaning)
    if meaning.role == "rate" and not candidate.support:
        return False
    return scale == stated_scale(meaning, per) or _scale_is_confirmed(tables, candidate)


def _scale_is_confirmed(tables: Tables, candidate: CandidateMapping) -> bool:
    """Whether a column that is no rate agrees at this scale, and not at a tenth of these rates.

    Where next to nobody dies, dx is in proportion to the rates at any scale, and confirms none.
    """
    name, role, scale, _ = candidate.basis
    tenth = implied_survival(tables, role, tables.values[name], 10 * scale)
    return any(
        column_agrees(tables, candidate.curve, assigned.role, tables.values[assigned.name])
        and not column_agrees(tables, tenth, assigned.role, tables.values[assigned.name])
        for assigned in candidate.assignments.values()
        if assigned.role not in (*RATES, "ax")
    )

"""Which column holds what. Of lx, qx and mx, the one that most others agree with is used."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import ignore_float_errors
from lifeshape.sources.infer.candidates import (
    RATES,
    CandidateMapping,
    candidate_mappings,
    coarsest_allowed,
    has_round_radix,
    may_be_person_years,
    possible_roles,
    stated_scale,
)
from lifeshape.sources.infer.choosing import values_proposals
from lifeshape.sources.problems import BadFileError, Fault, Proposal, Unclear, quoted
from lifeshape.sources.recipe import ColumnRole
from lifeshape.sources.tables.by_role import ON_A_RADIX
from lifeshape.sources.tables.identities import implied_survival, rounding
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import (
    PRINTED,
    VALUES,
    Certainty,
    Meaning,
    Overrides,
    words_beside_symbol,
)
from lifeshape.wording import listed

Naming = Callable[[str, str], Overrides]  # the --column that gives this role to this measure
_TABLES_TO_JUDGE = 12


class InferredRoles(NamedTuple):
    roles: list[ColumnRole]  # the others were checked against the first
    warnings: list[Fault]
    guesses: list[str]  # what was assumed of that one


@ignore_float_errors
def infer_column_roles(
    tables: Tables, meanings: Mapping[str, Meaning], per: int | None, naming: Naming
) -> InferredRoles:
    """Give each column its role, by testing it against the others.

    `per` is what the flag or the title says that rates are per.
    """
    sample = _sample(tables)
    names = sorted(meanings, key=lambda name: _rank(sample, name, meanings[name]), reverse=True)
    ranked = {name: meanings[name] for name in names if name in sample.values}
    candidates = candidate_mappings(sample, ranked, per)
    if not candidates:  # the checks will say what is wrong with it
        basis = _basis_by_header(sample, ranked, per, naming)
        return InferredRoles([basis], [], _guesses(basis, ranked, per))

    def strength(candidate: CandidateMapping) -> tuple[int, ...]:
        certainty = ranked[candidate.basis.name].certainty
        return certainty == Certainty.FLAGGED, candidate.support, certainty

    best = max(candidates, key=strength)
    for alternative in candidates:
        agrees = (
            alternative.basis.name in best.assignments or best.basis.name in alternative.assignments
        )
        is_same = agrees and alternative.basis.name != best.basis.name
        is_strong = strength(alternative) == strength(best) or (
            alternative.support and not strength(best)[0]
        )
        if alternative is not best and not is_same and is_strong:
            _refuse_ambiguity(best, alternative, naming)
    best = best._replace(assignments=_of_one_scenario(best, ranked))
    assignments, too_coarse = _most_precise_columns(sample, best)
    basis = assignments.get(best.basis.name) or next(filter(_is_basis, assignments.values()))
    warnings = [*_warnings_about_columns(best, ranked, assignments, too_coarse)]
    warnings += _rescalings(assignments, ranked, per)
    roles = [*dict.fromkeys([basis, *assignments.values()])]
    return InferredRoles(roles, warnings, _guesses(basis, ranked, per))


def _of_one_scenario(
    best: CandidateMapping, meanings: Mapping[str, Meaning]
) -> dict[str, ColumnRole]:
    """Beside lx_base and Tx_base, Lx_mid is of another table, however well it agrees."""
    scenario = words_beside_symbol(best.basis.name)
    if not scenario or Counter(map(words_beside_symbol, meanings))[scenario] < 2:
        return best.assignments
    return {
        name: assigned
        for name, assigned in best.assignments.items()
        if meanings[name].certainty > Certainty.PARTLY
        or words_beside_symbol(name) in (scenario, "")
    }


def roles_as_told(meanings: Mapping[str, Meaning], per: int | None) -> InferredRoles:
    """With `--exact`, each column is what its flag says."""
    told: dict[str, ColumnRole] = {}
    for name, meaning in meanings.items():
        role = meaning.role or ""
        if role in told:
            cause = f"{quoted(told[role].name)} and {quoted(name)} are both named as {role}"
            raise BadFileError.of(cause, "Name only one of them, by its place: #2.")
        if role in (*VALUES, "px"):
            told[role] = ColumnRole(name, role, stated_scale(meaning, per) if role in RATES else 1)
    if not (bases := [told[role] for role in ("lx", *RATES) if role in told]):
        raise _no_basis()
    return InferredRoles([*dict.fromkeys([bases[0], *told.values()])], [], [])


def _guesses(basis: ColumnRole, meanings: Mapping[str, Meaning], per: int | None) -> list[str]:
    """How the column was read, where its header does not plainly say so."""
    name, role, scale, _ = basis
    guesses = []
    if meanings[name].certainty == Certainty.PARTLY or meanings[name].role != role:
        guesses.append(f"{quoted(name)} was read as {role}")
    if role in RATES and scale != stated_scale(meanings[name], per):
        guesses.append(f"{quoted(name)} was read as per {scale:,}")
    return guesses


def _rescalings(
    assignments: Mapping[str, ColumnRole], meanings: Mapping[str, Meaning], per: int | None
) -> Iterator[Fault]:
    """A warning for each rate that was read at another scale than the file or the user states."""
    for name, role, scale, _ in assignments.values():
        if role in RATES and scale != (stated := stated_scale(meanings[name], per)):
            cause = (
                f"the rates in {quoted(name)} were read as per {scale:,}, and not per {stated:,}, "
                "since only then do they agree with the other columns"
            )
            yield Fault(None, cause, f"To confirm that, give --column '{role}_per_{scale}={name}'.")


def _is_basis(assigned: ColumnRole) -> bool:
    return assigned.role in ("lx", *RATES)


def _sample(tables: Tables) -> Tables:
    """A few tables from all through the block, of those that have values."""
    has_values = (
        tables.sum_per_table(np.isfinite(np.array([*tables.values.values()])).any(axis=0)) > 0
    )
    filled = np.flatnonzero(has_values) if has_values.any() else np.arange(1)
    chosen = np.zeros(len(tables.keys))
    chosen[filled[:: max(len(filled) // _TABLES_TO_JUDGE, 1)]] = 1
    return tables.filter_rows(tables.repeat_per_row(chosen) > 0)


def _rank(tables: Tables, name: str, meaning: Meaning) -> tuple[int, ...]:
    """Of two columns that could have a role, the likelier comes first."""
    is_lx = meaning.role == "lx"
    is_round = is_lx and has_round_radix(tables, name)
    return meaning.certainty, is_round, is_lx and meaning.symbol != "Lx", meaning.role != "deaths"


def _basis_by_header(
    tables: Tables, meanings: Mapping[str, Meaning], per: int | None, naming: Naming
) -> ColumnRole:
    for name, meaning in meanings.items():
        scale, column = stated_scale(meaning, per), tables.values[name]
        if meaning.role == "lx" and may_be_person_years(tables, name, meaning):
            cause = f"its {name} column holds person-years, and there is no lx, qx or mx"
            proposal = Proposal("that column holds survivors", {"columns": naming("lx", name)})
            raise BadFileError.of(cause, proposals=[proposal])
        if meaning.role == "rate" and (column[tables.last] != scale).any():
            raise _either_rate(name)
        if meaning.role in ("lx", "qx", "mx", "rate"):
            role = meaning.role.replace("rate", "qx")
            return ColumnRole(name, role, 1 if role == "lx" else scale)
    raise _no_basis()


def _no_basis() -> BadFileError:
    return BadFileError.of("none of its columns holds lx, qx or mx", unclear=Unclear.COLUMNS)


def _either_rate(name: str) -> BadFileError:
    cause = f"the column {quoted(name)} may hold probabilities of dying, or central rates"
    return BadFileError.of(cause, proposals=values_proposals("qx", "mx"))


def _refuse_ambiguity(
    best: CandidateMapping, alternative: CandidateMapping, naming: Naming
) -> None:
    one, other = best.basis, alternative.basis
    if one.name == other.name:
        if one.role == other.role or best.support > alternative.support:
            return
        raise _either_rate(one.name)
    cause = (
        f"the columns {quoted(one.name)} and {quoted(other.name)} are not of one life table, and "
        "nothing shows which is right"
    )
    proposals = [
        Proposal(f"{quoted(name)} is the right one", {"columns": naming(role, name)})
        for name, role, *_ in (one, other)
    ]
    male, female = (
        candidate.basis
        for candidate in sorted((best, alternative), key=lambda c: np.nansum(c.curve.s))
    )
    both = naming(f"{female.role}_female", female.name) + naming(f"{male.role}_male", male.name)
    condition = f"{quoted(female.name)} is of females and {quoted(male.name)} of males"
    proposals.append(Proposal(condition, {"columns": both}))
    raise BadFileError.of(cause, proposals=proposals, unclear=Unclear.TABLES)


def _most_precise_columns(
    tables: Tables, candidate: CandidateMapping
) -> tuple[dict[str, ColumnRole], list[str]]:
    """One column for each role, without those that another gives more precisely."""
    coarseness = {
        column: implied_survival(
            tables, column.role, tables.values[column.name], column.per
        ).coarseness
        for column in filter(_is_basis, candidate.assignments.values())
    }
    coarsest = coarsest_allowed(candidate, coarseness)
    coarse = [column.name for column, share in coarseness.items() if share > coarsest]
    by_role: dict[str, ColumnRole] = {}
    for assigned in candidate.assignments.values():
        if assigned.name not in coarse:
            by_role.setdefault(assigned.role, assigned)
    lost_lx = "lx" not in by_role and any(
        candidate.assignments[name].role == "lx" for name in coarse
    )
    for role, (name, *_) in list(by_role.items()):
        column = tables.values[name]
        is_for_open_age_only = np.isfinite(column).sum() <= len(tables.keys)
        is_whole_years = role == "ex" and rounding(column).min() >= 0.5 and not is_for_open_age_only
        if is_whole_years or (lost_lx and role in ON_A_RADIX):
            coarse.append(by_role.pop(role).name)
    return {assigned.name: assigned for assigned in by_role.values()}, coarse


def _warnings_about_columns(
    candidate: CandidateMapping,
    meanings: Mapping[str, Meaning],
    assignments: Mapping[str, ColumnRole],
    coarse: list[str],
) -> Iterator[Fault]:
    basis = quoted(candidate.basis.name)
    tested = (name for name in meanings if meanings[name].role not in ("px", "exposure"))
    failed = [name for name in tested if name not in candidate.assignments]
    if failed:
        filled = {assigned.role for assigned in assignments.values()}
        roles = dict.fromkeys(possible_roles(meanings[name])[0] for name in failed)
        derived = [PRINTED.get(role, role) for role in roles if role not in filled]
        cause = f"left out {listed([*map(quoted, failed)])}, for not agreeing with {basis}"
        yield Fault(None, cause, f"Derived {listed(derived)} instead." if derived else "")
    if coarse:
        cause = f"{listed([*map(quoted, coarse)])} had too few digits, so derived values were used"
        yield Fault(None, cause, "")
    if not candidate.support and meanings[candidate.basis.name].certainty == Certainty.PARTLY:
        cause = f"the column {basis} was read as {candidate.basis.role}, and no other confirms it"
        yield Fault(None, cause, "If that is wrong, give --column ROLE=HEADER.")

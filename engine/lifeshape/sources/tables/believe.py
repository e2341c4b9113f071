"""Which column holds what. One is believed because it agrees with the others, not for its name."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lifeshape.errors import Problem
from lifeshape.models.arrays import Floats, quiet
from lifeshape.sources.problems import BadFileError, problem_at, quoted
from lifeshape.sources.tables.derive import RADIX
from lifeshape.sources.tables.identities import (
    SCALES,
    Curve,
    curve_of,
    follows,
    radix_of,
    rounding,
)
from lifeshape.sources.tables.sorting import Tables
from lifeshape.sources.vocabulary.header import PRINTED, Certainty, Meaning
from lifeshape.wording import listed

# What a column of each name may turn out to be.
_MAY_BE = {"lx": ("lx", "person_years"), "rate": ("qx", "mx"), "deaths": ("dx",)}
_MAY_BE |= {"person_years": ("person_years", "lx"), "exposure": ()}
_RATES = ("qx", "mx", "px")
_ON_A_RADIX = ("dx", "person_years", "person_years_above")
_TABLES_TO_JUDGE = 12
_COARSE = 0.01  # of an adult q


class Use(NamedTuple):
    """A column as one of the life table's."""

    name: str
    role: str
    per: float = 1


class _Account(NamedTuple):
    """One column taken as true, and all that follows from it."""

    basis: Use
    curve: Curve
    uses: dict[str, Use]  # by header, the basis too
    support: int  # the other columns that are seen to agree


class Believed(NamedTuple):
    tables: Tables  # with the values by role
    uses: dict[str, Use]  # by header
    warnings: list[Problem]


@quiet
def believe(tables: Tables, meanings: Mapping[str, Meaning], per: int | None) -> Believed:
    """`per` is what the flag or the title says that rates are per."""
    sample = _sample(tables)
    names = sorted(meanings, key=lambda name: _rank(sample, name, meanings[name]), reverse=True)
    said = {name: meanings[name] for name in names if name in sample.values}
    accounts = _accounts(sample, said, per)
    if not accounts:  # the checks will say what is wrong with it
        basis = _nominal_basis(sample, said, per)
        return Believed(_by_role(tables, basis, [basis]), {basis.name: basis}, [])

    def standing(own: _Account) -> tuple[int, ...]:
        certainty = said[own.basis.name].certainty
        return certainty == Certainty.FLAGGED, own.support, certainty

    best = max(accounts, key=standing)
    for rival in accounts:
        agrees = rival.basis.name in best.uses or best.basis.name in rival.uses
        is_same = agrees and rival.basis.name != best.basis.name
        is_strong = standing(rival) == standing(best) or (rival.support and not standing(best)[0])
        if rival is not best and not is_same and is_strong:
            _refuse_if_apart(best, rival)
    uses, too_coarse = _precise_uses(sample, best)
    basis = (
        best.basis if best.basis.name in uses else next(u for u in uses.values() if _is_basis(u))
    )
    warnings = list(_warnings(best, said, uses, too_coarse))
    return Believed(_by_role(tables, basis, [*uses.values()]), uses, warnings)


def _accounts(sample: Tables, said: Mapping[str, Meaning], per: int | None) -> list[_Account]:
    accounts = [_account(sample, basis, said) for basis in _bases(sample, said, per)]
    accounts = [own for own in accounts if _is_founded(sample, own, said, per)]
    lived = {
        use.name for own in accounts for use in own.uses.values() if use.role == "person_years"
    }
    lived = {name for name in lived if not _has_round_radix(sample, name)}
    accounts = [own for own in accounts if own.basis.name not in lived] or accounts
    # A coarse column agrees with nearly anything, so a finer one that agrees with it must judge.
    fine = {own.basis: own.curve.coarseness for own in accounts}
    return [own for own in accounts if own.curve.coarseness <= _limit(own, fine)]


def _limit(account: _Account, coarseness: Mapping[Use, float]) -> float:
    return max(_COARSE, 3 * min(coarseness.get(use, 1) for use in account.uses.values()))


def _is_basis(use: Use) -> bool:
    return use.role in ("lx", *_RATES)


def _sample(tables: Tables) -> Tables:
    """A few tables from all through the block, of those that have values."""
    has_values = tables.total(np.isfinite(np.array([*tables.values.values()])).any(axis=0)) > 0
    filled = np.flatnonzero(has_values) if has_values.any() else np.arange(1)
    chosen = np.zeros(len(tables.keys))
    chosen[filled[:: max(len(filled) // _TABLES_TO_JUDGE, 1)]] = 1
    return tables.only(tables.each_row(chosen) > 0)


def _rank(tables: Tables, name: str, meaning: Meaning) -> tuple[int, ...]:
    """Of two columns that could have a role, the likelier comes first."""
    is_lx = meaning.role == "lx"
    is_round = is_lx and _has_round_radix(tables, name)
    return meaning.certainty, is_round, is_lx and meaning.symbol != "Lx", meaning.role != "deaths"


def _has_round_radix(tables: Tables, name: str) -> bool:
    radix = tables.values[name][tables.start]
    return all(float(f"{own:.0e}") == own for own in radix[radix > 0])


def _may_be_person_years(tables: Tables, name: str, meaning: Meaning) -> bool:
    """`LX` may be an lx in capitals. From birth, a round radix shows that."""
    is_spelt_so = meaning.symbol == "Lx" and ("x" in name or tables.age[0] == 0)
    return is_spelt_so and not _has_round_radix(tables, name)


def _roles(meaning: Meaning) -> tuple[str, ...]:
    role = meaning.role or ""
    return (role,) if meaning.certainty == Certainty.FLAGGED else _MAY_BE.get(role, (role,))


def _named_role(meaning: Meaning) -> str | None:
    return "person_years" if meaning.symbol == "Lx" else meaning.role


def _bases(tables: Tables, said: Mapping[str, Meaning], per: int | None) -> Iterator[Use]:
    """The columns that could be a table's lx, qx or mx, each in every scale that is possible."""
    old = (tables.age >= 75) & (tables.age < 90)
    has_other = any(own.role in ("lx", "qx", "mx", "rate") for own in said.values())
    for name, meaning in said.items():
        column = tables.values[name]
        for role in _roles(meaning):
            if role == "lx" and meaning.role == "lx":
                if np.sum(tables.next_row(column) > column) <= 0.1 * len(column):
                    yield Use(name, role)
            elif role in ("qx", "mx") or (role == "px" and not has_other):
                rows = old if role == "mx" and old.any() else np.isfinite(column)
                for scale in dict.fromkeys([meaning.per or per or 1, *SCALES]):
                    if np.sum(column[rows] > scale) <= (0.5 if role == "mx" else 0.05) * rows.sum():
                        yield Use(name, role, scale)


def _account(tables: Tables, basis: Use, said: Mapping[str, Meaning]) -> _Account:
    curve = curve_of(tables, basis.role, tables.values[basis.name], basis.per)
    uses, support = {basis.name: basis}, 0
    if basis.per > 1 and np.fmax.reduce(curve.q) < 0.002 and tables.age.max() > 75:
        return _Account(basis, curve, uses, 0)
    for name, meaning in said.items():
        if name == basis.name or meaning.role == "px":
            continue
        scales = (meaning.per or basis.per, *SCALES)
        taken = {own.role for own in uses.values()}
        if meaning.role == "lx" and not _has_round_radix(tables, name):
            taken.add("lx")  # so person-years are tried first, which a loose test could let pass
        tried = [
            Use(name, role, scale)
            for role in sorted(_roles(meaning), key=lambda own: own in taken)
            for scale in (dict.fromkeys(scales) if role in _RATES else [1])
        ]
        for use in tried:
            verdict = follows(tables, curve, use.role, tables.values[name], use.per)
            is_as_named = use.role == _named_role(meaning) and use.per == (tried[0].per)
            if verdict or (verdict is None and is_as_named):
                uses[name] = use
                support += bool(verdict) and use.role != "ax"
                break
    return _Account(basis, curve, uses, support)


def _is_founded(
    tables: Tables, account: _Account, said: Mapping[str, Meaning], per: int | None
) -> bool:
    """A reading that the header does not give needs a column that is not a rate to bear it out."""
    name, role, scale = account.basis
    meaning = said[name]
    is_borne_out = account.support and any(
        own.role not in (*_RATES, "ax") for own in account.uses.values() if own.name != name
    )
    if role == "lx":
        return bool(account.support) or not _may_be_person_years(tables, name, meaning)
    if meaning.role == "rate" and not account.support:
        return False
    return bool(is_borne_out) or scale == (meaning.per or per or 1)


def _nominal_basis(tables: Tables, said: Mapping[str, Meaning], per: int | None) -> Use:
    for name, meaning in said.items():
        scale, column = meaning.per or per or 1, tables.values[name]
        if meaning.role == "lx" and _may_be_person_years(tables, name, meaning):
            cause = f"its {name} column holds person-years, and there is no lx, qx or mx"
            remedy = f"If that column holds survivors, give --column lx={name}."
            raise BadFileError(problem_at(None, cause, remedy))
        if meaning.role == "rate" and (column[tables.last] != scale).any():
            cause = f"the column {quoted(name)} may hold probabilities of dying, or central rates"
            raise BadFileError(problem_at(None, cause, "Give --values qx or --values mx."))
        if meaning.role in ("lx", "qx", "mx", "rate"):
            role = meaning.role.replace("rate", "qx")
            return Use(name, role, 1 if role == "lx" else scale)
    cause = "none of its columns holds lx, qx or mx"
    raise BadFileError(problem_at(None, cause, "Name one, as in --column qx=HEADER."))


def _refuse_if_apart(best: _Account, rival: _Account) -> None:
    one, other = best.basis, rival.basis
    if one.name == other.name:
        if one.role == other.role or best.support > rival.support:
            return
        cause = f"the column {quoted(one.name)} may hold probabilities of dying, or central rates"
        raise BadFileError(problem_at(None, cause, "Give --values qx or --values mx."))
    cause = (
        f"the columns {quoted(one.name)} and {quoted(other.name)} are not of one life table, and "
        "nothing shows which is right"
    )
    remedy = (
        f"Choose one, as in --column '{one.role}={one.name}'. If they are two sexes, name both, as "
        f"in --column '{one.role}_male={one.name}'."
    )
    raise BadFileError(problem_at(None, cause, remedy))


def _precise_uses(tables: Tables, account: _Account) -> tuple[dict[str, Use], list[str]]:
    """One column for each role, without those that another gives more precisely."""
    coarseness = {
        use: curve_of(tables, use.role, tables.values[use.name], use.per).coarseness
        for use in filter(_is_basis, account.uses.values())
    }
    coarse = [use.name for use, own in coarseness.items() if own > _limit(account, coarseness)]
    by_role: dict[str, Use] = {}
    for use in account.uses.values():
        if use.name not in coarse:
            by_role.setdefault(use.role, use)
    lost_lx = "lx" not in by_role and any(account.uses[name].role == "lx" for name in coarse)
    for role, (name, *_) in list(by_role.items()):
        if (lost_lx and role in _ON_A_RADIX) or (
            role == "ex" and rounding(tables.values[name]).min() >= 0.5
        ):
            coarse.append(by_role.pop(role).name)
    return {use.name: use for use in by_role.values()}, coarse


def _by_role(tables: Tables, basis: Use, uses: list[Use]) -> Tables:
    values = {role: tables.values[name] / per for name, role, per in uses}
    if "px" in values:
        values["qx"] = 1 - values.pop("px")
    if "ax" in values:  # Chiang's a(x) is a share of the group
        wide = values["ax"][tables.width > 2]
        if len(wide) > 3 and np.fmax.reduce(wide) <= 1:
            values["ax"] = values["ax"] * np.nan_to_num(tables.width, nan=1)
    if on_a_radix := values.keys() & set(_ON_A_RADIX):
        curve = curve_of(tables, basis.role, tables.values[basis.name], basis.per)
        radix = values["lx"][tables.start] if "lx" in values else RADIX
        for role in on_a_radix:
            ratio = radix / radix_of(tables, curve, role, values[role])
            values[role] = values[role] * tables.each_row(_evened(ratio))
    return tables._replace(values=values)


def _evened(ratio: Floats) -> Floats:
    """Two radixes mostly differ by a power of ten."""
    power = 10.0 ** np.rint(np.log10(ratio))
    return np.where(ratio > 0, np.where(np.abs(ratio / power - 1) < 0.02, power, ratio), 1)


def _warnings(
    account: _Account, said: Mapping[str, Meaning], uses: Mapping[str, Use], coarse: list[str]
) -> Iterator[Problem]:
    basis = quoted(account.basis.name)
    failed = [
        n for n, own in said.items() if n not in account.uses and own.role not in ("px", "exposure")
    ]
    if failed:
        filled = {own.role for own in uses.values()}
        roles = dict.fromkeys(_roles(said[name])[0] for name in failed)
        derived = [PRINTED.get(role, role) for role in roles if role not in filled]
        cause = f"left out {listed([*map(quoted, failed)])}, for not agreeing with {basis}"
        yield problem_at(None, cause, f"Derived {listed(derived)} instead." if derived else "")
    if coarse:
        cause = (
            f"{listed([*map(quoted, coarse)])} kept too few digits, and gave way to derived values"
        )
        yield problem_at(None, cause, "")
    if not account.support and said[account.basis.name].certainty == Certainty.PARTLY:
        cause = f"the column {basis} was read as {account.basis.role}, and no other bears that out"
        yield problem_at(None, cause, "If that is wrong, give --column ROLE=HEADER.")

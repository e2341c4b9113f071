"""What each measure of a block holds, and whether its ages are ages."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from lifeshape.models.arrays import Floats, Ints, ignore_float_errors
from lifeshape.sources.flags import Flags
from lifeshape.sources.infer.candidates import RATES, stated_scale
from lifeshape.sources.infer.column_roles import InferredRoles, infer_column_roles, roles_as_told
from lifeshape.sources.infer.layouts import Found, left_out
from lifeshape.sources.infer.title import speaks_of
from lifeshape.sources.problems import BadFileError, Proposal, Unclear, quoted
from lifeshape.sources.recipe import CELLS, FLAG, HEADER, ColumnRole, Holds, Identity, Layout
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.by_role import by_role
from lifeshape.sources.tables.sorting import Tables, sort_into_tables
from lifeshape.sources.vocabulary.header import Meaning, Overrides

_ADULT = 30  # the age from which mortality rises in every population
_SLOWEST_RISE = 0.02  # of ln m per year of age. In HMD it is about 0.1.


def roles_of(found: Found, holds: Holds, identity: Identity, flags: Flags) -> InferredRoles:
    if not found.meanings:
        return InferredRoles([], [], [])
    tables = sort_into_tables(found.block, identity)
    per = flags.rates_per or (None if flags.exact else found.title.per)
    try:
        if holds is Holds.COUNTS:
            inferred = InferredRoles([*_roles_of_counts(found)], [], [])
        elif flags.exact:
            inferred = roles_as_told(found.meanings, per)
        else:
            inferred = infer_column_roles(
                tables, found.meanings, per, partial(naming, found.layout)
            )
            inferred = _without_faulty_columns(inferred, tables, found)
    except BadFileError:  # faults of the ages may be why the columns do not agree
        checks.refuse(
            [*checks.check_ages(tables, found.title, checks.age_widths(tables, found.title))]
        )
        raise
    if (age := found.layout.label("age")) and age.origin == CELLS:
        _refuse_unless_by_age(by_role(tables, inferred.roles), age.header)
    roles = [
        one._replace(origin=_origin(one, found.meanings[one.name], per)) for one in inferred.roles
    ]
    return inferred._replace(roles=roles)


def naming(layout: Layout, role: str, name: str) -> Overrides:
    """The `--column` that gives this role to each column of a measure."""
    columns = [c for measure in layout.measures if measure.name == name for c in measure.columns]
    texts = [text for text, _ in layout.headers]
    headers = (
        one.indicator or (one.header if texts.count(one.header) == 1 else f"#{one.place + 1}")
        for one in columns
    )
    return tuple((role, header) for header in dict.fromkeys(headers))


def _origin(assigned: ColumnRole, meaning: Meaning, per: int | None) -> str:
    is_rescaled = assigned.role in RATES and assigned.per != stated_scale(meaning, per)
    named = "person_years" if meaning.symbol == "Lx" else meaning.role
    if is_rescaled or assigned.role != named:
        return CELLS
    return FLAG if meaning.is_flagged else HEADER


def _roles_of_counts(found: Found) -> Iterator[ColumnRole]:
    meanings = found.meanings
    for measure, roles in (("deaths", ("deaths", "dx")), ("exposure", ("exposure",))):
        names = [name for name in meanings if meanings[name].role in roles]
        surest = max((meanings[name].certainty for name in names), default=None)
        names = [name for name in names if meanings[name].certainty == surest]
        if len(names) > 1:
            cause = f"{' and '.join(map(quoted, names[:2]))} could both be the {measure}"
            proposals = (
                Proposal(f"it is {quoted(name)}", {"columns": naming(found.layout, measure, name)})
                for name in names[:3]
            )
            raise BadFileError.of(cause, proposals=proposals)
        yield from (ColumnRole(name, measure) for name in names)


def _without_faulty_columns(inferred: InferredRoles, tables: Tables, found: Found) -> InferredRoles:
    """An impossible value in a column that can be derived."""
    (basis, *others), warnings = inferred.roles, []
    for one in others if not found.title.subject else ():
        faults = [*checks.check_range(tables, one.role, tables.values[one.name] / one.per)]
        if faults and not found.meanings[one.name].is_flagged:
            others = [other for other in others if other is not one]
            warnings.append(left_out(one.name, faults[0]))
    return InferredRoles([basis, *others], inferred.warnings + warnings, inferred.guesses)


@ignore_float_errors
def _refuse_unless_by_age(tables: Tables, header: str) -> None:
    """A column with no known header may count upwards, and number deciles or years of cover."""
    values = tables.values
    rates = values.get("mx", values.get("qx"))
    if rates is None and "lx" in values:
        rates = 1 - tables.next_row(values["lx"]) / values["lx"]
    elif rates is None and {"deaths", "exposure"} <= values.keys():
        rates = values["deaths"] / values["exposure"]
    if speaks_of([header], "no_age"):
        raise BadFileError.of(f"the header has no age: {quoted(header)} counts something else")
    if tables.age.max() <= _ADULT or (rates is not None and not rises_with_age(tables.age, rates)):
        cause = (
            f"the header has no age: {quoted(header)} counts upwards, but mortality does not rise "
            "with it as it does with age"
        )
        raise BadFileError.of(cause, unclear=Unclear.COLUMNS)


def rises_with_age(age: Floats | Ints, rates: Floats | Ints) -> bool:
    """Whether the older half of the adult ages dies clearly faster than the younger half."""
    is_adult = (age >= _ADULT) & np.isfinite(rates)
    age, rates = age[is_adult], rates[is_adult]
    if len(np.unique(age)) < 2:
        return False
    is_older = age > (age.min() + age.max()) / 2
    least = np.exp(_SLOWEST_RISE * (age[is_older].mean() - age[~is_older].mean()))
    return bool(rates[is_older].mean() > least * rates[~is_older].mean())

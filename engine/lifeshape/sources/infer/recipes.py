"""A file's recipe: its layouts, which blocks count, whose tables they are, and their columns."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

import numpy as np

from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import OF_CELLS, Flags, Origin
from lifeshape.sources.formats.sheet import Contents, NamedColumns, Sheet
from lifeshape.sources.infer.choosing import choose_blocks
from lifeshape.sources.infer.evidence import Evidence, Texts, identify
from lifeshape.sources.infer.layouts import Found, find_blocks
from lifeshape.sources.infer.roles import roles_of
from lifeshape.sources.problems import BadFileError, Fault, Proposal, Unclear, in_sheet, quoted
from lifeshape.sources.recipe import FLAG, Holds, Identity, Part, Recipe
from lifeshape.sources.vocabulary.names import Clue, path_clues
from lifeshape.wording import listed

_Chosen = Sequence[tuple[Found, Holds]]


def infer(contents: Sequence[Contents], file: SourceFile, flags: Flags, origin: Origin) -> Recipe:
    if (flags.pool_years or flags.sum_parts) and not flags.from_counts:
        cause = "--pool-years and --sum-parts add up deaths and exposures, and not life tables"
        proposal = Proposal("", {"from_counts": True})
        raise BadFileError.of(cause, "Leave them out.", proposals=[proposal])
    blocks = find_blocks(contents, flags, file.expected, origin is Origin.FILE)
    chosen = choose_blocks(blocks, file, flags)
    if not flags.by and (names := _sheets_of_regions(chosen)):
        recipe = infer(contents, file, flags._replace(by=("sheet",)), origin)
        cause = (
            f"only their names tell the sheets {listed(names, 3)} apart, so each is a population"
        )
        remedy = "To confirm that, give --by sheet. To take only one, give --sheet."
        return recipe._replace(warnings=(Fault(None, cause, remedy),))

    parts, faults = [], []
    identities = _identities(chosen, file, partial(_texts, contents, file), flags, origin)
    for (found, holds), (identity, warnings) in zip(chosen, identities, strict=True):
        try:
            roles, of_roles, guesses = roles_of(found, holds, identity, flags)
        except BadFileError as error:
            faults += in_sheet(error.faults, found.sheet.name)
            continue
        if holds is Holds.COUNTS and flags.sum_parts and not identity.wholes:
            raise _no_whole(has_parts=bool(flags.by))
        where, said = (found.layout, found.number), (*warnings, *of_roles)
        parts.append(Part(*where, found.title, holds, identity, (*roles,), (*guesses,), said))
    if faults:
        raise BadFileError(*faults)
    is_assumed = any(getattr(sheet, "guessed_encoding", False) for sheet in contents)
    return Recipe(
        tuple(parts),
        assumed_encoding="cp1252" if is_assumed else None,
        pool_years=flags.pool_years,
        sum_parts=bool(flags.sum_parts),
        flags_used=_flags_used(parts),
    )


def _texts(contents: Sequence[Contents], file: SourceFile) -> list[str]:
    texts = [file.parts[-1]]
    for sheet in contents:
        if isinstance(sheet, Sheet):
            texts += [sheet.name or "", *sheet.margins]
        elif isinstance(sheet, NamedColumns):
            texts += [*sheet.unread, *(column.name for column in sheet.columns)]
    return texts


def _identities(
    chosen: _Chosen, file: SourceFile, texts: Texts, flags: Flags, origin: Origin
) -> list[tuple[Identity, list[Fault]]]:
    """HMD's counts are of both sexes, and each block of them stands alone."""
    clues = path_clues(file.parts)
    others = [found for found, holds in chosen if holds is not Holds.HMD_COUNTS]
    identities = iter(identify(others, clues, texts, flags, origin))
    of_counts = [Clue("sex", "total", "the header"), *(c for c in clues if c.field == "population")]

    def of_hmds_counts(found: Found) -> tuple[Identity, list[Fault]]:
        found = found._replace(title=found.title._replace(sex=None))
        ((identity, _),) = identify(
            [found], of_counts, texts, flags.only(["population", "year"]), origin
        )
        return identity, [*found.warnings]

    return [
        of_hmds_counts(found) if holds is Holds.HMD_COUNTS else next(identities)
        for found, holds in chosen
    ]


def _sheets_of_regions(chosen: _Chosen) -> list[str]:
    """Their names, if two sheets have different tables that nothing else tells apart.

    A name with a digit is a year, a number of a table, or a spreadsheet's own.
    """
    by_name = {found.sheet.name: found for found, _ in chosen if found.sheet.name}
    if len(by_name) < 2 or any(map(str.isdigit, "".join(by_name))):
        return []
    says = {name: _what_it_says(found) for name, found in by_name.items()}
    for one, other in combinations(by_name, 2):
        (kind, whose), (other_kind, other_whose) = says[one], says[other]
        is_same = all(a & b or not (a and b) for a, b in zip(whose, other_whose, strict=True))
        first, second = (np.array([*by_name[name].block.values.values()]) for name in (one, other))
        if kind == other_kind and is_same and not np.array_equal(first, second, equal_nan=True):
            return [*map(quoted, by_name)]
    return []


def _what_it_says(found: Found) -> tuple[object, list[set[str]]]:
    evidence = Evidence(found)
    whose = [evidence.says(field) for field in ("population", "sex", "kind", "year")]
    return (found.roles, found.block.labels["age"].texts[:3]), whose


def _no_whole(has_parts: bool) -> BadFileError:
    if has_parts:
        proposal = Proposal("", {"population": "CODE"}, is_needed=True)
        return BadFileError.of("--sum-parts finds no whole of the parts", proposals=[proposal])
    return BadFileError.of(
        "--sum-parts finds no parts to sum", "Leave it out.", unclear=Unclear.TABLES
    )


def _flags_used(parts: Sequence[Part]) -> frozenset[str]:
    used = {
        field
        for part in parts
        for field in ("population", "sex", "kind", "year")
        if getattr(part.identity, field).origin == FLAG
    }
    if any(part.layout.measures for part in parts):
        used |= {"columns", "values", "rates_per", "sheet", *OF_CELLS}
    if any(part.holds is Holds.COUNTS for part in parts):
        used |= {"from_counts", "pool_years", "sum_parts"}
    return frozenset(used)

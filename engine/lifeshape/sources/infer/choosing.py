"""Which blocks of a file hold life tables, HMD's counts, or counts to make tables from."""

from collections.abc import Sequence

import numpy as np

from lifeshape.sources.cells.block import with_sexes_placed
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, Sheet
from lifeshape.sources.infer.layouts import Found
from lifeshape.sources.infer.title import speaks_of
from lifeshape.sources.problems import BadFileError, NoTableError, Proposal, Unclear
from lifeshape.sources.recipe import Holds, Title
from lifeshape.sources.tables.counts import MEASURE_OF_TITLE
from lifeshape.sources.vocabulary.header import BASES, Certainty, Meaning
from lifeshape.sources.vocabulary.names import COUNT_NAME, name_clues, path_clues

IN_WORDS = {"qx": "probabilities of dying", "mx": "death rates", "lx": "survivors"}
_OF_SUBJECT = {"deathrate": "mx", "death": "deaths", "exposuretorisk": "exposure"}
_COUNTS = {"deaths", "exposure"}


def choose_blocks(
    blocks: Sequence[Found], file: SourceFile, flags: Flags
) -> list[tuple[Found, Holds]]:
    chosen, others = [], []
    should_hold_tables = file.named or file.gave_tables or bool(flags.values)
    for sheet in {found.layout.sheet: found.sheet for found in blocks}.values():
        _refuse_age_reached(sheet)
    for found in blocks:
        found = found._replace(title=_title_of(found, file.parts[-1]))
        if _holds_hmds_counts(found) and not flags.from_counts:
            block = with_sexes_placed(found.block, Holds.HMD_COUNTS)
            chosen.append((found._replace(block=block, meanings={}), Holds.HMD_COUNTS))
            continue
        found = _with_measure(found, file, flags)
        found = _with_ex_as_exposure(found) if flags.from_counts else found
        subject, has_basis = found.title.subject, not found.roles.isdisjoint(BASES)
        if flags.from_counts and ("exposure" in found.roles or found.roles == {"deaths"}):
            chosen.append((found, Holds.COUNTS))
        elif has_basis and (
            subject in (None, "lifetable") or (subject == "deathrate" and should_hold_tables)
        ):
            chosen.append((found, Holds.LIFE_TABLES))
        else:
            others.append(found)
    if not chosen:
        raise _no_table(others, BadFileError if should_hold_tables else NoTableError)
    return chosen


def _refuse_age_reached(sheet: Contents) -> None:
    if isinstance(sheet, Sheet) and speaks_of(sheet.margins, "age_reached"):
        raise BadFileError.of(
            "its figures are by the age reached during the year, and taking them for figures by "
            "exact age would add half a year to the life expectancy",
            "Get the table by exact age from its publisher.",
        )


def _title_of(found: Found, name: str) -> Title:
    """The block's own title, or else the one that HMD's name for a file of counts stands for."""
    named = COUNT_NAME.search(name)
    if found.title.subject or not named:
        return found.title
    subject = "death" if named[1].lower() == "deaths" else "exposuretorisk"
    kind = "cohort" if named[1].lower() == "cexposures" else "period"
    return Title(subject, kind=kind, age_width=1, year_width=1)


def _holds_hmds_counts(found: Found) -> bool:
    title = found.title
    single_years = (title.age_width, title.year_width) == (1, 1)
    is_by_sex = "female" in found.roles or (found.roles == {None} and "sex" in found.block.labels)
    return single_years and (title.subject, title.kind) in MEASURE_OF_TITLE and is_by_sex


def _no_table(blocks: Sequence[Found], error: type[BadFileError]) -> BadFileError:
    for found in blocks:
        if "exposure" in _with_ex_as_exposure(found).roles and found.roles & {"deaths", "dx"}:
            cause = "it has deaths and exposures, and not a life table"
            return error.of(cause, proposals=[Proposal("", {"from_counts": True}, is_needed=True)])
        if found.roles <= {None, "value"} and not found.title.subject:
            cause = "nothing tells what its values are, so it is not a life table yet"
            return error.of(cause, proposals=values_proposals("qx", "mx", "lx"))
    if "person_years" in blocks[0].roles:
        cause = "its Lx column holds person-years, and there is no lx, qx or mx"
        return BadFileError.of(cause, unclear=Unclear.COLUMNS)
    cause = "it holds rates, counts or a population, not a life table"
    return NoTableError.of(cause, unclear=Unclear.COLUMNS)


def values_proposals(*roles: str) -> list[Proposal]:
    """If none of them gives a table, the file has a further fault, and still needs the flag."""
    each = [Proposal(f"they are {IN_WORDS[role]}", {"values": role}) for role in roles]
    return [*each, Proposal("", {"values": roles[0]}, True, {"values": "|".join(roles)})]


def _with_ex_as_exposure(found: Found) -> Found:
    """Beside deaths and with no survivors, an actuary's Ex is the exposure."""
    if found.roles & {"exposure", "lx"} or not found.roles & {"deaths", "dx"}:
        return found
    meanings = {
        name: meaning._replace(role="exposure") if meaning.symbol == "Ex" else meaning
        for name, meaning in found.meanings.items()
    }
    return found._replace(meanings=meanings)


def _with_measure(found: Found, file: SourceFile, flags: Flags) -> Found:
    """Give a role to values whose header has none, as in a matrix, or only a vague one."""
    if "female" in found.roles:
        block = with_sexes_placed(found.block, Holds.LIFE_TABLES)
        found = found._replace(block=block, meanings={"values": Meaning(None, Certainty.WHOLLY)})
    meanings = dict(found.meanings)
    for name, meaning in meanings.items():
        if meaning.role in (None, "value") and (role := _stated_measure(found, name, file, flags)):
            certainty = Certainty.FLAGGED if flags.values else Certainty.WHOLLY
            meanings[name] = meaning._replace(role=role, certainty=certainty)
        elif meaning.role == "rate" and flags.values in ("mx", "qx"):
            meanings[name] = meaning._replace(role=flags.values)
    return found._replace(meanings=meanings)


def _stated_measure(found: Found, name: str, file: SourceFile, flags: Flags) -> str | None:
    title, block = found.title, found.block
    if stated := _OF_SUBJECT.get(title.subject or "") or flags.values:
        return stated
    for clues in (name_clues(found.sheet.name or "", ""), (*title.clues, *path_clues(file.parts))):
        measures = {clue.value for clue in clues if clue.field == "values"}
        if len(measures := measures if flags.from_counts else measures - _COUNTS) == 1:
            return measures.pop()
    # Only survivors start from the same round number in every table.
    values = block.values[name]
    most = np.fmax.reduce(values)
    at_first_age = values[block.labels["age"].codes == block.labels["age"].codes[0]]
    return "lx" if most in (1e3, 1e4, 1e5, 1e6, 1e7) and (at_first_age == most).all() else None

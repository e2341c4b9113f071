"""Which blocks of a file hold life tables, HMD's counts, or counts to make tables from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Labels
from lifeshape.sources.layout.block import Block
from lifeshape.sources.problems import BadFileError, NoTableError
from lifeshape.sources.tables.counts import holds_counts, title_of
from lifeshape.sources.vocabulary.header import BASES, Certainty, Meaning
from lifeshape.sources.vocabulary.names import name_clues, path_clues

_OF_SUBJECT = {"deathrate": "mx", "death": "deaths", "exposuretorisk": "exposure"}
_COUNTS = {"deaths", "exposure"}


class ChosenBlocks(NamedTuple):
    tables: list[Block]
    hmd_counts: list[Block]
    user_counts: list[Block]  # for --from-counts


def choose_blocks(blocks: Sequence[Block], file: SourceFile, flags: Flags) -> ChosenBlocks:
    chosen, unclear = ChosenBlocks([], [], []), []
    should_hold_tables = file.named or file.gave_tables or bool(flags.values)
    for block in blocks:
        if holds_counts(block, file.parts[-1]) and not flags.from_counts:
            chosen.hmd_counts.append(block)
            continue
        block = _with_measure(block._replace(title=title_of(block, file.parts[-1])), file, flags)
        block = _with_ex_as_exposure(block) if flags.from_counts else block
        subject, has_basis = block.title.subject, not block.roles.isdisjoint(BASES)
        if flags.from_counts and ("exposure" in block.roles or block.roles == {"deaths"}):
            chosen.user_counts.append(block)
        elif has_basis and (
            subject in (None, "lifetable") or (subject == "deathrate" and should_hold_tables)
        ):
            chosen.tables.append(block)
        elif should_hold_tables and (needs := _missing_flag(block)):
            unclear.append(block._replace(needs=(needs,)))
    if any(chosen):
        return chosen
    if unclear:  # to be refused with all else that it lacks
        return ChosenBlocks(unclear, [], [])
    if "person_years" in blocks[0].roles:
        cause = "its Lx column holds person-years, and there is no lx, qx or mx"
        raise BadFileError.of(cause, "If it holds survivors, give --column lx=HEADER.")
    cause = "it holds rates, counts or a population, not a life table"
    remedy = "Name a life-table file. If this is one, name its lx, qx or mx: --column qx=HEADER."
    raise NoTableError.of(cause, remedy)


def _missing_flag(block: Block) -> tuple[str, str] | None:
    if "exposure" in _with_ex_as_exposure(block).roles and block.roles & {"deaths", "dx"}:
        return "it has deaths and exposures, and not a life table", "--from-counts"
    if block.roles <= {None, "value"} and not block.title.subject:
        return (
            "nothing tells what its values are, so it is not a life table yet",
            "--values mx|qx|lx",
        )
    return None


def _with_ex_as_exposure(block: Block) -> Block:
    """Beside deaths and with no survivors, an actuary's Ex is the exposure."""
    if block.roles & {"exposure", "lx"} or not block.roles & {"deaths", "dx"}:
        return block
    meanings = {
        name: meaning._replace(role="exposure") if meaning.symbol == "Ex" else meaning
        for name, meaning in (block.meanings or {}).items()
    }
    return block._replace(meanings=meanings or block.meanings)


def _with_measure(block: Block, file: SourceFile, flags: Flags) -> Block:
    """Give a role to values whose header has none, as in a matrix, or only a vague one."""
    if block.meanings is None:
        if "female" not in block.values:
            return block
        block = _with_sexes_below(block)
    meanings = dict(block.meanings or {})
    for name, meaning in meanings.items():
        if meaning.role in (None, "value") and (role := _stated_measure(block, name, file, flags)):
            certainty = Certainty.FLAGGED if flags.values else Certainty.WHOLLY
            meanings[name] = meaning._replace(role=role, certainty=certainty)
        elif meaning.role == "rate" and flags.values in ("mx", "qx"):
            meanings[name] = meaning._replace(role=flags.values)
    return block._replace(meanings=meanings)


def _stated_measure(block: Block, name: str, file: SourceFile, flags: Flags) -> str | None:
    title = block.title
    if by_title := _OF_SUBJECT.get(title.subject or ""):
        return by_title
    if flags.values:
        return flags.values
    for clues in (name_clues(block.sheet or "", ""), (*title.clues, *path_clues(file.parts))):
        measures = {clue.value for clue in clues if clue.field == "values"}
        if len(measures := measures if flags.from_counts else measures - _COUNTS) == 1:
            return measures.pop()
    # Only survivors start from the same round number in every table.
    values = block.values[name]
    most = np.fmax.reduce(values)
    at_first_age = values[block.labels["age"].codes == block.labels["age"].codes[0]]
    return "lx" if most in (1e3, 1e4, 1e5, 1e6, 1e7) and (at_first_age == most).all() else None


def _with_sexes_below(block: Block) -> Block:
    """HMD's own text has a column for each."""
    sexes = list(block.values)
    stacked = block.part(np.tile(np.arange(len(block.line)), len(sexes)))
    stacked.labels["sex"] = Labels(np.repeat(np.arange(len(sexes)), len(block.line)), sexes)
    values = {"values": np.concatenate([*block.values.values()])}
    return stacked._replace(values=values, meanings={"values": Meaning(None, Certainty.WHOLLY)})

"""`--from-counts`: the deaths and exposures of a block, table by table."""

from typing import NamedTuple

import numpy as np

from lifeshape.models.arrays import Floats
from lifeshape.sources.flags import Flags
from lifeshape.sources.identity.evidence import Identity
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError, quoted
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.tables.sorting import Tables, sort_into_tables

MEASURES = ("deaths", "exposure")


class CountsOfTable(NamedTuple):
    """The deaths, or the exposures, of one table."""

    measure: str
    table: Tables  # with that one column
    age_width: int
    title: Title
    reading: Reading
    pool_years: int | None = None
    whole: str | None = None  # the population that it is to be summed into

    @property
    def name(self) -> str:
        population, sex, _, year, _ = self.table.keys[0]
        return f"{population} {sex} {year}"


def read_user_counts(
    block: Block, identity: Identity, reading: Reading, flags: Flags
) -> list[CountsOfTable]:
    tables, meanings = sort_into_tables(block, identity), block.meanings or {}
    values: dict[str, Floats] = {}
    roles_used = {}
    for measure, roles in (("deaths", ("deaths", "dx")), ("exposure", ("exposure",))):
        names = [name for name in meanings if meanings[name].role in roles]
        surest = max((meanings[name].certainty for name in names), default=None)
        names = [name for name in names if meanings[name].certainty == surest]
        if len(names) > 1:
            cause = f"{' and '.join(map(quoted, names[:2]))} could both be the {measure}"
            raise BadFileError.of(cause, f"Give --column {measure}=HEADER.")
        if names:
            values[measure], roles_used[names[0]] = tables.values[names[0]], measure
    tables, widths = tables._replace(values=values), checks.age_widths(tables, block.title)
    faults = [*checks.check_ages(tables, block.title, widths), *checks.check_values(tables)]
    checks.refuse(
        [*faults, *checks.check_ends(tables, block.title)] if block.title.subject else faults
    )
    reading.headers += [(text, roles_used.get(text, role)) for text, role in block.headers]
    wholes = identity.wholes if flags.sum_parts else {}
    if flags.sum_parts and not wholes:
        raise BadFileError.of("--sum-parts finds no parts to sum", "Give --by HEADER too.")
    reading.populations |= identity.populations | {one.population: one for one in wholes.values()}
    reading.flags_used |= identity.flags_used | {"from_counts", "pool_years", "sum_parts"}
    reading.warn(identity.warnings, block.sheet)
    return [
        CountsOfTable(
            measure,
            _single_table(tables, number, measure),
            width,
            block.title,
            reading,
            flags.pool_years,
            wholes[code].population if code in wholes else None,
        )
        for number, (width, (code, *_)) in enumerate(zip(widths.tolist(), tables.keys, strict=True))
        for measure in values
    ]


def _single_table(tables: Tables, number: int, measure: str) -> Tables:
    rows = slice(tables.start[number], tables.last[number] + 1)
    return Tables(
        keys=[tables.keys[number]],
        start=np.array([0]),
        last=tables.last[[number]] - tables.start[number],
        line=tables.line[rows],
        age=tables.age[rows],
        age_end=tables.age_end[rows],
        marked_open=tables.marked_open[rows],
        values={measure: tables.values[measure][rows]},
        is_whole_block=False,
    )

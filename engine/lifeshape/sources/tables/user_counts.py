"""`--from-counts`: the deaths and exposures of a block, table by table."""

from typing import NamedTuple

import numpy as np

from lifeshape.sources.cells.block import Block
from lifeshape.sources.recipe import Part, Recipe, Title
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
    block: Block, part: Part, recipe: Recipe, reading: Reading
) -> list[CountsOfTable]:
    tables, title = sort_into_tables(block, part.identity), part.title
    values = {one.role: tables.values[one.name] for one in part.roles}
    tables, widths = tables._replace(values=values), checks.age_widths(tables, title)
    faults = [*checks.check_ages(tables, title, widths), *checks.check_values(tables)]
    checks.refuse([*faults, *checks.check_ends(tables, title, block)] if title.subject else faults)
    wholes = part.identity.wholes if recipe.sum_parts else {}
    reading.populations |= {one.population: one for one in wholes.values()}
    return [
        CountsOfTable(
            measure,
            _single_table(tables, number, measure),
            width,
            title,
            reading,
            recipe.pool_years,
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

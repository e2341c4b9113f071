"""The reader. It knows no flags, and makes no guess at where or what a cell is."""

from collections.abc import Sequence

from lifeshape.sources.cells.block import Block, blocks_of, with_sexes_placed
from lifeshape.sources.formats.sheet import Contents
from lifeshape.sources.problems import BadFileError, Fault, in_sheet
from lifeshape.sources.recipe import Holds, Recipe
from lifeshape.sources.tables.counts import read_counts
from lifeshape.sources.tables.life_tables import read_life_tables
from lifeshape.sources.tables.reading import Reading, refuse_repeats
from lifeshape.sources.tables.user_counts import CountsOfTable, read_user_counts


def read(contents: Sequence[Contents], recipe: Recipe, reading: Reading) -> list[CountsOfTable]:
    """Fill the reading. Returns the counts that tables are still to be made from."""
    counted, faults, source = list[CountsOfTable](), list[Fault](), reading.file.source
    layout, blocks = None, dict[int, Block]()
    for part in recipe.parts:
        sheet, warnings = contents[part.layout.sheet], list[Fault]()
        try:
            if part.layout is not layout:
                blocks, layout = blocks_of(sheet, part.layout), part.layout
            block = with_sexes_placed(blocks[part.number], part.holds)
            if part.holds is Holds.LIFE_TABLES:
                tables, rows, warnings = read_life_tables(block, part, source)
                reading.tables += tables
                reading.rows.append(rows)
            elif part.holds is Holds.HMD_COUNTS:
                counts, rows = read_counts(block, part, source)
                reading.counts += counts
                reading.count_rows.append(rows)
            else:
                counted += read_user_counts(block, part, recipe, reading)
        except BadFileError as error:
            faults += in_sheet(error.faults, sheet.name)
        if part.holds is not Holds.HMD_COUNTS:
            reading.populations |= part.identity.populations
        reading.warn(in_sheet([*part.warnings, *warnings], sheet.name))
    if faults:
        raise BadFileError(*faults)
    refuse_repeats(reading.versions)
    reading.warn(recipe.warnings)
    return counted

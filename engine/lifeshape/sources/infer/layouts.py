"""The layouts of a file, and the blocks of rows that they give."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats
from lifeshape.sources import limits
from lifeshape.sources.cells.block import Block, blocks_of, by_title
from lifeshape.sources.cells.gathering import Grid, gather
from lifeshape.sources.cells.numbers import parse_numbers
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, HmdText, NamedColumns, Sheet
from lifeshape.sources.infer.decimal_marks import DecimalMarks
from lifeshape.sources.infer.headed import Headed, headed_columns
from lifeshape.sources.infer.headers import read_indicators
from lifeshape.sources.infer.shapes import measures_of
from lifeshape.sources.infer.title import read_title
from lifeshape.sources.infer.unused import refuse_absent_columns, warnings_of_unused
from lifeshape.sources.problems import (
    BadFileError,
    Fault,
    NoTableError,
    Unclear,
    in_sheet,
    no_header,
    quoted,
)
from lifeshape.sources.recipe import Layout, Measure, Title
from lifeshape.sources.vocabulary.header import BASES, YEAR_ROLES, Certainty, Meaning

_COUNTS = ("deaths", "dx", "exposure", "ex")  # the roles that counts may have
_HIDDEN = Fault(
    None, "which is hidden, a table was found and loaded", "To take only one sheet, give --sheet."
)


class Found(NamedTuple):
    """The rows under one title, with what is known of them so far."""

    sheet: Contents
    layout: Layout
    number: int  # of its title
    title: Title
    block: Block
    meanings: Mapping[str, Meaning] = {}  # by measure; none in HMD's own text, which has roles
    kind_of_years: str | None = None  # what the header over the years implies
    warnings: tuple[Fault, ...] = ()

    @property
    def roles(self) -> set[str | None]:
        return {meaning.role for meaning in self.meanings.values()} or set(self.block.values)


def find_blocks(
    contents: Sequence[Contents], flags: Flags, is_expected: bool, are_own_flags: bool
) -> list[Found]:
    """Those of every sheet. A sheet with none, such as one of notes, is passed over."""
    found, headed, faults, empty = list[Found](), list[Headed](), list[Fault](), list[Fault]()
    for number, sheet in enumerate(contents):
        if isinstance(sheet, HmdText):
            layout, title = Layout(number), read_title([(1, sheet.title_line)])
            found.append(Found(sheet, layout, 0, title, blocks_of(sheet, layout)[0]))
            continue
        try:
            headed += (own := [*headed_columns(sheet, number, flags, is_expected)])
            found += [block for one in own for block in _blocks_under(one, sheet, flags)]
        except BadFileError as error:
            (empty if isinstance(error, NoTableError) else faults).extend(
                in_sheet(error.faults, sheet.name)
            )
        limits.enforce(len(found), limits.SECTIONS, "titles in a file")
    refuse_absent_columns(headed, flags, are_own_flags)
    if faults:
        raise BadFileError(*faults)
    if not found:
        raise NoTableError(max(empty or no_header().faults, key=lambda fault: bool(fault.line)))
    return found


def _blocks_under(headed: Headed, sheet: Sheet | NamedColumns, flags: Flags) -> Iterator[Found]:
    section, labels = headed.section, headed.columns.labels
    kind = YEAR_ROLES.get(labels["year"].role or "") if "year" in labels else None
    warnings = [*headed.warnings, *warnings_of_unused(headed.columns, flags)]
    if isinstance(sheet, Sheet):
        warnings += sheet.warnings + (_HIDDEN,) * sheet.is_hidden
    for layout in _layouts(headed, flags):
        grid = gather(sheet, layout)
        values, measures, of_numbers = _numbers(grid, layout, sheet, section.titles[0], flags)
        layout = layout._replace(measures=measures)
        if layout.label("indicator") and len(measures) < len(grid.cells):
            blocks = blocks_of(sheet, layout)  # whose rows depend on its measures
        else:
            blocks = by_title(sheet, grid.rows, values, layout)
        meanings = {measure.name: measure.meaning for measure in measures}
        for number, block in blocks.items():
            title = section.titles[number]
            yield Found(
                sheet, layout, number, title, block, meanings, kind, (*of_numbers, *warnings)
            )


def _layouts(headed: Headed, flags: Flags) -> Iterator[Layout]:
    layout, line, (labels, values, _) = headed.layout, headed.section.header_line, headed.columns
    texts = headed.rows["indicator"].unique(maintain_order=True) if "indicator" in labels else ()
    indicators = dict(zip(texts, read_indicators([*texts], flags), strict=True))
    if not (tables := measures_of(values, labels, indicators)):
        if "age" in labels and flags.exact:
            cause = "this table has none of the columns of values that --column names"
            raise BadFileError.of(cause, "Name them as they are now.", line)
        raise no_header(line)
    for measures in tables:
        first = measures[0].columns[0]
        if not ("age" in labels or first.age):
            has_basis = any(measure.meaning.role in BASES[:3] for measure in measures)
            error = BadFileError if has_basis and headed.rows.height > 2 else NoTableError
            raise error.of("the header has no age", line=line, unclear=Unclear.COLUMNS)
        needed = (one for one in layout.labels if first.indicator or one.role != "indicator")
        yield layout._replace(labels=tuple(needed), measures=measures)


def _numbers(
    grid: Grid, layout: Layout, sheet: Sheet | NamedColumns, title: Title, flags: Flags
) -> tuple[dict[str, Floats], tuple[Measure, ...], list[Fault]]:
    """The values of the measures that have any, those with their decimal marks, and warnings."""
    line, usual_mark = grid.rows["line"], getattr(sheet, "decimal_mark", None)
    marks = DecimalMarks([(one, grid.cells[one.name]) for one in layout.measures], line, usual_mark)
    values, measures, warnings, faults = {}, [], list[Fault](), {}
    for measure in layout.measures:
        cells = grid.cells[measure.name]
        try:
            decimal_marks, guesses = marks.of(measure)
            measure = measure._replace(decimal_marks=decimal_marks)
            values[measure.name] = parse_numbers(measure, cells, line)
        except BadFileError as error:
            faults[measure] = error.faults[0]
            continue
        # The scale of a life table's columns is checked later. That of counts cannot be.
        warnings += guesses if flags.from_counts else ()
        # A cell with a per cent sign has its scale, whatever its header says.
        if cells.dtype == pl.String and cells.head(999).str.ends_with("%").any():
            measure = measure._replace(meaning=measure.meaning._replace(per=1))
        measures.append(measure)
    filled = [one for one in measures if not np.isnan(values[one.name]).all()]
    if not all(_can_be_spared(measure, filled, title, flags) for measure in faults):
        raise BadFileError(*faults.values())
    warnings += (left_out(measure.name, fault) for measure, fault in faults.items())
    measures = filled or measures  # a blank column can be derived
    return {one.name: values[one.name] for one in measures}, tuple(measures), warnings


def _can_be_spared(faulty: Measure, sound: Sequence[Measure], title: Title, flags: Flags) -> bool:
    """In one of HMD's files, any fault shows that the file is damaged."""
    if title.subject or faulty.meaning.is_flagged:
        return False
    sure = {one.meaning.role for one in sound if one.meaning.certainty > Certainty.PARTLY}
    if flags.from_counts and faulty.meaning.role not in _COUNTS and sure.intersection(_COUNTS):
        return True
    is_needed = flags.from_counts and faulty.meaning.role in _COUNTS
    return not (is_needed or sure.isdisjoint(BASES))


def left_out(name: str, fault: Fault) -> Fault:
    """The warning for a fault in a column that the table can do without."""
    return Fault(fault.line, fault.cause, f"{quoted(name)} is not needed, so it was left out.")

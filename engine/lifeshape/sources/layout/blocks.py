"""Finding the blocks in the contents of a file."""

from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from lifeshape.errors import Problem
from lifeshape.models.arrays import Floats
from lifeshape.sources import limits
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, HmdText, Labels, NamedColumns, Sheet
from lifeshape.sources.layout import shapes
from lifeshape.sources.layout.as_told import as_told
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.columns import columns_of, sort_columns
from lifeshape.sources.layout.grid import Column, Grid
from lifeshape.sources.layout.headers import read_header
from lifeshape.sources.layout.numbers import parse_numbers
from lifeshape.sources.layout.proposals import left_out, observe, panels
from lifeshape.sources.layout.sections import Section, sections
from lifeshape.sources.layout.title import Title, read_title
from lifeshape.sources.problems import (
    BadFileError,
    NoTableError,
    Observations,
    in_sheet,
    no_header,
    problem_at,
)
from lifeshape.sources.vocabulary.header import BASES, Certainty, Meaning

_Parsed = tuple[list[tuple[Column, Floats]], list[Problem]]  # with the guesses at decimal marks

# HMD's unrounded .csv has no header. Its other columns are exposure, deaths and px.
_HMD_CSV = {"year": 1, "year_end": 2, "age": 3, "mx": 6, "ax": 7, "qx": 8, "lx": 10, "dx": 11}
_HMD_CSV |= {"Lx": 12, "Tx": 13, "ex": 14}
_HIDDEN = problem_at(
    None, "which is hidden, a table was found and loaded", "To take only one sheet, give --sheet."
)


def find_blocks(
    contents: Sequence[Contents], flags: Flags, is_expected: bool, seen: Observations
) -> list[Block]:
    """The blocks of every sheet. A sheet with none, such as one of notes, is passed over."""
    blocks: list[Block] = []
    problems: list[Problem] = []
    empty: list[Problem] = []
    for part in contents:
        sheet = part.name if isinstance(part, Sheet) else None
        try:
            blocks += list(_blocks_of(part, flags, is_expected, seen))  # all or none
        except BadFileError as error:
            in_this_sheet = [in_sheet(problem, sheet) for problem in error.problems]
            (empty if isinstance(error, NoTableError) else problems).extend(in_this_sheet)
        limits.enforce(len(blocks), limits.SECTIONS, "titles in a file")
    if problems:
        raise BadFileError(*problems)
    if not blocks:
        raise NoTableError(
            max(empty or no_header().problems, key=lambda problem: bool(problem.line))
        )
    return blocks


def _blocks_of(
    part: Contents, flags: Flags, is_expected: bool, seen: Observations
) -> Iterator[Block]:
    if isinstance(part, HmdText):
        seen.is_hmds = True
        yield Block(read_title([(1, part.title_line)]), part.line, part.labels, part.values)
    elif isinstance(part, NamedColumns):
        seen.headers += [(name, "") for name in part.unread]
        if not part.columns:
            raise no_header()
        named = read_header(
            (tuple(cells.name for cells in part.columns),), len(part.columns), flags
        )
        columns = [
            Column(*heading, cells) for heading, cells in zip(named, part.columns, strict=True)
        ]
        rows = pl.select(line=pl.int_range(1, len(part.columns[0]) + 1), section=0)
        for block in _blocks_of_columns(columns, Section((), None, [Title()], rows), flags, seen):
            yield block._replace(is_ragged=True, headers=tuple(seen.headers))
    else:
        if is_expected and not flags.columns and _is_hmds_csv(part):
            flags = flags._replace(columns=tuple((role, f"#{n}") for role, n in _HMD_CSV.items()))
        yield from _blocks_of_sheet(_with_ages_spelt_out(part, flags), flags, seen)


def _blocks_of_sheet(sheet: Sheet, flags: Flags, seen: Observations) -> Iterator[Block]:
    seen.guessed_encoding |= sheet.guessed_encoding
    warnings = sheet.warnings + (_HIDDEN,) * sheet.is_hidden
    for section in sections(sheet, flags.overrides):
        seen.header_lines.setdefault(sheet.name, section.header_line)
        seen.is_hmds = bool(section.titles[0].subject)
        columns = columns_of(section, sheet, flags)
        seen.proposals += () if flags.range else panels(columns, section.header_line)
        for block in _blocks_of_columns(columns, section, flags, seen, sheet.decimal_mark):
            block = block._replace(sheet=sheet.name, guessed_encoding=sheet.guessed_encoding)
            yield block._replace(warnings=block.warnings + warnings)


def _with_ages_spelt_out(sheet: Sheet, flags: Flags) -> Sheet:
    """A row whose age is a word, such as `infants`, would not be known for a row."""
    ages = {a: b for role, a, b in flags.parts("map") if role == "age" and a[:1].isalpha()}
    cells = pl.col("cells").list.eval(pl.element().replace(ages))
    return sheet._replace(rows=sheet.rows.with_columns(cells)) if ages else sheet


def _is_hmds_csv(sheet: Sheet) -> bool:
    first = sheet.rows["cells"][0].to_list() if sheet.rows.height else []
    is_years = all(cell.isdigit() and len(cell) == 4 for cell in first[:2])
    return len(first) == 14 and is_years and first[2] == "0" and first[0] <= first[1]


def _blocks_of_columns(
    columns: list[Column],
    section: Section,
    flags: Flags,
    seen: Observations,
    decimal_mark: str | None = None,
) -> Iterator[Block]:
    line = section.header_line
    columns = [
        column._replace(header=column.header or f"#{n}") for n, column in enumerate(columns, 1)
    ]
    columns, rows, warnings = as_told(columns, section.rows.select("line", "section"), flags)
    sorted_columns = sort_columns(columns, rows, line, flags.overrides)
    observe(seen, sorted_columns)
    for grid in shapes.by_age(sorted_columns.grid, flags):
        if not grid.values and flags.exact and "age" in grid.rows:
            cause = "this table has none of the columns of values that --column names"
            raise BadFileError.of(cause, "Name them as they are now.", line)
        if not grid.values:
            raise no_header(line)
        if "age" not in grid.rows:
            has_basis = any(column.role in BASES[:3] for column in grid.values)
            error = BadFileError if has_basis and grid.rows.height > 2 else NoTableError
            raise error.of("the header has no age", "Give --column age=HEADER.", line)
        whole = _parse_cells(grid, decimal_mark)
        # The scale of a life table's columns is checked later. That of counts cannot be.
        guesses = whole.warnings if flags.from_counts else ()
        whole = whole._replace(
            place_header=sorted_columns.place_header,
            headers=sorted_columns.headers,
            warnings=(
                *warnings,
                *guesses,
                *sorted_columns.warnings,
                *left_out(sorted_columns, flags),
            ),
        )
        has_value = ~np.isnan(np.array([*whole.values.values()])).all(axis=0)
        numbers = grid.rows["section"].to_numpy()
        for number, title in enumerate(section.titles):
            if (
                block_rows := np.flatnonzero(
                    (numbers == number) & (has_value | (not grid.is_ragged))
                )
            ).size:
                block = whole if len(block_rows) == len(numbers) else whole.part(block_rows)
                yield block._replace(title=title._replace(kind_of_years=sorted_columns.kind))


def _parse_cells(grid: Grid, decimal_mark: str | None) -> Block:
    limits.enforce(len(grid.values), limits.MEASURE_COLUMNS, "columns of measures in a table")
    rows = grid.rows
    if "year_end" in rows and "year" in rows:
        rows = rows.with_columns(year=pl.concat_str("year", "year_end", separator="-"))
    labels = {
        column.name: Labels.of(column)
        for column in rows.drop("line", "section", "year_end", strict=False)
    }
    values: dict[str, Floats] = {}
    meanings: dict[str, Meaning] = {}
    stacked: dict[str, tuple[str, ...]] = {}
    parsed, guesses = _numbers(grid.values, rows["line"], decimal_mark)
    has_any = not all(np.isnan(numbers).all() for _, numbers in parsed)
    for column, numbers in parsed:
        if not (has_any and np.isnan(numbers).all()):  # a blank column can be derived
            name = column.header
            while name in values:
                name += " (again)"
            # A cell with a per cent sign has its scale, whatever its header says.
            is_share = column.cells.cast(pl.String).head(999).str.ends_with("%").any()
            values[name] = numbers
            meanings[name] = column.meaning._replace(per=1) if is_share else column.meaning
            stacked[name] = column.stacked or (name,)
    block = Block(Title(), rows["line"].to_numpy(), labels, values, meanings)
    return block._replace(is_ragged=grid.is_ragged, stacked=stacked, warnings=tuple(guesses))


def _numbers(columns: list[Column], line: pl.Series, decimal_mark: str | None) -> _Parsed:
    """Text among the numbers is a fault, except in a doubtful column that the table can spare."""

    def parsed(chosen: list[Column]) -> _Parsed:
        given = [(column.header, column.role or "", column.cells) for column in chosen]
        numbers, guesses = parse_numbers(given, line, decimal_mark)
        return list(zip(chosen, numbers, strict=True)), guesses

    sure = [column for column in columns if column.meaning.certainty > Certainty.PARTLY]
    try:
        return parsed(columns)
    except BadFileError:
        if len(sure) == len(columns) or all(column.role not in BASES for column in sure):
            raise
        return parsed(sure)

"""From the cells of a section to a block of typed columns."""

from collections import Counter

import numpy as np
import polars as pl

from lifeshape.models.arrays import Floats
from lifeshape.sources.formats.sheet import Labels
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.labels import parse_age
from lifeshape.sources.layout.numbers import parse_numbers
from lifeshape.sources.layout.sections import Section
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError, problem_at, quoted
from lifeshape.sources.vocabulary import header


def section_block(section: Section, sheet: str | None) -> Block:
    cells = section.rows["cells"]
    known = [index for index, role in enumerate(header.roles(section.header)) if role]
    columns = [(section.header[index], cells.list.get(index)) for index in known]
    block = to_block(columns, section.rows["line"], section.title, section.header_line)
    return block._replace(sheet=sheet)


def to_block(
    named: list[tuple[str, pl.Series]],
    line: pl.Series,
    title: Title,
    header_line: int | None = None,
) -> Block:
    """Type the columns that have a role. Each is given as its header and its cells."""
    roles = [role or "" for role in header.roles([name for name, _ in named])]
    columns = [(name, role, cells) for (name, cells), role in zip(named, roles, strict=True)]
    columns = [column for column in columns if not _counts_people(*column)]
    for role, count in Counter(role for _, role, _ in columns).items():
        if count > (2 if role == "lx" else 1):  # lx and Lx
            same = ", ".join(quoted(name) for name, own, _ in columns if own == role)
            cause = f"the columns {same} mean the same"
            raise BadFileError(
                problem_at(header_line, cause, "Put tables below each other, not beside.")
            )
    labels = {
        role: Labels.of(cells.cast(pl.String))
        for _, role, cells in columns
        if role in header.LABELS
    }
    _refuse_row_numbers(columns, header_line)
    wanted = header.VALUES if set(roles) & set(header.VALUES) else header.BY_SEX
    numeric = [column for column in columns if column[1] in wanted]
    places = (header.plain(name) for name, role, _ in columns if role in ("population", "region"))
    block = Block(title, line.to_numpy(), labels, {}, place_header=next(places, ""))
    parsed = parse_numbers(numeric, line)
    blank = [bool(np.isnan(values).all()) for values in parsed]
    called_lx = []
    for (name, role, _), values, is_blank in zip(numeric, parsed, blank, strict=True):
        if is_blank and role in header.VALUES and not all(blank):
            continue  # it can be derived
        if role == "lx":
            called_lx.append((name, values))
        else:
            block.values[role] = values
    if called_lx:
        block.values.update(_tell_lx_from_person_years(called_lx, block))
    return block


def _counts_people(name: str, role: str, cells: pl.Series) -> bool:
    """A column called Population may hold a size, not a name."""
    if header.plain(name) != "population":
        return False
    return cells.cast(pl.String).str.contains(r"^[\d.,\s]*$").all()


def _refuse_row_numbers(columns: list[tuple[str, str, pl.Series]], line: int | None) -> None:
    """x is a name for age, but X is also R's name for the row numbers."""
    for name, _, cells in columns:
        numbers = cells.cast(pl.Int64, strict=False) if name in ("x", "X") else None
        if numbers is not None and numbers.to_list() == list(range(1, len(cells) + 1)):
            cause = f"the column {name} counts 1, 2, 3, so it may number the rows and not hold ages"
            raise BadFileError(problem_at(line, cause, "Call the column of ages Age."))


def _tell_lx_from_person_years(
    columns: list[tuple[str, Floats]], block: Block
) -> dict[str, Floats]:
    """Decide by the values at the first age, since letter case is often lost or changed."""
    starts = np.array([age.start for age in block.parse("age", parse_age)])
    age = starts[block.labels["age"].codes]
    youngest, *older = np.unique(starts)
    first = (age == youngest) & (columns[0][1] > 0)
    if len(columns) == 2:
        (_, a), (_, b) = sorted(columns, key=lambda column: "L" in column[0])
        # Those alive at x live at most one year each in a one-year group, and more in a wider one.
        excess = np.nansum(b[first] - a[first])
        swapped = excess > 0 if not older or older[0] - youngest == 1 else excess < 0
        return {"lx": b, "person_years": a} if swapped else {"lx": a, "person_years": b}

    name, values = columns[0]
    if "person_years" in block.values or not first.any():
        return {"lx": values}
    radix = values[first]
    round_radix = (radix == radix[0]).all() and float(f"{radix[0]:.0e}") == radix[0]
    sums_to_tx = "person_years_above" in block.values and np.isclose(
        np.nansum(values), np.nansum(block.values["person_years_above"][first]), rtol=1e-4
    )
    spelt_so = name.startswith("L") and ("x" in name or youngest == 0)
    return {"person_years" if sums_to_tx or (spelt_so and not round_radix) else "lx": values}

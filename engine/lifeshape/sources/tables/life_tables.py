"""The life tables of a block: checked, completed and described."""

import numpy as np

from lifeshape.models.arrays import Ints, Mask, Rows
from lifeshape.records import TableVersion
from lifeshape.sources.cells.block import Block
from lifeshape.sources.problems import Fault
from lifeshape.sources.recipe import Part, Title
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.by_role import by_role
from lifeshape.sources.tables.completing import with_all_columns
from lifeshape.sources.tables.ends import has_hmd_layout, without_trailing_blanks
from lifeshape.sources.tables.findings import as_faults
from lifeshape.sources.tables.last_age import judge_last_age, with_rates_continued
from lifeshape.sources.tables.plausibility import check_plausible, extrapolated_years
from lifeshape.sources.tables.sorting import Tables, checksums, sort_into_tables, year_width
from lifeshape.sources.vocabulary.header import VALUES


def read_life_tables(
    block: Block, part: Part, source: str
) -> tuple[list[TableVersion], Rows, list[Fault]]:
    """Their versions, their rows end to end, and warnings."""
    tables, title = sort_into_tables(block, part.identity), part.title
    tables = by_role(tables, part.roles) if part.roles else tables
    age_widths = checks.age_widths(tables, title)
    faults = [
        *checks.check_ages(tables, title, age_widths),
        *checks.check_ends(tables, title, block),
    ]
    warnings = [] if title.subject or block.is_ragged else checks.ending_sooner(tables)
    is_whole = has_hmd_layout(tables)
    if not is_whole and not faults:
        tables, new_warnings = without_trailing_blanks(tables)
        warnings, age_widths = warnings + new_warnings, checks.age_widths(tables, title)
    checks.refuse([*faults, *checks.check_values(tables)])
    warnings += checks.disagreements(tables)
    derived = ", ".join(name for name in VALUES if name not in tables.values) or None
    is_extrapolated = np.zeros(len(tables.keys), bool)
    if not is_whole:
        tables, is_extrapolated, new_warnings = _completed(tables)
        warnings += new_warnings
    warnings += as_faults(check_plausible(tables, is_extrapolated, part.guesses))
    years = year_width(tables, part.identity.year_width)
    versions, rows = versions_and_rows(
        tables, title, source, age_widths, years, derived, is_extrapolated
    )
    return versions, rows, warnings


def _completed(tables: Tables) -> tuple[Tables, Mask, list[Fault]]:
    """The tables with all their columns; which of them end in an extrapolation; and warnings."""
    if "mx" not in tables.values:
        return *with_all_columns(tables), []
    is_closed, warnings = judge_last_age(tables)
    tables, is_extrapolated = with_all_columns(with_rates_continued(tables, is_closed))
    return tables, is_extrapolated | is_closed, as_faults(warnings)


def versions_and_rows(
    tables: Tables,
    title: Title,
    source: str,
    age_widths: Ints,
    years: int,
    derived: str | None,
    is_extrapolated: Mask,
) -> tuple[list[TableVersion], Rows]:
    """The versions and the rows of tables that have all their columns."""
    values = tables.values
    radix = np.where(tables.age[tables.start] == 0, values["lx"][tables.start], np.nan)
    per_table = zip(
        tables.keys,
        age_widths.tolist(),
        tables.sizes.tolist(),
        radix.tolist(),
        checksums(tables, [values[name] for name in VALUES]),
        np.where(radix > 0, extrapolated_years(tables, is_extrapolated), np.nan).tolist(),
        strict=True,
    )
    versions = [
        TableVersion(
            population,
            sex,
            kind,
            f"{ages}x{years}",
            year,
            year_end,
            title.last_modified,
            title.protocol,
            source,
            size,
            l0 if l0 > 0 else None,
            derived,
            checksum,
            guessed if guessed >= 0 else None,
        )
        for (population, sex, kind, year, year_end), ages, size, l0, checksum, guessed in per_table
    ]
    rows: Rows = {
        "age": tables.age,
        "width": tables.width,
        **{name: values[name] for name in VALUES},
    }
    return versions, rows

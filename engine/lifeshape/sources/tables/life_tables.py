"""The life tables of a block: checked, completed and described."""

from typing import NamedTuple

import numpy as np

from lifeshape.errors import Problem
from lifeshape.models.arrays import Ints, Rows
from lifeshape.records import TableVersion
from lifeshape.sources.identity.evidence import Identity
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.accounts import Use
from lifeshape.sources.tables.believe import believe
from lifeshape.sources.tables.derive import complete
from lifeshape.sources.tables.ends import is_as_hmds, with_tidy_ends
from lifeshape.sources.tables.sorting import Tables, checksums, sort_into_tables, year_width
from lifeshape.sources.vocabulary.header import VALUES


class LifeTables(NamedTuple):
    versions: list[TableVersion]
    rows: Rows  # end to end
    warnings: list[Problem]
    uses: dict[str, Use]  # what became of each column of values, by header


def read_life_tables(block: Block, identity: Identity, source: str, per: int | None) -> LifeTables:
    tables, title = sort_into_tables(block, identity), block.title
    uses: dict[str, Use] = {}
    warnings, age_widths = [*identity.warnings], checks.age_widths(tables, title)
    faults = [*checks.check_ages(tables, title, age_widths)]
    if block.meanings is not None:
        try:
            tables, uses, doubts = believe(tables, block.meanings, per or title.per)
        except BadFileError as error:
            raise BadFileError(*(faults or error.problems)) from None
        warnings += doubts
    faults += checks.check_ends(tables, title, block.is_ragged)
    is_whole = is_as_hmds(tables)
    if not is_whole and not faults:
        tables, doubts = with_tidy_ends(tables)
        warnings, age_widths = warnings + doubts, checks.age_widths(tables, title)
    checks.refuse([*faults, *checks.check_values(tables)])
    warnings += checks.disagreements(tables)
    values = tables.values if is_whole else complete(tables)
    derived = ", ".join(name for name in VALUES if name not in tables.values) or None
    tables = tables._replace(values=values)
    years = year_width(tables, identity.year_width)
    return LifeTables(*described(tables, title, source, age_widths, years, derived), warnings, uses)


def described(
    tables: Tables, title: Title, source: str, age_widths: Ints, years: int, derived: str | None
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
        )
        for (population, sex, kind, year, year_end), ages, size, l0, checksum in per_table
    ]
    rows: Rows = {
        "age": tables.age,
        "width": tables.width,
        **{name: values[name] for name in VALUES},
    }
    return versions, rows

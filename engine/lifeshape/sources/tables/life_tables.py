"""The life tables of a block: checked, completed and described."""

import numpy as np

from lifeshape.errors import Problem
from lifeshape.models.arrays import Rows
from lifeshape.records import TableVersion
from lifeshape.sources.identity.evidence import Identity
from lifeshape.sources.layout.block import Block
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.derive import complete
from lifeshape.sources.tables.sorting import checksums, sort_into_tables, year_width
from lifeshape.sources.vocabulary.header import VALUES


def holds_life_tables(block: Block) -> bool:
    has_basis = not {"lx", "qx", "mx"}.isdisjoint(block.values)
    return has_basis and block.title.subject in (None, "lifetable")


def read_life_tables(
    block: Block, identity: Identity, source: str
) -> tuple[list[TableVersion], Rows, list[Problem]]:
    """The tables, their rows end to end, and the warnings."""
    tables, title = sort_into_tables(block, identity), block.title
    age_widths = checks.age_widths(tables, title)
    checks.refuse([*checks.check_ages(tables, title, age_widths), *checks.check_values(tables)])
    warnings = [*identity.warnings, *checks.disagreements(tables)]

    width = tables.next_row(tables.age) - tables.age
    values = complete(tables, width)
    derived = ", ".join(name for name in VALUES if name not in tables.values) or None
    years = year_width(tables, identity.year_width)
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
    rows: Rows = {"age": tables.age, "width": width, **{name: values[name] for name in VALUES}}
    return versions, rows, warnings

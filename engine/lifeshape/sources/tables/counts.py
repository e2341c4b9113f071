"""HMD's deaths and exposures by single year of age, which the bootstrap draws from."""

import numpy as np

from lifeshape.models.arrays import Rows
from lifeshape.records import CountVersion
from lifeshape.sources.cells.block import Block
from lifeshape.sources.problems import BadFileError, Proposal
from lifeshape.sources.recipe import Part
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.sorting import checksums, sort_into_tables

_SEXES = ("female", "male")
MEASURE_OF_TITLE = {
    ("death", "period"): "deaths",
    ("exposuretorisk", "period"): "exposure",
    ("exposuretorisk", "cohort"): "exposure",
}


def read_counts(block: Block, part: Part, source: str) -> tuple[list[CountVersion], Rows]:
    """One version for each year, and the rows of all of them end to end."""
    if not set(_SEXES) <= block.values.keys():
        proposal = Proposal("you want tables made from them", {"from_counts": True}, True)
        raise BadFileError.of("it lacks the counts of females or of males", proposals=[proposal])
    years, title = sort_into_tables(block, part.identity), part.title
    single = np.ones(len(years.start), np.int64)
    faults = [*checks.check_ages(years, title, single), *checks.check_ends(years, title, block)]
    checks.refuse([*faults, *checks.check_values(years)])
    if (years.age[years.last] != checks.HMD_OPEN_AGE).any():
        raise BadFileError.of("its counts do not end at age 110+, as HMD's do")

    measure = MEASURE_OF_TITLE[title.subject or "", title.kind or ""]
    columns = {sex: years.values[sex] for sex in _SEXES}
    versions = [
        CountVersion(population, measure, kind, year, title.last_modified, source, size, checksum)
        for (population, _, kind, year, _), size, checksum in zip(
            years.keys, years.sizes.tolist(), checksums(years, [*columns.values()]), strict=True
        )
    ]
    return versions, {"age": years.age, **columns, "total": np.full(len(years.age), np.nan)}

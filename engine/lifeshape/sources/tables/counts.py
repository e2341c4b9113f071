"""HMD's deaths and exposures by single year of age, which the bootstrap draws from."""

import numpy as np

from lifeshape.models.arrays import Rows
from lifeshape.records import CountVersion
from lifeshape.sources.find.files import SourceFile
from lifeshape.sources.flags import Flags, Origin
from lifeshape.sources.identity.evidence import Identity, identify
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.sorting import checksums, sort_into_tables
from lifeshape.sources.vocabulary.names import COUNT_NAME, Clue, path_clues

_SEXES = ("female", "male")
_MEASURES = {
    ("death", "period"): "deaths",
    ("exposuretorisk", "period"): "exposure",
    ("exposuretorisk", "cohort"): "exposure",
}


def title_of(block: Block, name: str) -> Title:
    """The block's own title, or else the one that HMD's name for the file stands for."""
    named = COUNT_NAME.search(name)
    if block.title.subject or not named:
        return block.title
    subject = "death" if named[1].lower() == "deaths" else "exposuretorisk"
    kind = "cohort" if named[1].lower() == "cexposures" else "period"
    return Title(subject, kind=kind, age_width=1, year_width=1)


def holds_counts(block: Block, name: str) -> bool:
    title = title_of(block, name)
    single_years = (title.age_width, title.year_width) == (1, 1)
    is_by_sex = "female" in block.values or (block.roles == {None} and "sex" in block.labels)
    return single_years and (title.subject, title.kind) in _MEASURES and is_by_sex


def _with_sexes_beside(block: Block) -> Block:
    """As HMD's own text is read. Other files have had their sexes put below each other."""
    if block.meanings is None:
        return block
    (codes, texts), (values,) = block.labels["sex"], block.values.values()
    rows = {sex: np.flatnonzero(codes == code) for code, sex in enumerate(texts)}
    first = block.part(rows[texts[0]])
    del first.labels["sex"]
    beside = {sex: values[of_sex] for sex, of_sex in rows.items() if len(of_sex) == len(first.line)}
    return first._replace(values=beside, meanings=None)


def read_counts(
    block: Block, file: SourceFile, flags: Flags, origin: Origin
) -> tuple[list[CountVersion], Rows, Identity]:
    """One version for each year, and the rows of all of them end to end."""
    title, block = title_of(block, file.parts[-1]), _with_sexes_beside(block)
    if not set(_SEXES) <= block.values.keys():
        remedy = "To make tables from the counts of one sex, give --from-counts."
        raise BadFileError.of("it lacks the counts of females or of males", remedy)
    block = block._replace(title=title._replace(sex=None))
    clues = [clue for clue in path_clues(file.parts) if clue.field == "population"]
    clues.append(Clue("sex", "total", "the header"))
    (identity,) = identify([block], clues, flags._replace(sex=None, kind=None), origin)
    years = sort_into_tables(block, identity)
    single = np.ones(len(years.start), np.int64)
    faults = [*checks.check_ages(years, title, single), *checks.check_ends(years, title)]
    checks.refuse([*faults, *checks.check_values(years)])
    if (years.age[years.last] != checks.HMD_OPEN_AGE).any():
        raise BadFileError.of("its counts do not end at age 110+, as HMD's do")

    measure = _MEASURES[title.subject or "", title.kind or ""]
    columns = {sex: years.values[sex] for sex in _SEXES}
    versions = [
        CountVersion(
            population, measure, kind, year, title.last_modified, file.source, size, checksum
        )
        for (population, _, kind, year, _), size, checksum in zip(
            years.keys, years.sizes.tolist(), checksums(years, [*columns.values()]), strict=True
        )
    ]
    return (
        versions,
        {"age": years.age, **columns, "total": np.full(len(years.age), np.nan)},
        identity,
    )

"""`--from-counts`: life tables from deaths and exposures, which may lie in different files."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lifeshape.models import rebuild
from lifeshape.models.arrays import Floats, quiet
from lifeshape.records import CountVersion
from lifeshape.sources.identity.evidence import Identity
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.title import Title
from lifeshape.sources.problems import BadFileError, in_file, problem_at, quoted
from lifeshape.sources.tables import checks
from lifeshape.sources.tables.derive import complete
from lifeshape.sources.tables.life_tables import described
from lifeshape.sources.tables.reading import Reading, refuse_repeats
from lifeshape.sources.tables.sorting import Tables, checksums, sort_into_tables
from lifeshape.sources.vocabulary.header import BY_SEX, VALUES

_MEASURES = ("deaths", "exposure")
_Year = tuple[str, str, int, int]  # population, kind, first and last year


class Counted(NamedTuple):
    """The deaths, or the exposures, of one table."""

    measure: str
    table: Tables  # with that one column
    age_width: int
    title: Title
    reading: Reading


def read_own_counts(block: Block, identity: Identity, reading: Reading) -> list[Counted]:
    tables, said = sort_into_tables(block, identity), block.meanings or {}
    values: dict[str, Floats] = {}
    for measure, roles in (("deaths", ("deaths", "dx")), ("exposure", ("exposure",))):
        names = [name for name in said if said[name].role in roles]
        names = [n for n in names if said[n].certainty == max(said[o].certainty for o in names)]
        if len(names) > 1:
            cause = f"{' and '.join(map(quoted, names[:2]))} could both be the {measure}"
            raise BadFileError(problem_at(None, cause, f"Give --column {measure}=HEADER."))
        if names:
            values[measure] = tables.values[names[0]]
    tables, widths = tables._replace(values=values), checks.age_widths(tables, block.title)
    faults = [*checks.check_ages(tables, block.title, widths), *checks.check_values(tables)]
    checks.refuse(
        [*faults, *checks.check_ends(tables, block.title)] if block.title.subject else faults
    )
    reading.headers += block.headers
    reading.populations |= identity.populations
    reading.flags_used |= identity.flags_used | {"from_counts"}
    reading.warnings += in_file(identity.warnings, reading.file.source)
    return [
        Counted(measure, _one(tables, number, measure), int(widths[number]), block.title, reading)
        for number in range(len(tables.keys))
        for measure in values
    ]


def _one(tables: Tables, number: int, measure: str) -> Tables:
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
    )


def add_tables_from_counts(counted: Sequence[Counted]) -> None:
    """Each table goes to the reading of its deaths. A fault refuses all files that take part."""
    years: dict[_Year, dict[str, dict[str, Counted]]] = defaultdict(lambda: defaultdict(dict))
    readings = list({id(own.reading): own.reading for own in counted}.values())
    try:
        for own in counted:
            population, sex, kind, year, year_end = own.table.keys[0]
            if years[population, kind, year, year_end][sex].setdefault(own.measure, own) is not own:
                cause = f"the {own.measure} of {population} {sex} {year} are given twice"
                raise BadFileError(problem_at(None, cause, "Build from only one of them."))
        for by_sex in years.values():
            for sexes in _together(by_sex):
                _add_year(*([by_sex[sex].get(name) for sex in sexes] for name in _MEASURES))
        for reading in readings:
            refuse_repeats(reading.tables)
            reading.headers = list(dict.fromkeys(reading.headers))
            reading.warnings = list(dict.fromkeys(reading.warnings))
    except BadFileError as error:
        for reading in readings:
            reading.refuse(in_file(error.problems, reading.file.source))


def _together(by_sex: dict[str, dict[str, Counted]]) -> Iterator[tuple[str, ...]]:
    """HMD makes the tables of females, males and both in one go."""
    ages = [own.table.age for sex in BY_SEX[:2] for own in by_sex.get(sex, {}).values()]
    if len(ages) == 4 and all(np.array_equal(own, ages[0]) for own in ages):
        yield BY_SEX[:2]
    else:
        yield from ((sex,) for sex in by_sex)


@quiet
def _add_year(deaths: list[Counted | None], exposure: list[Counted | None]) -> None:
    first = next(own for own in (*deaths, *exposure) if own)
    population, sex, kind, year, year_end = first.table.keys[0]
    dead, exposed = [own for own in deaths if own], [own for own in exposure if own]
    if not dead or not exposed or not np.array_equal(dead[0].table.age, exposed[0].table.age):
        lacking = "exposures" if dead else "deaths"
        cause = f"--from-counts finds no {lacking} by the same ages for {population} {sex} {year}"
        remedy = (
            f"Build both files together, or give --column {lacking.replace('res', 're')}=HEADER."
        )
        raise BadFileError(problem_at(None, cause, remedy))
    table, d, e = _within_ages(
        first,
        *(np.array([own.table.values[own.measure] for own in side]) for side in (dead, exposed)),
    )
    if table is None:
        return
    is_single = first.age_width == 1
    if is_single and kind == "period":
        m = rebuild.period_rates(d[:, None], e, int(table.age[0]))[:, 0]
    else:
        m = np.vstack([d / e, d.sum(axis=0) / e.sum(axis=0)][: len(d)])
    if not np.isfinite(m).all():
        row = int((~np.isfinite(m)).any(axis=0).argmax())
        cause = f"{population} {year} lacks its exposure or its deaths at age {table.age[row]}"
        raise BadFileError(
            problem_at(int(table.line[row]), cause, "Group the ages, or end the table before it.")
        )

    reading, title = dead[0].reading, _later(dead[0].title, exposed[0].title)
    for own_sex, rates in zip(BY_SEX if len(d) == 2 else [sex], m, strict=True):
        key = population, own_sex, kind, year, year_end
        _add_table(
            reading, table._replace(keys=[key], values={"mx": rates}), title, first.age_width
        )
    if is_single and year == year_end:
        for side, counts in ((dead, d), (exposed, e)):
            _add_counts(
                side[0], table, dict(zip(BY_SEX if len(d) == 2 else [sex], counts, strict=False))
            )
    else:
        cause = "only counts by single years, of age and of time, feed the laws and the bootstrap"
        reading.warnings += in_file([problem_at(None, cause, "")], reading.file.source)


def _within_ages(first: Counted, d: Floats, e: Floats) -> tuple[Tables | None, Floats, Floats]:
    """From the first age with exposure. Ages past the last, or past 110, join the open group."""
    table = first.table
    exposed = np.flatnonzero((e > 0).any(axis=0))
    if not exposed.size:
        return None, d, e
    is_hmds = (
        table.age[0] == 0 and table.age[-1] == checks.HMD_OPEN_AGE and first.title.kind == "period"
    )
    last = (
        len(table.age) - 1 if is_hmds else min(exposed[-1], np.sum(table.age < checks.HMD_OPEN_AGE))
    )
    rows = (np.nansum([*d, *e], axis=0).cumsum() > 0) & (np.arange(len(table.age)) <= last)
    d, e = d.copy(), e.copy()
    if last < len(table.age) - 1:
        d[:, last], e[:, last] = np.nansum(d[:, last:], axis=1), np.nansum(e[:, last:], axis=1)
    return table.only(rows), d[:, rows], e[:, rows]


def _later(one: Title, other: Title) -> Title:
    is_later = one.last_modified and other.last_modified and other.last_modified > one.last_modified
    return other if is_later else one


def _add_table(reading: Reading, table: Tables, title: Title, age_width: int) -> None:
    values = complete(table)
    if table.age[-1] < checks.YOUNGEST_CLOSING_AGE and not table.marked_open[-1]:
        values["ex"][:] = values["person_years_above"][:] = np.nan
        cause = f"its counts stop at age {table.age[-1]}, so it gets no life expectancy"
        reading.warnings += in_file([problem_at(None, cause, "")], reading.file.source)
    *_, year, year_end = table.keys[0]
    widths, years = np.array([age_width]), max(year_end - year + 1, title.year_width or 1)
    versions, rows = described(
        table._replace(values=values), title, reading.file.source, widths, years, ", ".join(VALUES)
    )
    reading.tables += versions
    reading.rows.append(rows)


def _add_counts(counted: Counted, table: Tables, by_sex: dict[str, Floats]) -> None:
    population, sex, kind, year, _ = table.keys[0]
    (checksum,), reading = checksums(table, [*by_sex.values()]), counted.reading
    about = counted.title.last_modified, reading.file.source, len(table.age), checksum
    only = sex if len(by_sex) == 1 else None
    reading.counts.append(CountVersion(population, counted.measure, kind, year, *about, only))
    nothing = np.full(len(table.age), np.nan)
    reading.count_rows.append({"age": table.age, **dict.fromkeys(BY_SEX, nothing), **by_sex})

"""Batches of groups of tables, for the group stages, and the line that most of them fit."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
import polars as pl

from lifeshape.method import Method, Study
from lifeshape.models.arrays import Ints, Mask
from lifeshape.models.least_squares.polynomial import fit_polynomial
from lifeshape.records import GROUP
from lifeshape.settings import papers_studies
from lifeshape.stages.columns import status, values
from lifeshape.stages.declaration import Batch, stage
from lifeshape.stages.tables import as_numbers

MIN_LINE_POINTS = 5
_SERIES = ("population", "sex", "kind")
_IS_YEARLY = pl.col("grid").str.ends_with("x1")
_CELLS_PER_BATCH, _TABLES_PER_PART = 300_000, 10_000


def group_batches(
    tables: pl.DataFrame,
    measures: Sequence[str],
    method: Method | None,
    populations: Collection[str] | None = None,
    years: Collection[int] | None = None,
) -> Iterator[pl.DataFrame]:
    """A batch has a row per group, with each measure of its members as an Array column.

    `tables` are those of `series_summary`. With no `method`, the only groups are the series.
    Series, rolling windows and studies can be limited to those with any of some `populations`, and
    groups across countries to some `years`.
    """
    tables = tables.sort(*_SERIES, "year").with_row_index("member")
    chosen = _only(tables, "population", populations)
    scopes = {"series": _series_groups(chosen).with_columns(study=pl.lit(None, pl.String))}
    if method:
        of_one_year, single = chosen.filter(_IS_YEARLY), tables.filter(grid="1x1")
        scopes |= {
            "rolling": _rolling_groups(of_one_year, method.rolling_width),
            "countries": _cross_country_groups(_only(single, "year", years)),
            "study": _study_groups(
                _study_members(single, studies_with(populations, method.studies))
            ),
        }
    in_order = (
        groups.sort(name for name in GROUP if name in groups).with_columns(scope=pl.lit(scope))
        for scope, groups in scopes.items()
    )
    at_their_middles = tables.with_columns(year=pl.mean_horizontal("year", "year_end"))
    for part in _slices(pl.concat(in_order, how="diagonal_relaxed")):
        yield _with_measures(part, at_their_middles, measures)


def _only(tables: pl.DataFrame, column: str, wanted: Collection[object] | None) -> pl.DataFrame:
    return tables if wanted is None else tables.filter(pl.col(column).is_in([*wanted]))


def _slices(groups: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """All groups of a batch are padded to the largest, so a batch with a large one has few."""
    largest = groups["member"].list.len().fill_null(0).to_numpy().max(initial=1)
    if groups.height > 1 and groups.height * largest > _CELLS_PER_BATCH:
        scopes, half = groups.partition_by("scope"), groups.height // 2
        for part in scopes if len(scopes) > 1 else (groups.head(half), groups.slice(half)):
            yield from _slices(part)
    elif groups.height:
        yield groups


def _series_groups(tables: pl.DataFrame) -> pl.DataFrame:
    """Tables of several years are expected as often as the nearest two follow each other."""
    year = pl.col("year")
    step = pl.when(_IS_YEARLY.all()).then(1).otherwise(year.diff().min()).fill_null(1)
    return tables.group_by(_SERIES).agg(
        "member",
        year_from=year.min(),
        year_to=pl.col("year_end").max(),
        n_expected=(year.max() - year.min()) // step + 1,
    )


def _rolling_groups(tables: pl.DataFrame, width: int) -> pl.DataFrame:
    year = pl.col("year")
    first = pl.max_horizontal(year - width + 1, year.min().over(_SERIES))
    last = pl.min_horizontal(year, year.max().over(_SERIES) - width + 1)
    listed = tables.select(*_SERIES, "member", year_from=pl.int_ranges(first, last + 1))
    # A table is in `width` windows, so a few populations at a time keep the memory low.
    part = pl.col("member").min().over("population") // _TABLES_PER_PART
    members = pl.concat(
        some.explode("year_from").group_by(*_SERIES, "year_from").agg("member")
        for some in listed.with_columns(part=part).partition_by("part") or [listed]
    )
    # Listed apart from their members, so that a window inside a gap of the series has its row.
    windows = (
        _series_groups(tables)
        .filter(pl.col("member").list.len() * MIN_LINE_POINTS >= pl.col("n_expected"))
        .select(*_SERIES, year_from=pl.int_ranges("year_from", pl.col("year_to") - width + 2))
        .explode("year_from")
        .drop_nulls("year_from")
    )
    # A series that is nearly all gaps could have thousands. It gets those that can have a line.
    with_line = members.filter(pl.col("member").list.len() >= MIN_LINE_POINTS).drop("member")
    return (
        pl.concat([windows, with_line])
        .unique()
        .join(members, on=[*_SERIES, "year_from"], how="left")
        .with_columns(year_to=pl.col("year_from") + width - 1, n_expected=width)
    )


def _cross_country_groups(tables: pl.DataFrame) -> pl.DataFrame:
    return (
        tables.filter("is_primary")
        .group_by("sex", "kind", year_from="year")
        .agg("member", n_expected=pl.len())
        .with_columns(year_to="year_from")
    )


@stage("all", settings=["studies"])
def study_member(batch: Batch) -> pl.DataFrame:
    return _study_members(
        batch.frame.filter(grid="1x1"), studies_with(None, batch.settings.studies)
    )


def studies_with(populations: Collection[str] | None, users_own: Sequence[Study]) -> list[Study]:
    """Those of the papers and of the user that list any of these populations; with None, all."""
    return [
        study
        for study in (*papers_studies(), *users_own)
        if populations is None or any(code in populations for code, *_ in study.members)
    ]


def _study_members(tables: pl.DataFrame, studies: Sequence[Study]) -> pl.DataFrame:
    """One row per study and listed table, with the columns of `tables` where it is loaded."""
    listed = [
        (study.name, population, study.sex, study.kind, year)
        for study in studies
        for population, first, last in study.members
        for year in range(first, last + 1)
    ]
    schema = pl.Schema(dict.fromkeys(("study", *_SERIES), pl.String) | {"year": pl.Int32})
    members = pl.DataFrame(listed, schema, orient="row").unique(maintain_order=True)
    return members.join(tables, on=[*_SERIES, "year"], how="left", maintain_order="left")


def _study_groups(members: pl.DataFrame) -> pl.DataFrame:
    population, year = pl.col("population"), pl.col("year")
    return members.group_by("study", "sex", "kind").agg(
        pl.col("member").drop_nulls(),
        population=pl.when(population.n_unique() == 1).then(population.first()),
        year_from=year.min(),
        year_to=year.max(),
        n_expected=pl.len(),
    )


def _with_measures(
    groups: pl.DataFrame, tables: pl.DataFrame, names: Sequence[str]
) -> pl.DataFrame:
    sizes = groups["member"].list.len().fill_null(0).to_numpy()
    # Shorter groups are padded with an index past the last table, where every measure is NaN.
    member = np.full((groups.height, max(sizes.max(), 1)), tables.height)
    filled = np.arange(member.shape[1]) < sizes[:, None]
    member[filled] = groups["member"].explode().drop_nulls().to_numpy()
    measures = {name: _by_member(tables[name], member) for name in ("year", *names)}
    return groups.select(*GROUP, "n_expected", n_loaded=sizes, **measures)


def _by_member(column: pl.Series, member: Ints) -> pl.Series:
    if column.dtype.is_numeric() or column.dtype == pl.Boolean:
        return pl.Series(np.append(as_numbers(column), np.nan)[member])
    return column.extend_constant(None, 1).gather(member.ravel()).reshape(member.shape)


def of_members(*measures: str) -> list[str]:
    """As a stage reads them."""
    return [f"group_member.{name}" for name in measures]


def group_status(groups: pl.DataFrame, **causes: Mask) -> pl.Series:
    """As `status`, but a study that lacks some of its tables says that first."""
    in_study = (groups["scope"] == "study").to_numpy()
    loaded, expected = values(groups, "n_loaded"), values(groups, "n_expected")
    return status(
        not_loaded=in_study & (loaded == 0), partly_loaded=in_study & (loaded < expected), **causes
    )


def line(groups: pl.DataFrame, x: str, y: str) -> pl.DataFrame:
    """The straight line of measure y on measure x within each group."""
    fit = fit_polynomial(values(groups, x), values(groups, y), 1, min_points=MIN_LINE_POINTS)
    return groups.select(
        *GROUP,
        "n_loaded",
        "n_expected",
        n=fit.n,
        intercept=fit.coefficients[:, 0],
        slope=fit.coefficients[:, 1],
        intercept_se=fit.standard_errors[:, 0],
        slope_se=fit.standard_errors[:, 1],
        r2=fit.r2,
        p_value=fit.p_value,
        status=group_status(
            groups, too_few_points=fit.n < MIN_LINE_POINTS, no_variation=~fit.fitted
        ),
    )

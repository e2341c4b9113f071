"""The commands as Python functions. The other public functions have modules of their own."""

from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, ParamSpec, TypeVar

from lifeshape.errors import LifeshapeError, SourceError, UsageError
from lifeshape.keywords import problem_with_keywords, with_keywords
from lifeshape.pipeline.result import BootstrapResult, BuildResult
from lifeshape.progress import Progress
from lifeshape.records import Export
from lifeshape.store import kept
from lifeshape.store.connection import PathLike, connect, locate, refuse_overwriting_warehouse

if TYPE_CHECKING:
    from lifeshape.outputs.diff import Difference

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def for_python(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The function as `lifeshape` exports it: its messages name keywords, and not flags."""

    @wraps(function)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        try:
            result = function(*arguments, **keywords)
        except SourceError as error:
            error.problems = tuple(map(problem_with_keywords, error.problems))
            error.args = (error.problems,)
            raise
        except LifeshapeError as error:
            error.args = (with_keywords(str(error)),)
            raise
        if isinstance(result, BuildResult):
            result.skipped = [*map(problem_with_keywords, result.skipped)]
            result.warnings = [*map(problem_with_keywords, result.warnings)]
            result.notes = [*map(with_keywords, result.notes)]
        return result

    call.__module__ = "lifeshape"  # where pickle will find it
    return call


def export(
    target: PathLike,
    warehouse: PathLike | None = None,
    *,
    format: Literal["parquet", "csv"] | None = None,
    per_age: bool = False,
    schema: str | None = None,
    only: str | Iterable[str] | None = None,
    progress: Progress | None = None,
) -> None:
    """Copy the results to a folder, an .xlsx file or a postgresql:// URL.

    `format` is for a folder, and `schema` for PostgreSQL. `per_age` adds `life_table_row`,
    `survival` and `shape`. `only` names the relations to export in place of the usual ones.
    A failure leaves the last export at that target whole.
    """
    from lifeshape.pipeline.exports import export_once

    if format not in (None, "parquet", "csv"):
        raise UsageError(f"The format of an export is parquet or csv, not {format!r}.")
    names = () if only is None else tuple(map(str, _as_list(only)))
    wanted = Export(str(target), format, per_age, schema, names)
    if wanted.kind != "postgres" and wanted.target.startswith("~"):
        wanted = wanted._replace(target=str(Path(target).expanduser()))
    if wanted.kind == "workbook":
        refuse_overwriting_warehouse(Path(wanted.target), warehouse)
    export_once(locate(warehouse), wanted, progress or Progress())


def report(
    output: PathLike = "report.html",
    warehouse: PathLike | None = None,
    *,
    population: str | Iterable[str] = (),
    sex: str | None = None,
    year: int | Iterable[int] = (),
    progress: Progress | None = None,
) -> Path:
    """Write the findings and the charts as one HTML page that works offline, and return its path.

    `population` and `sex` narrow the page. Curves by age are drawn for each `year`.
    """
    from lifeshape.outputs.one_table.saving import FIGURE_ENDINGS
    from lifeshape.outputs.report import write_report
    from lifeshape.sources.flags import Flags

    path, sex = Path(output).expanduser(), Flags.of(sex=sex).sex
    refuse_overwriting_warehouse(path, warehouse)
    if path.suffix.lower() in (*FIGURE_ENDINGS, ".jpg", ".jpeg", ".gif", ".eps", ".tif", ".tiff"):
        raise UsageError(
            f"The report is an HTML page, so it cannot be {path.name}. For a picture, run "
            "`lifeshape show POPULATION SEX YEAR --output figure.png`."
        )
    with connect(warehouse) as con, (progress or Progress()).step("report", "Writing the report"):
        write_report(con, path, _as_list(population), sex, _as_list(year))
    return path


def diff(
    old: PathLike | None = None,
    warehouse: PathLike | None = None,
    *,
    population: str | Iterable[str] = (),
) -> "Difference":
    """What differs between the warehouse and an older one. Neither is changed.

    With no `old`, it is the newest that the setting `keep` kept.
    """
    from lifeshape.outputs.diff import compare

    new = locate(warehouse)
    return compare(Path(old).expanduser() if old else kept.newest(new), new, _as_list(population))


def bootstrap(
    warehouse: PathLike | None = None,
    *,
    population: str | Iterable[str] = (),
    year: int | str | Iterable[int | str] = (),
    replicates: int = 200,
    seed: int = 0,
    scheduler: str | None = None,
    wait_for_workers: float = 120,
    config: PathLike | None = None,
    progress: Progress | None = None,
) -> BootstrapResult:
    """Draw 95 % sampling intervals for the tables that have deaths and exposures.

    Intervals that still hold are kept, and an interrupted run resumes. `year` is a year, a range
    such as "2010-2019", or a list of those. `scheduler` is the address of a Dask cluster, which
    may be without workers for `wait_for_workers` seconds.
    """
    from lifeshape.outputs.years import span_of
    from lifeshape.pipeline.bootstrap import bootstrap

    codes, path = _as_list(population), locate(warehouse)
    settings = Path(config).expanduser() if config else None
    spans = [span_of(years) for years in _as_list(year)]
    return bootstrap(
        path, codes, replicates, seed, scheduler, progress, wait_for_workers, settings, spans
    )


def remove(
    warehouse: PathLike | None = None,
    *,
    population: str | Iterable[str] = (),
    source: PathLike | Iterable[PathLike] = (),
    config: PathLike | None = None,
    progress: Progress | None = None,
) -> BuildResult:
    """Take life tables and counts out of the warehouse, and compute the results again.

    With both `population` and `source`, only what matches both is removed. A table that another
    source offers too is kept.
    """
    from lifeshape.pipeline.remove import remove

    sources = [str(path) for path in _as_list(source)]
    settings = Path(config).expanduser() if config else None
    return remove(
        locate(warehouse), _as_list(population), sources, settings, progress or Progress()
    )


def _as_list(given: object) -> list[Any]:
    """One value or many, as a list."""
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]

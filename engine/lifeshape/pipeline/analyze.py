"""`lifeshape.analyze`: the build's checks and stages on a frame, in a warehouse in memory."""

import difflib
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from lifeshape.errors import Problem, SourceError, UsageError
from lifeshape.keywords import with_keywords
from lifeshape.pipeline.in_memory import computed
from lifeshape.settings import method_with
from lifeshape.sources.flags import Flags
from lifeshape.sources.read import read_table
from lifeshape.sources.tables.reading import Reading
from lifeshape.sources.vocabulary.header import meaning_of
from lifeshape.stages.uncertainty import DrawSettings
from lifeshape.store import frames
from lifeshape.store.connection import PathLike
from lifeshape.store.definitions import definitions

_ORDER = ("population", "sex", "kind", "grid", "year", "year_from", "table_id", "age")
_GROUP = "lifeshape group"
_PLACES = ("population", "place", "region")
_STAND_INS: dict[str, Any] = {"population": "TABLE", "sex": "total", "year": 9999}
# The columns that are unknown when one of those is.
_FOLLOWING = {"population": ("name", "iso3"), "year": ("date", "year_end", "year_from", "year_to")}


def analyze(
    frame: Any,
    result: str = "summary",
    *,
    by: str | Sequence[str] = (),
    population: str | None = None,
    sex: str | None = None,
    kind: str = "period",
    year: int | str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    values: str | None = None,
    rates_per: int | None = None,
    from_counts: bool = False,
    config: PathLike | None = None,
    intervals: bool = False,
    replicates: int = 200,
    seed: int = 0,
    map: Mapping[str, Mapping[Any, Any]] | Sequence[str] = (),
    where: str | Sequence[str] = (),
    exact: bool = False,
    pool_years: int | None = None,
    **settings: Any,
) -> pl.DataFrame:
    """The results for the life tables in a polars or pandas frame. No file is written.

    The frame needs its ages and one of lx, qx or mx, in any shape that `build` reads. Columns of
    population, sex and year tell its tables apart, and so do those in `by`, which come first in the
    answer. What neither the frame nor a keyword tells is null.

    `result` is "summary", for one row per table with the columns of `period_summary`; or any
    other table or view, such as "survival", "shape" or "beta_fit". With a frame of counts,
    `intervals=True` fills in the summary's sampling intervals, and "uncertainty" gives them all.

    `settings` are those of the method, and go before those of `config`: `likelihood_ages=(60, 99)`,
    `gompertz_ages`, `makeham_ages`, `kannisto_ages`, `horizon`, `rolling_width`, `segments` and
    `studies`. The other keywords are those of `build` and `bootstrap`.
    A table that `build` would refuse raises `SourceError`.
    """
    relation = _relation_of(result)
    method = method_with(Path(config).expanduser() if config else None, settings)
    draws = DrawSettings(replicates, seed, method).checked()
    given = Flags.of(
        population=population, sex=sex, kind=kind, year=year, columns=columns, values=values,
        rates_per=rates_per, from_counts=from_counts, map=map, where=where, exact=exact,
        pool_years=pool_years,
    )  # fmt: skip
    read = read_frame(frame, given, [by] if isinstance(by, str) else list(by))
    wants_draws = intervals or result == "uncertainty"
    with computed(read.reading, method, [relation], draws if wants_draws else None) as con:
        answer = frames.fetch(con, f"FROM {relation}")
    if answer.is_empty():
        warnings.warn(f"The frame gives no rows of {result}, {_needed_for(result)}.", stacklevel=3)
    answer = answer.sort([name for name in _ORDER if name in answer], maintain_order=True)
    return _labelled(answer, read.groups, read.unknown)


class FrameReading(NamedTuple):
    reading: Reading
    groups: pl.DataFrame | None  # the values of `by`, each with the population that stands for it
    unknown: list[str]  # of population, sex and year: those that hold a stand-in


def read_frame(frame: Any, given: Flags, by: list[str]) -> FrameReading:
    flags = Flags(**_STAND_INS | given.given)
    table, groups = _with_groups(_as_polars(frame), by, flags)
    if groups is not None:
        flags = flags._replace(columns=(*_columns_except_places(flags), ("population", _GROUP)))
    reading = read_table(table, flags)
    unknown = [
        name for name in _STAND_INS if name in reading.recipe.flags_used - given.given.keys()
    ]
    if reading.errors:
        raise SourceError(_for_python(problem, groups) for problem in reading.errors)
    for problem in reading.warnings:
        warnings.warn(with_keywords(str(_for_python(problem, groups))), stacklevel=4)
    return FrameReading(reading, groups, unknown)


def _relation_of(result: str) -> str:
    names = [
        "summary",
        *(definition.name for definition in definitions() if definition.type != "MACRO"),
    ]
    names.append("life_table")
    if result not in names:
        near = difflib.get_close_matches(str(result), names, 3) or names
        raise UsageError(f"There is no result {result!r}. Try {', '.join(near)}.")
    return "headline" if result == "summary" else result


def _needed_for(result: str) -> str:
    if result.startswith(("law_", "death_count")):
        return "which needs deaths and exposures, with from_counts=True"
    if result.startswith("weon_"):
        return "which needs a table from birth"
    kind = result.removesuffix("_summary") if result.endswith("_summary") else "life"
    return f"which needs {kind} tables by single years of age and time"


def _as_polars(frame: Any) -> pl.DataFrame:
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        return frame.lazy().collect()
    if not hasattr(frame, "reset_index"):
        raise UsageError(f"analyze takes a polars or a pandas frame, not a {type(frame).__name__}.")
    if any(name is not None for name in frame.index.names) or not hasattr(frame, "columns"):
        frame = frame.reset_index()
    if len(names := [str(name) for name in frame.columns]) > len(set(names)):
        raise UsageError("Two columns of the frame have the same name.")

    def column(name: str, series: Any) -> pl.Series:
        """Column by column, since polars' own way needs pyarrow."""
        if (cells := series.to_numpy()).dtype != object:
            return pl.Series(name, cells, nan_to_null=True)
        missing = series.isna().to_numpy()
        plain = [
            None if gone else cell for cell, gone in zip(series.tolist(), missing, strict=True)
        ]
        if any(not isinstance(cell, int | float | None) for cell in plain):
            plain = [None if cell is None else str(cell) for cell in plain]
        return pl.Series(name, plain, strict=False)

    return pl.DataFrame(
        column(name, series) for name, (_, series) in zip(names, frame.items(), strict=True)
    )


def _columns_except_places(flags: Flags) -> list[tuple[str, str]]:
    return [(role, header) for role, header in flags.columns or () if role not in _PLACES]


def _with_groups(
    table: pl.DataFrame, by: list[str], flags: Flags
) -> tuple[pl.DataFrame, pl.DataFrame | None]:
    """Each group that the build has no word for passes through it as a population of its own."""
    if absent := [name for name in by if name not in table]:
        raise UsageError(f"`by` names {absent[0]!r}, and the frame has no such column.")
    roles = {header: meaning_of(header, flags.overrides).role for header in table.columns}
    custom = [name for name in by if not (name == roles[name] and name in ("sex", "kind", "year"))]
    if not custom:
        return table, None
    places = [n for n, role in roles.items() if role in _PLACES and not table[n].dtype.is_numeric()]
    keys = list(dict.fromkeys([*custom, *places]))
    groups = table.select(keys).unique(maintain_order=True)
    groups = groups.with_columns(pl.format("G{}", pl.int_range(pl.len()) + 10**9).alias(_GROUP))
    table = table.join(groups, on=keys, nulls_equal=True, maintain_order="left")
    still_needed = ("sex", "kind", "year", "calendar_year", "birth_year")
    return table.drop(name for name in keys if roles[name] not in still_needed), groups


def _labelled(
    answer: pl.DataFrame, groups: pl.DataFrame | None, unknown: list[str]
) -> pl.DataFrame:
    """Without the stand-ins, and with the user's own columns."""
    group = answer.get_column("population", default=None)
    blank = [name for field in unknown for name in (field, *_FOLLOWING.get(field, ()))]
    if groups is not None:
        blank += ["population", *_FOLLOWING["population"]]
    answer = answer.with_columns(
        pl.lit(None, answer[name].dtype).alias(name) for name in set(blank) & set(answer.columns)
    )
    if groups is None or group is None:
        return answer
    labels = group.to_frame(_GROUP).join(groups, on=_GROUP, how="left", maintain_order="left")
    labels = labels.drop(_GROUP)
    return pl.DataFrame([*labels, *answer.drop(labels.columns, strict=False)])


def _for_python(problem: Problem, groups: pl.DataFrame | None) -> Problem:
    """Without the stand-ins, which the user never gave."""
    cause = re.sub(r"(?<=table of )TABLE (total )?", "", problem.cause)
    cause = re.sub(r",? in the table of 9999| 9999\b", "", cause)
    cause = re.sub(r"\bTABLE( total)?", "the table", cause)
    for *labels, code in () if groups is None else groups.iter_rows():
        cause = cause.replace(code, " ".join(map(str, labels)))
    remedy = problem.remedy.replace("Correct it, or get the file again", "Correct it")
    return problem._replace(cause=cause, remedy=remedy)

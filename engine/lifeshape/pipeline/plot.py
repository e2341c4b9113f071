"""`lifeshape.plot`: the figure of one table or of a frame, or one of change over time."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lifeshape.errors import UsageError, missing_extra
from lifeshape.method import Method
from lifeshape.outputs.credit import credits
from lifeshape.outputs.one_table.choosing import Wanted, choose_table
from lifeshape.outputs.one_table.results import Table
from lifeshape.outputs.over_time.choosing import choose_series
from lifeshape.outputs.over_time.columns import IMPROVEMENT, choose_measure
from lifeshape.outputs.years import ALL_YEARS, Span, span_of
from lifeshape.pipeline.analyze import read_frame
from lifeshape.pipeline.in_memory import computed
from lifeshape.settings import method_with
from lifeshape.sources.flags import Flags
from lifeshape.store.connection import Connection, PathLike, connect
from lifeshape.store.ledger import stored_method


def plot(
    table: Any = None,
    sex: str | Sequence[str] | None = None,
    year: int | str | Sequence[int] | None = None,
    *,
    warehouse: PathLike | None = None,
    kind: str | None = None,
    grid: str | None = None,
    column: str | None = None,
    **options: Any,
) -> Any:
    """A figure, as an Altair chart. A notebook shows it, and `.save("figure.pdf")` writes it.

    Of one table, it has survival, mortality with its fitted laws, and β. `table` is the name or
    code of a population in the warehouse, whose table is chosen as by `lifeshape show`. Or it is a
    frame, and `options` are those of `analyze`, such as `population` and `from_counts`.

    With a list of populations or a `column`, it is the figure of `lifeshape plot`: that column of
    `series_summary` over time, by default e0, or for "improvement" a heat map by age and year.
    `sex` may then be a list, and `year` a range such as "1950-2019" or (1950, 2019).
    """
    if column is not None or isinstance(table, list | tuple):
        if unused := [*options, *["grid"] * (grid is not None)]:
            raise UsageError(f"`{unused[0]}` is for one table, not for a figure over time.")
        return _over_time(_names(table), _names(sex), _span(year), kind, column or "e0", warehouse)
    if not isinstance(sex, str | None) or (
        isinstance(year, Sequence) and not isinstance(year, str)
    ):
        raise UsageError('Several sexes or years need a `column` to draw, such as column="e0".')
    if table is not None and not isinstance(table, str):
        return _of_frame(
            table, Wanted(options.pop("population", None), sex, year, kind, grid), options
        )
    if options:
        raise UsageError(f"`{next(iter(options))}` is for a frame, not for a table of a warehouse.")
    with connect(warehouse) as con:
        chosen = choose_table(con, Wanted(table, sex, year, kind, grid))
        cited = [credit.citation for credit in credits(con, chosen["population"])]
        return _figure(con, chosen, stored_method(con), cited)


def _of_frame(frame: Any, wanted: Wanted, options: dict[str, Any]) -> Any:
    config = options.pop("config", None)
    stated = {name: options.pop(name) for name in Flags._fields if name in options}
    method = method_with(Path(config).expanduser() if config else None, options)
    whose = {"population": wanted.population, "sex": wanted.sex, "year": wanted.year}
    given = Flags.of(**whose, kind=wanted.kind or "period", **stated)
    reading, _, unknown = read_frame(frame, given, [])
    with computed(reading, method, ["headline", "weon_piece", "law_rate", "shape"]) as con:
        chosen = choose_table(con, wanted)
        chosen |= {"name" if field == "population" else field: None for field in unknown}
        return _figure(con, chosen, method, [])


def _figure(con: Connection, table: Table, method: Method, cited: list[str]) -> Any:
    try:
        from lifeshape.outputs.one_table.figure import figure
    except ImportError:
        raise missing_extra("report", "A figure") from None
    return figure(con, table, method, cited)


def _over_time(
    populations: list[str],
    sexes: list[str],
    span: Span,
    kind: str | None,
    column: str,
    warehouse: PathLike | None,
) -> Any:
    try:
        from lifeshape.outputs.over_time.heat_map import heat_map
        from lifeshape.outputs.over_time.lines import lines
    except ImportError:
        raise missing_extra("report", "A figure") from None
    with connect(warehouse) as con:
        measure = None if column.lower() == IMPROVEMENT else choose_measure(con, column)
        series = choose_series(con, populations, sexes, kind, span)
        cited = [credit.citation for credit in credits(con, *series.populations)]
        return lines(con, series, measure, cited) if measure else heat_map(con, series, cited)


def _names(given: object) -> list[str]:
    if given is None:
        return []
    names: list[Any] = list(given) if isinstance(given, list | tuple) else [given]
    if not all(isinstance(name, str) for name in names):
        raise UsageError(
            "A figure over time takes names, of populations in a warehouse and of sexes. "
            "Build a frame's tables into one first."
        )
    return names


def _span(year: int | str | Sequence[int] | None) -> Span:
    if isinstance(year, range) and year:
        year = year[0], year[-1]
    if isinstance(year, list | tuple):
        year = "-".join(map(str, year))
    return ALL_YEARS if year is None else span_of(year)

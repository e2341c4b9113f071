"""`lifeshape.plot`: the figure of one table, from a warehouse or from a frame."""

from pathlib import Path
from typing import Any

from lifeshape.errors import UsageError, missing_extra
from lifeshape.method import Method
from lifeshape.outputs.credit import credits
from lifeshape.outputs.one_table.choosing import Wanted, choose_table
from lifeshape.outputs.one_table.results import Table
from lifeshape.pipeline.analyze import read_frame
from lifeshape.pipeline.in_memory import computed
from lifeshape.settings import method_with
from lifeshape.sources.flags import Flags
from lifeshape.store.connection import Connection, PathLike, connect
from lifeshape.store.ledger import stored_method


def plot(
    table: Any = None,
    sex: str | None = None,
    year: int | str | None = None,
    *,
    warehouse: PathLike | None = None,
    kind: str | None = None,
    grid: str | None = None,
    **options: Any,
) -> Any:
    """Survival, mortality with its fitted laws, and β, as an Altair chart.

    A notebook shows it, and `.save("figure.pdf")` writes it. `table` is the name or code of a
    population in the warehouse, whose table is chosen as by `lifeshape show`. Or it is a frame, and
    `options` are those of `analyze`, such as `population`, `from_counts` and `likelihood_ages`.
    """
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

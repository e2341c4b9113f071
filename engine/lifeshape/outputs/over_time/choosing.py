"""From what a user asks for to the series of `series_summary`, one for each population and sex."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from lifeshape.errors import LifeshapeError, UsageError, printable
from lifeshape.outputs.populations import choose_populations
from lifeshape.outputs.years import Span, spelt
from lifeshape.sources.flags import Flags
from lifeshape.sources.vocabulary.names import SEX_WORDS
from lifeshape.sources.vocabulary.words import parse_year
from lifeshape.store.connection import Connection, require_results
from lifeshape.store.frames import fetch
from lifeshape.wording import SEX_NAMES, listed, year_range

_MOST_UNNAMED = 12
_USUAL_SEXES = ("total", "female", "male")
# Tables for every fifth year miss none. Years are missing where a step is longer than usual.
_TABLES = """
    SELECT table_id, population, name, sex, kind, year, year_end, (year + year_end) / 2 AS middle,
        quantile_disc(step, 0.5) OVER (PARTITION BY population, sex, kind) AS usual_step,
        year > end_before + 1 AND step > usual_step AS follows_gap
    FROM (
        SELECT *, year - lag(year) OVER by_year AS step, lag(year_end) OVER by_year AS end_before
        FROM series_summary WINDOW by_year AS (PARTITION BY population, sex, kind ORDER BY year)
    )
"""


class Series(NamedTuple):
    tables: (
        pl.DataFrame
    )  # in the order asked for, with the number of their `series` and its `label`
    kind: str
    span: Span

    @property
    def populations(self) -> list[str]:
        return self.tables["population"].unique(maintain_order=True).to_list()

    @property
    def year_title(self) -> str:
        return "Year of birth" if self.kind == "cohort" else "Year"

    def title(self, subject: str) -> str:
        """With all that the series share, as in `Gini coefficient: females, 1950–2019`."""
        names, sexes = self.tables["name"].unique(), self.tables["sex"].unique()
        years = year_range(min(self.tables["year"]), max(self.tables["year_end"]))
        shared = [
            printable(names[0]) if len(self.populations) == 1 else "",
            SEX_NAMES[sexes[0]] if len(sexes) == 1 else "",
            f"born in {years}" if self.kind == "cohort" else years,
        ]
        return f"{subject}: {', '.join(filter(None, shared))}"


def choose_series(
    con: Connection, populations: Sequence[str], sexes: Sequence[str], kind: str | None, span: Span
) -> Series:
    """Left open, they are the period tables of all populations, for a sex that all of them have."""
    require_results(con, "series_summary")
    kind = Flags.of(kind=kind).kind or "period"
    sexes = list(dict.fromkeys(str(Flags.of(sex=str(sex)).sex) for sex in sexes))
    codes = _codes(con, populations)
    if not populations and not 0 < len(codes) <= _MOST_UNNAMED:
        remedy = f"Name some of {listed(codes, 8)}." if codes else "Run `lifeshape build SOURCE`."
        raise UsageError(f"The warehouse holds {len(codes)} populations. {remedy}")
    loaded = fetch(con, _TABLES).filter(pl.col("population").is_in(codes)).sort("year")
    of_kind = {code: _having(_tables_of(loaded, code), "kind", kind, code) for code in codes}
    sexes = sexes or [_shared_sex(list(of_kind.values()))]
    parts = [
        _within(_having(tables, "sex", sex, code), span, f"{code} {sex}")
        for code, tables in of_kind.items()
        for sex in sexes
    ]
    tables = pl.concat(part.with_columns(series=number) for number, part in enumerate(parts))
    return Series(tables.with_columns(label=_label(len(codes), len(sexes))), kind, span)


def _codes(con: Connection, populations: Sequence[str]) -> list[str]:
    try:
        return choose_populations(con, populations)
    except LifeshapeError as error:
        # As `show` takes them.
        if any(name.lower() in SEX_WORDS or parse_year(name) for name in populations):
            raise UsageError(f"{error} A sex goes after --sex, and years after --years.") from None
        raise


def _tables_of(loaded: pl.DataFrame, code: str) -> pl.DataFrame:
    if code not in loaded["population"]:
        raise LifeshapeError(f"{code} has counts alone. Build them with --from-counts.")
    return loaded.filter(population=code)


def _having(tables: pl.DataFrame, column: str, value: str, code: str) -> pl.DataFrame:
    if value not in tables[column]:
        others = listed(sorted(set(tables[column])))
        raise LifeshapeError(f"{code} has no table of the {column} {value}, only {others}.")
    return tables.filter(pl.col(column) == value)


def _shared_sex(populations: list[pl.DataFrame]) -> str:
    for sex in _USUAL_SEXES:
        if all(sex in tables["sex"] for tables in populations):
            return sex
    raise LifeshapeError("These populations have no sex in common. Draw them one by one.")


def _within(tables: pl.DataFrame, span: Span, described: str) -> pl.DataFrame:
    within = tables.filter(pl.col("middle").is_between(*span))
    if within.is_empty():
        loaded = year_range(min(tables["year"]), max(tables["year_end"]), " to ")
        several = (tables["year"] < tables["year_end"]).any()
        raise LifeshapeError(
            f"{described} has no table for {spelt(span)}. Its tables cover {loaded}"
            + (", and each stands at its middle year." if several else ".")
        )
    return within


def _label(n_populations: int, n_sexes: int) -> pl.Expr:
    name = pl.col("name").map_elements(printable, pl.String)
    is_shared = pl.col("population").n_unique().over("name") > 1
    name = pl.when(is_shared).then(pl.format("{} ({})", name, "population")).otherwise(name)
    sex = pl.col("sex").replace_strict(SEX_NAMES)
    if n_sexes == 1:
        return name
    return sex if n_populations == 1 else pl.format("{}, {}", name, sex)

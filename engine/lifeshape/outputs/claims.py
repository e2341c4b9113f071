"""The papers' claims, and what a warehouse says of each."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from lifeshape.outputs.populations import choose_populations
from lifeshape.store.connection import Connection, literal, require_results
from lifeshape.store.frames import fetch
from lifeshape.wording import plural

_EARLIER_RULES = "This is the verdict of an earlier version. Run `lifeshape build` for today's."


def claims_of(con: Connection, population: str | None = None) -> pl.DataFrame:
    require_results(con, "count_quality")
    code = literal(choose_populations(con, [population])[0]) if population else "NULL"
    claims = fetch(con, f"FROM claims(only_population := {code})")
    return claims if "reason" in claims else claims.with_columns(reason=pl.lit(_EARLIER_RULES))


def by_claim(claims: pl.DataFrame) -> Iterator[list[dict[str, Any]]]:
    """The rows of each claim, for the sexes of which any claim could be tested."""
    tested = claims.filter((pl.col("n_tests").sum() > 0).over("sex"))
    shown = tested if tested.height else claims.unique("claim", keep="first", maintain_order=True)
    return (rows.to_dicts() for rows in shown.partition_by("claim"))


def evidence(row: dict[str, Any]) -> str:
    """The figure and the tables behind it, in a line. A claim that was not tested has none."""
    if row["to_load"]:
        return ""
    figure, null = (
        "none" if row[name] is None else f"{row[name]:.{4 if abs(row[name]) >= 100 else 3}g}"
        for name in ("figure", "null_figure")
    )
    source = row.get("null_source")  # which a warehouse of an earlier version lacks
    beside = f" {source} gives {null}." if source and row["null_figure"] is not None else ""
    years = f"{row['year_from']}-{row['year_to']}"
    return f"Figure: {figure}, from {plural(row['n_tables'], 'table')} of {years}.{beside}"

"""The findings that the page opens with. Each is made only if the warehouse has its numbers."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import polars as pl

from lifeshape.outputs.report.choosing import Chosen
from lifeshape.wording import SEX_NAMES, plural, year_range

_SINCE = 1950
_ALIKE_YEARS = 2  # two limits this close are not told apart


class Finding(NamedTuple):
    headline: str
    detail: str


def findings(chosen: Chosen, claims: pl.DataFrame) -> list[Finding]:
    """Of the period tables that the claims are tested on: one population's, or the primary."""
    is_meant = pl.col("population") == chosen.only if chosen.only else pl.col("is_primary")
    tables = chosen.tables.filter(is_meant, kind="period")
    if "e0_status" in tables:
        tables = tables.filter(pl.col("e0_status") != "few_deaths")
    if tables.height < 2:
        return []
    # The first sex that could be tested speaks for each claim.
    tested = claims.filter(pl.col("n_tests") > 0).reverse().to_dicts() if claims.height else []
    by_claim = {row["claim"]: row for row in tested}
    return [
        *_longer_lives(by_claim),
        *_longest_lives(tables),
        *_oldest_ages(by_claim),
        *_limit(tables),
    ]


def _whose(claim: dict[str, Any]) -> str:
    return f"{SEX_NAMES[claim['sex']]} in {year_range(claim['year_from'], claim['year_to'])}"


def _longer_lives(claims: dict[str, dict[str, Any]]) -> Iterator[Finding]:
    if not (claim := claims.get("alpha_rises")) or claim["figure"] is None:
        return
    change, count = claim["figure"], claim["n_tests"]
    detail = (
        f"Among {_whose(claim)}, the age that 37 % of people reach "
        f"{'rose' if change > 0 else 'fell'} by {abs(change):.1f} years a decade"
    )
    if count > 1:
        detail += f", as the median of {count:,} populations. "
        detail += f"In {claim['n_for']:,} the rise was clear and steady"
    is_steady = claim["verdict"] == "supported"
    headline = (
        "Lives have grown steadily longer."
        if is_steady
        else "No steady rise in lifespans is shown."
    )
    yield Finding(headline, detail + ".")


def _longest_lives(tables: pl.DataFrame) -> Iterator[Finding]:
    for table in tables.drop_nulls(["alpha", "e0"]).top_k(1, by="e0").iter_rows(named=True):
        yield Finding(
            f"The highest life expectancy here is {table['e0']:.1f} years.",
            f"It is that of {SEX_NAMES[table['sex']]} in {table['name']}, at the death rates of "
            f"{year_range(table['year'], table['last_year'])}. At those rates 37 % would reach "
            f"the age of {table['alpha']:.0f}.",
        )


def _oldest_ages(claims: dict[str, dict[str, Any]]) -> Iterator[Finding]:
    falls, slows = claims.get("mortality_falls"), claims.get("mortality_decelerates")
    if falls and falls["verdict"] in ("supported", "not supported"):
        rises = falls["verdict"] == "not supported"
        yield Finding(
            f"The risk of dying {'still rises' if rises else 'falls'} at the oldest ages.",
            f"Among {_whose(falls)}, it {'grows' if rises else 'shrinks'} by "
            f"{abs(100 * falls['figure']):.1f} % with each year of age at 105–109.",
        )
    elif slows and slows["verdict"] == "supported":
        yield Finding(
            "The risk of dying rises more slowly at the oldest ages.",
            f"Among {_whose(slows)}, its rise with each year of age is "
            f"{abs(100 * slows['figure']):.1f} percentage points less at 95–99 than at 80–84.",
        )


def _limit(tables: pl.DataFrame) -> Iterator[Finding]:
    both = tables.drop_nulls(["omega_unrounded", "omega_null"]).filter(pl.col("year") >= _SINCE)
    if both.is_empty():
        return
    omega, null = both.select(pl.median("omega_unrounded", "omega_null")).row(0)
    is_alike = abs(omega - null) < _ALIKE_YEARS
    years = year_range(min(both["year"]), max(both["last_year"]))
    yield Finding(
        "These tables cannot show whether life has a limit."
        if is_alike
        else f"Weon's model finds a limit near age {omega:.0f}, which need not be a real one.",
        f"Weon's model puts a limit at age {omega:.1f}, as the median of "
        f"{plural(both.height, 'table')} of {years}. It finds one at {null:.1f} too when their old "
        "ages are made to follow a law that has no limit.",
    )

"""The figures that the papers print, beside those of a warehouse.

The two CSV files here hold the published values, and where each is found in the result tables.
"""

import csv
from collections import Counter
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from msgspec.structs import replace

from lifeshape.method import Method
from lifeshape.store import ledger
from lifeshape.store.connection import Connection, require_results
from lifeshape.store.definitions import definitions

VERDICTS = ("matches", "close", "differs", "not loaded")
CLOSE_IN_BETA = 0.2
_AGES = {"alpha", "omega_over_80", "omega_ultimate", "plateau_age"}
_PER_TABLE = {own.name for own in definitions() if "table_id" in own.key}


def _read_published(name: str) -> list[dict[str, str]]:
    text = Path(__file__).with_name(f"published_{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def _ends(printed: str) -> tuple[Decimal, Decimal]:
    """Of a range such as "110 to 115". A single number is both."""
    first, _, last = printed.partition(" to ")
    return Decimal(first), Decimal(last or first)


def verdict(printed: str, se: float | None, is_age: bool, ours: float | None) -> str:
    """The one rule. `printed` keeps the paper's digits, so 124 and 124.0 are judged differently."""
    if ours is None:
        return "differs"
    first, last = _ends(printed)
    published = min(max(Decimal(repr(ours)), first), last)
    gap = abs(Decimal(repr(ours)) - published)
    if gap <= Decimal(1).scaleb(-len(printed.partition(" ")[0].partition(".")[2])):
        return "matches"
    return "close" if gap <= (se or (1 if is_age else abs(published) / 20)) else "differs"


def compare_figures(con: Connection) -> pl.DataFrame:
    require_results(con, "study_member", "ultimate_limit")
    rows = []
    for figure in _read_published("figures"):
        loaded, ours = _our_figure(con, figure)
        se = float(figure["published_se"]) if figure["published_se"] else None
        judged = verdict(figure["published"], se, figure["value"] in _AGES, ours)
        names = (figure[name] for name in ("paper", "selection", "quantity"))
        outcome = (ours, judged) if loaded else (None, "not loaded")
        first, last = map(float, _ends(figure["published"]))
        rows.append((*names, first, se, *outcome, last if last > first else None))
    schema = dict.fromkeys(("paper", "selection", "quantity"), pl.String)
    numbers = dict.fromkeys(("published", "published_se", "ours"), pl.Float64)
    last_columns = {"verdict": pl.String, "published_to": pl.Float64}
    return pl.DataFrame(rows, {**schema, **numbers, **last_columns}, orient="row")


def _our_figure(con: Connection, figure: dict[str, str]) -> tuple[bool, float | None]:
    """Whether all of the selection is loaded, and our value: a mean, where it is one per table."""
    relation, value = figure["relation"], figure["value"]
    condition = figure["condition"] or "true"
    parameters: list[Any] = figure["selection"].split()
    if figure["ranked_with"]:
        sql = (
            "SELECT bool_and(n_loaded = n_expected) OVER (), "
            f"rank() OVER (ORDER BY {value} DESC) FROM {relation} "
            f"WHERE {condition} AND list_contains(?, study) QUALIFY study = ?"
        )
        parameters = [[*parameters, *figure["ranked_with"].split()], *parameters]
    elif len(parameters) > 1:
        sql = (
            f"SELECT count(*) > 0, avg({value}) FROM {relation} WHERE {condition} AND grid = '1x1' "
            "AND population = ? AND sex = ? AND kind = ? AND year = ?::INTEGER"
        )
    elif relation in _PER_TABLE:
        sql = (
            f"SELECT count(m.table_id) = count(*), avg({value}) FROM study_member AS m LEFT JOIN "
            f"{relation} AS r ON m.table_id = r.table_id AND {condition} WHERE study = ?"
        )
    else:
        sql = (
            f"SELECT n_loaded = n_expected, {value} FROM {relation} WHERE {condition} AND study = ?"
        )
    ((loaded, ours),) = con.execute(sql, parameters).fetchall()
    return loaded, ours


def compare_fits(con: Connection) -> pl.DataFrame:
    """The quadratics after α, as curves: their coefficients can be far apart and still agree."""
    fitted = con.execute(
        "SELECT population, year, age_from, b0, b1, b2 FROM beta_fit WHERE segment = 'after_alpha' "
        "AND sex = 'total' AND kind = 'period' AND grid = '1x1' AND status = 'ok'"
    ).fetchall()
    ours = {row[:2]: row[2:] for row in fitted}
    rows = []
    for fit in _read_published("fits"):
        key = fit["population"], int(fit["year"])
        published_b = [float(fit[name]) for name in ("b0", "b1", "b2")]
        if key in ours:
            alpha, *our_b = ours[key]
            ages = np.arange(np.ceil(alpha + 1), 101)
            gap = np.abs(np.polyval(np.subtract(our_b, published_b)[::-1], ages)).max(initial=0)
            rows.append(
                (*key, *published_b, *our_b, gap, "close" if gap <= CLOSE_IN_BETA else "differs")
            )
        else:
            rows.append((*key, *published_b, None, None, None, None, "not loaded"))
    names = [f"{origin}_b{power}" for origin in ("published", "our") for power in range(3)]
    numbers = dict.fromkeys([*names, "largest_gap"], pl.Float64)
    schema = pl.Schema({"population": pl.String, "year": pl.Int32, **numbers, "verdict": pl.String})
    return pl.DataFrame(rows, schema, orient="row")


def tally(compared: pl.DataFrame) -> str:
    counts = Counter(compared["verdict"])
    words = dict(zip(VERDICTS, ("match", "close", "differ", "not loaded"), strict=True))
    return ", ".join(f"{counts[name]} {word}" for name, word in words.items() if counts[name])


def caveat(con: Connection) -> str | None:
    method = Method.from_json(ledger.previous(con).settings)
    usual = Method()
    laws = replace(method.laws, likelihood_ages=usual.laws.likelihood_ages)  # in no figure
    if (method.horizon, laws) == (usual.horizon, usual.laws):
        return None
    return "This warehouse was built with settings for ages or the horizon that move these figures."

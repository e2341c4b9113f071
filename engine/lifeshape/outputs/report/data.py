"""The numbers behind the report's charts, as JSON. Each query is for all populations at once."""

import json
from collections.abc import Container
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import polars as pl

from lifeshape.models.likelihood.laws import LAWS
from lifeshape.outputs.one_table import results
from lifeshape.outputs.report import rates
from lifeshape.outputs.report.choosing import Chosen
from lifeshape.outputs.report.counts_data import ageing_rates, excess_deaths, law_data
from lifeshape.outputs.report.lines_data import group_fits
from lifeshape.store import relations
from lifeshape.store.connection import Connection, on_own_cursor
from lifeshape.store.frames import fetch
from lifeshape.store.ledger import stored_method
from lifeshape.store.results import of_few_tables
from lifeshape.wording import law_title

_COLUMNS = (
    *("table_id", "population", "sex", "kind", "year", "last_year", "is_primary", "has_curves"),
    *("alpha", "e0", "e65", "modal_age", "iqr", "b2", "omega_unrounded", "omega_null"),
    *("plateau_age", "gompertz_ln_a", "gompertz_b", "midlife_b0", "midlife_b1"),
    *("^(alpha|e0|e65|omega)_(low|high)$", "place", "a0", "open_age", "open_ex"),
)
# A table that starts above age 0 has its survival from there.
_OBSERVED = """
    SELECT table_id, age, width, beta, mx, lx / max(lx) OVER (PARTITION BY table_id) AS s,
        dx / nullif(lx, 0) * s / width AS density
    FROM (SELECT table_id, age, beta FROM shape WHERE {0})
    JOIN (SELECT table_id, age, width, mx, lx, dx FROM survival WHERE {0}) USING (table_id, age)
    ORDER BY table_id, age
"""
_MODEL = """
    SELECT table_id, segment, age, beta, if(segment = 'after_alpha', mu, NULL) AS mu,
        if(segment = 'after_alpha', density, NULL) AS density
    FROM (
        FROM weon_piece WHERE segment != 'over_80' AND {0} UNION ALL BY NAME
        SELECT table_id, 'after_alpha' AS segment, omega AS age, 0 AS mu, 0 AS density
        FROM longevity_limit WHERE omega IS NOT NULL AND {0}
    ) ORDER BY table_id, age
"""


def gather(con: Connection, chosen: Chosen) -> str:
    """A frame travels as its columns."""
    defined, method = relations.defined(con), stored_method(con)
    with_curves = of_few_tables(chosen.tables.filter("has_curves")["table_id"].to_list())
    few_deaths = pl.col("e0_status") == "few_deaths" if "e0_status" in chosen.tables else False
    with ThreadPoolExecutor(1) as thread:
        of_counts = thread.submit(on_own_cursor, con, _of_counts, chosen, with_curves, defined)
        frames = {
            "tables": chosen.tables.select(
                *_COLUMNS, omega=pl.when(omega_status="ok").then("omega"), has_few_deaths=few_deaths
            ),
            "observed": fetch(con, _OBSERVED.format(with_curves)),
            "model": fetch(con, _MODEL.format(with_curves)),
        }
        described = results.described_tables(con, with_curves)
        frames |= of_counts.result()
    texts = {name: _as_json(_rounded(frame)) for name, frame in frames.items()}
    # Rounded, an intercept would move its line.
    texts["fits"] = _as_json(group_fits(con, chosen.detailed, defined))
    plain: dict[str, Any] = {
        "names": [*chosen.names.items()],
        "detailed": chosen.detailed,
        "start": chosen.start,
        "named": chosen.named,
        "horizon": method.horizon,
        "packing": {"ages": rates.AGES, "steps": rates.STEPS, "none": rates.NONE},
        "laws": {law.name: law_title(law.name) for law in LAWS},
        "close_aic": results.CLOSE_AIC,
        "results": {
            table["table_id"]: {
                "title": results.title(table),
                "subtitle": results.subtitle(table),
                "lines": results.result_lines(table, method),
            }
            for table in described
        },
    }
    texts |= {name: json.dumps(value, separators=(",", ":")) for name, value in plain.items()}
    return "{" + ",".join(f'"{name}":{text}' for name, text in texts.items()) + "}"


def _of_counts(
    con: Connection, chosen: Chosen, with_curves: str, defined: Container[str]
) -> dict[str, pl.DataFrame]:
    """A warehouse of an earlier release lacks some of what these read."""
    frames = law_data(con, chosen, with_curves) if "law_fit" in defined else {}
    if "count_quality" in defined:
        frames["ageing"] = ageing_rates(con, chosen)
    if "excess_deaths" in defined:
        frames["excess"] = excess_deaths(con, chosen)
    return frames


def _rounded(frame: pl.DataFrame) -> pl.DataFrame:
    """To five digits, which single precision then writes with no tail."""
    return frame.with_columns(pl.col(pl.Float64).round_sig_figs(5).cast(pl.Float32))


def _as_json(frame: pl.DataFrame) -> str:
    return frame.select(pl.all().implode()).write_json()[1:-1] if frame.width else "{}"

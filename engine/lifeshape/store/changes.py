"""`ops.change`: the tables that a run touched, with α and ω before and after."""

from collections.abc import Mapping
from pathlib import Path

import duckdb
import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.records import KEY
from lifeshape.store.connection import Connection, connect, has_table
from lifeshape.store.frames import as_view, fetch
from lifeshape.store.results import of_tables


def record_before(con: Connection, run_id: int, changes: Mapping[int, str]) -> None:
    """Call while the tables are in `life_table`, and their old results still stand."""
    old = "longevity_limit"
    if not has_table(con, old):
        old = "(SELECT 0 AS table_id, NULL::DOUBLE AS alpha, NULL::DOUBLE AS omega)"
    schema = pl.Schema({"table_id": pl.Int32, "change": pl.String})
    frame = pl.DataFrame({"table_id": list(changes), "change": list(changes.values())}, schema)
    with as_view(con, frame):
        con.execute(
            f"CREATE TEMP TABLE _pending_change AS SELECT {run_id:d} AS run_id, {', '.join(KEY)}, "
            "change, alpha AS alpha_before, omega AS omega_before "
            "FROM incoming JOIN life_table USING (table_id) "
            f"LEFT JOIN (SELECT table_id, alpha, omega FROM {old}) USING (table_id)"
        )


def record_after(con: Connection) -> None:
    if has_table(con, "_pending_change"):
        con.execute(
            "INSERT INTO ops.change BY NAME "
            "SELECT c.*, new.alpha AS alpha_after, new.omega AS omega_after FROM _pending_change "
            "AS c LEFT JOIN longevity_limit AS new USING (table_id) ORDER BY table_id"
        )


def largest_moves(con: Connection, replaced: Path, run_id: int) -> dict[str, float]:
    """Of e0 and of α, with their signs, among the tables that this run revised."""
    sql = f"SELECT table_id FROM ops.change WHERE run_id = {run_id:d} AND change = 'revised'"
    where = of_tables(fetch(con, sql)["table_id"].to_list())
    sql = f"SELECT table_id, e0, alpha FROM headline WHERE {where}"
    try:
        with connect(replaced) as old:
            before = fetch(old, sql)
    except (LifeshapeError, duckdb.Error):  # the run may be what repairs it
        return {}
    after = fetch(con, sql)
    both = after.join(before, on="table_id", suffix="_before")
    moves = {name: (both[name] - both[f"{name}_before"]).drop_nulls() for name in ("e0", "alpha")}
    return {name: max(own, key=abs) for name, own in moves.items() if len(own)}

"""The probabilities of dying of many tables, packed small. `scripts/rates.js` unpacks them."""

import numpy as np
import polars as pl

from lifeshape.outputs.report.choosing import Chosen
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch
from lifeshape.store.results import of_tables

AGES = 111
# A probability travels as round(−STEPS·ln q), which is within 0.2 % of it. NONE stands for 0.
STEPS, NONE = 250, 4000
_RATES = f"""
    SELECT table_id, age,
        least(round(-{STEPS} * ln(greatest(qx, 1e-300))), {NONE})::SMALLINT AS code
    FROM life_table_row WHERE age < {AGES} AND qx IS NOT NULL AND {{0}}
"""
_ENDS = f"""
    SELECT table_id, max(ax) FILTER (age = 0) AS a0, max(age) AS open_age,
        coalesce(arg_max(ex, age) FILTER (ex IS NOT NULL AND is_last), 0) AS open_ex
    FROM (
        SELECT *, width IS NULL OR age = {AGES - 1} AS is_last FROM life_table_row
        WHERE age < {AGES} AND (age = 0 OR is_last) AND {{0}}
    ) GROUP BY table_id
"""


def packed_rates(con: Connection, chosen: Chosen) -> tuple[pl.DataFrame, bytes]:
    """The tables, each with its `place` in the bytes if it has one, and what its rates lack."""
    ids = chosen.tables.filter("has_rates")["table_id"]
    where = of_tables(ids.to_list())
    table_id, age, code = (column.to_numpy() for column in fetch(con, _RATES.format(where)))
    place_of = np.zeros(max(ids, default=0) + 1, np.int64)
    place_of[ids.to_numpy()] = np.arange(len(ids))
    codes = np.zeros((len(ids), AGES), np.int16)  # as q = 1, where there is none
    codes[place_of[table_id], age] = code
    # Small steps from age to age pack well, and better with their high bytes apart.
    steps = np.diff(codes, prepend=np.int16(0)).ravel()
    folded = np.where(steps < 0, -2 * steps - 1, 2 * steps)
    ends = (
        ids.to_frame().with_row_index("place").join(fetch(con, _ENDS.format(where)), on="table_id")
    )
    tables = chosen.tables.join(ends, on="table_id", how="left", maintain_order="left")
    return tables, np.array([folded >> 8, folded & 255], np.uint8).tobytes()

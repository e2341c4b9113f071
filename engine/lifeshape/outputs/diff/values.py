"""The tables that came, went or were revised, and the values of their summaries that moved."""

from collections.abc import Sequence

import polars as pl

from lifeshape.method import SEGMENTS
from lifeshape.records import KEY
from lifeshape.store import relations
from lifeshape.store.connection import Connection, literal
from lifeshape.store.frames import fetch
from lifeshape.store.ledger import stored_method
from lifeshape.store.results import read
from lifeshape.store.sources import of_populations
from lifeshape.wording import listed

TABLE = KEY[1:]
# Sums in another order differ by less than this share, so it is no change.
ROUNDING = 1e-9
_NO_RESULTS = {*KEY, "checksum", "date", "last_modified"}
_VALUES = pl.Schema(
    {
        **dict.fromkeys(TABLE[:-1], pl.String),
        "year": pl.Int32,
        **dict.fromkeys(("change", "column"), pl.String),
        **dict.fromkeys(("before", "after", "difference"), pl.Float64),
        **dict.fromkeys(("text_before", "text_after"), pl.String),
    }
)


def summary(con: Connection, codes: Sequence[str]) -> pl.DataFrame:
    """A row for each life table of these populations, or of all, with its checksum.

    It has the columns of `headline`, and the limit of each of the user's segments.
    """
    where = of_populations(codes) if codes else "true"
    tables = fetch(
        con,
        f"FROM (FROM headline WHERE {where}) "
        "JOIN (SELECT table_id, checksum FROM life_table) USING (table_id)",
    )
    has_limits = "segment_limit" in relations.defined(con)
    for name, *_ in stored_method(con).segments[len(SEGMENTS) :] if has_limits else ():
        columns = {f"segments.{name}.{own}": own for own in ("omega", "status")}
        columns["table_id"] = "table_id"
        limits = read(con, "segment_limit", columns, f"segment = {literal(name)} AND {where}")
        tables = tables.join(limits, on="table_id", how="left")
    return tables


def compared(old: pl.DataFrame, new: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame, list[str]]:
    """The changed values, the changed tables, and notes on the columns that only one has."""
    is_revised = pl.col("checksum") != pl.col("checksum before")
    shared = new.join(old, on=TABLE, suffix=" before").with_columns(
        change=pl.when(is_revised).then(pl.lit("revised")).otherwise(pl.lit("recomputed"))
    )
    came_or_went = pl.concat(
        one.join(other, on=TABLE, how="anti").select(*TABLE, change=pl.lit(change))
        for change, one, other in (("added", new, old), ("removed", old, new))
    )
    columns = [name for name in new.columns if name in old and name not in _NO_RESULTS]
    values = pl.concat(
        [pl.DataFrame(schema=_VALUES), came_or_went, *(_moved(shared, name) for name in columns)],
        how="diagonal",
    )
    tables = pl.concat([came_or_went, shared.filter(is_revised).select(*TABLE, "change")])
    notes = [
        f"Only the {which} warehouse has the columns {listed(names, 5)}."
        for which, one, other in (("old", old, new), ("new", new, old))
        if (names := [name for name in one.columns if name not in {*other.columns, *_NO_RESULTS}])
    ]
    return values.sort(TABLE, maintain_order=True), tables.sort(TABLE), notes


def _moved(shared: pl.DataFrame, name: str) -> pl.DataFrame:
    before, after = pl.col(f"{name} before"), pl.col(name)
    if shared[name].dtype.is_numeric():
        before, after = before.cast(pl.Float64), after.cast(pl.Float64)
        is_same = before.is_close(after, rel_tol=ROUNDING, nans_equal=True).fill_null(False)
        shown = {"before": before, "after": after, "difference": after - before}
    else:
        before, after, is_same = before.cast(pl.String), after.cast(pl.String), pl.lit(False)
        shown = {"text_before": before, "text_after": after}
    moved = shared.lazy().filter(before.ne_missing(after), ~is_same)
    return moved.select(*TABLE, "change", column=pl.lit(name), **shown).collect()

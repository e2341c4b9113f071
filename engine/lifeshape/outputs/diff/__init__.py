"""What differs between two warehouses, of any format. Tables are matched by their key."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.diff import origins, text, values
from lifeshape.outputs.populations import choose_populations
from lifeshape.store import relations
from lifeshape.store.connection import Connection, connect, has_table, literal, on_own_cursor
from lifeshape.store.frames import fetch

_VERDICTS = pl.Schema(dict.fromkeys(("population", "sex", "claim", "verdict"), pl.String))


@dataclass(frozen=True, repr=False)
class Difference:
    """What differs between two warehouses. Printing it gives the text of `lifeshape diff`.

    `values` has a row for each value that changed, and for each table that came or went.
    `tables` has those that were added, removed or revised. `origins` has the sources, settings and
    versions that differ, and `verdicts` the claims whose verdict turned.
    """

    old: Path
    new: Path
    values: pl.DataFrame
    tables: pl.DataFrame
    origins: pl.DataFrame
    verdicts: pl.DataFrame
    notes: list[str]  # what could not be compared

    def __repr__(self) -> str:
        return "\n".join(text.lines(self))


def compare(
    old: Path, new: Path, populations: Sequence[str], with_verdicts: bool = True
) -> Difference:
    with _opened(old) as before, _opened(new) as after, ThreadPoolExecutor(2) as threads:
        both = (before, after)
        codes = list(dict.fromkeys(_code_in_either(both, name) for name in populations))
        # The claims take longest, so they are tested meanwhile.
        judged = both if with_verdicts else ()
        verdicts = threads.map(lambda con: on_own_cursor(con, _verdicts, codes), judged)
        changed, tables, notes = values.compared(*(values.summary(con, codes) for con in both))
        described = origins.compared(*(origins.of(con, codes) for con in both))
        turned = _turned(*[*verdicts] or [pl.DataFrame(schema=_VERDICTS)] * 2)
        for con, path in zip(judged, (old, new), strict=False):
            if not _has_claims(con):
                notes.append(f"{path.name} is from before claims had verdicts.")
    return Difference(old, new, changed, tables, described, turned, notes)


def _opened(path: Path) -> Connection:
    if not path.exists():
        raise LifeshapeError(f"There is no warehouse at {path}.")
    con = connect(path)
    if not (has_table(con, "ops.run") and "headline" in relations.defined(con)):
        con.close()
        raise LifeshapeError(f"{path} is no warehouse that lifeshape built, or lacks its results.")
    return con


def _code_in_either(both: tuple[Connection, Connection], name: str) -> str:
    with suppress(LifeshapeError):
        return choose_populations(both[0], [name])[0]
    return choose_populations(both[1], [name])[0]


def _has_claims(con: Connection) -> bool:
    return "count_quality" in relations.defined(con)


def _verdicts(con: Connection, codes: Sequence[str]) -> pl.DataFrame:
    """Of each of these populations, or of the whole warehouse."""
    loaded = set(choose_populations(con, []))
    wanted = [literal(code) for code in codes if code in loaded] if codes else ["NULL"]
    sql = (
        "SELECT {0}::VARCHAR AS population, sex, claim, verdict FROM claims(only_population := {0})"
    )
    found = [fetch(con, sql.format(code)) for code in wanted if _has_claims(con)]
    return pl.concat([pl.DataFrame(schema=_VERDICTS), *found])


def _turned(before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    pairs = before.rename({"verdict": "before"}).join(
        after.rename({"verdict": "after"}),
        on=("population", "sex", "claim"),
        nulls_equal=True,
        maintain_order="right",
    )
    return pairs.filter(pl.col("before") != pl.col("after"))

"""`make calibrate`: how often each claim is supported where it is false, and where it is true.

Each world is loaded from its counts, as a user would load them. Its two sexes are two runs.
"""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import polars as pl

import lifeshape
from tests.claims.truth import truth_of
from tests.claims.worlds import WORLDS, counts


@cache
def _truth(world):
    return truth_of(WORLDS[world])


def verdicts(world, seed):
    """Of the claims that are true or false in this world."""
    truth = _truth(world)
    with tempfile.TemporaryDirectory() as folder:
        file, warehouse = Path(folder, "counts.csv"), Path(folder, "world.duckdb")
        counts(WORLDS[world], seed).write_csv(file)
        lifeshape.build(file, warehouse, from_counts=True, kind="period")
        with lifeshape.connect(warehouse) as con:
            found = pl.DataFrame(con.sql("FROM claim WHERE sex != 'total'"))
    is_true = pl.col("claim").replace_strict(truth, default=None)
    return found.with_columns(world=pl.lit(world), is_true=is_true).drop_nulls("is_true")


def table(runs):
    def share(rows, verdict):
        return (rows["verdict"] == verdict).mean()

    def percent(value):
        return f"{100 * value:.0f}"

    yield (
        "| `claim` | Supported if false | In the worst world | One population | Supported if true "
        "| In the worst world | Not supported if true |\n|---|--:|---|--:|--:|---|--:|"
    )
    for rows in runs.sort("number", maintain_order=True).partition_by("claim"):
        cells = [f"`{rows['claim'][0]}`"]
        for is_true in (False, True):
            own = rows.filter(is_true=is_true)
            by_world = {w["world"][0]: share(w, "supported") for w in own.partition_by("world")}
            worst = (min if is_true else max)(by_world, key=by_world.get)
            is_alike = len(set(by_world.values())) == 1
            cells += [percent(share(own, "supported"))]
            cells += ["" if is_alike else f"{percent(by_world[worst])}: {worst}"]
            if is_true:
                cells += [percent(share(own, "not supported"))]
            else:
                votes = own["n_for"].sum() / own["n_tests"].sum()
                cells += [percent(votes) if own["n_tests"].max() > 1 else ""]
        yield f"| {' | '.join(cells)} |"


def main(builds=10):
    jobs = [(world, seed) for world in WORLDS for seed in range(int(builds))]
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
        runs = pl.concat(pool.map(verdicts, *zip(*jobs, strict=True)))
    print(f"Per cent of {2 * int(builds)} runs in each of {len(WORLDS)} worlds.\n")
    print("\n".join(table(runs)))
    return runs


if __name__ == "__main__":
    main(*sys.argv[1:])

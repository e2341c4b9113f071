"""`make fuzz`: damage files of every shape, and read them. It stops at the first crash."""

import io
import random
import sys
import tempfile
import time
from pathlib import Path

import polars as pl

from tests import synthetic
from tests.helpers import read_all, saved
from tests.sources.shapes import SHAPES
from tests.sources.test_from_counts import portfolio
from tests.sources.test_styles import ABRIDGED, HMD, NAME, STYLES

WHOSE = {"population": "X", "sex": "female", "kind": "period", "year": 2000}
INSERTS = [b"", b"\n", b" ", b",", b";", b'"', b"-", b"+", b"0", b"9" * 30, b"\x00", b"\xff", b"e"]
INSERTS += [
    b"Age lx\n",
    b"\nMales\n",
    b"\n2000\n",
    b"qx,",
    b"inf",
    b"1e308",
    b"a-b, " * 3000,
    b"(" * 900,
]


def _originals():
    pl.DataFrame(ABRIDGED[1:], ABRIDGED[0], orient="row").write_parquet(parquet := io.BytesIO())
    found = [(NAME, own, {}) for own in (*STYLES.values(), *[parquet.getvalue()] * 4)]
    found += [("a.zip", synthetic.zipped(io.BytesIO(), {NAME: HMD}).getvalue(), {})] * 4
    found += [("x.csv", own, WHOSE | dict(*flags)) for own, _, *flags in SHAPES.values()] * 2
    found += [("x.csv", portfolio(last=100), WHOSE | {"from_counts": True})] * 6
    return [(n, own.encode() if isinstance(own, str) else own, flags) for n, own, flags in found]


ORIGINALS = _originals()


def damaged(content, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(min(len(content), rng.choice([80, 250, len(content)])) + 1)
        lost = rng.choice([0, 1, 1, 8, 300, len(content)])
        piece = content[at : at + rng.choice([5, 60, 900])]
        insert = rng.choice([*INSERTS, piece * 3, piece * (200_000 // (len(piece) + 1))])
        content = content[:at] + insert + content[at + lost :]
    return content


def try_one(seed, folder):
    """It must give tables, or an error of our own."""
    rng = random.Random(seed)
    name, content, flags = rng.choice(ORIGINALS)
    readings, problems = read_all(saved(folder / name, damaged(content, rng)), **flags)
    assert problems or name == "a.zip" or readings[0].versions
    assert all(problem.cause and problem.remedy for problem in problems)


if __name__ == "__main__":
    first, last = map(int, sys.argv[1:])
    seconds = {}
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(first, last):
            started = time.perf_counter()
            try:
                try_one(seed, Path(scratch))
            except BaseException as error:
                error.add_note(f"With the seed {seed}.")
                raise
            seconds[seed] = time.perf_counter() - started
    for seed in sorted(seconds, key=seconds.get)[-3:]:
        print(f"Among the slowest: seed {seed}, {seconds[seed]:.2f} s")

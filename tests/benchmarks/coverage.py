"""`make coverage`: how often the 95 % intervals that are called usable hold the truth.

Each trial is a year of Poisson deaths in a stationary population with the mortality of
`synthetic.rates`, built from its counts and bootstrapped as a user would. The true value of a
measure is what the same estimator gives with no noise.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl

import lifeshape
from lifeshape.models.bootstrap import MEASURES
from tests import synthetic

PEOPLE = (5_000, 10_000, 25_000, 50_000, 360_000, 2_000_000, 10_000_000, 330_000_000)
LOWEST_COVERAGE, FEWEST_TO_JUDGE = 0.9, 200
_FIRST_YEAR = 1000  # which has no noise
_COVERAGE = f"""
    SELECT u.measure, count(*) AS n,
        avg((u.low <= truth.estimate AND coalesce(u.high >= truth.estimate, true))::INT) AS share
    FROM uncertainty AS u JOIN uncertainty AS truth USING (sex, measure)
    WHERE truth.year = {_FIRST_YEAR} AND u.year > {_FIRST_YEAR}
        AND u.status IN ('ok', 'beyond_horizon') AND u.low IS NOT NULL
    GROUP BY ALL
"""


def counts(people, trials, ages=synthetic.AGES):
    """Of both sexes, in the age groups that start at `ages`."""
    rates = np.array([synthetic.rates(sex=sex) for sex in ("female", "male")])
    exposure = np.array([synthetic.life_table(m)["Lx"] for m in rates])
    exposure *= people / exposure.sum()
    expected, exposure = (np.add.reduceat(v, ages, axis=1) for v in (rates * exposure, exposure))
    drawn = np.random.default_rng(people).poisson(expected, (trials, *expected.shape))
    deaths = np.concatenate([[expected], drawn])
    year, sex, age = np.indices(deaths.shape).reshape(3, -1)
    return pl.DataFrame(
        {
            "year": _FIRST_YEAR + year,
            "sex": np.array(["female", "male"])[sex],
            "age": np.array([*map(str, ages[:-1]), f"{ages[-1]}+"])[age],
            "deaths": deaths.ravel(),
            "exposure": exposure[sex, age],
        }
    )


def coverage(folder, people, trials, ages=synthetic.AGES):
    """Per measure: the number of usable intervals of the three sexes, and the share that hold."""
    file, warehouse = folder / f"{people}.csv", folder / f"{people}-{len(ages)}.duckdb"
    counts(people, trials, ages).write_csv(file, float_precision=8)
    lifeshape.build(file, warehouse, from_counts=True, population="X", kind="period")
    lifeshape.bootstrap(warehouse)
    with lifeshape.connect(warehouse) as con:
        return {measure: (n, share) for measure, n, share in con.execute(_COVERAGE).fetchall()}


def main(trials=1000):
    too_low = []
    for title, ages in (
        ("single ages", synthetic.AGES),
        ("groups to 85+", [0, 1, *range(5, 90, 5)]),
    ):
        print(f"\n| People, {title} | {' | '.join(MEASURES)} |\n|--:|{'--:|' * len(MEASURES)}")
        for people in PEOPLE:
            with tempfile.TemporaryDirectory() as folder:
                found = coverage(Path(folder), people, trials, ages)
            judged = {name: share for name, (n, share) in found.items() if n >= FEWEST_TO_JUDGE}
            cells = (f"{100 * judged[name]:.1f}" if name in judged else "–" for name in MEASURES)
            print(f"| {people:,} | {' | '.join(cells)} |", flush=True)
            too_low += [(title, people, m) for m in judged if judged[m] < LOWEST_COVERAGE]
    return f"These hold the truth in under 90 % of the trials: {too_low}" if too_low else 0


if __name__ == "__main__":
    sys.exit(main())

"""The parts of the benchmark that open the warehouse. They run in a process of their own."""

import json
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

import lifeshape
from tests.agreement import differences, our_fits

EXAMPLES = Path(__file__).parents[2] / "sql" / "examples"
ONE_TABLE = (
    "population = 'SWE' AND sex = 'female' AND kind = 'period' AND grid = '1x1' AND year = 2000"
)
ACROSS_ROWS = {
    "survival": "s, lx_ratio, cumulative_hazard, s_unrounded",
    "characteristic_life": "alpha",
    "shape": "u, beta, beta_ideal",
    "weon_curve": "s, mu, density",
}
MACROS = (
    "improvement_between(1950, 2019)",
    "excess_deaths(2020, 2010, 2019)",
    "scale_and_shape_between(1950, 2019)",
    "indicators_from(65)",
    "improvement_by_age('SWE', 'female')",
    "law_deaths_between(1990, 2019)",
    "claims()",
)


def compare(con, file):
    ours = our_fits(con)
    theirs = {tuple(key): fits for key, fits in json.loads(Path(file).read_text())}
    if ours.keys() != theirs.keys():
        sys.exit("The script and the warehouse hold different tables.")
    differing = {
        key: names for key in ours if (names := differences(ours[key], theirs[key], key[2]))
    }
    equal = len(ours) - len(differing)
    print(f"The script's answers equal ours in {equal:,} of {len(ours):,} tables.")
    for name, count in Counter(n for names in differing.values() for n in names).most_common():
        example = next(key for key, names in differing.items() if name in names)
        print(
            f"  {name} differs in {count}, such as {example}:",
            ours[example][name],
            theirs[example].get(name),
        )


def queries(con, runs):
    named = {file.name: file.read_text() for file in sorted(EXAMPLES.glob("*.sql"))}
    for view, columns in ACROSS_ROWS.items():
        named[f"all rows of {view}"] = f"SELECT avg(COLUMNS(*)) FROM (SELECT {columns} FROM {view})"
    for view in ("shape", "weon_curve", "weon_life_course"):
        named[f"one table's {view}"] = f"SELECT * FROM {view} WHERE {ONE_TABLE}"
    timed_queries(con, named, runs)


def macros(con, runs):
    timed_queries(con, {call: f"SELECT max(COLUMNS(*)) FROM {call}" for call in MACROS}, runs)


def timed_queries(con, named, runs):
    print("| query | ms |\n|---|--:|")
    for name, sql in named.items():
        seconds = []
        for _ in range(int(runs) + 2):
            started = time.perf_counter()
            con.execute(sql).fetchall()
            seconds.append(time.perf_counter() - started)
        print(f"| {name} | {1000 * statistics.median(seconds):.0f} |")


if __name__ == "__main__":
    part, warehouse, argument = sys.argv[1:]
    with lifeshape.connect(warehouse) as con:
        {"compare": compare, "queries": queries, "macros": macros}[part](con, argument)

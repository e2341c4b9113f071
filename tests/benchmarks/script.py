"""What a researcher writes today: read each file, then fit its tables one by one.

It makes the per-table fits only. It has no checks, standard errors, indicators or group results.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from tests.benchmarks.inputs import NAME, life_table_files
from tests.reference import fit_table

SEXES = {"f": "female", "m": "male", "b": "total"}
KINDS = {"per": "period", "coh": "cohort"}


def tables(release):
    for name, data in life_table_files(release):
        code, sex, kind, grid = NAME.search(name).groups()
        rows = defaultdict(list)
        for line in data.decode().splitlines()[3:]:
            *population, year, age, mx, qx, _, lx, _, lived, _, _ = line.split()
            numbers = (age.rstrip("+").partition("-")[0], mx, qx, lx, lived)
            key = (*(population or [code]), SEXES[sex], KINDS[kind], grid, int(year[:4]))
            rows[key].append([np.nan if cell == "." else float(cell) for cell in numbers])
        yield from rows.items()


if __name__ == "__main__":
    release, output = sys.argv[1:]
    fits = []
    for key, rows in tables(release):
        *columns, lived = np.array(rows).T
        fits.append((key, fit_table(*columns, lived if key[2] == "cohort" else None)))
    Path(output).write_text(json.dumps(fits))

"""The rows that a relation should hold, from the function of its name in a module beside this."""

from functools import cache

import numpy as np

from tests.columns import across_tables, of_counts, over_time, per_table, world


@cache
@np.errstate(all="ignore")
def expected_rows(name):
    if of_table := getattr(per_table, name, None) or getattr(of_counts, name, None):
        return [t.key | row for t in world.tables() for row in of_table(t)]
    of_tables = getattr(across_tables, name, None) or getattr(over_time, name, None)
    assert of_tables, f"nothing says what {name} should hold"
    summaries = expected_rows("period_summary") + expected_rows("cohort_summary")
    twins = {tuple(map(row.get, world.KEY)): row for row in expected_rows("longevity_limit")}
    unknown = dict.fromkeys(("twin_b2", "twin_vertex", "twin_omega"), 0.0)  # two cohorts: no line
    summaries = [unknown | twins[tuple(map(row.get, world.KEY))] | row for row in summaries]
    return list(of_tables(summaries))

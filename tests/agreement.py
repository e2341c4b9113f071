"""Setting a warehouse's per-table results beside those of `reference.py`."""

import math

import numpy as np

from tests.reference import SEGMENTS, fit_table

_LIMITS = ("omega", "omega_over_80", "omega_unrounded", "omega_null")
# Linear algebra agrees to rounding. SciPy's iterative searches stop sooner than ours.
_ABSOLUTE = {"plateau_age": 1e-4, "makeham_ln_a": 1e-3, "makeham_b": 1e-5, "makeham_c": 1e-6}
_ABSOLUTE |= dict.fromkeys(_LIMITS, 1e-6)
# A search for the likelihood's peak stops within a thousandth of a standard error.
_SEARCHED = {("cohort", name) for name in ("kannisto_logit_a", "kannisto_b", "omega_null")}


def our_fits(con):
    """By population, sex, kind, grid and year: the fits under the names of `fit_table`."""
    coefficients = ", ".join(
        f"max(b{power}) FILTER (segment = '{segment}') AS {segment}_b{power}"
        for segment, (_, _, degree) in SEGMENTS.items()
        for power in range(degree + 1)
    )
    answer = con.sql(f"""
        SELECT h.population, h.sex, h.kind, h.grid, h.year, alpha, plateau_age,
            {", ".join(_LIMITS)}, g.ln_a AS gompertz_ln_a, g.b AS gompertz_b,
            m.ln_a AS makeham_ln_a, m.b AS makeham_b, m.c AS makeham_c,
            k.logit_a AS kannisto_logit_a, k.b AS kannisto_b, f.* EXCLUDE (table_id)
        FROM headline AS h JOIN kannisto_fit AS k USING (table_id)
        JOIN gompertz_fit AS g USING (table_id) JOIN makeham_fit AS m USING (table_id)
        JOIN (SELECT table_id, {coefficients} FROM beta_fit GROUP BY 1) AS f USING (table_id)
    """)
    names = answer.columns[5:]
    return {row[:5]: dict(zip(names, row[5:], strict=True)) for row in answer.fetchall()}


def expected_fits(con, key):
    """What `fit_table` gives for the loaded table of this population, sex, kind, grid and year."""
    sql = (
        "SELECT age, mx, qx, lx, person_years FROM life_table JOIN life_table_row USING (table_id) "
        "WHERE (population, sex, kind, grid, year) = (?, ?, ?, ?, ?) ORDER BY age"
    )
    *columns, lived = np.array(con.execute(sql, key).fetchall(), float).T
    return fit_table(*columns, lived if key[2] == "cohort" else None)


def differences(ours, expected, kind):
    """The names on which one table's two sets of fits disagree."""

    def same(name):
        a, b = ours[name], expected.get(name)
        if a is None or b is None:
            return a is b
        return math.isclose(
            a,
            b,
            rel_tol=1e-4 if (kind, name) in _SEARCHED else 1e-7,
            abs_tol=_ABSOLUTE.get(name, 1e-10),
        )

    return [name for name in ours.keys() | expected.keys() if not same(name)]

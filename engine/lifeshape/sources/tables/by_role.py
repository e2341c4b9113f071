"""A table's columns by their roles, on one scale and one radix."""

from collections.abc import Sequence

import numpy as np

from lifeshape.models.arrays import Floats, ignore_float_errors
from lifeshape.models.life_table.columns import RADIX
from lifeshape.sources.recipe import ColumnRole
from lifeshape.sources.tables.identities import implied_survival, radix_of
from lifeshape.sources.tables.sorting import Tables

ON_A_RADIX = ("dx", "person_years", "person_years_above")


@ignore_float_errors
def by_role(tables: Tables, roles: Sequence[ColumnRole]) -> Tables:
    """The first of the roles is lx, qx, mx or px."""
    values = {role: tables.values[name] / per for name, role, per, _ in roles}
    if "px" in values:
        values["qx"] = 1 - values.pop("px")
    if "ax" in values:  # Chiang's a(x) is a share of the group
        wide = values["ax"][tables.width > 2]
        if len(wide) > 3 and np.fmax.reduce(wide) <= 1:
            values["ax"] = values["ax"] * np.nan_to_num(tables.width, nan=1)
    if on_a_radix := values.keys() & set(ON_A_RADIX):
        basis = roles[0]
        curve = implied_survival(tables, basis.role, tables.values[basis.name], basis.per)
        radix = values["lx"][tables.start] if "lx" in values else RADIX
        for role in on_a_radix:
            ratio = radix / radix_of(tables, curve, role, values[role])
            values[role] = values[role] * tables.repeat_per_row(_snapped_to_power_of_ten(ratio))
    return tables._replace(values=values)


def _snapped_to_power_of_ten(ratio: Floats) -> Floats:
    """Two radixes mostly differ by a power of ten."""
    power = 10.0 ** np.rint(np.log10(ratio))
    return np.where(ratio > 0, np.where(np.abs(ratio / power - 1) < 0.02, power, ratio), 1)

"""The death rate that a table's mortality would give the European Standard Population of 2013."""

import numpy as np

from lifeshape.models.arrays import Floats, ignore_float_errors

# As in the view `standard_population`.
_FIRST_AGES = np.array([0, 1, *range(5, 100, 5)])
_WEIGHTS = 100 * np.array(
    [10, 40, 55, 55, 55, 60, 60, 65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 8, 2]
)
_NO_END = 999


@ignore_float_errors
def standardized_rate(age: Floats, mx: Floats, lived: Floats) -> Floats:
    """Per 100,000, for tables from birth whose last row is open.

    A group's rate is its mx weighted by Lx. A wider row lends its rate to each group in it.
    """
    is_known = np.isfinite(mx)
    weight = np.where(is_known, np.fmax(lived, 1e-9), 0)
    apart = (_NO_END + 1) * np.arange(len(age))[:, None]  # so that one search serves all tables
    first_row, last_row = (
        np.searchsorted((age + apart).ravel(), ages + apart, side="right") - 1
        for ages in (_FIRST_AGES, np.append(_FIRST_AGES[1:] - 1, _NO_END))
    )

    def in_groups(values: Floats) -> Floats:
        from_here_on = np.cumsum(values[:, ::-1], axis=1)[:, ::-1]
        return np.asarray(from_here_on.take(first_row) - (from_here_on - values).take(last_row))

    rates = in_groups(weight * np.where(is_known, mx, 0)) / in_groups(weight)
    is_covered = (age[:, 0] == 0) & (is_known | (age > _FIRST_AGES[-1])).all(axis=1)
    return np.where(is_covered, (rates * _WEIGHTS).sum(axis=1), np.nan)

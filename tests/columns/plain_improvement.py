"""The smoothed improvement of 1x1 tables in a row, cell by cell."""

import math

import numpy as np


def rows(rates_by_year):
    def rate(year, age):
        rates = rates_by_year[year]
        if age in (0, 110):
            return rates[age]
        return sum(rates[x] * (2 - abs(x - age)) for x in (age - 1, age, age + 1) if 0 < x < 110)

    def fall(year, age):
        if {year - 1, year} <= rates_by_year.keys() and rate(year - 1, age) and rate(year, age):
            return -100 * (math.log(rate(year, age)) - math.log(rate(year - 1, age)))
        return None

    for year in sorted(rates_by_year)[1:]:
        for age in range(111):
            row = {"grid": "1x1", "year": year, "year_end": year, "years_apart": 1.0, "age": age}
            row["width"] = 1 if age < 110 else None
            if (own := fall(year, age)) is None:
                yield row | {"percent_per_year": None, "status": "no_deaths"}
                continue
            near = [fall(other, age) for other in (year - 1, year, year, year, year + 1)]
            near = [other for other in near if other is not None]
            weights = [np.interp(abs(other - own), [40, 60], [1, 0]) for other in near]
            yield row | {"percent_per_year": np.average(near, weights=weights), "status": "ok"}

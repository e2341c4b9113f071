"""A table's main results, each with its meaning, unit and interval, or the reason for none."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from lifeshape.method import Method
from lifeshape.models.bootstrap import MEASURES
from lifeshape.store import relations
from lifeshape.store.connection import Connection
from lifeshape.store.frames import fetch
from lifeshape.wording import SEX_NAMES, law_title, listed, plural, year_range

Table = dict[str, Any]  # its row of `headline`, and what `described_tables` adds

_REASONS = {
    "no_data": "the table has no values",
    "no_alpha": "over 37 % reach the last age",
    "abridged": "needs single years of age",
    "too_few_points": "too few ages to fit",
    "no_limit": "the model has no limit",
    "implausible": "mortality does not rise like that",
    "not_converged": "the fit did not converge",
    "no_counts": "needs deaths and exposures",
    "counts_mismatch": "the counts are of another release",
    "no_deaths": "no deaths at these ages",
    "no_mode": "deaths have no peak in these ages",
    "few_deaths": "too few deaths",
}
_STOPS_EARLY, _NOT_FROM_BIRTH = "the table stops before old age", "the table starts later"
_CAUTIONS = {
    "limit_inside_data": "the table has survivors at that age",
    "limit_too_low": "many people are known to have passed that age",
    "few_deaths": "with so few deaths, this is chance",
    "unfinished_cohort": "it rests on ages that the cohort has not reached",
}
NOT_DRAWN = "not drawn yet"
CLOSE_AIC = 2  # laws within this of the best cannot be told from it (Burnham and Anderson 2002)
_NO_INTERVAL = {
    "ok": NOT_DRAWN,
    "beyond_horizon": "no limit in most draws",
    "no_counts": "needs counts",
    "counts_mismatch": "counts do not match",
    "few_deaths": "too few deaths",
}
_TABLES = """
    SELECT * FROM (FROM headline WHERE {where})
    JOIN (
        SELECT table_id, min(age) AS first_age, max(age) AS last_age,
            first(ex ORDER BY age) AS first_ex
        FROM life_table_row WHERE {where} GROUP BY table_id
    ) USING (table_id)
    JOIN (SELECT table_id, year_end AS last_year FROM life_table) USING (table_id)
    JOIN (SELECT table_id, status AS gompertz_status FROM gompertz_fit) USING (table_id)
    JOIN (SELECT table_id, status AS indicator_status FROM lifespan_indicator) USING (table_id)
    LEFT JOIN (SELECT table_id, status AS count_status FROM count_match) USING (table_id)
"""
_LAW_SLOPES = """
    SELECT table_id, status, estimate, se, first_age, last_age, close_laws FROM law_fit
    LEFT JOIN (
        SELECT table_id, list(law ORDER BY delta_aic, law) AS close_laws FROM law_fit
        WHERE delta_aic < {close} AND {where} GROUP BY table_id
    ) USING (table_id)
    LEFT JOIN (
        SELECT table_id, min(age) AS first_age, max(age + years - 1) AS last_age
        FROM (FROM death_count WHERE {where} AND exposure > 0 AND deaths >= 0)
        JOIN (SELECT table_id, age_from, age_to FROM law_fit WHERE law = 'gompertz')
            USING (table_id)
        JOIN (SELECT table_id, age, width AS years FROM life_table_row WHERE {where})
            USING (table_id, age)
        WHERE age >= age_from AND age + years - 1 <= age_to GROUP BY table_id
    ) USING (table_id)
    LEFT JOIN (SELECT table_id, law, estimate, se FROM law_parameter WHERE parameter = 'b')
        USING (table_id, law)
    WHERE law = 'gompertz' AND {where}
"""


class Line(NamedTuple):
    meaning: str
    value: str = ""
    unit: str = ""
    interval: str = ""  # or why there is none; empty if lifeshape estimates none for this result
    remark: str = ""  # why there is no value, or what to beware of in it


def described_tables(con: Connection, where: str) -> list[Table]:
    """The tables that a condition on `table_id` selects."""
    tables = fetch(con, _TABLES.format(where=where)).to_dicts()
    drawn = fetch(con, f"FROM uncertainty WHERE {where}").rows_by_key("table_id", named=True)
    slopes = {}
    if "law_fit" in relations.defined(con):
        fits = fetch(con, _LAW_SLOPES.format(where=where, close=CLOSE_AIC))
        slopes = fits.rows_by_key("table_id", named=True, unique=True)
    for table in tables:
        table["drawn"] = {row["measure"]: row for row in drawn.get(table["table_id"], ())}
        table["gompertz_law"] = slopes.get(table["table_id"])
    return tables


def title(table: Table) -> str:
    """`Japan, females, 2019`, with as much of that as is known."""
    years = table["year"] and year_range(table["year"], table["last_year"])
    born = f"born in {years}" if years and table["kind"] == "cohort" else years
    return ", ".join(filter(None, (table["name"], SEX_NAMES.get(table["sex"]), born)))


def subtitle(table: Table) -> str:
    steps = "single years of age" if table["grid"].startswith("1x") else "age groups"
    ages = f"from {table['first_age']} to {table['last_age']}+"
    return "\n".join([f"A {table['kind']} life table by {steps}, {ages}.", *_cautions(table)])


def _cautions(table: Table) -> Iterator[str]:
    """What holds for all of the table's numbers."""
    if table["first_age"]:
        yield "It does not start at birth, so it has no e0, median age at death, α, β or ω."
    if table.get("e0_status") == "few_deaths":
        yield (
            f"It rests on {plural(round(table['deaths']), 'death')} in {table['exposure']:,.0f} "
            "person-years, too few to trust its numbers. To pool years or regions, build with "
            "--pool-years 3 or --sum-parts."
        )
    if share := table.get("completed_share"):
        age = table["last_observed_age"]
        yield (
            "The cohort has not been observed yet: all its rates are the publisher's estimates."
            if age is None
            else f"The cohort is observed to age {age}. The later rates, for the "
            f"{100 * share:.2g} % then alive, are the publisher's estimates."
        )


def result_lines(table: Table, method: Method) -> list[Line]:
    if table["omega_status"] == "no_data":
        return [Line("Life expectancy, and all else", remark=_REASONS["no_data"])]
    if first := table["first_age"]:  # its subtitle says what it lacks for that
        lines = [_line(table, f"Life expectancy at {first}, e{first}", "first_ex", _STOPS_EARLY)]
        lines = [*lines * (first != 65), *_of_lifespan(table)]
        return [*(one for one in lines if one.remark != _NOT_FROM_BIRTH), *_of_laws(table, method)]
    return [*_of_lifespan(table), *_of_shape(table, method), *_of_laws(table, method)]


def _of_lifespan(table: Table) -> Iterator[Line]:
    e0 = _line(table, "Life expectancy at birth, e0", "e0", _start_above(table, 0) or _STOPS_EARLY)
    if e0.value and (table.get("e0_extrapolated") or 0) >= 0.005:
        e0 = e0._replace(remark=f"{table['e0_extrapolated']:.2f} years of it are extrapolated")
    if e0.value and table.get("e0_status") == "few_deaths":
        e0 = e0._replace(remark=_CAUTIONS["few_deaths"])
    yield e0
    no_e65 = "no age group starts at 65" if table["first_ex"] else _STOPS_EARLY
    yield _line(table, "Life expectancy at 65, e65", "e65", _start_above(table, 65) or no_e65)
    too_many_left = _start_above(table, 0) or "too many reach the last age"
    yield _line(table, "Median age at death", "median_age", too_many_left)
    status = table["indicator_status"]
    no_mode = _REASONS["no_mode" if table["grid"].startswith("1x") else "abridged"]
    mode = _line(table, "Most common adult age at death", "modal_age", no_mode)
    yield mode._replace(remark=mode.remark or _CAUTIONS.get(status, ""))
    yield _line(table, "Spread of the middle half of deaths", "iqr", too_many_left)


def _of_shape(table: Table, method: Method) -> Iterator[Line]:
    status = table["omega_status"]
    no_limit = f"no limit before age {method.horizon:.0f}"
    reason = no_limit if status == "no_limit" else _REASONS.get(status)
    yield _line(table, "Age that 37 % reach, α", "alpha", reason)
    yield _line(table, "Bend of the shape β after α, b2", "b2", reason, "per year²", decimals=5)
    limit = _line(table, "Age at which the model's dying stops, ω", "omega", reason, decimals=1)
    if not limit.value:
        yield limit
        return
    # The bootstrap's tables are not rounded, so its interval is that of the unrounded ω.
    yield limit._replace(interval="", remark=_CAUTIONS.get(status, ""))
    unrounded = table | {"omega": table["omega_unrounded"]}
    yield _line(unrounded, "  from unrounded survival", "omega", no_limit, decimals=1)
    yield _line(table, "  if mortality had no limit", "omega_null", no_limit, decimals=1)


def _of_laws(table: Table, method: Method) -> Iterator[Line]:
    first, last = method.laws.gompertz_ages
    ages = ages_used(table, first, last)
    reason = _REASONS.get(table["gompertz_status"])
    yield _line(table, f"Gompertz slope b at ages {ages}", "gompertz_b", reason, "per year", 4)
    if table["doubling_time"]:
        line = _line(table, "  mortality doubles in", "doubling_time")
        interval = _interval(table, "gompertz_b", 4)
        b = table["drawn"].get("gompertz_b")
        if b and b["status"] != "few_deaths" and (b["low"] or 0) > 0:
            interval = f"{math.log(2) / b['high']:.2f} to {math.log(2) / b['low']:.2f}"
        yield line._replace(interval=interval)
    if not (fit := table["gompertz_law"]):
        return
    if fit["status"] != "ok":
        yield Line("Laws fitted to deaths at old ages", remark=_REASONS[fit["status"]])
        return
    b, reach = fit["estimate"], 1.96 * (fit["se"] or 0)
    interval = f"{b - reach:.4f} to {b + reach:.4f}" if reach else "undefined"
    meaning = f"Gompertz b from deaths at {fit['first_age']}–{fit['last_age']}"
    yield Line(meaning, f"{b:.4f}", "per year", interval)
    meaning, close = "  the law that fits them best, by AIC", [*map(law_title, fit["close_laws"])]
    if len(close) == 1:
        yield Line(meaning, close[0])
    else:
        names = f"{listed(close[:-1])} and {close[-1]}"
        yield Line(meaning, "unclear", remark=f"these deaths cannot tell {names} apart")


def ages_used(table: Table, first: int, last: int) -> str:
    """Those of a fit's ages that the table has, if it has any."""
    used = max(first, table["first_age"]), min(last, table["last_age"] - 1)
    return "{}–{}".format(*(used if used[0] < used[1] else (first, last)))


def _start_above(table: Table, age: int) -> str | None:
    return _NOT_FROM_BIRTH if table["first_age"] > age else None


def _line(
    table: Table,
    meaning: str,
    column: str,
    reason: str | None = None,
    unit: str = "years",
    decimals: int = 2,
) -> Line:
    if table[column] is None:
        return Line(meaning, remark=reason or "the table does not give it")
    return Line(meaning, f"{table[column]:.{decimals}f}", unit, _interval(table, column, decimals))


def _interval(table: Table, measure: str, decimals: int) -> str:
    if measure not in MEASURES:
        return ""
    if not (drawn := table["drawn"].get(measure)):
        if any(row["replicates"] for row in table["drawn"].values()):
            return "draw with a new seed"  # the stored intervals are older than this measure
        return _NO_INTERVAL.get(table["count_status"], "needs counts")
    if drawn["low"] is None or drawn["status"] == "few_deaths":
        return _NO_INTERVAL.get(drawn["status"], "undefined")
    high = "no limit" if drawn["high"] is None else f"{drawn['high']:.{decimals}f}"
    return f"{drawn['low']:.{decimals}f} to {high}"

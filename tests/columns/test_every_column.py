"""Every number of every derived relation, as the warehouse holds it, against a plain calculation.

A new result or column fails here until a module beside this one says what it should be.
"""

import math
import re

import pytest

import lifeshape
from lifeshape.pipeline.bootstrap import bootstrap
from lifeshape.store import relations
from lifeshape.store.definitions import definitions
from tests.columns import across_tables, world
from tests.columns.expected import expected_rows
from tests.helpers import rows, saved

# The claims need long series. `tests/claims` has those, and their numbers.
_OF_CLAIMS = ("claim", "evidence_", "testable_table", "drift_", "weon_lead", "correlation_test")
NAMES = [own.name for own in definitions() if not own.name.startswith(_OF_CLAIMS)]
_KEYS = (
    *("scope", *world.KEY, "year_from", "year_to"),
    *("segment", "law", "parameter", "measure", "x", "y", "age"),
)
_IDS = {"table_id", "deaths_id", "exposure_id"}  # checked by where they lead
# A likelihood is climbed to within a thousandth of a standard error, so these get room about 0.
_BY_LIKELIHOOD = r"^law_|omega_counts|weon_delta_aic"
_ROOM = {"deviance_residual": 1e-3, "estimate": 1e-5}
# Linear algebra agrees to rounding. The rest is as close as SciPy's searches come, with a p-value
# far in the tail magnifying that.
_TOLERANCES = {
    _BY_LIKELIHOOD: 1e-3,
    r"sampling_covariance\.|\.noise_s|\.corrected_slope": 2e-3,  # from differences of rounded rates
    r"\.excess_(low|high)": 1e-3,  # Student's t by a series
    r"\.twin_alpha": 1e-4,  # from the Kannisto fit
    r"\.sd_above_mode": 3e-4,  # a sum over half years, against an integral
    r"(makeham_fit|strehler_mildvan\w*|ultimate_limit)\.p_value": 1e-3,
    r"kannisto_fit\.|omega_null|makeham_fit\.|\.makeham_|strehler_mildvan|ultimate_limit": 1e-4,
    r"\.p_value|\.plateau_age|\.modal_age_smooth|uncertainty|_(low|high)$": 1e-5,
    r"": 1e-7,
}


@pytest.fixture(scope="module")
def noisy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("noisy")
    saved(folder / "lifeshape.toml", world.SETTINGS)
    path = lifeshape.build(world.write(folder / "in"), folder / "noisy.duckdb").warehouse
    bootstrap(path, [world.BOOTSTRAPPED], world.REPLICATES, world.SEED)
    return path


def held_rows(warehouse, name):
    """The rows, and the names of the numeric columns."""
    with lifeshape.connect(warehouse) as con:
        answer = con.sql(f"FROM {across_tables.SOURCES.get(name, name)}")
        kinds = dict(zip(answer.columns, map(str, answer.types), strict=True))
        found = [dict(zip(kinds, row, strict=True)) for row in answer.fetchall()]
    numeric = {
        column for column, kind in kinds.items() if kind not in ("VARCHAR", "BOOLEAN", "DATE")
    }
    return [row for row in found if row.get("study") in (None, "mine")], numeric - _IDS


def is_null(value):
    return value is None or (isinstance(value, float) and not math.isfinite(value))


def agrees(label, held, expected):
    if is_null(expected) or held is None:
        return is_null(expected) and held is None
    if not isinstance(held, float):
        return held == expected
    tolerance = next(size for pattern, size in _TOLERANCES.items() if re.search(pattern, label))
    room = 0 if "p_value" in label else 1e-13
    if re.search(_BY_LIKELIHOOD, label):
        room = _ROOM.get(label.partition(".")[2], room)
    return math.isclose(held, expected, rel_tol=tolerance, abs_tol=room)


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name == "sampling_covariance"))
        for name in NAMES
    ],
)
def test_every_number_is_what_a_plain_calculation_gives(noisy, name):
    def key(row):
        by_age_group = name in ("ageing_rate_between", "actual_to_expected", "standard_population")
        return *map(row.get, _KEYS), by_age_group and row["age_from"], row.get("is_total")

    held, numeric = held_rows(noisy, name)
    expected = {key(row): row for row in expected_rows(name)}
    # A summary has the columns of `headline`, some of which need counts or a cohort.
    is_summary = name.endswith("_summary") or name == "same_populations_between"
    valued = expected_rows("headline") if is_summary else expected.values()
    checked = {c for row in valued for c, value in row.items() if not is_null(value)}
    checked |= {"age_to"} if name == "excess_deaths" else set()  # `test_over_time.py` has it
    assert numeric - checked == set(), "these columns have no independent value"
    assert (len(held), set(map(key, held))) == (len(expected), set(expected))
    wrong = {
        column: (key(row), row[column], value)
        for row in held
        for column, value in expected[key(row)].items()
        if not agrees(f"{name}.{column}", row[column], value)
    }
    assert wrong == {}


@pytest.mark.slow
def test_every_id_leads_to_the_table_that_its_row_names(noisy):
    with lifeshape.connect(noisy) as con:
        with_id = {own.relation for own in relations.columns(con) if own.name == "table_id"}
    for name in with_id & set(NAMES):
        named = "table_id, population, sex, kind, year"
        sql = f"SELECT {named} FROM {name} WHERE table_id > 0 EXCEPT SELECT {named} FROM life_table"
        assert rows(noisy, sql) == [], name
    for column, measure in (("deaths_id", "deaths"), ("exposure_id", "exposure")):
        sql = (
            "SELECT DISTINCT measure, "
            "(m.population, m.kind, m.year) = (c.population, c.kind, c.year) "
            f"FROM count_match AS m JOIN count_table AS c ON {column} = count_id"
        )
        assert rows(noisy, sql) == [(measure, True)]

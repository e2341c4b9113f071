"""No number that is offered as usable is one that a demographer would turn down."""

import re

import pytest

import lifeshape
from lifeshape.store import relations
from lifeshape.store.definitions import definitions
from tests.helpers import rows, value

pytestmark = pytest.mark.slow

ANY = (-float("inf"), float("inf"))
# The first pattern that fits `relation.column` gives its bounds. A new column needs one.
BOUNDS = {
    r"(_se|\.se|_variance|\.deviance|\.dispersion|delta_aic|\.noise_share)$": (0, ANY[1]),
    r"\.(r2|p_value|akaike_weight|gini|area_before_alpha|no_limit_share)$": (-1e-9, 1),
    r"\.(r2_null|never_dying|open_share|completed_share)$": (0, 1),
    r"\.(delta_qaic|largest_gap|fewest_deaths|exposure|expected_\w+)$|holdout\.deaths$": (
        0,
        ANY[1],
    ),
    r"\.standardized_rate$": (400, 20_000),
    r"\.infant_mortality$": (0, 700),
    r"\.e80$": (0.5, 13),
    r"\.open_e_dagger$": (0.3, 15),
    r"\.open_gini$": (0, 0),
    r"\.heaping$": (0.4, 2.5),
    r"\.twin_alpha$": (5, 100),
    r"\.twin_(omega|vertex)$": (60, 200),  # twin_status says which of them are usable
    r"\.(twin_b2|b4)$": (-0.03, 0.03),
    r"\.slope_null$|^claim\.": ANY,
    r"\.mortality_shape_r$": (-1, 1),
    r"\.(alpha|e0)(_low|_high)?$": (5, 100),  # Icelandic males of 1843 have an α of 8
    r"\.(median_age|iqr|sd|e_dagger|e65(_low|_high)?|sd_above_mode)$": (0.5, 95),
    r"\.(modal_age|modal_age_smooth)$": (40, 100),
    r"\.(omega|omega_counts|omega_ultimate)$": (110, 200),
    r"\.omega_\w+$": (80, 200),  # other choices and the ends of intervals, which have no status
    r"\.(vertex|plateau_age)$": (60, 200),
    r"\.plateau_mu$": (0.05, 5),
    r"\.(entropy|area_after_alpha|density_decline|e0_extrapolated)$": (0, 2),
    r"_fit\.b$|\.(gompertz|makeham)_b$": (0, 0.5),
    r"(\.|_)(ln_a|logit_a)$": (-25, 0),
    r"(\.|_)c$": (0, 0.05),
    r"\.doubling_time$": (4, 25),
    r"\.(b1|midlife_b1)$": (-5, 5),
    r"\.(b2|b3)$": (-0.03, 0.03),
    r"\.(b0|midlife_b0)$": (-250, 250),
    r"\.(age_(from|to)|last_row_age)$": (0, 110),
    r"\.deaths$": (1, 4e6),
    r"\.log_likelihood$": (ANY[0], 0),
    r"\.(aic|stress_frequency|amplitude|rate)$": (0, ANY[1]),
    r"\.vitality_decline$": (0.004, 0.2),
    r"\.convergence_age$": (5, 250),
    r"\.noise_slope$": (-100, -30),
    # These have the unit of whatever their row is about. Those that mean something are below.
    r"\.(intercept|slope|corrected_slope|slope_per_decade|midpoint_value|estimate)$": ANY,
    r"_covariance$|^uncertainty\.": ANY,
}
USABLE = "status IN ('ok', 'c_at_zero', 'abridged')"
# The summaries join several results, each with a status of its own.
IN_SUMMARIES = {
    r"omega_counts": "omega_counts_status = 'ok'",
    r"omega|vertex|plateau": "omega_status = 'ok'",
    r"": "true",
}


def first_match(patterns, label):
    found = [value for pattern, value in patterns.items() if re.search(pattern, label)]
    assert found, f"give {label} its bounds"
    return found[0]


@pytest.mark.parametrize("name", [own.name for own in definitions() if own.key])
def test_every_usable_number_is_within_bounds(release, name):
    with lifeshape.connect(release) as con:
        columns = [column for column in relations.columns(con) if column.relation == name]
    outside = {}
    for column in (column.name for column in columns if column.type == "DOUBLE"):
        low, high = first_match(BOUNDS, f"{name}.{column}")
        where = first_match(IN_SUMMARIES, column) if name.endswith("_summary") else USABLE
        where = "true" if name in ("claim", "cohort_completion") else where
        ((least, most),) = rows(
            release, f"SELECT min({column}), max({column}) FROM {name} WHERE {where}"
        )
        if least is not None and not low <= least <= most <= high:
            outside[column] = (least, most)
    assert outside == {}


@pytest.mark.parametrize(
    "rows_that_cannot_be",
    [
        "law_parameter WHERE status = 'ok' AND parameter = 'b' AND estimate NOT BETWEEN 0 AND 0.5 "
        "AND law NOT IN ('weibull', 'quadratic')",
        "law_comparison AS c JOIN law_fit AS f ON c.table_id = f.table_id AND best_law = law "
        "WHERE f.status != 'ok'",
        "law_fit WHERE (status = 'ok') != (delta_aic IS NOT NULL)",
        "trend WHERE measure IN ('alpha', 'e0') AND midpoint_value NOT BETWEEN 20 AND 100",
        "trend WHERE measure = 'omega' AND midpoint_value NOT BETWEEN 110 AND 200",
    ],
)
def test_no_row_contradicts_its_status(release, rows_that_cannot_be):
    assert value(release, f"SELECT count(*) FROM {rows_that_cannot_be}") == 0


def test_accidents_of_a_few_deaths_say_so_and_wars_stay(release):
    def statuses(column, relation, *key):
        where = "grid = '1x1' AND (population, sex, kind, year) = (?, ?, ?, ?)"
        return {
            row[0] for row in rows(release, f"SELECT {column} FROM {relation} WHERE {where}", *key)
        }

    assert "implausible" in statuses("status", "law_fit", "NZL_MA", "male", "period", 1971)
    assert statuses("plateau_status", "longevity_limit", "ISL", "male", "cohort", 1921) == {
        "implausible"
    }
    assert statuses("status", "law_comparison", "ISL", "male", "period", 1881) == {"limit_too_low"}
    assert statuses("modal_age < 50", "lifespan_indicator", "FIN", "male", "period", 1918) == {True}
    chance = "SELECT DISTINCT population FROM lifespan_indicator WHERE status = 'few_deaths'"
    assert ("ISL",) in rows(release, chance)

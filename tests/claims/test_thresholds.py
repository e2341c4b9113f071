"""Each claim's rule, on both sides of each threshold that docs/claims.md gives.

A case is one population's inputs and what it should say. Each has a `sex` of its own, so that one
query answers all cases of a claim.
"""

import re

import polars as pl
import pytest

from lifeshape.store import relations
from lifeshape.store.claim_files import claim_files
from tests.inserted import answer_with, put, records

FOR, AGAINST, NEITHER, CANNOT = "for", "against", "neither", "cannot tell"
SPAN = {"year_from": 1950, "year_to": 2019, "n_tables": 70}
SERIES = {"scope": "series", "kind": "period", "status": "ok", "year_from": 1950, "year_to": 2019}
_MEASURES = (
    *("alpha", "area_before_alpha", "area_after_alpha"),
    *("b2_counts", "omega_counts", "vertex_counts"),
)


def trend(first, slope, se=0.1, r2=0.9, of="alpha"):
    """What `drift_between` gives from the year `first`, if asked for the measures in `of`."""
    asked = {name: 1.0 if name in of.split() else None for name in _MEASURES}
    values = {"first_year": first, "slope": float(slope), "se": float(se), "r2": float(r2)}
    return "drift_between", asked | SPAN | values


def ageing(age, rate, se=0.001, rest=None, largest=None):
    row = {"kind": "period", "status": "ok", "age_from": age, "rate": rate, "se": se}
    others = {"rate_without_largest": rest, "se_without_largest": rest and se}
    return "ageing_rate_between", SPAN | row | others | {"largest_population": largest}


def lead(is_for):
    return "weon_lead", {"other_laws": "all", "is_for": is_for, "reason": "It leads by 1"}


def pace(change, se):
    return [trend(1950, 2, se * 0.6), trend(1980, 2 + change, se * 0.8)]


def curvature(earlier, later):
    return [trend(1920, earlier, 0.6, of="b2_counts"), trend(1970, later, 0.8, of="b2_counts")]


def rectangle(slope):
    return [trend(1950, slope, of="area_before_alpha area_after_alpha")]


def decline(slope):
    return [trend(0, slope, of="alpha area_after_alpha")]


def vertex(slope, of_alpha):
    return [trend(0, slope, of="vertex_counts"), trend(0, of_alpha, of="alpha vertex_counts")]


def omega(slope, of_alpha=1, *laws):
    line = "complementarity", SERIES | {"x": "alpha", "y": "omega", "n": 70, "slope": -1.0}
    return [line, trend(1950, slope, of="omega_counts"), trend(1950, of_alpha), *laws]


def limit(middle, *laws, years=10):
    """The last ten limits have a standard error of 1."""
    limits = [150.0, *(middle + 3 * (-1) ** year for year in range(10))][-years - (years > 9) :]
    tables = [("testable_table", {"year": y, "omega_counts": w}) for y, w in enumerate(limits)]
    return [("ultimate_limit", SERIES | {"n": 70, "omega_ultimate": 124.0}), *tables, *laws]


def modes(*gaps):
    rows = ({"year": 1950 + n, "modal_age_smooth": 80.0 + gap} for n, gap in enumerate(gaps))
    before_1950 = ({"year": 1949 - n, "modal_age_smooth": 60.0} for n in range(9))
    return [("testable_table", row | {"alpha": 80.0}) for row in (*rows, *before_1950)]


def laws(leads, law="gompertz", deaths=20_000.0, **table):
    """Weon's law leads `law` by these points, and one with a parameter more by 50."""
    rows = []
    for year, points in enumerate(leads, 1950):
        rows += [("testable_table", {"table_id": year, "year": year, "is_sound": True} | table)]
        for name, behind, size in (("weon", 0, 3), (law, points, 2), ("makeham", 50, 3)):
            fit = {"law": name, "delta_qaic": float(behind), "deaths": deaths, "aic": 2.0 * size}
            rows += [("law_fit", fit | {"table_id": year, "year": year, "log_likelihood": 0.0})]
    return rows


def line(relation, slope, noise_share):
    fit = SERIES | {"slope": float(slope), "slope_se": 10.0, "noise_share": noise_share}
    rows = [("testable_table", {"year": 1950, "makeham_b": 0.1, "midlife_b1": 0.1})]
    if relation == "strehler_mildvan":
        misleading = {"law": "gompertz", "slope": -100.0 * (slope > -21), "noise_share": 0.0}
        return [*rows, (relation, fit | {"law": "makeham"}), (relation, fit | misleading)]
    return [*rows, (relation, fit)]


def lines(relation):
    cases = [(-21, 0.49, FOR), (-19, 0.49, NEITHER), (-21, 0.5, NEITHER), (-21, 0.79, NEITHER)]
    cases += [(-21, 0.8, AGAINST), (19, 0.1, NEITHER), (21, 0.1, AGAINST)]
    return [(line(relation, slope, share), says) for slope, share, says in cases]


_LAWS = [
    (laws([5.1, 5.1]), FOR),
    (laws([4.9, 4.9]), NEITHER),  # under 10 points in all
    (laws([31, 11]), FOR),
    (laws([29, 9]), NEITHER),  # within two standard errors
    (laws([-5.1, -5.1]), AGAINST),
    (laws([-4.9, -4.9]), NEITHER),
    (laws([-6.9, -6.9], deaths=9_999.0), NEITHER),  # a parameter less earns 2 points
    (laws([-7.1, -7.1], deaths=9_999.0), AGAINST),
    (laws([20, 20], is_sound=False), None),
    (laws([20, 20], year=1949), None),
]
CASES = {
    "alpha_rises": [
        ([trend(1950, 0.21, r2=0.8)], FOR),
        ([trend(1950, 0.19, r2=0.8)], NEITHER),
        ([trend(1950, 0.21, r2=0.79)], NEITHER),
        ([trend(1950, 0.21, r2=0.5)], NEITHER),
        ([trend(1950, 0.21, r2=0.49)], AGAINST),
        ([trend(1950, -0.19)], NEITHER),
        ([trend(1950, -0.21)], AGAINST),
    ],
    "pace_changed_1980": [
        (pace(-0.21, 0.1), FOR),
        (pace(-0.19, 0.1), NEITHER),
        (pace(-0.01, 0.1), NEITHER),
        (pace(0.01, 0.1), AGAINST),
        (pace(-0.15, 0.02), AGAINST),  # clear, but slight
        (pace(1.5, 0.1), AGAINST),
    ],
    "b2_falls_faster": [
        (curvature(-1, -3.1), FOR),
        (curvature(-1, -2.9), NEITHER),
        (curvature(-3, -1.1), NEITHER),
        (curvature(-3, -0.9), AGAINST),
        (curvature(5, 1.5), NEITHER),
        (curvature(5, 1.7), AGAINST),
    ],
    "more_rectangular": [
        (rectangle(0.21), FOR),
        (rectangle(0.19), NEITHER),
        (rectangle(-0.19), NEITHER),
        (rectangle(-0.21), AGAINST),
    ],
    "traditional_laws_fail": [*_LAWS, (laws([-20, -20], "beard"), FOR)],
    "weon_fits_best": [*_LAWS, (laws([-20, -20], "beard"), AGAINST)],
    "mortality_decelerates": [
        ([ageing(80, 0.1), ageing(95, 0.087)], FOR),
        ([ageing(80, 0.1), ageing(95, 0.0874)], NEITHER),
        ([ageing(80, 0.1), ageing(95, 0.0926)], NEITHER),
        ([ageing(80, 0.1), ageing(95, 0.093)], AGAINST),
        ([ageing(80, 0.1, 0.001, 0.1, "P"), ageing(95, 0.07, 0.001, 0.087, "P")], FOR),
        ([ageing(80, 0.1, 0.001, 0.1, "P"), ageing(95, 0.07, 0.001, 0.0874, "P")], NEITHER),
        ([ageing(80, 0.1, 0.001, 0.1, "P"), ageing(95, 0.07, 0.001, None, "P")], NEITHER),
        ([ageing(80, 0.1, 0.001, 0.1, "P"), ageing(95, 0.1, 0.001, 0.093, "P")], AGAINST),
        ([ageing(80, 0.1, 0.001, 0.1, "P"), ageing(95, 0.1, 0.001, 0.0926, "P")], NEITHER),
        ([ageing(80, 0.1)], None),
    ],
    "mortality_falls": [
        ([ageing(105, -0.0021)], FOR),
        ([ageing(105, -0.0019)], NEITHER),
        ([ageing(105, 0.0019)], NEITHER),
        ([ageing(105, 0.0021)], AGAINST),
        ([ageing(105, -0.03, rest=-0.0021, largest="P")], FOR),
        ([ageing(105, -0.03, rest=-0.0019, largest="P")], NEITHER),
        ([ageing(105, -0.03, rest=0.04, largest="P")], NEITHER),
        ([ageing(105, 0.03, rest=0.0021, largest="P")], AGAINST),
        ([ageing(105, 0.03, rest=0.0019, largest="P")], NEITHER),
    ],
    "omega_falls": [
        (omega(-0.71, 0.21, lead(True)), FOR),
        (omega(-0.69, 0.21, lead(True)), NEITHER),
        (omega(-0.71, 0.19, lead(True)), NEITHER),
        (omega(-0.31, 1, lead(True)), NEITHER),
        (omega(-0.29, 1, lead(True)), AGAINST),
        (omega(-3, 1, lead(False)), CANNOT),
        (omega(3, 1, lead(False)), CANNOT),
        (omega(-3), CANNOT),
    ],
    "limit_near_124": [
        (limit(126.9, lead(True)), FOR),
        (limit(121.1, lead(True)), FOR),
        (limit(127.1, lead(True)), NEITHER),
        (limit(117.1, lead(True)), NEITHER),
        (limit(116.9, lead(True)), AGAINST),
        (limit(131.1, lead(True)), AGAINST),
        (limit(124, lead(True), years=9), CANNOT),
        (limit(124, lead(False)), CANNOT),
        (limit(112, lead(False)), CANNOT),
        (limit(124), CANNOT),
    ],
    "strehler_mildvan_real": lines("strehler_mildvan"),
    "b0_b1_real": lines("shape_correlation"),
    "deaths_peak_at_alpha": [
        (modes(0, 0, -0.9, 5, 5), FOR),
        (modes(0, 0, -1.1, 5, 5), NEITHER),
        (modes(0, 0, 1.1, 5, 5), AGAINST),
        (modes(0, 0, -1.1, -5, -5), AGAINST),
        (modes(0, 0, 0, 0), None),
    ],
    "decline_has_not_risen": [
        (decline(0.79), FOR),
        (decline(0.81), NEITHER),
        (decline(1.19), NEITHER),
        (decline(1.21), AGAINST),
    ],
    "vertex_falls": [
        (vertex(-0.21, 0.21), FOR),
        (vertex(-0.19, 0.21), NEITHER),
        (vertex(-0.21, 0.19), NEITHER),
        (vertex(0.19, 0.21), NEITHER),
        (vertex(0.21, 0.19), NEITHER),
        (vertex(0.21, 0.21), AGAINST),
    ],
}
_SAYS = {
    (True, False, False): FOR,
    (False, True, False): AGAINST,
    (False, False, False): NEITHER,
    (False, False, True): CANNOT,
}


def evidence(con, claim, cases):
    by_relation = {}
    for case, inputs in enumerate(cases):
        for relation, row in inputs:
            own = {"table_id": row["table_id"] + 10_000 * case} if "table_id" in row else {}
            whose = {"population": "P", "sex": str(case)}
            by_relation.setdefault(relation, []).append(row | whose | own)
    put(con, "population", [{"population": "P", "name": "Largeland"}])
    if trends := by_relation.pop("drift_between", None):
        # The first row in which the asked measure has a value answers.
        where = "first_year = first AND y IS NOT NULL QUALIFY row_number() OVER "
        where += "(PARTITION BY sex ORDER BY rowid) = 1"
        trends = pl.DataFrame(trends, schema_overrides=dict.fromkeys(_MEASURES, pl.Float64))
        answer_with(con, "drift_between(y, first, last)", trends, where)
    if rates := by_relation.pop("ageing_rate_between", None):
        call = "ageing_rate_between(first, last, only_population := NULL, sound_only := false)"
        answer_with(con, call, [row | {"population": None} for row in rates], "sound_only")
    for relation, rows in by_relation.items():
        put(con, relation, rows)
    rows = records(con, f"FROM evidence_by_population() WHERE claim = '{claim}'")
    return [next((row for row in rows if row["sex"] == str(n)), None) for n in range(len(cases))]


@pytest.mark.parametrize("claim", claim_files())
def test_a_population_says_what_the_rule_gives(empty, claim):
    cases, expected = zip(*CASES[claim], strict=True)
    found = evidence(empty, claim, cases)
    says = [row and _SAYS[row["is_for"], row["is_against"], row["cannot_tell"]] for row in found]
    assert says == list(expected)
    columns = {column.name for column in relations.columns(empty) if "_" in column.name}
    for reason in (row["reason"] for row in found if row):
        assert re.fullmatch(r"[A-Z](?!.*\. ).{40,}\.", reason)
        assert not columns & {*re.findall(r"\w+", reason)}


def test_a_reason_has_the_number_that_decided_and_its_threshold(empty):
    (noisy,) = evidence(empty, "b0_b1_real", [line("shape_correlation", -50, 0.62)])
    assert noisy["reason"] == (
        "Sampling noise explains 62 % of the spread, where under 50 % is real and 80 % is not, and "
        "the slope is -50, where chance could give 20."
    )


def test_a_pooled_test_says_what_is_left_without_the_largest_population(empty):
    cases = [[ageing(105, -0.03, rest=rest, largest="P")] for rest in (-0.04, 0.04, None)]
    ends = [row["reason"].partition("; ")[2] for row in evidence(empty, "mortality_falls", cases)]
    without = "without the largest population, Largeland, "
    assert ends == [
        f"{without}it is -4.0 %, give or take 0.2.",
        f"{without}it is +4.0 %, give or take 0.2, so that one population would decide.",
        f"{without}there are too few deaths, so that one population would decide.",
    ]

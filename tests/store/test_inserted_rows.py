"""Rules of the views that no ordinary table brings out."""

import pytest

from tests.inserted import put


def test_a_twin_is_usable_by_its_own_status(empty):
    both = [("ok", "limit_too_low"), ("no_limit", "ok")]
    summaries = [
        {"table_id": n, "e0_status": "ok", "omega_status": real, "omega": 120.0, "vertex": 95.0}
        for n, (real, _) in enumerate(both)
    ]
    twins = [
        {"table_id": n, "twin_status": twin, "twin_omega": 125.0, "twin_vertex": 99.0}
        for n, (_, twin) in enumerate(both)
    ]
    put(empty, "series_summary", summaries)
    put(empty, "longevity_limit", twins)
    sql = "SELECT omega, vertex, twin_omega, twin_vertex FROM group_member ORDER BY table_id"
    assert empty.execute(sql).fetchall() == [(120, 95, None, None), (None, None, 125, 99)]


def test_the_reference_rate_of_an_age_group_is_weighted_by_the_years_lived(empty):
    whose = {"sex": "male", "kind": "period", "year": 2000}
    fund = whose | {"table_id": 1, "population": "FUND", "grid": "2x1"}
    reference = whose | {"table_id": 2, "population": "REF", "grid": "1x1"}
    put(empty, "population", [{"population": code, "name": code} for code in ("FUND", "REF")])
    put(empty, "life_table", [table | {"year_end": 2000} for table in (fund, reference)])
    put(empty, "count_match", [fund | {"status": "ok"}])
    put(empty, "death_count", [fund | {"age": 90, "width": 2, "deaths": 25.0, "exposure": 100.0}])
    rates = [(90, 0.1, 3000.0), (91, 0.5, 1000.0)]
    same = {"table_id": 2, "width": 1, "ex": 3.0}
    put(
        empty,
        "life_table_row",
        [same | {"age": x, "mx": m, "person_years": n} for x, m, n in rates],
    )
    sql = "SELECT expected FROM actual_to_expected('FUND', 'REF') WHERE is_total"
    assert empty.execute(sql).fetchall() == [(pytest.approx(100 * (300 + 500) / 4000),)]

"""The figures of the method page, and those of other tools."""

import numpy as np
import pytest

from tests.helpers import ROOT, rows

pytestmark = pytest.mark.slow

WOMEN = "sex = 'female' AND kind = 'period'"


def test_the_noise_in_four_strehler_mildvan_lines(release):
    sql = (
        "SELECT population, round(slope, 1), round(noise_share, 2), round(noise_slope, 1), "
        "round(corrected_slope, 1) FROM strehler_mildvan_between(1980, 2010) "
        f"WHERE {WOMEN} AND law = 'gompertz' AND population IN ('USA', 'SWE', 'NOR', 'ISL')"
    )
    assert sorted(rows(release, sql)) == [
        ("ISL", None, None, None, None),  # every year has an age with under three deaths
        ("NOR", -40.2, 0.56, -67.5, None),
        ("SWE", -106.1, 0.31, -67.6, -123.6),
        ("USA", -35.2, 0.01, -66.7, -35.0),
    ]


def test_what_noise_does_to_the_lines_of_the_2012_paper(release):
    sql = "SELECT round(slope), round(noise_share, 2), round(corrected_slope) FROM {} WHERE {}"
    study = "study = 'sweden_female_1980_2010'"
    makeham = rows(release, sql.format("strehler_mildvan", f"{study} AND law = 'makeham'"))
    shape = rows(release, sql.format("shape_correlation", study))
    assert makeham + shape == [(-76, 0.46, -74), (-97, 0.30, -114)]


def test_the_smooth_mode_is_that_of_mortalitysmooth_and_steady(release):
    """Its values are from raw counts, with a penalty of its own choice."""
    sql = (
        f"SELECT modal_age_smooth, sd_above_mode FROM period_summary WHERE {WOMEN} AND year = 2000 "
        "AND population IN ('JPN', 'SWE', 'USA') ORDER BY population"
    )
    theirs = np.array([(90.30, 6.28), (87.93, 6.07), (87.22, 6.68)])
    assert np.abs(rows(release, sql) - theirs).mean(axis=0).max() < 0.08
    sql = (
        f"SELECT modal_age, modal_age_smooth FROM period_summary WHERE {WOMEN} "
        "AND population = 'SWE' AND year BETWEEN 1990 AND 2018 ORDER BY year"
    )
    rough, smooth = np.diff(rows(release, sql), axis=0).std(axis=0, ddof=1)
    assert (round(rough, 1), round(smooth, 2)) == (0.9, 0.16)


def test_the_gains_of_swedish_females_by_age(release):
    young, _, old = rows(release, (ROOT / "sql/examples/13_gap_by_age.sql").read_text("utf-8"))
    assert (young, old) == (("0", 1.25, 0.13), ("65+", 6.64, 8.69))

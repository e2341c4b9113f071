"""HMD's release of 10 October 2024. Expected values are from a separate, plain implementation."""

import random
import shutil
import zipfile

import pytest

import lifeshape
from lifeshape.outputs import reproduce
from tests import generate_docs
from tests.agreement import differences, expected_fits, our_fits
from tests.helpers import not_finite, record, rows, value
from tests.pages import PAGES, sql_blocks

pytestmark = pytest.mark.slow

PERIOD = "kind = 'period' AND grid = '1x1'"


def as_printed(**printed):
    """Each value within half a unit of its last digit."""
    return {
        name: pytest.approx(float(text), abs=0.51 * 10 ** -len(text.partition(".")[2]))
        for name, text in printed.items()
    }


def test_all_is_loaded_with_no_warning(result, release):
    assert (result.tables, result.rows, result.files_passed_over) == (48_114, 3_247_695, 50)
    assert result.warnings == []
    expected = {"ok": 16_304 - 532, "no_limit": 1_950, "limit_inside_data": 58, "no_data": 15}
    expected |= {"limit_too_low": 6, "unfinished_cohort": 532}
    assert result.statuses == pytest.approx(expected, abs=5)
    assert (
        value(release, "SELECT count(*) FROM longevity_limit WHERE status = 'abridged'") == 24_039
    )
    assert not_finite(release) == []


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "period_summary WHERE (population, sex, year) = ('CHE', 'total', 2002)",
            as_printed(alpha="86.9784", b2="-0.004882", omega="121.149", plateau_age="109.715")
            | as_printed(vertex="99.66", omega_over_80="124.67"),
        ),
        (
            f"beta_fit WHERE (population, sex, year) = ('CHE', 'total', 2002) AND {PERIOD} "
            "AND segment = 'over_80'",
            as_printed(b2="-0.003691"),
        ),
        (
            "period_summary WHERE (population, sex, year) = ('USA', 'female', 2019)",
            as_printed(alpha="88.7375", omega="125.135", gompertz_ln_a="-9.91224")
            | as_printed(gompertz_b="0.082100", makeham_b="0.09701", makeham_c="0.000563"),
        ),
        (
            "strehler_mildvan WHERE (scope, population, sex, kind, year_from, law) = "
            "('rolling', 'SWE', 'female', 'period', 1980, 'gompertz')",
            as_printed(intercept="-0.5817", slope="-106.12", slope_se="10.42", r2="0.7815"),
        ),
        (
            "shape_correlation WHERE (scope, population, sex, kind, year_from) = "
            "('rolling', 'SWE', 'female', 'period', 1980)",
            as_printed(intercept="11.360", slope="-97.12", slope_se="8.13", r2="0.8310"),
        ),
        ("ultimate_limit WHERE study = 'three_countries'", as_printed(omega_ultimate="124.3")),
    ],
)
def test_known_values(release, source, expected):
    assert record(release, f"SELECT {', '.join(expected)} FROM {source}") == expected


def test_mortality_follows_the_shape_in_every_swedish_year(release):
    where = "population = 'SWE' AND sex = 'female' AND year BETWEEN 1980 AND 2010"
    assert value(release, f"SELECT min(mortality_shape_r) FROM period_summary WHERE {where}") > 0.98


def test_the_batches_agree_with_one_table_at_a_time(release):
    awkward = rows(
        release,
        "SELECT population, sex, kind, grid, year FROM life_table WHERE "
        "(population, year) IN (('ISL', 1882), ('BEL', 1916), ('ISL', 2000), ('CHE', 2002)) "
        "OR (population, sex, kind, grid) = ('CHE', 'male', 'cohort', '1x1')",
    )
    with lifeshape.connect(release) as con:
        ours = our_fits(con)
        for key in [*awkward, *random.Random(0).sample(sorted(ours), 300)]:
            assert differences(ours[key], expected_fits(con, key), key[2]) == [], key


def test_the_verdicts_on_the_papers(release):
    with lifeshape.connect(release) as con:
        assert reproduce.tally(reproduce.compare_figures(con)) == "15 match, 27 close, 9 differ"
        assert reproduce.tally(reproduce.compare_fits(con)) == "33 close, 8 differ"


def test_every_documented_query_has_an_answer(release):
    with lifeshape.connect(release) as con:
        for page in PAGES.keys() - {"uncertainty.md"}:  # which needs a bootstrap
            for sql in sql_blocks(page):
                assert con.execute(sql).fetchall(), sql


def test_the_documented_reproduction_is_current(release):
    page = PAGES["papers.md"].read_text(encoding="utf-8")
    assert generate_docs.with_reproduction(page, release) == page


def test_newer_and_older_files(hmd_data, release, warehouse):
    shutil.copyfile(release, warehouse)
    older = lifeshape.build(hmd_data / "samples" / "older", warehouse)
    assert (older.tables_revised, "Kept the newer version" in older.notes[0]) == (0, True)
    newer = lifeshape.build(hmd_data / "samples" / "newer", warehouse)
    assert newer.tables_added == 4 * 3
    sql = "SELECT max(abs(alpha_after - alpha_before)) FROM ops.change WHERE population = 'POL'"
    assert 0 < value(warehouse, sql) < 1

    # Of both files as they are printed: the year's line at age 0, whose last cell is e0.
    def e0_by_year(text):
        lines = (line.split() for line in text.splitlines()[3:])
        return {int(cells[0]): float(cells[-1]) for cells in lines if cells[1] == "0"}

    with zipfile.ZipFile(hmd_data / "hmd_life_tables.zip") as archive:
        (name,) = (n for n in archive.namelist() if "POL" in n and n.endswith("fltper_1x1.txt"))
        before = e0_by_year(archive.read(name).decode())
    after = e0_by_year((hmd_data / "samples" / "newer" / "POL.fltper_1x1.txt").read_text())
    moved = [(year, e0, after[year]) for year, e0 in before.items() if e0 != after[year]]
    females = lifeshape.diff(release, warehouse).values.filter(population="POL", sex="female")
    assert moved
    assert females.filter(column="e0").select("year", "before", "after").rows() == moved
    assert females.filter(change="added")["year"].to_list() == sorted(after.keys() - before.keys())


def test_the_report_is_under_10_mb(cli, release, tmp_path):
    assert cli("report", "--warehouse", release).code == 0
    assert (tmp_path / "report.html").stat().st_size < 10_000_000

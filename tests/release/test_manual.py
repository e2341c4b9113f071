"""What the manual says of the release is what the warehouse gives.

The figures on the nine laws, on noise and on five-year rates are tested with those subjects.
"""

import re
import shutil

import numpy as np
import polars as pl
import pytest
from scipy.optimize import curve_fit

import lifeshape
from lifeshape.models import weon
from lifeshape.outputs import reproduce
from tests.helpers import rows, value
from tests.pages import PAGES, blocks

pytestmark = pytest.mark.slow

SINCE_1950 = (
    "SELECT median(omega_unrounded), median(omega_null) FROM period_summary "
    "WHERE sex = 'female' AND year >= 1950"
)
SINGLE_SEX = "FROM uncertainty WHERE measure = 'e0' AND kind = 'period' AND replicates > 0"
TWINS = (
    "FROM headline AS a JOIN headline AS b USING (population, sex, kind, year) "
    "WHERE a.grid = '1x1' AND b.grid = '5x1'"
)
# By page: its words, with a gap for each value of a query.
FIGURES = {
    "README.md": {
        "limit of {:.1f} years, and [twins that have no limit](docs/claims.md#twins-with-no-limit) "
        "give {:.1f}": "SELECT omega_ultimate, omega_ultimate_null FROM ultimate_limit "
        "WHERE study = 'three_countries'",
        "the {:,} tables": "SELECT count(*) FROM life_table",
    },
    "claims.md": {
        "| Ultimate limit | {:.2f} | {:.2f} | | Its r² | {:.3f} | {:.3f} |": "SELECT "
        "omega_ultimate, omega_ultimate_null, r2, r2_null FROM ultimate_limit "
        "WHERE study = 'three_countries'",
        "mark {:.0f} % of the period tables as split, and {:.0f} % more as heaped": "SELECT 100 * "
        "avg(is_split::INTEGER), 100 * avg((status = 'heaped')::INTEGER) FROM count_quality "
        "WHERE kind = 'period'",
        "| Females | {:.2f} | {:.2f} | {:.2f} | {:.2f} |": "PIVOT (SELECT law, sum(observed) / "
        "sum(expected) AS ratio FROM law_holdout_between(1990, 2019, sound_only := true) "
        "WHERE age >= 105 AND sex = 'female' GROUP BY law) "
        "ON law IN ('gompertz', 'kannisto', 'beard', 'weon') USING first(ratio)",
    },
    "performance.md": {
        "{:,} tables with {:,} rows": "SELECT count(*), sum(n_rows) FROM life_table",
    },
    "method.md": {
        "are {:.1f} and {:.1f}:": SINCE_1950,
        "| `{}` | | {:,} |": "SELECT omega_status, count(*) FROM headline "
        "WHERE grid = '1x1' AND omega_status = 'ok' GROUP BY ALL",
        "before the horizon | {:,} | | `limit_inside_data` | the table still has survivors at ω; "
        "ω is shown, and used in no group | {} | | `no_data` | the table is empty, as for Belgium "
        "in 1914–1918 | {} |": "SELECT count_if(omega_status = 'no_limit'), "
        "count_if(omega_status = 'limit_inside_data'), count_if(omega_status = 'no_data') "
        "FROM headline WHERE grid = '1x1'",
        "It is {:.2f} % for Switzerland": "SELECT 100 * never_dying FROM longevity_limit "
        "WHERE (population, sex, kind, grid, year) = ('CHE', 'total', 'period', '1x1', 2002)",
        "its median is {:.0f} % for females and {:.2f} % for males": """
            SELECT 100 * median(fit.never_dying) FILTER (fit.sex = 'female'),
                100 * median(fit.never_dying) FILTER (fit.sex = 'male')
            FROM law_comparison AS fit JOIN period_summary USING (table_id)
            WHERE is_primary AND fit.year BETWEEN 1990 AND 2019""",
        "give α within {:.2f} years": f"SELECT median(abs(a.alpha - b.alpha)) {TWINS}",
        "in the {:,} period tables": "SELECT count(best_law) FROM period_summary "
        "WHERE sex = 'female' AND is_primary AND year BETWEEN 1990 AND 2019",
        "l(109) is 0 in {:.0f} % of": "SELECT 100 * avg((lx = 0)::INTEGER) FROM survival "
        "WHERE grid = '1x1' AND age = 109",
        "by {:.1f} years at the median and by {:.1f} at the 90th percentile. In {} tables": """
            SELECT median(abs(omega - omega_unrounded)),
                quantile_cont(abs(omega - omega_unrounded), 0.9),
                count_if((omega IS NULL) != (omega_unrounded IS NULL)) FROM period_summary""",
        "r² is {:.2f} with Gompertz parameters and {:.2f} with": """
            SELECT unnest([struct_pack(g := max(r2) FILTER (law = 'gompertz'),
                m := max(r2) FILTER (law = 'makeham'))], recursive := true)
            FROM strehler_mildvan WHERE study = 'sweden_female_1980_2010'""",
        "In {:.0f} % of the 1x1 tables α is under 80": "SELECT 100 * avg((alpha < 80)::INTEGER) "
        "FROM headline WHERE grid = '1x1'",
        "at some adult age in {:.0f} % of the 1x1 tables and in childhood in {:.0f} %": """
            SELECT 100 * avg(adult::INTEGER), 100 * avg(child::INTEGER) FROM (
                SELECT bool_or(mu < 0 AND segment = 'adult') AS adult,
                    bool_or(mu < 0 AND segment = 'childhood') AS child
                FROM weon_life_course WHERE grid = '1x1' GROUP BY table_id)""",
    },
    "uncertainty.md": {
        "unrounded ω of {:.1f} ({:.1f}–{:.1f})": "SELECT omega_unrounded, omega_low, omega_high "
        "FROM period_summary WHERE (population, sex, year) = ('SWE', 'female', 2000)",
        "2019 of {:.1f} ({:.1f}–{:.1f})": "SELECT omega_unrounded, omega_low, omega_high "
        "FROM period_summary WHERE (population, sex, year) = ('USA', 'female', 2019)",
        "{:.1f} % of the {:,} single-sex": "SELECT 100 * avg((rebuild_gap <= 0.001)::INTEGER), "
        f"count(*) {SINGLE_SEX} AND sex != 'total'",
        "{:.1f} % of the {:,} for both": "SELECT 100 * avg((rebuild_gap <= 0.001)::INTEGER), "
        f"count(*) {SINGLE_SEX} AND sex = 'total'",
        "The {} single-sex misses are mostly of small populations: {} are Icelandic, and {} "
        "Māori": "SELECT count(*), count_if(population = 'ISL'), count_if(population = 'NZL_MA') "
        f"{SINGLE_SEX} AND sex != 'total' AND rebuild_gap > 0.001",
    },
}


def says(page, words):
    return words in " ".join(PAGES[page].read_text(encoding="utf-8").split())


@pytest.fixture(scope="module")
def drawn(release, tmp_path_factory):
    """Two replicates of every table, which give its status, and the default of two populations."""
    path = shutil.copyfile(release, tmp_path_factory.mktemp("drawn") / "drawn.duckdb")
    lifeshape.bootstrap(path, replicates=2)
    lifeshape.bootstrap(path, population=["SWE", "USA"])
    return path


@pytest.mark.parametrize("page", FIGURES)
def test_the_figures_that_one_query_gives(drawn, page):
    true = [words.format(*rows(drawn, sql)[0]) for words, sql in FIGURES[page].items()]
    assert [words for words in true if not says(page, words)] == []


def test_the_statuses_of_the_intervals(drawn):
    text = PAGES["uncertainty.md"].read_text(encoding="utf-8")
    stated = re.findall(r"(?m)^\| `(\w+)` \|.*\| ([1-9][\d,]*) \|$", text)
    sql = "SELECT table_status, format('{:,}', count(*)) FROM uncertainty WHERE measure = 'e0'"
    assert sorted(stated) == rows(drawn, f"{sql} GROUP BY ALL ORDER BY ALL")


def test_the_rebuild_gives_hmds_e0_and_the_trials_intervals(drawn):
    sql = (
        "SELECT max(abs(estimate - e0)) FROM uncertainty JOIN headline USING (table_id) "
        "WHERE measure = 'e0' AND status = 'ok' AND headline.kind = 'period'"
    )
    assert value(drawn, sql) < 0.02
    sql = f"SELECT avg((rebuild_gap <= 0.001)::INTEGER) {SINGLE_SEX} AND sex != 'total'"
    assert value(drawn, sql) >= 0.96
    sql = (
        "SELECT omega_low, omega_high FROM period_summary WHERE (population, sex, year) = (?, ?, ?)"
    )
    assert rows(drawn, sql, "USA", "female", 2019) == [pytest.approx((124, 126), abs=0.6)]


def test_how_far_off_the_limit_of_an_abridged_table_would_be(release):
    sql = (
        "SELECT a.omega, b.alpha, f.b0, f.b1, f.b2 FROM beta_fit AS f, (SELECT a, b, b.table_id "
        f"{TWINS}) AS t WHERE f.table_id = t.table_id AND segment = 'after_alpha' "
        "AND f.status = 'ok' AND a.omega_status = 'ok'"
    )
    omega, *curve = np.array(rows(release, sql)).T
    median, rare = np.nanquantile(np.abs(weon.limit(weon.Curve(*curve), 200) - omega), [0.5, 0.95])
    words = (
        f"by {median:.1f} years at the median, and by {int(rare)} or more in one table of twenty"
    )
    assert says("method.md", words), words


def ultimate(b2, omega):
    def line(b2, ultimate, amplitude, rate):
        return ultimate + amplitude * np.exp(rate * b2)

    found, _ = curve_fit(line, b2, omega, [120, 100, 2000], xtol=1e-13, ftol=1e-13)
    return (*found, 1 - np.var(omega - line(b2, *found)) / np.var(omega))


def test_the_ultimate_limit_by_horizon(release):
    sql = (
        "SELECT alpha, b0, b1, f.b2 FROM study_member JOIN beta_fit AS f USING (table_id) "
        "JOIN longevity_limit AS l USING (table_id) WHERE study = 'three_countries' "
        "AND segment = 'after_alpha' AND f.b2 < 0 AND l.status != 'limit_inside_data'"
    )
    curve = weon.Curve(*np.array(rows(release, sql)).T)
    omegas = [weon.limit(curve, horizon) for horizon in (200, 300, 1000)]
    fits = np.array([ultimate(curve.b2[own > 0], own[own > 0]) for own in omegas])
    words = "| {:.1f} | {:.1f} | {:.1f} | | `amplitude` | {:.0f} | {:.0f} | {:.0f} |"
    words = words.format(*fits[:, 0], *fits[:, 1])
    assert says("method.md", words), words


@pytest.mark.parametrize(
    ("populations", "published"),
    [({"CHE"}, (123.9, 161.2, 2308, 0.975)), ({"CHE", "SWE"}, (122.7, 161.1, 2271, 0.9268))],
)
def test_the_papers_printed_years_alone_give_its_ultimate_limit(release, populations, published):
    with lifeshape.connect(release) as con:
        fits = reproduce.compare_fits(con).filter(pl.col("population").is_in(populations))
    sql = "SELECT alpha FROM period_summary WHERE (population, year, sex) = (?, ?, 'total')"
    alpha = np.array([value(release, sql, *key) for key in fits["population", "year"].rows()])
    for whose in ("our", "published"):
        curve = weon.Curve(alpha, *(fits[f"{whose}_b{power}"].to_numpy() for power in range(3)))
        found = ultimate(curve.b2, weon.limit(curve, 200))
        words = "| {:.1f} | {:.1f} | {:.0f} | {:.3f} |".format(*found)
        if populations == {"CHE"}:
            slope, r = np.polyfit(curve.b2, alpha, 1)[0], np.corrcoef(curve.b2, alpha)[0, 1]
            words += f" −{-slope:.0f} | {r**2:.2f} |"
        assert says("papers.md", words), words
    assert found == pytest.approx(published, rel=0.02)


def test_a_table_that_closes_at_85(release):
    where = "(population, sex, kind, grid, year) = ('SWE', 'female', 'period', '1x1', 2019)"
    age, lx, ex = zip(
        *rows(release, f"SELECT age, lx, ex FROM survival WHERE {where} ORDER BY age"), strict=True
    )
    e0 = lifeshape.analyze(pl.DataFrame({"age": age[:86], "lx": lx[:86]}))["e0"].item()
    assert says("files.md", f"get {e0:.1f} in place of {ex[0]:.1f}"), e0


def test_the_spread_of_tables_that_are_closed_at_85_and_continued(release):
    where = "sex != 'total' AND year > 1900 AND year % 10 = 9 AND e0 IS NOT NULL"
    with lifeshape.connect(release) as con:
        whole = pl.DataFrame(con.sql(f"FROM period_summary WHERE {where}"))
        closed = con.sql(
            "SELECT population, sex, year, age || if(age = 85, '+', '') AS age, "
            "if(age = 85, 1 / ex, mx) AS mx FROM life_table_row JOIN period_summary "
            f"USING (table_id) WHERE {where} AND age <= 85"
        )
        found = lifeshape.analyze(pl.DataFrame(closed))
    both = whole.join(found, on=["population", "sex", "year"])
    for name, limit in (("gini", 0.5), ("e_dagger", 1.2)):
        assert (100 * (both[f"{name}_right"] / both[name] - 1).abs()).quantile(0.99) < limit
    assert says("method.md", "Gini within 0.5 % and their e† within 1.2 %")


def test_the_limit_by_the_last_age_of_the_fit(release, warehouse):
    shutil.copyfile(release, warehouse)
    warehouse.with_name("lifeshape.toml").write_text(*blocks("method.md", "toml"))
    lifeshape.build(warehouse=warehouse)
    for which, expected, room in (
        ("population = 'CHE' AND sex = 'total' AND year = 2002", (117.10, 119.38, 121.15), 0.005),
        ("population = 'JPN' AND sex = 'female' AND year = 2019", (124.95, 125.22, 124.96), 0.005),
        ("is_primary AND sex = 'female' AND year >= 1990", (121.0, 123.4, 124.9), 0.05),
    ):
        sql = (
            "SELECT segment, median(omega) FROM segment_limit WHERE table_id IN "
            f"(SELECT table_id FROM period_summary WHERE {which}) GROUP BY 1"
        )
        found = dict(rows(warehouse, sql))
        omegas = [found[name] for name in ("to_100", "to_104", "after_alpha")]
        assert omegas == pytest.approx(expected, abs=room)

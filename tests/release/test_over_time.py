"""Change over time in HMD. The expected figures are from separate code."""

import re
import shlex

import pytest

import lifeshape
from tests.helpers import record, rows, value
from tests.pages import PAGES, blocks
from tests.release.test_manual import says

pytestmark = pytest.mark.slow


def of(release, source, population, sex):
    return record(release, f"FROM {source} WHERE population = '{population}' AND sex = '{sex}'")


def test_standardized_rates(release):
    in_2019 = "(FROM period_summary WHERE year = 2019)"
    for population, sex, rate in (("JPN", "female", 528.7), ("USA", "male", 1262.6)):
        assert round(of(release, in_2019, population, sex)["standardized_rate"], 1) == rate


@pytest.mark.parametrize(
    ("population", "sex", "expected"),
    [
        ("JPN", "female", [1.76, 1.56]),
        ("GBRTENW", "female", [2.13, 0.68]),
        ("USA", "male", [2.1, 0.8]),
    ],
)
def test_improvement(release, population, sex, expected):
    calls = (
        f"improvement_between({years}, age_from := 65)" for years in ("2000, 2010", "2010, 2019")
    )
    found = [of(release, call, population, sex)["percent_per_year"] for call in calls]
    assert found == pytest.approx(expected, abs=0.005)


def test_excess_deaths(release):
    expected = {"USA": 478_900, "ITA": 97_600, "ESP": 66_000, "SWE": 6_800, "NOR": -200}
    for population, excess in expected.items():
        found = of(release, "excess_deaths(2020, 2010, 2019)", population, "total")
        shorter = of(release, "excess_deaths(2020, 2015, 2019)", population, "total")["excess"]
        assert round(found["excess"], -2) == excess
        numbers = (excess, found["excess_low"], found["excess_high"], shorter)
        words = "| {:,.0f} ({:,.0f} to {:,.0f}) | {:,.0f} |".format(
            *(round(n, -2) for n in numbers)
        )
        assert says("method.md", words.replace("-", "−")), words


def test_the_interval_of_excess_deaths_holds_in_back_tests(release):
    sql = (
        "SELECT 100 * avg((0 BETWEEN excess_low AND excess_high)::INTEGER) "
        "FROM range(1970, 2020) AS years (y), excess_deaths(y, y - {}, y - {}) "
        "SEMI JOIN (FROM period_summary WHERE is_primary) USING (population, sex, year) "
        "WHERE status = 'ok' AND sex = 'total'"
    )
    shares = [value(release, sql.format(*back)) for back in ((5, 1), (10, 1), (20, 1), (12, 3))]
    assert all(93 < share < 97 for share in shares[:3])
    assert says("method.md", "| {:.0f} | {:.0f} | {:.0f} | {:.0f} |".format(*shares))


def test_scale_shape_and_ages_at_death(release):
    for years, expected in (("1900, 1950", [5.77, 13.04]), ("1965, 2019", [6.92, 1.73])):
        found = of(release, f"scale_and_shape_between({years})", "SWE", "female")
        assert [found["from_scale"], found["from_shape"]] == pytest.approx(expected, abs=0.005)
    for year, expected in ((1960, [73.44, 78.96, 88.83]), (2010, [83.68, 89.82, 98.66])):
        source = f"(FROM indicators_from(65) WHERE (kind, grid, year) = ('period', '1x1', {year}))"
        found = of(release, source, "JPN", "female")
        ages = [found[f"age_{share}_percent_dead"] for share in (25, 50, 90)]
        assert ages == pytest.approx(expected, abs=0.005)


def test_indicators_from_birth_are_those_of_the_summaries(release):
    sql = (
        "SELECT count(a.gini) - count(b.gini), max(abs(a.gini - b.gini)), "
        "max(abs(a.e_dagger - b.e_dagger)) FROM indicators_from(0) AS a "
        "JOIN lifespan_indicator AS b USING (table_id)"
    )
    ((missing, gini, e_dagger),) = rows(release, sql)
    # The summaries go by dx, and the macro by lx. Each is rounded by itself.
    assert (missing, gini < 1e-4, e_dagger < 0.005) == (0, True, True)


def test_the_study_gives_its_tables_and_figures(release, cli, tmp_path):
    page = PAGES["study.md"].read_text(encoding="utf-8").replace("−", "-").replace(",", "")
    tables = re.findall(r"(?m)^\|-.*\n((?:\|.*\n)+)", page)
    with lifeshape.connect(release) as con:
        for sql, table in zip(blocks("study.md", "sql"), tables, strict=True):
            for row, line in zip(con.execute(sql).fetchall(), table.splitlines(), strict=True):
                for number, text in zip(row, line.strip("| ").split(" | "), strict=True):
                    digits = len(text.partition(".")[2])
                    assert text == (number if isinstance(number, str) else f"{number:.{digits}f}")
    (commands,) = blocks("study.md", "sh")
    for _, *arguments in map(shlex.split, commands.splitlines()):
        assert cli(*arguments, "--warehouse", release).code == 0
        assert (tmp_path / arguments[-1]).stat().st_size > 10_000

"""Any sequence of editions of a user's counts ends like a fresh build of the last edition.

The one exception is that a table which a newer file lacks is kept, and named.
"""

import random
import re
from typing import NamedTuple

import numpy as np
import pytest

import lifeshape
from lifeshape.store.definitions import definitions
from tests import synthetic
from tests.helpers import rows, same_rows, saved

# Spellings of one name give one code, so a population can be renamed and stay the same.
NAMES = (("North shore", "North Shore", "NORTH_SHORE"), ("Inland",), ("Uplands",))
SEXES = (("female",), ("male",), *[("female", "male")] * 4, ("female", "male", "total"))
ENDINGS = ("100+", "95+", "90", "64")
LOADED = (
    "SELECT * EXCLUDE (table_id) FROM life_table JOIN life_table_row USING (table_id)",
    "SELECT * EXCLUDE (count_id) FROM count_table JOIN count_table_row USING (count_id)",
    "FROM population",
)


class Counts(NamedTuple):
    ending: str
    revision: int  # of the deaths from age 85

    def lines(self, sex, year):
        last = int(self.ending.rstrip("+"))
        exposure = synthetic.exposure(sex, 8000).round(1) + 1
        deaths = (exposure * synthetic.rates(year, sex)).round() + self.revision * (
            synthetic.AGES >= 85
        )
        for age in range(last + 1):
            ages = slice(age, None if age == last and "+" in self.ending else age + 1)
            label = self.ending if age == last else age
            yield f"{year},{sex},{label},{np.sum(deaths[ages])},{np.sum(exposure[ages]):.1f}\n"


def next_edition(rng):
    """By name, year and sex. Much of it is as in other editions, since the choices are few."""
    edition = {}
    for spellings in (NAMES[0], *rng.sample(NAMES[1:], rng.randint(0, 1))):
        name = rng.choice(spellings)
        for year in rng.sample((2000, 2001, 2002), 2):
            usual = rng.choice(ENDINGS)
            for sex in rng.choice(SEXES):
                ending = usual if rng.random() < 0.7 else rng.choice(ENDINGS)
                edition[name, year, sex] = Counts(ending, rng.randint(0, 1))
    return edition


def write(folder, edition, by_sex):
    files = {}
    for (name, year, sex), counts in edition.items():
        lines = files.setdefault(f"{sex}.csv" if by_sex else "counts.csv", [])
        lines += (f"{name},{line}" for line in counts.lines(sex, year))
    for file in folder.glob("*.csv"):
        file.unlink()
    for name, lines in files.items():
        saved(folder / name, "population,year,sex,age,deaths,exposure\n" + "".join(lines))


def code_of(name):
    return name if name.isalpha() else name.upper().replace(" ", "_")


def tables_of(edition):
    keys = {(code_of(name), sex, year) for name, year, sex in edition}
    both = {(code, "total", year) for code, sex, year in keys if sex == "male"}
    return keys | {(code, sex, year) for code, sex, year in both if (code, "female", year) in keys}


def contents(warehouse, of_tables=None):
    """Every relation, without the warehouse's own ids. Or the rows that these tables have in it."""
    found = {}
    with lifeshape.connect(warehouse) as con:
        derived = (own.name for own in definitions() if own.type != "MACRO")
        for sql in (*LOADED, *(f"FROM {name}" for name in derived)):
            answer = con.sql(sql)
            names = [name for name in answer.columns if not name.endswith("_id")]
            if of_tables is not None:
                is_per_table = {"population", "sex", "year", "grid"} <= set(names)
                if not is_per_table or re.search("count_table|count_quality", sql):
                    continue
                names = [name for name in names if name not in ("name", "source")]
                answer = answer.filter(f"(population, sex, year) IN {(*of_tables, ('', '', 0))}")
            found[sql] = answer.select(*(f'"{name}"' for name in names)).order("ALL").fetchall()
    return found


def differing(ours, theirs):
    return [
        name
        for name in ours
        if len(ours[name]) != len(theirs[name]) or not same_rows(ours[name], theirs[name], 1e-6)
    ]


def build(folder, warehouse):
    return lifeshape.build(folder, warehouse, from_counts=True, kind="period")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_any_sequence_of_editions_ends_like_a_fresh_build_of_the_last(seed, warehouse, tmp_path):
    rng, folder, by_sex = random.Random(seed), tmp_path / "in", seed % 2
    sql = "SELECT population, sex, year FROM life_table"
    every_table, before, deaths = set(), set(), {}
    for _ in range(4):
        edition = next_edition(rng)
        for sex in ("female", "male") * by_sex:  # a file that is deleted is no newer file
            edition.setdefault(("Anchor", 2000, sex), Counts("100+", 0))
        edition = {key: own for key, own in edition.items() if not (by_sex and "total" in key)}
        write(folder, edition, by_sex)
        notes = " ".join(build(folder, warehouse).notes)
        now = tables_of(edition)
        every_table |= now
        assert set(rows(warehouse, sql)) == every_table
        told = {
            (code, sex, int(year))
            for code, sex, year in re.findall(r"(\w+) (\w+) period 1x1 (\d+)", notes)
        }
        assert told == before - now or (told < before - now and " more)" in notes)
        kept = every_table - now
        counted = (
            "SELECT population, sex, year, sum(deaths), sum(exposure) FROM death_count GROUP BY ALL"
        )
        deaths_now = {tuple(row[:3]): pytest.approx(row[3:]) for row in rows(warehouse, counted)}
        assert deaths_now.keys() == every_table
        assert all(deaths_now[key] == deaths[key].expected for key in kept)
        before, deaths = now, deaths_now
    build(folder, fresh := tmp_path / "fresh.duckdb")
    assert differing(contents(warehouse, now), contents(fresh, now)) == []

    # An edition that has every table again leaves no exception, and so no difference at all.
    spelling = {code_of(name): name for name, *_ in edition}
    for code, sex, year in sorted(every_table):
        for own in ("female", "male") if sex == "total" else (sex,):
            counts = Counts(rng.choice(ENDINGS[:2]), 2)
            edition.setdefault((spelling.get(code, code), year, own), counts)
    write(folder, edition, by_sex)
    build(folder, warehouse), build(folder, whole := tmp_path / "whole.duckdb")
    assert differing(contents(warehouse), contents(whole)) == []
    assert not build(folder, warehouse).changed


@pytest.mark.slow
def test_a_population_that_is_only_renamed_has_its_new_name_everywhere(warehouse, tmp_path):
    for name in NAMES[0]:
        write(tmp_path / "in", {(name, 2000, "female"): Counts("100+", 0)}, by_sex=False)
        build(tmp_path / "in", warehouse)
        sql = "SELECT name FROM population UNION SELECT name FROM period_summary"
        assert rows(warehouse, sql) == [(name,)]

"""Any sequence of builds, removals and changes of settings ends like a fresh build."""

import random

import pytest

import lifeshape
from tests import synthetic
from tests.helpers import differing_results, rows, same_rows, saved

pytestmark = pytest.mark.slow

CODES = ("SWE", "NOR", "DEUTW", "DEUTNP")
SETTINGS = {
    "horizon": (130, 200),
    "rolling_width": (5, 6),
    "laws.gompertz_ages": ([35, 75], [40, 80]),
    "laws.makeham_ages": ([40, 90], [30, 90]),
    "laws.kannisto_ages": ([85, 105], [80, 109]),
    "laws.likelihood_ages": ([70, 99], [80, 109]),
    "segments.late": ('{ ages = ["alpha", 100], degree = 2 }', "{ ages = [70, 105], degree = 3 }"),
    "studies.mine": ('{ sex = "female", members = { SWE = [1999, 2004], NOR = 2000 } }',),
}
CUSTOM = {
    "by_table.sql": "-- per: table\nSELECT table_id, population, year, sum(deaths) * {} AS x "
    "FROM death_count GROUP BY ALL",
    "by_name.sql": "-- per: population\nSELECT population, name, year, is_primary, "
    "last_modified, omega + {} FROM period_summary",
    "of_all.sql": "SELECT scope, count(slope) + {} AS n, (SELECT sum(x) FROM by_table) "
    "FROM strehler_mildvan GROUP BY 1",
    "series.py": """import lifeshape
@lifeshape.stage("series", reads=["gompertz_fit.b", "by_table.x"])
def series(batch):
    b, x = batch.values("b"), batch.values("x")
    return batch.frame.select("population", "sex", "kind", y=(b * x)[:, 0] + {})
""",
}


class Study:
    """A folder of files, settings and custom results, and a warehouse that follows them."""

    def __init__(self, rng, warehouse):
        self.rng, self.warehouse, self.home = rng, warehouse, warehouse.parent
        self.settings, self.day, self.editions = {"custom_results": '"own"'}, 0, {}
        for name, text in CUSTOM.items():
            saved(self.home / "own" / name, text.format(1))

    def write(self, code, years, shift, has_counts):
        self.day += 1
        self.editions[code] = years, shift, has_counts
        edition = {"shift": shift, "date": f"{self.day} May 2024"}
        synthetic.write(self.home / "in" / code, code, years, name=f"Land {self.day}", **edition)
        if has_counts:
            synthetic.write_counts(self.home / "in" / code, code, years, **edition)

    def add(self):
        if absent := [code for code in CODES if code not in self.editions]:
            self.write(self.rng.choice(absent), range(1998, self.rng.randint(2001, 2005)), 0, False)

    def change(self, more_years=0, more_shift=0, gets_counts=False):
        code = self.rng.choice(sorted(self.editions))
        years, shift, has_counts = self.editions[code]
        years = range(years.start, years.stop + more_years)
        self.write(code, years, shift + more_shift, has_counts or gets_counts)

    def extend(self):
        self.change(more_years=1)

    def revise(self):
        self.change(more_shift=0.3)

    def count(self):
        self.change(gets_counts=True)

    def rename(self):
        self.change()

    def remove(self):
        if len(self.editions) > 1:
            del self.editions[code := self.rng.choice(sorted(self.editions))]
            lifeshape.remove(self.warehouse, population=code)
            (self.home / "in" / code).rename(self.home / f"gone{self.day}{code}")

    def set(self):
        name = self.rng.choice(sorted(SETTINGS))
        self.settings[name] = self.rng.choice(
            [v for v in SETTINGS[name] if v != self.settings.get(name)] or SETTINGS[name]
        )

    def edit(self):
        name = self.rng.choice(sorted(CUSTOM))
        saved(self.home / "own" / name, CUSTOM[name].format(self.rng.randint(2, 99)))

    def build(self, warehouse):
        lines = (f"{name} = {setting}\n" for name, setting in self.settings.items())
        saved(self.home / "lifeshape.toml", "".join(lines))
        lifeshape.build(self.home / "in", warehouse)


@pytest.mark.parametrize("seed", range(2))
def test_every_step_ends_like_a_fresh_build(seed, warehouse):
    study = Study(rng := random.Random(seed), warehouse)
    steps = ["add", "add", "count", "extend", "revise", "rename", "remove", "edit", *["set"] * 4]
    for number, step in enumerate(["add", *rng.sample(steps, len(steps))]):
        getattr(study, step)()
        study.build(warehouse)
        study.build(fresh := warehouse.with_name(f"fresh{number}.duckdb"))
        assert differing_results(warehouse, fresh) == [], step
        for name in CUSTOM:
            sql = (
                f"SELECT COLUMNS(lambda c: c != 'table_id') FROM {name.split('.')[0]} ORDER BY ALL"
            )
            assert same_rows(rows(warehouse, sql), rows(fresh, sql)), (step, name)

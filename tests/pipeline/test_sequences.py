"""After any sequence of commands, the warehouse and its export hold what a plain model says."""

import random
from dataclasses import dataclass
from pathlib import Path

import polars as pl
import pytest

import lifeshape
from lifeshape.pipeline.bootstrap import bootstrap
from tests import synthetic
from tests.helpers import differing_results, rows, saved

pytestmark = pytest.mark.slow

CODES = ("SWE", "DEUTW", "DEUTNP")
STEPS = ("add", "add", "revise", "move", "reflag", "remove_source", "remove_code", "export", "draw")


@dataclass
class File:
    """Its version is also its day of release, and sets its mortality."""

    folder: Path
    titled: str
    years: list[int]
    version: int
    flag: str | None = None
    is_offering: bool = False

    @property
    def path(self):
        return self.folder / f"{self.titled}.fltper_1x1.txt"

    @property
    def tables(self):
        return {(self.flag or self.titled, year): self.version for year in self.years}

    def write(self):
        date = f"{self.version} May 2024"
        synthetic.write(self.folder, self.titled, self.years, shift=self.version / 9, date=date)


class World:
    def __init__(self, rng, warehouse, cli):
        self.rng, self.warehouse, self.cli = rng, warehouse, cli
        self.files, self.loaded, self.drawn, self.serial = [], {}, set(), 0
        self.giver = {}  # by table: the file that it came from
        self.ending = "csv"
        self.export()

    def new_folder(self):
        self.serial += 1
        return Path.cwd() / f"folder{self.serial}"

    def build(self, file, source=None, **flags):
        force = self.rng.random() < 0.2
        lifeshape.build(source or file.folder, self.warehouse, force=force, **flags)
        file.is_offering = True
        for key, version in file.tables.items():
            if version > self.loaded.get(key, 0):
                self.loaded[key], self.giver[key] = version, file
                self.drawn.discard(key)

    def add(self, _):
        years = sorted(self.rng.sample(range(1998, 2004), self.rng.randint(2, 5)))
        file = File(self.new_folder(), self.rng.choice(CODES), years, self.rng.randint(1, 3))
        flagged = [own for own in self.files if own.flag]
        while any((own.titled, own.version) == (file.titled, file.version) for own in flagged):
            file.version += 1  # a copy of a flagged file would take its flag
        self.files.append(file)
        file.write(), self.build(file)

    def revise(self, file):
        file.version = max(own.version for own in self.files) + 1
        file.years = [*file.years[1:], file.years[-1] + 1]
        file.write(), self.build(file)

    def move(self, file):
        file.folder = file.folder.rename(self.new_folder())
        self.build(file)

    def reflag(self, file):
        file.flag = f"SWE_{self.serial}{self.rng.choice('AB')}"
        self.build(file, file.path, population=file.flag)

    def remove_source(self, file):
        code = self.cli("remove", "--source", file.folder, "--warehouse", self.warehouse).code
        assert code == (0 if file.is_offering else 1)
        file.is_offering = False
        for key in [key for key in self.loaded if self.giver[key] is file]:
            version = self.loaded.pop(key)
            if others := [own for own in self.files if own.is_offering and key in own.tables]:
                self.giver[key] = max(others, key=lambda own: own.version)
                self.loaded[key] = self.giver[key].version
            if self.loaded.get(key) != version:
                self.drawn.discard(key)

    def remove_code(self, _):
        if self.loaded:
            code = self.rng.choice(sorted(self.loaded))[0]
            assert self.cli("remove", "--population", code, "--warehouse", self.warehouse).code == 0
            self.loaded = {key: version for key, version in self.loaded.items() if key[0] != code}
            self.drawn &= self.loaded.keys()

    def export(self, _=None):
        self.ending = {"csv": "parquet", "parquet": "csv"}[self.ending]
        settings = f'[[exports]]\ntarget = "out"\nformat = "{self.ending}"'
        saved(self.warehouse.with_name("lifeshape.toml"), settings)

    def draw(self, _):
        """Counts of the loaded version, later than all before. They void their year's draws."""
        if keys := [key for key in sorted(self.loaded) if key[0] in CODES]:
            code, year = key = self.rng.choice(keys)
            folder, shift = self.new_folder(), self.loaded[key] / 9
            synthetic.write_counts(
                folder, code, [year], shift=shift, date=f"1 May {2100 + self.serial}"
            )
            lifeshape.build(folder, self.warehouse)
            bootstrap(self.warehouse, [code], 5, 0)
            sql = "SELECT population, year FROM count_match WHERE status = 'ok' AND population = ?"
            matching = rows(self.warehouse, sql, code)
            assert key in matching
            self.drawn |= set(matching)

    def check(self, ids):
        sql = "SELECT population, year, day(last_modified) FROM period_summary ORDER BY ALL"
        expected = sorted((*key, version) for key, version in self.loaded.items())
        assert rows(self.warehouse, sql) == expected
        sql = "SELECT DISTINCT population, year FROM uncertainty WHERE replicates > 0"
        assert set(rows(self.warehouse, sql)) == self.drawn
        for number, *key in rows(
            self.warehouse, "SELECT table_id, population, year FROM life_table"
        ):
            assert ids.setdefault(number, key) == key, "a table_id was reused"
        lifeshape.build(warehouse=self.warehouse)
        (file,) = self.warehouse.with_name("out").glob("period_summary.*")
        exported = getattr(pl, f"read_{self.ending}")(file).select("table_id", "alpha", "alpha_low")
        sql = "SELECT table_id, alpha, alpha_low FROM period_summary ORDER BY population, year"
        assert exported.cast(pl.Float64).rows() == rows(self.warehouse, sql)


@pytest.mark.parametrize("seed", range(2))
def test_any_sequence_gives_what_the_model_and_a_fresh_build_give(seed, warehouse, cli, tmp_path):
    rng, ids = random.Random(seed), {}
    world = World(rng, warehouse, cli)
    for step in ("add", "add", *rng.sample(STEPS, len(STEPS)), "add"):
        print(step)
        getattr(world, step)(rng.choice(world.files or [None]))
        world.check(ids)

    fresh = tmp_path / "fresh.duckdb"
    for code in {code for code, _ in world.loaded}:
        versions = {year: version for (own, year), version in world.loaded.items() if own == code}
        for version in set(versions.values()):
            years = [year for year in versions if versions[year] == version]
            titled = world.giver[code, years[0]].titled
            file = File(tmp_path / "final" / f"{code}-v{version}", titled, years, version)
            file.write()
            lifeshape.build(file.path, fresh, population=code)
    of_counts = r"count_match|law_|sampling|uncertainty|summary|strehler|shape_corr"
    assert differing_results(warehouse, fresh, but=of_counts) == []

"""The reader does as a recipe says, and a dry run shows the recipe."""

import tomllib

import pytest

from lifeshape.pipeline import entry
from lifeshape.pipeline.ingest.scan import ConfiguredSource, Options, scan
from lifeshape.records import SourceRecord
from lifeshape.sources.find.files import find_files
from lifeshape.sources.flags import FileFlags, Flags, Origin, to_json
from lifeshape.sources.formats.detect import read_contents
from lifeshape.sources.recipe import ColumnRole
from lifeshape.sources.tables import by_recipe
from lifeshape.sources.tables.reading import Reading
from tests.helpers import read, saved
from tests.sources.test_advice import lines
from tests.sources.test_as_told import TRUE, WHOSE, Q, text

THOUSANDS = lines(
    "Vanus,qx,lx", range(111), (1000 * q for q in Q["male"]), TRUE["male"]["lx"].round()
)


def test_the_reader_follows_a_recipe_that_no_guess_would_write(tmp_path):
    guessed = read(tmp_path / "x.csv", THOUSANDS, **WHOSE)
    (part,) = guessed.recipe.parts
    told = guessed.recipe._replace(parts=(part._replace(roles=(ColumnRole("qx", "mx", 2000),)),))
    by_recipe.read(
        read_contents(THOUSANDS.encode(), Flags()), told, reading := Reading(guessed.file)
    )
    assert reading.rows[0]["mx"][:100] == pytest.approx([q / 2 for q in Q["male"][:100]])


def test_an_entry_says_where_each_part_came_from(tmp_path):
    flags = {"population": "X", "year": 2000}
    reading = read(tmp_path / "a\u202eb" / "males.csv", THOUSANDS, **flags)
    toml = entry.entry_for(reading, FileFlags(Flags.of(**flags), Origin.FILE))
    assert toml.splitlines()[2:] == [
        'population = "X"  # from a flag',
        'sex = "male"  # from the file name',
        'kind = "period"  # from an assumption',
        "year = 2000  # from a flag",
        "exact = true",
        'columns.age = "Vanus"  # from the cells',
        'columns.qx_per_1000 = "qx"  # from the cells',
        'columns.lx = "lx"  # from the header',
    ]
    assert all(map(str.isprintable, toml.splitlines()))
    assert tomllib.loads(toml)["sources"][0]["path"] == reading.file.source


def test_an_entry_that_would_give_other_tables_is_not_given(tmp_path, monkeypatch):
    reading = read(tmp_path / "x.csv", text("age,qx", ("male",)), **WHOSE)
    monkeypatch.setattr(
        entry, "_named_columns", lambda _: ({"columns": {"age": "age", "mx": "qx"}}, {})
    )
    toml = entry.entry_for(reading, FileFlags(Flags.of(**WHOSE), Origin.FILE))
    assert toml.startswith("# No list of columns repeats this reading")
    assert "exact" not in toml


@pytest.mark.parametrize("exact", [True, False])
def test_only_an_exact_entry_drops_remembered_flags(tmp_path, exact):
    file = saved(tmp_path / "x.csv", "")
    remembered = SourceRecord(str(file), to_json(FileFlags(Flags(rates_per=1000), Origin.FILE)))
    entered = ConfiguredSource(str(file), Flags.of(columns={"qx": "qx"}, exact=exact), None)
    with find_files([file]) as found:
        scanned = scan(found, {str(file): remembered}, (), Options(configured=(entered,)))
    (given,) = scanned.to_read.values()
    assert given.flags.rates_per == (None if exact else 1000)

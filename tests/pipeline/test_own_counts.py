"""A user's own counts in the warehouse: how they end, whose they are, and what replaces them."""

import json

import pytest

import lifeshape
from lifeshape.store import migrations
from lifeshape.store.connection import attach
from tests import synthetic
from tests.helpers import differing_results, rows, saved, value

pytestmark = pytest.mark.slow

WHOSE = {"from_counts": True, "kind": "period", "year": 2000}
TABLE = synthetic.life_table(synthetic.rates())
PRINTED = TABLE["mx"].round(5)  # the rates of the reference, as its file has them


def like_the_reference(groups, size=1.0):
    """Counts with the reference's ages and rates, from (label, first age, last age)."""
    exposure = TABLE["Lx"] * size
    return "age,deaths,exposure\n" + "".join(
        f"{label},{(exposure * PRINTED)[a : b + 1].sum()},{exposure[a : b + 1].sum()}\n"
        for label, a, b in groups
    )


def single(first, last):
    return [(age, age, age) for age in range(first, last + 1)]


def grouped(first, last, width, label="{0}-{1}"):
    ends = ((age, min(age + width - 1, last)) for age in range(first, last + 1, width))
    return [(label.format(a, b, b + 1), a, b) for a, b in ends]


ENDS = {
    "SINGLE": (single(20, 64), 64),
    "FIVE": (grouped(20, 64, 5), 64),
    "BARE": (grouped(20, 64, 5, "{0}"), 64),
    "NEXT": (grouped(20, 64, 5, "{0}-{2}"), 64),
    "SHORTER": (grouped(20, 64, 10), 64),
    "ACROSS": (grouped(51, 65, 5), 65),
    "OPEN": ([*single(20, 64), ("65+", 65, 110)], None),
    "WIDE": ([*grouped(20, 64, 5), ("65-120", 65, 110)], None),
    "OLD": (single(60, 90), 90),  # its table goes on, with an open group that has no counts
    "FEW": (single(60, 90), 90),
    "OLDEST": (grouped(60, 104, 5), 104),
}


def test_actual_to_expected_ends_where_the_counts_do(built, tmp_path):
    for code, (groups, _) in ENDS.items():
        text = like_the_reference(groups, 0.01 if code == "FEW" else 1)
        lines = [f"population,{text.splitlines()[0]}"]
        lines += (f"{code}_,{line}" for line in text.splitlines()[1:])
        saved(tmp_path / "in" / f"{len(code)}{code[::-1]}.csv", "\n".join(lines) + "\n")
    lifeshape.build(tmp_path / "in", built, sex="female", **WHOSE)
    sql = "SELECT age_to, ratio FROM actual_to_expected(?, ?) WHERE is_total"
    for code, (_, last) in ENDS.items():
        assert rows(built, sql, f"{code}_", "SWE") == [(last, pytest.approx(1, abs=1e-4))], code
    # A reference that stops at 64 has the rate of that age, and none for older ages.
    assert rows(built, sql, "FIVE_", "SINGLE_") == [(64, pytest.approx(1, abs=1e-4))]
    assert rows(built, sql, "OPEN_", "SINGLE_") == [(None, None)]
    assert rows(built, sql, "ACROSS_", "SINGLE_") == [(65, None)]


# As format 7 stored counts that stop: their last age stands as the open one.
WITH_NO_ROW_AFTER_THE_COUNTS = """
    DELETE FROM life_table_row WHERE mx IS NULL;
    DELETE FROM count_table_row WHERE age = 65 AND female = 0;
    UPDATE life_table_row SET width = NULL, qx = 1, ax = NULL, dx = lx, person_years = NULL
    WHERE age + width = 65 AND ex IS NULL;
    UPDATE life_table SET n_rows = n_rows - 1 WHERE population != 'OPEN';
    UPDATE count_table SET n_rows = n_rows - 1 WHERE population != 'OPEN';
"""


def test_counts_of_format_7_are_closed_with_no_need_of_their_file(warehouse, tmp_path):
    for code in ("FIVE", "OPEN", "SINGLE"):
        file = saved(tmp_path / f"{code}.csv", like_the_reference(ENDS[code][0]))
        lifeshape.build(file, warehouse, population=code, sex="female", **WHOSE)
    with attach(old := tmp_path / "old.duckdb", writable=True) as con:
        migrations.migrate(con, up_to=7)
        con.execute(f"ATTACH '{warehouse}' AS new (READ_ONLY)")
        for table in (
            "population",
            "life_table",
            "life_table_row",
            "count_table",
            "count_table_row",
        ):
            columns = ", ".join(con.table(table).columns)
            con.execute(f"INSERT INTO {table} SELECT {columns} FROM new.{table}")
        con.execute(WITH_NO_ROW_AFTER_THE_COUNTS)
    lifeshape.build(warehouse=old)
    sql = "SELECT population, age, width FROM death_count "
    sql += "QUALIFY age = max(age) OVER (PARTITION BY population) ORDER BY 1"
    assert rows(old, sql) == [("FIVE", 60, 5), ("OPEN", 65, None), ("SINGLE", 64, 1)]
    sql = "SELECT age_to, ratio FROM actual_to_expected(?, 'SINGLE') WHERE is_total"
    assert rows(old, sql, "FIVE") == [(64, pytest.approx(1, abs=1e-3))]
    assert rows(old, sql, "OPEN") == [(None, None)]


def of_sex(sex, extra=0, last=100):
    """Whole deaths, with `extra` more at each age from 85; and their sum."""
    exposure = synthetic.exposure(sex, 8000).round() + 1
    deaths = (exposure * synthetic.rates(2000, sex)).round() + extra * (synthetic.AGES >= 85)
    lines = [f"{sex},{age},{deaths[age]},{exposure[age]}\n" for age in range(last)]
    lines.append(f"{sex},{last}+,{deaths[last:].sum()},{exposure[last:].sum()}\n")
    return "".join(lines), deaths.sum()


def write(path, *sexes):
    return saved(path, "sex,age,deaths,exposure\n" + "".join(text for text, _ in sexes))


def deaths_by_sex(warehouse):
    return dict(rows(warehouse, "SELECT sex, sum(deaths) FROM death_count GROUP BY sex"))


def test_revised_counts_replace_the_old_ones_however_the_sexes_end(warehouse, tmp_path):
    lifeshape.build(write(tmp_path / "x.csv", of_sex("female")), warehouse, population="X", **WHOSE)
    for extra, last, n_counts in ((1, 100, 2), (2, 95, 6), (3, 100, 2)):
        female, male = of_sex("female", extra), of_sex("male", extra, last)
        lifeshape.build(write(tmp_path / "x.csv", female, male), warehouse)
        expected = {"female": female[1], "male": male[1], "total": female[1] + male[1]}
        assert deaths_by_sex(warehouse) == expected
        assert value(warehouse, "SELECT count(*) FROM count_table") == n_counts


@pytest.mark.parametrize("last", [100, 95])
@pytest.mark.parametrize(("gone", "left"), [("females", "males"), ("males", "females")])
def test_a_file_for_each_sex_is_credited_and_removed_with_its_own(
    cli, warehouse, tmp_path, gone, left, last
):
    write(tmp_path / "females.csv", of_sex("female"))
    write(tmp_path / "males.csv", of_sex("male", last=last))
    lifeshape.build(["females.csv", "males.csv"], warehouse, population="X", **WHOSE)
    sql = "SELECT sex, parse_filename(source) FROM life_table ORDER BY sex"
    assert rows(warehouse, sql)[:2] == [("female", "females.csv"), ("male", "males.csv")]
    assert not lifeshape.build(["males.csv", "females.csv"], warehouse).changed

    assert cli("remove", "--source", f"{gone}.csv", "--warehouse", warehouse).code == 0
    lifeshape.build(f"{left}.csv", alone := tmp_path / "alone.duckdb", population="X", **WHOSE)
    assert differing_results(warehouse, alone) == []
    for sql in ("SELECT * EXCLUDE (count_id) FROM count_table ORDER BY ALL", "FROM population"):
        assert rows(warehouse, sql) == rows(alone, sql)


def test_a_table_of_both_sexes_is_named_when_only_one_is_built_again(warehouse, tmp_path):
    files = [write(tmp_path / f"{sex}s.csv", of_sex(sex)) for sex in ("female", "male")]
    lifeshape.build(files, warehouse, population="X", **WHOSE)
    result = lifeshape.build(write(files[1], revised := of_sex("male", 1)), warehouse)
    assert "old version of 1 table (X total period 1x1 2000). Build females" in result.notes[-1]
    lifeshape.build(files, warehouse)
    assert deaths_by_sex(warehouse)["total"] == of_sex("female")[1] + revised[1]


def test_a_file_of_one_age_sinks_no_other(warehouse, tmp_path):
    saved(tmp_path / "in" / "a.csv", "sex,age,deaths,exposure\nmale,65+,135,4990\n")
    write(tmp_path / "in" / "b.csv", of_sex("female"))
    result = lifeshape.build("in", warehouse, skip_bad=True, population="X", **WHOSE)
    assert (result.tables, [problem.source[-5:] for problem in result.skipped]) == (1, ["a.csv"])


def test_a_flag_goes_when_the_settings_drop_it_and_one_of_the_command_line_stays(warehouse):
    text = synthetic.delimited(synthetic.cells(synthetic.series([2000, 2001])))
    file, settings = (
        saved(warehouse.with_name("x.csv"), text),
        warehouse.with_name("lifeshape.toml"),
    )
    entry = '[[sources]]\npath = "x.csv"\nkind = "period"\npopulation = "X"\n'
    saved(settings, entry + 'where = ["Year!=2001"]')
    assert lifeshape.build(warehouse=warehouse, sex="male").tables == 1
    assert not lifeshape.build(warehouse=warehouse).changed
    saved(settings, entry)
    assert lifeshape.build(warehouse=warehouse).tables_added == 1
    assert rows(warehouse, "SELECT DISTINCT sex FROM life_table") == [("male",)]

    # Moved to where the settings say nothing, it keeps what they gave it.
    moved = file.rename(warehouse.with_name("y.csv"))
    for force in (False, True):
        assert lifeshape.build(moved, warehouse, force=force).tables == 2


def test_a_warning_of_many_files_is_printed_once(cli, warehouse, tmp_path):
    for number in range(6):
        lines = like_the_reference(single(20, 60 + number)).splitlines()
        text = "".join(
            f"{f'R{number}' if i else 'region'},{line}\n" for i, line in enumerate(lines)
        )
        saved(tmp_path / "in" / f"r{number}.csv", text)
    flags = ("--from-counts", "--sex", "male", "--kind", "period", "--year", 2000, "--dry-run")
    _, out, err = cli("build", "in", *flags, "--json", "--warehouse", warehouse)
    assert (err.count("warning:"), len(json.loads(out)["warnings"])) == (1, 6)
    assert "5 more files have a warning like it" in err
    assert "r3.csv and 2 more" in err

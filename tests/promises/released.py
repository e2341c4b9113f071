"""A warehouse as a released lifeshape wrote it, kept as text in a folder named for its format.

At a release with a new format, add its folder:

    python -m tests.promises.released
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import numpy as np

from lifeshape.store.definitions import definitions
from tests import synthetic

HERE = Path(__file__).parent
DUMPS = sorted(HERE.glob("format_*"))
REPLICATES, SEED = 40, 7
_SOURCES = "/SOURCES"  # stands for the folder of the source files
_USERS_OWN = """
    CREATE TABLE picks (table_id INTEGER REFERENCES life_table, note VARCHAR);
    INSERT INTO picks VALUES (1, 'mine');
    CREATE VIEW picked AS SELECT note, year, alpha FROM picks JOIN headline USING (table_id);
"""
_PORTFOLIO = """age,status,Dx,Ex
60-69,final,352,48500
70-79,final,663,33500
80-89,final,868,14600
90+,final,468,2645
90+,provisional,400,2645
"""


def write_sources(folder, with_portfolio=False):
    """Periods and cohorts with counts, an abridged table, an empty one, and two with flags.

    From format 7 on there is a portfolio too: counts by age group, over several years.
    """
    hmd = folder / "hmd"
    synthetic.write(hmd, years=range(2000, 2005))
    for sex in ("male", "total"):
        synthetic.write(hmd, years=[2000], sex=sex)
    synthetic.write_counts(hmd, years=[2000])
    synthetic.write(hmd, years=[1900], kind="cohort")
    whole = (synthetic.exposure(sex) for sex in synthetic.SEXES)
    lacking = [np.where(synthetic.AGES < 105, exposure, np.nan) for exposure in whole]
    synthetic.write_cohort_exposures(hmd, {1900: lacking})
    abridged = synthetic.abridged(synthetic.life_table(synthetic.rates()))
    synthetic.write(hmd, tables={2000: abridged}, grid="5x1")
    synthetic.write(hmd, "NOR", [2000], shift=1)
    synthetic.write_counts(hmd, "NOR", [2000], size=60, shift=1)  # so few that ω may be missing
    synthetic.write(hmd, "BEL", tables={1916: synthetic.all_dots()})
    rows = synthetic.cells(synthetic.series([2000], shift=2))
    (folder / "fund.csv").write_text(synthetic.delimited(rows))
    synthetic.write(folder / "own", "NOR", [2000], shift=3, date="01 Jan 2025").rename(
        folder / "insured.txt"
    )
    if with_portfolio:
        (folder / "portfolio.csv").write_text(_PORTFOLIO)


def restore(dump, warehouse, sources):
    """Make the file again, as if it had been built from the folder `sources`."""
    with duckdb.connect() as con:
        con.execute(f"ATTACH '{warehouse}' AS old (STORAGE_VERSION 'v1.0.0'); USE old")
        con.execute((dump / "schema.sql").read_text(encoding="utf-8"))
        for file in sorted(dump.glob("*.csv"), key=lambda file: file.stem == "main.picks"):
            text = file.read_text(encoding="utf-8").replace(_SOURCES, str(sources))
            (copy := warehouse.with_suffix(".csv")).write_text(text, encoding="utf-8")
            options = "HEADER, AUTO_DETECT false, ALLOW_QUOTED_NULLS false"
            con.execute(f"COPY {file.stem} FROM '{copy}' ({options})")
            copy.unlink()
    return warehouse


def _dump(warehouse, sources):
    with duckdb.connect(warehouse, read_only=True) as con:
        ((version,),) = con.execute("SELECT max(version) FROM ops.migration").fetchall()
        (dump := HERE / f"format_{version}").mkdir()
        (dump / "schema.sql").write_text("\n".join(_definitions(con)) + "\n", encoding="utf-8")
        tables = "SELECT schema_name || '.' || table_name FROM duckdb_tables()"
        for (name,) in con.execute(tables).fetchall():
            file = dump / f"{name}.csv"
            con.execute(f"COPY {name} TO '{file}' (HEADER)")
            file.write_text(file.read_text().replace(str(sources), _SOURCES))


def _definitions(con):
    def ask(sql):
        return [row[0] for row in con.execute(sql).fetchall()]

    def comments(what, name, source):
        text = "replace(comment, '''', '''''')"
        statement = f"'COMMENT ON {what} ' || schema_name || '.' || {name} || ' IS ''' || {text}"
        return ask(
            f"SELECT {statement} || ''';' FROM {source} WHERE NOT internal AND comment != ''"
        )

    yield "CREATE SCHEMA ops;"
    yield from ask("SELECT sql FROM duckdb_tables() ORDER BY table_name = 'picks', table_name")
    views = "SELECT sql FROM duckdb_views() WHERE NOT internal"
    # The catalog does not show the defaults of a macro's parameters, so its file must.
    macros = (
        re.sub(r"(?m)^ *--.*\n", "", definition.sql).strip()
        for definition in definitions()
        if definition.type == "MACRO"
    )
    yield from _in_working_order(con, [*ask(views), *macros])
    yield from comments("TABLE", "table_name", "duckdb_tables()")
    yield from comments("VIEW", "view_name", "duckdb_views()")
    yield from comments("MACRO TABLE", "function_name", "duckdb_functions()")
    yield from comments("COLUMN", "table_name || '.\"' || column_name || '\"'", "duckdb_columns()")


def _in_working_order(con, statements):
    """Each after those that it reads from, found by trying them in an empty database."""
    tables = con.execute("SELECT sql FROM duckdb_tables() WHERE table_name != 'picks'").fetchall()
    with duckdb.connect() as trial:
        trial.execute("CREATE SCHEMA ops; CREATE TABLE picks (table_id INTEGER, note VARCHAR)")
        trial.execute("\n".join(sql for (sql,) in tables))
        for statement in statements:
            try:
                trial.execute(statement)
                yield statement
            except duckdb.CatalogException:
                statements.append(statement)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sources, warehouse = Path(scratch, "sources"), Path(scratch, "released.duckdb")
        write_sources(sources, with_portfolio=True)
        fund = ("--population", "FUND", "--sex", "female", "--kind", "period")
        portfolio = ("--population", "PLAN", *fund[2:], "--year", "2015-2019", "--from-counts")
        for call in (
            ("build", sources / "hmd"),
            ("build", sources / "fund.csv", *fund),
            ("build", sources / "insured.txt", "--population", "NOR_INSURED"),
            ("build", sources / "portfolio.csv", *portfolio, "--where", "status=final"),
            ("bootstrap", "--replicates", REPLICATES, "--seed", SEED),
        ):
            environment = os.environ | {"LIFESHAPE_WAREHOUSE": str(warehouse)}
            command = [sys.executable, "-m", "lifeshape", *map(str, call)]
            subprocess.run(command, env=environment, check=True)
        with duckdb.connect(warehouse) as con:
            con.execute(_USERS_OWN)
        _dump(warehouse, sources)

"""What many tests do: ask a warehouse, read a file, start a process."""

import math
import re
import subprocess
import sys
from pathlib import Path

import lifeshape
from lifeshape.sources.find.files import find_files
from lifeshape.sources.flags import FileFlags, Flags, Origin
from lifeshape.sources.read import read_sources
from lifeshape.store import relations
from lifeshape.store.definitions import definitions

ROOT = Path(__file__).parents[1]
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
COMMAND = (sys.executable, "-m", "lifeshape")


def rows(warehouse, sql, *parameters):
    with lifeshape.connect(warehouse) as con:
        return con.execute(sql, parameters).fetchall()


def value(warehouse, sql, *parameters):
    ((only,),) = rows(warehouse, sql, *parameters)
    return only


def record(warehouse, sql):
    """The one row of an answer, by column name."""
    with lifeshape.connect(warehouse) as con:
        answer = con.sql(sql)
        (only,) = answer.fetchall()
        return dict(zip(answer.columns, only, strict=True))


def same_rows(left, right, tolerance=1e-9):
    def same(a, b):
        if isinstance(a, float) and isinstance(b, float):
            return math.isclose(a, b, rel_tol=tolerance, abs_tol=1e-12)
        return a == b

    pairs = (pair for rows in zip(left, right, strict=True) for pair in zip(*rows, strict=True))
    return all(same(*pair) for pair in pairs)


def results(warehouse):
    """Every derived table by its natural key, without the warehouse's own ids."""
    names = [own.name for own in definitions() if own.type == "TABLE"]
    sql = "SELECT COLUMNS(lambda c: NOT suffix(c, '_id')) FROM {} ORDER BY ALL"
    with lifeshape.connect(warehouse) as con:
        return {name: con.execute(sql.format(name)).fetchall() for name in [*names, "survival"]}


def differing_results(left, right, but="^$"):
    ours, theirs = results(left), results(right)
    names = (name for name in ours if not re.search(but, name))
    return [name for name in names if not same_rows(ours[name], theirs[name])]


def not_finite(warehouse):
    """The columns of derived tables and views that hold NaN or infinity."""
    found = []
    with lifeshape.connect(warehouse) as con:
        columns = [column for column in relations.columns(con) if column.type == "DOUBLE"]
        for name in (own.name for own in definitions()):
            if own := [column.name for column in columns if column.relation == name]:
                tests = ", ".join(f"bool_and(isfinite({column}))" for column in own)
                (finite,) = con.execute(f"SELECT {tests} FROM {name}").fetchall()
                found += [(name, c) for c, ok in zip(own, finite, strict=True) if ok is False]
    return found


def read_all(path, **flags):
    """The readings of a source, and all of its problems, with no warehouse."""
    origin = Origin.FILE if flags and path.is_file() else Origin.SHARED
    given = FileFlags(Flags.of(**flags), origin)
    with find_files([path]) as found:
        readings = list(read_sources(dict.fromkeys(found.files, given)))
        return readings, [*found.problems, *(p for reading in readings for p in reading.errors)]


def read(path, content=None, **flags):
    """The reading of one good file, which is first written if `content` is given."""
    (reading,), problems = read_all(saved(path, content), **flags)
    assert problems == []
    return reading


def refusal(path, content=None, **flags):
    _, problems = read_all(saved(path, content), **flags)
    assert problems
    assert all(path.name in problem.source and problem.remedy for problem in problems)
    return "\n".join(map(str, problems))


def saved(path, content):
    if content is not None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def contents(reading):
    """Each table's key and the checksum of its ages and values."""
    return sorted((version.key, version.checksum) for version in reading.tables)


def process(*arguments, prefix=(), **options):
    command = [*prefix, *COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def started(*arguments):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_for_line(running, text):
    """Block until a started command has told of this step."""
    assert any(text in line for line in running.stderr), f"it ended before {text!r}"

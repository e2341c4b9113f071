"""Lists the public interface of the installed lifeshape, one fact to a line.

At a release, add what is new to the pinned list:

    python -m tests.promises.interface >> tests/promises/interface.txt
"""

import dataclasses
import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl
import typer

import lifeshape
from lifeshape.cli import app
from tests import synthetic

PINNED = Path(__file__).with_name("interface.txt")
# Arguments to try a macro with, by the first word of the parameter's name. Others have defaults.
_ARGUMENTS = {"x": "e0", "y": "alpha", "xy": "alpha"}
_ARGUMENTS |= {"population": "'SWE'", "sex": "'female'", "year": "2000", "wanted": "'Sweden'"}
_ARGUMENTS |= {"age": "65", "baseline": "1990", "years": "[2000]", "values": "[1.0]"}


def sample_call(definition):
    """A call of a macro on Swedish females in 2000."""
    name, parameters = re.search(r"CREATE MACRO (\w+)\(([^)]+)\)", definition).groups()
    needed = (own.strip() for own in parameters.split(",") if ":=" not in own)
    return f"{name}({', '.join(_ARGUMENTS[own.partition('_')[0]] for own in needed)})"


def pinned():
    return PINNED.read_text(encoding="utf-8").splitlines() if PINNED.exists() else []


def commands():
    root = typer.main.get_command(app)
    for name, command in {"": root, **root.commands}.items():
        called = f"lifeshape {name}".strip()
        yield f"command: {called}"
        arguments = [own for own in command.params if own.param_type_name == "argument"]
        for own in command.params:
            for spelling in (
                [f"argument {arguments.index(own) + 1}"] if own in arguments else own.opts
            ):
                yield from (f"command: {called} {spelling} {fact}" for fact in _facts_of(own))


def _facts_of(parameter):
    kind = parameter.type_descriptor.annotation
    yield {bool: "is a switch", int: "takes a whole number"}.get(kind, "takes a value")
    if parameter.multiple or parameter.nargs == -1:
        yield "may be repeated"
    if not parameter.required:
        yield f"defaults to {getattr(parameter, 'default', None)}"
    yield from (f"may be {choice}" for choice in getattr(kind, "__members__", ()))
    for bound in ("min", "max"):
        if (number := getattr(parameter, bound, None)) is not None:
            yield f"has the {bound} {number}"


def python_names():
    for name in lifeshape.__all__:
        thing = getattr(lifeshape, name)
        yield f"python: lifeshape.{name}"
        if inspect.isclass(thing) and issubclass(thing, Exception):
            yield f"python: {name} ends a command with {thing.exit_code}"
            yield from (f"python: {name} is a {base.__name__}" for base in thing.__mro__[1:-2])
            continue
        for place, parameter in enumerate(inspect.signature(thing).parameters.values(), 1):
            if parameter.kind == parameter.VAR_KEYWORD:
                yield f"python: {name} takes further keywords"
            if parameter.kind == parameter.VAR_KEYWORD or parameter.name.startswith("_"):
                continue
            is_keyword = parameter.kind == parameter.KEYWORD_ONLY
            where = "by keyword" if is_keyword else f"at place {place}"
            yield f"python: {name} takes {parameter.name} {where}"
            if parameter.default is not parameter.empty:
                yield f"python: {name} defaults {parameter.name} to {parameter.default!r}"
        if dataclasses.is_dataclass(thing):
            for method, _ in inspect.getmembers(thing, callable):
                if not method.startswith("_"):
                    yield f"python: {name} has the method {method}"


def relations(con):
    ours = con.execute(
        "SELECT table_schema || '.' || table_name, table_type FROM information_schema.tables "
        "WHERE table_catalog = current_database() ORDER BY ALL"
    ).fetchall()
    for name, kind in ours:
        yield f"relation: {name} is a {kind.lower()}"
        yield from _columns(con, name, f"relation: {name}")
    macros = "SELECT function_name, parameters FROM duckdb_functions() WHERE NOT internal"
    for name, parameters in sorted(con.execute(macros).fetchall()):
        yield f"macro: {name}({', '.join(parameters)})"
        tried = (v for p in parameters for k, v in _ARGUMENTS.items() if p.split("_")[0] == k)
        yield from _columns(con, f"{name}({', '.join(tried)})", f"macro: {name}")


def _columns(con, source, label):
    described = con.execute(f"DESCRIBE SELECT * FROM {source}").fetchall()
    for place, (column, kind, *_) in enumerate(described, 1):
        yield f"{label} column {place} is {column} {kind}"


def json_keys(label, value, path=""):
    """Each key with the type of its value. A null says nothing about the type."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"json: {label} has {path}.{key}"
            if key not in ("statuses", "release_dates"):  # whose keys are data
                yield from json_keys(label, inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from json_keys(label, inner, f"{path}[]")
    elif value is not None:
        yield f"json: {label} gives {path} as {type(value).__name__}"


def behaviour(folder):
    """What programs see of a session: exit codes, JSON, exported files and the warehouse."""
    warehouse, data = folder / "w.duckdb", folder / "in"
    synthetic.write(data)
    synthetic.write(data, "NOR")
    synthetic.write_counts(data, shift=0.2, years=[2001])  # of another release, for a warning
    synthetic.write_counts(data / "good", years=[2000])
    (data / "FIN.fltper_1x1.txt").write_text("<html>Log in</html>")
    calls = {
        "a build of bad files": ["build", data, "--json"],
        "build": ["build", data, "--skip-bad", "--json"],
        "a build with nothing to do": ["build", "--json"],
        "a wrong call": ["build", "--sex", "other", "--json"],
        "bootstrap": ["bootstrap", "--replicates", 5, "--json"],
        "remove": ["remove", "--population", "NOR", "--json"],
        "status": ["status", "--json"],
        "a status that is too old": ["status", "--max-age", "0s", "--json"],
        "query": ["query", "SELECT 1 AS one", "--format", "json"],
        "a wrong query": ["query", "FROM nowhere"],
        "reproduce": ["reproduce", "--format", "json"],
        "reproduce --fits": ["reproduce", "--fits", "--format", "json"],
        "export to a folder": ["export", folder / "out", "--per-age"],
        "export to a workbook": ["export", folder / "out.xlsx"],
    }
    for label, arguments in calls.items():
        command = [sys.executable, "-m", "lifeshape", *arguments, "--warehouse", warehouse]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        yield f"exit code: {label} gives {done.returncode}"
        if {"--json", "json"} & set(arguments):
            yield from json_keys(label, json.loads(done.stdout))
    yield from (f"export: a folder has {file.name}" for file in sorted((folder / "out").iterdir()))
    package = json.loads((folder / "out" / "datapackage.json").read_text())
    yield from json_keys("datapackage.json", package)
    for table in package["resources"]:
        key = table["schema"].get("primaryKey") or table["schema"]["uniqueKeys"][0]
        yield f"export: {table['name']} has the key {', '.join(key)}"
    sheets = openpyxl.load_workbook(folder / "out.xlsx", read_only=True).sheetnames
    yield from (f"export: a workbook has the sheet {name}" for name in sheets)
    with lifeshape.connect(warehouse) as con:
        yield from relations(con)


def interface(folder):
    return list(dict.fromkeys([*commands(), *python_names(), *behaviour(folder)]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        known = set(pinned())
        print(*(line for line in interface(Path(scratch)) if line not in known), sep="\n")

"""`make docs`: the pages that are written from the SQL comments, the help and the examples."""

import json
import re
import sys
import tempfile
from pathlib import Path

import typer

import lifeshape
from lifeshape.cli import app
from lifeshape.outputs import reproduce
from lifeshape.records import GROUP, KEY
from lifeshape.settings import Settings, describe
from lifeshape.store import relations
from lifeshape.store.definitions import definitions, loaded_tables
from tests import synthetic
from tests.helpers import ROOT
from tests.promises.interface import sample_call

DOCS = ROOT / "docs"
_MARK = "<!-- Written by `make docs`. Edit its source, not this page. -->"
_SECTIONS = {
    "summaries": "Summaries",
    "loaded": "Loaded data",
    "views": "Views",
    "results": "Results",
    "macros": "Table macros",
    "ops": "The ledger",
}


def _page(title, *parts):
    return "\n\n".join(part.strip("\n") for part in (_MARK, f"# {title}", *parts)) + "\n"


def _table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(c.replace("|", r"\|") for c in line) + " |" for line in lines
    )


def _columns(columns):
    return _table(
        ["Column", "Type", "Meaning"], [[f"`{c.name}`", c.type.lower(), c.comment] for c in columns]
    )


def _relation(name, described, columns):
    """A relation's columns, less those that are listed once for many."""
    own = columns[name]
    for result in definitions():
        if result.name == name and result.key not in ((), KEY[:1], GROUP):
            described += f" Key: {', '.join(f'`{column}`' for column in result.key)}."
    same = (
        f"[`{n}`](#{n})" for n in columns if [c[1:] for c in columns[n]] == [c[1:] for c in own]
    )
    if (first := next(same)) != f"[`{name}`](#{name})":
        return f"### {name}\n\n{described}\n\nThe columns of {first}."
    for label, shared in (("KEY", KEY), ("GROUP", GROUP)):
        if tuple(column.name for column in own[: len(shared)]) == shared:
            return f"### {name}\n\n{described} {label}, and:\n\n{_columns(own[len(shared) :])}"
    return f"### {name}\n\n{described}\n\n{_columns(own)}"


def _macro(con, own, described):
    call = re.search(r"(?s)CREATE MACRO (.+?)\sAS TABLE", own.sql)[1]
    call = re.sub(r"\n *", "", call)
    names = ", ".join(f"`{name}`" for name in con.sql(f"FROM {sample_call(own.sql)}").columns)
    return f"### {call}\n\n{described}\n\nColumns: {names}."


def dictionary(con):
    described, every = relations.descriptions(con), relations.columns(con)
    defined = {own.name: own for own in definitions()}
    section_of = {n: "ops" if "." in n else "loaded" for n in loaded_tables()}
    section_of |= {name: own.folder for name, own in defined.items()}
    names = sorted(
        section_of, key=lambda n: (list(_SECTIONS).index(section_of[n]), n != "period_summary", n)
    )
    columns = {name: [column for column in every if column.relation == name] for name in names}
    parts = [
        "The warehouse holds these descriptions as comments. [The method](method.md) defines the "
        "quantities. Start with `period_summary`.",
        "**KEY** is on every relation with rows per life table. Filter on `kind` and `grid`, since "
        "a population has several tables for one year.",
        _columns(columns["life_table"][: len(KEY)]),
        "**GROUP** is on every result across tables. `population` is NULL in a group of several.",
        _columns(columns["strehler_mildvan"][: len(GROUP)]),
    ]
    for section, title in _SECTIONS.items():
        parts.append(f"## {title}")
        for name in (name for name in names if section_of[name] == section):
            if section == "macros":
                parts.append(_macro(con, defined[name], described[name]))
            else:
                parts.append(_relation(name, described[name], columns))
    return _page("Data dictionary", *parts)


def commands():
    root = typer.main.get_command(app)
    parent = root.make_context("lifeshape", [], resilient_parsing=True, terminal_width=100)
    parts = [
        "Results go to standard output, and progress and messages to standard error. "
        "[Exit codes](operations.md#monitoring) are the same for all commands."
    ]
    for name, command in root.commands.items():
        context = command.make_context(name, [], parent, resilient_parsing=True)
        parts.append(f"## {name}\n\n```text\n{command.get_help(context)}\n```")
    return _page("Commands", *parts)


def queries():
    parts = [
        "Each is a file in `sql/examples`. They are written for the whole release; some have no "
        "rows on the US sample.",
        "```sh\nlifeshape query --file sql/examples/01_decades.sql\n```",
    ]
    for number, file in enumerate(sorted((ROOT / "sql" / "examples").glob("*.sql")), 1):
        about, _, sql = file.read_text(encoding="utf-8").partition("\n")
        title = file.stem[3:].replace("_", " ").capitalize().replace(" mildvan", "–Mildvan")
        parts.append(
            f"## {number}. {title}\n\n{about.removeprefix('-- ')}\n\n```sql\n{sql.lstrip()}```"
        )
    return _page("Useful queries", *parts)


def with_part(name, label, text):
    """A page, with `text` between its comments `label` and `/label`."""
    page = (DOCS / name).read_text(encoding="utf-8")
    return re.sub(
        rf"(?s)(?<=<!-- {label} -->\n).*(?=<!-- /{label})", lambda _: f"\n{text}\n\n", page
    )


def settings():
    rows = []
    for key, field in describe.every_setting(Settings):
        default = "required" if field.required else ""
        if not field.required and field.default not in (None, "", ()):
            default = f"`{json.dumps(field.default).removesuffix('.0')}`"
        meaning = describe.note(field.type).description
        rows.append([f"`{key}`", meaning, describe.allowed(field.type), default])
    return with_part("settings.md", "keys", _table(["Key", "Meaning", "Values", "Default"], rows))


def pages(warehouse):
    with lifeshape.connect(warehouse) as con:
        described = dictionary(con)
    return {
        "dictionary.md": described,
        "commands.md": commands(),
        "queries.md": queries(),
        "settings.md": settings(),
    }


def with_reproduction(page, release):
    """The page on the papers, with its table made from a warehouse of the whole release."""

    def printed(first, se, last):
        return f"{first:.10g}" + (f" ± {se}" if se else f"–{last:g}" if last else "")

    with lifeshape.connect(release) as con:
        figures = reproduce.compare_figures(con).rows()
    rows = [
        [*names, printed(published, se, last), f"{ours:.5g}", verdict]
        for *names, published, se, ours, verdict, last in figures
    ]
    table = _table(["Paper", "Selection", "Quantity", "Published", "Ours", "Verdict"], rows)
    return re.sub(r"(?s)(?<=<!-- reproduction -->\n).*(?=<!-- /)", f"\n{table}\n\n", page)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        built = lifeshape.build(synthetic.write(Path(folder)), Path(folder) / "docs.duckdb")
        written = pages(built.warehouse)
    for release in sys.argv[1:]:
        papers = (DOCS / "papers.md").read_text(encoding="utf-8")
        written["papers.md"] = with_reproduction(papers, release)
    for name, text in written.items():
        (DOCS / name).write_text(text, encoding="utf-8")

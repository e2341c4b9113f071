"""The files that define derived relations: those of `sql/`, and a user's own."""

import re
from functools import cache
from typing import NamedTuple

from lifeshape import resources
from lifeshape.store.claim_files import with_claims

_FOLDERS = ("summaries", "results", "views", "macros")
_CREATES = re.compile(r"^CREATE (TABLE|VIEW|MACRO) \w+(?:\([^)]*\))?(\s+AS(?: TABLE)?\b)?", re.M)
_LOADED = re.compile(r"^CREATE TABLE ([\w.]+)", re.MULTILINE)
DECLARATION = re.compile(r"^--[ \t]*(per|key|sheet):[ \t]*(.*?)\s*$", re.M | re.I)


class Definition(NamedTuple):
    """A file of `sql/`. Its comments may declare `per:`, `key:` and `sheet:`."""

    folder: str
    name: str
    type: str  # TABLE, VIEW or MACRO
    sql: str
    query: str | None  # None for a table that a stage fills
    per: str
    key: tuple[str, ...]  # a relation with a key is exported
    sheet: str | None  # which of its rows a workbook takes, in SQL


@cache
def definitions() -> tuple[Definition, ...]:
    found = []
    for folder in _FOLDERS:
        for file in sorted((resources.folder("sql") / folder).glob("*.sql")):
            sql = with_claims(file.read_text(encoding="utf-8"))
            (head,) = _CREATES.finditer(sql)
            query = sql[head.end() :].partition("\nCOMMENT ON")[0].rstrip().removesuffix(";")
            declared = dict(DECLARATION.findall(sql))
            found.append(
                Definition(
                    folder,
                    file.stem,
                    head[1],
                    sql,
                    query if head[2] else None,
                    declared.get("per", "all"),
                    tuple(re.findall(r"\w+", declared.get("key", ""))),
                    declared.get("sheet"),
                )
            )
    return tuple(found)


@cache
def loaded_tables() -> tuple[str, ...]:
    """The tables that migrations make, with `ops.` before those of the ledger."""
    files = sorted(resources.folder("migrations").glob("*.sql"))
    return tuple(name for file in files for name in _LOADED.findall(file.read_text("utf-8")))

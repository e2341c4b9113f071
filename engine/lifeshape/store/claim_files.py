"""The files of `sql/claims`, each of which states one claim and tests it.

No list names them. Other SQL reads them as `headers_of_claims()` and `rows_of_claims()`, which
`with_claims` spells out. The second may name the only claims that it wants.
"""

import re

from lifeshape import resources
from lifeshape.store.connection import literal

_HEADER = (
    *("number", "paper", "statement", "measure", "needs"),
    *("if_for", "if_against", "if_cannot_tell", "null_source"),
)
_COLUMNS = (
    *("population", "sex", "year_from", "year_to", "n_tables", "figure", "null_figure"),
    *("is_for", "is_against", "cannot_tell", "reason"),
    *("largest", "rest_is_for", "rest_is_against", "rest_reason"),
)
_HEADER_LINE = re.compile(r"^-- (\w+): (.*(?:\n--   .*)*)", re.MULTILINE)


def claim_files() -> dict[str, str]:
    files = sorted((resources.folder("sql") / "claims").glob("*.sql"))
    return {file.stem: file.read_text(encoding="utf-8") for file in files}


def with_claims(sql: str) -> str:
    def rows(call: re.Match[str]) -> str:
        files = claim_files()
        names = re.findall(r"'(\w+)'", call[1]) or files
        return f"({' UNION ALL BY NAME '.join(_rows(name, files[name]) for name in names)})"

    def headers(_: re.Match[str]) -> str:
        values = ", ".join(_header(*file) for file in claim_files().items())
        return f"(VALUES {values}) AS headers (claim, {', '.join(_HEADER)})"

    sql = re.sub(r"rows_of_claims\(([^)]*)\)", rows, sql)
    return re.sub(r"headers_of_claims\(\)", headers, sql)


def _header(claim: str, sql: str) -> str:
    said = {name: text.replace("\n--  ", "") for name, text in _HEADER_LINE.findall(sql)}
    values = (literal(said[name]) if name in said else "NULL" for name in _HEADER)
    return f"({literal(claim)}, {', '.join(values)})"


def _rows(claim: str, sql: str) -> str:
    """A claim may leave out columns that it has no use for, and have others."""
    columns = f"COLUMNS('^({'|'.join(_COLUMNS)})$')"
    return f"(SELECT {literal(claim)} AS claim, {columns} FROM ({sql}\n))"

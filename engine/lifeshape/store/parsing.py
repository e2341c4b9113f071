"""What a query reads, by DuckDB's own parser."""

import json
from collections.abc import Container, Iterator
from typing import Any, NamedTuple

import duckdb

from lifeshape.records import folded

_SYNTAX_TREE = "SELECT json_serialize_sql(?::VARCHAR, skip_null := true, skip_default := true)"


class Read(NamedTuple):
    name: str  # in lower case, with its schema unless that is `main`
    line: int
    kind: str  # BASE_TABLE; TABLE_FUNCTION, which may be a macro; or a scalar FUNCTION


class QueryError(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line, self.cause = line, cause


def reads(query: str, macros: Container[str] = ()) -> tuple[Read, ...]:
    """In the order of the text. Anything but one SELECT is a `QueryError`.

    Of the scalar functions that it calls, only those in `macros` count.
    """
    with duckdb.cursor() as con:
        tree = json.loads(con.execute(_SYNTAX_TREE, [query]).fetchall()[0][0])
    if tree.get("error_type") == "parser":
        raise QueryError(_line(query, int(tree.get("position", 0))), tree["error_message"])
    if tree["error"] or len(tree["statements"]) != 1:
        raise _not_one_select(query)
    found = sorted(_sources(tree["statements"], frozenset()))
    return tuple(
        Read(name, _line(query, place), kind)
        for place, name, kind in found
        if kind != "FUNCTION" or name in macros
    )


def only_statement(query: str) -> str:
    """Without its semicolon and what follows, so that it can stand in brackets."""
    text = query.encode()
    return text[
        : next((start for start in _words(query) if text[start] == ord(";")), None)
    ].decode()


def first_line(query: str) -> int:
    """That of the first word that is no comment."""
    return _line(query, next(_words(query), 0))


def _words(query: str) -> Iterator[int]:
    """The byte at which each begins."""
    return (start for start, kind in duckdb.tokenize(query) if kind.name != "comment")


def _not_one_select(query: str) -> QueryError:
    statements = duckdb.extract_statements(query)
    if not statements:
        return QueryError(1, "it holds no statement, and must hold one SELECT")
    if (kind := statements[0].type.name) == "MULTI":
        return QueryError(first_line(query), "a PIVOT must list its values, with ON x IN (...)")
    if kind != "SELECT":
        return QueryError(first_line(query), f"its statement is {kind}, and must be a SELECT")
    first = only_statement(query)
    line = first.count("\n") + first_line(query[len(first) + 1 :])
    return QueryError(line, "a second statement begins here, and a file holds one SELECT")


def _line(query: str, byte: int) -> int:
    return query.encode()[:byte].count(b"\n") + 1


def _sources(tree: Any, ctes: frozenset[str]) -> Iterator[tuple[int, str, str]]:
    """A CTE hides its namesake from later CTEs, from its query, and if recursive from itself."""
    if isinstance(tree, list):
        for branch in tree:
            yield from _sources(branch, ctes)
    elif isinstance(tree, dict):
        for cte in tree.get("cte_map", {}).get("map", ()):
            yield from _sources(cte["value"], ctes)
            ctes |= {folded(cte["key"])}
        if (kind := tree.get("type")) == "RECURSIVE_CTE_NODE":
            yield from _sources(tree["left"], ctes)
            yield from _sources(tree["right"], ctes | {folded(tree["cte_name"])})
            return
        if kind == "SHOW_REF" and "query" not in tree:
            yield 0, "show", "TABLE_FUNCTION"
        if kind in ("BASE_TABLE", "TABLE_FUNCTION", "FUNCTION"):
            name = folded(".".join(tree.get("function", tree)["qualified_name"]["path"]))
            if kind != "BASE_TABLE" or name not in ctes:
                yield tree.get("query_location", 0), name.removeprefix("main."), kind
        for key, branch in tree.items():
            if key != "cte_map" and isinstance(branch, dict | list):
                yield from _sources(branch, ctes)

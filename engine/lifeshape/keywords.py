"""Messages name flags. For a caller in Python, this puts the keywords in their place."""

import re

from lifeshape.errors import Problem

_VALUE = r"""(?:'[^']*'|"[^"]*")+|(?!--)[^\s`]*[^\s`.,;:)]"""
_WITH_VALUES = (
    "population|sex|kind|grid|years?|column|values|rates-per|range|encoding|map|where|pool-years"
    "|source|config|format|schema|replicates|seed|scheduler|wait-for-workers"
)
_CHOICES = "female|male|total|period|cohort|mx|qx|lx|csv|parquet"
_PROSE = "and|or|to|is|if|with|for|as|too|names?|differ|gives"
# After most flags, a word in lower case is the sentence going on.
_FLAG = re.compile(
    r"(?<![^\s(])--(?:(?P<switch>from-counts|exact|sum-parts|dry-run|replace|force|fetch|sample"
    r"|skip-bad|forget-flags|per-age)\b"
    rf"|(?P<name>by|sheet|only)\b(?: (?!(?:{_PROSE})\b)(?P<word>{_VALUE}))?"
    rf"|(?P<other>{_WITH_VALUES})\b"
    rf"(?: (?=(?:{_CHOICES})\b|(?![a-z]+[.,;:)]*(?:\s|$)))(?P<value>{_VALUE}))?)"
)
# A command in backticks is for a terminal, and stays as it is.
_COMMAND_OR_FLAGS = re.compile(
    "`[^`]*`|{0}(?: {0})*".format(re.sub(r"\?P<\w+>", "?:", _FLAG.pattern))
)
_RENAMED = {"column": "columns", "years": "year"}
_LISTS = ("map", "where", "by")


def with_keywords(text: str) -> str:
    return _COMMAND_OR_FLAGS.sub(
        lambda found: found[0] if found[0].startswith("`") else _as_keywords(found[0]), text
    )


def _as_keywords(flags: str) -> str:
    given: dict[str, list[str] | None] = {}
    for flag in _FLAG.finditer(flags):
        name = (flag["switch"] or flag["name"] or flag["other"]).replace("-", "_")
        value = re.sub(r"""'([^']*)'|"([^"]*)\"""", r"\1\2", flag["word"] or flag["value"] or "")
        name = _RENAMED.get(name, name)
        given[name] = None if flag["switch"] else [*(given.get(name) or []), *filter(None, [value])]
    return ", ".join(_keyword(name, values) for name, values in given.items())


def _keyword(name: str, values: list[str] | None) -> str:
    if values is None:
        return f"{name}=True"
    if not values:
        return f"`{name}`"
    if name == "columns":
        headers: dict[str, list[str]] = {}
        for role, _, header in (value.partition("=") for value in values):
            headers.setdefault(role, []).append(header)
        return f"columns={ {role: own if own[1:] else own[0] for role, own in headers.items()} }"
    if name in _LISTS or values[1:]:
        return f"{name}={values}"
    is_number = values[0].isdecimal() and name not in ("sheet", "population", "encoding")
    return f"{name}={values[0] if is_number else repr(values[0])}"


def problem_with_keywords(problem: Problem) -> Problem:
    return problem._replace(
        cause=with_keywords(problem.cause), remedy=with_keywords(problem.remedy)
    )

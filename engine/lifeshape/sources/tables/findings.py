"""What checks found in the tables of a file. Like findings are told as one problem."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from lifeshape.sources.problems import IN_THE_TABLE, Fault, and_more, gist
from lifeshape.wording import listed

_MOST_NAMED = 3


class Finding(NamedTuple):
    line: int  # the first that has it, of which the cause tells
    cause: str
    remedy: str
    n_rows: int
    tables: list[str]  # their names, with that of the first line first


def as_faults(findings: Iterable[Finding]) -> list[Fault]:
    """One problem for all findings that differ only in their numbers."""
    alike: dict[str, list[Finding]] = defaultdict(list)
    for finding in sorted(findings, key=lambda finding: finding.line):
        alike[gist(finding.cause, finding.remedy)].append(finding)
    return [*map(_as_one_problem, alike.values())]


def _as_one_problem(findings: list[Finding]) -> Fault:
    first, n_rows = findings[0], sum(finding.n_rows for finding in findings)
    name, *others = dict.fromkeys(name for finding in findings for name in finding.tables)
    more = and_more(n_rows)
    if others:
        more = f" ({n_rows - 1:,} more like it; the other tables: {listed(others, _MOST_NAMED)})"
    return Fault(first.line, f"{first.cause}{IN_THE_TABLE}{name}{more}", first.remedy)

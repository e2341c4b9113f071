"""Doing as a refusal says, as a user would who knows only whose table it is."""

import re
import shlex

from tests.helpers import read_all

_ADVICE = re.compile(r"[Gg]ive (--.*)\.$", re.MULTILINE)
_REPEATED = ("column", "map", "by")


def advice_in(problems):
    """The flags of each sentence of advice."""
    return _ADVICE.findall("\n".join(problem.remedy for problem in problems))


def keywords(advice, answers):
    """`answers` has the user's population, sex, kind and year, and what a code such as 0 means."""
    found = {}
    for name, *values in (shlex.split(flag) for flag in f" {advice}".split(" --")[1:]):
        (value,) = values or [True]
        if name in answers:
            value = answers[name]
        elif name == "map" and "|" in value:
            code = value.partition("=")[0]
            value = f"{code}={answers[code]}"
        if name == "column":
            role, _, header = value.partition("=")
            found.setdefault("columns", {}).setdefault(role, []).append(header)
        elif name in _REPEATED:
            found.setdefault(name, []).append(value)
        else:
            found[name.replace("-", "_")] = int(value) if name == "rates-per" else value
    return found


def followed(path, answers, **flags):
    """For each sentence of advice: the reading that it leads to."""
    (refused,), problems = read_all(path, **flags)
    assert problems
    assert not re.search("--where|--sheet|HEADER", str(problems))
    readings = []
    for advice in advice_in(problems):
        (reading,), _ = read_all(path, **flags | keywords(advice, answers))
        assert {fault.cause for fault in reading.faults}.isdisjoint(f.cause for f in refused.faults)
        readings.append(reading)
    return readings


def e0_by_table(reading):
    """By population, sex and year."""
    ex = [value for part in reading.rows for value in part["ex"]]
    found, start = {}, 0
    for table in reading.tables:
        found[table.population, table.sex, table.year], start = ex[start], start + table.n_rows
    return found

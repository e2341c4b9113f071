"""Which column is which."""

import re
from collections.abc import Sequence

LABELS = ("age", "year", "population", "region", "sex", "kind", "open")
# `lx` stands for both lx and Lx here; `layout/columns.py` tells them apart by their values.
VALUES = ("mx", "qx", "ax", "lx", "dx", "person_years", "person_years_above", "ex")
PRINTED = {"person_years": "Lx", "person_years_above": "Tx"}
BY_SEX = ("female", "male", "total")

_ROLES = {
    **{name: name for name in ("age", "year", "sex", "kind", "region", *BY_SEX)},
    **{name: name for name in ("mx", "qx", "ax", "lx", "dx", "ex")},
    **dict.fromkeys(("x", "agex", "ages", "agegroup", "ageyears", "exactage"), "age"),
    **dict.fromkeys(("years", "cohort", "birthyear"), "year"),
    **dict.fromkeys(("popname", "country", "countrycode", "cntry", "population"), "population"),
    **dict.fromkeys(("state", "province", "prefecture", "geo", "location"), "region"),
    **{"nmx": "mx", "nqx": "qx", "nax": "ax", "ndx": "dx", "nlx": "person_years"},
    **{"tx": "person_years_above", "personyearsabove": "person_years_above"},
    **{"personyears": "person_years", "gender": "sex", "openinterval": "open"},
}


def plain(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def role(cell: str) -> str | None:
    """The role of a header cell such as `Age`, `q(x)` or `LX_1`; None for an extra column."""
    name = plain(cell)
    # pandas, R and DuckDB number the second of two columns that have the same name.
    if numbered := re.fullmatch(r"(age|[mqalde]x)\d+", name):
        return numbered[1]
    return "age" if re.fullmatch(r"age ?\([^()]*\)", cell.lower()) else _ROLES.get(name)


def roles(cells: Sequence[str]) -> list[str | None]:
    """The role of each cell. A vague name yields to an exact one: `X` to `Age`."""
    found = [role(cell) for cell in cells]
    exact = {cell.lower() for cell in cells} & {"age", "year"}
    # Two columns called Age are two tables side by side, so neither yields.
    cells = [re.sub(r"(?i)^age[\W_]*\d+$", "age", cell) for cell in cells]
    if {"popname", "country"} & {cell.lower() for cell in cells}:
        found = [
            None if c.lower() == "population" else r for c, r in zip(cells, found, strict=True)
        ]
    return [
        None if name in exact and cell.lower() != name else name
        for cell, name in zip(cells, found, strict=True)
    ]


def is_header(cells: Sequence[str]) -> bool:
    """An age column and at least one column of numbers that we know."""
    found = set(roles(cells))
    return "age" in found and bool(found & {*VALUES, *BY_SEX})

"""Small helps for messages."""

import os
import re
import shlex
from collections.abc import Sequence


def plural(count: int, noun: str) -> str:
    """`1 file`, `1,200 files`."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(texts: Sequence[str], most: int = 30) -> str:
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if texts[most:] else "")


SEX_NAMES = {"female": "females", "male": "males", "total": "both sexes"}


def year_range(first: int, last: int, dash: str = "–") -> str:
    """`2019`, `2015–2019`."""
    return str(first) if first == last else f"{first}{dash}{last}"


def law_title(name: str) -> str:
    return name.replace("_", "–").title()


def quoted(argument: str) -> str:
    """For a printed command. On Windows both shells take it, or else PowerShell does."""
    if os.name != "nt":
        return shlex.quote(argument)
    if re.fullmatch(r"[\w.:=/\\+-]+", argument):
        return argument
    if re.search(r'["$`%]|\\$', argument):
        return "'" + argument.replace("'", "''") + "'"
    return f'"{argument}"'

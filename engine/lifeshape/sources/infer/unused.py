"""Columns that were not used and may matter, and columns that a flag names in vain."""

from collections.abc import Iterator, Sequence

from lifeshape.sources.flags import Flags
from lifeshape.sources.infer.as_told import absent_column
from lifeshape.sources.infer.column import Column
from lifeshape.sources.infer.headed import Headed
from lifeshape.sources.infer.labels_and_values import SortedColumns
from lifeshape.sources.problems import Fault, quoted
from lifeshape.sources.vocabulary.cells import share_of_numbers
from lifeshape.sources.vocabulary.header import (
    BASES,
    YEAR_ROLES,
    header_matches,
    meaning_by_flag,
    meaning_of_header,
)


def label_in_header(column: Column) -> str | None:
    role = meaning_of_header(column.header).role
    return "year" if role in YEAR_ROLES else role if role in ("sex", "kind") else None


def warnings_of_unused(columns: SortedColumns, flags: Flags) -> Iterator[Fault]:
    """One for each unused column that may hold a table, or say whose table this is."""
    is_matrix = all(column.role is None for column in columns.values)
    is_told = not flags.exact and any(
        column.is_flagged and column.role in BASES for column in columns.values
    )
    for column in columns.unused[:10] if columns.values else ():
        role, why = "qx_female", ""
        if meaning_by_flag(column.header, flags.overrides) or (
            column.is_flagged and not flags.exact
        ):
            continue
        if flags.exact and (label := label_in_header(column)) and label not in columns.labels:
            role, why = label, f"may give the {label}"
        elif (is_matrix or is_told) and not (column.role and column.meaning.certainty > 1):
            is_varied = len(column.some_texts) > (0 if is_matrix else 10)
            if is_varied and share_of_numbers(column.cells) == 1:
                why = "is no year, sex or age" if is_matrix else "may hold another table"
        if why:
            cause = f"the column {quoted(column.header)} {why}, and was left out"
            remedy = f"Name it, as in --column {role}=HEADER, or give --column ignore=HEADER."
            yield Fault(None, cause, remedy)


def refuse_absent_columns(headed: Sequence[Headed], flags: Flags, are_own_flags: bool) -> None:
    """A --column that fits no header is a slip, or shows that the file has changed.

    Flags for a whole folder need not fit each of its files.
    """
    if not (headed and (flags.exact or are_own_flags)):
        return
    texts = [text for one in headed for text, role in one.layout.headers if role or not flags.exact]
    for rows in (one.rows for one in headed if "indicator" in one.rows):
        texts += rows["indicator"].unique().to_list()
    for role, header in flags.overrides:
        is_optional = header.startswith("#") or (flags.exact and role == "ignore")
        if not is_optional and not any(header_matches(header, text) for text in texts):
            raise absent_column(header, f"column {role}")

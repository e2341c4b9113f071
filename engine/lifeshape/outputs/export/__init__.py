"""Copies of the results for other tools: a folder, a workbook, or a PostgreSQL schema."""

from pathlib import Path

import duckdb

from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.outputs.catalog import PER_AGE, Relation, catalog, named
from lifeshape.outputs.export.folder import write_folder
from lifeshape.outputs.export.postgres import write_postgres
from lifeshape.outputs.export.workbook import write_workbook
from lifeshape.progress import Progress
from lifeshape.records import Export
from lifeshape.store.connection import Connection


def export(con: Connection, wanted: Export, progress: Progress) -> None:
    """Write one export. If it fails, the one before it stays whole."""
    if fault := wanted.fault():
        raise UsageError(f"Cannot export: {fault}.")
    tables = _chosen(con, wanted)
    total = None if wanted.kind == "workbook" else len(tables)  # a workbook is written in one go
    notes: list[str] = []
    try:
        with progress.step("export", f"Exporting to {wanted.shown}", total) as advance:
            if wanted.kind == "postgres":
                notes = write_postgres(con, tables, wanted, advance)
            elif wanted.kind == "workbook":
                write_workbook(con, tables, Path(wanted.target))
            else:
                ending = wanted.format or "parquet"
                if gone := write_folder(con, tables, Path(wanted.target), ending, advance):
                    notes.append(
                        f"Deleted what the last export had and this one lacks: {', '.join(gone)}."
                    )
    except (OSError, duckdb.Error) as error:
        cause = getattr(error, "strerror", None) or error
        raise LifeshapeError(f"Cannot export to {wanted.shown}: {cause}.") from None
    if outdated := [table.name for table in tables if table.is_outdated]:
        notes.append(
            f"warning: the export has custom results that are out of date: {', '.join(outdated)}. "
            "Run `lifeshape build`, and export again."
        )
    for note in notes:
        progress.note(note)


def _chosen(con: Connection, wanted: Export) -> list[Relation]:
    tables = catalog(con)
    if wanted.only:
        names = named(con, tables, wanted.only)
    elif wanted.kind == "workbook":
        names = {table.name for table in tables if table.in_workbook}
    else:
        names = {table.name for table in tables}.difference(PER_AGE)
    if wanted.per_age:
        names.update(PER_AGE)
    if wanted.kind == "postgres":  # where a foreign key needs the rows that it refers to
        for table in reversed(tables):
            if table.name in names and table.reference:
                names.add(table.reference[1])
    return [table for table in tables if table.name in names]

"""`lifeshape export`."""

from enum import StrEnum
from typing import Annotated, Any

import typer

from lifeshape.cli.options import Warehouse
from lifeshape.cli.terminal import ShownProgress
from lifeshape.errors import printable
from lifeshape.records import Export


class FolderFormat(StrEnum):
    parquet = "parquet"
    csv = "csv"


def export(
    target: Annotated[
        str,
        typer.Argument(metavar="TARGET", help="A folder, an .xlsx file, or a postgresql:// URL."),
    ],
    folder_format: Annotated[
        FolderFormat | None,
        typer.Option("--format", help="The format of a folder's files. The default is parquet."),
    ] = None,
    per_age: Annotated[
        bool,
        typer.Option(
            "--per-age", help="Also export the values by age: life_table_row, survival and shape."
        ),
    ] = False,
    schema: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The schema in PostgreSQL. The default is lifeshape."),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Export only this relation. Repeat it for several."),
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Copy the results to a folder, a workbook or PostgreSQL.

    \b
    Examples:
      lifeshape export results --format csv
      lifeshape export dashboard --only period_summary
      lifeshape export postgresql://analyst@db.example.org/demography
    """
    from lifeshape import api

    chosen: Any = folder_format and folder_format.value
    api.export(
        target,
        warehouse,
        format=chosen,
        per_age=per_age,
        schema=schema,
        only=only,
        progress=ShownProgress(),
    )
    print(printable(f"Exported to {Export(target).shown}."))

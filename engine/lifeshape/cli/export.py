"""`lifeshape export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import Warehouse, spare_warehouse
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
        FolderFormat | None, typer.Option("--format", help="For a folder. Default: parquet.")
    ] = None,
    per_age: Annotated[
        bool, typer.Option("--per-age", help="Add life_table_row, survival and shape.")
    ] = False,
    schema: Annotated[
        str | None, typer.Option(metavar="NAME", help="For PostgreSQL. Default: lifeshape.")
    ] = None,
    warehouse: Warehouse = None,
) -> None:
    """Copy the results to a folder, a workbook or PostgreSQL.

    \b
    Examples:
      lifeshape export results --format csv
      lifeshape export postgresql://analyst@db.example.org/demography
    """
    from lifeshape.pipeline.exports import export_once
    from lifeshape.store.connection import locate

    wanted = Export(target, folder_format and folder_format.value, per_age, schema)
    if wanted.kind == "workbook":
        spare_warehouse(Path(target), warehouse)
    export_once(locate(warehouse), wanted, ShownProgress())
    print(printable(f"Exported to {wanted.shown}."))

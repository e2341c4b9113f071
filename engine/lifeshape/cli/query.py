"""`lifeshape query`."""

from pathlib import Path
from typing import Annotated

import typer

from lifeshape.cli.options import AnswerFormat, Output, Warehouse, spare_warehouse
from lifeshape.cli.signals import ending_at_once
from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.files import decode_text


def query(
    sql: Annotated[
        str | None, typer.Argument(metavar="SQL", help="The query, in DuckDB's SQL.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--file", "-f", metavar="FILE", help="Read the query from here.")
    ] = None,
    answer_format: AnswerFormat = None,
    output: Output = None,
    warehouse: Warehouse = None,
) -> None:
    """Run SQL on the warehouse, read-only.

    \b
    Example:
      lifeshape query "SELECT year, alpha, omega FROM period_summary WHERE sex = 'female'"
    """
    from lifeshape.cli.result_table import deliver
    from lifeshape.outputs.query import run_query
    from lifeshape.store.connection import connect

    if (sql is None) == (file is None):
        raise UsageError("Give either a query or --file.")
    spare_warehouse(output, warehouse)
    with connect(warehouse) as con, ending_at_once():
        answer = run_query(con, _read_sql(file) if file else sql or "")
    deliver(answer, answer_format, output)


def _read_sql(file: Path) -> str:
    try:
        return decode_text(file.read_bytes())
    except OSError as error:
        raise LifeshapeError(f"Cannot read {file}: {error.strerror}.") from error
    except UnicodeError as error:
        raise LifeshapeError(f"Cannot read {file}: it is not UTF-8 text.") from error

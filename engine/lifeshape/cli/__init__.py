"""The command line: arguments in, one library call, result out.

Commands import what they need when they run, so that `--help` answers at once.
"""

import gc
import os
import sys
from typing import Annotated

import typer

from lifeshape import __version__
from lifeshape.cli import (
    bootstrap,
    build,
    claims,
    describe,
    diff,
    export,
    plot,
    query,
    remove,
    report,
    reproduce,
    show,
    signals,
    status,
)
from lifeshape.errors import LifeshapeError, printable
from lifeshape.memory import tune_memory

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # they would print local variables, such as a password
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    build.build,
    show.show,
    plot.plot,
    query.query,
    describe.describe,
    status.status,
    diff.diff,
    remove.remove,
    claims.claims,
    reproduce.reproduce,
    bootstrap.bootstrap,
    export.export,
    report.report,
):
    # Without a short help of its own, the list of commands cuts this line to fit.
    app.command(short_help=(command.__doc__ or "").partition("\n")[0])(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"lifeshape {__version__}")
        raise typer.Exit


@app.callback()
def _lifeshape(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """The Human Mortality Database in a DuckDB warehouse, with the scale and shape of every
    survival curve. Start with `lifeshape build --sample`."""


def main() -> None:
    # Nothing here multiplies large matrices, and idle BLAS threads spin on the cores that we use.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    tune_memory()
    for stream in (sys.stdout, sys.stderr):
        # Windows would give a pipe its code page, which has no α. Nor may the locale of cron.
        is_ours_to_choose = os.name == "nt" and "PYTHONIOENCODING" not in os.environ
        if hasattr(stream, "reconfigure"):
            encoding = "utf-8" if is_ours_to_choose else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        with signals.unwinding():
            app(prog_name="lifeshape")
    except LifeshapeError as error:
        print("error:", "\n".join(map(printable, str(error).split("\n"))), file=sys.stderr)
        sys.exit(error.exit_code)
    except BrokenPipeError:  # as in `lifeshape query … | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        gc.freeze()  # spares the last collection, of all that the process is about to give back

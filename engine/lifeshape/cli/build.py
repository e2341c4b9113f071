"""`lifeshape build`."""

from typing import Annotated

import typer

from lifeshape.cli.options import Config, Json, Warehouse
from lifeshape.cli.outcome import json_on_failure, show_outcome
from lifeshape.cli.terminal import ShownProgress

_IF_NOT_STATED = "for files that do not say"


def build(
    sources: Annotated[
        list[str] | None,  # as a Path, an unset shell variable would mean this folder
        typer.Argument(metavar="SOURCE", help="Life-table files, or folders or zips of them."),
    ] = None,
    sample: Annotated[
        bool, typer.Option("--sample", help="Load the US tables of the `sample` extra.")
    ] = False,
    fetch: Annotated[
        bool,
        typer.Option(
            "--fetch",
            help="Download HMD's newest release, logging in with HMD_USERNAME and HMD_PASSWORD.",
        ),
    ] = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force",
            help="Read every file and compute every result again, even if nothing changed.",
        ),
    ] = False,
    skip_bad: Annotated[
        bool,
        typer.Option(
            "--skip-bad",
            help="Load the good files in spite of bad ones, which are listed in ops.problem.",
        ),
    ] = False,
    replace: Annotated[
        bool,
        typer.Option(
            "--replace",
            help="If a table differs from the one that is loaded, and no date shows which is "
            "newer, replace the loaded one.",
        ),
    ] = False,
    population: Annotated[
        str | None,
        typer.Option(
            metavar="CODE",
            help=f"The population's code, such as SWE, {_IF_NOT_STATED}. "
            "It also gives a single file a new code.",
        ),
    ] = None,
    sex: Annotated[
        str | None,
        typer.Option(
            "--sex", metavar="SEX", help=f"The sex, {_IF_NOT_STATED}: female, male or total."
        ),
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(
            "--kind", metavar="KIND", help=f"The kind of table, {_IF_NOT_STATED}: period or cohort."
        ),
    ] = None,
    year: Annotated[
        str | None,
        typer.Option(
            "--year",
            metavar="YEAR",
            help=f"The calendar year or year of birth, {_IF_NOT_STATED}; or a range such as "
            "2015-2019.",
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=HEADER",
            help="Read the column with this header in this role, as in age=AgeGrpStart or qx=#3. "
            "May be repeated.",
        ),
    ] = None,
    values: Annotated[
        str | None,
        typer.Option(
            metavar="mx|qx|lx", help="What the numbers are, in a file whose header does not say."
        ),
    ] = None,
    rates_per: Annotated[
        int | None,
        typer.Option(metavar="N", help="The file's mx or qx is per N people, such as 1000."),
    ] = None,
    from_counts: Annotated[
        bool, typer.Option("--from-counts", help="Make life tables from deaths and exposures.")
    ] = False,
    pool_years: Annotated[
        int | None,
        typer.Option(metavar="N", help="From counts, also make a table for every run of N years."),
    ] = None,
    sum_parts: Annotated[
        bool,
        typer.Option("--sum-parts", help="From counts, also make the whole of the parts of --by."),
    ] = False,
    sheet: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Read only this sheet, or this table of an XTbML file."),
    ] = None,
    cells: Annotated[
        str | None,
        typer.Option(
            "--range",
            metavar="D2:E113",
            help="Read only these cells, with the header. D2:E goes on to the last row.",
        ),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The text's encoding, such as cp949.")
    ] = None,
    codes: Annotated[
        list[str] | None,
        typer.Option(
            "--map",
            metavar="ROLE:CODE=MEANING",
            help="What a code means, as in sex:0=male. May be repeated.",
        ),
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADER=VALUE",
            help="Take only the rows with this value; or with !=, all others. May be repeated.",
        ),
    ] = None,
    by: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADER",
            help="Make each value of this column a part of the population. May be repeated.",
        ),
    ] = None,
    exact: Annotated[
        bool,
        typer.Option("--exact", help="Use only the columns of --column, at the scale given."),
    ] = False,
    dry_run: Annotated[
        bool,
        typer.Option(
            "--dry-run",
            help="Write nothing. Show how each file is read, and its entry for lifeshape.toml.",
        ),
    ] = False,
    forget_flags: Annotated[
        bool,
        typer.Option(
            "--forget-flags",
            help="Forget the flags that earlier builds were given for these files.",
        ),
    ] = False,
    config: Config = None,
    as_json: Json = False,
    warehouse: Warehouse = None,
) -> None:
    """Load life tables, compute every result, and publish the warehouse.

    With no SOURCE, the `sources` of lifeshape.toml are used.
    A file keeps its flags for later builds.

    \b
    Examples:
      lifeshape build hmd_statistics_20250925.zip
      lifeshape build men.csv --population CAN --sex male
    """
    from lifeshape.pipeline.build import build as run_build

    with json_on_failure(as_json):
        result = run_build(
            sources or (),
            warehouse,
            sample=sample,
            fetch=fetch,
            force=force,
            skip_bad=skip_bad,
            replace=replace,
            population=population,
            sex=sex,
            kind=kind,
            year=year,
            forget_flags=forget_flags,
            columns=_headers_by_role(column or []),
            values=values,
            rates_per=rates_per,
            from_counts=from_counts,
            sheet=sheet,
            range=cells,
            encoding=encoding,
            map=codes or (),
            where=where or (),
            by=by or (),
            exact=exact,
            pool_years=pool_years,
            sum_parts=sum_parts,
            dry_run=dry_run,
            config=config,
            progress=ShownProgress(),
        )
    show_outcome(result, as_json, warehouse)


def _headers_by_role(pairs: list[str]) -> dict[str, list[str]]:
    headers: dict[str, list[str]] = {}
    for role, _, header in (pair.partition("=") for pair in pairs):
        headers.setdefault(role.strip(), []).append(header)
    return headers

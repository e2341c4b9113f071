"""A folder of Parquet or CSV files, described as a Frictionless Data Package."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from lifeshape import __version__
from lifeshape.errors import LifeshapeError
from lifeshape.files import copy_permissions, make_folder, replace_patiently, sync, why_not_written
from lifeshape.outputs.catalog import Relation, provenance
from lifeshape.outputs.credit import HMD, credits
from lifeshape.outputs.export.column_types import ZONED, base_type, plain, without_formulas
from lifeshape.progress import Advance
from lifeshape.store import locks
from lifeshape.store.connection import Connection, literal
from lifeshape.store.relations import Column

_DESCRIPTOR = "datapackage.json"
_TYPES = {"VARCHAR": "string", "DOUBLE": "number", "BOOLEAN": "boolean", "DATE": "date"}
_TYPES |= {"INTEGER": "integer", "BIGINT": "integer", "DECIMAL": "number"}
_TYPES |= {"TIMESTAMP": "datetime", ZONED: "datetime"}
_HMD_LICENCE = {
    "name": "CC-BY-4.0",
    "path": "https://creativecommons.org/licenses/by/4.0/",
    "title": "CC BY 4.0, for HMD's data only",
}
_MEDIA_TYPES = {"csv": "text/csv", "parquet": "application/vnd.apache.parquet"}


def write_folder(
    con: Connection, tables: list[Relation], folder: Path, ending: str, advance: Advance
) -> list[str]:
    """Write every file out of sight, then move them all in. Other files there are left alone.

    Returns the names of the last export's files that this one lacks, and so has deleted.
    """
    tables = [plain(con, table, keep_nested=ending == "parquet") for table in tables]
    if ending == "csv":
        tables = [without_formulas(table) for table in tables]
    make_folder(folder)
    staging = folder / ".lifeshape"
    names = [*(f"{table.name}.{ending}" for table in tables), _DESCRIPTOR]
    with locks.exclusive(staging, "export"):
        ours = _earlier_files(folder)
        # A run that was killed while moving its files in has left their list behind.
        ours |= _earlier_files(staging)
        if foreign := [name for name in names if (folder / name).exists() and name not in ours]:
            raise LifeshapeError(
                f"{folder / foreign[0]} is not from an earlier export, and would be overwritten. "
                "Move it, or choose another folder."
            )
        shutil.rmtree(staging, ignore_errors=True)
        try:
            make_folder(staging)
            for table, name in zip(tables, names, strict=False):
                options = "FORMAT csv, HEADER" if ending == "csv" else "FORMAT parquet"
                target = literal(str((staging / name).resolve()))
                con.execute(f"COPY ({table.select()}) TO {target} ({options})")
                advance(1)
            descriptor = json.dumps(_data_package(con, tables, ending), indent=2)
            (staging / _DESCRIPTOR).write_text(descriptor + "\n", encoding="utf-8")
            _move_in(staging, folder, names)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        outdated = sorted(name for name in ours - set(names) if (folder / name).exists())
        for name in outdated:
            (folder / name).unlink()
    return outdated


def _earlier_files(folder: Path) -> set[str]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        package = json.loads((folder / _DESCRIPTOR).read_bytes())
        if "lifeshape" in package:
            return {_DESCRIPTOR, *(Path(file["path"]).name for file in package["resources"])}
    return set()


def _move_in(staging: Path, folder: Path, names: list[str]) -> None:
    """One rename each, the descriptor last. If one fails, those before it are undone."""
    for name in names:
        sync(staging / name)
        if (folder / name).exists():
            copy_permissions(folder / name, staging / name)
            try:
                os.link(folder / name, staging / f"{name}.old")
            except OSError:
                shutil.copy2(folder / name, staging / f"{name}.old")
    try:
        for name in names:
            try:
                replace_patiently(staging / name, folder / name)
            except PermissionError as error:
                cause = why_not_written(folder / name, error)
                raise LifeshapeError(f"Cannot write {folder / name}: {cause}.") from error
    except BaseException:
        for name in (name for name in names if not (staging / name).exists()):
            try:
                (staging / f"{name}.old").replace(folder / name)
            except FileNotFoundError:
                (folder / name).unlink()
        raise
    sync(folder)


def _data_package(con: Connection, tables: list[Relation], ending: str) -> dict[str, Any]:
    made = provenance(con)
    releases = con.execute(
        "SELECT population, max(last_modified)::VARCHAR FROM life_table GROUP BY 1 ORDER BY 1"
    ).fetchall()
    credited, names = credits(con), {table.name for table in tables}
    return {
        "$schema": "https://datapackage.org/profiles/2.0/datapackage.json",
        "name": "lifeshape",
        "title": "The scale and shape of survival curves",
        "created": made["built_at"],
        **({"licenses": [_HMD_LICENCE]} if HMD in credited else {}),
        "sources": [
            {"title": title} | ({"path": path} if path else {}) for title, path in credited
        ],
        "lifeshape": {
            "version": __version__,
            **made,
            "settings": json.loads(made["settings"] or "{}"),
            "release_dates": dict(releases),
        },
        "resources": [_package_resource(table, ending, names) for table in tables],
    }


def _package_field(column: Column) -> dict[str, str]:
    field = {"name": column.name, "type": _TYPES.get(base_type(column), "any")}
    if field["type"] == "datetime":
        field["format"] = "any"  # the default wants a T between the date and the time
    return field | ({"description": column.comment} if column.comment else {})


def _package_resource(table: Relation, ending: str, present: set[str]) -> dict[str, Any]:
    schema: dict[str, Any] = {"fields": [_package_field(column) for column in table.columns]}
    if table.is_group_result:
        schema["uniqueKeys"] = [table.key]
    elif table.key:
        schema["primaryKey"] = table.key
    if table.reference and table.reference[1] in present:
        column, parent = table.reference
        reference = {"resource": parent, "fields": [column]}
        schema["foreignKeys"] = [{"fields": [column], "reference": reference}]
    return {
        "name": table.name,
        "type": "table",
        "path": f"{table.name}.{ending}",
        "format": ending,
        "mediatype": _MEDIA_TYPES[ending],
        "description": table.description,
        "schema": schema,
    }

"""Which results are not as they were built. It parses and imports nothing, so idling is quick."""

import hashlib
import json
from collections.abc import Container, Iterable
from pathlib import Path
from typing import NamedTuple

import msgspec

from lifeshape import resources
from lifeshape.errors import LifeshapeError
from lifeshape.method import Method
from lifeshape.pipeline.refresh.plan import Extent
from lifeshape.store import relations
from lifeshape.store.connection import Connection
from lifeshape.store.definitions import definitions, loaded_tables
from lifeshape.store.relations import Built, Existing

HELPER_MODULES = "_*.py"
_STAGE_CODE = ("stages", "models", "pipeline/refresh", "method.py", "records.py", "studies.toml")


class Versions(NamedTuple):
    method: Method
    checksums: dict[str, str]  # of the code of each result, as it is now
    custom_files: dict[Path, bytes]
    built: dict[str, Built]
    hand_made: dict[str, Existing]  # what lifeshape neither loaded nor derived
    outdated: dict[str, Extent]  # whatever the loaded tables do
    gone: list[Built]

    @property
    def are_current(self) -> bool:
        return not (self.outdated or self.gone)


def stage_checksum() -> str:
    """Stages share most of their code, so all have one version."""
    return resources.code_checksum(*_STAGE_CODE)


def versions_of(
    con: Connection,
    method: Method,
    folder: Path | None,
    *,
    keep_custom: bool = False,
    force: bool = False,
) -> Versions:
    """With `keep_custom` and no folder, the custom results stay as they are, and are not run."""
    there = relations.existing(con)
    built = relations.built(con, there)
    hand_made = {name: there[name] for name in there.keys() - built.keys() - {*loaded_tables()}}
    files = _files_in(folder) if folder else {}
    helpers = repr([(one.name, files[one]) for one in files if one.match(HELPER_MODULES)]).encode()
    files = {file: text for file, text in files.items() if not file.name.startswith("_")}
    checksums = {
        own.name: _checksum(own.sql.encode(), is_stage=not own.query)
        for own in definitions()
        if own.name not in hand_made
    }
    for file, text in files.items():
        is_stage = file.suffix.lower() == ".py"
        checksums[file.stem.lower()] = _checksum(text + helpers * is_stage, is_stage)
    if keep_custom and not folder:
        checksums |= {one.name: one.checksum or "" for one in built.values() if one.file}

    def has_other_inputs(one: Built) -> bool:
        settings, reads = settings_of(method, one.settings), inputs_of(con, one.reads, hand_made)
        return (one.settings, one.reads) != (settings, reads)

    outdated = {}
    for name, checksum in checksums.items():
        if force or name not in built or built[name].checksum != checksum:
            outdated[name] = Extent.DEFINITION
        elif has_other_inputs(built[name]):
            outdated[name] = Extent.ALL
    gone = [one for one in built.values() if one.name not in checksums]
    return Versions(method, checksums, files, built, hand_made, outdated, gone)


def settings_of(method: Method, names: Iterable[str]) -> dict[str, str]:
    values = method.by_name()
    return {name: json.dumps(msgspec.to_builtins(values.get(name))) for name in names}


def inputs_of(
    con: Connection, reads: Iterable[str], hand_made: Container[str]
) -> dict[str, str | None]:
    """No run tells when a hand-made table changes, so it is known by its rows."""
    return {
        name: relations.checksum_of_rows(con, name) if name in hand_made else None for name in reads
    }


def _checksum(text: bytes, is_stage: bool) -> str:
    code = stage_checksum().encode() if is_stage else b""
    return hashlib.sha256(code + text).hexdigest()[:32]


def _files_in(folder: Path) -> dict[Path, bytes]:
    try:
        return {
            file: file.read_bytes()
            for file in sorted(folder.iterdir())
            if file.suffix.lower() in (".sql", ".py") and not file.name.startswith(".")
        }
    except OSError as error:
        raise LifeshapeError(
            f"Cannot read {error.filename}, of the setting `custom_results`: {error.strerror}."
        ) from error

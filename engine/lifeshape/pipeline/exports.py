"""Exports: one on request, or those of the settings, which run until they are up to date."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from lifeshape.errors import LifeshapeError
from lifeshape.files import beside, replacing
from lifeshape.pipeline.result import ExportError
from lifeshape.pipeline.run import Run
from lifeshape.progress import Progress
from lifeshape.records import Export
from lifeshape.store import ledger
from lifeshape.store.connection import Connection, connect


def export_once(warehouse: Path, wanted: Export, progress: Progress) -> None:
    with connect(warehouse) as con:
        _export_afresh(con, wanted, _ExportLog(warehouse), progress)


def run_exports(run: Run, exports: Sequence[Export], force: bool) -> None:
    """One failure does not stop the others. The warehouse itself is never written to."""
    if not exports:
        return
    record, failures = _ExportLog(run.warehouse.path), []
    with connect(run.warehouse.path) as con:
        state = ledger.state(con)
        for export in exports:
            if force or not record.shows(export, state):
                try:
                    _export_afresh(con, export, record, run.progress)
                except LifeshapeError as error:
                    failures.append(str(error))
                else:
                    record.note(export, state)
                    run.result.exported.append(export.shown)
    if failures:
        failures.append("The warehouse is up to date. The next build will try the export again.")
        raise ExportError("\n".join(failures), run.result)


def _export_afresh(
    con: Connection, wanted: Export, record: "_ExportLog", progress: Progress
) -> None:
    from lifeshape.outputs.export import export  # an idle build should not wait for polars

    record.forget(wanted)
    export(con, wanted, progress)


class _ExportLog:
    """What each configured target last received, in a file beside the warehouse."""

    def __init__(self, warehouse: Path) -> None:
        self._file = beside(warehouse.resolve(), ".exports")

    def shows(self, export: Export, state: str) -> bool:
        return self._read().get(_digest(export.place)) == _fingerprint(export, state)

    def note(self, export: Export, state: str) -> None:
        self._save(self._read() | {_digest(export.place): _fingerprint(export, state)})

    def forget(self, export: Export) -> None:
        marks = self._read()
        if marks.pop(_digest(export.place), None):
            # One who may only read the warehouse may still export it.
            with suppress(LifeshapeError):
                self._save(marks)

    def _read(self) -> dict[str, str]:
        with suppress(OSError, ValueError, TypeError):
            return dict(json.loads(self._file.read_bytes()))
        return {}

    def _save(self, marks: dict[str, str]) -> None:
        with replacing(self._file) as draft:
            draft.write_text(json.dumps(marks))


def _fingerprint(export: Export, state: str) -> str:
    """Of the warehouse's state, the options, and what the target can be seen to hold."""
    target, seen = Path(export.target), list[object]()
    if export.kind == "workbook":
        seen.append(target.exists())
    elif export.kind == "folder":
        with suppress(OSError, ValueError, KeyError, TypeError):
            seen.append(package := json.loads((target / "datapackage.json").read_bytes()))
            seen += [(target / file["path"]).exists() for file in package["resources"]]
    return _digest(repr((state, export[1:], seen)))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]

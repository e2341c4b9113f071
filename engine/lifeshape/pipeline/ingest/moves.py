"""Recognizing files that earlier runs knew under other paths."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from lifeshape.records import SourceRecord
from lifeshape.sources.find.files import FoundFiles, SourceFile
from lifeshape.sources.find.paths import identities, lies_in, on_disk, outer_file
from lifeshape.sources.problems import BadFileError


def under_one_path(
    found: FoundFiles, recorded: Mapping[str, SourceRecord], configured: Collection[str]
) -> tuple[FoundFiles, dict[str, str]]:
    """For the files that are recorded under another path, which still leads to them.

    Such a file keeps that path, since a link may lead elsewhere tomorrow. Only if the settings name
    the new path, or it differs in capitals alone, is the file moved. Those are returned too.
    """
    paths = sorted(file.source for file in found.files)
    elsewhere = {own: path for path, own in identities(sorted(recorded.keys() - {*paths})).items()}
    moved, renamed = {}, {}
    for path, own in identities(paths if elsewhere else ()).items():
        if not (earlier := elsewhere.get(own)):
            continue
        if path in recorded and recorded[path].flags != recorded[earlier].flags:
            continue  # they are two readings of the file
        if path.casefold() == earlier.casefold() or any(lies_in(path, root) for root in configured):
            moved[path] = elsewhere.pop(own)
        elif path not in recorded:
            renamed[path] = elsewhere.pop(own)
    roots = {outer_file(path): outer_file(earlier) for path, earlier in renamed.items()}
    files = [
        file._replace(
            source=renamed[file.source],
            parts=file.parts if file.is_member else Path(renamed[file.source]).parts,
        )
        if file.source in renamed
        else file
        for file in found.files
    ]
    files = [file._replace(root=roots.get(file.root, file.root)) for file in files]
    return replace(found, files=files, roots=[roots.get(one, one) for one in found.roots]), moved


def recognize_new_paths(
    found: FoundFiles, recorded: Mapping[str, SourceRecord], moved: dict[str, str]
) -> tuple[dict[str, str], dict[str, str]]:
    """The files that were moved, and those that were copied, each with its earlier path."""
    moved, copied = dict(moved), dict[str, str]()
    by_size = defaultdict(list)
    for record in reversed(list(recorded.values())):
        by_size[record.size].append(record)
    accounted_for = {*(file.source for file in found.files), *moved.values()}

    def is_gone(source: str) -> bool:
        if source in accounted_for:
            return False
        is_member = (container := on_disk(source)) is not None and str(container) != source
        return not container or (is_member and any(lies_in(source, root) for root in found.roots))

    new_files = [
        file for file in found.files if not (file.source in recorded or file.source in moved)
    ]
    for file in new_files:
        if originals := [
            record.source for record in by_size[file.size] if _has_contents(file, record)
        ]:
            original = max(
                originals,
                key=lambda path: (is_gone(path), _file_name_of(path) == _file_name_of(file.source)),
            )
            (moved if is_gone(original) else copied)[file.source] = original
            accounted_for.add(original)

    # A file that was edited as well is recognized by the other files of its folder.
    folders = {_folder_of(path): _folder_of(original) for path, original in moved.items()}
    for source in {file.source for file in new_files} - {*moved, *copied}:
        earlier = folders.get(_folder_of(source), "") + _file_name_of(source)
        if earlier in recorded and is_gone(earlier):
            moved[source] = earlier
    return moved, copied


def _has_contents(file: SourceFile, record: SourceRecord) -> bool:
    if record.crc is not None:
        return record.crc == file.crc()
    with suppress(BadFileError):
        return record.sha256 == hashlib.sha256(file.read()).hexdigest()
    return False


def _folder_of(source: str) -> str:
    return source[: max(map(source.rfind, "/\\!")) + 1]


def _file_name_of(source: str) -> str:
    return source.removeprefix(_folder_of(source))

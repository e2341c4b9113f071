"""Which source files need reading. Decided without parsing any, so that an idle build is quick."""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from lifeshape import resources
from lifeshape.errors import Problem
from lifeshape.sources.find.files import Found, SourceFile
from lifeshape.sources.identity.flags import Flags
from lifeshape.sources.vocabulary.names import path_claims


class Options(NamedTuple):
    flags: Flags = Flags()
    force: bool = False
    replace: bool = False
    skip_bad: bool = False


class Survey:
    """The files of one build, each with a key for its contents and for how it would be read."""

    def __init__(self, found: Found, options: Options) -> None:
        self.found = found
        only_one = len(found.files) == 1 and found.files[0].named
        flags = options.flags
        self.flags = flags._replace(sole_file=only_one and flags != Flags())
        self._reread = options.force or options.replace
        self.keys = {file.source: self._key(file) for file in found.files}

    def _key(self, file: SourceFile) -> str:
        reader = resources.code_checksum("sources")
        facts = (reader, file.size, file.crc(), file.expected, path_claims(file.parts), self.flags)
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]

    def unsettled(self, settled: Mapping[str, int]) -> list[SourceFile]:
        files = self.found.files
        return [file for file in files if self._reread or self.keys[file.source] not in settled]

    def empty_sources(self, tables: Mapping[str, int], problems: list[Problem]) -> list[Problem]:
        """A problem for each source with nothing to load; `tables` counts them by reading key."""
        from_roots = {file.root for file in self.found.files if tables.get(self.keys[file.source])}
        return [
            Problem(
                root,
                None,
                "it has nothing to load",
                "Name a life-table file such as fltper_1x1.txt, or a folder or zip that has some.",
            )
            for root in self.found.roots
            if root not in from_roots and not any(p.source.startswith(root) for p in problems)
        ]

"""Letting a user's stage import the modules of its folder."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import invalidate_caches
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType

from lifeshape.pipeline.refresh.versions import HELPER_MODULES


class _Helpers(Loader):
    """Runs a helper module from its text, so that no bytecode of it can be stale."""

    def __init__(self, files: Mapping[str, Path]) -> None:
        self._files = files

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        file = self._files.get(name)
        return spec_from_file_location(name, file, loader=self) if file else None

    def exec_module(self, module: ModuleType) -> None:
        file = self._files[module.__name__]
        exec(compile(file.read_bytes(), file, "exec"), vars(module))


@contextmanager
def importable(folder: Path) -> Iterator[None]:
    """Its helper modules are read afresh, whatever this program has imported under their names."""
    files = {file.stem: file for file in folder.glob(HELPER_MODULES)}
    if taken := sorted(files.keys() & sys.stdlib_module_names):
        raise ImportError(f"Python has a module {taken[0]} of its own. Rename {files[taken[0]]}")
    hidden = {name: sys.modules.pop(name) for name in files if name in sys.modules}
    sys.meta_path.insert(0, finder := _Helpers(files))
    earlier = sys.path, sys.dont_write_bytecode
    sys.path, sys.dont_write_bytecode = [*sys.path, str(folder)], True
    invalidate_caches()
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        sys.path, sys.dont_write_bytecode = earlier
        for name in files:
            sys.modules.pop(name, None)
        sys.modules.update(hidden)

"""Life tables in a DuckDB warehouse, with the scale and shape of every survival curve.

The public interface is what this module exports. Everything below it may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lifeshape.errors import BusyError, LifeshapeError, SourceError, UsageError

if TYPE_CHECKING:
    from lifeshape.api import bootstrap, diff, export, remove, report
    from lifeshape.outputs.diff import Difference
    from lifeshape.pipeline.analyze import analyze
    from lifeshape.pipeline.build import build
    from lifeshape.pipeline.plot import plot
    from lifeshape.pipeline.result import BootstrapResult, BuildResult
    from lifeshape.stages.declaration import Batch, stage
    from lifeshape.store.connection import connect

__version__ = "0.1.0"
__all__ = [
    "Batch",
    "BootstrapResult",
    "BuildResult",
    "BusyError",
    "Difference",
    "LifeshapeError",
    "SourceError",
    "UsageError",
    "analyze",
    "bootstrap",
    "build",
    "connect",
    "diff",
    "export",
    "plot",
    "remove",
    "report",
    "stage",
]

# Imported on first use, so that `lifeshape --help` does not wait for DuckDB.
_HOMES = {
    **dict.fromkeys(("bootstrap", "diff", "export", "remove", "report"), "lifeshape.api"),
    **dict.fromkeys(("BootstrapResult", "BuildResult"), "lifeshape.pipeline.result"),
    **dict.fromkeys(("Batch", "stage"), "lifeshape.stages.declaration"),
    "Difference": "lifeshape.outputs.diff",
    "analyze": "lifeshape.pipeline.analyze",
    "build": "lifeshape.pipeline.build",
    "plot": "lifeshape.pipeline.plot",
    "connect": "lifeshape.store.connection",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lifeshape' has no attribute {name!r}")
    found = getattr(import_module(_HOMES[name]), name)
    if name.islower() and name != "stage":
        found = import_module("lifeshape.api").for_python(found)
    globals()[name] = found
    return found


def __dir__() -> list[str]:
    """So that a notebook completes the names that are not imported yet."""
    return sorted({*globals(), *__all__})

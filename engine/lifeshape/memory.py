"""How the process gets memory from the system, and gives it back."""

import ctypes
import gc
import os
import sys
from typing import Any

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def _of_glibc(function: str) -> Any:
    return getattr(ctypes.CDLL(None), function, None) if sys.platform == "linux" else None


def give_back_memory() -> None:
    """What NumPy has freed, and neither polars nor DuckDB can use: they have heaps of their own."""
    if trim := _of_glibc("malloc_trim"):
        trim(0)


def tune_memory() -> None:
    """For a process of lifeshape's own. A program that imports lifeshape keeps its settings."""
    # A short call of DuckDB should not wait long for the GIL after it.
    sys.setswitchinterval(0.0005)
    gc.set_threshold(100_000)  # a build makes many small records, and next to no cycles
    # glibc would give each large array back to the system, which must then clear its pages again.
    if sys.platform == "linux" and (mallopt := _of_glibc("mallopt")):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
        mallopt(_M_ARENA_MAX, len(os.sched_getaffinity(0)))  # each keeps its own free memory

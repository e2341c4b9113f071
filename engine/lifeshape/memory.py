"""Settings for a process of lifeshape's own. A program that imports lifeshape keeps its own."""

import ctypes
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def tune_memory() -> None:
    gc.set_threshold(100_000)  # a build makes many small records, and next to no cycles
    # glibc would give each large array back to the system, which must then clear its pages again.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
        mallopt(_M_ARENA_MAX, len(os.sched_getaffinity(0)))  # each keeps its own free memory

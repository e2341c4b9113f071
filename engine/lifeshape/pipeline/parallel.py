"""Overlapping work that releases the GIL with the work of the main thread.

Threads that make many short NumPy calls mostly wait for each other's GIL. So other threads get
only work that comes in large pieces: inserting and fitting whole batches.
"""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from importlib import import_module
from typing import Self, TypeVar

from lifeshape.store.connection import available_cores

T = TypeVar("T")
R = TypeVar("R")


def allow_threads(limit: int) -> int:
    """One for each core that the process may use, or `limit` if that is lower and not 0.

    polars sizes its own threads as it is imported, so it is told only if that is still to come.
    """
    cores = usable_cores()
    if 0 < limit < cores:
        if "polars" not in sys.modules:
            os.environ.setdefault("POLARS_MAX_THREADS", str(limit))
        return limit
    return cores


def usable_cores() -> int:
    """Those that are available, and that the process is bound to."""
    quota = available_cores()
    return min(len(os.sched_getaffinity(0)), quota) if hasattr(os, "sched_getaffinity") else quota


@contextmanager
def worker_pool(threads: int) -> Iterator[ThreadPoolExecutor]:
    """Jobs that have not begun when the block ends are dropped."""
    pool = ThreadPoolExecutor(threads)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def map_ahead(work: Callable[[T], R], items: Iterable[T], threads: int) -> Generator[R, None, None]:
    """`map` on other threads, which stay only a few items ahead, to bound memory.

    One job waits for the next free thread, also while a long one holds up the results after it.
    """
    started: deque[Future[R]] = deque()
    with worker_pool(threads) as pool:
        for item in items:
            started.append(pool.submit(work, item))
            while started and (started[0].done() or len(started) > 4 * threads):
                yield started.popleft().result()
            if len(unfinished := [job for job in started if not job.done()]) > threads:
                wait(unfinished, return_when=FIRST_COMPLETED)
        while started:
            yield started.popleft().result()


class Background:
    """Jobs on another thread, one after another, beginning with `first`. All end with the block."""

    def __init__(self, first: Callable[[], object] = int) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._last = self._thread.submit(first)

    def start(self, job: Callable[[], object]) -> None:
        self.wait()
        self._last = self._thread.submit(job)

    def wait(self) -> None:
        self._last.result()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self._thread.shutdown()
        if not error_type:
            self.wait()


def importing(*modules: str) -> Background:
    """Imports take a third of a small build, so another thread does them while DuckDB works.

    Wait for it before importing more: two threads that import can each see half a package.
    """
    return Background(lambda: [*map(import_module, modules)])

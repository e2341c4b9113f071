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
from typing import TypeVar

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


@contextmanager
def beside_this_block(job: Callable[[], object]) -> Iterator[Callable[[], object]]:
    """Run the job on another thread until the block ends. Gives a function that waits for it."""
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(job)
        yield running.result
        running.result()


@contextmanager
def in_background() -> Iterator[Callable[[Callable[[], object]], None]]:
    """Gives a function that starts a job once the job before it is done. All end with the block."""
    last: list[Future[object]] = []

    def finish() -> None:
        while last:
            last.pop().result()

    def start(job: Callable[[], object]) -> None:
        finish()
        last.append(thread.submit(job))

    with ThreadPoolExecutor(1) as thread:
        yield start
        finish()

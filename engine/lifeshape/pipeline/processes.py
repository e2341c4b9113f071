"""Further Python processes, for work whose many short NumPy calls keep threads waiting in turn.

They only save time: a job that one of them does not finish, for any reason, is done here. Those of
`multiprocessing` would run the caller's script again, or be forked from a process with threads.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Iterable
from contextlib import ExitStack, suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import TypeVar

from lifeshape.memory import tune_memory
from lifeshape.pipeline.parallel import map_ahead

T = TypeVar("T")
R = TypeVar("R")

_MOST_PROCESSES = 3  # one process must feed them all, and each takes memory
_PIPE_BYTES = 1 << 20


class Processes(ExitStack):
    """There are none until `start` is called. They end with the block that this is used in."""

    def __init__(self) -> None:
        super().__init__()
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._count = 0

    def start(self, threads: int) -> None:
        """One for each thread but one. Starting takes half a second, so call it for large work."""
        if Path(sys.executable or "").name.lower().startswith("python"):
            with suppress(OSError):
                while self._count < min(threads - 1, _MOST_PROCESSES):
                    self._idle.put(process := _started())
                    self.callback(_stop, process)
                    self._count += 1

    def map(
        self, work: Callable[[T], R], items: Iterable[T], threads: int
    ) -> Generator[R, None, None]:
        """As `map_ahead`, but a thread hands its job to a process, if one is idle."""
        return map_ahead(partial(self.do, work), items, self._count + 1 if self._count else threads)

    def do(self, work: Callable[[T], R], item: T) -> R:
        """In an idle process, or else here."""
        with suppress(Exception):  # also if none is idle
            process = self._idle.get_nowait()
            assert process.stdin
            assert process.stdout
            pickle.dump((work, item), process.stdin, pickle.HIGHEST_PROTOCOL)
            process.stdin.flush()
            result: R = pickle.load(process.stdout)
            self._idle.put(process)
            return result
        return work(item)

    def __bool__(self) -> bool:
        return self._count > 0


def _started() -> "subprocess.Popen[bytes]":
    ours = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    ours |= {"OPENBLAS_NUM_THREADS": "1", "POLARS_MAX_THREADS": "1"}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | ours,
        pipesize=_PIPE_BYTES,
    )


def _stop(process: "subprocess.Popen[bytes]") -> None:
    with suppress(OSError), process:
        process.kill()


def _serve() -> None:
    """Until the pipe closes or a job fails."""
    while True:
        work, item = pickle.load(sys.stdin.buffer)
        pickle.dump(work(item), sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    tune_memory()
    for module in ("lifeshape.sources.read", "lifeshape.pipeline.refresh.stages", "scipy.special"):
        import_module(module)  # while the first job is still being prepared
    _serve()

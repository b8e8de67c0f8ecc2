"""Work that other processes do ahead of the time when it is needed."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Generic, TypeVar

from gearcad.memory import keep_freed_memory

_Outcome = TypeVar("_Outcome")


def process_pool(size: int | None = None) -> ProcessPoolExecutor:
    """By default a process for each core. Ctrl-C reaches them all, and the first answers it."""
    return ProcessPoolExecutor(size, initializer=_prepare_process)


def _prepare_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    keep_freed_memory()


@contextmanager
def other_processes(count: int) -> Iterator[Executor | None]:
    """None where the system allows none.

    An error or Ctrl-C in the block ends their jobs at once.
    """
    try:
        pool = process_pool(count)
    except (OSError, NotImplementedError):
        yield None
        return
    others = set(multiprocessing.active_children())
    try:
        yield pool
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


class Ahead(Generic[_Outcome]):
    """A job that `executor` begins at once, if there is one. It and its outcome must pickle."""

    def __init__(self, job: Callable[[], _Outcome], executor: Executor | None) -> None:
        self._future: Future[_Outcome] | None = None
        if executor is not None:
            with suppress(OSError, RuntimeError):
                self._future = executor.submit(job)

    def outcome(self, otherwise: Callable[[], _Outcome]) -> _Outcome:
        """If the other process failed in any way, `otherwise` does the job, and shows any error."""
        if self._future is None or self._future.exception() is not None:
            return otherwise()
        return self._future.result()

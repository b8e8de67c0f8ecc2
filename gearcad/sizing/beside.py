"""Run a job in a second process while the first goes on."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TypeVar

_Outcome = TypeVar("_Outcome")


@contextmanager
def beside(job: Callable[[], _Outcome]) -> Iterator[Callable[[], _Outcome]]:
    """Gives a function that waits for the outcome. The process ends with the block.

    With one core, or if the process fails in any way, that function does the job itself.
    """
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_send_outcome, args=(job, sender), daemon=True)
    with suppress(OSError), sender:
        if _cores() > 1 and not multiprocessing.current_process().daemon:
            process.start()

    def outcome() -> _Outcome:
        try:
            received: _Outcome = receiver.recv()
        except (EOFError, OSError):
            return job()
        return received

    try:
        yield outcome
    finally:
        receiver.close()
        if process.pid is not None:
            process.kill()
            process.join()


def _send_outcome(job: Callable[[], object], sender: Connection) -> None:
    # Ctrl-C reaches both processes, and the first answers for both.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Any error comes again when the first process does the job, and is shown there.
    with suppress(Exception):
        sender.send(job())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

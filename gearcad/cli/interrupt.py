"""Ctrl-C ends the program quietly, with status 130, whatever it is doing.

This loads before anything slow does, so it imports little.
"""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

INTERRUPTED = 130


@contextmanager
def quiet_interrupts() -> Iterator[None]:
    """After an interrupt, exit with `INTERRUPTED`, whatever error a library has made of it."""
    interrupts: list[int] = []
    report_unraisable = sys.unraisablehook

    def on_interrupt(number: int, frame: FrameType | None) -> None:
        # A half-loaded extension may print, crash or carry on. No file is being written then.
        if _is_importing(frame):
            os._exit(INTERRUPTED)
        interrupts.append(number)
        raise KeyboardInterrupt

    def on_unraisable(details: "sys.UnraisableHookArgs") -> None:
        # Python would print an interrupt that lands in a finalizer, and carry on.
        if details.exc_type is KeyboardInterrupt:
            os._exit(INTERRUPTED)
        report_unraisable(details)

    is_main = threading.current_thread() is threading.main_thread()
    if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, on_interrupt)
        sys.unraisablehook = on_unraisable
    try:
        yield
    except BaseException as error:
        if interrupts or _came_of_interrupt(error):
            sys.exit(INTERRUPTED)
        raise
    if interrupts:
        sys.exit(INTERRUPTED)


def _is_importing(frame: FrameType | None) -> bool:
    while frame is not None:
        if frame.f_code.co_name == "_find_and_load":
            return True
        frame = frame.f_back
    return False


def _came_of_interrupt(error: BaseException | None) -> bool:
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None

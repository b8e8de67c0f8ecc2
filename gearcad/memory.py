"""How gearcad's own processes ask for memory. A caller's process is left as it is."""

import ctypes
import sys
from contextlib import suppress

# Options of glibc's `mallopt`.
_M_TRIM_THRESHOLD, _M_TOP_PAD, _M_MMAP_THRESHOLD = -1, -2, -3
_MEGABYTE = 2**20


def keep_freed_memory() -> None:
    """Giving it back after each solve, and asking for it again, costs a tenth of the time."""
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            set_option = ctypes.CDLL(None).mallopt
            set_option(_M_TRIM_THRESHOLD, 1024 * _MEGABYTE)
            set_option(_M_TOP_PAD, 16 * _MEGABYTE)
            set_option(_M_MMAP_THRESHOLD, 32 * _MEGABYTE)

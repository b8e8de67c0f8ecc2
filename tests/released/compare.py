"""Compare what gearcad gives with what a release gave. Additions pass; anything else differs."""

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase

_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?)")
# A released entry of these lists must remain, in any place.
_GROWING_LISTS = ("warnings", "notes", "files", "names", "columns")
# The numbers of these lists share one scale, as a curve may pass through zero.
CURVE = "curve"


@dataclass(frozen=True)
class Tolerance:
    relative: float
    absolute: float = 0.0


def differences(released, present, tolerances, key=""):
    """Each difference as (dotted key, text). The first of `tolerances` that matches a key holds."""
    if isinstance(released, dict) and isinstance(present, dict):
        for name, value in released.items():
            inner = f"{key}.{name}" if key else name
            if name in present:
                yield from differences(value, present[name], tolerances, inner)
            else:
                yield inner, "is missing"
    elif isinstance(released, list) and isinstance(present, list):
        yield from _list_differences(released, present, tolerances, key)
    elif not _same(released, present, _tolerance(key, tolerances)):
        yield key, f"was {released!r}, is {present!r}"


def _list_differences(released, present, tolerances, key):
    name, tolerance = key.rpartition(".")[2], _tolerance(key, tolerances)
    if name in _GROWING_LISTS:
        for entry in released:
            if not any(_same(entry, each, tolerance) for each in present):
                yield key, f"has lost {entry!r}"
    elif len(released) != len(present):
        yield key, f"had {len(released)} entries, has {len(present)}"
    elif name == CURVE:
        peak = max(abs(each or 0) for each in released)
        scaled = Tolerance(0, tolerance.relative * peak + tolerance.absolute)
        if not all(_same(old, new, scaled) for old, new in zip(released, present, strict=True)):
            yield key, f"was {released}, is {present}"
    else:
        for index, (old, new) in enumerate(zip(released, present, strict=True)):
            yield from differences(old, new, tolerances, f"{key}.{index}")


def _tolerance(key, tolerances):
    return next(each for pattern, each in tolerances.items() if fnmatchcase(key, pattern))


def _same(old, new, tolerance):
    if isinstance(old, str) and isinstance(new, str):
        return _same_text(old, new, tolerance)
    if isinstance(old, float) and type(new) in (int, float):
        return abs(new - old) <= tolerance.relative * abs(old) + tolerance.absolute
    return type(old) is type(new) and old == new


def _same_text(old, new, tolerance):
    """The same words. A printed decimal may also have been rounded the other way."""
    old_pieces, new_pieces = _NUMBER.split(old), _NUMBER.split(new)
    if old_pieces[::2] != new_pieces[::2]:
        return False
    for was, now in zip(old_pieces[1::2], new_pieces[1::2], strict=True):
        decimals = max(len(each.partition(".")[2]) for each in (was, now))
        rounding = 1.001 * 10**-decimals if decimals else 0
        allowed = Tolerance(tolerance.relative, tolerance.absolute + rounding)
        if not _same(float(was), float(now), allowed):
            return False
    return True

"""How to show that a key works. Each module of this folder lists the `CASES` of some tables."""

import tempfile
from collections.abc import Callable, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import gearcad
from tests.support.designs import mesh, part


@dataclass(frozen=True)
class Case:
    """With `key` set to `value`, `measure(design)` gives `expected`. In `base` it does not.

    `base` has the tables, with any companion keys. `replaces` names a key that must go for it.
    """

    key: str
    value: Any
    measure: Callable[[gearcad.Design], Any]
    expected: Any
    base: Mapping[str, Any]
    replaces: str | None = None
    within: float = 1e-6


def changed(tables, changes):
    """A copy of `tables` with each dotted key of `changes` set; None removes it."""
    result = dict(tables)
    for key, value in changes.items():
        name, _, rest = key.partition(".")
        if rest:
            result[name] = changed(result.get(name, {}), {rest: value})
        elif value is None:
            del result[name]
        else:
            result[name] = value
    return result


def at(path, function=None):
    """A measure that follows a dotted path from the design, or from `function(design)`."""

    def measure(design):
        value = function(design) if function else design
        for step in path.split("."):
            if isinstance(value, Mapping):
                value = value[step]
            else:
                value = value[int(step)] if step.isdigit() else getattr(value, step)
        return value

    return measure


def analyzed(path):
    return at(path, gearcad.analyze)


@contextmanager
def built(design, formats):
    """The folder with the design's files."""
    with tempfile.TemporaryDirectory() as folder:
        gearcad.build(design, folder, formats=formats)
        yield Path(folder)


# Module 2, so the pinion's reference diameter is 40, the gear's 128, and they stand 84 apart.
PAIR = {"mesh": mesh(28, 22), "pinion": part(20), "gear": part(64)}
RING = changed(PAIR, {"gear.internal": True})
RACK = {"mesh": mesh(28, 22), "pinion": part(20), "rack": part(9)}
SINGLE = {"mesh": mesh(28, 22), "gear": part(64)}
PLANETARY = {"mesh": mesh(28, 22), "sun": part(20), "planet": part(22), "ring": part(64)}
WITH_PART = {"pinion": PAIR, "gear": PAIR, "rack": RACK}
WITH_PART |= dict.fromkeys(("sun", "planet", "ring"), PLANETARY)

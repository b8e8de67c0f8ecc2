"""Share a force among elastic contacts that each have a gap to close first."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.errors import GearcadError
from gearcad.geometry.plane import Reals

_MOST_STEPS = 100


@dataclass(frozen=True, eq=False)
class Sharing:
    """`loads` and `overlaps` are by position and contact; `approach` by position.

    An overlap is how far a contact would be pressed together, were it alone to give way no more:
    positive where it carries load, and minus its remaining gap where it does not.
    """

    loads: Reals
    approach: Reals
    overlaps: Reals


def share_load(
    total: float,
    gaps: Reals,
    levers: Reals,
    compliances: Reals,
    flattening: Callable[[Reals], Reals],
) -> Sharing:
    """At each position, the line loads whose moment is `total`.

    Where a pair touches, ``gap + compliances @ loads + flattening(load) * load`` equals its lever
    times the approach. `gaps` are by position and pair. The set of pairs that touch and the
    flattening, which changes only with the logarithm of the load, are iterated together.
    """
    identity, slack = np.eye(gaps.shape[-1]), gaps / levers
    touching = slack <= slack.min(axis=1, keepdims=True)
    loads = total * touching
    for _ in range(_MOST_STEPS):
        local = flattening(np.maximum(loads, 1e-9 * total))
        matrices = compliances + local[..., None] * identity
        coupled = np.where(touching[..., None] & touching[..., None, :], matrices, identity)
        causes = np.stack([levers, gaps], axis=-1) * touching[..., None]
        pressed, relieved = np.moveaxis(np.linalg.solve(coupled, causes), -1, 0)
        approach = (total + (levers * relieved).sum(axis=1)) / (levers * pressed).sum(axis=1)
        before, loads = loads, approach[:, None] * pressed - relieved
        by_others = ((matrices * (1 - identity)) @ loads[..., None])[..., 0]
        overlaps = levers * approach[:, None] - gaps - by_others
        steady = abs(loads - before).max() < 1e-6 * total and loads.min() >= 0
        if steady and (overlaps < 1e-6 * total * local)[~touching].all():
            return Sharing(loads, approach, overlaps)
        touching = overlaps > 0
    raise unsettled()


def unsettled() -> GearcadError:
    return GearcadError("the load on the teeth does not settle; try a slightly different torque")

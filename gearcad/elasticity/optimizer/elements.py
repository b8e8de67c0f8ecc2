"""Cubic boundary elements: where their nodes lie, and the rules that integrate over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import Points, Reals

Indices = NDArray[np.intp]

ORDER = 3
_NODES = np.array([-1.0, -(0.2**0.5), 0.2**0.5, 1.0])


@dataclass(frozen=True, eq=False)
class Rule:
    """Points on an element, from -1 to 1, with the shape functions and their slopes there."""

    at: Reals
    weights: Reals

    @cached_property
    def values(self) -> Reals:
        return np.asarray(legendre.legval(self.at, _SHAPES).T)

    @cached_property
    def slopes(self) -> Reals:
        return np.asarray(legendre.legval(self.at, legendre.legder(_SHAPES)).T)


def _crowded_rule() -> Rule:
    """Points crowd toward each node, where the logarithm is singular."""
    at, weights = legendre.leggauss(6)
    half = np.diff(_NODES)[:, None] / 2
    crowded = _NODES[:-1, None] + half * (1 + at * (3 - at**2) / 2)
    return Rule(crowded.ravel(), (half * weights * 1.5 * (1 - at**2)).ravel())


_SHAPES = np.linalg.inv(legendre.legvander(_NODES, ORDER))
GAUSS = Rule(*legendre.leggauss(6))
CROWDED = _crowded_rule()
GAUGES = Rule(*legendre.leggauss(ORDER))
"""Where an element's strain is most accurate."""


def node_parameters(breaks: Reals) -> Reals:
    """The nodes of the elements between `breaks`, without the last, which starts what follows."""
    return np.asarray(
        (breaks[:-1, None] + np.diff(breaks)[:, None] * (_NODES[:-1] + 1) / 2).ravel()
    )


def nodes_along(curves: Sequence[Curve], count: int) -> Points:
    """The nodes of `count` elements on a smooth chain. They are shorter where it turns."""
    grid = np.linspace(0.0, 1.0, 513)
    points, tangents = np.swapaxes([curve.evaluate(grid) for curve in curves], 0, 1)
    lengths, turns = abs(np.diff(points)), abs(np.angle(tangents[:, 1:] / tangents[:, :-1]))
    effort = np.append(0.0, np.cumsum(lengths / lengths.sum() + turns / 4))
    wanted = node_parameters(np.linspace(0.0, effort[-1], count + 1))
    whole, at = np.divmod(np.interp(wanted, effort, np.linspace(0, len(curves), len(effort))), 1)
    return np.concatenate([curve.points(at[whole == index]) for index, curve in enumerate(curves)])


@dataclass(frozen=True, eq=False)
class Boundary:
    """Closed contours with the material on their left. The `held` elements do not move."""

    nodes: Points
    elements: Indices
    held: Indices

    @classmethod
    def of(cls, contours: Sequence[Points], held: Indices) -> "Boundary":
        """Each contour has `ORDER` nodes an element, as `node_parameters` lays them."""
        rows, first = [], 0
        for contour in contours:
            local = np.arange(0, len(contour), ORDER)[:, None] + np.arange(ORDER + 1)
            rows.append(first + local % len(contour))
            first += len(contour)
        return cls(np.concatenate(contours), np.concatenate(rows), held)


def at_points(shapes: Reals, by_element: Points) -> Points:
    """Values at the nodes of elements, carried to a rule's points and listed in order."""
    values = shapes @ by_element.reshape(*by_element.shape[:2], -1)
    return np.asarray(values.reshape(-1, *by_element.shape[2:]))

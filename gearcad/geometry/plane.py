"""Points of the transverse plane as complex numbers, and the tooth frame.

The tooth frame has its origin on the reference circle in the middle of a tooth, X toward the
tip, and Y the way the drive flank faces. The reference circle has a signed `curvature`: 1/r for
an external gear, -1/r for an internal one and 0 for a rack, so one formula serves all three.
A point's `height` is its distance above the reference circle, toward the tip. Its `station` is
the length of reference circle between it and the middle of the tooth.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar, cast, overload

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Reals: TypeAlias = NDArray[np.floating[Any]]
Numbers: TypeAlias = float | Reals
"""A real number or an array of them, where several arguments broadcast."""
Vectors: TypeAlias = complex | Points
"""A point or a direction of the plane, or an array of them."""
Real = TypeVar("Real", float, Reals)
"""One of the `Numbers`, where the result has the shape of the argument."""
Point = TypeVar("Point", complex, Points)
"""One of the `Vectors`, likewise."""


@dataclass(frozen=True)
class Motion:
    """A rigid motion: mirror in the X axis if `mirror`, multiply by `turn`, add `shift`."""

    turn: complex = 1 + 0j
    shift: complex = 0j
    mirror: bool = False

    @classmethod
    def rotation(cls, radians: float) -> "Motion":
        return cls(cmath.exp(1j * radians))

    def __call__(self, points: Point) -> Point:
        return self.direction(points) + self.shift

    def direction(self, vectors: Point) -> Point:
        return self.turn * (vectors.conjugate() if self.mirror else vectors)

    def __matmul__(self, first: "Motion") -> "Motion":
        """The motion that does `first`, then this one."""
        return Motion(self.direction(first.turn), self(first.shift), self.mirror != first.mirror)

    def inverse(self) -> "Motion":
        back = Motion(self.turn if self.mirror else self.turn.conjugate(), 0j, self.mirror)
        return Motion(back.turn, -back.direction(self.shift), self.mirror)

    def repeated(self, times: int) -> "Motion":
        """A turn about the origin or a plain shift, done `times` over without gathering error."""
        return Motion(cmath.exp(1j * times * cmath.phase(self.turn)), times * self.shift)


MIRROR = Motion(mirror=True)


@overload
def roll(curvature: float, distance: float, points: Point) -> Point: ...
@overload
def roll(curvature: float, distance: Reals, points: Vectors) -> Points: ...
def roll(curvature: float, distance: Numbers, points: Vectors) -> Vectors:
    """Carry `points` along the reference circle by `distance`."""
    if curvature == 0:
        return points + 1j * distance
    half_angle = 0.5 * curvature * distance
    half_turn = np.exp(1j * half_angle)
    return (points * half_turn + (2j / curvature) * half_turn.imag) * half_turn


def rolling(curvature: float, distance: float) -> Motion:
    """`roll` as a motion."""
    return Motion(cmath.exp(1j * curvature * distance), complex(roll(curvature, distance, 0j)))


@overload
def height(curvature: float, points: complex) -> float: ...
@overload
def height(curvature: float, points: Points) -> Reals: ...
def height(curvature: float, points: Vectors) -> Numbers:
    points = cast(Points, points)
    return (2 * points.real + curvature * abs(points) ** 2) / (1 + abs(1 + curvature * points))


def height_of_diameter(curvature: float, diameter: float) -> float:
    return math.copysign(diameter / 2, curvature) - 1 / curvature


@overload
def station(curvature: float, points: complex) -> float: ...
@overload
def station(curvature: float, points: Points) -> Reals: ...
def station(curvature: float, points: Vectors) -> Numbers:
    if curvature == 0:
        return points.imag
    return np.arctan2(curvature * points.imag, 1 + curvature * points.real) / curvature


def upward(curvature: float, points: Point) -> Point:
    """The unit vector in which height grows."""
    radial = 1 + curvature * points
    return radial / abs(radial)


def unwrap(curvature: float, points: Point) -> Point:
    """Map circles about the axis to lines along Y. Angles are kept, and Y is the station."""
    if curvature == 0:
        return points
    return cast(Point, np.log(1 + curvature * points + 0j) / curvature)


def wrap(curvature: float, points: Point) -> Point:
    """The inverse of `unwrap`."""
    return points if curvature == 0 else np.expm1(curvature * points) / curvature


@overload
def dot(first: complex, second: complex) -> float: ...
@overload
def dot(first: Points, second: Vectors) -> Reals: ...
@overload
def dot(first: complex, second: Points) -> Reals: ...
def dot(first: Vectors, second: Vectors) -> Numbers:
    return (first.conjugate() * second).real


@overload
def cross(first: complex, second: complex) -> float: ...
@overload
def cross(first: Points, second: Vectors) -> Reals: ...
@overload
def cross(first: complex, second: Points) -> Reals: ...
def cross(first: Vectors, second: Vectors) -> Numbers:
    return (first.conjugate() * second).imag


def as_xy(points: Points) -> Reals:
    """Complex points as rows of x, y."""
    return np.stack([points.real, points.imag], axis=-1)


def from_xy(rows: Reals) -> Points:
    """The inverse of `as_xy`."""
    return rows[..., 0] + 1j * rows[..., 1]

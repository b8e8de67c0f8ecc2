"""The kinds of key that several tables of the geometry have."""

from typing import Any

from gearcad.geometry.gear import Rotation
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, Parser, choice, key, number

SIZE = number(least=1e-4, most=1e6)
SIZE_OR_ZERO = number(least=0, most=1e6)
SIGNED_SIZE = number(least=-1e6, most=1e6)
ROTATION = choice(Rotation, clockwise="cw", counterclockwise="ccw")


def length(parse: Parser, role: KeyRole = KeyRole.NONE, default: float | None = None) -> Any:
    """An optional length, in the design's units."""
    return key(parse, default, quantity=Quantity.LENGTH, role=role)


def angle(parse: Parser, role: KeyRole = KeyRole.NONE, default: float | None = None) -> Any:
    """An optional angle, in degrees."""
    return key(parse, default, quantity=Quantity.ANGLE, role=role)

"""The steel around a stepped cavity."""

from dataclasses import replace

from gearcad.geometry.body import rim_outline
from gearcad.geometry.solid.body import Body, Tier
from gearcad.manufacturing.offset import inside_out


def block_around(name: str, cavity: Body, diameter: float) -> Body:
    """A round block of `diameter` mm, as long as `cavity` and open at both ends.

    A bore is left to a core pin, and a mark to the cover plate.
    """
    gear = cavity.outer[0].gear
    block = Tier(gear, rim_outline(diameter / gear.units.millimeters), 0.0, cavity.length)
    hollow = tuple(replace(tier, contour=inside_out(tier.contour)) for tier in cavity.outer)
    return Body(name, (block,), hollow)

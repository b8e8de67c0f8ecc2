"""The speeds and torques of a planetary set."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.analysis.operation import Operation
from gearcad.geometry.planetary import planet_gap
from gearcad.geometry.spec import Member, Spacing
from gearcad.quantities import Quantity
from gearcad.results import Result, shown


@dataclass(frozen=True, kw_only=True)
class PlanetarySummary(Result):
    """A planet's speed is that on its pin."""

    planets: int = shown("Planets")
    held: Member = shown("Held")
    input: Member = shown("Input")
    output: Member = shown("Output")
    ratio: float = shown("Ratio", Quantity.FINE_RATIO)
    planet_gap: float | None = shown("Gap between planets", Quantity.LENGTH)
    planet_angles: Mapping[str, float] | None = shown("Angle of {}", Quantity.ANGLE)
    torques: Mapping[str, float] | None = shown("Torque on the {}", Quantity.TORQUE)
    speeds: Mapping[str, float] | None = shown("Speed of the {} in its bearings", Quantity.RPM)


def summarize_planetary(operation: Operation) -> PlanetarySummary | None:
    gears, load = operation.gears, operation.load
    if gears.planetary is None:
        return None
    drive = gears.planetary_drive
    torques = speeds = angles = None
    if gears.planetary.spacing is Spacing.UNEQUAL:
        angles = {f"planet-{at}": angle for at, angle in enumerate(gears.planet_angles, 1)}
    if load:
        torques = {str(member): drive.torques[member] * load.torque for member in Member}
    if load and load.speed:
        speeds = {str(member): drive.speeds[member] * load.speed for member in Member}
        speeds["planet"] = drive.planet_speed * load.speed
    return PlanetarySummary(
        planets=gears.planetary.planets,
        held=gears.planetary.held,
        input=drive.input,
        output=drive.output,
        ratio=drive.ratio,
        planet_gap=planet_gap(gears.pairs[0], gears.planet_angles),
        planet_angles=angles,
        torques=torques,
        speeds=speeds,
    )

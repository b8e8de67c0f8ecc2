"""Data sheets round their figures. Allow what the printed digits allow, and say what moved."""

import math
from decimal import Decimal

from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.spec import MeshSpec
from gearcad.notices import Notice
from gearcad.units import Units

_LEAST_DECIMALS = 2
"""A file does not keep the zeros of 0.50."""
_LEAST_LENGTH_DECIMALS = {Units.MM: 2, Units.INCH: 3}
"""A length with fewer is a round size, and exact."""


def thickness_rounding(part: Draft) -> float:
    """How far the transverse thickness may be from what the printed shift gives. 0 is exact."""
    shift = part.spec.profile_shift
    if not shift:
        return 0.0
    decimals = max(_decimals(shift), _LEAST_DECIMALS)
    return 0.5 * 10.0**-decimals * part.basis.thickness_per_shift


def length_rounding(length: float | None, units: Units) -> float:
    """Half of the last digit of a length that looks rounded."""
    if length is None or _decimals(length) < _LEAST_LENGTH_DECIMALS[units]:
        return 0.0
    return 0.5 * 10.0 ** -_decimals(length)


def diameter_rounding(mesh: MeshSpec) -> float:
    """The share by which reference diameters may be off, from the printed helix and module.

    A helix angle is often chosen to fit the center distance, and a module converted from inches.
    """
    share = 0.0
    if mesh.helix_angle % 1 and mesh.transverse_module is None:
        half_digit = 0.5 * 10.0 ** -max(_decimals(mesh.helix_angle), _LEAST_DECIMALS)
        share += math.tan(math.radians(abs(mesh.helix_angle))) * math.radians(half_digit)
    size = getattr(mesh, mesh.pitch_key) if mesh.pitch_key else 0.0
    # Standard sizes are whole sixteenths, or have few digits.
    if (16 * size) % 1 and len(Decimal(repr(size)).normalize().as_tuple().digits) > 2:
        share += 0.5 * 10.0 ** -max(_decimals(size), 3) / size
    return share


def take_up_rounding(
    mesh: DraftMesh, parts: list[Draft], backlash: float | None, slack: float, log: Log
) -> None:
    """Move the shifts of `parts`, if the teeth miss the center distance by rounding alone.

    `slack` is the play that other figures than their own shifts leave in doubt.
    """
    engagement, basis = mesh.seen_from(mesh.pinion), mesh.pinion.basis
    play = engagement.backlash
    # Play is missing if the teeth jam, and too much if it is over a stated backlash.
    miss = min(play, 0.0) if backlash is None or play < backlash else play - backlash
    roundings = [thickness_rounding(part) for part in parts]
    allowed = sum(roundings) * engagement.pitch_scale + slack
    if not parts or not basis.units.micrometer < abs(miss) <= allowed + basis.units.micrometer:
        return
    weights = roundings if any(roundings) else [1.0] * len(parts)
    moves = []
    for part, weight in zip(parts, weights, strict=True):
        if weight and part.unthinned is not None:
            printed = part.shift
            part.unthinned += miss / engagement.pitch_scale * weight / sum(weights)
            moves.append((part, f"from {round(printed, 9):g} to {part.shift:.5f}"))
            log.derived[f"{part.name}.profile_shift"] = f"adjusted {moves[-1][1]}, for rounding"
    listed = ", and ".join(f"{part.name}.profile_shift was adjusted {how}" for part, how in moves)
    cause = (
        f"{listed}: as printed, the teeth of {mesh.pinion.name} and {mesh.gear.name} are "
        f"{basis.units.show(abs(miss))} too {'thick' if miss < 0 else 'thin'} for the center "
        "distance, which rounding explains"
    )
    key = f"{moves[0][0].name}.profile_shift"
    advice = "give more digits, or leave one shift out"
    log.notices.append(Notice("rounded-shifts", key, cause, advice, abs(miss), allowed))


def _decimals(value: float) -> int:
    """Those of the shortest number that reads as `value`."""
    return -int(Decimal(repr(float(value))).normalize().as_tuple().exponent)

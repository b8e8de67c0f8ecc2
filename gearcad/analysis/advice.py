"""Warnings about how gears run. Those about their shapes come with the geometry."""

from collections.abc import Iterator

from gearcad.analysis.limits import LEAST_CONTACT_RATIO, LEAST_TIP_THICKNESS
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.gearset import GearSet
from gearcad.geometry.pair import Pair
from gearcad.geometry.solve import last_good

_NOISE = 1e-4


def running_warnings(gears: GearSet) -> Iterator[str]:
    for part in gears.parts.values():
        if part.tip_thickness < (LEAST_TIP_THICKNESS - _NOISE) * part.module:
            yield _thin_tip(part)
    for pair in gears.pairs:
        yield from _pair_warnings(pair)


def _thin_tip(part: Gear) -> str:
    units, least = part.units, LEAST_TIP_THICKNESS * part.module

    def thick_enough(height: float) -> bool:
        return part.tooth.thickness_at(height) >= least * part.tooth.module / part.module

    advice = "a thicker tooth"
    low = part.addendum - part.module
    if thick_enough(low):
        height = last_good(thick_enough, low, part.addendum)
        diameter = part.diameter_at(height)
        if diameter is None:
            advice = f"an addendum of at most {units.show_at_most(height)}"
        elif part.kind is Kind.INTERNAL:
            advice = f"a tip_diameter of at least {units.show_at_least(diameter)}"
        else:
            advice = f"a tip_diameter of at most {units.show_at_most(diameter)}"
    return (
        f"the tip of {part.name} is thin: {units.show(part.tip_thickness)}, under "
        f"{LEAST_TIP_THICKNESS} modules, so it may harden through or bend; use {advice}, or "
        "lower pressure angles"
    )


def _pair_warnings(pair: Pair) -> Iterator[str]:
    drive, coast = (pair.flank(side).contact_ratio + pair.overlap_ratio for side in Side)
    # A ring's drive flank has the coast angle of the file.
    drive_key, coast_key = (Side.COAST, Side.DRIVE) if pair.gear.name == "ring" else Side
    if 1 - 1e-9 <= drive < LEAST_CONTACT_RATIO - _NOISE:
        yield (
            f"the drive contact ratio of {pair.name} is low: {drive:.3f}, and tolerances may take "
            f"it under 1; for {LEAST_CONTACT_RATIO} or more use longer tips, smaller tip corners, "
            f"more teeth or a lower {drive_key}_pressure_angle"
        )
    if coast < 1 - 1e-9:
        undercut = pair.pinion.coast.undercut or pair.gear.coast.undercut
        yield (
            f"the coast flanks of {pair.name} cannot drive: their contact ratio is {coast:.3f}; "
            "if the load ever reverses, use more teeth, "
            + (f"or a higher {coast_key}_pressure_angle" if undercut else "or longer tips")
        )
    if pair.backlash == 0:
        usual = pair.pinion.units.show(0.05 * pair.pinion.module)
        yield (
            f"{pair.name} has no backlash, and will bind with the least error or heat; set "
            f"backlash in [mesh], such as {usual}, or make a tooth_thickness smaller"
        )

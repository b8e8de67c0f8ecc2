"""Warnings about how gears run. Those about their shapes come with the geometry."""

from collections.abc import Iterator

from gearcad.analysis.limits import LEAST_CONTACT_RATIO, LEAST_TIP_THICKNESS
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.solve import last_good
from gearcad.notices import Notice

_NOISE = 1e-4


def gear_notices(gears: PartSet) -> list[Notice]:
    """About the shapes, and about how they run under any load."""
    notices = list(gears.warnings)
    for part in gears.parts.values():
        if part.tip_thickness < (LEAST_TIP_THICKNESS - _NOISE) * part.module:
            notices.append(_thin_tip(part))
    for pair in gears.pairs:
        notices += _pair_notices(pair)
        # With [tolerances], the backlash may come from the deviations alone.
        if pair.backlash == 0 and not gears.sites[pair.pinion.name].approaches:
            notices.append(_no_backlash(pair))
    return notices


def _thin_tip(part: Gear) -> Notice:
    units, least = part.units, LEAST_TIP_THICKNESS * part.module
    gauging = part.gauging

    def thick_enough(height: float) -> bool:
        return gauging.normal_thickness_at(height) >= least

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
    return Notice(
        "thin-tip",
        f"{part.name}.{'addendum' if part.kind is Kind.RACK else 'tip_diameter'}",
        f"the tip of {part.name} is thin: {units.show(part.tip_thickness)}, under "
        f"{LEAST_TIP_THICKNESS} modules, so it may harden through or bend",
        f"use {advice}, or lower pressure angles",
        value=part.tip_thickness,
        limit=least,
    )


def _pair_notices(pair: Pair) -> Iterator[Notice]:
    drive, coast = pair.total_contact_ratio(Side.DRIVE), pair.total_contact_ratio(Side.COAST)
    # A ring's drive flank has the coast angle of the file.
    drive_key, coast_key = (Side.COAST, Side.DRIVE) if pair.gear.name == "ring" else Side
    if pair.keeps_contact(Side.DRIVE) and drive < LEAST_CONTACT_RATIO - _NOISE:
        yield Notice(
            "low-contact-ratio",
            f"mesh.{drive_key}_pressure_angle",
            f"the drive contact ratio of {pair.name} is low: {drive:.3f}, and tolerances may take "
            "it under 1",
            f"for {LEAST_CONTACT_RATIO} or more use longer tips, smaller tip corners, more teeth "
            f"or a lower {drive_key}_pressure_angle",
            value=drive,
            limit=LEAST_CONTACT_RATIO,
        )
    if not pair.keeps_contact(Side.COAST):
        undercut = pair.pinion.coast.undercut or pair.gear.coast.undercut
        other_way = f"a higher {coast_key}_pressure_angle" if undercut else "longer tips"
        yield Notice(
            "coast-cannot-drive",
            f"{pair.pinion.name}.teeth",
            f"the coast flanks of {pair.name} cannot drive: their contact ratio is {coast:.3f}",
            f"if the load ever reverses, use more teeth, or {other_way}",
            value=coast,
            limit=1.0,
        )


def _no_backlash(pair: Pair) -> Notice:
    usual = pair.pinion.units.show(0.05 * pair.pinion.module)
    return Notice(
        "no-backlash",
        "mesh.backlash",
        f"{pair.name} has no backlash, and will bind with the least error or heat",
        f"set backlash in [mesh], such as {usual}, or make a tooth_thickness smaller",
        value=0.0,
        limit=0.0,
    )

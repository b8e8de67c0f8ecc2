"""The sizes of a part and of its flanks."""

from dataclasses import dataclass

from gearcad.analysis import limits
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.part_set import PartSet
from gearcad.quantities import Quantity
from gearcad.results import Result, When, listed, shown


@dataclass(frozen=True, kw_only=True)
class FlankSummary(Result):
    pressure_angle: float = shown("Pressure angle", Quantity.ANGLE)
    transverse_pressure_angle: float = shown(
        "Transverse pressure angle", Quantity.ANGLE, When.HELICAL
    )
    base_diameter: float | None = shown("Base diameter", Quantity.LENGTH)
    form_diameter: float | None = shown("Form diameter", Quantity.LENGTH)
    intersection_angle: float | None = shown("Intersection angle", Quantity.ANGLE)
    undercut: bool = shown("Undercut")
    largest_angle_for_tip: float | None = shown(
        f"Largest angle for a {limits.LEAST_TIP_THICKNESS}-module tip", Quantity.ANGLE
    )


@dataclass(frozen=True, kw_only=True)
class PartSummary(Result):
    kind: Kind = shown("Kind")
    teeth: int = shown("Teeth")
    module: float = shown("Module", Quantity.LENGTH)
    helix_angle: float = shown("Helix angle", Quantity.ANGLE, When.HELICAL)
    herringbone: bool = shown("Herringbone", when=When.HELICAL)
    lead: float | None = shown("Lead", Quantity.LENGTH)
    face_width: float = shown("Face width", Quantity.LENGTH)
    reference_diameter: float | None = shown("Reference diameter", Quantity.LENGTH)
    tip_diameter: float | None = shown("Tip diameter", Quantity.LENGTH)
    root_diameter: float | None = shown("Root diameter", Quantity.LENGTH)
    addendum: float = shown("Addendum", Quantity.LENGTH)
    dedendum: float = shown("Dedendum", Quantity.LENGTH)
    tooth_thickness: float = shown("Tooth thickness", Quantity.LENGTH)
    tip_thickness: float = shown("Tip thickness", Quantity.LENGTH)
    tip_land: float = shown("Tip land", Quantity.LENGTH)
    profile_shift: float = shown("Profile shift", Quantity.RATIO)
    least_profile_shift: float | None = shown("Least shift against rack undercut", Quantity.RATIO)
    clearance: float = shown("Clearance", Quantity.LENGTH)
    fillet: str = shown("Fillet")
    least_fillet_radius: float = shown("Least fillet radius", Quantity.LENGTH)
    bore: float | None = shown("Bore", Quantity.LENGTH, When.DETAIL)
    keyway_width: float | None = shown("Keyway width", Quantity.LENGTH, When.DETAIL)
    keyway_depth: float | None = shown("Keyway depth", Quantity.LENGTH, When.DETAIL)
    beam_root_stress: float | None = listed()
    drive: FlankSummary = listed()
    coast: FlankSummary = listed()


def summarize_part(gears: PartSet, name: str, beam_root_stress: float | None = None) -> PartSummary:
    part = gears.parts[name]
    clearance = gears.sites[name].mate_tip_height - part.fillet.root_height
    return PartSummary(
        kind=part.kind,
        teeth=part.teeth,
        module=part.module,
        helix_angle=part.helix_angle,
        herringbone=part.herringbone,
        lead=part.lead,
        face_width=part.face_width,
        reference_diameter=part.reference_diameter,
        tip_diameter=part.tip_diameter,
        root_diameter=part.root_diameter,
        addendum=part.addendum,
        dedendum=part.dedendum,
        tooth_thickness=part.tooth_thickness,
        tip_thickness=part.tip_thickness,
        tip_land=part.tooth.land_width,
        profile_shift=part.profile_shift,
        least_profile_shift=limits.least_profile_shift(part),
        clearance=max(clearance, 0.0) if gears.as_drawn else clearance,
        fillet=str(part.fillet.kind),
        least_fillet_radius=part.fillet.least_radius,
        bore=None if part.hex_bore else part.bore,
        keyway_width=part.keyway.width if part.keyway else None,
        keyway_depth=part.keyway.depth if part.keyway else None,
        beam_root_stress=beam_root_stress,
        drive=_summarize_flank(part, Side.DRIVE),
        coast=_summarize_flank(part, Side.COAST),
    )


def _summarize_flank(part: Gear, side: Side) -> FlankSummary:
    flank = part.flank(side)
    return FlankSummary(
        pressure_angle=flank.pressure_angle,
        transverse_pressure_angle=flank.transverse_pressure_angle,
        base_diameter=flank.base_diameter,
        form_diameter=flank.form_diameter,
        intersection_angle=flank.intersection_angle,
        undercut=bool(flank.undercut),
        largest_angle_for_tip=limits.largest_angle_for_tip(part, side),
    )

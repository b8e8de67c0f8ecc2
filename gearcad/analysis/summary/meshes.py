"""How a mesh and each of its two sides run."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.analysis import limits, mesh
from gearcad.analysis.operation import Operation
from gearcad.analysis.summary.loads import (
    ContactSummary,
    LoadSummary,
    summarize_load,
    summarize_tip_load,
)
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Result, When, inlined, listed, shown
from gearcad.tolerances.summary import BandSummary, summarize_band
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class PathSummary(Result):
    contact_ratio: float = shown("Contact ratio, transverse", Quantity.RATIO)
    nominal_contact_ratio: float = shown("The same: sharp tips, no undercut", Quantity.RATIO)
    total_contact_ratio: float = shown("Total contact ratio", Quantity.RATIO, When.HELICAL)
    pitch_factor: float = shown("Pitch factor", Quantity.RATIO)
    meshing: mesh.Meshing = shown("Meshing", when=When.DETAIL)
    approach_sliding_factor: float = shown("Approach sliding factor", Quantity.RATIO, When.DETAIL)
    recess_sliding_factor: float = shown("Recess sliding factor", Quantity.RATIO, When.DETAIL)
    specific_sliding: Mapping[str, float] = shown(
        "Specific sliding at the {}'s root", Quantity.RATIO
    )
    largest_angle_for_contact: float | None = shown(
        f"Largest angle for contact ratio {limits.LEAST_CONTACT_RATIO}", Quantity.ANGLE, When.DETAIL
    )


@dataclass(frozen=True, kw_only=True)
class SideSummary(Result):
    """`path` is None for a single gear, and `load` without a load."""

    pressure_angle: float = shown("Operating pressure angle, transverse", Quantity.ANGLE)
    path: PathSummary | None = inlined(
        "contact_ratio", "nominal_contact_ratio", "pitch_factor", "meshing"
    )
    load: LoadSummary | None = inlined("contact_stress", rows=False)

    @property
    def contact(self) -> ContactSummary | None:
        return self.load.contact if self.load else None


@dataclass(frozen=True, kw_only=True)
class PairSummary(Result):
    center_distance: float = shown("Center distance", Quantity.LENGTH)
    backlash: float = shown("Backlash", Quantity.LENGTH)
    ratio: float | None = shown("Ratio of teeth", Quantity.RATIO)
    non_contact_pitch_factor: float = shown("Non-contact pitch factor", Quantity.RATIO, When.DETAIL)
    overlap_ratio: float = shown("Overlap ratio", Quantity.RATIO, When.HELICAL)
    pitch_line_speed: float | None = shown("Pitch line speed", Quantity.SURFACE_SPEED)


@dataclass(frozen=True, kw_only=True)
class MeshSummary(Result):
    """`pair` and `band` are None for a single gear."""

    pair: PairSummary | None = inlined("center_distance", "backlash")
    asymmetry_factor: float = shown("Asymmetry factor", Quantity.RATIO)
    drive: SideSummary = listed()
    coast: SideSummary = listed()
    band: BandSummary | None = inlined("ranges", rows=False)

    @property
    def sides(self) -> dict[str, SideSummary]:
        return {Side.DRIVE: self.drive, Side.COAST: self.coast}


def summarize_mesh(operation: Operation, index: int) -> MeshSummary:
    """Of the pair at `index`."""
    pair, sides = operation.gears.pairs[index], {}
    for side in Side:
        sides[side] = SideSummary(
            pressure_angle=pair.flank(side).pressure_angle,
            path=_summarize_path(pair, side, operation.pinion_drives),
            load=summarize_load(operation.cases(side)[index]) if operation.is_loaded else None,
        )
    return MeshSummary(
        pair=_summarize_pair(pair, operation.pinion_speeds()[index]),
        band=summarize_band(operation.band, pair),
        asymmetry_factor=mesh.asymmetry_factor(pair.pinion.tooth),
        drive=sides[Side.DRIVE],
        coast=sides[Side.COAST],
    )


def summarize_single_gear(operation: Operation) -> MeshSummary:
    part, sides = operation.first_part, {}
    for side in Side:
        load = None
        if operation.is_loaded:
            load = summarize_tip_load(part, side, operation.torque(side))
        angle = part.flank(side).transverse_pressure_angle
        sides[side] = SideSummary(pressure_angle=angle, path=None, load=load)
    return MeshSummary(
        pair=None,
        band=None,
        asymmetry_factor=mesh.asymmetry_factor(part.tooth),
        drive=sides[Side.DRIVE],
        coast=sides[Side.COAST],
    )


def _summarize_pair(pair: Pair, speed: float | None) -> PairSummary:
    pitch_line_speed = None
    if speed is not None:
        per_minute = 2 * math.pi * mesh.pitch_radius(pair) * speed
        pitch_line_speed = per_minute / (60_000 if pair.pinion.units is Units.MM else 12)
    return PairSummary(
        center_distance=pair.center_distance,
        backlash=pair.backlash,
        ratio=pair.ratio,
        non_contact_pitch_factor=mesh.non_contact_pitch_factor(pair.engagement),
        overlap_ratio=pair.overlap_ratio,
        pitch_line_speed=pitch_line_speed,
    )


def _summarize_path(pair: Pair, side: Side, pinion_drives: bool) -> PathSummary:
    flanks = pair.flank(side)
    approach = -mesh.sliding_factor(pair, flanks.start)
    recess = mesh.sliding_factor(pair, flanks.end)
    if not pinion_drives:
        approach, recess = recess, approach
    at_pinion_root, _ = mesh.specific_sliding(pair, side, flanks.start)
    _, at_gear_root = mesh.specific_sliding(pair, side, flanks.end)
    return PathSummary(
        contact_ratio=flanks.contact_ratio,
        nominal_contact_ratio=flanks.nominal_contact_ratio,
        total_contact_ratio=pair.total_contact_ratio(side),
        pitch_factor=mesh.pitch_factor(pair.engagement, side),
        meshing=mesh.meshing(flanks, pinion_drives),
        approach_sliding_factor=approach,
        recess_sliding_factor=recess,
        specific_sliding={pair.pinion.name: at_pinion_root, pair.gear.name: at_gear_root},
        largest_angle_for_contact=limits.largest_angle_for_contact(pair, side),
    )

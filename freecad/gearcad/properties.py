"""The properties of gearcad objects, and the design keys that they stand for.

Saved documents hold these names, so none may be renamed or change its meaning without a
migration in `objects.py`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from operator import attrgetter
from typing import Any

from gearcad.analysis.summary.meshes import PairSummary, PathSummary, SideSummary
from gearcad.analysis.summary.parts import FlankSummary, PartSummary
from gearcad.quantities import Quantity
from gearcad.results import Result


class Layout(StrEnum):
    GEAR = "Gear"
    PAIR = "Pair"
    PLANETARY = "Planetary"


PARTS = {
    Layout.GEAR: ("",),
    Layout.PAIR: ("Pinion", "Gear"),
    Layout.PLANETARY: ("Sun", "Planet", "Ring"),
}
"""The prefix of each part's properties."""

LENGTH_TYPES = ("Length", "Distance")
# A Length cannot be negative, as a ring's tooth thickness can.
_OUTPUT_TYPES = {Quantity.LENGTH: "Distance", Quantity.ANGLE: "Angle"}


@dataclass(frozen=True)
class Input:
    """An editable property. With `optional`, its default leaves the key out of the design.

    An enumeration's `default` lists its choices, the default first.
    """

    name: str
    type: str
    key: str
    default: Any
    tip: str
    optional: bool = True
    group: str = "Mesh"


@dataclass(frozen=True)
class Output:
    """A read-only property: a view of one field of the result `holder`.

    `inside` is the dotted way to that result from a part's summary, or from a mesh's.
    """

    name: str
    holder: type[Result]
    field: str
    inside: str = ""

    @property
    def type(self) -> str:
        return _OUTPUT_TYPES.get(self.holder.declaration(self.field).quantity, "Float")

    @property
    def tip(self) -> str:
        return f"{self.holder.declaration(self.field).label}; 0 where it does not apply"

    def value(self, summary: Result) -> float:
        holder = attrgetter(self.inside)(summary) if self.inside else summary
        return float(getattr(holder, self.field) or 0.0)


_MESH = (
    Input("Module", "Length", "module", 2.0, "Normal module", False),
    Input(
        "DrivePressureAngle", "Angle", "drive_pressure_angle", 30.0, "Of the loaded flank", False
    ),
    Input("CoastPressureAngle", "Angle", "coast_pressure_angle", 20.0, "Of the other flank", False),
    Input("HelixAngle", "Angle", "helix_angle", 0.0, "Positive is right-handed; 0 is a spur gear"),
    Input("Herringbone", "Bool", "herringbone", False, "A double helix"),
    Input("Backlash", "Length", "backlash", 0.0, "Total play of a pair; a single gear gives half"),
    Input("Rotation", "Enumeration", "rotation", ["CCW", "CW"], "How the pinion drives, from +Z"),
)
_CENTER_DISTANCE = Input("StatedCenterDistance", "Length", "center_distance", 0.0, "0 derives it")
_PLANETARY = (
    Input("Planets", "Integer", "planets", 3, "Equally spaced", False),
    Input(
        "Held", "Enumeration", "held", ["Ring", "Carrier", "Sun"], "The member that stands still"
    ),
)
_FILLETS = ["Trajectory", "Circular", "Rack", "Optimized"]
_HELIX_CORRECTION_TIP = "Off this flank at the top end; if negative, at the bottom end"
KEYWAY_STANDARD = "KeywayStandard"
_EXTERNAL = (
    Input("Bore", "Length", "bore", 0.0, "Of an external gear; 0 for none"),
    Input("BoreFlat", "Length", "bore_flat", 0.0, "From the flat to the far side of the bore"),
    Input("HexBore", "Length", "hex_bore", 0.0, "Across flats, in place of a round bore"),
    Input("Keyway", "Bool", "keyway", False, "The standard slot for the bore"),
    Input(KEYWAY_STANDARD, "Enumeration", "keyway", ["Default", "DIN", "ANSI"], "Default is DIN"),
    Input("HubDiameter", "Length", "hub_diameter", 0.0, "0 for no hub"),
    Input("HubLength", "Length", "hub_length", 0.0, "Above the top face"),
)
_PART = (
    Input("Teeth", "Integer", "teeth", 20, "Number of teeth", False),
    Input("FaceWidth", "Length", "face_width", 10.0, "Along the axis", False),
    Input("ProfileShift", "Float", "profile_shift", 0.0, "In modules; positive thickens the tooth"),
    Input(
        "StatedToothThickness", "Distance", "tooth_thickness", 0.0, "0 derives it from the shift"
    ),
    Input("StatedTipDiameter", "Length", "tip_diameter", 0.0, "0 derives it"),
    Input("StatedRootDiameter", "Length", "root_diameter", 0.0, "0 derives it from the clearance"),
    Input("Clearance", "Length", "clearance", 0.0, "Under the mate's tip; 0 is the standard"),
    Input("TipRadius", "Length", "tip_radius", 0.0, "Rounding of the tip corners"),
    Input("TipChamfer", "Length", "tip_chamfer", 0.0, "Chamfer of the tip corners"),
    Input("Crowning", "Length", "crowning", 0.0, "Off each flank, at both ends of the face"),
    Input("DriveHelixCorrection", "Distance", "drive_helix_correction", 0.0, _HELIX_CORRECTION_TIP),
    Input("CoastHelixCorrection", "Distance", "coast_helix_correction", 0.0, _HELIX_CORRECTION_TIP),
    Input("EndRelief", "Length", "end_relief", 0.0, "Off each flank, near both ends of the face"),
    Input("EndReliefLength", "Length", "end_relief_length", 0.0, "From each end; 0 derives it"),
    Input("EndChamfer", "Length", "end_chamfer", 0.0, "At 45 degrees, on the tips at both ends"),
    Input("TopMark", "Bool", "top_mark", False, "A mark that tells the top face from the bottom"),
    Input("Fillet", "Enumeration", "fillet", _FILLETS, "The shape of the root"),
    *_EXTERNAL,
    Input("RimDiameter", "Length", "rim_diameter", 0.0, "Of a ring; 0 derives it"),
    Input("BackHeight", "Length", "back_height", 0.0, "Of a rack, from its reference line"),
)
_NOT_FOR = {
    "Pinion": {"RimDiameter", "BackHeight"},
    "Sun": {"RimDiameter", "BackHeight"},
    "Planet": {"RimDiameter", "BackHeight"},
    "Ring": {"BackHeight", *(each.name for each in _EXTERNAL)},
}
_TEETH = {"Gear": 40, "Sun": 24, "Planet": 30, "Ring": 84}

KIND_PROPERTY = {Layout.GEAR: "Kind", Layout.PAIR: "GearKind"}
KINDS = ["External", "Internal", "Rack"]

PART_OUTPUTS = (
    Output("ReferenceDiameter", PartSummary, "reference_diameter"),
    Output("TipDiameter", PartSummary, "tip_diameter"),
    Output("RootDiameter", PartSummary, "root_diameter"),
    Output("DriveBaseDiameter", FlankSummary, "base_diameter", "drive"),
    Output("CoastBaseDiameter", FlankSummary, "base_diameter", "coast"),
    Output("ToothThickness", PartSummary, "tooth_thickness"),
    Output("TipThickness", PartSummary, "tip_thickness"),
)
_MESH_OUTPUTS = (
    Output("DriveContactRatio", PathSummary, "contact_ratio", "drive.path"),
    Output("CoastContactRatio", PathSummary, "contact_ratio", "coast.path"),
    Output("OperatingDriveAngle", SideSummary, "pressure_angle", "drive"),
    Output("OperatingCoastAngle", SideSummary, "pressure_angle", "coast"),
    Output("OperatingBacklash", PairSummary, "backlash", "pair"),
)
_SET_OUTPUTS = (
    Output("CenterDistance", PairSummary, "center_distance", "pair"),
    Output("OverlapRatio", PairSummary, "overlap_ratio", "pair"),
)


def inputs(layout: Layout) -> Iterator[tuple[str, Input]]:
    """Each input with its table: "mesh", "planetary", or the prefix of a part."""
    extra = () if layout is Layout.GEAR else (_CENTER_DISTANCE,)
    yield from (("mesh", each) for each in (*_MESH, *extra))
    if layout is Layout.PLANETARY:
        yield from (("planetary", each) for each in _PLANETARY)
    for prefix in PARTS[layout]:
        for each in _PART:
            if each.name not in _NOT_FOR.get(prefix, ()):
                default = _TEETH.get(prefix, each.default) if each.key == "teeth" else each.default
                group = prefix or "Gear"
                yield prefix, replace(each, name=prefix + each.name, default=default, group=group)


def mesh_outputs(layout: Layout) -> Iterator[tuple[int, Output]]:
    """Each output with the index of its pair."""
    if layout is not Layout.GEAR:
        yield from ((0, each) for each in (*_SET_OUTPUTS, *_MESH_OUTPUTS))
    if layout is Layout.PLANETARY:
        yield from ((1, replace(each, name=f"Ring{each.name}")) for each in _MESH_OUTPUTS)

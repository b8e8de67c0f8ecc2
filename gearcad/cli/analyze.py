"""`gearcad analyze`."""

from collections.abc import Mapping, Sequence
from typing import Any

from gearcad.cli.tables import print_notes, print_table, row
from gearcad.cli.terminal import AsJson, DesignFile, open_design, print_json, warn
from gearcad.text import printable
from gearcad.units import Units

# Each entry is a key and its kind of quantity. The label is the key in words, unless it is here.
_LABELS = {
    "least_profile_shift": "Least shift against rack undercut",
    "largest_angle_for_tip": "Largest angle for a 0.2-module tip",
    "largest_angle_for_contact": "Largest angle for contact ratio 1.1",
    "non_contact_pitch_factor": "Non-contact pitch factor",
    "contact_stress": "Highest contact stress",
    "contact_place": "  from the pitch point",
    "normal_force": "  normal force",
    "hertz_pressure": "  Hertz pressure",
    "contact_width": "  contact width",
    "subsurface_shear": "  subsurface shear",
    "subsurface_shear_depth": "  depth of that shear",
    "single_contact_stress": "Stress at inner single contact",
    "nominal_contact_stress": "Nominal stress at the pitch point",
}
_PART = (
    "kind teeth module:length helix_angle:angle herringbone lead:length face_width:length "
    "reference_diameter:length tip_diameter:length root_diameter:length addendum:length "
    "dedendum:length tooth_thickness:length tip_thickness:length tip_land:length profile_shift "
    "least_profile_shift clearance:length fillet least_fillet_radius:length"
)
_PART_FLANK = (
    "pressure_angle:angle transverse_pressure_angle:angle base_diameter:length "
    "form_diameter:length intersection_angle:angle undercut largest_angle_for_tip:angle"
)
_MESH = (
    "center_distance:length backlash:length ratio asymmetry_factor non_contact_pitch_factor "
    "overlap_ratio pitch_line_speed:speed"
)
_FLANKS = (
    "pressure_angle:angle contact_ratio nominal_contact_ratio total_contact_ratio pitch_factor "
    "meshing approach_sliding_factor recess_sliding_factor largest_angle_for_contact:angle"
)
_LOADED = (
    "torque:torque efficiency:fine power_loss:power tangential_force:force radial_force:force "
    "axial_force:force bearing_load:force contact_stress:stress contact_place:length "
    "normal_force:force hertz_pressure:stress contact_width:length subsurface_shear:stress "
    "subsurface_shear_depth:length single_contact_stress:stress nominal_contact_stress:stress"
)
_BEAM = (
    "root_stress:stress form_factor stress_correction friction_factor section_diameter:length "
    "section_thickness:length bending_arm:length fillet_radius:length"
)
_PLANETARY = "planets held input output ratio:fine planet_gap:length"
_HELICAL_ONLY = (
    "helix_angle herringbone transverse_pressure_angle overlap_ratio total_contact_ratio "
    "axial_force"
)
_SIDES = ("drive", "coast")


def run(file: DesignFile, as_json: AsJson = False) -> None:
    """Print geometry, mesh and closed-form stresses."""
    from gearcad.commands.analyze import analyze

    result = analyze(open_design(file))
    if as_json:
        print_json(result)
    else:
        _print_result(result)
    warn(result["warnings"])


def _print_result(result: Mapping[str, Any]) -> None:
    parts, units = result["parts"], Units(result["units"])
    helical = any(part["helix_angle"] for part in parts.values())

    def rows(keys: str, columns: Sequence[Mapping[str, Any]]) -> list[list[str]]:
        entries = (entry.partition(":")[::2] for entry in keys.split())
        return [
            row(_label(key), (each.get(key) for each in columns), *_format(units, kind))
            for key, kind in entries
            if helical or key not in _HELICAL_ONLY.split()
        ]

    if result["name"]:
        print(printable(result["name"]), end="\n\n")
    print_table(["Parts", *parts], rows(_PART, list(parts.values())))
    flanks = {f"{name} {side}": part[side] for name, part in parts.items() for side in _SIDES}
    print_table(["Flanks", *flanks], rows(_PART_FLANK, list(flanks.values())))
    if planetary := result.get("planetary"):
        print_table(["Planetary set", ""], rows(_PLANETARY, [planetary]))
        _print_members(planetary, units)
    for name, mesh in (result.get("meshes") or {"-".join(parts): result}).items():
        sides = [mesh[side] for side in _SIDES]
        print_table([f"Mesh {name}" if len(parts) > 1 else "Tooth", ""], rows(_MESH, [mesh]))
        sliding = [
            row(f"Specific sliding at {part} root", (s["specific_sliding"][part] for s in sides))
            for part in sides[0].get("specific_sliding", ())
        ]
        if len(parts) > 1:
            print_table(["In operation", *_SIDES], [*rows(_FLANKS, sides), *sliding])
        print_table(["Under load", *_SIDES], rows(_LOADED, sides))
        beams = {
            f"{part} {side}": mesh[side]["beam"][part]
            for part in parts
            for side in _SIDES
            if part in mesh[side].get("beam", ())
        }
        print_table(["Root, by beam theory", *beams], rows(_BEAM, list(beams.values())))
    print_notes("Methods", result["methods"])
    print_notes("Left out, and derived", result["derived"])


def _print_members(planetary: Mapping[str, Any], units: Units) -> None:
    members = ("sun", "carrier", "ring", "planet")
    speeds, torques = planetary["speeds"] or {}, planetary["torques"] or {}
    print_table(
        ["Members", *members[:-1], "planet on its pin"],
        [
            row("Speed", map(speeds.get, members), 1, "rpm"),
            row("Torque", map(torques.get, members), *_format(units, "torque")),
        ],
    )


def _label(key: str) -> str:
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


def _format(units: Units, kind: str) -> tuple[int, str]:
    """The decimals and the unit of a kind of quantity."""
    metric = units is Units.MM
    return {
        "": (3, ""),
        "fine": (4, ""),
        "angle": (3, "deg"),
        "length": (units.decimals, units.length),
        "force": (1, units.force),
        "torque": (3, units.torque),
        "stress": (1 if metric else 0, units.stress),
        "speed": (2, "m/s" if metric else "ft/min"),
        "power": (1, "W"),
    }[kind]

"""The module and pressure angles, from [mesh] or from base diameters."""

import math

from gearcad.errors import DesignError
from gearcad.geometry.flank import Side, involute
from gearcad.geometry.resolve.draft import Basis, Draft, Log
from gearcad.geometry.resolve.measured import measured_thickness
from gearcad.geometry.resolve.rounding import diameter_rounding
from gearcad.geometry.solve import find_root
from gearcad.geometry.spec import PITCH_KEYS, GeometrySpec, MeshSpec, PartSpec
from gearcad.notices import Notice
from gearcad.tables import at_most_one
from gearcad.units import Units

MODULE_RANGE = (0.01, 200.0)
"""In mm. Outside it, the fixed tolerances of CAD kernels no longer suit the teeth."""
_UNLIKELY_INCH_MODULE = 0.5


def find_basis(spec: GeometrySpec, log: Log) -> Basis:
    mesh, units = spec.mesh, spec.units
    at_most_one(mesh, "mesh", *PITCH_KEYS)
    if mesh.herringbone and not mesh.helix_angle:
        raise DesignError("mesh.herringbone", "needs a helix_angle, such as 30")
    cosine = math.cos(math.radians(mesh.helix_angle))
    module = _stated_module(mesh, units)
    base_modules = _base_modules(spec)
    if module is None:
        if not base_modules:
            raise DesignError(
                "mesh.module", "is missing", advice="give module or diametral_pitch in [mesh]"
            )
        module = _natural_module(spec, base_modules) * cosine
        log.derived["mesh.module"] = "from the base diameters"
    if not MODULE_RANGE[0] <= module * units.millimeters <= MODULE_RANGE[1]:
        raise DesignError(
            f"mesh.{mesh.pitch_key or 'module'}",
            f"gives a module of {module * units.millimeters:.4g} mm",
            advice=f"it must be from {MODULE_RANGE[0]:g} to {MODULE_RANGE[1]:g} mm",
        )
    in_inches = mesh.pitch_key in ("module", "transverse_module") and units is Units.INCH
    if in_inches and module >= _UNLIKELY_INCH_MODULE:
        key, stated = f"mesh.{mesh.pitch_key}", mesh.module or module / cosine
        cause = f"{key} is in inches here, so it is {stated * 25.4:g} mm"
        advice = 'if that is not meant, give diametral_pitch or set units = "mm"'
        log.notices.append(
            Notice("module-in-inches", key, cause, advice, module, _UNLIKELY_INCH_MODULE)
        )
    drive, coast = (_angle(spec, side, module / cosine, base_modules) for side in Side)
    rounding = diameter_rounding(mesh)
    return Basis(units, module, drive, coast, mesh.helix_angle, mesh.herringbone, rounding)


def _stated_module(mesh: MeshSpec, units: Units) -> float | None:
    """The normal module, from whichever key gives it."""
    if mesh.diametral_pitch is not None:
        return 25.4 / units.millimeters / mesh.diametral_pitch
    if mesh.circular_pitch is not None:
        return mesh.circular_pitch / math.pi
    if mesh.transverse_module is not None:
        return mesh.transverse_module * math.cos(math.radians(mesh.helix_angle))
    return mesh.module


def stated_thickness(part: Draft) -> float | None:
    """The transverse thickness that the user fixed, or None. Checks the base diameters too."""
    spec, basis, tooth = part.spec, part.basis, part.tooth()
    for side in Side:
        stated, actual = spec.of_side(side, "base_diameter"), 2 * tooth.flank(side).base_radius
        if stated is not None and abs(stated - actual) > basis.units.micrometer:
            raise part.error(
                f"{side}_base_diameter",
                f"is {basis.units.show(abs(stated - actual))} off the {basis.units.show(actual)} "
                "that the other values give",
                advice="correct it or leave it out",
            )
    bases = {side: 2 * tooth.flank(side).base_radius for side in Side}
    meeting = _meeting_diameter(part.name, spec, bases, basis.units.micrometer)
    given = measured_thickness(part)
    if spec.tooth_thickness is not None:
        given = spec.tooth_thickness * basis.stretch
    if meeting is None:
        return given
    width = sum(
        involute(math.acos(bases[side] / meeting)) - involute(tooth.flank(side).pressure_angle)
        for side in Side
    ) / abs(part.curvature)
    thickness = float(width if part.curvature > 0 else basis.pitch - width)
    if given is not None and abs(given - thickness) > basis.units.micrometer:
        raise part.error(
            part.thickness_key,
            f"is {basis.units.show(abs(given - thickness) / basis.stretch)} off what the "
            "intersection angles give",
            advice="leave one of them out",
        )
    return thickness


def _meeting_diameter(
    name: str, spec: PartSpec, bases: dict[Side, float], rounding: float
) -> float | None:
    """Where the two involutes intersect. One angle fixes it; a second must agree."""
    diameters = {
        side: bases[side] / math.cos(math.radians(angle))
        for side in Side
        if (angle := spec.of_side(side, "intersection_angle")) is not None
    }
    if not diameters:
        return None
    side, diameter = next(iter(diameters.items()))
    if diameter <= max(bases.values()):
        least = math.degrees(math.acos(bases[side] / max(bases.values())))
        raise DesignError(
            f"{name}.{side}_intersection_angle",
            "puts the involutes' meeting inside a base circle",
            advice=f"it must be more than {least:.4f}",
        )
    if abs(diameters.get(Side.COAST, diameter) - diameter) > rounding:
        expected = math.degrees(math.acos(bases[Side.COAST] / diameter))
        raise DesignError(
            f"{name}.coast_intersection_angle",
            f"must be {expected:.5f} for the involutes to meet on one circle",
            advice="correct it or leave it out",
        )
    return diameter


def _base_modules(spec: GeometrySpec) -> dict[Side, float]:
    """Base diameter over teeth, from the first part that states each flank's."""
    found: dict[Side, float] = {}
    for name, part in spec.parts.items():
        for side in Side:
            if (diameter := part.of_side(side, "base_diameter")) is not None:
                found.setdefault(side.other if name == "ring" else side, diameter / part.teeth)
    return found


def _angle(spec: GeometrySpec, side: Side, module: float, base_modules: dict[Side, float]) -> float:
    mesh = spec.mesh
    if None not in (mesh.pressure_angle, mesh.drive_pressure_angle, mesh.coast_pressure_angle):
        raise DesignError(
            "mesh.pressure_angle", "does nothing beside both flanks' angles", advice="remove it"
        )
    normal = getattr(mesh, f"{side}_pressure_angle") or mesh.pressure_angle
    if normal is not None:
        return math.atan(math.tan(math.radians(normal)) / math.cos(math.radians(mesh.helix_angle)))
    if side in base_modules:
        if (
            not math.cos(math.radians(80))
            <= base_modules[side] / module
            <= math.cos(math.radians(1))
        ):
            name = next(n for n, part in spec.parts.items() if any(_base_diameters(part)))
            raise DesignError(
                f"{name}.{side}_base_diameter",
                "gives no pressure angle from 1 to 80 degrees at the reference circle",
                advice="check it against the module, the teeth and the center distance",
            )
        return math.acos(base_modules[side] / module)
    if base_modules or getattr(mesh, f"{side.other}_pressure_angle") is not None:
        raise DesignError(
            f"mesh.{side}_pressure_angle",
            "is missing",
            advice=f"give it or a {side}_base_diameter, or pressure_angle for both flanks",
        )
    return math.atan(math.tan(math.radians(20)) / math.cos(math.radians(mesh.helix_angle)))


def _base_diameters(part: PartSpec) -> list[float | None]:
    return [part.of_side(side, "base_diameter") for side in Side]


def _natural_module(spec: GeometrySpec, base_modules: dict[Side, float]) -> float:
    """Direct design has no reference circle. Take the operating pitch circle as one.

    A single gear takes the circle on which tooth and space are equal.
    """
    (first_name, first), *others = list(spec.parts.items())[:2]
    if len(base_modules) < 2:
        missing = next(side for side in Side if side not in base_modules)
        raise DesignError(
            f"{first_name}.{missing}_base_diameter", "is missing", advice="give it, or a module"
        )
    parts = [(first_name, first), *(each for each in others if each[0] != "rack")]
    signed_teeth = [-part.teeth if part.internal else part.teeth for _, part in parts]
    if spec.mesh.center_distance is not None and len(parts) == 2 and sum(signed_teeth) != 0:
        return 2 * spec.mesh.center_distance / abs(sum(signed_teeth))
    meetings = []
    for name, part in parts:
        bases = {side: base_modules[side] * part.teeth for side in Side}
        if (meeting := _meeting_diameter(name, part, bases, spec.units.micrometer)) is None:
            raise DesignError(
                f"{name}.drive_intersection_angle",
                "is missing",
                advice="give it, or a module in [mesh]",
            )
        meetings.append(meeting / part.teeth)

    def spread(module: float) -> float:
        return float(sum(involute(math.acos(base / module)) for base in base_modules.values()))

    def play(module: float) -> float:
        """In modules: the pitch, or half of it for a single gear, less the teeth."""
        filled = sum(
            teeth * (spread(meeting) - spread(module)) / 2 + (math.pi if teeth < 0 else 0.0)
            for teeth, meeting in zip(signed_teeth, meetings, strict=True)
        )
        return math.pi * len(parts) / 2 - filled

    least, most = max(base_modules.values()) * 1.001, 6 * min(base_modules.values())
    if play(least) * play(most) > 0:
        raise DesignError(
            f"{first_name}.drive_intersection_angle",
            "gives teeth too thin to have a pitch circle",
            advice="raise it, or give a module in [mesh]",
        )
    return find_root(play, least, most)

"""The keys of a part. Where the outline shows a key's effect, it is measured there."""

from math import acos, cos, pi, radians, sqrt, tan

import ezdxf
import numpy as np

import gearcad
from tests.designfile.keys.case import PAIR, RACK, RING, Case, at, built, changed
from tests.support.designs import part

ANGLES = {"drive": radians(28), "coast": radians(22)}
DIRECT = {
    "mesh": {"center_distance": 103.5},
    "pinion": part(28, drive_base_diameter=70.4, coast_base_diameter=76.1, tip_diameter=89),
    "gear": part(41, drive_intersection_angle=37.5, tip_diameter=128),
}
DIRECT_DRIVE = changed(DIRECT, {"pinion.drive_intersection_angle": 40})
DIRECT_COAST = changed(DIRECT, {"pinion.coast_intersection_angle": 34})
CIRCULAR = changed(PAIR, {"gear.fillet": "circular"})
HOBBED = changed(PAIR, {"gear.fillet": "rack", "gear.tool_tip_radius": 0.4})
# The largest tip radius on a rack with an addendum of 2.5.
FULL_ROUND = (pi - 2.5 * sum(map(tan, ANGLES.values()))) / (tan(radians(31)) + tan(radians(34)))
BORED = changed(PAIR, {"gear.bore": 25})
KEYED = changed(BORED, {"gear.keyway": True})


def involute(angle):
    return tan(angle) - angle


def outline(design, name="gear"):
    return design.parts[name].outline.points(1e-6)


def outline_diameters(design):
    radii = abs(outline(design))
    return 2 * radii.min(), 2 * radii.max()


def tips_counted(design):
    points = outline(design)
    is_high = abs(points) > abs(points).max() - 0.5
    return np.count_nonzero(is_high & ~np.roll(is_high, 1))


def flank_angle(design, side, diameter):
    """The polar angle from the middle of the gear's first tooth to its flank."""
    points = outline(design)
    # The pinion drives counterclockwise, and both parts have their drive flanks on that side.
    angles = np.angle(points) * (1 if side == "drive" else -1)
    flank = (angles > 0.006) & (angles < pi / 64) & (abs(points) > 63)
    order = np.argsort(abs(points[flank]))
    return np.interp(diameter / 2, abs(points[flank])[order], angles[flank][order])


def thickness(design):
    return 64 * (flank_angle(design, "drive", 128) + flank_angle(design, "coast", 128))


def relief_depth(side, diameter):
    """How far the gear's flank lies under its involute, along the normal."""

    def measure(design):
        base = 64 * cos(ANGLES[side])
        unrelieved = pi / 128 + involute(ANGLES[side]) - involute(acos(2 * base / diameter))
        return (unrelieved - flank_angle(design, side, diameter)) * base

    return measure


def relief_cases(side):
    """Relief grows with the roll length from its start to the tip, at a diameter of 132."""
    roll = {d: sqrt(d**2 - (128 * cos(ANGLES[side])) ** 2) for d in (129, 130, 131, 132)}
    share = {start: (roll[131] - roll[start]) / (roll[132] - roll[start]) for start in (129, 130)}
    base = changed(PAIR, {f"gear.{side}_tip_relief": 0.02, f"gear.{side}_relief_start": 129})
    depth = relief_depth(side, 131)
    expected = {
        "tip_relief": (0.03, 0.03 * share[129]),
        "relief_start": (130, 0.02 * share[130]),
        "relief_shape": ("parabolic", 0.02 * share[129] ** 2),
    }
    # Relief itself moves a point along the roll length, by 1 % of the relieved part here.
    return [
        Case(f"gear.{side}_{name}", value, depth, there, base, within=3e-4)
        for name, (value, there) in expected.items()
    ]


def tip_bend(design):
    """The radius of the tightest bend near the tip; a sharp corner has next to none."""
    points = outline(design)
    first, middle, last = points[:-2], points[1:-1], points[2:]
    curvature = 2 * abs(np.sin(np.angle((last - middle) / (middle - first)))) / abs(last - first)
    return 1 / curvature[abs(middle) > 65].max()


def flank_end(design):
    """The diameter of the lowest corner near the tip."""
    points = outline(design)
    turns = abs(np.angle((points[2:] - points[1:-1]) / (points[1:-1] - points[:-2])))
    radii = abs(points[1:-1])
    return 2 * radii[(turns > 0.2) & (radii > 65)].min()


def hobbed_form_diameter(side, tip_radius):
    """Where the straight flank of a rack with an addendum of 2.5 ends (ISO 21771)."""
    sin = np.sin(ANGLES[side])
    roll = 64 * sin - (2.5 - tip_radius * (1 - sin)) / sin
    return 2 * np.hypot(64 * cos(ANGLES[side]), roll)


def form_diameters(design):
    gear = design.parts["gear"]
    return gear.drive.form_diameter, gear.coast.form_diameter


def hobbed_case(key, drive, coast):
    expected = hobbed_form_diameter("drive", drive), hobbed_form_diameter("coast", coast)
    return Case(f"gear.{key}", 0.3, form_diameters, expected, HOBBED)


def bore_corners(design):
    with built(design, "dxf") as folder:
        _, bore = ezdxf.readfile(folder / "gear.dxf").modelspace()
    return np.array([complex(x, y) for x, y in bore.get_points("xy")])


def keyway(design):
    """Its width, and its depth beyond the bore."""
    points = bore_corners(design)
    floor = points[points.real > points.real.max() - 1e-9]
    return np.ptp(floor.imag), points.real.max() - 12.5


def volume_lost(design):
    """To crowning, for each unit of the area of the flanks above the form circles."""
    plain = design.replace(pinion={"crowning": 0})
    volumes = [gearcad.to_cadquery(each.parts["pinion"]).Volume() for each in (plain, design)]
    area = 0
    for flank in (plain.parts["pinion"].drive, plain.parts["pinion"].coast):
        area += 20 * 10 * (44**2 - flank.form_diameter**2) / (4 * flank.base_diameter)
    return (volumes[0] - volumes[1]) / area


CASES = [
    Case("gear.teeth", 70, tips_counted, 70, PAIR),
    Case("gear.internal", True, outline_diameters, (124, 133), PAIR),
    Case(
        "gear.profile_shift",
        -0.1,
        thickness,
        pi - 0.2 * (tan(ANGLES["drive"]) + tan(ANGLES["coast"])),
        PAIR,
        within=1e-5,
    ),
    Case("gear.tooth_thickness", 3.0, thickness, 3.0, PAIR, within=1e-5),
    Case(
        "pinion.drive_base_diameter",
        70.5,
        at("parts.gear.drive.base_diameter"),
        70.5 * 41 / 28,
        DIRECT_DRIVE,
    ),
    Case(
        "pinion.coast_base_diameter",
        76.2,
        at("parts.gear.coast.base_diameter"),
        76.2 * 41 / 28,
        DIRECT_DRIVE,
    ),
    # Both flanks meet on one circle.
    Case(
        "pinion.drive_intersection_angle",
        39.9,
        at("parts.pinion.coast.intersection_angle"),
        np.degrees(acos(76.1 / 70.4 * cos(radians(39.9)))),
        DIRECT_DRIVE,
    ),
    Case(
        "pinion.coast_intersection_angle",
        33.9,
        at("parts.pinion.drive.intersection_angle"),
        np.degrees(acos(70.4 / 76.1 * cos(radians(33.9)))),
        DIRECT_COAST,
    ),
    Case("gear.tip_diameter", 131, outline_diameters, (123, 131), PAIR, within=1e-5),
    Case("gear.addendum", 1.8, outline_diameters, (123, 131.6), PAIR, within=1e-5),
    Case("gear.clearance", 0.3, outline_diameters, (123.4, 132), PAIR, within=1e-5),
    Case("gear.root_diameter", 122.8, outline_diameters, (122.8, 132), PAIR, within=1e-5),
    Case("gear.tip_radius", 0.1, tip_bend, 0.1, PAIR, within=1e-3),
    Case("gear.tip_chamfer", 0.1, flank_end, 131.8, PAIR),
    *relief_cases("drive"),
    *relief_cases("coast"),
    # A parabola's mean is a third of its height. The fillets lose a little too.
    Case("pinion.crowning", 0.03, volume_lost, 0.011, PAIR, within=0.001),
    Case(
        "gear.fillet",
        "rack",
        form_diameters,
        (hobbed_form_diameter("drive", FULL_ROUND), hobbed_form_diameter("coast", FULL_ROUND)),
        changed(PAIR, {"gear.clearance": 0.5}),
    ),
    Case("gear.fillet_radius", 0.3, at("parts.gear.fillet.least_radius"), 0.3, CIRCULAR),
    hobbed_case("tool_tip_radius", 0.3, 0.3),
    hobbed_case("drive_tool_tip_radius", 0.3, 0.4),
    hobbed_case("coast_tool_tip_radius", 0.4, 0.3),
    Case("gear.bore", 20, lambda design: 2 * abs(bore_corners(design)).max(), 20, BORED),
    # DIN 6885-1 for bores over 22 and up to 30 mm.
    Case("gear.keyway", True, keyway, (8, 3.3), BORED),
    Case("gear.keyway_width", 5, keyway, (5, 3.3), KEYED),
    Case("gear.keyway_depth", 2, keyway, (8, 2), KEYED),
    Case("gear.rim_diameter", 170, at("parts.gear.rim_diameter"), 170, RING),
    Case("rack.back_height", 9, at("parts.rack.back_height"), 9, RACK),
]

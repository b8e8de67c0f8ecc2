"""The keys at the top, and those of [mesh], [planetary], [load] and [material]."""

from math import cos, pi, radians, sin, sqrt, tan

import gearcad
from tests.designfile.keys.case import PAIR, PLANETARY, WITH_PART, Case, analyzed, at, changed

PLAIN = changed(PAIR, {"mesh": {"module": 2}})
HELICAL = changed(PAIR, {"mesh.helix_angle": 15})
LOADED = changed(PAIR, {"load.torque": 30})


def angles(design):
    pinion = design.parts["pinion"]
    return pinion.drive.pressure_angle, pinion.coast.pressure_angle


def tip_leans_counterclockwise(design):
    """The tip leans away from the flank with the higher pressure angle, here the leading one."""
    points = design.parts["pinion"].outline.points(1e-3)
    first_tip = points[(points.real > 21.9) & (abs(points.imag) < 2)]
    return bool(first_tip.imag.max() + first_tip.imag.min() > 0)


def pitch_point_stress(torque, steel=(207_000, 0.3), other=(207_000, 0.3)):
    """Hertz's pressure in PAIR, with all the load on one pair of teeth."""
    compliance = sum((1 - poisson**2) / modulus for modulus, poisson in (steel, other))
    force, curvature = 1000 * torque / (20 * cos(radians(28))), (1 / 20 + 1 / 64) / sin(radians(28))
    return sqrt(force / 10 * curvature / (pi * compliance))


def single_pair_stress(design):
    """The nominal stress, less the contact ratio factor of ISO 6336-2."""
    drive = gearcad.analyze(design)["drive"]
    return drive["nominal_contact_stress"] / sqrt((4 - drive["contact_ratio"]) / 3)


def loss_over_textbook_loss(design):
    """With equal shares, the loss per friction is pi (1/z1 + 1/z2) (e1^2 + e2^2) / (e1 + e2)."""
    angle, pitch = radians(28), 2 * pi * cos(radians(28))
    parts = [
        (sqrt((r + 2) ** 2 - (r * cos(angle)) ** 2) - r * sin(angle)) / pitch for r in (20, 64)
    ]
    per_friction = pi * (1 / 20 + 1 / 64) * (parts[0] ** 2 + parts[1] ** 2) / sum(parts)
    return (1 - gearcad.analyze(design)["drive"]["efficiency"]) / per_friction


POM = (2800, 0.3)
CASES = [
    Case("name", "Pump", analyzed("name"), "Pump", PAIR),
    # 30 lbf in on a radius of 20 in, where it was 30 N m on 20 mm.
    Case("units", "inch", analyzed("drive.tangential_force"), 1.5, LOADED),
    Case("rotation", "cw", tip_leans_counterclockwise, True, PAIR),
    Case("mesh.rotation", "cw", tip_leans_counterclockwise, True, PAIR),
    Case("mesh.module", 2.5, at("parts.pinion.reference_diameter"), 50, PAIR),
    Case("mesh.diametral_pitch", 10, at("parts.pinion.module"), 2.54, PAIR, "mesh.module"),
    Case("mesh.pressure_angle", 24, angles, (24, 24), PLAIN),
    Case("mesh.drive_pressure_angle", 31, angles, (31, 22), PAIR),
    Case("mesh.coast_pressure_angle", 23, angles, (28, 23), PAIR),
    Case("mesh.center_distance", 84.3, at("pairs.0.center_distance"), 84.3, PAIR),
    Case("mesh.backlash", 0.1, at("parts.pinion.tooth_thickness"), pi - 0.05, PAIR),
    Case("mesh.helix_angle", 10, at("parts.pinion.lead"), 40 * pi / sin(radians(10)), PAIR),
    Case(
        "mesh.herringbone",
        True,
        analyzed("drive.axial_force"),
        0,
        changed(HELICAL, {"load.torque": 30}),
    ),
    Case(
        "planetary.planets",
        4,
        analyzed("drive.torque"),
        30 / 4,
        changed(PLANETARY, {"load.torque": 30}),
    ),
    Case("planetary.held", "carrier", analyzed("planetary.ratio"), -64 / 20, PLANETARY),
    Case("load.torque", 50, analyzed("drive.radial_force"), 2500 * tan(radians(28)), LOADED),
    Case("load.coast_torque", 10, analyzed("coast.tangential_force"), 500, LOADED),
    Case("load.speed", 1500, analyzed("pitch_line_speed"), pi * 0.04 * 25, LOADED),
    Case("load.friction", 0.05, loss_over_textbook_loss, 0.05, LOADED, within=1e-3),
    Case(
        "material.elastic_modulus",
        2800,
        single_pair_stress,
        pitch_point_stress(30, POM, POM),
        LOADED,
    ),
    Case(
        "material.poisson_ratio",
        0.4,
        single_pair_stress,
        pitch_point_stress(30, (207_000, 0.4), (207_000, 0.4)),
        LOADED,
    ),
    Case(
        "gear.material.elastic_modulus",
        2800,
        single_pair_stress,
        pitch_point_stress(30, POM),
        LOADED,
    ),
    *(
        Case(f"{name}.face_width", 11, at(f"parts.{name}.face_width"), 11, base)
        for name, base in WITH_PART.items()
    ),
]

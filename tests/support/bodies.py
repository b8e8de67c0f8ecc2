"""Random whole parts, and their volumes by integrals that use no solid and no mesh."""

import math
import random

import numpy as np

import gearcad
from gearcad.geometry.mark import top_mark

KINDS = ("spur", "helical", "herringbone", "undercut", "ring", "rack")


def random_body(seed):
    """The kinds take turns. Sizes are often those that make two features end at one place."""
    chance, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    while True:
        try:
            (gear,) = gearcad.define(**_tables(chance, kind)).parts.values()
        except gearcad.DesignError:
            continue
        return gear


def _tables(chance, kind):
    module = chance.choice([0.5, 1, 2, 8])
    scale = module / 25.4 if chance.random() < 0.2 else module
    mesh = {
        "diametral_pitch" if scale != module else "module": 1 / scale
        if scale != module
        else module,
        "drive_pressure_angle": chance.uniform(18, 32),
        "coast_pressure_angle": chance.uniform(15, 25),
        "rotation": chance.choice(["cw", "ccw"]),
    }
    if kind in ("helical", "herringbone") or (kind != "spur" and chance.random() < 0.5):
        mesh["helix_angle"] = chance.choice([-1, 1]) * chance.uniform(8, 40)
        mesh["herringbone"] = kind == "herringbone" or (kind != "helical" and chance.random() < 0.3)
    teeth = {"undercut": (6, 10), "ring": (22, 30), "rack": (1, 5)}.get(kind, (12, 19))
    sizes = {"face_width": chance.choice([3, 5, chance.uniform(2, 16)])}
    part = {"teeth": chance.randint(*teeth), "top_mark": chance.random() < 0.6}
    if kind == "ring":
        part["internal"] = True
    elif kind != "rack":
        _add_bore_and_hub(chance, part, sizes)
    if kind != "ring" and chance.random() < 0.3:
        part["fillet"] = "rack"
    options = {
        "end_chamfer": (0.85, [0.1, 0.3, 1, chance.uniform(0.01, 2)]),
        chance.choice(["tip_radius", "tip_chamfer"]): (0.4, [0.1]),
        "drive_tip_relief": (0.2, [0.01]),
        "crowning": (0.3, [0.015]),
        "drive_helix_correction": (0.25, [0.015, -0.01]),
        "coast_helix_correction": (0.25, [0.005, -0.015]),
        "end_relief": (0.35, [0.015]),
    }
    for key, (odds, values) in options.items():
        if chance.random() < odds:
            sizes[key] = chance.choice(values)
    if "end_relief" in sizes:
        sizes["end_relief_length"] = chance.choice([0.3, 1, chance.uniform(0.1, 2)])
    part |= {key: size * scale for key, size in sizes.items()}
    name = "rack" if kind == "rack" else "gear"
    return {"units": "mm" if scale == module else "inch", "mesh": mesh, name: part}


def _add_bore_and_hub(chance, part, sizes):
    root = part["teeth"] - 2.5
    shape, bore = chance.choice(["none", "round", "flat", "hex", "key", "both"]), 0.4 * root
    if shape != "none":
        sizes["hex_bore" if shape == "hex" else "bore"] = bore
    if shape in ("flat", "both"):
        sizes["bore_flat"] = bore * chance.uniform(0.6, 0.95)
    if shape in ("key", "both"):
        sizes |= {"keyway_width": bore / 3, "keyway_depth": bore / 8}
    if chance.random() < 0.7:
        sizes["hub_diameter"] = chance.choice([0.6 * root, 0.9 * root, 1.4 * part["teeth"] + 3])
        sizes["hub_length"] = chance.uniform(0.5, 6)


def volume_of(gear):
    """In cubic mm."""
    outline = gear.outline.points(1e-6 * gear.module)
    area = _area(outline) + (math.pi * gear.rim_diameter**2 / 4 if gear.rim_diameter else 0)
    volume = area * gear.face_width - bore_area(gear) * (gear.face_width + (gear.hub_length or 0))
    if gear.hub_diameter:
        volume += math.pi * gear.hub_diameter**2 / 4 * gear.hub_length
    if mark := top_mark(gear):
        volume -= math.pi * mark.diameter**2 / 4 * mark.depth
    volume -= chamfer_volume(gear) + relief_volume(gear)
    return volume * gear.units.millimeters**3


def bore_area(gear):
    if gear.hex_bore:
        return math.sqrt(3) / 2 * gear.hex_bore**2
    radius = (gear.bore or 0) / 2

    def segment(distance):
        """What a chord at that distance from the center cuts off."""
        return radius**2 * math.acos(distance / radius) - distance * math.sqrt(
            radius**2 - distance**2
        )

    area = math.pi * radius**2 - (segment(gear.bore_flat - radius) if gear.bore_flat else 0)
    if gear.keyway:
        shoulder = math.sqrt(radius**2 - gear.keyway.width**2 / 4)
        area += gear.keyway.width * (radius + gear.keyway.depth - shoulder) - segment(shoulder)
    return area


def chamfer_volume(gear):
    """Both ends, as the integral of the depth over the section, by Green's theorem."""
    points = np.concatenate([each.curve.sample(2000) for each in gear.outline.period])
    middles, foot = (points[1:] + points[:-1]) / 2, gear.addendum - gear.end_chamfer
    if gear.kind == "rack":
        depth = np.maximum(middles.imag - foot, 0)
        return -gear.outline.count * (depth**2 * np.diff(points.real)).sum()
    sign = -1 if gear.kind == "internal" else 1
    foot_radius = gear.tip_diameter / 2 - sign * gear.end_chamfer
    depth = np.maximum(sign * (abs(middles) - foot_radius), 0)
    inner = sign * foot_radius * depth**2 / 2 + depth**3 / 3
    return 2 * gear.teeth * (inner * np.angle(points[1:] / points[:-1])).sum()


def relief_at(gear, side, z):
    """The manual's definitions."""
    width, slope = gear.face_width, getattr(gear, f"{side}_helix_correction")
    relief = gear.crowning * (1 - 2 * z / width) ** 2
    relief += np.interp(z, [0, width], [max(-slope, 0), max(slope, 0)])
    if gear.end_relief:
        corners = [0, gear.end_relief_length, width - gear.end_relief_length, width]
        relief += np.interp(z, corners, [gear.end_relief, 0, 0, gear.end_relief])
    return relief


def relief_volume(gear):
    """Each flank turns by its relief over its base radius, and that fades out down the fillet."""
    cells, depth, volume = (np.arange(400) + 0.5) / 400, gear.addendum + gear.dedendum, 0
    heights, z = depth * cells[:, None] - gear.dedendum, gear.face_width * cells
    remains = np.minimum(z, gear.face_width - z) > heights - gear.addendum + gear.end_chamfer
    for side in gearcad.geometry.flank.Side:
        flank = gear.tooth.flank(side)
        form = flank.height_at(gear.fillet.form(side).roll)
        level = np.minimum((heights + gear.dedendum) / (form + gear.dedendum), 1)
        arcs = (1 + gear.tooth.curvature * heights) / math.cos(flank.pressure_angle)
        lost = relief_at(gear, side, z) * arcs * level**2 * (3 - 2 * level) * remains
        volume += gear.teeth * lost.mean() * depth * gear.face_width
    return volume


def _area(points):
    return (points.conjugate() * np.roll(points, -1)).imag.sum() / 2

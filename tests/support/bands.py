"""Seeded designs with tolerances, rolled with shapely at the corners of their bands.

The corners are worked out here from the tables, by the rules of the manual, and not by gearcad.
"""

import itertools
import random
from dataclasses import dataclass

import gearcad
from gearcad.geometry.flank import Side
from tests.support.rolling import Rolling

CHORD = 2e-4
"""In mm: how far the polygons stray. An overlap counts from 2.5 times this."""
EXPANSIONS = {"steel": 11.5e-6, "aluminum": 23e-6, "POM": 110e-6}
LAYOUTS = ("pair", "ring", "rack", "planetary")
FILLETS = ("trajectory", "circular", "rack", "function", "optimized")


def hugging(nodes):
    """A fillet function that stays close to its limit."""
    return nodes.min_distances + 0.5 * (nodes.distances - nodes.min_distances)


def random_tables(seed, layout=None, fillet=None):
    draw = random.Random(seed)
    layout, fillet = layout or draw.choice(LAYOUTS), fillet or draw.choice(FILLETS)
    module = draw.choice([0.5, 1, 1.5, 2, 3])
    mesh = {"module": module, "backlash": "auto", "helix_angle": draw.choice([0, 0, 15, -25])}
    mesh |= {"drive_pressure_angle": draw.uniform(20, 33)}
    mesh |= {"coast_pressure_angle": draw.uniform(17, 25)}
    tables = {"mesh": mesh}
    tolerances = {
        "center_distance": [-draw.uniform(0.02, 0.1) * module, draw.uniform(0.02, 0.1) * module],
        "housing": draw.choice(["steel", "aluminum"]),
        "temperature": [draw.uniform(-20, 20), draw.uniform(20, 70)],
    }
    for name, keys in _parts(draw, layout).items():
        is_external = name not in ("rack", "ring") and not keys.get("internal")
        keys |= {"face_width": 10 * module}
        keys["material"] = {"name": draw.choice(["steel", "steel", "POM"])}
        if fillet != "rack" or is_external:
            keys["fillet"] = hugging if fillet == "function" else fillet
        if fillet == "optimized":
            keys["fillet_nodes"] = 13
        if corner := draw.choice([None, None, "tip_radius", "tip_chamfer"]):
            keys[corner] = draw.uniform(0.03, 0.12) * module
        tables[name] = keys
        tolerances[name] = {
            "tooth_thickness": [-draw.uniform(0, 0.05) * module, draw.uniform(0, 0.02) * module],
            "tip_diameter": [-draw.uniform(0, 0.08) * module, draw.uniform(0, 0.08) * module],
            "runout": draw.uniform(0, 0.03) * module,
        }
    return tables | {"tolerances": tolerances}


def _parts(draw, layout):
    pinion = {"teeth": draw.randint(13, 30), "profile_shift": draw.uniform(-0.1, 0.3)}
    if layout == "planetary":
        sun, planet = 3 * draw.randint(6, 10), 3 * draw.randint(5, 8)
        teeth = {"sun": sun, "planet": planet, "ring": sun + 2 * planet}
        return {name: {"teeth": count} for name, count in teeth.items()}
    if layout == "rack":
        return {"pinion": pinion, "rack": {"teeth": 9}}
    if layout == "ring":
        teeth = pinion["teeth"] + draw.randint(9, 40)
        return {"pinion": pinion, "gear": {"teeth": teeth, "internal": True}}
    return {"pinion": pinion, "gear": {"teeth": draw.randint(18, 60)}}


def without_tolerances(tables, design):
    """The same teeth, with fillets that know nothing of the band."""
    bare = {name: dict(keys) for name, keys in tables.items() if name != "tolerances"}
    bare["mesh"] |= {"center_distance": design.pairs[0].center_distance, "backlash": None}
    for name, part in design.parts.items():
        bare[name] |= {"tooth_thickness": part.tooth_thickness, "addendum": part.addendum}
        bare[name] |= {"profile_shift": None}
    return gearcad.define(**bare)


def center_distances(tables, pair):
    """The tightest and the loosest, with runout and heat counted as a change of the distance."""
    stated, nominal = tables["tolerances"], pair.center_distance
    parts, is_ring = (pair.pinion, pair.gear), pair.gear.kind == "internal"
    first, second = (EXPANSIONS[tables[part.name]["material"]["name"]] for part in parts)
    if pair.gear.kind == "rack":
        growth = first * pair.pinion.reference_diameter / 2
    else:
        teeth = pair.pinion.teeth * (-1 if is_ring else 1), pair.gear.teeth
        growth = nominal * (first * teeth[0] + second * teeth[1]) / sum(teeth)
    per_kelvin = nominal * EXPANSIONS[stated["housing"]] - growth
    heat = [per_kelvin * (each - 20) for each in stated["temperature"]]
    runout = sum(stated[part.name]["runout"] for part in parts) / 2
    least = nominal + stated["center_distance"][0] + min(heat) - runout
    most = nominal + stated["center_distance"][1] + max(heat) + runout
    return (most, least) if is_ring else (least, most)


def corner_pairs(tables, design, index):
    """The pair at `index` with the longest tips: near and far, each with thick and thin teeth."""
    addenda, thicknesses = {}, ({}, {})
    for name, part in design.parts.items():
        lower, upper = tables["tolerances"][name]["tip_diameter"]
        addenda[name] = part.addendum + (-lower if part.kind == "internal" else upper) / 2
        thin, thick = tables["tolerances"][name]["tooth_thickness"]
        thicknesses[0][name] = part.tooth_thickness + thick
        thicknesses[1][name] = part.tooth_thickness + thin
    distances = center_distances(tables, design.pairs[index])
    for distance, thickness in itertools.product(distances, thicknesses):
        made = design.gears.mounted(distance, tooth_thickness=thickness, addendum=addenda)
        yield made.pairs[index]


@dataclass
class Rolled:
    """`backlash_errors` are in mm: what shapely finds at each end of a range, less that end."""

    overlaps: bool
    backlash_errors: list


def roll_corners(tables, design, steps=24, reported=None):
    """With `reported`, the result of `analyze`, the backlash is measured too."""
    overlaps, errors = False, []
    for index, drawn in enumerate(design.pairs):
        pairs = list(corner_pairs(tables, design, index))
        rollings = [Rolling(pair, CHORD / pair.pinion.module) for pair in pairs]
        for rolling, side in itertools.product(rollings, Side):
            overlaps = overlaps or rolling.overlaps(side, steps)
        if reported is None:
            continue
        ends = reported.get("meshes", {drawn.name: reported})[drawn.name]["ranges"]["backlash"]
        for end, rolling in zip(ends, (rollings[0], rollings[-1]), strict=True):
            errors.append(least_play(rolling) - end)
    return Rolled(overlaps, errors)


def least_play(rolling, steps=3):
    """The pinion's free turn, on its operating pitch circle, at the worst of some positions.

    It starts with the drive flanks touching, and turns back until the core is hit. So a play of 0
    can be measured too; what the core lacks of the pinion is then taken off.
    """
    pair = rolling.pair
    radius = pair.pinion.reference_diameter / 2
    if pair.gear.kind != "rack":
        teeth = pair.gear.teeth + pair.pinion.teeth * (-1 if pair.gear.kind == "internal" else 1)
        radius = pair.center_distance * pair.pinion.teeth / teeth

    def is_free(back):
        for turn in rolling.turns(steps):
            gear = rolling.gear_seen_from_pinion(turn, Side.DRIVE, -back / radius)
            if rolling.core.intersects(gear):
                return False
        return True

    free, stuck = 0.0, pair.pinion.module
    while stuck - free > 5e-5:
        middle = (free + stuck) / 2
        free, stuck = (middle, stuck) if is_free(middle) else (free, middle)
    return free - 2.5 * CHORD * radius / (pair.pinion.coast.base_diameter / 2)

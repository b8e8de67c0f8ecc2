"""Seeded designs, from the usual to the absurd."""

import random


def random_tables(seed):
    draw = random.Random(seed)
    module = draw.choice([0.3, 1, 2, 5])

    def sometimes(chance, value):
        return value if draw.random() < chance else None

    def part(teeth):
        corner = draw.choice([None, None, "tip_radius", "tip_chamfer"])
        return {
            "teeth": teeth,
            "face_width": 5 * module,
            "profile_shift": sometimes(0.5, round(draw.uniform(-0.7, 0.9), 3)),
            "clearance": sometimes(0.4, draw.choice([0, 0.02, 0.1, 0.4]) * module),
            "fillet": draw.choice(["trajectory"] * 4 + ["circular", "rack"]),
            **({corner: round(draw.uniform(0.01, 0.15) * module, 4)} if corner else {}),
        }

    teeth = draw.choice([draw.randint(5, 16), draw.randint(12, 45)])
    tables = {
        "rotation": draw.choice(["ccw", "cw"]),
        "mesh": {
            "module": module,
            "drive_pressure_angle": round(draw.uniform(14, 42), 1),
            "coast_pressure_angle": round(draw.uniform(12, 32), 1),
            "backlash": sometimes(0.5, round(draw.uniform(0, 0.15) * module, 4)),
            "helix_angle": sometimes(0.15, draw.randint(-35, 35)),
        },
        "pinion": part(teeth),
    }
    kind = draw.choice(["external"] * 4 + ["internal"] * 3 + ["rack"])
    mate = part(draw.randint(6, 70) if kind != "internal" else teeth + draw.randint(2, 50))
    if kind != "external" and mate["fillet"] == "rack":
        mate["fillet"] = "trajectory"
    if kind == "rack":
        return {**tables, "rack": {**mate, "teeth": 15}}
    return {**tables, "gear": {**mate, "internal": kind == "internal"}}

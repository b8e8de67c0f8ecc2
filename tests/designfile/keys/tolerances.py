"""The table [tolerances], and the keys that say how far a root and its involutes reach."""

from tests.designfile.keys.case import PAIR, WITH_PART, Case, analyzed, at, changed

LEAST, MOST = analyzed("ranges.clearance.0"), analyzed("ranges.clearance.1")
WARM = changed(PAIR, {"tolerances.temperature": [20, 120]})
AUTO = changed(PAIR, {"tolerances.tooth_thickness": 0.04})

# The clearance is 0.5, and the parts stand 84 apart.
CASES = [
    Case("tolerances.center_distance", [-0.02, 0.1], LEAST, 0.48, PAIR),
    Case("tolerances.tooth_thickness", [-0.03, 0], analyzed("ranges.backlash.1"), 0.06, PAIR),
    Case("tolerances.tip_diameter", [-0.1, 0], MOST, 0.55, PAIR),
    Case("tolerances.addendum", [-0.1, 0], MOST, 0.6, PAIR),
    Case("tolerances.runout", 0.02, LEAST, 0.48, PAIR),
    # FrT is 0.9 (0.002 d + 0.55 sqrt(d) + 0.7 m + 12): 15 and 18 um.
    Case("tolerances.accuracy_class", 5, LEAST, 0.5 - (0.015 + 0.018) / 2, PAIR),
    Case("tolerances.swelling", 0.001, LEAST, 0.5 - 0.084, PAIR),
    Case("tolerances.housing_expansion", 21.5, MOST, 0.5 + 0.084, WARM),
    Case("tolerances.housing", "aluminum", MOST, 0.5 + 84 * 100 * (23 - 11.5) * 1e-6, WARM),
    Case(
        "tolerances.temperature",
        [-80, 20],
        LEAST,
        0.5 - 0.084,
        changed(PAIR, {"tolerances.housing_expansion": 21.5}),
    ),
    Case("mesh.backlash", "auto", at("pairs.0.backlash"), 0.08, AUTO, within=2e-4),
    Case("pinion.dedendum", 2.8, at("parts.pinion.root_diameter"), 34.4, PAIR),
    Case("gear.form_diameter", 124, at("parts.gear.drive.form_diameter"), 124, PAIR),
]
for name, base in WITH_PART.items():
    mesh = "meshes.planet-ring." if name == "ring" else ""
    width = analyzed(f"{mesh}ranges.backlash.1")
    CASES.append(Case(f"tolerances.{name}.tooth_thickness", [-0.03, 0], width, 0.03, base))

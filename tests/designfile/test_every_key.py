"""No key of the geometry does nothing: it changes the parts, or it is refused."""

from dataclasses import fields

import pytest

import gearcad
from gearcad.geometry.spec import MeshSpec, PartSpec
from tests.support.designs import mesh, part

MESH_VALUES = {
    "module": 2.5,
    "diametral_pitch": 10,
    "pressure_angle": 22,
    "drive_pressure_angle": 31,
    "coast_pressure_angle": 23,
    "center_distance": 44.3,
    "backlash": 0.1,
    "helix_angle": 10,
    "herringbone": True,
    "rotation": "cw",
}
PART_VALUES = {
    "teeth": 70,
    "face_width": 11,
    "internal": True,
    "profile_shift": -0.1,
    "tooth_thickness": 3.0,
    "drive_base_diameter": 100,
    "coast_base_diameter": 110,
    "drive_intersection_angle": 32,
    "coast_intersection_angle": 27,
    "tip_diameter": 131,
    "addendum": 1.8,
    "tip_radius": 0.1,
    "tip_chamfer": 0.1,
    "drive_tip_relief": 0.01,
    "coast_tip_relief": 0.01,
    "drive_relief_start": 129,
    "coast_relief_start": 129,
    "drive_relief_shape": "parabolic",
    "coast_relief_shape": "parabolic",
    "crowning": 0.01,
    "fillet": "circular",
    "clearance": 0.3,
    "root_diameter": 122,
    "fillet_radius": 0.3,
    "tool_tip_radius": 0.3,
    "drive_tool_tip_radius": 0.3,
    "coast_tool_tip_radius": 0.3,
    "fillet_nodes": 9,
    "min_fillet_radius": 0.3,
    "coast_stress_limit": 2,
    "coast_stress_weight": 1,
    "frozen_fillet": {"center": [0, 3], "angles": [1, 2, 3, 4, 5], "distances": [1] * 5},
    "bore": 20,
    "keyway": True,
    "keyway_width": 5,
    "keyway_depth": 2,
    "rim_diameter": 170,
    "back_height": 9,
    "material": {"elastic_modulus": 3000},
}
BASES = {
    "pair": {"pinion": part(20), "gear": part(64)},
    "ring": {"pinion": part(20), "gear": part(64, internal=True)},
    "single": {
        "gear": part(64, bore=25, fillet="rack", drive_tip_relief=0.02, coast_tip_relief=0.02)
    },
    "rack": {"pinion": part(20), "rack": part(9)},
    "planetary": {"sun": part(20), "planet": part(22), "ring": part(64)},
}


def test_the_lists_here_hold_every_key():
    assert set(MESH_VALUES) == {each.name for each in fields(MeshSpec)}
    assert set(PART_VALUES) == {each.name for each in fields(PartSpec)}


@pytest.mark.parametrize("base", BASES)
def test_each_key_changes_the_design_or_is_refused(base):
    design = gearcad.define(mesh=mesh(28, 22), **BASES[base])

    def outcome(each):
        return each.parts, each.gears.separations, [each.material(name) for name in each.parts]

    assert outcome(design.replace()) == outcome(design)
    changed = 0
    for table, values in [("mesh", MESH_VALUES), (list(design.parts)[-1], PART_VALUES)]:
        for key, value in values.items():
            if key == "internal" and design.parts[table].kind == "internal":
                continue
            try:
                assert outcome(design.replace(**{table: {key: value}})) != outcome(design), key
                changed += 1
            except gearcad.DesignError:
                pass
    assert changed >= 15

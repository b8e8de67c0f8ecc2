"""ISO 1328-1 classes and DIN 3967 allowances, and what inspection data make of them."""

import numpy as np
import pytest

import gearcad
from docs.validation.backlash_ranges import PRINTED, second_stage
from gearcad.shop.gear_data import gear_data
from gearcad.tolerances import accuracy
from tests.support.designs import mesh, pair, part


@pytest.mark.parametrize(
    ("diameter", "module", "width", "grade", "expected"),
    [
        # The pinion and the wheel of ISO/TR 6336-30, example 1, which prints fpT, ffaT and fHbT.
        (141.34, 8, 100, 5, (8.5, 24, 7.5, 9.5, 12, 8, 9.5, 12, 22)),
        (856.355, 8, 100, 5, (9, 35, 8, 9.5, 12, 9, 11, 14, 32)),
        # Worked out from the formulas by another program.
        (68.763, 4.5, 78.74, 6, (9.5, 28, 8.5, 11, 13, 11, 12, 16, 25)),
        (84, 3, 35, 7, (13, 39, 11, 13, 17, 13, 15, 20, 35)),
        (40, 1, 10, 8, (15, 46, 13, 16, 20, 15, 17, 23, 41)),
    ],
)
def test_class_tolerances(diameter, module, width, grade, expected):
    _, *found = (v for *_, v in accuracy.class_tolerances(grade, diameter, module, width).entries())
    assert (*found, accuracy.runout(grade, diameter, module)) == expected


def test_class_tolerances_take_arrays():
    assert list(accuracy.single_pitch(5, np.array([141.34, 856.355]), 8)) == [8.5, 9]


@pytest.mark.parametrize(
    "thickness", [("cd25",) * 3, ([-0.19, -0.13], [-0.255, -0.175], [-0.45, -0.32])]
)
def test_the_backlash_of_the_nrel_gearbox(thickness):
    meshes = gearcad.analyze(second_stage(thickness))["meshes"]
    for name, printed in PRINTED.items():
        assert meshes[name]["ranges"]["backlash"] == pytest.approx(printed, abs=6e-4)


@pytest.mark.parametrize(("code", "units"), [("cd27", "mm"), ("27 CD", "mm"), ("cd27", "inch")])
def test_an_allowance_gives_the_limits_of_thickness_and_span(code, units):
    scale = 25.4 if units == "inch" else 1
    design = gearcad.define(
        units=units,
        mesh={"module": 2 / scale},
        gear=part(50),
        tolerances={"tooth_thickness": code},
    )
    found = gearcad.inspect(design)["parts"]["gear"]
    deviations = np.array([-0.17, -0.07]) / scale
    assert found["tooth_thickness_limits"] == pytest.approx(np.pi / scale + deviations)
    span = found["span"]["length"] + deviations * np.cos(np.radians(20))
    assert found["span"]["limits"] == pytest.approx(span)


def test_the_data_table_has_limits_class_body_and_material():
    design = gearcad.define(
        mesh=mesh(module=3, backlash=0.2),
        pinion=part(28, face_width=35, bore=30, keyway=True),
        gear=part(70, internal=True, tip_diameter=205),
        material={"name": "through-hardened alloy steel", "hardness": 240},
        tolerances={"accuracy_class": 7, "tip_diameter": [-0.05, 0], "center_distance": 0.02},
    )
    pinion, ring = ({r.quantity: r.value for r in rows} for rows in gear_data(design).values())
    expected = {
        "Class, ISO 1328-1": "7",
        "Single pitch fpT": "13",
        "Total helix FbT": "20",
        "Runout, max": "0.0350",
        "Tip diameter, min": "89.9500",
        "Center distance, with gear, max": "63.0200",
        "Keyway width": "8.0000",
        "Across bore and keyway": "33.3000",
        "Hardness": "240",
    }
    assert {label: pinion[label] for label in expected} == expected
    assert (ring["Tip diameter, min"], ring["Tip diameter, max"]) == ("204.9500", "205.0000")


def test_the_older_spelling_counts_but_leaves_the_outline():
    bare = pair(part(20, tip_radius=0.8), 40, backlash=0.1)
    older = bare.replace(inspection={"thickness_tolerance": [-0.4, 0]})
    assert older.parts == bare.parts
    assert gearcad.analyze(older)["ranges"]["backlash"] == pytest.approx([0.1, 0.9])
    own = older.replace(tolerances={"pinion": {"tooth_thickness": [-0.1, 0]}})
    assert gearcad.analyze(own)["ranges"]["backlash"] == pytest.approx([0.1, 0.6])


@pytest.mark.parametrize(
    ("tables", "key", "words"),
    [
        ({"tolerances": {"tooth_thickness": "zz25"}}, "tolerances.tooth_thickness", "cd25"),
        ({"tolerances": {"center_distance": -0.05}}, "tolerances.center_distance", "[-0.05, 0]"),
        ({"tolerances": {"center_distance": 50}}, "tolerances.center_distance", "micrometers"),
        ({"tolerances": {"gear": {"runout": 20}}}, "tolerances.gear.runout", "micrometers"),
        ({"tolerances": {"swelling": 0.5}}, "tolerances.swelling", "0.005"),
        ({"tolerances": {"accuracy_class": 12}}, "tolerances.accuracy_class", "at most 11"),
        ({"tolerances": {"housing": "aluminim"}}, "tolerances.housing", "aluminum"),
        ({"tolerances": {"ring": {"runout": 0.1}}}, "tolerances.ring", "no ring"),
        ({"mesh": {"backlash": "auto"}}, "mesh.backlash", "[tolerances]"),
        (
            {"tolerances": {"tooth_thickness": 0.1}, "inspection": {"thickness_tolerance": 0.2}},
            "inspection.thickness_tolerance",
            "older spelling",
        ),
    ],
)
def test_bad_input_names_its_key_and_what_would_work(tables, key, words):
    with pytest.raises(gearcad.DesignError) as refusal:
        pair(20, 40).replace(**tables)
    assert refusal.value.key == key
    assert words in refusal.value.reason

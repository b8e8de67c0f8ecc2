"""Solids, measured after a round trip through STEP."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface

import gearcad
from gearcad.export.step import step_bytes
from tests.support.designs import mesh, pair, part, single
from tests.support.random_designs import random_tables
from tests.support.shapes import section
from tests.support.solids import read_step, slice_at


def round_trip(gear, folder):
    (folder / "part.step").write_bytes(step_bytes(gear))
    solid = read_step(folder / "part.step")
    assert isinstance(solid, cq.Solid) and solid.isValid()
    return solid


def prism_volume(gear):
    return section(gear, 2e-6 * gear.module).area * gear.face_width * gear.units.millimeters**3


def surface_points(face, count=9):
    """Points all over a curved face, as complex x + iy, and their Z."""
    surface = BRepAdaptor_Surface(face.wrapped)
    us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 3 * count)
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), count)
    xyz = np.array([surface.Value(u, v).Coord() for u in us for v in vs])
    return xyz[:, 0] + 1j * xyz[:, 1], xyz[:, 2]


def some_curved_faces(solid):
    curved = [each for each in solid.Faces() if each.geomType() in ("BSPLINE", "EXTRUSION")]
    return curved[:: max(1, len(curved) // 23)]


@pytest.mark.parametrize(
    ("teeth", "mesh_keys", "keys"),
    [
        (20, mesh(33, 25), {"bore": 12, "keyway": True}),
        (6, mesh(module=0.5), {}),
        (41, mesh(), {"tip_radius": 0.2, "fillet": "rack"}),
        (43, mesh(), {"tip_chamfer": 0.2, "fillet": "circular"}),
        (150, mesh(), {"clearance": 0}),
        (15, mesh(), {"internal": True}),
        (30, mesh(30, 20, module=0.02), {"face_width": 0.2, "drive_tip_relief": 2e-4}),
        (20, mesh(30, 20, module=100), {"face_width": 500, "bore": 500, "keyway": True}),
        (20, mesh(30, 20, helix_angle=30), {"bore": 10}),
        (8, mesh(30, 20, helix_angle=-45), {"face_width": 70}),
        (50, mesh(30, 20, helix_angle=20, rotation="cw"), {"internal": True}),
        (15, mesh(module=1, helix_angle=23, herringbone=True), {"face_width": 5, "bore": 4}),
        (
            15,
            mesh(module=1, helix_angle=45, herringbone=True),
            {"face_width": 5, "bore": 7, "keyway": True},
        ),
        (40, mesh(helix_angle=30, herringbone=True), {"internal": True}),
    ],
)
def test_solid_is_valid_with_plane_ends_and_the_sections_volume(teeth, mesh_keys, keys, tmp_path):
    gear = single(teeth, mesh_keys, **keys)
    built = gearcad.to_cadquery(gear)
    assert built.isValid()
    for solid in (built, round_trip(gear, tmp_path)):
        assert solid.Volume() == pytest.approx(prism_volume(gear), rel=1e-5)
        ends = [f for f in solid.Faces() if f.geomType() == "PLANE" and abs(f.normalAt().z) > 0.99]
        assert sorted(each.Center().z for each in ends) == pytest.approx([0, gear.face_width])
        assert all(len(each.Wires()) == len(gear.contours) for each in ends)


@pytest.mark.parametrize("seed", range(30))
def test_random_parts_are_valid_solids(seed):
    try:
        design = gearcad.define(**random_tables(1000 + seed))
    except gearcad.DesignError:
        design = pair(10 + seed, 30, 30, 18, helix_angle=seed)
    smallest = min(design.parts.values(), key=lambda each: each.teeth)
    solid = gearcad.to_cadquery(smallest)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(prism_volume(smallest), rel=2e-5)


@pytest.mark.parametrize("helix", [0, 30, -45])
@pytest.mark.parametrize(("teeth", "internal", "module"), [(12, False, 10), (45, True, 2)])
def test_flanks_within_ten_nanometers_and_fillets_within_a_hundred(
    teeth, internal, module, helix, tmp_path
):
    gear = single(
        teeth, mesh(33, 18, module=module, helix_angle=helix), internal=internal, face_width=60
    )
    twist = math.tan(math.radians(helix)) / (gear.reference_diameter / 2)
    chains = {
        role: shapely.multilinestrings(
            [
                np.column_stack([points.real, points.imag])
                for each in gear.outline.period
                if each.role == role
                for points in gear.outline.repeat(each.curve.sample(2000)).reshape(teeth, -1)[
                    [-1, 0, 1]
                ]
            ]
        )
        for role in ("flank", "fillet")
    }
    worst = {"flank": [], "fillet": []}
    for face in some_curved_faces(round_trip(gear, tmp_path)):
        points, z = surface_points(face, 4)
        points = points * np.exp(-1j * twist * z)
        pitch = 2 * math.pi / teeth
        points *= np.exp(-1j * pitch * round(np.angle(points.mean()) / pitch))
        misses = {
            r: shapely.distance(shapely.points(points.real, points.imag), c).max()
            for r, c in chains.items()
        }
        role = min(misses, key=misses.get)
        worst[role].append(misses[role])
    assert max(worst["flank"]) < 0.01e-3
    assert max(worst["fillet"]) < 0.1e-3


def test_tips_roots_and_bores_are_true_cylinders(tmp_path):
    for helix in (0, 25):
        gear = single(20, mesh(helix_angle=helix), bore=10, clearance=0.1)
        faces = [
            each for each in round_trip(gear, tmp_path).Faces() if each.geomType() == "CYLINDER"
        ]
        radii = sorted(BRepAdaptor_Surface(each.wrapped).Cylinder().Radius() for each in faces)
        assert radii == pytest.approx(
            [5] + [gear.root_diameter / 2] * 20 + [gear.tip_diameter / 2] * 20
        )


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("helix", [30, -30])
def test_lead_and_hand_measured_on_the_step_file(helix, internal, rotation, tmp_path):
    design = pair(12, part(40, internal=internal), 30, 22, helix_angle=helix, rotation=rotation)
    hands = {"pinion": np.sign(helix), "gear": np.sign(helix) * (1 if internal else -1)}
    for name, gear in design.parts.items():
        rising = next(
            e
            for e in round_trip(gear, tmp_path).Edges()
            if e.geomType() == "BSPLINE" and abs(e.startPoint().z - e.endPoint().z) > 1
        )
        first, last = rising.startPoint(), rising.endPoint()
        turn = np.angle(complex(last.x, last.y) / complex(first.x, first.y))
        lead = math.pi * gear.teeth * 2 / math.cos(math.radians(30)) / math.tan(math.radians(30))
        # A right-handed helix turns counter-clockwise as it rises.
        assert 2 * math.pi * (last.z - first.z) / turn == pytest.approx(
            hands[name] * lead, rel=1e-6
        )


@pytest.mark.parametrize(
    "mesh_keys",
    [{}, {"helix_angle": 15}, {"helix_angle": -20, "herringbone": True, "rotation": "cw"}],
)
def test_racks(mesh_keys, tmp_path):
    rack = gearcad.define(mesh=mesh(35, 20, **mesh_keys), rack=part(5)).parts["rack"]
    assert round_trip(rack, tmp_path).Volume() == pytest.approx(prism_volume(rack), rel=1e-6)


@pytest.mark.parametrize("helix", [0, 20])
@pytest.mark.parametrize("internal", [False, True])
def test_crowning_thins_each_flank_toward_the_ends(internal, helix, tmp_path):
    gear = single(36, mesh(30, 24, helix_angle=helix), crowning=0.02, internal=internal)
    solid, plain = round_trip(gear, tmp_path), section(gear, 1e-5)
    flanks = np.array(
        [each.curve.points(0.5) for each in gear.outline.period if each.role == "flank"]
    )
    for z, depth in [(5, 0), (7.5, 0.005), (0.001, 0.02)]:
        cut = shapely.affinity.rotate(
            slice_at(solid, z), -gear.twist_rate * z, (0, 0), use_radians=True
        )
        gaps = shapely.distance(shapely.points(flanks.real, flanks.imag), cut)
        assert gaps == pytest.approx([depth, depth], abs=4e-4)
        assert plain.buffer(5e-4).contains(cut)


def test_inch_parts_have_their_true_size(tmp_path):
    tables = {
        "mesh": {"diametral_pitch": 10, "helix_angle": 15},
        "gear": part(20, face_width=0.5, bore=0.5),
    }
    gear = gearcad.define(units="inch", **tables).parts["gear"]
    metric = gearcad.define(mesh=tables["mesh"], gear=part(20, face_width=12.7, bore=12.7)).parts[
        "gear"
    ]
    solid = round_trip(gear, tmp_path)
    assert solid.Volume() == pytest.approx(prism_volume(metric), rel=1e-6)
    assert max(each.Z for each in solid.Vertices()) == pytest.approx(12.7)


def test_solids_take_booleans_and_keep_tight_tolerances():
    for helix in (0, 20):
        gear = single(16, mesh(30, 20, helix_angle=helix))
        solid = gearcad.to_cadquery(gear)
        lower = solid.intersect(cq.Solid.makeBox(80, 80, 5, (-40, -40, -1)))
        assert lower.isValid()
        assert lower.Volume() == pytest.approx(0.4 * prism_volume(gear), rel=1e-4)
        assert max(BRep_Tool.Tolerance_s(each.wrapped) for each in solid.Vertices()) < 1e-5

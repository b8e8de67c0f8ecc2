"""Assemblies, read back from STEP and cut into sections."""

import cadquery as cq
import pytest
import shapely

import gearcad
from gearcad.export.step import assembly_step_bytes
from tests.support.designs import mesh, pair, part, template
from tests.support.solids import read_assembly, slice_at

SLACK = 1e-3


def exported(design, folder, turn=0.0):
    path = folder / "assembly.step"
    path.write_bytes(assembly_step_bytes(design.name, design.gears.placements(turn)))
    return read_assembly(path)


def touch_without_overlap(first, second):
    shapely.prepare(first)
    return shapely.dwithin(first, second, SLACK) and not first.intersects(
        second.buffer(-SLACK, quad_segs=1)
    )


@pytest.mark.parametrize(
    "make",
    [
        lambda: pair(13, 19, 30, 22, helix_angle=25, backlash=0.1),
        lambda: pair(14, part(33, internal=True), 30, 26, helix_angle=-20, rotation="cw"),
        lambda: pair(part(13, face_width=13), 17, 28, 22, helix_angle=30, herringbone=True),
        lambda: gearcad.define(mesh=mesh(35, 20, helix_angle=15), pinion=part(18), rack=part(9)),
        lambda: gearcad.define(
            units="inch",
            mesh={"diametral_pitch": 12, "helix_angle": 20, "herringbone": True, "rotation": "cw"},
            pinion=part(18, face_width=0.4),
            rack=part(9, face_width=0.5),
        ),
    ],
)
def test_twisted_pairs_mesh_at_several_sections_and_positions(make, tmp_path):
    design = make()
    for turn, heights in [(0, (2, 9.5)), (7.7, (4, 7))]:
        pinion, mate = exported(design, tmp_path, turn)[1].values()
        for z in heights:
            first, second = slice_at(pinion, z), slice_at(mate, z)
            assert touch_without_overlap(first, second)
    driving = -0.02 if design.parts["pinion"].rotation == "cw" else 0.02
    assert not touch_without_overlap(shapely.affinity.rotate(first, driving, (0, 0)), second)


@pytest.mark.parametrize(("name", "planets"), [("turboprop-stage-1", 3), ("turboprop-stage-2", 5)])
def test_turboprop_stages(name, planets, tmp_path):
    solids = exported(template(name), tmp_path)[1]
    assert list(solids) == ["sun", *(f"planet-{n + 1}" for n in range(planets)), "ring"]
    assert all(solids[each].isValid() for each in ("sun", "planet-1", "ring"))
    sun, *others, ring = (slice_at(each, 5, samples=30) for each in solids.values())
    assert all(touch_without_overlap(mate, each) for each in others for mate in (sun, ring))


@pytest.mark.parametrize(
    "name", ["O'Brien's \\X2\\ ');#1=X(", "Zahnräder 歯車", "pinion", "a/b " + "ä'b" * 90]
)
def test_the_users_name_stays_text(name, tmp_path):
    found, solids = exported(pair(12, 14, 28, 22).replace(name=name), tmp_path)
    assert found == name
    assert list(solids) == ["pinion", "gear"]


def test_cadquery_assembly_has_the_parts_by_name():
    assembly = gearcad.to_cadquery_assembly(pair(12, 18, 28, 22))
    assert isinstance(assembly, cq.Assembly)
    assert gearcad.to_cadquery_assembly(pair(12, 18).replace(name="gear")).name == "gear assembly"
    assert assembly.objects["gear"].loc.toTuple()[0] == pytest.approx((30, 0, 0))

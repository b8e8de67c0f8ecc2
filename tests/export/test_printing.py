"""Meshes for printing, read back by shapely, ADMesh and PrusaSlicer."""

import math
import re
import subprocess

import numpy as np
import pytest
import shapely

import gearcad
from gearcad.export.stl import stl_bytes
from gearcad.manufacturing.printing import loose_placements
from tests.support.bodies import random_body, volume_of
from tests.support.designs import mesh, part, single
from tests.support.meshes import (
    CORE,
    admesh,
    is_watertight,
    mesh_section,
    mesh_volume,
    read_3mf,
    stl_corners,
)
from tests.support.programs import require
from tests.support.shapes import moved, section

WHOLE = {"hex_bore": 5, "hub_diameter": 9, "hub_length": 3, "end_chamfer": 0.4, "top_mark": True}
NAME = 'Zahnräder <&> "歯車"'


@pytest.fixture(scope="module")
def planetary(tmp_path_factory):
    design = gearcad.define(
        name=NAME,
        mesh=mesh(28, 22, module=1, helix_angle=20, herringbone=True, backlash=0.2),
        sun=part(15, face_width=4, **WHOLE),
        planet=part(12, face_width=4, bore=3),
        ring=part(39, face_width=4),
        printing={"offset": 0.08},
    )
    folder = tmp_path_factory.mktemp("printed")
    gearcad.build(design, folder, formats="stl,3mf")
    return folder


@pytest.mark.parametrize(
    ("name", "mesh_keys", "keys"),
    [
        ("gear", {}, part(8, bore=4, bore_flat=3.5, fillet="rack")),
        ("gear", {"helix_angle": 25}, part(17, bore=10, keyway=True)),
        ("gear", {"rotation": "cw"}, part(30, internal=True)),
        ("rack", {"helix_angle": 15}, part(3)),
    ],
)
@pytest.mark.parametrize("offset", [0.15, 0.7])
def test_the_offset_is_the_section_eroded(name, mesh_keys, keys, offset, tmp_path):
    """The larger one takes the tip lands away."""
    tables = {"mesh": mesh(30, 20, **mesh_keys), name: keys, "printing": {"offset": offset}}
    design = gearcad.define(**tables)
    gearcad.build(design, tmp_path, formats="stl,3mf", tolerance=0.005)
    gear, z = design.parts[name], 0.001
    drawn = moved(section(gear), gear.section_motion(z))
    as_stl = stl_corners((tmp_path / f"{name}.stl").read_bytes())
    for corners in (as_stl, read_3mf((tmp_path / f"{name}.3mf").read_bytes())[1][name]):
        found = mesh_section(corners, z)
        assert drawn.buffer(-offset + 0.006, quad_segs=32).contains(found)
        assert found.contains(drawn.buffer(-offset - 0.006, quad_segs=32))
        assert np.ptp(corners[..., 2]) == pytest.approx(10)
        assert is_watertight(corners)


def test_hub_and_chamfer_move_too_and_other_formats_do_not(tmp_path):
    plain = gearcad.define(
        units="inch", mesh={"diametral_pitch": 25.4}, gear=part(20, face_width="4 mm")
    )
    plain = plain.replace(
        gear={"hub_diameter": "9 mm", "hub_length": "3 mm", "end_chamfer": "1 mm"}
    )
    design = plain.replace(printing={"offset": "0.1 mm"})
    result = gearcad.build(design, tmp_path / "moved", formats="stl,csv")
    corners = stl_corners(result.files[0].read_bytes()).reshape(-1, 3)
    radii = np.hypot(corners[:, 0], corners[:, 1])
    assert radii[corners[:, 2] > 6.9] == pytest.approx(4.4)
    assert (radii[corners[:, 2] == 0].max(), radii.max()) == pytest.approx((9.9, 10.9))
    (drawn,) = gearcad.build(plain, tmp_path / "drawn", formats="csv").files
    assert result.files[1].read_bytes() == drawn.read_bytes()
    unused = gearcad.build(design, tmp_path / "moved", formats="csv").warnings
    assert any("printing offset" in each for each in unused)


@pytest.mark.parametrize(("keys", "offset"), [({"bore": 34}, 0.3), ({}, 1.5)])
def test_an_offset_that_destroys_the_part_is_refused(keys, offset, tmp_path):
    design = gearcad.define(mesh=mesh(), gear=part(20, **keys), printing={"offset": offset})
    with pytest.raises(gearcad.DesignError, match=r"printing\.offset"):
        gearcad.build(design, tmp_path, formats="stl")
    assert not list(tmp_path.iterdir())


def test_3mf_has_units_names_and_all_parts_in_mesh(planetary):
    folder = planetary
    model, placed = read_3mf((folder / "assembly.3mf").read_bytes())
    assert model.get("unit") == "millimeter"
    assert model.find(f"{CORE}metadata[@name='Title']").text == NAME
    assert list(placed) == ["sun", "planet-1", "planet-2", "planet-3", "ring"]
    assert all(is_watertight(each) and mesh_volume(each) > 0 for each in placed.values())
    sun, *planets, ring = (mesh_section(each, 1.234) for each in placed.values())
    # Half the backlash along the line of action, and two offsets, part the flanks on both sides.
    gap = 0.1 * math.cos(math.radians(26)) + 2 * 0.08
    for planet in planets:
        assert [planet.distance(sun), planet.distance(ring)] == pytest.approx([gap] * 2, abs=0.02)
    assert shapely.affinity.rotate(sun, 5, (0, 0)).intersects(planets[0])
    assert list(read_3mf((folder / "ring.3mf").read_bytes())[1]) == ["ring"]


def test_prusaslicer_reads_and_slices_them(planetary):
    folder = planetary

    def slicer(*arguments):
        command = [require("prusa-slicer"), "--datadir", folder / "settings", *arguments]
        return subprocess.run(
            command, capture_output=True, text=True, timeout=300, check=True
        ).stdout

    info = slicer("--info", folder / "assembly.3mf")
    assert re.findall(r"manifold = (\w+)", info) == ["yes"] * 5
    volumes = [
        mesh_volume(each) for each in read_3mf((folder / "assembly.3mf").read_bytes())[1].values()
    ]
    assert [float(each) for each in re.findall(r"volume = (\S+)", info)] == pytest.approx(
        volumes, rel=1e-4
    )
    slicer(
        "--export-gcode",
        "--layer-height",
        "0.25",
        "--first-layer-height",
        "0.25",
        "-o",
        folder / "sun.gcode",
        folder / "sun.3mf",
    )
    assert (folder / "sun.gcode").read_text().count(";LAYER_CHANGE") == 7 / 0.25

    content = (folder / "planet.stl").read_bytes()
    (folder / "torn.stl").write_bytes(without_facets(content, 30))
    assert "manifold = no" in slicer("--info", folder / "torn.stl")


def without_facets(content, count):
    left = int.from_bytes(content[80:84], "little") - count
    return content[:80] + left.to_bytes(4, "little") + content[84 + 50 * count :]


@pytest.mark.parametrize("seed", range(100, 106))
def test_admesh_finds_nothing_to_mend(seed, tmp_path):
    gear = random_body(seed)
    content = stl_bytes(gear, gear.module / 200)
    assert admesh(content, tmp_path) == (1, pytest.approx(volume_of(gear), rel=3e-3), 0)
    assert admesh(without_facets(content, 1), tmp_path)[2] > 0


def test_the_stl_header_ends_as_a_c_string():
    header = stl_bytes(single(12, mesh()), 0.01)[:80]
    text, end, _ = header.partition(b"\0")
    assert text.endswith(b", mm")
    assert end == b"\0"


def test_the_default_mesh_suits_a_printer_and_a_stated_tolerance_holds(tmp_path):
    meshing = mesh(module=0.8, helix_angle=30, herringbone=True)
    design = gearcad.define(mesh=meshing, gear=part(15, face_width=8, bore=3))
    (default,) = gearcad.build(design, tmp_path / "default", formats="stl").files
    assert default.stat().st_size < 3e6

    def miss(tolerance):
        spur = gearcad.define(mesh=mesh(), gear=part(12))
        (path,) = gearcad.build(spur, tmp_path, formats="stl", tolerance=tolerance).files
        found = mesh_section(stl_corners(path.read_bytes()), 5)
        return shapely.hausdorff_distance(found, section(spur.parts["gear"], 2e-5))

    assert 0.005 < miss(None) < 0.0101
    assert 0.0005 < miss("1um") < 0.00103


def test_too_large_a_mesh_is_refused_before_it_is_made():
    gear = single(12, mesh(helix_angle=45), face_width=2000)
    with pytest.raises(gearcad.DesignError, match=r"million triangles.*limit is 5 million"):
        stl_bytes(gear, 0.01)


@pytest.mark.parametrize(
    "mate", [{"gear": part(25)}, {"gear": part(40, internal=True)}, {"rack": part(9)}]
)
@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_a_printed_assembly_has_its_backlash_on_both_sides(mate, rotation):
    meshing = mesh(25, 25, backlash=0.2, rotation=rotation)
    design = gearcad.define(mesh=meshing, pinion=part(16, profile_shift=0.3), **mate)
    first, second = (moved(section(p.part), p.motion) for p in loose_placements(design.gears))
    operating = math.radians(design.gears.pairs[0].drive.pressure_angle)
    assert first.distance(second) == pytest.approx(0.1 * math.cos(operating), abs=3e-4)

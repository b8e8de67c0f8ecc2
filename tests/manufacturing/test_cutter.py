"""The exported cutter is rolled through a blank with shapely, and must leave the exported gear."""

import itertools
import math
import random
import re

import ezdxf
import numpy as np
import pytest
import shapely

import gearcad
from tests.support.designs import mesh, pair, part
from tests.support.flat import distances, drawn_loops, with_middles
from tests.support.rolling import assert_rolls
from tests.support.shapes import polygon


def hobbed(teeth, **keys):
    return part(teeth, fillet="rack", **keys)


def cutter_table(path):
    """The number that follows each label of the file's table."""
    words = [each.dxf.text for each in ezdxf.readfile(path).modelspace().query("TEXT")]
    pairs = itertools.pairwise(words)
    return {label: float(value) for label, value in pairs if re.fullmatch(r"[\d.]*\d", value)}


def rolling_miss(folder, cutter_file, gear, change=lambda points: points):
    """In micrometers: between one exported tooth space, and the one that the cutter leaves."""
    micrometer, table = gear.units.micrometer, cutter_table(folder / cutter_file)
    (cutter,) = drawn_loops(folder / cutter_file, 0.05 * micrometer, "CUTTER")
    exported = drawn_loops(folder / f"{gear.name}.dxf", 0.05 * micrometer)[0]
    stretch = 1 / math.cos(math.radians(gear.helix_angle))
    pitch = table["Normal pitch"] * stretch
    radius = gear.module * stretch * gear.teeth / 2
    # The blank's axis is the origin, and the cutter comes from below.
    cutter = change(cutter)
    distance = table[f"{gear.name.capitalize()}: axis to datum line"]
    rack = polygon(stretch * cutter.real + 1j * (cutter.imag - distance))
    tooth = shapely.clip_by_rect(rack, -0.7 * pitch, -1e4, 0.7 * pitch, 0)
    chords = shapely.get_parts(
        tooth.intersection(shapely.LineString([(-1e4, -radius), (1e4, -radius)]))
    )
    middle = min((each.centroid.x for each in chords), key=abs)
    tooth = shapely.get_coordinates(tooth) @ [1, 1j] - middle
    reach = min(3.2 * pitch / radius, 1.6)
    turns = np.linspace(-reach, reach, 500)
    cuts = [polygon((tooth + radius * turn) * np.exp(-1j * turn)) for turn in turns]

    exported = exported * np.exp(-1j * (math.pi / 2 + math.pi / gear.teeth))
    blank = shapely.Point(0, 0).buffer(abs(exported).max(), quad_segs=512)
    left = shapely.get_parts(blank.difference(shapely.union_all(cuts)))
    left = shapely.get_coordinates(max(left, key=lambda each: each.area).exterior) @ [1, 1j]

    def in_space(line):
        points = with_middles(line)
        return points[abs(np.angle(1j * points)) < math.pi / gear.teeth]

    misses = distances(in_space(left), exported).max(), distances(in_space(exported), left).max()
    return max(misses) / micrometer


CASES = {
    "standard": {"mesh": mesh(), "pinion": hobbed(19), "gear": hobbed(40)},
    "undercut": {"mesh": mesh(24, 15), "pinion": hobbed(9), "gear": hobbed(23)},
    "shifted, with backlash": {
        "mesh": mesh(30, 20, backlash=0.2),
        "pinion": hobbed(13, profile_shift=0.4),
        "gear": hobbed(31, profile_shift=-0.2),
        "cutter": {"addendum": 2.6, "tip_radius": 0.45},
    },
    "helical, clockwise": {
        "rotation": "cw",
        "mesh": mesh(28, 18, helix_angle=30, backlash=0.1),
        "pinion": hobbed(11, profile_shift=0.2),
        "gear": hobbed(27),
    },
    "planetary, in inches": {
        "units": "inch",
        "mesh": mesh(26, 20, module=0.1),
        "sun": hobbed(18, face_width=0.5),
        "planet": hobbed(21, face_width=0.5),
        "ring": part(60, face_width=0.5),
    },
}


@pytest.mark.parametrize("case", CASES)
def test_one_cutter_leaves_every_part_within_2_um(case, tmp_path):
    design = gearcad.define(**{"cutter": {}} | CASES[case])
    built = gearcad.build(design, tmp_path, formats="dxf")
    assert [path.name for path in built.files if "cutter" in path.name] == ["cutter.dxf"]
    for gear in list(design.parts.values())[:2]:
        assert rolling_miss(tmp_path, "cutter.dxf", gear) < 2


@pytest.fixture(scope="module")
def own_cutters(tmp_path_factory):
    pinion = hobbed(15, drive_tool_tip_radius=0.7, coast_tool_tip_radius=0.3, profile_shift=0.3)
    design = pair(pinion, hobbed(25, clearance=0.7), 27, 18, backlash=0.1)
    folder = tmp_path_factory.mktemp("cutters")
    gearcad.build(design, folder, formats="dxf")
    return design, folder


@pytest.mark.parametrize("name", ["pinion", "gear"])
def test_without_the_table_each_part_has_its_own(own_cutters, name):
    design, folder = own_cutters
    assert rolling_miss(folder, f"{name}-cutter.dxf", design.parts[name]) < 2


def test_the_check_sees_a_mirrored_cutter_and_one_5_um_too_deep(own_cutters):
    design, folder = own_cutters
    arguments = folder, "pinion-cutter.dxf", design.parts["pinion"]
    assert rolling_miss(*arguments, lambda points: -points.conjugate()) > 100
    assert rolling_miss(*arguments, lambda points: points + 0.005j) > 4


def test_the_cutter_is_dimensioned_and_alone_on_its_layer(own_cutters):
    document = ezdxf.readfile(own_cutters[1] / "pinion-cutter.dxf")
    assert not document.audit().has_errors
    (outline,) = document.modelspace().query("*[layer=='CUTTER']")
    assert outline.closed
    measured = [each.get_measurement() for each in document.modelspace().query("DIMENSION")]
    for size in (math.pi, 2 * math.pi, 0.7, 0.3, 27, 18):
        assert any(each == pytest.approx(size) for each in measured), size


def test_the_default_is_the_standard_hob_and_backlash_sinks_it():
    design = pair(hobbed(20), hobbed(40), backlash=0.2).replace(cutter={})
    # Each tooth is 0.1 thinner, which takes 0.1 / (2 tan 20) more infeed.
    infeed = 0.1 / (2 * math.tan(math.radians(20)))
    for gear in design.parts.values():
        assert gear.dedendum == pytest.approx(2.5 + infeed)
        assert gear.fillet.cutter.drive_radius == pytest.approx(0.76)


def test_a_default_addendum_gives_way_to_steep_flanks_and_long_tips():
    stub = hobbed(30, addendum=1.8)
    steep = gearcad.define(mesh=mesh(38, 30), pinion=stub, gear=stub, cutter={})
    cutter = steep.parts["gear"].fillet.cutter
    assert 2.0 <= cutter.addendum < 2.5
    assert cutter.tip_width > 0
    long = pair(hobbed(30, addendum=2.4), hobbed(40)).replace(cutter={})
    assert long.parts["gear"].dedendum == pytest.approx(2.9)


def test_a_single_stub_gear_takes_a_stub_cutter():
    design = gearcad.define(mesh=mesh(), gear=hobbed(24, addendum=1.6), cutter={"addendum": 2})
    assert design.parts["gear"].root_diameter == pytest.approx(44)


@pytest.mark.parametrize("cutter", [None, {}], ids=["own", "shared"])
def test_a_default_cutter_gives_way_on_shifted_and_ring_pairs(cutter):
    changed = []
    for seed in range(25):
        draw = random.Random(seed)
        pinion = part(draw.randint(17, 40), profile_shift=round(draw.uniform(-0.3, 0.6), 2))
        gear = part(pinion["teeth"] + draw.randint(25, 60), internal=seed % 3 > 0)
        gear["profile_shift"] = round(draw.uniform(-0.4, 0.5), 2)
        design = pair(pinion, gear, draw.choice([20, 25]), 20)
        design = design.replace(pinion={"fillet": "rack"}, cutter=cutter)
        if "cutter-changed" in [notice.code for notice in design.notices]:
            changed.append(design)
    assert len(changed) >= 4
    for design in changed[:4]:
        assert_rolls(design.pairs[0], steps=30)
        assert any("in place of" in warning for warning in design.warnings)


def test_a_stated_radius_does_not_give_way():
    pinion, ring = hobbed(26, profile_shift=-0.1), part(60, internal=True, profile_shift=0.3)
    assert pair(pinion, ring).parts["pinion"].fillet.cutter.drive_radius < 0.76
    with pytest.raises(gearcad.DesignError, match=r"would cut .* into the rack-generated fillet"):
        pair(pinion | {"tool_tip_radius": 0.76}, ring)


@pytest.mark.parametrize(
    ("cutter", "key", "limit"),
    [
        ({"tip_radius": 1.5}, "tip_radius", r"largest that does is ([\d.]+)"),
        ({"addendum": 2.15, "tip_radius": 0.8}, "tip_radius", r"at most ([\d.]+)"),
        ({"addendum": 1.5}, "addendum", r"from ([\d.]+)"),
        ({"addendum": 5}, "addendum", r"to ([\d.]+) mm$"),
    ],
)
def test_a_cutter_that_cannot_work_is_refused_with_one_that_does(cutter, key, limit):
    design = pair(hobbed(30), hobbed(90))
    with pytest.raises(gearcad.DesignError) as refusal:
        design.replace(cutter=cutter)
    assert refusal.value.key == f"cutter.{key}"
    assert design.replace(cutter=cutter | {key: float(re.search(limit, refusal.value.advice)[1])})


@pytest.mark.parametrize(
    ("pinion", "key"),
    [
        (part(20), "cutter"),
        (hobbed(20, tool_tip_radius=0.5), "pinion.tool_tip_radius"),
        (hobbed(20, root_diameter=35), "pinion.root_diameter"),
        (hobbed(20, dedendum=2.5), "pinion.dedendum"),
        (hobbed(20, clearance=0.5), "pinion.clearance"),
    ],
)
def test_what_contradicts_the_cutter_is_refused(pinion, key):
    with pytest.raises(gearcad.DesignError) as refusal:
        pair(pinion, 40).replace(cutter={"addendum": 2.5})
    assert refusal.value.key == key

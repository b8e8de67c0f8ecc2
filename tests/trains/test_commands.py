"""analyze, rate, build and report of a train, against the same stages stated by hand."""

import html
import json
import math
import re

import pytest
from pytest import approx

import gearcad
from tests.support import programs
from tests.support.designs import part
from tests.support.shapes import section
from tests.trains.stages import HELICAL, RING, SLOW, SPUR, train_of, write_train

MOLD = {"mold": {"shrinkage": 0.02}}
BORED = SPUR | {"gear": part(23, bore=8)}


def solids_of(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).solids().vals()


def test_the_capacity_is_that_of_the_weakest_stage_seen_from_the_input(tmp_path):
    def passes(torque):
        train = train_of(tmp_path, [SPUR, SLOW], load={"torque": torque, "speed": 900})
        return gearcad.rate(train, finite_elements=False)

    rating = passes(5)
    by_hand = gearcad.define(**SLOW, rotation="cw", load={"torque": 15, "speed": 300})
    own = gearcad.rate(by_hand, finite_elements=False)
    assert rating["weakest_stage"] == "stage-2"
    assert rating["torque_capacity"] == approx(own["torque_capacity"] / 3)
    assert rating["parts"]["stage-2-gear"] == own["parts"]["gear"]
    assert passes(0.999 * rating["torque_capacity"])["passes"]
    assert not passes(1.001 * rating["torque_capacity"])["passes"]


def test_a_cluster_is_one_solid_with_one_cavity(tmp_path):
    train = train_of(tmp_path, [BORED | MOLD, SLOW | MOLD], {"cluster": True})
    built = gearcad.build(train, tmp_path, formats="step")
    gear, pinion = train.designs[0].parts["gear"], train.designs[1].parts["pinion"]
    bore = math.pi * 4**2
    volume = section(gear).area * 10 + (section(pinion).area - bore) * 14
    (cluster,) = solids_of(tmp_path / "cluster-1-2.step")
    (cavity,) = solids_of(tmp_path / "cluster-1-2-cavity.step")
    (insert,) = solids_of(tmp_path / "cluster-1-2-insert.step")
    assert all(each.isValid() for each in (cluster, cavity, insert))
    assert cluster.Volume() == approx(volume, rel=1e-4)
    assert cavity.Volume() == approx(volume / 0.98**3, rel=1e-4)
    box = insert.BoundingBox()
    hollow = math.pi * (box.xlen / 2) ** 2 * box.zlen - insert.Volume()
    assert hollow == approx((volume + bore * 24) / 0.98**3, rel=1e-3)
    assert len(solids_of(tmp_path / "assembly.step")) == 3
    assert any("mirrored" in note for note in built.notes)


def test_the_solids_of_an_assembly_touch_and_do_not_overlap(tmp_path):
    small = {"pinion": part(12, face_width=4), "gear": part(20, face_width=3)}
    train = train_of(tmp_path, [SPUR | small, HELICAL | small], {"cluster": True})
    children = gearcad.to_cadquery_assembly(train, 25).children
    first, cluster, last = (child.obj.moved(child.loc) for child in children)
    assert [child.name for child in children] == ["stage-1-pinion", "cluster-1-2", "stage-2-gear"]
    nudged = last.translate((-0.3, 0, 0))
    for mate, overlaps in ((first, False), (last, False), (nudged, True)):
        assert (cluster.intersect(mate).Volume() > 0.01) == overlaps


def test_the_second_stage_is_built_mirrored(tmp_path):
    gearcad.build(train_of(tmp_path, [SPUR, SLOW]), tmp_path / "train", formats="csv")
    points = {}
    for rotation in ("ccw", "cw"):
        gearcad.build(gearcad.define(**SLOW, rotation=rotation), tmp_path, formats="csv")
        points[rotation] = (tmp_path / "gear.csv").read_text()
    assert (
        (tmp_path / "train" / "stage-2" / "gear.csv").read_text() == points["cw"] != points["ccw"]
    )


@pytest.mark.parametrize(
    ("stages", "words"),
    [
        ([SPUR | MOLD, SLOW], "only one of its gears is molded"),
        ([SPUR | MOLD, HELICAL | MOLD], "differ in lead"),
        ([SPUR | MOLD | {"gear": part(48, hub_diameter=20, hub_length=3)}, SLOW | MOLD], "a neck"),
    ],
)
def test_a_cavity_that_cannot_work_is_warned_of(stages, words, tmp_path):
    built = gearcad.build(train_of(tmp_path, stages, {"cluster": True}), tmp_path, formats="csv")
    assert sum(words in warning for warning in built.warnings) == 1


def test_a_cluster_has_one_bore(tmp_path):
    other = SLOW | {"pinion": part(17, bore=10)}
    with pytest.raises(gearcad.DesignError, match="one bore"):
        train_of(tmp_path, [BORED, other], {"cluster": True})


def test_the_report_has_the_whole_and_each_stage(tmp_path):
    name = "<b>Lift</b> & co"
    page = gearcad.html_report(train_of(tmp_path, [SPUR, RING], name=name))
    anchors = re.findall(r'<section id="([\w-]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert {"train", "stage-1", "stage-1-mesh", "stage-2-data"} <= set(anchors)
    assert name not in page
    assert name in html.unescape(page)
    assert "-9.0000" in page


def test_the_commands_take_a_train_or_say_that_they_do_not(tmp_path):
    file = write_train(tmp_path, [SPUR, SLOW], load={"torque": 5})
    result = json.loads(programs.gearcad("analyze", file, "--json").stdout)
    assert [stage["input_torque"] for stage in result["stages"]] == [5, 15]
    refused = programs.gearcad("simulate", file)
    assert refused.returncode == 2
    assert "give this one of its stages" in refused.stderr

"""Negative controls: the comparison notices what it is there to notice."""

import pytest

from tests.released.compare import Tolerance, differences
from tests.released.corrections import unexplained
from tests.released.interface import parameters
from tests.released.observe import load, stored
from tests.released.outlines import departures
from tests.released.reading import wire_steps
from tests.released.test_pinned import TOLERANCES


def changed_keys(topic, name, present):
    return [key for key, _ in differences(stored(topic)[name], present, TOLERANCES, topic)]


def test_swapped_forces_differ():
    result = stored("analyze")["spur-pair"]
    drive = result["drive"]
    drive["radial_force"], drive["tangential_force"] = (
        drive["tangential_force"],
        drive["radial_force"],
    )
    assert changed_keys("analyze", "spur-pair", result) == [
        "analyze.drive.tangential_force",
        "analyze.drive.radial_force",
    ]


def test_a_renamed_key_differs_and_an_added_one_does_not():
    result = stored("analyze")["spur-pair"]
    result["play"] = result.pop("backlash")
    assert changed_keys("analyze", "spur-pair", result) == ["analyze.backlash"]


@pytest.mark.parametrize(("factor", "differs"), [(1.005, False), (1.02, True)])
def test_finite_elements_may_move_by_a_percent(factor, differs):
    result = stored("simulate")["spur-pair"]
    pinion = result["parts"]["pinion"]
    pinion["root_stress"] *= factor
    stress = pinion["fillet"]["loaded"]["stress"]
    stress["curve"] = [each * factor for each in stress["curve"]]
    assert len(changed_keys("simulate", "spur-pair", result)) == 2 * differs


@pytest.mark.parametrize(
    ("released", "present", "differs"),
    [
        ({"warnings": ["thin tip"]}, {"warnings": ["undercut", "thin tip"]}, False),
        ({"warnings": ["thin tip"]}, {"warnings": ["undercut"]}, True),
        ("a tip of 0.125 mm", "a tip of 0.126 mm", False),
        ("a tip of 0.125 mm", "a tip of 0.127 mm", True),
        ("over 3 teeth", "over 4 teeth", True),
        ([1.0, 2.0], [1.0, 2.0, 3.0], True),
        (None, 0.0, True),
        (1.0, True, True),
        (1.0, float("nan"), True),
        (28, 28.0, True),
    ],
)
def test_what_counts_as_a_difference(released, present, differs):
    assert any(differences(released, present, {"*": Tolerance(1e-6)})) == differs


@pytest.mark.parametrize(
    ("present", "differs"),
    [
        (lambda design, turn=0, scale=1, *, fast=False: None, False),
        (lambda design, scale=1, turn=0: None, True),
        (lambda design, angle=0: None, True),
        (lambda design, turn=1: None, True),
        (lambda design, *, turn=0: None, True),
        (lambda design, turn=0, *, fast: None, True),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(present, differs):
    released = parameters(lambda design, turn=0: None)
    assert any(differences(released, parameters(present), {"*": Tolerance(0)})) == differs


@pytest.mark.parametrize(
    "change",
    [
        {"mesh": {"backlash": 0.151}},
        {"mesh": {"rotation": "cw"}},
        {"pinion": {"fillet": "circular"}},
        {"pinion": {"tip_radius": 0.05}},
    ],
    ids=str,
)
def test_a_slightly_different_tooth_is_off_the_marks(change):
    pinion = load("spur-pair").replace(**change).parts["pinion"]
    assert any(departures(stored("outlines")["spur-pair"]["pinion"], pinion))


def test_a_wire_path_is_read_as_a_shape():
    whole = wire_steps("G92 X1. Y0.\nG03 X-1. Y0. I-1. J0.\nM02")
    halves = wire_steps("G92 X1. Y0.\nG03 X0. Y1. I-1. J0.\nG03 X-1. Y0. I0. J-1.\nM02")
    other_way = wire_steps("G92 X1. Y0.\nG02 X-1. Y0. I-1. J0.\nM02")
    assert whole[1]["length"] == pytest.approx(3.1416, abs=1e-3)
    assert whole[1]["y"] == pytest.approx(halves[1]["y"], abs=1e-3)
    assert other_way[1]["y"][1] == pytest.approx(-1, abs=1e-3)


def test_a_correction_covers_only_its_design_and_keys():
    corrections = [{"design": "ring-*", "key": "analyze.*.efficiency"}]
    found = [("analyze.drive.efficiency", "changed"), ("analyze.backlash", "changed")]
    assert unexplained("ring-pair", found, corrections) == ["analyze.backlash changed"]
    assert len(unexplained("spur-pair", found, corrections)) == 2

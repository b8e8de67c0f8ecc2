"""The ranges of `analyze`, against textbook formulas, scaled outlines and random gearboxes."""

import math

import numpy as np
import pytest

import gearcad
from gearcad.geometry.flank import Side
from tests.support.designs import mesh, pair, part
from tests.support.rolling import Rolling

STATED = {
    "center_distance": [-0.03, 0.06],
    "pinion": {"tooth_thickness": [-0.03, 0], "tip_diameter": [-0.1, 0], "runout": 0.02},
    "gear": {"tooth_thickness": [-0.05, 0.01], "tip_diameter": [-0.2, 0.04], "runout": 0.04},
}
DESIGN = pair(24, 50, 30, 20, backlash=0.15).replace(tolerances=STATED)


def textbook(distance, thinner, tips):
    """Backlash and the two contact ratios of `DESIGN`, with `thinner` teeth in all."""
    angles = np.radians([30, 20]).reshape(2, *np.ones(np.ndim(distance), int))
    working = np.arccos(74 * np.cos(angles) / distance)
    spread = ((np.tan(working) - working) - (np.tan(angles) - angles)).sum(axis=0)
    backlash = distance / 74 * (0.15 + thinner) + distance * spread
    path = -distance * np.sin(working)
    for radius, tip in zip((24, 50), tips, strict=True):
        path = path + np.sqrt((tip / 2) ** 2 - (radius * np.cos(angles)) ** 2)
    return backlash, *(path / (2 * math.pi * np.cos(angles)))


def codes(design):
    return [notice.code for notice in design.notices]


def test_the_worst_case():
    found = gearcad.analyze(DESIGN)["ranges"]
    tight, loose = textbook(73.94, -0.01, (52, 104.04)), textbook(74.09, 0.08, (51.9, 103.8))
    assert found["backlash"] == pytest.approx([tight[0], loose[0]])
    assert found["drive_contact_ratio"] == pytest.approx([loose[1], tight[1]])
    assert found["coast_contact_ratio"] == pytest.approx([loose[2], tight[2]])
    assert found["clearance"] == pytest.approx([0.5 - 0.06 - 0.02, 0.5 + 0.09 + 0.05])


def test_the_statistical_range_holds_997_in_1000_random_gearboxes():
    random = np.random.default_rng(1)

    def drawn(lower, upper):
        return random.normal((lower + upper) / 2, (upper - lower) / 6, 200_000)

    distance = 74 + drawn(-0.03, 0.06) + drawn(-0.01, 0.01) + drawn(-0.02, 0.02)
    thinner = -drawn(-0.03, 0) - drawn(-0.05, 0.01)
    values = textbook(distance, thinner, (52 + drawn(-0.1, 0), 104 + drawn(-0.2, 0.04)))
    found = gearcad.analyze(DESIGN)["statistical_ranges"]
    for name, value in zip(found, values, strict=False):
        assert found[name] == pytest.approx(np.quantile(value, [0.00135, 0.99865]), abs=1e-3)


@pytest.mark.parametrize(
    "teeth",
    [
        DESIGN.replace(tolerances=None),
        pair(part(11, fillet="rack"), part(40, tip_radius=0.3), backlash=0.1),
        pair(24, part(70, internal=True), 30, 24, backlash=0.1, helix_angle=20),
    ],
    ids=["plain", "undercut", "helical ring"],
)
def test_a_contribution_is_the_range_with_that_tolerance_alone(teeth):
    stated = {"runout": 0.02, "tip_diameter": 0.02, "tooth_thickness": 0.015}
    shares = gearcad.analyze(teeth.replace(tolerances=stated))["contributions"]
    assert len(shares) == 6 and next(iter(shares)).endswith("thickness")
    for name, share in shares.items():
        owner, word = name.partition(".")[0], share["key"].removeprefix("tolerances.")
        ranges = gearcad.analyze(teeth.replace(tolerances={owner: {word: stated[word]}}))["ranges"]
        for value in ("backlash", "drive_contact_ratio", "coast_contact_ratio"):
            assert share[value] == pytest.approx(np.ptp(ranges[value]), rel=0.01, abs=1e-9), name


def test_only_what_is_stated_counts():
    found = gearcad.analyze(DESIGN.replace(tolerances=None))
    assert found["ranges"]["backlash"] == [found["backlash"]] * 2
    assert found["ranges"]["clearance"] == pytest.approx([0.5, 0.5])
    assert found["contributions"] == {}


@pytest.mark.parametrize("internal", [False, True])
def test_heat_and_moisture_act_like_outlines_that_grow(internal):
    design = gearcad.define(
        mesh=mesh(28, 22, backlash=0.6),
        pinion=part(20),
        gear=part(50, internal=internal),
        material={"name": "PA66", "thermal_expansion": 90},
        tolerances={"temperature": [60, 60], "housing_expansion": 23, "swelling": [0.002] * 2},
    )
    (drawn,), growth = design.pairs, 1 + 40 * 90e-6 + 0.002
    # Grown parts in a grown housing are the drawn parts in a smaller one, magnified.
    (shrunk,) = design.mounted(drawn.center_distance * (1 + 40 * 23e-6) / growth).pairs
    expected = growth * Rolling(shrunk, 5e-5).play()
    assert abs(expected - 0.6) > 0.1
    assert gearcad.analyze(design)["ranges"]["backlash"] == pytest.approx([expected] * 2, abs=4e-3)


def test_a_jam_is_negative_and_its_advice_works():
    design = DESIGN.replace(mesh={"backlash": 0.02})
    (jam,) = design.notices
    assert gearcad.analyze(design)["ranges"]["backlash"][0] == jam.value < -0.04
    assert "tolerances.center_distance takes the most" in jam.advice
    enough = float(jam.advice.split("at least ")[1].split()[0])
    assert codes(design.replace(mesh={"backlash": enough})) == []


def test_lost_contact_names_the_tolerance_to_narrow():
    design = pair(18, 30, 35, 20, backlash=0.1).replace(
        tolerances={"center_distance": [0, 0.2], "gear": {"tip_diameter": [-1.6, 0]}}
    )
    (lost,) = (each for each in design.notices if each.code == "lost-contact-in-band")
    assert lost.key == "tolerances.gear.tip_diameter"
    assert lost.value == gearcad.analyze(design)["ranges"]["drive_contact_ratio"][0] < 1


def test_a_stated_root_that_the_tip_can_reach_is_kept_and_warned_of():
    design = DESIGN.replace(pinion={"clearance": 0.05})
    (notice,) = design.notices
    assert (notice.code, notice.key) == ("tip-in-root", "pinion.clearance")
    assert gearcad.analyze(design)["ranges"]["clearance"][0] == pytest.approx(-0.03)
    enough = float(notice.advice.split("at least ")[1].split()[0])
    assert codes(design.replace(pinion={"clearance": enough})) == []


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"material": {"elastic_modulus": 2800}}, "expansion-assumed"),
        ({"tolerances": {"temperature": None, "housing": "steel"}}, "unused-key"),
        ({"mesh": {"module": 0.4}, "tolerances": {"accuracy_class": 6}}, "class-extrapolated"),
        (
            {
                "edm": {"wire_diameter": 0.1, "spark_gap": 0.01},
                "tolerances": {"tooth_thickness": "e25"},
            },
            "drawn-outside-limits",
        ),
    ],
)
def test_doubtful_tolerances_are_warned_of(changes, code):
    design = pair(24, 50, backlash=0.1).replace(tolerances={"temperature": 60})
    assert codes(design) == []
    assert set(codes(design.replace(**changes))) == {code}


AUTO = {"mesh": mesh(28, 22, backlash="auto"), "pinion": part(20), "gear": part(41)}
THICK = {"pinion": part(20, tooth_thickness=3.1), "gear": part(41, tooth_thickness=3.3)}
PLANETS = {"pinion": None, "gear": None, "sun": part(21), "planet": part(18), "ring": part(57)}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"mesh": mesh(28, 22, backlash="auto", center_distance=65.5, helix_angle=20)},
        THICK,
        {"gear": part(60, internal=True)},
        {"gear": None, "rack": part(9)},
        PLANETS,
    ],
    ids=["derived distance", "given distance", "given teeth", "ring", "rack", "planetary"],
)
def test_the_backlash_left_to_gearcad_is_the_least_that_never_jams(changes):
    tolerances = {"center_distance": [-0.04, 0.07], "tooth_thickness": 0.01, "accuracy_class": 8}
    found = gearcad.analyze(gearcad.define(**AUTO | changes, tolerances=tolerances))
    for each in found.get("meshes", {"": found}).values():
        assert 0 <= each["ranges"]["backlash"][0] < 2e-4
        assert each["backlash"] > 0.05


def test_an_allowance_that_gives_the_play_needs_no_backlash():
    tolerances = {"center_distance": 0.02, "tooth_thickness": "cd25"}
    found = gearcad.analyze(gearcad.define(**AUTO, tolerances=tolerances))
    assert (found["backlash"], found["warnings"]) == (0, [])


@pytest.mark.parametrize(
    ("keys", "gear", "touch"),
    [
        ({"fillet": "circular"}, {}, "root of"),
        ({"fillet": "rack", "tip_radius": 0.2}, {}, "root of"),
        ({"fillet": "circular", "tip_chamfer": 0.2}, {"internal": True}, "root of"),
        ({"fillet": "rack", "teeth": 12}, {}, "root of"),
        ({"fillet": "circular", "clearance": 1, "fillet_radius": 0.1}, {}, "both flanks"),
    ],
)
def test_the_mounting_margin_ends_where_outlines_meet(keys, gear, touch):
    backlash = 0.1 if touch == "both flanks" else 0.8
    design = pair(part(24) | keys, part(50) | keys | gear, 24, 20, backlash=backlash)
    margin = gearcad.analyze(design)["mounting_margin"]
    assert touch in margin["first_touch"]

    def overlaps(closer):
        distance = design.pairs[0].center_distance + (closer if gear else -closer)
        rolling = Rolling(design.mounted(distance).pairs[0], 5e-5)
        return any(rolling.overlaps(side, 60) for side in Side)

    assert not overlaps(margin["closer_by"])
    assert overlaps(margin["closer_by"] + 0.04)

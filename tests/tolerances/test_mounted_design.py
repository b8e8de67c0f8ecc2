"""`design.mounted`: the same parts elsewhere, and nothing silently wrong with them."""

import math
import pickle

import pytest

import gearcad
from gearcad.commands.inspect import write_gear_data
from tests.support.designs import pair, part

DESIGN = pair(part(18), part(45), 30, 24, module=1, backlash=0.15).replace(load={"torque": 5})


def codes(design):
    return [notice.code for notice in design.notices]


def test_nothing_is_redesigned():
    mounted = DESIGN.mounted(31.7)
    assert mounted.parts == DESIGN.parts and mounted == DESIGN.mounted(center_distance=31.7)
    found, cosine = gearcad.analyze(mounted), math.cos(math.radians(30))
    reach = math.sqrt(10**2 - (9 * cosine) ** 2) + math.sqrt(23.5**2 - (22.5 * cosine) ** 2)
    path = reach - math.sqrt(31.7**2 - (31.5 * cosine) ** 2)
    assert found["drive"]["contact_ratio"] == pytest.approx(path / (math.pi * cosine))
    assert "mesh.center_distance" not in found["derived"]
    assert found["derived"]["pinion.clearance"] == "as drawn: 0.25 modules"


def test_what_touches_is_warned_of():
    assert codes(DESIGN.mounted(31.55)) == []
    assert set(codes(DESIGN.mounted(31.4))) == {"tip-in-root"}
    assert "jamming" in codes(DESIGN.mounted(31.3))
    assert codes(DESIGN.mounted(32.1)) == codes(DESIGN.mounted("3.5 cm")) == ["lost-contact"]
    assert gearcad.analyze(DESIGN.mounted(31.3))["backlash"] < 0
    assert codes(DESIGN.replace(tolerances={"center_distance": 0.1}).mounted(31.4)) == []


def test_a_given_size_is_exact_and_the_other_tolerances_still_count():
    design = DESIGN.replace(tolerances={"center_distance": 0.2, "tooth_thickness": [-0.02, 0]})
    assert "jamming" in codes(design)
    mounted = design.mounted(31.5)
    assert gearcad.analyze(mounted)["ranges"]["backlash"] == pytest.approx([0.15, 0.19])
    assert "jamming" not in codes(mounted)
    thinner = design.parts["gear"].tooth_thickness - 0.05
    measured = mounted.mounted(tooth_thickness={"gear": thinner})
    assert gearcad.analyze(measured)["ranges"]["backlash"] == pytest.approx([0.2, 0.22])
    runout = DESIGN.replace(tolerances={"runout": 0.05})
    assert set(codes(runout.mounted(31.45))) == {"tip-in-root"}


def test_simulate_and_rate_see_the_mounting():
    design = DESIGN.replace(load={"speed": 1000}, material={"name": "case-hardened steel"})
    apart = design.mounted(31.75)
    stresses = [gearcad.root_stress(each, "pinion").tensile for each in (design, apart)]
    assert stresses[1] > 1.05 * stresses[0]
    safeties = [gearcad.rate(each)["parts"]["pinion"]["root_safety"] for each in (design, apart)]
    assert safeties[1] < 0.95 * safeties[0]


def test_it_stays_a_value_and_stays_mounted():
    mounted = DESIGN.mounted(31.6)
    assert mounted != DESIGN == mounted.drawn
    assert pickle.loads(pickle.dumps(mounted)) == mounted
    assert len({mounted, DESIGN.mounted(31.6), DESIGN}) == 2
    assert mounted.replace(load={"torque": 9}) == DESIGN.replace(load={"torque": 9}).mounted(31.6)


def test_what_works_from_the_drawing_refuses_it(tmp_path):
    mounted = DESIGN.mounted(31.6)
    for task in (
        lambda: mounted.replace(pinion={"teeth": 19}),
        lambda: gearcad.freeze(mounted),
        lambda: gearcad.build(mounted, tmp_path, formats="dxf"),
        lambda: write_gear_data(mounted, tmp_path),
    ):
        with pytest.raises(gearcad.DesignError, match=r"use design\.drawn"):
            task()
    assert not any(tmp_path.iterdir())

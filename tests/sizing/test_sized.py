"""Sized gears, judged by the rating and by geometry that the search does not use."""

import functools
import math

import pytest

import gearcad
from gearcad.designfile.design import merge_tables
from tests.support.rolling import assert_rolls
from tests.support.sized import RandomSearch, broken_limits

DUTY = {
    "load": {"power": 45, "speed": 2950, "life": 20000},
    "material": {"name": "case-hardened steel"},
    "sizing": {"ratio": 3.15, "width_ratio": 0.3, "process": "wire"},
}
HOBBED = {"sizing": {"process": "hob"}}
AT_100 = {"mesh": {"center_distance": 100}, "load": {"power": 20}}


def duty(*changes):
    return functools.reduce(merge_tables, changes, DUTY)


@functools.cache
def strongest(form):
    return gearcad.size(**duty(AT_100, {"sizing": {"tooth_form": form}}))


def capacity(design):
    rating = gearcad.rate(design)
    assert rating["passes"]
    return rating["torque_capacity"]


def test_the_smallest_pair_passes_is_frozen_and_keeps_its_limits():
    steps = []
    design = gearcad.size(progress=lambda task, share: steps.append(share), **DUTY)
    assert 1 <= capacity(design) / (45_000 / (2950 * math.pi / 30)) < 1.03
    assert broken_limits(design, 3.15) == []
    assert_rolls(design.pairs[0], steps=6)
    assert not design.warnings
    assert design.parts["pinion"].helix_angle == 0
    for name, part in design.parts.items():
        assert "frozen_fillet" in design.tables[name]
        assert part.fillet.least_radius >= 0.15
    tables = design.tables
    drawn = [*tables["mesh"].values(), tables["pinion"]["tooth_thickness"]]
    drawn += [tables[name][key] for name in design.parts for key in ("tip_diameter", "face_width")]
    assert all(round(value, 3) == value for value in drawn)
    assert steps == sorted(steps) and len(steps) > 20 and steps[-1] == 1


def test_asymmetric_teeth_carry_a_quarter_more_than_standard_ones_and_more_than_symmetric():
    asymmetric, symmetric, standard = map(strongest, ("asymmetric", "symmetric", "standard"))
    assert capacity(asymmetric) > 1.25 * capacity(standard)
    assert capacity(asymmetric) > capacity(symmetric) > capacity(standard)
    assert asymmetric.pairs[0].center_distance == pytest.approx(100)
    pinion = symmetric.parts["pinion"]
    assert pinion.drive.pressure_angle == pinion.coast.pressure_angle


def test_standard_teeth_are_those_of_the_basic_rack():
    design = strongest("standard")
    plain = design.replace(cutter=None, pinion={"tip_diameter": None}, gear={"tip_diameter": None})
    for name, part in design.parts.items():
        cutter = part.fillet.cutter
        assert (
            math.degrees(cutter.drive_angle)
            == math.degrees(cutter.coast_angle)
            == pytest.approx(20)
        )
        assert (cutter.addendum, cutter.drive_radius) == pytest.approx(
            (1.25 * part.module, 0.38 * part.module)
        )
        assert part.tip_diameter == pytest.approx(plain.parts[name].tip_diameter, abs=0.011)


@pytest.mark.parametrize(("form", "draws"), [("standard", 120), ("asymmetric", 45)])
def test_a_random_search_does_not_beat_it_by_one_percent(form, draws):
    design = strongest(form)
    search = RandomSearch(design, DUTY["sizing"] | {"tooth_form": form}, seed=1)
    assert 0.9 * capacity(design) < search.best(draws) < 1.01 * capacity(design)
    assert search.rated > 5


def test_the_random_search_does_beat_a_poorer_pair():
    design = strongest("standard")
    narrow = design.replace(pinion={"face_width": 24}, gear={"face_width": 24})
    search = RandomSearch(narrow, DUTY["sizing"] | {"tooth_form": "standard"}, seed=1)
    assert search.best(90) > 1.01 * capacity(narrow)


def test_one_percent_less_center_distance_is_refused_with_the_one_that_passes():
    standard = {"sizing": {"tooth_form": "standard"}}
    distance = gearcad.size(**duty(standard)).pairs[0].center_distance
    with pytest.raises(gearcad.DesignError) as caught:
        gearcad.size(**duty(standard, {"mesh": {"center_distance": 0.99 * distance}}))
    assert caught.value.key == "mesh.center_distance"
    assert "contact safety" in caught.value.cause
    assert f"a center_distance of {distance:g} mm passes" in caught.value.advice


def test_hobbed_gears_share_a_cutter_and_keep_all_that_is_stated():
    stated = {
        "units": "inch",
        "load": {"power": "10 kW", "coast_torque": 100},
        "mesh": {"helix_angle": -15, "backlash": "0.3 mm", "coast_pressure_angle": 20},
        "pinion": {"bore": "1 1/4 in", "keyway": "ansi"},
        "tolerances": {"center_distance": 0.002, "accuracy_class": 6, "tip_diameter": [-0.002, 0]},
        "sizing": {"ratio": "5:2", "min_tip_thickness": "0.7 mm"},
    }
    design = gearcad.size(**duty(HOBBED, stated))
    assert capacity(design) and broken_limits(design, 2.5) == []
    for table in ("mesh", "pinion", "tolerances"):
        assert stated[table].items() <= design.tables[table].items()
    pinion, gear = design.parts.values()
    for size in ("addendum", "drive_radius", "drive_angle", "coast_angle"):
        assert getattr(pinion.fillet.cutter, size) == pytest.approx(
            getattr(gear.fillet.cutter, size)
        )
    assert min(pinion.tip_thickness, gear.tip_thickness) >= 0.7 / 25.4
    depth = (pinion.tip_diameter - pinion.root_diameter) / 2
    assert 1.2 <= (pinion.root_diameter / 2 - pinion.bore_reach) / depth < 1.3
    mesh = gearcad.analyze(design)
    assert min(mesh["ranges"]["backlash"][0], mesh["ranges"]["clearance"][0]) > 0


def test_limits_on_bearing_load_and_sliding_bind():
    limits = {"max_bearing_load": "4 kN", "max_sliding": 1, "max_helix_angle": 0}
    design = gearcad.size(**duty(HOBBED, {"sizing": limits}))
    force = 45e6 / (2950 * math.pi / 30) / design.parts["pinion"].tooth.drive.base_radius
    assert 3950 < force <= 4000
    assert capacity(design) and broken_limits(design, 3.15, sliding=1) == []


def test_a_common_factor_is_avoided_where_that_costs_next_to_nothing():
    """The fewest teeth on the gear would be the strongest, and 298 shares a factor with 100."""
    sizing = {"ratio": 3, "ratio_tolerance": 0.007, "tooth_form": "standard"}
    design = gearcad.size(**duty({"pinion": {"teeth": 100}, "sizing": sizing}))
    assert design.parts["gear"].teeth == 299


def test_stated_teeth_and_module_that_cannot_pass_say_what_would():
    fixed = {"mesh": {"module": 1}, "pinion": {"teeth": 20}, "gear": {"teeth": 63}}
    with pytest.raises(gearcad.DesignError, match=r"fails on contact; without mesh.module, 20/63"):
        gearcad.size(**duty(fixed, {"sizing": {"tooth_form": "standard"}}))


def test_a_planetary_set_can_be_put_together():
    changes = {"planetary": {"planets": 4}, "sizing": {"ratio": 4.5, "width_ratio": 0.6}}
    design = gearcad.size(**duty(HOBBED, changes))
    sun, planet, ring = design.parts.values()
    assert capacity(design) and broken_limits(design, 4.5, 0.6) == []
    assert (sun.teeth + ring.teeth) % 4 == 0
    assert math.sqrt(2) * design.pairs[0].center_distance > planet.tip_diameter + 0.29 * sun.module
    assert_rolls(design.pairs[1], steps=6)


def test_a_molded_ring_pair_has_no_feature_that_the_mold_cannot_fill():
    tables = {
        "mesh": {"center_distance": 15},
        "pinion": {"fillet_nodes": 9},
        "gear": {"internal": True, "fillet_nodes": 9},
        "load": {"speed": 100, "life": 500},
        "material": {"name": "POM"},
        "sizing": {"ratio": 3, "width_ratio": 0.5, "process": "mold", "min_feature": 0.4},
    }
    design = gearcad.size(**tables)
    # Without a torque, the design is given the most that it carries.
    assert design.tables["load"]["torque"] == pytest.approx(capacity(design), rel=0.003)
    assert broken_limits(design, 3, 0.5, tip=0.25) == []
    assert_rolls(design.pairs[0], steps=6)
    for part in design.parts.values():
        assert part.tip_thickness >= 0.4 and part.fillet.least_radius >= 0.2

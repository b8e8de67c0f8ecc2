"""Optimized fillets, judged by finite elements and by geometry that the search does not use."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearcad
from gearcad import DesignError
from gearcad.analysis.load_points import highest_single_contact
from gearcad.elasticity.optimizer import optimize as optimizer
from gearcad.elasticity.optimizer.search import StressModel
from gearcad.elasticity.root_stress import FlankLoad, root_stresses
from gearcad.geometry.flank import Side
from tests.support.designs import mesh, pair, part
from tests.support.rolling import assert_rolls


def optimized(teeth, **keys):
    """Few nodes keep the tests quick; the goals are tested with the default."""
    return part(teeth, **{"fillet": "optimized", "fillet_nodes": 17, **keys})


def stresses(mesh_pair, index=0):
    """By finite elements, under a drive load and under a coast load."""
    gear = (mesh_pair.pinion, mesh_pair.gear)[index]
    loads = [FlankLoad(side, highest_single_contact(mesh_pair, index, side)) for side in Side]
    return np.array([each.tensile for each in root_stresses(gear, loads)])


def pinion_stresses(**keys):
    return stresses(pair(optimized(24, **keys), 24).pairs[0])


def bends(gear):
    """Curvature from circles through three points of the fillet; positive where concave."""
    points = gear.fillet.whole.sample(1500)
    chords = np.diff(points)
    return -2 * np.sin(np.angle(chords[1:] / chords[:-1])) / abs(points[2:] - points[:-2])


def clearance(design, name="pinion"):
    return design.gears.sites[name].mate_tip_height - design.parts[name].fillet.root_height


def warnings(design):
    """But for the one that every optimized fillet without tolerances has."""
    return [str(each) for each in design.notices if each.code != "fillet-without-tolerance"]


def refusal(*arguments, **keys):
    with pytest.raises(DesignError) as caught:
        pair(*arguments, **keys)
    return caught.value


def figure(error, words):
    return float(re.search(words + r" ([\d.]+)", error.reason)[1])


def test_the_standard_gear_has_at_most_74_percent_of_the_rack_fillets_stress():
    design = pair(part(24, fillet="optimized"), 24)
    rack = pair(part(24, fillet="rack", tool_tip_radius=0.6), 24)
    assert stresses(design.pairs[0])[0] / stresses(rack.pairs[0])[0] <= 0.74
    assert not warnings(design)
    assert_rolls(design.pairs[0])
    # Smooth enough to machine: over a hundredth of its length, the curvature hardly changes.
    curvature = bends(design.parts["pinion"])
    assert abs(curvature[15:] - curvature[:-15]).max() < 0.15 * curvature.max()


def test_the_35_15_gear_of_table_5_gains_15_percent_and_its_coast_side_nothing_worse():
    def specimen(**keys):
        sizes = part(32, tooth_thickness=0.2895, tip_diameter=6.3864, face_width=0.375)
        teeth = mesh(35, 15, module=None, diametral_pitch=16 / 3, center_distance=6)
        design = gearcad.define(units="inch", mesh=teeth, pinion=sizes | keys, gear=sizes)
        return stresses(design.pairs[0])

    drive, coast = specimen(fillet="optimized") / specimen(fillet="circular", root_diameter=5.558)
    assert drive <= 0.85
    assert coast <= 1


@pytest.mark.parametrize(
    ("name", "table"), [("gear", optimized(70, internal=True)), ("rack", optimized(12))]
)
def test_rings_and_racks_beat_every_circular_fillet(name, table):
    design = gearcad.define(mesh=mesh(25, 20), pinion=part(24), **{name: table})
    assert_rolls(design.pairs[0])
    keys = {"fillet": "circular", "fillet_nodes": None}
    rounds = (design.replace(**{name: {**keys, "clearance": c}}) for c in (0.2, 0.35, 0.5))
    least = np.min([stresses(each.pairs[0], 1) for each in rounds], axis=0)
    drive, coast = stresses(design.pairs[0], 1) / least
    assert drive < 0.9
    assert coast < 1.003


def test_a_planet_gains_on_both_flanks_and_clears_both_mates():
    design = gearcad.define(mesh=mesh(28, 20), sun=part(24), planet=optimized(21), ring=part(66))
    circular = design.replace(planet={"fillet": "circular", "fillet_nodes": None, "clearance": 0.3})
    for mesh_pair, plain, index in zip(design.pairs, circular.pairs, (1, 0), strict=True):
        assert_rolls(mesh_pair, steps=6)
        assert stresses(mesh_pair, index)[0] < 0.95 * stresses(plain, index)[0]
    assert "both flanks" in design.gears.derived["planet.fillet"]


@settings(max_examples=6)
@given(
    teeth=st.integers(8, 90),
    drive=st.integers(18, 38),
    coast=st.integers(14, 25),
    internal=st.booleans(),
    chamfer=st.sampled_from([None, 0.1]),
    rotation=st.sampled_from(["cw", "ccw"]),
)
def test_any_fillet_keeps_its_limits(teeth, drive, coast, internal, chamfer, rotation):
    mate = part(teeth + 40, internal=internal, tip_chamfer=chamfer)
    design = pair(optimized(teeth), mate, drive, coast, rotation=rotation)
    gear = design.parts["pinion"]
    assert_rolls(design.pairs[0], steps=6)
    assert clearance(design) >= 0.2 - 1e-9
    if gear.fillet.kind == "optimized":
        assert 0 <= bends(gear).min() < bends(gear).max() <= 1 / 0.5
    else:
        assert any("circular" in warning for warning in warnings(design))


def test_stated_limits_bind():
    free, held = pair(optimized(24), 24), pair(optimized(24, min_fillet_radius=0.9), 24)
    assert 1 / bends(free.parts["pinion"]).max() < 0.6
    assert 0.9 <= 1 / bends(held.parts["pinion"]).max() < 0.92
    assert clearance(free) < 0.7
    assert clearance(pair(optimized(24, clearance=0.9), 24)) == pytest.approx(0.9005, abs=5e-4)
    assert pair(optimized(24, root_diameter=42), 24).parts["pinion"].root_diameter <= 42


def test_the_reversed_load_can_be_freed_limited_or_weighted():
    default, freed = pinion_stresses(), pinion_stresses(coast_stress_limit=0)
    assert freed[0] < default[0] and freed[1] > 1.02 * default[1]
    assert pinion_stresses(coast_stress_limit=0.92)[1] == pytest.approx(0.92 * default[1], rel=0.01)
    even = pinion_stresses(coast_stress_weight=1)
    assert even[0] == pytest.approx(even[1], rel=0.01)
    assert even[1] < 0.92 * default[1]


def test_the_wire_limits_the_radius_of_a_part_but_not_of_its_cavity():
    cut = pair(optimized(24), 24).replace(edm={"wire_diameter": 1.5, "spark_gap": 0.05})
    assert 1 / bends(cut.parts["pinion"]).max() >= 0.8
    for changes, is_limited in [
        ({"mold": {"shrinkage": 0.02}}, False),
        ({"mold": {"shrinkage": 0.02, "parts": ["gear"]}}, True),
        ({"edm": {"parts": ["gear"]}}, False),
        ({"edm": {"mode": "die"}}, False),
    ]:
        assert (1 / bends(cut.replace(**changes).parts["pinion"]).max() >= 0.8) == is_limited
    with pytest.raises(DesignError, match=r"pinion.min_fillet_radius: .* at least 0.8"):
        cut.replace(pinion={"min_fillet_radius": 0.6})
    with pytest.raises(DesignError, match=r"edm.wire_diameter: .* largest round"):
        cut.replace(edm={"wire_diameter": 3})


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("pinion", {"bore": 38}),
        ("pinion", {"bore": 30, "keyway": True}),
        ("gear", {"rim_diameter": 150}),
    ],
)
def test_a_thin_wall_is_spared(name, keys):
    solid = pair(24, part(70, internal=True)).replace(
        **{name: {"fillet": "optimized", "fillet_nodes": 17}}
    )
    thin = solid.replace(**{name: keys})
    assert clearance(thin, name) < 0.24 < 0.4 < clearance(solid, name)
    assert "wall" in thin.gears.derived[f"{name}.fillet"]


def test_a_default_radius_that_does_not_fit_gives_way_with_a_warning():
    design = pair(optimized(50), 50, 38, 30)
    assert design.parts["pinion"].fillet.least_radius < 0.5
    assert clearance(design) == pytest.approx(0.2)
    (warning,) = warnings(design)
    assert "default min_fillet_radius of 0.5 mm" in warning and "circular" in warning
    assert (
        design.replace(pinion={"min_fillet_radius": 0.2}).parts["pinion"].fillet.kind == "optimized"
    )


def test_a_default_clearance_gives_way_before_the_root_becomes_a_notch():
    design = pair(30, optimized(84, internal=True), 44, 25)
    assert clearance(design, "gear") < 0.19
    assert design.parts["gear"].fillet.least_radius >= 0.2
    assert any("default clearance of 0.2 mm" in warning for warning in warnings(design))
    assert_rolls(design.pairs[0], steps=6)


def test_a_stated_radius_that_does_not_fit_is_refused_with_the_largest():
    error = refusal(optimized(24, min_fillet_radius=2), 24)
    assert error.key == "pinion.min_fillet_radius"
    largest = figure(error, "mate is")
    design = pair(optimized(24, min_fillet_radius=largest), 24)
    assert design.parts["pinion"].fillet.least_radius >= largest
    assert refusal(optimized(24, min_fillet_radius=largest + 0.001), 24).key == error.key


def test_a_stated_clearance_that_does_not_fit_is_refused_with_one_that_does():
    error = refusal(14, optimized(44, internal=True, clearance=0.6), 44, 20)
    assert error.key == "gear.clearance"
    most = figure(error, "at most")
    design = pair(14, optimized(44, internal=True, clearance=most), 44, 20)
    assert clearance(design, "gear") >= most - 1e-9


def test_a_coast_limit_out_of_reach_is_refused_with_one_in_reach():
    error = refusal(optimized(24, coast_stress_limit=0.6), 24)
    assert error.key == "pinion.coast_stress_limit"
    least = figure(error, "at least")
    assert least < 0.9
    assert pinion_stresses(coast_stress_limit=least)[1] < 0.9 * pinion_stresses()[1]


def test_too_many_nodes_are_refused():
    assert refusal(optimized(24, fillet_nodes=200), 24).key == "pinion.fillet_nodes"


def test_a_search_that_its_mesh_has_fooled_is_thrown_out(monkeypatch):
    honest = StressModel.stresses
    monkeypatch.setattr(StressModel, "stresses", lambda *arguments: 0.95 * honest(*arguments))
    monkeypatch.setattr("gearcad.designfile.optimized.optimize", optimizer.optimize.__wrapped__)
    design = pair(optimized(24), 24)
    assert design.parts["pinion"].fillet.kind == "circular"
    assert "the fillet of pinion is circular" in warnings(design)[0]


def test_the_fillet_depends_on_the_teeth_alone_and_is_remembered():
    first, steps = pair(optimized(25), 31), []
    distances = first.parts["pinion"].fillet.whole.distances
    other = {"load": {"torque": 9}, "material": {"elastic_modulus": 3000, "poisson_ratio": 0.4}}
    again = first.replace(pinion={"face_width": 7}, **other)
    assert again.parts["pinion"].fillet is first.parts["pinion"].fillet

    optimizer.optimize.cache_clear()
    fresh = gearcad.define(progress=lambda *step: steps.append(step), **again.tables)
    assert fresh.parts["pinion"].fillet.whole.distances == distances
    tasks, shares = zip(*steps, strict=True)
    assert set(tasks) == {"Optimizing the fillet of pinion"}
    assert len(shares) > 3 and list(shares) == sorted(shares) and (shares[0], shares[-1]) == (0, 1)

    small = first.replace(units="inch", mesh={"module": 0.02}, rotation="cw")
    assert small.parts["pinion"].fillet.whole.distances == pytest.approx(
        np.array(distances) / 100, rel=2e-3
    )


def test_a_helical_gear_is_said_to_be_an_approximation():
    design = pair(optimized(20), 31, helix_angle=25)
    assert design.parts["pinion"].fillet.kind == "optimized"
    assert "approximation" in design.gears.derived["pinion.fillet"]

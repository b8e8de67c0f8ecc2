"""Fillets against shapes made by brute force."""

import math

import numpy as np
import pytest
import shapely

import gearcad
from gearcad.geometry.curves import Arc
from gearcad.geometry.flank import Side
from tests.support.designs import mesh, pair, part, single, template
from tests.support.rolling import Rolling, assert_rolls
from tests.support.shapes import joints, polygon


def fillet_points(gear, count=12):
    curves = [each.curve for each in gear.outline.period if each.role in ("fillet", "root land")]
    points = np.concatenate([curve.sample(count) for curve in curves])
    return shapely.points(points.real, points.imag)


def closest_approach(points, shapes):
    """For each point, its least distance from any of the shapes."""
    near = shapely.buffer(shapely.multipoints(points), 0.5).envelope
    return np.min(
        [shapely.distance(points, each & near) for each in shapes if each.intersects(near)], axis=0
    )


@pytest.mark.parametrize(
    "mate",
    [part(31), part(31, tip_radius=0.3), part(31, tip_chamfer=0.2), part(70, internal=True)],
)
def test_no_clearance_gives_the_bare_trajectory_of_the_tight_mate(mate):
    """The mate, rolled with either flank touching, grazes every point of the fillet."""
    rolling = Rolling(pair(part(19, clearance=0), mate, 30, 22, backlash=0.15).pairs[0])
    turns = np.linspace(-0.9, 0.6, 300)
    mates = [rolling.gear_seen_from_pinion(turn, side) for turn in turns for side in Side]
    assert closest_approach(fillet_points(rolling.pair.pinion, 6), mates).max() < 0.008
    deepened = pair(part(19, clearance=0.05), mate, 30, 22, backlash=0.15).parts["pinion"]
    assert closest_approach(fillet_points(deepened, 6), mates).max() > 0.045


@pytest.mark.parametrize("fillet", ["trajectory", "circular"])
@pytest.mark.parametrize("clearance", [0, 1e-4, 0.1, 0.5, 0.7])
def test_the_clearance_asked_is_the_one_drawn(fillet, clearance):
    design = pair(part(21, fillet=fillet, clearance=clearance), 34, 28, 18)
    lowest = abs(design.parts["pinion"].outline.points(1e-5)).min()
    assert 55 - 36 - lowest == pytest.approx(clearance, abs=1e-8)
    assert_rolls(design.pairs[0])


def test_steep_flanks_still_get_their_clearance_and_a_round_root():
    """The ring's involutes meet just past the root that the paper lists."""
    ring = template("turboprop-planet-ring").parts["gear"]
    assert abs(ring.outline.points(1e-4)).max() == pytest.approx(337.6 / 2)
    assert ring.fillet.least_radius > 0.15 * ring.module
    assert (
        max(kink for a, b, _, kink in joints(ring.outline) if "fillet" in (a.role, b.role)) < 1e-7
    )


@pytest.mark.parametrize(("teeth", "helix"), [(10, 0), (30, 0), (14, 30)])
def test_rack_fillet_is_what_the_cutter_leaves(teeth, helix):
    radii, angles = {1: 0.7, -1: 0.3}, {1: math.radians(26), -1: math.radians(17)}
    keys = {"drive_tool_tip_radius": 0.7, "coast_tool_tip_radius": 0.3, "profile_shift": 0.2}
    gear = single(teeth, mesh(26, 17, helix_angle=helix), fillet="rack", **keys)
    stretch = 1 / math.cos(math.radians(helix))
    radius, depth = teeth * stretch, 2.5 - 0.4
    half = math.pi / 2 - 0.2 * sum(map(math.tan, angles.values()))
    # One cutter tooth, as the hull of its two tip circles and two points far up its flanks.
    corners = []
    for sign, tip_radius in radii.items():
        level, angle = tip_radius - depth, angles[sign]
        across = half + level * math.tan(angle) - tip_radius / math.cos(angle)
        circle = level - 1j * sign * across + tip_radius * np.exp(1j * np.linspace(0, 6.283, 400))
        corners += [*circle, 4 - 1j * sign * (half + 4 * math.tan(angle))]
    hull = shapely.get_coordinates(
        shapely.multipoints([(z.real, z.imag) for z in corners]).convex_hull
    )
    tool = radius + hull[:, 0] + 1j * stretch * (hull[:, 1] + math.pi)
    cuts = [
        polygon((tool - 1j * radius * turn) * np.exp(1j * turn))
        for turn in np.linspace(-1, 1.5, 1200)
    ]
    assert closest_approach(fillet_points(gear), cuts).max() < 1e-3
    core = polygon(gear.outline.points(1e-4)).buffer(-5e-4)
    shapely.prepare(core)
    assert not shapely.intersects(core, cuts).any()


def test_a_rack_fillet_that_the_mate_would_hit_is_an_error():
    tight = part(30, fillet="rack", clearance=0.1, tool_tip_radius=0.76)
    with pytest.raises(
        gearcad.DesignError, match=r"pinion\.fillet.*at most ([\d.]+) mm"
    ) as refusal:
        pair(tight, 90)
    radius = float(refusal.value.reason.split("at most ")[1].split()[0])
    assert_rolls(pair({**tight, "tool_tip_radius": radius}, 90).pairs[0], steps=40)


def test_default_tool_radius_is_the_standard_or_all_that_fits():
    def outline(angle, **keys):
        return single(30, mesh(angle, angle), fillet="rack", **keys).outline.points(1e-3)

    assert outline(20) == pytest.approx(outline(20, tool_tip_radius=0.76))
    full = (math.pi / 2 - 2.5 * math.tan(math.radians(24))) / math.tan(math.radians(33))
    design = pair(part(30, fillet="rack"), 20, 24, 24)
    stated = design.replace(pinion={"tool_tip_radius": full})
    assert design.parts["pinion"].fillet.sample(5) == pytest.approx(
        stated.parts["pinion"].fillet.sample(5)
    )


def test_circular_fillet_is_a_full_round_where_one_fits():
    gear = template("fatigue-test-pair").parts["pinion"]
    first, second = (each.curve for each in gear.fillet.segments if isinstance(each.curve, Arc))
    assert first.center == pytest.approx(second.center, abs=1e-9)
    assert gear.root_diameter == pytest.approx(5.558)


def test_a_circular_fillet_too_large_is_refused_with_the_largest():
    with pytest.raises(gearcad.DesignError, match="fillet_radius") as refusal:
        single(30, fillet="circular", fillet_radius=3)
    largest = float(refusal.value.reason.split()[-2])
    assert single(
        30, fillet="circular", fillet_radius=largest
    ).fillet.least_radius == pytest.approx(largest)


def hooked(function, mate=None, **mesh_keys):
    return pair(part(20, fillet=function), mate or part(35), 30, 20, **mesh_keys)


def bump(nodes):
    return np.sin(np.linspace(0, np.pi, len(nodes.distances))) ** 2


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_hook_gets_the_nodes_and_its_distances_are_drawn(rotation):
    seen = []

    def deepen(nodes):
        seen.append(nodes)
        return nodes.distances + 0.15 * bump(nodes)

    design = hooked(deepen, rotation=rotation)
    (nodes,) = seen
    assert nodes.points == pytest.approx(nodes.center + nodes.distances[:, None] * nodes.rays)
    assert (nodes.min_distances <= nodes.distances).all()
    assert (nodes.distances <= nodes.max_distances).all()
    default = design.replace(pinion={"fillet": "trajectory"})
    for each, distances in [(default, nodes.distances), (design, deepen(nodes))]:
        ring = polygon(each.parts["pinion"].outline.points(1e-6)).exterior
        points = shapely.points(nodes.center + distances[:, None] * nodes.rays)
        assert shapely.distance(points, ring).max() < 1e-4
    pinion = design.parts["pinion"]
    assert (
        max(kink for a, b, _, kink in joints(pinion.outline) if "fillet" in (a.role, b.role)) < 1e-7
    )
    assert_rolls(design.pairs[0])


def test_hook_limits_are_the_mates_path():
    assert_rolls(hooked(lambda n: n.min_distances + 0.02 * bump(n)).pairs[0], steps=40)
    with pytest.raises(gearcad.DesignError, match="mate's tip would cut"):
        hooked(lambda n: n.min_distances - 0.002 * bump(n))


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda n: n.distances + 0.01, "end node"),
        (lambda n: n.distances[1:], "finite distances"),
        (lambda n: n.distances * np.nan, "finite distances"),
        (lambda n: None, "finite distances"),
        (lambda n: n.distances + 9 * bump(n), "max_distances"),
    ],
)
def test_bad_hook_results_are_refused(function, message):
    with pytest.raises(gearcad.DesignError, match=message):
        hooked(function)


def test_hook_works_on_rings_and_undercut_gears():
    def deepen(nodes):
        return nodes.distances + 0.05 * bump(nodes)

    assert_rolls(pair(24, part(70, internal=True, fillet=deepen), 28, 22).pairs[0])
    assert_rolls(pair(part(9, fillet=deepen), 40, 25, 15).pairs[0])

"""Planetary sets and racks."""

import itertools
import math
import re

import numpy as np
import pytest
import shapely

import gearcad
from gearcad.geometry.plane import Motion
from gearcad.geometry.planetary import planetary_drive
from gearcad.geometry.spec import Member
from tests.support.designs import mesh, part, template
from tests.support.rolling import assert_rolls
from tests.support.shapes import moved, section

TOLERANCE = 3e-4


def planetary(sun, planet, ring, planets, held="ring", **mesh_keys):
    return gearcad.define(
        mesh=mesh(30, 22, **mesh_keys),
        planetary={"planets": planets, "held": held},
        sun=part(sun),
        planet=part(planet),
        ring=part(ring),
    )


def in_mesh(design, turn, nudge=0.0, z=0.0):
    """Whether every planet touches sun and ring, and nothing overlaps."""
    sections = {name: section(each, TOLERANCE) for name, each in design.parts.items()}
    sun, *planets, ring = (
        moved(
            sections[each.part.name],
            each.motion
            @ each.part.section_motion(z - each.z)
            @ Motion.rotation(nudge * (each.label == "planet-2")),
        )
        for each in design.gears.placements(turn)
    )
    cores = shapely.buffer(planets, -2.5 * TOLERANCE, quad_segs=2)
    shapely.prepare([sun, ring])
    return all(
        shapely.dwithin(mate, planets, 2.5 * TOLERANCE).all()
        and not shapely.intersects(mate, cores).any()
        for mate in (sun, ring)
    ) and not any(a.intersects(b) for a, b in itertools.combinations(planets, 2))


@pytest.mark.parametrize(
    "make",
    [
        lambda: template("turboprop-stage-1"),
        lambda: template("turboprop-stage-2"),
        lambda: planetary(21, 18, 59, 4, "sun", rotation="cw", backlash=0.1),
        lambda: planetary(17, 25, 67, 3, "carrier", helix_angle=20),
        lambda: planetary(20, 21, 61, 3, helix_angle=-25, herringbone=True).replace(
            sun={"face_width": 13}
        ),
    ],
)
def test_every_planet_is_in_phase_as_the_set_turns(make):
    design = make()
    for turn, z in [(0, 2), (4.3, 5), (9.1, 7), (200, 9)]:
        assert in_mesh(design, turn, z=z)
    assert not in_mesh(design, 0, nudge=2e-4, z=2)
    for each in design.pairs:
        assert_rolls(each, steps=24)


@pytest.mark.parametrize("clearance", [0.05, 0.5])
@pytest.mark.parametrize("shorter", ["sun", "ring"])
def test_the_planets_fillet_clears_both_mates(shorter, clearance):
    design = planetary(18, 21, 60, 3).replace(
        planet={"clearance": clearance}, **{shorter: {"addendum": 1.6}}
    )
    for each in design.pairs:
        assert_rolls(each, steps=40)


def test_the_ring_is_driven_by_the_planets_coast_flank():
    design = planetary(24, 30, 84, 3, backlash=0.1)
    assert [each.drive.pressure_angle for each in design.pairs] == pytest.approx([30, 22])
    assert [each.backlash for each in design.pairs] == pytest.approx([0.1, 0.1])
    as_sun_sees_it, as_ring_sees_it = (
        section(g) for g in (design.pairs[0].gear, design.pairs[1].pinion)
    )
    assert as_sun_sees_it.symmetric_difference(as_ring_sees_it).area < 0.02


@pytest.mark.parametrize(
    ("teeth", "planets"), [((20, 21, 62), 3), ((12, 30, 72), 4), ((21, 20, 60), 4)]
)
def test_spacing_and_neighbor_errors_name_teeth_that_work(teeth, planets):
    with pytest.raises(gearcad.DesignError, match=r"planetary\.planets") as refusal:
        planetary(*teeth, planets)
    offered = re.findall(r"(\d+)/(\d+)/(\d+)", refusal.value.reason)
    assert offered
    for counts in offered:
        assert in_mesh(planetary(*map(int, counts), planets), 0)


@pytest.mark.parametrize(
    ("held", "ratio"), [("ring", 4.5), ("carrier", -3.5), ("sun", 1 + 1 / 3.5)]
)
def test_ratios_and_torques(held, ratio):
    drive = planetary_drive(24, 30, 84, Member(held))
    assert drive.ratio == pytest.approx(ratio)
    assert sum(drive.torques.values()) == pytest.approx(0)
    assert sum(drive.torques[each] * drive.speeds[each] for each in Member) == pytest.approx(0)


def test_helical_rack_has_the_transverse_pitch():
    rack = gearcad.define(mesh=mesh(module=3, helix_angle=10), rack=part(6)).parts["rack"]
    tips = [each.curve.start.real for each in rack.outline.segments() if each.role == "tip land"]
    assert -np.diff(tips) == pytest.approx([9.5702] * 5, abs=5e-5)


def test_an_asymmetric_rack_meshes_with_its_pinion_and_joins_end_to_end():
    design = template("rack-and-pinion")
    assert_rolls(design.pairs[0], steps=40)
    rack = design.parts["rack"]
    flanks = {each.side: each.curve for each in rack.outline.period if each.role == "flank"}
    leans = {
        side: abs((c.end - c.start).real / (c.end - c.start).imag) for side, c in flanks.items()
    }
    assert [math.degrees(math.atan(leans[side])) for side in ("drive", "coast")] == pytest.approx(
        [35, 20]
    )
    left, bottom, right, top = section(rack).bounds
    assert (right - left, bottom, top) == pytest.approx((24 * 2 * math.pi, -10, 2))
    assert min(each.curve.start.imag for each in rack.outline.period) == pytest.approx(-2.5)

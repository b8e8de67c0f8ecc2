import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import gearcad
from docs.validation.loaded_contact import TABLE_2, TORQUES
from gearcad.elasticity import compliance
from gearcad.elasticity.gaps import tooth_gaps
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.meshing import make_mesh
from gearcad.elasticity.plane_model import PlaneModel, plane_strain
from gearcad.elasticity.root_stress import solve_root
from gearcad.elasticity.section import section_region
from gearcad.elasticity.sharing import share_load
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import as_xy
from tests.support.designs import mesh, pair, part, template

DESIGNS = {
    "external": lambda: pair(part(21, face_width=12), part(40, tip_radius=0.2), 28, 18),
    "ring": lambda: pair(20, part(55, internal=True), 26, 20, rotation="cw"),
    "rack": lambda: gearcad.define(mesh=mesh(28, 20), pinion=part(20), rack=part(9)),
    "undercut": lambda: pair(12, 40),
    "high": lambda: pair(part(60, addendum=2.6), part(80, addendum=2.6)),
}


def elastic_pair(design):
    return ElasticPair.of(design.operation.cases(Side.DRIVE, 1.0)[0])


@cache
def named(name):
    return elastic_pair(DESIGNS[name]())


@pytest.mark.parametrize("name", DESIGNS)
def test_torque_balances_at_every_position(name):
    elastic = named(name)
    contact, cycle = elastic.under(60), elastic.cycle
    forces = contact.load_shares.reshape(cycle.places.T.shape).T * contact.force
    arms = cycle.gaps.levers[0] * elastic.pair.pinion.drive.base_diameter / 2
    assert (forces * arms).sum(axis=1) == pytest.approx(60_000, rel=1e-9)
    assert forces.min() == 0
    assert contact.effective_contact_ratio > elastic.pair.drive.contact_ratio + 0.05


@pytest.mark.parametrize("name", DESIGNS)
def test_a_vanishing_load_leaves_the_nominal_contact_ratio(name):
    elastic = named(name)
    excess = [
        elastic.under(torque).effective_contact_ratio - elastic.pair.drive.contact_ratio
        for torque in (1, 1e-2, 1e-6)
    ]
    assert excess[0] > excess[1] > excess[2] >= 0
    assert excess[2] < 1e-3


@pytest.mark.parametrize("name", ["external", "ring"])
@pytest.mark.parametrize("beyond", [-0.15, 0.15])
def test_gaps_off_the_line_are_the_turn_that_makes_the_outlines_touch(name, beyond):
    gears = named(name).pair
    path, tooth = gears.drive, gears.pinion.tooth
    place = (path.start if beyond < 0 else path.end) + beyond * path.base_pitch
    radius = tooth.drive.base_radius
    turn = place / radius - tooth.drive.station_at(gears.engagement.pitch_height) * tooth.curvature

    def first_tooth(gear, pose):
        above_root = gear.period[: len(gear.period) - len(gear.fillet.segments)]
        points = np.concatenate([each.curve.sample(600) for each in above_root])
        return shapely.LineString(as_xy(pose(gear.frame(points))))

    mate = first_tooth(gears.gear, gears.poses(math.degrees(turn))[1])

    def clearance(lag):
        pose = gears.poses(math.degrees(turn + lag / radius))[0]
        return first_tooth(gears.pinion, pose).distance(mate) - 1e-5

    gaps = tooth_gaps(gears, np.array([place]))
    closing = gaps.widths[0] / gaps.levers[0, 0]
    assert closing > 0.003
    assert brentq(clearance, 0, 1.1 * closing) == pytest.approx(closing, rel=0.005)
    assert clearance(0.9 * closing) == pytest.approx(0.1 * gaps.widths[0], rel=0.1)


def test_local_deflection_counts_once(monkeypatch):
    """Whatever band the finite elements carry, the bending that is left must be the same."""
    gear, steel = named("external").pair.pinion, named("external").materials[0]
    bending = []
    for band in (0.1, 0.025):
        monkeypatch.setattr(compliance, "_BAND", band)
        table = compliance.tooth_compliance(gear, steel, 1)
        bending.append(table.weights(np.array(0.0)) @ table.bending)
    counted_twice = table.flattening.scale * math.log(4)
    assert abs(bending[0] - bending[1]) < 0.03 * counted_twice


def test_coupling_is_mostly_the_wind_up_of_the_body():
    """Between two bores, it grows by the exact twist of the ring of material between them."""
    steel = named("external").materials[0]
    gears = [pair(part(40, bore=bore), 40).parts["pinion"] for bore in (10, 20)]
    small, large = (compliance.tooth_compliance(each, steel, 1).coupling.mean() for each in gears)
    shear_modulus, radius = steel.elastic_modulus / 2.6, gears[0].drive.base_diameter / 2
    twist = radius**2 / (4 * math.pi * shear_modulus) * (1 / 5**2 - 1 / 10**2)
    shift = math.log(2) * (3 - 4 * 0.3) / (8 * math.pi * shear_modulus * (1 - 0.3))
    assert small - large == pytest.approx(twist + shift, rel=0.02)


def test_a_light_load_gives_the_stresses_of_single_contact():
    elastic = named("external")
    contact, gears = elastic.under(1e-4), elastic.pair
    path, pitch_roll = gears.drive, gears.engagement.pitch_roll(Side.DRIVE)
    single = solve_root(
        gears.pinion, Side.DRIVE, pitch_roll + path.start + path.base_pitch, contact.force
    )
    assert contact.roots[0].loaded.tensile == pytest.approx(single.tensile, rel=0.01)
    assert contact.roots[0].opposite.compressive == pytest.approx(single.compressive, rel=0.01)
    place, sine = path.end - path.base_pitch, math.sin(math.radians(28))
    curvature = 1 / (21 * sine + place) + 1 / (40 * sine - place)
    hertz = math.sqrt(contact.force / 10 * curvature * 207_000 / (2 * math.pi * (1 - 0.3**2)))
    assert contact.contact_stress == pytest.approx(hertz, rel=0.002)


@pytest.mark.parametrize("index", [0, 1])
def test_shared_root_stress_is_that_of_all_forces_on_the_line_of_action(index):
    elastic = named("high")
    gears, contact, places = elastic.pair, elastic.under(1e-3), elastic.cycle.places
    gear, angle = (gears.pinion, gears.gear)[index], math.radians(20)
    model = PlaneModel(make_mesh(section_region(gear), 2.5), plane_strain(elastic.materials[index]))
    shares, along = contact.load_shares.reshape(places.T.shape).T, 1j * np.exp(-1j * angle)
    points, forces = [], []
    for position, tooth in np.argwhere(shares > 0.3)[::3]:
        turn = places[position, tooth] / (60 * math.cos(angle)) - math.pi / 2 / 60
        into_tooth = (gears.poses(math.degrees(turn))[index] @ gear.frame).inverse()
        points.append(into_tooth(60 + along * places[position]))
        push = into_tooth.direction(along if index else -along)
        forces.append(push * shares[position] * contact.force / 10)
    moved = model.displacements(model.loads(np.array(points), np.array(forces)))
    direct = model.surface_stress(Side.DRIVE, moved)[1].max()
    assert contact.roots[index].loaded.tensile == pytest.approx(direct, rel=0.01)


def test_set_3_passes_a_contact_ratio_of_2_and_its_transmission_error_flattens():
    elastic = elastic_pair(template("transitional-contact-ratio"))
    sweep = [elastic.under(torque) for torque in TORQUES]
    ratios = [each.effective_contact_ratio for each in sweep]
    assert ratios == pytest.approx(TABLE_2["effective_contact_ratio"][3], abs=0.08)
    assert sweep[5].load_sharing == pytest.approx(TABLE_2["load_sharing"][3][5], abs=0.1)
    errors = np.array([each.transmission_error for each in sweep])
    assert errors[1] > 1.7 * errors[0]
    assert errors[3:].max() < errors[1]
    assert np.ptp(errors[4:]) < 0.1 * errors[4]


def test_relief_is_seen_unloaded_and_takes_the_load_off_the_tips():
    relief = {"drive_tip_relief": 0.006}
    relieved = elastic_pair(pair(21, 40, 28, 18).replace(pinion=relief, gear=relief))
    # Long linear reliefs overlap all through double contact, and meet at half their depth.
    assert relieved.under(1e-6).transmission_error == pytest.approx(0.003, rel=0.03)
    assert max(relieved.under(6).edge_loads) == 0
    assert min(named("external").under(6).edge_loads) > 0.2


def test_overhang_stiffens_a_tooth_for_one_module_at_each_end():
    plain = named("external")

    def stiffness(width):
        wider = replace(plain.pair, pinion=replace(plain.pair.pinion, face_width=width))
        return replace(plain, cycle=replace(plain.cycle, pair=wider)).under(60).mesh_stiffness

    assert 1.05 * stiffness(10) < stiffness(14) == stiffness(50) < 1.2 * stiffness(10)


@given(seed=st.integers(0, 10**6), total=st.floats(1e-3, 1e3))
def test_shared_loads_close_their_gaps_and_no_others(seed, total):
    random = np.random.default_rng(seed)
    gaps, levers = random.uniform(0, 5, (6, 4)), random.uniform(0.95, 1.05, (6, 4))
    matrices = 0.3 + np.eye(4) * random.uniform(0.5, 2, (6, 1, 4))

    def flattening(loads):
        return 0.05 * np.arcsinh(100 / loads)

    found = share_load(total, gaps, levers, matrices, flattening)
    loads = found.loads
    given_way = np.einsum("pij,pj->pi", matrices, loads) + loads * flattening(loads + 1e-30)
    left = gaps + given_way - levers * found.approach[:, None]
    assert (loads * levers).sum(axis=1) == pytest.approx(total)
    assert left.min() > -1e-5 * total
    assert abs(left[loads > 0]).max() < 1e-5 * total


def test_a_torque_that_bends_the_teeth_over_is_refused():
    with pytest.raises(gearcad.DesignError, match="beyond an elastic model"):
        named("external").under(60_000)

"""Loaded contact across the face. A benchmark compares it with solids in contact in CalculiX."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import trapezoid
from scipy.optimize import nnls

import gearcad
from docs.validation.helical_roots import cut_iso_pair
from gearcad.elasticity.face_contact import SlicedPair, face_load_factor
from gearcad.elasticity.face_sharing import share_across_face
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.geometry.flank import Side

TORQUE = 100


def case(helix, width=20, mate=None, misalignment=0.0, pinion=None, **keys):
    mesh = {"module": 2, "drive_pressure_angle": 28, "coast_pressure_angle": 20, **keys}
    name, table = mate or ("gear", {"teeth": 40})
    design = gearcad.define(
        mesh=mesh | {"helix_angle": helix},
        pinion={"teeth": 22, "face_width": width, **(pinion or {})},
        load={"torque": TORQUE, "misalignment": misalignment},
        **{name: table | {"face_width": width}},
    )
    return design.operation.cases(Side.DRIVE)[0]


CASES = {
    "spur": lambda: case(1e-3),
    "helical": lambda: case(15),
    "ring": lambda: case(-15, mate=("gear", {"teeth": 70, "internal": True}), rotation="cw"),
    "rack": lambda: case(15, mate=("rack", {"teeth": 12})),
    "herringbone": lambda: case(25, herringbone=True),
}


@cache
def model(name):
    return SlicedPair.of(CASES[name]())


def figures(contact):
    roots = [each.loaded.tensile for each in contact.roots]
    names = "transmission_error mesh_stiffness contact_stress load_sharing face_load_factor"
    values = [getattr(contact, name) for name in names.split()]
    return [*values, contact.effective_contact_ratio, contact.lags.max(), *roots]


def with_pinion(elastic, **keys):
    pair = replace(elastic.pair, pinion=replace(elastic.pair.pinion, **keys))
    return elastic.reshaped(replace(elastic.cycle, pair=pair))


def test_it_meets_the_spur_model_as_the_helix_vanishes():
    plane = ElasticPair.of(case(0)).under(TORQUE)
    assert figures(model("spur").under(TORQUE)) == pytest.approx(figures(plane), rel=0.01)
    assert face_load_factor(case(0)) == plane.face_load_factor == 1


@pytest.mark.parametrize("name", CASES)
def test_the_loads_sum_to_the_torque(name):
    elastic = model(name).mounted(0.02)
    loads, slices = elastic.share(TORQUE).loads, elastic.slices
    radius = elastic.pair.pinion.drive.base_diameter / 2
    moments = trapezoid((loads * slices.levers).sum(axis=1), x=slices.z) * radius
    # The solver sums by another rule, which differs at the peak on the closed end.
    assert moments == pytest.approx(1000 * TORQUE, rel=0.005)
    assert loads.min() == 0


def test_doubling_the_slices_moves_results_by_under_a_percent():
    finer = SlicedPair.of(CASES["helical"](), fineness=2)
    assert len(finer.slices.z) >= 2 * len(model("helical").slices.z) - 3
    for misalignment in (0, 0.015):
        coarse, fine = (
            each.mounted(misalignment).under(TORQUE) for each in (model("helical"), finer)
        )
        assert figures(coarse) == pytest.approx(figures(fine), rel=0.01)


def test_the_error_falls_near_a_whole_overlap_ratio():
    errors = []
    for overlap in (0.6, 1.0, 1.4):
        loaded = case(math.degrees(math.asin(overlap * 2 * math.pi / 20)))
        assert loaded.pair.overlap_ratio == pytest.approx(overlap)
        errors.append(SlicedPair.of(loaded).under(TORQUE).transmission_error)
    assert errors[1] < 0.7 * min(errors[0], errors[2])


def test_a_load_deflects_its_neighbors_and_the_ends_are_softer():
    elastic = model("spur")
    slices, springs = elastic.slices, elastic.springs[0]
    position, tooth = np.unravel_index(abs(slices.middles).argmin(), slices.middles.shape)

    def deflections(at):
        loads = np.zeros(slices.places.shape)
        loads[position, tooth, at] = 1 / slices.widths[at]
        moved = springs.deflections(loads.reshape(len(loads), -1))
        return moved.reshape(loads.shape)[position, tooth]

    middle, end = deflections(16), deflections(0)
    assert (np.diff(middle[16:25]) < 0).all()
    assert middle[19] > 0.3 * middle[16]
    assert end[0] > 1.5 * middle[16]
    # Maxwell's reciprocity.
    assert end[16] == pytest.approx(middle[0], rel=1e-6)


def test_misalignment_opens_the_top_and_a_helix_correction_closes_it():
    aligned = model("helical")
    tilted = aligned.mounted(0.015)
    face = tilted.under(TORQUE).face
    assert face.line_loads[0] > 2 * face.line_loads[-1]
    assert (face.root_stresses[:, 0] > 1.5 * face.root_stresses[:, -1]).all()
    corrected = with_pinion(tilted, drive_helix_correction=-0.015)
    assert figures(corrected.under(TORQUE)) == pytest.approx(figures(aligned.under(TORQUE)))
    on_the_other_flank = with_pinion(tilted, coast_helix_correction=-0.015)
    assert on_the_other_flank.face_load_factor(TORQUE) == tilted.face_load_factor(TORQUE)


@pytest.mark.parametrize("keys", [{"crowning": 0.01}, {"end_relief": 0.01, "end_relief_length": 3}])
def test_lead_relief_takes_the_load_off_the_ends(keys):
    plain, relieved = (
        each.under(TORQUE) for each in (model("spur"), with_pinion(model("spur"), **keys))
    )
    assert relieved.end_load_factor < 0.4
    assert relieved.contact_stress > 1.03 * plain.contact_stress
    assert relieved.face.line_loads == pytest.approx(relieved.face.line_loads[::-1], rel=0.01)


def test_the_other_hand_gives_the_mirror_image():
    right = model("helical").mounted(0.01).under(TORQUE)
    left = SlicedPair.of(case(-15, misalignment=-0.01)).under(TORQUE)
    assert figures(left) == pytest.approx(figures(right), rel=0.002)
    assert left.face.line_loads[::-1] == pytest.approx(right.face.line_loads, rel=0.002)


def test_a_herringbone_s_halves_are_alike_and_its_apex_is_stiff():
    face = model("herringbone").under(TORQUE).face
    assert face.line_loads == pytest.approx(face.line_loads[::-1], rel=0.002)
    assert face.root_stresses == pytest.approx(face.root_stresses[:, ::-1], rel=0.002)
    assert face.line_loads.argmax() == len(face.z) // 2


@pytest.mark.parametrize("name", ["helical", "ring", "rack"])
def test_tips_touch_off_the_line_of_action_until_the_load_vanishes(name):
    elastic = model(name)
    rigid = elastic.pair.total_contact_ratio(Side.DRIVE)
    assert elastic.under(TORQUE).effective_contact_ratio > rigid + 0.1
    assert elastic.under(1e-4).effective_contact_ratio == pytest.approx(rigid, abs=0.02)


def test_the_harmonics_are_those_of_the_lag():
    contact = model("helical").under(TORQUE)
    angles = 2 * np.pi * contact.phases
    known = replace(contact, lags=7 + 3 * np.sin(angles + 1) + 0.5 * np.cos(3 * angles))
    assert known.harmonics == pytest.approx([3, 0, 0.5], abs=0.015)


def test_the_helix_lowers_root_stress_as_the_standard_has_it():
    """In example 1 of ISO/TR 6336-30, the factors f epsilon and Y beta are 0.777 and 0.975."""
    design = cut_iso_pair()
    contact = SlicedPair.of(design.operation.cases(Side.DRIVE)[0]).under(9000)
    for name, root in zip(design.parts, contact.roots, strict=True):
        of_section = gearcad.root_stress(design, name, tolerance=0.02).tensile
        assert root.loaded.tensile / of_section == pytest.approx(0.777 * 0.975, rel=0.06)


def test_a_torque_that_bends_the_teeth_over_is_refused():
    with pytest.raises(gearcad.DesignError, match="beyond an elastic model"):
        model("helical").under(60_000)


@given(seed=st.integers(0, 10**6), force=st.floats(1e-3, 1e3))
def test_shared_loads_are_those_of_least_energy(seed, force):
    """Non-negative least squares finds the same loads for the same approach."""
    random, count = np.random.default_rng(seed), 30
    gaps, levers = random.uniform(0, 5, (3, count)), random.uniform(0.95, 1.05, (3, count))
    gaps[:, 0] = np.inf
    coupling = np.exp(-abs(np.subtract.outer(range(count), range(count))) / random.uniform(1, 20))
    found = share_across_face(
        force, gaps, levers, np.ones(count), lambda loads: loads @ coupling, np.ones_like, 1e-7
    )
    assert (found.loads * levers).sum(axis=1) == pytest.approx(force)
    root = np.linalg.cholesky((coupling + np.eye(count))[1:, 1:])
    for position, approach in enumerate(found.approach):
        overlaps = levers[position, 1:] * approach - gaps[position, 1:]
        loads = nnls(root.T, np.linalg.solve(root, overlaps))[0]
        assert found.loads[position] == pytest.approx([0, *loads], abs=1e-5 * force)

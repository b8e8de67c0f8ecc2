"""The mesher and the elements, against exact solutions."""

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import lame_parameters, linear_elasticity

from gearcad.elasticity.meshing import make_mesh
from gearcad.elasticity.plane_model import PlaneModel, plane_strain
from gearcad.elasticity.region import Border, Region
from gearcad.elasticity.stress_field import stress_field
from gearcad.elasticity.triangles import plane_stiffness
from gearcad.geometry.curves import Arc
from gearcad.loading import Material

STEEL = Material(207_000, 0.3)


def loaded_hole(outer, traction, material=STEEL):
    """A clamped disc with a hole of radius 1, on which `traction` of the unit radius acts."""
    hole = Border(Arc(0j, 1.0, 0.0, -2 * np.pi), turn=0.2, label="hole")
    rim = Border(Arc(0j, outer, 0.0, 2 * np.pi), turn=0.3, held=True)
    model = PlaneModel(make_mesh(Region(((hole,), (rim,)), 1e-3), 4.0), material)
    points = np.exp(2j * np.pi * np.arange(20_000) / 20_000)[None]
    return model, model.displacements(model.loads(points, traction(points) * 2 * np.pi / 20_000))


@pytest.mark.parametrize(
    ("material", "kappa"), [(STEEL, (3 - 0.3) / 1.3), (plane_strain(STEEL), 3 - 4 * 0.3)]
)
def test_thick_ring_under_pressure_matches_lame(material, kappa):
    model, moved = loaded_hole(3.0, lambda radial: radial, material)
    # Radial stress is A - B / r^2 and hoop stress A + B / r^2; the rim does not move.
    a, b = np.linalg.solve([[1, -1], [(kappa - 1) / 2 * 3, 1 / 3]], [-1, 0])
    hoop = model.surface_stress("hole", moved)[1] - material.poisson_ratio
    assert hoop == pytest.approx(a + b, rel=0.005)
    field = stress_field(model.mesh, material, moved[:, 0])
    radii = np.hypot(*field.points.T)
    assert field.largest_principal == pytest.approx(a + b / radii**2, abs=0.015)
    assert field.least_principal == pytest.approx(a - b / radii**2, abs=0.015)
    growth = np.hypot(*np.split(moved[:, 0], 2))[radii < 1.0001]
    shear_modulus = 207_000 / 2.6
    assert growth == pytest.approx(((kappa - 1) / 2 * a + b) / (2 * shear_modulus), rel=0.001)


def test_plate_with_a_hole_matches_kirsch():
    # Taking a unit tension along X off the hole leaves Kirsch's field, less that tension.
    model, moved = loaded_hole(300.0, lambda radial: radial.real + 0j)
    points, stretch = model.surface_stress("hole", moved)
    angles = np.angle(points)
    hoop = stretch[:, 0] - 0.3 * np.cos(angles) ** 2 + np.sin(angles) ** 2
    assert hoop.max() == pytest.approx(3, rel=0.005)
    assert hoop == pytest.approx(1 - 2 * np.cos(2 * angles), abs=0.015)


def test_the_stiffness_is_the_one_that_scikit_fem_assembles():
    mesh = loaded_hole(3.0, lambda radial: radial)[0].mesh
    basis = skfem.Basis(mesh.elements, skfem.ElementVector(skfem.ElementTriP2()), intorder=4)
    theirs = linear_elasticity(*lame_parameters(207_000, 0.3)).assemble(basis)
    free = np.random.default_rng(1).permutation(np.flatnonzero(mesh.free_nodes))
    freedoms = np.column_stack([2 * free, 2 * free + 1]).ravel()
    theirs = theirs[freedoms][:, freedoms]
    assert abs(plane_stiffness(mesh, plane_strain(STEEL), free) - theirs).max() < 1e-9 * 207_000
    assert abs(plane_stiffness(mesh, STEEL, free) - theirs).max() > 0.1 * 207_000


def test_a_force_between_nodes_keeps_its_resultant_and_its_line():
    model, _ = loaded_hole(3.0, lambda radial: radial)
    point, force = np.exp(0.4321j), 2 - 1j
    x, y = np.split(model.loads(np.array([[point]]), np.array([[force]])).toarray()[:, 0], 2)
    assert (x + 1j * y).sum() == pytest.approx(force)
    assert (model.mesh.nodes.conj() * (x + 1j * y)).sum() == pytest.approx(point.conj() * force)

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from shapely import LineString, Polygon

from gearcad.analysis import beam, hertz
from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.load_points import highest_single_contact
from gearcad.analysis.mesh import mesh_efficiency, specific_sliding
from gearcad.commands.analyze import analyze
from gearcad.elasticity.root_stress import solve_root
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import as_xy
from tests.support.designs import pair, part, template

RING = part(60, internal=True)


def loaded(design, side=Side.DRIVE, **load):
    return LoadedFlanks(design.replace(load={"torque": 100, **load}).operation.cases(side)[0])


def test_highest_shear_without_friction():
    stresses = hertz.subsurface(1000, 0.5, 0.0, 0.3)
    assert stresses.highest_shear == approx(300.3, abs=0.05)
    assert stresses.highest_shear_depth == approx(0.786 * 0.5, abs=2e-4)
    assert (stresses.rolling[0], stresses.normal[0], stresses.axial[0]) == approx(
        (-1e3, -1e3, -600)
    )
    assert stresses.von_mises.max() == approx(1000 / 1.79, rel=0.003)


@pytest.mark.parametrize(("along", "depth"), [(0.3, 0.6), (-0.8, 0.2), (1.5, 1.0)])
def test_stress_field_is_the_sum_of_line_loads(along, depth):
    def flamant(power):
        def integrand(at):
            x = along - at
            size = math.sqrt(1 - at**2) * (depth + 0.2 * x) / (x**2 + depth**2) ** 2
            return -2 / math.pi * size * x**power * depth ** (2 - power)

        return quad(integrand, -1, 1)[0]

    assert hertz.stress_field(along, depth, 0.2) == approx([flamant(power) for power in (2, 0, 1)])


def test_high_friction_brings_the_highest_shear_to_the_surface():
    stresses = hertz.subsurface(1, 1, 0.4, 0.3)
    assert stresses.highest_shear_depth < 0.01
    assert stresses.highest_shear == approx(0.4, abs=0.005)


@pytest.mark.parametrize("gear", [41, RING])
@pytest.mark.parametrize("side", Side)
def test_pressure_carries_the_force_and_follows_the_outlines(gear, side):
    flanks = loaded(pair(24, gear, 30, 22), side)
    path, angle = flanks.path, math.radians(30 if side is Side.DRIVE else 22)
    assert math.pi / 4 * path.pressure * path.width * 10 == approx(path.normal_force)
    mate_radius = 41 if gear == 41 else -60
    curvature = 1 / (24 * math.sin(angle) + path.place)
    curvature += 1 / (mate_radius * math.sin(angle) - path.place)
    squared = path.normal_force / 10 * curvature * 207e3 / (2 * math.pi * 0.91)
    assert path.pressure == approx(np.sqrt(squared))
    whole = 100e3 / (24 * math.cos(angle))
    assert sorted(set(np.round(path.normal_force / whole, 9))) == [0.5, 1]


@pytest.mark.parametrize("gear", [41, RING])
def test_efficiency_matches_the_work_of_friction(gear):
    design = pair(24, gear, 30, 22)
    flanks = loaded(design, friction=0.002)
    mesh = flanks.mesh
    places = np.linspace(mesh.start, mesh.end, 2001)
    # Sliding, over the speed along the line of action, from the two flanks' radii.
    mate, tangent, cosine = 41 if gear == 41 else -60, math.tan(math.pi / 6), math.cos(math.pi / 6)
    sliding = (tangent + places / (24 * cosine)) - (tangent - places / (mate * cosine))
    loss = 1 - mesh_efficiency(design.pairs[0], Side.DRIVE, 0.002)
    assert loss == approx(0.002 * abs(sliding).mean(), rel=1e-3)
    own, other = specific_sliding(design.pairs[0], Side.DRIVE, places)
    assert own == approx(sliding / (tangent + places / (24 * cosine)))
    assert (1 - own) * (1 - other) == approx(1)


def test_friction_raises_the_force_in_approach_and_lowers_it_in_recess():
    flanks = loaded(pair(24, 41, 30, 22), friction=0.1)
    whole = 100e3 / (24 * math.cos(math.pi / 6))
    before, after = flanks.tooth_force(np.array([-1e-9, 1e-9]))
    assert (whole / before, whole / after) == approx([1 - 0.1 / 3**0.5, 1 + 0.1 / 3**0.5])


def test_a_driving_ring_reverses_friction_and_meshing():
    design = template("turboprop-stage-1").replace(load={"friction": 0.1})
    driven = design.replace(planetary={"held": "sun"})
    meshings = [analyze(d)["meshes"]["planet-ring"]["drive"]["meshing"] for d in (design, driven)]
    assert meshings == ["approach", "recess"]
    first, second = (LoadedFlanks(d.operation.cases(Side.DRIVE)[0]) for d in (design, driven))
    assert first.drag(1.0) == -second.drag(1.0) == 0.1
    assert second.case.moment == approx(first.case.moment * 28 / 107)


def test_friction_that_locks_the_mesh_is_refused():
    tips = {"addendum": 0.5}
    design = pair(part(40, **tips), part(40, **tips), 70, 20)
    with pytest.raises(DesignError, match=r"load\.friction: locks"):
        analyze(design.replace(load={"torque": 1, "friction": 0.45}))


@pytest.mark.parametrize(("addendum", "pairs"), [(1.1, 1), (2, 1), (2.6, 2)])
def test_highest_point_of_single_contact(addendum, pairs):
    (mesh,) = pair(part(50, addendum=addendum), part(70, addendum=addendum)).pairs
    base_pitch = 2 * math.pi * math.cos(math.radians(20))
    for index, (own, mate) in enumerate(((50, 70), (70, 50))):
        tip, mate_tip = (
            math.sqrt((r + addendum) ** 2 - (r * math.cos(math.radians(20))) ** 2)
            - r * math.sin(math.radians(20))
            for r in (own, mate)
        )
        expected = min(pairs * base_pitch - mate_tip, tip)
        assert highest_single_contact(mesh, index, Side.DRIVE) == approx(expected)


@pytest.mark.parametrize(
    ("fillet", "finite_elements"),
    [
        ({"fillet": "rack", "tool_tip_radius": 0.6}, 1.0),
        ({"fillet": "rack", "tool_tip_radius": 0}, 1.39),
        ({"fillet": "circular", "clearance": 0.4}, 0.889),
        ({"clearance": 0}, 1.13),
    ],
)
def test_beam_stress_lies_a_little_above_finite_elements(fillet, finite_elements):
    """The reference is plane stress on 24 and 24 teeth, where 1 is 2.7925 Fn / (b m)."""
    stress = beam.single_contact_stress(loaded(pair(part(24, **fillet), 24)), 0).root_stress
    unit = 2.7925 * 100e3 / (24 * math.cos(math.radians(20))) / 20
    assert 1 < stress / (unit * finite_elements) < 1.13


@pytest.mark.parametrize("name", ["spur-pair", "ring-pair", "rack-and-pinion", "generator-pair"])
def test_beam_stress_errs_on_the_safe_side_of_our_finite_elements(name):
    flanks = loaded(template(name), friction=0)
    for index, own in enumerate((flanks.pair.pinion, flanks.pair.gear)):
        roll = highest_single_contact(flanks.pair, index, Side.DRIVE)
        force = float(flanks.tooth_force(flanks.single_contact_place(index)))
        elastic = solve_root(own, Side.DRIVE, roll, force, fineness=1).tensile
        assert 1.03 < beam.single_contact_stress(flanks, index).root_stress / elastic < 1.3


@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize("gear", [41, RING])
def test_critical_section_of_a_symmetric_tooth_on_its_outline(gear, index):
    flanks = loaded(pair(24, gear, 25, 25), friction=0.1)
    own, result = (
        (flanks.pair.pinion, flanks.pair.gear)[index],
        beam.single_contact_stress(flanks, index),
    )
    radius, half = result.section_diameter / 2, result.section_thickness / 2
    level = math.sqrt(radius**2 - half**2)
    outline = Polygon(as_xy(own.outline.points(1e-5))).exterior
    across = LineString([(level, -1.2 * half), (level, 1.2 * half)])
    assert sorted(p.y for p in outline.intersection(across).geoms) == approx(
        [-half, half], abs=1e-3
    )

    roll = highest_single_contact(flanks.pair, index, Side.DRIVE)
    point, normal = own.tooth.drive.point_and_normal(roll)
    point, normal = own.frame(point), own.frame.direction(normal)
    crossing = point.real - point.imag * normal.real / normal.imag
    assert result.bending_arm == approx(abs(crossing - level))

    force = flanks.tooth_force(flanks.single_contact_place(index)) * math.cos(math.radians(25))
    factors = result.form_factor * result.stress_correction * result.friction_factor
    assert result.root_stress == approx(force / (10 * 2) * factors)
    assert (result.friction_factor > 1) == (index == 0)


def test_a_rack_tooth_is_that_of_a_huge_gear():
    on_gear = pair(24, 2000, 30, 20).replace(load={"torque": 100})
    on_rack = on_gear.replace(gear=None, rack=part(10))
    gear, rack = (analyze(each)["drive"] for each in (on_gear, on_rack))
    assert rack["beam"]["rack"]["root_stress"] == approx(gear["beam"]["gear"]["root_stress"], 0.02)
    for key in ("contact_stress", "pitch_factor", "bearing_load"):
        assert rack[key] == approx(gear[key], rel=0.01)


def test_coast_flanks_are_the_drive_flanks_of_the_mirrored_pair():
    load = {"torque": 100, "friction": 0.08}
    coast = analyze(pair(24, 41, 30, 22).replace(load=load))["coast"]
    drive = analyze(pair(24, 41, 22, 30, rotation="cw").replace(load=load))["drive"]
    assert coast["contact_stress"] == approx(drive["contact_stress"])
    for name in ("pinion", "gear"):
        assert coast["beam"][name] == approx(drive["beam"][name], rel=5e-3)

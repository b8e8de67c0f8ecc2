"""The optimizer's boundary elements against exact solutions, differences and finite elements."""

import math

import numpy as np
import pytest

import gearcad
from gearcad.elasticity.optimizer.boundary import Push, Solution
from gearcad.elasticity.optimizer.elements import ORDER, Boundary, node_parameters, nodes_along
from gearcad.elasticity.optimizer.problem import fillet_problem
from gearcad.elasticity.optimizer.section import Section
from gearcad.elasticity.root_stress import FlankLoad, root_stresses
from tests.support.designs import mesh, part


def polygon(corners, counts):
    ends = zip(corners, [*corners[1:], corners[0]], counts, strict=True)
    return np.concatenate(
        [a + (b - a) * node_parameters(np.linspace(0, 1, n + 1)) for a, b, n in ends]
    )


def test_a_cantilever_has_the_bending_stress_of_beam_theory():
    nodes = polygon([0, 10, 10 + 1j, 1j], [20, 3, 20, 3])
    solution = Solution(Boundary.of([nodes], np.arange(43, 46)), [[Push(10 + 0.5j, 1j)]])
    middle_gauges = solution.stresses(np.arange(6, 14))[0][1::ORDER]
    places = 0.5 * np.arange(6, 14) + 0.25
    assert middle_gauges == pytest.approx(6 * (10 - places), rel=0.005)


def test_a_small_hole_in_a_strip_has_kirschs_stresses():
    strip = polygon([-60 - 20j, 60 - 20j, 60 + 20j, -60 + 20j], [12, 5, 12, 5])
    hole = 0.25 * np.exp(-2j * np.pi * node_parameters(np.linspace(0, 1, 25)))
    solution = Solution(Boundary.of([strip, hole], np.arange(29, 34)), [[Push(60, 40 + 0j)]])
    angles = 2 * np.pi * (np.arange(24) + 0.5) / 24
    middle_gauges = solution.stresses(34 + np.arange(24))[0][1::ORDER]
    assert middle_gauges == pytest.approx(1 - 2 * np.cos(2 * angles), abs=0.015)


def problem_of(name, **tables):
    design = gearcad.define(mesh=mesh(30, 20), **tables)
    gear = design.parts[name]
    return gear, fillet_problem(gear, design.gears.sites[name], design.spec.parts[name], 0.0)


def test_stress_rates_equal_central_differences():
    gear, problem = problem_of("pinion", pinion=part(20), gear=part(31))
    section = Section(gear.tooth, gear.fillet, problem.body, problem.loads)
    nodes = [nodes_along([each.curve for each in gear.fillet.segments], n) for n in (16, 5)]
    along = [np.linspace(0, np.pi, len(each), endpoint=False) for each in nodes]
    moves = [np.sin(at[:, None] * [1, 3]) * [1 + 0.3j, 0.5j] for at in along]
    elements = section.studied_elements(*nodes)
    rates = section.solve(*nodes).stress_rates(elements, section.moves(*moves))

    def stresses(column, step):
        moved = (each + step * move[:, column] for each, move in zip(nodes, moves, strict=True))
        return section.solve(*moved).stresses(elements)

    for column in range(2):
        differences = (stresses(column, 1e-5) - stresses(column, -1e-5)) / 2e-5
        assert abs(differences).max() > 1
        assert rates[..., column] == pytest.approx(differences, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("pinion", {"pinion": part(24), "gear": part(40)}),
        ("pinion", {"pinion": part(6), "gear": part(40)}),
        ("pinion", {"pinion": part(40, bore=71), "gear": part(40)}),
        ("pinion", {"pinion": part(300, fillet="circular"), "gear": part(40)}),
        ("gear", {"pinion": part(24), "gear": part(70, internal=True, fillet="circular")}),
        ("gear", {"pinion": part(20), "gear": part(44, internal=True, rim_diameter=190)}),
        ("rack", {"pinion": part(24), "rack": part(12, fillet="circular")}),
    ],
    ids=["solid", "every tooth", "thin rim", "large", "ring", "thick ring", "rack"],
)
def test_root_stress_agrees_with_finite_elements(name, tables):
    gear, problem = problem_of(name, **tables)
    tooth = gear.tooth
    unit = gear.face_width * tooth.module
    loads = [
        FlankLoad(load.side, load.roll, unit / math.cos(tooth.flank(load.side).pressure_angle))
        for load in problem.loads
    ]
    finite = [each.tensile for each in root_stresses(gear, loads)]
    assert problem.stresses(gear.fillet) == pytest.approx(finite, rel=0.006)

"""The closed forms of the screen against the gears that they stand for, as built and measured."""

import numpy as np
import pytest

from gearcad.analysis.mesh import mesh_efficiency
from gearcad.geometry.flank import Side
from gearcad.rating.assessment import torque_capacity
from gearcad.rating.measuring import ShapeFactors, measure_corners
from gearcad.sizing.counts import CountTable, ratio_of
from gearcad.sizing.duty import read_duty
from gearcad.sizing.evolution import evolve
from gearcad.sizing.finalists import built_design, screen_capacity
from gearcad.sizing.judging import FAILING, Aim, Judgment
from gearcad.sizing.merits import loss_factor
from gearcad.sizing.search import Effort, Search
from gearcad.sizing.setting import Setting
from gearcad.sizing.shortlist import with_tolerances
from gearcad.sizing.space import Space

LAYOUTS = {
    "external": {"pinion": {"bore": 12, "tip_chamfer": 0.1}},
    "ring": {"gear": {"internal": True}},
    "planetary": {"planetary": {"held": "carrier"}},
}


def candidates(layout, count):
    """Early in a search, where they are varied, and many are at a limit."""
    duty = read_duty(
        {
            "mesh": {"center_distance": 80},
            "load": {"torque": 50, "speed": 1000, "coast_torque": 20},
            "tolerances": {"center_distance": 0.03, "tip_diameter": [-0.04, 0]},
            "rating": {"shape_factor": 1, "min_root_safety": 0.1},
            "sizing": {"ratio": 3, "process": "hob"},
            **LAYOUTS[layout],
        }
    )
    space = Space(Setting.of(duty), CountTable.of(duty), 80.0)
    rough = Search(space, Aim()).wide(4.0, Effort(8, 16, 3))
    first = Judgment(space, Aim(), rough.points[rough.costs[:, 0].argmin(), :1])
    space = Space(with_tolerances(space.setting, first), space.table, 80.0)
    found = Search(space, Aim()).wide(4.0, Effort(8, 16, 6))
    best = [
        points[:1]
        for points, costs in zip(found.points, found.costs, strict=True)
        if costs[0] < FAILING
    ]
    assert len(best) >= count
    return [Judgment(space, Aim(), point) for point in best[-count:]]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_screen_has_the_numbers_of_the_gears_as_built(layout):
    for judgment in candidates(layout, 4):
        design, conditions = built_design(judgment)[1], judgment.space.setting.conditions
        corners = measure_corners(design.operation, conditions, ShapeFactors({}, ()))
        real = corners["loose"]
        for side in Side:
            for mesh, screened in zip(real[side], judgment.meshes[side], strict=True):
                for name in ("start", "end", "working_angle", "torque_share", "speed_share"):
                    assert getattr(screened, name) == pytest.approx(getattr(mesh, name), abs=1e-6)
                for part, own in zip(mesh.parts, screened.parts, strict=True):
                    assert own.flank is part.flank
                    for name in ("teeth", "profile_shift", "addendum", "dedendum", "rim"):
                        assert getattr(own, name) == pytest.approx(getattr(part, name), abs=1e-6)
                    assert own.form.form_factor == pytest.approx(part.form.form_factor, rel=2e-3)
        assert screen_capacity(judgment) == pytest.approx(
            torque_capacity(list(corners.values()), conditions), rel=3e-3
        )
        loss = sum(1 - mesh_efficiency(pair, Side.DRIVE, 1.0) for pair in design.pairs)
        assert loss_factor(corners["as drawn"][Side.DRIVE]) == pytest.approx(loss)


@pytest.mark.parametrize(("held", "ratio"), [("ring", 5), ("carrier", 3), ("sun", 1.3)])
def test_every_planetary_set_has_the_ratio_and_spaces_its_planets(held, ratio):
    tables = {"planetary": {"planets": 4, "held": held}, "load": {"torque": 1}}
    duty = read_duty(tables | {"sizing": {"ratio": ratio}})
    sun, planet, ring = CountTable.of(duty).counts.T
    by_willis = {"ring": 1 + ring / sun, "carrier": ring / sun, "sun": 1 + sun / ring}[held]
    assert len(sun) > 100 and abs(by_willis / ratio - 1).max() == pytest.approx(0.02, abs=1e-3)
    assert not ((sun + ring) % 4).any() and abs(ring - sun - 2 * planet).max() <= 3
    assert ratio_of(duty, (sun[0], planet[0], ring[0])) == pytest.approx(by_willis[0])


def test_each_island_finds_the_least_within_its_own_bounds():
    def rosenbrock(points):
        x, y = np.moveaxis(points, -1, 0)
        return (1 - x) ** 2 + 100 * (y - x**2) ** 2, points

    random = np.random.default_rng(0)
    lowest, highest = np.full((2, 1, 2), -2.0), np.array([[[2.0, 2.0]], [[0.5, 2.0]]])
    start = random.uniform(lowest, highest, (2, 30, 2))
    found = evolve(rosenbrock, start, (lowest, highest), 80, random, lambda share: None)
    assert found.points[:, 0] == pytest.approx(np.array([[1, 1], [0.5, 0.25]]), abs=1e-3)

"""The baseline of fillet_optimizer.py: random search, as Kapelevich's Direct Gear Design tells it.

Nodes start on the trajectory of the mate's tip, move along rays, and never go inside it. Their
moves are a sum of sines. A random step in its coefficients is repeated while it lowers the stress,
and reversed if it does not. The paper gives no step sizes, so these are drawn from a wide range.
It has gearcad's own solver, and none of the limits that gearcad's search must keep.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcad.elasticity.optimizer.elements import node_parameters
from gearcad.elasticity.optimizer.optimize import Problem
from gearcad.elasticity.optimizer.section import Section
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.nodes import RayFan

WAVES = 12


def random_search(
    problem: Problem, seed: int, most_solves: int
) -> Iterator[tuple[int, float, Fillet]]:
    """Each improvement: the solves so far, the stress on the search's mesh, and the fillet."""
    site, draw = (
        replace(problem.site, root_height=problem.site.mate_tip_height),
        np.random.default_rng(seed),
    )
    fan = RayFan.over(site, site.paths[0], problem.node_count)
    section = Section(site.tooth, fan.start, problem.body, problem.working[0])
    along, orders = np.linspace(0.0, np.pi, problem.node_count), np.arange(1, WAVES + 1)
    # The factor sin(along) keeps each wave tangent to the flanks.
    waves = site.tooth.module * np.sin(along)[:, None] * np.sin(along[:, None] * orders) / orders
    meshes = [node_parameters(np.linspace(0.0, 1.0, n + 1)) for n in (problem.node_count - 1, 5)]

    def distances(coefficients: np.ndarray) -> np.ndarray:
        return fan.distances + np.maximum(waves @ coefficients, 0.0)

    def stress(coefficients: np.ndarray) -> float:
        nodes = [fan.spline(distances(coefficients)).points(at) for at in meshes]
        return section.solve(*nodes).stresses(section.studied_elements(*nodes)).max()

    best, step, may_reverse = np.zeros(WAVES), None, False
    least = stress(best)
    for solves in range(2, most_solves + 1):
        if step is None:
            step, may_reverse = draw.normal(size=WAVES) * 10 ** draw.uniform(-3.3, -1.3), True
        if (found := stress(best + step)) < least:
            best, least = best + step, found
            yield solves, least, fan.fillet(distances(best), "random")
        else:
            step = -step if may_reverse else None
        may_reverse = False

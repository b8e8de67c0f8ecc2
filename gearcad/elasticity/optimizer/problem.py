"""What is asked of one part's fillet, from its keys, its mates and its body."""

import math
from dataclasses import replace

import numpy as np

from gearcad.analysis.load_points import fewest_pairs, highest_single_contact
from gearcad.elasticity.optimizer.body import HeldBody
from gearcad.elasticity.optimizer.optimize import Problem
from gearcad.elasticity.optimizer.rounds import Demands
from gearcad.elasticity.optimizer.section import LoadPoint
from gearcad.elasticity.optimizer.shared_load import shared_loads
from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL, support_height
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.nodes import DEFAULT_NODE_COUNT
from gearcad.geometry.fillets.path import tip_trajectory
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.spec import PartSpec

DEFAULT_RADIUS = 0.25
"""In modules."""
_MOST_NODES = 65
_LOWEST_LOAD = 0.4
"""In modules above the form point. Nearer, the stress of the contact would shape the fillet."""
_THIN_WALL_SHARE = 0.01
"""Of a wall thinner than a sound one: what a fillet may take beyond the least clearance."""


def fillet_problem(gear: Gear, site: FilletSite, spec: PartSpec, wire_offset: float) -> Problem:
    """`wire_offset` is that of a wire that cuts this root, or 0."""
    node_count = spec.fillet_nodes or DEFAULT_NODE_COUNT
    if node_count > _MOST_NODES:
        raise site.error(
            "fillet_nodes", "so many only slow the search down", advice=f"use at most {_MOST_NODES}"
        )
    # A planet meets its second mate, the ring, with the coast flank.
    meshes = list(zip(site.engagements, Side, strict=False))
    limit, weight = spec.coast_stress_limit, spec.coast_stress_weight
    if limit is None:
        limit = 1.0 if weight is None else 0.0
    return Problem(
        site=site,
        body=_body(gear, spec),
        working=tuple(_loads(gear, mesh, side) for mesh, side in meshes),
        reversed=tuple(_loads(gear, mesh, side.other) for mesh, side in meshes),
        demands=_demands(gear, site, spec, wire_offset),
        node_count=node_count,
        reversed_limit=limit or math.inf,
        reversed_weight=weight or 0.0,
    )


def _body(gear: Gear, spec: PartSpec) -> HeldBody:
    """A default rim or back moves with the root, and a solid gear is held at half of it."""
    root = gear.fillet.root_height
    following = 0.0 if _has_stated_wall(spec) else 0.5 if gear.kind is Kind.EXTERNAL else 1.0
    return HeldBody(gear.teeth, root, root - support_height(gear), following)


def _has_stated_wall(spec: PartSpec) -> bool:
    return bool(spec.bore or spec.rim_diameter or spec.back_height)


def _loads(gear: Gear, mesh: Engagement, side: Side) -> tuple[LoadPoint, ...]:
    """The mate may be a single gear's stand-in, so it is given the bare path of this tip."""
    path = tip_trajectory(mesh.flipped())
    pair = Pair(gear, replace(gear, tooth=mesh.mate, fillet=path), mesh.separation)
    flank, form = gear.tooth.flank(side), gear.fillet.form(side).roll
    bottom, top = flank.height_at(np.array([form, gear.tooth.unrelieved.corner(side).flank_roll]))
    lowest = float(flank.roll_at(min(bottom + _LOWEST_LOAD * gear.module, (bottom + top) / 2)))
    if fewest_pairs(pair.flank(side)) == 1:
        return (LoadPoint(side, max(highest_single_contact(pair, 0, side), lowest)),)
    loads = shared_loads(pair, side)
    return tuple(load for load in loads if load.roll >= lowest) or loads[:1]


def _demands(gear: Gear, site: FilletSite, spec: PartSpec, wire_offset: float) -> Demands:
    stated = spec.min_fillet_radius
    if stated is not None and stated < wire_offset:
        raise site.error(
            "min_fillet_radius",
            "is tighter than the wire of [edm] can cut",
            advice=f"use at least {site.units.show_at_least(wire_offset)}, or a thinner wire",
        )
    return Demands(
        radius=stated or max(DEFAULT_RADIUS * gear.module, wire_offset),
        firm_radius=stated or wire_offset,
        firm_key=f"{site.name}.min_fillet_radius" if stated else "edm.wire_diameter",
        depth_is_stated=spec.clearance is not None or spec.root_diameter is not None,
        lowest_root=_lowest_root(gear, site, spec),
    )


def _lowest_root(gear: Gear, site: FilletSite, spec: PartSpec) -> float:
    """A held wall seems the stronger the thinner it is, so its real weakness is a limit instead."""
    deepest = site.root_height - gear.module
    if not _has_stated_wall(spec):
        return deepest
    behind = support_height(gear)
    if gear.keyway and gear.bore:
        behind = gear.keyway.reach(gear.bore) - 1 / gear.tooth.curvature
    # The tooth's depth grows as the wall thins.
    sound = (behind + SOUND_WALL * gear.addendum) / (1 + SOUND_WALL)
    if gear.kind is Kind.INTERNAL:
        sound = behind + SOUND_RING_WALL * gear.module
    thin = site.root_height - _THIN_WALL_SHARE * (site.root_height - behind)
    return max(deepest, min(sound, thin))

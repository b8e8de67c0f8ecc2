"""The side faces of a tier, with those of its chamfers, on shared edges."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.geometry.outline import Outline
from gearcad.geometry.plane import Motion
from gearcad.geometry.solid import chamfer
from gearcad.geometry.solid.body import Tier, from_root
from gearcad.geometry.solid.columns import Column, ColumnFrame, Rail, first_rail
from gearcad.geometry.solid.helicoid import EDGE_TOLERANCE, twisted_wall
from gearcad.geometry.solid.sheets import StraightSheet, WallSheet, twisted_sheet
from gearcad.geometry.solid.topology import Copies, Edge, Face, NextCopy, Sides, Use, Vertex
from gearcad.geometry.solid.wall import SHORTEST_EDGE, long_enough, scaled, wall

PRECISION = 1e-7
"""OpenCASCADE's least tolerance, in mm."""
_SAME_DEPTH = 2 * SHORTEST_EDGE
"""A chamfer that misses a corner or a level by less than this goes through it."""


class _Walls(NamedTuple):
    """`chains` has the period and any closure: for each segment, a sheet in each band."""

    chains: list[list[list[WallSheet]]]
    levels: list[float]
    vertex_tolerance: float
    edge_tolerance: float


def tier_sides(tier: Tier) -> Sides:
    contour = from_root(tier.gear, tier.contour) if tier.is_chamfered else tier.contour
    walls = _twisted_walls(tier, contour) if tier.is_twisted else _straight_walls(tier, contour)
    period = Copies(scaled(contour.step, tier.millimeters), contour.count, tier.low)
    chains = list(zip(walls.chains, (period, Copies(Motion(), 1, tier.low)), strict=False))
    frames = [_frame(tier, walls, copies) for _, copies in chains]
    rails = [_rails(tier, frame, chain) for frame, (chain, _) in zip(frames, chains, strict=True)]
    sides = Sides([], [], [])
    for index, frame in enumerate(frames):
        own, following = rails[index], rails[(index + 1) % len(rails)]
        borders = pairwise([*own, own[0].ahead(following[0])])
        segments = long_enough((contour.period, contour.closure)[index], tier.millimeters)
        columns = [
            Column(frame, tier.name or segment.label, sheets, first, last)
            for segment, sheets, (first, last) in zip(
                segments, walls.chains[index], borders, strict=False
            )
        ]
        faces = [face for column in columns for face in column.faces]
        sides.bottom.append(_end(frame, columns, 0, faces))
        sides.top.append(_end(frame, columns, 1, faces))
        sides.faces.append(faces)
    return sides


def _straight_walls(tier: Tier, contour: Outline) -> _Walls:
    edges = wall(contour, tier.millimeters, tier.gear.module)
    chains: list[list[list[WallSheet]]] = []
    for chain in filter(None, (edges.period, edges.closure)):
        chains.append([[StraightSheet(edge, tier.lean)] for edge in chain])
    # A chamfer measures its top from the face width, and must find the very same number here.
    height = tier.gear.face_width * tier.millimeters if tier.toothed else tier.high - tier.low
    return _Walls(chains, [0.0, height], edges.vertex_tolerance, PRECISION)


def _twisted_walls(tier: Tier, contour: Outline) -> _Walls:
    bands = twisted_wall(tier.gear, contour).bands
    period = [[twisted_sheet(patch, band) for patch in band.period] for band in bands]
    closure = [[twisted_sheet(patch, band) for patch in band.closure] for band in bands]
    chains = [list(map(list, zip(*each, strict=True))) for each in (period, closure) if each[0]]
    height = tier.gear.face_width * tier.millimeters
    lower = [0.0, *(float(band.heights[0]) for band in bands[1 : (len(bands) + 1) // 2])]
    middle = [] if len(bands) % 2 else [height / 2]
    levels = [*lower, *middle, *(height - each for each in reversed(lower))]
    return _Walls(chains, levels, EDGE_TOLERANCE, EDGE_TOLERANCE)


def _frame(tier: Tier, walls: _Walls, copies: Copies) -> ColumnFrame:
    if not tier.is_chamfered:
        return ColumnFrame(copies, walls.levels, walls.vertex_tolerance, walls.edge_tolerance, ())
    period = walls.chains[0]
    starts = np.array([sheets[0].rail_point(0.0) for sheets in period])
    tip = period[int(np.argmax(chamfer.depths(tier.gear, starts)))]
    bottom = chamfer.Chamfer(tier.gear, False, tip[0].rail_point(0.0))
    top = chamfer.Chamfer(tier.gear, True, tip[-1].rail_point(walls.levels[-1]))
    tolerance = max(walls.vertex_tolerance, EDGE_TOLERANCE + _SAME_DEPTH)
    return ColumnFrame(copies, walls.levels, tolerance, tolerance, (bottom, top))


def _rails(tier: Tier, frame: ColumnFrame, chain: list[list[WallSheet]]) -> list[Rail]:
    rails: list[Rail] = []
    for sheets in chain:
        depth = -1.0
        if tier.is_chamfered:
            depth = float(chamfer.depths(tier.gear, sheets[0].rail_point(0.0)))
            for known in (*frame.levels, *(each.depth for each in rails[-1:])):
                if abs(depth - known) < _SAME_DEPTH:
                    depth = known
                    break
        rails.append(first_rail(frame, sheets, depth))
    return rails


def _end(frame: ColumnFrame, columns: list[Column], end: int, faces: list[Face]) -> list[Edge]:
    """The edges of the bottom (0) or top (1). Each tooth's chamfer there is added to `faces`."""
    edges: list[Edge] = []
    uses: list[Use] = []
    for column in columns:
        if column.first.depth <= 0 < column.last.depth:
            start, uses = column.on_chamfer(end, 0.0)[1], []
        uses += column.cuts[end]
        if column.first.depth > 0 >= column.last.depth:
            stop = column.on_chamfer(end, 0.0)[1]
            foot, outward = frame.chamfers[end].foot(_point(start), _point(stop))
            edges.append(frame.edge(foot.curve, (0.0, foot.last), start, stop))
            uses.append(Use(edges[-1], not end, foot.chamfer_trace))
            faces.append(Face(frame.copies, "chamfer", frame.chamfers[end].surface, outward, uses))
            uses = []
        if edge := column.level_edges[-end]:
            edges.append(edge)
    return edges


def _point(vertex: Vertex | NextCopy[Vertex]) -> complex:
    assert isinstance(vertex, Vertex), "a period ends at the root, which no chamfer reaches"
    return vertex.point

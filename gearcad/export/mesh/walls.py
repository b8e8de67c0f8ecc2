"""The side walls of one tier as triangles, with its chamfers."""

import math
from itertools import pairwise

import numpy as np

from gearcad.errors import DesignError
from gearcad.export.mesh.profile import Cap, Profile, apart, chamfered, profile_of
from gearcad.export.mesh.triangles import Indices, MeshBuilder, VertexRow
from gearcad.geometry.curves import Arc
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Outline, flatten
from gearcad.geometry.plane import Reals
from gearcad.geometry.solid import sweep
from gearcad.geometry.solid.body import Tier

MOST_TRIANGLES = 5_000_000
"""On the teeth of one part. As STL they take 250 MB."""
_SINGLE_PRECISION = 5e-7
"""Of a coordinate: what STL's numbers can surely tell apart."""


def mesh_tolerance(gear: Gear, tolerance: float) -> float:
    """On doubly curved faces, a finer mesh than this takes millions of triangles."""
    return tolerance if gear.is_prism else max(tolerance, gear.module / 400)


def add_walls(
    builder: MeshBuilder, tier: Tier, contour: Outline, tolerance: float, offset: float
) -> tuple[VertexRow, VertexRow]:
    """Returns the bottom and top loops. `contour` is the tier's, moved by `offset`.

    Both lengths are in the units of the tier's gear.
    """
    gear, millimeters = tier.gear, tier.millimeters
    tolerance = mesh_tolerance(gear, tolerance)
    size = max(abs(each.curve.start) for each in (*contour.period, *contour.closure))
    resolution = max(tolerance / 50, _SINGLE_PRECISION * max(size, gear.length))
    if not tier.toothed:
        points = contour.points(tolerance)
        heights = np.array([[tier.low], [tier.high]])
        rows = points[apart(points, resolution)] * millimeters + tier.lean * (heights - tier.low)
        numbers = builder.add_vertices(rows, heights)
        _add_grid(builder, numbers)
        return VertexRow(numbers[0], rows[0]), VertexRow(numbers[1], rows[1])

    sag = tolerance / 2 if tier.is_twisted else tolerance
    profile = profile_of(gear, contour, sag, resolution)
    resolution = min(resolution, gear.face_width / 200)
    if gear.end_chamfer:
        profile = chamfered(profile, gear, offset, resolution)
    z = _heights(gear, profile, tolerance / 2)

    # Each column of the grid ends where the chamfer cuts it, and repeats that vertex from there on.
    columns, last = np.arange(len(profile.points)), len(z) - 1
    lowest = np.searchsorted(z, profile.depths + resolution * (profile.depths > 0), "right") - 1
    heights = np.repeat(z[:, None], len(columns), axis=1)
    heights[lowest, columns] = profile.depths
    heights[last - lowest, columns] = gear.face_width - profile.depths
    advances = sweep.advances(gear, heights, profile.shares)
    rows = sweep.carried(gear, profile.points, advances) * millimeters
    numbers = builder.add_vertices(rows, tier.low + heights * millimeters)
    numbers = numbers[np.clip(np.arange(len(z))[:, None], lowest, last - lowest), columns]
    _add_grid(builder, numbers)

    bottom, top = (
        VertexRow(numbers[0], rows[lowest, columns]),
        VertexRow(numbers[-1], rows[last - lowest, columns]),
    )
    cut = profile.depths * millimeters
    chord = tolerance / 2 * millimeters if gear.kind is not Kind.RACK else None
    return (
        _add_caps(builder, bottom, tier.low + cut, profile.caps, chord, at_top=False),
        _add_caps(builder, top, tier.high - cut, profile.caps, chord, at_top=True),
    )


def _add_grid(builder: MeshBuilder, numbers: Indices) -> None:
    ahead = np.roll(numbers, -1, axis=1)
    builder.add_triangles(np.stack([numbers[:-1], ahead[:-1], ahead[1:]], axis=-1))
    builder.add_triangles(np.stack([numbers[:-1], ahead[1:], numbers[1:]], axis=-1))


def _heights(gear: Gear, profile: Profile, tolerance: float) -> Reals:
    """Enough rows for the helix's sag, the fold of each twisted quadrangle, and the crown's sag."""
    twist, share = abs(gear.twist_rate) * gear.face_width, tolerance / 3
    layers = max(
        twist * math.sqrt(abs(profile.points).max() / (8 * share)),
        twist * abs(np.diff(profile.points)).max() / (4 * share),
        math.sqrt(gear.crowning / share),
    )
    if (triangles := 2 * len(profile.points) * max(layers, 1)) > MOST_TRIANGLES:
        raise DesignError(
            "formats",
            f"a mesh of {gear.name} would take {triangles / 1e6:.1f} million triangles, and the "
            f"limit is {MOST_TRIANGLES / 1e6:g} million",
            advice="use a larger tolerance, a narrower face, or STEP",
        )
    heights = [np.zeros(1)]
    for low, high in pairwise(sweep.kinks(gear)):
        count = max(1, math.ceil(layers * round((high - low) / gear.face_width, 9)))
        heights.append(np.linspace(low, high, count + 1)[1:])
    return np.concatenate(heights)


def _add_caps(
    builder: MeshBuilder,
    edge: VertexRow,
    z: Reals,
    caps: tuple[Cap, ...],
    sag: float | None,
    at_top: bool,
) -> VertexRow:
    """Close the chamfers over one `edge` of the walls. Returns what is left of the end face."""
    loop, done = [], 0
    for cap in caps:
        rungs = []
        for step in range(cap.rungs):
            first, last = cap.first + step, cap.last - step
            between = edge.points[:0]
            if sag is not None:
                arc = Arc.between(0j, complex(edge.points[first]), complex(edge.points[last]))
                between = flatten(arc, sag)[1:-1]
            inner = VertexRow(builder.add_vertices(between, z[first]), between)
            rungs.append(VertexRow.joined([edge[[first]], inner, edge[[last]]]))
        rungs.append(edge[cap.first + cap.rungs : cap.last - cap.rungs + 1])
        for outer, inner in pairwise(rungs):
            lower, upper = (inner, outer) if at_top else (outer, inner)
            builder.add_strip(lower.numbers, upper.numbers)
        loop += [edge[done : cap.first], rungs[0]]
        done = cap.last + 1
    return VertexRow.joined([*loop, edge[done:]])

"""Whole parts in CalculiX, on meshes that share nothing with gearcad's own but the outline."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from gearcad.geometry.plane import as_xy


@dataclass(frozen=True)
class Body:
    """Six-node triangles. `faces` are the (element, side) pairs on the toothed contour."""

    nodes: np.ndarray
    elements: np.ndarray
    held: np.ndarray
    toothed: np.ndarray
    faces: list


def mesh_part(part, focus, fine, growth=0.2, coarse=0.3):
    """Every tooth of a part with a bore or rim.

    Elements are `fine` at the points `focus`, and at most `coarse` modules on the teeth.
    """
    near = KDTree(as_xy(np.asarray(focus)))

    def size(points):
        return fine + growth * near.query(as_xy(points))[0]

    plain = next(contour for contour in part.contours if contour is not part.outline)
    loops = [
        _divide(contour, lambda at, most=most: np.minimum(size(at), most * part.module))
        for contour, most in ((part.outline, coarse), (plain, max(coarse, 1.0)))
    ]
    corners = np.concatenate([loop[::2] for loop in loops])
    outer, hole = sorted((shapely.Polygon(as_xy(loop[::2])) for loop in loops), key=shapely.area)[
        ::-1
    ]
    shape = outer - hole
    points = np.concatenate([corners, _fill(shape, loops, size, coarse * part.module, fine)])
    triangles = Delaunay(as_xy(points)).simplices
    triangles = triangles[shapely.contains_xy(shape, *as_xy(points[triangles].mean(axis=1)).T)]
    return _with_middles(points, triangles, loops)


def _divide(contour, size):
    """Corners and middles of element sides, in turn."""
    pieces = []
    for segment in contour.segments():
        at = np.linspace(0, 1, 201)
        points = segment.curve.points(at)
        counts = np.append(0, np.cumsum(abs(np.diff(points)) / size(points[1:])))
        steps = np.linspace(0, counts[-1], 2 * int(np.ceil(counts[-1])), endpoint=False)
        pieces.append(segment.curve.points(np.interp(steps, counts, at)))
    return np.concatenate(pieces)


def _fill(shape, loops, size, coarse, fine):
    """The middles of square cells, each halved until it is small enough."""
    border = KDTree(as_xy(np.concatenate(loops)))
    spacing = np.concatenate([abs(loop - np.roll(loop, 1)) for loop in loops])
    side, cells, points = 2.1 * max(map(abs, shape.bounds)), np.array([0.01j * fine]), []
    while len(cells):
        depth, nearest = border.query(as_xy(cells))
        clear = depth > np.maximum(0.7 * side, 1.3 * spacing[nearest])
        done = side < 1.2 * np.minimum(size(cells), coarse + 0.5 * depth)
        points.append(cells[done & clear & shapely.contains_xy(shape, *as_xy(cells).T)])
        side /= 2
        cells = (
            cells[~done, None] + side / 2 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
        ).ravel()
    return np.concatenate(points)


def _with_middles(points, triangles, loops):
    nodes, middles, on_loops, first = list(points), {}, [], 0
    for loop in loops:
        count = len(loop) // 2
        on_loops.append([*range(first, first + count), *range(len(nodes), len(nodes) + count)])
        for index in range(count):
            middles[frozenset((first + index, first + (index + 1) % count))] = len(nodes)
            nodes.append(loop[2 * index + 1])
        first += count
    border_sides, elements = set(middles.values()), []
    for corners in triangles.tolist():
        sides = [frozenset(ends) for ends in zip(corners, corners[1:] + corners[:1], strict=True)]
        for side in sides:
            if side not in middles:
                middles[side] = len(nodes)
                nodes.append(sum(nodes[end] for end in side) / 2)
        elements.append(corners + [middles[side] for side in sides])
    elements = np.array(elements)
    assert border_sides <= set(elements.ravel()), "the mesh lost part of the outline"
    faces = np.argwhere(np.isin(elements[:, 3:], on_loops[0])).tolist()
    return Body(np.array(nodes), elements, np.array(on_loops[1]), np.array(on_loops[0]), faces)


def _body_cards(name, body, nodes, kind, thickness, material, offset=0):
    """Nodes and elements are numbered from `offset` + 1."""
    first = offset + 1
    return [
        "*NODE",
        *(f"{first + n}, {p.real:.12e}, {p.imag:.12e}" for n, p in enumerate(nodes)),
        f"*ELEMENT, TYPE={kind}, ELSET={name}",
        *(", ".join(map(str, [first + n, *each + first])) for n, each in enumerate(body.elements)),
        f"*NSET, NSET={name}HELD",
        *map(str, body.held + first),
        f"*MATERIAL, NAME={name}\n*ELASTIC\n{material.elastic_modulus}, {material.poisson_ratio}",
        f"*SOLID SECTION, ELSET={name}, MATERIAL={name}\n{thickness}",
    ]


def run(program, folder, cards):
    """Unless the same job has already finished in that folder."""
    job, log = Path(folder) / "job.inp", Path(folder) / "job.log"
    text = "\n".join([*cards, "*END STEP", ""])
    if not (log.exists() and "Job finished" in log.read_text() and job.read_text() == text):
        job.write_text(text)
        with log.open("w") as output:
            subprocess.run([program, "job"], cwd=folder, stdout=output, timeout=3000)
    said = log.read_text()
    assert "Job finished" in said and "*ERROR" not in said, said[-2000:]


def root_stress(program, folder, part, material, point, line_load):
    """The roots' highest tension and compression, under a force vector for each unit width."""
    module, thickness = part.module, 0.002 * part.module
    behind = part.advance(-part.tooth.pitch)
    root = part.frame(part.fillet.sample(40))
    roots = np.concatenate([root, behind(root)])
    body = mesh_part(part, np.append(roots, point), 0.025 * module, growth=0.3)
    # Two neighboring nodes share the force so that it acts at the point.
    ends = body.toothed[np.argsort(abs(body.nodes[body.toothed] - point))[:2]]
    share = ((point - body.nodes[ends[0]]) / np.diff(body.nodes[ends])[0]).real
    forces = zip(ends + 1, np.array([1 - share, share]) * line_load * thickness, strict=True)
    cards = [
        *_body_cards("PART", body, body.nodes, "CPS6", thickness, material),
        "*BOUNDARY\nPARTHELD, 1, 2\n*STEP\n*STATIC\n*CLOAD",
        *(f"{node}, 1, {f.real:.10e}\n{node}, 2, {f.imag:.10e}" for node, f in forces),
        "*EL FILE, OUTPUT=2D\nS",
    ]
    run(program, folder, cards)
    block = (Path(folder) / "job.frd").read_text().partition(" -4  STRESS")[2].partition("\n -3")[0]
    lines = (line for line in block.splitlines() if line.startswith(" -1"))
    stresses = {int(s[3:13]) - 1: [float(s[at : at + 12]) for at in (13, 25, 49)] for s in lines}
    distances = KDTree(as_xy(roots)).query(as_xy(body.nodes[body.toothed]))[0]
    xx, yy, xy = np.array([stresses[node] for node in body.toothed[distances < 0.05 * module]]).T
    mean, radius = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    return (mean + radius).max(), (mean - radius).min()


def contact_moment(program, folder, bodies, poses, material, turn):
    """The moment for each unit width that turns the first body's bore by `turn` radians.

    The second body is held, and the two touch without friction, in plane strain.
    """
    placed = [pose(body.nodes) for body, pose in zip(bodies, poses, strict=True)]
    offsets, cards = (0, len(placed[0])), []
    for name, body, nodes, other, offset in zip(
        "AB", bodies, placed, placed[::-1], offsets, strict=True
    ):
        cards += _body_cards(name, body, nodes, "CPE6", 1.0, material, offset)
        middles = nodes[[body.elements[element, 3 + side] for element, side in body.faces]]
        near = KDTree(as_xy(other)).query(as_xy(middles))[0] < 20 * abs(turn * placed[0]).max()
        cards.append(f"*SURFACE, NAME={name}FLANKS, TYPE=ELEMENT")
        cards += [f"{e + offset + 1}, S{side + 1}" for e, side in np.array(body.faces)[near]]
    held = bodies[0].held
    moves = zip(held + 1, placed[0][held] * 1j * turn, strict=True)
    cards += [
        "*SURFACE INTERACTION, NAME=TOUCH\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR",
        f"{200 * material.elastic_modulus}",
        "*CONTACT PAIR, INTERACTION=TOUCH, TYPE=SURFACE TO SURFACE\nAFLANKS, BFLANKS",
        "*BOUNDARY\nBHELD, 1, 2\n*STEP\n*STATIC\n1.0, 1.0\n*BOUNDARY",
        *(f"{node}, 1, 1, {u.real:.10e}\n{node}, 2, 2, {u.imag:.10e}" for node, u in moves),
        "*NODE PRINT, NSET=AHELD\nRF",
    ]
    run(program, folder, cards)
    last = (Path(folder) / "job.dat").read_text().rpartition("forces")[2]
    node, x, y, _ = np.loadtxt(last.splitlines()[1:]).T
    return float((placed[0][node.astype(int) - 1].conjugate() * (x + 1j * y)).imag.sum())

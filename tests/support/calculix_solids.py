"""Two helical gears as solids in CalculiX, touching without friction."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from gearcad.geometry.plane import as_xy
from tests.support.calculix import run


@dataclass(frozen=True)
class Solid:
    """Fifteen-node wedges on a plane `body`, in layers from Z = 0 up.

    `numbers` has a row for each level and a column for each node of the body. Between the layers'
    faces only the corners have a node, and the other numbers are 0.
    """

    body: object
    points: np.ndarray
    heights: np.ndarray
    numbers: np.ndarray

    @classmethod
    def of(cls, body, placed, heights, first):
        """`placed(z)` is the motion of the section at each of the `heights`."""
        used = np.ones((len(heights), len(body.nodes)), bool)
        used[1::2] = np.isin(np.arange(len(body.nodes)), body.elements[:, :3])
        numbers = np.where(used, first + np.cumsum(used).reshape(used.shape), 0)
        return cls(body, np.array([placed(z)(body.nodes) for z in heights]), heights, numbers)

    @property
    def layers(self):
        return len(self.heights) // 2

    def element_number(self, layer, triangle):
        return self.numbers[0, 0] + layer * len(self.body.elements) + triangle

    def cards(self, name, material):
        cards = ["*NODE"]
        for level, node in np.argwhere(self.numbers):
            point, z = self.points[level, node], self.heights[level]
            cards.append(f"{self.numbers[level, node]}, {point.real:.12e}, {point.imag:.12e}, {z}")
        cards.append(f"*ELEMENT, TYPE=C3D15, ELSET={name}")
        for layer in range(self.layers):
            low, middle, high = self.numbers[2 * layer : 2 * layer + 3]
            for triangle, nodes in enumerate(self.body.elements):
                corners, sides = nodes[:3], nodes[3:]
                wedge = [*low[corners], *high[corners], *low[sides], *high[sides], *middle[corners]]
                cards.append(", ".join(map(str, [self.element_number(layer, triangle), *wedge])))
        elastic = f"{material.elastic_modulus}, {material.poisson_ratio}"
        return [
            *cards,
            f"*MATERIAL, NAME={name}\n*ELASTIC\n{elastic}",
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}",
        ]

    def held(self):
        """The number and the place in its section of each node on the bore."""
        numbers, points = self.numbers[:, self.body.held], self.points[:, self.body.held]
        return numbers[numbers > 0], points[numbers > 0]

    def surface(self, name, layers, other, within):
        """The faces of these layers that are `within` that distance of the other solid."""
        cards = [f"*SURFACE, NAME={name}, TYPE=ELEMENT"]
        for layer in layers:
            level = 2 * layer + 1
            tree = KDTree(as_xy(other.points[level, other.body.toothed]))
            for triangle, side in self.body.faces:
                middle = self.points[level, self.body.elements[triangle, 3 + side]]
                if tree.query(as_xy(middle))[0] < within:
                    cards.append(f"{self.element_number(layer, triangle)}, S{side + 3}")
        return cards


def straightened(body, focus, beyond):
    """With straight element sides on the teeth far from `focus`, where curved ones would fold."""
    nodes, near = body.nodes.copy(), KDTree(as_xy(focus))
    for triangle, side in body.faces:
        start, end, middle = body.elements[triangle, [side, (side + 1) % 3, side + 3]]
        if near.query(as_xy(nodes[middle]))[0] > beyond:
            nodes[middle] = (nodes[start] + nodes[end]) / 2
    return replace(body, nodes=nodes)


@dataclass(frozen=True)
class Pressed:
    """`moment` is on the first solid. `tensions` are each solid's largest principal stresses."""

    moment: float
    layer_forces: np.ndarray
    tensions: tuple


def press(program, folder, solids, material, turn, within):
    """Turn the first solid's bore by `turn` radians against the second, whose bore is held.

    A job that has finished in `folder` with the same input is read, and not run again.
    """
    first, second = solids
    cards = [*first.cards("A", material), *second.cards("B", material)]
    cards += second.surface("MATE", range(second.layers), first, 2 * within)
    cards += ["*SURFACE INTERACTION, NAME=TOUCH", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"]
    cards.append(f"{100 * material.elastic_modulus}")
    prints = []
    # Each layer is a contact pair of its own, so that CalculiX sums its force.
    for layer in range(first.layers):
        cards += first.surface(f"LAYER{layer}", [layer], second, within)
        cards.append("*CONTACT PAIR, INTERACTION=TOUCH, TYPE=SURFACE TO SURFACE")
        cards.append(f"LAYER{layer}, MATE")
        prints.append(f"*CONTACT PRINT, SLAVE=LAYER{layer}, MASTER=MATE\nCF")
    bore, places = first.held()
    cards += ["*NSET, NSET=TURNED", *map(str, bore), "*NSET, NSET=HELD"]
    cards += [*map(str, second.held()[0]), "*BOUNDARY\nHELD, 1, 3\nTURNED, 3, 3"]
    cards.append("*STEP\n*STATIC\n1.0, 1.0\n*BOUNDARY")
    for node, move in zip(bore, places * 1j * turn, strict=True):
        cards.append(f"{node}, 1, 1, {move.real:.10e}\n{node}, 2, 2, {move.imag:.10e}")
    run(program, folder, [*cards, "*NODE PRINT, NSET=TURNED\nRF", *prints, "*EL FILE\nS"])
    text = (Path(folder) / "job.dat").read_text().rpartition("forces (fx,fy,fz)")[2]
    _, x, y, _ = np.loadtxt(text.splitlines()[2 : 2 + len(bore)]).T
    forces = []
    for block in text.split("total surface force")[1:]:
        forces.append(np.hypot(*map(float, block.splitlines()[2].split()[:2])))
    tensions = _largest_principal(Path(folder) / "job.frd", second.numbers.max())
    moment = float((places.conjugate() * (x + 1j * y)).imag.sum())
    return Pressed(moment, np.array(forces), tuple(tensions[each.numbers] for each in solids))


def _largest_principal(path, count):
    """By node number."""
    block = path.read_text().rpartition(" -4  STRESS")[2].partition("\n -3")[0]
    tensors = np.zeros((count + 1, 3, 3))
    for line in block.splitlines():
        if line.startswith(" -1"):
            xx, yy, zz, xy, yz, zx = (float(line[at : at + 12]) for at in range(13, 85, 12))
            tensors[int(line[3:13])] = [[xx, xy, zx], [xy, yy, yz], [zx, yz, zz]]
    return np.linalg.eigvalsh(tensors)[:, -1]

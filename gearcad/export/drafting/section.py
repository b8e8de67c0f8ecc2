"""The section through a part's axis. Its points have Z as their real part, and X as imaginary."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.export.drafting import dimensions
from gearcad.export.drafting.dimensions import DIAMETER, STEP, across, figure, leader, upright
from gearcad.export.drafting.marks import Dimension, Hatch, Mark, Pen, Projection, lines
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mark import top_mark

_CENTER_LINE = 3.0
"""How far a center line runs past the part, on the paper."""


def outer_radius(gear: Gear) -> float:
    sizes = gear.tip_diameter, gear.rim_diameter, gear.hub_diameter
    return max(size or 0.0 for size in sizes) / 2


@dataclass(frozen=True)
class SectionView:
    """Teeth are drawn whole and not hatched, as ISO 2203 has it, wherever the cut falls.

    `sense` is 1 if Z runs to the right, and -1 if to the left.
    """

    gear: Gear
    view: Projection
    sense: int

    def marks(self) -> list[Mark | Dimension]:
        if self.gear.kind is Kind.RACK:
            return self._rack()
        gear, marks = self.gear, []
        assert gear.tip_diameter and gear.root_diameter and gear.reference_diameter
        for way in (1, -1):
            marks += self._cut_face(way)
            marks += self._tooth(way * gear.root_diameter / 2, way * gear.tip_diameter / 2)
            marks.append(self._center_line(way * gear.reference_diameter / 2, gear.face_width))
        marks.append(self._center_line(0.0, gear.length))
        marks += self._behind_the_hole()
        return [*marks, *self._diameters(), *self._lengths(), *self._chamfer_note()]

    def _point(self, z: float, x: float) -> complex:
        """In the view's coordinates."""
        return complex(self.sense * z, x)

    def _stroke(self, corners: list[tuple[float, float]], pen: Pen = Pen.OUTLINE) -> Mark:
        return lines(*(self.view(self._point(*corner)) for corner in corners), pen=pen)

    def _face(self, corners: list[tuple[float, float]]) -> list[Mark]:
        hatch = Hatch(np.array([self.view(self._point(*corner)) for corner in corners]))
        return [hatch, self._stroke([*corners, corners[0]])]

    def _center_line(self, x: float, length: float) -> Mark:
        beyond = _CENTER_LINE / self.view.scale
        return self._stroke([(-beyond, x), (length + beyond, x)], Pen.CENTER)

    def _tooth(self, root: float, tip: float) -> list[Mark]:
        width, chamfer = self.gear.face_width, self.gear.end_chamfer
        under = tip - np.sign(tip - root) * chamfer
        corners = [(0.0, root), (0.0, under), (chamfer, tip), (width - chamfer, tip)]
        corners += [(width, under), (width, root)]
        return [self._stroke(list(dict.fromkeys(corners)))]

    def _wall(self, way: int) -> float:
        """Where the cut meets the bore, its keyway or its flat, on +X or on -X."""
        gear = self.gear
        if gear.bore is None:
            return 0.0
        if gear.keyway and way > 0:
            return gear.bore / 2 + gear.keyway.depth
        if gear.bore_flat and (way > 0 or gear.keyway):
            return way * (gear.bore_flat - gear.bore / 2)
        return way * (gear.hex_bore or gear.bore) / 2

    def _cut_face(self, way: int) -> list[Mark]:
        """That on +X or on -X. Without a hole there is one, which goes with -X."""
        gear = self.gear
        assert gear.root_diameter
        if gear.rim_diameter:
            inner, rim = way * gear.root_diameter / 2, way * gear.rim_diameter / 2
            edge = [(0.0, rim), (gear.face_width, rim)]
            top = self._marked([*edge, (gear.face_width, inner)], way)
            return self._face([(0.0, inner), *top])
        if gear.bore:
            wall = self._wall(way)
            return self._face(
                [(0.0, wall), *self._marked([*self._edge(way), (gear.length, wall)], way)]
            )
        if way > 0:
            return []
        lower = self._marked([*self._edge(-1), (gear.length, 0.0)], -1)
        return self._face([*lower, *reversed(self._edge(1))])

    def _edge(self, way: int) -> list[tuple[float, float]]:
        """Along the root from the bottom face, and on along the hub."""
        gear = self.gear
        root = way * (gear.root_diameter or 0.0) / 2
        corners = [(0.0, root), (gear.face_width, root)]
        if gear.hub_diameter:
            hub = way * gear.hub_diameter / 2
            corners += [(gear.face_width, hub), (gear.length, hub)]
        return corners

    def _marked(self, corners: list[tuple[float, float]], way: int) -> list[tuple[float, float]]:
        """With the pocket of the top mark, which lies on -X. The corners run toward the axis."""
        mark = top_mark(self.gear)
        if mark is None or way > 0:
            return corners
        far, near = mark.center.real - mark.diameter / 2, mark.center.real + mark.diameter / 2
        pocket = [(mark.z, far), (mark.z - mark.depth, far), (mark.z - mark.depth, near)]
        for index, ((z, x), (next_z, next_x)) in enumerate(pairwise(corners)):
            if z == next_z == mark.z and x < far < next_x:
                return [*corners[: index + 1], *pocket, (mark.z, near), *corners[index + 1 :]]
        return corners

    def _behind_the_hole(self) -> list[Mark]:
        gear = self.gear
        if gear.rim_diameter:
            top = (gear.root_diameter or 0.0) / 2
            return [self._stroke([(z, -top), (z, top)]) for z in (0.0, gear.face_width)]
        if gear.bore is None:
            return []
        low, high = self._wall(-1), self._wall(1)
        marks = [self._stroke([(z, low), (z, high)]) for z in (0.0, gear.length)]
        if gear.keyway or gear.hex_bore:
            half_width = gear.keyway.width / 2 if gear.keyway else gear.bore / 2
            edge = np.sqrt((gear.bore / 2) ** 2 - half_width**2)
            marks.append(self._stroke([(0.0, edge), (gear.length, edge)]))
        return marks

    def _diameters(self) -> list[Dimension]:
        """The smallest nearest to the part. A hub's stands on the hub's side."""
        gear, view = self.gear, self.view
        toothed = [gear.root_diameter, gear.reference_diameter, gear.tip_diameter]
        sizes = sorted(size for size in (*toothed, gear.rim_diameter) if size)
        found = []
        for index, size in enumerate(sizes):
            z = gear.end_chamfer if size == gear.tip_diameter else 0.0
            x = view(0j).real - self.sense * STEP * (index + 1.25)
            pattern = f"({DIAMETER})" if size == gear.reference_diameter else DIAMETER
            ends = self._point(z, size / 2), self._point(z, -size / 2)
            found.append(upright(view, *ends, x, pattern))
        if gear.hub_diameter:
            hub = gear.hub_diameter / 2
            ends = self._point(gear.length, -hub), self._point(gear.length, hub)
            x = view(self._point(gear.length, 0.0)).real + self.sense * STEP * 1.25
            found.append(upright(view, *ends, x, DIAMETER))
        return found

    def _lengths(self) -> list[Dimension]:
        gear, view = self.gear, self.view
        edge = (gear.rim_diameter or gear.tip_diameter or 0.0) / 2
        y = view(-1j * outer_radius(gear)).imag - STEP
        bottom = self._point(0.0, -edge)
        found = [across(view, self._point(gear.face_width, -edge), bottom, y)]
        if gear.hub_diameter:
            end = self._point(gear.length, -gear.hub_diameter / 2)
            found.append(across(view, bottom, end, y - STEP))
        return found

    def _chamfer_note(self) -> tuple[Mark, ...]:
        gear, chamfer = self.gear, self.gear.end_chamfer
        if not chamfer:
            return ()
        tip = gear.addendum if gear.tip_diameter is None else gear.tip_diameter / 2
        # A ring's leader runs into its hole, and a gear's stays away from its hub.
        if gear.kind is Kind.INTERNAL:
            corner, way = (
                self._point(gear.face_width - chamfer / 2, tip + chamfer / 2),
                self._point(4, -7),
            )
        else:
            corner, way = self._point(chamfer / 2, tip - chamfer / 2), self._point(-4, 6)
        size = figure(chamfer, dimensions.decimals(gear.units))
        return leader(self.view(corner), self.view(corner) + way, f"2x {size} x 45°")

    def _rack(self) -> list[Mark | Dimension]:
        gear, view = self.gear, self.view
        assert gear.back_height
        back, root, width = -gear.back_height, -gear.dedendum, gear.face_width
        marks: list[Mark | Dimension] = []
        marks += self._face([(0.0, back), (width, back), (width, root), (0.0, root)])
        marks += [*self._tooth(root, gear.addendum), self._center_line(0.0, width)]
        base = self._point(0.0, back)
        for index, (height, pattern) in enumerate(((0.0, "(<>)"), (gear.addendum, "<>"))):
            x = view(0j).real - self.sense * STEP * (index + 1.25)
            marks.append(upright(view, base, self._point(0.0, height), x, pattern))
        marks.append(across(view, base, self._point(width, back), view(base).imag - STEP))
        return [*marks, *self._chamfer_note()]

"""A fillet stretched to meet flanks and a root circle that have moved.

In the unwrapped plane the fillet is scaled across to the new width of the space, and each half
upward to its new form point. A cubic that fades toward the root then makes it tangent again.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Curve, Wrapped, land
from gearcad.geometry.fillets.fillet import Fillet, FormPoint, side_to_space
from gearcad.geometry.flank import Side, flank_point
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.tooth import Tooth


def stretched_fillet(
    fillet: Fillet, old: Tooth, new: Tooth, forms: Mapping[Side, FormPoint], root_height: float
) -> Fillet | None:
    """`fillet` of the tooth `old`, for the tooth `new`. None if no space is left for it."""
    curvature = old.curvature
    before = {side: _form_point(old, side, fillet.form(side)) for side in Side}
    after = {side: _form_point(new, side, forms[side]) for side in Side}
    widths = [(ends[Side.COAST][0] - ends[Side.DRIVE][0]).imag for ends in (before, after)]
    if (widening := widths[1] / widths[0]) <= 0:
        return None
    shift = after[Side.DRIVE][0].imag - widening * before[Side.DRIVE][0].imag
    floor, new_floor = (
        plane.unwrap(curvature, at).real for at in (fillet.root_height, root_height)
    )

    def stretched(curve: Curve, side: Side | None) -> Curve:
        if side is None:
            ends = plane.unwrap(curvature, curve.sample(2)).imag * widening + shift
            return land(curvature, root_height, *ends.tolist())
        (top, slope), (new_top, new_slope) = before[side], after[side]
        depth, new_depth = top.real - floor, new_top.real - new_floor
        lean = 0.0 if forms[side].undercut else new_slope * new_depth - widening * slope * depth
        flat = _Stretched(
            curve, curvature, floor, depth, complex(new_floor, shift), new_depth, widening, lean
        )
        return Wrapped(flat, curvature)

    segments = tuple(replace(s, curve=stretched(s.curve, s.side)) for s in fillet.segments)
    return Fillet(fillet.kind, segments, forms[Side.DRIVE], forms[Side.COAST], root_height)


def _form_point(tooth: Tooth, side: Side, form: FormPoint) -> tuple[complex, float]:
    """Unwrapped: the point, and the flank's rate of station with height there."""
    motion = side_to_space(tooth, side)
    point, tangent = flank_point(tooth.flank(side), None, form.roll)
    point, tangent = motion(point), motion.direction(tangent)
    tangent /= plane.upward(tooth.curvature, point)
    return complex(plane.unwrap(tooth.curvature, point)), float(tangent.imag / tangent.real)


@dataclass(frozen=True)
class _Stretched(Curve):
    curve: Curve
    reference_curvature: float
    floor: float
    depth: float
    new_origin: complex
    new_depth: float
    widening: float
    lean: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.curve.evaluate(at)
        tangents = tangents / plane.upward(self.reference_curvature, points)
        points = plane.unwrap(self.reference_curvature, points)
        share, rise = (points.real - self.floor) / self.depth, tangents.real / self.depth
        station = self.widening * points.imag + self.lean * share**2 * (share - 1)
        sideways = self.widening * tangents.imag + self.lean * share * (3 * share - 2) * rise
        heading = self.new_depth * rise + 1j * sideways
        return self.new_origin + self.new_depth * share + 1j * station, heading / np.abs(heading)

"""A first estimate of a root's stress over that of its rack-cut twin.

It is a least-squares fit to boundary elements, which `benchmarks/root_estimate.py` makes again and
checks. It is about 6 % off for a round root, and 0.3 % for a cut one. Each finalist corrects it,
and is rated without it.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.geometry.plane import Numbers, Reals
from gearcad.geometry.spec import FilletKind
from gearcad.rating.numbers import ToothForm
from gearcad.rating.tooth_form import RackCutTooth


@dataclass(frozen=True, eq=False, kw_only=True)
class RootShape:
    """Angles are transverse, in radians. Lengths are in modules.

    `radius` is that of the cutter's tip or of the round that fits. `load_height` is above the root.
    `favor` is 1 if the fillet is optimized for the loaded flank, -1 if for the other, and else 0.
    """

    fillet: FilletKind
    is_ring: bool
    favor: float
    teeth: Reals
    loaded_angle: Reals
    idle_angle: Reals
    radius: Reals
    load_height: Reals
    twin: RackCutTooth
    twin_form: ToothForm


def cut_terms(shape: RootShape) -> list[Numbers]:
    """A rack-cut tooth differs from its twin by its asymmetry alone, so all are 0 without it."""
    asymmetry = shape.loaded_angle - shape.idle_angle
    notch, height = np.log(shape.twin_form.notch), np.log(shape.load_height)
    return [asymmetry * each for each in (1.0, asymmetry, notch, height, 10 / shape.teeth)]


def round_terms(shape: RootShape) -> list[Numbers]:
    radius = np.log(np.clip(shape.radius, 0.05, 1.0))
    notch, height = np.log(shape.twin_form.notch), np.log(shape.load_height)
    is_optimized = float(shape.fillet is FilletKind.OPTIMIZED)
    return [
        *cut_terms(shape),
        1.0,
        radius,
        radius**2,
        notch,
        notch**2,
        height,
        height * radius,
        shape.twin.pressure_angle,
        shape.twin.profile_shift,
        shape.twin.rack_radius,
        10 / shape.teeth,
        is_optimized,
        is_optimized * shape.favor,
        is_optimized * shape.favor**2,
    ]


# fmt: off
CUT = (
    -0.856, -0.105, 0.032, 0.719, 0.381,
)
ROUND = (
    -0.849, 0.242, 0.109, 0.423, 0.517, -0.08, -0.346, -0.042, -0.354, 0.011, -0.22, -0.142,
    0.402, 0.098, -0.12, -0.019, -0.08, -0.09, 0.009,
)
RING = (
    -0.748, 0.072, 0.281, -0.026, -0.276, -0.25, 0.141, 0.19, 0.013, -0.215, -0.245, -0.117,
    1.096, 0.269, -0.053, -0.975, -0.032, -0.093, 0.016,
)
# fmt: on


def shape_factor(shape: RootShape) -> Numbers:
    is_cut = shape.fillet is FilletKind.RACK
    terms = cut_terms(shape) if is_cut else round_terms(shape)
    weights = CUT if is_cut else RING if shape.is_ring else ROUND
    logarithm = sum(weight * term for weight, term in zip(weights, terms, strict=True))
    return np.exp(np.clip(logarithm, -0.7, 0.7))

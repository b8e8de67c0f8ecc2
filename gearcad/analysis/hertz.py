"""Two elastic cylinders in line contact, and the stresses under the surface."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.geometry.plane import Numbers, Real, Reals
from gearcad.loading import Material


@dataclass(frozen=True, eq=False)
class Subsurface:
    """Stresses against depth, on the normal through the point of highest shear.

    `shear` is the largest in the plane of rolling and depth. Compression is negative.
    """

    depth: Reals
    rolling: Reals
    normal: Reals
    axial: Reals
    shear: Reals
    von_mises: Reals
    highest_shear: float
    highest_shear_depth: float


def contact_modulus(first: Material, second: Material) -> float:
    return 1 / sum((1 - each.poisson_ratio**2) / each.elastic_modulus for each in (first, second))


def peak_pressure(line_load: Real, curvature: Real, modulus: float) -> Real:
    """`line_load` is force over length, and `curvature` the sum of both surfaces'."""
    return np.sqrt(line_load * curvature * modulus / np.pi)


def half_width(pressure: Real, curvature: Real, modulus: float) -> Real:
    return 2 * pressure / (curvature * modulus)


def contact_sharing(contact_ratio: Numbers, overlap: Numbers) -> Numbers:
    """Z epsilon squared, of ISO 6336-2. `overlap` is the overlap ratio of one helix, up to 1."""
    # The formula is fitted to contact ratios from 1 to 2.5.
    spur = (4 - np.clip(contact_ratio, 1.0, 2.5)) / 3
    return spur * (1 - overlap) + overlap / contact_ratio


def stress_field(along: Numbers, depth: Real, friction: float) -> tuple[Real, ...]:
    """McEwen's rolling, normal and shear stress, in peak pressures, at places in half widths."""
    root = np.sqrt(1 + (np.maximum(depth, 1e-12) + 1j * along) ** 2)
    m, n, size = root.real, root.imag, abs(root) ** 2
    spread, lean = (depth**2 + n**2) / size, (m**2 - depth**2) / size
    rolling, normal, shear = 2 * depth - m * (1 + spread), -m * (1 - spread), -n * lean
    dragged = n * (2 + lean) - 2 * along
    return rolling + friction * dragged, normal + friction * shear, shear + friction * rolling


def subsurface(pressure: float, half: float, friction: float, poisson_ratio: float) -> Subsurface:
    """In plane strain, under a peak `pressure` on a band of half width `half`."""
    along, deepest, highest = _highest_shear(friction)
    depth = np.linspace(0.0, 4.0, 161)
    rolling, normal, cross = stress_field(along, depth, friction)
    axial = poisson_ratio * (rolling + normal)
    shear = np.hypot((rolling - normal) / 2, cross)
    von_mises = np.sqrt(3 * shear**2 + ((rolling + normal) / 2 - axial) ** 2)
    return Subsurface(
        depth=depth * half,
        rolling=rolling * pressure,
        normal=normal * pressure,
        axial=axial * pressure,
        shear=shear * pressure,
        von_mises=von_mises * pressure,
        highest_shear=highest * pressure,
        highest_shear_depth=deepest * half,
    )


@lru_cache(maxsize=16)
def _highest_shear(friction: float) -> tuple[float, float, float]:
    """Its place along the surface, its depth and its size, from ever finer grids."""
    along, depth, steps = 0.0, 0.9, np.linspace(-0.9, 0.9, 37)
    for _ in range(5):
        xs, zs = np.meshgrid(along + steps, np.maximum(depth + steps, 0.0))
        rolling, normal, cross = stress_field(xs, zs, friction)
        shear = np.hypot((rolling - normal) / 2, cross)
        best = np.argmax(shear)
        along, depth, steps = float(xs.flat[best]), float(zs.flat[best]), steps / 10
    return along, depth, float(shear.flat[best])

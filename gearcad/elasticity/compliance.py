"""How far a part's drive flanks give way under a line load, and what its root then feels.

The finite elements carry a narrow band of Hertz pressure, in plane strain. The flattening of that
band is taken out again by the same formula that later puts in the flattening of the real band, so
the local deflection counts once.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.elasticity.meshing import make_mesh
from gearcad.elasticity.plane_model import PlaneModel, plane_strain
from gearcad.elasticity.root_stress import flank_contact
from gearcad.elasticity.section import NEIGHBORS, section_region
from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points, Real, Reals
from gearcad.geometry.splines import Spline
from gearcad.loading import Material

FINENESS = 1.6
_BAND = 0.05
"""In modules: the half width of the band that the finite elements carry."""
_ROLL_COUNT = 13
_BAND_ANGLES = np.pi * np.arange(1, 13) / 13
_BAND_SHARES = np.sin(_BAND_ANGLES) ** 2 / (np.sin(_BAND_ANGLES) ** 2).sum()


@dataclass(frozen=True)
class Flattening:
    """Weber's approach of a surface to a point `depth` under it, in a half plane."""

    material: Material
    depth: float

    def __call__(self, half_width: Real) -> Real:
        """For a unit line load, in the middle of a Hertz band."""
        ratio, poisson = half_width / self.depth, plane_strain(self.material).poisson_ratio
        return self.scale * (np.arcsinh(1 / ratio) - poisson / (1 + np.sqrt(1 + ratio**2)))

    @property
    def scale(self) -> float:
        return 2 / (np.pi * plane_strain(self.material).elastic_modulus)


@dataclass(frozen=True, eq=False)
class Compliance:
    """Deflections along the normal and root stresses, for unit line loads at `rolls`.

    Tooth k is k pitches on from tooth 0, the way the drive flanks face. `bending` is a tooth's own
    deflection with its body's, less `flattening`. ``coupling[k - 1, i, j]`` is that of tooth k at
    roll i, under a load on tooth 0 at roll j. `roots` has, for each side of tooth 0, the points of
    its root and their stresses as ``[reach + k, j]``, under a load on tooth k at roll j.
    """

    rolls: Reals
    bending: Reals
    coupling: Reals
    flattening: Flattening
    roots: dict[Side, tuple[Points, Reals]]

    @property
    def reach(self) -> int:
        return len(self.coupling)

    def weights(self, rolls: Reals) -> Reals:
        return roll_weights(self.rolls, rolls)

    def matrices(self, weights: Reals) -> Reals:
        """For rows of `weights` on successive teeth, each tooth's deflection under each load."""
        positions, count = weights.shape[:2]
        result, teeth = np.zeros((positions, count, count)), np.arange(count)
        result[:, teeth, teeth] = weights @ self.bending
        for step in range(1, count):
            table = self.coupling[min(step, self.reach) - 1]
            mutual = ((weights[:, step:] @ table) * weights[:, :-step]).sum(axis=-1)
            result[:, teeth[step:], teeth[:-step]] = result[:, teeth[:-step], teeth[step:]] = mutual
        return result

    def root_stresses(self, side: Side, weights: Reals, line_loads: Reals) -> Reals:
        """For rows of loads on successive teeth, the stress along each tooth's `side` root."""
        tables, count = self.roots[side][1], line_loads.shape[1]
        loads = weights * line_loads[..., None]
        result = np.zeros((*line_loads.shape, tables.shape[-1]))
        for step in range(-self.reach, self.reach + 1):
            felt = slice(max(0, -step), min(count, count - step))
            result[:, felt] += (
                loads[:, felt.start + step : felt.stop + step] @ tables[self.reach + step]
            )
        return result


def roll_weights(tabulated: Reals, rolls: Reals) -> Reals:
    """What each of the `tabulated` rolls adds to a value at `rolls`, along a new last axis.

    By the not-a-knot cubic spline. Loading SciPy's would take as long as solving a tooth.
    """
    places = (tabulated - tabulated[0]) / (tabulated[-1] - tabulated[0])
    shape = Spline(3, tuple(np.delete(places, [1, -2])), np.empty(0, complex))
    wanted = np.interp(np.ravel(rolls), tabulated, places)
    weights = shape.basis(wanted) @ np.linalg.inv(shape.basis(places))
    return weights.reshape(*np.shape(rolls), len(tabulated))


def tooth_compliance(
    gear: Gear, material: Material, reach: int, fineness: float = FINENESS
) -> Compliance:
    """With teeth up to `reach` pitches apart, from one mesh and one factorization."""
    tooth = gear.tooth
    rolls, band_rolls, half_width = _bands(gear)
    points, pushes = flank_contact(gear, Side.DRIVE, band_rolls)
    flank = flank_contact(gear, Side.DRIVE, np.linspace(band_rolls.min(), band_rolls.max(), 80))[0]
    spots = [(point, 1.5 * half_width) for point in flank]
    mesh = make_mesh(section_region(gear, spots, max(NEIGHBORS, reach + 1)), fineness)
    model = PlaneModel(mesh, plane_strain(material))
    steps = [plane.rolling(tooth.curvature, k * tooth.pitch) for k in range(-reach, reach + 1)]
    loads = [model.loads(step(points), step.direction(pushes) * _BAND_SHARES) for step in steps]
    moved = [model.displacements(each) for each in loads]
    own, *coupling = (each.T @ moved[reach] for each in loads[reach:])
    flattening = Flattening(material, tooth.pitch / 4)
    # The band's middle sinks a quarter of the scale further than its mean, which `own` holds.
    bending = np.diagonal(own) + flattening.scale / 4 - flattening(half_width)
    roots = {}
    for side in Side:
        places, stresses = zip(*(model.surface_stress(side, each) for each in moved), strict=True)
        roots[side] = places[0], np.swapaxes(stresses, 1, 2)
    return Compliance(rolls, bending, np.array(coupling), flattening, roots)


def _bands(gear: Gear) -> tuple[Reals, Reals, float]:
    """The rolls of the bands' middles and of the points across each, and their half width.

    Every band lies wholly on the flank, as a real one does where a tip touches.
    """
    top = gear.tooth.corner(Side.DRIVE).flank_roll
    rolls = np.linspace(gear.fillet.drive_form.roll, top, 400)
    steps = abs(np.diff(flank_contact(gear, Side.DRIVE, rolls)[0]))
    lengths = np.concatenate([[0.0], np.cumsum(steps)])
    half_width = min(_BAND * gear.tooth.module, lengths[-1] / 8)
    lowest, highest = np.interp([1.5 * half_width, lengths[-1] - half_width], lengths, rolls)
    middles = lowest + (highest - lowest) * np.sin(np.linspace(0, np.pi / 2, _ROLL_COUNT)) ** 2
    across = np.interp(middles, rolls, lengths)[:, None] + half_width * np.cos(_BAND_ANGLES)
    return middles, np.interp(across, lengths, rolls), float(half_width)

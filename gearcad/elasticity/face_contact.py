"""Any pair under load through one mesh cycle, across its face and without friction.

The face is cut into slices. Each has the gaps of the transverse section, on the path of contact
and beyond it, and a gap of its own from misalignment and lead relief. The slices are coupled by
the solid teeth and bodies. Only the flattening, and the bending right beside it, stay in a slice.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from gearcad.analysis import hertz
from gearcad.analysis.operation import LoadCase, normal_force
from gearcad.elasticity.contact_result import (
    FaceLoad,
    LoadedContact,
    SharedRoot,
    engaged_pitches,
    relative_to_mean,
)
from gearcad.elasticity.cycle import Cycle, cycle_shares, overload
from gearcad.elasticity.face_compliance import FaceCompliance, face_compliance
from gearcad.elasticity.face_roots import FaceRoots
from gearcad.elasticity.face_sharing import share_across_face
from gearcad.elasticity.face_splines import FaceSplines
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.root_stress import FilletStress
from gearcad.elasticity.sharing import Sharing
from gearcad.elasticity.sliced_springs import PartSprings
from gearcad.elasticity.slices import Slices, is_even_across_face
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals

_SECTION_FINENESS = 1.35
_SPLINE_SPACING = 0.8
"""In modules."""
_SPLINE_SPANS = (6, 24)
_PATTERN_PLACES = 61
_LEAST_SOFTNESS = 0.5
"""In units of Weber's scale. It matters only to a Hertz band that is nearly half a module wide."""


@dataclass(frozen=True, eq=False)
class SlicedPair:
    """All about a pair's drive flanks that does not depend on the torque."""

    section: ElasticPair
    slices: Slices
    compliances: Sequence[FaceCompliance]
    springs: Sequence[PartSprings]
    misalignment: float

    @classmethod
    def of(cls, case: LoadCase, fineness: float = 1.0) -> "SlicedPair":
        """Twice the `fineness` doubles the slices, their splines and the positions."""
        section = ElasticPair.of(case, _SECTION_FINENESS)
        pair, slices = section.pair, Slices.of(section.cycle, fineness)
        spans = np.clip(pair.face_width / (_SPLINE_SPACING * pair.pinion.module), *_SPLINE_SPANS)
        splines = FaceSplines.of(pair.face_width, fineness * spans, pair.pinion.herringbone)
        compliances = []
        for index, part in enumerate(section.parts):
            material, fine = section.materials[index], section.compliances[index]
            compliances.append(face_compliance(part, material, fine, splines, slices.teeth))
        springs = _springs(section, slices, compliances)
        return cls(section, slices, compliances, springs, case.misalignment)

    @property
    def pair(self) -> Pair:
        return self.section.pair

    @property
    def cycle(self) -> Cycle:
        """That of the transverse section."""
        return self.section.cycle

    def mounted(self, misalignment: float) -> "SlicedPair":
        """The same teeth with another misalignment."""
        return replace(self, misalignment=misalignment)

    def reshaped(self, cycle: Cycle) -> "SlicedPair":
        """With the wider gaps of relieved teeth, which give way as these do."""
        section, slices = replace(self.section, cycle=cycle), replace(self.slices, cycle=cycle)
        return replace(self, section=section, slices=slices)

    def coarse(self) -> "SlicedPair":
        """With about half the slices and positions, for a search."""
        slices = Slices.of(self.cycle, 0.45)
        return replace(
            self, slices=slices, springs=_springs(self.section, slices, self.compliances)
        )

    def share(self, torque: float, tolerance: float = 2e-4) -> Sharing:
        """The line loads by position, pair and slice, and the lag, without the stresses."""
        slices, shape = self.slices, self.slices.places.shape
        found = share_across_face(
            normal_force(self.pair.pinion, torque),
            self._gaps.reshape(shape[0], -1),
            slices.levers.reshape(shape[0], -1),
            np.tile(slices.widths, shape[1]),
            self._coupled,
            self._local,
            tolerance,
        )
        return Sharing(found.loads.reshape(shape), found.approach, found.overlaps.reshape(shape))

    def under(self, torque: float) -> LoadedContact:
        """`torque` is on the pinion, in the design's unit."""
        pair, slices, sharing = self.pair, self.slices, self._checked_sharing(torque)
        force, loads = normal_force(pair.pinion, torque), sharing.loads
        pressures = self.pressures(loads)
        highest = np.where(slices.on_path, pressures, -1.0).max(axis=-1).T.ravel()
        unloaded = (self._gaps / slices.levers).min(axis=(1, 2))
        places, overlaps = slices.middles.T.ravel(), sharing.overlaps.max(axis=-1).T.ravel()
        roots, along = zip(*(self._root(index, loads) for index in (0, 1)), strict=True)
        early, late = (slices.edge_loads(loads) @ slices.widths).max(axis=(1, 2)) / force
        return LoadedContact(
            torque=torque,
            force=force,
            effective_contact_ratio=engaged_pitches(pair, places, overlaps),
            edge_loads=(float(early), float(late)),
            roots=(roots[0], roots[1]),
            face=self._face(loads, pressures, np.array(along)),
            phases=slices.phases,
            turns=slices.phases * 360 / pair.pinion.teeth,
            lags=sharing.approach,
            stiffnesses=force / (sharing.approach - unloaded),
            places=places,
            load_shares=(loads @ slices.widths).T.ravel() / force,
            pressures=np.where(highest < 0, np.nan, highest),
        )

    def face_load_factor(self, torque: float) -> float:
        """That of `under`, without the stresses."""
        return float(self.relative_loads(self._checked_sharing(torque).loads).max())

    def pressures(self, loads: Reals) -> Reals:
        """Hertz's. Along the slanted line of contact, the true force has the same line load."""
        return hertz.peak_pressure(loads, self._curvatures, self.section.modulus)

    def relative_loads(self, loads: Reals) -> Reals:
        """Each slice's load, as the cycle's mean, over the mean of the face."""
        return relative_to_mean(self.slices.z, self._mean_loads(loads))

    def _checked_sharing(self, torque: float) -> Sharing:
        sharing, cycle = self.share(torque), self.cycle
        # Teeth beyond the widest gap are left out, so none may touch close to it.
        if sharing.loads[self.slices.gaps > 0.8 * cycle.widest_gap].any():
            raise overload(cycle)
        return sharing

    def _mean_loads(self, loads: Reals) -> Reals:
        return np.asarray(cycle_shares(self.slices.phases) @ loads.sum(axis=1))

    def _face(self, loads: Reals, pressures: Reals, root_stresses: Reals) -> FaceLoad:
        slices, mesh = self.slices, self.pair.drive
        places, columns = np.linspace(mesh.start, mesh.end, _PATTERN_PLACES), []
        for at in range(len(slices.z)):
            on_path = slices.on_path[..., at].T
            own = slices.places[..., at].T[on_path], pressures[..., at].T[on_path]
            columns.append(np.interp(places, *own) if on_path.any() else 0 * places)
        return FaceLoad(
            z=slices.z,
            line_loads=self._mean_loads(loads),
            root_stresses=root_stresses,
            places=places,
            pressures=np.transpose(columns),
            edge_loads=slices.edge_loads(loads).max(axis=(1, 2)),
        )

    def _root(self, index: int, loads: Reals) -> tuple[SharedRoot, Reals]:
        """With the highest tension in each slice."""
        roots, forces = self.compliances[index].roots, self.springs[index].forces(loads)
        loaded, along = roots.worst(Side.DRIVE, forces)
        root = SharedRoot(loaded, partial(_behind, roots, forces))
        return root, np.interp(self.slices.z, roots.stations, along)

    def _coupled(self, loads: Reals) -> Reals:
        return self.springs[0].deflections(loads) + self.springs[1].deflections(loads)

    def _local(self, loads: Reals) -> Reals:
        """It acts along the true normal, so the transverse section sees more of it."""
        normal = self.section.flattening(loads, self._curvatures.reshape(loads.shape))
        normal += self.springs[0].remainder + self.springs[1].remainder
        least = _LEAST_SOFTNESS * sum(each.flattening.scale for each in self.section.compliances)
        return np.maximum(normal, least) / self.pair.pinion.base_helix_cosine(Side.DRIVE)

    @cached_property
    def _gaps(self) -> Reals:
        slices = self.slices
        return np.where(slices.near, slices.gaps + slices.lead_gaps(self.misalignment), np.inf)

    @cached_property
    def _curvatures(self) -> Reals:
        """Square to the line of contact."""
        return self.slices.curvatures * self.pair.pinion.base_helix_cosine(Side.DRIVE)


def _springs(
    section: ElasticPair, slices: Slices, compliances: Sequence[FaceCompliance]
) -> list[PartSprings]:
    ratios = section.width_ratios
    return [PartSprings.of(slices, index, compliances[index], ratios[index]) for index in (0, 1)]


def _behind(roots: FaceRoots, forces: Reals) -> FilletStress:
    return roots.worst(Side.COAST, forces)[0]


def elastic_mesh(case: LoadCase) -> ElasticPair | SlicedPair:
    """The model that the teeth need. The loaded flanks of `case` are its drive flanks."""
    return ElasticPair.of(case) if is_even_across_face(case) else SlicedPair.of(case)


def face_load_factor(case: LoadCase) -> float:
    """K H beta under the torque of `case`. Raises `DesignError` if there is no loaded contact."""
    return 1.0 if is_even_across_face(case) else SlicedPair.of(case).face_load_factor(case.torque)

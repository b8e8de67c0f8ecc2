"""Finished parts, their meshes and their places in the assembly."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from gearcad.errors import DesignError
from gearcad.geometry.as_made import as_made
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mounting import mounted_pair, mounting_notices, with_separations
from gearcad.geometry.pair import Pair, Placement
from gearcad.geometry.plane import Motion
from gearcad.geometry.planetary import PlanetaryDrive, planet_angles, planetary_drive, unbalance
from gearcad.geometry.read_only import ReadOnlyDict
from gearcad.geometry.spec import Member, PlanetarySpec
from gearcad.notices import Notice
from gearcad.tables import number


@dataclass(frozen=True)
class PartSet:
    """A single gear, a pair or a planetary set. Each part meshes with the next.

    `sites` keep each part's mates, even the stand-in of a single gear. `derived` says, by dotted
    key, how each value that the user left out was found. `notices` are the warnings that came up
    on the way; `warnings` has them all. Sets are equal if they are the same parts in the same
    places, however they were found.
    """

    parts: Mapping[str, Gear]
    separations: tuple[float, ...]
    sites: Mapping[str, FilletSite] = field(compare=False)
    planetary: PlanetarySpec | None
    notices: tuple[Notice, ...] = field(compare=False)
    derived: Mapping[str, str] = field(compare=False)
    as_drawn: bool = True

    def __post_init__(self) -> None:
        for name in ("parts", "sites", "derived"):
            object.__setattr__(self, name, ReadOnlyDict(getattr(self, name)))

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        """In every pair the drive flanks carry the load, so a ring sees its planet swapped."""
        parts, pairs = list(self.parts.values()), []
        for pinion, gear, separation in zip(parts, parts[1:], self.separations, strict=False):
            if pinion.rotation is not gear.rotation:
                pinion = pinion.swapped()
            pairs.append(Pair(pinion, gear, separation, as_drawn=self.as_drawn))
        return tuple(pairs)

    def mounted(
        self,
        center_distance: float | None = None,
        *,
        tooth_thickness: Mapping[str, float] | None = None,
        tip_diameter: Mapping[str, float] | None = None,
        addendum: Mapping[str, float] | None = None,
    ) -> "PartSet":
        """These parts as they were made and mounted. Nothing is redesigned.

        Lengths are in the parts' units, and what is left out stays as it is. In a planetary set,
        `center_distance` is the radius of the planets' pins. The others give, by part, the sizes
        that `as_made` takes. Backlash and clearances of the result can be negative.
        """
        sizes: dict[str, dict[str, float]] = {name: {} for name in self.parts}
        given = {
            "tooth_thickness": tooth_thickness,
            "tip_diameter": tip_diameter,
            "addendum": addendum,
        }
        for key, by_part in given.items():
            for name, size in (by_part or {}).items():
                if name not in self.parts:
                    advice = f"use {', '.join(self.parts)}"
                    raise DesignError(f"{name}.{key}", f"there is no part {name!r}", advice=advice)
                sizes[name][key] = size
        if center_distance is not None and not self.pairs:
            raise DesignError("mesh.center_distance", "needs a mate", advice="leave it out")

        parts = {name: as_made(part, **sizes[name]) for name, part in self.parts.items()}
        separations = tuple(mounted_pair(pair, center_distance).separation for pair in self.pairs)
        return with_separations(replace(self, parts=parts), separations)

    @cached_property
    def planetary_drive(self) -> PlanetaryDrive:
        assert self.planetary is not None
        sun, planet, ring = (part.teeth for part in self.parts.values())
        return planetary_drive(sun, planet, ring, self.planetary.held)

    @property
    def planet_angles(self) -> tuple[float, ...]:
        """Of the planets' pins, in degrees from the first, the way that the sun drives."""
        assert self.planetary is not None
        return planet_angles(self._planet_places, self.planetary.planets)

    @property
    def _planet_places(self) -> int:
        return self.parts["sun"].teeth + self.parts["ring"].teeth

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """What anyone who makes these parts must know."""
        found = list(self.notices)
        for part in self.parts.values():
            found += [_undercut(part, side) for side in Side if part.flank(side).undercut]
        found += [_lost_contact(pair) for pair in self.pairs if not pair.keeps_contact(Side.DRIVE)]
        if self.planetary and self._planet_places % self.planetary.planets:
            found.append(_unequal_spacing(self.planet_angles, self.parts["sun"]))
        if not self.as_drawn:
            found += mounting_notices(self)
        return tuple(found)

    def placements(self, turn: float = 0.0) -> tuple[Placement, ...]:
        """Every part in mesh, drive flanks touching, after the input has turned `turn` degrees."""
        turn = number()(turn, "turn")
        if self.planetary:
            placed = self._planetary_poses(turn)
        else:
            poses = self.pairs[0].poses(turn) if self.pairs else (self._single_pose(turn),)
            named = zip(self.parts.items(), poses, strict=True)
            placed = [(name, part, pose) for (name, part), pose in named]
        return tuple(self._along_axis(*each) for each in placed)

    def _single_pose(self, turn: float) -> Motion:
        (part,) = self.parts.values()
        curvature = part.tooth.curvature
        return part.advance(math.radians(turn) / curvature if part.kind is not Kind.RACK else 0.0)

    def _along_axis(self, label: str, part: Gear, pose: Motion) -> Placement:
        """Parts start at Z = 0, unless they have an apex or a crown that must line up."""
        parts = self.parts.values()
        if not any(each.herringbone or each.has_lead_relief for each in parts):
            return Placement(label, part, pose)
        z = (max(each.face_width for each in parts) - part.face_width) / 2
        advance = z * part.helix_slope
        return Placement(label, part, pose @ part.advance(advance), z)

    def _planetary_poses(self, turn: float) -> list[tuple[str, Gear, Motion]]:
        assert self.planetary is not None
        sun, planet, ring = self.parts.values()
        speeds, sense = self.planetary_drive.speeds, sun.rotation.sense
        sun_turn, carrier_turn = turn * speeds[Member.SUN], turn * speeds[Member.CARRIER]
        placed = [(sun.name, sun, Motion.rotation(sense * math.radians(sun_turn)))]
        for index, angle in enumerate(self.planet_angles):
            # Each planet meets the sun as the first would, seen from its own arm of the carrier.
            arm_turn = carrier_turn + angle
            arm = Motion.rotation(sense * math.radians(arm_turn))
            pose = arm @ self.pairs[0].poses(sun_turn - arm_turn)[1]
            placed.append((f"{planet.name}-{index + 1}", planet, pose))
        return [*placed, (ring.name, ring, self._ring_pose(sense, sun_turn, carrier_turn))]

    def _ring_pose(self, sense: int, sun_turn: float, carrier_turn: float) -> Motion:
        first, second = self.pairs
        at_rest = first.poses()[1]
        # Both angles are the planet's turn against the carrier, the way it drives the ring.
        phase = -sense * Placement("", first.gear, at_rest).angle
        spin = (sun_turn - carrier_turn) * first.pinion.teeth / first.gear.teeth
        ring = second.poses(phase + spin)[1]
        return Motion.rotation(sense * math.radians(carrier_turn)) @ Motion(ring.turn)


def _undercut(part: Gear, side: Side) -> Notice:
    flank = part.flank(side)
    return Notice(
        "undercut",
        f"{part.name}.profile_shift",
        f"the {side} flank of {part.name} is undercut up to a diameter of "
        f"{part.units.show(flank.form_diameter or 0.0)}",
        f"to avoid it, use more teeth, a larger profile_shift or a higher {side}_pressure_angle",
        value=flank.form_diameter,
        limit=flank.base_diameter,
    )


def _unequal_spacing(angles: tuple[float, ...], sun: Gear) -> Notice:
    listed = ", ".join(f"{round(angle, 4):.7g}" for angle in angles)
    way = "counter-clockwise" if sun.rotation.sense > 0 else "clockwise"
    cause = f"the planets are unequally spaced: their pins must stand at {listed} degrees, {way}"
    side_load, advice = unbalance(angles), ""
    if side_load > 1e-9:
        cause += f", and leave {side_load:.1%} of one planet's force on the sun's bearings"
        advice = "a floating sun would share the load unequally"
    return Notice("unequal-spacing", "planetary.spacing", cause, advice, side_load, 0.0)


def _lost_contact(pair: Pair) -> Notice:
    ratio = pair.total_contact_ratio(Side.DRIVE)
    return Notice(
        "lost-contact",
        f"{pair.pinion.name}.tip_diameter",
        f"the drive contact ratio of {pair.name} is {ratio:.3f}: under 1, the gears lose "
        "contact between teeth",
        "use longer tips, more teeth or a lower pressure angle",
        value=ratio,
        limit=1.0,
    )

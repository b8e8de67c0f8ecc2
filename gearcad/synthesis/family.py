"""Pairs of equal efficiency, center distance and ratio, with more teeth or fewer."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from gearcad.analysis import mesh
from gearcad.designfile.design import Design, Tables, merge_tables
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.spec import MOST_TEETH, PITCH_KEYS, PartSpec
from gearcad.progress import Progress, silent
from gearcad.quantities import Quantity
from gearcad.results import Data, Result, as_data, listed, shown
from gearcad.synthesis.solve import solution
from gearcad.tables import KeyRole, keys_with, list_of, number, whole_number

_CONTACT_RATIOS = (1.1, 2.25)
_MOST_BY_DEFAULT = 25
_MOST_ROUNDS = 8


@dataclass(frozen=True, kw_only=True)
class FamilyRow(Result):
    """A member in figures. Tables name it by its `pinion_teeth`."""

    pinion_teeth: int = listed()
    gear_teeth: int = shown("Gear")
    module: float = shown("Module", Quantity.LENGTH)
    drive_pressure_angle: float = shown("Drive angle", Quantity.ANGLE)
    asymmetry_factor: float = shown("Asymmetry", Quantity.RATIO)
    drive_contact_ratio: float = shown("Drive ratio", Quantity.RATIO)
    coast_contact_ratio: float = shown("Coast ratio", Quantity.RATIO)
    thickness_ratio: float = listed()
    sliding_factor: float = shown("Sliding", Quantity.RATIO)
    efficiency: float | None = shown("Efficiency", Quantity.FINE_RATIO)
    bearing_load: float | None = shown("Bearing load", Quantity.FORCE)
    pinion_tooth_thickness: float = listed()
    gear_tooth_thickness: float = listed()
    pinion_tip_diameter: float | None = listed()
    gear_tip_diameter: float | None = listed()


@dataclass(frozen=True, eq=False)
class FamilyMember:
    """`tables` are a complete design, for `gearcad.define(**tables)`."""

    tables: Tables
    summary: FamilyRow

    @property
    def row(self) -> Data:
        """The summary as a dict."""
        return as_data(self.summary)


@dataclass(frozen=True, eq=False)
class Family:
    """`left_out` says, by the pinion's teeth, why a member cannot be made."""

    members: tuple[FamilyMember, ...]
    left_out: dict[int, str]


def equal_efficiency_family(
    design: Design,
    teeth: Iterable[int] | None = None,
    *,
    efficiency: float | None = None,
    progress: Progress = silent,
) -> Family:
    """For each count of pinion `teeth`, the highest drive pressure angle with balanced sliding.

    Members keep the design's center distance, ratio, operating coast angle, tip thickness in
    modules, helix angle and efficiency.

    Parameters
    ----------
    design : Design
        A spur or helical pinion with a gear or a ring.
    teeth : iterable of int, optional
        The pinion's tooth counts; by default those that give contact ratios from 1.1 to 2.25.
    efficiency : float, optional
        Another mesh efficiency than the design's, such as 0.99. It needs ``load.friction``.
    progress : callable, optional
        Called with the name of a step and the share of it that is done, from 0 to 1.

    Returns
    -------
    Family
        Each of its `members` has `tables` for `define`, and a `row` of figures in the design's
        units and in degrees. `left_out` says, by tooth count, why a member cannot be made.

    Examples
    --------
    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> family = equal_efficiency_family(design, teeth=[16, 20])
    >>> [member.row["module"] for member in family.members]
    [2.5, 2.0]
    """
    pair = _only_pair(design)
    loss = _loss_per_friction(design, pair, efficiency)
    ratio, sign = pair.gear.teeth / pair.pinion.teeth, 1 if pair.gear.kind is Kind.EXTERNAL else -1
    if teeth is None:
        per_tooth = (
            2 * loss * pair.pinion.base_helix_cosine(Side.DRIVE) / (math.pi * (1 + sign / ratio))
        )
        fewest, most = (each / per_tooth for each in _CONTACT_RATIOS)
        stride = math.ceil((most - fewest + 1) / _MOST_BY_DEFAULT)
        teeth = range(math.ceil(fewest), min(math.floor(most), MOST_TEETH) + 1, stride)
    counts = list_of(whole_number(1, MOST_TEETH), least=0, most=200)(teeth, "teeth")
    members, left_out = [], {}
    for index, count in enumerate(counts):
        progress("Solving the family", index / len(counts))
        try:
            members.append(_member(design, pair, count, sign * round(count * ratio), loss))
        except DesignError as error:
            left_out[count] = str(error)
    if not members:
        cause = next(iter(left_out.values()), "no tooth count gives a usual contact ratio")
        raise DesignError("teeth", f"the family has no member; try other counts ({cause})")
    return Family(tuple(members), left_out)


def _only_pair(design: Design) -> Pair:
    if tuple(design.parts) != ("pinion", "gear"):
        raise DesignError(
            list(design.parts)[-1], "a family needs a center distance between [pinion] and [gear]"
        )
    return design.pairs[0]


def _loss_per_friction(design: Design, pair: Pair, efficiency: float | None) -> float:
    if efficiency is None:
        return 1 - mesh.mesh_efficiency(pair, Side.DRIVE, 1.0)
    if design.spec.load is None or not design.spec.load.friction:
        raise DesignError(
            "load.friction", "is needed to reach an efficiency; give it, such as 0.05"
        )
    return (
        1 - number(least=0.5, most=0.99999)(efficiency, "efficiency")
    ) / design.spec.load.friction


def _member(design: Design, pair: Pair, teeth: int, mate_teeth: int, loss: float) -> FamilyMember:
    """A ring's `mate_teeth` are negative."""
    if mate_teeth == 0 or teeth + mate_teeth == 0:
        raise DesignError("gear.teeth", "the ratio leaves too few")
    tip = min(pair.pinion.tip_thickness, pair.gear.tip_thickness)
    finer = (pair.pinion.teeth + math.copysign(pair.gear.teeth, mate_teeth)) / (teeth + mate_teeth)
    cleared = dict.fromkeys(keys_with(PartSpec, KeyRole.FITS_ONE_TOOTH))
    changes = {
        "mesh": dict.fromkeys((*PITCH_KEYS, "pressure_angle"))
        | {
            "center_distance": round(pair.center_distance, 9),
            "backlash": round(pair.backlash, 9),
            "drive_pressure_angle": None,
            "coast_pressure_angle": round(_normal_coast_angle(pair), 6),
        },
        "pinion": cleared | {"teeth": teeth},
        "gear": cleared | {"teeth": abs(mate_teeth)},
    }
    # Sliding on helical teeth grows with the base helix angle, which follows the pressure angle
    # that is being sought. A few rounds settle it; spur teeth need one.
    spur_ratio = 2 * loss / (math.pi * (1 / teeth + 1 / mate_teeth))
    cosine = pair.pinion.base_helix_cosine(Side.DRIVE)
    for _ in range(_MOST_ROUNDS):
        target = {"drive_contact_ratio": spur_ratio * cosine, "tip_thickness": tip * finer}
        tables = merge_tables(design.tables, changes | {"target": target})
        tables = merge_tables(tables, solution(tables, advise=False))
        spec = read_spec(tables)
        (member,) = resolve(spec).pairs
        before, cosine = cosine, member.pinion.base_helix_cosine(Side.DRIVE)
        if abs(cosine - before) < 1e-5:
            break
    return FamilyMember(tables, _row(spec, member))


def _normal_coast_angle(pair: Pair) -> float:
    """In degrees: the one that gives a member the design's operating transverse angle."""
    tangent = math.tan(math.radians(pair.coast.pressure_angle))
    return math.degrees(math.atan(tangent * math.cos(math.radians(pair.pinion.helix_angle))))


def _row(spec: DesignSpec, pair: Pair) -> FamilyRow:
    load = spec.load
    pinion, gear = pair.pinion, pair.gear
    moment = load.torque * spec.units.torque_scale if load else None
    return FamilyRow(
        pinion_teeth=pinion.teeth,
        gear_teeth=gear.teeth,
        module=pinion.module,
        drive_pressure_angle=pair.drive.pressure_angle,
        asymmetry_factor=mesh.asymmetry_factor(pinion.tooth),
        drive_contact_ratio=pair.drive.contact_ratio,
        coast_contact_ratio=pair.coast.contact_ratio,
        thickness_ratio=pinion.tooth_thickness / gear.tooth_thickness,
        sliding_factor=mesh.sliding_factor(pair, pair.drive.end),
        efficiency=mesh.mesh_efficiency(pair, Side.DRIVE, load.friction) if load else None,
        bearing_load=moment and mesh.mesh_forces(pair, Side.DRIVE, moment).bearing,
        pinion_tooth_thickness=pinion.tooth_thickness,
        gear_tooth_thickness=gear.tooth_thickness,
        pinion_tip_diameter=pinion.tip_diameter,
        gear_tip_diameter=gear.tip_diameter,
    )

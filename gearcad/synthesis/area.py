"""The areas of existence in which a design lies."""

import math
from collections.abc import Mapping
from enum import StrEnum
from typing import Any

from gearcad.analysis.existence import (
    AreaOfExistence,
    AreaPoint,
    ConstantAsymmetry,
    ConstantPitchFactor,
)
from gearcad.analysis.mesh import asymmetry_factor, pitch_factor
from gearcad.designfile.design import merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.spec import MOST_TEETH
from gearcad.synthesis.goal import stated_angle
from gearcad.tables import choice, number, whole_number


class Constant(StrEnum):
    """What all the pairs in an area share with the design, beside its tooth counts."""

    PITCH_FACTOR = "pitch_factor"
    ASYMMETRY_FACTOR = "asymmetry_factor"


def area_of_existence(
    pair: Pair, constant: str = Constant.PITCH_FACTOR, resolution: int = 200
) -> AreaOfExistence:
    """All pairs of drive flanks that the tooth counts of `pair` allow, and its place among them.

    Tips count as sharp, and helical teeth by their transverse section.

    Parameters
    ----------
    pair : Pair
        One of a design's `pairs`, but not one with a rack.
    constant : str, optional
        What the whole area shares with the pair: its drive ``"pitch_factor"``, or its
        ``"asymmetry_factor"``, tip thicknesses and backlash.
    resolution : int, optional
        The number of points along each side of the grids, from 2 to 2000.

    Returns
    -------
    AreaOfExistence
        Grids over the drive profile angles at the two tips, with `point_a`, `point_b` and the
        pair itself as `design`. Angles are in degrees.

    Examples
    --------
    >>> import gearcad
    >>> parts = {name: {"teeth": 20, "face_width": 9} for name in ("pinion", "gear")}
    >>> area = area_of_existence(gearcad.define(mesh={"module": 1}, **parts).pairs[0])
    >>> area.point_b.pressure_angle < area.design.pressure_angle < area.point_a.pressure_angle
    True
    """
    constant = choice(Constant)(constant, "constant")
    resolution = whole_number(2, 2000)(resolution, "resolution")
    if pair.gear.kind is Kind.RACK:
        raise DesignError(
            "rack", "has no area of existence, as its tip has no profile angle of its own"
        )
    mesh = pair.engagement
    teeth = pair.pinion.teeth, pair.gear.teeth * (-1 if pair.gear.kind is Kind.INTERNAL else 1)
    module, both = mesh.own.module * mesh.pitch_scale, (mesh.own, mesh.mate)
    pinion_tip, gear_tip = (
        math.degrees(each.drive.profile_angle_at(each.drive.roll_at(each.tip_height)))
        for each in both
    )
    drive = pair.drive
    design = AreaPoint(pinion_tip, gear_tip, drive.pressure_angle, drive.nominal_contact_ratio)
    if constant is Constant.PITCH_FACTOR:
        return ConstantPitchFactor(*teeth, pitch_factor(mesh, Side.DRIVE)).area(resolution, design)
    first, second = (float(each.thickness_at(each.tip_height)) / module for each in both)
    factor, backlash = asymmetry_factor(mesh.own), mesh.backlash / module
    return ConstantAsymmetry(*teeth, factor, (first, second), backlash).area(resolution, design)


def pitch_factor_area(
    pinion_teeth: int, gear_teeth: int, drive_pitch_factor: float, *, internal: bool = False
) -> AreaOfExistence:
    """The area of drive flanks alone, which needs no design, nor even room for coast flanks.

    Parameters
    ----------
    pinion_teeth, gear_teeth : int
        The tooth counts.
    drive_pitch_factor : float
        The share of the pitch that the drive flanks take: above 0, and at most 1.
    internal : bool, optional
        Whether the gear is a ring.

    Returns
    -------
    AreaOfExistence
        As from `area_of_existence`, with angles in degrees, but with no `design`.

    Examples
    --------
    >>> round(pitch_factor_area(1, 1, 0.952).point_b.pressure_angle, 1)
    72.3
    """
    count = whole_number(1, MOST_TEETH)
    pinion, gear = count(pinion_teeth, "pinion.teeth"), count(gear_teeth, "gear.teeth")
    if internal and gear <= pinion:
        raise DesignError("gear.teeth", "a ring needs more teeth than its pinion")
    factor = number(above=0, most=1)(drive_pitch_factor, "drive_pitch_factor")
    return ConstantPitchFactor(pinion, -gear if internal else gear, factor).area()


def area_of_target(tables: Mapping[str, Any]) -> AreaOfExistence | None:
    """For a pair whose target is a drive pitch factor and nothing else; otherwise None."""
    clean = merge_tables({}, tables)
    target = clean.get("target")
    if not isinstance(target, Mapping) or list(target) != ["drive_pitch_factor"]:
        return None
    spec = read_spec(clean)
    if spec.pinion is None or spec.gear is None or stated_angle(spec, Side.DRIVE):
        return None
    teeth, internal = (spec.pinion.teeth, spec.gear.teeth), bool(spec.gear.internal)
    return pitch_factor_area(*teeth, target["drive_pitch_factor"], internal=internal)

"""The areas of existence in which a design lies."""

import math
from enum import StrEnum

from gearcad.analysis.existence import (
    AreaOfExistence,
    AreaPoint,
    ConstantAsymmetry,
    ConstantPitchFactor,
)
from gearcad.analysis.mesh import asymmetry_factor, pitch_factor
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.tables import choice, whole_number


class Constant(StrEnum):
    """What all the pairs in an area share with the design, beside its tooth counts."""

    PITCH_FACTOR = "pitch_factor"
    ASYMMETRY_FACTOR = "asymmetry_factor"


def area_of_existence(
    pair: Pair, constant: str = Constant.PITCH_FACTOR, resolution: int = 200
) -> AreaOfExistence:
    """At the pair's drive ``"pitch_factor"``, or at its ``"asymmetry_factor"``, tip thicknesses
    and backlash. Tips count as sharp, and helical teeth by their transverse section.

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

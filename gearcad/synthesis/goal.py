"""Read a design with a [target] as a frame and a goal, and refuse what it says twice."""

import math
from collections.abc import Mapping
from dataclasses import replace

from gearcad.analysis.mesh import Meshing
from gearcad.analysis.target import Balance, Target
from gearcad.designfile.design import Tables, merge_tables
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side
from gearcad.geometry.resolve.blank_pair import BlankPair, blank_pair, normal_module
from gearcad.geometry.resolve.layout import check_layout
from gearcad.geometry.spec import PartSpec
from gearcad.geometry.spec.mesh import AUTO_BACKLASH
from gearcad.synthesis.proportions import Frame
from gearcad.synthesis.search import (
    CoastRule,
    Goal,
    constant_asymmetry,
    equal_safety,
    reversing_load_parameter,
)
from gearcad.tables import KeyRole, at_most_one, keys_with

DEFAULT_TIP_THICKNESS = 0.3
"""In modules."""

_RECESS_SHARES = {Meshing.RECESS: 1.02, Meshing.APPROACH: -0.02}


def missing_sizes(tables: Tables) -> Tables:
    """The tooth counts and the module that follow from the ratio and the center distance."""
    named = [name for name in ("pinion", "gear") if isinstance(tables.get(name), Mapping)]
    open_parts = [name for name in named if "teeth" not in tables[name]]
    spec = read_spec(merge_tables(tables, {name: {"teeth": 1} for name in open_parts}))
    _check_parts(spec)
    teeth = _teeth(spec, open_parts)
    sizes: Tables = {name: {"teeth": teeth[name]} for name in open_parts}
    if spec.mesh.pitch_key is None:
        count = _teeth_sum(spec, teeth["pinion"], teeth.get("gear", 0))
        if spec.mesh.center_distance is None:
            raise DesignError("mesh.module", "is missing; give it or center_distance in [mesh]")
        if count <= 0:
            raise DesignError("gear.teeth", "a ring needs more teeth than its pinion")
        sizes["mesh"] = {"module": float(f"{_span(spec) / count:.12g}")}
    return sizes


def read_target(tables: Tables) -> Target | None:
    """The table [target] of a design whose teeth may still be missing."""
    tables = merge_tables({}, tables)
    return read_spec(merge_tables(tables, missing_sizes(tables))).target


def read_blanks(spec: DesignSpec) -> BlankPair:
    return blank_pair(_with_any_angles(spec))


def read_frame(spec: DesignSpec, blanks: BlankPair) -> Frame:
    (pinion, gear), mesh = spec.parts.values(), blanks.engagement
    return Frame(
        pitch=mesh.own.pitch,
        curvatures=(mesh.own.curvature, mesh.mate.curvature),
        separation=mesh.separation,
        backlash=spec.mesh.stated_backlash or 0.0,
        helix_angle=spec.mesh.helix_angle,
        tip_radii=(pinion.tip_radius or 0.0, gear.tip_radius or 0.0),
        tip_chamfers=(pinion.tip_chamfer or 0.0, gear.tip_chamfer or 0.0),
    )


def read_goal(spec: DesignSpec, blanks: BlankPair) -> Goal:
    target = spec.target or Target()
    mesh, ratio, tip = blanks.engagement, target.drive_contact_ratio, target.tip_thickness
    drive_angle = mesh.own.drive.pressure_angle if stated_angle(spec, Side.DRIVE) else None
    if drive_angle is None and ratio is None:
        raise DesignError(
            "target.drive_contact_ratio",
            "is missing; give it, such as 1.2, or a drive_pressure_angle in [mesh]",
        )
    rule, factor = _coast_rule(spec, target, mesh), target.drive_pitch_factor
    drive_is_settled = factor is not None or None not in (drive_angle, ratio)
    coast_is_settled = rule is not None or target.coast_pitch_factor is not None
    if not coast_is_settled and not drive_is_settled:
        raise DesignError(
            "mesh.coast_pressure_angle",
            "is missing; give it, such as 20, or an asymmetry_factor in [target] (1 for symmetric "
            "teeth), or a coast_torque in [load]",
        )
    if target.coast_pitch_factor is not None and factor is None:
        raise DesignError("target.coast_pitch_factor", "needs a drive_pitch_factor; add one")
    if tip is None and not (drive_is_settled and coast_is_settled):
        tip = DEFAULT_TIP_THICKNESS * blanks.module
    return Goal(
        drive_angle=drive_angle,
        coast_rule=rule,
        contact_ratio=ratio,
        tip_thickness=tip,
        recess_share=_recess_share(target, None not in (drive_angle, ratio, factor)),
        drive_pitch_factor=factor,
        coast_pitch_factor=target.coast_pitch_factor,
    )


def stated_angle(spec: DesignSpec, side: Side) -> float | None:
    return getattr(spec.mesh, f"{side}_pressure_angle") or spec.mesh.pressure_angle


def _check_parts(spec: DesignSpec) -> None:
    if spec.target is None:
        raise DesignError(
            "target", "is missing, so there is nothing to solve; `gearcad new target-pair` has one"
        )
    check_layout(spec)
    if spec.mesh.backlash == AUTO_BACKLASH:
        raise DesignError(
            "mesh.backlash", '"auto" cannot be used with [target]', advice="give a length"
        )
    if len(spec.parts) != 2:
        raise DesignError(
            "target",
            "needs a pair: [pinion] with [gear] or [rack]. For a planetary set, solve sun and "
            "planet as a pair, and copy the result",
        )
    for name, part in spec.parts.items():
        for key in keys_with(PartSpec, KeyRole.SOLVED):
            if getattr(part, key) is not None:
                raise DesignError(f"{name}.{key}", "is what [target] finds; remove one of them")


def _teeth(spec: DesignSpec, open_parts: list[str]) -> dict[str, int]:
    ratio = spec.target.ratio if spec.target else None
    teeth = {name: part.teeth for name, part in spec.parts.items()}
    if ratio is None and open_parts:
        raise DesignError(f"{open_parts[0]}.teeth", "is missing; give it, or a ratio in [target]")
    if ratio is None:
        return teeth
    if not open_parts or spec.gear is None:
        raise DesignError("target.ratio", "is for finding the teeth of [gear]; remove one of them")
    if len(open_parts) == 2:
        teeth["pinion"] = _teeth_that_fit(spec, ratio)
    elif "pinion" in open_parts:
        teeth["pinion"] = max(round(teeth["gear"] / ratio), 1)
    if "gear" in open_parts:
        teeth["gear"] = max(round(teeth["pinion"] * ratio), 1)
    return teeth


def _teeth_that_fit(spec: DesignSpec, ratio: float) -> int:
    mesh = spec.mesh
    if mesh.center_distance is None or mesh.pitch_key is None:
        raise DesignError(
            "pinion.teeth",
            "is missing; give it, such as 20, and compare other counts with `gearcad design "
            "--family`, or give both module and center_distance",
        )
    if _teeth_sum(spec, 1, ratio) <= 0:
        raise DesignError("target.ratio", "must be more than 1 for a ring")
    module = normal_module(_with_any_angles(spec))
    return max(round(_span(spec) / module / _teeth_sum(spec, 1, ratio)), 1)


def _span(spec: DesignSpec) -> float:
    """The normal module times the sum of the teeth, at the standard center distance."""
    return 2 * (spec.mesh.center_distance or 0.0) * math.cos(math.radians(spec.mesh.helix_angle))


def _teeth_sum(spec: DesignSpec, pinion: float, gear: float) -> float:
    return gear - pinion if spec.gear and spec.gear.internal else gear + pinion


def _with_any_angles(spec: DesignSpec) -> DesignSpec:
    """The angles that are still to be found stand in as steep ones, which fit most distances."""
    missing = {f"{side}_pressure_angle": 45.0 for side in Side if not stated_angle(spec, side)}
    return replace(spec, mesh=replace(spec.mesh, **missing))  # type: ignore[arg-type]


def _coast_rule(spec: DesignSpec, target: Target, mesh: Engagement) -> CoastRule | None:
    at_most_one(target, "target", "asymmetry_factor", "coast_pitch_factor")
    lives = [f"{side}_life_factor" for side in Side if getattr(target, f"{side}_life_factor")]
    others = [key for key in ("asymmetry_factor", "coast_pitch_factor") if getattr(target, key)]
    if stated_angle(spec, Side.COAST):
        if lives or others:
            raise DesignError(
                f"target.{[*others, *lives][0]}",
                "finds the coast pressure angle, which [mesh] gives; remove one",
            )
        return lambda drive: mesh.own.coast.pressure_angle
    if lives and others:
        raise DesignError(f"target.{lives[0]}", f"cannot be given with {others[0]}; remove one")
    if others:
        return constant_asymmetry(target.asymmetry_factor) if target.asymmetry_factor else None
    if spec.load is None or not spec.load.coast_torque:
        if lives:
            raise DesignError(f"target.{lives[0]}", "needs torque and coast_torque in [load]")
        return None
    life_ratio = (target.drive_life_factor or 1.0) / (target.coast_life_factor or 1.0)
    parameter = reversing_load_parameter(spec.load.coast_torque / spec.load.torque, life_ratio)
    if parameter > 1:
        raise DesignError(
            "load.coast_torque",
            "wears the coast flanks faster than torque does the drive flanks; trade the torques "
            "and the life factors, and reverse the rotation",
        )
    return equal_safety(parameter, mesh.pitch_scale)


def _recess_share(target: Target, settled_by_pitch_factor: bool) -> float | None:
    share = _RECESS_SHARES.get(target.meshing or Meshing.BOTH)
    if share is not None and target.balance is Balance.SLIDING:
        raise DesignError(
            "target.balance", f'sliding cannot be balanced in "{target.meshing}" alone; remove one'
        )
    if settled_by_pitch_factor and (share is not None or target.balance is Balance.SLIDING):
        raise DesignError(
            "target.balance" if share is None else "target.meshing",
            "is settled by the drive pressure angle, contact ratio and pitch factor together; "
            "remove one of the four",
        )
    if share is None and not settled_by_pitch_factor and target.balance is not Balance.NONE:
        return 0.5
    return share

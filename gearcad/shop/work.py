"""All that a design asks of the shop, with what the shop must know of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.manufacturing.kerf import KerfPlan, plan_kerf
from gearcad.manufacturing.reach import check_hub, check_plain, resolution
from gearcad.manufacturing.spec import Mode, chosen_parts
from gearcad.manufacturing.wire import WirePlan, plan_wire
from gearcad.notices import Notice
from gearcad.shop.tooling import Tooling, mold_notes, mold_notices, mold_tooling
from gearcad.units import Units

_PROMISED = 2.0
"""In micrometers: how near a program keeps to its offset with the default settings."""


@dataclass(frozen=True)
class ShopWork:
    """`wire_plans` are by part, and ``<part>-cavity`` for each die of a mold."""

    design: Design
    molds: dict[str, Tooling]
    wire_plans: dict[str, WirePlan]
    kerf_plans: dict[str, KerfPlan]
    notices: list[Notice]

    def notes(self) -> list[str]:
        """Facts for the shop, each after the name of its file, and lines to be copied."""
        notes: list[tuple[str, str]] = []
        for plan in self.wire_plans.values():
            notes += wire_notes(plan)
        for tools in self.molds.values():
            notes += mold_notes(tools)
        for cut in self.kerf_plans.values():
            notes += _kerf_notes(cut)
        return [f"{name}: {fact}" if name else fact for name, fact in notes]


def shop_work(design: Design, tolerance: float | None = None) -> ShopWork:
    """`tolerance` is in the design's units, and 1 um unless given."""
    tolerance, tooling = tolerance or design.units.micrometer, mold_tooling(design)
    plans, notices = _wire_plans(design, tooling, tolerance)
    notices += [*_wire_notices(design, tolerance), *mold_notices(tooling)]
    kerf_plans = {}
    if cutting := design.spec.cutting:
        for name, part in design.parts.items():
            kerf_plans[name] = plan_kerf(part, design.gears.sites[name], cutting.kerf, tolerance)
            notices += _kerf_notices(kerf_plans[name])
    return ShopWork(design, tooling, plans, kerf_plans, notices)


def wire_notes(plan: WirePlan) -> Iterator[tuple[str, str]]:
    units, edm, name = plan.units, plan.edm, f"{plan.name}.nc"
    offsets = ", ".join(units.show(each) for each in edm.offsets)
    skims = f", {plan.length():.1f} {units.length} with skims" if edm.passes > 1 else ""
    where = "set by the program" if edm.offset_code else "to be set on the control"
    # After the unit "in", the word "in" would read as a slip.
    across, inside = ("in diameter", "in") if units is Units.MM else ("across", "at")
    yield name, f"{edm.mode}; length of cut {plan.length(1):.1f} {units.length}{skims}"
    yield name, f"offset {offsets}, {where if edm.compensation else 'in the path'}"
    for cut in plan.cuts:
        x, y = (units.show(each) for each in (cut.start_hole.real, cut.start_hole.imag))
        most = units.show_at_most(cut.largest_start_hole)
        yield name, f"start hole for the {cut.name} at X {x}, Y {y}, under {most} {across}"
        if cut.corner_radius:
            radius = units.show(cut.corner_radius)
            yield name, f"the wire leaves a radius of {radius} {inside} the {cut.corners}"
    if not edm.declares_start:
        yield name, "the program moves to its first start hole: set the zero on the part's origin"
    if not edm.states_units:
        wanted = "mm" if edm.micrometers or units is Units.MM else "inches"
        yield name, f"the program states no units: set the control to {wanted}"


def _wire_plans(
    design: Design, tooling: Mapping[str, Tooling], tolerance: float
) -> tuple[dict[str, WirePlan], list[Notice]]:
    """The plans, and warnings for what they leave out."""
    if (edm := design.spec.edm) is None:
        return {}, []
    design.require_drawn("a wire program")
    names = chosen_parts(edm, "edm", design.parts)
    for name in names:
        check_plain(design.parts[name])
    plans, left_out = {}, []
    for name in names:
        part = design.parts[name]
        if name in tooling:
            cavity = tooling[name].cavity
            plans[cavity.name] = plan_wire(cavity, replace(edm, mode=Mode.DIE), tolerance)
        try:
            if edm.mode is Mode.PUNCH:
                check_hub(part)
            plans[name] = plan_wire(part, edm, tolerance)
        except DesignError as error:
            if name not in tooling:
                raise
            cause = (
                f"there is a program for the cavity, but no {name}.nc: {error.key}: {error.cause}"
            )
            left_out.append(Notice("no-program-for-part", error.key, cause, error.advice))
        left_out += _not_in_section(part, "the wire")
    return plans, left_out


def _not_in_section(part: Gear, tool: str) -> Iterator[Notice]:
    if keys := part.solid_only_keys:
        cause = f"{tool} cuts one section of {part.name}, without its {', '.join(keys)}"
        advice = "that takes another operation, from the solid"
        yield Notice("not-in-section", f"{part.name}.{keys[0]}", cause, advice)


def _wire_notices(design: Design, tolerance: float) -> Iterator[Notice]:
    if (edm := design.spec.edm) is None:
        return
    units, promised = design.units, _PROMISED * design.units.micrometer
    miss = tolerance + resolution(edm, units)
    if miss > promised * 1.001:
        yield Notice(
            "coarse-program",
            "edm.decimals",
            f"with this tolerance and these decimals the wire may be {miss / units.micrometer:.1f} "
            "um off its offset",
            "use a finer tolerance or more decimals if that matters",
            value=miss,
            limit=promised,
        )
    if left := edm.stock[-1]:
        cause = f"the last pass leaves {units.show(left)} of stock on every surface"
        yield Notice(
            "stock-left", "edm.stock", cause, "end edm.stock with 0 to cut to size", left, 0
        )
    if edm.caution:
        advice = 'once your control has run it, set edm.caution = ""'
        yield Notice("untried-dialect", "edm.caution", edm.caution, advice)


def _kerf_notes(plan: KerfPlan) -> Iterator[tuple[str, str]]:
    name, units = f"{plan.gear.name}-kerf", plan.gear.units
    length = f"{sum(path.length for path in plan.paths):.1f} {units.length}"
    moved = f"moved {units.show(plan.kerf / 2)} into the scrap"
    yield name, f"{moved}, so turn the machine's own offset off; length of cut {length}"
    if plan.left_in_root:
        yield name, f"the beam leaves up to {units.show(plan.left_in_root)} at the roots"
    if plan.kerf and (plan.gear.keyway or plan.gear.bore_flat or plan.gear.hex_bore):
        yield name, f"the beam leaves a radius of {units.show(plan.kerf / 2)} at the bore's corners"


def _kerf_notices(plan: KerfPlan) -> Iterator[Notice]:
    part = plan.gear
    if part.helix_angle:
        cause = f"a beam cuts straight teeth, so {part.name} loses its helix"
        yield Notice("not-in-section", "mesh.helix_angle", cause, "use spur teeth for flat parts")
    yield from _not_in_section(part, "a beam")
    if plan.widest_clear is not None:
        cause = f"the mate's tip would hit what the beam leaves in the roots of {part.name}"
        most = part.units.show_at_most(plan.widest_clear)
        advice = f"use a kerf of at most {most}, more clearance, or a tip_radius on the mate"
        yield Notice("root-not-cut", "cutting.kerf", cause, advice, plan.kerf, plan.widest_clear)

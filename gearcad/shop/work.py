"""The wire plans and molds of a design together, with what the shop must know of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.manufacturing.reach import check_plain, resolution
from gearcad.manufacturing.spec import Mode, chosen_parts
from gearcad.manufacturing.wire import WirePlan, plan_wire
from gearcad.notices import Notice
from gearcad.shop.tooling import Tooling, mold_notes, mold_notices, mold_tooling

_PROMISED = 2.0
"""In micrometers: how near a program keeps to its offset with the default settings."""


@dataclass(frozen=True)
class ShopWork:
    """`wire_plans` are by part, and ``<part>-cavity`` for each die of a mold."""

    molds: dict[str, Tooling]
    wire_plans: dict[str, WirePlan]
    notices: list[Notice]

    def notes(self) -> list[str]:
        """Facts for the shop, each after the name of its file."""
        notes: list[tuple[str, str]] = []
        for plan in self.wire_plans.values():
            notes += wire_notes(plan)
        for tools in self.molds.values():
            notes += mold_notes(tools)
        return [f"{name}: {fact}" for name, fact in notes]


def shop_work(design: Design, tolerance: float | None = None) -> ShopWork:
    """`tolerance` is in the design's units, and 1 um unless given."""
    tolerance, tooling = tolerance or design.units.micrometer, mold_tooling(design)
    plans, left_out = _wire_plans(design, tooling, tolerance)
    notices = [*left_out, *_wire_notices(design, tolerance), *mold_notices(tooling)]
    return ShopWork(tooling, plans, notices)


def wire_notes(plan: WirePlan) -> Iterator[tuple[str, str]]:
    units, edm, name = plan.units, plan.edm, f"{plan.name}.nc"
    offsets = ", ".join(units.show(each) for each in edm.offsets)
    skims = f", {plan.length():.1f} {units.length} with skims" if edm.passes > 1 else ""
    where = "to be set on the control" if edm.compensation else "in the path"
    yield name, f"{edm.mode}; length of cut {plan.length(1):.1f} {units.length}{skims}"
    yield name, f"offset {offsets}, {where}"
    for cut in plan.cuts:
        x, y = (units.show(each) for each in (cut.start_hole.real, cut.start_hole.imag))
        most = units.show_at_most(cut.largest_start_hole)
        yield name, f"start hole for the {cut.name} at X {x}, Y {y}, under {most} in diameter"
        if cut.corner_radius:
            place = "keyway's corners" if cut.name == "bore" else "corners of the teeth"
            radius = units.show(cut.corner_radius)
            yield name, f"the wire leaves a radius of {radius} in the {place}"


def _wire_plans(
    design: Design, tooling: Mapping[str, Tooling], tolerance: float
) -> tuple[dict[str, WirePlan], list[Notice]]:
    """The plans, and warnings for molded parts that the wire could not cut from solid as well."""
    if (edm := design.spec.edm) is None:
        return {}, []
    names = chosen_parts(edm, "edm", design.parts)
    for name in names:
        check_plain(design.parts[name])
    plans, left_out = {}, []
    for name in names:
        if name in tooling:
            cavity = tooling[name].cavity
            plans[cavity.name] = plan_wire(cavity, replace(edm, mode=Mode.DIE), tolerance)
        try:
            plans[name] = plan_wire(design.parts[name], edm, tolerance)
        except DesignError as error:
            if name not in tooling:
                raise
            cause = (
                f"there is a program for the cavity, but no {name}.nc: {error.key}: {error.cause}"
            )
            left_out.append(Notice("no-program-for-part", error.key, cause, error.advice))
    return plans, left_out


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

"""Wire paths and molds of a design, as values and as the files that `gearcad build` adds."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import partial

from gearcad.commands.inspect import pin_diameter
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.export.dxf import DxfForm, paths_dxf_bytes
from gearcad.export.formats import Format, part_files
from gearcad.export.gcode import gcode_bytes
from gearcad.export.points import path_csv_bytes
from gearcad.export.svg_wire import wire_svg_bytes
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.cavity import Shrinkage, cavity_of
from gearcad.manufacturing.electrode import electrode_for
from gearcad.manufacturing.insert import core_for, insert_for
from gearcad.manufacturing.reach import check_plain, resolution
from gearcad.manufacturing.shrinkage import corrected_rates, stated_rates
from gearcad.manufacturing.spec import Mode, PartMold, chosen_parts, given_key, own_table
from gearcad.manufacturing.wire import WirePlan, plan_wire

_POINT_LISTS = frozenset({Format.CSV, Format.SLDCRV, Format.IBL, Format.PTS})
_PROMISED = 2.0
"""In micrometers: how near a program keeps to its offset with the default settings."""


@dataclass(frozen=True)
class Tooling:
    """What molds one part. `corrected` says that `shrinkage` comes from a trial part."""

    shrinkage: Shrinkage
    corrected: bool
    cavity: Gear
    insert: Gear
    core: Gear | None
    electrode: Gear | None


@dataclass(frozen=True)
class ShopWork:
    molds: dict[str, Tooling]
    wire_plans: dict[str, WirePlan]
    warnings: list[str]


@dataclass(frozen=True)
class ShopFiles:
    """File names with their contents, facts for the shop, and what to look at before cutting."""

    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def molds(design: Design) -> dict[str, Tooling]:
    """By the name of each molded part. Empty without [mold]."""
    if (mold := design.spec.mold) is None:
        return {}
    names = chosen_parts(mold, "mold", design.parts)
    tables = {name: own_table(mold, name, PartMold()) for name in names}
    if (mold.rack and mold.rack.insert_diameter) or (names == ["rack"] and mold.insert_diameter):
        key = given_key(mold, "mold", "rack", "insert_diameter")
        raise DesignError(key, "does not apply to a rack, whose insert is rectangular; remove it")
    return {name: _tooling(design, design.parts[name], own) for name, own in tables.items()}


def wire_plans(design: Design, tolerance: float | None = None) -> dict[str, WirePlan]:
    """By the name of each part, and ``<part>-cavity`` for each die of a mold. Empty without [edm].

    `tolerance` is in the design's units, and 1 um unless given.
    """
    return shop_work(design, tolerance).wire_plans


def wire_program(design: Design, name: str, tolerance: float | None = None) -> str:
    """The G-code for one of `wire_plans`."""
    plans = wire_plans(design, tolerance)
    if name not in plans:
        fix = f"choose from {', '.join(plans)}" if plans else "add an [edm] table"
        raise DesignError("edm", f"there is no program for {name!r}; {fix}")
    return gcode_bytes(plans[name], design.name).decode()


def shop_work(design: Design, tolerance: float | None = None) -> ShopWork:
    """`molds` and `wire_plans` together, with their warnings."""
    tolerance, tooling = tolerance or design.units.micrometer, molds(design)
    plans, left_out = _wire_plans(design, tooling, tolerance)
    warnings = [*left_out, *_wire_warnings(design, tolerance), *_mold_warnings(tooling)]
    return ShopWork(tooling, plans, warnings)


def shop_files(design: Design, formats: frozenset[Format], tolerance: float) -> ShopFiles:
    """Everything that [edm] and [mold] ask for. Nothing is written before all is checked."""
    work = shop_work(design, tolerance)
    shop = ShopFiles(warnings=work.warnings)
    for plan in work.wire_plans.values():
        shop.files.update(_wire_files(plan, design.name, formats, tolerance))
        shop.notes.extend(wire_notes(plan))
    for tools in work.molds.values():
        for gear in filter(None, (tools.cavity, tools.electrode)):
            shop.files.update(part_files(gear, gear.name, formats, tolerance))
        # A point list holds the teeth alone, so the steel's would repeat the cavity's.
        for gear in filter(None, (tools.insert, tools.core)):
            shop.files.update(part_files(gear, gear.name, formats - _POINT_LISTS, tolerance))
        shop.notes.extend(mold_notes(tools))
    return shop


def wire_notes(plan: WirePlan) -> Iterator[str]:
    units, edm, name = plan.units, plan.edm, f"{plan.name}.nc"
    offsets = ", ".join(units.show(each) for each in edm.offsets)
    skims = f", {plan.length():.1f} {units.length} with skims" if edm.passes > 1 else ""
    where = "to be set on the control" if edm.compensation else "in the path"
    yield f"{name}: {edm.mode}; length of cut {plan.length(1):.1f} {units.length}{skims}"
    yield f"{name}: offset {offsets}, {where}"
    for cut in plan.cuts:
        x, y = (units.show(each) for each in (cut.start_hole.real, cut.start_hole.imag))
        most = units.show_at_most(cut.largest_start_hole)
        yield f"{name}: start hole for the {cut.name} at X {x}, Y {y}, under {most} in diameter"
        if cut.corner_radius:
            place = "keyway's corners" if cut.name == "bore" else "corners of the teeth"
            radius = units.show(cut.corner_radius)
            yield f"{name}: the wire leaves a radius of {radius} in the {place}"


def mold_notes(tools: Tooling) -> Iterator[str]:
    cavity, rates = tools.cavity, asdict(tools.shrinkage)
    if len(cavity.contours) == 1:
        del rates["body"]
    listed = ", ".join(f"{name}_shrinkage = {rate:.6g}" for name, rate in rates.items())
    if len(set(rates.values())) == 1:
        listed = f"shrinkage = {rates['base']:.6g}"
    yield f"{cavity.name}: {'the trial part shows ' if tools.corrected else ''}{listed}"
    sizes = {
        "pitch": cavity.tooth.pitch if cavity.kind is Kind.RACK else None,
        "tip diameter": cavity.tip_diameter,
        "root diameter": cavity.root_diameter,
        "length": cavity.face_width,
        "lead": cavity.lead,
    }
    shown = [f"{name} {cavity.units.show(size)}" for name, size in sizes.items() if size]
    if cavity.helix_angle:
        hand = "right" if cavity.helix_angle > 0 else "left"
        shown.append(f"helix angle {abs(cavity.helix_angle):.4f} degrees, {hand} hand")
    yield f"{cavity.name}: {', '.join(shown)}"


def _tooling(design: Design, part: Gear, mold: PartMold) -> Tooling:
    stated = stated_rates(part, mold)
    pin = mold.pin_diameter or (pin_diameter(design, part.name) if mold.measured_pins else None)
    rates = corrected_rates(part, mold, stated, pin)
    cavity, undersize = cavity_of(part, rates), mold.electrode_undersize
    key = partial(given_key, design.spec.mold, "mold", part.name)
    return Tooling(
        shrinkage=rates,
        corrected=rates != stated,
        cavity=cavity,
        insert=insert_for(cavity, part.name, mold.insert_diameter, key("insert_diameter")),
        core=core_for(cavity, part.name),
        electrode=electrode_for(cavity, part.name, undersize, key("electrode_undersize"))
        if undersize
        else None,
    )


def _wire_plans(
    design: Design, tooling: Mapping[str, Tooling], tolerance: float
) -> tuple[dict[str, WirePlan], list[str]]:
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
            left_out.append(f"there is a program for the cavity, but no {name}.nc: {error}")
    return plans, left_out


def _wire_files(
    plan: WirePlan, title: str, formats: frozenset[Format], tolerance: float
) -> Iterator[tuple[str, bytes]]:
    yield f"{plan.name}.nc", gcode_bytes(plan, title)
    yield f"{plan.name}-wire.svg", wire_svg_bytes(plan)
    for index in range(plan.edm.passes):
        stem, paths = f"{plan.name}-pass{index + 1}", [cut.passes[index] for cut in plan.cuts]
        yield Format.DXF.file_name(stem), paths_dxf_bytes(paths, plan.units)
        if Format.DXF_R12 in formats:
            yield Format.DXF_R12.file_name(stem), paths_dxf_bytes(paths, plan.units, DxfForm.R12)
        for cut, path in zip(plan.cuts, paths, strict=True):
            suffix = "" if cut.name == "teeth" else f"-{cut.name}"
            yield f"{stem}{suffix}.csv", path_csv_bytes(path, tolerance)


def _mold_warnings(tooling: Mapping[str, Tooling]) -> Iterator[str]:
    for name, tools in tooling.items():
        if tools.cavity.herringbone or tools.cavity.crowning:
            shape = "herringbone" if tools.cavity.herringbone else "crowned"
            yield (
                f"the {shape} teeth of {name} lock in a one-piece cavity, and an electrode cannot "
                "be fed into it; part the mold at the middle of the face"
            )


def _wire_warnings(design: Design, tolerance: float) -> Iterator[str]:
    if (edm := design.spec.edm) is None:
        return
    units = design.units
    if (miss := (tolerance + resolution(edm, units)) / units.micrometer) > _PROMISED * 1.001:
        yield (
            f"with this tolerance and these decimals the wire may be {miss:.1f} um off its offset; "
            "use a finer tolerance or more decimals if that matters"
        )
    if edm.stock[-1]:
        yield (
            f"the last pass leaves {units.show(edm.stock[-1])} of stock on every surface; end "
            "edm.stock with 0 to cut to size"
        )

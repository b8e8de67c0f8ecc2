"""What a design asks of the shop, as values and as the files that `gearcad build` adds."""

from collections.abc import Iterator

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.export.dxf import DxfForm, paths_dxf_bytes
from gearcad.export.formats import Format, part_files
from gearcad.export.gcode import gcode_bytes
from gearcad.export.points import path_csv_bytes
from gearcad.export.svg import paths_svg_bytes
from gearcad.export.svg_wire import wire_svg_bytes
from gearcad.manufacturing.kerf import KerfPlan
from gearcad.manufacturing.wire import WirePlan
from gearcad.shop.cutters import cutter_jobs
from gearcad.shop.tooling import Tooling, mold_tooling
from gearcad.shop.work import ShopWork, shop_work
from gearcad.text import one_line

_POINT_LISTS = frozenset({Format.CSV, Format.SLDCRV, Format.IBL, Format.PTS})


def molds(design: Design) -> dict[str, Tooling]:
    """The steel that molds each part.

    Parameters
    ----------
    design
        A design with a ``[mold]``; without one the result is empty.

    Returns
    -------
    By part: `cavity`, `insert`, `core`, `pin` and `electrode`, each a `Gear` or None.

    >>> import gearcad
    >>> part, mold = {"teeth": 47, "face_width": 5}, {"shrinkage": 0.02}
    >>> design = gearcad.define(mesh={"module": 1}, gear=part, mold=mold)
    >>> round(molds(design)["gear"].cavity.tip_diameter, 3)
    50.0
    """
    return mold_tooling(design)


def wire_program(design: Design, name: str, tolerance: float | None = None) -> str:
    """The G-code that cuts one part.

    Parameters
    ----------
    design
        A design with an ``[edm]``.
    name
        A part, or ``<part>-cavity`` for the die of its mold.
    tolerance
        How far arcs may be from the exact path, in mm or in; 1 um unless given.

    Returns
    -------
    The program, as text.

    >>> import gearcad
    >>> part, edm = {"teeth": 20, "face_width": 5}, {"wire_diameter": 0.25, "spark_gap": 0.02}
    >>> "M02" in wire_program(gearcad.define(mesh={"module": 2}, gear=part, edm=edm), "gear")
    True
    """
    plans = shop_work(design, tolerance).wire_plans
    if name not in plans:
        fix = f"choose from {', '.join(plans)}" if plans else "add an [edm] table"
        raise DesignError("edm", f"there is no program for {name!r}", advice=fix)
    return gcode_bytes(plans[name], design.name).decode()


def shop_files(
    work: ShopWork, title: str, formats: frozenset[Format], tolerance: float
) -> dict[str, bytes]:
    """Everything that the shop's tables ask for, by file name."""
    files: dict[str, bytes] = {}
    for plan in work.wire_plans.values():
        files.update(_wire_files(plan, title, formats, tolerance))
    for tools in work.molds.values():
        for gear in filter(None, (tools.cavity, tools.electrode)):
            files |= part_files(gear, gear.name, formats, tolerance)
        # A point list holds the teeth alone, so the steel's would repeat the cavity's.
        for gear in filter(None, (tools.insert, tools.core, tools.pin)):
            files |= part_files(gear, gear.name, formats - _POINT_LISTS, tolerance)
    for cut in work.kerf_plans.values():
        files.update(_kerf_files(cut, formats, tolerance))
    files.update(_drawings(work.design, formats))
    return files


def _drawings(design: Design, formats: frozenset[Format]) -> Iterator[tuple[str, bytes]]:
    """A shared cutter is always drawn; a part's own, with its drawing or any other DXF file."""
    has_dxf = any(each.startswith("dxf") or each is Format.DRAWING for each in formats)
    jobs = cutter_jobs(design) if design.spec.cutter or has_dxf else []
    if not jobs and Format.DRAWING not in formats:
        return
    from gearcad.export.drafting.cutter import LAYER
    from gearcad.export.drafting.to_dxf import sheet_dxf_bytes
    from gearcad.shop.drawings import cutter_drawing, part_sheets

    for job in jobs:
        yield f"{job.name}.dxf", sheet_dxf_bytes(cutter_drawing(job), LAYER)
    if Format.DRAWING in formats:
        from gearcad.export.drafting.to_pdf import sheet_pdf_bytes

        for name, sheet in part_sheets(design).items():
            title = one_line(f"{design.name}: {name}" if design.name else name)
            yield f"{name}-drawing.dxf", sheet_dxf_bytes(sheet)
            yield f"{name}-drawing.pdf", sheet_pdf_bytes(sheet, title)


def _kerf_files(
    plan: KerfPlan, formats: frozenset[Format], tolerance: float
) -> Iterator[tuple[str, bytes]]:
    stem, units = f"{plan.gear.name}-kerf", plan.gear.units
    yield Format.DXF.file_name(stem), paths_dxf_bytes(plan.paths, units)
    yield Format.SVG.file_name(stem), paths_svg_bytes(stem, plan.paths, units, tolerance)
    if Format.DXF_R12 in formats:
        yield Format.DXF_R12.file_name(stem), paths_dxf_bytes(plan.paths, units, DxfForm.R12)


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

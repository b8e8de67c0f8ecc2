"""Design files in, and design files, drawings and wire programs out."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from freecad.gearcad import fillets
from freecad.gearcad.create import new_set
from freecad.gearcad.objects import is_gear_set
from freecad.gearcad.progress import progress_bar
from freecad.gearcad.properties import Layout
from freecad.gearcad.tables import dotted_lines, part_tables, read_tables, write_tables
from gearcad import Design, DesignError
from gearcad.analysis.advice import gear_notices
from gearcad.commands.build import BuildResult
from gearcad.commands.design_files import read_tolerance
from gearcad.designfile.design import load_design, merge_tables
from gearcad.designfile.freezing import freezing_changes
from gearcad.export.gcode import gcode_bytes
from gearcad.export.svg_wire import wire_svg_bytes
from gearcad.files import write_files
from gearcad.shop.work import shop_work, wire_notes

PathLike = str | os.PathLike[str]


def design_of(obj: Any) -> Design:
    """The `gearcad.Design` that an object's properties state, for analysis or export."""
    owner = getattr(obj, "Source", obj)
    if not is_gear_set(owner):
        raise DesignError("", "select a gear, a pair or a planetary set made by gearcad")
    design: Design = owner.Proxy.design(owner)
    return design


def open_design(path: PathLike, doc: Any = None) -> Any:
    """A parametric object from a design file. Nothing is added if the file is refused."""
    with progress_bar("Opening the design") as progress:
        design = load_design(path, progress=progress)
    return add_design(design, doc, Path(path).stem)


def add_design(design: Design, doc: Any, label: str) -> Any:
    """`label` is for a design without a name."""
    obj = new_set(doc, "Gears", list(Layout)[len(design.parts) - 1])
    obj.Label = design.name or label
    frozen = {
        name: {"frozen_fillet": design.tables[name]["frozen_fillet"]}
        for name, keys in design.spec.parts.items()
        if keys.frozen_fillet
    }
    # Frozen fillets go where those of a search do, so that editing the teeth renews them.
    thawed = merge_tables(design.tables, {name: {"frozen_fillet": None} for name in frozen})
    write_tables(obj, Design(thawed, design.spec, design.gears))
    if any(keys.fillet == "optimized" for keys in design.spec.parts.values()):
        names = dict(zip(design.parts, part_tables(obj).values(), strict=True))
        changes = {names[n]: keys for n, keys in (frozen | freezing_changes(design)).items()}
        fillets.keep_frozen(obj, read_tables(obj), changes, design.gears.notices)
    obj.recompute()
    return obj


def save_design(obj: Any, path: PathLike) -> None:
    """Write a design file that builds the same parts. Optimized fillets are frozen in it."""
    tables = design_of(obj).tables
    lines = list(dotted_lines({k: v for k, v in tables.items() if not isinstance(v, Mapping)}))
    for name, table in tables.items():
        if isinstance(table, Mapping):
            lines += ["", f"[{name}]", *dotted_lines(table)]
    write_files({Path(path): "\n".join([*lines, ""]).encode()})


def export_wire_paths(obj: Any, folder: PathLike) -> BuildResult:
    """Each part's G-code and a picture of its path."""
    design = design_of(obj)
    if design.spec.edm is None:
        raise DesignError("edm", "is missing; add edm.wire_diameter and edm.spark_gap to MoreKeys")
    work = shop_work(design, read_tolerance(None, design))
    plans, files = work.wire_plans, {}
    for name, plan in plans.items():
        files[Path(folder) / f"{name}.nc"] = gcode_bytes(plan, design.name)
        files[Path(folder) / f"{name}-wire.svg"] = wire_svg_bytes(plan)
    write_files(files)
    notes = tuple(f"{name}: {fact}" for plan in plans.values() for name, fact in wire_notes(plan))
    notices = (*gear_notices(design.gears), *work.notices)
    return BuildResult(tuple(files), notes, tuple(map(str, notices)))

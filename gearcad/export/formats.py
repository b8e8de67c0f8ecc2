"""The formats that a part can be written in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from gearcad.errors import DesignError
from gearcad.export.step import Translations, assembly_step_bytes, step_bytes
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed
from gearcad.tables import choice


class Format(StrEnum):
    STEP = "step"
    STL = "stl"
    THREE_MF = "3mf"
    DXF = "dxf"
    DXF_R12 = "dxf-r12"
    DXF_SPLINE = "dxf-spline"
    SVG = "svg"
    CSV = "csv"
    SLDCRV = "sldcrv"
    IBL = "ibl"
    PTS = "pts"
    DRAWING = "drawing"

    @property
    def is_solid(self) -> bool:
        return self is Format.STEP or self.is_mesh

    @property
    def is_mesh(self) -> bool:
        return self in (Format.STL, Format.THREE_MF)

    @property
    def is_flat(self) -> bool:
        """Whether it holds one section of the part and nothing else."""
        return not self.is_solid and self is not Format.DRAWING

    def file_name(self, stem: str) -> str:
        suffix, _, form = self.partition("-")
        return f"{stem}-{form}.{suffix}" if form else f"{stem}.{suffix}"


@dataclass(frozen=True)
class MeshSettings:
    """How STL and 3MF are made, in mm: `offset` moves every side wall into the material."""

    tolerance: float
    offset: float = 0.0


def read_formats(words: str | Iterable[str]) -> frozenset[Format]:
    """From names, or from one string of names with commas between them."""
    parse = choice(Format, stp="step", r12="dxf-r12", spline="dxf-spline")
    names = words.split(",") if isinstance(words, str) else words
    formats = frozenset(parse(name.strip(" ."), "formats") for name in names if name.strip())
    if not formats:
        raise DesignError("formats", "is empty", advice=f"choose from {', '.join(Format)}")
    return formats


def part_files(
    gear: Gear, stem: str, formats: Iterable[Format], tolerance: float
) -> dict[str, bytes]:
    """File names and contents. `tolerance` is in the gear's units; STEP has its own, far finer."""
    meshing = MeshSettings(tolerance * gear.units.millimeters)
    return {
        form.file_name(stem): part_bytes(gear, form, tolerance, meshing)
        for form in part_formats(formats)
    }


def part_formats(formats: Iterable[Format]) -> list[Format]:
    """Those that one part is enough for, in a fixed order. A drawing needs the whole design."""
    wanted = set(formats) - {Format.DRAWING}
    return [form for form in Format if form in wanted]


def solid_files(
    part: Gear | Body,
    stem: str,
    formats: Iterable[Format],
    meshing: MeshSettings,
    translations: Translations | None = None,
) -> dict[str, bytes]:
    """Those of `formats` that hold a whole solid."""
    solids = [form for form in part_formats(formats) if form.is_solid]
    return {
        form.file_name(stem): _solid_bytes(part, form, meshing, translations) for form in solids
    }


def assembly_files(
    name: str,
    placements: Sequence[Placed],
    formats: Iterable[Format],
    meshing: MeshSettings,
    translations: Translations | None = None,
) -> dict[str, bytes]:
    """Those of `formats` that hold several parts in their places."""
    files, wanted = {}, set(formats)
    if Format.STEP in wanted:
        files["assembly.step"] = assembly_step_bytes(name, placements, translations)
    if Format.THREE_MF in wanted:
        from gearcad.export.three_mf import assembly_three_mf_bytes

        sizes = meshing.tolerance, meshing.offset
        files["assembly.3mf"] = assembly_three_mf_bytes(name, placements, *sizes)
    return files


def part_bytes(
    gear: Gear,
    form: Format,
    tolerance: float,
    meshing: MeshSettings,
    translations: Translations | None = None,
) -> bytes:
    if form.is_solid:
        return _solid_bytes(gear, form, meshing, translations)
    if form.startswith("dxf"):
        from gearcad.export.dxf import DxfForm, dxf_bytes

        forms = {Format.DXF_R12: DxfForm.R12, Format.DXF_SPLINE: DxfForm.SPLINE}
        return dxf_bytes(gear, tolerance, forms.get(form, DxfForm.ARCS))
    from gearcad.export import points, svg

    writers = {
        Format.SVG: svg.svg_bytes,
        Format.CSV: points.csv_bytes,
        Format.SLDCRV: points.sldcrv_bytes,
        Format.IBL: points.ibl_bytes,
        Format.PTS: points.pts_bytes,
    }
    return writers[form](gear, tolerance)


def _solid_bytes(
    part: Gear | Body, form: Format, meshing: MeshSettings, translations: Translations | None
) -> bytes:
    if form is Format.STEP:
        return step_bytes(part, translations)
    from gearcad.export import stl, three_mf

    write = stl.stl_bytes if form is Format.STL else three_mf.three_mf_bytes
    millimeters = part.units.millimeters
    return write(part, meshing.tolerance / millimeters, meshing.offset / millimeters)

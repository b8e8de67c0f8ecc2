"""The formats that a part can be written in."""

from collections.abc import Iterable
from enum import StrEnum

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.tables import choice


class Format(StrEnum):
    STEP = "step"
    STL = "stl"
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
        return self in (Format.STEP, Format.STL)

    @property
    def is_flat(self) -> bool:
        """Whether it holds one section of the part and nothing else."""
        return not self.is_solid and self is not Format.DRAWING

    def file_name(self, stem: str) -> str:
        suffix, _, form = self.partition("-")
        return f"{stem}-{form}.{suffix}" if form else f"{stem}.{suffix}"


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
    # A drawing needs the whole design, so the shop's files include it.
    wanted = set(formats) - {Format.DRAWING}
    return {f.file_name(stem): part_bytes(gear, f, tolerance) for f in Format if f in wanted}


def part_bytes(gear: Gear, form: Format, tolerance: float) -> bytes:
    if form is Format.STEP:
        from gearcad.export.step import step_bytes

        return step_bytes(gear)
    if form.startswith("dxf"):
        from gearcad.export.dxf import DxfForm, dxf_bytes

        forms = {Format.DXF_R12: DxfForm.R12, Format.DXF_SPLINE: DxfForm.SPLINE}
        return dxf_bytes(gear, tolerance, forms.get(form, DxfForm.ARCS))
    from gearcad.export import points, stl, svg

    writers = {
        Format.STL: stl.stl_bytes,
        Format.SVG: svg.svg_bytes,
        Format.CSV: points.csv_bytes,
        Format.SLDCRV: points.sldcrv_bytes,
        Format.IBL: points.ibl_bytes,
        Format.PTS: points.pts_bytes,
    }
    return writers[form](gear, tolerance)

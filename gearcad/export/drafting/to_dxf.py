"""A sheet as DXF. Its main view is at true size, and the paper is scaled around it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.export.drafting import dimensions
from gearcad.export.drafting.marks import (
    HATCH_SPACING,
    TEXT_HEIGHT,
    Align,
    Arrowhead,
    Dimension,
    Hatch,
    Lettering,
    Mark,
    Measure,
    Pen,
    Projection,
    Sheet,
    Stroke,
)
from gearcad.export.dxf import add_polyline, document_bytes, new_document, plain_text

_STYLE = "GEARCAD"
_ANSI31_SPACING = 3.175
_TEXT, _DIMENSIONS, _HATCH = "TEXT", "DIMENSIONS", "HATCH"
# Group 70 of a DIMENSION: its type, with the bits for a block of its own and for placed text.
_TYPES = {Measure.LINEAR: 0, Measure.DIAMETER: 3, Measure.RADIUS: 4, Measure.ANGLE: 2}
_OWN_BLOCK, _PLACED_TEXT = 32, 128
# The group that takes each of `Dimension.points`.
_GROUPS = {
    Measure.LINEAR: ("defpoint2", "defpoint3", "defpoint"),
    Measure.DIAMETER: ("defpoint4", "defpoint"),
    Measure.RADIUS: ("defpoint", "defpoint4"),
    Measure.ANGLE: ("defpoint2", "defpoint3", "defpoint4", "defpoint", "defpoint5"),
}
_JUSTIFICATION = {Align.LEFT: 0, Align.CENTER: 1, Align.RIGHT: 2}


def sheet_dxf_bytes(sheet: Sheet, outline_layer: str = Pen.OUTLINE) -> bytes:
    main = sheet.main
    # From R2007 on, text is UTF-8.
    document = new_document(main.units, "R2010")
    writer = _Writer(document, Projection(main.units, 1 / main.scale, 0j, main(0j)), outline_layer)
    writer.set_up()
    for item in sheet.items:
        if isinstance(item, Dimension):
            writer.add_dimension(item)
        else:
            writer.add(document.modelspace(), [item])
    return document_bytes(document, np.array([writer.model(0j), writer.model(sheet.size)]))


@dataclass(frozen=True)
class _Writer:
    """`model` leads from the paper to the model space."""

    document: Any
    model: Projection
    outline_layer: str

    def set_up(self) -> None:
        document, size = self.document, self.model.scale
        document.styles.add(_STYLE, font="arial.ttf")
        for pen in Pen:
            layer = self._add_layer(self._layer(pen), pen)
            if pen.dashes:
                dashes = [size * each * (-1) ** index for index, each in enumerate(pen.dashes)]
                document.linetypes.add(pen.value, [size * sum(pen.dashes), *dashes])
                layer.dxf.linetype = pen.value
        for name in (_TEXT, _DIMENSIONS, _HATCH):
            self._add_layer(name, Pen.THIN)
        style = {
            "dimtxt": TEXT_HEIGHT * size,
            "dimasz": Arrowhead.LENGTH * size,
            "dimexo": dimensions.GAP * size,
            "dimexe": dimensions.OVERSHOOT * size,
            "dimgap": dimensions.GAP * size,
            "dimdec": dimensions.decimals(self.model.units),
            "dimadec": dimensions.ANGLE_DECIMALS,
            "dimdsep": ord("."),
            "dimzin": 8,  # no trailing zeros
            "dimazin": 2,
            "dimtad": 1,  # text above the line
            "dimtih": 0,
            "dimtoh": 0,
            "dimlfac": 1.0,
            "dimscale": 1.0,
        }
        document.dimstyles.add(_STYLE, dxfattribs=style | {"dimtxsty": _STYLE})
        # LibreCAD draws dimensions again, from the header's settings.
        for name, value in style.items():
            document.header[f"${name.upper()}"] = value

    def add(self, space: Any, marks: Iterable[Mark]) -> None:
        for mark in marks:
            if isinstance(mark, Stroke):
                self._add_stroke(space, mark)
            elif isinstance(mark, Lettering):
                self._add_text(space, mark)
            elif isinstance(mark, Hatch):
                self._add_hatch(space, mark)
            else:
                space.add_solid(list(map(self._xy, mark.corners)), {"layer": _DIMENSIONS})

    def add_dimension(self, dimension: Dimension) -> None:
        block = self.document.blocks.new_anonymous_block("D")
        self.add(block, dimension.marks)
        for entity in block:
            entity.dxf.layer = "0"
        groups = zip(_GROUPS[dimension.measure], map(self._xy, dimension.points), strict=True)
        attributes: dict[str, Any] = {
            "layer": _DIMENSIONS,
            "dimstyle": _STYLE,
            "dimtype": _TYPES[dimension.measure] | _OWN_BLOCK | _PLACED_TEXT,
            "geometry": block.name,
            "text_midpoint": self._xy(dimension.text_middle),
            **dict(groups),
        }
        factor = 1 / (dimension.scale * self.model.scale)
        # LibreCAD ignores a dimension's own scale factor, and adds no R or diameter sign.
        is_measured = math.isclose(factor, 1) and dimension.measure is Measure.LINEAR
        words = dimension.pattern if is_measured else dimension.words
        attributes["text"] = words.replace("Ø", "%%c")
        if dimension.measure is Measure.LINEAR:
            attributes["angle"] = dimension.angle
        entity = self.document.modelspace().new_entity("DIMENSION", attributes)
        if dimension.measure is not Measure.ANGLE and not math.isclose(factor, 1):
            override = entity.override()
            override["dimlfac"] = factor
            override.commit()

    def _add_layer(self, name: str, pen: Pen) -> Any:
        """LibreCAD enlarges line weights with the print, so an enlarged sheet has none."""
        is_enlarged = self.model.scale * self.model.units.millimeters < 0.99
        weight = 0 if is_enlarged else round(100 * pen.width)
        return self.document.layers.add(name, lineweight=weight)

    def _add_stroke(self, space: Any, stroke: Stroke) -> None:
        path, layer = self.model.path(stroke.path), self._layer(stroke.pen)
        if len(path.sweeps) == 1 and not path.sweeps[0]:
            space.add_line(*map(self._xy, stroke.path.points), {"layer": layer})
        else:
            add_polyline(space, path).dxf.layer = layer

    def _add_text(self, space: Any, text: Lettering) -> None:
        place = self._xy(text.place)
        attributes = {"layer": _TEXT, "style": _STYLE, "insert": place, "align_point": place}
        space.add_text(
            plain_text(text.words),
            height=text.height * self.model.scale,
            rotation=text.angle,
            dxfattribs={**attributes, "halign": _JUSTIFICATION[text.align]},
        )

    def _add_hatch(self, space: Any, hatch: Hatch) -> None:
        entity = space.add_hatch(dxfattribs={"layer": _HATCH})
        step = HATCH_SPACING * self.model.scale / math.sqrt(2)
        entity.set_pattern_fill("ANSI31", definition=[[45.0, (0.0, 0.0), (-step, step), []]])
        # LibreCAD draws its own ANSI31, at a scale that does not depend on the units.
        entity.dxf.pattern_scale = HATCH_SPACING * self.model.scale / _ANSI31_SPACING
        entity.paths.add_polyline_path(list(map(self._xy, hatch.corners)))

    def _layer(self, pen: Pen) -> str:
        return str(self.outline_layer if pen is Pen.OUTLINE else pen)

    def _xy(self, point: complex) -> tuple[float, float]:
        moved = self.model(complex(point))
        return moved.real, moved.imag

"""The rack cutters of a design: the one that its parts share, or each part's own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.designfile.design import Design
from gearcad.export.sheet import DataRow
from gearcad.geometry.cutter import Cutter
from gearcad.geometry.fillets.generated import GeneratedFillet, datum_height
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, part_frame
from gearcad.geometry.plane import Motion
from gearcad.geometry.resolve.tips import STANDARD_CLEARANCE
from gearcad.text import fixed, hand_of
from gearcad.units import Units


@dataclass(frozen=True)
class CutterJob:
    """A cutter with the parts that it cuts. `name` is the stem of its file."""

    name: str
    cutter: Cutter
    parts: tuple[Gear, ...]

    @property
    def units(self) -> Units:
        return self.parts[0].units

    @property
    def frame(self) -> Motion:
        """That of a rack under the first part, both seen from +Z."""
        return part_frame(0.0, self.parts[0].rotation)

    @property
    def dedendum(self) -> float:
        """Deep enough to leave every tip as it was turned."""
        tips = max(part.addendum - datum_height(part.tooth) for part in self.parts)
        wanted = max(tips, 0.0) + STANDARD_CLEARANCE * self.cutter.module
        return min(wanted, self.cutter.height_of_width(0.0))

    def rows(self) -> list[DataRow]:
        cutter, units = self.cutter, self.units

        def length(label: str, value: float) -> DataRow:
            return DataRow(label, fixed(value, units.decimals), units.length)

        rows = [DataRow("Cuts", ", ".join(part.name for part in self.parts), "")]
        if units is Units.MM:
            rows.append(length("Normal module", cutter.module))
        else:
            rows.append(DataRow("Normal diametral pitch", fixed(1 / cutter.module, 4), "1/in"))
        rows.append(length("Normal pitch", cutter.pitch))
        rows.append(length("Tooth thickness on the datum line", cutter.pitch / 2))
        rows.append(length("Addendum", cutter.addendum))
        rows.append(length("Whole depth, at least", cutter.addendum + self.dedendum))
        for side in Side:
            angle = fixed(math.degrees(cutter.angle(side)), 4)
            rows.append(DataRow(f"{side.capitalize()} pressure angle", angle, "deg"))
            rows.append(length(f"{side.capitalize()} tip radius", cutter.radius(side)))
        for part in self.parts:
            assert part.reference_diameter and part.root_diameter
            name, datum = part.name.capitalize(), datum_height(part.tooth)
            rows.append(DataRow(f"{name}: teeth", str(part.teeth), ""))
            if part.helix_angle:
                hand = hand_of(part.helix_angle)
                angle = fixed(abs(part.helix_angle), 4)
                rows.append(DataRow(f"{name}: helix angle, {hand} hand", angle, "deg"))
            rows.append(length(f"{name}: axis to datum line", part.reference_diameter / 2 + datum))
            rows.append(length(f"{name}: depth of cut", part.addendum + part.dedendum))
            rows.append(length(f"{name}: root diameter", part.root_diameter))
        return rows

    def notes(self) -> Iterator[str]:
        yield (
            f"Sizes are in {self.units.length}, at true size. The datum line is Y = 0. The cutter "
            "is seen as it cuts a blank that lies above it, with the blank's top face (+Z) toward "
            "you."
        )
        yield "The cutter has no protuberance, leaves no grinding stock, and does not cut the tips."
        for part in self.parts:
            if left := list(_not_generated(part)):
                yield f"It does not give {part.name} its {', '.join(left)}."
            if part.herringbone:
                yield f"The herringbone of {part.name} has no groove for a hob to run out in."


def cutter_jobs(design: Design) -> list[CutterJob]:
    """Empty if no part has a rack fillet."""
    jobs = []
    for name, part in design.parts.items():
        if isinstance(part.fillet, GeneratedFillet):
            jobs.append(CutterJob(f"{name}-cutter", part.fillet.cutter, (part,)))
    if design.spec.cutter is None or not jobs:
        return jobs
    return [CutterJob("cutter", jobs[0].cutter, tuple(job.parts[0] for job in jobs))]


def _not_generated(part: Gear) -> Iterator[str]:
    tooth = part.tooth
    if tooth.tip_radius or tooth.tip_chamfer:
        yield "tip radius" if tooth.tip_radius else "tip chamfer"
    if tooth.drive_relief or tooth.coast_relief:
        yield "tip relief"
    for key in part.lead_relief_keys:
        yield key.replace("_", " ")

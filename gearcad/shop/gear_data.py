"""The rows of a gear data table."""

from collections.abc import Iterable, Iterator

from gearcad.designfile.design import Design
from gearcad.export.sheet import DataRow
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind, Rotation
from gearcad.results import Range
from gearcad.shop.measurements import PartMeasurements, measure
from gearcad.text import fixed
from gearcad.units import Units

_Entry = tuple[str, str | int | float | None, str]
"""A label, a value and a unit. A value of None leaves the row out."""
_LENGTH, _DEGREES = "length", "deg"


def gear_data(design: Design) -> dict[str, list[DataRow]]:
    """For each part, the rows of the table on its drawing."""
    title, tables = _rows([("Design", design.name or None, "")], design.units), {}
    for name, measurements in measure(design).parts.items():
        mates = _rows(_mates(design, name), design.units)
        tables[name] = title + part_rows(design.parts[name], measurements) + mates
    return tables


def part_rows(gear: Gear, measurements: PartMeasurements) -> list[DataRow]:
    """The rows that say nothing of the design or of the mates."""
    entries = [*_teeth(gear), *_flank(gear, Side.DRIVE), *_flank(gear, Side.COAST)]
    return _rows([*entries, *_measurements(gear, measurements)], gear.units)


def _rows(entries: Iterable[_Entry], units: Units) -> list[DataRow]:
    rows = []
    for label, value, unit in entries:
        decimals = units.decimals if unit == _LENGTH else 4
        text = fixed(value, decimals) if isinstance(value, float) else value
        if text is not None:
            rows.append(DataRow(label, str(text), units.length if unit == _LENGTH else unit))
    return rows


def _teeth(gear: Gear) -> Iterator[_Entry]:
    helical, rack = bool(gear.helix_angle), gear.kind is Kind.RACK
    yield "Part", gear.name if rack else f"{gear.name} ({gear.kind})", ""
    yield "Number of teeth", gear.teeth, ""
    if gear.units is Units.MM:
        yield "Normal module" if helical else "Module", gear.module, _LENGTH
    else:
        yield "Normal diametral pitch" if helical else "Diametral pitch", 1 / gear.module, "1/in"
    if helical:
        hand = "right" if gear.helix_angle > 0 else "left"
        yield "Helix angle", abs(gear.helix_angle), _DEGREES
        yield "Hand", f"herringbone, {hand} at Z = 0" if gear.herringbone else hand, ""
        yield "Lead", gear.lead, _LENGTH
    yield "Face width", gear.face_width, _LENGTH
    yield "Transverse pitch" if helical else "Pitch", gear.tooth.pitch if rack else None, _LENGTH
    yield "Reference line, from the back", gear.back_height, _LENGTH
    yield "Reference diameter", gear.reference_diameter, _LENGTH
    yield "Tip diameter", gear.tip_diameter, _LENGTH
    yield "Root diameter", gear.root_diameter, _LENGTH
    yield "Addendum", gear.addendum if rack else None, _LENGTH
    yield "Whole depth", gear.addendum + gear.dedendum, _LENGTH
    yield "Profile shift, with backlash", gear.profile_shift, ""
    yield "Tip radius", gear.tooth.tip_radius or None, _LENGTH
    yield "Tip chamfer", gear.tooth.tip_chamfer or None, _LENGTH
    yield "Crowning, each flank", gear.crowning or None, _LENGTH
    yield "Root fillet", f"{gear.fillet.kind}, as in the CAD file", ""
    yield "Least fillet radius", float(gear.fillet.least_radius), _LENGTH
    with_rotation = (gear.rotation is Rotation.CCW) == (gear.kind is not Kind.INTERNAL)
    ways = ("toward -X", "toward +X") if rack else ("counter-clockwise", "clockwise")
    yield "Drive flanks face, seen from +Z", ways[0 if with_rotation else 1], ""


def _flank(gear: Gear, side: Side) -> Iterator[_Entry]:
    data, flank, name = gear.flank(side), gear.tooth.flank(side), side.capitalize()

    def level(label: str, roll: float) -> _Entry:
        height = float(flank.height_at(roll))
        if gear.kind is Kind.RACK:
            return f"{name} {label} height, from the reference line", height, _LENGTH
        return f"{name} {label} diameter", gear.diameter_at(height), _LENGTH

    normal = "normal " if gear.helix_angle else ""
    yield f"{name} {normal}pressure angle", data.pressure_angle, _DEGREES
    yield f"{name} base diameter", data.base_diameter, _LENGTH
    yield level("form", gear.fillet.form(side).roll)
    yield f"{name} flank undercut", "yes" if data.undercut else None, ""
    if gear.tooth.tip_radius or gear.tooth.tip_chamfer:
        yield level("tip form", gear.tooth.corner(side).flank_roll)
    if relief := gear.tooth.relief(side):
        yield f"{name} tip relief, {relief.shape}", relief.amount, _LENGTH
        yield level("relief start", relief.start_roll)


def _measurements(gear: Gear, found: PartMeasurements) -> Iterator[_Entry]:
    def sized(label: str, value: float, limits: Range | None) -> Iterator[_Entry]:
        yield label, value, _LENGTH
        for word, limit in zip(("min", "max"), limits or (), strict=False):
            yield f"{label}, {word}", limit, _LENGTH

    label = "Normal tooth thickness" if gear.helix_angle else "Tooth thickness"
    yield from sized(label, found.tooth_thickness, found.tooth_thickness_limits)
    if pins := found.pins:
        yield f"{pins.gauge.capitalize()} diameter", pins.diameter, _LENGTH
        label = f"Measurement {pins.method} {pins.gauge}s"
        if gear.kind is Kind.RACK:
            label = "Height over pin, from the back"
        yield from sized(label, pins.measurement, pins.limits)
    if span := found.span:
        across = "spaces" if gear.kind is Kind.INTERNAL else "teeth"
        yield from sized(f"Span over {span.teeth} {across}", span.length, span.limits)


def _mates(design: Design, name: str) -> Iterator[_Entry]:
    for pair in design.pairs:
        if name in (pair.pinion.name, pair.gear.name):
            mate = pair.gear if name == pair.pinion.name else pair.pinion
            distance = "Axis to reference line" if pair.ratio is None else "Center distance"
            yield f"Teeth of {mate.name}", mate.teeth, ""
            yield f"{distance}, with {mate.name}", pair.center_distance, _LENGTH
            yield f"Backlash, with {mate.name}", pair.backlash, _LENGTH

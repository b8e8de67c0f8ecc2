"""The rows of a gear data table."""

from collections.abc import Iterable, Iterator

from gearcad.designfile.design import Design
from gearcad.export.sheet import DataRow
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind, Rotation
from gearcad.results import Range
from gearcad.shop.measurements import PartMeasurements, measure
from gearcad.text import fixed, hand_of
from gearcad.tolerances.ranges import worst_fits
from gearcad.tolerances.stack import pair_stack
from gearcad.units import Units

_Entry = tuple[str, str | int | float | None, str]
"""A label, a value and a unit. A value of None leaves the row out."""
_LENGTH, _DEGREES = "length", "deg"


def gear_data(design: Design) -> dict[str, list[DataRow]]:
    """For each part, the rows of the table on its drawing."""
    design.require_drawn("a gear data table")
    title, tables = _rows([("Design", design.name or None, "")], design.units), {}
    for name, measurements in measure(design).parts.items():
        rest = _rows([*_material(design, name), *_mates(design, name)], design.units)
        tables[name] = title + part_rows(design.parts[name], measurements) + rest
    return tables


def part_rows(gear: Gear, measurements: PartMeasurements) -> list[DataRow]:
    """The rows that say nothing of the design or of the mates."""
    entries = [*_teeth(gear), *_flank(gear, Side.DRIVE), *_flank(gear, Side.COAST)]
    entries += [*_measurements(gear, measurements), *_tolerances(measurements), *_body(gear)]
    return _rows(entries, gear.units)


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
        hand = hand_of(gear.helix_angle)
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
    yield "End relief, each end", gear.end_relief or None, _LENGTH
    yield "End relief length", gear.end_relief_length if gear.end_relief else None, _LENGTH
    yield "End chamfer, 45 deg", gear.end_chamfer or None, _LENGTH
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
    if correction := getattr(gear, f"{side}_helix_correction"):
        end = "top" if correction > 0 else "bottom"
        yield f"{name} helix correction, off the {end}", abs(correction), _LENGTH


def _measurements(gear: Gear, found: PartMeasurements) -> Iterator[_Entry]:
    def sized(label: str, value: float, limits: Range | None) -> Iterator[_Entry]:
        yield label, value, _LENGTH
        yield from _limits(label, limits)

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


def _limits(label: str, limits: Range | None) -> Iterator[_Entry]:
    for word, limit in zip(("min", "max"), limits or (), strict=False):
        yield f"{label}, {word}", limit, _LENGTH


def _tolerances(found: PartMeasurements) -> Iterator[_Entry]:
    yield from _limits("Tip diameter", found.tip_diameter_limits)
    yield from _limits("Addendum", found.addendum_limits)
    yield "Runout, max", found.runout, _LENGTH
    for _, declared, value in found.accuracy.entries() if found.accuracy else ():
        yield str(declared.label), f"{value:g}", declared.quantity.unit(Units.MM)


def _body(gear: Gear) -> Iterator[_Entry]:
    yield "Bore", None if gear.hex_bore else gear.bore, _LENGTH
    yield "Hex bore, across flats", gear.hex_bore, _LENGTH
    yield "Bore, from flat to far side", gear.bore_flat, _LENGTH
    if gear.keyway and gear.bore:
        yield "Keyway", gear.keyway.standard.label if gear.keyway.standard else None, ""
        yield "Keyway width", gear.keyway.width, _LENGTH
        yield "Keyway depth", gear.keyway.depth, _LENGTH
        yield "Across bore and keyway", gear.bore + gear.keyway.depth, _LENGTH
    yield "Rim diameter", gear.rim_diameter, _LENGTH
    yield "Hub diameter", gear.hub_diameter, _LENGTH
    yield "Hub length", gear.hub_length, _LENGTH
    yield "Mark on the top face", "yes" if gear.top_mark else None, ""


def _material(design: Design, name: str) -> Iterator[_Entry]:
    stated = design.material(name).stated
    yield "Material", stated.name.name if stated.name else None, ""
    if stated.hardness is not None:
        is_skin = stated.name is not None and stated.name.family.is_surface_hardened
        yield "Hardness", f"{stated.hardness:g}", "HV" if is_skin else "HB"


def _mates(design: Design, name: str) -> Iterator[_Entry]:
    for pair in design.pairs:
        if name in (pair.pinion.name, pair.gear.name):
            mate = pair.gear if name == pair.pinion.name else pair.pinion
            distance = "Axis to reference line" if pair.ratio is None else "Center distance"
            yield f"Teeth of {mate.name}", mate.teeth, ""
            label = f"{distance}, with {mate.name}"
            yield label, pair.center_distance, _LENGTH
            if stated := design.band.center_distance:
                least, most = (pair.center_distance + each for each in stated.ends)
                yield from _limits(label, (least, most))
            yield f"Backlash, with {mate.name}", pair.backlash, _LENGTH
            if design.spec.tolerances and (terms := pair_stack(design.band, pair)):
                tightest, loosest = worst_fits(pair, terms)
                label = f"Backlash in service, with {mate.name}"
                yield from _limits(label, (tightest.backlash, loosest.backlash))
